//! Rewrites whatever is pasted as queries in rustdoc's grammar.
//!
//! Each module here knows one sort of text. It gives `None` for any other, and else the queries
//! that the text may stand for, the likeliest first.

mod annotations;
mod declarations;
mod expressions;
mod format_specs;
mod frames;
mod imports;
mod links;
mod messages;
mod prose;
mod signatures;

pub(super) use self::links::destination as link_destination;
pub(crate) use self::prose::is_phrase;
pub(super) use self::prose::{has_run_of_words, without_severity, words as words_of_sentence};
use super::term::Pattern;
use super::tokens::{Tokens, is_name, is_word, spell, split_bracket, split_once, tokenize};
use super::type_syntax::plain_types;

/// Of a list, such as the names of a `use` line, only so many are looked up.
pub(super) const MOST_READINGS: usize = 8;

#[derive(Default)]
pub(super) struct Paste {
    /// The likeliest first. There are none if the text is a query as it stands.
    pub queries: Vec<String>,
    /// The words to look for as well.
    pub prose: Option<String>,
}

/// `literal` is what the text is in rustdoc's grammar, if anything.
pub(super) fn read(text: &str, literal: Option<&Pattern>) -> Paste {
    if is_name(text) {
        return Paste::default();
    }
    if let Some(queries) = format_specs::module(text) {
        return Paste { queries, prose: None };
    }
    if let Some(code) = links::target(text) {
        return Paste { queries: queries_for(&code), prose: None };
    }
    if let Some(symbol) = frames::symbol(text) {
        // A frame has no typos, and is often of something private. A likeness would only mislead.
        let queries = queries_for(&symbol).into_iter().map(quoted_if_path).collect();
        return Paste { queries, prose: None };
    }
    if let Some(queries) = messages::subjects(text) {
        return Paste { queries, prose: Some(prose::words(text)) };
    }
    let tokens = tokenize(text);
    if prose::is_prose(&tokens, literal) {
        let words = prose::words(text);
        return Paste { queries: prose::queries(text, &words, literal), prose: Some(words) };
    }
    let queries = rewrite(text, &tokens, literal.is_some());
    Paste { queries, prose: is_phrase(text).then(|| text.to_owned()) }
}

/// For a piece of code that was found within other text.
fn queries_for(code: &str) -> Vec<String> {
    let is_query = super::parser::parse(code).is_ok();
    let queries = rewrite(code, &tokenize(code), is_query);
    if queries.is_empty() { vec![code.to_owned()] } else { queries }
}

fn quoted_if_path(query: String) -> String {
    if query.split("::").all(is_name) { format!("\"{query}\"") } else { query }
}

fn rewrite(text: &str, all: Tokens<'_>, is_query: bool) -> Vec<String> {
    let tokens = trim(all);
    let mut rewritten = imports::package_name(text)
        .or_else(|| declarations::attribute(tokens))
        .or_else(|| imports::import(tokens, all))
        .or_else(|| declarations::item(tokens, all));
    if rewritten.is_none() && !is_query {
        rewritten = signatures::with_fat_arrow(tokens, all)
            .or_else(|| signatures::with_quoted_name(tokens))
            .or_else(|| annotations::bounds(tokens, text))
            .or_else(|| annotations::parameters(tokens, text));
    }
    if let Some(queries) = rewritten.or_else(|| expressions::expression(tokens)) {
        return queries;
    }
    let plain = plain_types(tokens);
    if matches!(tokens, ["dyn", name, ..] if is_word(name)) {
        return vec![format!("trait:{}", spell(&plain))];
    }
    if is_query && plain == all { Vec::new() } else { vec![spell(&plain)] }
}

/// Drops what surrounds the part that somebody wants to look up.
fn trim<'a>(mut tokens: Tokens<'a>) -> Tokens<'a> {
    let opens_block = tokens.last() == Some(&"{");
    loop {
        tokens = match tokens {
            [rest @ .., ";" | "?" | "{" | ".."] => rest,
            [.., ";" | "?" | ")", "." | ","] => &tokens[..tokens.len() - 1],
            [rest @ .., ".", "await"] if !rest.is_empty() => rest,
            ["::", rest @ ..] | ["crate" | "self" | "super", "::", rest @ ..] => rest,
            ["#", "[", ..] if !split_bracket(tokens, 1).1.is_empty() => split_bracket(tokens, 1).1,
            ["pub", "(", "crate" | "super" | "self" | "in", ..] => split_bracket(tokens, 1).1,
            ["pub", _, ..] => &tokens[1..],
            ["return", next, ..] if is_word(next) => &tokens[1..],
            ["const" | "async" | "unsafe" | "extern" | "default", next, _, ..]
                if precedes_item(next) =>
            {
                &tokens[1..]
            }
            [literal, "fn", ..] if literal.starts_with('"') => &tokens[1..],
            ["}" | "else" | "if" | "while" | "match", _, ..] if opens_block => &tokens[1..],
            ["if" | "while", "let", ..] => &tokens[1..],
            ["for", ..] if opens_block => match split_once(tokens, "in") {
                Some((_, iterated)) => iterated,
                None => return tokens,
            },
            ["let", binding @ ..] => match split_once(binding, "=") {
                Some((_, value)) => value,
                None if binding.contains(&":") => binding,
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

/// One query for each path of a list. Only the last may be unfinished; the others are taken as they
/// stand, lest names that merely start like one come before the next.
fn each_of(kind: &str, paths: &[String]) -> Vec<String> {
    let mut queries = Vec::new();
    for (at, path) in paths.iter().enumerate().take(MOST_READINGS) {
        let quote = if at + 1 < paths.len() { "\"" } else { "" };
        queries.push(format!("{kind}{quote}{path}{quote}"));
    }
    queries
}
