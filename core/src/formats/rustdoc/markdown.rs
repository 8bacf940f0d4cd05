//! Rustdoc's dialect of Markdown.

use pulldown_cmark::Options;

pub(crate) const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_SMART_PUNCTUATION);

/// The link `struct@Foo` is shown as `Foo`.
pub(crate) fn without_kind_prefix(link: &str) -> &str {
    match link.split_once('@') {
        Some((kind, path)) if kind.bytes().all(|byte| byte.is_ascii_lowercase()) => path,
        _ => link,
    }
}
