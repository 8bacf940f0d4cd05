//! Variants of a pattern in which a type is replaced by what it dereferences to: `[T]` for
//! `Vec<T>`.

use super::plan::Knowledge;
use crate::Kind;
use crate::index::{DerefRow, Index};
use crate::query::{Form, Pattern, Term};
use crate::row::{Reason, TypeName};

const MOST_VARIANTS: usize = 4;

/// Whatever takes a `&str` can be given a `String`.
pub(super) fn of_inputs(pattern: &Pattern, knowledge: &Knowledge<'_>) -> Vec<(Pattern, Reason)> {
    let mut variants = Vec::new();
    for (at, input) in pattern.inputs.iter().enumerate() {
        for (target, name) in targets(input.referent(), knowledge) {
            let mut variant = pattern.clone();
            variant.inputs[at] = target;
            variants.push((variant, Reason::DerefInput(name)));
        }
    }
    variants.truncate(MOST_VARIANTS);
    variants
}

/// Somebody who wants a `String` is one call away from it with a `&str` or a `Cow<str>`.
pub(super) fn of_output(pattern: &Pattern, knowledge: &Knowledge<'_>) -> Vec<(Pattern, Reason)> {
    let ([_, ..], [output]) = (&pattern.inputs[..], &pattern.outputs[..]) else {
        return Vec::new();
    };
    let borrowed = |(target, name): (Term, TypeName)| {
        let reference = Term::built_in(Form::Symbol, "reference", vec![target.clone()]);
        let cow = Term { arguments: vec![target], ..Term::named("cow") };
        [reference, cow].map(|output| {
            (Pattern { outputs: vec![output], ..pattern.clone() }, Reason::BorrowedOutput(name))
        })
    };
    targets(output, knowledge).into_iter().flat_map(borrowed).take(MOST_VARIANTS).collect()
}

/// The distinct types that a term dereferences to, other than its own type parameters.
fn targets(source: &Term, knowledge: &Knowledge<'_>) -> Vec<(Term, TypeName)> {
    let mut targets: Vec<(Term, TypeName)> = Vec::new();
    for (shelf, deref) in knowledge.get(&source.name).into_iter().flat_map(|facts| &facts.derefs) {
        let index = shelf.index;
        if let Some(named) = index.nodes()[deref.target as usize].named()
            && let Some(target) = term_for(index, deref, source, deref.target)
            && targets.iter().all(|(known, _)| *known != target)
        {
            targets.push((
                target,
                TypeName { bundle: shelf.number, text: index.types()[named as usize].name },
            ));
        }
    }
    targets
}

/// A node of the `deref` method's result, with the source's arguments in place of its type
/// parameters.
fn term_for(index: &Index, deref: &DerefRow, source: &Term, at: u32) -> Option<Term> {
    let nodes = index.nodes();
    let node = nodes[at as usize];
    if let Some(parameter) = node.parameter() {
        let position = nodes[deref.source as usize]
            .arguments()
            .position(|own| nodes[own as usize].parameter() == Some(parameter));
        return source.arguments.get(position?).cloned();
    }
    let ty = &index.types()[node.named()? as usize];
    let name = index.text(ty.name).to_lowercase();
    let arguments =
        node.arguments().map_while(|argument| term_for(index, deref, source, argument)).collect();
    let form = if ty.kind() == Kind::Primitive && name == "reference" {
        Form::Symbol
    } else {
        Form::Named
    };
    Some(Term { form, kind: Some(ty.kind()), name, arguments, ..Term::default() })
}
