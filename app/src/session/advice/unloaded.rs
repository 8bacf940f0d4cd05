//! Whether a query names a crate that is not loaded.
//!
//! Some queries can only mean a crate: `in:reqwest`, `reqwest@0.12`, `use reqwest::get;` and an address
//! on docs.rs. The start of a path and a lone word may also be a module, an ordinary word or a typo, so
//! they count only where the best hits do not account for them.

use std::cell::LazyCell;

use ferrodex_core::{Answer, CrateInfo, Hit, Library};

use super::{Advice, Remedy};
use crate::session::fetch::{Releases, Wanted};

/// Crates that are meant even where their name is also the start of another, a module or a near miss.
const WELL_KNOWN: &str = include_str!("well_known_crates.txt");
/// What can start a path and is no package: keywords, the toolchain's crates, and tools.
const NO_PACKAGES: [&str; 14] = [
    "crate",
    "self",
    "super",
    "std",
    "core",
    "alloc",
    "proc_macro",
    "test",
    "clippy",
    "rustdoc",
    "rustfmt",
    "diagnostic",
    "miri",
    "guides",
];
const HITS_CONSULTED: usize = 8;
const SHORTEST_WORD: usize = 3;

/// Editors' plug-ins send `rust:Uuid::new_v4`, or `rust,cargo:Uuid::new_v4`.
fn without_keyword(query: &str) -> &str {
    let is_for_rust = |(keywords, rest): &(&str, &str)| {
        keywords.split(',').any(|word| word.eq_ignore_ascii_case("rust")) && !rest.starts_with(':')
    };
    query.split_once(':').filter(is_for_rust).map_or(query, |(_, rest)| rest.trim_start())
}

pub fn advice(answer: &Answer, only_crate: Option<&str>, library: &Library) -> Option<Advice> {
    let query = without_keyword(answer.query().trim());
    let loaded = Loaded(library);
    let is_absent = |wanted: &Wanted| {
        !NO_PACKAGES.contains(&wanted.library_name().as_str()) && !loaded.has(wanted)
    };
    let filtered = query.split_whitespace().filter_map(|word| word.strip_prefix("in:"));
    let filtered = filtered.flat_map(|names| names.split(',')).chain(only_crate);
    let filtered = filtered.filter(|name| is_well_known(name) || !loaded.has_longer(name));
    let certain = on_docs_rs(query).or_else(|| with_version(query)).or_else(|| imported(query));
    let mut certain = filtered.filter_map(Wanted::latest).chain(certain);
    let certain = certain.find(is_absent);
    let is_certain = certain.is_some();
    let wanted = certain.or_else(|| {
        let hits = LazyCell::new(|| -> Vec<Hit> {
            answer.tabs().first().iter().flat_map(|tab| tab.hits().take(HITS_CONSULTED)).collect()
        });
        let starts = path_starts(query).filter_map(Wanted::latest).filter(is_absent);
        let mut starts = starts.filter(|it| !is_start_explained(it.name(), &hits, library));
        let word =
            Wanted::latest(query).filter(|_| query.len() >= SHORTEST_WORD && is_lower_case(query));
        starts
            .next()
            .or_else(|| word.filter(|it| is_absent(it) && !is_word_explained(query, &hits)))
    })?;
    // A library may have been named in place of its package.
    let package = loaded.named(wanted.name()).next().and_then(|it| Wanted::latest(it.package()));
    let wanted = package.map_or(wanted.clone(), |package| package.with(wanted.releases));
    let name = wanted.name();
    let text = match loaded.versions_of(name).as_slice() {
        [] if answer.notices().iter().any(|it| it.contains(&format!("crate named `{name}`"))) => {
            "If it is published, its docs can be fetched.".to_owned()
        }
        [] if is_certain || is_well_known(name) => {
            format!("The docs of the crate `{name}` are not loaded.")
        }
        [] => format!("If `{name}` is a crate, its docs are not loaded."),
        versions => format!("The loaded docs of `{name}` are those of {}.", versions.join(" and ")),
    };
    Some(Advice { text, remedy: Some(Remedy::GetDocs(wanted)), line_to_copy: None })
}

struct Loaded<'a>(&'a Library);

impl Loaded<'_> {
    fn crates(&self) -> impl Iterator<Item = &CrateInfo> {
        self.0.bundles().iter().flat_map(|bundle| bundle.crates())
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &CrateInfo> {
        self.crates().filter(move |krate| {
            Wanted::is_same_name(krate.name(), name) || Wanted::is_same_name(krate.package(), name)
        })
    }

    fn has(&self, wanted: &Wanted) -> bool {
        let fits = |version: &str| version.parse().is_ok_and(|it| wanted.releases.include(&it));
        self.named(wanted.name())
            .any(|krate| wanted.releases == Releases::Latest || krate.version().is_none_or(fits))
    }

    /// Whether the name may be a loaded crate's that is still being typed.
    fn has_longer(&self, start: &str) -> bool {
        let start = start.replace('-', "_");
        self.crates().any(|krate| krate.name().starts_with(&start))
            || NO_PACKAGES.iter().any(|name| name.starts_with(&start))
    }

    fn versions_of(&self, name: &str) -> Vec<String> {
        let versions = self.named(name).filter_map(|krate| krate.version().map(str::to_owned));
        std::collections::BTreeSet::from_iter(versions).into_iter().collect()
    }
}

