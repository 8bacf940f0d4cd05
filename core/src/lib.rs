//! Reads rustdoc's output and searches it by name, by words and by type signature.
//!
//! A [`Loader`] turns a path into [`Bundle`]s, one for each set of docs. A [`Library`] is a list of
//! bundles that are searched together. Its [`Answer`] has up to three ranked [`Tab`]s of [`Hit`]s.
//! After [`Loader::load_text`], questions in prose are answered from the whole text of the docs.
//!
//! ```
//! use ferrodex_core::{Library, Loader, SearchOptions};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let docs = tempfile::tempdir()?;
//! # std::process::Command::new("rustdoc")
//! #     .args(["--edition=2021", "--cap-lints=allow", "tests/crates/zoo.rs", "-o"])
//! #     .arg(docs.path()).status()?;
//! # let doc_folder = docs.path();
//! let library = Library::new(Loader::new().open(doc_folder)?);
//! let answer = library.search("Fish, Hay -> Tray", &SearchOptions::default());
//!
//! let best = answer.best().ok_or("nothing found")?;
//! assert_eq!(best.full_path(), "zoo::kitchen::plate");
//! assert_eq!(best.signature(), Some("Fish, Hay -> Tray<Fish, Hay>"));
//! # Ok(())
//! # }
//! ```

#![warn(missing_docs)]

mod base;
mod document;
mod formats;
mod index;
mod library;
mod model;
pub mod preview;
mod query;
mod search;
#[cfg(test)]
mod testing;
mod weights;

pub use base::progress::Progress;
pub use base::{Error, ErrorKind, Result};
pub use formats::Format;
pub use library::project::DocsStatus;
pub use library::source::{LockedPackage, Project, Source};
pub use library::{Bundle, CrateInfo, Hit, ItemId, Library, Loader, Snippet, StaticFile, export};
pub use model::{Category, Kind};
pub use query::QueryError;
pub use search::{Answer, History, SearchOptions, Tab, TabKind};
