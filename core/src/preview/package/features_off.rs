//! The cargo features that keep an item from a project.

use std::cmp::Reverse;

use super::{listed, listed_up_to, needed};
use crate::base::text::identifiers;
use crate::library::project::{PackageFacts, add_command};
use crate::library::rust::{LibraryItem, PathResolver};
use crate::library::{Bundle, Hit, Library};
use crate::model::Kind;
use crate::search::Answer;

/// Of the items that the start of a path may name, so many have their crates looked into.
const MOST_STARTS: usize = 3;
const MOST_LISTED: usize = 8;

/// The features of one package that are off in a project, and that an item may stand behind.
#[derive(Clone, Debug)]
pub struct FeaturesOff {
    /// What they keep from the project, as it is to be named.
    subject: String,
    package: String,
    version: Option<String>,
    needed: Vec<String>,
    others: Vec<String>,
    command: Option<String>,
    is_dependency: bool,
    has_fuller_docs: bool,
}

/// A crate of a project's docs that a path may lead into.
struct Destination<'a> {
    bundle: &'a Bundle,
    krate: &'a str,
    /// From the crate's root.
    path: Vec<&'a str>,
    /// How many segments at its end the docs do not have.
    unknown: usize,
}

impl FeaturesOff {
    /// Why a path into a project's dependency has found nothing, or why the project cannot use the
    /// item of other docs that it has found.
    ///
    /// It reads manifests and the crate's sources, which can take a tenth of a second.
    pub fn of_answer(answer: &Answer, library: &Library) -> Option<Self> {
        let Some(path) = answer.unmatched_path() else {
            let is_named = |hit: &Hit| answer.query().trim_end().ends_with(hit.name());
            return Self::of_item(&answer.best().filter(is_named)?, library);
        };
        let destinations = destinations(&path, library);
        let mut all = destinations.iter().map(|it| Self::of_path(&path, it, library));
        let likeliest = all.next()?;
        if likeliest.as_ref().is_some_and(|it| !it.needed.is_empty()) {
            return likeliest;
        }
        let has_rows =
            answer.tabs().first().is_some_and(|tab| tab.hits().any(|hit| !hit.is_near()));
        all.flatten().find(|it| !it.needed.is_empty()).or(likeliest.filter(|_| !has_rows))
    }

    pub(super) fn of_item(hit: &Hit, library: &Library) -> Option<Self> {
        if library.project().is_none() || library.is_of_project(hit.bundle()) {
            return None;
        }
        let package = PackageFacts::of(library, hit.bundle(), hit.crate_name())?;
        let standing = package.in_current_project.as_ref();
        if standing.is_some_and(|it| it.is_member()) {
            return None;
        }
        let needed = Some(needed::features(hit, &package, library)).filter(|it| !it.is_empty())?;
        Some(Self {
            subject: hit.full_path(),
            package: package.name().to_owned(),
            version: None,
            command: Some(match standing {
                Some(standing) => standing.add_command(&needed),
                None => add_command(package.name(), &needed),
            }),
            needed,
            others: Vec::new(),
            is_dependency: standing.is_some(),
            has_fuller_docs: false,
        })
    }

    /// `None` if nothing is off, or if the item is declared and nothing gates it.
    fn of_path(typed: &[String], to: &Destination, library: &Library) -> Option<Self> {
        to.bundle.source().project()?;
        let package = PackageFacts::of(library, to.bundle, to.krate)?;
        let standing = package.in_own_project.as_ref()?;
        let (manifest, enabled) = (standing.manifest()?, standing.enabled()?);
        let is_on = |feature: &str| enabled.contains(feature);
        let mut off: Vec<&str> = manifest.public_features().collect();
        off.retain(|feature| !is_on(feature) && *feature != "default");
        if off.is_empty() {
            return None;
        }
        let gates = package.gates();
        let (mut needed, mut subject, mut hinted) = (Vec::new(), typed, Vec::new());
        // Where the last name is not in the source, the module or the type before it may be gated.
        for cut in 0..to.unknown {
            let mut declarations = gates.of_path(&to.path[..to.path.len() - cut], &is_on);
            declarations
                .retain(|it| it.lacking.iter().all(|it| manifest.features.contains_key(it)));
            hinted.extend(declarations.iter().flat_map(|it| package.fewest(&it.lacking)));
            declarations.retain(|it| it.is_sure);
            match declarations.iter().find(|it| !it.lacking.is_empty()) {
                Some(gated) => {
                    (needed, subject) =
                        (package.fewest(&gated.lacking), &typed[..typed.len() - cut]);
                    break;
                }
                None if cut == 0 && !declarations.is_empty() => return None,
                None => {}
            }
        }
        let gating = gates.features();
        off.retain(|feature| !needed.iter().any(|it| it == feature));
        off.sort_by_cached_key(|feature| {
            let hint = hinted.iter().position(|it| it == feature).unwrap_or(usize::MAX);
            (hint, Reverse(shared_words(feature, &to.path)), !gating.contains(feature))
        });
        let can_add = !needed.is_empty() && !standing.is_member();
        Some(Self {
            subject: subject.join("::"),
            package: manifest.name.clone(),
            version: Some(manifest.version.clone()),
            command: can_add.then(|| standing.add_command(&needed)),
            needed,
            others: off.into_iter().map(str::to_owned).collect(),
            is_dependency: true,
            has_fuller_docs: to.bundle.crate_named(to.krate).is_some_and(|it| !it.is_unpublished),
        })
    }

