//! Which queries are looked for in the text of the docs. That needs a second index, which a query
//! for a name or a type must not wait for. What the other searches have found tells which it is.

use super::helper_attributes::attribute_name;
use super::words::{self, Wording};
use super::{Search, text};
use crate::base::text::prose::Phrase;
use crate::base::text::words::word_spans;
use crate::library::matched::{How, Match, Reason};
use crate::query::{Form, is_phrase};
use crate::weights;

impl Search<'_> {
    pub(super) fn by_prose(&mut self) {
        let Some(prose) = &self.query.prose else { return };
        let top_before = self.tabs[0].top_score();
        if !self.has_found_path() && !self.is_other_languages_name() {
            self.by_text(prose, &self.query.phrases);
        }
        if self.sought_in_text.is_none() && self.query.phrases.is_empty() {
            words::search(self.views, prose, Wording::Phrase, None, &mut self.tabs[0]);
        }
        self.drop_notices_if_ahead_of(top_before);
    }

    /// For one word that is no name, nor like one: `backpressure`, `copy-on-write`. An identifier of
    /// several words, such as `RUST_MIN_STACK`, must stand in the text as it is, and so must an
    /// attribute that nothing else explains.
    pub(super) fn by_unknown_word(&mut self) {
        let (text, top_before) = (self.query.text.as_str(), self.tabs[0].top_score());
        let attribute = attribute_name(text).filter(|_| top_before.is_none());
        let is_unknown = || self.is_unknown_word() && !self.is_other_languages_name();
        if self.query.prose.is_none() && (attribute.is_some() || is_unknown()) {
            let text = attribute.unwrap_or(text);
            let as_it_is = Phrase::of(text).filter(|_| attribute.is_some() || !may_be_word(text));
            self.by_text(text, as_it_is.as_slice());
            self.drop_notices_if_ahead_of(top_before);
        }
    }

    fn by_text(&mut self, prose: &str, phrases: &[Phrase]) {
        self.sought_in_text = text::search(self.views, prose, phrases, &mut self.tabs[0]);
        self.answer.lacks_text = self.sought_in_text.is_none();
    }

    /// The notices are those of the reading that gave the first row.
    pub(super) fn drop_notices_if_ahead_of(&mut self, top_before: Option<i32>) {
        if self.tabs[0].top_score() > top_before {
            self.answer.drop_notices();
        }
    }

    /// Whether the words are the very path of an item, as `vec push` is.
    fn has_found_path(&self) -> bool {
        let is_named = |row: &Match| {
            matches!(row.how, How::ExactName | How::Path)
                && i32::from(row.score.fit) >= weights::name::EXACT
        };
        is_phrase(self.query.text.trim_matches('"'))
            && self.query.readings.iter().all(|reading| reading.rewritten.is_none())
            && self.tabs[0].rows().iter().any(is_named)
    }

    fn is_unknown_word(&self) -> bool {
        let query = self.query;
        let Some(term) = query.readings.first().and_then(|reading| reading.name_term()) else {
            return false;
        };
        let is_by_words = |row: &Match| {
            row.how == How::Words
                || matches!(row.near, Some(Reason::WordsInHeading | Reason::SimilarTerm))
        };
        let [names, parameters, returns] = &self.tabs;
        query.text.chars().all(|letter| letter.is_alphanumeric() || "_-.?".contains(letter))
            && term.form == Form::Named
            && parameters.len() + returns.len() == 0
            && names.rows().iter().all(|row| may_be_word(&query.text) && is_by_words(row))
    }
}

/// Several words within one name are a name, if perhaps half remembered.
fn may_be_word(text: &str) -> bool {
    word_spans(text).nth(1).is_none() || text.contains('-')
}
