//! What a search returns.

use std::sync::Arc;

use crate::base::text::prose::Sought;
use crate::library::matched::Match;
use crate::library::{Hit, Library};
use crate::query::QueryError;

/// The result of one query.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub(super) query: String,
    pub(super) error: Option<QueryError>,
    pub(super) correction: Option<String>,
    pub(super) notices: Vec<String>,
    pub(super) tabs: Vec<Tab>,
    pub(super) cancelled: bool,
    pub(super) budget_exhausted: bool,
    pub(super) lacks_text: bool,
}

impl Answer {
    /// The text that was searched for.
    pub fn query(&self) -> &str {
        &self.query
    }

    /// Why the query could not be read, if so.
    pub fn error(&self) -> Option<&QueryError> {
        self.error.as_ref()
    }

    /// The type name that was used in place of a mistyped one.
    pub fn correction(&self) -> Option<&str> {
        self.correction.as_deref()
    }

    /// Sentences to show with the results, such as how a name was understood.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Three tabs for a single name or type, one for a signature, and none for an empty query or an
    /// error.
    pub fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    /// The tab of this kind, if the query has one.
    pub fn tab(&self, kind: TabKind) -> Option<&Tab> {
        self.tabs.iter().find(|tab| tab.kind == kind)
    }

    /// The first hit of the first tab that has any.
    pub fn best(&self) -> Option<Hit> {
        self.tabs.iter().find_map(|tab| tab.hit(0))
    }

    /// Whether [`crate::SearchOptions::cancel`] cut the search short.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled
    }

    /// Whether the query is one for the whole text, and some bundle lacks that. It was then
    /// answered from names and summaries; ask again after [`crate::Loader::load_text`].
    pub fn lacks_text(&self) -> bool {
        self.lacks_text
    }

    /// Whether matching types took too many steps and was stopped, so that some hits may be
    /// missing.
    pub fn budget_exhausted(&self) -> bool {
        self.budget_exhausted
    }

    /// For when the first row is no longer from the reading that they are about.
    pub(super) fn drop_notices(&mut self) {
        self.notices.clear();
        self.correction = None;
    }
}

/// What the hits of a [`Tab`] have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TabKind {
    /// Their name, an alias or their description matches.
    Names,
    /// They take the types.
    Parameters,
    /// They return the types.
    Returns,
    /// They take some of the types and return the others.
    Signatures,
}

/// One ranked list of hits, best first.
#[derive(Clone, Debug)]
pub struct Tab {
    pub(super) kind: TabKind,
    pub(super) notice: Option<String>,
    pub(super) rows: Vec<Match>,
    pub(super) complete: bool,
    pub(super) library: Library,
    pub(super) sought: Arc<[String]>,
    pub(super) sought_in_text: Option<Arc<Sought>>,
}

impl Tab {
    /// What its hits have in common.
    pub fn kind(&self) -> TabKind {
        self.kind
    }

    /// Rustdoc's title for it.
    pub fn title(&self) -> &'static str {
        match self.kind {
            TabKind::Names => "In Names",
            TabKind::Parameters => "In Parameters",
            TabKind::Returns => "In Return Types",
            TabKind::Signatures => "In Signatures",
        }
    }

    /// A sentence to show with this tab alone, besides [`Answer::notices`].
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }

    /// The number of hits.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether it has no hits.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// False if a higher [`crate::SearchOptions::limit`] might give more hits.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The hit at this place, built when it is asked for.
    pub fn hit(&self, place: usize) -> Option<Hit> {
        self.rows.get(place).map(|&row| self.hit_of(row))
    }

    /// All hits, each built when it is reached.
    pub fn hits(&self) -> impl Iterator<Item = Hit> {
        self.rows.iter().map(|&row| self.hit_of(row))
    }

    fn hit_of(&self, row: Match) -> Hit {
        let hit = Hit::new(&self.library, row).found_by(&self.sought);
        hit.found_in_text_by(self.sought_in_text.as_ref())
    }
}
