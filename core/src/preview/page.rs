//! Reads one item's part of a rustdoc page, as every release from 1.63 on lays it out.
//!
//! A page can hold megabytes about hundreds of methods. The item's element is found by a plain
//! byte search, and only what follows it is tokenised, up to the end of the item's docs.

use memchr::memmem;

use super::document::{Document, Note, NoteKind, Span, plain_text};
use super::html::{Event, Events, Tag, content_of, skip};
use super::link::Base;
use super::{code, prose};
use crate::limits;

/// `None` if the page has no such anchor, or is not rustdoc's.
pub(super) fn read(page: &[u8], anchor: Option<&str>, base: &Base) -> Option<Document> {
    let start = match anchor {
        Some(anchor) => find_member(page, anchor)?,
        None => find_id(page, "main-content").next()?,
    };
    let mut document = Document::default();
    let mut events = events_from(page, start);
    read_item(&mut document, &mut events, anchor.is_some(), base);
    if page.len() - start > limits::ITEM_DOCS_SIZE && events.next().is_none() {
        document.notes.push(Note::too_long());
    }
    match anchor {
        Some(_) => document.impl_header = impl_header(&page[..start], base).unwrap_or_default(),
        None => document.traits = implemented_traits(page, base).unwrap_or_default(),
    }
    Some(document)
}

fn events_from(page: &[u8], start: usize) -> Events<'_> {
    Events::new(&page[start..page.len().min(start + limits::ITEM_DOCS_SIZE)])
}

fn find_member(page: &[u8], anchor: &str) -> Option<usize> {
    let Some((impl_id, member_id)) = anchor.rsplit_once('/') else {
        return find_id(page, anchor).next();
    };
    let within_impl = |start: usize| {
        let body = start + memchr::memchr(b'>', &page[start..])?;
        let length = memmem::find(&page[body..], IMPL_CLASS).unwrap_or(page.len() - body);
        Some(body + find_id(&page[body..body + length], member_id).next()?)
    };
    let mut impls = find_id(page, impl_id).take(limits::IMPLS_WITH_ONE_ID);
    impls.find_map(within_impl).or_else(|| find_id(page, member_id).next())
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

/// Fills in `document` from the item's own tag on, until its docs or the next item.
fn read_item(document: &mut Document, events: &mut Events, is_member: bool, base: &Base) {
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
            let since = plain_text(&prose::spans(&mut content_of(&tag, events), base));
            document.since = Some(since).filter(|since| !since.is_empty());
        } else if tag.name == "a" && (tag.has_class("src") || tag.has_class("srclink")) {
            let link = tag.attribute("href").and_then(|href| base.link(href));
            document.source_url = link.map(|link| link.url().to_owned());
        } else if tag.has_class("stab") {
            let text = prose::spans(&mut content_of(&tag, events), base);
            document.notes.push(Note { kind: note_kind(&tag), text });
        } else if tag.has_class("docblock") {
            if !tag.has_class("scraped-example-list") {
                // A `div` that the docs leave open must not swallow the items that follow.
                let mut docs = content_of(&tag, events).take_while(|event| !starts_item(event));
                document.blocks = prose::blocks(&mut docs, base);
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
    let mut events = events_from(html, tag_start(html, at)?);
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
    let mut seen = std::collections::HashSet::new();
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
