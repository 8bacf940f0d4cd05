//! A resolved pattern in the terms of one bundle: flat, with each name as a set of that bundle's
//! types.

use std::ops::Range;

use foldhash::HashMap;

use super::resolve::{best_type, is_bare, is_meant};
use crate::Kind;
use crate::index::{Index, Side, TypeRow, class_hash, sketch};
use crate::query::{Form, Pattern, Term};
use crate::search::facts::Facts;
use crate::search::shelf::{Shelf, passes};

/// Liberties are taken only for the likeliest types of a name, lest `Path` get the traits of every
/// `Path`.
const NAMESAKE_MARGIN: i16 = 25;

/// The facts of each type that a pattern names. Having them is what makes a search loose.
pub(super) type Knowledge<'a> = HashMap<String, Facts<'a>>;

pub(super) fn gather_knowledge<'a>(
    shelves: &'a [Shelf<'a>],
    terms: &mut dyn Iterator<Item = &Term>,
    into: &mut Knowledge<'a>,
) {
    for term in terms {
        if term.kind != Some(Kind::Generic)
            && !term.is_reference()
            && !into.contains_key(&term.name)
        {
            let meant = |shelf: &'a Shelf<'a>| {
                best_type(shelf.index, shelf.index.types_named(&term.name), term)
                    .map(|ty| ty.importance)
            };
            let least =
                shelves.iter().filter_map(meant).max().map_or(0, |best| best - NAMESAKE_MARGIN);
            let is_likely =
                |index: &Index, ty: &TypeRow| ty.importance >= least && is_meant(index, ty, term);
            into.insert(term.name.clone(), Facts::gather(shelves, &term.name, is_likely));
        }
        gather_knowledge(shelves, &mut term.children(), into);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Type,
    Reference,
    Parameter(usize),
    /// `_`.
    Anything,
}

/// One term of the query, or one binding, whose `types` are then the associated types of its name.
pub(super) struct Piece<'a> {
    pub role: Role,
    pub types: Vec<Range<u32>>,
    pub bindings: Range<usize>,
    pub arguments: Range<usize>,
    pub term: Option<&'a Term>,
    pub facts: Option<&'a Facts<'a>>,
    pub class_hash: u32,
    /// Whether it is a whole type without type parameters, which could stand in for one.
    pub is_concrete: bool,
}

impl Piece<'_> {
    #[inline]
    pub fn stands_for(&self, ty: u32) -> bool {
        self.types.iter().any(|run| run.contains(&ty))
    }

    fn blank() -> Self {
        Self {
            role: Role::Type,
            types: Vec::new(),
            bindings: 0..0,
            arguments: 0..0,
            term: None,
            facts: None,
            class_hash: 0,
            is_concrete: false,
        }
    }
}

pub(super) struct Plan<'a> {
    pub index: &'a Index,
    pub pieces: Vec<Piece<'a>>,
    pub sides: [Range<usize>; 2],
    pub parameters: Vec<&'a str>,
    knowledge: Option<&'a Knowledge<'a>>,
    allows_parameters: bool,
    /// What a signature's sketches must hold to match strictly.
    pub sketches: [u64; 2],
    /// The shortest posting list of any type in the query.
    pub rarest: Option<&'a [u32]>,
}

impl<'a> Plan<'a> {
    pub fn new(
        index: &'a Index,
        pattern: &'a Pattern,
        knowledge: Option<&'a Knowledge<'a>>,
    ) -> Self {
        let mut plan = Self {
            index,
            pieces: Vec::new(),
            sides: [0..0, 0..0],
            parameters: Vec::new(),
            knowledge,
            allows_parameters: pattern.allows_parameters(),
            sketches: [0; 2],
            rarest: None,
        };
        plan.sides =
            [plan.add(&pattern.inputs, Side::Input), plan.add(&pattern.outputs, Side::Output)];
        plan
    }

    pub fn is_loose(&self) -> bool {
        self.knowledge.is_some()
    }

    fn reserve(&mut self, count: usize) -> Range<usize> {
        let first = self.pieces.len();
        self.pieces.resize_with(first + count, Piece::blank);
        first..first + count
    }

    fn add(&mut self, terms: &'a [Term], side: Side) -> Range<usize> {
        let places = self.reserve(terms.len());
        for (place, term) in places.clone().zip(terms) {
            self.pieces[place] = self.piece(term, side);
        }
        places
    }

