//! Turns the HTML of a declaration or an example into spans, with its lines and links kept.

use super::highlight::{OtherLanguage, highlight};
use super::html::{Event, Tag, skip};
use super::link::PageContext;
use super::{Span, Style, append, plain_text, trim_end};

/// Whether an element holds nothing to read.
pub(crate) fn is_furniture(tag: &Tag, context: &PageContext) -> bool {
    matches!(tag.name.as_str(), "script" | "style" | "svg" | "button" | "template")
        || context.dialect.is_control(tag)
}

pub(crate) fn rust(events: &mut dyn Iterator<Item = Event>, context: &PageContext) -> Vec<Span> {
    highlight(verbatim(events, context))
}

/// A block that is not Rust. Its `pre`, or the `code` in that, may name its language.
pub(crate) fn other(
    pre: &Tag,
    events: &mut dyn Iterator<Item = Event>,
    context: &PageContext,
) -> Vec<Span> {
    let language_of = |tag: &Tag| {
        tag.classes().find_map(|class| OtherLanguage::named(class.strip_prefix("language-")?))
    };
    let mut events = events.peekable();
    let language = match events.peek() {
        Some(Event::Open(code)) => language_of(pre).or(language_of(code)),
        _ => language_of(pre),
    };
    let spans = verbatim(&mut events, context);
    match language {
        Some(language) => language.highlight(&plain_text(&spans)),
        None => spans,
    }
}

pub(crate) fn verbatim(
    events: &mut dyn Iterator<Item = Event>,
    context: &PageContext,
) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut style = Style::default();
    let mut link = None;
    // The colour outside each `span` that is open.
    let mut around_spans = Vec::new();
    // Some line ends, such as those around attributes and `where`, are left to the style sheet.
    let mut wants_new_line = false;
    while let Some(event) = events.next() {
        match event {
            Event::Open(tag) if is_furniture(&tag, context) => skip(&tag, events),
            Event::Open(tag) if tag.name == "a" => {
                link = tag.attribute("href").and_then(|href| context.link(href));
                style.token = context.dialect.token(&tag);
            }
            Event::Close(name) if name == "a" => {
                link = None;
                style.token = None;
            }
            Event::Open(tag) if tag.name == "span" => {
                around_spans.push(style.token);
                style.token = context.dialect.token_of_span(&tag).or(style.token);
                wants_new_line |= context.dialect.starts_line(&tag);
            }
            Event::Close(name) if name == "span" => {
                style.token = around_spans.pop().unwrap_or(style.token);
            }
            Event::Open(tag) if tag.name == "br" => add_line_end(&mut spans),
            Event::Open(tag) => {
                wants_new_line |= tag.name == "div" || context.dialect.starts_line(&tag)
            }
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
