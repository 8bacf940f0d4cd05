//! From the text that somebody typed to what they may have meant.
//!
//! A text has up to a few [`Reading`]s: the one that rustdoc's grammar gives it, and those that it
//! has as a piece of pasted Rust. Any text is accepted; what cannot be read is a [`QueryError`].

mod filters;
mod parser;
mod pasted;
mod term;
mod tokens;
mod type_syntax;

use std::ops::Range;

pub(crate) use self::term::{Form, Pattern, Term};
use crate::limits;

/// Why a query cannot be read, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct QueryError {
    message: String,
    span: Range<usize>,
}

impl QueryError {
    fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span }
    }

    /// What is wrong, as a sentence without a full stop.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the query that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

#[derive(Debug)]
pub(crate) struct Query {
    /// The text without its filters.
    pub text: String,
    /// From `in:a,b`.
    pub crates: Vec<String>,
    /// The likeliest first. Empty if there is an error or nothing to search for.
    pub readings: Vec<Reading>,
    pub error: Option<QueryError>,
}

#[derive(Debug)]
pub(crate) struct Reading {
    pub pattern: Pattern,
    /// From `name:`: the type results must have this in their name.
    pub name: Option<String>,
    /// The text in rustdoc's grammar, if that is not how it was typed.
    pub rewritten: Option<String>,
    /// Whether rustdoc reads the text otherwise.
    pub near: bool,
}

impl Reading {
    /// The term of a reading that is searched by name as well as by type.
    pub fn name_term(&self) -> Option<&Term> {
        self.pattern.lone_term().filter(|_| self.name.is_none())
    }
}

pub(crate) fn parse(typed: &str) -> Query {
    if typed.len() > limits::QUERY_LENGTH {
        let span = typed.floor_char_boundary(limits::QUERY_LENGTH)..typed.len();
        let error = QueryError::new(
            span,
            format!("A query may be {} bytes long at most", limits::QUERY_LENGTH),
        );
        return Query {
            text: String::new(),
            crates: Vec::new(),
            readings: Vec::new(),
            error: Some(error),
        };
    }
    let filters::Filtered { text, crates, name } = filters::extract(typed);
    let literal = read(&text, name.clone());
    let mut readings: Vec<Reading> = (pasted::rewrite(&text).into_iter())
        .filter_map(|rewritten| {
            let inner = filters::extract(&rewritten);
            let reading = read(&inner.text, inner.name.or_else(|| name.clone())).ok()?;
            Some(Reading { rewritten: Some(rewritten), near: literal.is_ok(), ..reading })
        })
        .filter(|reading| {
            !literal.as_ref().is_ok_and(|literal| literal.pattern.means_the_same(&reading.pattern))
        })
        .collect();
    let error = match literal {
        Ok(reading) => {
            readings.push(reading);
            None
        }
        Err(error) => readings.is_empty().then_some(error),
    };
    readings.retain(|reading| !reading.pattern.is_empty());
    Query { text: text.trim().to_owned(), crates, readings, error }
}

fn read(text: &str, name: Option<String>) -> Result<Reading, QueryError> {
    match name {
        Some(name) if text.trim().is_empty() => {
            read(&name, None).map_err(|error| QueryError { span: 0..text.len(), ..error })
        }
        _ => Ok(Reading { pattern: parser::parse(text)?, name, rewritten: None, near: false }),
    }
}
