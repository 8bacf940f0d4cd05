//! Search by type. Posting lists and sketches reject most signatures, and the unifier decides on
//! the rest: first by rustdoc's rules, then loosely for near hits.

mod derefs;
mod hints;
mod loose;
mod plan;
mod resolve;
mod unify;

use std::cmp::Ordering;

use foldhash::HashMap;

use self::hints::NameHints;
use self::plan::{Knowledge, Plan, gather_knowledge};
pub(super) use self::resolve::{Resolved, resolve};
use self::unify::{Outcome, Unifier};
use super::best::Best;
use super::paths::PathFit;
use super::points;
use super::shelf::Shelf;
use crate::SearchOptions;
use crate::index::{ItemKey, Side, SignatureRow, sketch};
use crate::query::{Pattern, Term};
use crate::row::{How, Reason, Row};

/// About a quarter of a second's work, and ten times what listing a million items takes.
const STEPS_PER_QUERY: u64 = 40_000_000;

/// What all type searches of one query may spend.
pub(super) struct Budget<'a> {
    options: &'a SearchOptions,
    steps_left: u64,
    pub exhausted: bool,
}

impl<'a> Budget<'a> {
    pub fn new(options: &'a SearchOptions) -> Self {
        Self { options, steps_left: STEPS_PER_QUERY, exhausted: false }
    }
}

pub(super) struct TypeQuery<'a> {
    /// Resolved.
    pub pattern: &'a Pattern,
    pub name: Option<&'a str>,
    /// What this reading of the query adds to every row.
    pub base: PathFit,
}

pub(super) fn search(
    shelves: &[Shelf<'_>],
    query: &TypeQuery<'_>,
    budget: &mut Budget<'_>,
    best: &mut Best,
) {
    let TypeQuery { pattern, name, base } = *query;
    if pattern.is_empty() {
        return;
    }
    let hints = NameHints::new(pattern, name);
    let asked =
        (pattern.inputs.len(), pattern.inputs.iter().chain(&pattern.outputs).map(size).sum());
    let base = PathFit { points: base.points + points::SIGNATURE, ..base };
    let mut pass = |pattern: &Pattern, knowledge: Option<&Knowledge<'_>>, base: PathFit| {
        for shelf in shelves.iter().filter(|shelf| shelf.is_searched()) {
            let plan = Plan::new(shelf.index, pattern, knowledge);
            Walk {
                shelf,
                unifier: Unifier::new(&plan),
                hints: &hints,
                base,
                asked,
                declarations: HashMap::default(),
            }
            .run(budget, best);
        }
        best.tighten();
    };
    pass(pattern, None, base);

    // A loose match needs one type that fits as it is, and another to take liberties with.
    let terms = || pattern.inputs.iter().chain(&pattern.outputs);
    if terms().map(size).sum::<usize>() < 2 && terms().all(|term| term.path.is_empty()) {
        return;
    }
    let mut knowledge = Knowledge::default();
    gather_knowledge(shelves, &mut terms(), &mut knowledge);
    let variants =
        if pattern.has_arrow { derefs::variants(pattern, &knowledge) } else { Vec::new() };
    variants.iter().for_each(|(variant, _)| {
        gather_knowledge(shelves, &mut variant.inputs.iter(), &mut knowledge)
    });
    pass(pattern, Some(&knowledge), PathFit { points: base.points + points::LOOSE_FIT, ..base });
    for (variant, reason) in &variants {
        pass(
            variant,
            Some(&knowledge),
            PathFit { points: base.points + points::DEREF_INPUT, near: Some(*reason) },
        );
    }
}

fn size(term: &Term) -> usize {
    1 + term.bindings.len() + term.children().map(size).sum::<usize>()
}

/// One pass over the signatures of one bundle.
struct Walk<'a> {
    shelf: &'a Shelf<'a>,
    unifier: Unifier<'a>,
    hints: &'a NameHints,
    base: PathFit,
    /// The query's number of inputs and its size.
    asked: (usize, usize),
    /// For the signature of a trait's declaration: `None` if it does not match, else whether it is demoted.
    declarations: HashMap<u32, Option<bool>>,
}

