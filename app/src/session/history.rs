//! The bookmarks and the opened items, matched to the docs that are loaded.
//!
//! A stored id means whatever the library finds for it, and several may lead to one item. So they
//! are looked up here, once for each change of the library or the file, and what the rest of the
//! program compares is the id of the item that was found. There may be thousands, so all but a few
//! are looked up on a thread, and until that is done the earlier findings serve.

use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use ferrodex_core::{History, Hit, ItemId, Library};
use foldhash::{HashMap, HashSet};

use super::library::LiveLibrary;
use super::worker::Worker;
use crate::platform::priority::Priority;
use crate::platform::task::Waker;
use crate::store::{LiveFile, Visits};

const RECENT_ROWS: usize = 8;
/// How far back to look for recent items whose docs are loaded.
const RECENT_TRIES: usize = 4 * RECENT_ROWS;
/// More bookmarks than this are not looked up on the owner's thread.
const MOST_LOOKUPS_AT_ONCE: usize = 16;
/// While docs load, a library must have lasted so long before thousands are looked up in it.
const SETTLED_AFTER: Duration = Duration::from_millis(150);

/// What each stored bookmark leads to.
type Findings = HashMap<ItemId, Arc<Remembered>>;
/// Shared row by row, so that a new list of thousands is made within a frame.
pub type RememberedRows = Arc<[Arc<Remembered>]>;

pub struct ItemHistory {
    pub(super) visits: LiveFile<Visits>,
    pub(super) counts_openings: bool,
    /// What the fields below were made from.
    resolved_from: Option<Inputs>,
    /// The file's bookmarks, once the thread has needed them.
    stored: Option<Arc<[ItemId]>>,
    findings: Findings,
    has_new_findings: bool,
    worker: Option<Worker<Findings>>,
    /// The ids of the bookmarked items, whose rows are the first.
    bookmarked: HashSet<ItemId>,
    remembered: RememberedRows,
    ranking: Ranking,
}

#[derive(Clone, Copy, PartialEq)]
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
    fn look_up(stored: &ItemId, library: &Library, is_bookmark: bool) -> Arc<Self> {
        let hit = library.get(stored);
        let id = hit.as_ref().map_or_else(|| stored.clone(), Hit::id);
        Arc::new(Self { id, hit, is_bookmark })
    }
}

impl ItemHistory {
    pub(super) fn new(visits: LiveFile<Visits>) -> Self {
        Self {
            visits,
            counts_openings: false,
            resolved_from: None,
            stored: None,
            findings: Findings::default(),
            has_new_findings: false,
            worker: None,
            bookmarked: HashSet::default(),
            remembered: Arc::default(),
            ranking: Ranking::default(),
        }
    }

    pub(super) fn look_up_in_background(&mut self, waker: &Waker) {
        self.worker = Some(Worker::new(waker));
    }

    /// Takes in what has been read and looked up, for [`Self::resolve`] to use. Gives the problems.
    pub(super) fn poll(&mut self) -> Vec<String> {
        let mut problems = self.visits.poll();
        match self.worker.as_mut().and_then(Worker::poll) {
            Some(Ok(findings)) => {
                self.findings.extend(findings);
                self.has_new_findings = true;
            }
            Some(Err(panic)) => problems.push(panic),
            None => {}
        }
        problems
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.worker.as_ref().is_some_and(Worker::is_waiting)
    }

    /// Cheap when nothing has changed.
    pub(super) fn resolve(&mut self, docs: &LiveLibrary) {
        let inputs = Inputs {
            visits_revision: self.visits.revision(),
            library_revision: docs.revision(),
            counts_openings: self.counts_openings,
        };
        let before = self.resolved_from.replace(inputs);
        let is_other_file = before.is_none_or(|it| it.visits_revision != inputs.visits_revision);
        if is_other_file {
            self.stored = None;
        }
        if before != Some(inputs) {
            let is_other_library = before.is_none_or(|it| it.library_revision != docs.revision());
            self.look_up_bookmarks(docs, is_other_library);
        }
        if before != Some(inputs) || self.has_new_findings {
            let rows = match std::mem::take(&mut self.has_new_findings) || is_other_file {
                true => self.list_bookmarks(),
                false => self.remembered[..self.bookmarked.len()].to_vec(),
            };
            self.list(rows, docs.library());
        }
    }

