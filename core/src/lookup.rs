//! Finding a known item rather than searching for one: by its path, by its page, or by what holds
//! it.

use std::cmp::Reverse;

use foldhash::HashSet;
use percent_encoding::percent_decode_str;

use crate::index::{Index, ItemKey, NONE};
use crate::row::Row;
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
    pub fn find_page(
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
        Some(Hit::new(self, Row::plain(number, item)))
    }

    /// What a crate or module holds, or the members of a type or trait, by kind and then by name.
    /// Members of trait impls come last.
    pub fn members(&self, of: &Hit) -> Vec<Hit> {
        let own = self.bundles().iter().position(|bundle| bundle.source() == of.bundle().source());
        let Some((number, index)) = own.map(|number| (number, self.bundles()[number].index()))
        else {
            return Vec::new();
        };
        let (path, is_module) =
            (path_of_members(of), matches!(of.kind(), Kind::Module | Kind::Crate));
        let mut items: Vec<u32> = (index.scopes().iter().zip(0..))
            .filter(|(scope, _)| match index.types().get(scope.parent as usize) {
                Some(parent) => parent.kind() == of.kind() && index.text(scope.shown) == path,
                None => is_module && index.text(scope.module) == path,
            })
            .flat_map(|(_, scope)| index.scope_items().get(scope).iter().copied())
            .collect();
        items.sort_by_key(|&item| {
            (index.key(item).has(ItemKey::IMPLEMENTATION), index.key(item).kind, item)
        });
        let mut seen = HashSet::default();
        items.retain(|&item| seen.insert(index.key(item).identity));
        items.into_iter().map(|item| Hit::new(self, Row::plain(number, item))).collect()
    }
}

/// A trait that is inlined in several places has its members listed under only one of its paths.
fn path_of_members(of: &Hit) -> String {
    let index = of.bundle().index();
    let path_of = |item| join_path(index.text(index.scope(item).shown), index.name(item));
    let has_members = |path: &String| {
        index.scopes().iter().any(|scope| scope.parent != NONE && index.text(scope.shown) == path)
    };
    let own = of.full_path();
    if of.kind() != Kind::Trait || has_members(&own) {
        return own;
    }
    let namesakes: Vec<u32> = index.items_named(&fold(of.name())).collect();
    let is_it = |&&item: &&u32| index.key(item).kind() == Kind::Trait && path_of(item) == own;
    let identity = namesakes.iter().find(is_it).map(|&item| index.key(item).identity);
    let copies = namesakes.into_iter().filter(|&item| Some(index.key(item).identity) == identity);
    copies.map(path_of).find(has_members).unwrap_or(own)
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
