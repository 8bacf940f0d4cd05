//! A placeholder of a format string, such as `{:>8.2}` or `{name:?}`.

use crate::query::tokens::word_length;

/// The module that defines the syntax.
pub(super) fn module(text: &str) -> Option<Vec<String>> {
    let inside = text.trim_matches(['`', '"']).strip_prefix('{')?.strip_suffix('}')?;
    let after_argument = &inside[word_length(inside)..];
    let is_placeholder = match after_argument.strip_prefix(':') {
        // A space may be the fill, but `{a: 1}` is a struct's fields and `{a::b}` a list of paths.
        Some(spec) => {
            !spec.starts_with(':') && !spec.replace(" <", "").replace(" >", "").contains(' ')
        }
        None => after_argument.is_empty() && !inside.contains(char::is_alphabetic),
    };
    is_placeholder.then(|| vec!["mod:\"std::fmt\"".to_owned()])
}
