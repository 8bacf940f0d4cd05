//! Turns the HTML of a declaration or an example into spans, with its lines and links kept.

use super::document::{Span, Style, Token, append, trim_end};
use super::highlight::highlight;
use super::html::{Event, Tag, skip};
use super::link::Base;
use crate::Kind;

/// The classes of the buttons, icons and tooltips that rustdoc puts among the content.
const CONTROLS: &[&str] = &[
    "anchor",
    "doc-anchor",
    "emoji",
    "hideme",
    "information",
    "notable-traits",
    "test-arrow",
    "tooltip",
];

/// Whether an element holds nothing to read.
pub(super) fn is_furniture(tag: &Tag) -> bool {
    matches!(tag.name.as_str(), "script" | "style" | "svg" | "button" | "template")
        || tag.classes().any(|class| CONTROLS.contains(&class))
}

pub(super) fn rust(events: &mut dyn Iterator<Item = Event>, base: &Base) -> Vec<Span> {
    highlight(verbatim(events, base))
}

pub(super) fn verbatim(events: &mut dyn Iterator<Item = Event>, base: &Base) -> Vec<Span> {
    let (mut spans, mut style, mut link) = (Vec::new(), Style::default(), None);
    // Rustdoc leaves some line ends, those around attributes and `where`, to its style sheet.
    let mut wants_new_line = false;
    while let Some(event) = events.next() {
        match event {
            Event::Open(tag) if is_furniture(&tag) => skip(&tag, events),
            Event::Open(tag) if tag.name == "a" => {
                link = tag.attribute("href").and_then(|href| base.link(href));
                style.token = tag.classes().find_map(kind_of_class).map(Token::Item);
            }
            Event::Close(name) if name == "a" => (link, style.token) = (None, None),
            Event::Open(tag) if tag.name == "br" => add_line_end(&mut spans),
            Event::Open(tag) => wants_new_line |= tag.name == "div" || tag.has_class("fmt-newline"),
            Event::Close(name) => wants_new_line |= name == "div",
            Event::Text(text) => {
                let continues = text.starts_with([';', '\n']) || is_at_line_start(&spans);
                if std::mem::take(&mut wants_new_line) && !continues {
                    add_line_end(&mut spans);
                }
                let text = if spans.is_empty() { text.trim_start_matches('\n') } else { &text };
                append(&mut spans, &text.replace('\u{a0}', " "), style, link.as_ref());
            }
        }
    }
    trim_end(&mut spans, char::is_whitespace);
    spans
}

fn kind_of_class(class: &str) -> Option<Kind> {
    Kind::from_word(if class == "fnname" { "fn" } else { class })
}

fn add_line_end(spans: &mut Vec<Span>) {
    trim_end(spans, |letter| letter == ' ');
    append(spans, "\n", Style::default(), None);
}

/// Indentation deeper than this is not looked through, which keeps the check from being quadratic.
const DEEPEST_INDENT: usize = 64;

fn is_at_line_start(spans: &[Span]) -> bool {
    let backwards = spans.iter().rev().flat_map(|span| span.text.chars().rev());
    backwards.take(DEEPEST_INDENT).find(|&letter| letter != ' ').is_none_or(|letter| letter == '\n')
}
