//! A section as the reader shows it. Its elements are turned into the few that `document` knows.

use super::page::{Node, Section, Step, is_declaration, walk};
use super::roles::{self, Element};
use crate::base::limits;
use crate::document::html::{Event, Tag, harmless};
use crate::document::{
    Article, Aside, Block, Content, Dialect, Note, PageContext, Token, blocks, code, plain_text,
};
use crate::formats::Previewed;

/// `root_of` is that of [`PageContext::new`].
pub(in crate::formats::docset) fn read(
    section: &Section,
    entry: &Previewed,
    root_of: &dyn Fn(&str) -> Option<String>,
) -> Article {
    // The page's name becomes part of an address.
    let page = entry.page.replace('%', "%25").replace('?', "%3F").replace('#', "%23");
    let context = PageContext::new(&page, root_of, &AnyGenerator);
    let mut terms = Writer::default();
    for &term in &section.terms {
        terms.write_as_code(term);
    }
    let mut declaration = code::verbatim(&mut terms.events.into_iter(), &context);

    let mut body = Writer::default();
    for &node in &section.body {
        match node.name() {
            "dd" => node.children().for_each(|child| body.write(child)),
            "tr" => {
                body.open("table");
                body.write(node);
                body.close("table");
            }
            _ => body.write(node),
        }
    }
    let notes = Vec::from_iter(body.is_full().then(Note::too_long));
    let mut blocks = blocks::read(&mut body.events.into_iter(), &context);
    // The reader has the name above the docs already.
    if plain_text(&declaration) == entry.name {
        declaration.clear();
    }
    if blocks.first().is_some_and(|first| is_heading_for(first, entry.name)) {
        blocks.remove(0);
    }
    Article { declaration, blocks, notes, ..Article::default() }
}

fn is_heading_for(block: &Block, name: &str) -> bool {
    matches!(&block.content, Content::Heading { text, .. } if plain_text(text) == name)
}

#[derive(Default)]
struct Writer {
    events: Vec<Event>,
    /// Of the text so far, with a byte for each tag.
    size: usize,
}

impl Writer {
    fn is_full(&self) -> bool {
        self.size > limits::ITEM_DOCS_SIZE
    }

    fn open(&mut self, name: &str) {
        self.events.push(Event::Open(Tag::new(name, [].into_iter())));
    }

    fn open_as(&mut self, name: &str, node: Node) {
        let own = node.value().as_element().into_iter().flat_map(|element| element.attrs());
        let anchor = roles::heading_level(name).and_then(|_| anchor_of_heading(node));
        self.size += 1;
        self.events
            .push(Event::Open(Tag::new(name, anchor.map(|it| ("id", it)).into_iter().chain(own))));
    }

    fn close(&mut self, name: &str) {
        self.events.push(Event::Close(name.to_owned()));
    }

    fn text(&mut self, text: &str) {
        let room = (limits::ITEM_DOCS_SIZE + 4).saturating_sub(self.size);
        let text = &text[..text.floor_char_boundary(room)];
        self.size += text.len();
        self.events.push(Event::Text(harmless(text)));
    }

    fn write(&mut self, root: Node) {
        // What each open element has become.
        let mut open = Vec::new();
        for step in walk(root, is_shown_as_code) {
            match step {
                _ if self.is_full() => return,
                Step::Whole(node) if is_shown_as_code(node) => {
                    self.open("pre");
                    self.write_as_code(node);
                    self.close("pre");
                }
                Step::Open(node) if node.value().is_element() => {
                    let names = stand_ins(node);
                    match names {
                        [] => self.open_as(node.name(), node),
                        _ => names.iter().for_each(|name| self.open_as(name, node)),
                    }
                    open.push(names);
                }
                Step::Close(node) if node.value().is_element() => match open.pop() {
                    Some([]) | None => self.close(node.name()),
                    Some(names) => names.iter().rev().for_each(|name| self.close(name)),
                },
                Step::Open(node) => node.value().as_text().into_iter().for_each(|it| self.text(it)),
                Step::Whole(_) | Step::Close(_) => {}
            }
        }
    }

