//! Interned text: each distinct string is stored once, in one buffer.

use std::hash::BuildHasher;
use std::ops::Index;

use bytemuck::{Pod, Zeroable};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// A string in [`Strings`]. Equal strings have equal ids, and the default is the empty string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct StrId(pub u32);

impl StrId {
    pub const EMPTY: StrId = StrId(0);

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Strings {
    buffer: String,
    /// String `n` lies between bounds `n` and `n + 1`.
    bounds: Vec<usize>,
    ids: HashTable<StrId>,
    hasher: RandomState,
}

impl Default for Strings {
    fn default() -> Self {
        Self {
            buffer: String::new(),
            bounds: vec![0, 0],
            ids: HashTable::new(),
            hasher: RandomState::default(),
        }
    }
}

impl Strings {
    pub fn intern(&mut self, text: &str) -> StrId {
        let hash = self.hasher.hash_one(text);
        if let Some(id) = self.find_hashed(text, hash) {
            return id;
        }
        let id = self.append(text);
        let Self { buffer, bounds, ids, hasher } = self;
        ids.insert_unique(hash, id, |&id| hasher.hash_one(slice(buffer, bounds, id)));
        id
    }

    /// For long text that is never compared or looked up, and so need not be hashed.
    pub fn append(&mut self, text: &str) -> StrId {
        self.buffer.push_str(text);
        self.bounds.push(self.buffer.len());
        StrId(self.len() as u32 - 1)
    }

    pub fn find(&self, text: &str) -> Option<StrId> {
        self.find_hashed(text, self.hasher.hash_one(text))
    }

    fn find_hashed(&self, text: &str, hash: u64) -> Option<StrId> {
        if text.is_empty() {
            return Some(StrId::EMPTY);
        }
        self.ids.find(hash, |&id| &self[id] == text).copied()
    }

    /// The number of distinct strings, the empty one included.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The size of all strings together.
    pub fn bytes(&self) -> usize {
        self.buffer.len()
    }
}

impl Index<StrId> for Strings {
    type Output = str;

    #[inline]
    fn index(&self, id: StrId) -> &str {
        slice(&self.buffer, &self.bounds, id)
    }
}

#[inline]
fn slice<'a>(buffer: &'a str, bounds: &[usize], id: StrId) -> &'a str {
    &buffer[bounds[id.0 as usize]..bounds[id.0 as usize + 1]]
}
