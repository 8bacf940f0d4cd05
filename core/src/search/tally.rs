//! Adds up what each item or text has of a query, without hashing and without clearing a table.

use std::cell::Cell;

use crate::index::Idx;

thread_local! {
    /// The `places` of the last tally, all zero again.
    static SPARE_PLACES: Cell<Vec<u32>> = const { Cell::new(Vec::new()) };
}

pub(super) struct Tally<I, T> {
    /// For each position, its place in `entries` from 1, or 0.
    places: Vec<u32>,
    entries: Vec<(I, T)>,
}

impl<I: Idx, T: Default> Tally<I, T> {
    /// For positions below `count`, of which about `expected` will be met.
    pub fn new(count: usize, expected: usize) -> Self {
        let mut places = SPARE_PLACES.take();
        if places.len() < count {
            places = vec![0; count];
        }
        Self { places, entries: Vec::with_capacity(expected.min(count)) }
    }

    #[inline]
    pub fn entry(&mut self, at: I) -> &mut T {
        let place = &mut self.places[at.get()];
        if *place == 0 {
            self.entries.push((at, T::default()));
            *place = self.entries.len() as u32;
        }
        &mut self.entries[*place as usize - 1].1
    }

    #[inline]
    pub fn get_mut(&mut self, at: I) -> Option<&mut T> {
        let place = self.places[at.get()].checked_sub(1)?;
        Some(&mut self.entries[place as usize].1)
    }

    pub fn entries(&self) -> &[(I, T)] {
        &self.entries
    }

    /// In the order in which they were first met.
    pub fn finish(mut self) -> Vec<(I, T)> {
        for (at, _) in &self.entries {
            self.places[at.get()] = 0;
        }
        SPARE_PLACES.set(self.places);
        self.entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::index::ItemIdx;

    #[test]
    fn a_tally_knows_nothing_of_the_one_before() {
        for (count, met) in [(4, [3, 1, 3]), (2, [1, 0, 1]), (9, [8, 3, 8])] {
            let mut tally = Tally::<ItemIdx, u8>::new(count, 0);
            assert!((0..count).all(|at| tally.get_mut(ItemIdx::new(at)).is_none()));
            for at in met {
                *tally.entry(ItemIdx::new(at)) += 1;
            }
            assert_eq!(tally.finish(), [(ItemIdx::new(met[0]), 2), (ItemIdx::new(met[1]), 1)]);
        }
    }
}
