//! Flat arrays inside one run of bytes. A [`Column`] or [`Lists`] only says where its values lie,
//! so an index that was just built and one that is mapped from the cache are read the same way.

use std::marker::PhantomData;
use std::ops::Range;

use bytemuck::Pod;
use serde::{Deserialize, Serialize};

/// The bytes of an index, aligned for its widest value.
pub(crate) enum Bytes {
    Owned(Vec<u64>),
    Mapped(memmap2::Mmap),
}

impl Bytes {
    #[inline]
    pub fn as_slice(&self) -> &[u8] {
        match self {
            Bytes::Owned(words) => bytemuck::cast_slice(words),
            Bytes::Mapped(map) => map,
        }
    }
}

#[derive(Default)]
pub(crate) struct Writer {
    words: Vec<u64>,
}

impl Writer {
    pub fn column<T: Pod>(&mut self, values: &[T]) -> Column<T> {
        let bytes: &[u8] = bytemuck::cast_slice(values);
        let first_word = self.words.len();
        self.words.resize(first_word + bytes.len().div_ceil(8), 0);
        bytemuck::cast_slice_mut(&mut self.words[first_word..])[..bytes.len()]
            .copy_from_slice(bytes);
        Column { start: first_word * 8, end: first_word * 8 + bytes.len(), of: PhantomData }
    }

    pub fn lists<T: Pod>(&mut self, lists: &ListsBuf<T>) -> Lists<T> {
        Lists { bounds: self.column(&lists.bounds), values: self.column(&lists.values) }
    }

    pub fn finish(self) -> Bytes {
        Bytes::Owned(self.words)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Column<T> {
    start: usize,
    end: usize,
    #[serde(skip)]
    of: PhantomData<T>,
}

impl<T: Pod> Column<T> {
    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> &'a [T] {
        bytemuck::cast_slice(&bytes[self.start..self.end])
    }
}

/// A list of values for each number from 0 on.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Lists<T> {
    bounds: Column<u32>,
    values: Column<T>,
}

impl<T: Pod> Lists<T> {
    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> ListsView<'a, T> {
        ListsView { bounds: self.bounds.view(bytes), values: self.values.view(bytes) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ListsView<'a, T> {
    /// List `n` lies between bounds `n` and `n + 1`.
    pub bounds: &'a [u32],
    pub values: &'a [T],
}

impl<'a, T> ListsView<'a, T> {
    #[inline]
    pub fn get(&self, key: u32) -> &'a [T] {
        &self.values[span(self.bounds, key)]
    }

    pub fn len(&self) -> u32 {
        self.bounds.len() as u32 - 1
    }
}

/// The run that `key` stands for in a column of bounds.
#[inline]
pub(crate) fn span(bounds: &[u32], key: u32) -> Range<usize> {
    bounds[key as usize] as usize..bounds[key as usize + 1] as usize
}

/// [`Lists`] while they are being built.
pub(crate) struct ListsBuf<T> {
    pub bounds: Vec<u32>,
    pub values: Vec<T>,
}

impl<T> Default for ListsBuf<T> {
    fn default() -> Self {
        Self { bounds: vec![0], values: Vec::new() }
    }
}

impl<T: Pod> ListsBuf<T> {
    /// Sorts values into `keys` lists, keeping their order within each.
    pub fn grouped(keys: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut bounds = vec![0_u32; keys + 1];
        pairs.clone().for_each(|(key, _)| bounds[key as usize + 1] += 1);
        for key in 0..keys {
            bounds[key + 1] += bounds[key];
        }
        let mut values = vec![T::zeroed(); bounds[keys] as usize];
        let mut next = bounds.clone();
        pairs.for_each(|(key, value)| {
            values[next[key as usize] as usize] = value;
            next[key as usize] += 1;
        });
        Self { bounds, values }
    }

    pub fn push(&mut self, list: &[T]) {
        self.values.extend_from_slice(list);

        self.bounds.push(self.values.len() as u32);
    }

    pub fn view(&self) -> ListsView<'_, T> {
        ListsView { bounds: &self.bounds, values: &self.values }
    }
}
