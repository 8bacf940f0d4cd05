//! The first prose of an item's Markdown, as the one line that a result shows.
//!
//! It is made into HTML and read as a page's is, so that both give the same summary.

use pulldown_cmark::{BrokenLink, CowStr, Event, Options, Parser, Tag, TagEnd};

use crate::formats::rustdoc::markdown::{OPTIONS, without_kind_prefix};
use crate::formats::rustdoc::markup::opening;
use crate::formats::rustdoc::summary::shortened;

/// `is_item` tells whether `[text]` is a link to an item.
pub(super) fn summary(markdown: &str, is_item: &dyn Fn(&str) -> bool) -> String {
    let window = markdown[..markdown.floor_char_boundary(opening::WINDOW)].trim_start_matches('\n');
    // The parser reads all blocks before it gives the first, so it gets as few as will do.
    let first_block = window.split_once("\n\n").map_or(window, |(first, _)| first);
    let mut summary = opening::first_prose(&to_html(first_block, markdown, is_item));
    if summary.is_empty() {
        summary = opening::summary(&to_html(window, markdown, is_item));
    }
    shortened(summary)
}

/// The start of the Markdown, without its footnotes. Definitions may lie anywhere in the `whole`.
fn to_html(start: &str, whole: &str, is_item: &dyn Fn(&str) -> bool) -> String {
    let resolve = |link: BrokenLink| {
        let is_link = is_item(&link.reference) || defines(whole, &link.reference);
        is_link.then_some((CowStr::Borrowed(""), CowStr::Borrowed("")))
    };
    // The old rules know a footnote's mark without seeing its definition.
    let options = OPTIONS | Options::ENABLE_OLD_FOOTNOTES;
    let mut events = Vec::new();
    let mut in_footnote = false;
    for event in Parser::new_with_broken_link_callback(start, options, Some(resolve)) {
        let starts_link = matches!(events.last(),
            Some(Event::Start(Tag::Link { dest_url, .. })) if dest_url.is_empty());
        let shown = |text: &str| CowStr::from(without_kind_prefix(text).to_owned());
        match event {
            Event::Start(Tag::FootnoteDefinition(_)) => in_footnote = true,
            Event::End(TagEnd::FootnoteDefinition) => in_footnote = false,
            _ if in_footnote => {}
            Event::FootnoteReference(label) if defines(whole, &format!("^{label}")) => {}
            Event::FootnoteReference(label) => {
                events.push(Event::Text(format!("[^{label}]").into()))
            }
            Event::Text(text) if starts_link => events.push(Event::Text(shown(&text))),
            Event::Code(code) if starts_link => events.push(Event::Code(shown(&code))),
            other => events.push(other),
        }
    }
    let mut html = String::with_capacity(start.len() + 64);
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}

/// Whether the Markdown has `[label]:`, in any letter case.
fn defines(markdown: &str, label: &str) -> bool {
    let bytes = markdown.as_bytes();
    memchr::memmem::find_iter(bytes, "]:").any(|end| {
        let Some(start) = end.checked_sub(label.len() + 1) else { return false };
        bytes[start] == b'[' && bytes[start + 1..end].eq_ignore_ascii_case(label.as_bytes())
    })
}
