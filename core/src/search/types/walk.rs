//! One pass over the signatures of one bundle: picks the candidates, has them unified, and offers
//! the items of those that fit.

use std::cmp::Ordering;
use std::ops::Range;

use foldhash::HashMap;

use super::hints::NameHints;
use super::plan::{Plan, Role};
use super::unify::{Outcome, Unifier};
use crate::index::{ItemKey, Side, SignatureRow, sketch};
use crate::row::{How, Reason, Row};
use crate::search::best::Best;
use crate::search::points::{self, Adjustment};
use crate::search::shelf::Shelf;
use crate::{SearchOptions, limits};

/// Thousands of signatures hold `bool` or `&str`. Of such a list, only the best are tried loosely.
const MOST_LOOSE_POSTINGS: usize = 4000;
const MOST_LOOSE_TRIES: usize = 400;

/// What all type searches of one query may spend.
pub(in crate::search) struct Budget<'a> {
    options: &'a SearchOptions,
    steps_left: u64,
    pub exhausted: bool,
}

impl<'a> Budget<'a> {
    pub fn new(options: &'a SearchOptions) -> Self {
        Self { options, steps_left: limits::STEPS_PER_QUERY, exhausted: false }
    }
}

/// What a query is scored by, whichever variant of it is being matched.
pub(super) struct Asked {
    pub inputs: usize,
    /// The number of types and bindings.
    pub size: usize,
    pub hints: NameHints,
}

pub(super) struct Walk<'a> {
    shelf: &'a Shelf<'a>,
    unifier: Unifier<'a>,
    asked: &'a Asked,
    base: Adjustment,
    /// For the signature of a trait's declaration: `None` if it does not match, else whether it is
    /// demoted.
    declarations: HashMap<u32, Option<bool>>,
}

impl<'a> Walk<'a> {
    pub fn new(
        shelf: &'a Shelf<'a>,
        plan: &'a Plan<'a>,
        asked: &'a Asked,
        base: Adjustment,
    ) -> Self {
        Self { shelf, unifier: Unifier::new(plan), asked, base, declarations: HashMap::default() }
    }

    pub fn run(mut self, budget: &mut Budget<'_>, best: &mut Best) {
        let plan = self.unifier.plan;
        let rows = plan.index.signatures();
        let may_fit = |&signature: &u32| {
            let sketches = rows[signature as usize].sketches;
            sketches[0] & plan.sketches[0] == plan.sketches[0]
                && sketches[1] & plan.sketches[1] == plan.sketches[1]
        };
        match plan.rarest {
            _ if plan.is_loose() => self.run_loosely(budget, best),
            Some(postings) => self.walk(postings.iter().copied().filter(may_fit), budget, best),
            None => self.walk((0..rows.len() as u32).filter(may_fit), budget, best),
        }
        budget.exhausted |= self.unifier.gave_up;
        budget.steps_left = budget.steps_left.saturating_sub(self.unifier.steps_taken);
    }

    fn run_loosely(&mut self, budget: &mut Budget<'_>, best: &mut Best) {
        let plan = self.unifier.plan;
        let rows = plan.index.signatures();
        let heads = Side::BOTH.map(|side| {
            plan.heads(side).fold(0, |bits, head| bits | sketch::of_class(head.class_hash))
        });
        // A type that is not in a signature needs a trait to fit, or a parameter that another term
        // grounds.
        let repeats_a_type = plan.pieces.iter().enumerate().any(|(at, piece)| {
            piece.role == Role::Type
                && piece.is_concrete
                && plan.pieces[..at].iter().any(|other| other.term == piece.term)
        });
        let open = sketch::TRAIT | if repeats_a_type { sketch::PARAMETER } else { 0 };
        let is_one_sided = plan.sides.iter().any(Range::is_empty);
        let most_inputs = if is_one_sided { usize::MAX } else { self.asked.inputs + 1 };
        let may_fit = |&signature: &u32| {
            let row = &rows[signature as usize];
            let side_may_fit =
                |(sketch, heads): (u64, u64)| sketch & heads == heads || sketch & open != 0;
            usize::from(row.inputs) <= most_inputs
                && row.sketches.into_iter().zip(heads).all(side_may_fit)
        };
        let mut anchors = plan.anchors();
        if let Some(Reason::DerefInput(_)) = self.base.near {
            anchors =
                plan.heads(Side::Input).map(|head| plan.postings(head, Side::Input)).collect();
        }
        for postings in anchors {
            let candidates = postings.iter().copied().take(MOST_LOOSE_POSTINGS).filter(may_fit);
            self.walk(candidates.take(MOST_LOOSE_TRIES), budget, best);
        }
    }

