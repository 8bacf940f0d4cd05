//! The liberties that a loose match may take, each at a price: a concrete type fits a type
//! parameter or a trait that it implements, and a reference fits what it refers to.

use super::plan::{Piece, Role};
use super::unify::{Filling, Place, Then, Unifier};
use crate::index::{Side, TypeRow};
use crate::row::Reason;
use crate::search::points;

/// What is known of whether a type meets a bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// Marker traits such as `Send` have no members, so the index says nothing of them.
    Unknown,
    Meets,
    Fails,
}

impl Unifier<'_> {
    pub fn fit_loosely(
        &mut self,
        piece: usize,
        node: u32,
        place: Place,
        next: Option<&Then<'_>>,
    ) -> bool {
        let referent = self.plan.referent(piece);
        let is_argument = place.side == Side::Input && !place.nested;
        if let Some(parameter) = self.nodes[node as usize].parameter() {
            self.fill(parameter, piece, place, next)
        } else if !is_argument {
            false
        } else if referent != piece {
            self.at_a_price(points::IGNORES_REFERENCE, Reason::IgnoresReference, |unifier| {
                unifier.fit(referent, node, place, next)
            })
        } else {
            self.judge(&self.plan.pieces[piece], node) == Verdict::Meets
                && self.at_a_price(points::FITS_BOUND, Reason::FitsBound, |unifier| {
                    unifier.solve(next)
                })
        }
    }

    fn fill(
        &mut self,
        parameter: u32,
        piece: usize,
        place: Place,
        next: Option<&Then<'_>>,
    ) -> bool {
        let pieces = &self.plan.pieces;
        let (wanted, referent) = (&pieces[piece], &pieces[self.plan.referent(piece)]);
        let earlier = self.fillings.iter().find(|filling| filling.parameter == parameter);
        if !wanted.is_concrete
            || self.pairs.contains(&Some(parameter))
            || earlier.is_some_and(|filling| pieces[filling.piece].term != wanted.term)
        {
            return false;
        }
        let (price, reason) =
            match self.bounds(parameter).map(|bound| self.judge(referent, bound)).max() {
                Some(Verdict::Fails) => return false,
                Some(Verdict::Meets) => (points::FITS_BOUND, Reason::FitsBound),
                Some(Verdict::Unknown) | None => (points::FITS_PARAMETER, Reason::FitsParameter),
            };
        let price = if earlier.is_some() { 0 } else { price };
        self.fillings.push(Filling {
            parameter,
            piece,
            grounded: place.nested || reason == Reason::FitsBound,
        });
        let fits = self.at_a_price(price, reason, |unifier| {
            unifier
                .bounds(parameter)
                .filter(|_| reason == Reason::FitsBound)
                .for_each(|bound| unifier.mark(bound));
            unifier.solve(next)
        });
        self.fillings.pop();
        fits
    }

    /// `T` takes any type, so that alone is no reason to list a function.
    pub fn fillings_are_grounded(&self) -> bool {
        let is_grounded = |parameter| {
            self.fillings.iter().any(|other| other.parameter == parameter && other.grounded)
        };
        self.fillings.iter().all(|filling| is_grounded(filling.parameter))
    }

    fn at_a_price(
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

    fn judge(&self, piece: &Piece<'_>, bound: u32) -> Verdict {
        let index = self.plan.index;
        let type_at =
            |node: u32| self.nodes[node as usize].named().map(|id| &index.types()[id as usize]);
        let (Some(wanted), Some(facts), Role::Type) = (type_at(bound), piece.facts, piece.role)
        else {
            return Verdict::Fails;
        };
        if !self.nodes[bound as usize].is_trait() {
            return Verdict::Fails;
        }
        let first_argument = self.nodes[bound as usize].arguments().next();
        let argument = first_argument
            .filter(|&node| !self.nodes[node as usize].is_transparent())
            .and_then(type_at);
        let name = || index.texts().get(wanted.name);
        // Every type is `Any`, so that speaks for none.
        if name() == b"Any" {
            return Verdict::Unknown;
        }
        let meets = match argument {
            Some(target) if name() == b"Into" => {
                facts.is(target.identity) || facts.converts_into(piece.class_hash, index, target)
            }
            // Every type is `Into` and `Borrow` something, so without knowing what, that says
            // nothing.
            None if first_argument.is_some() => {
                return if facts.implements(wanted, None) {
                    Verdict::Unknown
                } else {
                    Verdict::Fails
                };
            }
            _ => facts.implements(
                wanted,
                argument.filter(|ty| !facts.is(ty.identity)).map(|ty| ty.class_hash),
            ),
        };
        // Nothing is known of an impl's associated types but the types that its signatures name.
        let mut bound_to = self.nodes[bound as usize]
            .bindings()
            .flat_map(|at| self.nodes[at as usize].arguments())
            .filter_map(type_at);
        let is_argument = |ty: &TypeRow| {
            self.plan.pieces[piece.arguments.clone()]
                .iter()
                .any(|own| own.class_hash == ty.class_hash)
        };
        let meets = meets
            && bound_to.all(|ty| is_argument(ty) || facts.implements(wanted, Some(ty.class_hash)));
        let is_marker = wanted.flags & TypeRow::IMPLEMENTED == 0
            && matches!(name(), b"Sized" | b"Copy" | b"Send" | b"Sync" | b"Unpin" | b"Eq");
        match (meets, is_marker) {
            (true, _) => Verdict::Meets,
            (false, true) => Verdict::Unknown,
            (false, false) => Verdict::Fails,
        }
    }
}
