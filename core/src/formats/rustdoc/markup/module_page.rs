//! What the page of a module or a crate lists.

use super::MAIN_CONTENT;
use super::search::{finders, up_to};
use crate::base::text::last_segment;
use crate::model::Kind;

/// Bytes of one listed item that are looked at.
const LONGEST_ENTRY: usize = 3200;

finders! {
    LISTED = "<a class=\"";
}

/// The kind, the name and the summary's HTML of each item that a module's page lists.
pub(crate) fn listed_items(html: &str) -> impl Iterator<Item = (Kind, &str, &str)> {
    LISTED.find_iter(html.as_bytes()).filter_map(|at| {
        let entry = &html[at..html.floor_char_boundary(at + LONGEST_ENTRY)];
        let (tag, rest) = entry.split_once('>')?;
        let kind = Kind::from_word(up_to(tag.get(LISTED.needle().len()..)?, "\""))?;
        let name = last_segment(tag.strip_suffix('"')?.rsplit('"').next()?);
        let ends =
            [("</dt><dd>", "</dd>"), ("</div><div class=\"desc docblock-short\">", "</div>")];
        let after_name = &rest[memchr::memmem::find(rest.as_bytes(), b"</d")?..];
        ends.into_iter().find_map(|(start, end)| {
            Some((kind, name, up_to(after_name.strip_prefix(start)?, end)))
        })
    })
}

/// The target of each link, as it is written. `None` if the page is not one of rustdoc's.
pub(crate) fn links(html: &str) -> Option<impl Iterator<Item = &str>> {
    let targets = html.split("href=\"").filter_map(|rest| Some(rest.split_once('"')?.0));
    html.contains(MAIN_CONTENT).then_some(targets)
}
