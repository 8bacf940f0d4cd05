//! A sorted table of distinct names that can be searched by prefix, by substring and for typos.

use memchr::memmem::Finder;
use serde::{Deserialize, Serialize};

use super::ids::{Idx, LengthIdx, Run};
use super::lexicon::{Lexicon, LexiconView};
use super::storage::{Column, Lists, ListsBuf, ListsView, Writer};
use crate::base::set_bits;
use crate::base::text::distance::{EditPattern, letter_set, may_be_within};

/// Neighbours in a sorted table share most of their trigrams, so these are recorded for blocks of
/// names.
const BLOCK: usize = 32;
const TRIGRAM_BUCKETS: usize = 2048;
/// Longer names share the last length's list.
const LONGEST: usize = 255;

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct NameTable<I> {
    pub(super) sorted: Lexicon<I>,
    by_length: Lists<LengthIdx, I>,
    /// The letter set of each value of `by_length`.
    letters: Column<u64>,
    /// For each bucket of trigrams, a bit set of the blocks in which one of them occurs.
    trigrams: Column<u64>,
}

impl<I: Idx> NameTable<I> {
    pub fn write(writer: &mut Writer, sorted: &ListsBuf<I, u8>) -> Self {
        let names = sorted.view();
        let lengths = names.keys().map(|id| (list_for(names.get(id).len()), id));
        let by_length = ListsBuf::grouped(LONGEST + 1, lengths);
        let letters: Vec<u64> =
            by_length.view().values.iter().map(|&id| letter_set(names.get(id))).collect();

        let width = names.keys().len().div_ceil(BLOCK * 64);
        let mut trigrams = vec![0_u64; width * TRIGRAM_BUCKETS];
        for id in names.keys() {
            let block = id.get() / BLOCK;
            for bucket in trigram_buckets(names.get(id)) {
                trigrams[bucket * width + block / 64] |= 1 << (block % 64);
            }
        }
        Self {
            sorted: Lexicon::write(writer, sorted),
            by_length: writer.lists(&by_length),
            letters: writer.column(&letters),
            trigrams: writer.column(&trigrams),
        }
    }

    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> Names<'a, I> {
        Names {
            sorted: self.sorted.view(bytes),
            by_length: self.by_length.view(bytes),
            letters: self.letters.view(bytes),
            trigrams: self.trigrams.view(bytes),
        }
    }
}

fn list_for(length: usize) -> LengthIdx {
    LengthIdx::new(length.min(LONGEST))
}

fn trigram_buckets(name: &[u8]) -> impl Iterator<Item = usize> {
    name.windows(3).map(|three| {
        let packed = u32::from_le_bytes([three[0], three[1], three[2], 0]);
        (packed.wrapping_mul(0x9e37_79b1) >> (32 - TRIGRAM_BUCKETS.ilog2())) as usize
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Names<'a, I> {
    pub sorted: LexiconView<'a, I>,
    by_length: ListsView<'a, LengthIdx, I>,
    letters: &'a [u64],
    trigrams: &'a [u64],
}

impl<I: Idx> Names<'_, I> {
    /// Calls `visit` with each name within `edits` of the pattern, and its distance.
    pub fn near(&self, pattern: &EditPattern, edits: usize, mut visit: impl FnMut(I, usize)) {
        let length = pattern.bytes().len();
        let shortest = self.by_length.span(list_for(length.saturating_sub(edits)));
        let longest = self.by_length.span(list_for(length + edits));
        let run = shortest.start..longest.end;
        let wanted = letter_set(pattern.bytes());
        let (letters, ids) = (&self.letters[run.clone()], &self.by_length.values[run]);
        for (letters, ids) in letters.chunks(16).zip(ids.chunks(16)) {
            // Without an early exit, this compiles to vector instructions.
            if !letters.iter().fold(false, |any, &own| any | may_be_within(wanted, own, edits)) {
                continue;
            }
            for (&own, &id) in letters.iter().zip(ids) {
                if may_be_within(wanted, own, edits)
                    && let Some(distance) = pattern.distance_within(self.sorted.get(id), edits)
                {
                    visit(id, distance);
                }
            }
        }
    }

    /// The runs of names that may contain `needle`.
    pub fn blocks_with(&self, needle: &[u8]) -> impl Iterator<Item = Run<I>> + use<I> {
        let width = self.trigrams.len() / TRIGRAM_BUCKETS;
        let mut blocks = vec![u64::MAX; width];
        for bucket in trigram_buckets(needle) {
            for (kept, row) in blocks.iter_mut().zip(&self.trigrams[bucket * width..]) {
                *kept &= row;
            }
        }
        let count = self.sorted.len();
        (blocks.into_iter().enumerate())
            .flat_map(|(word, bits)| set_bits(bits).map(move |bit| (word * 64 + bit) * BLOCK))
            .take_while(move |&first| first < count)
            .map(move |first| Run::at(I::new(first), BLOCK.min(count - first)))
    }

    /// Calls `visit` with each name of `block` that contains the needle, and where it first does.
    pub fn containing(&self, block: Run<I>, needle: &Finder<'_>, mut visit: impl FnMut(I, usize)) {
        let lists = self.sorted.lists;
        let block_end = lists.start_of(block.end);
        let mut id = block.start;
        while id < block.end {
            let from = lists.start_of(id);
            let Some(offset) = needle.find(&lists.values[from..block_end]) else { return };
            let found = from + offset;
            while lists.span(id).end <= found {
                id = id.plus(1);
            }
            // Names lie back to back, so a match may straddle two of them.
            let name = lists.span(id);
            if found + needle.needle().len() <= name.end {
                visit(id, found - name.start);
            }
            id = id.plus(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::btree_set;
    use proptest::prelude::*;

    use super::*;
    use crate::base::text::distance::by_table;
    use crate::index::{NameIdx, numbered};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_search_agrees_with_a_plain_scan(
            all in btree_set("[a-d]{0,7}", 0..150),
            query in "[a-d]{1,5}",
            edits in 1..=2_usize,
        ) {
            let mut sorted = ListsBuf::default();
            for name in &all {
                sorted.push(name.as_bytes());
            }
            let mut writer = Writer::default();
            let table = NameTable::write(&mut writer, &sorted);
            let bytes = writer.finish();
            let names = table.view(bytes.as_slice());
            let scan = |test: &dyn Fn(&str) -> Option<usize>| -> Vec<(NameIdx, usize)> {
                numbered(&all).filter_map(|(id, name)| Some((id, test(name)?))).collect()
            };

            let equal = scan(&|name| (name == query).then_some(0));
            prop_assert_eq!(names.sorted.find(&query), equal.first().map(|found| found.0));

            let prefixed: Vec<_> = names.sorted.starting_with(&query).map(|id| (id, 0)).collect();
            prop_assert_eq!(prefixed, scan(&|name| name.starts_with(&query).then_some(0)));

            let mut found = Vec::new();
            for block in names.blocks_with(query.as_bytes()) {
                names.containing(block, &Finder::new(&query), |id, at| found.push((id, at)));
            }
            prop_assert_eq!(found, scan(&|name| name.find(&query)));

            let mut found = Vec::new();
            names.near(&EditPattern::new(&query), edits, |id, distance| found.push((id, distance)));
            found.sort_unstable();
            let distance = |name: &str| by_table(name.as_bytes(), query.as_bytes());
            prop_assert_eq!(found, scan(&|name| Some(distance(name)).filter(|&d| d <= edits)));
        }
    }
}
