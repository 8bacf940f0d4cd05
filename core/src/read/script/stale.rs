//! Picks the current entry of a crate. From 1.82 to 1.90, each run of rustdoc that changes a crate
//! adds an entry and keeps the old ones, sorted by their text and not by age.
//!
//! Descriptions and pages are always those of the last run, so the entry that fits them best wins.

use std::cmp::Reverse;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::columns::Columns;
use super::dictionary::Numbering;
use super::items;
use super::shards::Shards;
use crate::Kind;
use crate::model::{Docs, Head, Item, Page, Type};
use crate::read::builder::Builder;
use crate::source::files;

/// Entries differ in few items, and a handful of them decides.
const MOST_PAGES: usize = 500;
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
    let claims: Vec<_> = fitting.iter().map(|run| claims_of(run, name, numbering)).collect();
    let mut supporters: HashMap<&Claim, usize> = HashMap::default();
    for claim in claims.iter().flatten() {
        *supporters.entry(claim).or_default() += 1;
    }
    let mut disputed: Vec<_> = supporters
        .into_iter()
        .filter(|(_, count)| *count < claims.len())
        .map(|(claim, _)| claim)
        .collect();
    disputed.sort();
    let mut verdicts = HashMap::default();
    for on_one_page in disputed.chunk_by(|a, b| a.page == b.page).take(MOST_PAGES) {
        let page = files::read_head(&root.join(&on_one_page[0].page), PAGE_SIZE);
        verdicts.extend(
            on_one_page.iter().take(MOST_PAGES).map(|&claim| (claim, claim.holds_on(&page))),
        );
    }
    let score = |claims: &HashSet<Claim>| {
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
    /// The text that starts the item's declaration.
    start: String,
    /// A type in the declaration, or nothing if the claim is that the item exists.
    mentions: String,
    deprecated: bool,
}

impl Claim {
    fn holds_on(&self, page: &str) -> bool {
        let Some((_, rest)) = page.split_once(&self.start) else { return false };
        let until = |ends: &[&str]| {
            &rest[..ends.iter().filter_map(|end| rest.find(end)).min().unwrap_or(rest.len())]
        };
        if self.deprecated {
            return until(&["class=\"docblock\"", "<section id="]).contains("stab deprecated");
        }
        let mut words = until(&["</pre>", "</h4>", "</code>"])
            .split(|c: char| !unicode_ident::is_xid_continue(c));
        self.mentions.is_empty() || words.any(|word| word == self.mentions)
    }
}

fn claims_of(run: &Columns, name: &str, numbering: Numbering) -> HashSet<Claim> {
    let mut builder = Builder::default();
    // A damaged entry claims nothing. If it wins all the same, reading it will say what is wrong.
    let _ = items::add_crate(name, run, numbering, &[], &mut builder);
    let docs = &builder.docs;
    let mut claims = HashSet::default();
    for item in docs.items.iter().filter(|item| item.kind != Kind::Crate) {
        let (page, start) = place_of(item, docs);
        let claim = |mentions: &str, deprecated| Claim {
            page: page.clone(),
            start: start.clone(),
            mentions: mentions.to_owned(),
            deprecated,
        };
        claims.extend([claim("", false), claim("", item.deprecated)]);
        claims.extend(listing_of(item, &page));
        let mut types: Vec<&Type> = Vec::new();
        if let Some(signature) = item.signature.map(|id| &docs.signatures[id.0 as usize]) {
            types.extend(signature.inputs.iter().chain(&signature.outputs));
        }
        while let Some(Type { head, arguments, .. }) = types.pop() {
            types.extend(arguments);
            let Head::Named(id) = *head else { continue };
            let name = &docs.strings[docs.types[id.0 as usize].name];
            let is_spelt_otherwise =
                ["reference", "slice", "array", "tuple", "unit", "never"].contains(&name);
            if !is_spelt_otherwise && Some(id) != item.parent {
                claims.insert(claim(name, false));
            }
        }
    }
    claims
}

/// That an item's module links to it. Without cargo, the page of a removed item stays.
fn listing_of(item: &Item, page: &str) -> Option<Claim> {
    let (folder, file) =
        page.rsplit_once('/').filter(|(_, file)| item.parent.is_none() && *file != "index.html")?;
    Some(Claim {
        page: format!("{folder}/index.html"),
        start: format!("href=\"{file}\""),
        mentions: String::new(),
        deprecated: false,
    })
}

/// An item's file, and the text at which its part of the file starts.
fn place_of(item: &Item, docs: &Docs) -> (String, String) {
    let link = Page::of(item, docs).link();
    match link.split_once('#') {
        Some((file, anchor)) => (file.to_owned(), format!("id=\"{anchor}\"")),
        None if item.kind == Kind::Module => (link, "main-content".to_owned()),
        None => (link, "item-decl".to_owned()),
    }
}
