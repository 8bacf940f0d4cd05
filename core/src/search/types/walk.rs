//! One pass over the signatures of one bundle: picks the candidates, has them unified, and offers
//! the items of those that fit.

use std::ops::Range;

use foldhash::HashMap;

use super::hints::NameHints;
use super::plan::{Plan, TermRole};
use super::unify::{Outcome, Unifier};
use crate::base::limits;
use crate::index::{Side, SignatureIdx, SignatureRecord, Sketch};
use crate::library::matched::{How, Match, Part, Reason};
use crate::model::{Kind, KindSet};
use crate::search::SearchOptions;
use crate::search::adjustment::Adjustment;
use crate::search::best::Best;
use crate::search::view::BundleView;
use crate::weights;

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
pub(super) struct QueryShape {
    pub inputs: usize,
    /// The number of types and bindings.
    pub size: usize,
    pub kinds: KindSet,
    pub hints: NameHints,
    /// Whether some function is made for just these types.
    pub has_exact_fit: bool,
    /// Whether only signatures that spell these types out count. Once a query's aliases have found
    /// their functions, those of other aliases for `u32` would be noise.
    pub is_literal: bool,
}

impl QueryShape {
    /// The most that a match can get besides its signature's ceiling.
    pub fn most(&self) -> i32 {
        weights::signature::bulk(self.inputs, self.size) + self.hints.most()
    }
}

pub(super) struct Walk<'a> {
    pub view: &'a BundleView<'a>,
    pub unifier: Unifier<'a>,
    pub shape: &'a QueryShape,
    base: Adjustment,
    /// What `fit_of_other` has found.
    pub others: HashMap<SignatureIdx, Option<bool>>,
}

impl<'a> Walk<'a> {
    pub fn new(
        view: &'a BundleView<'a>,
        plan: &'a Plan<'a>,
        shape: &'a QueryShape,
        base: Adjustment,
    ) -> Self {
        Self { view, unifier: Unifier::new(plan), shape, base, others: HashMap::default() }
    }

    pub fn run(mut self, budget: &mut Budget<'_>, best: &mut Best) {
        let plan = self.unifier.plan;
        let records = plan.index.signatures();
        let may_fit = |&signature: &SignatureIdx| {
            let sketches = records[signature].sketches;
            sketches[0].contains(plan.sketches[0]) && sketches[1].contains(plan.sketches[1])
        };
        match plan.rarest {
            _ if plan.is_loose() => self.run_loosely(budget, best),
            Some(postings) => self.walk(postings.iter().copied().filter(may_fit), budget, best),
            None => self.walk(records.positions().filter(may_fit), budget, best),
        }
        budget.exhausted |= self.unifier.gave_up;
        budget.steps_left = budget.steps_left.saturating_sub(self.unifier.steps_taken);
    }

