//! Calls, chains of calls, and paths that name a member through its type and its trait.

use crate::query::tokens::{
    Tokens, is_word, leading_path, spell, split_bracket, split_once, top_level, top_level_position,
};
use crate::query::type_syntax::{is_type_parameter, owner_name, plain_types};

/// Of a chain of calls, the last is the one to look up.
pub(super) fn expression(tokens: Tokens<'_>) -> Option<Vec<String>> {
    if top_level_position(tokens, "->").is_some() {
        return None;
    }
    match top_level(tokens).filter(|&at| tokens[at] == ".").last() {
        Some(dot) => member(&tokens[..dot], &tokens[dot + 1..]),
        None => qualified_path(tokens).or_else(|| call(tokens)),
    }
}

/// `path(..)`, `path!(..)`, `Path { .. }` or `path::<T>`.
fn call(tokens: Tokens<'_>) -> Option<Vec<String>> {
    let plain = plain_types(tokens);
    let path = leading_path(&plain);
    if path.is_empty() {
        return None;
    }
    let mut rest = &plain[path.len()..];
    let has_turbofish = tokens.windows(2).any(|pair| pair == ["::", "<"]);
    if has_turbofish && rest.first() == Some(&"<") {
        rest = split_bracket(rest, 0).1;
    }
    match rest {
        ["!", "(" | "[" | "{", ..] => Some(vec![spell(path) + "!"]),
        ["(" | "{", ..] if !tokens.contains(&"dyn") => Some(vec![spell(path)]),
        [] if has_turbofish => Some(vec![spell(path)]),
        _ => None,
    }
}

/// What stands before and after the last dot.
fn member(receiver: Tokens<'_>, after_dot: Tokens<'_>) -> Option<Vec<String>> {
    let receiver = plain_types(receiver);
    let path = leading_path(&receiver);
    let is_type = !path.is_empty() && matches!(&receiver[path.len()..], [] | ["<", .., ">"]);
    let (name, is_call) = match after_dot {
        // The dot ends a sentence, or a member is about to be typed.
        [] if is_type => return Some(vec![format!("\"{}\"", spell(path)), spell(path) + "::"]),
        [name, rest @ ..] if is_word(name) => (*name, !rest.is_empty()),
        _ => return None,
    };
    let of_any_type = if is_call { format!("fn:{name}") } else { name.to_owned() };
    let of_this_type = match receiver[..] {
        ["self"] => None,
        [literal] if literal.starts_with('"') => Some(format!("str::{name}")),
        // `v.push(1)` and `vec.push(1)` look alike. Only the second names a type, and then exactly.
        [variable] if is_call && variable.starts_with(char::is_lowercase) => {
            Some(format!("\"{variable}::{name}\""))
        }
        _ if is_type => Some(format!("{}::{name}", spell(path))),
        _ => None,
    };
    Some(of_this_type.into_iter().chain([of_any_type]).collect())
}

/// `<Type as Trait>::f`, `<Type>::f`, and as backtraces have it, `module::<impl Trait for Type>::f`.
/// The type's own member comes first, and then the trait's.
fn qualified_path(tokens: Tokens<'_>) -> Option<Vec<String>> {
    let open = leading_path(tokens).len();
    if tokens.get(open) != Some(&"<") || top_level_position(tokens, ",").is_some() {
        return None;
    }
    let (inside, rest) = split_bracket(tokens, open);
    let (ty, of_trait) = match inside {
        ["impl", header @ ..] if rest.first() == Some(&"::") => match split_once(header, "for") {
            Some((of_trait, ty)) => (ty, of_trait),
            None => (header, &[][..]),
        },
        _ if open == 0 => split_once(inside, "as").unwrap_or((inside, &[])),
        _ => return None,
    };
    let (owner, of_trait) = (owner_name(ty), spell(owner_name(of_trait)));
    let name = match rest {
        ["::", name, ..] if is_word(name) => name,
        ["::"] => "",
        [] if !of_trait.is_empty() => return Some(vec![of_trait]),
        _ => return None,
    };
    let is_concrete = owner.first().is_some_and(|first| !is_type_parameter(first));
    let owner = spell(owner);
    Some(match (is_concrete, of_trait.is_empty()) {
        // The type is often one that no docs have, and one of a similar name would be no answer.
        (true, false) => vec![format!("\"{owner}::{name}\""), format!("{of_trait}::{name}")],
        (true, true) => vec![format!("{owner}::{name}")],
        (false, false) => vec![format!("{of_trait}::{name}")],
        (false, true) => vec![name.to_owned()],
    })
}
