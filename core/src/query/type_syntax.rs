//! Removes from Rust's types what an index does not record: lifetimes, lengths, `dyn`, `impl`,
//! further bounds, and the arguments in the middle of a path.

use super::tokens::{Tokens, closer_of, is_word, opens, top_level_position};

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

/// The name to file a method under in `<[T]>::len` or `<Vec<T> as Clone>::clone`.
fn owner_name<'a, 'b>(ty: &'b [&'a str]) -> &'b [&'a str] {
    match ty {
        ["[", ..] if ty.contains(&";") => &["array"],
        ["[", ..] => &["slice"],
        ["*", ..] => &["pointer"],
        ["&" | "dyn", rest @ ..] => &rest[..rest.len().min(1)],
        _ => &ty[..ty.iter().position(|token| *token == "<").unwrap_or(ty.len())],
    }
}

/// How many tokens there are up to the end of a bound or an array's length.
fn length_of_one(tokens: Tokens<'_>) -> usize {
    let mut at = 0;
    while at < tokens.len() && !matches!(tokens[at], "," | ">" | ")" | "]" | "->") {
        at = 1 + if opens(tokens[at]) { closer_of(tokens, at) } else { at };
    }
    at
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
