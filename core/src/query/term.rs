//! A parsed query: terms on either side of an arrow.

use std::fmt::{self, Display, Formatter};

use super::type_syntax::{is_primitive, is_type_parameter};
use crate::model::Kind;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub inputs: Vec<Term>,
    pub outputs: Vec<Term>,
    pub has_arrow: bool,
    pub quoted: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Term {
    pub form: Form,
    pub kind: Option<Kind>,
    /// The segments before the name, as typed.
    pub path: Vec<String>,
    /// As typed, or the primitive's name for a piece of syntax such as `&`.
    pub name: String,
    pub arguments: Vec<Term>,
    pub bindings: Vec<(String, Vec<Term>)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Named,
    /// `&`, `*`, `mut` or `!`.
    Symbol,
    /// `[T]`, which is also an array.
    Slice,
    /// `(A, B)`, which is also unit.
    Tuple,
    /// `(A -> B)`: a function pointer or any of the `Fn` traits.
    Callable,
}

impl Form {
    /// The lower-cased names of the types that a term of this form stands for.
    pub fn names(self, own: &str) -> Vec<&str> {
        match self {
            Form::Slice => vec!["slice", "array"],
            Form::Tuple => vec!["tuple", "unit"],
            Form::Callable => vec!["fn", "fnmut", "fnonce"],
            Form::Named | Form::Symbol => vec![own],
        }
    }
}

impl Pattern {
    pub fn is_empty(&self) -> bool {
        self.inputs.is_empty() && self.outputs.is_empty()
    }

    pub fn lone_term(&self) -> Option<&Term> {
        match &self.inputs[..] {
            [term] if !self.has_arrow => Some(term),
            _ => None,
        }
    }

    /// The inputs, then the outputs.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.inputs.iter().chain(&self.outputs)
    }

    fn term_count(&self) -> usize {
        self.terms().map(Term::count).sum()
    }

    /// Whether a name must be matched whole.
    pub fn is_exact(&self) -> bool {
        self.quoted || self.term_count() > 1
    }

    /// Whether a name that is no type may stand for a type parameter.
    pub fn allows_parameters(&self) -> bool {
        self.has_arrow || self.term_count() > 1
    }

    /// Whether searching for `other` as well would add nothing: a call's arguments do not change
    /// its name.
    pub fn means_the_same(&self, other: &Pattern) -> bool {
        match (self.lone_term(), other.lone_term()) {
            (Some(one), Some(two)) if two.arguments.is_empty() => {
                (one.kind, &one.path, &one.name) == (two.kind, &two.path, &two.name)
            }
            _ => self == other,
        }
    }
}

impl Term {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn built_in(form: Form, name: &str, arguments: Vec<Term>) -> Self {
        let kind = match (form, name) {
            (Form::Callable, _) => None,
            (_, "mut") => Some(Kind::Keyword),
            _ => Some(Kind::Primitive),
        };
        Self { form, kind, arguments, ..Self::named(name) }
    }

    /// The arguments and the values of the bindings.
    pub fn children(&self) -> impl Iterator<Item = &Term> {
        self.bindings.iter().flat_map(|(_, values)| values).chain(&self.arguments)
    }

    /// The number of names, slices and tuples in it.
    fn count(&self) -> usize {
        usize::from(!matches!(self.form, Form::Symbol | Form::Callable))
            + self.children().map(Term::count).sum::<usize>()
    }

    /// What a reference refers to, through any number of them; else the term itself.
    pub fn referent(&self) -> &Term {
        match self.arguments.last() {
            Some(inner) if self.is_reference() => inner.referent(),
            _ => self,
        }
    }

    /// The name that somebody means by `&Name`, or by the doc link `[Name]`, rather than the
    /// primitive that rustdoc takes it for.
    pub fn named_within(&self) -> Option<&Term> {
        let inner = self.referent();
        if self.is_reference() {
            return Some(inner).filter(|inner| !inner.is_reference() && inner.name != "mut");
        }
        let [element] = &self.arguments[..] else { return None };
        let is_link = self.form == Form::Slice
            && element.form == Form::Named
            && !is_type_parameter(&element.name)
            && !is_primitive(&element.name);
        is_link.then_some(element)
    }

    pub fn is_reference(&self) -> bool {
        self.form == Form::Symbol && self.name == "reference"
    }
}

/// One spelling for each parse, with all syntax spelled out as names. Tests state what they expect
/// in it.
impl Display for Pattern {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let quote = if self.quoted { "\"" } else { "" };
        write!(out, "{quote}{}{quote}", joined(&self.inputs))?;
        if self.has_arrow { write!(out, " -> {}", joined(&self.outputs)) } else { Ok(()) }
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if let Some(kind) = self.kind.filter(|_| matches!(self.form, Form::Named | Form::Callable))
        {
            write!(out, "{kind}:")?;
        }
        for segment in &self.path {
            write!(out, "{segment}::")?;
        }
        out.write_str(if self.form == Form::Callable { "callable" } else { &self.name })?;
        let mut inner: Vec<String> = self.arguments.iter().map(Term::to_string).collect();
        for (name, values) in &self.bindings {
            inner.push(format!("{name}={}", joined(values)));
        }
        if inner.is_empty() { Ok(()) } else { write!(out, "<{}>", inner.join(", ")) }
    }
}

fn joined(terms: &[Term]) -> String {
    terms.iter().map(Term::to_string).collect::<Vec<_>>().join(", ")
}
