//! Undoes what word processors, chat programs and web pages do to code.

use std::ops::Range;

/// The text as it would be typed on a keyboard, if that differs.
pub(super) fn plain(typed: &str) -> Option<String> {
    if typed.is_ascii() || typed.chars().all(|letter| replacement(letter).is_none()) {
        return None;
    }
    let mut plain = String::with_capacity(typed.len());
    for letter in typed.chars() {
        match replacement(letter) {
            Some(replacement) => plain.push_str(replacement),
            None => plain.push(letter),
        }
    }
    Some(plain)
}

/// The part of `typed` that a part of its [`plain`] form came from.
pub(super) fn span_as_typed(typed: &str, in_plain: Range<usize>) -> Range<usize> {
    let (mut start, mut end) = (0, 0);
    let mut plain_end = 0;
    for (at, letter) in typed.char_indices() {
        let plain_start = plain_end;
        plain_end += replacement(letter).map_or(letter.len_utf8(), str::len);
        if plain_end <= in_plain.start {
            start = at + letter.len_utf8();
        }
        if plain_start < in_plain.end {
            end = at + letter.len_utf8();
        }
    }
    start..end.max(start)
}

fn replacement(letter: char) -> Option<&'static str> {
    Some(match letter {
        '→' | '⟶' | '➔' | '➜' | '⇒' | '⟹' | '↦' => "->",
        '“' | '”' | '„' | '«' | '»' => "\"",
        '‘' | '’' => "'",
        // Hyphens, dashes and the minus sign.
        '\u{2010}'..='\u{2014}' | '\u{2212}' => "-",
        '…' => "..",
        // A soft hyphen, spaces without width, and marks of the writing direction.
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => "",
        _ if letter.is_whitespace() && !letter.is_ascii() => " ",
        _ => return None,
    })
}
