//! Decides whether a type implements a trait, from the impls of all loaded docs.
//!
//! `Vec` has `par_iter` because of `impl<I> IntoParallelRefIterator for I where &I:
//! IntoParallelIterator`. Its type matches with `I` as `Vec`, which leaves the condition `&Vec:
//! IntoParallelIterator`. The impl for `&Vec<T>` meets that if `T: Sync`, and since nothing was said
//! of `T`, that is granted. Associated types are not followed.

use std::cell::Cell;

use crate::base::limits;
use crate::base::sorted::equal_run;
use crate::index::directory::Topic;
use crate::index::{Class, ImplRecord, Index, NodeIdx, TypeIdentity};
use crate::library::Library;
use crate::model::ImplSort;

/// A type or a trait, apart from any one index.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ty {
    /// Whatever suits.
    Any,
    /// A type parameter of a query: it meets any bound, but is no type other than itself.
    Parameter(String),
    /// One of several types that have a name. Arguments that are left out are [`Ty::Any`].
    Named { class: Class, identities: Vec<TypeIdentity>, arguments: Vec<Ty> },
}

/// Why a type implements a trait, from the least telling reason on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// Every type does, or nothing is known of this one.
    Trivial,
    /// The compiler found that it does, as with `Send`.
    Automatic,
    /// A blanket impl's conditions hold for it.
    Blanket,
    Written,
}

impl Ty {
    /// The type at a node, with `bound` for its type parameters.
    pub fn at(index: &Index, at: NodeIdx, bound: &[Ty]) -> Ty {
        let node = index.nodes()[at];
        if let Some(parameter) = node.parameter() {
            return bound.get(parameter as usize).cloned().unwrap_or(Ty::Any);
        }
        let Some(ty) = index.type_at(at) else { return Ty::Any };
        let arguments = node.arguments().map(|argument| Ty::at(index, argument, bound)).collect();
        Ty::Named { class: ty.class, identities: vec![ty.identity], arguments }
    }

    pub fn plain(class: Class, identities: Vec<TypeIdentity>) -> Ty {
        Ty::Named { class, identities, arguments: Vec::new() }
    }

    /// A shared reference to it.
    pub fn borrowed(self) -> Ty {
        let identities = vec![TypeIdentity::new("", "reference")];
        Ty::Named { class: Class::of("reference"), identities, arguments: vec![self] }
    }

    pub fn identities(&self) -> &[TypeIdentity] {
        match self {
            Ty::Named { identities, .. } => identities,
            _ => &[],
        }
    }

    pub fn arguments(&self) -> &[Ty] {
        match self {
            Ty::Named { arguments, .. } => arguments,
            _ => &[],
        }
    }

    /// What it refers to, through any references.
    pub fn referent(&self) -> &Ty {
        match self {
            Ty::Named { class, arguments, .. } if *class == Class::of("reference") => {
                arguments.last().map_or(self, Ty::referent)
            }
            _ => self,
        }
    }

    fn may_equal(&self, other: &Ty) -> bool {
        match (self, other) {
            (Ty::Any, _) | (_, Ty::Any) => true,
            (Ty::Named { .. }, Ty::Named { .. }) => {
                self.identities().iter().any(|it| other.identities().contains(it))
                    && self.arguments().iter().zip(other.arguments()).all(|(a, b)| a.may_equal(b))
            }
            _ => self == other,
        }
    }

    fn size(&self) -> usize {
        1 + self.arguments().iter().map(Ty::size).sum::<usize>()
    }
}

pub(crate) struct TraitSolver<'a> {
    library: &'a Library,
    steps_left: Cell<u32>,
}

impl<'a> TraitSolver<'a> {
    pub fn new(library: &'a Library) -> Self {
        Self { library, steps_left: Cell::new(0) }
    }

    /// `None` unless an impl is known by which the type meets the bound.
    pub fn holds(&self, ty: &Ty, bound: &Ty) -> Option<Evidence> {
        self.steps_left.set(limits::IMPL_STEPS);
        self.prove(ty, bound, 0)
    }

    /// Whether an impl is one of this trait for this type, conditions included. `implementor` is the
    /// impl's own type, or what that refers to.
    pub fn applies(
        &self,
        (index, record): (&Index, &ImplRecord),
        implementor: NodeIdx,
        ty: &Ty,
        bound: &Ty,
    ) -> bool {
        self.steps_left.set(limits::IMPL_STEPS);
        self.try_impl((index, record), implementor, ty, bound, 0)
    }

    /// Whether any impl of the trait is for the type or a reference to it, whatever its conditions.
    pub fn has_impl_for(&self, ty: &Ty, bound: &Ty) -> bool {
        !self.candidates(ty.identities(), bound).is_empty()
    }

    pub fn knows_impls_of(&self, bound: &Ty) -> bool {
        let has_impls =
            |index: &Index| bound.identities().iter().any(|&it| !index.impls_of(it).is_empty());
        self.library.indexes().any(|(_, index)| has_impls(index))
    }

