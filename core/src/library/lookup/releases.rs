//! Which of several loaded versions of a crate an address on the web means.

use std::cmp::Reverse;

use crate::base::text::fold;
use crate::formats::Release;
use crate::library::{Bundle, Hit, Library};
use crate::model::{Category, Crate};

/// How a loaded crate stands to a release.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// Its items are other ones, whatever they are called.
    Other,
    Unknown,
    Compatible,
    Same,
}

impl Library {
    /// As [`Self::follow_link`], for a link that names the release which `from` was built with. It
    /// never leads to an incompatible one, as the page online is then the right one.
    pub(crate) fn follow_link_into(
        &self,
        release: &Release,
        page: &str,
        anchor: Option<&str>,
        from: &Hit,
    ) -> Option<Hit> {
        let closest = self.closest_to(release, page, Some(from.bundle()));
        let found = self.find_page(page, anchor, closest.or(Some(from.bundle())))?;
        // A copy in another crate is of whichever version that was built with.
        let own = found.bundle().crate_named(crate_of_page(page));
        let is_other = own.is_some_and(|own| likeness(own, release) == Likeness::Other);
        (!is_other).then_some(found)
    }

    /// The bundle that has the crate of `page` in that release, or else in a compatible one.
    pub(crate) fn closest_to(
        &self,
        release: &Release,
        page: &str,
        prefer: Option<&Bundle>,
    ) -> Option<&Bundle> {
        let ranked = self.numbered().filter_map(|(number, bundle)| {
            let likeness = likeness(bundle.crate_named(crate_of_page(page))?, release);
            let is_preferred = prefer.is_some_and(|prefer| prefer.source() == bundle.source());
            (likeness != Likeness::Other).then_some((likeness, is_preferred, Reverse(number)))
        });
        ranked.max().map(|(_, _, Reverse(number))| self.bundle(number))
    }

    /// Whether any module, type or trait has this name, in whatever letter case. A path that starts
    /// with it then need not start at a crate.
    pub fn has_scope_named(&self, name: &str) -> bool {
        let folded = fold(name);
        self.numbered().any(|(number, bundle)| {
            bundle.index().items_named(&folded).any(|item| {
                let category = Hit::of_item(self, number, item).category();
                matches!(category, Category::Module | Category::Type | Category::Trait)
            })
        })
    }
}

fn crate_of_page(page: &str) -> &str {
    page.split('/').next().unwrap_or_default()
}

fn likeness(krate: &Crate, release: &Release) -> Likeness {
    let spelling = |package: &str| package.replace('-', "_").to_lowercase();
    let is_namesake = |package: &String| spelling(package) != spelling(&release.package);
    match krate.version.as_deref() {
        // Links that rustdoc had to guess name the library in place of its package.
        _ if krate.package.as_ref().is_some_and(is_namesake) && release.package != krate.name => {
            Likeness::Other
        }
        None => Likeness::Unknown,
        Some(version) if version == release.version => Likeness::Same,
        Some(version) if is_compatible(version, &release.version) => Likeness::Compatible,
        Some(_) => Likeness::Other,
    }
}

/// By cargo's rule, they agree up to the first number that is not 0. `wanted` may lack its last ones.
fn is_compatible(version: &str, wanted: &str) -> bool {
    let parts = version.split(['.', '-', '+']).zip(wanted.split(['.', '-', '+']));
    for (own, wanted) in parts.take(3) {
        if own != wanted || own != "0" {
            return own == wanted;
        }
    }
    true
}
