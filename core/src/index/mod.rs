//! One bundle's docs as flat columns, ready to be searched. An index never changes, and its bytes
//! are the same whether it was just built or is mapped from the cache.
//!
//! Items are sorted by folded name and then by importance, so a name is a run of items, best first.

mod build;
mod counterparts;
pub(crate) mod directory;
mod guides;
mod identity;
mod ids;
mod lexicon;
mod names;
mod nesting;
mod records;
mod relation_records;
mod relations;
mod storage;
mod text;
mod type_records;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

pub(crate) use self::build::build;
use self::guides::GuideColumns;
pub(crate) use self::guides::{GuideView, TermRecord};
pub(crate) use self::identity::*;
pub(crate) use self::ids::*;
use self::lexicon::{Lexicon, LexiconView};
use self::names::{NameTable, Names};
pub(crate) use self::records::*;
pub(crate) use self::relation_records::*;
pub(crate) use self::storage::{Bytes, Columns, TableView};
use self::storage::{Column, Lists, ListsView, Table};
pub(crate) use self::text::{LineAt, Posting, Tag, TextBuilder, TextIndex};
pub(crate) use self::type_records::*;
use crate::base::folder_times::FolderTimes;
use crate::base::sorted::{equal_run, leading};
use crate::model::{Crate, KindSet, Language, StrId};

pub(crate) type Index = Columns<Catalog>;

/// What the bundle is, and where each column lies in the bytes.
#[derive(Serialize, Deserialize)]
pub(crate) struct Catalog {
    pub language: Language,
    /// Each crate with its number of items.
    pub crates: Vec<(Crate, usize)>,
    /// The names of the crates in which the items are defined, some of them outside the bundle.
    pub origins: Vec<String>,
    pub rustdoc_version: Option<String>,
    pub pages: Option<PathBuf>,
    pub page_times: FolderTimes,
    pub warnings: Vec<String>,
    /// The highest importance of any item.
    pub best_importance: i16,
    texts: Lists<StrId, u8>,
    items: ItemColumns,
    types: TypeColumns,
    relations: RelationColumns,
    gates: Column<GateRecord>,
    words: WordColumns,
    guide: Option<GuideColumns>,
}

#[derive(Serialize, Deserialize)]
struct ItemColumns {
    keys: Table<ItemIdx, ItemKey>,
    texts: Table<ItemIdx, ItemText>,
    extras: Table<ExtraIdx, ItemExtra>,
    copies: Column<CopyRecord>,
    scopes: Table<ScopeIdx, Scope>,
    scope_items: Lists<ScopeIdx, ItemIdx>,
    scopes_by_path: Column<ScopeIdx>,
    nesting: Column<NestingRecord>,
    nesting_by_item: Column<NestingRecord>,
    names: NameTable<NameIdx>,
    name_items: Table<NameIdx, ItemIdx>,
    name_importance: Table<NameIdx, i16>,
    name_kinds: Table<NameIdx, KindSet>,
    aliases: Column<AliasRecord>,
}

/// What only Rust items have. For other docs these are empty.
#[derive(Serialize, Deserialize)]
struct TypeColumns {
    records: Table<TypeIdx, TypeRecord>,
    names: NameTable<TypeNameIdx>,
    name_types: Table<TypeNameIdx, TypeIdx>,
    signatures: Table<SignatureIdx, SignatureRecord>,
    nodes: Table<NodeIdx, TypeNode>,
    signature_items: Lists<SignatureIdx, ItemIdx>,
    postings: [Lists<TypeNameIdx, SignatureIdx>; 2],
}

/// Likewise.
#[derive(Serialize, Deserialize)]
struct RelationColumns {
    reexports: Column<ReexportRecord>,
    members: Column<MembersRecord>,
    type_aliases: Column<TypeAliasRecord>,
    impls: Table<ImplIdx, ImplRecord>,
    impls_by_trait: Column<ImplIdx>,
    supertraits: Column<ImplIdx>,
    impl_traces: Column<ImplTraceRecord>,
    derefs: Column<DerefRecord>,
}

#[derive(Serialize, Deserialize)]
struct WordColumns {
    stems: Lexicon<StemIdx>,
    by_tail: Column<StemIdx>,
    in_names: Lists<StemIdx, ItemIdx>,
    elsewhere: Lists<StemIdx, WordPosting>,
    initials: Column<InitialsRecord>,
    indexed_items: u32,
}

