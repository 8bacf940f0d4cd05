//! Picks the blocks of docs out of one page. It looks for a few fixed strings rather than parsing
//! HTML, as tens of megabytes pass through here whenever an index is built.

use std::io::Read;
use std::path::PathBuf;
use std::sync::LazyLock;

use foldhash::HashMap;
use memchr::memmem::Finder;

use super::examples;
use super::tally::{Mention, Names};
use crate::model::{Docs, Text};
use crate::source::files;
use crate::text::{last_segment, summary};
use crate::{Kind, limits};

const CHUNK: u64 = 32 << 10;

/// Members of one name on one page, as `Box<dyn Any>` and `Box<dyn Any + Send>` have.
const MOST_NAMESAKES: usize = 16;
/// Bytes of a summary that rustdoc keeps. A cut that falls on a line's end gets no `…`.
const INDEXED_SUMMARY: usize = 59;
const LONGEST_SUMMARY: usize = 400;
/// Bytes after the summary whose words are searched too.
const FURTHER_HTML: usize = 700;

macro_rules! finders {
    ($($name:ident $text:literal;)*) => {
        $(static $name: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new($text));)*
    };
}

finders! {
    HEADING "<h2 id=\"";
    BLOCK "class=\"docblock\">";
    BLOCK_END "</div></details>";
    LINK "<a href=\"";
    EXAMPLE "<pre class=\"rust ";
    EXAMPLE_END "</pre>";
    LISTED "<a class=\"";
}

/// The sections from which on a page repeats the docs of other items.
const BORROWED_SECTIONS: [&str; 6] = [
    "deref-methods",
    "trait-impl",
    "synthetic-impl",
    "blanket-impl",
    "foreign-impls",
    "implementors",
];

pub(super) struct PageFile {
    pub path: PathBuf,
    /// The item that it is about.
    pub item: usize,
    /// The module whose folder holds it.
    pub module: Text,
    /// The documented items that it lists or describes.
    pub members: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Findings {
    /// Each with its weight.
    pub mentions: Vec<(Mention, u32)>,
    pub summaries: Vec<(usize, String)>,
    pub further_prose: Vec<(u32, String)>,
    buffer: Vec<u8>,
}

impl Findings {
    fn complete_summary(&mut self, docs: &Docs, item: usize, paragraph: &str) {
        let cut = &docs.strings[docs.items[item].summary];
        if cut.ends_with('…') || cut.len() >= INDEXED_SUMMARY {
            self.summaries.extend(continuation(cut, paragraph).map(|summary| (item, summary)));
        }
    }

    fn add_block(&mut self, docs: &Docs, item: usize, block: &str) {
        let Some(from_summary) = block.strip_prefix("<p>") else { return };
        let summary = up_to(from_summary, "</p>");
        self.complete_summary(docs, item, summary);
        let paragraphs = from_summary[summary.len()..].strip_prefix("</p>\n<p>");
        if let Some(paragraphs) = paragraphs.filter(|_| !docs.items[item].unstable) {
            let start = &paragraphs[..paragraphs.floor_char_boundary(FURTHER_HTML)];
            let before_examples = up_to(up_to(start, "<h"), "<div");
            let whole_tags =
                before_examples.rfind('<').map_or(before_examples, |last| &before_examples[..last]);
            self.further_prose.push((item as u32, summary::from_html(whole_tags).into_owned()));
        }
    }
}

impl PageFile {
    /// Returns the number of bytes read.
    pub fn read(&self, docs: &Docs, names: &Names<'_>, findings: &mut Findings) -> usize {
        let mut buffer = std::mem::take(&mut findings.buffer);
        self.scan(self.own_part(&mut buffer), docs, names, findings);
        findings.buffer = buffer;
        findings.buffer.len()
    }

