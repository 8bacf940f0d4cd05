//! Decides what each name in a type query stands for: a type, a mistyped type, or a type parameter.

use crate::base::text::distance::{EditPattern, typo_allowance};
use crate::index::directory::TypeNameList;
use crate::index::{Idx, Index, Side, TypeNameIdx, TypeRecord};
use crate::library::matched::Reason;
use crate::model::Kind;
use crate::query::{Form, Pattern, Term};
use crate::search::adjustment::Adjustment;
use crate::search::facts::lies_under;
use crate::search::view::{BundleView, types_named};
use crate::weights;

/// A shorter name is plainly a type parameter. One of just this length, such as `Src`, may well be.
const SHORTEST_WORD: usize = 3;

/// A pattern with its names in lower case and corrected, and its type parameters marked as such.
#[derive(Default)]
pub(in crate::search) struct Resolved {
    /// `None` if a name stands for nothing, so that nothing can match.
    pub pattern: Option<Pattern>,
    /// The pattern with a type in place of each type parameter that looks like a typo.
    pub guess: Option<Pattern>,
    pub correction: Option<String>,
    pub notices: Vec<String>,
}

impl Resolved {
    /// The patterns to search for, each with what it adds to its rows.
    pub fn patterns(&self, base: Adjustment) -> impl Iterator<Item = (&Pattern, Adjustment)> {
        let guessed = Adjustment { near: base.near.or(Some(Reason::SimilarType)), ..base };
        let behind_guess = if self.guess.is_some() { weights::row::LATER_READING } else { 0 };
        let literal = Adjustment { points: base.points + behind_guess, ..base };
        [(&self.pattern, literal), (&self.guess, guessed)]
            .into_iter()
            .filter_map(|(pattern, base)| Some((pattern.as_ref()?, base)))
    }
}

pub(in crate::search) fn resolve(views: &[BundleView<'_>], pattern: &Pattern) -> Resolved {
    let mut resolver = Resolver {
        views,
        allows_parameters: pattern.allows_parameters() && !pattern.quoted,
        corrects: !pattern.quoted,
        completes: pattern.allows_parameters(),
        typos: Vec::new(),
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
    let mut guess = pattern.clone().filter(|_| !resolver.typos.is_empty());
    for term in guess.iter_mut().flat_map(|guess| guess.inputs.iter_mut().chain(&mut guess.outputs))
    {
        mend(term, &resolver.typos);
    }
    Resolved { pattern, guess, ..resolver.resolved }
}

fn mend(term: &mut Term, typos: &[(String, String)]) {
    if let Some((_, meant)) = typos.iter().find(|(typed, _)| *typed == term.name) {
        term.name = meant.clone();
        term.kind = None;
    }
    let values = term.bindings.iter_mut().flat_map(|(_, values)| values);
    for inner in values.chain(&mut term.arguments) {
        mend(inner, typos);
    }
}

/// Whether a term has the shape of a type parameter, whatever its name.
pub(super) fn is_bare(term: &Term) -> bool {
    term.form == Form::Named
        && term.kind.is_none()
        && term.path.is_empty()
        && term.children().next().is_none()
}

pub(super) fn is_meant(index: &Index, ty: &TypeRecord, term: &Term) -> bool {
    ty.kind() != Kind::AssociatedType
        && (term.path.is_empty() || lies_under(index.text(ty.module), &term.path))
}

struct Resolver<'a> {
    views: &'a [BundleView<'a>],
    allows_parameters: bool,
    corrects: bool,
    /// A lone name is completed by the search for names.
    completes: bool,
    /// Each name that is taken as a type parameter but is likelier a typo, and the type meant.
    typos: Vec<(String, String)>,
    resolved: Resolved,
}

impl<'a> Resolver<'a> {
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
        if term.form != Form::Named
            || term.kind == Some(Kind::Generic)
            || meant_by(self.views, &name, term).next().is_some()
        {
            return Some((name, term.kind));
        }
        if self.allows_parameters && is_bare(term) {
            self.take_as_parameter(&name, term);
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

    fn take_as_parameter(&mut self, name: &str, term: &Term) {
        let letters = term.name.chars().count();
        if letters < SHORTEST_WORD {
            return;
        }
        let reading = match self.nearest(name, term) {
            Some(near) if letters > SHORTEST_WORD => {
                self.typos.push((name.to_owned(), near.to_lowercase()));
                format!("`{near}`, and then as a type parameter.")
            }
            Some(near) => format!("a type parameter. Did you mean `{near}`?"),
            None => "a type parameter.".to_owned(),
        };
        self.notice(format!("No type is named `{}`, so it is taken as {reading}", term.name));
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
        for list in self.views.first()?.library.type_name_lists() {
            list.names.near(&pattern, typo_allowance(name.len()), |other, edits| {
                for (index, ty) in self.best_types(&list, other, term) {
                    let is_unused = Side::BOTH.iter().all(|&it| index.postings(it, ty).is_empty());
                    let candidate = (is_unused, edits, -ty.importance, index.text(ty.name));
                    nearest = nearest.into_iter().chain([candidate]).min();
                }
            });
        }
        nearest.map(|(.., name)| name.to_owned()).or_else(|| self.completed(&name, term))
    }

    /// The most important type whose name somebody may be half way through.
    fn completed(&self, start: &str, term: &Term) -> Option<String> {
        if start.len() <= SHORTEST_WORD || !self.completes {
            return None;
        }
        let mut candidates = Vec::new();
        for list in self.views.first()?.library.type_name_lists() {
            for name in list.names.sorted.starting_with(start) {
                let best = self.best_types(&list, name, term);
                candidates.extend(best.map(|(index, ty)| (-ty.importance, index.text(ty.name))));
            }
        }
        candidates.into_iter().min().map(|(_, name)| name.to_owned())
    }

    /// In each bundle, the most important type with this name that the term can mean.
    fn best_types(
        &self,
        list: &TypeNameList<'_>,
        name: TypeNameIdx,
        term: &Term,
    ) -> impl Iterator<Item = (&'a Index, &'a TypeRecord)> {
        list.holders.of(name).filter_map(move |(bundle, own)| {
            let index = self.views[bundle.get()].index;
            let types = index.types().slice(index.name_types().run(own)).iter();
            Some((
                index,
                types.filter(|ty| is_meant(index, ty, term)).max_by_key(|ty| ty.importance)?,
            ))
        })
    }
}

/// The types with this lower-cased name that the term can mean.
pub(super) fn meant_by<'a>(
    views: &[BundleView<'a>],
    name: &str,
    term: &Term,
) -> impl Iterator<Item = &'a TypeRecord> {
    types_named(views, name).filter(|(index, ty)| is_meant(index, ty, term)).map(|(_, ty)| ty)
}
