//! Positions in an index's tables. Each table has its own type of position, so that one cannot be
//! used in another's place. All cost what a bare integer does.

use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;

use bytemuck::{Pod, Zeroable};

use crate::model::StrId;

pub(crate) trait Idx: Pod + Ord + Hash + Debug {
    fn new(position: usize) -> Self;
    fn get(self) -> usize;

    /// The position so many further on.
    #[inline]
    fn plus(self, count: usize) -> Self {
        Self::new(self.get() + count)
    }
}

macro_rules! positions {
    ($($(#[$about:meta])* $name:ident($integer:ty);)*) => {$(
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
        #[repr(transparent)]
        pub(crate) struct $name($integer);

        impl Idx for $name {
            #[inline]
            fn new(position: usize) -> Self {
                Self(position as $integer)
            }

            #[inline]
            fn get(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

positions! {
    /// A bundle's place in its library.
    BundleIdx(u32);
    CrateIdx(u16);
    /// A crate in which items are defined, perhaps outside the bundle.
    OriginIdx(u16);
    ItemIdx(u32);
    ExtraIdx(u32);
    ScopeIdx(u32);
    /// A distinct folded name of items or aliases.
    NameIdx(u32);
    TypeIdx(u32);
    /// A distinct lower-cased name of types.
    TypeNameIdx(u32);
    SignatureIdx(u32);
    NodeIdx(u32);
    ImplIdx(u32);
    StemIdx(u32);
    /// An item's place in the text index.
    TextIdx(u32);
    HeadingIdx(u32);
    /// A distinct key of the terms that books define.
    TermIdx(u32);
    /// A heading of a book, or a message that it quotes.
    PhraseIdx(u32);
    /// A distinct topic of a directory.
    TopicIdx(u32);
    /// The topics whose hashes start alike.
    BucketIdx(u32);
    /// The length of a name.
    LengthIdx(u32);
}

impl Idx for StrId {
    #[inline]
    fn new(position: usize) -> Self {
        Self(position as u32)
    }

    #[inline]
    fn get(self) -> usize {
        self.0 as usize
    }
}

/// An `Option` of a position that can lie in a column. It is the index's one way to say "none":
/// a text that is absent is simply the empty one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Maybe<I>(u32, PhantomData<I>);

impl<I: Idx> Maybe<I> {
    pub const NONE: Self = Self(u32::MAX, PhantomData);

    #[inline]
    pub fn get(self) -> Option<I> {
        (self != Self::NONE).then(|| I::new(self.0 as usize))
    }
}

impl<I: Idx> From<Option<I>> for Maybe<I> {
    #[inline]
    fn from(position: Option<I>) -> Self {
        position.map_or(Self::NONE, |position| Self(position.get() as u32, PhantomData))
    }
}

/// Neighbouring positions: a `Range` that can step through newtypes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Run<I> {
    pub start: I,
    pub end: I,
}

impl<I: Idx> Run<I> {
    #[inline]
    pub fn at(start: I, length: usize) -> Self {
        Self { start, end: start.plus(length) }
    }

    #[inline]
    pub fn first(length: usize) -> Self {
        Self::at(I::new(0), length)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub fn contains(&self, position: I) -> bool {
        self.start <= position && position < self.end
    }
}

impl<I: Idx> Iterator for Run<I> {
    type Item = I;

    #[inline]
    fn next(&mut self) -> Option<I> {
        if Run::is_empty(self) {
            return None;
        }
        let next = self.start;
        self.start = next.plus(1);
        Some(next)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = self.end.get().saturating_sub(self.start.get());
        (length, Some(length))
    }
}

impl<I: Idx> DoubleEndedIterator for Run<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I> {
        if Run::is_empty(self) {
            return None;
        }
        self.end = I::new(self.end.get() - 1);
        Some(self.end)
    }
}

impl<I: Idx> ExactSizeIterator for Run<I> {}

/// Each value with its position.
pub(crate) fn numbered<I: Idx, T>(
    values: impl IntoIterator<Item = T, IntoIter: Clone>,
) -> impl Iterator<Item = (I, T)> + Clone {
    values.into_iter().enumerate().map(|(position, value)| (I::new(position), value))
}
