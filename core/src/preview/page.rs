//! Reads one item's part of a rustdoc page, as every release from 1.63 on lays it out.
//!
//! A page can hold megabytes about hundreds of methods. The item's element is found by a plain
//! byte search, and only what follows it is tokenised, up to the end of the item's docs.

use std::collections::HashSet;

use memchr::memmem;

use super::document::{Content, Document, Note, NoteKind, Span, plain_text};
use super::html::{Event, Events, Tag, content_of, skip};
use super::link::Base;
use super::{blocks, code};
use crate::limits;

/// What the index says of a member. It tells namesakes apart where the anchor does not: in
/// blanket impls, and in any impl before Rust 1.75.
#[derive(Clone, Copy, Default)]
pub(super) struct Clues<'a> {
    pub summary: &'a str,
    pub signature: &'a str,
}

/// The item that the page is about; `None` if the page is not rustdoc's.
pub(super) fn read_main_item(page: &[u8], base: &Base) -> Option<Document> {
    let start = find_id(page, "main-content").next()?;
    let traits = implemented_traits(page, base).unwrap_or_default();
    Some(Document { traits, ..read_item(&page[start..], Place::Top, base) })
}

/// `None` if the page has no such anchor.
pub(super) fn read_member(
    page: &[u8],
    anchor: &str,
    clues: Clues,
    base: &Base,
) -> Option<Document> {
    let mut best: Option<(u8, Document)> = None;
    for start in find_member(page, anchor) {
        let impl_header = impl_header(&page[..start], base).unwrap_or_default();
        let document = Document { impl_header, ..read_item(&page[start..], Place::Member, base) };
        let doubts = clues.doubts(&document);
        if doubts == 0 {
            return Some(document);
        }
        if best.as_ref().is_none_or(|(fewest, _)| doubts < *fewest) {
            best = Some((doubts, document));
        }
    }
    best.map(|(_, document)| document)
}

impl Clues<'_> {
    /// How badly `document` disagrees. Another summary counts for more than another signature.
    fn doubts(&self, document: &Document) -> u8 {
        let first_words = match document.blocks.first().map(|block| &block.content) {
            Some(Content::Paragraph(text) | Content::Heading { text, .. }) => plain_text(text),
            _ => String::new(),
        };
        let summary: Vec<&str> = words(self.summary).collect();
        // A summary may be cut in its last word.
        let summary = &summary[..summary.len().saturating_sub(1)];
        let has_summary = words(&first_words).take(summary.len()).eq(summary.iter().copied());
        let code = plain_text(&document.impl_header) + " " + &plain_text(&document.declaration);
        let names: HashSet<&str> = words(&code).collect();
        let has_signature = words(self.signature).all(|name| names.contains(name));
        2 * u8::from(!has_summary) + u8::from(!has_signature)
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty())
}

fn events_of(html: &[u8]) -> Events<'_> {
    Events::new(&html[..html.len().min(limits::ITEM_DOCS_SIZE)])
}

/// Where the member may start: in the impl that the anchor names, or else anywhere.
fn find_member(page: &[u8], anchor: &str) -> Vec<usize> {
    let (impl_id, member_id) = anchor.rsplit_once('/').unwrap_or(("", anchor));
    let within_impl = |start: usize| {
        let body = start + memchr::memchr(b'>', &page[start..])?;
        let length = memmem::find(&page[body..], IMPL_CLASS).unwrap_or(page.len() - body);
        Some(body + find_id(&page[body..body + length], member_id).next()?)
    };
    let impls = (!impl_id.is_empty()).then(|| find_id(page, impl_id)).into_iter().flatten();
    let found: Vec<usize> = impls.take(limits::NAMESAKES).filter_map(within_impl).collect();
    match found.is_empty() {
        true => find_id(page, member_id).take(limits::NAMESAKES).collect(),
        false => found,
    }
}

/// Ends an impl's id and begins its class. `<div class="impl-items">` has no id, so cannot match.
const IMPL_CLASS: &[u8] = b"\" class=\"impl";
/// No tag of rustdoc's is longer. Looking no further keeps a search linear.
const LONGEST_TAG: usize = 4096;

/// Where each tag starts whose id is `id`, or `id` with the `-2` that rustdoc adds to a repeat.
fn find_id<'a>(html: &'a [u8], id: &str) -> impl Iterator<Item = usize> + 'a {
    let needle = format!(" id=\"{id}");
    let length = needle.len();
    memmem::find_iter(html, &needle).into_owned().filter_map(move |at| {
        let rest = &html[at + length..];
        let rest = match rest.strip_prefix(b"-") {
            Some(number) => &number[number.iter().take_while(|it| it.is_ascii_digit()).count()..],
            None => rest,
        };
        rest.starts_with(b"\"").then(|| tag_start(html, at))?
    })
}

/// The start of the tag that `at` lies in; `None` in text, as of an example that shows HTML.
fn tag_start(html: &[u8], at: usize) -> Option<usize> {
    let from = at.saturating_sub(LONGEST_TAG);
    let bracket = from + memchr::memrchr2(b'<', b'>', &html[from..at])?;
    (html[bracket] == b'<').then_some(bracket)
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Top,
    Member,
}

