//! Picks the current entry of a crate. From 1.82 to 1.90, each run of rustdoc that changes a crate
//! adds an entry and keeps the old ones, sorted by their text and not by age.
//!
//! Descriptions and pages are always those of the last run, so the entry that fits them best wins.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::columns::Columns;
use super::dictionary::Numbering;
use super::items;
use super::shards::Shards;
use crate::base::files;
use crate::base::text::identifiers;
use crate::formats::builder::Builder;
use crate::formats::rustdoc::declared::named_types;
use crate::formats::rustdoc::markup::sections::Landmark;
use crate::formats::rustdoc::page_path::{self, MODULE_FILE, PagePath};
use crate::model::{Docs, Entry, Kind};

/// Disputed claims that are checked against the pages. A few are enough to tell entries apart.
const MOST_CLAIMS: usize = 2000;
const PATH_LENGTH: usize = 512;
const PAGE_SIZE: u64 = 4 << 20;

pub(super) fn newest_run<'a, 'b>(
    runs: &[&'a Columns<'b>],
    name: &str,
    numbering: Numbering,
    shards: &Shards,
    root: &Path,
) -> &'a Columns<'b> {
    let last = runs[runs.len() - 1];
    if runs.len() == 1 {
        return last;
    }
    let mut fitting: Vec<_> =
        runs.iter().copied().filter(|run| shards.summaries(run).is_ok()).collect();
    if fitting.is_empty() {
        fitting = runs.to_vec();
    }
    // Claims are kept as hashes, and only the disputed ones are made a second time.
    let hasher = foldhash::fast::RandomState::default();
    let mut claims = Vec::new();
    let mut supporters = HashMap::<u64, usize>::default();
    for run in &fitting {
        let mut hashes = HashSet::default();
        each_claim(run, name, numbering, &mut |claim| _ = hashes.insert(hasher.hash_one(claim)));
        for &hash in &hashes {
            *supporters.entry(hash).or_default() += 1;
        }
        claims.push(hashes);
    }
    let mut disputed = BTreeSet::new();
    for run in &fitting {
        each_claim(run, name, numbering, &mut |claim| {
            if supporters[&hasher.hash_one(&claim)] < fitting.len() && disputed.len() < MOST_CLAIMS
            {
                disputed.insert(claim);
            }
        });
    }
    let mut verdicts = HashMap::default();
    for on_one_page in Vec::from_iter(disputed).chunk_by(|a, b| a.page == b.page) {
        let page = files::read_head(&root.join(&on_one_page[0].page), PAGE_SIZE);
        if page_path::is_taken_by_namesake(&on_one_page[0].page, &page) {
            continue;
        }
        verdicts.extend(
            on_one_page.iter().map(|claim| (hasher.hash_one(claim), claim.holds_on(&page))),
        );
    }
    let score = |claims: &HashSet<u64>| {
        let count =
            |verdict| claims.iter().filter(|claim| verdicts.get(claim) == Some(&verdict)).count();
        (Reverse(count(false)), count(true))
    };
    fitting
        .into_iter()
        .zip(&claims)
        .max_by_key(|(_, claims)| score(claims))
        .map_or(last, |(run, _)| run)
}

/// Something that an entry says about an item, and that the item's page can bear out.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Claim {
    page: String,
    start: Landmark,
    /// A type in the declaration, or nothing if the claim is that the item exists.
    mentions: String,
    deprecated: bool,
}

impl Claim {
    fn holds_on(&self, page: &str) -> bool {
        if self.deprecated {
            return self.start.is_deprecated_on(page);
        }
        let Some(declaration) = self.start.declaration_on(page) else { return false };
        self.mentions.is_empty() || identifiers(declaration).any(|word| word == self.mentions)
    }
}

fn each_claim(run: &Columns, name: &str, numbering: Numbering, take: &mut dyn FnMut(Claim)) {
    let mut builder = Builder::default();
    // A damaged entry claims nothing. If it wins all the same, reading it will say what is wrong.
    let _ = items::add_crate(name, run, numbering, &[], &mut builder);
    let docs = builder.docs();
    let could_have_page = |item: &&Entry| {
        let PagePath { name, module, parent, .. } = PagePath::of(item, docs);
        item.kind != Kind::Crate
            && name.len() + module.len() + parent.map_or(0, |(_, name)| name.len()) < PATH_LENGTH
    };
    for item in docs.items.iter().filter(could_have_page) {
        let (page, start) = place_of(item, docs);
        let claim = |mentions: &str, deprecated| Claim {
            page: page.clone(),
            start: start.clone(),
            mentions: mentions.to_owned(),
            deprecated,
        };
        take(claim("", false));
        if item.deprecated {
            take(claim("", true));
        }
        if let Some(listed) = listing_of(item, &page) {
            take(listed);
        }
        for name in named_types(item, docs) {
            take(claim(name, false));
        }
    }
}

/// That an item's module links to it. Without cargo, the page of a removed item stays.
fn listing_of(item: &Entry, page: &str) -> Option<Claim> {
    let (folder, file) = page
        .rsplit_once('/')
        .filter(|(_, file)| item.rust.parent.is_none() && *file != MODULE_FILE)?;
    Some(Claim {
        page: page_path::module_page(folder),
        start: Landmark::link_to(file),
        mentions: String::new(),
        deprecated: false,
    })
}

/// An item's file, and where its part of the file starts.
fn place_of(item: &Entry, docs: &Docs) -> (String, Landmark) {
    let link = PagePath::of(item, docs).link();
    match link.split_once('#') {
        Some((file, anchor)) => (file.to_owned(), Landmark::member(anchor)),
        None if item.kind == Kind::Module => (link, Landmark::content()),
        None => (link, Landmark::declaration()),
    }
}
