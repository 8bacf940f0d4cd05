//! Look-ups of which entry holds which. Each takes a few binary searches, however large the index.

use super::{Idx, Index, ItemFlags, ItemIdx, ScopeIdx};
use crate::base::sorted::equal_run;
use crate::base::text::{fold, join_path};
use crate::model::Kind;

impl Index {
    /// The entries that nothing holds, but for Rust's crates.
    pub fn outermost_entries(&self) -> impl Iterator<Item = ItemIdx> {
        self.nested_in(None)
    }

    /// See [`crate::model::Entry::is_group`].
    pub fn is_group(&self, item: ItemIdx) -> bool {
        self.key(item).kind() == Kind::Module && self.extra(item).label().is_some()
    }

    /// The root of a Rust crate.
    pub fn crate_root(&self, name: &str) -> Option<ItemIdx> {
        self.module_at(name).filter(|_| self.catalog.language.is_rust())
    }

    /// What an entry holds itself: of a type, nothing from trait impls, and one of each name.
    pub fn children(&self, of: ItemIdx) -> impl Iterator<Item = ItemIdx> {
        let scopes = self.scopes_within(of).into_iter();
        let items = scopes.flat_map(|scope| self.scope_items().get(scope).iter().copied());
        let hidden = ItemFlags::IMPLEMENTATION | ItemFlags::BLANKET | ItemFlags::LATER_NAMESAKE;
        self.nested_in(Some(of)).chain(items.filter(move |&item| !self.key(item).has(hidden)))
    }

    /// The module, type, trait or other entry that holds an entry.
    pub fn holder(&self, of: ItemIdx) -> Option<ItemIdx> {
        if self.key(of).kind() == Kind::Other || self.is_group(of) {
            let records = self.nesting_by_item();
            // In books and docsets every entry has a record, which then needs no search.
            let in_place = records.get(of.get()).filter(|record| record.item == of);
            let record = in_place.or_else(|| equal_run(records, of, |record| record.item).first());
            return record?.holder.get();
        }
        let module = self.text(self.scope(of).module);
        let Some(parent) = self.parent(of) else { return self.module_at(module) };
        let name = self.text(parent.name);
        let mut namesakes = self.items_spelled(name);
        let is_it = |&item: &ItemIdx| {
            self.key(item).kind() == parent.kind() && self.whole_path(item) == module
        };
        namesakes.find(is_it).or_else(|| self.declaration_of(name, parent.identity))
    }

    fn nested_in(&self, holder: Option<ItemIdx>) -> impl Iterator<Item = ItemIdx> {
        equal_run(self.nesting(), holder, |record| record.holder.get()).iter().map(|it| it.item)
    }

    fn module_at(&self, path: &str) -> Option<ItemIdx> {
        let (above, name) = path.rsplit_once("::").unwrap_or(("", path));
        self.items_spelled(name).find(|&item| {
            matches!(self.key(item).kind(), Kind::Module | Kind::Crate) && self.path(item) == above
        })
    }

    fn items_spelled(&self, name: &str) -> impl Iterator<Item = ItemIdx> {
        self.items_named(&fold(name)).filter(move |&item| self.name(item) == name)
    }

    /// The item's path, with the crate that documents it even where that is not shown.
    fn whole_path(&self, item: ItemIdx) -> &str {
        let is_built_in = self.key(item).kind().is_built_in();
        if is_built_in { self.text(self.scope(item).module) } else { self.path(item) }
    }

    fn scopes_shown_as(&self, path: &str) -> impl Iterator<Item = ScopeIdx> + use<'_> {
        let shown = |&scope: &ScopeIdx| self.texts().get(self.scopes().get(scope).shown);
        equal_run(self.scopes_by_path(), path.as_bytes(), shown).iter().copied()
    }

    /// The scopes of the items that a Rust item holds.
    fn scopes_within(&self, of: ItemIdx) -> Vec<ScopeIdx> {
        if self.is_group(of) {
            return Vec::new();
        }
        let (kind, scopes) = (self.key(of).kind(), self.scopes());
        let path = || join_path(self.path(of), self.name(of));
        let parent_kind = |scope| scopes[scope].parent.get().map(|it| self.types()[it].kind());
        let lies_in = |scope, module: &str| self.text(scopes[scope].module) == module;
        if matches!(kind, Kind::Module | Kind::Crate) {
            let path = path();
            // Primitives and keywords are shown without their crate.
            let found = self.scopes_shown_as(&path).chain(self.scopes_shown_as(""));
            return found.filter(|&it| parent_kind(it).is_none() && lies_in(it, &path)).collect();
        }
        if !kind.declares_type() && kind != Kind::Variant {
            return Vec::new();
        }
        let is_own =
            |&it: &ScopeIdx| parent_kind(it) == Some(kind) && lies_in(it, self.whole_path(of));
        let own: Vec<ScopeIdx> = self.scopes_shown_as(&path()).filter(is_own).collect();
        if !own.is_empty() {
            return own;
        }
        // What is inlined in several places may have its members under only one of its paths.
        let declared = self.declared_type(of).into_iter();
        declared.flat_map(|ty| self.scopes_of(ty.identity)).take(1).collect()
    }
}
