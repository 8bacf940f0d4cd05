//! What the language's own rules say of the loaded docs: what a path names, which traits a type
//! implements, and how an item is imported. Nothing here is fuzzy, and nothing is ranked.

mod imports;
mod resolver;
mod solver;

pub(crate) use self::resolver::{KnownType, Named, PathResolver};
pub(crate) use self::solver::{Evidence, TraitSolver, Ty};
use crate::index::{BundleIdx, ItemIdx};

/// An item of a library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LibraryItem {
    pub bundle: BundleIdx,
    pub item: ItemIdx,
}
