//! Rewrites a piece of Rust source, such as a call, a `use` line or a declaration, as queries in
//! rustdoc's grammar.

use super::tokens::{Tokens, closer_of, is_word, split_at_commas, tokenize, top_level_position};
use super::type_syntax::plain_types;

/// The queries that the text may stand for, the likeliest first. None, if it is one already.
pub(super) fn rewrite(text: &str) -> Vec<String> {
    let Some(all) = tokenize(text) else { return Vec::new() };
    let tokens = trim(&all);
    let rewritten = hyphenated(text)
        .or_else(|| attribute(tokens))
        .or_else(|| item(tokens))
        .or_else(|| expression(tokens));
    rewritten.unwrap_or_else(|| {
        let plain = plain_types(tokens);
        let is_dressed_up = ["`", "r#", "//"].iter().any(|dressing| text.contains(dressing));
        if plain == all && !is_dressed_up { Vec::new() } else { vec![spell(&plain)] }
    })
}

/// Drops what surrounds the part that somebody wants to look up.
fn trim<'a>(mut tokens: Tokens<'a>) -> Tokens<'a> {
    loop {
        tokens = match tokens {
            [rest @ .., ";" | "?" | "{"]
            | ["::", rest @ ..]
            | ["crate" | "self" | "super", "::", rest @ ..] => rest,
            ["#", "[", ..] if closer_of(tokens, 1) + 1 < tokens.len() => {
                &tokens[closer_of(tokens, 1) + 1..]
            }
            ["pub", "(", ..] => tokens.get(closer_of(tokens, 1) + 1..).unwrap_or_default(),
            ["pub" | "return", next, ..] if is_word(next) => &tokens[1..],
            ["const" | "async" | "unsafe" | "extern" | "default", next, _, ..]
                if precedes_item(next) =>
            {
                &tokens[1..]
            }
            [literal, "fn", ..] if literal.starts_with('"') => &tokens[1..],
            ["let", ..] => match top_level_position(tokens, "=") {
                Some(sign) => &tokens[sign + 1..],
                None => return tokens,
            },
            _ => return tokens,
        };
    }
}

fn precedes_item(token: &str) -> bool {
    matches!(token, "fn" | "const" | "async" | "unsafe" | "extern" | "trait" | "impl")
        || token.starts_with('"')
}

/// A crate as its package is spelled: `serde-json`.
fn hyphenated(text: &str) -> Option<Vec<String>> {
    let is_name = |part: &str| !part.is_empty() && part.chars().all(unicode_ident::is_xid_continue);
    let mut parts = text.trim().split('-').flat_map(|part| part.split("::"));
    (text.contains('-') && parts.all(is_name)).then(|| vec![text.trim().replace('-', "_")])
}

fn attribute(tokens: Tokens<'_>) -> Option<Vec<String>> {
    let (["#", "[", inner @ ..] | ["#", "!", "[", inner @ ..]) = tokens else { return None };
    Some(match inner {
        ["derive", "(", ..] => {
            let derived = split_at_commas(&inner[2..closer_of(inner, 1)]);
            derived
                .into_iter()
                .take(4)
                .map(|name| format!("derive:{}", spell(leading_path(name))))
                .collect()
        }
        _ => vec![format!("attr:{}", spell(leading_path(inner))), spell(leading_path(inner))],
    })
}

fn item(tokens: Tokens<'_>) -> Option<Vec<String>> {
    let named = |kind: &str, name: &str| Some(vec![format!("{kind}:{name}")]);
    match tokens {
        ["use", rest @ ..] if rest.contains(&"::") => Some(use_paths(trim(rest))),
        ["fn", "(", ..] => Some(vec![signature(&tokens[1..])]),
        ["fn", name, rest @ ..] if is_word(name) => {
            let parameters = if rest.first() == Some(&"<") {
                rest.get(closer_of(rest, 0) + 1..)
            } else {
                Some(rest)
            };
            let by_type = parameters.filter(|rest| rest.first() == Some(&"(")).map(signature);
            let by_type = by_type.map(|types| format!("name:{name} {}", types.trim_start()));
            Some(by_type.into_iter().chain([format!("fn:{name}")]).collect())
        }
        ["macro_rules", "!", name, ..] if is_word(name) => named("macro", name),
        ["static", "mut", name, ..] if is_word(name) => named("static", name),
        [
            kind @ ("struct" | "enum" | "union" | "trait" | "type" | "mod" | "const" | "static"),
            name,
            rest @ ..,
        ] if is_word(name)
            && rest.first().is_none_or(|next| matches!(*next, "<" | "(" | "{" | ":" | "=")) =>
        {
            named(kind, name)
        }
        ["impl", rest @ ..] if rest.contains(&"for") || rest.first() == Some(&"<") => {
            let header = if rest[0] == "<" { rest.get(closer_of(rest, 0) + 1..)? } else { rest };
            Some(vec![spell(leading_path(header))])
        }
        _ => None,
    }
}

