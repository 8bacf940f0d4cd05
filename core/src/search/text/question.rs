//! The words of a query in prose: how the docs may spell each, and how much each counts.

use super::TextView;
use crate::base::limits;
use crate::base::text::prose::{Terms, identifiers, is_asking_verb};
use crate::base::text::synonyms::{loose_synonyms, synonyms};
use crate::base::text::words::stem;
use crate::index::StemIdx;
use crate::weights::text as points;

/// The start of a word stands for so many longer ones.
const MOST_COMPLETIONS: usize = 6;
const SHORTEST_PART: usize = 3;

/// A bit for each word of a [`Question`].
pub(super) type WordSet = u32;

pub(super) struct Question {
    /// In the order typed, without repeats.
    pub words: Vec<Word>,
    /// The text without the words that say nothing.
    pub telling_words: String,
}

pub(super) struct Word {
    /// Its own term first, each with what it counts for against that.
    spellings: Vec<(String, f32)>,
    /// Those that each searched bundle has.
    pub in_bundles: Vec<Vec<(StemIdx, f32)>>,
    /// The part of the query that it stands for, by its rarity. They add up to one.
    pub part: f32,
}

impl Question {
    pub fn new(prose: &str, texts: &[TextView<'_>]) -> Self {
        let is_known = |term: &str| texts.iter().any(|it| it.index.terms().find(term).is_some());
        let mut words: Vec<Word> = Vec::new();
        let mut telling = Vec::new();
        let mut previous = None;
        for identifier in identifiers(prose) {
            let terms = terms_of(identifier, &is_known);
            if !terms.is_empty() {
                telling.push(identifier);
            }
            let before = words.len();
            for term in terms {
                let is_new = words.iter().all(|word| word.spellings[0].0 != term);
                if is_new && words.len() < limits::QUESTION_WORDS {
                    words.push(Word::new(term, texts));
                }
            }
            // The docs may write `file name` as `filename`.
            if let Some(joined) = previous.map(|previous| stem(&[previous, identifier].concat()))
                && words.len() == before + 1
                && is_known(&joined)
            {
                for word in &mut words[before - 1..] {
                    word.spellings.push((joined.clone(), points::JOINED));
                }
            }
            previous = (words.len() == before + 1).then_some(identifier);
        }
        weigh(&mut words, texts);
        let telling_words = if telling.is_empty() { prose.to_owned() } else { telling.join(" ") };
        Self { words, telling_words }
    }

    pub fn into_terms(self) -> Vec<String> {
        self.words.into_iter().flat_map(|word| word.spellings).map(|(term, _)| term).collect()
    }
}

/// A word that no docs have may be two run together.
fn terms_of(identifier: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<String> {
    let Terms { mut parts, whole } = Terms::of(identifier);
    if let [only] = &parts[..]
        && whole.is_none()
        && !is_known(only)
        && synonyms(only).is_empty()
    {
        let halves = |at| {
            let (first, second) = identifier.split_at_checked(at)?;
            Some(vec![stem(first), stem(second)]).filter(|both| both.iter().all(|it| is_known(it)))
        };
        let mut cuts = SHORTEST_PART..=identifier.len().saturating_sub(SHORTEST_PART);
        return cuts.find_map(halves).unwrap_or(parts);
    }
    parts.extend(whole.filter(|whole| is_known(whole)));
    parts
}

impl Word {
    fn new(term: String, texts: &[TextView<'_>]) -> Self {
        let mut spellings = vec![(term.clone(), 1.0)];
        for other in synonyms(&term) {
            let abbreviates = other.starts_with(&term) || term.starts_with(other);
            let share = if abbreviates { points::ABBREVIATION } else { points::SYNONYM };
            spellings.push((other.clone(), share));
        }
        for other in loose_synonyms(&term) {
            if spellings.iter().all(|(known, _)| known != other) {
                spellings.push((other.clone(), points::LOOSE_SYNONYM));
            }
        }
        let lexicons = || texts.iter().map(|view| view.index.terms());
        if term.len() >= SHORTEST_PART && lexicons().all(|terms| terms.find(&term).is_none()) {
            // It may be still being typed.
            let mut longer: Vec<&[u8]> = Vec::new();
            for terms in lexicons() {
                longer.extend(terms.starting_with(&term).take(64).map(|it| terms.get(it)));
            }
            longer.sort_unstable_by_key(|&term| (term.len(), term));
            longer.dedup();
            let longer = longer.into_iter().take(MOST_COMPLETIONS).map(String::from_utf8_lossy);
            spellings.extend(longer.map(|term| (term.into_owned(), points::COMPLETION)));
        }
        Self { spellings, in_bundles: Vec::new(), part: 0.0 }
    }
}

/// Looks up the spellings in each bundle, and gives each word its part.
fn weigh(words: &mut [Word], texts: &[TextView<'_>]) {
    let all: u32 = texts.iter().map(|view| view.index.catalog.distinct_texts).sum();
    for word in words.iter_mut() {
        let mut counts = vec![0; word.spellings.len()];
        for view in texts {
            let mut found = Vec::new();
            for ((spelling, share), count) in word.spellings.iter().zip(&mut counts) {
                if let Some(term) = view.index.terms().find(spelling) {
                    *count += view.index.term_records()[term].texts;
                    found.push((term, *share));
                }
            }
            word.in_bundles.push(found);
        }
        let shares = word.spellings.iter().map(|&(_, share)| share);
        word.part = points::for_rarity(all, counts.into_iter().zip(shares));
        if is_asking_verb(&word.spellings[0].0) {
            word.part *= points::ASKING_VERB;
        }
    }
    let total: f32 = words.iter().map(|word| word.part).sum();
    for word in words {
        word.part /= total;
    }
}