/// The item whose own tag `html` starts with.
fn read_item(html: &[u8], place: Place, base: &Base) -> Document {
    let (mut document, mut events) = (Document::default(), events_of(html));
    fill_in(&mut document, &mut events, place, base);
    if html.len() > limits::ITEM_DOCS_SIZE && events.next().is_none() {
        document.notes.push(Note::too_long());
    }
    document
}

/// Reads until the end of the item's docs, or the start of the next item.
fn fill_in(document: &mut Document, events: &mut Events, place: Place, base: &Base) {
    let is_member = place == Place::Member;
    events.next();
    while let Some(event) = events.next() {
        let Event::Open(tag) = event else { continue };
        let is_header = tag.has_class("code-header") || (is_member && tag.name == "code");
        if tag.has_class("sub-variant") {
            skip(&tag, events);
        } else if tag.name == "h2" || (is_member && tag.attribute("id").is_some()) {
            return;
        } else if document.declaration.is_empty() && (is_header || is_declaration(&tag)) {
            document.declaration = code::rust(&mut content_of(&tag, events), base);
        } else if tag.has_class("since") {
            let since = plain_text(&blocks::read_spans(&mut content_of(&tag, events), base));
            document.since = Some(since).filter(|since| !since.is_empty());
        } else if tag.name == "a" && (tag.has_class("src") || tag.has_class("srclink")) {
            let link = tag.attribute("href").and_then(|href| base.link(href));
            document.source_url = link.map(|link| link.url().to_owned());
        } else if tag.has_class("stab") {
            let text = blocks::read_spans(&mut content_of(&tag, events), base);
            document.notes.push(Note { kind: note_kind(&tag), text });
        } else if tag.has_class("docblock") {
            if !tag.has_class("scraped-example-list") {
                // A `div` that the docs leave open must not swallow the items that follow.
                let mut docs = content_of(&tag, events).take_while(|event| !starts_item(event));
                document.blocks = blocks::read(&mut docs, base);
            }
            return;
        }
    }
}

fn is_declaration(tag: &Tag) -> bool {
    tag.has_class("item-decl") || (tag.name == "pre" && tag.has_class("rust"))
}

fn starts_item(event: &Event) -> bool {
    let classes = ["section-header", "small-section-header", "method", "impl", "variant"];
    matches!(event, Event::Open(tag)
        if tag.name != "a" && tag.classes().any(|class| classes.contains(&class)))
}

fn note_kind(tag: &Tag) -> NoteKind {
    if tag.has_class("deprecated") {
        NoteKind::Deprecated
    } else if tag.has_class("unstable") {
        NoteKind::Unstable
    } else {
        NoteKind::Portability
    }
}

/// The header of the last impl in `before`.
fn impl_header(before: &[u8], base: &Base) -> Option<Vec<Span>> {
    header_at(before, memmem::rfind(before, IMPL_CLASS)?, base)
}

/// The code of the impl header whose opening tag `at` lies in.
fn header_at(html: &[u8], at: usize, base: &Base) -> Option<Vec<Span>> {
    let mut events = events_of(&html[tag_start(html, at)?..]);
    let header = events.find_map(|event| match event {
        Event::Open(tag) if tag.has_class("code-header") => Some(tag),
        _ => None,
    })?;
    Some(code::rust(&mut content_of(&header, &mut events), base))
}

/// Each trait's name is in its impls' ids, so one header for each trait is read, for the link.
fn implemented_traits(page: &[u8], base: &Base) -> Option<Vec<Span>> {
    let first = |id| find_id(page, id).next();
    let start = first("trait-implementations").or_else(|| first("synthetic-implementations"))?;
    let impls = page.get(start..first("blanket-implementations").unwrap_or(page.len()))?;
    let needle = b" id=\"impl-";
    let mut starts = memmem::find_iter(impls, needle).peekable();
    let mut seen = HashSet::new();
    let mut traits = Vec::new();
    while let Some(at) = starts.next() {
        let one_impl = &impls[..starts.peek().copied().unwrap_or(impls.len())];
        let id = &one_impl[at + needle.len()..];
        let name = id.split(|byte| b"-%\"".contains(byte)).next()?;
        if seen.len() < limits::LISTED_TRAITS && seen.insert(name) {
            traits.extend(header_at(one_impl, at, base).and_then(|it| trait_in(it, name)));
        }
    }
    traits.sort_by(|a, b| a.text.trim_start_matches('!').cmp(b.text.trim_start_matches('!')));
    Some(traits)
}

fn trait_in(header: Vec<Span>, name: &[u8]) -> Option<Span> {
    let text = plain_text(&header);
    let mut span = header.into_iter().find(|span| span.text.as_bytes() == name)?;
    if text.contains(&format!("!{} for ", span.text)) {
        span.text.insert(0, '!');
    }
    Some(span)
}