    fn piece(&mut self, term: &'a Term, side: Side) -> Piece<'a> {
        let role = self.role(term, side);
        let mut piece =
            Piece { role, term: Some(term), class_hash: class_hash(&term.name), ..Piece::blank() };
        if matches!(role, Role::Type | Role::Reference) {
            piece.facts = self.knowledge.and_then(|knowledge| knowledge.get(&term.name));
            piece.types = self.types_of(term, piece.facts);
            self.sketches[side as usize] |= sketch::of_class(piece.class_hash);
            let postings = self.postings(&piece, side);
            self.rarest = self.rarest.into_iter().chain([postings]).min_by_key(|list| list.len());
        } else if role != Role::Anything {
            self.sketches[side as usize] |= sketch::PARAMETER;
        }
        piece.bindings = self.reserve(term.bindings.len());
        for (place, (name, values)) in piece.bindings.clone().zip(&term.bindings) {
            let arguments = self.add(values, side);
            self.pieces[place] =
                Piece { types: vec![self.index.types_named(name)], arguments, ..Piece::blank() };
        }
        piece.arguments = self.add(&term.arguments, side);
        // `Result<T, _>` also fits a result whose error type is fixed by an alias.
        while piece
            .arguments
            .clone()
            .next_back()
            .is_some_and(|last| self.pieces[last].role == Role::Anything)
        {
            piece.arguments.end -= 1;
        }
        piece.is_concrete = matches!(role, Role::Type | Role::Reference)
            && term.kind != Some(Kind::Keyword)
            && self.pieces[piece.arguments.clone()]
                .iter()
                .all(|inner| !matches!(inner.role, Role::Parameter(_)));
        piece
    }

    fn role(&mut self, term: &'a Term, side: Side) -> Role {
        // Some crate has a type named `T` or `E`, which must not get in the way of everybody
        // else's.
        let is_letter = self.allows_parameters && is_bare(term) && term.name.chars().count() == 1;
        let in_use = || {
            let mut types = self.index.type_rows(self.index.types_named(&term.name)).iter();
            types.any(|ty| {
                ty.kind() != Kind::AssociatedType && !self.index.postings(side, ty.class).is_empty()
            })
        };
        if term.name == "_" && self.is_loose() {
            Role::Anything
        } else if term.kind == Some(Kind::Generic) || (is_letter && (self.is_loose() || !in_use()))
        {
            let known = self.parameters.iter().position(|&name| name == term.name);
            Role::Parameter(known.unwrap_or_else(|| {
                self.parameters.push(&term.name);
                self.parameters.len() - 1
            }))
        } else if term.is_reference() {
            Role::Reference
        } else {
            Role::Type
        }
    }

    fn types_of(&self, term: &Term, facts: Option<&Facts<'_>>) -> Vec<Range<u32>> {
        let names: &[&str] = match term.form {
            Form::Slice => &["slice", "array"],
            Form::Tuple => &["tuple", "unit"],
            Form::Callable => &["fn", "fnmut", "fnonce"],
            Form::Named | Form::Symbol => &[&term.name],
        };
        let mut runs: Vec<Range<u32>> = Vec::new();
        for id in names.iter().flat_map(|name| self.index.types_named(name)) {
            let ty = &self.index.types()[id as usize];
            // A signature may name `std::vec::Vec` by another of its paths.
            let is_copy = || facts.is_some_and(|facts| facts.is(ty.identity));
            let is_callable =
                term.form != Form::Callable || matches!(ty.kind(), Kind::Primitive | Kind::Trait);
            if passes(term.kind, ty.kind())
                && is_callable
                && (is_meant(self.index, ty, term) || is_copy())
            {
                match runs.last_mut() {
                    Some(run) if run.end == id => run.end += 1,
                    _ => runs.push(id..id + 1),
                }
            }
        }
        runs
    }

    pub fn postings(&self, piece: &Piece<'_>, side: Side) -> &'a [u32] {
        piece.types.first().map_or(&[], |run| {
            self.index.postings(side, self.index.types()[run.start as usize].class)
        })
    }

    /// The piece that a reference refers to, through any number of them.
    pub fn referent(&self, place: usize) -> usize {
        match self.pieces[place].arguments.clone().next_back() {
            Some(inner) if self.pieces[place].role == Role::Reference => self.referent(inner),
            _ => place,
        }
    }

    /// The posting lists of which a loose match must be in at least one, as it needs a type that
    /// fits as it is.
    pub fn anchors(&self) -> Vec<&'a [u32]> {
        let mut lists: Vec<&[u32]> = Vec::new();
        for side in Side::BOTH {
            for head in self.heads(side) {
                // That a function returns some `Option` says less than what is in it.
                let is_wrapper =
                    head.term.is_some_and(|term| matches!(term.name.as_str(), "option" | "result"));
                let content =
                    head.arguments.clone().next().map(|inner| &self.pieces[self.referent(inner)]);
                let content = content
                    .filter(|inner| is_wrapper && side == Side::Output && inner.role == Role::Type);
                let list = self.postings(content.unwrap_or(head), side);
                if !lists.iter().any(|&earlier| std::ptr::eq(earlier, list)) {
                    lists.push(list);
                }
            }
        }
        lists
    }

    /// The types that stand directly on one side, without their references.
    pub fn heads(&self, side: Side) -> impl Iterator<Item = &Piece<'a>> {
        let referents =
            self.sides[side as usize].clone().map(|place| &self.pieces[self.referent(place)]);
        referents.filter(|piece| piece.role == Role::Type)
    }
}
