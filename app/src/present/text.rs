//! Text that the window and the command line show alike.

use std::ops::Range;

pub const HOW_TO_GET_DOCS: &str = "there are no docs to use\n\
    Get the standard library's with `rustup component add rust-docs`, build a project's with \
    `cargo doc`,\nget any crate's with `ferrodex fetch NAME`, or name some with --docs PATH.";

/// What one of [`ferrodex_core::Bundle::crates`] is called.
pub fn word_for_parts(bundle: &ferrodex_core::Bundle) -> &'static str {
    bundle.source().format().word_for_parts()
}

/// A number with its thousands set apart.
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// `1 item`, `76,712 items`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// The text with its first letter in upper case.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The text in pieces, each with whether it lies within one of the byte ranges `marks`.
pub fn split_at_marks<'a>(text: &'a str, marks: &[Range<usize>]) -> Vec<(&'a str, bool)> {
    let mut pieces = Vec::new();
    let mut done = 0;
    for mark in marks {
        if let (Some(before), Some(inside)) = (text.get(done..mark.start), text.get(mark.clone())) {
            pieces.extend([(before, false), (inside, true)]);
            done = mark.end;
        }
    }
    pieces.push((&text[done..], false));
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_grouped_in_thousands() {
        assert_eq!(counted(1, "item"), "1 item");
        assert_eq!(counted(1_076_012, "item"), "1,076,012 items");
    }

    #[test]
    fn a_mark_that_does_not_fit_the_text_is_passed_over() {
        assert_eq!(split_at_marks("aéb", &[0..1, 2..3]), [("", false), ("a", true), ("éb", false)]);
    }
}
