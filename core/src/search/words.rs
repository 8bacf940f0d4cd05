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
use crate::text::words::{is_filler, stem, words};

const MOST_WORDS: usize = 8;
/// Word matches trail off without end, so only the best are worth a row.
const MOST_ROWS: usize = 40;
const LEAST_SHARE_OF_BEST: f32 = 0.6;
const MOST_LONGER_WORDS: usize = 24;
/// `dir` shortens `directory`; `di` shortens too much.
const SHORTEST_ABBREVIATION: usize = 3;

/// Percentages of a word's full weight.
mod share {
    pub const ABBREVIATION: u32 = 95;
    pub const SYNONYM: u32 = 70;
    /// For a longer or shorter word, from one that shares next to nothing to one that is all but
    /// the same.
    pub const OVERLAP: std::ops::Range<u32> = 35..95;
    pub const CRATE: u32 = 100;
    pub const ALIAS: u32 = 85;
    pub const PARENT: u32 = 80;
    pub const SUMMARY_START: u32 = 68;
    pub const SUMMARY_REST: u32 = 50;
    pub const AFTER_SUMMARY: u32 = 30;
    pub const MODULE: u32 = 55;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wording {
    /// Words with spaces between them. An item need not have them all.
    Phrase,
    /// One name, whose words an item must all have.
    Name,
}

struct Word {
    typed: String,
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
    let query = words_of(shelves, text);
    let full_fit = match wording {
        Wording::Phrase => points::PHRASE,
        Wording::Name if query.len() > 1 => points::REARRANGED_NAME,
        Wording::Name => points::LONE_WORD,
    } as f32;
    let searched = shelves.iter().filter(|shelf| shelf.is_searched());
    let spelled: Vec<(&Shelf<'_>, Vec<Vec<Spelling>>)> = searched
        .map(|shelf| {
            (shelf, query.iter().map(|word| spellings(shelf.index, word, wording)).collect())
        })
        .collect();
    let weights = weigh(&query, &spelled);
    let most_for_order =
        if wording == Wording::Phrase { points::SAME_WORD_ORDER as f32 } else { 0.0 };

    let mut kept = Best::new(MOST_ROWS);
    for (shelf, spellings) in &spelled {
        let named_crates = named_crates(shelf.index, &query);
        for (item, mut found) in find(shelf.index, spellings, wording) {
            let key = &shelf.keys[item as usize];
            for &(_, word) in named_crates.iter().filter(|&&(krate, _)| krate == key.krate) {
                found.shares[word] = share::CRATE as u8;
            }
            // Having a word at all matters more than where.
            let cover: f32 = weights
                .iter()
                .zip(found.shares)
                .map(|(weight, share)| weight * (f32::from(share) / 100.0).sqrt())
                .sum();
            let fit = |name_cover: f32, order: f32| {
                (full_fit * (0.82 * cover + 0.18 * name_cover) + most_for_order * order) as i32
            };
            let is_wanted = cover >= 0.25 && kept.wants(fit(1.0, 1.0) + i32::from(key.importance));
            if is_wanted && shelf.admits(key) && passes(kind, key.kind()) {
                let texts = shelf.index.item_texts()[item as usize];
                let is_in_order = most_for_order > 0.0 && found.in_summary.count_ones() > 1;
                let order = if is_in_order {
                    share_in_order(shelf.index.text(texts.summary), &query)
                } else {
                    0.0
                };
                let name_cover = share_of_name(shelf.index.text(texts.name), found, &query);
                let reason = if found.in_summary & !found.in_name == 0 {
                    Reason::WordsInName
                } else {
                    Reason::WordsInSummary
                };
                kept.offer(Row {
                    near: Some(reason),
                    ..shelf.row(item, fit(name_cover, order), How::Words)
                });
            }
        }
    }
    let (rows, _) = kept.finish();
    let least =
        rows.iter().map(|row| row.score.total() as f32).fold(0.0, f32::max) * LEAST_SHARE_OF_BEST;
    rows.into_iter()
        .filter(|row| row.score.total() as f32 >= least)
        .for_each(|row| best.offer(row));
}

/// The crates that a word of the query names, each with that word. All their items have it.
fn named_crates(index: &Index, query: &[Word]) -> Vec<(u16, usize)> {
    let word_for = |name: &str| query.iter().position(|word| word.typed.eq_ignore_ascii_case(name));
    let crates = index.catalog.crates.iter().zip(0..).filter(|_| query.len() > 1);
    crates.filter_map(|((krate, _), number)| Some((number, word_for(&krate.name)?))).collect()
}

/// The distinct words of the query. One that no docs have may be two run together.
fn words_of(shelves: &[Shelf<'_>], text: &str) -> Vec<Word> {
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

/// The share of the name's words that the query has. A word such as `to` counts half.
fn share_of_name(name: &str, found: Found, query: &[Word]) -> f32 {
    let size = |is_filler: bool| if is_filler { 0.5 } else { 1.0 };
    let in_name = query.iter().enumerate().filter(|(at, _)| found.in_name >> at & 1 == 1);
    let matched: f32 = in_name.map(|(_, word)| size(word.is_filler)).sum();
    (matched / words(name).map(|word| size(is_filler(word))).sum::<f32>().max(0.5)).min(1.0)
}

/// The share of the query's neighbouring words that are neighbours in the summary too.
fn share_in_order(summary: &str, query: &[Word]) -> f32 {
    // Stemming every summary would be slow, and a stem differs from its word's start in one letter
    // at most.
    let is = |word: &str, wanted: &Word| {
        let start =
            &wanted.stem.as_bytes()[..wanted.stem.len() - usize::from(wanted.stem.len() > 4)];
        word.as_bytes().get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start))
    };
    let own: Vec<&str> = words(summary).filter(|word| !is_filler(word)).collect();
    let wanted: Vec<&Word> = query.iter().filter(|word| !word.is_filler).collect();
    let follows =
        |pair: &&[&Word]| own.windows(2).any(|two| is(two[0], pair[0]) && is(two[1], pair[1]));
    wanted.windows(2).filter(follows).count() as f32 / wanted.len().saturating_sub(1).max(1) as f32
}

fn overlap(shorter: usize, longer: usize) -> u32 {
    share::OVERLAP.start + (share::OVERLAP.len() * shorter / longer) as u32
}

fn spellings(index: &Index, word: &Word, wording: Wording) -> Vec<Spelling> {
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

fn occurrences<'a>(index: &Index, spellings: impl IntoIterator<Item = &'a Spelling>) -> usize {
    spellings
        .into_iter()
        .map(|&(id, _)| index.stem_in_names().get(id).len() + index.stem_elsewhere().get(id).len())
        .sum()
}

/// The part of the query that each word stands for, by its rarity. They add up to one.
fn weigh(query: &[Word], spelled: &[(&Shelf<'_>, Vec<Vec<Spelling>>)]) -> Vec<f32> {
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
            found.in_summary |= u8::from(matches!(
                field,
                Some(Field::SummaryStart | Field::SummaryRest | Field::AfterSummary)
            )) << word;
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
        Field::SummaryStart => share::SUMMARY_START,
        Field::SummaryRest => share::SUMMARY_REST,
        Field::AfterSummary => share::AFTER_SUMMARY,
        Field::Module => share::MODULE,
    }
}
