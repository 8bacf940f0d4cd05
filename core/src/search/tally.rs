//! Adds up sorted lists of postings, one stretch of positions at a time. The sums of a stretch fit
//! the processor's nearest cache, and they come out in order, which suits the tables that are read next.

use crate::base::set_bits;
use crate::index::Idx;

const STRETCH: usize = 2048;

pub(super) struct Tally<T> {
    start: usize,
    sums: [T; STRETCH],
    /// A bit for each sum that something was added to.
    met: [u64; STRETCH / 64],
    /// The first position past this stretch that some list has.
    next: Option<usize>,
}

impl<T: Copy + Default> Tally<T> {
    pub fn new() -> Self {
        Self { start: 0, sums: [T::default(); STRETCH], met: [0; STRETCH / 64], next: None }
    }

    /// Takes the postings of this stretch off the front of a list.
    #[inline]
    pub fn add<P: Copy, I: Idx>(
        &mut self,
        list: &mut &[P],
        position: impl Fn(P) -> I,
        add: impl Fn(&mut T, P),
    ) {
        let mut left = *list;
        while let [posting, rest @ ..] = left {
            let position = position(*posting).get();
            let at = position.saturating_sub(self.start);
            let Some(sum) = self.sums.get_mut(at) else {
                self.next = Some(self.next.map_or(position, |next| next.min(position)));
                break;
            };
            add(sum, *posting);
            self.met[at / 64] |= 1 << (at % 64);
            left = rest;
        }
        *list = left;
    }

    /// Hands out the sums of this stretch, once every list has been added. Returns whether the
    /// lists have more.
    #[inline]
    pub fn advance<I: Idx>(&mut self, mut visit: impl FnMut(I, T)) -> bool {
        for (word, bits) in self.met.iter_mut().enumerate() {
            for at in set_bits(std::mem::take(bits)).map(|bit| word * 64 + bit) {
                visit(I::new(self.start + at), std::mem::take(&mut self.sums[at]));
            }
        }
        self.next.take().map(|next| self.start = next).is_some()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::index::ItemIdx;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_tally_counts_as_a_map_does(
            mut lists in vec(vec(prop_oneof![STRETCH - 2..STRETCH + 2, 0..9 * STRETCH], 0..20), 0..4),
        ) {
            let mut plain = BTreeMap::<usize, u8>::new();
            for list in &mut lists {
                list.sort_unstable();
                list.iter().for_each(|&position| *plain.entry(position).or_default() += 1);
            }
            let mut lists: Vec<&[usize]> = lists.iter().map(Vec::as_slice).collect();
            let (mut tally, mut counts) = (Tally::<u8>::new(), Vec::new());
            loop {
                for list in &mut lists {
                    tally.add(list, ItemIdx::new, |count, _| *count += 1);
                }
                if !tally.advance(|item: ItemIdx, count| counts.push((item.get(), count))) {
                    break;
                }
            }
            prop_assert_eq!(counts, Vec::from_iter(plain));
        }
    }
}
