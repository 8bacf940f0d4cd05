//! Reads one item's part of a rustdoc page, as every release from 1.63 on lays it out.
//!
//! A page can hold megabytes about hundreds of methods. The item's element is found by a plain
//! byte search, and only what follows it is tokenised, up to the end of the item's docs.

use std::collections::HashSet;

use memchr::memmem;

use super::anchors::IMPL_START;
use super::search::{find_id, tag_start};
use super::{
    DOC_BLOCK, DOC_BLOCK_START, ID_START, IMPL_CLASS, ITEM_DECLARATION, MAIN_CONTENT, RUST_CODE,
};
use crate::base::limits;
use crate::document::html::{Event, Events, Tag, content_of, skip};
use crate::document::{
    Article, Content, Note, NoteKind, PageContext, Span, blocks, code, plain_text,
};

const BLANKET_IMPLS: &str = "blanket-implementations";

/// What the index says of a member. It tells namesakes apart where the anchor does not: in
/// blanket impls, and in any impl before Rust 1.75.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clues<'a> {
    pub summary: &'a str,
    pub signature: &'a str,
    pub is_blanket: bool,
}

/// The item that the page is about; `None` if the page is not rustdoc's.
pub(crate) fn read_main_item(page: &[u8], context: &PageContext) -> Option<Article> {
    let start = find_id(page, MAIN_CONTENT).next()?;
    let traits = implemented_traits(page, context).unwrap_or_default();
    Some(Article { traits, ..read_item(&page[start..], ItemLevel::Top, context) })
}

/// `None` if the page has no such anchor.
pub(crate) fn read_member(
    page: &[u8],
    anchor: &str,
    clues: Clues,
    context: &PageContext,
) -> Option<Article> {
    let mut best: Option<(u8, usize, Article)> = None;
    let blanket_impls = clues.is_blanket.then(|| find_id(page, BLANKET_IMPLS).next()).flatten();
    let from = blanket_impls.unwrap_or(0);
    for start in find_member(&page[from..], anchor).into_iter().map(|at| from + at) {
        let impl_header = impl_header(&page[..start], context).unwrap_or_default();
        let article =
            Article { impl_header, ..read_item(&page[start..], ItemLevel::Member, context) };
        let doubts = clues.doubts(&article);
        if best.as_ref().is_none_or(|(fewest, ..)| doubts < *fewest) {
            best = Some((doubts, start, article));
        }
        if doubts == 0 {
            break;
        }
    }
    let (_, start, mut article) = best?;
    for note in inherited_conditions(&page[..start], context) {
        if !article.notes.contains(&note) {
            article.notes.push(note);
        }
    }
    Some(article)
}

/// A member says only what it needs beyond its impl and the page's item, which come `before` it.
fn inherited_conditions(before: &[u8], context: &PageContext) -> Vec<Note> {
    let block = memmem::rfind(before, IMPL_CLASS.as_bytes()).and_then(|at| tag_start(before, at));
    // What a type has through `Deref` follows its last impl, but is in none.
    let block = block.filter(|&at| memmem::find(&before[at..], b"<h2 id=").is_none());
    let mut notes = Vec::new();
    for (start, level) in
        [(block, ItemLevel::Member), (find_id(before, MAIN_CONTENT).next(), ItemLevel::Top)]
    {
        let head = start.map_or(&[][..], |start| &before[start..]);
        let head = &head[..memmem::find(head, DOC_BLOCK_START.as_bytes()).unwrap_or(head.len())];
        if memmem::find(head, b"stab portability").is_some() {
            notes.extend(read_item(head, level, context).notes);
        }
    }
    notes.retain(|note| note.kind == NoteKind::Portability);
    notes
}

impl Clues<'_> {
    /// How badly `article` disagrees. Another summary counts for more than another signature.
    fn doubts(&self, article: &Article) -> u8 {
        let first_words = match article.blocks.first().map(|block| &block.content) {
            Some(Content::Paragraph(text) | Content::Heading { text, .. }) => plain_text(text),
            _ => String::new(),
        };
        let summary: Vec<&str> = words(self.summary).collect();
        // A summary may be cut in its last word.
        let summary = &summary[..summary.len().saturating_sub(1)];
        let has_summary = words(&first_words).take(summary.len()).eq(summary.iter().copied());
        let code = plain_text(&article.impl_header) + " " + &plain_text(&article.declaration);
        let names: HashSet<&str> = words(&code).collect();
        let has_signature = words(self.signature).all(|name| names.contains(name));
        2 * u8::from(!has_summary) + u8::from(!has_signature)
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty())
}

pub(super) fn events_of(html: &[u8]) -> Events<'_> {
    Events::new(&html[..html.len().min(limits::ITEM_DOCS_SIZE)])
}

