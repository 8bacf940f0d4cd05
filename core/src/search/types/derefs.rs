//! Variants of a pattern in which an input is replaced by what it dereferences to: `[T]` for `Vec<T>`.

use super::plan::Knowledge;
use crate::Kind;
use crate::index::{DerefRow, Index};
use crate::query::{Form, Pattern, Term};
use crate::row::Reason;

const MOST_VARIANTS: usize = 4;

pub(super) fn variants(pattern: &Pattern, knowledge: &Knowledge<'_>) -> Vec<(Pattern, Reason)> {
    let mut variants: Vec<(Pattern, Reason)> = Vec::new();
    for (at, input) in pattern.inputs.iter().enumerate() {
        let source = input.referent();
        for (shelf, deref) in
            knowledge.get(&source.name).into_iter().flat_map(|facts| &facts.derefs)
        {
            let index = shelf.index;
            let Some(named) = index.nodes()[deref.target as usize].named() else { continue };
            let Some(target) = term_for(index, deref, source, deref.target) else { continue };
            let mut variant = pattern.clone();
            variant.inputs[at] = target;
            if variants.len() < MOST_VARIANTS && variants.iter().all(|(known, _)| *known != variant)
            {
                let name = index.types()[named as usize].name;
                variants.push((variant, Reason::DerefInput { bundle: shelf.number as u16, name }));
            }
        }
    }
    variants
}

/// A node of the `deref` method's result, with the source's arguments in place of its type parameters.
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
