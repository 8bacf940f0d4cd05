//! Look-ups in all bundles at once. They ask the directory if there is one, and else each bundle.
//! Both ways give the same answers in the same order.

use std::borrow::Cow;

use rayon::iter::Either;

use super::Library;
use crate::index::directory::{self, Ceiling, Directory, NameList, StemList, Topic, TypeNameList};
use crate::index::{BundleIdx, Index, ItemIdx, NameIdx, Run, Side, TypeRecord};

impl Library {
    /// Gets ready for many searches. A library of many bundles then answers about as fast as if
    /// they were one. No answer changes.
    ///
    /// This takes as long as some hundred searches, and other threads may search meanwhile. For a
    /// few bundles, or a second time, it does nothing.
    pub fn prepare(&self) {
        if self.bundles().len() >= directory::LEAST_BUNDLES {
            self.0.directory.get_or_init(|| {
                let indexes: Vec<&Index> = self.bundles().iter().map(|it| it.index()).collect();
                directory::build(&indexes)
            });
        }
    }

    #[inline]
    pub(crate) fn directory(&self) -> Option<&Directory> {
        self.0.directory.get()
    }

    pub(crate) fn type_name_lists(&self) -> impl Iterator<Item = TypeNameList<'_>> {
        self.lists(TypeNameList::of_directory, TypeNameList::of_bundle)
    }

    pub(crate) fn stem_lists(&self) -> impl Iterator<Item = StemList<'_>> {
        self.lists(StemList::of_directory, StemList::of_bundle)
    }

    /// Each bundle that has this folded name, and its position there.
    pub(crate) fn named<'a>(
        &'a self,
        folded: &'a str,
    ) -> impl Iterator<Item = (BundleIdx, NameIdx)> {
        let lists = self.lists(NameList::of_directory, NameList::of_bundle);
        let found = lists.filter_map(|list| Some(list.holders.of(list.names.sorted.find(folded)?)));
        found.flatten()
    }

    /// The Rust items with this folded name, bundle by bundle.
    pub(crate) fn items_named<'a>(
        &'a self,
        folded: &'a str,
    ) -> impl Iterator<Item = (BundleIdx, &'a Index, Run<ItemIdx>)> {
        self.named(folded).filter_map(|(bundle, name)| {
            let index = self.index(bundle);
            index.catalog.language.is_rust().then(|| (bundle, index, index.items_with_name(name)))
        })
    }

    /// The types with this lower-cased name. One that several bundles have may come only once.
    pub(crate) fn types_named<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = (&'a Index, &'a TypeRecord)> {
        match self.directory() {
            Some(directory) => Either::Left(directory.distinct_types(name).map(|(bundle, at)| {
                let index = self.index(bundle);
                (index, index.types().get(at))
            })),
            None => Either::Right(self.indexes().flat_map(move |(_, index)| {
                index.type_records_named(name).iter().map(move |ty| (index, ty))
            })),
        }
    }

    /// For each bundle whose signatures have a type of this lower-cased name on this side.
    pub(crate) fn ceilings(&self, name: &str, side: Side) -> impl Iterator<Item = Ceiling> {
        match self.directory() {
            Some(directory) => Either::Left(directory.ceilings(name, side).iter().copied()),
            None => Either::Right(self.indexes().filter_map(move |(bundle, index)| {
                Some(Ceiling { bundle, points: index.ceiling(index.types_named(name), side)? })
            })),
        }
    }

    /// The bundles that may know about any of the topics.
    pub(crate) fn knowing(&self, topics: impl IntoIterator<Item = Topic>) -> Cow<'_, [BundleIdx]> {
        let Some(directory) = self.directory() else { return Cow::Borrowed(&self.0.numbers) };
        let mut lists = topics.into_iter().map(|topic| directory.knowing(topic));
        let mut bundles = Cow::Borrowed(lists.find(|list| !list.is_empty()).unwrap_or_default());
        for list in lists.filter(|list| !list.is_empty()) {
            bundles.to_mut().extend(list);
        }
        if let Cow::Owned(bundles) = &mut bundles {
            bundles.sort_unstable();
            bundles.dedup();
        }
        bundles
    }

    fn lists<'a, L>(
        &'a self,
        of_directory: impl FnOnce(&'a Directory) -> L,
        of_bundle: impl Fn(BundleIdx, &'a Index) -> L,
    ) -> impl Iterator<Item = L> {
        match self.directory() {
            Some(directory) => Either::Left(std::iter::once(of_directory(directory))),
            None => Either::Right(self.numbered().map(move |(at, it)| of_bundle(at, it.index()))),
        }
    }
}
