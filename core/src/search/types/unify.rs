//! Decides whether a signature fits a query, by backtracking.
//!
//! Take the query `Option<T>, E -> Result<T, E>` and `fn ok_or<X>(self: Option<V>, err: X) ->
//! Result<V, X>`. Each term of the query is a *piece*, and each type of the signature a *node*.
//!
//! 1. The inputs are a bag, since their order is free: the pieces `Option<T>` and `E` against the
//!    nodes `Option<V>` and `X`. The last piece goes first. `E` is a type parameter, so it passes
//!    over `Option<V>` and pairs with `X`.
//! 2. What is left of the bag is `Option<T>` against `Option<V>`. The heads fit, so the goal is now
//!    inside them: their arguments in sequence. `T` pairs with `V`.
//! 3. The outputs are a second bag. Inside `Result`, `T` must meet `V` again, and `E` must meet `X`.
//!
//! Had the result been `Result<X, V>`, step 3 would fail, the pairs would be undone, and step 1
//! would go on to its other choice: to *open* `Option<V>`, which a query may skip, and pair `E`
//! with the `V` in it.
//!
//! What is left to match is a chain of [`Goal`]s on the call stack, and the types still on offer
//! are runs of one shared pool, so a match allocates nothing. Every function returns whether its
//! goal and all that follow it can be met, and leaves the state as it found it if they cannot.

use std::ops::Range;

use foldhash::HashMap;

use super::bounds::{Verdict, VerdictKey};
use super::plan::{Plan, TermRole};
use crate::base::limits::STEPS_PER_SIGNATURE;
use crate::index::{NodeIdx, Run, Side, SignatureRecord, TableView, TypeIdx, TypeNode};
use crate::library::matched::Reason;
use crate::weights;

/// Wrappers and bounds may be opened this many times in a row.
const MOST_OPENINGS: u8 = 4;

/// How a signature matched.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// The matched nodes, counted from the signature's first.
    pub marks: u64,
    /// Zero or less: the price of the wrappers opened and the liberties taken.
    pub points: i32,
    pub reason: Option<Reason>,
    /// A trait that was taken as `Self` in the result, which it is only for its own members.
    pub own_trait: Option<TypeIdx>,
}

/// Where in a signature a piece is being matched.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub side: Side,
    pub openings: u8,
    /// Whether it is an argument of a type that matched, other than a reference.
    pub nested: bool,
}

#[derive(Clone)]
pub(super) enum Goal {
    /// Each piece needs a type of its own from this run of the pool, in any order.
    Bag(Range<usize>, Range<usize>),
    /// The pieces must match the first types of this run of the pool, in order.
    Sequence(Range<usize>, Range<usize>),
    /// A piece's head fits a node, and its bindings from this one on and its arguments must too.
    Inside { piece: usize, node: NodeIdx, binding: usize },
}

/// A goal, and those to meet after it.
pub(super) struct Goals<'g> {
    pub goal: Goal,
    pub place: Position,
    pub next: Option<&'g Goals<'g>>,
}

/// A concrete type of the query that stands in for one of the signature's type parameters.
#[derive(Clone, Copy)]
pub(super) struct Substitution {
    pub parameter: u32,
    pub piece: usize,
    /// Whether anything speaks for this type, beyond that a parameter takes any.
    pub grounded: bool,
}

pub(super) struct Unifier<'a> {
    pub plan: &'a Plan<'a>,
    pub nodes: TableView<'a, NodeIdx, TypeNode>,
    pub record: SignatureRecord,
    references: Run<TypeIdx>,
    pointers: Run<TypeIdx>,
    pool: Vec<NodeIdx>,
    /// For each parameter of the query, the signature's that it stands for.
    pub pairs: Vec<Option<u32>>,
    pub substitutions: Vec<Substitution>,
    pub outcome: Outcome,
    pub verdicts: HashMap<VerdictKey, Verdict>,
    /// Whether a type may be looked for within any other, and not only within those that rustdoc
    /// sees through.
    opens_all: bool,
    steps_left: u32,
    /// Over all signatures.
    pub steps_taken: u64,
    pub gave_up: bool,
}

