//! Whether a query is a path that leads to no item, whatever likenesses it has found.

use super::{Answer, parse_for};
use crate::library::matched::{How, Match, Reason};
use crate::query::{Form, is_phrase};

impl Answer {
    /// The path's segments, after the crate that `in:` names if it has no other start.
    pub(crate) fn unmatched_path(&self) -> Option<Vec<String>> {
        let tab = self.tabs.first()?;
        let rows = &tab.rows;
        let is_resolved =
            |row: &Match| row.how == How::Path || matches!(row.near, Some(Reason::CargoFeature(_)));
        if rows.iter().any(is_resolved) {
            return None;
        }
        let query = parse_for(&tab.library, &self.query);
        let term = query.readings.first()?.name_term().filter(|term| term.form == Form::Named)?;
        // Words with spaces between them are mostly prose, unless the last is plainly a name.
        let is_name = term.name.contains(|letter: char| letter == '_' || letter.is_uppercase());
        let is_loose = is_phrase(&query.text) || term.path.is_empty();
        let has_namesake = rows.iter().any(|row| row.how == How::ExactName);
        if is_loose && (has_namesake || !(is_name || rows.is_empty())) {
            return None;
        }
        let start = if term.path.is_empty() { query.crates.get(..1)? } else { &term.path };
        Some(start.iter().chain([&term.name]).map(|segment| segment.replace('-', "_")).collect())
    }
}
