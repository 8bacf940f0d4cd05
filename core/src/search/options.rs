//! What a caller can ask of a search besides the query.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::History;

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
