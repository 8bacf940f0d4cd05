//! From the text that somebody typed to what they may have meant.
//!
//! A text has up to a few [`Reading`]s: the one that rustdoc's grammar gives it, and those that it
//! has as something pasted. Any text is accepted; what cannot be read is a [`QueryError`].

mod address;
mod filters;
pub(crate) mod guide;
mod impls;
mod keywords;
mod name_pattern;
mod parser;
mod pasted;
mod quotes;
mod term;
mod tokens;
mod type_syntax;
mod typography;

use std::ops::Range;

pub(crate) use self::address::Address;
use self::filters::Filters;
pub(crate) use self::impls::ImplQuery;
pub(crate) use self::keywords::Keywords;
pub(crate) use self::name_pattern::NamePattern;
pub(crate) use self::pasted::is_phrase;
pub(crate) use self::term::{Form, Pattern, Term};
use crate::base::limits;
use crate::base::text::prose::Phrase;
use crate::model::Kind;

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

#[derive(Debug, Default)]
pub(crate) struct Query {
    /// The text without its filters.
    pub text: String,
    /// From `in:a,b`.
    pub crates: Vec<String>,
    /// From `a,b:` in front.
    pub keywords: Keywords,
    /// From `no:guides`.
    pub without_guides: bool,
    /// The item on this page goes before those of the readings.
    pub address: Option<Address>,
    /// Likelier than any of the readings.
    pub name_pattern: Option<NamePattern>,
    /// The likeliest first. Empty if there is an error or nothing to search for.
    pub readings: Vec<Reading>,
    /// The words to look for, if the text is a phrase or a sentence.
    pub prose: Option<String>,
    /// What of the prose stands between quotes.
    pub phrases: Vec<Phrase>,
    /// Goes before the readings.
    pub impls: Option<ImplQuery>,
    pub error: Option<QueryError>,
}

#[derive(Debug, Default)]
pub(crate) struct Reading {
    pub pattern: Pattern,
    /// From `name:`: the type results must have this in their name.
    pub name: Option<String>,
    /// From a kind in front of a signature: the type results must be of this kind.
    pub kind: Option<Kind>,
    /// The text in rustdoc's grammar, if that is not how it was typed.
    pub rewritten: Option<String>,
    /// Whether rustdoc reads the text otherwise.
    pub near: bool,
}

impl Query {
    /// The trait of `<Type as Trait>::name`, which is read as `"Type::name"` and `Trait::name`.
    pub fn qualifying_trait(&self) -> Option<&str> {
        let [of_type, of_trait] = &self.readings[..] else { return None };
        let (own, declared) = (of_type.name_term()?, of_trait.name_term()?);
        let is_qualified = of_type.pattern.quoted && own.name == declared.name;
        declared.path.last().map(String::as_str).filter(|_| is_qualified)
    }
}

impl Reading {
    /// The term of a reading that is searched by name as well as by type.
    pub fn name_term(&self) -> Option<&Term> {
        self.pattern.lone_term().filter(|_| self.name.is_none() && self.kind.is_none())
    }
}

/// `is_keyword` tells the words that limit a search to some of the loaded docs.
pub(crate) fn parse_with_keywords(typed: &str, is_keyword: &dyn Fn(&str) -> bool) -> Query {
    match keywords::extract(typed, is_keyword) {
        Some((text, keywords)) => Query { keywords, ..parse(&text) },
        None => parse(typed),
    }
}

pub(crate) fn parse(typed: &str) -> Query {
    if typed.len() > limits::QUERY_LENGTH {
        let span = typed.floor_char_boundary(limits::QUERY_LENGTH)..typed.len();
        let message = format!("A query may be {} bytes long at most", limits::QUERY_LENGTH);
        return Query { error: Some(QueryError::new(span, message)), ..Query::default() };
    }
    match Address::parse(typed.trim()).and_then(|address| address.search) {
        Some(search) => parse_search_of_address(&search, typed),
        None => parse_typed(typed),
    }
}

