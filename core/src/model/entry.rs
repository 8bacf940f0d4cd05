//! Anything that can be found, whatever docs it is from.

use super::{Category, Kind, SignatureId, StrId, TypeId};

/// A name in a scope, with a summary and a location. A Rust item is an entry with [`RustFacts`]; a
/// section of a book or a method of another language leaves them empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    /// A position in [`super::Docs::crates`].
    pub krate: u32,
    pub kind: Kind,
    /// What an entry of [`Kind::Other`] is, in the words of its own docs.
    pub label: Option<Label>,
    pub name: StrId,
    /// The path that the entry lies under, with the separator of its language. For Rust that is
    /// the module, from the crate on: `std::vec` for `Vec::push`. For a variant's field it ends in
    /// the enum's name, and for a crate's root it is empty.
    pub scope: StrId,
    /// In the form of [`crate::base::text::summary`].
    pub summary: StrId,
    pub location: Location,
    /// Whether its page is missing from a bundle that has pages on disk.
    pub lacks_page: bool,
    /// The full docs of an entry that has no page, or what helps to find them on it. Only its
    /// format looks inside.
    pub details: StrId,
    /// Likewise, the members and impls that its page would list.
    pub contents: StrId,
    /// How often the prose and examples of the bundle refer to it, in quarters.
    pub mentions: u16,
    pub deprecated: bool,
    pub unstable: bool,
    pub rust: RustFacts,
}

/// A sort of entry that Rust does not have, such as `section` or `class`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    pub word: StrId,
    pub category: Category,
}

/// Where an entry's docs are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    /// The format works it out from the entry, so that millions of entries need no text for it.
    Derived,
    /// Where the format would put the entry if it were of this kind.
    DerivedAs(Kind),
    /// A page, relative to the bundle's root, and an anchor on it or the empty text.
    Stored { page: StrId, anchor: StrId },
    /// Other docs stand for it, which lie under this web address.
    Elsewhere(StrId),
}

/// What the language knows of an item, beyond its path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct RustFacts {
    /// Where a re-exported item is defined, perhaps in private; else the same as its scope.
    pub defining_module: StrId,
    /// The type, trait or variant that it is a member of.
    pub parent: Option<TypeId>,
    /// For a member of a trait impl, the trait, where the docs tell.
    pub implements: Option<TypeId>,
    pub signature: Option<SignatureId>,
    /// For a member that has namesakes in other impls of its type, a text that tells its impl from
    /// those. Else empty.
    pub impl_key: StrId,
    /// The cargo features that it needs, in the form of [`super::gate`].
    pub gate: StrId,
    /// Whether a member is there only through an impl for all types, as `Vec::into` is.
    pub is_blanket: bool,
}

impl Entry {
    pub fn new(krate: u32, kind: Kind, name: StrId, scope: StrId) -> Self {
        Self {
            krate,
            kind,
            label: None,
            name,
            scope,
            summary: StrId::EMPTY,
            location: Location::Derived,
            lacks_page: false,
            details: StrId::EMPTY,
            contents: StrId::EMPTY,
            mentions: 0,
            deprecated: false,
            unstable: false,
            rust: RustFacts { defining_module: scope, ..RustFacts::default() },
        }
    }

    /// Whether it only stands for all entries with its label. The tree lists them under it, and it
    /// is neither counted nor found by a search.
    pub fn is_group(&self) -> bool {
        self.kind == Kind::Module && self.label.is_some()
    }

    pub fn category(&self) -> Category {
        self.label.map_or(self.kind.category(), |label| label.category)
    }
}

impl Location {
    /// [`Location::Elsewhere`], unless the address is empty.
    pub fn elsewhere_if_known(address: StrId) -> Self {
        if address.is_empty() { Location::Derived } else { Location::Elsewhere(address) }
    }

    /// The address of [`Location::Elsewhere`], or the empty text.
    pub fn elsewhere(self) -> StrId {
        match self {
            Location::Elsewhere(address) => address,
            _ => StrId::EMPTY,
        }
    }
}
