//! Variants of a pattern in which a type is replaced by what it dereferences to: `[T]` for
//! `Vec<T>`.

use super::aliases::term_at;
use super::plan::FactsByName;
use crate::index::{DerefRecord, Index};
use crate::library::matched::{BundleText, Reason};
use crate::query::{Form, Pattern, Term};

const MOST_VARIANTS: usize = 4;

/// Whatever takes a `&str` can be given a `String`.
pub(super) fn of_inputs(pattern: &Pattern, known: &FactsByName<'_>) -> Vec<(Pattern, Reason)> {
    let mut variants = Vec::new();
    for (at, input) in pattern.inputs.iter().enumerate() {
        for (target, name) in targets(input.referent(), known) {
            let mut variant = pattern.clone();
            variant.inputs[at] = target;
            variants.push((variant, Reason::DerefInput(name)));
        }
    }
    variants.truncate(MOST_VARIANTS);
    variants
}

/// Somebody who wants a `String` is one call away from it with a `&str` or a `Cow<str>`.
pub(super) fn of_output(pattern: &Pattern, known: &FactsByName<'_>) -> Vec<(Pattern, Reason)> {
    let ([_, ..], [output]) = (&pattern.inputs[..], &pattern.outputs[..]) else {
        return Vec::new();
    };
    let borrowed = |(target, name): (Term, BundleText)| {
        let reference = Term::built_in(Form::Symbol, "reference", vec![target.clone()]);
        let cow = Term { arguments: vec![target], ..Term::named("cow") };
        [reference, cow].map(|output| {
            (Pattern { outputs: vec![output], ..pattern.clone() }, Reason::BorrowedOutput(name))
        })
    };
    targets(output, known).into_iter().flat_map(borrowed).take(MOST_VARIANTS).collect()
}

/// The distinct types that a term dereferences to, other than its own type parameters.
fn targets(source: &Term, known: &FactsByName<'_>) -> Vec<(Term, BundleText)> {
    let mut targets: Vec<(Term, BundleText)> = Vec::new();
    for (view, deref) in known.get(&source.name).into_iter().flat_map(|facts| &facts.derefs) {
        let index = view.index;
        if let Some(named) = index.nodes()[deref.target].named()
            && let Some(target) = term_for(index, deref, source)
            && targets.iter().all(|(known, _)| *known != target)
        {
            targets.push((
                target,
                BundleText { bundle: view.bundle, text: index.types()[named].name },
            ));
        }
    }
    targets
}

/// The `deref` method's result, with the source's arguments in place of its type
/// parameters.
fn term_for(index: &Index, deref: &DerefRecord, source: &Term) -> Option<Term> {
    let nodes = index.nodes();
    term_at(index, deref.target, &|parameter| {
        let mut own = nodes[deref.source].arguments();
        let position = own.position(|at| nodes[at].parameter() == Some(parameter))?;
        source.arguments.get(position).cloned()
    })
}
