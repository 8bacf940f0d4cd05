//! Finds the parts of books that define a term.

use super::Books;
use crate::base::text::distance::{EditPattern, typo_allowance};
use crate::base::text::guide_keys;
use crate::index::{ItemIdx, TermIdx, TermRecord};
use crate::library::matched::{How, Match, Part, Reason};
use crate::model::guide::Claim;
use crate::query::guide::{Certainty, Lookup, Within};
use crate::weights::{guide as points, name};

/// Fewer letters start too many terms, and are too near to too many.
const SHORTEST_PREFIX: usize = 3;
const SHORTEST_TYPO: usize = 6;

pub(super) fn search(books: &Books, lookups: &[Lookup], offer: &mut dyn FnMut(Match, Certainty)) {
    let (mut turn, mut is_defined) = (0, false);
    for lookup in lookups {
        let records = books.guide.terms_with_key(&lookup.key).iter();
        // A shape says less than the very term.
        let records = records.filter(|record| !(is_defined && record.claim() == Claim::Shape));
        let mut claims = Vec::new();
        for record in records.filter(|record| books.is_within(record.item, &lookup.within)) {
            let mut fit = match lookup.certainty {
                Certainty::Sure | Certainty::Attribute | Certainty::Symbol => points::SURE,
                _ => points::TERM,
            };
            fit += turn * points::LATER_LOOKUP + for_claim(record);
            if books.view.index.text(record.text) == lookup.typed {
                fit += points::SAME_SPELLING;
            }
            if let Some(row) = books.row(record, fit) {
                let near = (record.claim() == Claim::Shape).then_some(Reason::Syntax);
                // A heading that merely has a plain word in it may be about anything.
                let is_weak = record.claim() == Claim::Mentioned && is_plain_word(&lookup.typed);
                offer(
                    Match { near, ..row },
                    if is_weak { Certainty::Weak } else { lookup.certainty },
                );
                claims.push(record.claim());
            }
        }
        turn += i32::from(!claims.is_empty());
        is_defined |= claims.iter().any(|claim| matches!(claim, Claim::Listed | Claim::Defined));
    }
}

/// The terms that start with a key, or differ from it by a typo.
pub(super) fn search_similar(books: &Books, key: &str, offer: &mut dyn FnMut(Match, Certainty)) {
    let keys = books.guide.keys;
    let mut offer_all = |term: TermIdx, fit: i32| {
        let records = books.guide.terms.get(term).iter();
        for record in records
            .filter(|it| !matches!(it.claim(), Claim::Mentioned | Claim::Shape | Claim::Linked))
        {
            if let Some(row) = books.row(record, fit) {
                offer(Match { near: Some(Reason::SimilarTerm), ..row }, Certainty::Weak);
            }
        }
    };
    if key.len() >= SHORTEST_PREFIX {
        for term in keys.sorted.starting_with(key) {
            offer_all(
                term,
                points::PREFIX + name::for_surplus(keys.sorted.get(term).len() - key.len()),
            );
        }
    }
    if key.len() >= SHORTEST_TYPO {
        let edits = typo_allowance(key.len());
        keys.near(&EditPattern::new(key), edits, |term, _| offer_all(term, points::TYPO));
    }
}

fn is_plain_word(term: &str) -> bool {
    term.chars().all(char::is_alphanumeric)
}

fn for_claim(record: &TermRecord) -> i32 {
    points::for_claim(record.claim()) + points::LATER_LINK * i32::from(record.turn)
}

impl Books<'_> {
    /// The row says which term it is listed for, unless its name shows that.
    fn row(&self, record: &TermRecord, fit: i32) -> Option<Match> {
        let (view, index) = (self.view, self.view.index);
        if !view.admits(&view.keys[record.item]) {
            return None;
        }
        let term = index.text(record.text).trim_start_matches("#[").trim_end_matches(']');
        let name = guide_keys::key(index.name(record.item));
        let is_shown = name.contains(&guide_keys::key(term.rsplit("::").next().unwrap_or(term)));
        let part = if is_shown { Part::Item } else { Part::Alias(record.text) };
        Some(Match { part, ..view.matched(record.item, fit, How::Term) })
    }

    fn is_within(&self, item: ItemIdx, within: &Within) -> bool {
        let (guide, index) = (&self.guide, self.view.index);
        match within {
            Within::All => true,
            Within::Sorts(sorts) => sorts.contains(&guide.sort_of(item)),
            Within::PageOf(key) => {
                let mut defining = guide.terms_with_key(key).iter();
                defining.any(|it| it.item != item && guide.page_of(it.item) == guide.page_of(item))
            }
            Within::Command(name) => {
                self.view.library.bundle(self.view.bundle).crate_of(item).name() == name
                    || guide.ancestors(item).any(|chapter| index.name(chapter) == name)
            }
        }
    }
}
