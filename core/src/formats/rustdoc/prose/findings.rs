//! What one page adds to the items that it documents.

use std::io::Read;
use std::path::PathBuf;

use foldhash::HashMap;

use super::mentions::PageMentions;
use super::summaries;
use super::tally::{Mention, Names};
use crate::base::{files, limits};
use crate::formats::rustdoc::markup::doc_blocks::{self, DocBlock, Owner};
use crate::formats::rustdoc::markup::{badges, fragment, module_page, opening};
use crate::formats::rustdoc::page_path::PagePath;
use crate::model::{Docs, Entry, Kind, StrId};

const CHUNK: u64 = 32 << 10;
/// Bytes after the summary whose words are searched too.
const FURTHER_HTML: usize = 700;

pub(super) struct PageFile {
    pub path: PathBuf,
    /// The item that it is about.
    pub item: usize,
    /// The module whose folder holds it.
    pub module: StrId,
    /// The documented items that it lists or describes.
    pub members: Vec<usize>,
    /// Whether its mentions and further prose count. Else it is read only to correct summaries.
    pub is_for_prose: bool,
}

#[derive(Default)]
pub(super) struct Findings {
    /// Each with its weight.
    pub mentions: Vec<(Mention, u32)>,
    pub summaries: Vec<(usize, String)>,
    pub listed_summaries: Vec<(usize, String)>,
    pub further_prose: Vec<(u32, String)>,
    /// Those with a page that names a cargo feature.
    pub crates_with_badges: Vec<u32>,
    buffer: Vec<u8>,
}

/// The kind and name of a member, and for a variant's field that variant.
pub(super) type MemberKey<'a> = (Kind, &'a str, Option<&'a str>);

impl PageFile {
    /// Returns the number of bytes read.
    pub fn read(&self, docs: &Docs, names: &Names<'_>, findings: &mut Findings) -> usize {
        // Its file may be there and hold the docs of a namesake.
        if docs.items[self.item].lacks_page {
            return 0;
        }
        let mut buffer = std::mem::take(&mut findings.buffer);
        let has_impls = self.members.iter().any(|&at| docs.items[at].rust.implements.is_some());
        let html = self.text(has_impls, &mut buffer);
        self.read_blocks(html, docs, names, findings);
        if matches!(docs.items[self.item].kind, Kind::Module | Kind::Crate) {
            self.read_listing(html, docs, findings);
        }
        let krate = docs.items[self.item].krate;
        if findings.crates_with_badges.last() != Some(&krate) && badges::names_feature(html) {
            findings.crates_with_badges.push(krate);
        }
        findings.buffer = buffer;
        findings.buffer.len()
    }

    fn read_blocks(&self, html: &str, docs: &Docs, names: &Names<'_>, findings: &mut Findings) {
        let mut mentions = PageMentions::new(self, docs, names);
        let own_size = doc_blocks::end_of_own_docs(html.as_bytes()).unwrap_or(html.len());
        let mut of_members = HashMap::<MemberKey, Vec<DocBlock>>::default();
        for block in doc_blocks::of_page(html) {
            if self.is_for_prose && block.start < own_size {
                mentions.add_block(&block);
            }
            match &block.owner {
                Owner::Page => self.add_block(self.item, &block, docs, findings),
                Owner::Member(member) => {
                    let key = (member.kind, member.name, member.variant);
                    of_members.entry(key).or_default().push(block);
                }
                Owner::Other => {}
            }
        }
        mentions.weigh_into(&mut findings.mentions);
        for (key, items) in self.members_by_key(docs) {
            let Some(blocks) = of_members.get(&key) else { continue };
            for item in items.into_iter().take(limits::NAMESAKES) {
                if let Some(block) = block_of(&docs.items[item], blocks, docs) {
                    self.add_block(item, block, docs, findings);
                }
            }
        }
    }

    fn add_block(&self, at: usize, block: &DocBlock, docs: &Docs, findings: &mut Findings) {
        let item = &docs.items[at];
        if let Some(summary) = summaries::corrected(&docs.strings[item.summary], block.html) {
            findings.summaries.push((at, summary));
        }
        if self.is_for_prose
            && !item.unstable
            && let Some(html) = block.further_paragraphs(FURTHER_HTML)
        {
            findings.further_prose.push((at as u32, fragment::from_html(html).into_owned()));
        }
    }

    fn read_listing(&self, html: &str, docs: &Docs, findings: &mut Findings) {
        let members = self.members_by_key(docs);
        for (kind, name, listed) in module_page::listed_items(html) {
            for &item in
                members.get(&(kind, name, None)).into_iter().flatten().take(limits::NAMESAKES)
            {
                let whole =
                    summaries::from_listing(&docs.strings[docs.items[item].summary], listed);
                findings.listed_summaries.extend(whole.map(|whole| (item, whole)));
            }
        }
    }

    fn members_by_key<'a>(&self, docs: &'a Docs) -> HashMap<MemberKey<'a>, Vec<usize>> {
        let mut members = HashMap::<MemberKey, Vec<usize>>::default();
        for &item in &self.members {
            let PagePath { kind, name, parent, .. } = PagePath::of(&docs.items[item], docs);
            let variant = parent.filter(|(kind, _)| *kind == Kind::Variant).map(|(_, name)| name);
            members.entry((kind, name, variant)).or_default().push(item);
        }
        members
    }

    /// Reads the page only as far as it holds docs of its own, unless its trait impls are wanted.
    fn text<'a>(&self, with_impls: bool, buffer: &'a mut Vec<u8>) -> &'a str {
        buffer.clear();
        let Ok(mut file) = files::open(&self.path) else { return "" };
        let mut searched = 0;
        while buffer.len() < limits::PAGE_PROSE_SIZE
            && (&mut file).take(CHUNK).read_to_end(buffer).is_ok_and(|count| count > 0)
        {
            if !with_impls && let Some(end) = doc_blocks::end_of_own_docs(&buffer[searched..]) {
                buffer.truncate(searched + end);
                break;
            }
            searched = buffer.len().saturating_sub(doc_blocks::OVERLAP);
        }
        // The limit may fall within a character.
        str::from_utf8(buffer)
            .or_else(|error| str::from_utf8(&buffer[..error.valid_up_to()]))
            .unwrap_or_default()
    }
}

/// Of the blocks of a member and its namesakes, its own. Where neither its impl nor its summary
/// tells which that is, it has none.
fn block_of<'a, 'b>(
    item: &Entry,
    blocks: &'a [DocBlock<'b>],
    docs: &Docs,
) -> Option<&'a DocBlock<'b>> {
    let (key, summary) = (&docs.strings[item.rust.impl_key], &docs.strings[item.summary]);
    let in_its_impl = blocks.iter().filter(|block| block.is_in_impl(key)).take(limits::NAMESAKES);
    let mut fitting = in_its_impl.filter(|block| summaries::is_borne_out(summary, block.html));
    let first = fitting.next()?;
    let agrees = |other: &DocBlock| opening::summary(other.html) == opening::summary(first.html);
    fitting.all(agrees).then_some(first)
}
