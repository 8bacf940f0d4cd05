//! An item's docs in a terminal: what the preview pane shows, as wrapped and coloured text.

use std::io;

use anstyle::{AnsiColor, Style};
use ferrodex_core::preview::{Aside, Block, Content, Note, NoteKind, Span, Token};

use super::line::{BOLD, CODE, DIM, Line, PLAIN, WARNING, category_style};
use super::terminal;
use crate::present::extent::Extent;
use crate::session::reader::ItemDocs;

/// Longer lines are hard to read. This is also the width for a pipe.
const WIDEST: usize = 100;
const NARROWEST: usize = 20;
const LIST_INDENT: usize = 4;

/// Paragraphs and the like, which get an empty line between them.
pub type Parts = Vec<Vec<Line>>;

pub fn print(docs: &ItemDocs, extent: Extent) -> io::Result<()> {
    let width = terminal::width().unwrap_or(WIDEST).clamp(NARROWEST, WIDEST);
    let ItemDocs { hit, document, listing, .. } = docs;
    let title = Line::new(category_style(hit.category()).bold(), &hit.full_path());
    let mut parts = vec![vec![title, Line::new(DIM, &document.facts(hit).join(" · "))]];
    let code = [&document.impl_header, &document.declaration].into_iter();
    parts.push(code.flat_map(|code| styled_lines(code, PLAIN)).collect());
    parts.extend(document.notes.iter().map(|note| note_lines(note, width)));
    parts.extend(prose(extent.of_docs(&document.blocks), width));
    match extent {
        Extent::Brief => {}
        Extent::Usual => parts.extend(super::listing::short(listing, width)),
        Extent::All => parts.extend(super::listing::whole(listing, width)),
    }
    if let Some(url) = hit.url().filter(|_| extent != Extent::Brief) {
        parts.push(vec![Line::new(DIM, url)]);
    }
    parts.retain(|part| !part.is_empty());
    terminal::print(&parts.join(&Line::default()))
}

pub fn note_lines(note: &Note, width: usize) -> Vec<Line> {
    wrapped(&note.text, if note.kind == NoteKind::Portability { DIM } else { WARNING }, width)
}

pub fn prose(blocks: &[Block], width: usize) -> Parts {
    let mut parts = Parts::new();
    for (at, block) in blocks.iter().enumerate() {
        let continues_list = block.marker.is_some() && at > 0 && blocks[at - 1].depth > 0;
        match parts.last_mut() {
            Some(list) if continues_list => list.extend(block_lines(block, width)),
            _ => parts.push(block_lines(block, width)),
        }
    }
    parts
}

fn block_lines(block: &Block, width: usize) -> Vec<Line> {
    let bar = match block.aside {
        Some(Aside::Warning) => Line::new(WARNING, "! "),
        Some(_) => Line::new(DIM, "│ "),
        None => Line::default(),
    };
    let indent = usize::from(block.depth) * LIST_INDENT;
    let width = width.saturating_sub(bar.width() + indent).max(NARROWEST);
    let lines = match &block.content {
        Content::Paragraph(text) => wrapped(text, PLAIN, width),
        Content::Heading { level, text, .. } => {
            styled_lines(text, BOLD).iter().fold(heading(*level), Line::then).wrap(width)
        }
        Content::Code { text, remark, .. } => {
            let remark = remark.map(|remark| Line::new(WARNING, &format!("// {remark}")));
            let lines = remark.into_iter().chain(styled_lines(text, PLAIN));
            lines.map(|line| Line::default().padded(LIST_INDENT).then(&line)).collect()
        }
        Content::Table { rows, .. } => table_lines(rows, width),
        Content::Image(image) => match image.description() {
            "" => vec![Line::new(DIM, "[image]")],
            description => Line::new(DIM, &format!("[{description}]")).wrap(width),
        },
        _ => vec![Line::new(DIM, &"─".repeat(width))],
    };
    let mut marker = block.marker.as_ref().map(|marker| format!("{marker} "));
    let placed = lines.iter().map(|line| {
        let start = format!("{:>indent$}", marker.take().unwrap_or_default());
        bar.clone().with(PLAIN, &start).then(line)
    });
    placed.collect()
}

