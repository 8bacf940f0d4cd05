//! How a member of an impl stands beside others that fit the query too: its trait's declaration,
//! and its namesakes in other impls.

use std::cmp::Ordering;

use super::walk::Walk;
use crate::index::{ItemFlags, ItemIdx, SignatureRecord};
use crate::library::matched::Reason;
use crate::search::adjustment::Adjustment;
use crate::weights;

impl Walk<'_> {
    /// Where a trait's own declaration matches too and is no more complex, an impl's member is left
    /// out, as in rustdoc, or put far behind if it may have something to add.
    pub fn beside_declaration(
        &mut self,
        item: ItemIdx,
        record: &SignatureRecord,
        demoted: bool,
    ) -> Option<Adjustment> {
        let (view, key) = (self.view, self.view.index.key(item));
        let is_listed = |&item: &ItemIdx| self.shape.kinds.contains(view.keys[item].kind());
        let declaration = view.declaration(key).filter(is_listed);
        let Some((declared, declaration_demoted)) =
            declaration.and_then(|it| Some((view.index.signature_of(it)?, self.fit_of_other(it)?)))
        else {
            return Some(Adjustment::default());
        };
        let sizes = if demoted && declaration_demoted {
            Ordering::Equal
        } else {
            declared.size.cmp(&record.size)
        };
        match declaration_demoted.cmp(&demoted).then(sizes) {
            Ordering::Greater => Some(Adjustment::default()),
            Ordering::Equal if !key.has(ItemFlags::REDUNDANT) => Some(Adjustment {
                points: weights::row::ALREADY_DECLARED,
                near: Some(Reason::Implementation),
            }),
            _ => None,
        }
    }

    /// Where the first of several namesakes fits too, the others go back, or they would fill the
    /// list.
    pub fn beside_namesakes(&mut self, item: ItemIdx) -> i32 {
        let is_repeat = self.view.keys[item].has(ItemFlags::LATER_NAMESAKE)
            && (self.view.index.first_namesake(item))
                .is_some_and(|first| self.fit_of_other(first).is_some());
        if is_repeat { weights::row::LATER_NAMESAKE } else { 0 }
    }

    /// `None` if the item's signature does not fit, else whether it is demoted.
    fn fit_of_other(&mut self, item: ItemIdx) -> Option<bool> {
        let signature = self.view.index.item_texts()[item].signature.get()?;
        if let Some(&known) = self.others.get(&signature) {
            return known;
        }
        let record = self.view.index.signatures().get(signature);
        let fit = self.unifier.unify(record).map(|_| self.is_demoted(record));
        self.others.insert(signature, fit);
        fit
    }
}
