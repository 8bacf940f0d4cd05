//! What the list holds and which row is selected: the latest answer's tabs, or the bookmarks and
//! recent items while the search box is empty. An answer stays until the next one has arrived.

use std::sync::Arc;
use std::time::Duration;

use ferrodex_core::{Answer, History, Hit, Kind, Library, SearchOptions, Tab};

use super::messages::Messages;
use super::searcher::Searcher;
use crate::store::{ItemRef, Visits};

const RECENT_ROWS: usize = 8;

/// Everything that decides the rows. A change in any of it asks again.
#[derive(Clone, Default, PartialEq)]
pub struct Inputs {
    pub query: String,
    pub only_crate: Option<String>,
    pub hide_deprecated: bool,
    pub hide_unstable: bool,
    pub library_revision: u64,
}

/// A bookmark or a recent item. It has no hit while its docs are not loaded.
pub struct Remembered {
    pub item: ItemRef,
    pub hit: Option<Hit>,
    pub is_bookmark: bool,
}

pub struct Results {
    searcher: Searcher,
    inputs: Inputs,
    /// The visits that `history` and `remembered` were made from, and whether openings counted.
    visits: (Visits, bool),
    history: Arc<History>,
    remembered: Vec<Remembered>,
    /// The question that is still to be answered.
    awaited: Option<u64>,
    /// Replies to questions before this one belong to a box that has since been emptied.
    oldest_wanted: u64,
    answer: Option<Answer>,
    took: Duration,
    /// The tab that the user picked; without one, the first that has rows is shown.
    picked_tab: Option<usize>,
    selected: usize,
    /// Set when the list must scroll to the selected row.
    reveal: bool,
}

pub fn item_ref(hit: &Hit) -> ItemRef {
    ItemRef { path: hit.path().into(), name: hit.name().into(), kind: hit.kind().word().into() }
}

impl Results {
    pub fn new(ctx: &egui::Context) -> Self {
        Self {
            searcher: Searcher::new(ctx),
            inputs: Inputs::default(),
            visits: Default::default(),
            history: Arc::default(),
            remembered: Vec::new(),
            awaited: None,
            oldest_wanted: 0,
            answer: None,
            took: Duration::ZERO,
            picked_tab: None,
            selected: 0,
            reveal: false,
        }
    }

    /// New visits count from the next query on, so that rows do not move under the pointer.
    pub fn set_visits(&mut self, visits: &Visits, use_history: bool, library: &Library) {
        if self.visits.0 != *visits || self.visits.1 != use_history {
            self.visits = (visits.clone(), use_history);
            let opened = visits.opened().filter(|_| use_history);
            self.history =
                Arc::new(opened.map(|(item, times)| (item.full_path(), times)).collect());
            self.remember(library);
        }
    }

    pub fn set_inputs(&mut self, inputs: Inputs, library: &Library) {
        if inputs == self.inputs {
            return;
        }
        let before = std::mem::replace(&mut self.inputs, inputs);
        if before.library_revision != self.inputs.library_revision {
            self.remember(library);
        }
        let mut options = SearchOptions::default();
        options.only_crate.clone_from(&self.inputs.only_crate);
        options.hide_deprecated = self.inputs.hide_deprecated;
        options.hide_unstable = self.inputs.hide_unstable;
        options.history = self.history.clone();
        // The same query again keeps its place in the list, which may be far down.
        if before.query == self.inputs.query && self.selected >= options.limit {
            options.limit = usize::MAX;
        }
        let number = self.searcher.ask(&self.inputs.query, library, options);
        self.awaited = Some(number);
        if self.inputs.query.trim().is_empty() {
            (self.awaited, self.oldest_wanted, self.picked_tab) = (None, number + 1, None);
            if self.answer.take().is_some() {
                self.select(0);
            }
        }
    }

    pub fn poll(&mut self, messages: &mut Messages) {
        let Some(reply) = self.searcher.poll() else { return };
        self.awaited.take_if(|awaited| *awaited == reply.number);
        match reply.answer {
            _ if reply.number < self.oldest_wanted => {}
            Ok(answer) => {
                self.took = reply.took;
                self.show(answer);
            }
            Err(problem) => {
                self.answer = None;
                messages.report(problem);
            }
        }
    }

