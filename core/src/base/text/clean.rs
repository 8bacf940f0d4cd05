//! Makes text from a bundle safe to show and to build links from.

use std::borrow::Cow;

/// Whether a character could act on a terminal, or reorder the text around it.
pub(crate) fn is_active(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Turns line breaks and tabs into spaces, and drops other control characters.
pub(crate) fn one_line(text: &str) -> Cow<'_, str> {
    if is_printable_ascii(text) {
        return text.into();
    }
    let spaced = text.chars().map(|c| if matches!(c, '\n' | '\t') { ' ' } else { c });
    spaced.filter(|&c| !is_active(c)).collect()
}

/// Keeps line feeds and tabs, and drops other control characters.
pub(crate) fn lines(text: &str) -> Cow<'_, str> {
    // Each character to drop has one of these bytes.
    let is_suspect = |byte| (byte < b' ') & (byte != b'\n') | matches!(byte, 0x7f | 0xc2 | 0xe2);
    let is_kept = |c: char| matches!(c, '\n' | '\t') || !is_active(c);
    if !text.bytes().fold(false, |any, byte| any | is_suspect(byte)) || text.chars().all(is_kept) {
        return text.into();
    }
    text.chars().filter(|&c| is_kept(c)).collect()
}

fn is_printable_ascii(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() | (byte == b'_')
}

/// A name that can be one segment of a path or link, and nothing more. Real names pass unchanged.
pub(crate) fn name(text: &str) -> Cow<'_, str> {
    if text.is_empty() {
        return char::REPLACEMENT_CHARACTER.to_string().into();
    }
    if text.bytes().fold(true, |all, byte| all & is_name_byte(byte)) {
        return text.into();
    }
    let is_harmless = |c: char| unicode_ident::is_xid_continue(c) || c == '-';
    text.chars().map(|c| if is_harmless(c) { c } else { char::REPLACEMENT_CHARACTER }).collect()
}

/// A module path whose segments are each a [`name`].
pub(crate) fn path(text: &str) -> Cow<'_, str> {
    // After each name but the last comes an empty part, between the two colons.
    let is_plain = |(position, part): (usize, &[u8])| {
        part.is_empty() == (position % 2 == 1) && part.iter().all(|&byte| is_name_byte(byte))
    };
    let parts = text.as_bytes().split(|&byte| byte == b':');
    if text.is_empty() || (!text.ends_with(':') && parts.enumerate().all(is_plain)) {
        return text.into();
    }
    text.split("::").map(name).collect::<Vec<_>>().join("::").into()
}

/// An `http` or `https` address in its normal form.
pub(crate) fn web_address(text: &str) -> Option<String> {
    let url = url::Url::parse(text).ok()?;
    matches!(url.scheme(), "http" | "https").then(|| url.into())
}

/// The first word of a version such as `1.95.0 (59807616e 2026-04-14)`, if it can be part of a
/// link.
pub(crate) fn version(text: &str) -> Option<String> {
    let word = text.split_whitespace().next()?;
    let is_plain = word.starts_with(|c: char| c.is_ascii_alphanumeric())
        && word.len() <= 128
        && word.bytes().all(|byte| is_name_byte(byte) || b".-+".contains(&byte));
    is_plain.then(|| word.to_owned())
}
