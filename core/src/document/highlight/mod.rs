//! Colours Rust code. One small lexer serves pages of every release and Markdown alike.

mod others;

pub(crate) use self::others::OtherLanguage;
use super::html::harmless;
use super::{Link, Span, Style, Token, append};
use crate::model::Kind;

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern fn for if \
    impl in let loop macro match mod move mut pub ref return self Self static struct super trait \
    type unsafe use where while yield";

/// Splits each span that is not yet known to be an item's name into its tokens.
pub(crate) fn highlight(spans: Vec<Span>) -> Vec<Span> {
    let mut coloured = Vec::new();
    for span in spans {
        if span.style.token.is_some() {
            coloured.push(span);
            continue;
        }
        let mut rest = span.text.as_str();
        let mut previous = "";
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

/// The name of an item within code: where it starts, what it is and where it leads.
pub(crate) type Name = (usize, Kind, Option<Link>);

/// Colours plain code in which these names, given in order, are known to be those of items.
pub(crate) fn with_names(code: &str, names: impl IntoIterator<Item = Name>) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut done = 0;
    for (start, kind, link) in names {
        let Some(before) = code.get(done..start) else { continue };
        done = start + word_length(&code[start..]);
        let style = Style { token: Some(Token::Item(kind)), ..Style::default() };
        append(&mut spans, &harmless(before), Style::default(), None);
        append(&mut spans, &code[start..done], style, link.as_ref());
    }
    append(&mut spans, &harmless(&code[done..]), Style::default(), None);
    highlight(spans)
}

/// The length in bytes, never zero, and the sort of the token that `code` starts with.
fn next_token(code: &str, previous: &str) -> (usize, Option<Token>) {
    let first = code.chars().next().unwrap_or_default();
    if code.starts_with("//") {
        (code.find('\n').unwrap_or(code.len()), Some(Token::Comment))
    } else if code.starts_with("/*") {
        (comment_length(code), Some(Token::Comment))
    } else if code.starts_with("#[") || code.starts_with("#![") {
        (attribute_length(code), Some(Token::Attribute))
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

/// Up to the bracket that closes it, which is none within a string, or to the end.
fn attribute_length(code: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while let Some(letter) = code[at..].chars().next() {
        let rest = &code[at..];
        let word = || word_length(rest).max(letter.len_utf8());
        at += literal_length(rest).unwrap_or_else(word);
        depth += i32::from(letter == '[') - i32::from(letter == ']');
        if letter == ']' && depth == 0 {
            break;
        }
    }
    at
}

/// Up to the end of a block comment, which may hold others, or to the end.
fn comment_length(code: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = code.as_bytes().get(at..at + 2) {
        let step = i32::from(pair == b"/*") - i32::from(pair == b"*/");
        depth += step;
        at += if step == 0 { 1 } else { 2 };
        if depth == 0 {
            return at;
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

    pub(super) fn marked(spans: Vec<Span>) -> String {
        let marked = spans.into_iter().map(|span| match span.style.token {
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
            (r#"#[doc = "["] c"#, r#"Attribute«#[doc = "["]» c"#),
            ("0..1.5f32.abs()", "Number«0»..Number«1.5f32».abs()"),
            ("vec![a!=b]", "Macro«vec!»[a!=b]"),
            ("fn go(T: Copy)", "Keyword«fn» Item(Function)«go»(T: Type«Copy»)"),
            ("a.union(b) \"open", "a.union(b) String«\"open»"),
        ] {
            assert_eq!(marked(highlight(vec![Span::plain(code)])), wanted);
        }
    }
}