    fn show(&mut self, answer: Answer) {
        let is_same_query = self.answer.as_ref().is_some_and(|old| old.query() == answer.query());
        let followed = self.selected_hit().filter(|_| is_same_query && self.selected > 0);
        self.answer = Some(answer);
        if !is_same_query {
            if self.len() == 0 {
                self.picked_tab = None;
            }
            return self.select(0);
        }
        // After a reload the selected item is at or near its old row.
        let followed = followed.as_ref().map(item_ref);
        let is_followed = |row: &usize| self.hit(*row).as_ref().map(item_ref) == followed;
        let near =
            (0..200).flat_map(|away| [self.selected + away, self.selected.saturating_sub(away)]);
        let row = followed.as_ref().and_then(|_| near.into_iter().find(is_followed)).unwrap_or(0);
        if row != self.selected {
            self.select(row);
        }
    }

    fn remember(&mut self, library: &Library) {
        let (visits, use_history) = &self.visits;
        let resolve = |item: &ItemRef, is_bookmark| {
            let kind = Kind::from_word(&item.kind);
            let hit = kind.and_then(|kind| library.find(&item.path, &item.name, kind));
            Remembered { item: item.clone(), hit, is_bookmark }
        };
        let recent = (visits.opened().map(|(item, _)| item))
            .filter(|item| *use_history && !visits.bookmarks().contains(item))
            .take(4 * RECENT_ROWS)
            .map(|item| resolve(item, false))
            .filter(|row| row.hit.is_some())
            .take(RECENT_ROWS);
        let rows =
            visits.bookmarks().iter().map(|item| resolve(item, true)).chain(recent).collect();
        let before: Vec<Remembered> = std::mem::replace(&mut self.remembered, rows);
        if self.answer.is_none() {
            let followed = before.get(self.selected).map(|row| &row.item);
            let row = self.remembered.iter().position(|row| Some(&row.item) == followed);
            self.selected = row.unwrap_or(self.selected).min(self.len().saturating_sub(1));
        }
    }

    /// Whether the rows are those of what is in the box now.
    pub fn is_current(&self) -> bool {
        self.awaited.is_none()
    }

    /// `None` while the box is empty.
    pub fn answer(&self) -> Option<&Answer> {
        self.answer.as_ref()
    }

    pub fn took(&self) -> Option<Duration> {
        self.answer.as_ref().map(|_| self.took)
    }

    pub fn remembered(&self) -> &[Remembered] {
        &self.remembered
    }

    fn tabs(&self) -> &[Tab] {
        self.answer.as_ref().map_or(&[], Answer::tabs)
    }

    pub fn tab_index(&self) -> usize {
        let picked = self.picked_tab.filter(|tab| *tab < self.tabs().len());
        picked.or_else(|| self.tabs().iter().position(|tab| !tab.is_empty())).unwrap_or(0)
    }

    pub fn tab(&self) -> Option<&Tab> {
        self.tabs().get(self.tab_index())
    }

    pub fn pick_tab(&mut self, index: usize) {
        self.picked_tab = Some(index);
        self.select(0);
    }

    /// Goes `step` tabs on, around the ends.
    pub fn step_tab(&mut self, step: isize) {
        let count = self.tabs().len().cast_signed();
        if count > 1 {
            self.pick_tab(
                (self.tab_index().cast_signed() + step).rem_euclid(count).cast_unsigned(),
            );
        }
    }

    pub fn len(&self) -> usize {
        match self.answer {
            Some(_) => self.tab().map_or(0, Tab::len),
            None => self.remembered.len(),
        }
    }

    pub fn hit(&self, row: usize) -> Option<Hit> {
        match self.answer {
            Some(_) => self.tab()?.hit(row),
            None => self.remembered.get(row)?.hit.clone(),
        }
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn selected_hit(&self) -> Option<Hit> {
        self.hit(self.selected)
    }

    /// Also for a bookmark whose docs are not loaded.
    pub fn selected_item(&self) -> Option<ItemRef> {
        match self.answer {
            Some(_) => self.selected_hit().as_ref().map(item_ref),
            None => Some(self.remembered.get(self.selected)?.item.clone()),
        }
    }

    pub fn select(&mut self, row: usize) {
        self.selected = row.min(self.len().saturating_sub(1));
        self.reveal = true;
    }

    pub fn step_selection(&mut self, rows: isize) {
        self.select(self.selected.saturating_add_signed(rows));
    }

    /// Whether the selection has moved since the last call.
    pub fn take_reveal(&mut self) -> bool {
        std::mem::take(&mut self.reveal)
    }
}
