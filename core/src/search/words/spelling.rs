//! The words of a query: which spellings of each the docs have, and how much each word counts.

use crate::index::Index;
use crate::search::shelf::Shelf;
use crate::text::synonyms::synonyms;
use crate::text::words::{is_filler, stem, words};

pub(super) const MOST_WORDS: usize = 8;
const MOST_LONGER_WORDS: usize = 24;
/// `dir` shortens `directory`; `di` shortens too much.
const SHORTEST_ABBREVIATION: usize = 3;

/// What a spelling counts for, in percent of the word itself.
mod share {
    pub const ABBREVIATION: u32 = 95;
    pub const SYNONYM: u32 = 70;
    /// For a longer or shorter word, from one that shares next to nothing to one that is all but
    /// the same.
    pub const OVERLAP: std::ops::Range<u32> = 35..95;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::search) enum Wording {
    /// Words with spaces between them. An item need not have them all.
    Phrase,
    /// One name, whose words an item must all have.
    Name,
}

pub(super) struct Word {
    pub typed: String,
    pub stem: String,
    pub is_filler: bool,
}

/// One spelling that a word has in a bundle: its stem's position, and its share.
pub(super) type Spelling = (u32, u32);

/// The distinct words of the query. One that no docs have may be two run together.
pub(super) fn words_of(shelves: &[Shelf<'_>], text: &str) -> Vec<Word> {
    let is_known = |stem: &String| {
        let mut spellings = std::iter::once(stem).chain(synonyms(stem));
        spellings.any(|stem| shelves.iter().any(|shelf| shelf.index.stems().find(stem).is_some()))
    };
    let mut query: Vec<Word> = Vec::new();
    for word in words(text).take(MOST_WORDS) {
        let whole = stem(word);
        let halves = |at| {
            let (first, second) = word.split_at_checked(at)?;
            Some(vec![Some(stem(first)).filter(is_known)?, Some(stem(second)).filter(is_known)?])
        };
        let mut cuts =
            SHORTEST_ABBREVIATION..=word.len().min(24).saturating_sub(SHORTEST_ABBREVIATION);
        let split = if is_known(&whole) { None } else { cuts.find_map(halves) };
        for stem in split.unwrap_or(vec![whole]) {
            if query.len() < MOST_WORDS && query.iter().all(|word| word.stem != stem) {
                query.push(Word { typed: word.to_owned(), is_filler: is_filler(&stem), stem });
            }
        }
    }
    query
}

fn overlap(shorter: usize, longer: usize) -> u32 {
    share::OVERLAP.start + (share::OVERLAP.len() * shorter / longer) as u32
}

pub(super) fn spellings(index: &Index, word: &Word, wording: Wording) -> Vec<Spelling> {
    let stems = index.stems();
    let mut found: Vec<Spelling> = stems.find(&word.stem).map(|id| (id, 100)).into_iter().collect();
    if word.is_filler {
        return found;
    }
    let closeness = |other: &str| {
        let abbreviates = other.starts_with(&word.stem) || word.stem.starts_with(other);
        if abbreviates { share::ABBREVIATION } else { share::SYNONYM }
    };
    found.extend(
        synonyms(&word.stem)
            .iter()
            .filter_map(|other| Some((stems.find(other)?, closeness(other)))),
    );
    let shorter = (SHORTEST_ABBREVIATION.max(word.stem.len() / 2)..word.stem.len().min(12))
        .filter_map(|length| word.stem.get(..length));
    found.extend(
        shorter
            .filter(|stem| !is_filler(stem))
            .filter_map(|stem| Some((stems.find(stem)?, overlap(stem.len(), word.stem.len())))),
    );
    if word.stem.len() >= SHORTEST_ABBREVIATION {
        let longer =
            stems.starting_with(&word.stem).filter(|&id| stems.get(id).len() > word.stem.len());
        found.extend(
            longer
                .take(MOST_LONGER_WORDS)
                .map(|id| (id, overlap(word.stem.len(), stems.get(id).len()))),
        );
    }
    // A letter in front makes a variant, as in `rsplit` and `eprint`.
    if wording == Wording::Phrase && word.stem.len() > SHORTEST_ABBREVIATION {
        let variants = ('a'..='z')
            .flat_map(|letter| stems.starting_with(&format!("{letter}{}", word.stem)).take(2));
        let in_names = variants.filter(|&id| !index.stem_in_names().get(id).is_empty());
        found.extend(in_names.map(|id| (id, overlap(word.stem.len(), stems.get(id).len()))));
    }
    found
}

pub(super) fn occurrences<'a>(
    index: &Index,
    spellings: impl IntoIterator<Item = &'a Spelling>,
) -> usize {
    spellings
        .into_iter()
        .map(|&(id, _)| index.stem_in_names().get(id).len() + index.stem_elsewhere().get(id).len())
        .sum()
}

/// The part of the query that each word stands for, by its rarity. They add up to one.
pub(super) fn weigh(query: &[Word], spelled: &[(&Shelf<'_>, Vec<Vec<Spelling>>)]) -> Vec<f32> {
    let items: f32 = spelled.iter().map(|(shelf, _)| shelf.index.items_with_words() as f32).sum();
    let rarity = |(at, word): (usize, &Word)| {
        let count = |least_share: u32| -> usize {
            let is_close = |spelling: &&Spelling| spelling.1 >= least_share;
            spelled
                .iter()
                .map(|(shelf, spellings)| {
                    occurrences(shelf.index, spellings[at].iter().filter(is_close))
                })
                .sum()
        };
        match Some(count(share::ABBREVIATION))
            .filter(|&count| count > 0)
            .unwrap_or_else(|| count(0))
        {
            count if count > 0 && !word.is_filler => (2.0 + items / count as f32).ln(),
            _ => 0.5,
        }
    };
    let rarities: Vec<f32> = query.iter().enumerate().map(rarity).collect();
    let total: f32 = rarities.iter().sum();
    rarities.into_iter().map(|rarity| rarity / total).collect()
}