fn on_docs_rs(query: &str) -> Option<Wanted> {
    let (before, path) = query.split_once("docs.rs/")?;
    if before.ends_with(|letter: char| letter.is_alphanumeric() || letter == '.') {
        return None;
    }
    let path = path.split(['#', '?', ')', '>', ' ']).next()?;
    let mut parts = path.strip_prefix("crate/").unwrap_or(path).split('/');
    let name = parts.next().filter(|name| !["about", "releases"].contains(name))?;
    let version = parts.next().unwrap_or_default();
    format!("{name}@{version}").parse().ok().or_else(|| Wanted::latest(name))
}

fn with_version(query: &str) -> Option<Wanted> {
    query.parse().ok().filter(|_| query.contains('@'))
}

/// A `use` line may also start at a module of the crate that it is from, but seldom does.
fn imported(query: &str) -> Option<Wanted> {
    let line = query.strip_prefix("pub ").unwrap_or(query);
    if let Some(rest) = line.strip_prefix("extern crate ") {
        return Wanted::latest(rest.trim_start().split([' ', ';']).next()?);
    }
    let path = line.strip_prefix("use ")?.trim_start().trim_start_matches("::");
    // Without either, it is the start of a question.
    let name = path.split_once("::").map(|(name, _)| name).or(path.strip_suffix(';'))?;
    Wanted::latest(name).filter(|_| is_lower_case(name))
}

/// The first segment of each path, where that is spelled as crates are.
fn path_starts(query: &str) -> impl Iterator<Item = &str> {
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_-:.".contains(letter);
    // Within braces, a path goes on from the one before them.
    let outside = query.split("::{").next().unwrap_or_default();
    let grouped = (outside.len() < query.len()).then(|| &query[..outside.len() + 2]);
    grouped.unwrap_or(query).split(move |letter| !is_in_path(letter)).filter_map(|path| {
        let (start, _) = path.split_once("::")?;
        // What precedes a single colon is a filter.
        start.rsplit(':').next().filter(|start| start.len() > 1 && is_lower_case(start))
    })
}

fn is_lower_case(name: &str) -> bool {
    !name.contains(char::is_uppercase)
}

fn is_well_known(name: &str) -> bool {
    let mut names =
        WELL_KNOWN.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
    names.any(|known| Wanted::is_same_name(known, name))
}

fn is_start_explained(start: &str, hits: &[Hit], library: &Library) -> bool {
    let typed = folded(start);
    let lies_in = |is_it: &dyn Fn(&str) -> bool| {
        hits.iter().any(|hit| hit.path().split(hit.separator()).any(|it| is_it(&folded(it))))
    };
    if is_well_known(start) {
        // `time::Duration` is found in std, and `time::OffsetDateTime` is not.
        let is_there = |hit: &Hit| hit.path().split(hit.separator()).any(|it| it == start);
        return hits.first().is_some_and(|best| is_there(best) && !best.is_near());
    }
    library.has_scope_named(start) || lies_in(&|it| it.contains(&typed) || is_slip_for(&typed, it))
}

fn is_word_explained(word: &str, hits: &[Hit]) -> bool {
    let typed = folded(word);
    let names = |hit: &Hit| [hit.name(), hit.alias().unwrap_or_default()].map(folded);
    if is_well_known(word) {
        let is_item = |hit: &&Hit| hit.guide().is_none() && hit.language() == "rust";
        return hits.iter().filter(is_item).any(|hit| names(hit).contains(&typed));
    }
    hits.iter().any(|hit| {
        let is_slip = names(hit).iter().any(|name| is_slip_for(&typed, name));
        let in_full = [&hit.full_path(), hit.alias().unwrap_or_default()].map(folded);
        let is_feature = hit.cargo_feature() == Some(word) || hit.features().contains(&word);
        is_feature
            || is_slip
            || in_full.iter().any(|name| name.contains(&typed))
            || is_in_prose(word, hit)
    })
}

fn is_in_prose(word: &str, hit: &Hit) -> bool {
    let snippet = hit.snippet();
    let prose = [hit.name(), hit.description(), snippet.as_ref().map_or("", |it| it.text())];
    let prose = prose.join(" ").to_lowercase();
    if word.contains(['-', '_']) {
        return folded(&prose).contains(&folded(word));
    }
    // Most endings that a word can have lie within its last three letters.
    let stem = &word[..word.len().saturating_sub(3).max(4).min(word.len())];
    prose.split(|letter: char| !letter.is_alphanumeric()).any(|it| it.starts_with(stem))
}

/// Names are matched whatever their case and the marks between their words.
fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a finger slipped: two letters are swapped, or one is left out or doubled. Another letter in
/// place of one is how crates get their names, as `reqwest` did.
fn is_slip_for(typed: &str, name: &str) -> bool {
    let (typed, name) = (typed.as_bytes(), name.as_bytes());
    let same = typed.iter().zip(name).take_while(|(one, other)| one == other).count();
    let is_doubled = |letter: &u8| same > 0 && typed[same - 1] == *letter;
    match (&typed[same..], &name[same..]) {
        ([a, b, rest @ ..], [c, d, others @ ..])
            if (a, b) == (d, c) && others.starts_with(rest) =>
        {
            true
        }
        (rest, [_, others @ ..]) if rest == others => true,
        ([extra, rest @ ..], others) => is_doubled(extra) && rest == others,
        _ => false,
    }
}
