//! The words of a query: which spellings of each the docs have, and how much each word counts.

use crate::base::text::synonyms::synonyms;
use crate::base::text::words::{is_filler, stem, words};
use crate::index::{Index, StemIdx};
use crate::search::view::BundleView;
use crate::weights::words as points;

pub(super) const MOST_WORDS: usize = 8;
const MOST_LONGER_WORDS: usize = 24;
/// For each letter in front.
const MOST_VARIANTS: u32 = 2;
/// `dir` shortens `directory`; `di` shortens too much.
const SHORTEST_ABBREVIATION: usize = 3;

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

/// One spelling that a word has in a bundle.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    pub stem: StemIdx,
    /// What it counts for, in percent of the word itself.
    pub share: u32,
}

/// The distinct words of the query. One that no docs have may be two run together.
pub(super) fn words_of(views: &[BundleView<'_>], text: &str) -> Vec<Word> {
    let is_known = |stem: &String| {
        let mut spellings = std::iter::once(stem).chain(synonyms(stem));
        spellings.any(|stem| views.iter().any(|view| view.index.stems().find(stem).is_some()))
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

pub(super) fn spellings(index: &Index, word: &Word, wording: Wording) -> Vec<Spelling> {
    let (stems, own) = (index.stems(), word.stem.as_str());
    let mut found = Vec::new();
    let mut add = |stem: Option<StemIdx>, share: u32| {
        if let Some(stem) = stem {
            found.push(Spelling { stem, share });
        }
    };
    add(stems.find(own), 100);
    if word.is_filler {
        return found;
    }
    for other in synonyms(own) {
        let abbreviates = other.starts_with(own) || own.starts_with(other);
        add(stems.find(other), if abbreviates { points::ABBREVIATION } else { points::SYNONYM });
    }
    for length in SHORTEST_ABBREVIATION.max(own.len() / 2)..own.len().min(12) {
        if let Some(shorter) = own.get(..length).filter(|shorter| !is_filler(shorter)) {
            let part = if stems.find(own).is_some() { points::SHORTER_BESIDE_WHOLE } else { 100 };
            add(stems.find(shorter), points::for_overlap(length, own.len()) * part / 100);
        }
    }
    let share_of_longer = |stem: StemIdx| points::for_overlap(own.len(), stems.get(stem).len());
    if own.len() >= SHORTEST_ABBREVIATION {
        let longer = stems.starting_with(own).filter(|&stem| stems.get(stem).len() > own.len());
        for stem in longer.take(MOST_LONGER_WORDS) {
            add(Some(stem), share_of_longer(stem));
        }
    }
    // A letter in front makes a variant, as in `rsplit` and `eprint`.
    if wording == Wording::Phrase && own.len() > SHORTEST_ABBREVIATION {
        let mut with_letter = [0; 256];
        for stem in index.stems_after_a_letter(own) {
            let earlier = &mut with_letter[usize::from(stems.get(stem)[0])];
            *earlier += 1;
            if *earlier <= MOST_VARIANTS && !index.stem_in_names().get(stem).is_empty() {
                add(Some(stem), share_of_longer(stem));
            }
        }
    }
    found
}

fn occurrences<'a>(index: &Index, spellings: impl IntoIterator<Item = &'a Spelling>) -> usize {
    spellings
        .into_iter()
        .map(|it| {
            index.stem_in_names().get(it.stem).len() + index.stem_elsewhere().get(it.stem).len()
        })
        .sum()
}

/// The part of the query that each word stands for, by its rarity. They add up to one.
pub(super) fn weigh(query: &[Word], spelled: &[(&BundleView<'_>, Vec<Vec<Spelling>>)]) -> Vec<f32> {
    let items: f32 = spelled.iter().map(|(view, _)| view.index.items_with_words() as f32).sum();
    let rarity = |(at, word): (usize, &Word)| {
        let count = |least_share: u32| -> usize {
            let is_close = |spelling: &&Spelling| spelling.share >= least_share;
            spelled
                .iter()
                .map(|(view, spellings)| {
                    occurrences(view.index, spellings[at].iter().filter(is_close))
                })
                .sum()
        };
        let count = match count(points::ABBREVIATION) {
            0 => count(0),
            close => close,
        };
        if count == 0 || word.is_filler { points::FILLER } else { points::for_rarity(items, count) }
    };
    let rarities: Vec<f32> = query.iter().enumerate().map(rarity).collect();
    let total: f32 = rarities.iter().sum();
    rarities.into_iter().map(|rarity| rarity / total).collect()
}
