//! Merges the sorted tables of many indexes into a directory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use foldhash::HashSet;

use super::holders::Holder;
use super::{Ceiling, Directory, DirectoryColumns, Topic};
use crate::index::lexicon::{Lexicon, LexiconView};
use crate::index::names::NameTable;
use crate::index::storage::{ListsBuf, ListsView, Writer};
use crate::index::{
    BundleIdx, Idx, Index, NameIdx, Run, Side, TopicIdx, TypeIdx, TypeNameIdx, numbered,
};
use crate::model::KindSet;

/// An index's place in `indexes` is its bundle.
pub(crate) fn build(indexes: &[&Index]) -> Directory {
    let mut writer = Writer::default();
    let (topics, topic_holders) = {
        let (topics, holders) = merge_topics(indexes);
        let topics = ListsBuf::grouped(Topic::BUCKETS, topics.iter().map(|&it| (it.bucket(), it)));
        (writer.lists(&topics), writer.lists(&holders))
    };
    let (stems, stem_holders) = {
        let (sorted, holders) = merge(indexes, Index::stems);
        (Lexicon::write(&mut writer, &sorted), writer.lists(&holders))
    };
    let (sorted_types, of_types) = merge(indexes, |index| index.type_names().sorted);
    let (sorted_names, of_names) = merge(indexes, |index| index.names().sorted);
    let summary = NameSummary::of(indexes, of_names.view());
    let catalog = DirectoryColumns {
        names: NameTable::write(&mut writer, &sorted_names),
        name_holders: writer.lists(&of_names),
        name_importance: writer.table(&summary.importance),
        name_kinds: writer.table(&summary.kinds),
        best_importance: summary.importance.iter().copied().fold(i16::MIN, i16::max),
        aliased: writer.column(&summary.aliased),
        type_names: NameTable::write(&mut writer, &sorted_types),
        type_name_holders: writer.lists(&of_types),
        distinct_types: writer.lists(&distinct_types(indexes, of_types.view())),
        ceilings: Side::BOTH.map(|side| writer.lists(&ceilings(indexes, of_types.view(), side))),
        stems,
        stem_holders,
        topics,
        topic_holders,
    };
    Directory { bytes: writer.finish(), catalog }
}

/// The distinct entries of one table of each index, and who has each.
fn merge<'a, I: Idx>(
    indexes: &[&'a Index],
    table: impl Fn(&'a Index) -> LexiconView<'a, I>,
) -> (ListsBuf<I, u8>, ListsBuf<I, Holder<I>>) {
    let tables: Vec<LexiconView<'a, I>> = indexes.iter().copied().map(table).collect();
    let entry = |bundle: BundleIdx, at: I| {
        let table = &tables[bundle.get()];
        (at.get() < table.len()).then(|| Reverse((SortKey::of(table.get(at)), bundle, at)))
    };
    let mut heads: BinaryHeap<_> =
        Run::first(tables.len()).filter_map(|bundle| entry(bundle, I::new(0))).collect();
    let (mut sorted, mut holders, mut of_one) = (ListsBuf::default(), ListsBuf::default(), vec![]);
    while let Some(&Reverse((least, ..))) = heads.peek() {
        while let Some(mut head) = heads.peek_mut().filter(|head| head.0.0 == least) {
            let Reverse((_, bundle, at)) = *head;
            of_one.push(Holder::new(bundle, at));
            match entry(bundle, at.plus(1)) {
                Some(next) => *head = next,
                None => drop(PeekMut::pop(head)),
            }
        }
        sorted.push(least.whole);
        holders.push(&of_one);
        of_one.clear();
    }
    (sorted, holders)
}

/// Sorts as its text does, mostly without reading that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SortKey<'a> {
    start: u64,
    whole: &'a [u8],
}

impl<'a> SortKey<'a> {
    fn of(whole: &'a [u8]) -> Self {
        let start = std::array::from_fn(|at| whole.get(at).copied().unwrap_or(0));
        Self { start: u64::from_be_bytes(start), whole }
    }
}

fn merge_topics(indexes: &[&Index]) -> (Vec<Topic>, ListsBuf<TopicIdx, BundleIdx>) {
    let mut pairs: Vec<(Topic, BundleIdx)> = Vec::new();
    for (bundle, index) in numbered(indexes) {
        pairs.extend(Topic::all_in(index).into_iter().map(|topic| (topic, bundle)));
        // A query reads little of these tables, so they need not stay in memory.
        index.bytes.release();
    }
    pairs.sort_unstable();
    let (mut topics, mut holders, mut of_one) = (Vec::new(), ListsBuf::default(), Vec::new());
    for run in pairs.chunk_by(|one, next| one.0 == next.0) {
        of_one.clear();
        of_one.extend(run.iter().map(|&(_, bundle)| bundle));
        topics.push(run[0].0);
        holders.push(&of_one);
    }
    (topics, holders)
}

/// What holds for a name in any bundle.
#[derive(Default)]
struct NameSummary {
    importance: Vec<i16>,
    kinds: Vec<KindSet>,
    aliased: Vec<NameIdx>,
}

impl NameSummary {
    fn of(indexes: &[&Index], holders: ListsView<'_, NameIdx, Holder<NameIdx>>) -> Self {
        let mut summary = Self::default();
        for name in holders.keys() {
            let (mut importance, mut kinds, mut is_alias) = (i16::MIN, KindSet::default(), false);
            for (bundle, own) in holders.get(name).iter().map(Holder::get) {
                let index = indexes[bundle.get()];
                importance = importance.max(index.name_importance()[own]);
                kinds = kinds.union(index.name_kinds()[own]);
                is_alias |= !index.aliases_among(Run::at(own, 1)).is_empty();
            }
            summary.importance.push(importance);
            summary.kinds.push(kinds);
            summary.aliased.extend(is_alias.then_some(name));
        }
        summary
    }
}

type TypeNameHolders<'a> = ListsView<'a, TypeNameIdx, Holder<TypeNameIdx>>;

fn distinct_types(
    indexes: &[&Index],
    holders: TypeNameHolders<'_>,
) -> ListsBuf<TypeNameIdx, Holder<TypeIdx>> {
    let (mut lists, mut distinct) = (ListsBuf::default(), Vec::new());
    for name in holders.keys() {
        let mut seen = HashSet::default();
        for (bundle, own) in holders.get(name).iter().map(Holder::get) {
            let index = indexes[bundle.get()];
            for at in index.name_types().run(own) {
                let ty = index.types().get(at);
                let texts = [ty.module, ty.name].map(|text| index.texts().get(text));
                if seen.insert((ty.identity, ty.kind(), ty.importance, texts)) {
                    distinct.push(Holder::new(bundle, at));
                }
            }
        }
        lists.push(&distinct);
        distinct.clear();
    }
    lists
}

fn ceilings(
    indexes: &[&Index],
    holders: TypeNameHolders<'_>,
    side: Side,
) -> ListsBuf<TypeNameIdx, Ceiling> {
    let (mut lists, mut of_one) = (ListsBuf::default(), Vec::new());
    for name in holders.keys() {
        of_one.clear();
        of_one.extend(holders.get(name).iter().map(Holder::get).filter_map(|(bundle, own)| {
            let index = indexes[bundle.get()];
            Some(Ceiling { bundle, points: index.ceiling(index.name_types().run(own), side)? })
        }));
        lists.push(&of_one);
    }
    lists
}
