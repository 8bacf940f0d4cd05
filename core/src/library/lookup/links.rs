//! From a page and an anchor to the item that is documented there.

use percent_encoding::percent_decode_str;

use super::members::path_of_members;
use crate::base::limits;
use crate::base::text::join_path;
use crate::document::link::decode;
use crate::formats::{Format, LinkedMember, Reader, readers};
use crate::index::Index;
use crate::library::{Bundle, Hit, Library};
use crate::model::Location;

impl Library {
    /// The item that a link in the docs of `from` leads to. `page` is relative to a bundle's root,
    /// and may be the page of any of the item's paths. An anchor that names no item leads to the
    /// page's own.
    pub(crate) fn follow_link(&self, page: &str, anchor: Option<&str>, from: &Hit) -> Option<Hit> {
        if !from.bundle().index().catalog.language.is_about_rust() {
            return self.stored_at(page, anchor.unwrap_or_default(), from.bundle());
        }
        if let Some(found) = self.part_of_book(page, anchor, Some(from.bundle())) {
            return Some(found);
        }
        self.find_page(page, anchor, Some(from.bundle()))
    }

    /// The same for a page whose name tells its item, from wherever it is linked to.
    pub(crate) fn find_page(
        &self,
        page: &str,
        anchor: Option<&str>,
        prefer: Option<&Bundle>,
    ) -> Option<Hit> {
        let (reader, owner) = readers()
            .find_map(|reader| Some((reader, self.owner_of_page(reader, page, prefer)?)))?;
        let anchor = percent_decode_str(anchor.unwrap_or_default()).decode_utf8_lossy();
        let Some(member) = reader.parse_anchor(&anchor) else { return Some(owner) };
        let mut found = self.linked_member(&owner, &member);
        if found.is_none() && member.impl_key.is_none() && member.variant.is_none() {
            // A page also shows methods that its type gets through `Deref` or from a trait.
            found = self.reachable_member(&owner, member.name);
        }
        found.or(Some(owner))
    }

    /// The type, trait, module or other entry that holds an entry.
    pub(crate) fn parent(&self, of: &Hit) -> Option<Hit> {
        if let Some(host) = of.host(self) {
            return Some(host);
        }
        let bundle = of.bundle();
        if bundle.index().is_guide() {
            return self.ancestors(of).pop();
        }
        if !bundle.index().catalog.language.is_rust() {
            let language = &bundle.index().catalog.language;
            return language
                .outwards(of.path())
                .take(limits::MODULE_DEPTH)
                .flat_map(|scope| language.splits(scope))
                .find_map(|(path, name)| {
                    self.best_named(name, Some(bundle), |index, item| {
                        index.catalog.language == *language
                            && index.path(item) == path
                            && !index.is_group(item)
                    })
                });
        }
        let page = match of.anchor() {
            Some(_) => of.page(),
            None => bundle.reader().page_of_scope(of.path())?,
        };
        self.owner_of_page(bundle.reader(), &page, Some(bundle))
    }

    /// The part of a book in which an anchor lies, or else that of its page. A link `from` some
    /// docs can lead only to their own pages and to the toolchain's.
    pub(crate) fn part_of_book(
        &self,
        page: &str,
        anchor: Option<&str>,
        from: Option<&Bundle>,
    ) -> Option<Hit> {
        let is_own = |bundle: &Bundle| from.is_none_or(|from| from.source() == bundle.source());
        let own = self.numbered().filter(|(_, bundle)| is_own(bundle));
        let shelves = self.numbered().filter(|(_, it)| it.source().format() == Format::Bookshelf);
        let anchor = decode(anchor.unwrap_or_default());
        own.chain(shelves).find_map(|(number, bundle)| {
            let guide = bundle.index().guide()?;
            let item = guide.entry_at(page, &anchor).or_else(|| guide.entry_at(page, ""))?;
            (!bundle.index().extra(item).lacks_page()).then(|| Hit::of_item(self, number, item))
        })
    }

