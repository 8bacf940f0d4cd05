//! Any generator's HTML as slices of the page. A docset's pages are read before its first answer,
//! and parsing them whole would take ten times as long.

use memchr::{memchr, memchr_iter, memmem};

use super::roles::{self, Element};

/// No element that matters here has a longer name.
const LONGEST_NAME: usize = 12;

pub(super) enum Token<'a> {
    Open(Tag<'a>),
    Close(Name),
    /// With its entities still in it.
    Text(&'a str),
}

/// An element's name in lower case.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Name([u8; LONGEST_NAME], usize);

impl Name {
    fn at_start_of(bytes: &[u8]) -> Self {
        let mut name = Name([0; LONGEST_NAME], 0);
        for (own, byte) in name.0.iter_mut().zip(bytes) {
            if !byte.is_ascii_alphanumeric() && *byte != b'-' {
                break;
            }
            *own = byte.to_ascii_lowercase();
            name.1 += 1;
        }
        name
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0[..self.1]).unwrap_or_default()
    }
}

/// It knows only the attributes that are ever asked for.
pub(super) struct Tag<'a> {
    name: Name,
    class: Option<&'a str>,
    role: Option<&'a str>,
    style: Option<&'a str>,
    pub id: Option<&'a str>,
    /// The attribute `name`.
    pub old_id: Option<&'a str>,
    pub href: Option<&'a str>,
    is_closed: bool,
}

impl Element for Tag<'_> {
    fn name(&self) -> &str {
        self.name.as_str()
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        match name {
            "class" => self.class,
            "role" => self.role,
            "style" => self.style,
            "id" => self.id,
            _ => None,
        }
    }
}

/// Leaves out comments, and what stands in scripts and style sheets.
#[derive(Clone)]
pub(super) struct Scanner<'a> {
    html: &'a str,
    /// Where the next token starts.
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(html: &'a str, at: usize) -> Self {
        Self { html, at }
    }

    /// Goes past the end of the element that `tag` has just opened.
    pub fn skip_content(&mut self, tag: &Tag) {
        let mut depth = usize::from(!tag.is_closed && !is_raw_text(tag.name()));
        while depth > 0 {
            match self.next() {
                Some(Token::Open(inner)) if inner.name == tag.name && !inner.is_closed => {
                    depth += 1
                }
                // The end of the head may be left out.
                Some(Token::Open(inner)) if inner.name() == "body" => return,
                Some(Token::Close(name)) if name == tag.name => depth -= 1,
                Some(_) => {}
                None => return,
            }
        }
    }

    fn bytes(&self) -> &'a [u8] {
        &self.html.as_bytes()[self.at..]
    }

    fn skip_past(&mut self, end: &[u8]) {
        self.at =
            memmem::find(self.bytes(), end).map_or(self.html.len(), |at| self.at + at + end.len());
    }

    fn take_while(&mut self, holds: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.bytes().iter().take_while(|&&byte| holds(byte)).count();
        &self.html[start..self.at]
    }

    fn tag(&mut self) -> Tag<'a> {
        let name = Name::at_start_of(&self.bytes()[1..]);
        let (class, role, style, id, old_id, href) = Default::default();
        let mut tag = Tag { name, class, role, style, id, old_id, href, is_closed: false };
        self.take_while(|byte| !byte.is_ascii_whitespace() && !matches!(byte, b'>' | b'/'));
        loop {
            let gap = self.take_while(|byte| byte.is_ascii_whitespace() || byte == b'/');
            if self.bytes().first().is_none_or(|&byte| byte == b'>') {
                self.at = self.html.len().min(self.at + 1);
                return Tag { is_closed: gap.ends_with('/'), ..tag };
            }
            let key = self.take_while(|byte| byte > b' ' && !matches!(byte, b'>' | b'/' | b'='));
            let value = self.value();
            let slot = match key.len() {
                0 if value.is_none() => {
                    // A control character.
                    self.take_while(|byte| byte < b' ');
                    continue;
                }
                2 if key.eq_ignore_ascii_case("id") => &mut tag.id,
                4 if key.eq_ignore_ascii_case("href") => &mut tag.href,
                4 if key.eq_ignore_ascii_case("name") => &mut tag.old_id,
                4 if key.eq_ignore_ascii_case("role") => &mut tag.role,
                5 if key.eq_ignore_ascii_case("class") => &mut tag.class,
                5 if key.eq_ignore_ascii_case("style") => &mut tag.style,
                _ => continue,
            };
            *slot = slot.or(value);
        }
    }

    /// That of the attribute whose name has just ended.
    fn value(&mut self) -> Option<&'a str> {
        self.take_while(|byte| byte.is_ascii_whitespace());
        self.bytes().first().filter(|&&byte| byte == b'=')?;
        self.at += 1;
        self.take_while(|byte| byte.is_ascii_whitespace());
        let [quote @ (b'"' | b'\''), rest @ ..] = self.bytes() else {
            return Some(self.take_while(|byte| !byte.is_ascii_whitespace() && byte != b'>'));
        };
        let start = self.at + 1;
        let end = start + memchr(*quote, rest).unwrap_or(rest.len());
        self.at = self.html.len().min(end + 1);
        Some(&self.html[start..end])
    }

    fn skip_raw_text(&mut self, name: Name) {
        let bytes = self.bytes();
        let ends = |&at: &usize| {
            bytes.get(at + 1) == Some(&b'/') && Name::at_start_of(&bytes[at + 2..]) == name
        };
        self.at += memchr_iter(b'<', bytes).find(ends).unwrap_or(bytes.len());
    }
}

