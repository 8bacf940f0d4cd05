//! Search by words, for those who know what an item does or roughly what it is called.
//!
//! Each word of the query is looked for by its stem, its synonyms, and longer or shorter words,
//! in names, aliases, paths and summaries. Rare words count for more.

mod acronyms;
mod found;
mod spelling;

use std::collections::BinaryHeap;

use self::found::{WordsFound, find, may_have};
pub(super) use self::spelling::Wording;
use self::spelling::{Spelling, Spellings, Word, add_variants, spellings, weigh, words_of};
use super::best::Best;
use super::names::for_capitals;
use super::view::{BundleView, searched_by_name};
use crate::base::text::words::{is_filler, words};
use crate::index::{BundleIdx, CrateIdx, Idx, Index, ItemIdx, ItemKey, numbered};
use crate::library::matched::{How, Match, Reason};
use crate::model::{Kind, KindSet};
use crate::weights::words as points;

/// Word matches trail off without end, so only the best are worth a row.
const MOST_ROWS: usize = 40;

/// An item that has enough of the words. Its name and summary are read only if it may be among the best.
struct Contender {
    item: ItemIdx,
    bundle: BundleIdx,
    found: WordsFound,
    cover: f32,
}

pub(super) fn search(
    views: &[BundleView<'_>],
    text: &str,
    wording: Wording,
    kind: Option<Kind>,
    best: &mut Best,
) {
    for row in rows(views, text, wording, kind) {
        best.offer(row);
    }
}

/// The best first.
pub(super) fn rows(
    views: &[BundleView<'_>],
    text: &str,
    wording: Wording,
    kind: Option<Kind>,
) -> Vec<Match> {
    let Some(library) = views.first().map(|view| view.library) else { return Vec::new() };
    let query = words_of(library, text);
    let mut by_word: Vec<Vec<Spellings>> = query.iter().map(|it| spellings(library, it)).collect();
    let mut spelled: Vec<(&BundleView<'_>, Vec<Vec<Spelling>>)> = Vec::new();
    for view in searched_by_name(views) {
        let of_word = |(word, by_bundle): (&Word, &mut Vec<Spellings>)| {
            let mut found = std::mem::take(&mut by_bundle[view.bundle.get()].found);
            if wording == Wording::Phrase {
                add_variants(view.index, word, &mut found);
            }
            found
        };
        spelled.push((view, query.iter().zip(&mut by_word).map(of_word).collect()));
    }
    let initials = acronyms::initials_of(&query);
    let scorer = Scorer::new(&query, weigh(&query, &spelled), wording);
    let kinds = KindSet::passing(kind);

    let mut contenders = Vec::new();
    for (view, spellings) in spelled.iter().filter(|(_, it)| may_have(it, wording)) {
        let named_crates = named_crates(view.index, &query);
        let acronyms = acronyms::among(view.index, &initials);
        find(view.index, spellings, wording, |item, mut found| {
            for &(krate, word) in &named_crates {
                if krate == view.keys[item].krate {
                    found.shares[word] = points::IN_CRATE as u8;
                }
            }
            if found.has_several_in_summary() {
                acronyms.iter().for_each(|acronym| acronym.add_to(&mut found, item, view.index));
            }
            let cover = scorer.cover(found);
            let is_of_kind = || kind.is_none() || kinds.contains(view.keys[item].kind());
            if cover >= points::LEAST_COVER && is_of_kind() {
                contenders.push(Contender { item, bundle: view.bundle, found, cover });
            }
        });
    }
    let extra_for = |key: &ItemKey| match wording {
        Wording::Phrase => (f32::from(key.importance) * points::MORE_IMPORTANCE) as i32,
        Wording::Name => for_capitals(text, key.kind()),
    };
    // A loop of its own lets the processor fetch many keys at once.
    let bound = |(place, contender): (u32, &Contender)| {
        let key = &views[contender.bundle.get()].keys[contender.item];
        (scorer.most(contender) + extra_for(key) + i32::from(key.importance), place)
    };
    let mut bounds: BinaryHeap<(i32, u32)> = (0..).zip(&contenders).map(bound).collect();

    let mut kept = Best::new(MOST_ROWS);
    while let Some((_, place)) = bounds.pop().filter(|&(most, _)| kept.wants(most)) {
        let contender = &contenders[place as usize];
        let view = &views[contender.bundle.get()];
        let key = &view.keys[contender.item];
        if view.admits(key) {
            let mut row = scorer.matched(view, contender);
            row.score.fit += extra_for(key) as i16;
            kept.offer(row);
        }
        // The sooner it knows its last row, the fewer are read.
        if kept.len() >= MOST_ROWS + MOST_ROWS / 4 {
            kept.tighten();
        }
    }
    let (mut rows, _) = kept.finish();
    let top = rows.first().map_or(0, |row| row.score.total().max(0));
    rows.retain(|row| row.score.total() as f32 >= top as f32 * points::LEAST_SHARE_OF_BEST);
    rows
}

/// Turns what an item has of the query's words into points.
struct Scorer<'a> {
    query: &'a [Word],
    /// The part of the query that each word stands for.
    parts: Vec<f32>,
    /// [`points::cover`] of each percentage.
    covers: [f32; 101],
    full_fit: f32,
    most_for_order: f32,
}

impl<'a> Scorer<'a> {
    fn new(query: &'a [Word], parts: Vec<f32>, wording: Wording) -> Self {
        let (full_fit, most_for_order) = match wording {
            Wording::Phrase => (points::PHRASE, points::SAME_ORDER),
            Wording::Name if query.len() > 1 => (points::REARRANGED_NAME, 0),
            Wording::Name => (points::LONE_WORD, 0),
        };
        let covers = std::array::from_fn(|percent| points::cover(percent as u8));
        Self {
            query,
            parts,
            covers,
            full_fit: full_fit as f32,
            most_for_order: most_for_order as f32,
        }
    }

    /// The part of the query that the item covers.
    fn cover(&self, found: WordsFound) -> f32 {
        self.parts
            .iter()
            .zip(found.shares)
            .map(|(part, share)| part * self.covers[usize::from(share)])
            .sum()
    }

    fn fit(&self, cover: f32, name_cover: f32, order: f32) -> i32 {
        let covered = points::QUERY_COVERED * cover + points::NAME_COVERED * name_cover;
        (self.full_fit * covered + self.most_for_order * order) as i32
    }

    /// No less than the fit that [`Self::matched`] gives.
    fn most(&self, &Contender { found, cover, .. }: &Contender) -> i32 {
        self.fit(cover, f32::from(found.in_name != 0), f32::from(found.has_several_in_summary()))
    }

    fn matched(&self, view: &BundleView<'_>, contender: &Contender) -> Match {
        let &Contender { item, found, cover, .. } = contender;
        let (index, texts) = (view.index, view.index.item_texts()[item]);
        let mut order = 0.0;
        if self.most_for_order > 0.0 && found.has_several_in_summary() {
            order = share_in_order(index.text(texts.summary), self.query);
        }
        let name_cover = share_of_name(index.text(texts.name), found, self.query);
        let needs_summary = found.in_summary & !found.in_name != 0;
        let reason = if needs_summary { Reason::WordsInSummary } else { Reason::WordsInName };
        let fit = self.fit(cover, name_cover, order);
        Match { near: Some(reason), ..view.matched(item, fit, How::Words) }
    }
}

/// The crates that a word of the query names, each with that word. All their items have it.
fn named_crates(index: &Index, query: &[Word]) -> Vec<(CrateIdx, usize)> {
    let word_for = |name: &str| query.iter().position(|word| word.typed.eq_ignore_ascii_case(name));
    let crates = numbered(&index.catalog.crates).filter(|_| query.len() > 1);
    crates.filter_map(|(number, (krate, _))| Some((number, word_for(&krate.name)?))).collect()
}

/// The share of the name's words that the query has. A word such as `to` counts half.
fn share_of_name(name: &str, found: WordsFound, query: &[Word]) -> f32 {
    let size = |is_filler: bool| if is_filler { points::FILLER } else { 1.0 };
    let in_name = query.iter().enumerate().filter(|(at, _)| found.in_name >> at & 1 == 1);
    let matched: f32 = in_name.map(|(_, word)| size(word.is_filler)).sum();
    (matched / words(name).map(|word| size(is_filler(word))).sum::<f32>().max(points::FILLER))
        .min(1.0)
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
    let wanted = || query.iter().filter(|word| !word.is_filler);
    // A bit for each wanted word: those that the last word was, and those that followed theirs.
    let (mut last, mut in_order) = (0_u32, 0_u32);
    for word in words(summary).filter(|word| !is_filler(word)) {
        let bits = (0..).zip(wanted()).map(|(at, wanted)| u32::from(is(word, wanted)) << at);
        let this = bits.sum();
        in_order |= last << 1 & this;
        last = this;
    }
    in_order.count_ones() as f32 / wanted().count().saturating_sub(1).max(1) as f32
}
