//! Turns the HTML of an item's docs into blocks.
//!
//! Docs may hold any HTML, balanced or not. So open tags are counted rather than kept in a tree,
//! and tags that mean nothing here are passed over.

use super::code::{self, is_furniture};
use super::document::{Aside, Block, Content, Span, Style, append, plain_text, trim_end};
use super::html::{Event, Tag, content_of, skip};
use super::link::{Base, Link};
use crate::limits;

const PARAGRAPH_TAGS: &[&str] = &["p", "dt", "dd", "summary", "details", "center", "figure"];
const BULLETS: [&str; 2] = ["•", "◦"];

pub(super) fn read(events: &mut dyn Iterator<Item = Event>, base: &Base) -> Vec<Block> {
    let mut builder = Builder::default();
    while let Some(event) = events.next() {
        match event {
            Event::Open(tag) => builder.open(&tag, events, base),
            Event::Close(name) => builder.close(&name),
            Event::Text(text) => builder.text.push(&text),
        }
    }
    builder.end_paragraph();
    number_headings_from_one(&mut builder.blocks);
    builder.blocks
}

/// All of the text as one paragraph.
pub(super) fn read_spans(events: &mut dyn Iterator<Item = Event>, base: &Base) -> Vec<Span> {
    let mut text = Text::default();
    while let Some(event) = events.next() {
        match event {
            Event::Open(tag) => text.open(&tag, events, base),
            Event::Close(name) => text.close(&name),
            Event::Text(words) => text.push(&words),
        }
    }
    text.take()
}

/// Running text, and how many tags of each style are open around its end.
#[derive(Default)]
struct Text {
    spans: Vec<Span>,
    link: Option<Link>,
    bold: u32,
    italic: u32,
    code: u32,
    struck: u32,
    raised: u32,
    lowered: u32,
}

impl Text {
    fn open(&mut self, tag: &Tag, events: &mut dyn Iterator<Item = Event>, base: &Base) {
        match tag.name.as_str() {
            _ if is_furniture(tag) => skip(tag, events),
            "a" if tag.attribute("href").is_some_and(|href| href.starts_with("#fnref")) => {
                skip(tag, events);
            }
            "a" => self.link = tag.attribute("href").and_then(|href| base.link(href)),
            "br" => append(&mut self.spans, "\n", Style::default(), None),
            "p" | "li" | "div" => self.push(" "),
            "input" => self.push(if tag.attribute("checked").is_some() { "[x] " } else { "[ ] " }),
            "img" => {
                if let Some(description) = tag.attribute("alt").filter(|alt| !alt.is_empty()) {
                    self.push(&format!("[{description}]"));
                }
            }
            name => self.counter(name).into_iter().for_each(|open| *open += 1),
        }
    }

    fn close(&mut self, name: &str) {
        if name == "a" {
            self.link = None;
        } else if let Some(open) = self.counter(name) {
            *open = open.saturating_sub(1);
        }
    }

    fn counter(&mut self, name: &str) -> Option<&mut u32> {
        Some(match name {
            "strong" | "b" => &mut self.bold,
            "em" | "i" | "var" => &mut self.italic,
            "code" | "kbd" | "tt" | "samp" => &mut self.code,
            "del" | "s" | "strike" => &mut self.struck,
            "sup" => &mut self.raised,
            "sub" => &mut self.lowered,
            _ => return None,
        })
    }

    /// Adds text with each run of white space made one space, as a browser shows it.
    fn push(&mut self, text: &str) {
        let style = Style {
            bold: self.bold > 0,
            italic: self.italic > 0,
            code: self.code > 0,
            struck: self.struck > 0,
            raised: self.raised > 0,
            lowered: self.lowered > 0,
            token: None,
        };
        let mut after_space = self.spans.last().is_none_or(|last| last.text.ends_with([' ', '\n']));
        let mut collapsed = String::with_capacity(text.len());
        for letter in text.chars() {
            let is_space = letter.is_ascii_whitespace();
            if !(is_space && after_space) {
                collapsed.push(if is_space { ' ' } else { letter });
            }
            after_space = is_space;
        }
        append(&mut self.spans, &collapsed, style, self.link.as_ref());
    }

    /// The text so far. Styles that were left open end with it.
    fn take(&mut self) -> Vec<Span> {
        let mut spans = std::mem::take(self).spans;
        trim_end(&mut spans, char::is_whitespace);
        spans
    }
}

#[derive(Default)]
struct Builder {
    blocks: Vec<Block>,
    text: Text,
    /// For each open list, the next number if it is numbered.
    lists: Vec<Option<u32>>,
    marker: Option<String>,
    /// For each open `div` and `blockquote`, the aside that its content is in.
    asides: Vec<Option<Aside>>,
    /// From the wrapper of the example that comes next.
    remark: Option<&'static str>,
}

