//! Distinct strings in sorted order, which can be looked up whole or by prefix.

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::ids::{Idx, Maybe, Run};
use super::storage::{Column, Lists, ListsBuf, ListsView, Writer};
use crate::base::sorted::{end_of_run, end_of_short_run};

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Lexicon<I> {
    sorted: Lists<I, u8>,
    /// A hash table of positions, with linear probing. A query looks several words up in every
    /// bundle, and a binary search would miss the processor's cache at each step.
    slots: Column<Maybe<I>>,
}

impl<I: Idx> Lexicon<I> {
    pub fn write(writer: &mut Writer, sorted: &ListsBuf<I, u8>) -> Self {
        let entries = sorted.view();
        let mut slots = vec![Maybe::NONE; entries.keys().len() * 8 / 5 + 1];
        for id in entries.keys() {
            let mut tried = probes(entries.get(id), slots.len());
            let free = tried.find(|&slot| slots[slot] == Maybe::NONE);
            slots[free.unwrap_or_default()] = Some(id).into();
        }
        Self { sorted: writer.lists(sorted), slots: writer.column(&slots) }
    }

    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> LexiconView<'a, I> {
        LexiconView { lists: self.sorted.view(bytes), slots: self.slots.view(bytes) }
    }
}

fn probes(entry: &[u8], slots: usize) -> impl Iterator<Item = usize> + use<> {
    let first = (((xxh3_64(entry) >> 32) * slots as u64) >> 32) as usize;
    (first..slots).chain(0..first)
}

#[derive(Clone, Copy)]
pub(crate) struct LexiconView<'a, I> {
    pub lists: ListsView<'a, I, u8>,
    slots: &'a [Maybe<I>],
}

impl<'a, I: Idx> LexiconView<'a, I> {
    #[inline]
    pub fn get(&self, id: I) -> &'a [u8] {
        self.lists.get(id)
    }

    pub fn len(&self) -> usize {
        self.lists.keys().len()
    }

    pub fn find(&self, text: &str) -> Option<I> {
        let slots = probes(text.as_bytes(), self.slots.len());
        slots.map_while(|slot| self.slots[slot].get()).find(|&id| self.get(id) == text.as_bytes())
    }

    pub fn starting_with(&self, prefix: &str) -> Run<I> {
        let prefix = prefix.as_bytes();
        let entry = |at: usize| self.get(I::new(at));
        let start = end_of_run(0..self.len(), |at| entry(at).iter().lt(prefix));
        let end = end_of_short_run(start..self.len(), |at| entry(at).starts_with(prefix));
        Run { start: I::new(start), end: I::new(end) }
    }
}