/// Marks a heading in a way that survives a pipe.
pub fn heading(level: u8) -> Line {
    Line::new(DIM, &"#".repeat(level.into())).with(PLAIN, " ")
}

fn table_lines(rows: &[Vec<Vec<Span>>], width: usize) -> Vec<Line> {
    const BETWEEN: usize = 3;
    let columns = rows.first().map_or(0, Vec::len);
    let widest = |column: usize, limit: usize| {
        let lines = rows.iter().flat_map(|row| wrapped(&row[column], PLAIN, limit));
        lines.map(|line| line.width()).max().unwrap_or(0)
    };
    // Columns that need less than an even share leave the rest to the others.
    let mut widths: Vec<usize> = (0..columns).map(|column| widest(column, width)).collect();
    let mut by_width: Vec<usize> = (0..columns).collect();
    by_width.sort_by_key(|&column| widths[column]);
    let mut left = (width + BETWEEN).saturating_sub(BETWEEN * columns);
    for (done, column) in by_width.into_iter().enumerate() {
        widths[column] = widest(column, (left / (columns - done)).max(NARROWEST / 2));
        left = left.saturating_sub(widths[column]);
    }
    let mut lines = Vec::new();
    for row in rows {
        let cells: Vec<_> = row.iter().zip(&widths).map(|(it, &w)| wrapped(it, PLAIN, w)).collect();
        for at in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let mut line = Line::default();
            for (cell, &width) in cells.iter().zip(&widths) {
                let between = if line.width() == 0 { "" } else { " │ " };
                let text = cell.get(at).cloned().unwrap_or_default();
                line = line.with(DIM, between).then(&text.padded(width.clamp(1, WIDEST)));
            }
            lines.push(line);
        }
    }
    lines
}

pub fn wrapped(spans: &[Span], base: Style, width: usize) -> Vec<Line> {
    styled_lines(spans, base).iter().flat_map(|line| line.wrap(width)).collect()
}

pub fn styled_lines(spans: &[Span], base: Style) -> Vec<Line> {
    let mut lines = vec![Line::default(); usize::from(!spans.is_empty())];
    for span in spans {
        // Without these, 2³² would read as 232.
        let shift = [(span.style.raised, "^"), (span.style.lowered, "_")];
        let mark = shift.into_iter().find_map(|(applies, mark)| applies.then_some(mark));
        for (at, text) in format!("{}{}", mark.unwrap_or(""), span.text).split('\n').enumerate() {
            if at > 0 {
                lines.push(Line::default());
            }
            if let Some(line) = lines.last_mut() {
                line.push(style_of(span, base), text);
            }
        }
    }
    lines
}

pub fn style_of(span: &Span, base: Style) -> Style {
    let mut style = match span.style.token {
        Some(Token::Keyword) => AnsiColor::Magenta.on_default(),
        Some(Token::String) => AnsiColor::Green.on_default(),
        Some(Token::Number | Token::Lifetime) => AnsiColor::Yellow.on_default(),
        Some(Token::Comment | Token::Attribute) => DIM,
        Some(Token::Macro) => AnsiColor::Blue.on_default(),
        Some(Token::Item(kind)) => category_style(kind.category()),
        Some(_) => CODE,
        None if span.style.code => CODE.effects(base.get_effects()),
        None => base,
    };
    for (applies, effect) in [
        (span.style.bold, anstyle::Effects::BOLD),
        (span.style.italic, anstyle::Effects::ITALIC),
        (span.style.struck, anstyle::Effects::STRIKETHROUGH),
    ] {
        if applies {
            style |= effect;
        }
    }
    style
}
