//! A query for impls: `impl From<&str> for String`, `impl Read for` or `impl _ for Vec`.

use super::parser;
use super::term::Term;
use super::tokens::{Tokens, closer_of, spell, tokenize, top_level_position};
use super::type_syntax::plain_types;

/// A side that is left open is `None`. At least one is not.
#[derive(Debug, PartialEq)]
pub(crate) struct ImplQuery {
    pub implemented: Option<Term>,
    pub implementor: Option<Term>,
    /// The names in `impl<…>`, which are no types whatever the docs hold.
    pub parameters: Vec<String>,
}

pub(super) fn parse(text: &str) -> Option<ImplQuery> {
    if !text.contains("impl") {
        return None;
    }
    let tokens = tokenize(text);
    let (["impl", header @ ..] | ["unsafe", "impl", header @ ..]) = &tokens[..] else {
        return None;
    };
    let (generics, header) = match header {
        ["<", ..] => header.split_at_checked(closer_of(header, 0) + 1)?,
        _ => (&[][..], header),
    };
    let end = header.iter().position(|token| matches!(*token, "where" | "{"));
    let header = &header[..end.unwrap_or(header.len())];
    let keyword = top_level_position(header, "for")?;
    let implemented = header[..keyword].strip_prefix(&["!"]).unwrap_or(&header[..keyword]);
    let declares = |pair: &&[&str]| matches!(pair[0], "<" | ",");
    let query = ImplQuery {
        implemented: side(implemented)?,
        implementor: side(&header[keyword + 1..])?,
        parameters: generics.windows(2).filter(declares).map(|pair| pair[1].to_owned()).collect(),
    };
    (query.implemented.is_some() || query.implementor.is_some()).then_some(query)
}

/// `None` if it is no type.
fn side(tokens: Tokens<'_>) -> Option<Option<Term>> {
    if matches!(tokens, [] | ["_"]) {
        return Some(None);
    }
    let pattern = parser::parse(&spell(&plain_types(tokens))).ok()?;
    pattern.lone_term().cloned().map(Some)
}