/// The first few paths that a `use` line brings in.
fn use_paths(tokens: Tokens<'_>) -> Vec<String> {
    let stem = leading_path(tokens);
    let prefix = spell(stem.strip_suffix(&["::"]).unwrap_or(stem));
    if tokens.get(stem.len()) != Some(&"{") {
        return vec![prefix];
    }
    let members = split_at_commas(&tokens[stem.len() + 1..closer_of(tokens, stem.len())]);
    let path = |member| match leading_path(member) {
        [] | ["self"] => prefix.clone(),
        path => format!("{prefix}::{}", spell(path.strip_suffix(&["::"]).unwrap_or(path))),
    };
    members.into_iter().take(4).map(path).collect()
}

/// `(a: A, b: B) -> R where ..` as `A, B -> R`. What `self` is cannot be told, so it is left out.
fn signature(tokens: Tokens<'_>) -> String {
    let close = closer_of(tokens, 0);
    let inputs: Vec<String> = (split_at_commas(&tokens[1..close]).into_iter())
        .filter(|parameter| !parameter.contains(&"self"))
        .map(|parameter| {
            top_level_position(parameter, ":").map_or(parameter, |colon| &parameter[colon + 1..])
        })
        .map(|ty| spell(&plain_types(ty)))
        .collect();
    let rest = tokens.get(close + 2..).filter(|_| tokens[close + 1] == "->").unwrap_or_default();
    let output = &rest
        [..rest.iter().position(|token| matches!(*token, "where" | "{")).unwrap_or(rest.len())];
    format!("{} -> {}", inputs.join(", "), spell(&plain_types(output)))
}

/// A call or a chain of calls, of which the last is the one to look up.
fn expression(tokens: Tokens<'_>) -> Option<Vec<String>> {
    if top_level_position(tokens, "->").is_some() {
        return None;
    }
    let Some(dot) = last_dot(tokens) else {
        let plain = plain_types(tokens);
        let path = leading_path(&plain);
        return match &plain[path.len()..] {
            ["!", "(" | "[" | "{", ..] if !path.is_empty() => Some(vec![spell(path) + "!"]),
            ["(" | "{", ..] if !path.is_empty() && !tokens.contains(&"dyn") => {
                Some(vec![spell(path)])
            }
            _ => None,
        };
    };
    let method = match &tokens[dot + 1..] {
        [] => "",
        [name, ..] if is_word(name) => name,
        _ => return None,
    };
    let receiver = plain_types(&tokens[..dot]);
    let path = leading_path(&receiver);
    let is_call = tokens.len() > dot + 2;
    let any_method = if is_call { format!("fn:{method}") } else { method.to_owned() };
    Some(match &receiver[path.len()..] {
        [] if path == ["self"] => vec![any_method],
        // `v.push(1)` and `vec.push(1)` look alike. Only the second names a type, and then exactly.
        [] if is_call && matches!(path, [variable] if variable.starts_with(char::is_lowercase)) => {
            vec![format!("\"{}::{method}\"", path[0]), any_method]
        }
        [] | ["<", .., ">"] if !path.is_empty() => {
            vec![format!("{}::{method}", spell(path)), any_method]
        }
        [literal] if literal.starts_with('"') => vec![format!("str::{method}"), any_method],
        _ => vec![any_method],
    })
}

fn last_dot(tokens: Tokens<'_>) -> Option<usize> {
    let mut last = top_level_position(tokens, ".")?;
    while let Some(next) = top_level_position(&tokens[last + 1..], ".") {
        last += next + 1;
    }
    Some(last)
}

/// Words joined by `::`, perhaps ending in one.
fn leading_path<'a, 'b>(tokens: &'b [&'a str]) -> &'b [&'a str] {
    let fits =
        |(at, token): &(usize, &&str)| if at % 2 == 0 { is_word(token) } else { **token == "::" };
    &tokens[..tokens.iter().enumerate().take_while(fits).count()]
}

fn spell(tokens: Tokens<'_>) -> String {
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        let after_gap = at > 0
            && (matches!(tokens[at - 1], "," | "->")
                || (is_word(tokens[at - 1]) && is_word(token)));
        if after_gap || (at > 0 && *token == "->") {
            text.push(' ');
        }
        text.push_str(token);
    }
    text
}
