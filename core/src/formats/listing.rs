//! The entries of one folder, listed once for all families to look at.

use std::path::{Path, PathBuf};

use crate::base::{Error, Result};

/// Each list is in order of name.
#[derive(Default)]
pub(crate) struct Listing {
    pub folder: PathBuf,
    pub files: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
}

impl Listing {
    pub fn of(folder: &Path) -> Result<Listing> {
        let mut listing = Listing { folder: folder.to_owned(), ..Listing::default() };
        for entry in folder.read_dir().map_err(|error| Error::io(folder, &error))?.flatten() {
            let Ok(kind) = entry.file_type() else { continue };
            let path = entry.path();
            if kind.is_dir() || (kind.is_symlink() && path.is_dir()) {
                listing.folders.push(path);
            } else {
                listing.files.push(path);
            }
        }
        // In one folder this is the order of the paths, without taking them apart.
        for paths in [&mut listing.files, &mut listing.folders] {
            paths.sort_unstable_by(|one, other| one.as_os_str().cmp(other.as_os_str()));
        }
        Ok(listing)
    }
}
