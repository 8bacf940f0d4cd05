//! Decides whether a signature fits a query, by backtracking.
//!
//! What is left to match is a chain of [`Goal`]s on the call stack, and the types still on offer
//! are runs of one shared pool, so a match allocates nothing. Every function returns whether its
//! goal and all that follow it can be met, and leaves the state as it found it if they cannot.

use std::ops::Range;

use super::plan::{Plan, Role};
use crate::index::{Node, Side, SignatureRow};
use crate::limits::STEPS_PER_SIGNATURE;
use crate::row::Reason;
use crate::search::points;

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
}

/// Where in a signature a piece is being matched.
#[derive(Clone, Copy)]
pub(super) struct Place {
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
    Inside { piece: usize, node: u32, binding: usize },
}

pub(super) struct Then<'g> {
    pub goal: Goal,
    pub place: Place,
    pub next: Option<&'g Then<'g>>,
}

/// A concrete type of the query that stands in for one of the signature's type parameters.
#[derive(Clone, Copy)]
pub(super) struct Filling {
    pub parameter: u32,
    pub piece: usize,
    /// Whether anything speaks for this type, beyond that a parameter takes any.
    pub grounded: bool,
}

pub(super) struct Unifier<'a> {
    pub plan: &'a Plan<'a>,
    pub nodes: &'a [Node],
    pub row: SignatureRow,
    references: Range<u32>,
    pointers: Range<u32>,
    pool: Vec<u32>,
    /// For each parameter of the query, the signature's that it stands for.
    pub pairs: Vec<Option<u32>>,
    pub fillings: Vec<Filling>,
    pub outcome: Outcome,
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
            row: bytemuck::Zeroable::zeroed(),
            references: plan.index.types_named("reference"),
            pointers: plan.index.types_named("pointer"),
            pool: Vec::with_capacity(64),
            pairs: vec![None; plan.parameters.len()],
            fillings: Vec::new(),
            outcome: Outcome::default(),
            steps_left: 0,
            steps_taken: 0,
            gave_up: false,
        }
    }

    pub fn unify(&mut self, row: &SignatureRow) -> Option<Outcome> {
        self.attempt(row, |unifier| {
            let inputs = unifier.whole_side(Side::Input, unifier.plan.sides[0].clone());
            let outputs = unifier.whole_side(Side::Output, unifier.plan.sides[1].clone());
            unifier.solve(Some(&Then { next: Some(&outputs), ..inputs }))
        })
    }

    /// Whether one of the types that the query asks for is among the signature's inputs.
    pub fn takes_an_output(&mut self, row: &SignatureRow) -> bool {
        let plan = self.plan;
        let mut outputs = plan.sides[Side::Output as usize].clone();
        outputs.any(|piece| {
            let among_inputs = |unifier: &mut Self| {
                let goal = unifier.whole_side(Side::Input, piece..piece + 1);
                unifier.solve(Some(&goal))
            };
            !matches!(plan.pieces[piece].role, Role::Parameter(_))
                && self.attempt(row, among_inputs).is_some()
        })
    }

    fn attempt(
        &mut self,
        row: &SignatureRow,
        run: impl FnOnce(&mut Self) -> bool,
    ) -> Option<Outcome> {
        self.pool.clear();
        self.pairs.fill(None);
        self.fillings.clear();
        (self.row, self.outcome, self.steps_left) = (*row, Outcome::default(), STEPS_PER_SIGNATURE);
        let fits = run(self);
        self.steps_taken += u64::from(STEPS_PER_SIGNATURE - self.steps_left);
        self.gave_up |= self.steps_left == 0 && !fits;
        fits.then_some(self.outcome)
    }

    fn whole_side(&mut self, side: Side, pieces: Range<usize>) -> Then<'static> {
        let first = self.pool.len();
        self.pool.extend(self.row.side(side));
        Then {
            goal: Goal::Bag(pieces, first..self.pool.len()),
            place: Place { side, openings: 0, nested: false },
            next: None,
        }
    }

    pub fn solve(&mut self, then: Option<&Then<'_>>) -> bool {
        let Some(&Then { ref goal, place, next }) = then else {
            return self.fillings_are_grounded();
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
        place: Place,
        next: Option<&Then<'_>>,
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
                    Some(&Then { goal: Goal::Bag(others.clone(), left), place, next }),
                ) {
                    return true;
                }
                self.pool.truncate(top);
            }
        }
        let Some(deeper) = opened(place) else { return false };
        for at in first..offered.end {
            let node = self.pool[at];
            if self.can_open(node) {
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
        place: Place,
        next: Option<&Then<'_>>,
    ) -> bool {
        if offered.is_empty() {
            return false;
        }
        let (piece, node) = (pieces.start, self.pool[offered.start]);
        let rest = Then {
            goal: Goal::Sequence(piece + 1..pieces.end, offered.start + 1..offered.end),
            place,
            next,
        };
        if self.may_fit(piece, node) && self.fit(piece, node, place, Some(&rest)) {
            return true;
        }
        let Some(deeper) = opened(place).filter(|_| self.can_open(node)) else { return false };
        let top = self.pool.len();
        self.push_contents(node);
        let contents = top..self.pool.len();
        // Any one bound can stand for a type parameter, but only a wrapper's first content for the
        // wrapper.
        let fits =
            self.within(node, place, |unifier| match unifier.nodes[node as usize].parameter() {
                Some(_) => unifier.bag(piece..piece + 1, contents, top, deeper, Some(&rest)),
                None => unifier.sequence(piece..piece + 1, contents, deeper, Some(&rest)),
            });
        self.pool.truncate(top);
        fits
    }

    fn inside(
        &mut self,
        piece: usize,
        node: u32,
        binding: usize,
        place: Place,
        next: Option<&Then<'_>>,
    ) -> bool {
        let (plan, nodes, top) = (self.plan, self.nodes, self.pool.len());
        let (wanted, have) = (&plan.pieces[piece], nodes[node as usize]);
        let names = |asked: usize, at: u32| {
            nodes[at as usize].named().is_some_and(|name| plan.pieces[asked].stands_for(name))
        };
        let place = Place { nested: place.nested || wanted.role != Role::Reference, ..place };
        let fits = if binding < wanted.bindings.end {
            let Some(same) = have.bindings().find(|&at| names(binding, at)) else { return false };
            self.pool.extend(nodes[same as usize].arguments());
            let rest =
                Then { goal: Goal::Inside { piece, node, binding: binding + 1 }, place, next };
            let goal = Goal::Bag(plan.pieces[binding].arguments.clone(), top..self.pool.len());
            self.solve(Some(&Then { goal, place, next: Some(&rest) }))
        } else if wanted.arguments.is_empty() {
            self.solve(next)
        } else {
            let unasked = have
                .bindings()
                .filter(|&at| !wanted.bindings.clone().any(|asked| names(asked, at)));
            self.pool.extend(unasked.flat_map(|at| nodes[at as usize].arguments()));
            self.pool.extend(have.arguments());
            self.sequence(wanted.arguments.clone(), top..self.pool.len(), place, next)
        };
        self.pool.truncate(top);
        fits
    }

    /// A quick test that [`Unifier::fit`] is worth setting up for. Each call is one step.
    #[inline]
    fn may_fit(&mut self, piece: usize, node: u32) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        let (piece, node) = (&self.plan.pieces[piece], self.nodes[node as usize]);
        let is_loose = self.plan.is_loose();
        self.steps_left > 0
            && match (piece.role, node.named()) {
                (Role::Parameter(_), _) => node.parameter().is_some(),
                (Role::Anything, _) => true,
                (_, None) => is_loose,
                (role, Some(ty)) => {
                    piece.stands_for(ty)
                        || (is_loose && (node.is_trait() || role == Role::Reference))
                }
            }
    }

    pub fn fit(&mut self, piece: usize, node: u32, place: Place, next: Option<&Then<'_>>) -> bool {
        let (wanted, have) = (&self.plan.pieces[piece], self.nodes[node as usize]);
        let before = self.outcome;
        self.mark(node);
        let fits = match (wanted.role, have.parameter()) {
            (Role::Anything, _) => self.solve(next),
            (Role::Parameter(own), Some(parameter)) => self.pair(own, parameter, next),
            (Role::Parameter(_), None) => false,
            (Role::Type | Role::Reference, _) => {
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
    fn pair(&mut self, own: usize, parameter: u32, next: Option<&Then<'_>>) -> bool {
        if let Some(partner) = self.pairs[own] {
            return partner == parameter && self.solve(next);
        }
        if self.pairs.contains(&Some(parameter))
            || self.fillings.iter().any(|filling| filling.parameter == parameter)
        {
            return false;
        }
        self.pairs[own] = Some(parameter);
        let fits = self.solve(next);
        self.pairs[own] = None;
        fits
    }

    pub fn mark(&mut self, node: u32) {
        self.outcome.marks |= 1_u64.checked_shl(node - self.row.first_node).unwrap_or(0);
    }

    pub fn bounds(&self, parameter: u32) -> Range<u32> {
        self.row.bounds_of(parameter).map_or(0..0, |holder| self.nodes[holder as usize].arguments())
    }

    #[inline]
    fn can_open(&self, node: u32) -> bool {
        let node = self.nodes[node as usize];
        self.steps_left > 0
            && node
                .parameter()
                .map_or(node.is_transparent(), |parameter| !self.bounds(parameter).is_empty())
    }

    fn push_contents(&mut self, node: u32) {
        let (nodes, node) = (self.nodes, self.nodes[node as usize]);
        match node.parameter() {
            Some(parameter) => self.pool.extend(self.bounds(parameter)),
            None => {
                self.pool.extend(
                    node.bindings().flat_map(|binding| nodes[binding as usize].arguments()),
                );
                self.pool.extend(node.arguments());
            }
        }
    }

    /// Matches within an opened node. A type parameter is highlighted along with its bound; a
    /// wrapper is not.
    fn within(&mut self, node: u32, place: Place, run: impl FnOnce(&mut Self) -> bool) -> bool {
        if !run(self) {
            return false;
        }
        let opened = self.nodes[node as usize];
        if opened.parameter().is_some() {
            self.mark(node);
        }
        let is_one_of = |types: &Range<u32>| opened.named().is_some_and(|ty| types.contains(&ty));
        self.outcome.points += match place.side {
            _ if opened.named().is_none() => 0,
            Side::Input if is_one_of(&self.references) => 0,
            Side::Input => points::OPENED,
            Side::Output if is_one_of(&self.pointers) => points::OPENED,
            Side::Output if is_one_of(&self.references) => points::BORROWED_OUTPUT,
            Side::Output => 0,
        };
        true
    }
}

fn opened(place: Place) -> Option<Place> {
    (place.openings < MOST_OPENINGS).then_some(Place { openings: place.openings + 1, ..place })
}
