//! One bundle's docs as flat columns, ready to be searched. An index never changes, and its bytes
//! are the same whether it was just built or is mapped from the cache.
//!
//! Items are sorted by folded name and then by importance, so a name is a run of items, best first.

mod build;
mod dictionary;
mod names;
mod rows;
mod storage;

use std::ops::Range;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

pub(crate) use self::build::build;
use self::dictionary::{Dictionary, Entries};
use self::names::NameTable;
pub(crate) use self::names::Names;
pub(crate) use self::rows::*;
pub(crate) use self::storage::{Bytes, ListsView};
use self::storage::{Column, Lists, span};
use crate::model::Crate;

pub(crate) struct Index {
    pub bytes: Bytes,
    pub catalog: Catalog,
}

/// What the bundle is, and where each column lies in the bytes.
#[derive(Serialize, Deserialize)]
pub(crate) struct Catalog {
    /// Each crate with its number of items.
    pub crates: Vec<(Crate, usize)>,
    /// The names of the crates in which the items are defined, some of them outside the bundle.
    pub origins: Vec<String>,
    pub rustdoc_version: Option<String>,
    pub pages: Option<PathBuf>,
    pub warnings: Vec<String>,
    /// The highest importance of any item.
    pub best_importance: i16,
    texts: Lists<u8>,
    items: ItemColumns,
    types: TypeColumns,
    words: WordColumns,
}

#[derive(Serialize, Deserialize)]
struct ItemColumns {
    keys: Column<ItemKey>,
    texts: Column<ItemText>,
    extras: Column<ItemExtra>,
    scopes: Column<Scope>,
    scope_items: Lists<u32>,
    names: NameTable,
    name_items: Column<u32>,
    name_importance: Column<i16>,
    name_kinds: Column<u32>,
    aliases: Column<AliasRow>,
}

#[derive(Serialize, Deserialize)]
struct TypeColumns {
    rows: Column<TypeRow>,
    names: NameTable,
    name_types: Column<u32>,
    signatures: Column<SignatureRow>,
    nodes: Column<Node>,
    signature_items: Lists<u32>,
    postings: [Lists<u32>; 2],
    impls: Column<ImplRow>,
    derefs: Column<DerefRow>,
}

#[derive(Serialize, Deserialize)]
struct WordColumns {
    stems: Dictionary,
    in_names: Lists<u32>,
    elsewhere: Lists<u32>,
    /// Packed initials and an item, sorted.
    initials: Column<[u32; 2]>,
    indexed_items: u32,
}

macro_rules! views {
    ($($(#[$about:meta])* $method:ident: $($field:ident).+ $([$at:expr])? => $view:ty;)*) => {
        impl Index {
            $($(#[$about])* #[inline]
            pub fn $method(&self) -> $view {
                self.catalog.$($field).+$([$at])?.view(self.bytes.as_slice())
            })*
        }
    };
}

views! {
    texts: texts => ListsView<'_, u8>;
    keys: items.keys => &[ItemKey];
    item_texts: items.texts => &[ItemText];
    extras: items.extras => &[ItemExtra];
    scopes: items.scopes => &[Scope];
    scope_items: items.scope_items => ListsView<'_, u32>;
    /// The folded names of items and aliases.
    names: items.names => Names<'_>;
    /// The importance of the best item with each name.
    name_importance: items.name_importance => &[i16];
    /// For each name, a bit for each kind of item that has it.
    name_kinds: items.name_kinds => &[u32];
    aliases: items.aliases => &[AliasRow];
    name_items: items.name_items => &[u32];
    types: types.rows => &[TypeRow];
    /// The lower-cased names of types.
    type_names: types.names => Names<'_>;
    name_types: types.name_types => &[u32];
    signatures: types.signatures => &[SignatureRow];
    nodes: types.nodes => &[Node];
    /// The items with each signature, best first.
    signature_items: types.signature_items => ListsView<'_, u32>;
    impls: types.impls => &[ImplRow];
    derefs: types.derefs => &[DerefRow];
    stems: words.stems => Entries<'_>;
    /// For each stem, the items whose name holds it.
    stem_in_names: words.in_names => ListsView<'_, u32>;
    /// For each stem, its [`Field`] postings.
    stem_elsewhere: words.elsewhere => ListsView<'_, u32>;
    initials: words.initials => &[[u32; 2]];
}

impl Index {
    #[inline]
    pub fn text(&self, id: u32) -> &str {
        str::from_utf8(self.texts().get(id)).unwrap_or_default()
    }

    #[inline]
    pub fn key(&self, item: u32) -> &ItemKey {
        &self.keys()[item as usize]
    }

    #[inline]
    pub fn name(&self, item: u32) -> &str {
        self.text(self.item_texts()[item as usize].name)
    }

    #[inline]
    pub fn scope(&self, item: u32) -> &Scope {
        &self.scopes()[self.key(item).scope as usize]
    }

    #[inline]
    pub fn parent(&self, item: u32) -> Option<&TypeRow> {
        self.types().get(self.scope(item).parent as usize)
    }

    pub fn extra(&self, item: u32) -> &ItemExtra {
        &self.extras()[self.item_texts()[item as usize].extra as usize]
    }

    #[inline]
    pub fn items_with_name(&self, name: u32) -> Range<u32> {
        narrow(span(self.name_items(), name))
    }

    /// The items whose folded name is this, best first.
    pub fn items_named(&self, folded: &str) -> Range<u32> {
        self.names().sorted.find(folded).map_or(0..0, |name| self.items_with_name(name))
    }

    /// The aliases whose folded text is one of these names.
    pub fn aliases_among(&self, names: Range<u32>) -> &[AliasRow] {
        let before = |name| self.aliases().partition_point(|alias| alias.name < name);
        &self.aliases()[before(names.start)..before(names.end)]
    }

    pub fn types_with_name(&self, name: u32) -> Range<u32> {
        narrow(span(self.name_types(), name))
    }

    pub fn types_named(&self, lower_case: &str) -> Range<u32> {
        let sorted = self.catalog.types.names.sorted.view(self.bytes.as_slice());
        sorted.find(lower_case).map_or(0..0, |name| self.types_with_name(name))
    }

    pub fn type_rows(&self, types: Range<u32>) -> &[TypeRow] {
        &self.types()[types.start as usize..types.end as usize]
    }

    /// The signatures that have a type of this class on this side, best first.
    pub fn postings(&self, side: Side, class: u32) -> &[u32] {
        self.catalog.types.postings[side as usize].view(self.bytes.as_slice()).get(class)
    }

    pub fn impls_of(&self, type_identity: u64) -> &[ImplRow] {
        equal_run(self.impls(), type_identity, |row| row.type_identity)
    }

    pub fn derefs_of(&self, type_identity: u64) -> &[DerefRow] {
        equal_run(self.derefs(), type_identity, |row| row.type_identity)
    }

    /// The number of items whose words are indexed: all but copies and members of trait impls.
    pub fn items_with_words(&self) -> u32 {
        self.catalog.words.indexed_items
    }
}

fn narrow(range: Range<usize>) -> Range<u32> {
    range.start as u32..range.end as u32
}

/// The rows of a sorted slice whose key is `wanted`.
pub(crate) fn equal_run<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> &[T] {
    let from_first = &sorted[sorted.partition_point(|row| key(row) < wanted)..];
    &from_first[..from_first.partition_point(|row| key(row) == wanted)]
}
