//! A page as a browser parses it, and the section that an anchor stands for.
//!
//! An anchor marks a place and no extent, so the section goes by what stands there:
//!
//! | At the anchor | The section |
//! | --- | --- |
//! | A `dt` | It and its `dd`. Without one, the text after its list. |
//! | A heading | Up to the next heading that is as high |
//! | An element with several blocks in it | That element |
//! | A cell | Its row |
//! | Other text | From its paragraph up to the next heading or definition |

use ego_tree::{NodeId, NodeRef};
use foldhash::HashMap;
use html5ever::tendril::TendrilSink;
use scraper::{Html, HtmlTreeSink};

use super::roles::{self, Element};
use crate::base::limits;
use crate::formats::docset::target::unescaped;

/// Bytes that are parsed between two looks at the limits.
const CHUNK: usize = 4096;
/// Nodes that are looked through for the next text.
const FURTHEST_TEXT: usize = 2000;

pub(super) type Node<'a> = NodeRef<'a, scraper::Node>;

impl Element for Node<'_> {
    fn name(&self) -> &str {
        self.value().as_element().map_or("", |element| element.name())
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        let mut attributes = self.value().as_element()?.attrs();
        attributes.find(|&(key, _)| key == name).map(|(_, value)| value)
    }
}

pub(in crate::formats::docset) struct Page {
    html: Html,
    /// The first element with each anchor, without its escapes.
    anchors: HashMap<String, NodeId>,
    /// Whether its end is past a limit.
    pub is_cut: bool,
}

#[derive(Default)]
pub(in crate::formats::docset) struct Section<'a> {
    /// The `dt`s that declare the entry.
    pub(super) terms: Vec<Node<'a>>,
    pub(super) body: Vec<Node<'a>>,
}

impl Page {
    pub fn parse(mut text: &str) -> Page {
        let sink = HtmlTreeSink::new(Html::new_document());
        let mut parser = html5ever::parse_document(sink, Default::default());
        // The parser's time grows with the square of the depth, so it is fed in pieces.
        let mut known = 0;
        while !text.is_empty() {
            let (piece, rest) = text.split_at(text.floor_char_boundary(CHUNK));
            parser.process(piece.into());
            text = rest;
            let html = parser.tokenizer.sink.sink.0.borrow();
            let nodes = html.tree.nodes();
            let added = nodes.len() - std::mem::replace(&mut known, nodes.len());
            let is_deep = |node: Node| node.ancestors().nth(limits::ELEMENT_DEPTH).is_some();
            if known > limits::PAGE_NODES || nodes.rev().take(added).step_by(16).any(is_deep) {
                break;
            }
        }
        let html = parser.finish();
        let mut anchors = HashMap::default();
        for node in html.tree.root().descendants().filter(|node| node.value().is_element()) {
            let old = node.attribute("name").filter(|_| node.name() == "a");
            for name in node.attribute("id").into_iter().chain(old) {
                anchors.entry(unescaped(name)).or_insert(node.id());
            }
        }
        Page { html, anchors, is_cut: !text.is_empty() }
    }

    /// All of the page's own text.
    pub fn main_section(&self) -> Section<'_> {
        let root = self.html.tree.root();
        let main = root.descendants().find(roles::is_main).unwrap_or(root);
        Section { terms: Vec::new(), body: vec![main] }
    }

    /// The empty anchor stands for the whole page. `None` if the page lacks the anchor.
    pub fn section_at(&self, anchor: &str) -> Option<Section<'_>> {
        if anchor.is_empty() {
            return Some(self.main_section());
        }
        let marked = self.html.tree.get(*self.anchors.get(&unescaped(anchor))?)?;
        Some(section_of(marked).unwrap_or_else(|| self.main_section()))
    }
}

/// `None` if no text follows.
fn section_of(marked: Node) -> Option<Section> {
    let of_nodes = |body| Some(Section { terms: Vec::new(), body });
    let own_block = block_around(marked).filter(|&block| is_title(block) || is_cell(block));
    let text = match own_block {
        Some(block) => block,
        None => next_text(marked, None)?,
    };
    let block = block_around(text).unwrap_or(text);
    let title = [block].into_iter().chain(block.ancestors().take(2)).find(|&it| is_title(it));
    let holds_text = text.ancestors().any(|around| around == marked);
    let is_whole = holds_text && roles::is_block(marked.name()) && marked.name() != "dl";
    if is_whole && !matches!(marked.name(), "p" | "pre") && has_more_than(marked, title) {
        return of_nodes(vec![marked]);
    }
    match title {
        Some(term) if term.name() == "dt" => Some(definition(term)),
        Some(heading) => of_nodes(under_heading(heading)),
        None if is_cell(block) => of_nodes(vec![block.parent()?]),
        // Text that stands right in the body has no paragraph around it.
        None if matches!(block.name(), "p" | "pre" | "li") => of_nodes(onward(block)),
        None => {
            of_nodes(onward(text.ancestors().take_while(|&it| it != block).last().unwrap_or(text)))
        }
    }
}

