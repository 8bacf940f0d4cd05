//! The columns that only books have: the terms, phrases and anchors that lead to their entries.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use super::Index;
use super::ids::{ItemIdx, PhraseIdx, StemIdx, TermIdx};
use super::lexicon::{Lexicon, LexiconView};
use super::names::{NameTable, Names};
use super::storage::{Column, Lists, ListsView, Table, TableView};
use crate::base::sorted::equal_run;
use crate::base::text::guide_keys;
use crate::model::guide::{Claim, Sort, Wording};
use crate::model::{Location, StrId};

#[derive(Serialize, Deserialize)]
pub(super) struct GuideColumns {
    pub sorts: Table<ItemIdx, u8>,
    pub keys: NameTable<TermIdx>,
    pub terms: Lists<TermIdx, TermRecord>,
    pub stems: Lexicon<StemIdx>,
    pub phrases_with: Lists<StemIdx, PhraseIdx>,
    pub phrases: Table<PhraseIdx, PhraseRecord>,
    pub places: Column<PlaceRecord>,
}

pub(crate) struct GuideView<'a> {
    index: &'a Index,
    sorts: TableView<'a, ItemIdx, u8>,
    /// The [`guide_keys::key`] or [`guide_keys::shape`] of each term.
    pub keys: Names<'a, TermIdx>,
    pub terms: ListsView<'a, TermIdx, TermRecord>,
    pub stems: LexiconView<'a, StemIdx>,
    pub phrases_with: ListsView<'a, StemIdx, PhraseIdx>,
    pub phrases: TableView<'a, PhraseIdx, PhraseRecord>,
    /// Sorted.
    places: &'a [PlaceRecord],
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TermRecord {
    pub text: StrId,
    pub item: ItemIdx,
    pub(super) claim: u16,
    /// See [`crate::model::guide::GuideTerm::turn`].
    pub turn: u16,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct PhraseRecord {
    pub item: ItemIdx,
    /// The sum of [`crate::weights::guide::for_rarity`] of its stems.
    pub weight: f32,
    pub(super) wording: u32,
}

#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(super) struct PlaceRecord {
    pub place: u32,
    pub item: ItemIdx,
}

impl TermRecord {
    pub fn claim(&self) -> Claim {
        Claim::ALL[usize::from(self.claim)]
    }
}

impl PhraseRecord {
    pub fn wording(&self) -> Wording {
        Wording::ALL[self.wording as usize]
    }
}

impl Index {
    /// Whether its entries are parts of books.
    #[inline]
    pub fn is_guide(&self) -> bool {
        self.catalog.guide.is_some()
    }

    pub fn guide(&self) -> Option<GuideView<'_>> {
        let (columns, bytes) = (self.catalog.guide.as_ref()?, self.bytes.as_slice());
        Some(GuideView {
            index: self,
            sorts: columns.sorts.view(bytes),
            keys: columns.keys.view(bytes),
            terms: columns.terms.view(bytes),
            stems: columns.stems.view(bytes),
            phrases_with: columns.phrases_with.view(bytes),
            phrases: columns.phrases.view(bytes),
            places: columns.places.view(bytes),
        })
    }
}

impl<'a> GuideView<'a> {
    pub fn terms_with_key(&self, key: &str) -> &'a [TermRecord] {
        self.keys.sorted.find(key).map_or(&[], |term| self.terms.get(term))
    }

    /// The entries that hold this one, the nearest first.
    pub fn ancestors(&self, item: ItemIdx) -> impl Iterator<Item = ItemIdx> + use<'a> {
        let index = self.index;
        std::iter::successors(index.holder(item), move |&item| index.holder(item))
    }

    pub fn sort_of(&self, item: ItemIdx) -> Sort {
        Sort::ALL[usize::from(self.sorts[item])]
    }

    pub fn page_of(&self, item: ItemIdx) -> &'a str {
        match self.index.extra(item).location() {
            Location::Stored { page, .. } => self.index.text(page),
            _ => "",
        }
    }

    /// The entry in which this anchor of this page lies. The empty anchor gives the page's own.
    pub fn entry_at(&self, page: &str, anchor: &str) -> Option<ItemIdx> {
        let records =
            equal_run(self.places, guide_keys::place(page, anchor), |record| record.place);
        records.iter().map(|record| record.item).find(|&item| self.page_of(item) == page)
    }
}
