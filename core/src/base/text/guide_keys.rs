//! The forms in which the terms, phrases and anchors of books are compared.

use super::stable_hash;
use super::words::{stem, words};

/// The words that make a form of syntax what it is, and so are no placeholders.
const KEYWORDS: &[&str] = &[
    "as", "const", "dyn", "else", "enum", "extern", "fn", "for", "if", "impl", "in", "let", "loop",
    "match", "mod", "mut", "raw", "static", "struct", "trait", "type", "union", "use", "while",
];
const LITERAL_PREFIXES: &[&str] = &["b", "br", "c", "cr", "r"];

/// A term without spaces, in lower case, and with `_` for each hyphen within a word. `#![a]` is
/// `#[a]`. A short flag keeps its case, as `-l` is not `-L`.
pub(crate) fn key(term: &str) -> String {
    if term.len() == 2 && term.starts_with('-') {
        return term.to_owned();
    }
    let mut key = String::with_capacity(term.len());
    for letter in term.chars().filter(|letter| !letter.is_whitespace()) {
        match letter {
            '-' if key.ends_with(char::is_alphanumeric) => key.push('_'),
            '[' if key == "#!" => key.replace_range(1.., "["),
            _ => key.extend(letter.to_lowercase()),
        }
    }
    key
}

/// The key of all code of one shape: what is left without its names and without what its brackets
/// and quotes hold. `for<'a>` and `for<…>` both give ` for<>`. No [`key`] starts with that space.
pub(crate) fn shape(code: &str) -> String {
    let mut shape = String::from(" ");
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let word = rest.split(|letter| !unicode_ident::is_xid_continue(letter)).next();
        let word = word.unwrap_or_default();
        rest = &rest[word.len().max(first.len_utf8())..];
        if !word.is_empty() {
            let is_prefix = LITERAL_PREFIXES.contains(&word) && rest.starts_with(['"', '\'', '#']);
            if is_prefix || (KEYWORDS.contains(&word) && !shape.ends_with(['\'', '#'])) {
                shape.push_str(word);
            }
        } else if !first.is_whitespace() && first != '…' {
            shape.push(first);
            if let Some(end) = end_of_content(first, rest) {
                shape.push_str(&rest[end..=end]);
                rest = &rest[end + 1..];
            }
        }
    }
    shape
}

/// Where the bracket or quote that `opener` opens is closed in the text after it.
fn end_of_content(opener: char, after: &str) -> Option<usize> {
    let closer = match opener {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        '"' => '"',
        // A lifetime has no end.
        '\'' => return after.char_indices().nth(1).filter(|it| it.1 == '\'').map(|it| it.0),
        _ => return None,
    };
    let mut depth = 0_usize;
    for (at, letter) in after.char_indices() {
        if letter == closer && depth == 0 {
            return Some(at);
        }
        depth = depth + usize::from(letter == opener) - usize::from(letter == closer);
    }
    None
}

/// The words by which a heading or a message is matched.
pub(crate) fn telling_words(text: &str) -> impl Iterator<Item = &str> {
    let is_article = |word: &str| ["a", "an", "the"].iter().any(|it| it.eq_ignore_ascii_case(word));
    let pieces = text.split(|letter: char| !letter.is_alphanumeric());
    pieces.flat_map(words).filter(move |word| !is_article(word))
}

/// The distinct stems of the [`telling_words`], in their order, and at most `most` of them.
pub(crate) fn stems(text: &str, most: usize) -> Vec<String> {
    let mut stems = Vec::new();
    for stem in telling_words(text).take(most).map(stem) {
        if !stems.contains(&stem) {
            stems.push(stem);
        }
    }
    stems
}

/// A message of the compiler without what differs from one program to the next: the code between
/// backticks, and numbers.
pub(crate) fn without_particulars(message: &str) -> String {
    let prose = message.split('`').step_by(2).collect::<Vec<_>>().join(" ");
    prose.replace(|letter: char| letter.is_ascii_digit(), "")
}

/// Stands for an anchor on a page, or with the empty anchor for the page.
pub(crate) fn place(page: &str, anchor: &str) -> u32 {
    stable_hash(stable_hash(0, page), anchor) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_term_share_a_key() {
        for (one, other) in
            [("dead-code", "Dead_Code"), ("#![no_std]", "#[no_std]"), ("repr( C )", "repr(c)")]
        {
            assert_eq!(key(one), key(other));
        }
        for (one, other) in [("-=", "_="), ("-l", "-L"), ("--test", "test")] {
            assert_ne!(key(one), key(other));
        }
    }

    #[test]
    fn code_has_the_shape_of_its_form() {
        for (code, form, wanted) in [
            ("for<'a, 'b>", "for<…>", " for<>"),
            ("r#\"a (b\"#", "r#\"…\"#", " r#\"\"#"),
            ("r#type", "r#ident", " r#"),
            ("$ty:ty", "$ident:kind", " $:"),
            ("'static", "'ident", " '"),
            ("b'é'", "b'…'", " b''"),
            ("f::<Vec<u8>>", "path::<…>", " ::<>"),
            ("&raw const x", "&raw const expr", " &rawconst"),
        ] {
            assert_eq!([shape(code), shape(form)], [wanted; 2]);
        }
    }
}
