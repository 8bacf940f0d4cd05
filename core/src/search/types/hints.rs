//! What an item's name adds to a type search: the `name:` filter, and Rust's naming conventions.

use crate::base::text::words::words;
use crate::base::text::{equal_ignoring_case, fold};
use crate::query::{Pattern, Term};
use crate::weights;

pub(super) struct NameHints {
    /// From `name:`, as typed and folded.
    required: Option<(String, String)>,
    /// For a query from one type to another, the names of the two.
    converts: Option<[String; 2]>,
}

impl NameHints {
    pub fn new(pattern: &Pattern, required: Option<&str>) -> Self {
        let converts = match (&pattern.inputs[..], &pattern.outputs[..]) {
            ([from], [to]) => Some([from, to].map(|term| payload(term).to_owned())),
            _ => None,
        };
        Self {
            required: required.map(|name| (name.to_owned(), fold(name))),
            converts: converts.filter(|[from, to]| from != to),
        }
    }

    /// The most that [`NameHints::points`] can give.
    pub fn most(&self) -> i32 {
        self.required.as_ref().map_or(0, |_| weights::signature::WHOLE_NAME)
            + self
                .converts
                .as_ref()
                .map_or(0, |_| weights::signature::CONVERSION + weights::signature::NAMES_A_TYPE)
    }

    /// `None` if the filter rules the name out. Most queries never need the name looked up.
    pub fn points<'a>(&self, name: impl FnOnce() -> &'a str) -> Option<i32> {
        if self.most() == 0 {
            return Some(0);
        }
        let name = name();
        let for_filter = match &self.required {
            None => 0,
            Some((typed, _)) if equal_ignoring_case(name, typed) => weights::signature::WHOLE_NAME,
            Some((_, folded)) if !fold(name).contains(folded) => return None,
            Some((typed, _)) if words(name).any(|word| equal_ignoring_case(word, typed)) => {
                weights::signature::WHOLE_WORD
            }
            Some(_) => 0,
        };
        Some(
            for_filter
                + self.converts.as_ref().map_or(0, |[from, to]| for_convention(name, from, to)),
        )
    }
}

/// The name of the type within any `&`, `Option` or `Result`.
fn payload(term: &Term) -> &str {
    let term = term.referent();
    match term.arguments.first() {
        Some(inner)
            if matches!(term.name.as_str(), "option" | "result") && inner.name.len() > 1 =>
        {
            payload(inner)
        }
        Some(inner) if matches!(term.name.as_str(), "slice" | "vec") && inner.name == "u8" => {
            "bytes"
        }
        _ => &term.name,
    }
}

fn for_convention(name: &str, from: &str, to: &str) -> i32 {
    let (verb, object) = name.split_once('_').unwrap_or((name, ""));
    let named = match verb {
        "from" => from,
        "as" | "to" | "into" | "parse" => to,
        _ => return 0,
    };
    let names_it = |words: &str| {
        words.len() > 1 && named.bytes().eq(words.bytes().filter(|&letter| letter != b'_'))
    };

    weights::signature::CONVERSION
        + match (names_it(object), object.split('_').any(names_it)) {
            (true, _) => weights::signature::NAMES_A_TYPE,
            (false, true) => weights::signature::MENTIONS_A_TYPE,
            (false, false) => 0,
        }
}
