//! A page's content, cut at its headings.

use std::ops::Range;

use memchr::memmem;

use super::pieces::{Piece, Pieces, line};
use crate::base::limits;

pub(crate) struct Outline<'a> {
    pub html: &'a str,
    pub headings: Vec<Heading>,
}

pub(crate) struct Heading {
    pub level: u8,
    pub anchor: String,
    /// In the form of [`crate::base::text::summary`].
    pub title: String,
    start: usize,
    /// From the heading's end to the start of the next, of whatever level.
    body: Range<usize>,
}

impl<'a> Outline<'a> {
    /// It is empty for a page without content, such as one that only redirects.
    pub fn of(page: &'a str) -> Self {
        let start = memmem::find(page.as_bytes(), b"<main").unwrap_or(page.len());
        let end = memmem::rfind(page.as_bytes(), b"</main>").filter(|&end| end > start);
        let html = &page[start..end.unwrap_or(page.len())];
        let mut headings: Vec<Heading> = Vec::new();
        let mut read_to = 0;
        for start in memmem::find_iter(html.as_bytes(), b"<h") {
            let Some(level @ b'1'..=b'6') = html.as_bytes().get(start + 2) else { continue };
            if start < read_to {
                continue;
            }
            let mut pieces = Pieces::new(&html[start..]);
            let Some(Piece::Open(tag)) = pieces.next() else { break };
            let inside = pieces.inline();
            read_to = html.len() - pieces.rest.len() + inside.len();
            let anchor = tag.attribute("id").map(String::from).or_else(|| id_of_link(inside));
            let title = line(inside, limits::HEADING_LENGTH);
            let Some(anchor) = anchor.filter(|it| is_anchor(it) && !title.is_empty()) else {
                continue;
            };
            if let Some(previous) = headings.last_mut() {
                previous.body.end = start;
            }
            let body = read_to..html.len();
            headings.push(Heading { level: level - b'0', anchor, title, start, body });
        }
        Self { html, headings }
    }

    /// What stands before the first heading.
    pub fn preamble(&self) -> &'a str {
        &self.html[..self.headings.first().map_or(self.html.len(), |first| first.start)]
    }

    /// What stands under a heading, up to the next one.
    pub fn body(&self, heading: &Heading) -> &'a str {
        &self.html[heading.body.clone()]
    }

    /// The heading at this position, and those of its subsections.
    pub fn with_subsections(&self, at: usize) -> &[Heading] {
        let level = self.headings[at].level;
        let below = self.headings[at + 1..].iter().take_while(|it| it.level > level).count();
        &self.headings[at..=at + below]
    }

    /// All that stands under the first of some neighbouring headings, the others included.
    pub fn span(&self, headings: &[Heading]) -> &'a str {
        match (headings.first(), headings.last()) {
            (Some(first), Some(last)) => &self.html[first.body.start..last.body.end],
            _ => "",
        }
    }
}

pub(super) fn is_anchor(id: &str) -> bool {
    (1..=limits::ANCHOR_LENGTH).contains(&id.len())
}

/// Older releases put a heading's id on the link within it.
fn id_of_link(heading: &str) -> Option<String> {
    match Pieces::new(heading).next()? {
        Piece::Open(tag) => tag.attribute("id").map(String::from),
        _ => None,
    }
}
