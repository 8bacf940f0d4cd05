//! Pasted Rust as a list of tokens: words, lifetimes, string literals and punctuation.

pub(super) type Tokens<'a> = &'a [&'a str];

/// `None` for a text of plain words and paths, which most queries are.
pub(super) fn tokenize(text: &str) -> Option<Vec<&str>> {
    let text = text.trim();
    if text.chars().all(unicode_ident::is_xid_continue) {
        return None;
    }
    let mut tokens = Vec::new();
    let mut rest = text.trim_matches('`').trim_start_matches(['/', ' ']);
    while let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("//")) {
        rest = rest.strip_prefix("r#").filter(|name| is_word(name)).unwrap_or(rest);
        let length = match first {
            '"' => string_length(rest),
            '\'' => match 1 + word_length(&rest[1..]) {
                lifetime if lifetime > 1 && !rest[lifetime..].starts_with('\'') => lifetime,
                _ => rest[1..].find('\'').map_or(1, |end| end + 2),
            },
            _ if is_word(rest) => word_length(rest),
            _ if ["::", "->", "=>", ".."].iter().any(|pair| rest.starts_with(pair)) => 2,
            _ => first.len_utf8(),
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Some(tokens)
}

fn word_length(text: &str) -> usize {
    text.find(|letter| !unicode_ident::is_xid_continue(letter)).unwrap_or(text.len())
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let closing = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closing.map_or(text.len(), |at| at + 2)
}

pub(super) fn is_word(token: &str) -> bool {
    token.starts_with(unicode_ident::is_xid_continue)
}

pub(super) fn opens(token: &str) -> bool {
    matches!(token, "(" | "[" | "{" | "<")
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
    let closes = |token: &&str| {
        depth = depth + usize::from(*token == tokens[open]) - usize::from(*token == closer);
        depth == 0
    };
    tokens[open..].iter().position(closes).map_or(tokens.len(), |at| open + at)
}

/// The first `wanted` that is outside all brackets.
pub(super) fn top_level_position(tokens: Tokens<'_>, wanted: &str) -> Option<usize> {
    let mut at = 0;
    while *tokens.get(at)? != wanted {
        at = 1 + if opens(tokens[at]) { closer_of(tokens, at) } else { at };
    }
    Some(at)
}

pub(super) fn split_at_commas(mut tokens: Tokens<'_>) -> Vec<Tokens<'_>> {
    let mut parts = Vec::new();
    while let Some(comma) = top_level_position(tokens, ",") {
        parts.push(&tokens[..comma]);
        tokens = &tokens[comma + 1..];
    }
    parts.extend((!tokens.is_empty() || parts.is_empty()).then_some(tokens));
    parts
}
