//! What else a query looks up in each bundle, as one hash.

use bytemuck::{Pod, Zeroable};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::index::{BucketIdx, Idx, Index, TypeIdentity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Topic(u32);

impl Topic {
    pub(super) const BUCKETS: usize = 1 << 16;

    /// Names with these initials.
    pub fn initials(letters: u32) -> Self {
        Self::new(0, &letters.to_le_bytes())
    }

    /// Items that a cargo feature brings.
    pub fn feature(name: &str) -> Self {
        Self::new(1, name.as_bytes())
    }

    /// A type's impls, the traces of them, or what it dereferences to.
    pub fn impls_for(implementor: TypeIdentity) -> Self {
        Self::new(2, bytemuck::bytes_of(&implementor))
    }

    /// The impls of one trait for one type, or the traces of them.
    pub fn impl_of(implemented: TypeIdentity, implementor: TypeIdentity) -> Self {
        Self::traced(implemented.short(), implementor)
    }

    pub fn supertraits_of(subtrait: TypeIdentity) -> Self {
        Self::new(4, bytemuck::bytes_of(&subtrait))
    }

    /// What a type alias stands for.
    pub fn target_of(alias: TypeIdentity) -> Self {
        Self::new(5, bytemuck::bytes_of(&alias))
    }

    /// Sorted, and each once.
    pub(super) fn all_in(index: &Index) -> Vec<Self> {
        let impls = index.impls();
        let mut topics = Vec::new();
        topics.extend(index.initials().iter().map(|it| Self::initials(it.letters)));
        topics.extend(index.gates().iter().map(|it| Self::feature(index.text(it.feature))));
        for record in impls.slice(impls.positions()) {
            let implementor = record.implementor;
            topics.extend([
                Self::impls_for(implementor),
                Self::impl_of(record.implemented, implementor),
            ]);
        }
        for trace in index.impl_traces() {
            let implementor = trace.implementor;
            topics.extend([
                Self::impls_for(implementor),
                Self::traced(trace.implemented, implementor),
            ]);
        }
        topics.extend(index.derefs().iter().map(|it| Self::impls_for(it.implementor)));
        topics.extend(
            index.supertraits().iter().map(|&at| Self::supertraits_of(impls[at].implementor)),
        );
        topics.extend(index.type_aliases().iter().map(|it| Self::target_of(it.alias)));
        topics.sort_unstable();
        topics.dedup();
        topics
    }

    pub(super) fn bucket(self) -> BucketIdx {
        BucketIdx::new((self.0 >> (u32::BITS - Self::BUCKETS.ilog2())) as usize)
    }

    fn traced(implemented: u32, implementor: TypeIdentity) -> Self {
        Self::new(u64::from(implemented) << 8 | 3, bytemuck::bytes_of(&implementor))
    }

    fn new(sort: u64, key: &[u8]) -> Self {
        Self(xxh3_64_with_seed(key, sort) as u32)
    }
}
