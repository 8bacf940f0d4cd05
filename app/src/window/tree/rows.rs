//! The tree as the flat list of rows that is drawn.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use super::branch::{Branch, Node, Parent, RowId};
use crate::session::library::{LibraryEntry, LiveLibrary};

pub struct Row {
    pub id: RowId,
    /// 0 for an entry of the library.
    pub depth: usize,
    pub fold: Fold,
    pub content: Content,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fold {
    Leaf,
    Folded,
    Unfolded,
}

pub enum Content {
    Entry {
        path: PathBuf,
        is_enabled: bool,
    },
    /// Stands for so many indirect dependencies.
    Rest(usize),
    Item(Arc<Node>),
}

/// All that the rows depend on, besides what is unfolded.
#[derive(Default, PartialEq)]
pub struct Basis {
    pub revision: u64,
    /// Each entry, and whether it is switched on.
    pub entries: Vec<(RowId, bool)>,
    pub hide_deprecated: bool,
    pub hide_unstable: bool,
}

#[derive(Default)]
pub struct Flattened {
    pub rows: Vec<Row>,
    /// The branches that are in use.
    pub reached: HashSet<RowId>,
    /// Those that are missing or out of date.
    pub wanted: Vec<(RowId, Parent)>,
}

pub struct Flattener<'a> {
    pub basis: &'a Basis,
    pub unfolded: &'a HashSet<RowId>,
    pub branches: &'a HashMap<RowId, Branch>,
}

impl Flattener<'_> {
    pub fn flatten(&self, docs: &LiveLibrary) -> Flattened {
        let mut flat = Flattened::default();
        for entry in docs.entries() {
            self.add_entry(entry, &mut flat);
        }
        flat
    }

    fn add_entry(&self, entry: &LibraryEntry, flat: &mut Flattened) {
        let id = RowId::of_entry(&entry.path);
        let fold = self.fold_of(id, entry.is_enabled && !entry.bundles.is_empty());
        let content = Content::Entry { path: entry.path.clone(), is_enabled: entry.is_enabled };
        flat.rows.push(Row { id, depth: 0, fold, content });
        if fold != Fold::Unfolded {
            return;
        }
        let Some(branch) = self.branch(id, Parent::Entry(entry.bundles.clone()), flat) else {
            return;
        };
        self.add_nodes(&branch.nodes, 1, flat);
        if !branch.rest.is_empty() {
            let (id, content) = (id.rest(), Content::Rest(branch.rest.len()));
            let fold = self.fold_of(id, true);
            flat.rows.push(Row { id, depth: 1, fold, content });
            if fold == Fold::Unfolded {
                self.add_nodes(&branch.rest, 2, flat);
            }
        }
    }

    fn add_nodes(&self, nodes: &[Arc<Node>], depth: usize, flat: &mut Flattened) {
        for node in nodes {
            let (id, hit) = (node.id, &node.hit);
            let is_hidden = (self.basis.hide_deprecated && hit.is_deprecated())
                || (self.basis.hide_unstable && hit.is_unstable());
            if is_hidden {
                continue;
            }
            let fold = self.fold_of(id, node.has_children);
            flat.rows.push(Row { id, depth, fold, content: Content::Item(Arc::clone(node)) });
            if fold == Fold::Unfolded
                && let Some(branch) = self.branch(id, Parent::Item(hit.clone()), flat)
            {
                self.add_nodes(&branch.nodes, depth + 1, flat);
            }
        }
    }

    /// One from before a reload serves until the new one is there, so that nothing flickers.
    fn branch(&self, id: RowId, parent: Parent, flat: &mut Flattened) -> Option<&Branch> {
        let branch = self.branches.get(&id);
        if branch.is_none_or(|branch| branch.revision != self.basis.revision) {
            flat.wanted.push((id, parent));
        }
        flat.reached.insert(id);
        branch
    }

    fn fold_of(&self, id: RowId, has_children: bool) -> Fold {
        match has_children {
            false => Fold::Leaf,
            true if self.unfolded.contains(&id) => Fold::Unfolded,
            true => Fold::Folded,
        }
    }
}
