//! The bookmarks and the opened items, matched to the docs that are loaded.
//!
//! A stored id means whatever the library finds for it, and several may lead to one item. So they
//! are looked up here, once for each change of the library or the file, and what the rest of the
//! program compares is the id of the item that was found.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};

use ferrodex_core::{History, Hit, ItemId, Library};

use super::library::LiveLibrary;
use crate::store::{LiveFile, Visits};

const RECENT_ROWS: usize = 8;
/// How far back to look for recent items whose docs are loaded.
const RECENT_TRIES: usize = 4 * RECENT_ROWS;

pub struct ItemHistory {
    pub(super) visits: LiveFile<Visits>,
    pub(super) counts_openings: bool,
    /// What the fields below were made from.
    resolved_from: Option<Inputs>,
    /// For each bookmarked item, the stored ids that lead to it.
    bookmarks: HashMap<ItemId, Vec<ItemId>>,
    remembered: Arc<[Remembered]>,
    ranking: Ranking,
}

#[derive(PartialEq)]
struct Inputs {
    visits_revision: u64,
    library_revision: u64,
    counts_openings: bool,
}

/// A bookmark or a recent item.
pub struct Remembered {
    /// The hit's id, or else the stored one.
    pub id: ItemId,
    /// `None` while its docs are not loaded.
    pub hit: Option<Hit>,
    pub is_bookmark: bool,
}

impl Remembered {
    fn look_up(stored: &ItemId, library: &Library, is_bookmark: bool) -> Self {
        let hit = library.get(stored);
        Self { id: hit.as_ref().map_or_else(|| stored.clone(), Hit::id), hit, is_bookmark }
    }
}

impl ItemHistory {
    pub(super) fn new(visits: LiveFile<Visits>) -> Self {
        Self {
            visits,
            counts_openings: false,
            resolved_from: None,
            bookmarks: HashMap::new(),
            remembered: Arc::default(),
            ranking: Ranking::default(),
        }
    }

    /// Cheap when nothing has changed.
    pub(super) fn resolve(&mut self, docs: &LiveLibrary) {
        let inputs = Some(Inputs {
            visits_revision: self.visits.revision(),
            library_revision: docs.revision(),
            counts_openings: self.counts_openings,
        });
        if self.resolved_from == inputs {
            return;
        }
        self.resolved_from = inputs;
        let library = docs.library();
        let mut rows = Vec::new();
        self.bookmarks.clear();
        for stored in self.visits.bookmarks() {
            let row = Remembered::look_up(stored, library, true);
            let stored_ids = self.bookmarks.entry(row.id.clone()).or_default();
            if stored_ids.is_empty() {
                rows.push(row);
            }
            stored_ids.push(stored.clone());
        }
        self.ranking = Ranking::default();
        if self.counts_openings {
            rows.extend(self.recent(library));
            self.ranking = Ranking::new(&self.visits, library);
        }
        self.remembered = rows.into();
    }

    fn recent(&self, library: &Library) -> Vec<Remembered> {
        let mut rows = Vec::new();
        let mut listed = HashSet::new();
        let opened = self.visits.opened().filter(|(stored, _)| !self.is_bookmarked(stored));
        for (stored, _) in opened.take(RECENT_TRIES) {
            let row = Remembered::look_up(stored, library, false);
            if row.hit.is_some() && !self.is_bookmarked(&row.id) && listed.insert(row.id.clone()) {
                rows.push(row);
            }
            if rows.len() == RECENT_ROWS {
                break;
            }
        }
        rows
    }

    /// The bookmarks, then the recent items. A change gives a new list.
    pub fn remembered(&self) -> &Arc<[Remembered]> {
        &self.remembered
    }

    /// `id` is that of a hit or of a [`Remembered`].
    pub fn is_bookmarked(&self, id: &ItemId) -> bool {
        self.bookmarks.contains_key(id)
    }

    pub fn has_opened_items(&self) -> bool {
        self.visits.opened().next().is_some()
    }

    pub(super) fn bookmarks_of(&self, id: &ItemId) -> &[ItemId] {
        self.bookmarks.get(id).map_or(&[], Vec::as_slice)
    }

    pub(super) fn ranking(&self) -> &Ranking {
        &self.ranking
    }
}

/// What the opened items add to a search. There may be a thousand to look up, so that is left to
/// the first search that needs it, on its thread.
#[derive(Clone, Default)]
pub(super) struct Ranking(Arc<RankingState>);

#[derive(Default)]
struct RankingState {
    visits: Visits,
    library: Library,
    history: OnceLock<Arc<History>>,
}

impl Ranking {
    fn new(visits: &Visits, library: &Library) -> Self {
        Self(Arc::new(RankingState {
            visits: visits.clone(),
            library: library.clone(),
            history: OnceLock::new(),
        }))
    }

    pub fn history(&self) -> Arc<History> {
        let RankingState { visits, library, history } = &*self.0;
        let count = || {
            let mut times_by_item = HashMap::<ItemId, u32>::new();
            for (stored, times) in visits.opened() {
                let Some(hit) = library.get(stored) else { continue };
                let total = times_by_item.entry(hit.id()).or_default();
                *total = total.saturating_add(times);
            }
            Arc::new(History::of_items(times_by_item))
        };
        history.get_or_init(count).clone()
    }
}
