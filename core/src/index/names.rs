//! A sorted table of distinct names that can be searched by prefix, by substring and for typos.

use std::ops::Range;

use memchr::memmem::Finder;
use serde::{Deserialize, Serialize};

use super::dictionary::{Dictionary, Entries};
use super::storage::{Column, Lists, ListsBuf, ListsView, Writer, span};
use crate::text::distance::{EditPattern, letter_set, may_be_within};

/// Neighbours in a sorted table share most of their trigrams, so these are recorded for blocks of
/// names.
const BLOCK: u32 = 32;
const TRIGRAM_BUCKETS: usize = 2048;
/// Longer names share the last length's list.
const LONGEST: usize = 255;

#[derive(Serialize, Deserialize)]
pub(crate) struct NameTable {
    pub(super) sorted: Dictionary,
    by_length: Lists<u32>,
    /// The letter set of each value of `by_length`.
    letters: Column<u64>,
    /// For each bucket of trigrams, a bit set of the blocks in which one of them occurs.
    trigrams: Column<u64>,
}

impl NameTable {
    pub fn write(writer: &mut Writer, sorted: &ListsBuf<u8>) -> Self {
        let names = sorted.view();
        let lengths = (0..names.len()).map(|id| (names.get(id).len().min(LONGEST) as u32, id));
        let by_length = ListsBuf::grouped(LONGEST + 1, lengths);
        let letters: Vec<u64> =
            by_length.values.iter().map(|&id| letter_set(names.get(id))).collect();

        let width = names.len().div_ceil(BLOCK * 64) as usize;
        let mut trigrams = vec![0_u64; width * TRIGRAM_BUCKETS];
        for id in 0..names.len() {
            let block = (id / BLOCK) as usize;
            for bucket in trigram_buckets(names.get(id)) {
                trigrams[bucket * width + block / 64] |= 1 << (block % 64);
            }
        }
        Self {
            sorted: Dictionary::write(writer, sorted),
            by_length: writer.lists(&by_length),
            letters: writer.column(&letters),
            trigrams: writer.column(&trigrams),
        }
    }

    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> Names<'a> {
        Names {
            sorted: self.sorted.view(bytes),
            by_length: self.by_length.view(bytes),
            letters: self.letters.view(bytes),
            trigrams: self.trigrams.view(bytes),
        }
    }
}

fn trigram_buckets(name: &[u8]) -> impl Iterator<Item = usize> {
    name.windows(3).map(|three| {
        let packed = u32::from_le_bytes([three[0], three[1], three[2], 0]);
        (packed.wrapping_mul(0x9e37_79b1) >> (32 - TRIGRAM_BUCKETS.ilog2())) as usize
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub sorted: Entries<'a>,
    by_length: ListsView<'a, u32>,
    letters: &'a [u64],
    trigrams: &'a [u64],
}

impl Names<'_> {
    /// Calls `visit` with each name within `edits` of the pattern, and its distance.
    pub fn near(&self, pattern: &EditPattern, edits: usize, mut visit: impl FnMut(u32, usize)) {
        let length = pattern.bytes().len();
        let lists = |length: usize| span(self.by_length.bounds, length.min(LONGEST) as u32);
        let run = lists(length.saturating_sub(edits)).start..lists(length + edits).end;
        let wanted = letter_set(pattern.bytes());
        let (letters, ids) = (&self.letters[run.clone()], &self.by_length.values[run]);
        for (letters, ids) in letters.chunks(16).zip(ids.chunks(16)) {
            // Without an early exit, this compiles to vector instructions.
            if !letters.iter().fold(false, |any, &own| any | may_be_within(wanted, own, edits)) {
                continue;
            }
            for (_, &id) in
                letters.iter().zip(ids).filter(|&(&own, _)| may_be_within(wanted, own, edits))
            {
                if let Some(distance) = pattern.distance_within(self.sorted.get(id), edits) {
                    visit(id, distance);
                }
            }
        }
    }

    /// The runs of names that may contain `needle`.
    pub fn blocks_with(&self, needle: &[u8]) -> impl Iterator<Item = Range<u32>> + use<> {
        let width = self.trigrams.len() / TRIGRAM_BUCKETS;
        let mut blocks = vec![u64::MAX; width];
        for bucket in trigram_buckets(needle) {
            blocks
                .iter_mut()
                .zip(&self.trigrams[bucket * width..])
                .for_each(|(kept, row)| *kept &= row);
        }
        let count = self.sorted.len();
        (0..)
            .zip(blocks)
            .flat_map(|(word, bits): (u32, u64)| {
                set_bits(bits).map(move |bit| (word * 64 + bit) * BLOCK)
            })
            .take_while(move |&first| first < count)
            .map(move |first| first..count.min(first + BLOCK))
    }

    /// Calls `visit` with each name of `block` that contains the needle, and where it first does.
    pub fn containing(
        &self,
        block: Range<u32>,
        needle: &Finder<'_>,
        mut visit: impl FnMut(u32, usize),
    ) {
        let ListsView { bounds, values } = self.sorted.lists;
        let block_end = bounds[block.end as usize] as usize;
        let mut id = block.start;
        while let from = bounds[id as usize] as usize
            && id < block.end
            && let Some(found) = needle.find(&values[from..block_end])
        {
            while span(bounds, id).end <= from + found {
                id += 1;
            }
            // Names lie back to back, so a match may straddle two of them.
            let name = span(bounds, id);
            if from + found + needle.needle().len() <= name.end {
                visit(id, from + found - name.start);
            }
            id += 1;
        }
    }
}

fn set_bits(mut bits: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

#[cfg(test)]
mod tests {
    use proptest::collection::btree_set;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;
    use crate::text::distance::by_table;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_search_agrees_with_a_plain_scan(
            all in btree_set("[a-d]{0,7}", 0..150),
            query in "[a-d]{1,5}",
            edits in 1..=2_usize,
        ) {
            let mut sorted = ListsBuf::default();
            all.iter().for_each(|name| sorted.push(name.as_bytes()));
            let mut writer = Writer::default();
            let table = NameTable::write(&mut writer, &sorted);
            let bytes = writer.finish();
            let names = table.view(bytes.as_slice());
            let scan = |test: &dyn Fn(&str) -> Option<usize>| -> Vec<(u32, usize)> {
                (0..).zip(&all).filter_map(|(id, name)| Some((id, test(name)?))).collect()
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
