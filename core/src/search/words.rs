//! Search by words, for those who know what an item does or roughly what it is called.
//!
//! Each word of the query is looked for by its stem, its synonyms, and longer or shorter words,
//! in names, aliases, paths and summaries. Rare words count for more.

use foldhash::HashMap;

use super::best::Best;
use super::points;
use super::shelf::{Shelf, passes};
use crate::Kind;
use crate::index::{Field, Index};
use crate::row::{How, Reason, Row};
use crate::text::synonyms::synonyms;
use crate::text::words::{is_filler, stem, word_spans, words};

const MOST_WORDS: usize = 8;
/// Word matches trail off without end, so only the best are worth a row.
const MOST_ROWS: usize = 40;
const MOST_LONGER_WORDS: usize = 24;
/// `dir` shortens `directory`; `di` shortens too much.
const SHORTEST_ABBREVIATION: usize = 3;

/// Percentages of a word's full weight.
mod share {
    pub const SYNONYM: u32 = 75;
    pub const SHORTER: u32 = 75;
    pub const LONGER: u32 = 60;
    pub const ALIAS: u32 = 85;
    pub const PARENT: u32 = 80;
    pub const SUMMARY: u32 = 65;
    pub const MODULE: u32 = 60;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wording {
    /// Words with spaces between them. An item need not have them all.
    Phrase,
    /// One name, whose words an item must all have.
    Name,
}

struct Word {
    stem: String,
    is_filler: bool,
}

/// One spelling that a word has in a bundle: its stem's position, and its share.
type Spelling = (u32, u32);

/// How much of each word an item has, in percent.
#[derive(Clone, Copy, Default)]
struct Found {
    shares: [u8; MOST_WORDS],
    in_name: u8,
    in_summary: u8,
}

pub(super) fn search(
    shelves: &[Shelf<'_>],
    text: &str,
    wording: Wording,
    kind: Option<Kind>,
    best: &mut Best,
) {
    let mut query: Vec<Word> = Vec::new();
    for stem in words(text).map(stem) {
        if query.len() < MOST_WORDS && query.iter().all(|word| word.stem != stem) {
            query.push(Word { is_filler: is_filler(&stem), stem });
        }
    }
    let full_fit = match wording {
        Wording::Phrase => points::PHRASE,
        Wording::Name if query.len() > 1 => points::REARRANGED_NAME,
        Wording::Name => points::LONE_WORD,
    };
    let searched = shelves.iter().filter(|shelf| shelf.is_searched());
    let spelled: Vec<(&Shelf<'_>, Vec<Vec<Spelling>>)> = searched
        .map(|shelf| (shelf, query.iter().map(|word| spellings(shelf.index, word)).collect()))
        .collect();
    let weights = weigh(&query, &spelled);

    let mut kept = Best::new(MOST_ROWS);
    for (shelf, spellings) in &spelled {
        for (item, found) in find(shelf.index, spellings, wording) {
            let key = &shelf.keys[item as usize];
            let cover: f32 = weights
                .iter()
                .zip(found.shares)
                .map(|(weight, share)| weight * f32::from(share) / 100.0)
                .sum();
            let present: f32 = weights
                .iter()
                .zip(found.shares)
                .filter(|&(_, share)| share > 0)
                .map(|(weight, _)| weight)
                .sum();
            let fit = |name_cover: f32| {
                (full_fit as f32 * (0.4 * cover + 0.45 * present + 0.15 * name_cover)) as i32
            };
            if present >= 0.3
                && kept.wants(fit(1.0) + i32::from(key.importance))
                && shelf.admits(key)
                && passes(kind, key.kind())
            {
                let name_cover = found.in_name.count_ones() as f32
                    / word_spans(shelf.index.name(item)).count().max(1) as f32;
                let reason = if found.in_summary & !found.in_name == 0 {
                    Reason::WordsInName
                } else {
                    Reason::WordsInSummary
                };
                kept.offer(Row {
                    near: Some(reason),
                    ..shelf.row(item, fit(name_cover.min(1.0)), How::Words)
                });
            }
        }
    }
    kept.finish().0.into_iter().for_each(|row| best.offer(row));
}

fn spellings(index: &Index, word: &Word) -> Vec<Spelling> {
    let stems = index.stems();
    let mut found: Vec<Spelling> = stems.find(&word.stem).map(|id| (id, 100)).into_iter().collect();
    if word.is_filler {
        return found;
    }
    found.extend(
        synonyms(&word.stem).iter().filter_map(|other| Some((stems.find(other)?, share::SYNONYM))),
    );
    let shorter = (SHORTEST_ABBREVIATION..word.stem.len().min(12))
        .filter_map(|length| word.stem.get(..length));
    found.extend(
        shorter
            .filter(|stem| !is_filler(stem))
            .filter_map(|stem| Some((stems.find(stem)?, share::SHORTER))),
    );
    if word.stem.len() >= SHORTEST_ABBREVIATION {
        let longer =
            stems.starting_with(&word.stem).filter(|&id| stems.get(id).len() > word.stem.len());
        found.extend(longer.take(MOST_LONGER_WORDS).map(|id| (id, share::LONGER)));
    }
    found
}

fn occurrences(index: &Index, spellings: &[Spelling]) -> usize {
    spellings
        .iter()
        .map(|&(id, _)| index.stem_in_names().get(id).len() + index.stem_elsewhere().get(id).len())
        .sum()
}

/// The part of the query that each word stands for, by its rarity. They add up to one.
fn weigh(query: &[Word], spelled: &[(&Shelf<'_>, Vec<Vec<Spelling>>)]) -> Vec<f32> {
    let items: f32 = spelled.iter().map(|(shelf, _)| shelf.index.items_with_words() as f32).sum();
    let rarity = |(at, word): (usize, &Word)| {
        let count: usize =
            spelled.iter().map(|(shelf, spellings)| occurrences(shelf.index, &spellings[at])).sum();
        if word.is_filler || count == 0 { 0.5 } else { (2.0 + items / count as f32).ln() }
    };
    let rarities: Vec<f32> = query.iter().enumerate().map(rarity).collect();
    let total: f32 = rarities.iter().sum();
    rarities.into_iter().map(|rarity| rarity / total).collect()
}

fn find(index: &Index, spellings: &[Vec<Spelling>], wording: Wording) -> HashMap<u32, Found> {
    let mut rarest_first: Vec<usize> = (0..spellings.len()).collect();
    rarest_first.sort_by_cached_key(|&word| occurrences(index, &spellings[word]));
    let mut items = HashMap::<u32, Found>::default();
    for (turn, &word) in rarest_first.iter().enumerate() {
        let adds_items = turn == 0 || wording == Wording::Phrase;
        if !adds_items && items.is_empty() {
            break;
        }
        let mut note = |item: u32, share: u32, field: Option<Field>| {
            let found = if adds_items {
                Some(items.entry(item).or_default())
            } else {
                items.get_mut(&item)
            };
            let Some(found) = found else { return };
            found.shares[word] =
                found.shares[word].max((share * field.map_or(100, share_of) / 100) as u8);
            found.in_name |= u8::from(field.is_none()) << word;
            found.in_summary |= u8::from(field == Some(Field::Summary)) << word;
        };
        for &(id, share) in &spellings[word] {
            index.stem_in_names().get(id).iter().for_each(|&item| note(item, share, None));
            let elsewhere =
                index.stem_elsewhere().get(id).iter().map(|&posting| Field::split(posting));
            elsewhere.for_each(|(item, field)| note(item, share, Some(field)));
        }
        if !adds_items {
            items.retain(|_, found| found.shares[word] > 0);
        }
    }
    items
}

fn share_of(field: Field) -> u32 {
    match field {
        Field::Alias => share::ALIAS,
        Field::Parent => share::PARENT,
        Field::Summary => share::SUMMARY,
        Field::Module => share::MODULE,
    }
}
