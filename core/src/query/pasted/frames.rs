//! Frames of backtraces, debuggers and profilers, in both of rustc's spellings of a symbol.

use crate::query::tokens::{is_word, word_length};

/// The path in a frame, or `None` if the text has nothing that only a frame has.
pub(super) fn symbol(text: &str) -> Option<String> {
    let symbol = without_location(without_address(without_number(text)));
    if !symbol.contains("::") {
        return (symbol != text && is_word(symbol)).then(|| symbol.to_owned());
    }
    let path = without_made_up_segments(without_suffixes(symbol));
    (path != text).then_some(path)
}

/// Drops `12:` or `#12`.
fn without_number(text: &str) -> &str {
    let Some((first, rest)) = text.split_once(char::is_whitespace) else { return text };
    let number = first.strip_suffix(':').or_else(|| first.strip_prefix('#'));
    if number.is_some_and(|number| number.parse::<u32>().is_ok()) {
        rest.trim_start()
    } else {
        text
    }
}

/// Drops `0x55d0c1a2 -` or `0x55d0c1a2 in`.
fn without_address(text: &str) -> &str {
    let Some(digits) = text.strip_prefix("0x") else { return text };
    let rest = digits[word_length(digits)..].trim_start();
    rest.strip_prefix("- ").or_else(|| rest.strip_prefix("in ")).map_or(text, str::trim_start)
}

/// Drops `at src/main.rs:4:5`.
fn without_location(text: &str) -> &str {
    match text.rsplit_once(" at ") {
        Some((symbol, place)) if place.contains(".rs:") && !symbol.contains('`') => {
            symbol.trim_end()
        }
        _ => text,
    }
}

/// Drops `+0x1f`, `.llvm.1234` and the hash `::h1a2b3c4d5e6f7a8b`.
fn without_suffixes(mut symbol: &str) -> &str {
    for mark in ["+0x", ".llvm."] {
        if let Some((before, digits)) = symbol.rsplit_once(mark)
            && is_hexadecimal(digits)
        {
            symbol = before;
        }
    }
    match symbol.rsplit_once("::h") {
        Some((before, hash)) if hash.len() == 16 && is_hexadecimal(hash) => before,
        _ => symbol,
    }
}

/// Drops what the compiler adds to a path: `::{{closure}}`, `::{closure#0}`, and the `[1a2b3c]`
/// after a crate's name.
fn without_made_up_segments(symbol: &str) -> String {
    let mut path = String::with_capacity(symbol.len());
    let mut rest = symbol;
    while let Some(letter) = rest.chars().next() {
        if let Some(length) = made_up_length(rest) {
            path.truncate(path.trim_end_matches("::").len());
            rest = &rest[length..];
        } else {
            path.push(letter);
            rest = &rest[letter.len_utf8()..];
        }
    }
    path
}

/// The length of the made-up part that the text starts with, if it does.
fn made_up_length(text: &str) -> Option<usize> {
    if text.starts_with("{{") {
        return Some(text.find("}}")? + 2);
    }
    if let Some(rest) = text.strip_prefix('{') {
        let (inside, _) = rest.split_once('}')?;
        let (_, number) = inside.rsplit_once('#')?;
        return number.parse::<u32>().is_ok().then_some(inside.len() + 2);
    }
    let (inside, after) = text.strip_prefix('[')?.split_once(']')?;
    // `[f32]` and `[f128]` are hexadecimal too, but no `::` follows a slice.
    (is_hexadecimal(inside) && after.starts_with("::")).then_some(inside.len() + 2)
}

fn is_hexadecimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}