    fn scan(&self, html: &str, docs: &Docs, names: &Names<'_>, findings: &mut Findings) {
        let mut members = HashMap::<&str, Vec<usize>>::default();
        for &item in &self.members {
            members.entry(&docs.strings[docs.items[item].name]).or_default().push(item);
        }
        let named = |name| members.get(name).into_iter().flatten().copied().take(MOST_NAMESAKES);

        let (mut mentions, mut in_block, mut rest) = (Vec::new(), Vec::new(), html);
        while let Some((before, after)) = split(rest, &BLOCK) {
            let (block, after) = split(after, &BLOCK_END).unwrap_or((after, ""));
            match member_name(before) {
                Some(name) => named(name).for_each(|item| findings.add_block(docs, item, block)),
                None if rest.len() == html.len() => findings.add_block(docs, self.item, block),
                None => {}
            }
            self.mentions_in(block, docs, names, &mut in_block);
            in_block.sort_unstable();
            in_block.dedup();
            mentions.append(&mut in_block);
            rest = after;
        }
        if self.path.ends_with("index.html") {
            for (name, summary) in listed_items(html) {
                named(name).for_each(|item| findings.complete_summary(docs, item, summary));
            }
        }
        mentions.sort_unstable();
        let weighed = mentions
            .chunk_by(Mention::eq)
            .map(|same| (same[0], self.weight(docs, same[0], same.len())));
        findings.mentions.extend(weighed);
    }

    /// In quarters of an ordinary mention. An overview points at what matters, whereas every page
    /// speaks of its own members. Docs that a macro stamps out repeat themselves, so further
    /// blocks of one page count for less and less.
    fn weight(&self, docs: &Docs, mention: Mention, blocks: usize) -> u32 {
        let own = &docs.items[self.item];
        let of_one: u32 = match (own.kind, mention) {
            (Kind::Crate, _) => 40,
            (Kind::Module, _) => 8,
            (_, Mention::Qualified(qualifier, _)) if qualifier == own.name => 2,
            _ => 4,
        };
        (of_one * of_one).saturating_mul(blocks as u32).isqrt()
    }

    fn own_part<'a>(&self, buffer: &'a mut Vec<u8>) -> &'a str {
        buffer.clear();
        let Ok(mut file) = files::open(&self.path) else { return "" };
        let mut searched = 0;
        while buffer.len() < limits::PAGE_PROSE_SIZE
            && (&mut file).take(CHUNK).read_to_end(buffer).is_ok_and(|count| count > 0)
        {
            let mut headings = HEADING
                .find_iter(&buffer[searched..])
                .map(|at| searched + at + HEADING.needle().len());
            let is_borrowed = |&id: &usize| {
                BORROWED_SECTIONS.iter().any(|section| buffer[id..].starts_with(section.as_bytes()))
            };
            if let Some(end) = headings.find(is_borrowed) {
                buffer.truncate(end);
                break;
            }
            searched = buffer.len().saturating_sub(32);
        }
        // The limit may fall within a character.
        str::from_utf8(buffer)
            .or_else(|error| str::from_utf8(&buffer[..error.valid_up_to()]))
            .unwrap_or_default()
    }

    fn mentions_in(
        &self,
        block: &str,
        docs: &Docs,
        names: &Names<'_>,
        mentions: &mut Vec<Mention>,
    ) {
        let (folder, own_name) =
            (last_segment(&docs.strings[self.module]), docs.items[self.item].name);
        for at in LINK.find_iter(block.as_bytes()) {
            let link = up_to(&block[at + LINK.needle().len()..], "\"");
            let target = link_target(link, folder, &docs.strings[own_name]);
            mentions.extend(target.and_then(|(qualifier, name)| names.qualified(qualifier, name)));
        }
        let mut rest = block;
        while let Some((code, after)) =
            split(rest, &EXAMPLE).and_then(|(_, from_code)| split(from_code, &EXAMPLE_END))
        {
            examples::mentions_in(code, own_name, names, mentions);
            rest = after;
        }
    }
}

fn split<'a>(text: &'a str, at: &Finder<'_>) -> Option<(&'a str, &'a str)> {
    at.find(text.as_bytes()).map(|start| (&text[..start], &text[start + at.needle().len()..]))
}

