//! The cargo features that items need, from the badges on their pages.
//!
//! Only docs that were built for it have badges, so only the crates in which one has been seen
//! get their pages read whole.

pub(super) mod sentence;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::markup::badges::PageBadges;
use super::page_path::PagePath;
use crate::base::{files, limits, pool};
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::model::{Docs, Kind, gate};

pub(super) fn read(builder: &mut Builder, crates: &HashSet<u32>) -> Decoded<()> {
    let docs = builder.docs();
    let Some(root) = docs.pages.as_deref().filter(|_| !crates.is_empty()) else { return Ok(()) };
    let bytes_read = AtomicUsize::new(0);
    let read_page = |(page, items): &(String, Vec<usize>)| {
        if bytes_read.load(Ordering::Relaxed) >= limits::PROSE_SIZE {
            return Vec::new();
        }
        let html = start_of(root, page);
        bytes_read.fetch_add(html.len(), Ordering::Relaxed);
        gates_on(&html, items, docs)
    };
    let pages = items_by_page(docs, crates);
    let gates: Vec<_> = pool::install(|| pages.par_iter().flat_map_iter(read_page).collect());
    for (item, gate) in gates {
        builder.items_mut()[item].rust.gate = builder.intern(&gate)?;
    }
    Ok(())
}

fn start_of(root: &Path, page: &str) -> String {
    files::read_head(&root.join(page), limits::PAGE_PROSE_SIZE as u64)
}

/// In an order that does not change from run to run.
fn items_by_page(docs: &Docs, crates: &HashSet<u32>) -> Vec<(String, Vec<usize>)> {
    let mut pages = HashMap::<String, Vec<usize>>::default();
    for (at, item) in docs.items.iter().enumerate() {
        if crates.contains(&item.krate) && !item.lacks_page && item.kind != Kind::Import {
            let mut page = String::new();
            PagePath::of(item, docs).write_file(&mut page);
            pages.entry(page).or_default().push(at);
        }
    }
    let mut pages = Vec::from_iter(pages);
    pages.sort_unstable();
    pages
}

fn gates_on(html: &str, items: &[usize], docs: &Docs) -> Vec<(usize, String)> {
    let badges = PageBadges::of(html);
    let mut gates = Vec::new();
    for &at in items {
        let item = &docs.items[at];
        let PagePath { kind, name, parent, .. } = PagePath::of(item, docs);
        let member = match parent {
            None => None,
            Some(_) if item.rust.is_blanket => None,
            Some((Kind::Variant, variant)) => Some((Kind::Variant, variant)),
            Some(_) => Some((kind, name)),
        };
        let sentences = badges.on(member, &docs.strings[item.rust.impl_key]);
        let choices: gate::Choices = sentences.flat_map(sentence::choices).collect();
        if !choices.is_empty() {
            gates.push((at, gate::write(&choices)));
        }
    }
    gates
}