fn is_raw_text(name: &str) -> bool {
    matches!(name, "script" | "style")
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            match self.bytes() {
                [] => return None,
                [b'<', b'!', b'-', b'-', ..] => self.skip_past(b"-->"),
                [b'<', sign @ (b'/' | b'!' | b'?'), rest @ ..] => {
                    let length = rest.iter().position(|&byte| byte == b'>');
                    self.at = length.map_or(self.html.len(), |length| self.at + length + 3);
                    if *sign == b'/' {
                        return Some(Token::Close(Name::at_start_of(rest)));
                    }
                }
                [b'<', first, ..] if first.is_ascii_alphabetic() => {
                    let tag = self.tag();
                    if is_raw_text(tag.name()) && !tag.is_closed {
                        self.skip_raw_text(tag.name);
                    }
                    return Some(Token::Open(tag));
                }
                [_, rest @ ..] => {
                    let start = self.at;
                    self.at += 1 + memchr(b'<', rest).unwrap_or(rest.len());
                    return Some(Token::Text(&self.html[start..self.at]));
                }
            }
        }
    }
}

impl Tag<'_> {
    pub fn is_title(&self) -> bool {
        roles::is_title(self.name())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::document::html::{Event, Events};
    use crate::testing::seeded;

    fn ids(html: &str) -> Vec<String> {
        let id = |token| match token {
            Token::Open(tag) => tag.id.map(str::to_owned),
            _ => None,
        };
        Scanner::new(html, 0).filter_map(id).collect()
    }

    #[test]
    fn it_finds_the_attributes_that_a_full_tokenizer_does() {
        let html = "<A HREF=x ID=a><p title='>' id = 'b' id=no><!-- <p id=no> --><br/><p\nid=\"c\"/>\
                    <script>'<p id=no>'</SCRIPT >1 < 2 <é><p hidden id=é>";
        let by_tokenizer = Events::new(html.as_bytes()).filter_map(|event| match event {
            Event::Open(tag) => tag.attribute("id").map(str::to_owned),
            _ => None,
        });
        assert_eq!(ids(html), ["a", "b", "c", "é"]);
        assert_eq!(ids(html), by_tokenizer.collect::<Vec<_>>());
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_text_is_scanned_to_its_end(html in "(<|>|/|=|\"|'| |!--|a|id|script|é|\x01|\x0b){0,14}") {
            let mut scanner = Scanner::new(&html, 0);
            prop_assert!(scanner.by_ref().take(100).count() < 100);
            prop_assert_eq!(scanner.at, html.len());
        }
    }
}
