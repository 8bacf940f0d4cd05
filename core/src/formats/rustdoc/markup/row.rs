//! The parts of one member, impl or entry of a module, in the HTML that [`super::listing`] cut out.

use super::fragment;
use super::item::{events_of, note_kind};
use super::search::{finders, split, up_to};
use crate::base::limits;
use crate::document::html::{Event, content_of};
use crate::document::{
    Block, Marks, Note, NoteKind, PageContext, Span, blocks, code, plain_text, trim_end,
};
use crate::model::Kind;

finders! {
    CODE = "<code>";
    CODE_END = "</code>";
    HEADER = " class=\"code-header";
    HEADER_END = "</h";
    DOCS = "<div class=\"docblock";
    BORROWED_DOCS = "<div class='docblock'>";
    NOTE = " class=\"stab ";
    SINCE = "<span class=\"since";
    NOTABLE_TRAITS = "<span class=\"notable-traits";
    ITEM_LINK = "<a class=\"";
    SUMMARY = "<dd>";
    OLD_SUMMARY = "docblock-short\">";
}

/// A member or an impl.
pub(crate) struct Declared<'a> {
    /// Up to the code: the release and the link to the source.
    pub before: &'a str,
    pub code: &'a str,
    after: &'a str,
}

impl<'a> Declared<'a> {
    pub fn new(html: &'a str) -> Self {
        let html = &html[..html.floor_char_boundary(limits::ITEM_DOCS_SIZE)];
        let in_heading = split(html, &HEADER).and_then(|(before, rest)| {
            let (code, after) = split(rest.split_once('>')?.1, &HEADER_END)?;
            Some(Self { before, code, after })
        });
        let in_code = || {
            let (before, rest) = split(html, &CODE)?;
            let (code, after) = split(rest, &CODE_END)?;
            Some(Self { before, code, after })
        };
        in_heading.or_else(in_code).unwrap_or(Self { before: "", code: "", after: html })
    }

    /// The code without the tooltip that early releases have after an output.
    pub fn bare_code(&self) -> &'a str {
        split(self.code, &NOTABLE_TRAITS).map_or(self.code, |(code, _)| code)
    }

    fn before_docs(&self) -> &'a str {
        split(self.after, &DOCS).map_or(self.after, |(before, _)| before)
    }

    pub fn with_stability(&self, marks: Marks) -> Marks {
        with_stability(self.before_docs(), marks)
    }

    pub fn notes(&self, context: &PageContext) -> Vec<Note> {
        notes(self.before_docs(), context)
    }

    pub fn since(&self, context: &PageContext) -> Option<String> {
        let text = up_to(split(self.before, &SINCE)?.1.split_once('>')?.1, "</span>");
        Some(plain_text(&spans(text, context))).filter(|since| !since.is_empty())
    }

    /// An impl's docs come in two blocks: the first paragraph, and the rest.
    pub fn docs(&self, context: &PageContext) -> Vec<Block> {
        let docs = &self.after[self.before_docs().len()..];
        blocks::read(&mut events_of(docs.as_bytes()), context)
    }

    /// The first paragraph of a trait's member, which the members of its impls repeat.
    pub fn borrowed_summary(&self, context: &PageContext) -> Vec<Span> {
        let html = split(self.after, &BORROWED_DOCS).map_or("", |(_, rest)| up_to(rest, "</div>"));
        let mut summary = spans(html, context);
        summary.pop_if(|last| last.text == "Read more");
        trim_end(&mut summary, char::is_whitespace);
        summary
    }
}

/// An item or a re-export on a module's page.
pub(crate) struct Entry<'a> {
    name: &'a str,
    summary: &'a str,
}

impl<'a> Entry<'a> {
    pub fn new(html: &'a str) -> Self {
        let parts = split(html, &SUMMARY).or_else(|| split(html, &OLD_SUMMARY));
        let (name, summary) = parts.unwrap_or((html, ""));
        Self { name, summary }
    }

    /// The HTML of its line, if it is a re-export.
    pub fn reexport(&self) -> Option<&'a str> {
        let line = self.name.split_once('>')?.1.strip_prefix("<code>")?;
        Some(up_to(line, "</code>"))
    }

    /// Empty for all but a re-export with a name.
    pub fn id(&self) -> &'a str {
        up_to(self.name, ">").split_once(super::ID_START).map_or("", |(_, id)| up_to(id, "\""))
    }

    pub fn kind_and_name(&self) -> Option<(Kind, String)> {
        let (tag, text) = split(self.name, &ITEM_LINK)?.1.split_once('>')?;
        let kind = Kind::from_word(up_to(tag, "\""))?;
        Some((kind, fragment::plain_text(up_to(text, "</a>"))))
    }

    pub fn marks(&self) -> Marks {
        let is_unsafe = self.name.contains("title=\"unsafe function\"");
        with_stability(self.name, Marks { is_unsafe, ..Marks::default() })
    }

    pub fn notes(&self, context: &PageContext) -> Vec<Note> {
        notes(self.name, context)
    }

    pub fn summary(&self, context: &PageContext) -> Vec<Span> {
        spans(up_to(up_to(self.summary, "</dd>"), "</div>"), context)
    }
}

pub(crate) fn spans(html: &str, context: &PageContext) -> Vec<Span> {
    blocks::read_spans(&mut events_of(html.as_bytes()), context)
}

pub(crate) fn rust(html: &str, context: &PageContext) -> Vec<Span> {
    code::rust(&mut events_of(html.as_bytes()), context)
}

pub(crate) fn with_stability(html: &str, mut marks: Marks) -> Marks {
    for at in NOTE.find_iter(html.as_bytes()) {
        let class = &html[at + NOTE.needle().len()..];
        marks.is_deprecated |= class.starts_with("deprecated");
        marks.is_unstable |= class.starts_with("unstable");
    }
    marks
}

fn notes(html: &str, context: &PageContext) -> Vec<Note> {
    let mut notes = Vec::new();
    if NOTE.find(html.as_bytes()).is_none() {
        return notes;
    }
    let mut events = events_of(html.as_bytes());
    while let Some(event) = events.next() {
        let Event::Open(tag) = event else { continue };
        if !tag.has_class("stab") || tag.has_class("empty-impl") {
            continue;
        }
        let kind = note_kind(&tag);
        let text = blocks::read_spans(&mut content_of(&tag, &mut events), context);
        // A module's page abridges a condition, and has the sentence as a tooltip.
        notes.push(match tag.attribute("title") {
            Some(title) if kind == NoteKind::Portability && !title.is_empty() => {
                Note::portability(&format!("{title}."))
            }
            _ => Note { kind, text },
        });
    }
    notes
}