fn is_title(node: Node) -> bool {
    roles::is_title(node.name())
}

/// A cell that has blocks of its own lays out a page, and is no part of a list.
fn is_cell(node: Node) -> bool {
    matches!(node.name(), "td" | "th") && !node.children().take(FURTHEST_TEXT).any(is_title)
}

fn block_around(node: Node) -> Option<Node> {
    [node].into_iter().chain(node.ancestors()).find(|it| roles::is_block(it.name()))
}

/// Whether `around` has text besides that of its title.
fn has_more_than(around: Node, title: Option<Node>) -> bool {
    let Some(title) = title else { return true };
    after(title, Some(around)).is_some_and(|next| next_text(next, Some(around)).is_some())
}

/// What follows a node and all that it holds, but not past the end of `within`.
fn after<'a>(node: Node<'a>, within: Option<Node<'a>>) -> Option<Node<'a>> {
    let outwards = [node].into_iter().chain(node.ancestors());
    outwards.take_while(|&it| Some(it) != within).find_map(|it| it.next_sibling())
}

/// The first text to read in a node or after it.
fn next_text<'a>(mut node: Node<'a>, within: Option<Node<'a>>) -> Option<Node<'a>> {
    for _ in 0..FURTHEST_TEXT {
        if node.value().as_text().is_some_and(|text| !text.trim().is_empty()) {
            return Some(node);
        }
        let inner = node.first_child().filter(|_| !roles::is_furniture(&node));
        node = inner.or_else(|| after(node, within))?;
    }
    None
}

/// The `dt` or the heading that a node starts with.
fn title_at_start(node: Node) -> Option<Node> {
    let text = next_text(node, Some(node))?;
    text.ancestors().take_while(|&it| Some(it) != node.parent()).find(|&it| is_title(it))
}

fn definition(term: Node) -> Section {
    let mut section = Section { terms: vec![term], body: Vec::new() };
    for next in term.next_siblings() {
        match next.name() {
            "dt" if section.body.is_empty() => section.terms.push(next),
            "dt" => break,
            "dd" => section.body.push(next),
            _ => {}
        }
    }
    if section.body.is_empty() {
        // Texinfo's manuals often explain a declaration after its list.
        let lists = term.parent().into_iter().flat_map(|list| list.next_siblings());
        let mut rest =
            lists.skip_while(|&it| it.name() == "dl" || next_text(it, Some(it)).is_none());
        section.body =
            rest.next().filter(|&it| title_at_start(it).is_none()).map(onward).unwrap_or_default();
    }
    section
}

fn under_heading(heading: Node) -> Vec<Node> {
    let level = roles::heading_level(heading.name());
    // Some generators wrap a heading in several elements of its own.
    let mut first = heading;
    while let Some(around) = first.parent().filter(|&it| !has_more_than(it, Some(heading))) {
        first = around;
    }
    let is_under = |&next: &Node| {
        let own = title_at_start(next).and_then(|title| roles::heading_level(title.name()));
        own.is_none() || own > level
    };
    [first].into_iter().chain(first.next_siblings().take_while(is_under)).collect()
}

fn onward(first: Node) -> Vec<Node> {
    let goes_on = |&next: &Node| {
        let is_parameter = |title: Node| title.name() == "dt" && !is_declaration(title);
        next.name() != "li" && title_at_start(next).is_none_or(is_parameter)
    };
    [first].into_iter().chain(first.next_siblings().take_while(goes_on)).collect()
}

/// Whether a `dt` declares something in code.
pub(super) fn is_declaration(term: Node) -> bool {
    roles::is_of_declaration(&term) || term.parent().is_some_and(|it| roles::is_of_declaration(&it))
}

#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Open(Node<'a>),
    Close(Node<'a>),
    /// A node whose content is passed over.
    Whole(Node<'a>),
}

/// Goes through `root` in the order of reading. It passes over furniture, and over what `is_whole`
/// picks.
pub(super) fn walk<'a>(
    root: Node<'a>,
    is_whole: impl Fn(Node<'a>) -> bool,
) -> impl Iterator<Item = Step<'a>> {
    let enter = move |node: Node<'a>| match roles::is_furniture(&node) || is_whole(node) {
        true => Step::Whole(node),
        false => Step::Open(node),
    };
    std::iter::successors(Some(enter(root)), move |&step| match step {
        Step::Open(node) => Some(node.first_child().map_or(Step::Close(node), &enter)),
        Step::Close(node) | Step::Whole(node) if node == root => None,
        Step::Close(node) | Step::Whole(node) => {
            node.next_sibling().map(&enter).or(node.parent().map(Step::Close))
        }
    })
}
