//! The whole text of items' docs: from the Markdown that JSON holds, or else from their page.

use std::io::Read;
use std::path::Path;

use foldhash::HashMap;

use super::findings::MemberKey;
use super::summaries;
use crate::base::{files, limits};
use crate::document::Anchors;
use crate::document::blocks::slug;
use crate::formats::Previewed;
use crate::formats::rustdoc::details::Details;
use crate::formats::rustdoc::markup::doc_blocks::{self, DocBlock, Owner};
use crate::formats::rustdoc::markup::{anchors, passages};
use crate::formats::rustdoc::preview;
use crate::model::{Kind, Passage};

pub(in crate::formats::rustdoc) fn read(items: &[Previewed]) -> Vec<Vec<Passage>> {
    let on_page = items.iter().find(|item| item.details.is_empty());
    let html = on_page.and_then(|item| read_page(&item.pages?.join(item.page))).unwrap_or_default();
    let mut blocks = Blocks::of(&html);
    let mut of_items = Vec::with_capacity(items.len());
    for item in items {
        of_items.push(match Details::decode(item.details) {
            Some(details) => of_markdown(&details, item),
            None => blocks.take(item).map(passages::of_block).unwrap_or_default(),
        });
    }
    of_items
}

fn read_page(path: &Path) -> Option<String> {
    let file = files::open(path).ok()?;
    let size = file.metadata().ok()?.len().min(limits::PAGE_PROSE_SIZE as u64);
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(size).read_to_end(&mut bytes).ok()?;
    Some(
        String::from_utf8(bytes).unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into()),
    )
}

fn of_markdown(details: &Details, item: &Previewed) -> Vec<Passage> {
    let mut passages = passages::of_block(&preview::html_of(details));
    // The ids of a member's headings depend on all that comes before it on its page.
    if item.anchor.is_none() {
        let mut ids = Anchors::default();
        for passage in passages.iter_mut().filter(|passage| !passage.heading.is_empty()) {
            passage.anchor = slug(&passage.heading);
            ids.claim(&mut passage.anchor);
        }
    }
    passages
}

/// The blocks of a page that no item has taken yet.
#[derive(Default)]
struct Blocks<'a> {
    own: Option<&'a str>,
    of_members: HashMap<MemberKey<'a>, Vec<DocBlock<'a>>>,
}

impl<'a> Blocks<'a> {
    fn of(html: &'a str) -> Self {
        let mut blocks = Self::default();
        for block in doc_blocks::of_page(html) {
            match &block.owner {
                Owner::Page => blocks.own = Some(block.html),
                Owner::Member(member) => {
                    let key = (member.kind, member.name, member.variant);
                    blocks.of_members.entry(key).or_default().push(block);
                }
                Owner::Other => {}
            }
        }
        blocks
    }

    fn take(&mut self, item: &'a Previewed<'_>) -> Option<&'a str> {
        let Some(anchor) = item.anchor else {
            // The page of a `pub extern crate` is that of another crate.
            let is_own = item.kind != Kind::Crate || item.path.is_empty();
            return self.own.take_if(|_| is_own);
        };
        let member = anchors::parse(anchor)?;
        let namesakes = self.of_members.get_mut(&(member.kind, member.name, member.variant))?;
        let is_alone = namesakes.len() == 1 && member.impl_key.is_none();
        let is_its_own = |block: &DocBlock| {
            is_alone
                || (block.is_in_impl(member.impl_key.unwrap_or_default())
                    && summaries::is_borne_out(item.summary, block.html))
        };
        let at = namesakes.iter().take(limits::NAMESAKES).position(is_its_own)?;
        Some(namesakes.remove(at).html)
    }
}
