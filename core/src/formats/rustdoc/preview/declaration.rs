//! A declaration from JSON as coloured code, with the links that a page would have.

use std::ops::Range;

use crate::document::{PageContext, Span, highlight, link};
use crate::formats::rustdoc::details::Details;
use crate::formats::rustdoc::page_path;
use crate::model::Kind;

/// The part `shown` of it. `own_name` is where the item's name starts, its kind and its link.
pub(super) fn spans(
    details: &Details,
    shown: Range<usize>,
    own_name: Option<(usize, Kind, &str)>,
    context: &PageContext,
) -> Vec<Span> {
    let mut names = Vec::from_iter(own_name.map(|(at, kind, href)| (at, kind, context.link(href))));
    for (at, page) in details.names.iter().filter(|(at, _)| shown.contains(at)) {
        let file = page.split('#').next().and_then(page_path::parse);
        let Some(kind) = file.and_then(|file| file.kinds.first().copied()) else { continue };
        names.push((at - shown.start, kind, context.link(&link::href_of(page))));
    }
    names.sort_by_key(|&(at, ..)| at);
    highlight::with_names(details.declaration.get(shown).unwrap_or_default(), names)
}
