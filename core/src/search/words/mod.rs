//! Search by words, for those who know what an item does or roughly what it is called.
//!
//! Each word of the query is looked for by its stem, its synonyms, and longer or shorter words,
//! in names, aliases, paths and summaries. Rare words count for more.

mod spelling;

use foldhash::HashMap;

pub(super) use self::spelling::Wording;
use self::spelling::{MOST_WORDS, Spelling, Word, occurrences, spellings, weigh, words_of};
use super::best::Best;
use super::points;
use super::shelf::{Shelf, passes};
use crate::Kind;
use crate::index::{Field, Index};
use crate::row::{How, Reason, Row};

use crate::text::words::{is_filler, words};

/// Word matches trail off without end, so only the best are worth a row.
const MOST_ROWS: usize = 40;
const LEAST_SHARE_OF_BEST: f32 = 0.6;

/// What a word counts for by where it stands, in percent of standing in the name.
mod share {
    pub const CRATE: u32 = 100;
    pub const ALIAS: u32 = 85;
    pub const PARENT: u32 = 80;
    pub const SUMMARY_START: u32 = 68;
    pub const SUMMARY_REST: u32 = 50;
    pub const AFTER_SUMMARY: u32 = 30;
    pub const MODULE: u32 = 55;
}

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
