//! Pasted Rust as a list of tokens: words, lifetimes, literals and punctuation.

pub(super) type Tokens<'a> = &'a [&'a str];

/// Leaves out backticks, the marks of a comment that the text is, and a comment after it.
pub(super) fn tokenize(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = without_comment_marks(text);
    while let Some(first) = rest.chars().next() {
        if rest.starts_with("//") {
            break;
        }
        if rest.strip_prefix("r#").is_some_and(is_word) {
            rest = &rest[2..];
        }
        let length = match first {
            '"' => string_length(rest),
            '\'' => lifetime_or_character_length(rest),
            _ if is_word(rest) => word_length(rest),
            _ if ["::", "->", "=>", ".."].iter().any(|pair| rest.starts_with(pair)) => 2,
            _ => first.len_utf8(),
        };
        if first != '`' {
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

pub(super) fn without_comment_marks(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix("//!").unwrap_or(text).trim_start_matches('/').trim_start()
}

pub(super) fn word_length(text: &str) -> usize {
    text.find(|letter| !unicode_ident::is_xid_continue(letter)).unwrap_or(text.len())
}

fn lifetime_or_character_length(text: &str) -> usize {
    let lifetime = 1 + word_length(&text[1..]);
    if lifetime > 1 && !text[lifetime..].starts_with('\'') {
        return lifetime;
    }
    text[1..].find('\'').map_or(1, |end| end + 2)
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !escaped {
            return at + 1;
        }
        escaped = byte == b'\\' && !escaped;
    }
    text.len()
}

pub(super) fn is_word(token: &str) -> bool {
    token.starts_with(unicode_ident::is_xid_continue)
}

/// Whether the whole text is one word.
pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && word_length(text) == text.len()
}

/// Where the bracket at `open` is closed, or the length if it never is. Within other brackets,
/// `<` and `>` may be comparisons, so only the bracket's own sort is counted.
pub(super) fn closer_of(tokens: Tokens<'_>, open: usize) -> usize {
    let closer = match tokens[open] {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        _ => ">",
    };
    let mut depth = 0_usize;
    for (at, &token) in tokens.iter().enumerate().skip(open) {
        if token == tokens[open] {
            depth += 1;
        } else if token == closer {
            depth -= 1;
        }
        if depth == 0 {
            return at;
        }
    }
    tokens.len()
}

/// What stands within the bracket at `open`, and what follows it.
pub(super) fn split_bracket<'a>(tokens: Tokens<'a>, open: usize) -> (Tokens<'a>, Tokens<'a>) {
    let close = closer_of(tokens, open);
    (&tokens[open + 1..close], tokens.get(close + 1..).unwrap_or_default())
}

/// The positions of the tokens that are outside all brackets, opening brackets included.
pub(super) fn top_level(tokens: Tokens<'_>) -> impl Iterator<Item = usize> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let at = next;
        let opens = matches!(*tokens.get(at)?, "(" | "[" | "{" | "<");
        next = 1 + if opens { closer_of(tokens, at) } else { at };
        Some(at)
    })
}

/// The first `wanted` that is outside all brackets.
pub(super) fn top_level_position(tokens: Tokens<'_>, wanted: &str) -> Option<usize> {
    top_level(tokens).find(|&at| tokens[at] == wanted)
}

/// What stands before and after the first `separator` that is outside all brackets.
pub(super) fn split_once<'a>(
    tokens: Tokens<'a>,
    separator: &str,
) -> Option<(Tokens<'a>, Tokens<'a>)> {
    let at = top_level_position(tokens, separator)?;
    Some((&tokens[..at], &tokens[at + 1..]))
}

/// The parts between the separators that are outside all brackets. One may end the last part.
pub(super) fn split_at_each<'a>(mut tokens: Tokens<'a>, separator: &str) -> Vec<Tokens<'a>> {
    let mut parts = Vec::new();
    while let Some((part, rest)) = split_once(tokens, separator) {
        parts.push(part);
        tokens = rest;
    }
    if !tokens.is_empty() {
        parts.push(tokens);
    }
    parts
}

/// The words joined by `::` that the tokens start with, perhaps ending in one.
pub(super) fn leading_path<'a, 'b>(tokens: &'b [&'a str]) -> &'b [&'a str] {
    for (at, &token) in tokens.iter().enumerate() {
        let fits = if at % 2 == 0 { is_word(token) } else { token == "::" };
        if !fits {
            return &tokens[..at];
        }
    }
    tokens
}

pub(super) fn spell(tokens: Tokens<'_>) -> String {
    let mut text = String::new();
    let mut previous = None;
    for &token in tokens {
        if let Some(previous) = previous
            && (matches!(previous, "," | "->")
                || token == "->"
                || (is_word(previous) && is_word(token)))
        {
            text.push(' ');
        }
        text.push_str(token);
        previous = Some(token);
    }
    text
}
