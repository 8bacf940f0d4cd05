//! Which items have the query's words, and where.

use super::spelling::{MOST_WORDS, Spelling, Word, Wording, occurrences};
use crate::base::text::words::words;
use crate::index::{Field, Index, ItemIdx};
use crate::search::tally::Tally;
use crate::weights::words as points;

/// How much of each word an item has, in percent.
#[derive(Clone, Copy, Default)]
pub(super) struct WordsFound {
    pub shares: [u8; MOST_WORDS],
    /// A bit for each word.
    pub in_name: u8,
    pub in_summary: u8,
}

impl WordsFound {
    #[inline]
    pub fn has_several_in_summary(self) -> bool {
        self.in_summary & self.in_summary.wrapping_sub(1) != 0
    }

    /// A word of the name that is the initials of some of the query's, as `Bfs` is of `breadth
    /// first search`, stands for them if the summary has them all.
    pub fn add_acronym(&mut self, name: &str, query: &[Word]) {
        for acronym in words(name).filter(|word| word.len() > 2 || word.len() == name.len()) {
            let letters = acronym.as_bytes();
            for (first, run) in query.windows(letters.len().max(2)).enumerate() {
                let bits = (u8::MAX >> (MOST_WORDS - run.len())) << first;
                let initials = run.iter().map(|word| word.typed.as_bytes()[0].to_ascii_lowercase());
                if self.in_summary & bits == bits
                    && initials.eq(letters.iter().map(u8::to_ascii_lowercase))
                {
                    self.in_name |= bits;
                    self.shares[first..first + run.len()].fill(100);
                }
            }
        }
    }

    /// Whether the summary has words that follow one another in the query, as an acronym needs.
    #[inline]
    pub fn may_have_acronym(self) -> bool {
        self.in_summary & self.in_summary >> 1 != 0
    }
}

pub(super) fn find(
    index: &Index,
    spellings: &[Vec<Spelling>],
    wording: Wording,
) -> Vec<(ItemIdx, WordsFound)> {
    let counts: Vec<usize> = spellings.iter().map(|word| occurrences(index, word)).collect();
    let mut rarest_first: Vec<usize> = (0..spellings.len()).collect();
    rarest_first.sort_by_key(|&word| counts[word]);
    let expected = match wording {
        Wording::Phrase => counts.iter().sum(),
        Wording::Name => counts.iter().copied().min().unwrap_or(0),
    };
    if expected == 0 {
        return Vec::new();
    }
    let mut items = Tally::<ItemIdx, WordsFound>::new(index.keys().len(), expected);
    for (turn, &word) in rarest_first.iter().enumerate() {
        let adds_items = turn == 0 || wording == Wording::Phrase;
        let mut note = |item: ItemIdx, share: u32, in_name: bool, in_summary: bool| {
            let found = if adds_items { Some(items.entry(item)) } else { items.get_mut(item) };
            if let Some(found) = found {
                found.shares[word] = found.shares[word].max(share as u8);
                found.in_name |= u8::from(in_name) << word;
                found.in_summary |= u8::from(in_summary) << word;
            }
        };
        for &Spelling { stem, share } in &spellings[word] {
            for &item in index.stem_in_names().get(stem) {
                note(item, share, true, false);
            }
            for posting in index.stem_elsewhere().get(stem) {
                let field = posting.field();
                note(posting.item(), share * share_of(field) / 100, false, is_summary(field));
            }
        }
        if !adds_items && items.entries().iter().all(|(_, found)| found.shares[word] == 0) {
            break;
        }
    }
    let mut items = items.finish();
    if wording == Wording::Name {
        items.retain(|(_, found)| !found.shares[..spellings.len()].contains(&0));
    }
    items
}

fn is_summary(field: Field) -> bool {
    matches!(field, Field::SummaryStart | Field::SummaryRest | Field::AfterSummary)
}

fn share_of(field: Field) -> u32 {
    match field {
        Field::Alias => points::IN_ALIAS,
        Field::Parent => points::IN_PARENT,
        Field::SummaryStart => points::IN_SUMMARY_START,
        Field::SummaryRest => points::IN_SUMMARY_REST,
        Field::AfterSummary => points::AFTER_SUMMARY,
        Field::Module => points::IN_MODULE,
    }
}