macro_rules! views {
    ($($(#[$about:meta])* $method:ident: $($field:ident).+ => $view:ty;)*) => {
        impl Index {
            $($(#[$about])* #[inline]
            pub fn $method(&self) -> $view {
                self.catalog.$($field).+.view(self.bytes.as_slice())
            })*
        }
    };
}

views! {
    texts: texts => ListsView<'_, StrId, u8>;
    keys: items.keys => TableView<'_, ItemIdx, ItemKey>;
    item_texts: items.texts => TableView<'_, ItemIdx, ItemText>;
    extras: items.extras => TableView<'_, ExtraIdx, ItemExtra>;
    /// Sorted by the copy.
    copies: items.copies => &[CopyRecord];
    scopes: items.scopes => TableView<'_, ScopeIdx, Scope>;
    scope_items: items.scope_items => ListsView<'_, ScopeIdx, ItemIdx>;
    /// Sorted by [`Scope::shown`].
    scopes_by_path: items.scopes_by_path => &[ScopeIdx];
    /// Sorted by the holder, and then as they are shown.
    nesting: items.nesting => &[NestingRecord];
    nesting_by_item: items.nesting_by_item => &[NestingRecord];
    /// The folded names of items and aliases.
    names: items.names => Names<'_, NameIdx>;
    /// The importance of the best item with each name.
    name_importance: items.name_importance => TableView<'_, NameIdx, i16>;
    /// The kinds of the items with each name.
    name_kinds: items.name_kinds => TableView<'_, NameIdx, KindSet>;
    aliases: items.aliases => &[AliasRecord];
    name_items: items.name_items => TableView<'_, NameIdx, ItemIdx>;
    types: types.records => TableView<'_, TypeIdx, TypeRecord>;
    /// The lower-cased names of types.
    type_names: types.names => Names<'_, TypeNameIdx>;
    name_types: types.name_types => TableView<'_, TypeNameIdx, TypeIdx>;
    signatures: types.signatures => TableView<'_, SignatureIdx, SignatureRecord>;
    nodes: types.nodes => TableView<'_, NodeIdx, TypeNode>;
    /// The items with each signature, best first.
    signature_items: types.signature_items => ListsView<'_, SignatureIdx, ItemIdx>;
    reexports: relations.reexports => &[ReexportRecord];
    member_scopes: relations.members => &[MembersRecord];
    type_aliases: relations.type_aliases => &[TypeAliasRecord];
    impls: relations.impls => TableView<'_, ImplIdx, ImplRecord>;
    impls_by_trait: relations.impls_by_trait => &[ImplIdx];
    supertraits: relations.supertraits => &[ImplIdx];
    impl_traces: relations.impl_traces => &[ImplTraceRecord];
    derefs: relations.derefs => &[DerefRecord];
    gates: gates => &[GateRecord];
    stems: words.stems => LexiconView<'_, StemIdx>;
    /// Those that start with a letter, sorted by what follows that.
    stems_by_tail: words.by_tail => &[StemIdx];
    /// For each stem, the items whose name holds it.
    stem_in_names: words.in_names => ListsView<'_, StemIdx, ItemIdx>;
    /// For each stem, the items that have it in some [`Field`].
    stem_elsewhere: words.elsewhere => ListsView<'_, StemIdx, WordPosting>;
    /// Sorted.
    initials: words.initials => &[InitialsRecord];
}

impl Index {
    #[inline]
    pub fn text(&self, id: StrId) -> &str {
        // Most items lack most of their optional texts.
        if id.is_empty() {
            return "";
        }
        str::from_utf8(self.texts().get(id)).unwrap_or_default()
    }

    #[inline]
    pub fn key(&self, item: ItemIdx) -> &ItemKey {
        self.keys().get(item)
    }

    #[inline]
    pub fn name(&self, item: ItemIdx) -> &str {
        self.text(self.item_texts()[item].name)
    }

    /// What is shown in front of the item's name.
    #[inline]
    pub fn path(&self, item: ItemIdx) -> &str {
        self.text(self.scope(item).shown)
    }

    #[inline]
    pub fn scope(&self, item: ItemIdx) -> &Scope {
        self.scopes().get(self.key(item).scope)
    }

    #[inline]
    pub fn parent(&self, item: ItemIdx) -> Option<&TypeRecord> {
        self.scope(item).parent.get().map(|parent| self.types().get(parent))
    }

    #[inline]
    pub fn extra(&self, item: ItemIdx) -> &ItemExtra {
        self.extras().get(self.item_texts()[item].extra)
    }

    #[inline]
    pub fn signature_of(&self, item: ItemIdx) -> Option<&SignatureRecord> {
        self.item_texts()[item].signature.get().map(|signature| self.signatures().get(signature))
    }

    /// The crate that defines the item.
    pub fn origin_name(&self, item: ItemIdx) -> Option<&str> {
        self.catalog.origins.get(self.key(item).origin.get()).map(String::as_str)
    }

    /// The copy of an item that is shown where a query names no other. Mostly the item itself.
    #[inline]
    pub fn original(&self, item: ItemIdx) -> ItemIdx {
        if !self.key(item).has(ItemFlags::COPY) {
            return item;
        }
        let copies = self.copies();
        copies.binary_search_by_key(&item, |it| it.copy).map_or(item, |at| copies[at].original)
    }

    #[inline]
    pub fn items_with_name(&self, name: NameIdx) -> Run<ItemIdx> {
        self.name_items().run(name)
    }

    /// The items whose folded name is this, best first.
    pub fn items_named(&self, folded: &str) -> Run<ItemIdx> {
        self.names().sorted.find(folded).map(|name| self.items_with_name(name)).unwrap_or_default()
    }

    /// The aliases whose folded text is one of these names.
    pub fn aliases_among(&self, names: Run<NameIdx>) -> &[AliasRecord] {
        let all = self.aliases();
        let from_first = &all[all.partition_point(|alias| alias.name < names.start)..];
        leading(from_first, |alias| alias.name < names.end)
    }

    pub fn gated_by(&self, feature: &str) -> &[GateRecord] {
        equal_run(self.gates(), feature, |record| self.text(record.feature))
    }

    pub fn types_named(&self, lower_case: &str) -> Run<TypeIdx> {
        let sorted = self.catalog.types.names.sorted.view(self.bytes.as_slice());
        sorted.find(lower_case).map(|name| self.name_types().run(name)).unwrap_or_default()
    }

    pub fn type_records_named(&self, lower_case: &str) -> &[TypeRecord] {
        self.types().slice(self.types_named(lower_case))
    }

    /// The type that a node names, unless it is a type parameter or nameless.
    #[inline]
    pub fn type_at(&self, node: NodeIdx) -> Option<&TypeRecord> {
        self.nodes()[node].named().map(|ty| self.types().get(ty))
    }

    /// The signatures that have a type of this one's class on this side, best first.
    pub fn postings(&self, side: Side, ty: &TypeRecord) -> &[SignatureIdx] {
        self.catalog.types.postings[side as usize].view(self.bytes.as_slice()).get(ty.listed_under)
    }

    /// The highest ceiling of the signatures that are listed for any of these types on this side.
    pub fn ceiling(&self, types: Run<TypeIdx>, side: Side) -> Option<i32> {
        let by_list = self.types().slice(types).chunk_by(|a, b| a.listed_under == b.listed_under);
        let best = by_list.filter_map(|types| self.postings(side, &types[0]).first());
        best.map(|&signature| i32::from(self.signatures()[signature].ceiling)).max()
    }

    /// The stems that have this text from their second letter on.
    pub fn stems_after_a_letter(&self, text: &str) -> impl Iterator<Item = StemIdx> {
        let (stems, sorted, text) = (self.stems(), self.stems_by_tail(), text.as_bytes());
        let tail = move |stem: &StemIdx| stems.get(*stem).get(1..).unwrap_or_default();
        let from_first = &sorted[sorted.partition_point(|stem| tail(stem) < text)..];
        from_first.iter().copied().take_while(move |stem| tail(stem).starts_with(text))
    }

    /// The number of items whose words are indexed: all but copies and members of trait impls.
    pub fn items_with_words(&self) -> u32 {
        self.catalog.words.indexed_items
    }
}
