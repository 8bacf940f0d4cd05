//! Tables of names that read the same whether they are one bundle's or a directory's.

use std::marker::PhantomData;

use bytemuck::{Pod, Zeroable};
use rayon::iter::Either;

use super::Directory;
use crate::index::lexicon::LexiconView;
use crate::index::names::Names;
use crate::index::storage::{ListsView, TableView};
use crate::index::{BundleIdx, Idx, Index, NameIdx, Run, StemIdx, TypeNameIdx};
use crate::model::KindSet;

/// A bundle, and a position in one of its tables.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Holder<I>([u32; 2], PhantomData<I>);

impl<I: Idx> Holder<I> {
    pub fn new(bundle: BundleIdx, position: I) -> Self {
        Self([bundle.get() as u32, position.get() as u32], PhantomData)
    }

    #[inline]
    pub fn get(&self) -> (BundleIdx, I) {
        (BundleIdx::new(self.0[0] as usize), I::new(self.0[1] as usize))
    }
}

/// Leads from a position in a list to those in the bundles' own tables.
#[derive(Clone, Copy)]
pub(crate) enum Holders<'a, I> {
    Own(BundleIdx),
    Merged(ListsView<'a, I, Holder<I>>),
}

impl<'a, I: Idx> Holders<'a, I> {
    /// In the order of the bundles.
    #[inline]
    pub fn of(self, position: I) -> impl Iterator<Item = (BundleIdx, I)> + use<'a, I> {
        match self {
            Holders::Own(bundle) => Either::Left(std::iter::once((bundle, position))),
            Holders::Merged(lists) => Either::Right(lists.get(position).iter().map(Holder::get)),
        }
    }
}

/// The folded names of items and aliases.
#[derive(Clone, Copy)]
pub(crate) struct NameList<'a> {
    pub names: Names<'a, NameIdx>,
    pub holders: Holders<'a, NameIdx>,
    /// That of the best item with each name.
    pub importance: TableView<'a, NameIdx, i16>,
    pub kinds: TableView<'a, NameIdx, KindSet>,
    pub best_importance: i16,
    aliased: Either<&'a Index, &'a [NameIdx]>,
}

impl<'a> NameList<'a> {
    #[inline]
    pub fn of_bundle(bundle: BundleIdx, index: &'a Index) -> Self {
        Self {
            names: index.names(),
            holders: Holders::Own(bundle),
            importance: index.name_importance(),
            kinds: index.name_kinds(),
            best_importance: index.catalog.best_importance,
            aliased: Either::Left(index),
        }
    }

    pub fn of_directory(Directory { bytes, catalog }: &'a Directory) -> Self {
        let bytes = bytes.as_slice();
        Self {
            names: catalog.names.view(bytes),
            holders: Holders::Merged(catalog.name_holders.view(bytes)),
            importance: catalog.name_importance.view(bytes),
            kinds: catalog.name_kinds.view(bytes),
            best_importance: catalog.best_importance,
            aliased: Either::Right(catalog.aliased.view(bytes)),
        }
    }

    /// Those of a run of names that are an alias.
    pub fn aliased_among(&self, run: Run<NameIdx>) -> impl Iterator<Item = NameIdx> + use<'a> {
        match self.aliased {
            Either::Left(index) => {
                let by_name = index.aliases_among(run).chunk_by(|one, next| one.name == next.name);
                Either::Left(by_name.map(|aliases| aliases[0].name))
            }
            Either::Right(sorted) => {
                let before = |bound| sorted.partition_point(|&name| name < bound);
                Either::Right(sorted[before(run.start)..before(run.end)].iter().copied())
            }
        }
    }
}

/// The lower-cased names of types.
pub(crate) struct TypeNameList<'a> {
    pub names: Names<'a, TypeNameIdx>,
    pub holders: Holders<'a, TypeNameIdx>,
}

impl<'a> TypeNameList<'a> {
    pub fn of_bundle(bundle: BundleIdx, index: &'a Index) -> Self {
        Self { names: index.type_names(), holders: Holders::Own(bundle) }
    }

    pub fn of_directory(Directory { bytes, catalog }: &'a Directory) -> Self {
        let holders = Holders::Merged(catalog.type_name_holders.view(bytes.as_slice()));
        Self { names: catalog.type_names.view(bytes.as_slice()), holders }
    }
}

/// The stems of the words in names, paths and summaries.
pub(crate) struct StemList<'a> {
    pub stems: LexiconView<'a, StemIdx>,
    pub holders: Holders<'a, StemIdx>,
}

impl<'a> StemList<'a> {
    pub fn of_bundle(bundle: BundleIdx, index: &'a Index) -> Self {
        Self { stems: index.stems(), holders: Holders::Own(bundle) }
    }

    pub fn of_directory(Directory { bytes, catalog }: &'a Directory) -> Self {
        let holders = Holders::Merged(catalog.stem_holders.view(bytes.as_slice()));
        Self { stems: catalog.stems.view(bytes.as_slice()), holders }
    }
}
