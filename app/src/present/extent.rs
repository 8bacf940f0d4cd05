//! How much of an item is printed, in whatever form.

use ferrodex_core::preview::{Block, Content, SourceCode, Span, plain_text};

/// So many of a trait's implementors stand in the usual extent.
pub const FIRST_IMPLEMENTORS: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// The declaration and the first paragraph.
    Brief,
    /// The whole docs, and the members and impls in short.
    Usual,
    All,
}

impl Extent {
    pub fn of_docs(self, blocks: &[Block]) -> &[Block] {
        if self != Extent::Brief {
            return blocks;
        }
        let first = blocks.iter().find(|block| matches!(block.content, Content::Paragraph(_)));
        first.map(std::slice::from_ref).unwrap_or_default()
    }
}

/// Joins the lines of some code, and drops the space and the comma that only served them.
pub fn on_one_line(spans: &[Span]) -> Vec<Span> {
    let mut joined = spans.to_vec();
    for span in &mut joined {
        let mut pieces = span.text.split('\n');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces.map(str::trim_start) {
            if piece.starts_with(')') {
                text.truncate(text.trim_end_matches(',').len());
            } else if !text.ends_with('(') {
                text.push(' ');
            }
            text.push_str(piece);
        }
        span.text = text;
    }
    joined
}

/// The item's lines, or for a module all of its file.
pub fn lines_of(source: &SourceCode) -> &[Vec<Span>] {
    if source.item_lines.is_empty() {
        &source.lines
    } else {
        &source.lines[source.item_lines.clone()]
    }
}

pub fn text_of(source: &SourceCode) -> String {
    Vec::from_iter(lines_of(source).iter().map(|line| plain_text(line))).join("\n")
}

/// The file on disk, or else its place in its crate.
pub fn file_of(source: &SourceCode) -> String {
    source.file.as_ref().map_or_else(|| source.name.clone(), |file| file.display().to_string())
}
