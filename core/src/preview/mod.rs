//! An item's whole docs, ready to draw: [`Document::read`].
//!
//! Whatever format they are in, they end up as the same blocks and spans, which know nothing of a
//! terminal or a window.

mod listing;
mod members;
mod package;
mod source_code;
mod wording;

pub use self::listing::{Group, Listing, Member, Section, Target};
pub use self::package::FeaturesOff;
pub use self::source_code::SourceCode;
use crate::document::Article;
use crate::document::highlight::highlight;
pub use crate::document::{
    Aside, Block, Content, Image, Link, Marks, Note, NoteKind, SectionKind, Span, Style, Token,
    plain_text,
};
use crate::formats::{Previewed, Reader, Release};
use crate::library::{Hit, Library};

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

/// The members of one sort, such as a type's methods.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MemberGroup {
    /// A heading such as `Methods`.
    pub title: String,
    /// The members, by name.
    pub hits: Vec<Hit>,
}

impl Document {
    /// Reads the docs of `hit`, from disk where need be. Its members are those in `library`.
    ///
    /// Where the docs cannot be had, the result has only the summary, and a
    /// [`NoteKind::Incomplete`] note with the file and the cause.
    pub fn read(hit: &Hit, library: &Library) -> Document {
        let article = read_article(hit).unwrap_or_else(|why| Article {
            notes: wording::notes_without_docs(hit, &why),
            ..Article::default()
        });
        let Article { mut impl_header, declaration, since, notes, mut blocks, traits, source_url } =
            article;
        if blocks.is_empty() && hit.header().is_none() && !hit.description().is_empty() {
            blocks.push(Block::paragraph(vec![Span::plain(hit.description())]));
        }
        if impl_header.is_empty()
            && let Some(header) = hit.impl_header()
        {
            impl_header = highlight(vec![Span::plain(header)]);
        }
        let parent = library.parent(hit);
        let (members, trait_members) = members::of(hit, library);
        Document {
            parent,
            impl_header,
            declaration,
            since,
            notes,
            blocks,
            members,
            traits,
            trait_members,
            source_url,
        }
    }
}

impl Link {
    /// The item that the link leads to, if any bundle holds it. Links to the online docs of std
    /// and of docs.rs count. The bundle of `from`, the item whose docs hold the link, goes first.
    ///
    /// A link that names a version leads to that one, else to a compatible one, and to no other.
    pub fn resolve(&self, library: &Library, from: &Hit) -> Option<Hit> {
        let (page, anchor) = (self.page()?, self.anchor());
        match Release::at(self.url()) {
            Some(release) => library.follow_link_into(&release, page, anchor, from),
            None => library.follow_link(page, anchor, from),
        }
    }
}

fn read_article(hit: &Hit) -> Result<Article, String> {
    if let Some(header) = hit.header() {
        let declaration = highlight(vec![Span::plain(header)]);
        return Ok(Article { declaration, ..Article::default() });
    }
    with_entry(hit, |reader, entry| reader.preview(entry))
}

/// Puts a question about a hit to the reader of its family.
fn with_entry<T>(hit: &Hit, ask: impl FnOnce(&dyn Reader, &Previewed) -> T) -> T {
    let bundle = hit.bundle();
    ask(
        bundle.reader(),
        &Previewed {
            kind: hit.kind(),
            label: hit.label(),
            name: hit.name(),
            path: hit.path(),
            crate_name: hit.crate_name(),
            summary: hit.description(),
            signature: hit.signature().or(hit.indexed_call().as_deref()).unwrap_or_default(),
            is_blanket: hit.is_blanket_member(),
            details: hit.details(),
            contents: hit.contents(),
            page: &hit.page(),
            anchor: hit.anchor().as_deref(),
            pages: bundle.pages(),
            clippy: bundle.source().clippy(),
            shelf: bundle.shelf(),
        },
    )
}