/// Where the member may start: in the impl that the anchor names, or else anywhere.
fn find_member(page: &[u8], anchor: &str) -> Vec<usize> {
    let (impl_id, member_id) = anchor.rsplit_once('/').unwrap_or(("", anchor));
    let within_impl = |start: usize| {
        let body = start + memchr::memchr(b'>', &page[start..])?;
        let length =
            memmem::find(&page[body..], IMPL_CLASS.as_bytes()).unwrap_or(page.len() - body);
        Some(body + find_id(&page[body..body + length], member_id).next()?)
    };
    let impls = (!impl_id.is_empty()).then(|| find_id(page, impl_id)).into_iter().flatten();
    let found: Vec<usize> = impls.take(limits::NAMESAKES).filter_map(within_impl).collect();
    match found.is_empty() {
        true => find_id(page, member_id).take(limits::NAMESAKES).collect(),
        false => found,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum ItemLevel {
    Top,
    Member,
}

/// The item whose own tag `html` starts with.
fn read_item(html: &[u8], level: ItemLevel, context: &PageContext) -> Article {
    let mut article = Article::default();
    let mut events = events_of(html);
    fill_in(&mut article, &mut events, level, context);
    if html.len() > limits::ITEM_DOCS_SIZE && events.next().is_none() {
        article.notes.push(Note::too_long());
    }
    article
}

/// Reads until the end of the item's docs, or the start of the next item.
fn fill_in(article: &mut Article, events: &mut Events, level: ItemLevel, context: &PageContext) {
    let is_member = level == ItemLevel::Member;
    events.next();
    while let Some(event) = events.next() {
        let Event::Open(tag) = event else { continue };
        let is_header = tag.has_class("code-header") || (is_member && tag.name == "code");
        if tag.has_class("sub-variant") {
            skip(&tag, events);
        } else if tag.name == "h2" || (is_member && tag.attribute("id").is_some()) {
            return;
        } else if article.declaration.is_empty() && (is_header || is_declaration(&tag)) {
            article.declaration = code::rust(&mut content_of(&tag, events), context);
        } else if tag.has_class("since") {
            let since = plain_text(&blocks::read_spans(&mut content_of(&tag, events), context));
            article.since = Some(since).filter(|since| !since.is_empty());
        } else if tag.name == "a" && (tag.has_class("src") || tag.has_class("srclink")) {
            let link = tag.attribute("href").and_then(|href| context.link(href));
            article.source_url = link.map(|link| link.url().to_owned());
        } else if tag.has_class("stab") {
            let text = blocks::read_spans(&mut content_of(&tag, events), context);
            article.notes.push(Note { kind: note_kind(&tag), text });
        } else if tag.has_class(DOC_BLOCK) {
            if !tag.has_class("scraped-example-list") {
                // A `div` that the docs leave open must not swallow the items that follow.
                let mut docs = content_of(&tag, events).take_while(|event| !starts_item(event));
                article.blocks = blocks::read(&mut docs, context);
            }
            return;
        }
    }
}

fn is_declaration(tag: &Tag) -> bool {
    tag.has_class(ITEM_DECLARATION) || (tag.name == "pre" && tag.has_class(RUST_CODE))
}

fn starts_item(event: &Event) -> bool {
    let classes = ["section-header", "small-section-header", "method", "impl", "variant"];
    matches!(event, Event::Open(tag)
        if tag.name != "a" && tag.classes().any(|class| classes.contains(&class)))
}

pub(super) fn note_kind(tag: &Tag) -> NoteKind {
    if tag.has_class("deprecated") {
        NoteKind::Deprecated
    } else if tag.has_class("unstable") {
        NoteKind::Unstable
    } else {
        NoteKind::Portability
    }
}

/// The header of the last impl in `before`.
fn impl_header(before: &[u8], context: &PageContext) -> Option<Vec<Span>> {
    header_at(before, memmem::rfind(before, IMPL_CLASS.as_bytes())?, context)
}

/// The code of the impl header whose opening tag `at` lies in.
fn header_at(html: &[u8], at: usize, context: &PageContext) -> Option<Vec<Span>> {
    let mut events = events_of(&html[tag_start(html, at)?..]);
    let header = events.find_map(|event| match event {
        Event::Open(tag) if tag.has_class("code-header") => Some(tag),
        _ => None,
    })?;
    Some(code::rust(&mut content_of(&header, &mut events), context))
}

/// Each trait's name is in its impls' ids, so one header for each trait is read, for the link.
fn implemented_traits(page: &[u8], context: &PageContext) -> Option<Vec<Span>> {
    let first = |id| find_id(page, id).next();
    let start = first("trait-implementations").or_else(|| first("synthetic-implementations"))?;
    let impls = page.get(start..first(BLANKET_IMPLS).unwrap_or(page.len()))?;
    let needle = format!("{ID_START}{IMPL_START}");
    let mut starts = memmem::find_iter(impls, &needle).peekable();
    let mut seen = HashSet::new();
    let mut traits = Vec::new();
    while let Some(at) = starts.next() {
        let one_impl = &impls[..starts.peek().copied().unwrap_or(impls.len())];
        let id = &one_impl[at + needle.len()..];
        let name = id.split(|byte| b"-%\"".contains(byte)).next()?;
        if seen.len() < limits::LISTED_TRAITS && seen.insert(name) {
            traits.extend(header_at(one_impl, at, context).and_then(|it| trait_in(it, name)));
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
