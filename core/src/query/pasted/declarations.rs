//! Attributes, and the first lines of items.

use super::each_of;
use super::signatures::of_declaration;
use crate::query::tokens::{Tokens, is_word, leading_path, spell, split_at_each, split_bracket};

pub(super) fn attribute(tokens: Tokens<'_>) -> Option<Vec<String>> {
    let (["#", "[", inner @ ..] | ["#", "!", "[", inner @ ..]) = tokens else { return None };
    if let ["derive", "(", ..] = inner {
        let derived = split_at_each(split_bracket(inner, 1).0, ",");
        let paths: Vec<String> = derived.into_iter().map(|it| spell(leading_path(it))).collect();
        return Some(if paths.is_empty() {
            vec!["derive:".to_owned()]
        } else {
            each_of("derive:", &paths)
        });
    }
    let path = spell(leading_path(inner));
    Some(vec![format!("attr:{path}"), path])
}

/// `all` is the line with what was trimmed from its ends.
pub(super) fn item(tokens: Tokens<'_>, all: Tokens<'_>) -> Option<Vec<String>> {
    match tokens {
        ["fn", "(", ..] => Some(vec![of_declaration(&tokens[1..])]),
        ["fn", name, rest @ ..] if is_word(name) => Some(function(name, rest)),
        ["macro_rules", "!", name, ..] if is_word(name) => Some(vec![format!("macro:{name}")]),
        ["static", "mut", name, ..] if is_word(name) => Some(vec![format!("static:{name}")]),
        [
            keyword @ ("struct" | "enum" | "union" | "trait" | "type" | "mod" | "const" | "static"),
            name,
            rest @ ..,
        ] if is_word(name) && matches!(rest, [] | ["<" | "(" | "{" | ":" | "=", ..]) => {
            let mut queries = vec![format!("{keyword}:{name}")];
            // A whole line may well declare something that no docs have, and then the keyword is
            // all that there is to explain. In `struct HashM`, the name is still being typed.
            if all.last() != Some(name) {
                queries.push(format!("keyword:\"{keyword}\""));
            }
            Some(queries)
        }
        ["impl", rest @ ..] if rest.contains(&"for") || rest.first() == Some(&"<") => {
            let header = without_generics(rest);
            Some(vec![spell(leading_path(header.strip_prefix(&["!"]).unwrap_or(header)))])
        }
        _ => None,
    }
}

fn function(name: &str, after_name: Tokens<'_>) -> Vec<String> {
    let by_name = format!("fn:{name}");
    let parameters = without_generics(after_name);
    if parameters.first() != Some(&"(") {
        return vec![by_name];
    }
    vec![format!("name:{name} {}", of_declaration(parameters).trim_start()), by_name]
}

fn without_generics(tokens: Tokens<'_>) -> Tokens<'_> {
    if tokens.first() == Some(&"<") { split_bracket(tokens, 0).1 } else { tokens }
}
