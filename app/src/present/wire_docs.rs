//! An item's docs as data. Outside programs rely on these fields: add to them, never rename.

use ferrodex_core::Hit;
use ferrodex_core::preview::{
    Document, Group, Listing, Member, Note, NoteKind, SourceCode, Span, plain_text,
};
use serde::Serialize;

use super::extent::{self, Extent};
use super::markdown;
use super::wire::WireHit;

#[derive(Serialize)]
pub struct WireDocs<'a> {
    #[serde(flatten)]
    hit: WireHit<'a>,
    pub exact: bool,
    pub notices: Vec<String>,
    declaration: Option<String>,
    impl_header: Option<String>,
    since: Option<&'a str>,
    notes: Vec<WireNote>,
    docs: String,
    sections: Vec<WireSection<'a>>,
    source_url: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<WireSource>,
}

#[derive(Serialize)]
struct WireNote {
    kind: &'static str,
    text: String,
}

#[derive(Serialize)]
struct WireSection<'a> {
    title: &'a str,
    docs: String,
    groups: Vec<WireGroup<'a>>,
}

#[derive(Serialize)]
struct WireGroup<'a> {
    header: Option<String>,
    #[serde(rename = "crate")]
    origin: Option<&'a str>,
    notes: Vec<WireNote>,
    members: Vec<WireMember<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    docs: Option<String>,
}

#[derive(Serialize)]
struct WireMember<'a> {
    name: &'a str,
    kind: &'static str,
    signature: Option<String>,
    desc: String,
    deprecated: bool,
    unstable: bool,
    notes: Vec<WireNote>,
    #[serde(skip_serializing_if = "Option::is_none")]
    docs: Option<String>,
}

#[derive(Serialize)]
pub struct WireSource {
    file: String,
    line: usize,
    text: String,
}

impl<'a> WireDocs<'a> {
    pub fn new(hit: &'a Hit, document: &'a Document, listing: &'a Listing, extent: Extent) -> Self {
        let listed = listing.sections.iter().filter(|_| extent != Extent::Brief);
        let sections = listed.map(|section| WireSection {
            title: &section.title,
            docs: markdown::blocks(&section.blocks, 0),
            groups: section.groups.iter().map(|group| WireGroup::new(group, extent)).collect(),
        });
        Self {
            hit: WireHit::new(hit, false),
            exact: true,
            notices: Vec::new(),
            declaration: code(&document.declaration),
            impl_header: code(&document.impl_header),
            since: document.since.as_deref(),
            notes: notes(&document.notes),
            docs: markdown::blocks(extent.of_docs(&document.blocks), 0),
            sections: sections.collect(),
            source_url: document.source_url.as_deref(),
            source: None,
        }
    }
}

impl<'a> WireGroup<'a> {
    fn new(group: &'a Group, extent: Extent) -> Self {
        let is_whole = extent == Extent::All;
        let member = |member: &'a Member| WireMember {
            name: member.name(),
            kind: member.kind().word(),
            signature: code(member.signature()),
            desc: plain_text(member.summary()),
            deprecated: member.marks().is_deprecated,
            unstable: member.marks().is_unstable,
            notes: notes(member.notes()),
            docs: is_whole.then(|| markdown::blocks(member.docs(), 0)),
        };
        Self {
            header: code(group.header()),
            origin: group.origin(),
            notes: notes(group.notes()),
            members: group.members().iter().map(member).collect(),
            docs: is_whole.then(|| markdown::blocks(group.docs(), 0)),
        }
    }
}

impl WireSource {
    pub fn new(source: &SourceCode) -> Self {
        let line = source.item_lines.start + 1;
        Self { file: extent::file_of(source), line, text: extent::text_of(source) }
    }
}

fn code(spans: &[Span]) -> Option<String> {
    (!spans.is_empty()).then(|| plain_text(spans))
}

fn notes(notes: &[Note]) -> Vec<WireNote> {
    let word = |kind| match kind {
        NoteKind::Deprecated => "deprecated",
        NoteKind::Unstable => "unstable",
        NoteKind::Portability => "portability",
        NoteKind::Incomplete => "incomplete",
        _ => "other",
    };
    notes
        .iter()
        .map(|note| WireNote { kind: word(note.kind), text: plain_text(&note.text) })
        .collect()
}
