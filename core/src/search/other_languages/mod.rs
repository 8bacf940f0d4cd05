//! Search in the docs of other languages.
//!
//! They are searched apart from Rust's, so Rust's rows are the same whatever else is loaded. Names
//! go first, since a query that is an entry's name needs neither Rust's readings nor the text.
//! `placing` then puts the entries among Rust's rows.

mod names;
mod placing;

use std::sync::Arc;

use self::names::Asked;
pub(super) use self::names::names_entry;
use self::placing::Sureness;
use super::best::Best;
use super::view::{BundleView, Side, searched};
use super::words::{self, Wording};
use super::{Search, SearchOptions, TabKind, text};
use crate::base::text::prose::Sought;
use crate::base::text::{fold, identifiers};
use crate::index::Idx;
use crate::library::Library;
use crate::query::Query;

pub(super) struct OtherLanguages<'a> {
    views: Vec<BundleView<'a>>,
    found: Best,
    /// Whether the filters leave no docs about Rust.
    is_alone: bool,
    /// Of the best row by name.
    sureness: Sureness,
    /// Whether the query is the whole name of an entry that lies in another.
    is_qualified: bool,
    /// What to mark in names.
    sought: Vec<String>,
    /// Whether an entry has become the first row.
    leads: bool,
}

impl<'a> OtherLanguages<'a> {
    /// `None` if no such docs are searched. `typed` is the query with its filters.
    pub fn by_name(
        library: &'a Library,
        options: &'a SearchOptions,
        typed: &str,
        query: &Query,
        rust: &[BundleView<'_>],
        kept: usize,
    ) -> Option<Self> {
        let is_scoped = !query.crates.is_empty() || !query.keywords.known.is_empty();
        let asks_nothing = query.text.is_empty() && (!is_scoped || query.error.is_some());
        if asks_nothing || rust.iter().all(|view| Side::of(view.index) == Side::Rust) {
            return None;
        }
        let views = BundleView::all(library, options, query, Side::OtherLanguages);
        searched(&views).next()?;
        let is_alone = searched(rust).next().is_none();
        // One more than is kept, so that the tab can tell that there are more.
        let mut found = Best::new(kept.saturating_add(1));
        let asked = Asked::new(typed, query, is_alone);
        names::search(&views, &asked, &mut found);
        let first = found.leading(1).pop();
        let sureness = first.map_or(Sureness::Guess, |row| Sureness::of(&row));
        let is_qualified = sureness == Sureness::FullName
            && first.is_some_and(|row| !views[row.bundle.get()].index.path(row.item).is_empty());
        let sought = identifiers(asked.code).last().map(fold).into_iter().collect();
        Some(Self { views, found, is_alone, sureness, is_qualified, sought, leads: false })
    }

    /// `os.path.join` is no call of a Rust method, and `EOF, rules for` no list of types.
    pub fn drop_rust_readings(&self, query: &mut Query) {
        if self.is_alone {
            query.readings.clear();
            query.error = None;
        } else if self.sureness == Sureness::FullName {
            query.readings.retain(|reading| {
                reading.name_term().is_some() && !(self.is_qualified && reading.rewritten.is_some())
            });
        }
    }

    /// Such an entry has no types, so a tab that it leads is one of names.
    pub fn amend(&self, kinds: &mut Vec<TabKind>, sought: &mut Arc<[String]>) {
        if (self.is_alone || self.leads) && kinds.first() != Some(&TabKind::Names) {
            *kinds = vec![TabKind::Names];
        }
        if sought.is_empty() {
            *sought = self.sought.as_slice().into();
        }
    }

    /// Returns what to mark in passages, or `None` if some text is not indexed yet.
    fn by_text(&mut self, prose: &str, query: &Query) -> Option<Sought> {
        text::search(&self.views, prose, &query.phrases, &mut self.found)
    }
}

impl Search<'_> {
    /// Whether the query need not be looked for in any text, as it names an entry or starts to.
    pub(super) fn is_other_languages_name(&self) -> bool {
        let enough = if self.query.prose.is_some() { Sureness::FullName } else { Sureness::Start };
        self.others.as_ref().is_some_and(|others| others.sureness >= enough)
    }

    /// This comes last, as Rust's first row decides where the entries go.
    pub(super) fn add_other_languages(&mut self) {
        let Some(mut others) = self.others.take() else { return };
        self.by_prose_in(&mut others);
        let (rows, _) = std::mem::replace(&mut others.found, Best::new(1)).finish();
        others.leads = placing::place(rows, self.views, self.query, &mut self.tabs[0]);
        if others.leads {
            // They tell how the query was read as Rust.
            self.answer.drop_notices();
        }
        self.others = Some(others);
    }

    fn by_prose_in(&mut self, others: &mut OtherLanguages<'_>) {
        let query = self.query;
        let has_read_text = self.sought_in_text.is_some() || self.answer.lacks_text;
        // A query for a Rust name must not wait for the text of other docs.
        let is_unknown = others.found.len() == 0 && (others.is_alone || has_read_text);
        let prose = match &query.prose {
            _ if others.sureness >= Sureness::Name => return,
            Some(prose) => prose,
            None if is_unknown && !query.text.is_empty() => &query.text,
            None => return,
        };
        let wants_text = others.is_alone || has_read_text;
        match wants_text.then(|| others.by_text(prose, query)).flatten() {
            Some(sought) => match &mut self.sought_in_text {
                Some(known) => known.terms.extend(sought.terms),
                none => *none = Some(sought),
            },
            None => {
                self.answer.lacks_text |= wants_text;
                if query.phrases.is_empty() {
                    words::search(&others.views, prose, Wording::Phrase, None, &mut others.found);
                }
            }
        }
    }
}