    /// A declaration that the page sets as running text or as a table. It ends with its line.
    fn write_as_code(&mut self, root: Node) {
        let inline_name = |node: Node| match node.name() {
            "a" => Some("a"),
            "span" | "em" | "code" => Some("span"),
            _ => None,
        };
        let mut line = String::new();
        for step in walk(root, |_| false) {
            match step {
                _ if self.is_full() => return,
                Step::Open(node) => {
                    inline_name(node).into_iter().for_each(|name| self.open_as(name, node));
                    let known = line.len();
                    let text = node.value().as_text().map_or("", |text| text);
                    push_running(&mut line, if node.name() == "td" { " " } else { text });
                    if line.len() > known {
                        self.text(&line[known..]);
                    }
                }
                Step::Close(node) => {
                    inline_name(node).into_iter().for_each(|name| self.close(name));
                    if matches!(node.name(), "br" | "tr" | "dt" | "p") && !line.is_empty() {
                        self.open("br");
                        line.clear();
                    }
                }
                Step::Whole(_) => {}
            }
        }
    }
}

/// Each run of white space becomes one space, and none starts a line.
pub(super) fn push_running(line: &mut String, text: &str) {
    for letter in text.chars() {
        if !letter.is_ascii_whitespace() {
            line.push(letter);
        } else if !line.is_empty() && !line.ends_with([' ', '\n']) {
            line.push(' ');
        }
    }
}

fn is_shown_as_code(node: Node) -> bool {
    (node.name() == "dt" && is_declaration(node)) || roles::is_laid_out_declaration(&node)
}

/// The elements to write in place of this one, one within the other. None if it will do itself.
fn stand_ins(node: Node) -> &'static [&'static str] {
    match node.name() {
        "dt" => &["p", "b"],
        // A list without items only indents.
        "dd" => &["ul"],
        "dl" | "section" | "article" | "main" | "aside" | "header" | "figcaption" | "address" => {
            &["div"]
        }
        // Doxygen gives each line of an example a `div`.
        "div" if node.has_any_class(&["fragment"]) => &["pre"],
        "table" | "tr" | "td" | "th" if lays_out_page(node) => &["div"],
        _ => &[],
    }
}

/// Whether the table that this is or lies in holds what no cell can show.
fn lays_out_page(node: Node) -> bool {
    const LOOKED_AT: usize = 400;
    let Some(table) = [node].into_iter().chain(node.ancestors()).find(|it| it.name() == "table")
    else {
        return false;
    };
    let is_large = |inner: Node| {
        inner.name() == "pre" || roles::heading_level(inner.name()).is_some_and(|it| it < 4)
    };
    table.descendants().take(LOOKED_AT).any(is_large)
}

/// Links to a heading name it, something in it, or the section that it starts.
pub(super) fn anchor_of_heading(heading: Node<'_>) -> Option<&str> {
    fn id_of(node: Node<'_>) -> Option<&str> {
        let element = node.value().as_element()?;
        element.id().or(element.attr("name").filter(|name| !name.starts_with("//")))
    }
    let is_first = heading.prev_siblings().take(16).all(|before| !roles::is_block(before.name()));
    let of_section = || id_of(heading.parent().filter(|_| is_first)?);
    id_of(heading).or_else(|| heading.children().find_map(id_of)).or_else(of_section)
}

impl Element for Tag {
    fn name(&self) -> &str {
        &self.name
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        Tag::attribute(self, name)
    }
}

struct AnyGenerator;

impl Dialect for AnyGenerator {
    fn aside(&self, div: &Tag) -> Option<Aside> {
        roles::aside(div)
    }

    fn token_of_span(&self, span: &Tag) -> Option<Token> {
        span.classes().find_map(roles::token)
    }
}
