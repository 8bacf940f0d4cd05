//! Colours Rust code. One small lexer serves pages of every release and Markdown alike.

use super::document::{Span, Style, Token, append};
use crate::Kind;

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern fn for if \
    impl in let loop macro match mod move mut pub ref return self Self static struct super trait \
    type unsafe use where while yield";

/// Splits each span that is not yet known to be an item's name into its tokens.
pub(super) fn highlight(spans: Vec<Span>) -> Vec<Span> {
    let mut coloured = Vec::new();
    for span in spans {
        if span.style.token.is_some() {
            coloured.push(span);
            continue;
        }
        let (mut rest, mut previous) = (span.text.as_str(), "");
        while !rest.is_empty() {
            let (length, token) = next_token(rest, previous);
            let (text, after) = rest.split_at(length);
            append(&mut coloured, text, Style { token, ..span.style }, span.link.as_ref());
            if !text.trim().is_empty() {
                previous = text;
            }
            rest = after;
        }
    }
    coloured
}

/// The length in bytes, never zero, and the sort of the token that `code` starts with.
fn next_token(code: &str, previous: &str) -> (usize, Option<Token>) {
    let first = code.chars().next().unwrap_or_default();
    if code.starts_with("//") {
        (code.find('\n').unwrap_or(code.len()), Some(Token::Comment))
    } else if code.starts_with("/*") {
        (nested_length(code, "/*", "*/"), Some(Token::Comment))
    } else if code.starts_with("#[") || code.starts_with("#![") {
        (nested_length(code, "[", "]"), Some(Token::Attribute))
    } else if let Some(length) = literal_length(code) {
        (length, Some(Token::String))
    } else if first == '\'' {
        (1 + word_length(&code[1..]), Some(Token::Lifetime))
    } else if first.is_ascii_digit() {
        (number_length(code), Some(Token::Number))
    } else if let length @ 1.. = word_length(code) {
        word_token(code, length, previous)
    } else {
        (first.len_utf8(), None)
    }
}

fn word_token(code: &str, length: usize, previous: &str) -> (usize, Option<Token>) {
    let (word, after) = code.split_at(length);
    if after.starts_with('!') && !after.starts_with("!=") {
        return (length + 1, Some(Token::Macro));
    }
    let starts_union = word == "union" && after.starts_with(' ');
    let token = match word {
        "true" | "false" => Token::Number,
        _ if previous == "fn" => Token::Item(Kind::Function),
        _ if starts_union || KEYWORDS.split(' ').any(|keyword| keyword == word) => Token::Keyword,
        _ if word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase) => {
            Token::Type
        }
        _ => return (length, None),
    };
    (length, Some(token))
}

fn word_length(code: &str) -> usize {
    code.find(|letter| !unicode_ident::is_xid_continue(letter)).unwrap_or(code.len())
}

fn number_length(code: &str) -> usize {
    let whole = word_length(code);
    match code[whole..].strip_prefix('.') {
        Some(fraction) if fraction.starts_with(|letter: char| letter.is_ascii_digit()) => {
            whole + 1 + word_length(fraction)
        }
        _ => whole,
    }
}

/// Up to the `close` that matches the first `open`, or to the end.
fn nested_length(code: &str, open: &str, close: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while let Some(rest) = code.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        if rest.starts_with(open.as_bytes()) {
            (depth, at) = (depth + 1, at + open.len());
        } else if rest.starts_with(close.as_bytes()) {
            (depth, at) = (depth - 1, at + close.len());
            if depth == 0 {
                return at;
            }
        } else {
            at += 1;
        }
    }
    code.len()
}

/// The length of a string or character literal, with its prefix. An open string runs to the end.
fn literal_length(code: &str) -> Option<usize> {
    let body = code.strip_prefix(['b', 'c']).unwrap_or(code);
    let rest = if let Some(raw) = body.strip_prefix('r') {
        let quoted = raw.trim_start_matches('#');
        let end = format!("\"{}", &raw[..raw.len() - quoted.len()]);
        quoted.strip_prefix('"')?.split_once(&end).map_or("", |(_, rest)| rest)
    } else if let Some(string) = body.strip_prefix('"') {
        after_closing('"', string, usize::MAX).unwrap_or_default()
    } else {
        let character = body.strip_prefix('\'')?;
        let longest = if character.starts_with('\\') { r"\u{10ffff}'".len() } else { 2 };
        after_closing('\'', character, longest)?
    };
    Some(code.len() - rest.len())
}

/// What follows the first unescaped `quote`, if that is among the first `within` characters.
fn after_closing(quote: char, text: &str, within: usize) -> Option<&str> {
    let mut letters = text.chars();
    for _ in 0..within {
        match letters.next()? {
            '\\' => _ = letters.next(),
            letter if letter == quote => return Some(letters.as_str()),
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokens(code: &str) -> String {
        let spans = highlight(vec![Span::plain(code)]).into_iter();
        let marked = spans.map(|span| match span.style.token {
            Some(token) => format!("{token:?}«{}»", span.text),
            None => span.text,
        });
        marked.collect()
    }

    #[test]
    fn each_sort_of_token_is_told_apart() {
        for (code, wanted) in [
            (r#"('"', '\'', b'é', x)"#, r#"(String«'"'», String«'\''», String«b'é'», x)"#),
            (r#""a\"b" c"#, r#"String«"a\"b"» c"#),
            (r##"br#"a"b"# r#try"##, r##"String«br#"a"b"#» r#try"##),
            ("<'a, 'b>", "<Lifetime«'a», Lifetime«'b»>"),
            ("/* a /* b */ c */ d // e\nf", "Comment«/* a /* b */ c */» d Comment«// e»\nf"),
            ("#![a([b])] c", "Attribute«#![a([b])]» c"),
            ("0..1.5f32.abs()", "Number«0»..Number«1.5f32».abs()"),
            ("vec![a!=b]", "Macro«vec!»[a!=b]"),
            ("fn go(T: Copy)", "Keyword«fn» Item(Function)«go»(T: Type«Copy»)"),
            ("a.union(b) \"open", "a.union(b) String«\"open»"),
        ] {
            assert_eq!(tokens(code), wanted);
        }
    }
}
