//! Which items have the query's words, and where.

use super::spelling::{MOST_WORDS, Spelling, Wording};
use crate::index::{Field, Index, ItemIdx, WordPosting};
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
}

/// The postings of one spelling of a word that are still to be added up.
struct Postings<'a> {
    word: usize,
    share: u32,
    in_names: &'a [ItemIdx],
    elsewhere: &'a [WordPosting],
}

/// Whether a bundle with these spellings of each word may have an item with enough of them.
pub(super) fn may_have(spellings: &[Vec<Spelling>], wording: Wording) -> bool {
    let lacking = spellings.iter().filter(|of_word| of_word.is_empty()).count();
    lacking < spellings.len() && (wording == Wording::Phrase || lacking == 0)
}

/// Visits the items in order.
pub(super) fn find(
    index: &Index,
    spellings: &[Vec<Spelling>],
    wording: Wording,
    mut visit: impl FnMut(ItemIdx, WordsFound),
) {
    let needed = if wording == Wording::Name { spellings.len() } else { 0 };
    let mut lists = Vec::new();
    for (word, spellings) in spellings.iter().enumerate() {
        lists.extend(spellings.iter().map(|&Spelling { stem, share }| Postings {
            word,
            share,
            in_names: index.stem_in_names().get(stem),
            elsewhere: index.stem_elsewhere().get(stem),
        }));
    }
    Tally::run(
        |tally| lists.iter_mut().for_each(|list| list.add_to(tally)),
        |item, found: WordsFound| {
            if found.shares[..needed].iter().all(|&share| share > 0) {
                visit(item, found);
            }
        },
    );
}

impl Postings<'_> {
    #[inline]
    fn add_to(&mut self, tally: &mut Tally<WordsFound>) {
        let (word, share) = (self.word, self.share);
        tally.add(&mut self.in_names, std::convert::identity, |found, _| {
            found.shares[word] = found.shares[word].max(share as u8);
            found.in_name |= 1 << word;
        });
        tally.add(&mut self.elsewhere, WordPosting::item, |found, posting| {
            let share = share * share_of(posting.field()) / 100;
            found.shares[word] = found.shares[word].max(share as u8);
            found.in_summary |= u8::from(is_summary(posting.field())) << word;
        });
    }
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
