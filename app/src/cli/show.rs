//! An item's docs in a terminal: what the preview pane shows, as wrapped and coloured text.

use std::io;

use anstyle::{AnsiColor, Style};
use ferrodex_core::preview::{Aside, Block, Content, Document, NoteKind, Span, Token};
use ferrodex_core::{Hit, Library};

use super::line::{BOLD, CODE, DIM, Line, PLAIN, WARNING, kind_style};
use super::table;
use super::terminal;

/// Longer lines are hard to read. This is also the width for a pipe.
const WIDEST: usize = 100;
const NARROWEST: usize = 20;
const LIST_INDENT: usize = 4;

pub fn print(hit: &Hit, library: &Library) -> io::Result<()> {
    let width = terminal::width().unwrap_or(WIDEST).clamp(NARROWEST, WIDEST);
    terminal::print(&lines(hit, &Document::read(hit, library), width))
}

fn lines(hit: &Hit, document: &Document, width: usize) -> Vec<Line> {
    let title = Line::new(kind_style(hit.kind()).bold(), &hit.full_path());
    let mut parts = vec![vec![title, Line::new(DIM, &document.facts(hit).join(" · "))]];
    let code = [&document.impl_header, &document.declaration].into_iter();
    parts.push(code.flat_map(|code| styled_lines(code, PLAIN)).collect());
    for note in &document.notes {
        let style = if note.kind == NoteKind::Portability { DIM } else { WARNING };
        parts.push(wrapped(&note.text, style, width));
    }
    for (at, block) in document.blocks.iter().enumerate() {
        let continues_list = block.marker.is_some() && at > 0 && document.blocks[at - 1].depth > 0;
        match parts.last_mut() {
            Some(list) if continues_list => list.extend(block_lines(block, width)),
            _ => parts.push(block_lines(block, width)),
        }
    }
    for group in &document.members {
        parts.push(vec![heading(1).with(BOLD, &group.title)]);
        parts.push(member_lines(&group.hits, width));
    }
    let traits: Vec<&str> = document.traits.iter().map(|name| name.text.as_str()).collect();
    let from_traits: Vec<&str> = document.trait_members.iter().map(Hit::name).collect();
    for (title, names) in [("Trait Implementations", traits), ("From Traits", from_traits)] {
        if !names.is_empty() {
            parts.push(vec![heading(1).with(BOLD, title)]);
            parts.push(Line::new(PLAIN, &names.join(", ")).wrap(width));
        }
    }
    parts.extend(hit.url().map(|url| vec![Line::new(DIM, url)]));
    parts.retain(|part| !part.is_empty());
    parts.join(&Line::default())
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
fn heading(level: u8) -> Line {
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

fn member_lines(hits: &[Hit], width: usize) -> Vec<Line> {
    let column = hits.iter().map(|hit| hit.name().len()).max().unwrap_or(0).min(width / 3) + 2;
    let line = |hit: &Hit| {
        let name = Line::new(PLAIN, "  ").with(kind_style(hit.kind()), hit.name()).padded(column);
        let room = width.max(name.width() + 3);
        name.with(PLAIN, "  ").then(&table::description(hit)).cut(Some(room))
    };
    hits.iter().map(line).collect()
}

fn wrapped(spans: &[Span], base: Style, width: usize) -> Vec<Line> {
    styled_lines(spans, base).iter().flat_map(|line| line.wrap(width)).collect()
}

fn styled_lines(spans: &[Span], base: Style) -> Vec<Line> {
    let mut lines = vec![Line::default(); usize::from(!spans.is_empty())];
    for span in spans {
        // Without these, 2³² would read as 232.
        let shift = [(span.style.raised, "^"), (span.style.lowered, "_")];
        let mark = shift.into_iter().find_map(|(applies, mark)| applies.then_some(mark));
        for (at, text) in format!("{}{}", mark.unwrap_or(""), span.text).split('\n').enumerate() {
            lines.extend((at > 0).then(Line::default));
            if let Some(line) = lines.last_mut() {
                line.push(style_of(span, base), text);
            }
        }
    }
    lines
}

fn style_of(span: &Span, base: Style) -> Style {
    let mut style = match span.style.token {
        Some(Token::Keyword) => AnsiColor::Magenta.on_default(),
        Some(Token::String) => AnsiColor::Green.on_default(),
        Some(Token::Number | Token::Lifetime) => AnsiColor::Yellow.on_default(),
        Some(Token::Comment | Token::Attribute) => DIM,
        Some(Token::Macro) => AnsiColor::Blue.on_default(),
        Some(Token::Item(kind)) => kind_style(kind),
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
