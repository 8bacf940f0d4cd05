//! Which bundles are worth a pass over their signatures, and how high those could score.

use std::cmp::Reverse;

use crate::index::directory::Ceiling;
use crate::index::{BundleIdx, Idx, Side, numbered};
use crate::library::Library;
use crate::model::Kind;
use crate::query::{Pattern, Term};

/// The ceiling where no signature can match.
const NONE: i32 = i32::MIN;

/// The highest first, so that the others can be left out once the tab is full.
pub(super) fn of(library: &Library, pattern: &Pattern, is_loose: bool) -> Vec<Ceiling> {
    let mut ceilings = vec![if is_loose { NONE } else { i16::MAX.into() }; library.bundles().len()];
    for (side, terms) in Side::BOTH.into_iter().zip([&pattern.inputs, &pattern.outputs]) {
        for term in terms {
            if is_loose {
                raise_to_anchors(library, term, side, &mut ceilings);
            } else {
                lower_to_all(library, term, side, &mut ceilings);
            }
        }
    }
    let all = numbered::<BundleIdx, _>(ceilings).map(|(bundle, points)| Ceiling { bundle, points });
    let mut prospects: Vec<Ceiling> = all.filter(|it| it.points != NONE).collect();
    prospects.sort_unstable_by_key(|it| (Reverse(it.points), it.bundle));
    prospects
}

/// A strict match has every type of the query.
fn lower_to_all(library: &Library, term: &Term, side: Side, ceilings: &mut [i32]) {
    if is_surely_type(term) {
        let mut own = vec![NONE; ceilings.len()];
        raise_to(library, term, side, &mut own);
        for (ceiling, own) in ceilings.iter_mut().zip(own) {
            *ceiling = own.min(*ceiling);
        }
    }
    term.children().for_each(|inner| lower_to_all(library, inner, side, ceilings));
}

/// A loose match has one of those that [`super::plan::Plan::anchors`] picks from.
fn raise_to_anchors(library: &Library, term: &Term, side: Side, ceilings: &mut [i32]) {
    let head = term.referent();
    let content = head.arguments.first().map(Term::referent).filter(|_| side == Side::Output);
    for anchor in [head].into_iter().chain(content).filter(|it| it.kind != Some(Kind::Generic)) {
        raise_to(library, anchor, side, ceilings);
    }
}

fn raise_to(library: &Library, term: &Term, side: Side, ceilings: &mut [i32]) {
    for name in term.form.names(&term.name) {
        for Ceiling { bundle, points } in library.ceilings(name, side) {
            ceilings[bundle.get()] = points.max(ceilings[bundle.get()]);
        }
    }
}

/// One letter is a type parameter in some bundles, and nearly all have references.
fn is_surely_type(term: &Term) -> bool {
    term.kind != Some(Kind::Generic) && term.name.chars().nth(1).is_some() && !term.is_reference()
}
