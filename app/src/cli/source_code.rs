//! `ferrodex show --source`: an item's source text.

use std::io;

use ferrodex_core::preview::{SourceCode, Span};

use super::document::style_of;
use super::line::{DIM, Line, PLAIN};
use super::terminal;
use crate::present::extent::{file_of, lines_of};

/// Standard output gets the text alone, so that it can be piped.
pub fn print(source: &SourceCode) -> io::Result<()> {
    terminal::tell(&Line::new(
        DIM,
        &format!("{}:{}", file_of(source), source.item_lines.start + 1),
    ));
    let coloured = |spans: &Vec<Span>| {
        spans
            .iter()
            .fold(Line::default(), |line, span| line.with(style_of(span, PLAIN), &span.text))
    };
    terminal::print(&lines_of(source).iter().map(coloured).collect::<Vec<_>>())
}
