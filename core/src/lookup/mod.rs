//! Finding a known item rather than searching for one: by its path, by its page, or by what holds
//! it.

mod members;

use std::cmp::Reverse;

use percent_encoding::percent_decode_str;

use self::members::path_of_members;
use crate::index::{Index, NONE};
use crate::text::{fold, join_path};
use crate::{Bundle, Hit, Kind, Library};

impl Library {
    /// The item with this [`Hit::path`], [`Hit::name`] and [`Hit::kind`].
    pub fn find(&self, path: &str, name: &str, kind: Kind) -> Option<Hit> {
        self.best_named(name, None, |index, item| {
            index.key(item).kind() == kind && index.text(index.scope(item).shown) == path
        })
    }

    /// The item that a link leads to. `page` is relative to a bundle's root, such as
    /// `std/vec/struct.Vec.html`, and may be the page of any of the item's paths. An anchor that
    /// names no item leads to the page's own.
    pub(crate) fn find_page(
        &self,
        page: &str,
        anchor: Option<&str>,
        prefer: Option<&Bundle>,
    ) -> Option<Hit> {
        let page = percent_decode_str(page).decode_utf8_lossy();
        let (module, kind, name) = parse_page(&page)?;
        let owner = self.best_named(name, prefer, |index, item| {
            let (found, scope) = (index.key(item).kind(), index.scope(item));
            let modules =
                [scope.module, index.extra(item).defining_module].map(|text| index.text(text));
            let is_role_of_macro =
                kind == Kind::Macro && matches!(found, Kind::AttributeMacro | Kind::DeriveMacro);
            (found == kind || is_role_of_macro)
                && scope.parent == NONE
                && (modules.contains(&&*module) || kind.is_built_in())
        })?;
        let anchor = anchor.map(|anchor| percent_decode_str(anchor).decode_utf8_lossy());
        Some(anchor.and_then(|anchor| self.find_member(&owner, &anchor)).unwrap_or(owner))
    }

    fn find_member(&self, owner: &Hit, anchor: &str) -> Option<Hit> {
        let plain = anchor.rsplit('/').next()?;
        let mut parts = plain.rsplit('.');
        let (name, label) = (parts.next()?.split('-').next()?, parts.next()?);
        let home = path_of_members(owner);
        let (kind, path) = match (label, parts.next()) {
            ("field", Some(variant)) => (Kind::Field, join_path(&home, variant)),
            _ => (Kind::from_word(label)?, home),
        };
        let is_member = |index: &Index, item| {
            let found = index.key(item).kind();
            (found == kind || (found.is_callable() && kind.is_callable()))
                && index.text(index.scope(item).shown) == path
        };
        let has_disambiguator = |index: &Index, item| {
            let own =
                percent_decode_str(index.text(index.extra(item).disambiguator)).decode_utf8_lossy();
            anchor.strip_prefix(&*own).is_some_and(|rest| rest.starts_with('/'))
        };
        let prefer = Some(owner.bundle());
        self.best_named(name, prefer, |index, item| {
            is_member(index, item) && has_disambiguator(index, item)
        })
        .or_else(|| self.best_named(name, prefer, is_member))
    }

    fn best_named(
        &self,
        name: &str,
        prefer: Option<&Bundle>,
        fits: impl Fn(&Index, u32) -> bool,
    ) -> Option<Hit> {
        let folded = fold(name);
        let in_bundle = |(number, bundle): (usize, &Bundle)| {
            let index = bundle.index();
            let item = index
                .items_named(&folded)
                .find(|&item| index.name(item) == name && fits(index, item))?;
            let preferred = prefer.is_some_and(|prefer| prefer.source() == bundle.source());
            Some((preferred, index.key(item).importance, Reverse(number), item))
        };
        let (_, _, Reverse(number), item) =
            self.bundles().iter().enumerate().filter_map(in_bundle).max()?;
        Some(Hit::of_item(self, number, item))
    }
}

/// The module, kind and name of the item that a page is about.
fn parse_page(page: &str) -> Option<(String, Kind, &str)> {
    let (folder, file) = page.rsplit_once('/').unwrap_or((page, ""));
    if matches!(file, "" | "index.html") {
        let (above, name) = folder.rsplit_once('/').unwrap_or(("", folder));
        return Some((
            above.replace('/', "::"),
            if above.is_empty() { Kind::Crate } else { Kind::Module },
            name,
        ));
    }
    let (kind, name) = file.strip_suffix(".html")?.split_once('.')?;
    Some((folder.replace('/', "::"), Kind::from_word(kind)?, name.trim_end_matches('!')))
}

#[cfg(test)]
mod tests {
    use crate::testing::zoo;
    use crate::{Kind, SearchOptions};

    #[test]
    fn every_item_is_found_by_its_page_and_anchor() {
        let answer =
            zoo().search("zoo::", &SearchOptions { limit: usize::MAX, ..Default::default() });
        assert!(answer.tabs()[0].len() > 200);
        for hit in
            answer.tabs()[0].hits().filter(|hit| !matches!(hit.kind(), Kind::Crate | Kind::Import))
        {
            let found = zoo().find_page(&hit.page(), hit.anchor().as_deref(), None).unwrap();
            assert_eq!((found.full_path(), found.kind()), (hit.full_path(), hit.kind()));
        }
    }
}