fn parse_search_of_address(search: &str, typed: &str) -> Query {
    let mut query = parse_typed(search);
    for reading in &mut query.readings {
        reading.rewritten.get_or_insert_with(|| search.to_owned());
    }
    if let Some(error) = &mut query.error {
        error.span = 0..typed.len();
    }
    query
}

fn parse_typed(typed: &str) -> Query {
    let Some(plain) = typography::plain(typed) else { return parse_plain(typed) };
    let mut query = parse_plain(&plain);
    if let Some(error) = &mut query.error {
        error.span = typography::span_as_typed(typed, error.span());
    }
    query
}

fn parse_plain(typed: &str) -> Query {
    let (text, filters) = filters::extract(typed);
    let mut query = Query { text: text.trim().to_owned(), ..Query::default() };
    if query.text.is_empty() && filters.name.is_none() {
        query.readings = overview_of(&filters.crates);
    } else if let Some(address) = Address::parse(&query.text) {
        query.readings = read_each(address.queries(), &filters, None);
        query.address = Some(address);
    } else if let Some(pattern) = NamePattern::parse(&query.text) {
        query.name_pattern = Some(pattern);
        query.readings.extend(read(&text, &filters).ok());
    } else {
        query.impls = impls::parse(&query.text);
        add_readings(&mut query, &text, &filters);
    }
    Query { crates: filters.crates, without_guides: filters.without_guides, ..query }
}

/// The crates themselves, and then everything in them.
fn overview_of(crates: &[String]) -> Vec<Reading> {
    let lone = |term: Term, quoted: bool| Reading {
        pattern: Pattern { inputs: vec![term], quoted, ..Pattern::default() },
        ..Reading::default()
    };
    let mut readings = Vec::new();
    for name in crates.iter().take(pasted::MOST_READINGS) {
        let root = Term { kind: Some(Kind::Crate), ..Term::named(&name.replace('-', "_")) };
        readings.push(lone(root, true));
    }
    if !crates.is_empty() {
        readings.push(lone(Term::default(), false));
    }
    readings
}

/// What the text may be as something pasted, and then what it is in rustdoc's grammar.
fn add_readings(query: &mut Query, text: &str, filters: &Filters) {
    let literal = read(text, filters);
    let literal_pattern = literal.as_ref().ok().map(|reading| &reading.pattern);
    let paste = pasted::read(&query.text, literal_pattern);
    query.phrases = quotes::phrases(&query.text);
    query.prose = paste.prose;
    query.readings = read_each(paste.queries, filters, literal_pattern);
    let is_unread = literal.is_err() && query.readings.is_empty();
    if (is_unread && pasted::has_run_of_words(&query.text)) || !query.phrases.is_empty() {
        query.prose.get_or_insert_with(|| pasted::words_of_sentence(&query.text));
    }
    match literal {
        Ok(reading) if !reading.pattern.is_empty() => query.readings.push(reading),
        Err(error) if query.readings.is_empty() && query.prose.is_none() => {
            query.error = Some(error);
        }
        _ => {}
    }
}

/// Leaves out the queries that cannot be read, or that add nothing to the `literal` one.
fn read_each(queries: Vec<String>, filters: &Filters, literal: Option<&Pattern>) -> Vec<Reading> {
    let mut readings = Vec::new();
    for rewritten in queries {
        let (text, own_filters) = filters::extract(&rewritten);
        let Ok(reading) = read(&text, &own_filters.or(filters)) else { continue };
        let is_known = literal.is_some_and(|literal| literal.means_the_same(&reading.pattern));
        if !is_known && !reading.pattern.is_empty() {
            readings.push(Reading {
                rewritten: Some(rewritten),
                near: literal.is_some(),
                ..reading
            });
        }
    }
    readings
}

fn read(text: &str, filters: &Filters) -> Result<Reading, QueryError> {
    if let Some(name) = &filters.name
        && text.trim().is_empty()
    {
        let placed = |error| QueryError { span: 0..text.len(), ..error };
        return Ok(Reading { pattern: parser::parse(name).map_err(placed)?, ..Reading::default() });
    }
    let pattern = parser::parse(text)?;
    Ok(Reading { pattern, name: filters.name.clone(), kind: filters.kind, ..Reading::default() })
}
