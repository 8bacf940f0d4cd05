//! `ferrodex show --source`: an item's source text.

use anyhow::{Error, Result};
use ferrodex_core::preview::{SourceCode, Span};
use ferrodex_core::{Hit, Library};

use super::document::style_of;
use super::line::{DIM, Line, PLAIN};
use super::terminal;

/// Standard output gets the text alone, so that it can be piped.
pub fn print(hit: &Hit, library: &Library) -> Result<()> {
    let source = SourceCode::read(hit, library).map_err(Error::msg)?;
    let file = source.file.map_or(source.name, |file| file.display().to_string());
    terminal::tell(&Line::new(DIM, &format!("{file}:{}", source.item_lines.start + 1)));
    let shown =
        if source.item_lines.is_empty() { 0..source.lines.len() } else { source.item_lines };
    let coloured = |spans: &Vec<Span>| {
        spans
            .iter()
            .fold(Line::default(), |line, span| line.with(style_of(span, PLAIN), &span.text))
    };
    Ok(terminal::print(&source.lines[shown].iter().map(coloured).collect::<Vec<_>>())?)
}
