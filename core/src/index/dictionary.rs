//! Distinct strings in sorted order, which can be looked up whole or by prefix.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::NONE;
use super::storage::{Column, Lists, ListsBuf, ListsView, Writer};

#[derive(Serialize, Deserialize)]
pub(crate) struct Dictionary {
    sorted: Lists<u8>,
    /// A hash table of positions, with linear probing. A query looks several words up in every
    /// bundle, and a binary search would miss the processor's cache at each step.
    slots: Column<u32>,
}

impl Dictionary {
    pub fn write(writer: &mut Writer, sorted: &ListsBuf<u8>) -> Self {
        let entries = sorted.view();
        let mut slots = vec![NONE; entries.len() as usize * 8 / 5 + 1];
        for id in 0..entries.len() {
            let free = probes(entries.get(id), slots.len()).find(|&slot| slots[slot] == NONE);
            slots[free.unwrap_or_default()] = id;
        }
        Self { sorted: writer.lists(sorted), slots: writer.column(&slots) }
    }

    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> Entries<'a> {
        Entries { lists: self.sorted.view(bytes), slots: self.slots.view(bytes) }
    }
}

fn probes(entry: &[u8], slots: usize) -> impl Iterator<Item = usize> + use<> {
    let first = (((xxh3_64(entry) >> 32) * slots as u64) >> 32) as usize;
    (first..slots).chain(0..first)
}

#[derive(Clone, Copy)]
pub(crate) struct Entries<'a> {
    pub lists: ListsView<'a, u8>,
    slots: &'a [u32],
}

impl<'a> Entries<'a> {
    #[inline]
    pub fn get(&self, id: u32) -> &'a [u8] {
        self.lists.get(id)
    }

    pub fn len(&self) -> u32 {
        self.lists.len()
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        let taken = probes(text.as_bytes(), self.slots.len()).map(|slot| self.slots[slot]);
        taken.take_while(|&id| id != NONE).find(|&id| self.get(id) == text.as_bytes())
    }

    pub fn starting_with(&self, prefix: &str) -> Range<u32> {
        let prefix = prefix.as_bytes();
        let start = self.partition_point(0..self.len(), |entry| entry.iter().lt(prefix));
        // Most runs are short, so their end is sought close by first.
        let mut reach = 1;
        while start + reach < self.len() && self.get(start + reach).starts_with(prefix) {
            reach *= 2;
        }
        start..self.partition_point(start..self.len().min(start + reach), |entry| {
            entry.starts_with(prefix)
        })
    }

    fn partition_point(&self, mut within: Range<u32>, is_before: impl Fn(&[u8]) -> bool) -> u32 {
        while !within.is_empty() {
            let middle = within.start.midpoint(within.end);
            if is_before(self.get(middle)) {
                within.start = middle + 1
            } else {
                within.end = middle
            }
        }
        within.start
    }
}
