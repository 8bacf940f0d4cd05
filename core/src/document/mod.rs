//! The docs of one item, free of any file format and of any way to draw them.
//!
//! Blocks are a flat list that carries its nesting as a number, so that a reader can lay out only
//! those in view, and no input can make it recurse. No text holds a control character, apart from
//! line ends.

mod anchors;
pub(crate) mod blocks;
pub(crate) mod code;
mod contents;
mod dialect;
pub(crate) mod highlight;
pub(crate) mod html;
mod image;
pub(crate) mod link;
mod marks;

pub(crate) use self::anchors::Anchors;
pub use self::contents::SectionKind;
pub(crate) use self::contents::{
    Contents, Heading, ImplHead, Part, Passage, Row, Run, Unread, first_paragraph,
};
pub(crate) use self::dialect::Dialect;
pub use self::image::Image;
pub use self::link::Link;
pub(crate) use self::link::PageContext;
pub use self::marks::Marks;
use crate::model::Kind;

/// What a format reads of one entry. `preview::Document` explains the fields, and adds the entries
/// around it.
#[derive(Debug, Default)]
pub(crate) struct Article {
    pub impl_header: Vec<Span>,
    pub declaration: Vec<Span>,
    pub since: Option<String>,
    pub notes: Vec<Note>,
    pub blocks: Vec<Block>,
    pub traits: Vec<Span>,
    pub source_url: Option<String>,
}

/// A remark that stands above the docs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// The remark, as whole sentences.
    pub text: Vec<Span>,
}

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoteKind {
    /// The item is deprecated.
    Deprecated,
    /// The item needs a nightly compiler.
    Unstable,
    /// The item needs a platform or a crate feature.
    Portability,
    /// Why this document is less than the item's whole docs.
    Incomplete,
    /// How the item stands to a Cargo project, such as that it needs a feature which is off.
    Project,
}

/// A paragraph or the like, and where it stands.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// What the block holds.
    pub content: Content,
    /// The number of lists around it.
    pub depth: u8,
    /// The bullet or number, on the first block of a list's item.
    pub marker: Option<String>,
    /// Set where the block is part of a quotation or a warning.
    pub aside: Option<Aside>,
}

/// A passage that is set apart from the text around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aside {
    /// A block quotation.
    Quote,
    /// A warning to the reader.
    Warning,
}

/// What a [`Block`] holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// Running text.
    Paragraph(Vec<Span>),
    /// A section's title.
    #[non_exhaustive]
    Heading {
        /// 1 for the document's highest headings.
        level: u8,
        /// What links to the section have as their [`Link::anchor`].
        anchor: String,
        /// The title.
        text: Vec<Span>,
    },
    /// Lines to be shown as they are.
    #[non_exhaustive]
    Code {
        /// The lines.
        text: Vec<Span>,
        /// What is unusual about an example, such as `Does not compile`.
        remark: Option<&'static str>,
        /// Whether the lines are Rust.
        is_rust: bool,
    },
    /// A table.
    #[non_exhaustive]
    Table {
        /// Rows of cells, all of one length. Header cells have bold text.
        rows: Vec<Vec<Vec<Span>>>,
    },
    /// A horizontal line.
    Rule,
    /// A picture.
    Image(Image),
}

/// A stretch of text that looks the same throughout.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// The text.
    pub text: String,
    /// How it looks.
    pub style: Style,
    /// Where it leads.
    pub link: Option<Link>,
}

/// How a [`Span`] looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Strong emphasis.
    pub bold: bool,
    /// Emphasis.
    pub italic: bool,
    /// Code within running text.
    pub code: bool,
    /// Struck through.
    pub struck: bool,
    /// A superscript.
    pub raised: bool,
    /// A subscript.
    pub lowered: bool,
    /// The part that the span plays in highlighted code.
    pub token: Option<Token>,
}

/// A part of code that has a colour of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Token {
    /// A keyword.
    Keyword,
    /// A string or a character.
    String,
    /// A number, `true` or `false`.
    Number,
    /// A comment.
    Comment,
    /// A lifetime or a loop's label.
    Lifetime,
    /// An attribute.
    Attribute,
    /// A macro's name, where it is called.
    Macro,
    /// A name that looks like a type's.
    Type,
    /// The name of an item whose kind is known.
    Item(Kind),
}

impl Note {
    pub(crate) fn incomplete(why: &str) -> Self {
        Self { kind: NoteKind::Incomplete, text: vec![Span::plain(html::harmless(why))] }
    }

    /// From a sentence that has its code between backticks.
    pub(crate) fn portability(sentence: &str) -> Self {
        let mut text = Vec::new();
        for (at, piece) in html::harmless(sentence).split('`').enumerate() {
            append(&mut text, piece, Style { code: at % 2 == 1, ..Style::default() }, None);
        }
        Self { kind: NoteKind::Portability, text }
    }

    pub(crate) fn too_long() -> Self {
        Self::incomplete("These docs are too long to preview in full.")
    }
}

impl Block {
    pub(crate) fn paragraph(text: Vec<Span>) -> Self {
        Self::of(Content::Paragraph(text))
    }

    /// In no list and no aside.
    pub(crate) fn of(content: Content) -> Self {
        Self { content, depth: 0, marker: None, aside: None }
    }
}

impl Span {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: Style::default(), link: None }
    }

    pub(crate) fn of_trait(name: &str, link: Option<Link>) -> Self {
        let style = Style { token: Some(Token::Item(Kind::Trait)), ..Style::default() };
        Self { text: name.to_owned(), style, link }
    }
}

/// The text of `spans`, without styles.
pub fn plain_text(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.as_str()).collect()
}

/// Adds to the last span if that looks the same and leads to the same place.
pub(crate) fn append(spans: &mut Vec<Span>, text: &str, style: Style, link: Option<&Link>) {
    match spans.last_mut() {
        _ if text.is_empty() => {}
        Some(last) if last.style == style && last.link.as_ref() == link => last.text.push_str(text),
        _ => spans.push(Span { text: text.to_owned(), style, link: link.cloned() }),
    }
}

/// Removes the characters for which `unwanted` holds from the end.
pub(crate) fn trim_end(spans: &mut Vec<Span>, unwanted: fn(char) -> bool) {
    while let Some(last) = spans.last_mut() {
        last.text.truncate(last.text.trim_end_matches(unwanted).len());
        if !last.text.is_empty() {
            return;
        }
        spans.pop();
    }
}
