//! A resolved pattern in the terms of one bundle: flat, with each name as a set of that bundle's
//! types.

use std::ops::Range;

use foldhash::HashMap;

use super::resolve::{is_bare, is_meant, meant_by};
use crate::index::{
    Class, Idx, Index, Run, Side, SignatureIdx, Sketch, TypeIdentity, TypeIdx, TypeRecord,
};
use crate::library::rust::{TraitSolver, Ty};
use crate::model::Kind;
use crate::query::{Form, Pattern, Term};
use crate::search::facts::TypeFacts;
use crate::search::view::BundleView;
use crate::weights::signature::NAMESAKE_MARGIN;

/// The facts of each type that a pattern names.
pub(super) type FactsByName<'a> = HashMap<String, TypeFacts<'a>>;

/// What a loose match goes by.
#[derive(Clone, Copy)]
pub(super) struct Liberties<'a> {
    pub known: &'a FactsByName<'a>,
    pub solver: &'a TraitSolver<'a>,
}

/// A term as a type, with the types that each name is likeliest to mean.
pub(super) fn ty_of(term: &Term, known: &FactsByName<'_>) -> Ty {
    let identities = match known.get(&term.name) {
        _ if term.is_reference() => vec![TypeIdentity::new("", "reference")],
        _ if term.name == "_" => return Ty::Any,
        Some(facts) if !is_bare(term) || term.name.chars().nth(1).is_some() => {
            facts.identities.clone()
        }
        _ => return Ty::Parameter(term.name.clone()),
    };
    let arguments = term.arguments.iter().map(|inner| ty_of(inner, known)).collect();
    Ty::Named { class: Class::of(&term.name), identities, arguments }
}

pub(super) fn gather_facts<'a>(
    views: &'a [BundleView<'a>],
    terms: &mut dyn Iterator<Item = &Term>,
    into: &mut FactsByName<'a>,
) {
    for term in terms {
        if term.kind != Some(Kind::Generic)
            && !term.is_reference()
            && !into.contains_key(&term.name)
        {
            let best = meant_by(views, &term.name, term).map(|ty| ty.importance).max();
            let least = best.map_or(0, |best| best - NAMESAKE_MARGIN);
            let is_likely = |index: &Index, ty: &TypeRecord| {
                ty.importance >= least && is_meant(index, ty, term)
            };
            into.insert(term.name.clone(), TypeFacts::gather(views, &term.name, is_likely));
        }
        gather_facts(views, &mut term.children(), into);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TermRole {
    Type,
    Reference,
    Parameter(usize),
    /// `_`.
    Anything,
}

/// A *piece*: one term of the query, or one binding, whose `types` are then the associated types of its name.
pub(super) struct QueryNode<'a> {
    pub role: TermRole,
    pub types: Vec<Run<TypeIdx>>,
    pub bindings: Range<usize>,
    pub arguments: Range<usize>,
    pub term: Option<&'a Term>,
    pub facts: Option<&'a TypeFacts<'a>>,
    pub class: Class,
    /// Whether it is a whole type without type parameters, which could stand in for one.
    pub is_concrete: bool,
}

impl QueryNode<'_> {
    #[inline]
    pub fn stands_for(&self, ty: TypeIdx) -> bool {
        self.types.iter().any(|run| run.contains(ty))
    }

    fn blank() -> Self {
        Self {
            role: TermRole::Type,
            types: Vec::new(),
            bindings: 0..0,
            arguments: 0..0,
            term: None,
            facts: None,
            class: Class::NAMELESS,
            is_concrete: false,
        }
    }
}

pub(super) struct Plan<'a> {
    pub index: &'a Index,
    pub pieces: Vec<QueryNode<'a>>,
    pub sides: [Range<usize>; 2],
    pub parameters: Vec<&'a str>,
    pub loose: Option<Liberties<'a>>,
    allows_parameters: bool,
    /// What a signature's sketches must hold to match strictly.
    pub sketches: [Sketch; 2],
    /// The shortest posting list of any type in the query.
    pub rarest: Option<&'a [SignatureIdx]>,
}

impl<'a> Plan<'a> {
    pub fn new(index: &'a Index, pattern: &'a Pattern, loose: Option<Liberties<'a>>) -> Self {
        let mut plan = Self {
            index,
            pieces: Vec::new(),
            sides: [0..0, 0..0],
            parameters: Vec::new(),
            loose,
            allows_parameters: pattern.allows_parameters(),
            sketches: [Sketch::empty(); 2],
            rarest: None,
        };
        plan.sides =
            [plan.add(&pattern.inputs, Side::Input), plan.add(&pattern.outputs, Side::Output)];
        plan
    }

    pub fn is_loose(&self) -> bool {
        self.loose.is_some()
    }

    fn reserve(&mut self, count: usize) -> Range<usize> {
        let first = self.pieces.len();
        self.pieces.resize_with(first + count, QueryNode::blank);
        first..first + count
    }

    fn add(&mut self, terms: &'a [Term], side: Side) -> Range<usize> {
        let places = self.reserve(terms.len());
        for (place, term) in places.clone().zip(terms) {
            self.pieces[place] = self.piece(term, side);
        }
        places
    }

