//! Decides what each name in a type query stands for: a type, a mistyped type, or a type parameter.

use crate::Kind;
use crate::index::{Index, Side, TypeRow};
use crate::query::{Form, Pattern, Term};
use crate::search::facts::lies_under;
use crate::search::shelf::Shelf;
use crate::text::distance::{EditPattern, typo_allowance};

/// A pattern with its names in lower case and corrected, and its type parameters marked as such.
#[derive(Default)]
pub(in crate::search) struct Resolved {
    /// `None` if a name stands for nothing, so that nothing can match.
    pub pattern: Option<Pattern>,
    pub correction: Option<String>,
    pub notices: Vec<String>,
}

pub(in crate::search) fn resolve(shelves: &[Shelf<'_>], pattern: &Pattern) -> Resolved {
    let allows_parameters = pattern.allows_parameters() && !pattern.quoted;

    let mut resolver = Resolver {
        shelves,
        allows_parameters,
        corrects: !pattern.quoted,
        resolved: Resolved::default(),
    };
    let sides = resolver
        .terms(&pattern.inputs)
        .and_then(|inputs| Some((inputs, resolver.terms(&pattern.outputs)?)));
    let pattern = sides.map(|(inputs, outputs)| Pattern {
        inputs,
        outputs,
        has_arrow: pattern.has_arrow,
        quoted: false,
    });
    Resolved { pattern, ..resolver.resolved }
}

/// Whether a term has the shape of a type parameter, whatever its name.
pub(super) fn is_bare(term: &Term) -> bool {
    term.form == Form::Named
        && term.kind.is_none()
        && term.path.is_empty()
        && term.children().next().is_none()
}

pub(super) fn is_meant(index: &Index, ty: &TypeRow, term: &Term) -> bool {
    ty.kind() != Kind::AssociatedType
        && (term.path.is_empty() || lies_under(index.text(ty.module), &term.path))
}

struct Resolver<'a> {
    shelves: &'a [Shelf<'a>],
    allows_parameters: bool,
    corrects: bool,
    resolved: Resolved,
}

impl Resolver<'_> {
    fn terms(&mut self, terms: &[Term]) -> Option<Vec<Term>> {
        // An unfinished term, such as the one after `struct:`, asks for nothing yet.
        terms.iter().filter(|term| !term.name.is_empty()).map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &Term) -> Option<Term> {
        let (name, kind) = self.meaning(term)?;
        let binding =
            |(name, values): &(String, Vec<Term>)| Some((name.to_lowercase(), self.terms(values)?));
        let bindings = term.bindings.iter().map(binding).collect::<Option<_>>()?;
        let arguments = self.terms(&term.arguments)?;
        Some(Term { form: term.form, kind, path: term.path.clone(), name, arguments, bindings })
    }

    fn meaning(&mut self, term: &Term) -> Option<(String, Option<Kind>)> {
        let name = term.name.to_lowercase();
        let exists = |shelf: &Shelf<'_>| {
            best_type(shelf.index, shelf.index.types_named(&name), term).is_some()
        };
        if term.form != Form::Named
            || term.kind == Some(Kind::Generic)
            || self.shelves.iter().any(exists)
        {
            return Some((name, term.kind));
        }
        if self.allows_parameters && is_bare(term) {
            if term.name.chars().count() >= 3 {
                let hint = self
                    .nearest(&name, term)
                    .map(|near| format!(" Did you mean `{near}`?"))
                    .unwrap_or_default();
                self.notice(format!(
                    "No type is named `{}`, so it is taken as a type parameter.{hint}",
                    term.name
                ));
            }
            return Some((name, Some(Kind::Generic)));
        }
        let Some(near) = self.corrects.then(|| self.nearest(&name, term)).flatten() else {
            self.notice(format!(
                "No type is named `{}`.",
                term.path.iter().chain([&term.name]).cloned().collect::<Vec<_>>().join("::")
            ));
            return None;
        };
        self.notice(format!("No type is named `{}`. Showing results for `{near}`.", term.name));
        Some((self.resolved.correction.insert(near).to_lowercase(), term.kind))
    }

    fn notice(&mut self, notice: String) {
        if !self.resolved.notices.contains(&notice) {
            self.resolved.notices.push(notice);
        }
    }

    /// The most important of the types that the fewest edits lead to, if possible one that a
    /// signature names.
    fn nearest(&self, name: &str, term: &Term) -> Option<String> {
        let name = name.replace('_', "");
        let pattern = EditPattern::new(&name);
        let mut nearest = None;
        for Shelf { index, .. } in self.shelves {
            index.type_names().near(&pattern, typo_allowance(name.len()), |other, edits| {
                let best = best_type(index, index.types_with_name(other), term);
                let is_unused = |ty: &TypeRow| {
                    Side::BOTH.iter().all(|&side| index.postings(side, ty.class).is_empty())
                };
                let candidate =
                    best.map(|ty| (is_unused(ty), edits, -ty.importance, index.text(ty.name)));
                nearest = nearest.into_iter().chain(candidate).min();
            });
        }
        nearest.map(|(.., name)| name.to_owned())
    }
}

/// The most important of these types that the term can mean.
pub(super) fn best_type<'a>(
    index: &'a Index,
    types: std::ops::Range<u32>,
    term: &Term,
) -> Option<&'a TypeRow> {
    index
        .type_rows(types)
        .iter()
        .filter(|ty| is_meant(index, ty, term))
        .max_by_key(|ty| ty.importance)
}