    fn knowing(&self, topics: impl Iterator<Item = Topic>) -> impl Iterator<Item = &'a Index> {
        let (library, bundles) = (self.library, self.library.knowing(topics));
        (0..bundles.len()).map(move |at| library.index(bundles[at]))
    }

    /// The indexes that may have an impl of the trait for one of the types, or a trace of it.
    fn with_impls(&self, types: &[TypeIdentity], bound: &Ty) -> impl Iterator<Item = &'a Index> {
        self.knowing(types.iter().flat_map(|&implementor| {
            bound.identities().iter().map(move |&it| Topic::impl_of(it, implementor))
        }))
    }

    fn prove(&self, ty: &Ty, bound: &Ty, depth: usize) -> Option<Evidence> {
        self.steps_left.set(self.steps_left.get().checked_sub(1)?);
        if depth > limits::IMPL_DEPTH || ty.size() + bound.size() > limits::QUERY_TERMS {
            return None;
        }
        if ty.identities().is_empty() || bound.identities().is_empty() {
            return Some(Evidence::Trivial);
        }
        // A trait stands for any type that implements it.
        if ty.may_equal(bound) {
            return Some(Evidence::Written);
        }
        let mut own = self.candidates(ty.referent().identities(), bound);
        let is_unlisted = own.is_empty();
        if ty.referent() != ty {
            own.extend(self.candidates(ty.identities(), bound));
        }
        let applies = |&(index, record): &(&Index, &ImplRecord)| {
            self.try_impl((index, record), record.implementor_node(), ty, bound, depth)
        };
        let is_positive = |(_, record): &(&Index, &ImplRecord)| record.sort() != ImplSort::Negative;
        if let Some((_, record)) = own.into_iter().filter(is_positive).find(applies) {
            let is_automatic = record.sort() == ImplSort::Automatic;
            return Some(if is_automatic { Evidence::Automatic } else { Evidence::Written });
        }
        if self.through_supertraits(ty, bound, depth) {
            return Some(Evidence::Written);
        }
        let blankets = self.candidates(&[TypeIdentity::ANY], bound);
        if let Some((_, record)) = blankets.iter().copied().filter(is_positive).find(applies) {
            let is_for_all = record.condition_count == 0 && bound.arguments().is_empty();
            return Some(if is_for_all { Evidence::Trivial } else { Evidence::Blanket });
        }
        (is_unlisted && blankets.is_empty() && self.has_trace(ty.referent(), bound))
            .then_some(Evidence::Written)
    }

    fn candidates(&self, types: &[TypeIdentity], bound: &Ty) -> Vec<(&'a Index, &'a ImplRecord)> {
        let mut candidates = Vec::new();
        for index in self.with_impls(types, bound) {
            for &implementor in types {
                for &implemented in bound.identities() {
                    let run = index.impls_for(implementor, Some(implemented));
                    candidates.extend(index.impls().slice(run).iter().map(|it| (index, it)));
                }
            }
        }
        candidates
    }

    fn through_supertraits(&self, ty: &Ty, bound: &Ty, depth: usize) -> bool {
        self.knowing(ty.identities().iter().copied().map(Topic::supertraits_of)).any(|index| {
            let mut records = ty.identities().iter().flat_map(|&it| index.supertraits_of(it));
            records.any(|record| {
                let above = Ty::at(index, record.trait_node(), &[]);
                self.prove(&above, bound, depth + 1) == Some(Evidence::Written)
            })
        })
    }

    fn try_impl(
        &self,
        (index, record): (&Index, &ImplRecord),
        implementor: NodeIdx,
        ty: &Ty,
        bound: &Ty,
        depth: usize,
    ) -> bool {
        let mut parameters = Vec::new();
        if !bind(index, implementor, ty, &mut parameters) {
            return false;
        }
        let mut written = index.nodes()[record.trait_node()].arguments();
        for argument in bound.arguments() {
            let fits = match written.next() {
                Some(node) => bind(index, node, argument, &mut parameters),
                // A trait's argument that an impl leaves out is `Self`, as in `impl Add for u8`.
                None => bind(index, implementor, argument, &mut parameters),
            };
            if !fits {
                return false;
            }
        }
        record.conditions().all(|(subject, wanted)| {
            let [subject, wanted] = [subject, wanted].map(|at| Ty::at(index, at, &parameters));
            self.prove(&subject, &wanted, depth + 1).is_some()
        })
    }

    /// Whether the type has members of such an impl, for docs that list no impls.
    fn has_trace(&self, ty: &Ty, bound: &Ty) -> bool {
        let mention = match bound.arguments().first().map(Ty::referent) {
            Some(argument @ Ty::Named { class, .. }) if !argument.may_equal(ty) => *class,
            _ => Class::NAMELESS,
        };
        self.with_impls(ty.identities(), bound).any(|index| {
            ty.identities().iter().any(|&implementor| {
                let traces = index.impl_traces_of(implementor);
                bound.identities().iter().any(|implemented| {
                    let wanted = (implemented.short(), mention);
                    !equal_run(traces, wanted, |it| (it.implemented, it.mention)).is_empty()
                })
            })
        })
    }
}

/// Matches a type of an impl against `ty`, and notes what the impl's parameters then are.
fn bind(index: &Index, at: NodeIdx, ty: &Ty, parameters: &mut Vec<Ty>) -> bool {
    let node = index.nodes()[at];
    if let Some(parameter) = node.parameter().map(|number| number as usize) {
        if parameter >= limits::SIGNATURE_SIZE {
            return false;
        }
        if parameters.len() <= parameter {
            parameters.resize(parameter + 1, Ty::Any);
        }
        if parameters[parameter] == Ty::Any {
            parameters[parameter] = ty.clone();
        }
        return parameters[parameter].may_equal(ty);
    }
    let Some(own) = index.type_at(at).filter(|_| *ty != Ty::Any) else { return true };
    // `&mut T` has one argument more than `&T`, and a tuple has as many as it has.
    let is_counted = [Class::of("reference"), Class::of("tuple")].contains(&own.class);
    // An impl for tuples of any length has none.
    let counts_agree = ty.arguments().is_empty()
        || node.arguments().is_empty()
        || ty.arguments().len() == node.arguments().len();
    ty.identities().contains(&own.identity)
        && (!is_counted || counts_agree)
        && node.arguments().zip(ty.arguments()).all(|(at, ty)| bind(index, at, ty, parameters))
}
