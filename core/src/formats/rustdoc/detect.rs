//! Tells from the names in one folder which of its entries are rustdoc's.

use std::path::{Path, PathBuf};

use crate::base::files::{self, lower_case_name};
use crate::base::{Error, ErrorKind, Result};
use crate::formats::{Detected, Format, Listing};

/// The folder of the index that Rust writes from 1.91 on.
pub(super) const INDEX_FOLDER: &str = "search.index";
/// The folder of the style sheets and scripts.
pub(crate) const STATIC_FOLDER: &str = "static.files";
const JSON_ENDINGS: [&str; 3] = [".json", ".json.gz", ".json.zst"];

/// The file at which reading an HTML bundle's index starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum IndexFile {
    /// `search.index/root.js`, which is missing while rustdoc is still writing.
    Folder(PathBuf),
    /// `search-index.js`.
    Script(PathBuf),
}

impl IndexFile {
    pub fn is_folder(&self) -> bool {
        matches!(self, Self::Folder(_))
    }

    pub fn path(&self) -> &Path {
        let (Self::Folder(path) | Self::Script(path)) = self;
        path
    }

    pub(super) fn telltale_files(&self) -> Vec<PathBuf> {
        let folder = files::folder_of(self.path());
        let parts: &[&str] = match self {
            Self::Folder(_) => &["name", "entry", "path", "function", "type", "desc", "alias"],
            Self::Script(_) => &["search.desc"],
        };
        parts.iter().map(|part| folder.join(part)).chain([self.path().to_owned()]).collect()
    }
}

/// The HTML docs whose root this is, and the JSON beside them that adds a crate.
pub(super) fn html_root(listing: &Listing) -> Result<Vec<Detected>> {
    if let Some(bundle) = html_bundle(listing) {
        return Ok([bundle].into_iter().chain(jsons_without_pages(listing)).collect());
    }
    let is_static = |folder: &PathBuf| lower_case_name(folder) == STATIC_FOLDER;
    if listing.folders.iter().any(is_static) && !resource_suffixes(listing).is_empty() {
        let cause = "these docs have no search index that Ferrodex knows: they are half \
                     written, or from a Rust release that needs a newer Ferrodex";
        return Err(Error::new(ErrorKind::Unsupported, &listing.folder, cause));
    }
    Ok(Vec::new())
}

fn html_bundle(listing: &Listing) -> Option<Detected> {
    let format = match indexes(listing).first()? {
        IndexFile::Folder(_) => Format::IndexFolder,
        IndexFile::Script(_) => Format::IndexScript,
    };
    Some(Detected { path: listing.folder.clone(), format })
}

/// The bundle of a file that is named like an index or like JSON, or that starts like an index.
pub(super) fn index_or_json(file: &Path) -> Result<Option<Detected>> {
    let alone = |format| Some(Detected { path: file.to_owned(), format });
    Ok(if is_index_script_name(&lower_case_name(file)) {
        html_bundle(&Listing::of(files::folder_of(file))?).or_else(|| alone(Format::IndexScript))
    } else if is_bare_index(file) {
        alone(Format::IndexScript)
    } else if json_stem(file).is_some() {
        // The reader can say best what is wrong with it.
        alone(Format::Json)
    } else {
        None
    })
}

/// JSON among HTML docs only adds something for a crate that has no pages.
fn jsons_without_pages(listing: &Listing) -> Vec<Detected> {
    let lacks_pages =
        |file: &&PathBuf| json_stem(file).is_some_and(|stem| !listing.folder.join(stem).is_dir());
    let files = jsons(listing).filter(lacks_pages);
    files.filter(|file| is_rustdoc_json(file)).filter_map(|file| json_file(file)).collect()
}

fn json_file(file: &Path) -> Option<Detected> {
    Some(Detected { path: files::canonical(file).ok()?, format: Format::Json })
}

