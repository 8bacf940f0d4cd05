//! The whole text of one bundle's docs: a second index, in flat columns like the first.
//!
//! Each documented item is a *text*. The postings say which texts have a term and how much that
//! counts, which is enough to choose a few candidates. Each text's terms are also kept in their
//! order, line by line, so that those few can be read closely.

mod build;
mod head;
mod vocabulary;

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

pub(crate) use self::build::TextBuilder;
use super::ids::{HeadingIdx, Idx, ItemIdx, Maybe, StemIdx, TextIdx};
use super::lexicon::{Lexicon, LexiconView};
use super::storage::{Column, Columns, Lists, ListsView, Table, TableView};
use crate::model::TextField;

pub(crate) type TextIndex = Columns<TextCatalog>;

/// Where each column lies in the bytes.
#[derive(Serialize, Deserialize)]
pub(crate) struct TextCatalog {
    /// The number of texts that are no twins.
    pub distinct_texts: u32,
    records: Table<TextIdx, TextRecord>,
    /// Up to the last item that has one.
    by_item: Column<Maybe<TextIdx>>,
    lines: Lists<TextIdx, u8>,
    tags: Lists<TextIdx, Tag>,
    /// Sorted.
    headings: Column<LineAt>,
    anchors: Lists<HeadingIdx, u8>,
    terms: Lexicon<StemIdx>,
    term_records: Table<StemIdx, TermRecord>,
    postings: Lists<StemIdx, Posting>,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TextRecord {
    pub item: ItemIdx,
    /// The points that it has whatever the question.
    pub prior: i16,
    /// 1 if a more important item has the same name and nearly the same summary, as the methods
    /// of the twelve integers do. Their words would else seem common.
    is_twin: u16,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TermRecord {
    /// The number of texts that have it, twins aside.
    pub texts: u32,
    pub tag: Tag,
    padding: u16,
}

/// A text that has a term, with what the term counts for there in the low byte.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Posting(u32);

impl Posting {
    /// `weight` lies between 0 and 1.
    fn new(text: TextIdx, weight: f32) -> Self {
        Self((text.get() as u32) << 8 | ((weight * 255.0) as u32).clamp(1, 255))
    }

    #[inline]
    pub fn text(self) -> TextIdx {
        TextIdx::new(self.0 as usize >> 8)
    }

    #[inline]
    pub fn weight(self) -> f32 {
        f32::from(self.0 as u8) / 255.0
    }
}

/// A term of a text, or the start of a line of some field. Two terms share a tag only in a bundle
/// of more than 65,000, where the postings tell them apart.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Tag(u16);

impl Tag {
    pub const COUNT: usize = 1 << 16;

    fn of_term(number: usize) -> Self {
        Self((TextField::COUNT + number % (Self::COUNT - TextField::COUNT)) as u16)
    }

    fn of_line(field: TextField) -> Self {
        Self(field as u16)
    }

    #[inline]
    pub fn number(self) -> usize {
        self.0.into()
    }

    /// The field of the line that this starts, if it starts one.
    #[inline]
    pub fn line(self) -> Option<TextField> {
        TextField::ALL.get(self.number()).copied()
    }
}

/// One heading, paragraph or line of code of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct LineAt {
    pub text: TextIdx,
    pub line: u32,
}

impl TextIndex {
    #[inline]
    pub fn records(&self) -> TableView<'_, TextIdx, TextRecord> {
        self.catalog.records.view(self.bytes.as_slice())
    }

    /// `None` for an item without docs of its own.
    pub fn text_of(&self, item: ItemIdx) -> Option<TextIdx> {
        self.catalog.by_item.view(self.bytes.as_slice()).get(item.get())?.get()
    }

    pub fn terms(&self) -> LexiconView<'_, StemIdx> {
        self.catalog.terms.view(self.bytes.as_slice())
    }

    pub fn term_records(&self) -> TableView<'_, StemIdx, TermRecord> {
        self.catalog.term_records.view(self.bytes.as_slice())
    }

    /// For each term, the texts that have it, in order.
    pub fn postings(&self) -> ListsView<'_, StemIdx, Posting> {
        self.catalog.postings.view(self.bytes.as_slice())
    }

    /// A text's terms, field by field and line by line.
    pub fn tags(&self, text: TextIdx) -> &[Tag] {
        self.catalog.tags.view(self.bytes.as_slice()).get(text)
    }

    /// The docs as they are shown: the lines whose field [`TextField::is_shown`].
    pub fn lines(&self, text: TextIdx) -> &str {
        str::from_utf8(self.line_bytes(text)).unwrap_or_default()
    }

    fn line_bytes(&self, text: TextIdx) -> &[u8] {
        self.catalog.lines.view(self.bytes.as_slice()).get(text)
    }

    pub fn line(&self, at: LineAt) -> &str {
        let lines = self.line_bytes(at.text);
        let mut ends = memchr::memchr_iter(b'\n', lines);
        let start = at.line.checked_sub(1).and_then(|before| ends.nth(before as usize));
        let line = &lines[start.map_or(0, |end| end + 1)..ends.next().unwrap_or(lines.len())];
        str::from_utf8(line).unwrap_or_default()
    }

    /// The heading that a line is or stands under, and its anchor, which may be empty.
    pub fn heading_over(&self, at: LineAt) -> Option<(LineAt, &str)> {
        let headings = self.catalog.headings.view(self.bytes.as_slice());
        let last = headings.partition_point(|&heading| heading <= at).checked_sub(1)?;
        let anchor = self.catalog.anchors.view(self.bytes.as_slice()).get(HeadingIdx::new(last));
        (headings[last].text == at.text)
            .then(|| (headings[last], str::from_utf8(anchor).unwrap_or_default()))
    }
}
