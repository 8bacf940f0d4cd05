//! What the start of a page says: what it is about, and the versions of rustdoc and of the crate.

use crate::base::text::{clean, join_path};

/// Bytes at the start of a page that hold its title.
pub(crate) const TITLE_WITHIN: usize = 8 << 10;

/// The full path of the page's item, from a title such as `Vec in std::vec - Rust`.
pub(crate) fn subject(page: &str) -> Option<String> {
    let start = &page[..page.floor_char_boundary(TITLE_WITHIN)];
    let (title, _) = start.split_once("<title>")?.1.split_once(" - Rust</title>")?;
    let (name, module) = title.split_once(" in ").unwrap_or((title, ""));
    Some(join_path(module, name))
}

/// Where the sidebar's list of items begins. Both versions come before it.
pub(crate) fn end(page_start: &str) -> Option<usize> {
    page_start.find("all.html")
}

pub(crate) fn rustdoc_version(head: &str) -> Option<String> {
    clean::version(head.split_once("data-rustdoc-version=\"")?.1.split('"').next()?)
}

pub(crate) fn crate_version(head: &str) -> Option<String> {
    let label = head.split_once("class=\"version\">")?.1.split('<').next()?;
    clean::version(label.trim_start_matches("Version "))
}