impl<'a> Unifier<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            nodes: plan.index.nodes(),
            record: bytemuck::Zeroable::zeroed(),
            references: plan.index.types_named("reference"),
            pointers: plan.index.types_named("pointer"),
            pool: Vec::with_capacity(64),
            pairs: vec![None; plan.parameters.len()],
            substitutions: Vec::new(),
            outcome: Outcome::default(),
            verdicts: HashMap::default(),
            opens_all: false,
            steps_left: 0,
            steps_taken: 0,
            gave_up: false,
        }
    }

    pub fn unify(&mut self, record: &SignatureRecord) -> Option<Outcome> {
        self.attempt(record, |unifier| {
            let inputs = unifier.whole_side(Side::Input, unifier.plan.sides[0].clone());
            let outputs = unifier.whole_side(Side::Output, unifier.plan.sides[1].clone());
            unifier.solve(Some(&Goals { next: Some(&outputs), ..inputs }))
        })
    }

    /// For a signature that does not fit otherwise: `-> Ticket` then fits `-> Vec<Ticket>`.
    pub fn unify_within_wrappers(&mut self, record: &SignatureRecord) -> Option<Outcome> {
        self.opens_all = true;
        let outcome = self.unify(record);
        self.opens_all = false;
        outcome
    }

    /// Whether one of the types that the query asks for is among the signature's inputs.
    pub fn takes_an_output(&mut self, record: &SignatureRecord) -> bool {
        let plan = self.plan;
        let mut outputs = plan.sides[Side::Output as usize].clone();
        outputs.any(|piece| {
            let among_inputs = |unifier: &mut Self| {
                let goal = unifier.whole_side(Side::Input, piece..piece + 1);
                unifier.solve(Some(&goal))
            };
            !matches!(plan.pieces[piece].role, TermRole::Parameter(_))
                && self.attempt(record, among_inputs).is_some()
        })
    }

    fn attempt(
        &mut self,
        record: &SignatureRecord,
        run: impl FnOnce(&mut Self) -> bool,
    ) -> Option<Outcome> {
        self.pool.clear();
        self.pairs.fill(None);
        self.substitutions.clear();
        self.record = *record;
        self.outcome = Outcome::default();
        self.steps_left = STEPS_PER_SIGNATURE;
        let fits = run(self);
        self.steps_taken += u64::from(STEPS_PER_SIGNATURE - self.steps_left);
        self.gave_up |= self.steps_left == 0 && !fits;
        fits.then_some(self.outcome)
    }

    fn whole_side(&mut self, side: Side, pieces: Range<usize>) -> Goals<'static> {
        let first = self.pool.len();
        self.pool.extend(self.record.side(side));
        Goals {
            goal: Goal::Bag(pieces, first..self.pool.len()),
            place: Position { side, openings: 0, nested: false },
            next: None,
        }
    }

    pub fn solve(&mut self, then: Option<&Goals<'_>>) -> bool {
        let Some(&Goals { ref goal, place, next }) = then else {
            return self.substitutions_are_grounded();
        };
        match goal.clone() {
            Goal::Bag(pieces, _) | Goal::Sequence(pieces, _) if pieces.is_empty() => {
                self.solve(next)
            }
            Goal::Bag(pieces, offered) => {
                self.bag(pieces, offered.clone(), offered.start, place, next)
            }
            Goal::Sequence(pieces, offered) => self.sequence(pieces, offered, place, next),
            Goal::Inside { piece, node, binding } => self.inside(piece, node, binding, place, next),
        }
    }

    /// Finds a type for the last piece among those from `first` on, as it stands or within it.
    fn bag(
        &mut self,
        pieces: Range<usize>,
        offered: Range<usize>,
        first: usize,
        place: Position,
        next: Option<&Goals<'_>>,
    ) -> bool {
        let (piece, others) = (pieces.end - 1, pieces.start..pieces.end - 1);
        let top = self.pool.len();
        for at in first..offered.end {
            if self.may_fit(piece, self.pool[at]) {
                let left = self.copy_without(&offered, at, &others);
                if self.fit(
                    piece,
                    self.pool[at],
                    place,
                    Some(&Goals { goal: Goal::Bag(others.clone(), left), place, next }),
                ) {
                    return true;
                }
                self.pool.truncate(top);
            }
        }
        let Some(deeper) = opened(place) else { return false };
        for at in first..offered.end {
            let node = self.pool[at];
            if self.can_open(piece, node) {
                let left = self.copy_without(&offered, at, &others);
                self.push_contents(node);
                if self.within(node, place, |unifier| {
                    unifier.bag(pieces.clone(), top..unifier.pool.len(), left.end, deeper, next)
                }) {
                    return true;
                }
                self.pool.truncate(top);
            }
        }
        false
    }

    /// The types that stay on offer once the one at `taken` is gone, if any piece still needs one.
    fn copy_without(
        &mut self,
        offered: &Range<usize>,
        taken: usize,
        pieces: &Range<usize>,
    ) -> Range<usize> {
        let first = self.pool.len();
        if !pieces.is_empty() {
            self.pool.extend_from_within(offered.start..taken);
            self.pool.extend_from_within(taken + 1..offered.end);
        }
        first..self.pool.len()
    }

    fn sequence(
        &mut self,
        pieces: Range<usize>,
        offered: Range<usize>,
        place: Position,
        next: Option<&Goals<'_>>,
    ) -> bool {
        if offered.is_empty() {
            return false;
        }
        let (piece, node) = (pieces.start, self.pool[offered.start]);
        let rest = Goals {
            goal: Goal::Sequence(piece + 1..pieces.end, offered.start + 1..offered.end),
            place,
            next,
        };
        if self.may_fit(piece, node) && self.fit(piece, node, place, Some(&rest)) {
            return true;
        }
        let Some(deeper) = opened(place).filter(|_| self.can_open(piece, node)) else {
            return false;
        };
        let top = self.pool.len();
        self.push_contents(node);
        let contents = top..self.pool.len();
        // Any one bound can stand for a type parameter, but only a wrapper's first content for the
        // wrapper.
        let fits = self.within(node, place, |unifier| match unifier.nodes[node].parameter() {
            Some(_) => unifier.bag(piece..piece + 1, contents, top, deeper, Some(&rest)),
            None => unifier.sequence(piece..piece + 1, contents, deeper, Some(&rest)),
        });
        self.pool.truncate(top);
        fits
    }

    fn inside(
        &mut self,
        piece: usize,
        node: NodeIdx,
        binding: usize,
        place: Position,
        next: Option<&Goals<'_>>,
    ) -> bool {
        let (plan, nodes, top) = (self.plan, self.nodes, self.pool.len());
        let (wanted, have) = (&plan.pieces[piece], nodes[node]);
        let names = |asked: usize, at: NodeIdx| {
            nodes[at].named().is_some_and(|name| plan.pieces[asked].stands_for(name))
        };
        let place =
            Position { nested: place.nested || wanted.role != TermRole::Reference, ..place };
        let fits = if binding < wanted.bindings.end {
            let Some(same) = have.bindings().find(|&at| names(binding, at)) else { return false };
            self.pool.extend(nodes[same].arguments());
            let rest =
                Goals { goal: Goal::Inside { piece, node, binding: binding + 1 }, place, next };
            let goal = Goal::Bag(plan.pieces[binding].arguments.clone(), top..self.pool.len());
            self.solve(Some(&Goals { goal, place, next: Some(&rest) }))
        } else if wanted.arguments.is_empty() {
            self.solve(next)
        } else {
            let unasked = have
                .bindings()
                .filter(|&at| !wanted.bindings.clone().any(|asked| names(asked, at)));
            self.pool.extend(unasked.flat_map(|at| nodes[at].arguments()));
            self.pool.extend(have.arguments());
            self.sequence(wanted.arguments.clone(), top..self.pool.len(), place, next)
        };
        self.pool.truncate(top);
        fits
    }

    /// A quick test that [`Unifier::fit`] is worth setting up for. Each call is one step.
    #[inline]
    fn may_fit(&mut self, piece: usize, node: NodeIdx) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        let (piece, node) = (&self.plan.pieces[piece], self.nodes[node]);
        let is_loose = self.plan.is_loose();
        self.steps_left > 0
            && match (piece.role, node.named()) {
                (TermRole::Parameter(_), _) => node.parameter().is_some(),
                (TermRole::Anything, _) => true,
                (_, None) => is_loose,
                (role, Some(ty)) => {
                    piece.stands_for(ty)
                        || (is_loose && (node.is_trait() || role == TermRole::Reference))
                }
            }
    }

    pub fn fit(
        &mut self,
        piece: usize,
        node: NodeIdx,
        place: Position,
        next: Option<&Goals<'_>>,
    ) -> bool {
        let (wanted, have) = (&self.plan.pieces[piece], self.nodes[node]);
        let before = self.outcome;
        self.mark(node);
        let fits = match (wanted.role, have.parameter()) {
            (TermRole::Anything, _) => self.solve(next),
            (TermRole::Parameter(own), Some(parameter)) => self.pair(own, parameter, next),
            (TermRole::Parameter(_), None) => false,
            (TermRole::Type | TermRole::Reference, _) => {
                (have.named().is_some_and(|ty| wanted.stands_for(ty))
                    && self.inside(piece, node, wanted.bindings.start, place, next))
                    || (self.plan.is_loose() && self.fit_loosely(piece, node, place, next))
            }
        };
        if !fits {
            self.outcome = before;
        }
        fits
    }

    /// Type parameters pair off one to one.
    fn pair(&mut self, own: usize, parameter: u32, next: Option<&Goals<'_>>) -> bool {
        if let Some(partner) = self.pairs[own] {
            if partner == parameter {
                return self.solve(next);
            }
            let price = weights::signature::FITS_BOUND;
            return self.plan.is_loose()
                && self.are_interchangeable(partner, parameter)
                && self.at_a_price(price, Reason::FitsBound, |unifier| unifier.solve(next));
        }
        if self.pairs.contains(&Some(parameter))
            || self.substitutions.iter().any(|substitution| substitution.parameter == parameter)
        {
            return false;
        }
        self.pairs[own] = Some(parameter);
        let fits = self.solve(next);
        self.pairs[own] = None;
        fits
    }

    pub fn mark(&mut self, node: NodeIdx) {
        self.outcome.marks |= self.record.mark_of(node);
    }

    pub fn bounds(&self, parameter: u32) -> Run<NodeIdx> {
        self.record
            .bounds_of(parameter)
            .map_or(Run::default(), |holder| self.nodes[holder].arguments())
    }

    #[inline]
    fn can_open(&self, piece: usize, node: NodeIdx) -> bool {
        let node = self.nodes[node];
        if self.steps_left == 0 {
            return false;
        }
        match node.parameter() {
            Some(parameter) => !self.bounds(parameter).is_empty(),
            None if node.is_transparent() => true,
            None => {
                self.opens_all
                    && !node.children().is_empty()
                    && matches!(self.plan.pieces[piece].role, TermRole::Type | TermRole::Reference)
            }
        }
    }

    fn push_contents(&mut self, node: NodeIdx) {
        let (nodes, node) = (self.nodes, self.nodes[node]);
        match node.parameter() {
            Some(parameter) => self.pool.extend(self.bounds(parameter)),
            None => {
                self.pool.extend(node.bindings().flat_map(|binding| nodes[binding].arguments()));
                self.pool.extend(node.arguments());
            }
        }
    }

    /// Matches within an opened node. A type parameter is highlighted along with its bound; a
    /// wrapper is not.
    fn within(
        &mut self,
        node: NodeIdx,
        place: Position,
        run: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        if !run(self) {
            return false;
        }
        let opened = self.nodes[node];
        if opened.parameter().is_some() {
            self.mark(node);
        }
        if opened.named().is_some() && !opened.is_transparent() {
            self.outcome.points += weights::signature::WRAPPED;
            self.outcome.reason = Some(Reason::Wrapped);
            return true;
        }
        let is_one_of = |types: &Run<TypeIdx>| opened.named().is_some_and(|ty| types.contains(ty));
        self.outcome.points += match place.side {
            _ if opened.named().is_none() => 0,
            Side::Input if is_one_of(&self.references) => 0,
            Side::Input => weights::signature::OPENED,
            Side::Output if is_one_of(&self.pointers) => weights::signature::OPENED,
            Side::Output if is_one_of(&self.references) => weights::signature::BORROWED_OUTPUT,
            Side::Output => 0,
        };
        true
    }
}

fn opened(place: Position) -> Option<Position> {
    (place.openings < MOST_OPENINGS).then_some(Position { openings: place.openings + 1, ..place })
}
