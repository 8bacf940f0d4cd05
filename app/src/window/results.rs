//! What the list holds and which row is selected. An answer stays until the next one has arrived.

use std::sync::Arc;
use std::time::Duration;

use ferrodex_core::{Answer, Hit, ItemId, Tab};

use crate::session::history::{Remembered, RememberedRows};
use crate::session::searcher::TimedAnswer;

/// How far from its old row the selected item is looked for in a new answer to the same query.
const FOLLOWED_ROWS: usize = 200;

#[derive(Default)]
pub struct Results {
    listing: Listing,
    /// The tab that the user picked; without one, the first that has rows is shown.
    picked_tab: Option<usize>,
    selected: usize,
    /// Set when the list must scroll to the selected row.
    reveal: bool,
    /// Set when the user has moved the selection, until the docs have followed.
    is_picked: bool,
}

/// A search and the row that was selected in it, for Back to return to.
#[derive(Clone, Default, PartialEq)]
pub struct SearchSpot {
    pub query: String,
    tab: usize,
    pub row: usize,
    pub id: Option<ItemId>,
}

enum Listing {
    /// The bookmarks and recent items, while the search box is empty.
    Remembered(RememberedRows),
    Answer(TimedAnswer),
}

impl Default for Listing {
    fn default() -> Self {
        Listing::Remembered(Arc::default())
    }
}

impl Results {
    /// Cheap when these rows are shown already.
    pub fn show_remembered(&mut self, rows: &RememberedRows) {
        let followed = self.selected_id();
        match std::mem::replace(&mut self.listing, Listing::Remembered(rows.clone())) {
            Listing::Remembered(old) if Arc::ptr_eq(&old, rows) => {}
            Listing::Remembered(_) => {
                let row = rows.iter().position(|row| Some(&row.id) == followed.as_ref());
                self.selected = row.unwrap_or(self.selected).min(rows.len().saturating_sub(1));
            }
            Listing::Answer(_) => {
                self.picked_tab = None;
                self.move_to(0);
            }
        }
    }

    pub fn show_answer(&mut self, timed: TimedAnswer) {
        let is_same_query = self.answer().is_some_and(|old| old.query() == timed.answer.query());
        // The first row is "the best hit", whichever item that is now.
        let followed = self.selected_id().filter(|_| self.selected > 0);
        self.listing = Listing::Answer(timed);
        if is_same_query {
            let row = followed.and_then(|id| self.row_near_selection(&id)).unwrap_or(0);
            if row != self.selected {
                self.move_to(row);
            }
            return;
        }
        if self.len() == 0 {
            self.picked_tab = None;
        }
        self.move_to(0);
    }

    pub fn spot(&self, query: &str) -> SearchSpot {
        let (tab, row, id) = (self.tab_index(), self.selected, self.selected_id());
        SearchSpot { query: query.to_owned(), tab, row, id }
    }

    /// The rows must be those of the spot's query. Its item may have moved among them since.
    pub fn return_to(&mut self, spot: &SearchSpot) {
        self.picked_tab = None;
        if self.tab_index() != spot.tab {
            self.picked_tab = Some(spot.tab);
        }
        self.move_to(spot.row);
        if let Some(row) = spot.id.as_ref().and_then(|id| self.row_near_selection(id)) {
            self.move_to(row);
        }
        self.is_picked = false;
    }

    fn row_near_selection(&self, id: &ItemId) -> Option<usize> {
        let either_side = |away| [self.selected + away, self.selected.saturating_sub(away)];
        (0..FOLLOWED_ROWS).flat_map(either_side).find(|&row| self.id(row).as_ref() == Some(id))
    }

    /// `None` while the box is empty.
    pub fn answer(&self) -> Option<&Answer> {
        match &self.listing {
            Listing::Answer(timed) => Some(&timed.answer),
            Listing::Remembered(_) => None,
        }
    }

    pub fn took(&self) -> Option<Duration> {
        match &self.listing {
            Listing::Answer(timed) => Some(timed.took),
            Listing::Remembered(_) => None,
        }
    }

    /// Empty while an answer is shown.
    pub fn remembered(&self) -> &[Arc<Remembered>] {
        match &self.listing {
            Listing::Answer(_) => &[],
            Listing::Remembered(rows) => rows,
        }
    }

    fn tabs(&self) -> &[Tab] {
        self.answer().map_or(&[], Answer::tabs)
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
        match &self.listing {
            Listing::Answer(_) => self.tab().map_or(0, Tab::len),
            Listing::Remembered(rows) => rows.len(),
        }
    }

    pub fn hit(&self, row: usize) -> Option<Hit> {
        match &self.listing {
            Listing::Answer(_) => self.tab()?.hit(row),
            Listing::Remembered(rows) => rows.get(row)?.hit.clone(),
        }
    }

    /// A bookmark whose docs are not loaded has an id but no hit.
    pub fn id(&self, row: usize) -> Option<ItemId> {
        match &self.listing {
            Listing::Answer(_) => Some(self.hit(row)?.id()),
            Listing::Remembered(rows) => Some(rows.get(row)?.id.clone()),
        }
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn selected_hit(&self) -> Option<Hit> {
        self.hit(self.selected)
    }

    pub fn selected_id(&self) -> Option<ItemId> {
        self.id(self.selected)
    }

    /// Selects a row for the user.
    pub fn select(&mut self, row: usize) {
        self.move_to(row);
        self.is_picked = true;
    }

    pub fn is_picked(&self) -> bool {
        self.is_picked
    }

    pub fn take_picked(&mut self) -> bool {
        std::mem::take(&mut self.is_picked)
    }

    fn move_to(&mut self, row: usize) {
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
