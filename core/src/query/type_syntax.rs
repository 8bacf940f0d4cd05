//! Removes from Rust's types what an index does not record: lifetimes, lengths, `dyn`, `impl`,
//! further bounds, and the arguments in the middle of a path.

use super::tokens::{Tokens, closer_of, is_word, leading_path, top_level, top_level_position};

pub(super) fn plain_types<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let mut plain: Vec<&str> = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while at < tokens.len() {
        let rest = &tokens[at..];
        let follows_name = plain.last().is_some_and(|last| is_word(last));
        let (kept, skipped): (&[&str], usize) = match rest {
            [lifetime, ",", ..] if is_lifetime(lifetime) && plain.last() != Some(&"&") => (&[], 2),
            [lifetime, ..] if is_lifetime(lifetime) => (&[], 1),
            ["dyn" | "impl", next, ..] if is_word(next) && !follows_name => (&[], 1),
            ["mut", "dyn" | "impl", ..] => (&["mut"], 2),
            ["mut", lifetime, ..] if is_lifetime(lifetime) => (&["mut"], 2),
            ["where", _, ..] if tokens[..at].contains(&"->") => (&[], rest.len()),
            ["for", "<", ..] => (&[], closer_of(rest, 1) + 1),
            ["Self", "::", name, ..] if is_type_name(name) => (&["_"], 3),
            ["Self", "::", ..] => (&[], 2),
            ["Self", ..] => (&["_"], 1),
            ["::", "<", ..] => (&[], 1),
            ["<", ..] if rest.get(closer_of(rest, 0) + 1) == Some(&"::") => {
                let inner = &rest[1..closer_of(rest, 0)];
                let owner =
                    top_level_position(inner, "as").map_or(inner, |word| &inner[word + 1..]);
                let owner = if follows_name { &[] } else { owner_name(owner) };
                (owner, inner.len() + 2)
            }
            [";" | "+", ..] if at > 0 => (&[], 1 + length_of_one(&rest[1..])),
            [number, "," | ">", ..]
                if is_number(number) && matches!(plain.last(), Some(&("<" | ","))) =>
            {
                (&["_"], 1)
            }
            _ => (&rest[..1], 1),
        };
        plain.extend(kept);
        at += skipped;
    }
    plain
}

/// The path that a type's members are filed under: `slice` for `[T]`, and `Vec` for `&Vec<T>`.
pub(super) fn owner_name<'a, 'b>(mut ty: &'b [&'a str]) -> &'b [&'a str] {
    while let [first, rest @ ..] = ty
        && (matches!(*first, "&" | "mut" | "dyn" | "impl" | "::") || is_lifetime(first))
    {
        ty = rest;
    }
    match ty {
        ["[", inner @ ..] if top_level_position(inner, ";").is_some() => &["array"],
        ["[", ..] => &["slice"],
        ["*", ..] => &["pointer"],
        ["(", ")", ..] => &["unit"],
        ["(", ..] => &["tuple"],
        ["!", ..] => &["never"],
        ["unsafe" | "extern", ..] => &["fn"],
        _ => leading_path(ty),
    }
}

/// Whether a name is one that Rust's conventions give to a type parameter: `T`, `T2` or `Self`.
pub(super) fn is_type_parameter(name: &str) -> bool {
    let number = name.strip_prefix(|letter: char| letter.is_ascii_uppercase());
    matches!(name, "Self" | "_") || number.is_some_and(is_number)
}

pub(super) fn is_primitive(name: &str) -> bool {
    match name.strip_prefix(['i', 'u', 'f']) {
        Some(width) => matches!(width, "8" | "16" | "32" | "64" | "128" | "size"),
        None => matches!(name, "bool" | "char" | "str"),
    }
}

/// How many tokens there are up to the end of a bound or an array's length.
fn length_of_one(tokens: Tokens<'_>) -> usize {
    let is_end = |&at: &usize| matches!(tokens[at], "," | ">" | ")" | "]" | "->");
    top_level(tokens).find(is_end).unwrap_or(tokens.len())
}

fn is_lifetime(token: &str) -> bool {
    token.len() > 1 && token.starts_with('\'') && !token.ends_with('\'')
}

fn is_number(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_type_name(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}