    /// Tries signatures, which come best first, until none that is left can score high enough.
    fn walk(
        &mut self,
        signatures: impl Iterator<Item = u32>,
        budget: &mut Budget<'_>,
        best: &mut Best,
    ) {
        let rows = self.shelf.index.signatures();
        let most = self.base.points
            + SignatureRow::bulk(self.asked.inputs, self.asked.size)
            + self.asked.hints.most();
        for signature in signatures {
            let row = &rows[signature as usize];
            if !best.wants(most + i32::from(row.promise)) {
                return;
            }

            if self.unifier.steps_taken >= budget.steps_left || budget.options.is_cancelled() {
                budget.exhausted |= !budget.options.is_cancelled();
                return;
            }
            if let Some(outcome) = self.unifier.unify(row) {
                self.offer_items(signature, row, outcome, best);
            }
        }
    }

    fn offer_items(
        &mut self,
        signature: u32,
        row: &SignatureRow,
        outcome: Outcome,
        best: &mut Best,
    ) {
        let (shelf, demoted) = (self.shelf, self.is_demoted(row));
        let (inputs, size) = (usize::from(row.inputs), usize::from(row.size));
        let mismatch =
            SignatureRow::bulk(inputs.abs_diff(self.asked.inputs), size.abs_diff(self.asked.size));
        let fit = self.base.points + outcome.points - mismatch
            + if demoted { points::NEEDS_ITS_OWN_RESULT } else { 0 };
        let loosely = self.unifier.plan.is_loose().then_some(Reason::LooseFit);
        let near = self.base.near.or(outcome.reason).or(loosely);
        for &item in shelf.index.signature_items().get(signature) {
            let key = &shelf.keys[item as usize];
            if !best.wants(fit + self.asked.hints.most() + i32::from(key.importance)) {
                return;
            }
            let standing =
                if shelf.admits(key) { self.beside_declaration(key, row, demoted) } else { None };
            let Some(standing) = standing else { continue };
            let (fit, near) = (fit + standing.points, near.or(standing.near));
            let Some(for_name) = self.asked.hints.points(|| shelf.index.name(item)) else {
                continue;
            };
            let for_kind = if key.kind().is_callable() { 0 } else { points::NOT_A_FUNCTION };
            best.offer(Row {
                marks: outcome.marks,
                near,
                ..shelf.row(item, fit + for_name + for_kind, How::Signature)
            });
        }
    }

    /// Whether only a result was asked for, and the signature takes that type too, as `clone` does.
    fn is_demoted(&mut self, row: &SignatureRow) -> bool {
        let plan = self.unifier.plan;
        plan.sides[Side::Input as usize].is_empty()
            && row.sketches[Side::Input as usize] & plan.sketches[Side::Output as usize] != 0
            && self.unifier.takes_an_output(row)
    }

    /// Where a trait's own declaration matches too and is no more complex, an impl's member is left
    /// out, as in rustdoc, or put far behind if it may have something to add.
    fn beside_declaration(
        &mut self,
        key: &ItemKey,
        row: &SignatureRow,
        demoted: bool,
    ) -> Option<Adjustment> {
        let index = self.shelf.index;
        let signature = self
            .shelf
            .declaration(key)
            .map(|_| index.item_texts()[key.declaration as usize].signature);
        let Some((signature, declared)) =
            signature.and_then(|id| Some((id, index.signatures().get(id as usize)?)))
        else {
            return Some(Adjustment::default());
        };
        let matched = self.declarations.get(&signature).copied().unwrap_or_else(|| {
            let matched = self.unifier.unify(declared).map(|_| self.is_demoted(declared));
            self.declarations.insert(signature, matched);
            matched
        });
        let Some(declaration_demoted) = matched else { return Some(Adjustment::default()) };
        let sizes = if demoted && declaration_demoted {
            Ordering::Equal
        } else {
            declared.size.cmp(&row.size)
        };
        match declaration_demoted.cmp(&demoted).then(sizes) {
            Ordering::Greater => Some(Adjustment::default()),
            Ordering::Equal if !key.has(ItemKey::REDUNDANT) => Some(Adjustment {
                points: points::ALREADY_DECLARED,
                near: Some(Reason::Implementation),
            }),
            _ => None,
        }
    }
}
