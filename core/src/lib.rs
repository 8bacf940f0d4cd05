//! Reads rustdoc's output and searches it by name, by words and by type signature.
//!
//! A [`Loader`] turns a path into [`Bundle`]s, one for each set of docs. A [`Library`] is a list of
//! bundles that are searched together. Its [`Answer`] has up to three ranked [`Tab`]s of [`Hit`]s.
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
//! let best = answer.tabs()[0].hit(0).ok_or("nothing found")?;
//! assert_eq!(best.full_path(), "zoo::kitchen::plate");
//! assert_eq!(best.signature(), Some("Fish, Hay -> Tray<Fish, Hay>"));
//! # Ok(())
//! # }
//! ```

#![warn(missing_docs)]

mod bundle;
mod cache;
mod error;
mod export;
mod hit;
mod index;
mod kind;
mod library;
mod limits;
mod loader;
mod lookup;
mod model;
mod parallel;
pub mod preview;
mod progress;
mod prose;
mod query;
mod read;
mod row;
mod search;
mod source;
#[cfg(test)]
mod testing;
mod text;

pub use bundle::{Bundle, CrateInfo};
pub use error::{Error, ErrorKind, Result};
pub use export::export;
pub use hit::Hit;
pub use kind::Kind;
pub use library::Library;
pub use loader::Loader;
pub use progress::Progress;
pub use query::QueryError;
pub use search::{Answer, History, SearchOptions, Tab, TabKind};
pub use source::{Format, Project, Source};