fn up_to<'a>(text: &'a str, end: &str) -> &'a str {
    let found = memchr::memchr_iter(end.as_bytes()[0], text.as_bytes())
        .find(|&at| text[at..].starts_with(end));
    &text[..found.unwrap_or(text.len())]
}

/// The name in the last anchor, such as `method.push-1`, before a block of docs.
fn member_name(before: &str) -> Option<&str> {
    let anchor = up_to(&before[before.rfind(" id=\"")? + 5..], "\"");
    Some(up_to(anchor.rsplit_once('.')?.1, "-"))
}

/// The name and the summary of each item that a module's page lists.
fn listed_items(html: &str) -> impl Iterator<Item = (&str, &str)> {
    LISTED.find_iter(html.as_bytes()).filter_map(|at| {
        let entry = &html[at..html.floor_char_boundary(at + 8 * LONGEST_SUMMARY)];
        let (tag, rest) = entry.split_once('>')?;
        let name = last_segment(tag.strip_suffix('"')?.rsplit('"').next()?);
        let ends =
            [("</dt><dd>", "</dd>"), ("</div><div class=\"desc docblock-short\">", "</div>")];
        let after_name = &rest[memchr::memmem::find(rest.as_bytes(), b"</d")?..];
        ends.into_iter()
            .find_map(|(start, end)| Some((name, up_to(after_name.strip_prefix(start)?, end))))
    })
}

/// What a link leads to, as the last two segments of its path.
fn link_target<'a>(link: &'a str, folder: &'a str, page: &'a str) -> Option<(&'a str, &'a str)> {
    let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
    let mut backwards = path.rsplit('/');
    let file = backwards.next().filter(|_| !path.contains(':'))?;
    let mut folders = backwards.filter(|&name| name != "..");
    let (qualifier, name) = match file.split('.').nth(1) {
        None => ("", page),
        Some("html") => {
            folders.next().map(|module| (folders.next().unwrap_or_default(), module))?
        }
        Some(name) => (folders.next().unwrap_or(folder), name),
    };
    match anchor.split_once('.') {
        Some((_, member)) => Some((name, up_to(member, "-"))),
        None => (!file.is_empty()).then_some((qualifier, name)),
    }
}

/// The paragraph as a summary, if it is the one that `cut` is the start of.
fn continuation(cut: &str, paragraph: &str) -> Option<String> {
    let mut whole = summary::from_html(paragraph).into_owned();
    let is_letter = |letter: &char| letter.is_alphanumeric();
    let mut letters = whole.chars().filter(is_letter);
    if !cut.chars().filter(is_letter).all(|letter| letters.next() == Some(letter)) {
        return None;
    }
    if whole.len() > LONGEST_SUMMARY {
        let room = whole.floor_char_boundary(LONGEST_SUMMARY);
        let end = whole[..room].rfind(' ').unwrap_or(room);
        summary::truncate(&mut whole, end);
        whole.push('…');
    }
    Some(whole)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_name_their_target_and_what_holds_it() {
        let target = |link| link_target(link, "vec", "Vec");
        assert_eq!(target("../fs/fn.read.html"), Some(("fs", "read")));
        assert_eq!(target("struct.Drain.html"), Some(("vec", "Drain")));
        assert_eq!(target("../primitive.str.html#method.len"), Some(("str", "len")));
        assert_eq!(target("#method.push-1"), Some(("Vec", "push")));
        assert_eq!(target("../sync/mpsc/index.html"), Some(("sync", "mpsc")));
        assert_eq!(target("#examples"), None);
        assert_eq!(target("https://example.org/fn.read.html"), None);
    }

    #[test]
    fn only_the_same_paragraph_completes_a_summary() {
        assert_eq!(
            continuation("Feeds the …", "Feeds the <code>Otter</code>.").as_deref(),
            Some("Feeds the \u{1}Otter\u{1}.")
        );
        assert_eq!(continuation("Feeds the …", "Washes the otter."), None);
        assert!(
            continuation("word …", &"word ".repeat(200))
                .is_some_and(|long| long.len() < 410 && long.ends_with('…'))
        );
    }
}
