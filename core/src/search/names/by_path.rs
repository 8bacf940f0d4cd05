//! The rows of what a whole path names.

use super::NameSearch;
use crate::index::{Index, ItemIdx};
use crate::library::matched::{How, Part, Reason};
use crate::library::rust::LibraryItem;
use crate::model::Kind;
use crate::search::adjustment::Adjustment;
use crate::search::view::{BundleView, view_of};
use crate::weights::{name, path as points};

impl NameSearch<'_> {
    /// The items that the path names in a module. Members are met among their namesakes.
    pub(super) fn by_path(&mut self) {
        let is_listed = |found: &LibraryItem| {
            view_of(self.views, found.bundle)
                .is_some_and(|view| view.index.path(found.item) == self.path.resolved.written)
        };
        let has_listed = self.path.resolved.items.iter().any(is_listed);
        for LibraryItem { bundle, item: found } in self.path.resolved.items.clone() {
            let Some(view) = view_of(self.views, bundle) else { continue };
            let (index, resolved) = (view.index, &self.path.resolved);
            let item = self.copy_to_show(view, found);
            let key = &view.keys[item];
            if !self.kinds.contains(key.kind()) || !view.admits(key) {
                continue;
            }
            let has_name = index.name(item) == self.typed.name;
            let near =
                (!has_name || !resolved.is_as_written(index, found)).then_some(Reason::OtherPath);
            let mut path = Adjustment { points: self.for_resolved(view, item), near };
            if has_listed && index.path(item) != resolved.written {
                path.points += points::BEHIND_LISTED;
            }
            let fit = self.typed.fit(index, item).0.max(name::EXACT);
            let mut row = self.matched(view, item, fit, How::Path, path);
            if let Some(module) = resolved.only_public_path.filter(|_| has_name && near.is_some()) {
                row.part = Part::ReexportedIn(module);
            }
            self.offer_row(view, row);
        }
    }

    /// That at the very path that was typed, else the usual one.
    fn copy_to_show(&self, view: &BundleView<'_>, found: ItemIdx) -> ItemIdx {
        let original = view.index.original(found);
        let is_typed = view.index.path(found) == self.path.resolved.written;
        if is_typed || self.is_in_typed_crate(view, found) || !view.admits(&view.keys[original]) {
            return found;
        }
        original
    }

    /// A type is the same under any path. But `core`'s page of a module, a primitive or a macro is
    /// not `std`'s.
    fn is_in_typed_crate(&self, view: &BundleView<'_>, item: ItemIdx) -> bool {
        let krate = view.library.bundle(view.bundle).crate_of(item).name();
        matches!(view.keys[item].kind(), Kind::Module | Kind::Primitive | Kind::Macro)
            && self.path.resolved.written.split("::").next() == Some(krate)
    }

    pub(super) fn for_resolved(&self, view: &BundleView<'_>, item: ItemIdx) -> i32 {
        if view.index.path(item) == self.path.resolved.written {
            points::RESOLVED + points::AS_WRITTEN
        } else if self.path.resolved.is_as_written(view.index, item)
            || self.is_in_typed_crate(view, item)
        {
            points::RESOLVED + points::PARTLY_AS_WRITTEN
        } else {
            points::RESOLVED
        }
    }

    /// Whether an item is the member that the whole path names. One that the type gets from
    /// elsewhere is that only if the type has none of its own.
    pub(super) fn is_resolved_member(&self, index: &Index, item: ItemIdx) -> bool {
        let resolved = &self.path.resolved;
        if resolved.types.is_empty() || index.name(item) != self.typed.name {
            return false;
        }
        if resolved.has_own_member || !resolved.items.is_empty() {
            return resolved.is_own_member(index, item);
        }
        let fit = self.path.reaches(index, index.scope(item));
        fit.is_some_and(|fit| matches!(fit.near, Some(Reason::DerefMethod | Reason::TraitMethod)))
    }
}
