//! Links as doc comments have them: ``[`Vec::push`]``, `[text](Vec::push)`, `[text][Vec::push]`,
//! `[text]: Vec::push` and `struct@Vec`.

use crate::base::text::last_segment;
use crate::query::parser::kind_named;
use crate::query::tokens::{is_name, without_comment_marks};

/// The code that a link leads to, with a kind in front if the link gives one.
pub(super) fn target(text: &str) -> Option<String> {
    let target = match destination(text) {
        Some(destination) => destination,
        None if text.contains('@') => text.trim_matches('`'),
        None => return None,
    };
    // What follows `#` is a heading on the item's page, unless it is a raw name.
    let target = match target.split_once('#') {
        Some((item, _)) if !matches!(last_segment(item), "" | "r") => item,
        _ => target,
    };
    let Some((namespace, path)) = target.split_once('@') else { return Some(target.to_owned()) };
    let path =
        path.trim_end_matches("()").trim_start_matches("crate::").trim_start_matches("Self::");
    if !path.trim_end_matches('!').split("::").all(is_name) {
        return None;
    }
    match namespace {
        // Each of the two stands for several kinds.
        "type" | "value" => Some(path.to_owned()),
        "prim" => Some(format!("primitive:{path}")),
        "method" => Some(format!("fn:{path}")),
        _ => kind_named(namespace).map(|kind| format!("{kind}:{path}")),
    }
}

/// Where a link in Markdown leads. `[T]` and `[io::Error]` are types as well, and are left to be
/// read as such.
pub(in crate::query) fn destination(text: &str) -> Option<&str> {
    let text = without_comment_marks(text).trim_end_matches(['.', ',', ';']);
    let inside = text.strip_prefix('[')?;
    // The brackets of `[`[T]::len`]` are within the code, and do not end the link.
    let after_code =
        inside.strip_prefix('`').and_then(|code| code.find('`')).map_or(0, |at| at + 2);
    let close = after_code + inside[after_code..].find(']')?;
    let (label, rest) = (&inside[..close], &inside[close + 1..]);
    let target = match rest.as_bytes() {
        [] if label.contains(['`', '@', '#']) || label.ends_with("()") || is_macro(label) => label,
        b"[]" => label,
        [b'(', .., b')'] | [b'[', .., b']'] => &rest[1..rest.len() - 1],
        [b':', b' ', ..] => &rest[2..],
        _ => return None,
    };
    Some(target.trim().trim_matches('`'))
}

fn is_macro(label: &str) -> bool {
    label.strip_suffix('!').is_some_and(|path| path.split("::").all(is_name))
}