    /// The entry of a bundle that is stored with this page and anchor, or else with no anchor. Of
    /// several, it is the most important.
    fn stored_at(&self, page: &str, anchor: &str, within: &Bundle) -> Option<Hit> {
        let (number, bundle) = self.numbered().find(|(_, it)| it.source() == within.source())?;
        let (index, anchor) = (bundle.index(), decode(anchor));
        let closeness = |item| {
            let extra = index.extra(item);
            let Location::Stored { page: own_page, anchor: own } = extra.location() else {
                return None;
            };
            if index.texts().get(own_page) != page.as_bytes() || index.is_group(item) {
                return None;
            }
            let is_at_anchor = decode(index.text(own)) == anchor
                || bundle.reader().is_also_at(index.text(extra.details), &anchor);
            (is_at_anchor || own.is_empty())
                .then(|| (is_at_anchor, index.key(item).importance, item))
        };
        let (_, _, item) = index.keys().positions().filter_map(closeness).max()?;
        Some(Hit::of_item(self, number, item))
    }

    fn owner_of_page(
        &self,
        reader: &dyn Reader,
        page: &str,
        prefer: Option<&Bundle>,
    ) -> Option<Hit> {
        let page = percent_decode_str(page).decode_utf8_lossy();
        let linked = reader.parse_page(&page)?;
        self.best_named(linked.name, prefer, |index, item| {
            let kind = index.key(item).kind();
            let scope = index.scope(item);
            let modules =
                [scope.module, index.extra(item).defining_module].map(|text| index.text(text));
            linked.kinds.contains(&kind)
                && scope.parent.get().is_none()
                && (modules.contains(&&*linked.scope) || kind.is_built_in())
        })
    }

    fn linked_member(&self, owner: &Hit, member: &LinkedMember) -> Option<Hit> {
        let mut path = path_of_members(owner);
        if let Some(variant) = member.variant {
            path = join_path(&path, variant);
        }
        let is_member = |index: &Index, item| {
            let kind = index.key(item).kind();
            (kind == member.kind || (kind.is_callable() && member.kind.is_callable()))
                && index.path(item) == path
        };
        let is_in_that_impl = |index: &Index, item| {
            let own = percent_decode_str(index.text(index.extra(item).impl_key));
            member.impl_key == Some(&own.decode_utf8_lossy())
        };
        let prefer = Some(owner.bundle());
        self.best_named(member.name, prefer, |index, item| {
            is_member(index, item) && is_in_that_impl(index, item)
        })
        .or_else(|| self.best_named(member.name, prefer, is_member))
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Kind;
    use crate::search::SearchOptions;
    use crate::testing::{library_of, zoo};

    #[test]
    fn every_item_is_found_by_its_page_and_anchor() {
        let answer =
            zoo().search("zoo::", &SearchOptions { limit: usize::MAX, ..Default::default() });
        assert!(answer.tabs()[0].len() > 200);
        for hit in
            answer.tabs()[0].hits().filter(|hit| !matches!(hit.kind(), Kind::Crate | Kind::Import))
        {
            let found = zoo().follow_link(&hit.page(), hit.anchor().as_deref(), &hit).unwrap();
            assert_eq!((found.full_path(), found.kind()), (hit.full_path(), hit.kind()));
        }
    }

    /// The search finds inherited members by other means, so it serves as the oracle.
    #[test]
    fn a_link_finds_the_inherited_members_that_a_search_does() {
        let crates = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/crates");
        let library = library_of(["zoo.rs", "aviary.rs"].map(|file| crates.join(file)));
        let options = SearchOptions { limit: usize::MAX, ..Default::default() };
        let hits =
            |query: &str| library.search(query, &options).tabs()[0].hits().collect::<Vec<_>>();
        let all = [hits("zoo::"), hits("aviary::")].concat();
        let callable = all.iter().filter(|hit| hit.kind().is_callable() && hit.anchor().is_some());
        let names: std::collections::BTreeSet<&str> = callable.map(|hit| hit.name()).collect();
        let mut reasons = std::collections::BTreeSet::new();
        for owner in all.iter().filter(|hit| hit.kind() == Kind::Struct) {
            for name in &names {
                let searched = hits(&format!("{}::{name}", owner.full_path()));
                let Some(wanted) = searched.iter().find(|hit| hit.name() == *name) else {
                    continue;
                };
                let Some(reason) = wanted.reason().and_then(|it| it.strip_prefix("via ")) else {
                    continue;
                };
                let found =
                    library.follow_link(&owner.page(), Some(&format!("method.{name}")), owner);
                assert_eq!(found.unwrap().full_path(), wanted.full_path(), "{owner:?}");
                reasons.extend(reason.split(' ').next().map(str::to_owned));
            }
        }
        assert_eq!(Vec::from_iter(reasons), ["Deref", "trait"]);
    }
}
