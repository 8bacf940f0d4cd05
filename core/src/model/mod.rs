//! What every reader produces and the index is built from: one bundle's docs, free of any format.
//!
//! Readers guarantee that every id is in range, that the limits in [`crate::base::limits`] hold, and
//! that no text holds a control character other than the marks in a summary.

mod entry;
pub(crate) mod gate;
pub(crate) mod guide;
mod kind;
mod language;
mod passage;
mod relations;
mod signature;
mod strings;

use std::ops::Index;

pub(crate) use entry::{Entry, Label, Location, RustFacts};
pub(crate) use kind::KindSet;
pub use kind::{Category, Kind};
pub(crate) use language::Language;
pub(crate) use passage::{Passage, TextField};
pub(crate) use relations::{Condition, Impl, ImplSort, Reexport, TypeAlias};
pub(crate) use signature::{Binding, Head, Signature, Type};
pub(crate) use strings::{StrId, Strings};

#[derive(Clone, Debug, Default)]
pub(crate) struct Docs {
    pub language: Language,
    pub strings: Strings,
    pub crates: Vec<Crate>,
    pub items: Vec<Entry>,
    /// One type may be listed several times, under each path that the source gives it.
    pub types: Vec<TypeDef>,
    /// Items with the same signature should share an entry: each entry is matched once.
    pub signatures: Vec<Signature>,
    pub aliases: Vec<Alias>,
    pub reexports: Vec<Reexport>,
    pub type_aliases: Vec<TypeAlias>,
    pub impls: Vec<Impl>,
    /// For some items, by position, the prose that follows the summary. It is searched but never
    /// shown.
    pub further_prose: Vec<(u32, String)>,
    /// Set if the entries are parts of books.
    pub guide: Option<guide::Guide>,
    /// Whether something was left out that another try may get, so that it must not be cached.
    pub is_provisional: bool,
    /// Such as `1.95.0`, where the source tells.
    pub rustdoc_version: Option<String>,
    /// The folder that holds the HTML pages, if they are on disk.
    pub pages: Option<std::path::PathBuf>,
    /// The folders below that in which pages were looked for.
    pub page_folders: Vec<crate::base::folder_times::PageFolder>,
    /// What is missing from a bundle that can still be searched. Each names a file.
    pub warnings: Vec<String>,
}

impl Docs {
    pub fn parent_of(&self, item: &Entry) -> Option<&TypeDef> {
        item.rust.parent.map(|id| &self.types[id])
    }

    /// Empty for an item that lies directly in a module.
    pub fn parent_name(&self, item: &Entry) -> StrId {
        self.parent_of(item).map_or(StrId::EMPTY, |parent| parent.name)
    }

    pub fn has_parent_of_kind(&self, item: &Entry, kind: Kind) -> bool {
        self.parent_of(item).is_some_and(|parent| parent.kind == kind)
    }

    pub fn signature_of(&self, item: &Entry) -> Option<&Signature> {
        item.rust.signature.map(|id| &self.signatures[id])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Crate {
    pub name: String,
    /// Set for a book, whose name is only for filters.
    pub title: Option<String>,
    /// A bare version such as `1.95.0`, without commit or date.
    pub version: Option<String>,
    /// The web address, ending in `/`, to which the path of a page is appended.
    pub online_root: Option<String>,
    pub role: Role,
    /// The names of its package's cargo features, with spaces between them.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub features: String,
    /// Whether the project that it was documented in no longer has it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_left: bool,
    /// The name of its Cargo package, where that is known.
    pub package: Option<String>,
    /// Whether it is known to have no docs online but those that it names itself.
    #[serde(default)]
    pub is_unpublished: bool,
    /// Set for the docs of another language than Rust.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub other_language: Option<OtherLanguage>,
}

/// What the docs of another language are called.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct OtherLanguage {
    /// Such as `C++`.
    pub shown_name: String,
    /// The words that limit a search to them, in lower case.
    pub keywords: Vec<String>,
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
    pub name: StrId,
    /// Empty where unknown, and for most primitives and associated types.
    pub module: StrId,
    /// Where the type is defined; else the same as `module`.
    pub defining_module: StrId,
    /// Whether a query may skip this type and match its arguments, as with `Option` or `&`.
    pub transparent: bool,
}

/// A `#[doc(alias)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alias {
    pub text: StrId,
    /// A position in [`Docs::items`].
    pub item: u32,
}
