//! The filters of a query: `in:CRATE,...`, `name:TEXT` and `no:guides`, which may stand anywhere,
//! and a kind in front of a signature.

use super::parser::{kind_named, parse};
use crate::model::Kind;

#[derive(Default)]
pub(super) struct Filters {
    pub crates: Vec<String>,
    pub without_guides: bool,
    pub name: Option<String>,
    pub kind: Option<Kind>,
}

impl Filters {
    /// With the name and the kind of `outer` where it has none of its own.
    pub fn or(self, outer: &Filters) -> Self {
        let name = self.name.or_else(|| outer.name.clone());
        Self { name, kind: self.kind.or(outer.kind), ..self }
    }
}

/// The text has spaces in place of the filters, so that positions in it are positions in the query.
pub(super) fn extract(typed: &str) -> (String, Filters) {
    let mut text = String::with_capacity(typed.len());
    let mut filters = Filters::default();
    let mut depth = 0_usize;
    for piece in typed.split_inclusive(char::is_whitespace) {
        let word = piece.trim_end();
        // Within brackets, `name:` is a parameter of a pasted declaration.
        if let Some(crates) = value(word, "in:").filter(|_| depth == 0) {
            let names = crates.split(',').filter(|name| !name.is_empty());
            filters.crates.extend(names.map(str::to_owned));
        } else if word == "no:guides" {
            filters.without_guides = true;
        } else if let Some(name) = value(word, "name:").filter(|_| depth == 0) {
            let name = name.trim_end_matches(',');
            filters.name = (!name.is_empty()).then(|| name.to_owned());
        } else {
            depth = (depth + word.matches('(').count()).saturating_sub(word.matches(')').count());
            text.push_str(piece);
            continue;
        }
        text.extend(std::iter::repeat_n(' ', piece.len()));
    }
    if let Some((kind, end)) = kind_of_results(&text) {
        filters.kind = Some(kind);
        text.replace_range(..end, &" ".repeat(end));
    }
    (text, filters)
}

fn value<'a>(word: &'a str, label: &str) -> Option<&'a str> {
    let is_plain =
        |letter: char| unicode_ident::is_xid_continue(letter) || matches!(letter, ',' | '-');
    // `in:c++` and `in:c#` name languages.
    let is_part = |letter: char| is_plain(letter) || (label == "in:" && "+#".contains(letter));
    word.strip_prefix(label).filter(|rest| rest.chars().all(is_part))
}

/// The kind in front of a signature, and where its colon ends. A kind that a type can have belongs
/// to the first type instead, as in `struct:Vec -> usize`.
fn kind_of_results(text: &str) -> Option<(Kind, usize)> {
    use Kind::*;
    let (word, rest) = text.split_once(':')?;
    if rest.starts_with(':') || !rest.contains("->") {
        return None;
    }
    let kind = kind_named(word.trim())?;
    let is_of_results =
        kind.is_callable() || matches!(kind, Constant | AssociatedConstant | Static | Field);
    // In `fn:map(T) -> U`, the arrow is within one term, which is a name.
    let is_name = || parse(text).is_ok_and(|pattern| !pattern.has_arrow);
    (is_of_results && !is_name()).then_some((kind, word.len() + 1))
}
