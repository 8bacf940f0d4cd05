//! The families of docs that can be read, each in a folder of its own.
//!
//! A family implements [`Reader`] and is listed in this file. The rest of the engine knows it only
//! through that trait.

pub(crate) mod builder;
mod docset;
pub(crate) mod fault;
mod listing;
mod mdbook;
mod reader;
#[cfg(test)]
mod roster;
pub(crate) mod rustdoc;
mod source_place;

use std::fmt;

pub(crate) use self::listing::Listing;
pub(crate) use self::mdbook::{clippy_driver, html_blocks};
pub(crate) use self::reader::{
    Detected, Documented, Input, LinkedItem, LinkedMember, Located, Package, Previewed, Reader,
    Shelf,
};
pub(crate) use self::rustdoc::export::write as write_search_pack;
use self::rustdoc::rust_site;
pub(crate) use self::rustdoc::{Release, restyle};
pub(crate) use self::source_place::{SourceOrigin, SourcePlace};

macro_rules! families {
    ($($(#[$condition:meta])* $family:ident => $reader:path,)*) => {
        /// The docs that one tool writes, in all their formats.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Family {
            $($(#[$condition])* $family,)*
        }

        impl Family {
            const ALL: &[Family] = &[$($(#[$condition])* Family::$family,)*];

            #[inline]
            pub fn reader(self) -> &'static dyn Reader {
                match self {
                    $($(#[$condition])* Family::$family => &$reader,)*
                }
            }
        }
    };
}

// Where two families would take one file, the earlier gets it.
families! {
    Rustdoc => rustdoc::Rustdoc,
    MdBook => mdbook::MdBook,
    Docset => docset::Docset,
    #[cfg(test)]
    Roster => roster::Roster,
}

/// The form in which a bundle holds its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// HTML docs with a `search.index/` folder, from Rust 1.91 on.
    IndexFolder,
    /// HTML docs with a `search-index.js` file, up to Rust 1.90.
    IndexScript,
    /// Rustdoc JSON, one file for each crate.
    Json,
    /// The HTML that mdBook makes of one book.
    Book,
    /// All the books that lie beside a toolchain's std docs.
    Bookshelf,
    /// A Dash docset: an SQLite index and the HTML pages of any language.
    Docset,
    /// A list of entries, which only the tests read.
    #[cfg(test)]
    Roster,
}

/// The reader of each family.
pub(crate) fn readers() -> impl Iterator<Item = &'static dyn Reader> {
    Family::ALL.iter().map(|family| family.reader())
}

impl Format {
    /// Whether its entries are parts of books, and no items of an API.
    pub fn is_guide(self) -> bool {
        matches!(self, Format::Book | Format::Bookshelf)
    }

    /// Whether rustdoc writes it.
    pub fn is_rustdoc(self) -> bool {
        self.family() == Family::Rustdoc
    }

    /// What one of the [`crates`](crate::Bundle::crates) of such a bundle is called.
    pub fn word_for_parts(self) -> &'static str {
        match self {
            Format::Book | Format::Bookshelf => "book",
            Format::Docset => "docset",
            _ => "crate",
        }
    }

    pub(crate) fn family(self) -> Family {
        self.family_and_name().0
    }

    fn family_and_name(self) -> (Family, &'static str) {
        let mut named =
            Family::ALL.iter().filter_map(|&family| Some((family, family.reader().name_of(self)?)));
        named.next().expect("each format has a family that names it")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.family_and_name().1)
    }
}
