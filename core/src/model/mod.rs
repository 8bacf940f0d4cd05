//! What every reader produces and the index is built from: one bundle's docs, free of any format.
//!
//! Readers guarantee that every id is in range, that the limits in [`crate::limits`] hold, and
//! that no text holds a control character other than the marks in a summary.

mod details;
mod page;
mod signature;
mod strings;

use std::ops::Index;

pub(crate) use details::Details;
pub(crate) use page::Page;
pub(crate) use signature::{Binding, Head, Signature, Type};
pub(crate) use strings::{Strings, Text};

use crate::Kind;

#[derive(Clone, Debug, Default)]
pub(crate) struct Docs {
    pub strings: Strings,
    pub crates: Vec<Crate>,
    pub items: Vec<Item>,
    /// One type may be listed several times, under each path that the source gives it.
    pub types: Vec<TypeDef>,
    /// Items with the same signature should share an entry: each entry is matched once.
    pub signatures: Vec<Signature>,
    pub aliases: Vec<Alias>,
    /// For some items, by position, the prose that follows the summary. It is searched but never
    /// shown.
    pub further_prose: Vec<(u32, String)>,
    /// Such as `1.95.0`, where the source tells.
    pub rustdoc_version: Option<String>,
    /// The folder that holds the HTML pages, if they are on disk.
    pub pages: Option<std::path::PathBuf>,
    /// What is missing from a bundle that can still be searched. Each names a file.
    pub warnings: Vec<String>,
}

impl Docs {
    pub fn parent_of(&self, item: &Item) -> Option<&TypeDef> {
        item.parent.map(|id| &self.types[id])
    }

    /// Empty for an item that lies directly in a module.
    pub fn parent_name(&self, item: &Item) -> Text {
        self.parent_of(item).map_or(Text::EMPTY, |parent| parent.name)
    }

    pub fn has_parent_of_kind(&self, item: &Item, kind: Kind) -> bool {
        self.parent_of(item).is_some_and(|parent| parent.kind == kind)
    }

    pub fn signature_of(&self, item: &Item) -> Option<&Signature> {
        item.signature.map(|id| &self.signatures[id])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Crate {
    pub name: String,
    /// A bare version such as `1.95.0`, without commit or date.
    pub version: Option<String>,
    /// The web address, ending in `/`, to which a page such as `serde/index.html` is appended.
    pub online_root: Option<String>,
    pub role: Role,
}

/// Whether programs reach the items of this crate through `std`.
pub(crate) fn is_behind_std(krate: &str) -> bool {
    matches!(krate, "core" | "alloc")
}

/// How a crate stands to the Cargo project that it was documented in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Role {
    /// There is no project, or nothing is known of it.
    #[default]
    Standalone,
    Own,
    Direct,
    Indirect,
}

/// One search result. A crate's root is an item of kind [`Kind::Crate`] with no module.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Item {
    /// A position in [`Docs::crates`].
    pub krate: u32,
    pub kind: Kind,
    pub name: Text,
    /// The module that holds the item's page, from the crate on: `std::vec` for `Vec::push`. For
    /// a variant's field it ends in the enum's name.
    pub module: Text,
    /// Where a re-exported item is defined, perhaps in private; else the same as `module`.
    pub defining_module: Text,
    pub parent: Option<TypeId>,
    /// For a member of a trait impl, the trait, where the source tells.
    pub implements: Option<TypeId>,
    pub signature: Option<SignatureId>,
    /// In the form of [`crate::text::summary`].
    pub summary: Text,
    /// The id of the impl block, percent-encoded, where the plain anchor is ambiguous.
    pub disambiguator: Text,
    /// The web address of a `pub extern crate`'s docs, without `/index.html`.
    pub external_url: Text,
    /// The full docs of an item that has no page. Only the preview looks inside.
    pub details: Text,
    /// How often the prose and examples of the bundle's pages refer to it, in quarters.
    pub mentions: u16,
    pub deprecated: bool,
    pub unstable: bool,
    /// An attribute or derive whose page is `macro.<name>.html`, as the macro has several roles.
    pub on_macro_page: bool,
}

impl Item {
    pub fn new(krate: u32, kind: Kind, name: Text, module: Text) -> Self {
        Self {
            krate,
            kind,
            name,
            module,
            defining_module: module,
            parent: None,
            implements: None,
            signature: None,
            summary: Text::EMPTY,
            disambiguator: Text::EMPTY,
            external_url: Text::EMPTY,
            details: Text::EMPTY,
            mentions: 0,
            deprecated: false,
            unstable: false,
            on_macro_page: false,
        }
    }
}

/// A position in [`Docs::types`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeId(pub u32);

/// A position in [`Docs::signatures`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SignatureId(pub u32);

impl Index<TypeId> for Vec<TypeDef> {
    type Output = TypeDef;

    fn index(&self, id: TypeId) -> &TypeDef {
        &self[id.0 as usize]
    }
}

impl Index<SignatureId> for Vec<Signature> {
    type Output = Signature;

    fn index(&self, id: SignatureId) -> &Signature {
        &self[id.0 as usize]
    }
}

/// A name that is an item's parent or occurs in a signature. Built-in forms go by rustdoc's
/// names: primitives `slice`, `array`, `tuple`, `unit`, `never`, `fn`, `reference` and `pointer`,
/// the last two with the keyword `mut` as a first argument where they are mutable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeDef {
    pub kind: Kind,
    pub name: Text,
    /// Empty where unknown, and for most primitives and associated types.
    pub module: Text,
    /// Where the type is defined; else the same as `module`.
    pub defining_module: Text,
    /// Whether a query may skip this type and match its arguments, as with `Option` or `&`.
    pub transparent: bool,
}

/// A `#[doc(alias)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alias {
    pub text: Text,
    /// A position in [`Docs::items`].
    pub item: u32,
}
