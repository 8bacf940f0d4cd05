//! What a caller can ask of a search besides the query.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::HashMap;

use crate::Library;
use crate::row::Row;
use crate::text::last_segment;

/// How to search. Start from the default and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The most rows in each tab: 200 by default. Rows are cheap until their hits are asked for.
    pub limit: usize,
    /// Gives only items of the crate with this name.
    pub only_crate: Option<String>,
    /// Leaves out deprecated items.
    pub hide_deprecated: bool,
    /// Leaves out items that need a nightly compiler.
    pub hide_unstable: bool,
    /// Lifts what was opened before above comparable hits.
    pub history: Arc<History>,
    /// Once another thread sets this, the search returns at once with a cancelled answer.
    pub cancel: Option<Arc<AtomicBool>>,
}

impl Default for SearchOptions {
    fn default() -> Self {
        let history = Arc::default();
        Self {
            limit: 200,
            only_crate: None,
            hide_deprecated: false,
            hide_unstable: false,
            history,
            cancel: None,
        }
    }
}

impl SearchOptions {
    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}

/// How often somebody has opened which items. Collect it from [`crate::Hit::full_path`]s and
/// counts.
#[derive(Clone, Debug, Default)]
pub struct History {
    /// By name: the path before it, and the points that it earns.
    points: HashMap<String, Vec<(String, i16)>>,
}

impl FromIterator<(String, u32)> for History {
    fn from_iter<I: IntoIterator<Item = (String, u32)>>(opened: I) -> Self {
        let mut history = Self::default();
        for (full_path, times) in opened.into_iter().filter(|&(_, times)| times > 0) {
            let path = full_path.rsplit_once("::").map_or("", |(path, _)| path);
            let points = super::points::for_history(times);
            history
                .points
                .entry(last_segment(&full_path).to_owned())
                .or_default()
                .push((path.to_owned(), points));
        }
        history
    }
}

impl History {
    /// Reorders the leading rows. Those further down are too far behind for history to matter.
    pub(crate) fn lift(&self, rows: &mut [Row], library: &Library) {
        if self.points.is_empty() {
            return;
        }
        let leading = rows.len().min(200);
        for row in &mut rows[..leading] {
            let index = library.bundles()[row.bundle as usize].index();
            let path = index.text(index.scope(row.item).shown);
            let opened = self
                .points
                .get(index.name(row.item))
                .into_iter()
                .flatten()
                .find(|(known, _)| known == path);
            row.score.history = opened.map_or(0, |&(_, points)| points);
        }
        rows[..leading].sort_by_key(|row| -row.rank());
    }
}
