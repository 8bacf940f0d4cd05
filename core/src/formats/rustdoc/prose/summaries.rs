//! Corrects the summaries of rustdoc's index, which cuts them short, drops their superscripts, and
//! takes a heading or the name of a badge for one.

use crate::formats::rustdoc::markup::opening;
use crate::formats::rustdoc::summary::shortened;

/// Bytes of a summary that rustdoc keeps. A cut that falls on a line's end gets no `…`.
const INDEXED_SUMMARY: usize = 59;
/// The headings that Rust's conventions give to the parts of an item's docs.
const USUAL_HEADINGS: [&str; 11] = [
    "Arguments",
    "Errors",
    "Example",
    "Examples",
    "Note",
    "Notes",
    "Panic",
    "Panics",
    "Parameters",
    "Safety",
    "Usage",
];

/// The summary that an item's docs give, unless the indexed one is sure to be the same.
pub(super) fn corrected(indexed: &str, docs: &str) -> Option<String> {
    let is_right = !indexed.is_empty() && !may_be_cut(indexed) && opening::is_plain(docs);
    (!is_right).then(|| shortened(opening::summary(docs)))
}

/// The summary that a module's page lists, if it is the one that the index has the start of.
pub(super) fn from_listing(indexed: &str, html: &str) -> Option<String> {
    if !may_be_cut(indexed) && !html.contains('<') {
        return None;
    }
    opening::prose_of(html).filter(|whole| starts_alike(whole, indexed)).map(shortened)
}

/// Whether the indexed summary can have been made from these docs.
pub(super) fn is_borne_out(indexed: &str, docs: &str) -> bool {
    opening::starts_with(docs, indexed) || starts_alike(&opening::summary(docs), indexed)
}

/// Whether a summary is whole and yet no sentence, as a heading is.
pub(super) fn may_be_heading(indexed: &str) -> bool {
    !may_be_cut(indexed) && indexed.ends_with(char::is_alphanumeric)
}

pub(super) fn is_usual_heading(indexed: &str) -> bool {
    USUAL_HEADINGS.contains(&indexed.trim_end_matches(':'))
}

/// Whether a number in it may be a power of 2 or 10 that has lost its superscript.
pub(super) fn may_hide_power(indexed: &str) -> bool {
    let is_power = |word: &str| {
        let exponent = word.strip_prefix('2').or_else(|| word.strip_prefix("10"));
        exponent.is_some_and(|exponent| exponent.parse::<u8>().is_ok())
    };
    indexed.contains(['1', '2']) && indexed.split([' ', '(', ')', '−', '.', ',']).any(is_power)
}

fn may_be_cut(indexed: &str) -> bool {
    indexed.ends_with('…') || indexed.len() >= INDEXED_SUMMARY
}

fn starts_alike(whole: &str, start: &str) -> bool {
    let is_letter = |letter: &char| letter.is_alphanumeric();
    let mut letters = whole.chars().filter(is_letter);
    start.chars().filter(is_letter).all(|letter| letters.next() == Some(letter))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_same_paragraph_completes_a_summary() {
        assert_eq!(
            from_listing("Feeds the …", "Feeds the <code>Otter</code>.").as_deref(),
            Some("Feeds the \u{1}Otter\u{1}.")
        );
        assert_eq!(from_listing("Feeds the …", "Washes the otter."), None);
        assert!(
            from_listing("word …", &"word ".repeat(200))
                .is_some_and(|long| long.len() < 410 && long.ends_with('…'))
        );
    }
}
