//! A book's title and its table of contents.

use super::pieces::{Piece, Pieces, line};
use crate::base::limits;

pub(crate) struct Chapter {
    /// The number of chapters around it.
    pub depth: usize,
    pub href: String,
    pub title: String,
}

/// Whether the start of a page says that mdBook wrote it.
pub(crate) fn is_signed(head: &str) -> bool {
    head.contains("generated using mdBook")
}

pub(crate) fn title(page: &str) -> Option<String> {
    let (_, rest) = page.split_once("class=\"menu-title\">")?;
    Some(line(Pieces::new(rest).inline(), limits::HEADING_LENGTH)).filter(|it| !it.is_empty())
}

/// The release of Rust in the toolchain's `version_info.html`.
pub(crate) fn release(version_info: &str) -> Option<String> {
    let (_, rest) = version_info.split_once("Rust</a>")?;
    crate::base::text::clean::version(rest.split('<').next()?)
}

/// The chapters that have a page, in order. `None` if the page has no table of contents.
pub(crate) fn chapters(page: &str) -> Option<Vec<Chapter>> {
    let mut pieces = Pieces::new(&page[page.find("<ol class=\"chapter\"")?..]);
    let mut chapters = Vec::new();
    let mut lists = 0_usize;
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Open(tag) if tag.name == "ol" => lists += 1,
            Piece::Close("ol") if lists <= 1 => break,
            Piece::Close("ol") => lists -= 1,
            Piece::Open(tag) if tag.name == "a" => {
                let (label, rest) = pieces.rest.split_once("</a>").unwrap_or((pieces.rest, ""));
                pieces.rest = rest;
                if let Some(href) = tag.attribute("href") {
                    let title = line(without_number(label), limits::HEADING_LENGTH);
                    chapters.push(Chapter {
                        depth: lists.saturating_sub(1),
                        href: href.into(),
                        title,
                    });
                }
            }
            _ => {}
        }
    }
    Some(chapters)
}

fn without_number(label: &str) -> &str {
    let is_numbered = label.starts_with("<strong aria-hidden");
    label.split_once("</strong>").filter(|_| is_numbered).map_or(label, |(_, title)| title)
}
