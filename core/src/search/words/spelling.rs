//! The words of a query: which spellings of each the docs have, and how much each word counts.

use crate::base::text::synonyms::synonyms;
use crate::base::text::words::{is_filler, stem, words};
use crate::index::directory::StemList;
use crate::index::{Idx, Index, StemIdx};
use crate::library::Library;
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
pub(super) fn words_of(library: &Library, text: &str) -> Vec<Word> {
    let is_known = |stem: &String| {
        let mut spellings = std::iter::once(stem).chain(synonyms(stem));
        spellings.any(|stem| library.stem_lists().any(|list| list.stems.find(stem).is_some()))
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

/// The spellings of a word that one bundle has.
#[derive(Clone, Default)]
pub(super) struct Spellings {
    pub found: Vec<Spelling>,
    has_word_itself: bool,
    longer_words: usize,
}

/// For each bundle.
pub(super) fn spellings(library: &Library, word: &Word) -> Vec<Spellings> {
    let (mut all, own) = (vec![Spellings::default(); library.bundles().len()], word.stem.as_str());
    for StemList { stems, holders } in library.stem_lists() {
        let holders_of =
            |text: &str| stems.find(text).into_iter().flat_map(move |it| holders.of(it));
        for (bundle, stem) in holders_of(own) {
            all[bundle.get()].has_word_itself = true;
            all[bundle.get()].found.push(Spelling { stem, share: 100 });
        }
        if word.is_filler {
            continue;
        }
        for other in synonyms(own) {
            let abbreviates = other.starts_with(own) || own.starts_with(other);
            let share = if abbreviates { points::ABBREVIATION } else { points::SYNONYM };
            holders_of(other)
                .for_each(|(at, stem)| all[at.get()].found.push(Spelling { stem, share }));
        }
        let lengths = SHORTEST_ABBREVIATION.max(own.len() / 2)..own.len().min(12);
        for shorter in lengths.filter_map(|length| own.get(..length)).filter(|it| !is_filler(it)) {
            for (bundle, stem) in holders_of(shorter) {
                let here = &mut all[bundle.get()];
                let part = if here.has_word_itself { points::SHORTER_BESIDE_WHOLE } else { 100 };
                let share = points::for_overlap(shorter.len(), own.len()) * part / 100;
                here.found.push(Spelling { stem, share });
            }
        }
        if own.len() < SHORTEST_ABBREVIATION {
            continue;
        }
        for longer in stems.starting_with(own).filter(|&it| stems.get(it).len() > own.len()) {
            let share = points::for_overlap(own.len(), stems.get(longer).len());
            for (bundle, stem) in holders.of(longer) {
                let here = &mut all[bundle.get()];
                here.longer_words += 1;
                if here.longer_words <= MOST_LONGER_WORDS {
                    here.found.push(Spelling { stem, share });
                }
            }
        }
    }
    all
}

/// A letter in front makes a variant, as in `rsplit` and `eprint`.
pub(super) fn add_variants(index: &Index, word: &Word, found: &mut Vec<Spelling>) {
    let (stems, own) = (index.stems(), word.stem.as_str());
    if word.is_filler || own.len() <= SHORTEST_ABBREVIATION {
        return;
    }
    let mut with_letter = [0; 256];
    for stem in index.stems_after_a_letter(own) {
        let earlier = &mut with_letter[usize::from(stems.get(stem)[0])];
        *earlier += 1;
        if *earlier <= MOST_VARIANTS && !index.stem_in_names().get(stem).is_empty() {
            found.push(Spelling {
                stem,
                share: points::for_overlap(own.len(), stems.get(stem).len()),
            });
        }
    }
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