impl Builder {
    fn open(&mut self, tag: &Tag, events: &mut dyn Iterator<Item = Event>, base: &Base) {
        let name = tag.name.as_str();
        if !is_block(name) || is_furniture(tag) {
            return self.text.open(tag, events, base);
        }
        self.end_paragraph();
        match name {
            "ul" => self.lists.push(None),
            "ol" => {
                let start = tag.attribute("start").and_then(|start| start.parse().ok());
                self.lists.push(start.or(Some(1)));
            }
            "li" => self.marker = Some(self.next_marker()),
            "blockquote" => self.asides.push(Some(Aside::Quote)),
            "div" if tag.has_class("warning") => self.asides.push(Some(Aside::Warning)),
            "div" => {
                self.asides.push(self.aside());
                self.remark = remark(tag);
            }
            "hr" => self.add(Content::Rule),
            "pre" => self.add_code(tag, &mut content_of(tag, events), base),
            "table" => self.add_table(&mut content_of(tag, events), base),
            _ => {
                if let Some(level) = heading_level(name) {
                    let text = heading_text(tag, events, base);
                    let anchor = tag.attribute("id").map_or_else(|| slug(&text), str::to_owned);
                    self.add(Content::Heading { level, anchor, text });
                }
            }
        }
    }

    fn close(&mut self, name: &str) {
        if !is_block(name) {
            return self.text.close(name);
        }
        self.end_paragraph();
        match name {
            "ul" | "ol" => (_, self.marker) = (self.lists.pop(), None),
            "div" | "blockquote" => _ = self.asides.pop(),
            _ => {}
        }
    }

    fn next_marker(&mut self) -> String {
        let bullet = BULLETS[self.lists.len().saturating_sub(1) % BULLETS.len()];
        let Some(Some(next)) = self.lists.last_mut() else { return bullet.to_owned() };
        format!("{}.", std::mem::replace(next, next.saturating_add(1)))
    }

    fn aside(&self) -> Option<Aside> {
        self.asides.last().copied().flatten()
    }

    fn end_paragraph(&mut self) {
        let text = self.text.take();
        if !text.is_empty() {
            self.add(Content::Paragraph(text));
        }
    }

    fn add_code(&mut self, pre: &Tag, events: &mut dyn Iterator<Item = Event>, base: &Base) {
        let read = if pre.has_class("rust") { code::rust } else { code::verbatim };
        let (text, remark) = (read(events, base), self.remark.take().or(remark(pre)));
        if !text.is_empty() {
            self.add(Content::Code { text, remark });
        }
    }

    fn add_table(&mut self, events: &mut dyn Iterator<Item = Event>, base: &Base) {
        let mut rows: Vec<Vec<Vec<Span>>> = Vec::new();
        while let Some(event) = events.next() {
            let Event::Open(tag) = event else { continue };
            match (tag.name.as_str(), rows.last_mut()) {
                ("tr", _) => rows.push(Vec::new()),
                ("td" | "th", Some(row)) if row.len() < limits::TABLE_COLUMNS => {
                    let mut cell = read_spans(&mut content_of(&tag, events), base);
                    cell.iter_mut().for_each(|span| span.style.bold |= tag.name == "th");
                    row.push(cell);
                }
                _ => {}
            }
        }
        rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
        if let Some(columns) = rows.iter().map(Vec::len).max() {
            rows.iter_mut().for_each(|row| row.resize(columns, Vec::new()));
            self.add(Content::Table { rows });
        }
    }

    fn add(&mut self, content: Content) {
        let marker = self.marker.take();
        let depth = self.lists.len().clamp(marker.is_some().into(), limits::LIST_DEPTH) as u8;
        self.blocks.push(Block { content, depth, marker, aside: self.aside() });
    }
}

fn is_block(name: &str) -> bool {
    matches!(name, "ul" | "ol" | "li" | "blockquote" | "div" | "hr" | "pre" | "table")
        || PARAGRAPH_TAGS.contains(&name)
        || heading_level(name).is_some()
}

fn heading_level(name: &str) -> Option<u8> {
    name.strip_prefix('h')?.parse().ok().filter(|level| (1..=6).contains(level))
}

/// Older releases make each heading a link to itself.
fn heading_text(tag: &Tag, events: &mut dyn Iterator<Item = Event>, base: &Base) -> Vec<Span> {
    let mut text = read_spans(&mut content_of(tag, events), base);
    for span in &mut text {
        span.link.take_if(|link| link.anchor().is_some() && link.anchor() == tag.attribute("id"));
    }
    text
}

/// The anchor that rustdoc gives a heading.
fn slug(text: &[Span]) -> String {
    let words = plain_text(text).to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}

fn remark(tag: &Tag) -> Option<&'static str> {
    tag.classes().find_map(|class| match class {
        "compile_fail" => Some("Does not compile"),
        "should_panic" => Some("Panics"),
        "ignore" => Some("Not tested"),
        _ => None,
    })
}

/// Rustdoc starts at `h2` for an item and at `h5` for a method.
fn number_headings_from_one(blocks: &mut [Block]) {
    let levels = blocks.iter_mut().filter_map(|block| match &mut block.content {
        Content::Heading { level, .. } => Some(level),
        _ => None,
    });
    let levels: Vec<&mut u8> = levels.collect();
    let highest = levels.iter().map(|level| **level).min().unwrap_or(1);
    levels.into_iter().for_each(|level| *level -= highest - 1);
}