/// The files that one run of cargo wrote make one bundle, so that they can refer to each other.
/// Any other, such as a download with a version in its name, stands alone.
pub(super) fn json_bundles(listing: &Listing) -> Vec<Detected> {
    let files = jsons(listing).filter(|file| is_rustdoc_json(file));
    let (together, mut alone): (Vec<_>, Vec<_>) =
        files.partition(|file| is_named_after_crate(file));
    let mut bundles = Vec::new();
    if together.len() > 1 {
        bundles.push(Detected { path: listing.folder.clone(), format: Format::Json });
    } else {
        alone.extend(together);
    }
    bundles.extend(alone.into_iter().filter_map(|file| json_file(file)));
    bundles
}

/// Rustdoc's own folders can hold tens of thousands of files, and a toolchain's JSON only repeats
/// its HTML.
pub(super) fn is_barren(folder: &Path) -> bool {
    match lower_case_name(folder).as_str() {
        INDEX_FOLDER | STATIC_FOLDER => true,
        "json" => folder.with_file_name("html").join("std").is_dir(),
        _ => false,
    }
}

pub(super) fn indexes(listing: &Listing) -> Vec<IndexFile> {
    let mut indexes = Vec::new();
    if let Some(folder) = listing.folders.iter().find(|it| lower_case_name(it) == INDEX_FOLDER) {
        indexes.push(IndexFile::Folder(root_file(folder, listing)));
    }
    for file in &listing.files {
        let name = lower_case_name(file);
        // Sites built with other tools have a `search-index.js` too.
        if is_index_script_name(&name)
            && (name.ends_with(".js") && !is_foreign_script(file) || is_bare_index(file))
        {
            indexes.push(IndexFile::Script(file.clone()));
        }
    }
    indexes
}

/// Guesses the name before it lists the folder, which can hold tens of thousands of files.
fn root_file(index: &Path, listing: &Listing) -> PathBuf {
    let newest = |roots: &mut dyn Iterator<Item = PathBuf>| {
        roots.filter_map(|root| Some((files::modified(&root)?, root))).max()
    };
    let suffixes = resource_suffixes(listing).into_iter().chain([String::new()]);
    newest(&mut suffixes.map(|suffix| index.join(format!("root{suffix}.js"))))
        .or_else(|| {
            let all = index.read_dir().ok()?.flatten().map(|entry| entry.path());
            newest(&mut all.filter(|file| between(&lower_case_name(file), "root", ".js").is_some()))
        })
        .map_or_else(|| index.join("root.js"), |(_, root)| root)
}

/// The suffix of each `crates<suffix>.js`, which every release writes.
fn resource_suffixes(listing: &Listing) -> Vec<String> {
    let suffix =
        |file: &PathBuf| between(&lower_case_name(file), "crates", ".js").map(str::to_owned);
    listing.files.iter().filter_map(suffix).collect()
}

fn jsons(listing: &Listing) -> impl Iterator<Item = &PathBuf> {
    let is_json = |file: &&PathBuf| {
        json_stem(file).is_some() && !is_index_script_name(&lower_case_name(file))
    };
    listing.files.iter().filter(is_json)
}

/// The JSON files that are named after a crate and no more, as rustdoc names them.
pub(super) fn crate_jsons(listing: &Listing) -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        jsons(listing).filter(|file| is_named_after_crate(file)).cloned().collect();
    // `a.json.gz` beside `a.json` is the same crate.
    files.dedup_by_key(|file| json_stem(file));
    files
}

fn between<'a>(name: &'a str, start: &str, end: &str) -> Option<&'a str> {
    name.strip_prefix(start)?.strip_suffix(end)
}

fn is_index_script_name(lower_case: &str) -> bool {
    [".js", ".json"].iter().any(|end| between(lower_case, "search-index", end).is_some())
}

/// The name of a JSON file without its endings.
pub(super) fn json_stem(path: &Path) -> Option<String> {
    let name = lower_case_name(path);
    let stem = JSON_ENDINGS.iter().find_map(|ending| name.strip_suffix(ending))?;
    Some(stem.to_owned())
}

fn is_named_after_crate(path: &Path) -> bool {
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
fn is_bare_index(path: &Path) -> bool {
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
        && !["search.desc", STATIC_FOLDER, "crates.js"]
            .iter()
            .any(|name| folder.join(name).exists())
}
