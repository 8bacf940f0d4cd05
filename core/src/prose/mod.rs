//! What a bundle's pages add to its index: the whole of the summaries that rustdoc cuts short, the
//! sentences that follow them, and how often the authors' own links and examples refer to each
//! item.
//!
//! A page is read only up to its trait impls. One that is missing or odd just adds nothing.

mod examples;
mod page;
mod tally;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::{HashMap, HashSet};

use self::page::{Findings, PageFile};
use self::tally::Names;
use crate::model::{self, Docs, Item, Role, Text};
use crate::progress::{OnProgress, Progress};
use crate::text::join_path;
use crate::{Kind, limits, parallel};

/// A module of more items than this is generated, and its functions' pages are not worth their
/// number.
const CROWD: usize = 300;

pub(crate) fn enrich(docs: &mut Docs, progress: OnProgress) {
    let Some(root) = &docs.pages else { return };
    let (pages, names) = parallel::both(|| pages_worth_reading(docs, root), || Names::new(docs));
    let bytes_read = AtomicUsize::new(0);
    let findings = parallel::share(&pages, |findings: &mut Findings, at, page| {
        if at.is_multiple_of(256) {
            progress(Progress {
                stage: "Reading pages",
                done: at as u64,
                total: pages.len() as u64,
            });
        }
        if bytes_read.load(Ordering::Relaxed) < limits::PROSE_SIZE {
            bytes_read.fetch_add(page.read(docs, &names, findings), Ordering::Relaxed);
        }
    });

    let mentions = names.mentions_of_items(findings.iter().flat_map(|found| &found.mentions));
    docs.items.iter_mut().zip(mentions).for_each(|(item, mentions)| item.mentions = mentions);
    for found in findings {
        docs.further_prose.extend(found.further_prose);
        for (item, summary) in found.summaries {
            docs.items[item].summary = docs.strings.intern(&summary);
        }
    }
}

/// The pages that hold the docs of something. Those of indirect dependencies, and of the crates
/// that `std` repeats, would take long to read and are seldom wanted.
fn pages_worth_reading(docs: &Docs, root: &Path) -> Vec<PageFile> {
    let has_std = docs.crates.iter().any(|krate| krate.name == "std");
    let is_read = |item: &Item| {
        let krate = &docs.crates[item.krate as usize];
        krate.role != Role::Indirect && !(has_std && model::is_behind_std(&krate.name))
    };
    let mut documented = HashMap::<(Text, Text), Vec<usize>>::default();
    for (at, item) in docs.items.iter().enumerate() {
        if !item.summary.is_empty() && item.implements.is_none() && is_read(item) {
            let parent = docs.parent_name(item);
            documented.entry((item.module, parent)).or_default().push(at);
        }
    }
    let mut claimed = HashSet::default();
    let page = |(at, item): (usize, &Item)| {
        let (module, name) = (&docs.strings[item.module], &docs.strings[item.name]);
        let is_crowded =
            || documented.get(&(item.module, Text::EMPTY)).is_some_and(|all| all.len() > CROWD);
        let holder = match item.kind {
            Kind::Module | Kind::Crate if (item.kind == Kind::Crate) == module.is_empty() => {
                (docs.strings.find(&join_path(module, name))?, Text::EMPTY)
            }
            Kind::Struct | Kind::Enum | Kind::Union | Kind::Trait | Kind::Primitive => {
                (item.module, item.name)
            }
            Kind::Function | Kind::Macro if !is_crowded() => (item.module, item.name),
            _ => return None,
        };
        let members =
            documented.get(&holder).filter(|_| claimed.insert(holder)).cloned().unwrap_or_default();
        (!members.is_empty() || !item.summary.is_empty()).then(|| PageFile {
            path: root.join(model::Page::of(item, docs).link()),
            item: at,
            module: holder.0,
            members,
        })
    };
    let owners =
        docs.items.iter().enumerate().filter(|(_, item)| item.parent.is_none() && !item.unstable);
    owners.filter(|(_, item)| is_read(item)).filter_map(page).collect()
}
