//! The docs of one item, free of any file format and of any way to draw them.
//!
//! Blocks are a flat list that carries its nesting as a number, so that a reader can lay out only
//! those in view, and no input can make it recurse. No text holds a control character, apart from
//! line ends.

use super::Link;
use crate::{Hit, Kind};

/// An item's declaration and docs. [`Document::read`] makes one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Document {
    /// The type, trait or module that holds the item.
    pub parent: Option<Hit>,
    /// The header of the `impl` block that holds the item; empty if there is none.
    pub impl_header: Vec<Span>,
    /// The declaration, as code; empty for a module, a primitive or a keyword.
    pub declaration: Vec<Span>,
    /// The release in which the item became stable, such as `1.0.0 (const: 1.39.0)`.
    pub since: Option<String>,
    /// What to know before using the item.
    pub notes: Vec<Note>,
    /// The docs themselves.
    pub blocks: Vec<Block>,
    /// What a module, type or trait contains, then what a type has through `Deref`.
    pub members: Vec<MemberGroup>,
    /// The traits that a type's page lists impls of, each once.
    pub traits: Vec<Span>,
    /// What a type has through its trait impls, one member of each name. These are not in
    /// `members`.
    pub trait_members: Vec<Hit>,
    /// The page of the item's source code.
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
}

/// The members of one sort, such as a type's methods.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MemberGroup {
    /// A heading such as `Methods`.
    pub title: String,
    /// The members, by name.
    pub hits: Vec<Hit>,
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
    },
    /// A table.
    #[non_exhaustive]
    Table {
        /// Rows of cells, all of one length. Header cells have bold text.
        rows: Vec<Vec<Vec<Span>>>,
    },
    /// A horizontal line.
    Rule,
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

/// A part of Rust code that has a colour of its own.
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
    pub(super) fn incomplete(why: &str) -> Self {
        Self { kind: NoteKind::Incomplete, text: vec![Span::plain(super::html::harmless(why))] }
    }

    pub(super) fn too_long() -> Self {
        Self::incomplete("These docs are too long to preview in full.")
    }
}

impl Span {
    pub(super) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: Style::default(), link: None }
    }
}

/// The text of `spans`, without styles.
pub fn plain_text(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.as_str()).collect()
}

/// Adds to the last span if that looks the same and leads to the same place.
pub(super) fn append(spans: &mut Vec<Span>, text: &str, style: Style, link: Option<&Link>) {
    match spans.last_mut() {
        _ if text.is_empty() => {}
        Some(last) if last.style == style && last.link.as_ref() == link => last.text.push_str(text),
        _ => spans.push(Span { text: text.to_owned(), style, link: link.cloned() }),
    }
}

/// Removes the characters for which `unwanted` holds from the end.
pub(super) fn trim_end(spans: &mut Vec<Span>, unwanted: fn(char) -> bool) {
    while let Some(last) = spans.last_mut() {
        last.text.truncate(last.text.trim_end_matches(unwanted).len());
        if !last.text.is_empty() {
            return;
        }
        spans.pop();
    }
}
