//! The plain text of the sections of a page.

use ego_tree::NodeId;
use foldhash::{HashMap, HashSet};

use super::blocks::{anchor_of_heading, push_running};
use super::page::{Node, Page, Section, Step, walk};
use super::roles::{self, Element};
use crate::model::Passage;

/// Sections may overlap, but together they may read the page only so many times over.
const MOST_READINGS: usize = 8;

/// For each anchor, its section without the sections of the others that lie within it. `size` is
/// that of the page.
pub(in crate::formats::docset) fn at_anchors(
    page: &Page,
    anchors: &[&str],
    size: usize,
) -> Vec<Vec<Passage>> {
    let mut allowance = size * MOST_READINGS;
    let mut sections = HashMap::<&str, Section>::default();
    for &anchor in anchors {
        if allowance > 0 && !sections.contains_key(anchor) {
            let section = page.section_at(anchor).unwrap_or_default();
            allowance = allowance.saturating_sub(section.terms.len() + section.body.len());
            sections.insert(anchor, section);
        }
    }
    let taken: HashSet<NodeId> = sections.values().flat_map(parts).map(|node| node.id()).collect();
    let passages_at = |anchor: &&str| {
        let mut reader = PassageReader { passages: vec![Passage::default()], ..Default::default() };
        for root in sections.get(anchor).into_iter().flat_map(parts) {
            reader.read(root, &taken, &mut allowance);
        }
        reader.passages
    };
    anchors.iter().map(passages_at).collect()
}

fn parts<'a>(section: &Section<'a>) -> impl Iterator<Item = Node<'a>> {
    section.terms.iter().chain(&section.body).copied()
}

#[derive(Default)]
struct PassageReader {
    /// Never empty.
    passages: Vec<Passage>,
    /// The elements that are open around the text.
    examples: usize,
    headings: usize,
}

impl PassageReader {
    fn read(&mut self, root: Node, taken: &HashSet<NodeId>, allowance: &mut usize) {
        let is_others = |node: Node| node != root && taken.contains(&node.id());
        for step in walk(root, is_others) {
            match step {
                _ if *allowance == 0 => return,
                Step::Open(node) => {
                    let text = node.value().as_text().map_or("", |text| text);
                    *allowance = allowance.saturating_sub(1 + text.len());
                    self.open(node, text);
                }
                Step::Close(node) => self.close(node),
                Step::Whole(_) => *allowance -= 1,
            }
        }
    }

    fn open(&mut self, node: Node, text: &str) {
        self.end_line_at(node);
        if node.name() == "pre" {
            self.examples += 1;
        } else if roles::heading_level(node.name()).is_some() {
            self.headings += 1;
            let anchor = anchor_of_heading(node).unwrap_or_default().to_owned();
            self.passages.push(Passage { anchor, ..Passage::default() });
        }
        let Some(passage) = self.passages.last_mut() else { return };
        if self.examples > 0 {
            passage.code.push_str(text);
        } else if self.headings > 0 {
            push_running(&mut passage.heading, text);
        } else {
            push_running(&mut passage.prose, text);
        }
    }

    fn close(&mut self, node: Node) {
        self.end_line_at(node);
        if node.name() == "pre" {
            self.examples -= 1;
        } else if roles::heading_level(node.name()).is_some() {
            self.headings -= 1;
        }
    }

    fn end_line_at(&mut self, node: Node) {
        let Some(passage) = self.passages.last_mut() else { return };
        let text = if self.examples > 0 { &mut passage.code } else { &mut passage.prose };
        if matches!(node.name(), "td" | "th" | "br") && self.examples == 0 {
            push_running(text, " ");
        } else if roles::is_block(node.name()) && !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
    }
}
