//! The library as a tree: what is unfolded, where the cursor is, and the rows that follow from that.
//! Children are looked up on a thread, as one module can have tens of thousands.

mod branch;
mod rows;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use ferrodex_core::{Bundle, Hit, ItemId};

pub use self::branch::RowId;
use self::branch::{Branch, Parent, is_indirect};
use self::rows::{Basis, Flattened, Flattener};
pub use self::rows::{Content, Fold, Row};
use super::command::{Action, Navigation};
use crate::platform::task::{Task, Waker};
use crate::session::library::LiveLibrary;
use crate::store::Settings;

#[derive(Clone, Copy)]
pub enum TreeAction {
    /// Puts the cursor on a row.
    Select(RowId),
    Toggle(RowId),
    FoldAll,
    /// Moves the cursor by so many rows.
    Step(isize),
    /// Unfolds the cursor's row, or else moves into it.
    Inwards,
    /// Folds the cursor's row, or else moves to its parent.
    Outwards,
    /// Shows the cursor's item. Any other row is folded or unfolded.
    Show,
    ShowInNewTab,
    /// Switches the cursor's entry on or off. Any other row is folded or unfolded.
    Switch,
}

/// How the view must scroll to the cursor.
#[derive(Clone, Copy, PartialEq)]
pub enum Scroll {
    IntoSight,
    ToMiddle,
}

#[derive(Default)]
pub struct Tree {
    waker: Waker,
    unfolded: HashSet<RowId>,
    branches: HashMap<RowId, Branch>,
    loading: Option<Task<Vec<(RowId, Branch)>>>,
    /// `None` once something was folded, unfolded or loaded.
    basis: Option<Basis>,
    rows: Vec<Row>,
    /// A position in `rows`.
    cursor: usize,
    scroll: Cell<Option<Scroll>>,
    /// The rows down to an item that is to be revealed once they are loaded.
    sought: Vec<RowId>,
    reading: Option<(Hit, ItemId)>,
}

