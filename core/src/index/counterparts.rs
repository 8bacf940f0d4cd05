//! Finds the items that the glossary names.

use super::{Idx, Index, ItemIdx};
use crate::base::text::glossary::Target;
use crate::base::text::{fold, last_segment};
use crate::model::Kind;

impl Index {
    /// The most important item that a target fits.
    pub fn counterpart(&self, target: &Target) -> Option<ItemIdx> {
        let fits = |&item: &ItemIdx| {
            let key = self.key(item);
            let is_in_owner = match target.owner {
                "" => self.parent(item).is_none(),
                owner => last_segment(self.path(item)) == owner,
            };
            self.catalog.crates[key.krate.get()].0.name == target.krate
                && self.name(item) == target.name
                && (key.kind() == Kind::Macro) == target.is_macro
                && is_in_owner
        };
        let item = self.items_named(&fold(target.name)).find(fits)?;
        self.catalog.language.is_rust().then(|| self.original(item))
    }
}
