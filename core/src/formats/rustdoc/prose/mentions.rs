//! What the links and examples of one page refer to, and how much that counts.

use super::examples;
use super::findings::PageFile;
use super::tally::{Mention, Names};
use crate::base::text::last_segment;
use crate::formats::rustdoc::markup::doc_blocks::DocBlock;
use crate::formats::rustdoc::page_path::link_target;
use crate::model::{Docs, Entry, Kind};
use crate::weights::mention;

pub(super) struct PageMentions<'a> {
    names: &'a Names<'a>,
    /// The item that the page is about, and its name.
    item: &'a Entry,
    name: &'a str,
    /// The name of the module whose folder holds the page.
    folder: &'a str,
    /// Each mention once for each block that has it.
    found: Vec<Mention>,
    in_block: Vec<Mention>,
}

impl<'a> PageMentions<'a> {
    pub fn new(page: &PageFile, docs: &'a Docs, names: &'a Names<'a>) -> Self {
        let item = &docs.items[page.item];
        let folder = last_segment(&docs.strings[page.module]);
        Self {
            names,
            item,
            name: &docs.strings[item.name],
            folder,
            found: Vec::new(),
            in_block: Vec::new(),
        }
    }

    pub fn add_block(&mut self, block: &DocBlock) {
        for link in block.links() {
            if let Some((qualifier, name)) = link_target(link, self.folder, self.name) {
                self.in_block.extend(self.names.qualified(qualifier, name));
            }
        }
        for example in block.examples() {
            examples::mentions_in(example, self.item.name, self.names, &mut self.in_block);
        }
        self.in_block.sort_unstable();
        self.in_block.dedup();
        self.found.append(&mut self.in_block);
    }

    pub fn weigh_into(mut self, weighed: &mut Vec<(Mention, u32)>) {
        self.found.sort_unstable();
        for same in self.found.chunk_by(Mention::eq) {
            let of_one = match (self.item.kind, same[0]) {
                (Kind::Crate, _) => mention::ON_CRATE_PAGE,
                (Kind::Module, _) => mention::ON_MODULE_PAGE,
                (_, Mention::Qualified(qualifier, _)) if qualifier == self.item.name => {
                    mention::OF_OWN_MEMBER
                }
                _ => mention::ORDINARY,
            };
            weighed.push((same[0], mention::for_blocks(of_one, same.len())));
        }
    }
}
