//! Turns the HTML of an item's docs into blocks.
//!
//! Docs may hold any HTML, balanced or not. So open tags are counted rather than kept in a tree,
//! and tags that mean nothing here are passed over.

use super::code::{self, is_furniture};
use super::html::{Event, Tag, content_of, skip};
use super::image::{self, Image};
use super::link::{Link, PageContext};
use super::{Aside, Block, Content, Span, Style, append, plain_text, trim_end};
use crate::base::limits;

const PARAGRAPH_TAGS: &[&str] = &["p", "dt", "dd", "summary", "details", "center", "figure"];
const BULLETS: [&str; 2] = ["•", "◦"];

pub(crate) fn read(events: &mut dyn Iterator<Item = Event>, context: &PageContext) -> Vec<Block> {
    let mut list = BlockList::default();
    while let Some(event) = events.next() {
        match event {
            Event::Open(tag) => list.open(&tag, events, context),
            Event::Close(name) => list.close(&name),
            Event::Text(text) => list.text.push(&text),
        }
    }
    list.end_paragraph();
    number_headings_from_one(&mut list.blocks);
    list.blocks
}

/// All of the text as one paragraph.
pub(crate) fn read_spans(
    events: &mut dyn Iterator<Item = Event>,
    context: &PageContext,
) -> Vec<Span> {
    let mut text = RunningText::default();
    while let Some(event) = events.next() {
        match event {
            Event::Open(tag) => text.open(&tag, events, context),
            Event::Close(name) => text.close(&name),
            Event::Text(words) => text.push(&words),
        }
    }
    text.take()
}

/// Running text, and how many tags of each style are open around its end.
#[derive(Default)]
struct RunningText {
    spans: Vec<Span>,
    link: Option<Link>,
    bold: u32,
    italic: u32,
    code: u32,
    struck: u32,
    raised: u32,
    lowered: u32,
}

impl RunningText {
    fn open(&mut self, tag: &Tag, events: &mut dyn Iterator<Item = Event>, context: &PageContext) {
        match tag.name.as_str() {
            _ if is_furniture(tag, context) => skip(tag, events),
            "a" if context.dialect.is_back_link(tag) => skip(tag, events),
            "a" => self.link = tag.attribute("href").and_then(|href| context.link(href)),
            "br" => append(&mut self.spans, "\n", Style::default(), None),
            "p" | "li" | "div" => self.push(" "),
            "input" => self.push(if tag.attribute("checked").is_some() { "[x] " } else { "[ ] " }),
            "img" => self.name_image(tag, context),
            name => {
                if let Some(open) = self.counter(name) {
                    *open += 1;
                }
            }
        }
    }

    /// A picture that is not drawn is named, with a link to it if it is on the web.
    fn name_image(&mut self, img: &Tag, context: &PageContext) {
        let address = img.attribute("src").and_then(|source| context.file(source));
        let remote = address.filter(|address| address.scheme() != "file");
        if remote.as_ref().is_some_and(|remote| image::is_badge(remote, self.link.is_some())) {
            return;
        }
        let around = self.link.clone();
        self.link = around.clone().or_else(|| context.link(remote.as_ref()?.as_str()));
        match image::description_of(img) {
            "" if remote.is_none() => {}
            "" => self.push("[image]"),
            description => self.push(&format!("[{description}]")),
        }
        self.link = around;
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
struct BlockList {
    blocks: Vec<Block>,
    text: RunningText,
    /// For each open list, the next number if it is numbered.
    lists: Vec<Option<u32>>,
    marker: Option<String>,
    /// For each open `div` and `blockquote`, the aside that its content is in.
    asides: Vec<Option<Aside>>,
    /// From the wrapper of the example that comes next.
    remark: Option<&'static str>,
}

impl BlockList {
    fn open(&mut self, tag: &Tag, events: &mut dyn Iterator<Item = Event>, context: &PageContext) {
        let name = tag.name.as_str();
        let image = match name {
            _ if context.dialect.is_control(tag) => None,
            "img" => Image::of_img(tag, context),
            // Within a link it is an icon.
            "svg" if self.text.link.is_none() => Some(Image::of_svg(tag, events)),
            _ => None,
        };
        if let Some(image) = image {
            self.end_paragraph();
            return self.add(Content::Image(image));
        }
        if !is_block(name) || is_furniture(tag, context) {
            return self.text.open(tag, events, context);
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
            "div" => match context.dialect.aside(tag) {
                Some(aside) => self.asides.push(Some(aside)),
                None => {
                    self.asides.push(self.aside());
                    self.remark = context.dialect.remark(tag);
                }
            },
            "hr" => self.add(Content::Rule),
            "pre" => self.add_code(tag, &mut content_of(tag, events), context),
            "table" => self.add_table(&mut content_of(tag, events), context),
            _ => {
                if let Some(level) = heading_level(name) {
                    let text = heading_text(tag, events, context);
                    let anchor =
                        tag.attribute("id").map_or_else(|| slug(&plain_text(&text)), str::to_owned);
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
            "ul" | "ol" => {
                self.lists.pop();
                self.marker = None;
            }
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

    fn add_code(
        &mut self,
        pre: &Tag,
        events: &mut dyn Iterator<Item = Event>,
        context: &PageContext,
    ) {
        let is_rust = context.dialect.is_rust(pre);
        let text = match is_rust {
            true => code::rust(events, context),
            false => code::other(pre, events, context),
        };
        let remark = self.remark.take().or(context.dialect.remark(pre));
        if !text.is_empty() {
            self.add(Content::Code { text, remark, is_rust });
        }
    }

    fn add_table(&mut self, events: &mut dyn Iterator<Item = Event>, context: &PageContext) {
        let mut rows: Vec<Vec<Vec<Span>>> = Vec::new();
        while let Some(event) = events.next() {
            let Event::Open(tag) = event else { continue };
            match (tag.name.as_str(), rows.last_mut()) {
                ("tr", _) => rows.push(Vec::new()),
                ("td" | "th", Some(row)) if row.len() < limits::TABLE_COLUMNS => {
                    let mut cell = read_spans(&mut content_of(&tag, events), context);
                    for span in &mut cell {
                        span.style.bold |= tag.name == "th";
                    }
                    row.push(cell);
                }
                _ => {}
            }
        }
        rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
        if let Some(columns) = rows.iter().map(Vec::len).max() {
            for row in &mut rows {
                row.resize(columns, Vec::new());
            }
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

/// A heading that is a link to itself loses that link.
fn heading_text(
    tag: &Tag,
    events: &mut dyn Iterator<Item = Event>,
    context: &PageContext,
) -> Vec<Span> {
    let mut text = read_spans(&mut content_of(tag, events), context);
    for span in &mut text {
        span.link.take_if(|link| link.anchor().is_some() && link.anchor() == tag.attribute("id"));
    }
    text
}

/// The usual anchor of a heading that states none.
pub(crate) fn slug(text: &str) -> String {
    let words = text.to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}

/// An entry's headings start at whatever level suits its place on the page.
fn number_headings_from_one(blocks: &mut [Block]) {
    let levels = blocks.iter_mut().filter_map(|block| match &mut block.content {
        Content::Heading { level, .. } => Some(level),
        _ => None,
    });
    let levels: Vec<&mut u8> = levels.collect();
    let highest = levels.iter().map(|level| **level).min().unwrap_or(1);
    for level in levels {
        *level -= highest - 1;
    }
}
