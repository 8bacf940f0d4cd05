//! One search with all that it needs, so that it can run on any thread.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ferrodex_core::{Answer, Library, SearchOptions};

use super::history::Ranking;

/// What the user wants left out of every answer.
#[derive(Clone, Default, PartialEq)]
pub struct Filters {
    pub only_crate: Option<String>,
    pub hide_deprecated: bool,
    pub hide_unstable: bool,
}

pub struct Search {
    query: String,
    library: Library,
    filters: Filters,
    ranking: Ranking,
    cancel: Option<Arc<AtomicBool>>,
}

impl Search {
    pub(super) fn new(
        query: &str,
        library: &Library,
        filters: &Filters,
        ranking: &Ranking,
    ) -> Self {
        Self {
            query: query.to_owned(),
            library: library.clone(),
            filters: filters.clone(),
            ranking: ranking.clone(),
            cancel: None,
        }
    }

    pub(super) fn cancelled_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Gives at most `limit` rows in each tab.
    pub fn run(&self, limit: usize) -> Answer {
        let mut options = SearchOptions::default();
        options.limit = limit;
        options.only_crate.clone_from(&self.filters.only_crate);
        options.hide_deprecated = self.filters.hide_deprecated;
        options.hide_unstable = self.filters.hide_unstable;
        options.history = self.ranking.history();
        options.cancel.clone_from(&self.cancel);
        self.library.search(&self.query, &options)
    }
}
