//! A piece of Rust on a page, as one line of text and the items that its names link to.

use std::ops::Range;

const ENTITIES: [(&str, &str); 7] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
    ("&quot;", "\""),
    ("&#39;", "'"),
    ("&#x27;", "'"),
    ("&nbsp;", " "),
];

/// It keeps its room from one use to the next, as a bundle has some hundred thousand of these.
#[derive(Default)]
pub(crate) struct LinkedText {
    text: String,
    titles: String,
    links: Vec<LinkSpan>,
}

struct LinkSpan {
    start: usize,
    title: Range<usize>,
    is_to_member: bool,
}

/// A link to a primitive has no title, and counts as plain text.
pub(crate) struct Link<'a> {
    /// The word for the item's kind, a space, and its path. That is the public path for an item of
    /// the page's own crate, and else the defining one.
    pub title: &'a str,
    /// Whether it leads to an anchor. The title of a variant is that of its enum.
    pub is_to_member: bool,
}

/// What becomes of the `fs::` in `fs::File`, which a page adds where two types share a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Qualifiers {
    Keep,
    Drop,
}

impl LinkedText {
    /// With single spaces, and without the comma that ends a `where` clause.
    pub fn text(&self) -> &str {
        self.text.trim_end_matches([' ', ','])
    }

    pub fn link_at(&self, start: usize) -> Option<Link<'_>> {
        let position = self.links.binary_search_by_key(&start, |link| link.start).ok()?;
        Some(self.link(&self.links[position]))
    }

    pub fn last_link(&self) -> Option<Link<'_>> {
        self.links.last().map(|link| self.link(link))
    }

    /// Replaces all that it holds.
    pub fn read(&mut self, html: &str, qualifiers: Qualifiers) {
        self.text.clear();
        self.titles.clear();
        self.links.clear();
        self.append(html, qualifiers);
    }

    pub fn append(&mut self, html: &str, qualifiers: Qualifiers) {
        let mut rest = html;
        while let Some(at) = memchr::memchr2(b'<', b'&', rest.as_bytes()) {
            self.push_text(&rest[..at]);
            rest = &rest[at..];
            if rest.starts_with('&') {
                let known = ENTITIES.into_iter().find(|(entity, _)| rest.starts_with(entity));
                let (entity, text) = known.unwrap_or(("&", "&"));
                self.push_text(text);
                rest = &rest[entity.len()..];
                continue;
            }
            let Some(end) = memchr::memchr(b'>', rest.as_bytes()) else { return };
            let tag = &rest[1..end];
            rest = &rest[end + 1..];
            if tag.starts_with("a ") {
                self.push_link(tag, qualifiers);
            } else if tag != "/a" && starts_or_ends_line(tag) {
                // On a trait's page, an impl's associated types follow its header.
                if tag.contains("\"where") && rest.trim_start().starts_with("type ") {
                    return;
                }
                self.push_text(" ");
            }
        }
        self.push_text(rest);
    }

    fn link(&self, span: &LinkSpan) -> Link<'_> {
        let title = &self.titles[span.title.clone()];
        Link { title, is_to_member: span.is_to_member }
    }

    fn push_text(&mut self, text: &str) {
        for letter in text.chars() {
            if !letter.is_whitespace() {
                self.text.push(letter);
            } else if !self.text.is_empty() && !self.text.ends_with(' ') {
                self.text.push(' ');
            }
        }
    }

    fn push_link(&mut self, tag: &str, qualifiers: Qualifiers) {
        let Some((before, title)) = split_title(tag) else { return };
        let is_to_member = memchr::memchr(b'#', before.as_bytes()).is_some();
        if qualifiers == Qualifiers::Drop && !is_to_member && self.text.ends_with("::") {
            let is_in_path = |letter: char| letter.is_alphanumeric() || "_:#".contains(letter);
            let earliest = self.links.last().map_or(0, |link| link.start);
            let length = self.text[earliest..].trim_end_matches(is_in_path).len();
            self.text.truncate(earliest + length);
        }
        let title_start = self.titles.len();
        self.titles.push_str(title);
        let title = title_start..self.titles.len();
        self.links.push(LinkSpan { start: self.text.len(), title, is_to_member });
    }
}

/// A link's other attributes, and its title, which comes last.
fn split_title(tag: &str) -> Option<(&str, &str)> {
    let tag = tag.strip_suffix('"')?;
    let quote = memchr::memrchr(b'"', tag.as_bytes())?;
    Some((tag[..quote].strip_suffix(" title=")?, &tag[quote + 1..]))
}

fn starts_or_ends_line(tag: &str) -> bool {
    ["div", "/div", "br", "span class=\"where"].iter().any(|start| tag.starts_with(start))
}
