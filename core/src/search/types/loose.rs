//! The liberties that a loose match may take, each at a price: a concrete type fits a type
//! parameter or a trait that it implements, and a reference fits what it refers to.

use super::bounds::Verdict;
use super::unify::{Goals, Position, Substitution, Unifier};
use crate::index::{NodeIdx, Side};
use crate::library::matched::Reason;
use crate::weights;

impl Unifier<'_> {
    pub fn fit_loosely(
        &mut self,
        piece: usize,
        node: NodeIdx,
        place: Position,
        next: Option<&Goals<'_>>,
    ) -> bool {
        let referent = self.plan.referent(piece);
        let is_argument = place.side == Side::Input && !place.nested;
        if let Some(parameter) = self.nodes[node].parameter() {
            self.fill(parameter, piece, place, next)
        } else if !is_argument {
            place.side == Side::Output && self.fit_as_self(piece, node, next)
        } else if referent != piece {
            self.at_a_price(
                weights::signature::IGNORES_REFERENCE,
                Reason::IgnoresReference,
                |unifier| unifier.fit(referent, node, place, next),
            )
        } else {
            self.judge(piece, node) == Verdict::Meets
                && self.at_a_price(weights::signature::FITS_BOUND, Reason::FitsBound, |unifier| {
                    unifier.solve(next)
                })
        }
    }

    /// `SeedableRng::seed_from_u64` returns `Self`, and so any type that implements the trait.
    fn fit_as_self(&mut self, piece: usize, node: NodeIdx, next: Option<&Goals<'_>>) -> bool {
        self.outcome.own_trait.is_none()
            && self.judge(piece, node) == Verdict::Meets
            && self.at_a_price(weights::signature::FITS_BOUND, Reason::FitsBound, |unifier| {
                unifier.outcome.own_trait = unifier.nodes[node].named();
                unifier.solve(next)
            })
    }

    fn fill(
        &mut self,
        parameter: u32,
        piece: usize,
        place: Position,
        next: Option<&Goals<'_>>,
    ) -> bool {
        let (plan, pieces) = (self.plan, &self.plan.pieces);
        let (wanted, referent) = (&pieces[piece], plan.referent(piece));
        let earlier =
            self.substitutions.iter().find(|substitution| substitution.parameter == parameter);
        if !wanted.is_concrete
            || self.pairs.contains(&Some(parameter))
            || earlier.is_some_and(|substitution| pieces[substitution.piece].term != wanted.term)
        {
            return false;
        }
        let is_repeat = earlier.is_some();
        let (price, reason) =
            match self.bounds(parameter).map(|bound| self.judge(referent, bound)).max() {
                Some(Verdict::Fails) => return false,
                Some(Verdict::Meets) => (weights::signature::FITS_BOUND, Reason::FitsBound),
                Some(Verdict::Unknown) | None => {
                    (weights::signature::FITS_PARAMETER, Reason::FitsParameter)
                }
            };
        let price = if is_repeat { 0 } else { price };
        self.substitutions.push(Substitution {
            parameter,
            piece,
            grounded: place.nested || reason == Reason::FitsBound,
        });
        let fits = self.at_a_price(price, reason, |unifier| {
            if reason == Reason::FitsBound {
                for bound in unifier.bounds(parameter) {
                    unifier.mark(bound);
                }
            }
            unifier.solve(next)
        });
        self.substitutions.pop();
        fits
    }

    /// `T` takes any type, so that alone is no reason to list a function.
    pub fn substitutions_are_grounded(&self) -> bool {
        let is_grounded = |parameter| {
            self.substitutions.iter().any(|other| other.parameter == parameter && other.grounded)
        };
        self.substitutions.iter().all(|substitution| is_grounded(substitution.parameter))
    }

    pub fn at_a_price(
        &mut self,
        price: i32,
        reason: Reason,
        run: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        let before = self.outcome;
        self.outcome.points += price;
        self.outcome.reason =
            before.reason.filter(|&earlier| earlier == Reason::FitsBound).or(Some(reason));
        let fits = run(self);
        if !fits {
            self.outcome = before;
        }
        fits
    }
}
