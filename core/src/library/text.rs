//! Builds a bundle's text index from the passages that its family reads, page by page.

use std::hash::Hash;

use rayon::prelude::*;
use xxhash_rust::xxh3::Xxh3;

use super::Bundle;
use super::hit::link;
use super::matched::Match;
use crate::base::limits;
use crate::base::progress::{OnProgress, Progress};
use crate::base::text::clean;
use crate::formats::Previewed;
use crate::index::{BundleIdx, ItemIdx, TextBuilder, TextIndex};
use crate::model::Passage;

/// So many pages are read at a time, so that little text exists beside the index.
const PAGES_AT_ONCE: usize = 64;

/// An item with the page that it is on.
type Placed = (String, ItemIdx);

/// What a cached text index must have been built for. It names items by their positions.
pub(super) fn stamp(bundle: &Bundle) -> u64 {
    let keys = bundle.index().keys();
    let mut hasher = Xxh3::with_seed(bundle.stamp());
    hasher.update(bytemuck::cast_slice(keys.slice(keys.positions())));
    bundle.index().catalog.page_times.hash(&mut hasher);
    hasher.digest()
}

/// It must run in the pool.
pub(super) fn build(bundle: &Bundle, progress: OnProgress) -> TextIndex {
    let index = bundle.index();
    let mut placed: Vec<Placed> = Vec::new();
    let mut builder = TextBuilder::new(index);
    let mut details_size = 0;
    for item in TextBuilder::documented(index) {
        // Any number of entries may share their details, and each would get a copy.
        details_size += index.texts().get(index.extra(item).details).len();
        if details_size > limits::WHOLE_TEXT_SIZE || index.extra(item).lacks_page() {
            builder.add(item, &[]);
        } else {
            placed.push((link::file_of(bundle, item), item));
        }
    }
    placed.sort_unstable();
    let pages: Vec<&[Placed]> = placed.chunk_by(|one, other| one.0 == other.0).collect();
    let mut done = 0;
    for batch in pages.chunks(PAGES_AT_ONCE) {
        progress(Progress { stage: "Indexing the text", done, total: placed.len() as u64 });
        let has_room = !builder.is_full();
        let read = |page: &&[Placed]| if has_room { passages_on(page, bundle) } else { Vec::new() };
        let passages: Vec<_> = batch.par_iter().map(read).collect();
        for (page, passages) in batch.iter().zip(passages) {
            for (at, &(_, item)) in page.iter().enumerate() {
                builder.add(item, passages.get(at).map_or(&[], Vec::as_slice));
            }
            done += page.len() as u64;
        }
    }
    drop(placed);
    builder.finish()
}

fn passages_on(page: &[Placed], bundle: &Bundle) -> Vec<Vec<Passage>> {
    let index = bundle.index();
    let describe = |&(_, item): &Placed| {
        let summary = clean::one_line(index.text(index.item_texts()[item].summary));
        (summary, link::anchor_of(bundle, &Match::plain(BundleIdx::default(), item)))
    };
    let described: Vec<_> = page.iter().map(describe).collect();
    let mut entries = Vec::with_capacity(page.len());
    for ((page, item), (summary, anchor)) in page.iter().zip(&described) {
        let item = *item;
        let (kind, extra) = (index.key(item).kind(), index.extra(item));
        entries.push(Previewed {
            kind,
            label: extra.label().map_or(kind.word(), |label| index.text(label.word)),
            name: index.name(item),
            path: index.path(item),
            crate_name: bundle.crate_of(item).name(),
            summary,
            signature: "",
            is_blanket: false,
            details: index.text(extra.details),
            contents: "",
            page,
            anchor: Some(anchor.as_str()).filter(|anchor| !anchor.is_empty()),
            pages: bundle.pages(),
            clippy: bundle.source().clippy(),
            shelf: bundle.shelf(),
        });
    }
    bundle.reader().passages(&entries)
}
