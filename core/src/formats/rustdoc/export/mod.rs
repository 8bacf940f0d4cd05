//! Writes any docs as the compact index of Rust 1.90: `search-index.js` and `search.desc/`.

mod columns;
mod dictionary;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::path::Path;
use std::{fs, io};

use columns::Columns;

use super::detect::INDEX_FOLDER;
use crate::base::{Error, ErrorKind, Result, files};
use crate::model::Docs;

const INDEX: &str = "search-index.js";
const SHARDS: &str = "search.desc";
/// Bytes of a crate's name that go into the names of its files.
const KEY_LENGTH: usize = 100;
/// Tells an earlier export, which may be replaced, from an index that rustdoc wrote.
const SIGNATURE: &str = "// Exported by Ferrodex.\n";

pub(crate) fn write(bundles: impl Iterator<Item = Result<Docs>>, out: &Path) -> Result<()> {
    let index = out.join(INDEX);
    let is_foreign =
        index.exists() && files::read_head(&index, SIGNATURE.len() as u64) != SIGNATURE;
    if is_foreign || out.join(INDEX_FOLDER).exists() {
        let cause = "holds the index of other docs; export into another folder";
        return Err(Error::new(ErrorKind::Io, out, cause));
    }
    let write_error = |error| Error::new(ErrorKind::Io, out, error);
    fs::create_dir_all(out).map_err(write_error)?;
    let draft = tempfile::Builder::new().prefix(".export-").tempdir_in(out).map_err(write_error)?;
    let mut entries = Vec::new();
    let mut keys = HashSet::new();
    for docs in bundles {
        let docs = docs?;
        for (columns, krate) in columns::of_each_crate(&docs).zip(&docs.crates) {
            let key = unique_key(&krate.name, &mut keys);
            write_shards(&draft.path().join(SHARDS).join(&key), &key, &columns)
                .map_err(write_error)?;
            entries.push(
                serde_json::to_string(&(key, columns))
                    .expect("strings and numbers always serialise"),
            );
        }
    }
    fs::write(draft.path().join(INDEX), script(&entries)).map_err(write_error)?;
    publish(draft.path(), out).map_err(write_error)
}

/// Rustdoc's script keeps one entry for each name, and some file systems ignore case.
fn unique_key(name: &str, taken: &mut HashSet<String>) -> String {
    let mut key = name[..name.floor_char_boundary(KEY_LENGTH)].to_owned();
    while !taken.insert(key.to_lowercase()) {
        key = format!("{key}_{}", taken.len() + 1);
    }
    key
}

fn write_shards(folder: &Path, key: &str, columns: &Columns) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for (number, text) in columns.shards.iter().enumerate() {
        let key_json = serde_json::to_string(key)?;
        let text = serde_json::to_string(text)?;
        let call = format!("searchState.loadedDescShard({key_json}, {number}, {text})");
        fs::write(folder.join(format!("{key}-desc-{number}-.js")), call)?;
    }
    Ok(())
}

fn script(entries: &[String]) -> String {
    // In JSON, `<` can only be inside a string. Without it the script is safe even inside HTML.
    let json = entries.join(",").replace('<', "\\u003c");
    let quoted = json.replace('\\', "\\\\").replace('\'', "\\'");
    format!(
        "{SIGNATURE}var searchIndex = new Map(JSON.parse('[{quoted}]'));\n\
         if (typeof exports !== 'undefined') exports.searchIndex = searchIndex;\n\
         else if (window.initSearch) window.initSearch(searchIndex);\n"
    )
}

/// Only renames, which need no space, so a full disk cannot leave half an export.
fn publish(draft: &Path, out: &Path) -> io::Result<()> {
    if out.join(SHARDS).exists() {
        fs::rename(out.join(SHARDS), draft.join("replaced"))?;
    }
    fs::rename(draft.join(SHARDS), out.join(SHARDS))?;
    fs::rename(draft.join(INDEX), out.join(INDEX))
}
