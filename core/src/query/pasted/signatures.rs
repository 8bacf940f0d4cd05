//! Signatures that are written otherwise than rustdoc's grammar wants them.

use crate::query::tokens::{
    Tokens, is_name, leading_path, spell, split_at_each, split_bracket, split_once,
    top_level_position,
};
use crate::query::type_syntax::plain_types;

/// `(a: A, b: B) -> R where ..` as `A, B -> R`.
pub(super) fn of_declaration(tokens: Tokens<'_>) -> String {
    let (parameters, rest) = split_bracket(tokens, 0);
    let output = rest.strip_prefix(&["->"]).unwrap_or_default();
    let end = output.iter().position(|token| matches!(*token, "where" | "{"));
    let output = &output[..end.unwrap_or(output.len())];
    format!("{} -> {}", types_of(parameters), spell(&plain_types(output)))
}

/// `a: A, b: B` as `A, B`. What `self` is cannot be told, so it is left out.
pub(super) fn types_of(parameters: Tokens<'_>) -> String {
    let mut types = Vec::new();
    for parameter in split_at_each(parameters, ",") {
        if !parameter.contains(&"self") {
            let ty = split_once(parameter, ":").map_or(parameter, |(_, ty)| ty);
            types.push(spell(&plain_types(ty)));
        }
    }
    types.join(", ")
}

/// `A => B` is a signature, unless it is the arm of a `match`, whose pattern names a variant.
pub(super) fn with_fat_arrow(tokens: Tokens<'_>, all: Tokens<'_>) -> Option<Vec<String>> {
    let (left, right) = split_once(tokens, "=>")?;
    let path = leading_path(left);
    let has_fields = matches!(left.get(path.len()), Some(&("(" | "{")));
    let ends_as_an_arm = matches!(all.last(), Some(&("," | "{" | "}")));
    if !path.is_empty() && (has_fields || ends_as_an_arm) {
        return Some(vec![spell(path)]);
    }
    Some(vec![spell(&plain_types(&[left, &["->"], right].concat()))])
}

/// `"utf8" Vec<u8> -> String`, with the quoted name at either end.
pub(super) fn with_quoted_name(tokens: Tokens<'_>) -> Option<Vec<String>> {
    top_level_position(tokens, "->")?;
    let (name, signature) = match tokens {
        [first, rest @ ..] if first.starts_with('"') => (first, rest),
        [rest @ .., last] if last.starts_with('"') => (last, rest),
        _ => return None,
    };
    let name = name.trim_matches('"');
    let signature = spell(&plain_types(signature));
    is_name(name).then(|| vec![format!("name:{name} {signature}")])
}