impl Walk<'_> {
    fn run(mut self, budget: &mut Budget<'_>, best: &mut Best) {
        let plan = self.unifier.plan;
        let holds =
            |row: &SignatureRow, side: Side, bits: u64| row.sketches[side as usize] & bits == bits;
        let anchors = || {
            Side::BOTH.into_iter().flat_map(|side| plan.heads(side).map(move |head| (side, head)))
        };
        if !plan.is_loose() {
            let may_fit = |row: &SignatureRow| {
                Side::BOTH.into_iter().all(|side| holds(row, side, plan.sketches[side as usize]))
            };
            match plan.rarest {
                Some(postings) => self.walk(postings.iter().copied(), may_fit, budget, best),
                None => self.walk(0..plan.index.signatures().len() as u32, may_fit, budget, best),
            }
        } else {
            let mut heads = [0; 2];
            anchors()
                .for_each(|(side, head)| heads[side as usize] |= sketch::of_class(head.class_hash));
            let asked = plan.sides[Side::Input as usize].len();
            let most_inputs = if plan.sides[Side::Output as usize].is_empty() || asked == 0 {
                usize::MAX
            } else {
                asked + 1
            };
            let open = [sketch::PARAMETER | sketch::TRAIT, sketch::PARAMETER];
            let side_may_fit = |row: &SignatureRow, side: Side| {
                holds(row, side, heads[side as usize])
                    || row.sketches[side as usize] & open[side as usize] != 0
            };
            let may_fit = |row: &SignatureRow| {
                usize::from(row.inputs) <= most_inputs
                    && Side::BOTH.into_iter().all(|side| side_may_fit(row, side))
            };
            let mut walked: Vec<&[u32]> = Vec::new();
            for postings in anchors().map(|(side, head)| plan.postings(head, side)) {
                if !walked.iter().any(|&earlier| std::ptr::eq(earlier, postings)) {
                    self.walk(postings.iter().copied(), may_fit, budget, best);
                    walked.push(postings);
                }
            }
        }
        budget.exhausted |= self.unifier.gave_up;
        budget.steps_left = budget.steps_left.saturating_sub(self.unifier.steps_taken);
    }

    /// Tries signatures, which come best first, until none that is left can score high enough.
    fn walk(
        &mut self,
        signatures: impl Iterator<Item = u32>,
        may_fit: impl Fn(&SignatureRow) -> bool,
        budget: &mut Budget<'_>,
        best: &mut Best,
    ) {
        let rows = self.shelf.index.signatures();
        let most =
            self.base.points + SignatureRow::bulk(self.asked.0, self.asked.1) + self.hints.most();
        for signature in signatures {
            let row = &rows[signature as usize];
            if !best.wants(most + i32::from(row.promise)) {
                return;
            }
            if !may_fit(row) {
                continue;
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
            SignatureRow::bulk(inputs.abs_diff(self.asked.0), size.abs_diff(self.asked.1));
        let fit = self.base.points + outcome.points - mismatch
            + if demoted { points::NEEDS_ITS_OWN_RESULT } else { 0 };
        let loosely = self.unifier.plan.is_loose().then_some(Reason::LooseFit);
        let near = self.base.near.or(outcome.reason).or(loosely);
        for &item in shelf.index.signature_items().get(signature) {
            let key = &shelf.keys[item as usize];
            if !best.wants(fit + self.hints.most() + i32::from(key.importance)) {
                return;
            }
            let standing =
                if shelf.admits(key) { self.beside_declaration(key, row, demoted) } else { None };
            let Some(standing) = standing else { continue };
            let (fit, near) = (fit + standing.points, near.or(standing.near));
            let Some(for_name) = (if self.hints.is_empty() {
                Some(0)
            } else {
                self.hints.points(shelf.index.name(item))
            }) else {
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
    ) -> Option<PathFit> {
        let index = self.shelf.index;
        let signature = self
            .shelf
            .declaration(key)
            .map(|_| index.item_texts()[key.declaration as usize].signature);
        let Some((signature, declared)) =
            signature.and_then(|id| Some((id, index.signatures().get(id as usize)?)))
        else {
            return Some(PathFit::default());
        };
        let matched = self.declarations.get(&signature).copied().unwrap_or_else(|| {
            let matched = self.unifier.unify(declared).map(|_| self.is_demoted(declared));
            self.declarations.insert(signature, matched);
            matched
        });
        let Some(declaration_demoted) = matched else { return Some(PathFit::default()) };
        let sizes = if demoted && declaration_demoted {
            Ordering::Equal
        } else {
            declared.size.cmp(&row.size)
        };
        match declaration_demoted.cmp(&demoted).then(sizes) {
            Ordering::Greater => Some(PathFit::default()),
            Ordering::Equal if !key.has(ItemKey::REDUNDANT) => Some(PathFit {
                points: points::ALREADY_DECLARED,
                near: Some(Reason::Implementation),
            }),
            _ => None,
        }
    }
}
