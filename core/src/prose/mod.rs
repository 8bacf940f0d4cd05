//! What a bundle's pages add to its index: the whole of the summaries that rustdoc cuts short, and
//! how often the authors' own links and examples refer to each item.
//!
//! Only the pages of modules, types and traits are read, and only up to their trait impls. A page
//! that is missing or odd just adds nothing.

mod examples;
mod page;
mod tally;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::{HashMap, HashSet};

use self::page::{Findings, Page};
use self::tally::Names;
use crate::Kind;
use crate::model::{self, Docs, Item, Role, Text};
use crate::source::{OnProgress, Progress};
use crate::text::join_path;

const MOST_THREADS: usize = 4;

pub(crate) fn enrich(docs: &mut Docs, progress: OnProgress) {
    let Some(root) = &docs.pages else { return };
    let pages = pages_worth_reading(docs, root);
    if pages.is_empty() {
        return;
    }
    let names = Names::new(docs);
    let next = AtomicUsize::new(0);
    let work = || {
        let (mut findings, mut buffer) = (Findings::default(), Vec::new());
        while let at = next.fetch_add(1, Ordering::Relaxed)
            && let Some(page) = pages.get(at)
        {
            if at.is_multiple_of(256) {
                progress(Progress {
                    stage: "Reading pages",
                    done: at as u64,
                    total: pages.len() as u64,
                });
            }
            page.read(docs, &names, &mut buffer, &mut findings);
        }
        findings
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let findings: Vec<Findings> = std::thread::scope(|scope| {
        let others: Vec<_> = (1..threads).map(|_| scope.spawn(work)).collect();
        let own = work();
        let joined = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        joined.chain([own]).collect()
    });

    let mentions = names.mentions_of_items(findings.iter().flat_map(|found| &found.mentions));
    docs.items.iter_mut().zip(mentions).for_each(|(item, mentions)| item.mentions = mentions);
    for (item, summary) in findings.into_iter().flat_map(|found| found.summaries) {
        docs.items[item].summary = docs.strings.intern(&summary);
    }
}

/// The pages that hold the docs of something. Those of indirect dependencies, and of the crates
/// that `std` repeats, would take long to read and are seldom wanted.
fn pages_worth_reading(docs: &Docs, root: &Path) -> Vec<Page> {
    let has_std = docs.crates.iter().any(|krate| krate.name == "std");
    let is_read = |item: &Item| {
        let krate = &docs.crates[item.krate as usize];
        krate.role != Role::Indirect
            && !(has_std && matches!(krate.name.as_str(), "core" | "alloc"))
    };
    let mut documented = HashSet::default();
    let mut cut_short = HashMap::<(Text, Text), Vec<usize>>::default();
    for (at, item) in docs.items.iter().enumerate() {
        if !item.summary.is_empty() && item.implements.is_none() && is_read(item) {
            let holder = (
                item.module,
                item.parent.map_or(Text::EMPTY, |parent| docs.types[parent.0 as usize].name),
            );
            documented.insert(holder);
            if docs.strings[item.summary].ends_with('…') {
                cut_short.entry(holder).or_default().push(at);
            }
        }
    }
    let page = |item: &Item| {
        let (module, name) = (&docs.strings[item.module], &docs.strings[item.name]);
        let holder = match item.kind {
            Kind::Module | Kind::Crate if (item.kind == Kind::Crate) == module.is_empty() => {
                (docs.strings.find(&join_path(module, name))?, Text::EMPTY)
            }
            Kind::Struct | Kind::Enum | Kind::Union | Kind::Trait | Kind::Primitive => {
                (item.module, item.name)
            }
            _ => return None,
        };
        let path = root.join(model::Page::of(item, docs).link());
        let cut_short = cut_short.remove(&holder).unwrap_or_default();
        documented.contains(&holder).then_some(Page {
            path,
            name: item.name,
            module: holder.0,
            cut_short,
        })
    };
    docs.items
        .iter()
        .filter(|item| item.parent.is_none() && !item.unstable && is_read(item))
        .filter_map(page)
        .collect()
}
