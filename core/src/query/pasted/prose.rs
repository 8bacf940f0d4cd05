//! Phrases, sentences and questions, with whatever punctuation they have.

use super::queries_for;
use crate::query::parser;
use crate::query::term::Pattern;
use crate::query::tokens::{
    Tokens, is_name, is_word, spell, tokenize, top_level, without_comment_marks,
};
use crate::query::type_syntax::{is_primitive, plain_types};

/// The words that a name may follow in Rust.
const KEYWORDS: &[&str] = &[
    "as", "async", "const", "crate", "default", "dyn", "else", "enum", "extern", "fn", "for", "if",
    "impl", "in", "let", "match", "mod", "move", "mut", "pub", "ref", "return", "static", "struct",
    "trait", "type", "union", "unsafe", "use", "where", "while",
];
/// And those that may follow a name.
const INFIX_KEYWORDS: &[&str] = &["as", "else", "for", "if", "in", "where"];

const QUESTION_WORDS: &[&str] = &["how", "what", "whats", "where", "which", "why"];
/// What leads from one of those to the subject, as in "how do I" and "what is the best way to".
const LEAD_INS: &[&str] = &[
    "a", "an", "are", "best", "can", "do", "does", "i", "is", "s", "should", "the", "to", "way",
    "we", "you",
];

/// Whether the text is nothing but words with spaces between them.
pub(crate) fn is_phrase(text: &str) -> bool {
    let is_prose = |letter: char| {
        unicode_ident::is_xid_continue(letter) || matches!(letter, ' ' | '-' | '\'' | '?' | '/')
    };
    text.contains(' ')
        && text.chars().all(is_prose)
        && !text.ends_with('-')
        && !text.contains(" - ")
}

/// Whether two words follow one another as they never do in Rust.
pub(super) fn is_prose(tokens: Tokens<'_>, literal: Option<&Pattern>) -> bool {
    let has_syntax_of_a_query = |pattern: &Pattern| {
        pattern.quoted || pattern.terms().any(|term| term.kind.is_some() && !term.path.is_empty())
    };
    if tokens.contains(&"->")
        || tokens.last() == Some(&"-")
        || literal.is_some_and(has_syntax_of_a_query)
    {
        return false;
    }
    top_level(tokens).any(|at| match tokens[at..] {
        [first, second, ..] if is_word(first) && !KEYWORDS.contains(&first) => {
            is_word(second) && !INFIX_KEYWORDS.contains(&second)
        }
        _ => false,
    })
}

/// Whether a text that is no query reads as prose in some part, whatever signs it has besides.
pub(in crate::query) fn has_run_of_words(text: &str) -> bool {
    let is_word = |piece: &str| {
        let word = piece.trim_matches(|letter| ".,;:!?()[]'*".contains(letter));
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|letter| letter.is_alphanumeric() || "-'/.".contains(letter))
    };
    let pieces: Vec<&str> = text.split_whitespace().collect();
    match pieces[..] {
        // `read/write`, `don't`
        [only] => is_word(only) && only.trim_matches(['\'', '/']).contains(['\'', '/']),
        // Around an arrow, words with commas between them are types.
        _ if text.contains("->") => {
            pieces.windows(2).any(|two| two.iter().all(|it| is_word(it)) && !two[0].ends_with(','))
        }
        _ => pieces.windows(2).any(|two| two.iter().all(|it| is_word(it))),
    }
}

/// The words that carry the meaning, with a space between each two.
pub(crate) fn words(text: &str) -> String {
    let is_break = |letter: char| !unicode_ident::is_xid_continue(letter);
    let all: Vec<&str> =
        without_severity(text).split(is_break).filter(|word| !word.is_empty()).collect();
    let is_among = |word: &str, list: &[&str]| list.iter().any(|it| it.eq_ignore_ascii_case(word));
    let mut words = &all[..];
    if let [first, rest @ ..] = words
        && is_among(first, QUESTION_WORDS)
    {
        words = &rest[rest.iter().take_while(|word| is_among(word, LEAD_INS)).count()..];
    }
    if let [rest @ .., "in", "rust" | "Rust"] = words {
        words = rest;
    }
    if words.is_empty() { all.join(" ") } else { words.join(" ") }
}

/// Drops the `error[E0599]:` or `warning:` in front of a compiler's message.
pub(crate) fn without_severity(text: &str) -> &str {
    let Some((label, message)) = text.split_once(": ") else { return text };
    let label = label.trim_start_matches(['=', ' ']);
    if matches!(label, "error" | "warning" | "note" | "help") || label.starts_with("error[") {
        message
    } else {
        text
    }
}

/// The signature, the code or the name that a sentence plainly means. `words` are its [`words`].
pub(super) fn queries(text: &str, words: &str, literal: Option<&Pattern>) -> Vec<String> {
    let is_punctuation = |letter: char| matches!(letter, '.' | '?' | ',' | ';' | ':');
    let sentence = without_comment_marks(text).trim_end_matches(is_punctuation);
    if let Some(signature) = conversion(&tokenize(sentence)) {
        return vec![signature];
    }
    let is_code = |piece: &&str| piece.contains("::") || piece.ends_with("()");
    let mut pieces =
        sentence.split_whitespace().map(|piece| piece.trim_end_matches(is_punctuation));
    if literal.is_none()
        && let Some(code) = pieces.find(is_code)
    {
        return queries_for(code);
    }
    if is_name(words) {
        return vec![words.to_owned()];
    }
    // Without their punctuation the words may be a path, as in `vec push?`.
    if literal.is_none() { vec![format!("\"{words}\"")] } else { Vec::new() }
}

/// "convert A to B", "A into B" or "B from A", where both are written as types.
fn conversion(tokens: Tokens<'_>) -> Option<String> {
    let at = top_level(tokens).filter(|&at| matches!(tokens[at], "to" | "into" | "from")).last()?;
    let (mut left, mut right) = (&tokens[..at], &tokens[at + 1..]);
    let is_verb =
        |word: &str| ["convert", "cast", "turn", "parse"].contains(&&*word.to_lowercase());
    let verb = left.iter().position(|word| is_verb(word));
    if let Some(verb) = verb {
        left = &left[verb + 1..];
    }
    if let [rest @ .., "in", "rust" | "Rust"] = right {
        right = rest;
    }
    let (left, right) = (as_type(left)?, as_type(right)?);
    // `Write to File` has two capitals too.
    let is_surely_type = |ty: &String| !is_name(ty) || is_primitive(ty);
    if verb.is_none() && !is_surely_type(&left) && !is_surely_type(&right) {
        return None;
    }
    Some(if tokens[at] == "from" {
        format!("{right} -> {left}")
    } else {
        format!("{left} -> {right}")
    })
}

fn as_type(mut tokens: Tokens<'_>) -> Option<String> {
    while let ["a" | "an" | "the" | "from", rest @ ..] = tokens {
        tokens = rest;
    }
    let is_type = match tokens {
        [name] => name.starts_with(char::is_uppercase) || is_primitive(name),
        _ => !is_prose(tokens, None),
    };
    let ty = spell(&plain_types(tokens));
    (is_type && parser::parse(&ty).ok()?.lone_term().is_some() && !is_phrase(&ty)).then_some(ty)
}
