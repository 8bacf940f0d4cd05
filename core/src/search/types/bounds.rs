//! Whether a type of the query meets a bound of a signature.

use super::plan::{TermRole, ty_of};
use super::unify::Unifier;
use crate::index::{Class, NodeIdx, TypeIdentity, TypeIdx, TypeRecord};
use crate::library::rust::{Evidence, Ty};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    /// Nothing speaks against the type, but nearly any other would do as well.
    Unknown,
    Meets,
    Fails,
}

/// A piece, and the heads of a bound, of its first argument and of that one's last.
pub(super) type VerdictKey = (usize, [Option<TypeIdx>; 3]);

impl Unifier<'_> {
    pub fn judge(&mut self, piece: usize, bound: NodeIdx) -> Verdict {
        let node = self.nodes[bound];
        if !node.is_trait() || self.plan.pieces[piece].role != TermRole::Type {
            return Verdict::Fails;
        }
        let argument = node.arguments().next().map(|at| self.nodes[at]);
        let inner = argument.and_then(|it| it.arguments().next_back()).map(|at| self.nodes[at]);
        let key = (piece, [Some(node), argument, inner].map(|node| node?.named()));
        let verdict = match self.verdicts.get(&key) {
            Some(&known) => known,
            None => {
                let verdict = self.judge_trait(piece, bound).unwrap_or(Verdict::Fails);
                *self.verdicts.entry(key).or_insert(verdict)
            }
        };
        if verdict == Verdict::Meets && !self.bindings_may_hold(piece, bound) {
            return Verdict::Fails;
        }
        verdict
    }

    fn judge_trait(&self, piece: usize, bound: NodeIdx) -> Option<Verdict> {
        let (index, loose) = (self.plan.index, self.plan.loose?);
        let ty = ty_of(self.plan.pieces[piece].term?, loose.known);
        let (wanted, name) = (Ty::at(index, bound, &[]), index.text(index.type_at(bound)?.name));
        let holds = |ty: &Ty, wanted: &Ty| loose.solver.holds(ty, wanted);
        // A query need not say whether a value is borrowed, and `Pattern` is for `&str` alone.
        let for_either = |holds: &dyn Fn(&Ty) -> Option<Evidence>| {
            let may_borrow = name == "Into" || loose.solver.has_impl_for(&ty, &wanted);
            holds(&ty).or_else(|| may_borrow.then(|| holds(&ty.clone().borrowed()))?)
        };
        let evidence = match (name, wanted.arguments()) {
            _ if ty.identities().is_empty() => None,
            // Where the query names the trait itself, the strict rules have spoken.
            _ if wanted.identities().iter().any(|it| ty.identities().contains(it)) => None,
            ("Any" | "Sized", _) => Some(Evidence::Trivial),
            // Spelled out, since the blanket impl of `Into` is known only where std is loaded.
            ("Into", [target @ Ty::Named { .. }]) => for_either(&|ty| {
                let is_same = ty.identities().iter().any(|it| target.identities().contains(it));
                let identities = vec![TypeIdentity::new("core::convert", "From")];
                let from =
                    Ty::Named { class: Class::of("from"), identities, arguments: vec![ty.clone()] };
                if is_same { Some(Evidence::Written) } else { holds(target, &from) }
            }),
            _ => for_either(&|ty| holds(ty, &wanted)),
        };
        // Every type is `Into` and `Borrow` something, so without knowing what, that says nothing.
        let is_vague = wanted.arguments().first() == Some(&Ty::Any);
        Some(match evidence {
            Some(Evidence::Written | Evidence::Blanket) if !is_vague => Verdict::Meets,
            Some(_) => Verdict::Unknown,
            // These have no members, so docs that list no impls have no trace of them.
            None if matches!(name, "Copy" | "Send" | "Sync" | "Unpin" | "Eq")
                && !loose.solver.knows_impls_of(&wanted) =>
            {
                Verdict::Unknown
            }
            None => Verdict::Fails,
        })
    }

    /// Nothing is known of an impl's associated types but the types that its members name.
    fn bindings_may_hold(&self, piece: usize, bound: NodeIdx) -> bool {
        let (index, piece) = (self.plan.index, &self.plan.pieces[piece]);
        let (Some(wanted), Some(facts)) = (index.type_at(bound), piece.facts) else { return false };
        let is_argument = |ty: &TypeRecord| {
            self.plan.pieces[piece.arguments.clone()].iter().any(|own| own.class == ty.class)
        };
        let values = self.nodes[bound].bindings().flat_map(|at| self.nodes[at].arguments());
        let mut types = values.filter_map(|at| index.type_at(at));
        types.all(|ty| is_argument(ty) || facts.impl_mentions(wanted, ty.class))
    }

    /// Whether one type parameter is a borrowed form of the other, as `Q` is in `K: Borrow<Q>`.
    pub fn are_interchangeable(&self, one: u32, other: u32) -> bool {
        let borrows_as = |owner: u32, borrowed: u32| {
            self.bounds(owner).any(|bound| {
                let name = self.plan.index.type_at(bound).map(|ty| self.plan.index.text(ty.name));
                matches!(name, Some("Borrow" | "Equivalent"))
                    && self.nodes[bound]
                        .arguments()
                        .any(|at| self.nodes[at].parameter() == Some(borrowed))
            })
        };
        borrows_as(one, other) || borrows_as(other, one)
    }
}
