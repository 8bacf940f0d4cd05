//! Search by type. Posting lists and sketches reject most signatures, and the unifier decides on
//! the rest: first by rustdoc's rules, then loosely for near hits.

mod derefs;
mod hints;
mod loose;
mod plan;
mod resolve;
#[cfg(test)]
mod tests;
mod unify;
mod walk;

use self::hints::NameHints;
use self::plan::{Knowledge, Plan, gather_knowledge};
pub(super) use self::resolve::{Resolved, resolve};
pub(super) use self::walk::Budget;
use self::walk::{Asked, Walk};
use super::best::Best;
use super::points::{self, Adjustment};
use super::shelf::Shelf;
use crate::Kind;
use crate::query::{Form, Pattern, Term};

pub(super) struct TypeQuery<'a> {
    /// Resolved.
    pub pattern: &'a Pattern,
    pub name: Option<&'a str>,
    /// What this reading of the query adds to every row.
    pub base: Adjustment,
}

pub(super) fn search(
    shelves: &[Shelf<'_>],
    query: &TypeQuery<'_>,
    budget: &mut Budget<'_>,
    best: &mut Best,
) {
    let TypeQuery { pattern, name, base } = *query;
    if pattern.is_empty() {
        return;
    }
    let (inputs, size) = (pattern.inputs.len(), pattern.terms().map(size).sum());
    let asked = Asked { inputs, size, hints: NameHints::new(pattern, name) };
    let mut pass = |pattern: &Pattern, knowledge: Option<&Knowledge<'_>>, price: i32, near| {
        let base = Adjustment { points: base.points + points::SIGNATURE + price, near };
        for shelf in shelves.iter().filter(|shelf| shelf.is_searched()) {
            let mut heads = pattern.terms().map(Term::referent);
            let may_have = |term: &Term| {
                !is_plain_type(term) || !shelf.index.types_named(&term.name).is_empty()
            };
            let is_loose = knowledge.is_some();
            let may_match = if is_loose { heads.any(may_have) } else { heads.all(may_have) };
            if may_match {
                let plan = Plan::new(shelf.index, pattern, knowledge);
                Walk::new(shelf, &plan, &asked, base).run(budget, best);
            }
        }
        best.tighten();
    };
    pass(pattern, None, 0, base.near);

    // A loose match needs one type that fits as it is, and another to take liberties with.
    if size < 2 && pattern.terms().all(|term| term.path.is_empty()) {
        return;
    }
    let mut knowledge = Knowledge::default();
    gather_knowledge(shelves, &mut pattern.terms(), &mut knowledge);
    let variants =
        if pattern.has_arrow { derefs::of_inputs(pattern, &knowledge) } else { Vec::new() };
    for (variant, _) in &variants {
        gather_knowledge(shelves, &mut variant.inputs.iter(), &mut knowledge);
    }
    pass(pattern, Some(&knowledge), points::LOOSE_FIT, base.near);
    for (variant, reason) in &variants {
        pass(variant, Some(&knowledge), points::DEREF_INPUT, Some(*reason));
    }
    for (variant, reason) in derefs::of_output(pattern, &knowledge) {
        pass(&variant, None, points::BORROWED_INSTEAD, Some(reason));
    }
}

/// Whether a term can only match a type of its own name.
fn is_plain_type(term: &Term) -> bool {
    term.form == Form::Named
        && term.kind != Some(Kind::Generic)
        && term.name.chars().nth(1).is_some()
}

fn size(term: &Term) -> usize {
    1 + term.bindings.len() + term.children().map(size).sum::<usize>()
}
