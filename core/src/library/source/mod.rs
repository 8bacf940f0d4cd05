//! Where docs lie on disk: from any path that a user gives to the bundles that it leads to.
//!
//! This part knows Cargo projects, toolchains and archives. What docs look like, it asks each
//! family.

mod archive;
pub(super) mod cargo;
mod locate;
#[cfg(test)]
mod tests;
mod unpack;

use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};

use archive::Archive;
pub(super) use archive::{discard_unpacked, sweep_partial};
pub(crate) use cargo::{CrateFinder, CrateFolder};
pub use cargo::{LockedPackage, Project};
pub(crate) use locate::locate;
pub(super) use unpack::unpack_some;
use xxhash_rust::xxh3::Xxh3;

use crate::base::progress::OnProgress;
use crate::base::{Error, Result, files};
use crate::formats::builder::Builder;
use crate::formats::{Detected, Family, Format, Input, Package, clippy_driver};
use crate::model::Docs;

/// One bundle of docs on disk. Two sources are equal if they have the same path.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    format: Format,
    family: Family,
    /// The archive that holds the bundle, and the bundle's path inside it.
    packed: Option<(Archive, PathBuf)>,
    /// The root of the Cargo project that the docs were built for.
    project: Option<PathBuf>,
    /// For a toolchain's books, the folder of the programs that tell Clippy's lints.
    clippy: Option<PathBuf>,
    /// Where an archive that is part of the docs is unpacked.
    unpack_folder: Option<PathBuf>,
}

impl Source {
    fn new(Detected { path, format }: Detected) -> Self {
        let project = cargo::project_of_docs(&path);
        let (packed, clippy, unpack_folder) = Default::default();
        Self { path, format, family: format.family(), packed, project, clippy, unpack_folder }
    }

    pub(crate) fn add_clippy(&mut self, find: fn(&Path) -> Option<PathBuf>) {
        if self.format == Format::Bookshelf && self.packed.is_none() {
            let programs = find(files::folder_of(&self.path));
            self.clippy = programs.filter(|folder| clippy_driver(folder).is_file());
        }
    }

    pub(crate) fn clippy(&self) -> Option<&Path> {
        self.clippy.as_deref()
    }

    /// The canonical path that identifies the bundle; locating it gives this source again.
    ///
    /// For a bundle in an archive it is the archive's path. If the archive holds several bundles,
    /// the path inside the archive follows. For a toolchain's books it is the first one's folder.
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
    /// [`ErrorKind::NotFound`](crate::ErrorKind::NotFound) if the docs are gone.
    pub fn stamp(&self) -> Result<u64> {
        let mut hasher = Xxh3::new();
        // The cache goes by path and stamp, and must not hand one family the index of another.
        self.family.hash(&mut hasher);
        if let Some((archive, _)) = &self.packed {
            archive.unpacked_folder()?.hash(&mut hasher);
            return Ok(hasher.finish());
        }
        let mut files = self.family.reader().telltale_files(&self.path, self.format)?;
        files.extend(self.project.iter().flat_map(|root| cargo::telltale_files(root)));
        files.extend(self.clippy().map(clippy_driver));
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
        [vec![path.to_owned()], self.family.reader().watched_subfolders(path)].concat()
    }

    /// Reads the docs. An archive is unpacked again if it has changed since it was located.
    pub(crate) fn read(&self, progress: OnProgress) -> Result<Docs> {
        let mut path = self.path.clone();
        if let Some((archive, inner)) = &self.packed {
            path = archive.unpack(progress)?;
            path.extend(inner);
        }
        let (packages, clippy) = (&self.packages(), self.clippy());
        let (known_as, documented) = (self.path(), &cargo::documented(&self.path));
        let unpack =
            &|file: &Path| Archive::new(file, self.unpack_folder.as_deref())?.unpack(progress);
        let input = Input {
            path: &path,
            format: self.format,
            known_as,
            packages,
            documented,
            clippy,
            unpack,
        };
        let builder = self.family.reader().read(&input, progress);
        let mut docs = builder.map(Builder::finish).map_err(|error| self.blame(error))?;
        if self.family == Family::Rustdoc {
            super::project::describe(&mut docs.crates, &self.path, self.project());
        }
        Ok(docs)
    }

    /// The root of the Cargo project that the docs were built for.
    pub(crate) fn project(&self) -> Option<&Path> {
        self.project.as_deref()
    }

    #[inline]
    pub(crate) fn family(&self) -> Family {
        self.family
    }

    /// The packages of the Cargo project that the docs belong to, if there is one.
    pub(crate) fn packages(&self) -> Vec<Package> {
        self.project.as_deref().map(cargo::packages).unwrap_or_default()
    }

    /// What finds the source code of its crates on disk.
    pub(crate) fn crate_finder(&self) -> CrateFinder<'_> {
        cargo::crate_finder(&self.path, self.project.as_deref())
    }

    /// Names a file of an unpacked archive as the user knows it: by its place in the archive.
    fn blame(&self, error: Error) -> Error {
        match &self.packed {
            Some((archive, _)) => archive.blame(error),
            None => error,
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
