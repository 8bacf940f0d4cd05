//! The names of many indexes in one table, each with the bundles that have it.
//!
//! Looking a name up costs about as much in a small index as in a large one, so a query that asks
//! each of hundreds spends its time on those that have no answer. A directory tells whom to ask.
//! It is made in memory, and holds nothing that the indexes do not.

mod build;
mod holders;
mod topic;

use std::fmt;

use bytemuck::{Pod, Zeroable};

pub(crate) use self::build::build;
use self::holders::Holder;
pub(crate) use self::holders::{NameList, StemList, TypeNameList};
pub(crate) use self::topic::Topic;
use super::lexicon::Lexicon;
use super::names::NameTable;
use super::storage::{Column, Columns, Lists, Table};
use super::{BucketIdx, BundleIdx, Idx, NameIdx, Side, StemIdx, TopicIdx, TypeIdx, TypeNameIdx};
use crate::model::KindSet;

/// Fewer bundles are asked one by one in no more time.
pub(crate) const LEAST_BUNDLES: usize = 12;

pub(crate) type Directory = Columns<DirectoryColumns>;

pub(crate) struct DirectoryColumns {
    names: NameTable<NameIdx>,
    name_holders: Lists<NameIdx, Holder<NameIdx>>,
    name_importance: Table<NameIdx, i16>,
    name_kinds: Table<NameIdx, KindSet>,
    best_importance: i16,
    /// The names that are an alias in some bundle, sorted.
    aliased: Column<NameIdx>,
    type_names: NameTable<TypeNameIdx>,
    type_name_holders: Lists<TypeNameIdx, Holder<TypeNameIdx>>,
    /// Of the types with a name that differ only in their bundle, the first.
    distinct_types: Lists<TypeNameIdx, Holder<TypeIdx>>,
    ceilings: [Lists<TypeNameIdx, Ceiling>; 2],
    stems: Lexicon<StemIdx>,
    stem_holders: Lists<StemIdx, Holder<StemIdx>>,
    /// Sorted, and so in the order of their buckets.
    topics: Lists<BucketIdx, Topic>,
    topic_holders: Lists<TopicIdx, BundleIdx>,
}

/// The highest [`super::SignatureRecord::ceiling`] of a bundle's signatures that have some type.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Ceiling {
    pub bundle: BundleIdx,
    pub points: i32,
}

impl fmt::Debug for Directory {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Directory of {} bytes", self.bytes.as_slice().len())
    }
}

impl Directory {
    /// Each type with this lower-cased name, in the first bundle that has it.
    pub fn distinct_types(
        &self,
        name: &str,
    ) -> impl Iterator<Item = (BundleIdx, TypeIdx)> + use<'_> {
        let types = self.catalog.distinct_types.view(self.bytes.as_slice());
        self.type_name(name).map_or(&[][..], |name| types.get(name)).iter().map(Holder::get)
    }

    pub fn ceilings(&self, name: &str, side: Side) -> &[Ceiling] {
        let ceilings = self.catalog.ceilings[side as usize].view(self.bytes.as_slice());
        self.type_name(name).map_or(&[], |name| ceilings.get(name))
    }

    /// In order. Topics are hashes, so a bundle may be among them in vain.
    pub fn knowing(&self, topic: Topic) -> &[BundleIdx] {
        let bytes = self.bytes.as_slice();
        let (topics, bucket) = (self.catalog.topics.view(bytes), topic.bucket());
        let Some(at) = topics.get(bucket).iter().position(|&it| it == topic) else { return &[] };
        self.catalog.topic_holders.view(bytes).get(TopicIdx::new(topics.start_of(bucket) + at))
    }

    fn type_name(&self, name: &str) -> Option<TypeNameIdx> {
        self.catalog.type_names.sorted.view(self.bytes.as_slice()).find(name)
    }
}
