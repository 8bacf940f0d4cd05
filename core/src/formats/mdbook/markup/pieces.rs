//! HTML as slices of the page. The toolchain's books are read before its first answer, and a
//! tokenizer that copies would take several times as long as all the rest.

use std::borrow::Cow;

use memchr::{memchr, memchr2, memmem};

use crate::base::text::clean::is_active;
use crate::base::text::summary::CODE_MARK;
pub(super) use crate::document::html::without_entities as decoded;

const BLOCKS: &[&str] = &[
    "blockquote",
    "dd",
    "details",
    "div",
    "dl",
    "dt",
    "figcaption",
    "figure",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "hr",
    "li",
    "ol",
    "p",
    "pre",
    "section",
    "summary",
    "table",
    "td",
    "th",
    "tr",
    "ul",
];

pub(super) enum Piece<'a> {
    Open(Tag<'a>),
    Close(&'a str),
    /// With its entities still in it.
    Text(&'a str),
}

pub(super) struct Tag<'a> {
    pub name: &'a str,
    attributes: &'a str,
}

impl<'a> Tag<'a> {
    pub fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        let mut parts = self.attributes.split('"');
        while let (Some(before), Some(value)) = (parts.next(), parts.next()) {
            let own = before.strip_suffix('=').and_then(|it| it.split_whitespace().next_back());
            if own == Some(name) {
                return Some(decoded(value));
            }
        }
        None
    }

    pub fn has_class(&self, wanted: &str) -> bool {
        self.attributes.contains(wanted)
            && self.attribute("class").is_some_and(|all| all.split(' ').any(|it| it == wanted))
    }

    /// The end of an element that holds nothing to read.
    fn end_of_furniture(&self) -> Option<&'static str> {
        match self.name {
            "script" => Some("</script>"),
            "style" => Some("</style>"),
            "svg" => Some("</svg>"),
            "button" => Some("</button>"),
            "span" if self.has_class("boring") => Some("</span>"),
            "a" if self.has_class("rule-link") => Some("</a>"),
            _ => None,
        }
    }
}

/// Leaves out comments, and the elements that hold nothing to read.
#[derive(Clone)]
pub(super) struct Pieces<'a> {
    pub rest: &'a str,
}

impl<'a> Pieces<'a> {
    pub fn new(html: &'a str) -> Self {
        Self { rest: html }
    }

    /// The running text from here on: all before the next start or end of a block.
    pub fn inline(&self) -> &'a str {
        let mut ahead = self.clone();
        loop {
            let length = self.rest.len() - ahead.rest.len();
            match ahead.next() {
                Some(Piece::Open(Tag { name, .. }) | Piece::Close(name)) if is_block(name) => {
                    return &self.rest[..length];
                }
                Some(_) => {}
                None => return self.rest,
            }
        }
    }

    /// The same, but from within the paragraph that starts here, if one does.
    pub fn first_line(&self) -> &'a str {
        let start = self.rest.trim_start();
        Self::new(start.strip_prefix("<p>").unwrap_or(start)).inline()
    }

    fn skip_past(&mut self, end: &str) {
        let found = memmem::find(self.rest.as_bytes(), end.as_bytes());
        self.rest = found.map_or("", |at| &self.rest[at + end.len()..]);
    }

    /// What stands between the brackets of the tag that starts here. One without an end takes all.
    fn take_tag(&mut self) -> Option<&'a str> {
        let html = std::mem::take(&mut self.rest);
        let bytes = html.as_bytes();
        let mut at = 0;
        loop {
            at += memchr2(b'>', b'"', &bytes[at..])?;
            if bytes[at] == b'>' {
                self.rest = &html[at + 1..];
                return Some(&html[1..at]);
            }
            if bytes[at - 1] == b'=' {
                at += 1 + memchr(b'"', &bytes[at + 1..])?;
            }
            at += 1;
        }
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        loop {
            match self.rest.as_bytes() {
                [] => return None,
                [b'<', b'!', b'-', b'-', ..] => self.skip_past("-->"),
                [b'<', b'/', ..] => return Some(Piece::Close(self.take_tag()?[1..].trim_end())),
                [b'<', next, ..] if next.is_ascii_alphabetic() => {
                    let inside = self.take_tag()?;
                    let length = inside.bytes().take_while(u8::is_ascii_alphanumeric).count();
                    let (name, attributes) = inside.split_at(length);
                    let tag = Tag { name, attributes };
                    match tag.end_of_furniture() {
                        Some(end) if !attributes.ends_with('/') => self.skip_past(end),
                        _ => return Some(Piece::Open(tag)),
                    }
                }
                [_, after_first @ ..] => {
                    let length = memchr(b'<', after_first).map_or(self.rest.len(), |at| at + 1);
                    let (text, rest) = self.rest.split_at(length);
                    self.rest = rest;
                    return Some(Piece::Text(text));
                }
            }
        }
    }
}

pub(super) fn is_block(name: &str) -> bool {
    BLOCKS.binary_search(&name).is_ok()
}

/// Running text in the form of [`crate::base::text::summary`]. It stops soon after `enough` bytes.
pub(super) fn line(html: &str, enough: usize) -> String {
    let mut line = String::new();
    let mut in_code = false;
    for piece in Pieces::new(html) {
        match piece {
            Piece::Open(Tag { name: "code", .. }) if !in_code => in_code = true,
            Piece::Close("code") if in_code => in_code = false,
            Piece::Open(Tag { name: "br", .. }) => {
                push_words(&mut line, " ", enough);
                continue;
            }
            Piece::Text(text) => {
                push_words(&mut line, &decoded(text), enough);
                continue;
            }
            _ => continue,
        }
        if line.len() > enough {
            in_code = !in_code;
            break;
        }
        line.push(CODE_MARK);
    }
    line.truncate(line.trim_end().len());
    if in_code {
        line.push(CODE_MARK);
    }
    line
}

fn push_words(line: &mut String, text: &str, enough: usize) {
    for letter in text.chars() {
        if line.len() > enough {
            return;
        } else if letter.is_whitespace() {
            if !line.is_empty() && !line.ends_with(' ') {
                line.push(' ');
            }
        } else if !is_active(letter) {
            line.push(letter);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_has_only_what_a_browser_would_show() {
        for (html, wanted) in [
            ("a\n <code>&amp;T</code>&nbsp;b&mdash;c ", "a `&T` b—c"),
            ("a<!-- <b> -->b<svg><text>no</text></svg><img alt=\"1 > 0\">c", "abc"),
            ("<span class=\"boring\">hidden\n</span>1 < 2<br>x\u{1b}", "1 < 2 x"),
            ("<code>open <a href=\"never closed", "`open`"),
        ] {
            assert_eq!(line(html, 100).replace(CODE_MARK, "`"), wanted);
        }
        assert_eq!(line("<code>abcdef</code> g", 3).replace(CODE_MARK, "`"), "`abc`");
        assert!(BLOCKS.is_sorted());
    }
}