impl Tree {
    pub fn new(waker: &Waker) -> Self {
        Self { waker: waker.clone(), ..Self::default() }
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn take_scroll(&self) -> Option<Scroll> {
        self.scroll.take()
    }

    /// Whether this is the item in the reader, under any of its paths.
    pub fn is_being_read(&self, hit: &Hit) -> bool {
        self.reading.as_ref().is_some_and(|(read, id)| read.name() == hit.name() && hit.id() == *id)
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.loading.is_some() || self.basis.is_none()
    }

    /// Follows the library, the settings and the reader. An error is the message of a panic.
    pub fn poll(
        &mut self,
        docs: &LiveLibrary,
        settings: &Settings,
        reading: Option<&Hit>,
    ) -> Result<(), String> {
        self.reading = reading.map(|hit| (hit.clone(), hit.id()));
        let taken = self.take_loaded();
        let entries = docs.entries().iter().map(|it| (RowId::of_entry(&it.path), it.is_enabled));
        let basis = Basis {
            revision: docs.revision(),
            entries: entries.collect(),
            hide_deprecated: settings.hide_deprecated,
            hide_unstable: settings.hide_unstable,
        };
        if self.basis.as_ref() != Some(&basis) {
            self.rebuild(docs, basis);
        }
        taken
    }

    fn take_loaded(&mut self) -> Result<(), String> {
        let Some(loaded) = self.loading.as_mut().and_then(Task::take) else { return Ok(()) };
        (self.loading, self.basis) = (None, None);
        // What panicked must not be asked for again.
        for (id, branch) in loaded.inspect_err(|_| self.unfolded.clear())? {
            let is_entry = self.rows.iter().any(|row| row.id == id && row.depth == 0);
            if let [only_crate] = &branch.nodes[..]
                && is_entry
                && !self.branches.contains_key(&id)
            {
                self.unfolded.insert(only_crate.id);
            }
            self.branches.insert(id, branch);
        }
        Ok(())
    }

    fn rebuild(&mut self, docs: &LiveLibrary, basis: Basis) {
        let flattener =
            Flattener { basis: &basis, unfolded: &self.unfolded, branches: &self.branches };
        let Flattened { rows, reached, wanted } = flattener.flatten(docs);
        let at_cursor: Vec<RowId> = self.outwards_from(self.cursor).map(|it| it.1.id).collect();
        self.rows = rows;
        // A row that is gone hands the cursor to its parent.
        self.cursor = at_cursor.into_iter().find_map(|id| self.position_of(id)).unwrap_or(0);
        self.branches.retain(|id, _| reached.contains(id));
        if wanted.is_empty() {
            let mut sought = std::mem::take(&mut self.sought).into_iter().rev();
            if let Some(position) = sought.find_map(|id| self.position_of(id)) {
                self.cursor = position;
                self.scroll.set(Some(Scroll::ToMiddle));
            }
        } else if self.loading.is_none() {
            let (library, revision) = (docs.library().clone(), basis.revision);
            let read = move |(id, parent): (RowId, Parent)| {
                (id, Branch::read(id, &parent, &library, revision))
            };
            let job = move || wanted.into_iter().map(read).collect();
            self.loading = Some(Task::spawn(&self.waker, "unfolding the library", job));
        }
        self.basis = Some(basis);
    }

    /// Unfolds the way to the item in the reader, and moves the cursor to it, or to the nearest
    /// row above it if it has none. Returns false if there is no such item in the library.
    pub fn reveal(&mut self, docs: &LiveLibrary) -> bool {
        let Some((hit, _)) = &self.reading else { return false };
        let holds_it = |bundle: &Bundle| bundle.source() == hit.bundle().source();
        let Some(entry) = docs.enabled().find(|entry| entry.bundles.iter().any(holds_it)) else {
            return false;
        };
        let mut id = RowId::of_entry(&entry.path);
        let line = [docs.library().ancestors(hit), vec![hit.clone()]].concat();
        self.unfolded.extend(is_indirect(&line[0]).then(|| id.rest()));
        self.sought = vec![id];
        for step in &line {
            self.unfolded.insert(id);
            id = id.child(step);
            self.sought.push(id);
        }
        self.basis = None;
        true
    }

    /// Returns what is left for the app to do.
    pub fn apply(&mut self, action: TreeAction) -> Option<Action> {
        let Row { id, fold, content, depth } = self.rows.get(self.cursor)?;
        match (action, content) {
            (TreeAction::Select(id), _) => self.move_to(self.position_of(id)?),
            (TreeAction::Toggle(id), _) => self.toggle(id),
            (TreeAction::FoldAll, _) => {
                self.unfolded.clear();
                self.basis = None;
            }
            (TreeAction::Step(rows), _) => self.move_to(self.cursor.saturating_add_signed(rows)),
            (TreeAction::Inwards, _) if *fold == Fold::Folded => self.toggle(*id),
            (TreeAction::Inwards, _) => {
                let has_child = self.rows.get(self.cursor + 1)?.depth > *depth;
                self.move_to(self.cursor + usize::from(has_child));
            }
            (TreeAction::Outwards, _) if *fold == Fold::Unfolded => self.toggle(*id),
            (TreeAction::Outwards, _) => {
                let (parent, _) = self.outwards_from(self.cursor).nth(1)?;
                self.move_to(parent);
            }
            (TreeAction::Show, Content::Item(node)) => {
                return Some(Action::Navigate(Navigation::Item(node.hit.clone())));
            }
            (TreeAction::ShowInNewTab, Content::Item(node)) => {
                return Some(Action::NavigateInNewTab(Navigation::Item(node.hit.clone())));
            }
            (TreeAction::Switch, Content::Entry { path, is_enabled }) => {
                return Some(Action::SwitchDocs(path.clone(), !is_enabled));
            }
            (TreeAction::Show | TreeAction::ShowInNewTab | TreeAction::Switch, _) => {
                self.toggle(*id);
            }
        }
        None
    }

    fn toggle(&mut self, id: RowId) {
        if !self.unfolded.remove(&id) {
            self.unfolded.insert(id);
        }
        self.basis = None;
    }

    fn move_to(&mut self, position: usize) {
        self.cursor = position.min(self.rows.len() - 1);
        self.scroll.set(Some(Scroll::IntoSight));
    }

    fn position_of(&self, id: RowId) -> Option<usize> {
        self.rows.iter().position(|row| row.id == id)
    }

    /// The positions of the rows that hold one, from the outermost below its entry.
    pub fn holders_of(&self, position: usize) -> Vec<usize> {
        let holders = self.outwards_from(position).skip(1).take_while(|(_, row)| row.depth > 0);
        let mut positions: Vec<usize> = holders.map(|(position, _)| position).collect();
        positions.reverse();
        positions
    }

    /// A row and then those that hold it, each with its position.
    fn outwards_from(&self, position: usize) -> impl Iterator<Item = (usize, &Row)> {
        let mut depth = usize::MAX;
        let upwards = self.rows.iter().enumerate().take(position + 1).rev();
        upwards.filter(move |(_, row)| {
            let holds = row.depth < depth;
            depth = depth.min(row.depth);
            holds
        })
    }
}
