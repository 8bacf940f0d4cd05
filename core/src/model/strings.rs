//! Interned text: each distinct string is stored once, in one buffer.

use std::hash::BuildHasher;
use std::ops::Index;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// A string in [`Strings`]. Equal strings have equal ids, and the default is the empty string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Text(pub u32);

impl Text {
    pub const EMPTY: Text = Text(0);

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Strings {
    buffer: String,
    /// String `n` lies between bounds `n` and `n + 1`.
    bounds: Vec<usize>,
    ids: HashTable<Text>,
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
    pub fn intern(&mut self, text: &str) -> Text {
        if let Some(id) = self.find(text) {
            return id;
        }
        let id = Text(self.len() as u32);
        self.buffer.push_str(text);
        self.bounds.push(self.buffer.len());
        let Self { buffer, bounds, ids, hasher } = self;
        ids.insert_unique(hasher.hash_one(text), id, |&id| {
            hasher.hash_one(slice(buffer, bounds, id))
        });
        id
    }

    pub fn find(&self, text: &str) -> Option<Text> {
        if text.is_empty() {
            return Some(Text::EMPTY);
        }
        self.ids.find(self.hasher.hash_one(text), |&id| &self[id] == text).copied()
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

impl Index<Text> for Strings {
    type Output = str;

    #[inline]
    fn index(&self, id: Text) -> &str {
        slice(&self.buffer, &self.bounds, id)
    }
}

#[inline]
fn slice<'a>(buffer: &'a str, bounds: &[usize], id: Text) -> &'a str {
    &buffer[bounds[id.0 as usize]..bounds[id.0 as usize + 1]]
}
