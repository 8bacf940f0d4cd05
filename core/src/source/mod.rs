//! Where docs lie on disk: from any path that a user gives to the bundles that it leads to.
//!
//! Nothing here reads an index. A [`Source`] only knows which files make up a bundle, and whether
//! they have changed.

mod archive;
mod cargo;
mod compression;
pub(crate) mod files;
mod listing;
mod locate;
#[cfg(test)]
mod tests;
mod unpack;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};

use xxhash_rust::xxh3::Xxh3;

use crate::progress::OnProgress;
use crate::{Error, ErrorKind, Result};
use archive::Archive;
pub(crate) use cargo::Package;
pub use cargo::Project;
pub(crate) use listing::{IndexFile, json_stem};
use listing::{Listing, TABLE_FOLDER};
pub(crate) use locate::locate;

/// One bundle of docs on disk. Two sources are equal if they have the same path.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    format: Format,
    /// The archive that holds the bundle, and the bundle's path inside it.
    packed: Option<(Archive, PathBuf)>,
    /// The root of the Cargo project that the docs were built for.
    project: Option<PathBuf>,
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
}

/// The files that a reader needs, as they are now.
pub(crate) enum Contents {
    /// Several indexes lie side by side where different releases wrote into one folder.
    Html { root: PathBuf, indexes: Vec<IndexFile> },
    /// `neighbours` are not part of the bundle, but may define what `files` re-export.
    Json { folder: PathBuf, files: Vec<PathBuf>, neighbours: Vec<PathBuf> },
}

impl Source {
    fn new(path: PathBuf, format: Format) -> Self {
        let project = cargo::owner_of_docs(&path);
        Self { path, format, packed: None, project }
    }

    /// The canonical path that identifies the bundle; locating it gives this source again.
    ///
    /// For a bundle in an archive it is the archive's path. If the archive holds several bundles,
    /// the path inside the archive follows.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The form of the index.
    pub fn format(&self) -> Format {
        self.format
    }

    /// A number that changes whenever the docs do. It takes no more than a look at a few folders.
    ///
    /// # Errors
    /// [`ErrorKind::NotFound`] if the docs are gone.
    pub fn stamp(&self) -> Result<u64> {
        let mut hasher = Xxh3::new();
        if let Some((archive, _)) = &self.packed {
            archive.unpacked_folder()?.hash(&mut hasher);
            return Ok(hasher.finish());
        }
        let mut files = contents_of(&self.path, self.format)?.telltale_files();
        files.extend(self.project.iter().flat_map(|root| cargo::telltale_files(root)));
        for file in files {
            (files::fingerprint(&file).ok(), file).hash(&mut hasher);
        }
        Ok(hasher.finish())
    }

    /// The folders to watch, without their subfolders, to learn that the docs were rewritten.
    pub fn watch_paths(&self) -> Vec<PathBuf> {
        let path = self.packed.as_ref().map_or(self.path.as_path(), |(archive, _)| archive.file());
        if path.is_file() {
            return vec![files::folder_of(path).to_owned()];
        }
        let table = Some(path.join(TABLE_FOLDER)).filter(|table| table.is_dir());
        std::iter::once(path.to_owned()).chain(table).collect()
    }

    /// Unpacks an archive again if it has changed since it was located.
    pub(crate) fn contents(&self, progress: OnProgress) -> Result<Contents> {
        match &self.packed {
            Some((archive, inner)) => {
                let mut path = archive.unpack(progress)?;
                path.extend(inner);
                contents_of(&path, self.format)
            }
            None => contents_of(&self.path, self.format),
        }
    }

    /// The packages of the Cargo project that the docs belong to, if there is one.
    pub(crate) fn packages(&self) -> Vec<Package> {
        self.project.as_deref().map(cargo::packages).unwrap_or_default()
    }

    /// Names a file of an unpacked archive as the user knows it: by its place in the archive.
    pub(crate) fn blame(&self, error: Error) -> Error {
        match &self.packed {
            Some((archive, _)) => archive.blame(error),
            None => error,
        }
    }
}

fn contents_of(path: &Path, format: Format) -> Result<Contents> {
    let is_file = !path.metadata().map_err(|error| Error::io(path, &error))?.is_dir();
    let folder = if is_file { files::folder_of(path) } else { path }.to_owned();
    let contents = match (format, is_file) {
        (Format::Json, true) => {
            let mut neighbours = Listing::of(&folder).unwrap_or_default().crate_jsons();
            neighbours.retain(|file| file != path);
            Contents::Json { folder, files: vec![path.to_owned()], neighbours }
        }
        (Format::Json, false) => {
            let mut files = Listing::of(path)?.crate_jsons();
            files.retain(|file| listing::is_rustdoc_json(file));
            Contents::Json { folder, files, neighbours: Vec::new() }
        }
        (_, true) => {
            Contents::Html { root: folder, indexes: vec![IndexFile::Script(path.to_owned())] }
        }
        (_, false) => Contents::Html { root: folder, indexes: Listing::of(path)?.indexes() },
    };
    if contents.is_empty() {
        return Err(Error::new(ErrorKind::NotFound, path, "the docs in this folder are gone"));
    }
    Ok(contents)
}

impl Contents {
    fn is_empty(&self) -> bool {
        match self {
            Self::Html { indexes, .. } => indexes.is_empty(),
            Self::Json { files, .. } => files.is_empty(),
        }
    }

    /// What changes when the docs do. A folder changes when an entry comes or goes, which tells
    /// of pages and descriptions that were missing.
    fn telltale_files(self) -> Vec<PathBuf> {
        match self {
            Self::Html { root, indexes } => {
                let mut files: Vec<_> =
                    indexes.iter().flat_map(IndexFile::telltale_files).collect();
                files.push(root);
                files
            }
            Self::Json { folder, files, neighbours } => {
                let pages = [folder.join("static.files"), folder.with_file_name("html")];
                files.into_iter().chain(neighbours).chain(pages).collect()
            }
        }
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl Eq for Source {}

impl Hash for Source {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.path.hash(hasher);
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::IndexFolder => "search.index",
            Self::IndexScript => "search-index.js",
            Self::Json => "rustdoc JSON",
        })
    }
}
