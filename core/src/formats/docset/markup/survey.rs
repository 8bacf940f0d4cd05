//! The anchors and the links of one page, from one quick pass.

use std::cell::Cell;

use foldhash::HashMap;

use super::opening::{self, Opening, Start};
use super::roles::{self, Element};
use super::scanner::{Scanner, Token};
use crate::base::limits;
use crate::document::html::without_entities;
use crate::formats::docset::target::unescaped;

/// More anchors than this at one place are an index, and do not stand for one another.
const MOST_AT_ONE_PLACE: usize = 8;
/// The summaries of a page may together read it so many times over.
const MOST_READINGS: usize = 16;

pub(in crate::formats::docset) struct Survey<'a> {
    html: &'a str,
    /// In the order of the page.
    anchors: Vec<Anchor<'a>>,
    /// The first of each name, without its escapes.
    by_name: HashMap<String, usize>,
    /// Where the page's own text starts, and the place of that.
    top: (usize, u32),
    /// How often that text has each link.
    pub links: HashMap<&'a str, usize>,
    bytes_left: Cell<usize>,
}

struct Anchor<'a> {
    name: &'a str,
    start: Start,
    /// Equal for anchors that no line of text divides.
    place: u32,
}

/// What a page has at an anchor.
pub(in crate::formats::docset) struct Spot {
    /// As the page spells it.
    pub anchor: String,
    pub other_anchors: Vec<String>,
    pub is_at_top: bool,
    pub opening: Opening,
}

impl<'a> Survey<'a> {
    pub fn of(html: &'a str) -> Self {
        let (anchors, by_name, links) = Default::default();
        let bytes_left = Cell::new(html.len() * MOST_READINGS);
        let mut survey = Self { html, anchors, by_name, top: (0, 0), links, bytes_left };
        let mut scanner = Scanner::new(html, 0);
        let (mut place, mut line_has_text, mut has_main) = (0, false, false);
        // Where the `dt` or the heading starts that is open, and where the furniture ends that is.
        let (mut title, mut furniture_end) = (None, 0);
        loop {
            let at = scanner.at;
            let tag = match scanner.next() {
                None => return survey,
                Some(Token::Text(text)) => {
                    line_has_text = line_has_text || !text.trim_ascii().is_empty();
                    continue;
                }
                Some(Token::Close(name)) => {
                    if roles::is_title(name.as_str()) {
                        title = None;
                    }
                    continue;
                }
                Some(Token::Open(tag)) => tag,
            };
            if roles::is_block(tag.name()) {
                place += u32::from(std::mem::take(&mut line_has_text));
                title = tag.is_title().then_some(at).or(title.filter(|_| tag.name() == "div"));
                if !has_main && roles::is_main(&tag) {
                    (has_main, survey.top) = (true, (at, place));
                    survey.links.clear();
                }
                if at >= furniture_end && roles::is_furniture(&tag) {
                    let mut ahead = scanner.clone();
                    ahead.skip_content(&tag);
                    furniture_end = ahead.at;
                }
            }
            let is_link = tag.name() == "a";
            for name in [tag.id, tag.old_id.filter(|_| is_link)].into_iter().flatten() {
                survey.add_anchor(Anchor {
                    name,
                    start: Start::Anchor(title.unwrap_or(at)),
                    place,
                });
            }
            if let Some(href) = tag.href.filter(|_| is_link && at >= furniture_end)
                && !roles::is_furniture(&tag)
            {
                *survey.links.entry(href).or_default() += 1;
            }
        }
    }

    fn add_anchor(&mut self, anchor: Anchor<'a>) {
        if (1..=limits::LINE_LENGTH).contains(&anchor.name.len()) {
            self.by_name.entry(plain(anchor.name)).or_insert(self.anchors.len());
            self.anchors.push(anchor);
        }
    }

    /// The empty anchor is the top of the page. `None` if the page lacks the anchor.
    pub fn look_at(&self, anchor: &str) -> Option<Spot> {
        if anchor.is_empty() {
            let (anchor, other_anchors) = Default::default();
            let opening = self.opening(Start::Page(self.top.0));
            return Some(Spot { anchor, other_anchors, is_at_top: true, opening });
        }
        // An index may escape a name that the page has escaped already.
        let once = unescaped(anchor);
        let &at = self.by_name.get(&once).or_else(|| self.by_name.get(&unescaped(&once)))?;
        let own = &self.anchors[at];
        let first = self.anchors.partition_point(|other| other.place < own.place);
        let end = self.anchors.partition_point(|other| other.place <= own.place);
        let mut other_anchors = Vec::new();
        if end - first <= MOST_AT_ONE_PLACE {
            other_anchors.extend(self.anchors[first..end].iter().map(|other| plain(other.name)));
            let own = plain(own.name);
            other_anchors.retain(|other| *other != own && other.len() <= limits::ANCHOR_LENGTH);
        }
        Some(Spot {
            anchor: without_entities(own.name).into_owned(),
            other_anchors,
            is_at_top: own.place == self.top.1,
            opening: self.opening(own.start),
        })
    }

    fn opening(&self, start: Start) -> Opening {
        let (opening, bytes_read) = opening::read(self.html, start, self.bytes_left.get());
        self.bytes_left.set(self.bytes_left.get().saturating_sub(bytes_read));
        opening
    }
}

fn plain(name: &str) -> String {
    unescaped(&without_entities(name))
}
