//! What one section holds for the index, from a single pass over it.

use super::outline::is_anchor;
use super::pieces::{Piece, Pieces, Tag, decoded, line};
use crate::base::limits;
use crate::base::text::summary::{self, CODE_MARK};

/// In bytes. A row shows no more, and the whole text is searched apart.
const SUMMARY_LENGTH: usize = 200;
/// So many paragraphs are kept, as the first may only state a level or a tracking issue.
const OPENING_PARAGRAPHS: usize = 4;

#[derive(Default)]
pub(crate) struct Findings {
    /// The first few paragraphs, each as a summary.
    pub paragraphs: Vec<String>,
    pub ids: Vec<String>,
    /// The ids after all text. They mark the next heading, as the Reference's rules do.
    pub trailing_ids: Vec<String>,
    /// The address and the text of each.
    pub links: Vec<(String, String)>,
    pub definitions: Vec<Definition>,
    /// The text of each example or output that speaks of an error or a warning.
    pub complaints: Vec<String>,
}

/// An item of a list or a row of a table that starts with what it is about.
pub(crate) struct Definition {
    pub form: Form,
    pub subjects: Vec<Subject>,
    pub anchor: Option<String>,
    pub summary: String,
    /// The links in the other cells of a row.
    pub hrefs: Vec<String>,
    /// Bytes from its start to the end of the section.
    from_end: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    /// `code` — what it is.
    ListItem,
    /// One of a `dl`.
    Term,
    /// A row that starts with code.
    Row,
    /// A row that starts with one plain word.
    PlainRow,
}

pub(crate) struct Subject {
    pub code: String,
    pub href: Option<String>,
}

impl Findings {
    pub fn of(html: &str) -> Self {
        let mut found = Self::default();
        let mut pieces = Pieces::new(html);
        // The paragraphs that follow are a grammar or the title of a note.
        let mut is_prose = true;
        loop {
            let from_end = pieces.rest.len();
            match pieces.next() {
                Some(Piece::Open(tag)) => {
                    is_prose &= !tag.has_class("grammar-container");
                    found.note(&tag, &pieces, from_end, is_prose);
                }
                Some(Piece::Close("div")) => is_prose = true,
                Some(Piece::Text(text)) if !text.trim_ascii().is_empty() => {
                    found.ids.append(&mut found.trailing_ids);
                }
                Some(_) => {}
                None => return found,
            }
        }
    }

    /// How many anchors, links, terms and lines of messages it holds.
    pub fn references(&self) -> usize {
        let of_definition = |it: &Definition| 1 + it.subjects.len() * (1 + it.hrefs.len());
        let in_definitions: usize = self.definitions.iter().map(of_definition).sum();
        let lines: usize = self.complaints.iter().map(|text| text.lines().count()).sum();
        lines + self.ids.len() + self.trailing_ids.len() + self.links.len() + in_definitions
    }

    fn note(&mut self, tag: &Tag, after: &Pieces, from_end: usize, is_prose: bool) {
        self.trailing_ids.extend(tag.attribute("id").filter(|id| is_anchor(id)).map(String::from));
        match tag.name {
            // Each production of a grammar links to a dozen others, which says little about them.
            "a" if is_prose => self.note_link(tag, after.rest),
            "p" if is_prose && !tag.has_class("alert-title") => self.note_paragraph(after),
            "li" => self.definitions.extend(list_item(after, from_end)),
            "tr" => self.definitions.extend(row(after.clone(), from_end)),
            "dt" => self.note_term(tag, after, from_end),
            "dd" => {
                let term = self.definitions.last_mut().filter(|it| it.form == Form::Term);
                if let Some(term) = term.filter(|it| it.summary.is_empty()) {
                    term.summary = summary_of(after.first_line());
                }
            }
            "pre" => self.note_code(after.inline()),
            _ => {}
        }
    }

    fn note_link(&mut self, tag: &Tag, after: &str) {
        let near = &after[..after.floor_char_boundary(limits::HEADING_LENGTH)];
        let text = near.split_once("</a>").map(|(text, _)| line(text, limits::HEADING_LENGTH));
        self.links.extend(tag.attribute("href").map(|it| (it.into(), text.unwrap_or_default())));
    }

    fn note_paragraph(&mut self, start: &Pieces) {
        if self.paragraphs.len() < OPENING_PARAGRAPHS {
            let paragraph = summary_of(start.inline());
            self.paragraphs.extend((!paragraph.is_empty()).then_some(paragraph));
        }
    }