    fn look_up_bookmarks(&mut self, docs: &LiveLibrary, is_other_library: bool) {
        let library = docs.library();
        let is_due = |stored: &&ItemId| is_other_library || !self.findings.contains_key(stored);
        let are_many = self.visits.bookmarks().iter().filter(is_due).count() > MOST_LOOKUPS_AT_ONCE;
        let finding = |stored: &ItemId, library: &Library| {
            (stored.clone(), Remembered::look_up(stored, library, true))
        };
        match &mut self.worker {
            Some(worker) if are_many => {
                let stored = self.stored.get_or_insert_with(|| self.visits.bookmarks().into());
                let (bookmarks, library) = (Arc::clone(stored), library.clone());
                let is_loading = docs.is_loading();
                worker.submit("looking up the bookmarks".to_owned(), move |turn| {
                    Priority::Low.apply_to_this_thread();
                    if !is_loading {
                        // This is under way anyhow, and spares asking every bundle for each.
                        library.prepare();
                    } else if turn.is_superseded_within(SETTLED_AFTER) {
                        return;
                    }
                    let is_cancelled = turn.cancel_flag();
                    let all =
                        bookmarks.iter().take_while(|_| !is_cancelled.load(Ordering::Relaxed));
                    turn.reply(all.map(|stored| finding(stored, &library)).collect());
                });
            }
            worker => {
                if is_other_library {
                    worker.iter_mut().for_each(Worker::cancel);
                    self.findings.clear();
                }
                let due =
                    self.visits.bookmarks().iter().filter(|it| !self.findings.contains_key(it));
                let found: Vec<_> = due.map(|stored| finding(stored, library)).collect();
                self.findings.extend(found);
                self.has_new_findings = true;
            }
        }
    }

    fn list_bookmarks(&mut self) -> Vec<Arc<Remembered>> {
        let stored_ids = self.visits.bookmarks();
        if self.findings.len() > stored_ids.len() {
            // The hit of what is no longer a bookmark would keep old docs in memory.
            let kept: HashSet<&ItemId> = stored_ids.iter().collect();
            self.findings.retain(|stored, _| kept.contains(stored));
        }
        let row_of = |stored: &ItemId| {
            let not_yet =
                || Arc::new(Remembered { id: stored.clone(), hit: None, is_bookmark: true });
            self.findings.get(stored).cloned().unwrap_or_else(not_yet)
        };
        self.bookmarked.clear();
        stored_ids.iter().map(row_of).filter(|row| self.bookmarked.insert(row.id.clone())).collect()
    }

    fn list(&mut self, mut rows: Vec<Arc<Remembered>>, library: &Library) {
        self.ranking = Ranking::default();
        if self.counts_openings {
            rows.extend(self.recent(library));
            self.ranking = Ranking::new(&self.visits, library);
        }
        self.remembered = rows.into();
    }

    fn recent(&self, library: &Library) -> Vec<Arc<Remembered>> {
        let mut rows = Vec::new();
        let mut listed = HashSet::default();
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
    pub fn remembered(&self) -> &RememberedRows {
        &self.remembered
    }

    /// `id` is that of a hit or of a [`Remembered`].
    pub fn is_bookmarked(&self, id: &ItemId) -> bool {
        self.bookmarked.contains(id)
    }

    pub fn has_opened_items(&self) -> bool {
        self.visits.opened().next().is_some()
    }

    /// The stored ids that lead to a bookmarked item.
    pub(super) fn bookmarks_of(&self, id: &ItemId) -> Vec<ItemId> {
        let leads_to_it =
            |stored: &&ItemId| self.findings.get(stored).map_or(*stored, |it| &it.id) == id;
        self.visits.bookmarks().iter().filter(leads_to_it).cloned().collect()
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
    opened: Vec<(ItemId, u32)>,
    library: Library,
    history: OnceLock<Arc<History>>,
}

impl Ranking {
    fn new(visits: &Visits, library: &Library) -> Self {
        Self(Arc::new(RankingState {
            opened: visits.opened().map(|(stored, times)| (stored.clone(), times)).collect(),
            library: library.clone(),
            history: OnceLock::new(),
        }))
    }

    pub fn history(&self) -> Arc<History> {
        let RankingState { opened, library, history } = &*self.0;
        let count = || {
            let mut times_by_item = HashMap::<ItemId, u32>::default();
            for (stored, times) in opened {
                let Some(hit) = library.get(stored) else { continue };
                let total = times_by_item.entry(hit.id()).or_default();
                *total = total.saturating_add(*times);
            }
            Arc::new(History::of_items(times_by_item))
        };
        history.get_or_init(count).clone()
    }
}
