//! Finds the items whose page is not on disk. A package may leave pages out, and on a disk that
//! ignores letter case `struct.Panel.html` and `struct.PANEL.html` are one file.
//!
//! Each folder is listed once. Only a page that the list leaves in doubt is opened.

use std::hash::BuildHasher;
use std::path::Path;

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::markup::head;
use super::page_path::{self, PagePath};
use crate::base::{files, pool};
use crate::formats::builder::Builder;
use crate::model::{Docs, Kind};

pub(super) fn mark(builder: &mut Builder) {
    let docs = builder.docs();
    let Some(root) = &docs.pages else { return };
    let mut by_module = HashMap::<&str, Vec<usize>>::default();
    for (at, item) in docs.items.iter().enumerate().filter(|(_, item)| item.kind != Kind::Crate) {
        by_module.entry(PagePath::of(item, docs).folder_module()).or_default().push(at);
    }
    let modules = Vec::from_iter(by_module);
    let missing: Vec<Vec<usize>> = pool::install(|| {
        let modules = modules.par_iter().with_max_len(1);
        modules.map(|(module, items)| missing_in(root, module, items, docs)).collect()
    });
    for at in missing.into_iter().flatten() {
        builder.items_mut()[at].lacks_page = true;
    }
}

/// Those of a module's items that lack their page. File names are kept only as hashes.
fn missing_in(root: &Path, module: &str, items: &[usize], docs: &Docs) -> Vec<usize> {
    let folder = module.replace("::", "/");
    let Ok(entries) = root.join(&folder).read_dir() else { return items.to_vec() };
    let hasher = RandomState::default();
    let hash = |name: &str| hasher.hash_one(name);
    let listed: HashSet<u64> =
        entries.flatten().map(|entry| hash(&entry.file_name().to_string_lossy())).collect();

    let mut names = Vec::with_capacity(items.len());
    let mut first_spellings =
        HashMap::with_capacity_and_hasher(listed.len(), RandomState::default());
    let mut clashing = HashSet::default();
    let mut page = String::new();
    for &at in items {
        page.clear();
        PagePath::of(&docs.items[at], docs).write_file(&mut page);
        let name = page.get(folder.len() + 1..).unwrap_or_default();
        let (exact, folded) = (hash(name), hash(&name.to_lowercase()));
        if *first_spellings.entry(folded).or_insert(exact) != exact {
            clashing.insert(folded);
        }
        names.push((at, exact, folded));
    }

    let mut verdicts = HashMap::default();
    let mut missing = Vec::new();
    for (at, exact, folded) in names {
        let is_there = (listed.contains(&exact) && !clashing.contains(&folded))
            || *verdicts
                .entry(exact)
                .or_insert_with(|| has_own_page(root, PagePath::of(&docs.items[at], docs)));
        if !is_there {
            missing.push(at);
        }
    }
    missing
}

fn has_own_page(root: &Path, path: PagePath) -> bool {
    let mut page = String::new();
    path.write_file(&mut page);
    let start = files::read_head(&root.join(&page), head::TITLE_WITHIN as u64);
    !start.is_empty() && !page_path::is_taken_by_namesake(&page, &start)
}
