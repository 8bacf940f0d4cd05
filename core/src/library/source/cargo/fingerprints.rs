//! Which package each crate of a target folder's docs came from, by the notes that cargo keeps there.
//!
//! A lock file names no crates, and a target folder outside its project does not lead to one. These
//! notes are cargo's own affair, so whatever is not as expected is passed over.

use std::path::Path;

use serde_json::Value;

use super::crate_folders::crate_name;
use crate::base::{files, limits};
use crate::formats::Documented;

const PROFILES: [&str; 2] = ["debug", "release"];

/// From each `PROFILE/.fingerprint/PACKAGE-HASH/doc-KIND-CRATE.json` beside the docs, the latest first.
pub(crate) fn documented(docs: &Path) -> Vec<Documented> {
    let Some(docs) = super::doc_folder_around(docs) else { return Vec::new() };
    let entries = |folder: &Path| folder.read_dir().into_iter().flatten().flatten();
    let notes = PROFILES.map(|profile| docs.with_file_name(profile).join(".fingerprint"));
    let mut found = Vec::new();
    for unit in notes.iter().flat_map(|notes| entries(notes)).take(limits::PAGE_FOLDERS) {
        for file in entries(&unit.path()).map(|entry| entry.path()) {
            found.extend(read_note(&file).map(|note| (files::modified(&file), note)));
        }
    }
    found.sort_by_key(|(time, _)| std::cmp::Reverse(*time));
    found.into_iter().map(|(_, note)| note).collect()
}

fn read_note(file: &Path) -> Option<Documented> {
    let unit = file.file_name()?.to_str()?.strip_prefix("doc-")?.strip_suffix(".json")?;
    let (_kind, krate) = unit.split_once('-')?;
    let (package, _hash) = file.parent()?.file_name()?.to_str()?.rsplit_once('-')?;
    let note: Value = serde_json::from_slice(&files::read(file, limits::INDEX_SIZE).ok()?).ok()?;
    // A registry's package is known by its version, one from Git by its revision, and a local one by
    // the time of its newest file, with that file in brackets.
    let state = note.pointer("/local/0/Precalculated")?.as_str()?;
    let is_version = state.contains('.') && !state.contains(' ');
    Some(Documented {
        krate: crate_name(krate),
        package: package.to_owned(),
        registry_version: is_version.then(|| state.to_owned()),
    })
}
