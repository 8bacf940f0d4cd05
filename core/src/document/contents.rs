//! What a format lists after an item's own docs, with the text left unread until it is wanted.
//! `preview::Listing` adds what other bundles know.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Block, Content, Marks, Note, Span, trim_end};
use crate::base::text::impl_header;
use crate::model::Kind;

/// What a [`Section`](crate::preview::Section) lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SectionKind {
    /// Items of one sort in a module. They have a summary and no signature.
    Items,
    /// Fields, variants, a trait's required or provided members, or a module's re-exports.
    Members,
    /// A type's own impls.
    Inherent,
    /// What a type has through `Deref`.
    Deref,
    /// A type's trait impls.
    TraitImpls,
    /// The impls of `Send` and the like that the compiler works out.
    AutoTraits,
    /// The impls that a type has by meeting their bounds.
    BlanketImpls,
    /// A trait's impls, from all docs of the library.
    Implementors,
    /// The best functions that return a type.
    Producers,
    /// The best functions that take a type.
    Consumers,
    /// Only text, such as whether a trait can be used with `dyn`.
    Remarks,
}

#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub parts: Vec<Part>,
    /// The crates of which it has all the impls for, or of, its item.
    pub crates: Vec<String>,
}

/// The kind, the title and the anchor of a [`Part`].
#[derive(Clone, Copy)]
pub(crate) struct Heading(pub SectionKind, pub &'static str, pub &'static str);

#[derive(Debug)]
pub(crate) struct Part {
    pub kind: SectionKind,
    pub title: String,
    pub anchor: String,
    pub blocks: Vec<Block>,
    pub runs: Vec<Run>,
}

impl Part {
    pub fn new(Heading(kind, title, anchor): Heading, runs: Vec<Run>) -> Self {
        Self { kind, title: title.to_owned(), anchor: anchor.to_owned(), blocks: Vec::new(), runs }
    }

    pub fn of_rows(heading: Heading, rows: Vec<Row>) -> Self {
        Self::new(heading, vec![Run { head: None, rows }])
    }

    /// Stands for all that is past a limit.
    pub fn too_long() -> Self {
        let heading = Heading(SectionKind::Remarks, "Not Listed", "not-listed");
        let blocks = vec![Block::paragraph(Note::too_long().text)];
        Self { blocks, ..Self::new(heading, Vec::new()) }
    }
}

/// The members of one impl, or those that are in none.
#[derive(Debug)]
pub(crate) struct Run {
    pub head: Option<ImplHead>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(crate) struct ImplHead {
    /// The header on one line, without any paths before names.
    pub line: String,
    pub anchor: String,
    pub trait_name: Option<Span>,
    /// The crate that it is written in, where the docs tell.
    pub krate: Option<String>,
    pub text: Passage,
}

impl ImplHead {
    pub fn title(&self) -> &str {
        impl_header::title(&self.line)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub name: String,
    pub kind: Kind,
    pub anchor: String,
    pub marks: Marks,
    /// Whether it is a field of the variant before it.
    pub is_nested: bool,
    pub text: Passage,
}

/// The unread text of a member or an impl. It is all in memory.
pub(crate) trait Unread: Send + Sync {
    fn code(&self) -> Vec<Span>;

    fn notes(&self) -> Vec<Note> {
        Vec::new()
    }

    fn docs(&self) -> Vec<Block> {
        Vec::new()
    }

    /// What stands for the docs where there are none.
    fn summary(&self) -> Vec<Span> {
        Vec::new()
    }

    fn since(&self) -> Option<String> {
        None
    }
}

/// Reads each part of an [`Unread`] at most once. Clones share what has been read.
#[derive(Clone)]
pub(crate) struct Passage(Arc<Kept<dyn Unread>>);

struct Kept<T: ?Sized> {
    code: OnceLock<Vec<Span>>,
    notes: OnceLock<Vec<Note>>,
    docs: OnceLock<Vec<Block>>,
    summary: OnceLock<Vec<Span>>,
    since: OnceLock<Option<String>>,
    unread: T,
}

impl Passage {
    pub fn new(unread: impl Unread + 'static) -> Self {
        Self(Arc::new(Kept {
            code: OnceLock::new(),
            notes: OnceLock::new(),
            docs: OnceLock::new(),
            summary: OnceLock::new(),
            since: OnceLock::new(),
            unread,
        }))
    }

    /// Without the comma or semicolon that only some formats end it with.
    pub fn code(&self) -> &[Span] {
        self.0.code.get_or_init(|| {
            let mut code = self.0.unread.code();
            trim_end(&mut code, |letter| matches!(letter, ',' | ';' | ' '));
            code
        })
    }

    pub fn notes(&self) -> &[Note] {
        self.0.notes.get_or_init(|| self.0.unread.notes())
    }

    pub fn docs(&self) -> &[Block] {
        self.0.docs.get_or_init(|| self.0.unread.docs())
    }

    pub fn summary(&self) -> &[Span] {
        match self.docs() {
            [] => self.0.summary.get_or_init(|| self.0.unread.summary()),
            docs => first_paragraph(docs),
        }
    }

    pub fn since(&self) -> Option<&str> {
        self.0.since.get_or_init(|| self.0.unread.since()).as_deref()
    }
}

/// A heading that is all of the docs counts as one.
pub(crate) fn first_paragraph(docs: &[Block]) -> &[Span] {
    for block in docs {
        match &block.content {
            Content::Paragraph(text) => return text,
            Content::Heading { text, .. } if docs.len() == 1 => return text,
            _ => {}
        }
    }
    &[]
}

impl fmt::Debug for Passage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Passage").finish_non_exhaustive()
    }
}