    /// Terms that follow one another share their description, as `-p` and `--package` do.
    fn note_term(&mut self, tag: &Tag, start: &Pieces, from_end: usize) {
        let subjects = subjects(start.inline());
        let anchor = tag.attribute("id").filter(|id| is_anchor(id)).map(String::from);
        match self.definitions.last_mut() {
            Some(last) if last.form == Form::Term && last.summary.is_empty() => {
                last.subjects.extend(subjects);
            }
            _ if subjects.is_empty() => {}
            _ => {
                let term = Definition::new(Form::Term, subjects, String::new(), from_end);
                self.definitions.push(Definition { anchor, ..term });
            }
        }
    }

    fn note_code(&mut self, html: &str) {
        if ["rror", "ERROR", "warning"].iter().any(|word| html.contains(word)) {
            let texts = Pieces::new(html).filter_map(|piece| match piece {
                Piece::Text(text) => Some(decoded(text)),
                _ => None,
            });
            self.complaints.push(texts.collect());
        }
    }
}

impl Definition {
    fn new(form: Form, subjects: Vec<Subject>, summary: String, from_end: usize) -> Self {
        Self { form, subjects, anchor: None, summary, hrefs: Vec::new(), from_end }
    }

    /// Its own HTML, out of that in which it was found.
    pub fn html(&self, section: &str) -> String {
        let start = &section[section.len() - self.from_end..];
        let up_to = |end: &str| start.split(end).next().unwrap_or_default();
        match self.form {
            Form::ListItem => up_to("</li>").replacen("<li", "<div", 1),
            Form::Term => up_to("</dd>").to_owned(),
            Form::Row | Form::PlainRow => up_to("</tr>").replace("<td", "<p"),
        }
    }
}

fn summary_of(html: &str) -> String {
    summary::shortened(line(html, SUMMARY_LENGTH), SUMMARY_LENGTH)
}

fn list_item(start: &Pieces, from_end: usize) -> Option<Definition> {
    let (head, description) = start.first_line().split_once(" —")?;
    let subjects = subjects(head);
    let head = line(head, limits::HEADING_LENGTH);
    let is_joint = |text: &str| matches!(text.trim_matches([' ', ',']), "" | "and" | "or" | "/");
    (!subjects.is_empty() && head.split(CODE_MARK).step_by(2).all(is_joint))
        .then(|| Definition::new(Form::ListItem, subjects, summary_of(description), from_end))
}

fn row(mut pieces: Pieces, from_end: usize) -> Option<Definition> {
    let mut cells = Vec::new();
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Open(tag) if tag.name == "td" => cells.push(pieces.inline()),
            Piece::Open(Tag { name: "tr", .. }) | Piece::Close("tr") => break,
            _ => {}
        }
    }
    let [first, second, ..] = cells[..] else { return None };
    let (form, subjects) = if first.starts_with('<') || first.starts_with('…') {
        (Form::Row, subjects(first))
    } else if first.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') {
        (Form::PlainRow, vec![Subject { code: first.to_owned(), href: None }])
    } else {
        return None;
    };
    let links = cells[1..].iter().flat_map(|cell| Pieces::new(cell));
    let hrefs = links.filter_map(|piece| match piece {
        Piece::Open(tag) => tag.attribute("href").map(String::from),
        _ => None,
    });
    let row = Definition::new(form, subjects, summary_of(second), from_end);
    Some(Definition { hrefs: hrefs.collect(), ..row })
}

/// Each piece of code in running text, with the link that it stands in.
fn subjects(html: &str) -> Vec<Subject> {
    let mut subjects: Vec<Subject> = Vec::new();
    let (mut href, mut in_code) = (None, false);
    for piece in Pieces::new(html) {
        match piece {
            Piece::Open(tag) if tag.name == "a" => href = tag.attribute("href").map(String::from),
            Piece::Close("a") => href = None,
            Piece::Open(tag) if tag.name == "code" => {
                subjects.push(Subject { code: String::new(), href: href.take() });
                in_code = true;
            }
            Piece::Close("code") => in_code = false,
            Piece::Text(text) if in_code => {
                if let Some(subject) = subjects.last_mut() {
                    subject.code.push_str(&decoded(text));
                }
            }
            _ => {}
        }
    }
    subjects.retain(|it| !it.code.trim().is_empty() && it.code.len() <= limits::HEADING_LENGTH);
    subjects
}
