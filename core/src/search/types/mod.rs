//! Search by type. Posting lists and sketches reject most signatures, and the unifier decides on
//! the rest: first by rustdoc's rules, then loosely for near hits.

mod aliases;
mod bounds;
mod derefs;
mod hints;
mod iterated;
mod loose;
mod plan;
mod prospects;
mod resolve;
mod standing;
#[cfg(test)]
mod tests;
mod unify;
mod walk;

use self::hints::NameHints;
use self::plan::{FactsByName, Liberties, Plan, gather_facts};
pub(super) use self::resolve::{Resolved, resolve};
pub(super) use self::walk::Budget;
use self::walk::{QueryShape, Walk};
use super::adjustment::Adjustment;
use super::best::Best;
use super::view::BundleView;
use crate::index::Idx;
use crate::library::matched::{Match, Part, Reason};
use crate::library::rust::TraitSolver;
use crate::model::{Kind, KindSet};
use crate::query::{Pattern, Term};
use crate::weights::signature as points;

/// Every tab keeps this many rows, so what they show does not depend on the limit.
const LEADING_ROWS: usize = super::ENOUGH_NAME_MATCHES;

pub(super) struct TypeQuery<'a> {
    /// Resolved.
    pub pattern: &'a Pattern,
    pub name: Option<&'a str>,
    /// The kind of the results.
    pub kind: Option<Kind>,
    /// What this reading of the query adds to every row.
    pub base: Adjustment,
}

pub(super) fn search(
    views: &[BundleView<'_>],
    query: &TypeQuery<'_>,
    budget: &mut Budget<'_>,
    best: &mut Best,
) {
    let TypeQuery { pattern, name, kind, base } = *query;
    if pattern.is_empty() {
        return;
    }
    let (inputs, size) = (pattern.inputs.len(), pattern.terms().map(size).sum());
    let kinds = KindSet::passing(kind);
    let shape = QueryShape {
        inputs,
        size,
        kinds,
        hints: NameHints::new(pattern, name),
        has_exact_fit: false,
        is_literal: false,
    };
    let mut passes = Passes { views, shape, base, budget, best };
    passes.run_all(pattern);
    if let Some(written_out) = aliases::written_out(views, pattern) {
        passes.shape.is_literal = passes.has_exact_fit(pattern);
        passes.shape.size = written_out.terms().map(self::size).sum();
        passes.base.points += points::ALIAS_WRITTEN_OUT;
        passes.base.near = base.near.or(Some(Reason::TypeAlias));
        passes.run_all(&written_out);
    }
}

/// The passes over all signatures that one query takes: one for each variant of its pattern.
struct Passes<'a, 'b> {
    views: &'a [BundleView<'a>],
    shape: QueryShape,
    base: Adjustment,
    budget: &'a mut Budget<'b>,
    best: &'a mut Best,
}

impl Passes<'_, '_> {
    fn run_all(&mut self, pattern: &Pattern) {
        let views = self.views;
        self.run(pattern, None, 0, None);

        // A loose match needs one type that fits as it is, and another to take liberties with.
        let is_lone = self.shape.size < 2 && pattern.terms().all(|term| term.path.is_empty());
        let Some(first) = views.first().filter(|_| !is_lone && !self.shape.is_literal) else {
            return;
        };
        self.shape.has_exact_fit = self.has_exact_fit(pattern);
        let mut known = FactsByName::default();
        gather_facts(views, &mut pattern.terms(), &mut known);
        let variants =
            if pattern.has_arrow { derefs::of_inputs(pattern, &known) } else { Vec::new() };
        for (variant, _) in &variants {
            gather_facts(views, &mut variant.inputs.iter(), &mut known);
        }
        let solver = TraitSolver::new(first.library);
        let liberties = Some(Liberties { known: &known, solver: &solver });
        self.run(pattern, liberties, points::LOOSE_FIT, None);
        for (variant, reason) in &variants {
            self.run(variant, liberties, points::DEREF_INPUT, Some(*reason));
        }
        for (variant, reason) in derefs::of_output(pattern, &known) {
            self.run(&variant, None, points::BORROWED_INSTEAD, Some(reason));
        }
        for variant in iterated::variants(views, pattern, &known, &solver) {
            self.run(&variant, None, points::ITERATED, Some(Reason::Iterated));
        }
    }

    fn run(
        &mut self,
        pattern: &Pattern,
        loose: Option<Liberties<'_>>,
        price: i32,
        near: Option<Reason>,
    ) {
        let points = self.base.points + points::FITS + price;
        let base = Adjustment { points, near: near.or(self.base.near) };
        let Some(first) = self.views.first() else { return };
        for prospect in prospects::of(first.library, pattern, loose.is_some()) {
            if !self.best.wants(points + self.shape.most() + prospect.points) {
                break;
            }
            let view = &self.views[prospect.bundle.get()];
            if view.is_searched() {
                let plan = Plan::new(view.index, pattern, loose);
                Walk::new(view, &plan, &self.shape, base).run(self.budget, self.best);
            }
        }
        self.best.tighten();
    }

    fn has_exact_fit(&self, pattern: &Pattern) -> bool {
        self.best.leading(LEADING_ROWS).iter().any(|row| self.is_exact(row, pattern))
    }

    /// Whether a row has the query's types as they are and, where inputs were given, no others.
    fn is_exact(&self, row: &Match, pattern: &Pattern) -> bool {
        let Part::Signature(signature) = row.part else { return false };
        let inputs = self.views[row.bundle.get()].index.signatures()[signature].inputs;
        let is_one_sided = pattern.inputs.is_empty() || pattern.outputs.is_empty();
        matches!(
            row.near,
            None | Some(Reason::TypeAlias | Reason::PastedRust | Reason::ConstantOfType)
        ) && (is_one_sided || usize::from(inputs) == pattern.inputs.len())
    }
}

fn size(term: &Term) -> usize {
    1 + term.bindings.len() + term.children().map(size).sum::<usize>()
}
