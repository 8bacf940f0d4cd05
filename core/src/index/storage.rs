//! Flat arrays inside one run of bytes. A [`Column`], [`Table`] or [`Lists`] only says where its
//! values lie, so an index that was just built and one that is mapped from the cache are read the
//! same way.

use std::marker::PhantomData;
use std::ops::{Index, Range};

use bytemuck::Pod;
use serde::{Deserialize, Serialize};

use super::ids::{Idx, Run, numbered};

/// An index: its bytes, and a catalog that says where each column lies in them.
pub(crate) struct Columns<C> {
    pub bytes: Bytes,
    pub catalog: C,
}

/// The bytes of an index, aligned for its widest value.
pub(crate) enum Bytes {
    Owned(Vec<u64>),
    Mapped(memmap2::Mmap),
}

impl Bytes {
    /// Gives up the pages of a mapped file. They are read again when they are next needed.
    pub fn release(&self) {
        #[cfg(unix)]
        if let Bytes::Mapped(map) = self {
            // SAFETY: the mapping is shared and read-only, so its bytes stay what they are.
            #[allow(unsafe_code)]
            let _ = unsafe { map.unchecked_advise(memmap2::UncheckedAdvice::DontNeed) };
        }
    }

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

    pub fn table<I, T: Pod>(&mut self, values: &[T]) -> Table<I, T> {
        Table(self.column(values), PhantomData)
    }

    pub fn lists<I, T: Pod>(&mut self, lists: &ListsBuf<I, T>) -> Lists<I, T> {
        Lists { bounds: self.table(&lists.bounds), values: self.column(&lists.values) }
    }

    pub fn finish(self) -> Bytes {
        Bytes::Owned(self.words)
    }
}

/// Values that are scanned or searched, and not referred to by position.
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

/// A value for each position of type `I`.
#[derive(Serialize, Deserialize)]
#[serde(bound = "", transparent)]
pub(crate) struct Table<I, T>(Column<T>, #[serde(skip)] PhantomData<I>);

impl<I: Idx, T: Pod> Table<I, T> {
    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> TableView<'a, I, T> {
        TableView::new(self.0.view(bytes))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct TableView<'a, I, T>(&'a [T], PhantomData<I>);

impl<'a, I: Idx, T> TableView<'a, I, T> {
    #[inline]
    pub fn new(values: &'a [T]) -> Self {
        Self(values, PhantomData)
    }

    /// Like indexing, but the value outlives the view.
    #[inline]
    pub fn get(&self, position: I) -> &'a T {
        &self.0[position.get()]
    }

    #[inline]
    pub fn slice(&self, run: Run<I>) -> &'a [T] {
        &self.0[run.start.get()..run.end.get()]
    }

    #[inline]
    pub fn positions(&self) -> Run<I> {
        Run::first(self.0.len())
    }

    pub fn numbered(&self) -> impl Iterator<Item = (I, &'a T)> + Clone + use<'a, I, T> {
        numbered(self.0)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl<I: Idx, J: Idx> TableView<'_, I, J> {
    /// In a table of where each run starts, with the end of the last one after them.
    #[inline]
    pub fn run(&self, position: I) -> Run<J> {
        Run { start: self[position], end: self[position.plus(1)] }
    }
}

impl<I: Idx, T> Index<I> for TableView<'_, I, T> {
    type Output = T;

    #[inline]
    fn index(&self, position: I) -> &T {
        self.get(position)
    }
}

/// A list of values for each position of type `I`.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Lists<I, T> {
    bounds: Table<I, u32>,
    values: Column<T>,
}

impl<I: Idx, T: Pod> Lists<I, T> {
    #[inline]
    pub fn view<'a>(&self, bytes: &'a [u8]) -> ListsView<'a, I, T> {
        ListsView { bounds: self.bounds.view(bytes), values: self.values.view(bytes) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ListsView<'a, I, T> {
    /// List `n` lies between bounds `n` and `n + 1`.
    bounds: TableView<'a, I, u32>,
    pub values: &'a [T],
}

impl<'a, I: Idx, T> ListsView<'a, I, T> {
    #[inline]
    pub fn get(&self, key: I) -> &'a [T] {
        &self.values[self.span(key)]
    }

    /// Where a list lies among all the values.
    #[inline]
    pub fn span(&self, key: I) -> Range<usize> {
        self.start_of(key)..self.start_of(key.plus(1))
    }

    /// Takes the position after the last list too.
    #[inline]
    pub fn start_of(&self, key: I) -> usize {
        self.bounds[key] as usize
    }

    #[inline]
    pub fn keys(&self) -> Run<I> {
        Run::first(self.bounds.len() - 1)
    }
}

/// [`Lists`] while they are being built.
pub(crate) struct ListsBuf<I, T> {
    bounds: Vec<u32>,
    values: Vec<T>,
    key: PhantomData<I>,
}

impl<I, T> Default for ListsBuf<I, T> {
    fn default() -> Self {
        Self { bounds: vec![0], values: Vec::new(), key: PhantomData }
    }
}

impl<I: Idx, T: Pod> ListsBuf<I, T> {
    /// Sorts values into `keys` lists, keeping their order within each.
    pub fn grouped(keys: usize, pairs: impl Iterator<Item = (I, T)> + Clone) -> Self {
        let mut bounds = vec![0_u32; keys + 1];
        for (key, _) in pairs.clone() {
            bounds[key.get() + 1] += 1;
        }
        for key in 0..keys {
            bounds[key + 1] += bounds[key];
        }
        let mut values = vec![T::zeroed(); bounds[keys] as usize];
        let mut next = bounds.clone();
        for (key, value) in pairs {
            values[next[key.get()] as usize] = value;
            next[key.get()] += 1;
        }
        Self { bounds, values, key: PhantomData }
    }

    pub fn push(&mut self, list: &[T]) -> I {
        self.values.extend_from_slice(list);
        self.bounds.push(self.values.len() as u32);
        I::new(self.bounds.len() - 2)
    }

    pub fn get_mut(&mut self, key: I) -> &mut [T] {
        let span = self.view().span(key);
        &mut self.values[span]
    }

    /// Where each list starts among the values, and where the last one ends.
    pub fn starts<J: Idx>(&self) -> Vec<J> {
        self.bounds.iter().map(|&bound| J::new(bound as usize)).collect()
    }

    pub fn view(&self) -> ListsView<'_, I, T> {
        ListsView { bounds: TableView::new(&self.bounds), values: &self.values }
    }
}
