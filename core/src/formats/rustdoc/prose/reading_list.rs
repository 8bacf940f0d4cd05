//! Which pages are read, and for which items.
//!
//! Those of indirect dependencies, and of the crates that `std` repeats, would take long to read
//! and are seldom wanted. Such a page is read only for a summary that looks wrong.

use std::path::Path;

use foldhash::HashMap;

use super::findings::PageFile;
use super::summaries;
use crate::base::text::join_path;
use crate::formats::rustdoc::page_path::PagePath;
use crate::model::{self, Docs, Entry, Kind, Role, StrId};

/// A module with more items than this is taken to be generated. Its functions have a page each,
/// which would take long to read and add little.
const CROWD: usize = 300;

/// The kind, module and name of the item that a page is about.
type PageKey = (Kind, StrId, StrId);

pub(super) fn of(docs: &Docs, root: &Path) -> Vec<PageFile> {
    let mut list = ReadingList::new(docs);
    let mut pages = Vec::new();
    for (at, item) in docs.items.iter().enumerate().filter(|(_, it)| it.rust.parent.is_none()) {
        pages.extend(list.page_of(at, item, root));
    }
    pages
}

struct ReadingList<'a> {
    docs: &'a Docs,
    /// For each crate, whether all its prose is wanted.
    is_wanted: Vec<bool>,
    /// The documented items of each module of those crates.
    listed: HashMap<StrId, Vec<usize>>,
    members: HashMap<PageKey, Vec<usize>>,
}

impl<'a> ReadingList<'a> {
    fn new(docs: &'a Docs) -> Self {
        let has_std = docs.crates.iter().any(|krate| krate.name == "std");
        let is_wanted = docs.crates.iter().map(|krate| {
            krate.role != Role::Indirect && !(has_std && model::is_behind_std(&krate.name))
        });
        let mut list = Self {
            docs,
            is_wanted: is_wanted.collect(),
            listed: HashMap::default(),
            members: HashMap::default(),
        };
        for (at, item) in docs.items.iter().enumerate().filter(|(_, it)| !it.summary.is_empty()) {
            let is_wanted = list.is_wanted[item.krate as usize] && item.rust.implements.is_none();
            if item.rust.parent.is_none() {
                if is_wanted {
                    list.listed.entry(item.scope).or_default().push(at);
                }
            } else if (is_wanted || list.looks_wrong(item))
                && let Some(page) = list.page_of_member(item)
            {
                list.members.entry(page).or_default().push(at);
            }
        }
        list
    }

    fn page_of_member(&self, item: &Entry) -> Option<PageKey> {
        let (strings, parent) = (&self.docs.strings, self.docs.parent_of(item)?);
        if parent.kind != Kind::Variant {
            return Some((parent.kind, item.scope, parent.name));
        }
        let (module, owner) = strings[item.scope].rsplit_once("::")?;
        Some((Kind::Enum, strings.find(module)?, strings.find(owner)?))
    }

    fn looks_wrong(&self, item: &Entry) -> bool {
        let summary = &self.docs.strings[item.summary];
        item.summary == item.name
            || summaries::is_usual_heading(summary)
            || summaries::may_hide_power(summary)
    }

    fn page_of(&mut self, at: usize, item: &Entry, root: &Path) -> Option<PageFile> {
        let strings = &self.docs.strings;
        let is_module = match item.kind {
            Kind::Import => return None,
            // The page of a `pub extern crate` is that of another crate.
            Kind::Crate if !item.scope.is_empty() => return None,
            kind => matches!(kind, Kind::Module | Kind::Crate),
        };
        let (module, members) = if is_module {
            let path = join_path(&strings[item.scope], &strings[item.name]);
            let module = strings.find(&path);
            let listed = module.and_then(|module| self.listed.get(&module));
            (module.unwrap_or(item.name), listed.cloned())
        } else {
            (item.scope, self.members.remove(&(item.kind, item.scope, item.name)))
        };
        // A crate has no summary in the index if its docs start with an image without a name.
        if item.summary.is_empty() && members.is_none() && item.kind != Kind::Crate {
            return None;
        }
        let is_wanted = self.is_wanted[item.krate as usize];
        let is_crowded = self.listed.get(&item.scope).is_some_and(|all| all.len() > CROWD);
        let has_prose = match item.kind {
            Kind::Struct | Kind::Enum | Kind::Union | Kind::Trait | Kind::Primitive => true,
            Kind::Function | Kind::Macro => !is_crowded,
            _ => is_module,
        };
        let is_for_prose = is_wanted && has_prose && !item.unstable;
        let has_wrong_member =
            || members.iter().flatten().any(|&member| self.looks_wrong(&self.docs.items[member]));
        let is_worth_reading = is_for_prose
            || item.kind == Kind::Crate
            || self.looks_wrong(item)
            || has_wrong_member()
            || (item.kind == Kind::TypeAlias && members.is_some())
            || (summaries::may_be_heading(&strings[item.summary])
                && (is_module || (is_wanted && !is_crowded)));
        is_worth_reading.then(|| PageFile {
            path: root.join(PagePath::of(item, self.docs).link()),
            item: at,
            module,
            members: members.unwrap_or_default(),
            is_for_prose,
        })
    }
}
