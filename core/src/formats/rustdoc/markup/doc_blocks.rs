//! The blocks of docs on a page, and what is in each.

use super::example::Example;
use super::search::{finders, split, up_to};
use super::{DOC_BLOCK_START, ID_START, IMPL_CLASS, anchors};
use crate::formats::LinkedMember;

finders! {
    HEADING = "<h2 id=\"";
    BLOCK = DOC_BLOCK_START;
    BLOCK_END = "</div></details>";
    IMPL = IMPL_CLASS;
    TOP_DOCS = " top-doc\"";
    LINK = "<a href=\"";
    EXAMPLE = "<pre class=\"rust ";
    EXAMPLE_END = "</pre>";
}

/// The sections from which on a page repeats the docs of other items.
const BORROWED_SECTIONS: [&str; 6] = [
    "deref-methods",
    "trait-impl",
    "synthetic-impl",
    "blanket-impl",
    "foreign-impls",
    "implementors",
];

/// Bytes by which two searches for [`end_of_own_docs`] must overlap for none to be missed.
pub(crate) const OVERLAP: usize = 32;

/// Where a page starts to repeat the docs of other items, if it does so within these bytes.
pub(crate) fn end_of_own_docs(part: &[u8]) -> Option<usize> {
    let mut ids = HEADING.find_iter(part).map(|at| at + HEADING.needle().len());
    ids.find(|&id| {
        BORROWED_SECTIONS.iter().any(|section| part[id..].starts_with(section.as_bytes()))
    })
}

pub(crate) struct DocBlock<'a> {
    pub owner: Owner<'a>,
    /// Its position on the page.
    pub start: usize,
    /// The docs of a field or a variant run on into the header of the next.
    pub html: &'a str,
}

/// Whose docs a block holds.
pub(crate) enum Owner<'a> {
    /// The item that the page is about.
    Page,
    /// Its `impl_key` is the id of the last impl block before it.
    Member(LinkedMember<'a>),
    /// An impl block, for example.
    Other,
}

/// The blocks of a page, in order.
pub(crate) fn of_page(page: &str) -> impl Iterator<Item = DocBlock<'_>> {
    let mut next = split(page, &BLOCK);
    let mut impl_id = None;
    std::iter::from_fn(move || {
        let (before, after) = next?;
        let start = page.len() - after.len();
        let is_first = start == before.len() + DOC_BLOCK_START.len();
        next = split(after, &BLOCK);
        let until_next = next.map_or(after, |(until_next, _)| until_next);
        let html = match split(until_next, &BLOCK_END) {
            Some((html, between)) => {
                next = next.map(|(_, after_next)| (between, after_next));
                html
            }
            None => until_next,
        };
        if let Some(class) = IMPL.find_iter(before.as_bytes()).last() {
            impl_id = before[..class].rsplit('"').next();
        }
        let last_id = before.rfind(ID_START).map(|at| up_to(&before[at + ID_START.len()..], "\""));
        let owner = match last_id.and_then(anchors::parse) {
            Some(member) => Owner::Member(LinkedMember { impl_key: impl_id, ..member }),
            None if is_first && TOP_DOCS.find(before.as_bytes()).is_some() => Owner::Page,
            None => Owner::Other,
        };
        Some(DocBlock { owner, start, html })
    })
}

impl<'a> DocBlock<'a> {
    /// Whether it may be that of a member with this [`crate::model::RustFacts::impl_key`].
    pub fn is_in_impl(&self, key: &str) -> bool {
        match &self.owner {
            Owner::Member(member) if !key.is_empty() => {
                member.impl_key.is_some_and(|id| anchors::is_same_id(id, key))
            }
            _ => true,
        }
    }

    /// The HTML of the paragraph that the docs start with, if they start with one.
    fn first_paragraph(&self) -> Option<&'a str> {
        Some(up_to(self.html.strip_prefix("<p>")?, "</p>"))
    }

    /// At most so many bytes of the paragraphs that follow it, up to any heading or example.
    pub fn further_paragraphs(&self, most: usize) -> Option<&'a str> {
        let after_first = &self.html["<p>".len() + self.first_paragraph()?.len()..];
        let paragraphs = after_first.strip_prefix("</p>\n<p>")?;
        let start = &paragraphs[..paragraphs.floor_char_boundary(most)];
        let prose = up_to(up_to(up_to(start, "<h"), "<div"), "</div>");
        // The cut may fall within the last tag.
        Some(prose.rfind('<').map_or(prose, |last| &prose[..last]))
    }

    /// The target of each link, as it is written.
    pub fn links(&self) -> impl Iterator<Item = &'a str> {
        let html = self.html;
        LINK.find_iter(html.as_bytes())
            .map(move |at| up_to(&html[at + LINK.needle().len()..], "\""))
    }

    pub fn examples(&self) -> impl Iterator<Item = Example<'a>> {
        let mut rest = self.html;
        std::iter::from_fn(move || {
            let (code, after) = split(split(rest, &EXAMPLE)?.1, &EXAMPLE_END)?;
            rest = after;
            Some(Example(code))
        })
    }
}
