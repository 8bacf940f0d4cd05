//! A pattern with its type aliases written out: `NonZero<u32>` for `NonZeroU32`.

use super::resolve::meant_by;
use crate::base::limits;
use crate::index::directory::Topic;
use crate::index::{Index, NodeIdx, TypeRecord};
use crate::model::Kind;
use crate::query::{Form, Pattern, Term};
use crate::search::view::{BundleView, knowing};

/// `None` if no name of the pattern is likeliest to mean an alias.
pub(super) fn written_out(views: &[BundleView<'_>], pattern: &Pattern) -> Option<Pattern> {
    let mut terms = pattern.terms();
    if !terms.any(|term| names_alias(views, term)) {
        return None;
    }
    let mut variant = pattern.clone();
    let mut steps_left = limits::REEXPORT_DEPTH;
    for term in variant.inputs.iter_mut().chain(&mut variant.outputs) {
        expand(views, term, &mut steps_left);
    }
    let size: usize = variant.terms().map(super::size).sum();
    (size <= limits::QUERY_TERMS).then_some(variant)
}

fn names_alias(views: &[BundleView<'_>], term: &Term) -> bool {
    target_of(views, term).is_some() || term.children().any(|inner| names_alias(views, inner))
}

fn expand(views: &[BundleView<'_>], term: &mut Term, steps_left: &mut usize) {
    while *steps_left > 0
        && super::size(term) <= limits::QUERY_TERMS
        && let Some(target) = target_of(views, term)
    {
        *steps_left -= 1;
        *term = target;
    }
    let values = term.bindings.iter_mut().flat_map(|(_, values)| values);
    for inner in values.chain(&mut term.arguments) {
        expand(views, inner, steps_left);
    }
}

fn target_of(views: &[BundleView<'_>], term: &Term) -> Option<Term> {
    if term.form != Form::Named || term.kind == Some(Kind::Generic) {
        return None;
    }
    let is_alias = |ty: &&TypeRecord| ty.kind() == Kind::TypeAlias;
    let meant = meant_by(views, &term.name, term);
    let alias =
        meant.max_by_key(|ty| (ty.importance, is_alias(ty), ty.identity)).filter(is_alias)?;
    knowing(views, [Topic::target_of(alias.identity)]).find_map(|BundleView { index, .. }| {
        term_at(index, index.alias_target(alias.identity)?, &|at| {
            term.arguments.get(at as usize).cloned()
        })
    })
}

/// A type of an index as a term of a resolved pattern. Its arguments end at the first type
/// parameter that `argument` has no term for.
pub(super) fn term_at(
    index: &Index,
    at: NodeIdx,
    argument: &dyn Fn(u32) -> Option<Term>,
) -> Option<Term> {
    let node = index.nodes()[at];
    if let Some(parameter) = node.parameter() {
        return argument(parameter);
    }
    let ty = index.type_at(at)?;
    let name = index.text(ty.name).to_lowercase();
    let is_reference = ty.kind() == Kind::Primitive && name == "reference";
    // The module below the crate is in all of a type's paths, and tells `io::Error` from others.
    let module = index.text(ty.module).split("::").nth(1);
    Some(Term {
        form: if is_reference { Form::Symbol } else { Form::Named },
        kind: Some(ty.kind()),
        path: module
            .filter(|_| has_namesake(index, &name, at))
            .map(str::to_owned)
            .into_iter()
            .collect(),
        arguments: node.arguments().map_while(|at| term_at(index, at, argument)).collect(),
        name,
        bindings: Vec::new(),
    })
}

fn has_namesake(index: &Index, name: &str, at: NodeIdx) -> bool {
    index.type_at(at).is_some_and(|own| {
        let mut types = index.type_records_named(name).iter();
        types.any(|ty| ty.identity != own.identity && ty.kind() == own.kind())
    })
}