    /// What to tell the user, with code between backticks. The likeliest features come first.
    pub fn notice(&self) -> String {
        self.sentence_about(&format!("`{}`", self.subject))
    }

    /// The `cargo add` line that enables what the item needs, where that is known.
    pub fn command(&self) -> Option<&str> {
        self.command.as_deref()
    }

    /// The package and the version whose published docs would have the item, if the loaded ones lack it.
    pub fn fuller_docs(&self) -> Option<(&str, &str)> {
        Some((self.package.as_str(), self.version.as_deref()?)).filter(|_| self.has_fuller_docs)
    }

    pub(super) fn sentence_about(&self, subject: &str) -> String {
        let Self { package, needed, .. } = self;
        let others = listed_up_to(MOST_LISTED, &self.others);
        if needed.is_empty() {
            return format!("The docs of {package} lack its features that are off: {others}.");
        }
        let features = if needed.len() == 1 { "feature" } else { "features" };
        let lack = if self.is_dependency { "enable" } else { "depend on" };
        let needed = listed(needed);
        let mut sentence = format!(
            "{subject} needs {features} {needed} of {package}, which this project does not {lack}."
        );
        if !others.is_empty() {
            sentence += &format!(" Also off: {others}.");
        }
        sentence
    }
}

/// From the longest start of the path that names anything, the likeliest first. The toolchain's
/// crates are among them, so that `Vec::nothing` is not put down to a dependency's `Vec`.
fn destinations<'a>(path: &'a [String], library: &'a Library) -> Vec<Destination<'a>> {
    let resolver = PathResolver::new(library);
    for known in (1..path.len()).rev() {
        let mut starts = resolver.absolute(&path[..known]).items;
        if starts.is_empty() {
            starts = resolver.relative(&path[..known]).items;
        }
        starts.retain(|it| library.index(it.bundle).key(it.item).kind() != Kind::Import);
        starts.sort_by_key(|it| Reverse(Hit::of_item(library, it.bundle, it.item).importance()));
        let mut found: Vec<Destination> = Vec::new();
        for LibraryItem { bundle, item } in starts.into_iter().take(MOST_STARTS) {
            let (bundle, index) = (library.bundle(bundle), library.index(bundle));
            let own = index.path(item).split("::").chain([index.name(item)]);
            let own = own.filter(|segment| !segment.is_empty()).skip(1);
            let inner: Vec<&str> = own.chain(path[known..].iter().map(String::as_str)).collect();
            // An item that a crate has inlined is gated in the crate that defines it.
            for krate in [bundle.crate_of(item).name()].into_iter().chain(index.origin_name(item)) {
                if !found
                    .iter()
                    .any(|it| it.bundle.is(bundle) && it.krate == krate && it.path == inner)
                {
                    let unknown = path.len() - known;
                    found.push(Destination { bundle, krate, path: inner.clone(), unknown });
                }
            }
        }
        if !found.is_empty() {
            return found;
        }
    }
    Vec::new()
}

fn shared_words(feature: &str, path: &[&str]) -> usize {
    let path = path.join(" ").to_lowercase();
    let words = identifiers(feature).flat_map(|word| word.split('_'));
    words.filter(|word| word.len() > 1 && path.contains(&word.to_lowercase())).count()
}
