//! The files that make up one bundle.

use std::path::{Path, PathBuf};

use super::detect::{self, IndexFile};
use crate::base::{Error, ErrorKind, Result, files};
use crate::formats::{Format, Listing};

/// The files that a reader needs, as they are now.
pub(super) enum BundleFiles {
    /// Several indexes lie side by side where different releases wrote into one folder.
    Html { root: PathBuf, indexes: Vec<IndexFile> },
    /// `neighbours` are not part of the bundle, but may define what `files` re-export.
    Json { folder: PathBuf, files: Vec<PathBuf>, neighbours: Vec<PathBuf> },
}

impl BundleFiles {
    pub fn of(path: &Path, format: Format) -> Result<Self> {
        let is_file = !path.metadata().map_err(|error| Error::io(path, &error))?.is_dir();
        let folder = if is_file { files::folder_of(path) } else { path }.to_owned();
        let bundle = match (format, is_file) {
            (Format::Json, true) => {
                let mut neighbours = detect::crate_jsons(&Listing::of(&folder).unwrap_or_default());
                neighbours.retain(|file| file != path);
                BundleFiles::Json { folder, files: vec![path.to_owned()], neighbours }
            }
            (Format::Json, false) => {
                let mut files = detect::crate_jsons(&Listing::of(path)?);
                files.retain(|file| detect::is_rustdoc_json(file));
                BundleFiles::Json { folder, files, neighbours: Vec::new() }
            }
            (_, true) => BundleFiles::Html {
                root: folder,
                indexes: vec![IndexFile::Script(path.to_owned())],
            },
            (_, false) => {
                BundleFiles::Html { root: folder, indexes: detect::indexes(&Listing::of(path)?) }
            }
        };
        if bundle.is_empty() {
            return Err(Error::new(ErrorKind::NotFound, path, "the docs in this folder are gone"));
        }
        Ok(bundle)
    }

    fn is_empty(&self) -> bool {
        match self {
            Self::Html { indexes, .. } => indexes.is_empty(),
            Self::Json { files, .. } => files.is_empty(),
        }
    }

    /// What changes when the docs do. A folder changes when an entry comes or goes, which tells
    /// of pages and descriptions that were missing.
    pub fn telltale_files(self) -> Vec<PathBuf> {
        match self {
            Self::Html { root, indexes } => {
                let mut files: Vec<_> =
                    indexes.iter().flat_map(IndexFile::telltale_files).collect();
                files.push(root);
                files
            }
            Self::Json { folder, files, neighbours } => {
                let pages = [folder.join(detect::STATIC_FOLDER), folder.with_file_name("html")];
                files.into_iter().chain(neighbours).chain(pages).collect()
            }
        }
    }
}
