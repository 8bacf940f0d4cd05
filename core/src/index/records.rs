//! The fixed-size records of items, their scopes, aliases and words.

use bitflags::bitflags;
use bytemuck::{Pod, Zeroable};

use super::identity::Identity;
use super::ids::{
    CrateIdx, ExtraIdx, Idx, ItemIdx, Maybe, NameIdx, OriginIdx, ScopeIdx, SignatureIdx, TypeIdx,
};
use crate::model::{Category, Kind, Label, Location, StrId};

/// What a search reads of every item that it considers.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ItemKey {
    pub identity: Identity,
    pub scope: ScopeIdx,
    /// For a member of a trait impl, the trait's own declaration of it.
    pub declaration: Maybe<ItemIdx>,
    /// The sum of the item's [`Signals`].
    pub importance: i16,
    pub krate: CrateIdx,
    /// The crate that defines it.
    pub origin: OriginIdx,
    pub kind: PackedKind,
    pub flags: ItemFlags,
}

impl ItemKey {
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind.get()
    }

    /// Whether it has any of these flags.
    #[inline]
    pub fn has(&self, flags: ItemFlags) -> bool {
        self.flags.intersects(flags)
    }
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct ItemFlags(u8);

bitflags! {
    impl ItemFlags: u8 {
        const DEPRECATED = 1;
        const UNSTABLE = 1 << 1;
        /// Another path of the same item is the one to show.
        const COPY = 1 << 2;
        /// A type that is named after the function that returns it.
        const ADAPTER = 1 << 3;
        /// A member of a trait impl.
        const IMPLEMENTATION = 1 << 4;
        /// A member of a trait impl that adds nothing to the trait's declaration of it.
        const REDUNDANT = 1 << 5;
        /// A member whose type has a better one of its name, in another impl.
        const LATER_NAMESAKE = 1 << 6;
        /// A member that its type has only through an impl for all types.
        const BLANKET = 1 << 7;
    }
}

#[derive(Clone, Copy, Default, Pod, Zeroable, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct PackedKind(u8);

impl PackedKind {
    #[inline]
    pub fn get(self) -> Kind {
        Kind::ALL.get(usize::from(self.0)).copied().unwrap_or(Kind::Other)
    }
}

impl From<Kind> for PackedKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u8)
    }
}

/// What is read only of the items that are shown.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ItemText {
    pub name: StrId,
    pub summary: StrId,
    pub signature: Maybe<SignatureIdx>,
    pub extra: ExtraIdx,
}

/// What few items have, or many share.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct ItemExtra {
    pub defining_module: StrId,
    pub impl_key: StrId,
    pub gate: StrId,
    pub details: StrId,
    pub contents: StrId,
    /// For a member of a trait impl, the trait.
    pub implements: Maybe<TypeIdx>,
    pub signals: Signals,
    /// The texts of a [`Location`], in its order.
    location_texts: [StrId; 2],
    /// Empty for a Rust item.
    label: StrId,
    location_case: u8,
    location_kind: PackedKind,
    category: u8,
    lacks_page: u8,
}

impl ItemExtra {
    pub fn new(entry: &crate::model::Entry, implements: Option<TypeIdx>, signals: Signals) -> Self {
        let (empty, no_kind) = (StrId::EMPTY, PackedKind::default());
        let (location_case, location_kind, location_texts) = match entry.location {
            Location::Derived => (0, no_kind, [empty; 2]),
            Location::DerivedAs(kind) => (1, kind.into(), [empty; 2]),
            Location::Stored { page, anchor } => (2, no_kind, [page, anchor]),
            Location::Elsewhere(address) => (3, no_kind, [address, empty]),
        };
        Self {
            defining_module: entry.rust.defining_module,
            impl_key: entry.rust.impl_key,
            gate: entry.rust.gate,
            details: entry.details,
            contents: entry.contents,
            implements: implements.into(),
            signals,
            location_texts,
            label: entry.label.map_or(empty, |label| label.word),
            location_case,
            location_kind,
            category: entry.label.map_or(0, |label| label.category as u8),
            lacks_page: entry.lacks_page.into(),
        }
    }

    #[inline]
    pub fn location(&self) -> Location {
        let [first, second] = self.location_texts;
        match self.location_case {
            1 => Location::DerivedAs(self.location_kind.get()),
            2 => Location::Stored { page: first, anchor: second },
            3 => Location::Elsewhere(first),
            _ => Location::Derived,
        }
    }

    #[inline]
    pub fn lacks_page(&self) -> bool {
        self.lacks_page != 0
    }

    pub fn label(&self) -> Option<Label> {
        let category = *Category::ALL.get(usize::from(self.category))?;
        (!self.label.is_empty()).then_some(Label { word: self.label, category })
    }
}

/// The parts of an item's importance, in points. `docs/ranking.md` explains each.
#[derive(Clone, Copy, Default, Pod, Zeroable, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Signals {
    pub kind: i8,
    pub usage: i8,
    pub mentions: i8,
    pub prelude: i8,
    pub path: i8,
    pub krate: i8,
    pub status: i8,
    pub boilerplate: i8,
}

impl Signals {
    pub fn labelled(&self) -> [(&'static str, i8); 8] {
        [
            ("kind", self.kind),
            ("usage", self.usage),
            ("mentions", self.mentions),
            ("prelude", self.prelude),
            ("path", self.path),
            ("crate", self.krate),
            ("status", self.status),
            ("boilerplate", self.boilerplate),
        ]
    }

    pub fn total(&self) -> i16 {
        self.labelled().iter().map(|&(_, points)| i16::from(points)).sum()
    }
}

/// A module, or a type or trait within one, that items belong to.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Scope {
    pub module: StrId,
    pub parent: Maybe<TypeIdx>,
    /// The path as it is shown: `std::vec::Vec`, or `str`.
    pub shown: StrId,
    /// The whole path in lower case, with one colon between segments.
    pub segments: StrId,
}

/// An entry that is no Rust item, and the one that holds it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct NestingRecord {
    pub holder: Maybe<ItemIdx>,
    pub item: ItemIdx,
}

/// An item with [`ItemFlags::COPY`], and the one to show in its place.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct CopyRecord {
    pub copy: ItemIdx,
    pub original: ItemIdx,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct AliasRecord {
    /// Aliases are sorted by this.
    pub name: NameIdx,
    pub text: StrId,
    pub item: ItemIdx,
}

/// An item that a cargo feature brings, other than with the type or trait that it is a member of.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct GateRecord {
    /// The records are sorted by this text.
    pub feature: StrId,
    pub item: ItemIdx,
}

#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(crate) struct InitialsRecord {
    /// From [`crate::base::text::words::initials`].
    pub letters: u32,
    pub item: ItemIdx,
}

/// Where in an item a word stands, other than in its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    Module,
    Parent,
    Alias,
    /// The first few words of the summary, which say what the item is for.
    SummaryStart,
    SummaryRest,
    AfterSummary,
}

/// An item that has a word, with the [`Field`] in the low three bits.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct WordPosting(u32);

impl WordPosting {
    pub fn new(item: ItemIdx, field: Field) -> Self {
        Self((item.get() as u32) << 3 | field as u32)
    }

    pub fn item(self) -> ItemIdx {
        ItemIdx::new(self.0 as usize >> 3)
    }

    pub fn field(self) -> Field {
        use Field::*;
        let fields = [Module, Parent, Alias, SummaryStart, SummaryRest];
        fields.get(self.0 as usize & 7).copied().unwrap_or(AfterSummary)
    }
}
