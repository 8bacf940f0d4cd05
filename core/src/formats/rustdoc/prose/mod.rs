//! What a bundle's pages add to its index: the summaries as their authors wrote them, the
//! sentences that follow them, how often the authors' own links and examples refer to each item,
//! and the features that it needs.
//!
//! A page is mostly read only up to its trait impls. One that is missing or odd adds nothing.

mod examples;
mod findings;
mod mentions;
pub(super) mod passages;
mod reading_list;
mod summaries;
mod tally;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use self::findings::{Findings, PageFile};
use self::tally::Names;
use super::gates;
use crate::base::progress::{OnProgress, Progress};
use crate::base::{limits, pool};
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;

pub(super) fn enrich(builder: &mut Builder, progress: OnProgress) {
    let docs = builder.docs();
    let Some(root) = &docs.pages else { return };
    let (pages, names) = pool::join(|| reading_list::of(docs, root), || Names::new(docs));
    let bytes_read = AtomicUsize::new(0);
    let pages_read = AtomicUsize::new(0);
    let read = |mut findings: Findings, page: &PageFile| {
        let done = pages_read.fetch_add(1, Ordering::Relaxed) as u64;
        if done.is_multiple_of(256) {
            progress(Progress { stage: "Reading pages", done, total: pages.len() as u64 });
        }
        if bytes_read.load(Ordering::Relaxed) < limits::PROSE_SIZE {
            bytes_read.fetch_add(page.read(docs, &names, &mut findings), Ordering::Relaxed);
        }
        findings
    };
    let findings: Vec<Findings> =
        pool::install(|| pages.par_iter().fold(Findings::default, read).collect());

    let mentions = names.mentions_of_items(findings.iter().flat_map(|found| &found.mentions));
    for (item, mentions) in builder.items_mut().iter_mut().zip(mentions) {
        item.mentions = mentions;
    }
    // Past the limit on text, the remaining items keep what the index says of them.
    let with_badges = findings.iter().flat_map(|found| &found.crates_with_badges);
    let with_badges = with_badges.copied().collect();
    let _ = add_text(findings, builder).and_then(|()| gates::read(builder, &with_badges));
}

fn add_text(findings: Vec<Findings>, builder: &mut Builder) -> Decoded<()> {
    // An item's own page knows better than its module's, so it comes last.
    let listed = findings.iter().flat_map(|found| &found.listed_summaries);
    for (item, summary) in listed.chain(findings.iter().flat_map(|found| &found.summaries)) {
        builder.items_mut()[*item].summary = builder.intern(summary)?;
    }
    for found in findings {
        for (item, prose) in found.further_prose {
            builder.add_prose(item, prose)?;
        }
    }
    Ok(())
}
