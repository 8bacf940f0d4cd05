//! Writes the index of some docs in a form that can be handed on.

use std::path::Path;

use crate::base::{Error, ErrorKind, Result};
use crate::formats::write_search_pack;
use crate::library::source::Source;

/// Writes the index of `sources` into the folder `out`, as a search pack of a few megabytes.
///
/// The search script of Rust 1.90 can search it. Ferrodex reads it back with the same results,
/// whose links then lead to the online pages. An earlier export in `out` is replaced. Docs of
/// other formats that come with rustdoc's are left out.
///
/// # Errors
/// If a source cannot be read or is not rustdoc's, if `out` cannot be written, or if it holds
/// an index from rustdoc. An earlier export is then left as it was.
pub fn export(sources: &[Source], out: &Path) -> Result<()> {
    let has_rustdoc = sources.iter().any(|source| source.format().is_rustdoc());
    let sources: Vec<&Source> =
        sources.iter().filter(|source| source.format().is_rustdoc() || !has_rustdoc).collect();
    if sources.is_empty() {
        return Err(Error::new(ErrorKind::NoDocs, out, "there are no docs to export"));
    }
    if let Some(other) = sources.iter().find(|source| !source.format().is_rustdoc()) {
        let cause =
            format!("only rustdoc's output can be exported, and this is {}", other.format());
        return Err(Error::new(ErrorKind::Unsupported, other.path(), cause));
    }
    write_search_pack(sources.iter().map(|source| source.read(&|_| ())), out)
}