    fn piece(&mut self, term: &'a Term, side: Side) -> QueryNode<'a> {
        let role = self.role(term, side);
        let mut piece = QueryNode {
            role,
            term: Some(term),
            class: Class::of(&term.name),
            ..QueryNode::blank()
        };
        if matches!(role, TermRole::Type | TermRole::Reference) {
            piece.facts = self.loose.and_then(|loose| loose.known.get(&term.name));
            piece.types = self.types_of(term, piece.facts);
            self.sketches[side as usize] |= Sketch::of(piece.class);
            let postings = self.postings(&piece, side);
            self.rarest = self.rarest.into_iter().chain([postings]).min_by_key(|list| list.len());
        } else if role != TermRole::Anything {
            self.sketches[side as usize] |= Sketch::PARAMETER;
        }
        piece.bindings = self.reserve(term.bindings.len());
        for (place, (name, values)) in piece.bindings.clone().zip(&term.bindings) {
            let arguments = self.add(values, side);
            self.pieces[place] = QueryNode {
                types: vec![self.index.types_named(name)],
                arguments,
                ..QueryNode::blank()
            };
        }
        piece.arguments = self.add(&term.arguments, side);
        // `Result<T, _>` also fits a result whose error type is fixed by an alias.
        while piece
            .arguments
            .clone()
            .next_back()
            .is_some_and(|last| self.pieces[last].role == TermRole::Anything)
        {
            piece.arguments.end -= 1;
        }
        piece.is_concrete = matches!(role, TermRole::Type | TermRole::Reference)
            && term.kind != Some(Kind::Keyword)
            && self.pieces[piece.arguments.clone()]
                .iter()
                .all(|inner| !matches!(inner.role, TermRole::Parameter(_)));
        piece
    }

    fn role(&mut self, term: &'a Term, side: Side) -> TermRole {
        // Some crate has a type named `T` or `E`, which must not get in the way of everybody
        // else's.
        let is_letter = self.allows_parameters && is_bare(term) && term.name.chars().count() == 1;
        let in_use = || {
            let mut types = self.index.type_records_named(&term.name).iter();
            types.any(|ty| {
                ty.kind() != Kind::AssociatedType && !self.index.postings(side, ty).is_empty()
            })
        };
        if term.name == "_" && self.is_loose() {
            TermRole::Anything
        } else if term.kind == Some(Kind::Generic) || (is_letter && (self.is_loose() || !in_use()))
        {
            let known = self.parameters.iter().position(|&name| name == term.name);
            TermRole::Parameter(known.unwrap_or_else(|| {
                self.parameters.push(&term.name);
                self.parameters.len() - 1
            }))
        } else if term.is_reference() {
            TermRole::Reference
        } else {
            TermRole::Type
        }
    }

    fn types_of(&self, term: &Term, facts: Option<&TypeFacts<'_>>) -> Vec<Run<TypeIdx>> {
        let mut runs: Vec<Run<TypeIdx>> = Vec::new();
        for id in
            term.form.names(&term.name).into_iter().flat_map(|name| self.index.types_named(name))
        {
            let ty = self.index.types().get(id);
            // A signature may name `std::vec::Vec` by another of its paths.
            let is_copy = || facts.is_some_and(|facts| facts.is(ty.identity));
            let is_callable =
                term.form != Form::Callable || matches!(ty.kind(), Kind::Primitive | Kind::Trait);
            if term.kind.is_none_or(|filter| filter.covers(ty.kind()))
                && is_callable
                && (is_meant(self.index, ty, term) || is_copy())
            {
                match runs.last_mut() {
                    Some(run) if run.end == id => run.end = id.plus(1),
                    _ => runs.push(Run::at(id, 1)),
                }
            }
        }
        runs
    }

    pub fn postings(&self, piece: &QueryNode<'_>, side: Side) -> &'a [SignatureIdx] {
        piece
            .types
            .first()
            .map_or(&[], |run| self.index.postings(side, &self.index.types()[run.start]))
    }

    /// The piece that a reference refers to, through any number of them.
    pub fn referent(&self, place: usize) -> usize {
        match self.pieces[place].arguments.clone().next_back() {
            Some(inner) if self.pieces[place].role == TermRole::Reference => self.referent(inner),
            _ => place,
        }
    }

    /// The posting lists of which a loose match must be in at least one, as it needs a type that
    /// fits as it is.
    pub fn anchors(&self) -> Vec<&'a [SignatureIdx]> {
        let mut lists: Vec<&[SignatureIdx]> = Vec::new();
        for side in Side::BOTH {
            for head in self.heads(side) {
                // That a function returns some `Option` says less than what is in it.
                let is_wrapper =
                    head.term.is_some_and(|term| matches!(term.name.as_str(), "option" | "result"));
                let content =
                    head.arguments.clone().next().map(|inner| &self.pieces[self.referent(inner)]);
                let content = content.filter(|inner| {
                    is_wrapper && side == Side::Output && inner.role == TermRole::Type
                });
                let list = self.postings(content.unwrap_or(head), side);
                if !lists.iter().any(|&earlier| std::ptr::eq(earlier, list)) {
                    lists.push(list);
                }
            }
        }
        lists
    }

    /// The types that stand directly on one side, without their references.
    pub fn heads(&self, side: Side) -> impl Iterator<Item = &QueryNode<'a>> {
        let referents =
            self.sides[side as usize].clone().map(|place| &self.pieces[self.referent(place)]);
        referents.filter(|piece| piece.role == TermRole::Type)
    }
}
