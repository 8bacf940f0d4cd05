//! What every reader produces and the index is built from: one bundle's docs, free of any format.
//!
//! Readers guarantee that every id is in range, that the limits in [`crate::limits`] hold, and
//! that no text holds a control character other than [`CODE_MARK`] in a summary.

mod details;
mod page;
mod strings;

pub(crate) use details::Details;
pub(crate) use page::Page;
pub(crate) use strings::{Strings, Text};

use crate::Kind;

/// Stands on both sides of a code span in a summary.
pub(crate) const CODE_MARK: char = '\u{1}';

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

#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Crate {
    pub name: String,
    /// A bare version such as `1.95.0`, without commit or date.
    pub version: Option<String>,
    /// The web address, ending in `/`, to which a page such as `serde/index.html` is appended.
    pub online_root: Option<String>,
    pub role: Role,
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
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// One line of plain text, with [`CODE_MARK`] around code.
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

/// A field is a function from its parent to its type; a constant is a function of nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    /// The bounds of each type parameter. Parameters past the end have none.
    pub bounds: Vec<Vec<Type>>,
    /// The name of each type parameter, as far as known; empty for an `impl Trait` argument.
    pub parameter_names: Vec<Text>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type {
    pub head: Head,
    pub arguments: Vec<Type>,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Named(TypeId),
    /// A type parameter, counted from 0.
    Parameter(u32),
    /// A returned `impl Trait`, or a parameter of an old index: the arguments are its traits.
    Nameless,
}

/// `Item = u8` in `Iterator<Item = u8>`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Binding {
    pub name: TypeId,
    pub values: Vec<Type>,
}

/// A `#[doc(alias)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alias {
    pub text: Text,
    /// A position in [`Docs::items`].
    pub item: u32,
}
