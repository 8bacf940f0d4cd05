//! Whatever has a colon between a name and what is said of it: bounds, `where` clauses, fields and
//! parameters.

use super::signatures::{of_declaration, types_of};
use super::{each_of, expressions};
use crate::query::tokens::{
    Tokens, is_word, leading_path, spell, split_at_each, split_bracket, split_once,
};
use crate::query::type_syntax::{is_primitive, is_type_parameter};

/// The traits of `T: Clone + Send`, `where T: Clone, U: Send` or `<T: Clone>`.
pub(super) fn bounds(tokens: Tokens<'_>, text: &str) -> Option<Vec<String>> {
    let predicates = match tokens {
        ["where", rest @ ..] => rest,
        ["<", ..] if split_bracket(tokens, 0).1.is_empty() => split_bracket(tokens, 0).0,
        _ => tokens,
    };
    let mut traits = Vec::new();
    for predicate in split_at_each(predicates, ",") {
        let Some((bounded, bounds)) = split_once(without_binder(predicate), ":") else { continue };
        let is_parameter = bounded.first().is_some_and(|name| is_type_parameter(name));
        if bounded.contains(&"->") || !(is_parameter || (is_spaced(text) && is_type(bounded))) {
            continue;
        }
        for bound in split_at_each(bounds, "+") {
            let path = spell(trait_of(bound));
            if !path.is_empty() && !traits.contains(&path) {
                traits.push(path);
            }
        }
    }
    (!traits.is_empty()).then(|| each_of("trait:", &traits))
}

/// The types of `x: Vec<u8>`, `&self, a: A, b: B` or `(a: A) -> B`.
pub(super) fn parameters(tokens: Tokens<'_>, text: &str) -> Option<Vec<String>> {
    if !is_spaced(text) {
        return None;
    }
    if tokens.first() == Some(&"(") {
        let has_names = split_once(split_bracket(tokens, 0).0, ":").is_some();
        return has_names.then(|| vec![of_declaration(tokens)]);
    }
    let (before, after) = split_once(tokens, ":")?;
    if !matches!(before, [name] | [.., "mut" | ",", name] if is_word(name)) {
        return None;
    }
    // In a struct's literal, a value stands where the type would.
    if let [only] = split_at_each(after, ",")[..]
        && let Some(queries) = expressions::expression(only)
    {
        return Some(queries);
    }
    let declared = split_once(tokens, "=").map_or(tokens, |(declared, _)| declared);
    Some(vec![types_of(declared)])
}

/// Rust has a space after the colon. Without one, the word before it is a mistyped kind.
fn is_spaced(text: &str) -> bool {
    text.contains(": ")
}

/// Whether the tokens are a type, rather than the name of a variable, a field or a constant.
fn is_type(tokens: Tokens<'_>) -> bool {
    match tokens {
        [name] => {
            is_primitive(name)
                || (name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase))
        }
        [] | ["mut" | "(", ..] => false,
        _ => true,
    }
}

fn trait_of(bound: Tokens<'_>) -> Tokens<'_> {
    match without_binder(bound) {
        ["?" | "::", rest @ ..]
        | ["~", "const", rest @ ..]
        | ["[", "const", "]", rest @ ..]
        | rest => leading_path(rest),
    }
}

/// Drops a leading `for<'a>`.
fn without_binder(tokens: Tokens<'_>) -> Tokens<'_> {
    if tokens.starts_with(&["for", "<"]) { split_bracket(tokens, 1).1 } else { tokens }
}
