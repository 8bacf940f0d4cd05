//! The further paths that pages tell of: a module's `pub use` lines, and redirects.

use super::search::{finders, split, up_to};

finders! {
    HEADING = "<h2 id=\"";
    LINES_START = "<h2 id=\"reexports\"";
    LINE = "<code>";
}

/// The sections that may follow the re-exports. No heading in the docs can have their ids.
const LATER_SECTIONS: [&str; 10] = [
    "primitives\"",
    "modules\"",
    "macros\"",
    "structs\"",
    "enums\"",
    "constants\"",
    "statics\"",
    "traits\"",
    "functions\"",
    "types\"",
];

/// Bytes at the start of a page within which a redirect says where it leads.
const REDIRECT_HEAD: usize = 200;

/// Whether this start of a module's page has all of its re-exports.
pub(crate) fn are_within(start: &[u8]) -> bool {
    HEADING.find_iter(start).any(|at| {
        let id = &start[at + HEADING.needle().len()..];
        LATER_SECTIONS.iter().any(|section| id.starts_with(section.as_bytes()))
    })
}

/// The HTML of each `pub use` and `pub extern crate` on a module's page. Other code may be among it.
pub(crate) fn lines(page: &str) -> impl Iterator<Item = &str> {
    let mut rest = split(page, &LINES_START).map_or("", |(_, onwards)| sections(onwards));
    std::iter::from_fn(move || {
        let (_, after) = split(rest, &LINE)?;
        // Rustdoc 1.93 does not close the code of an `extern crate`.
        let line = ["<code>", "</code>", "<dt", "</dl"].into_iter().fold(after, up_to);
        rest = &after[line.len()..];
        Some(line)
    })
}

/// Rustdoc 1.93 lists `extern crate` and `use` apart, under the same heading.
fn sections(onwards: &str) -> &str {
    let mut headings = onwards.match_indices("<h2").map(|(at, _)| at);
    let end = headings.find(|&at| !onwards[at..].starts_with("<h2 id=\"reexports-"));
    &onwards[..end.unwrap_or(onwards.len())]
}

/// The relative link that a page does nothing but send its reader on to.
pub(crate) fn redirect(page: &str) -> Option<&str> {
    const START: &str = "http-equiv=\"refresh\" content=\"0;URL=";
    let at = page[..page.floor_char_boundary(REDIRECT_HEAD)].find(START)?;
    Some(page[at + START.len()..].split_once('"')?.0)
}
