//! How the docs at an anchor start: their first paragraph, past titles, declarations and remarks.

use super::roles::{self, Element};
use super::scanner::{Scanner, Token};
use crate::base::text::clean::is_active;
use crate::base::text::summary::{self, CODE_MARK};
use crate::document::html::without_entities;

/// In bytes. A paragraph is cut after the last sentence that ends within the first length.
const USUAL_SUMMARY: usize = 120;
const LONGEST_SUMMARY: usize = 240;
/// Bytes after which no paragraph is looked for.
const FURTHEST: usize = 256 << 10;

/// A position in the page.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// Of the page's own text.
    Page(usize),
    /// Of the anchor, or of the title that it stands in.
    Anchor(usize),
}

#[derive(Default)]
pub(in crate::formats::docset) struct Opening {
    /// In the form of [`summary`].
    pub summary: String,
    /// Whether a notice of that stands before the first paragraph.
    pub is_deprecated: bool,
}

/// Also gives the number of bytes that it has read, which is at most `allowance`.
pub(super) fn read(html: &str, start: Start, allowance: usize) -> (Opening, usize) {
    let (Start::Page(from) | Start::Anchor(from)) = start;
    let end = html.floor_char_boundary(from + allowance.min(FURTHEST));
    let mut scanner = Scanner::new(&html[..end], from);
    let mut opening = Opening::default();
    let mut line = Line::default();
    let (mut has_term, mut has_definition, mut is_in_title) = (false, false, false);
    while let Some(token) = scanner.next() {
        let ends_line = match &token {
            Token::Open(tag) => roles::is_block(tag.name()),
            Token::Close(name) => roles::is_block(name.as_str()),
            Token::Text(_) => line.is_full(),
        };
        if ends_line {
            if line.is_prose() && !is_in_title {
                break;
            }
            line = Line::default();
        }
        match token {
            Token::Open(tag) if is_passed_over(&tag) => {
                opening.is_deprecated |= roles::is_deprecation(&tag);
                scanner.skip_content(&tag);
            }
            // What follows is about something else.
            Token::Open(tag) if tag.is_title() && has_definition => break,
            Token::Close(name) if name.as_str() == "dd" && has_definition => break,
            Token::Open(tag) if ends_line => {
                has_term |= tag.name() == "dt" && matches!(start, Start::Anchor(_));
                has_definition |= tag.name() == "dd" && has_term;
                is_in_title = tag.is_title() || (is_in_title && tag.name() == "div");
            }
            Token::Close(name) if ends_line => is_in_title &= name.as_str() == "div",
            _ if is_in_title => {}
            token => line.add(&token),
        }
    }
    if line.is_prose() && !is_in_title {
        opening.summary = line.finish();
    }
    (opening, scanner.at - from)
}

/// A piece of HTML that is a summary already.
pub(in crate::formats::docset) fn line(html: &str) -> String {
    let mut line = Line::default();
    Scanner::new(html, 0).for_each(|token| line.add(&token));
    line.finish()
}

fn is_passed_over(element: &impl Element) -> bool {
    matches!(element.name(), "pre" | "table" | "svg")
        || roles::is_furniture(element)
        || roles::is_laid_out_declaration(element)
        || roles::aside(element).is_some()
}

#[derive(Default)]
struct Line {
    text: String,
    open_code: u32,
    /// Links and bold text that are open.
    open_labels: u32,
    /// The words outside all of those.
    plain_words: usize,
}

impl Line {
    fn is_full(&self) -> bool {
        self.text.len() > LONGEST_SUMMARY
    }

    /// A name in a cell is none, nor is a line such as "**Source:** [a.py]".
    fn is_prose(&self) -> bool {
        self.plain_words > 1 || (self.plain_words == 1 && self.text.trim_end().contains([' ', '.']))
    }

    fn add(&mut self, token: &Token) {
        let (name, opens) = match token {
            Token::Text(text) => return self.add_text(text),
            Token::Open(tag) => (tag.name(), true),
            Token::Close(name) => (name.as_str(), false),
        };
        let step = |open: u32| if opens { open + 1 } else { open.saturating_sub(1) };
        if roles::is_code(name) {
            if (self.open_code == 0) != (step(self.open_code) == 0) {
                self.text.push(CODE_MARK);
            }
            self.open_code = step(self.open_code);
        } else if matches!(name, "a" | "b" | "strong") {
            self.open_labels = step(self.open_labels);
        } else if name == "br" || roles::is_block(name) {
            self.add_text(" ");
        }
    }

    fn add_text(&mut self, text: &str) {
        let text = &text[..text.floor_char_boundary(16 * LONGEST_SUMMARY)];
        let is_plain = self.open_code + self.open_labels == 0;
        let mut is_in_word = false;
        for letter in without_entities(text).chars() {
            if self.is_full() {
                return;
            }
            self.plain_words += usize::from(is_plain && letter.is_alphabetic() && !is_in_word);
            is_in_word = letter.is_alphanumeric() || letter == '_';
            if !letter.is_whitespace() {
                self.text.extend(Some(letter).filter(|&letter| !is_active(letter)));
            } else if !self.text.is_empty() && !self.text.ends_with(' ') {
                self.text.push(' ');
            }
        }
    }

    fn finish(self) -> String {
        let mut text = self.text;
        let starts_sentence = |at: usize| text[at + 2..].starts_with(char::is_uppercase);
        let ends = text.match_indices(". ").map(|(at, _)| at).filter(|&at| starts_sentence(at));
        let (early, late): (Vec<usize>, Vec<usize>) = ends.partition(|&at| at < USUAL_SUMMARY);
        let cut = early.last().or(late.first()).filter(|_| text.len() > USUAL_SUMMARY);
        let length = cut.map_or(text.trim_end().len(), |&at| at + 1);
        summary::truncate(&mut text, length);
        summary::shortened(text, LONGEST_SUMMARY)
    }
}