    fn run_loosely(&mut self, budget: &mut Budget<'_>, best: &mut Best) {
        let plan = self.unifier.plan;
        let records = plan.index.signatures();
        let heads = Side::BOTH
            .map(|side| plan.heads(side).map(|head| Sketch::of(head.class)).collect::<Sketch>());
        // A type that is not in a signature needs a trait to fit, or a parameter that another term
        // grounds.
        let repeats_a_type = plan.pieces.iter().enumerate().any(|(at, piece)| {
            piece.role == TermRole::Type
                && piece.is_concrete
                && plan.pieces[..at].iter().any(|other| other.term == piece.term)
        });
        let open = if repeats_a_type { Sketch::TRAIT | Sketch::PARAMETER } else { Sketch::TRAIT };
        let is_one_sided = plan.sides.iter().any(Range::is_empty);
        let most_inputs = if is_one_sided { usize::MAX } else { self.shape.inputs + 1 };
        let may_fit = |&signature: &SignatureIdx| {
            let record = &records[signature];
            let side_may_fit = |(sketch, heads): (Sketch, Sketch)| {
                sketch.contains(heads) || sketch.intersects(open)
            };
            usize::from(record.inputs) <= most_inputs
                && record.sketches.into_iter().zip(heads).all(side_may_fit)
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
        signatures: impl Iterator<Item = SignatureIdx>,
        budget: &mut Budget<'_>,
        best: &mut Best,
    ) {
        let records = self.view.index.signatures();
        let most = self.base.points + self.shape.most();
        for signature in signatures {
            let record = &records[signature];
            if !best.wants(most + i32::from(record.ceiling)) {
                return;
            }

            if self.unifier.steps_taken >= budget.steps_left || budget.options.is_cancelled() {
                budget.exhausted |= !budget.options.is_cancelled();
                return;
            }
            if self.shape.is_literal && self.is_twin(signature) {
                continue;
            }
            let mut outcome = self.unifier.unify(record);
            if outcome.is_none()
                && !self.shape.is_literal
                && !self.unifier.plan.is_loose()
                && self.base.near.is_none_or(|near| near != Reason::Iterated)
                && best.wants(most + weights::signature::WRAPPED + i32::from(record.ceiling))
            {
                outcome = self.unifier.unify_within_wrappers(record);
            }
            if let Some(outcome) = outcome {
                self.offer_items(signature, record, outcome, best);
            }
        }
    }

    /// Whether a signature is another one with its type aliases written out.
    fn is_twin(&self, signature: SignatureIdx) -> bool {
        let index = self.view.index;
        let owner = index.signature_items().get(signature).first();
        owner.is_some_and(|&item| index.item_texts()[item].signature.get() != Some(signature))
    }

    fn offer_items(
        &mut self,
        signature: SignatureIdx,
        record: &SignatureRecord,
        outcome: Outcome,
        best: &mut Best,
    ) {
        let (view, demoted) = (self.view, self.is_demoted(record));
        let (inputs, size) = (usize::from(record.inputs), usize::from(record.size));
        let mismatch = weights::signature::bulk(
            inputs.abs_diff(self.shape.inputs),
            size.abs_diff(self.shape.size),
        );
        let fit = self.base.points + outcome.points - mismatch
            + self.for_generic(signature, outcome)
            + if demoted { weights::signature::NEEDS_ITS_OWN_RESULT } else { 0 };
        let loosely = self.unifier.plan.is_loose().then_some(Reason::LooseFit);
        let near = self.base.near.or(outcome.reason).or(loosely);
        for &item in view.index.signature_items().get(signature) {
            let key = &view.keys[item];
            if !best.wants(fit + self.shape.hints.most() + i32::from(key.importance)) {
                return;
            }
            if !self.shape.kinds.contains(key.kind()) {
                continue;
            }
            if let Some(own_trait) = outcome.own_trait
                && view.index.parent(item).map(|it| it.identity)
                    != Some(view.index.types()[own_trait].identity)
            {
                continue;
            }
            let standing = if view.admits(key) {
                self.beside_declaration(item, record, demoted)
            } else {
                None
            };
            let Some(standing) = standing else { continue };
            let (mut fit, mut near) =
                (fit + standing.points + self.beside_namesakes(item), near.or(standing.near));
            if self.is_twin(signature) {
                fit += weights::signature::THROUGH_ALIAS;
                near = near.or(Some(Reason::TypeAlias));
            }
            if key.kind() == Kind::AssociatedConstant {
                near = near.or(Some(Reason::ConstantOfType));
            }
            let Some(for_name) = self.shape.hints.points(|| view.index.name(item)) else {
                continue;
            };
            let for_kind =
                if key.kind().is_callable() { 0 } else { weights::signature::NOT_A_FUNCTION };
            best.offer(Match {
                marks: outcome.marks,
                part: Part::Signature(signature),
                near,
                ..view.matched(item, fit + for_name + for_kind, How::Signature)
            });
        }
    }

    fn for_generic(&self, signature: SignatureIdx, outcome: Outcome) -> i32 {
        let is_generic = match outcome.reason {
            Some(Reason::FitsParameter) => true,
            Some(Reason::FitsBound) => !self.is_about_an_input(signature),
            _ => false,
        };
        if is_generic && self.shape.has_exact_fit { weights::signature::BEHIND_EXACT } else { 0 }
    }

    /// Whether a signature names one of the query's inputs, as `str::parse` does, or is that of a
    /// trait's method, which an input that meets the trait has as its own.
    fn is_about_an_input(&self, signature: SignatureIdx) -> bool {
        let (plan, index) = (self.unifier.plan, self.view.index);
        let is_named = |input| plan.postings(input, Side::Input).binary_search(&signature).is_ok();
        let receiver = index.signatures()[signature].side(Side::Input).next();
        let is_of_trait = receiver.is_some_and(|at| index.nodes()[index.referent(at)].is_trait());
        self.shape.inputs > 0 && (is_of_trait || plan.heads(Side::Input).any(is_named))
    }

    /// Whether only a result was asked for, and the signature takes that type too, as `clone` does.
    pub fn is_demoted(&mut self, record: &SignatureRecord) -> bool {
        let plan = self.unifier.plan;
        plan.sides[Side::Input as usize].is_empty()
            && record.sketches[Side::Input as usize]
                .intersects(plan.sketches[Side::Output as usize])
            && self.unifier.takes_an_output(record)
    }
}
