//! Adds up sorted lists of postings, one stretch of positions at a time. The sums of a stretch fit
//! the processor's nearest cache, and they come out in order, which suits the tables that are read next.

use std::mem::take;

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
    /// For each stretch, `add_all` is to [`Self::add`] every list. `visit` gets the sums in order.
    #[inline]
    pub fn run<I: Idx>(mut add_all: impl FnMut(&mut Self), mut visit: impl FnMut(I, T)) {
        let mut tally =
            Self { start: 0, sums: [T::default(); STRETCH], met: [0; STRETCH / 64], next: Some(0) };
        while let Some(start) = tally.next.take() {
            tally.start = start;
            add_all(&mut tally);
            for (word, bits) in tally.met.iter_mut().enumerate() {
                for at in set_bits(take(bits)).map(|bit| word * 64 + bit) {
                    visit(I::new(start + at), take(&mut tally.sums[at]));
                }
            }
        }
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
            let mut counts = Vec::new();
            Tally::<u8>::run(
                |tally| lists.iter_mut().for_each(|list| tally.add(list, ItemIdx::new, |count, _| *count += 1)),
                |item: ItemIdx, count| counts.push((item.get(), count)),
            );
            prop_assert_eq!(counts, Vec::from_iter(plain));
        }
    }
}
