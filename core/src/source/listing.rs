//! Tells from the names in one folder which of its entries are docs.

use std::path::{Path, PathBuf};

use super::files::{self, lower_case_name};
use crate::{Error, Result};

/// The folder of the index that Rust writes from 1.91 on.
pub(crate) const TABLE_FOLDER: &str = "search.index";
const JSON_ENDINGS: [&str; 3] = [".json", ".json.gz", ".json.zst"];
const ARCHIVE_ENDINGS: [&str; 4] = [".zip", ".tar.gz", ".tgz", ".tar"];

/// The file at which reading an HTML bundle's index starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum IndexFile {
    /// `search.index/root.js`, which is missing while rustdoc is still writing.
    Table(PathBuf),
    /// `search-index.js`.
    Script(PathBuf),
}

impl IndexFile {
    pub fn path(&self) -> &Path {
        let (Self::Table(path) | Self::Script(path)) = self;
        path
    }

    pub(super) fn telltale_files(&self) -> Vec<PathBuf> {
        let folder = files::folder_of(self.path());
        let parts: &[&str] = match self {
            Self::Table(_) => &["name", "entry", "path", "function", "type", "desc", "alias"],
            Self::Script(_) => &["search.desc"],
        };
        parts.iter().map(|part| folder.join(part)).chain([self.path().to_owned()]).collect()
    }
}

/// The entries of a folder that matter in a search for docs, each list in order of name.
#[derive(Default)]
pub(crate) struct Listing {
    table: Option<PathBuf>,
    scripts: Vec<PathBuf>,
    /// The resource suffix of each `crates<suffix>.js`, which every release writes.
    suffixes: Vec<String>,
    pub(super) jsons: Vec<PathBuf>,
    pub(super) archives: Vec<PathBuf>,
    pub(super) folders: Vec<PathBuf>,
    pub(super) has_manifest: bool,
}

impl Listing {
    pub fn of(folder: &Path) -> Result<Listing> {
        let mut listing = Listing::default();
        for entry in folder.read_dir().map_err(|error| Error::io(folder, &error))?.flatten() {
            let Ok(kind) = entry.file_type() else { continue };
            let path = entry.path();
            if kind.is_dir() || (kind.is_symlink() && path.is_dir()) {
                listing.add_folder(path);
            } else {
                listing.add_file(path);
            }
        }
        let Listing { scripts, jsons, archives, folders, .. } = &mut listing;
        for list in [scripts, jsons, archives, folders] {
            list.sort();
        }
        Ok(listing)
    }

    fn add_folder(&mut self, path: PathBuf) {
        match lower_case_name(&path).as_str() {
            TABLE_FOLDER => self.table = Some(path),
            _ => self.folders.push(path),
        }
    }

    fn add_file(&mut self, path: PathBuf) {
        let name = lower_case_name(&path);
        if is_index_script_name(&name) {
            // Sites built with other tools have a `search-index.js` too.
            if name.ends_with(".js") && !is_foreign_script(&path) || is_bare_index(&path) {
                self.scripts.push(path);
            }
        } else if let Some(suffix) = between(&name, "crates", ".js") {
            self.suffixes.push(suffix.to_owned());
        } else if json_stem(&path).is_some() {
            self.jsons.push(path);
        } else if is_archive_name(&path) {
            self.archives.push(path);
        } else if name == "cargo.toml" {
            self.has_manifest = true;
        }
    }

    pub fn indexes(&self) -> Vec<IndexFile> {
        let table = self.table.iter().map(|table| IndexFile::Table(self.table_root(table)));
        table.chain(self.scripts.iter().cloned().map(IndexFile::Script)).collect()
    }

    /// Guesses the name before it lists the folder, which can hold tens of thousands of files.
    fn table_root(&self, table: &Path) -> PathBuf {
        let newest = |roots: &mut dyn Iterator<Item = PathBuf>| {
            roots.filter_map(|root| Some((files::modified(&root)?, root))).max()
        };
        let suffixes = self.suffixes.iter().map(String::as_str).chain([""]);
        newest(&mut suffixes.map(|suffix| table.join(format!("root{suffix}.js"))))
            .or_else(|| {
                let all = table.read_dir().ok()?.flatten().map(|entry| entry.path());
                newest(
                    &mut all
                        .filter(|file| between(&lower_case_name(file), "root", ".js").is_some()),
                )
            })
            .map_or_else(|| table.join("root.js"), |(_, root)| root)
    }

    /// Whether rustdoc wrote pages here, with or without an index that we know.
    pub(super) fn has_pages(&self) -> bool {
        let is_static = |folder: &PathBuf| lower_case_name(folder) == "static.files";
        !self.suffixes.is_empty() && self.folders.iter().any(is_static)
    }

    /// The JSON files that are named after a crate and no more, as rustdoc names them.
    pub(super) fn crate_jsons(mut self) -> Vec<PathBuf> {
        self.jsons.retain(|file| is_named_after_crate(file));
        // `a.json.gz` beside `a.json` is the same crate.
        self.jsons.dedup_by_key(|file| json_stem(file));
        self.jsons
    }
}

fn between<'a>(name: &'a str, start: &str, end: &str) -> Option<&'a str> {
    name.strip_prefix(start)?.strip_suffix(end)
}

pub(super) fn is_index_script_name(lower_case: &str) -> bool {
    [".js", ".json"].iter().any(|end| between(lower_case, "search-index", end).is_some())
}

pub(super) fn is_archive_name(path: &Path) -> bool {
    let name = lower_case_name(path);
    ARCHIVE_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// The name of a JSON file without its endings.
pub(crate) fn json_stem(path: &Path) -> Option<String> {
    let name = lower_case_name(path);
    let stem = JSON_ENDINGS.iter().find_map(|ending| name.strip_suffix(ending))?;
    Some(stem.to_owned())
}

pub(super) fn is_named_after_crate(path: &Path) -> bool {
    json_stem(path).is_some_and(|stem| stem.chars().all(unicode_ident::is_xid_continue))
}

fn compact_head(path: &Path) -> String {
    files::read_head(path, 1024).split_whitespace().collect()
}

pub(super) fn is_rustdoc_json(path: &Path) -> bool {
    let head = compact_head(path);
    let keys = ["\"crate_version\":", "\"includes_private\":", "\"external_crates\":"];
    head.starts_with('{') && keys.iter().any(|key| head.contains(key))
}

/// Whether a file starts like `[["crate", {`: the index without the script around it.
pub(super) fn is_bare_index(path: &Path) -> bool {
    let head = compact_head(path);
    let after_name = head.strip_prefix("[[\"").and_then(|rest| rest.split_once('"'));
    after_name.is_some_and(|(_, rest)| rest.starts_with(",{"))
}

/// A script that is neither rustdoc's nor lies among rustdoc's files, where it would be damaged.
fn is_foreign_script(path: &Path) -> bool {
    let folder = files::folder_of(path);
    let head = compact_head(path);
    let is_ours = head.contains("searchIndex") || "varsearchIndex".starts_with(&head);
    !is_ours
        && !["search.desc", "static.files", "crates.js"]
            .iter()
            .any(|name| folder.join(name).exists())
}
