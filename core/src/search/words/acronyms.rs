//! A word of a name that is the initials of some of the query's, as `Bfs` is of `breadth first
//! search`, stands for them if the summary has them all.

use super::found::WordsFound;
use super::spelling::{MOST_WORDS, Word};
use crate::base::set_bits;
use crate::base::text::words::{stem, words};
use crate::index::{Index, ItemIdx};

/// The initials of a run of the query's words.
pub(super) struct Initials {
    letters: String,
    stem: String,
    /// A bit for each word of the run.
    words: u8,
}

/// Initials that some names of a bundle may have.
pub(super) struct Acronym<'a> {
    letters: &'a str,
    words: u8,
    /// Sorted. Their names have a word with the same stem.
    items: &'a [ItemIdx],
}

pub(super) fn initials_of(query: &[Word]) -> Vec<Initials> {
    let mut all = Vec::new();
    for length in 2..=query.len() {
        for (first, run) in query.windows(length).enumerate() {
            let letters: String = run.iter().filter_map(|word| word.typed.chars().next()).collect();
            let words = (u8::MAX >> (MOST_WORDS - length)) << first;
            all.push(Initials { stem: stem(&letters), letters, words });
        }
    }
    all
}

pub(super) fn among<'a>(index: &'a Index, initials: &'a [Initials]) -> Vec<Acronym<'a>> {
    let in_names = |Initials { letters, stem, words }: &'a Initials| {
        let items = index.stem_in_names().get(index.stems().find(stem)?);
        Some(Acronym { letters, words: *words, items })
    };
    initials.iter().filter_map(in_names).collect()
}

impl Acronym<'_> {
    #[inline]
    pub fn add_to(&self, found: &mut WordsFound, item: ItemIdx, index: &Index) {
        if found.in_summary & self.words == self.words && self.is_in_name_of(item, index) {
            found.in_name |= self.words;
            for word in set_bits(self.words.into()) {
                found.shares[word] = 100;
            }
        }
    }

    /// Two letters say too little, unless they are the whole name.
    fn is_in_name_of(&self, item: ItemIdx, index: &Index) -> bool {
        let is_it = |word: &str| word.eq_ignore_ascii_case(self.letters);
        self.items.binary_search(&item).is_ok()
            && match self.letters.len() {
                2 => is_it(index.name(item)),
                _ => words(index.name(item)).any(is_it),
            }
    }
}
