//! Drops the rows that earlier runs of rustdoc have left in the table.
//!
//! Rows are sorted by the length of their name. When rustdoc documents a crate again, it clears
//! only the rows after the crate's own, so items with shorter names stay as they were, beside their
//! successors. The pages are always those of the last run, and tell which rows are true.

use std::collections::BTreeMap;
use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::fit;
use crate::base::{files, limits};
use crate::formats::builder::Builder;
use crate::formats::rustdoc::markup::sections::{self, Section};
use crate::formats::rustdoc::markup::{self, module_page};
use crate::formats::rustdoc::page_path::{self, MODULE_FILE, PagePath};
use crate::model::{Docs, Entry, Kind, Role};

/// A crate of so few items is always checked, as a rebuild may have left none of them twice.
const SMALL_CRATE: usize = 200;
/// A crate counts as rebuilt if one row in so many is a repeat. A rebuild repeats nearly all rows,
/// while blanket impls repeat a few in any crate.
const ROWS_PER_REPEAT: usize = 4;
/// Rows times sections of one name, past which they are left as they are.
const MOST_PAIRS: usize = 1 << 20;

pub(in crate::formats::rustdoc) fn drop_stale_rows(builder: &mut Builder) {
    let docs = builder.docs();
    let Some(root) = docs.pages.clone() else { return };
    let mut by_page = BTreeMap::<String, BTreeMap<String, Vec<usize>>>::new();
    for at in suspects(docs) {
        let link = PagePath::of(&docs.items[at], docs).link();
        let (page, anchor) = link.split_once('#').unwrap_or((&link, ""));
        by_page.entry(page.to_owned()).or_default().entry(anchor.to_owned()).or_default().push(at);
    }
    let mut pages =
        Pages { root: &root, bytes_left: limits::PROSE_SIZE, listings: HashMap::default() };
    // For each stale row, the equal row that stays, if there is one.
    let mut stale = HashMap::<usize, Option<usize>>::default();
    for (page, anchors) in by_page {
        if pages.is_unlisted(&page) {
            stale.extend(anchors.into_values().flatten().map(|at| (at, None)));
            continue;
        }
        let Some(html) = pages.read(&page) else { continue };
        let sections = sections::of_page(&html);
        for (anchor, rows) in anchors {
            let sections = sections.get(anchor.as_str()).map_or(&[][..], Vec::as_slice);
            stale.extend(outdated(&rows, sections, docs));
        }
    }
    builder.remove_items(&stale);
}

/// The rows that rustdoc would not have cleared, in the crates that may have been documented again.
fn suspects(docs: &Docs) -> Vec<usize> {
    let mut crates = vec![(0, Vec::new()); docs.crates.len()];
    for (at, item) in docs.items.iter().enumerate() {
        let (size, suspects) = &mut crates[item.krate as usize];
        let is_short = docs.strings[item.name].len() <= docs.crates[item.krate as usize].name.len();
        *size += 1;
        if is_short && item.kind != Kind::Crate {
            suspects.push(at);
        }
    }
    let has_repeats = |rows: &[usize]| {
        let place = |item: &Entry| {
            (
                item.kind,
                item.name,
                item.scope,
                item.rust.parent,
                item.rust.implements,
                item.rust.impl_key,
            )
        };
        let places: HashSet<_> = rows.iter().map(|&at| place(&docs.items[at])).collect();
        (rows.len() - places.len()) * ROWS_PER_REPEAT >= rows.len()
    };
    let rebuilt = crates.into_iter().zip(&docs.crates).filter(|((size, rows), krate)| {
        krate.role == Role::Own || *size <= SMALL_CRATE || has_repeats(rows)
    });
    rebuilt.flat_map(|((_, rows), _)| rows).collect()
}

/// Of the rows with one anchor, those that fit no section best, and those that equal another.
fn outdated(rows: &[usize], sections: &[Section], docs: &Docs) -> Vec<(usize, Option<usize>)> {
    let mut firsts = HashMap::<&Entry, usize>::default();
    let twins: Vec<usize> =
        rows.iter().map(|&at| *firsts.entry(&docs.items[at]).or_insert(at)).collect();
    let positions: Vec<usize> =
        rows.iter().zip(&twins).filter(|(at, twin)| at == twin).map(|(&at, _)| at).collect();
    let items: Vec<&Entry> = positions.iter().map(|&at| &docs.items[at]).collect();
    if items.len() * sections.len() > MOST_PAIRS {
        return Vec::new();
    }
    let mut claimed = vec![false; items.len()];
    for section in sections {
        fit::claim(section, &items, &mut claimed, docs);
    }
    let borne_out: HashSet<usize> =
        positions.into_iter().zip(claimed).filter_map(|(at, is)| is.then_some(at)).collect();
    let fates = rows
        .iter()
        .zip(twins)
        .map(|(&at, twin)| (at, Some(twin).filter(|twin| borne_out.contains(twin))));
    fates.filter(|&(at, kept)| kept != Some(at)).collect()
}

struct Pages<'a> {
    root: &'a Path,
    bytes_left: usize,
    /// What each module's page links to, if it can be read.
    listings: HashMap<String, Option<HashSet<String>>>,
}

impl Pages<'_> {
    /// `None` unless the page is whole and its item's own: any other proves nothing.
    fn read(&mut self, page: &str) -> Option<String> {
        let limit = self.bytes_left.min(limits::PAGE_SIZE as usize) as u64;
        let html = files::read_text(&self.root.join(page), limit).ok()?;
        self.bytes_left = self.bytes_left.saturating_sub(html.len());
        (markup::is_whole(&html) && !page_path::is_taken_by_namesake(page, &html)).then_some(html)
    }

    /// Whether a module above the page no longer leads to it. Without cargo, old pages stay.
    fn is_unlisted(&mut self, page: &str) -> bool {
        let Some((mut folder, file)) = page.rsplit_once('/') else { return false };
        if file != MODULE_FILE && self.links_to(folder, file) == Some(false) {
            return true;
        }
        while let Some((above, module)) = folder.rsplit_once('/') {
            if self.links_to(above, &page_path::module_page(module)) == Some(false) {
                return true;
            }
            folder = above;
        }
        false
    }

    fn links_to(&mut self, folder: &str, file: &str) -> Option<bool> {
        if !self.listings.contains_key(folder) {
            let html = self.read(&page_path::module_page(folder));
            let links =
                html.and_then(|html| Some(module_page::links(&html)?.map(str::to_owned).collect()));
            self.listings.insert(folder.to_owned(), links);
        }
        Some(self.listings[folder].as_ref()?.contains(file))
    }
}
