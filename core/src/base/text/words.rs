//! Splitting names and sentences into words, and reducing a word to its stem.

use std::ops::Range;

use rust_stemmers::{Algorithm, Stemmer};

/// Where the words of a name or sentence lie: `TcpStream`, `tcp_stream` and `TCP stream` all have
/// two.
pub(crate) fn word_spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + bytes[at..].iter().position(|&byte| in_word(byte))?;
        at = start + 1;
        while at < bytes.len() && in_word(bytes[at]) && !starts_hump(bytes, at) {
            at += 1;
        }
        Some(start..at)
    })
}

/// Whether a capital starts a new word at `at`, which is not 0.
pub(crate) fn starts_hump(bytes: &[u8], at: usize) -> bool {
    let ends_acronym = || bytes.get(at + 1).is_some_and(u8::is_ascii_lowercase);
    bytes[at].is_ascii_uppercase() && (!bytes[at - 1].is_ascii_uppercase() || ends_acronym())
}

pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    word_spans(text).map(|span| &text[span])
}

pub(crate) fn stem(word: &str) -> String {
    let lower = word.to_lowercase();
    if lower.len() <= 3 || !lower.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return lower;
    }
    Stemmer::create(Algorithm::English).stem(&lower).into_owned()
}

/// Whether a stem only joins the words that carry the meaning.
#[rustfmt::skip]
pub(crate) fn is_filler(stem: &str) -> bool {
    matches!(
        stem,
        "a" | "an" | "and" | "are" | "as" | "at" | "be" | "by" | "can" | "do" | "for" |
        "from" | "get" | "how" | "i" | "if" | "in" | "into" | "is" | "it" | "its" | "of" |
        "on" | "or" | "return" | "s" | "that" | "the" | "this" | "to" | "which" | "with"
    )
}

/// The first letters of a name of several words: `rts` for `read_to_string`. They are packed in
/// a number, so up to six of them count.
pub(crate) fn initials(name: &str) -> Option<u32> {
    pack_letters(word_spans(name).map(|span| name.as_bytes()[span.start]))
}

pub(crate) fn pack_letters(letters: impl Iterator<Item = u8>) -> Option<u32> {
    let mut packed = 0;
    let mut count = 0;
    for letter in letters {
        count += 1;
        if count > 6 || !letter.is_ascii_alphabetic() {
            return None;
        }
        packed = packed << 5 | u32::from(letter & 31);
    }
    (count >= 2).then_some(packed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_at_humps_and_punctuation() {
        let split = |text| words(text).collect::<Vec<_>>().join(" ");
        assert_eq!(split("read_to_string"), "read to string");
        assert_eq!(split("BTreeMap"), "B Tree Map");
        assert_eq!(split("HTTPServer2Go"), "HTTP Server2 Go");
        assert_eq!(split("MAX_VALUE"), "MAX VALUE");
        assert_eq!(split("Größe des `Geheges`."), "Größe des Geheges");
        assert_eq!(split("__"), "");
    }

    #[test]
    fn initials_ignore_the_naming_style() {
        assert_eq!(initials("read_to_string"), pack_letters("rts".bytes()));
        assert_eq!(initials("ReadToString"), pack_letters("rts".bytes()));
        assert_eq!(initials("read"), None);
    }
}
