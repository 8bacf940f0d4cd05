//! Where the parts of a docset lie. None is used if a symbolic link leads out of the docset.

use std::path::{Path, PathBuf};

use crate::base::files::{self, lower_case_name};
use crate::base::{Error, ErrorKind, Result};
use crate::formats::Listing;

const CONTENTS: &str = "Contents";
const RESOURCES: &str = "Contents/Resources";
const DATABASE: &str = "Contents/Resources/docSet.dsidx";
const DOCUMENTS: &str = "Contents/Resources/Documents";
/// All of the docset once more, in place of its pages. The index beside it only serves to read one
/// file at a time, and a browser needs them all.
const TARIX: &str = "Contents/Resources/tarix.tgz";
const PROPERTY_LIST: &str = "Contents/Info.plist";
const ZEALS_NOTES: &str = "meta.json";

pub(super) fn is_named_as_docset(folder: &Path) -> bool {
    lower_case_name(folder).ends_with(".docset")
}

/// One that lacks its index counts too, so that reading it can say so.
pub(super) fn is_root(listing: &Listing) -> bool {
    listing.folders.iter().any(|folder| lower_case_name(folder) == "contents")
        && (is_named_as_docset(&listing.folder) || Layout::of(&listing.folder).database().is_file())
}

pub(super) struct Layout {
    pub root: PathBuf,
}

impl Layout {
    pub fn of(root: &Path) -> Self {
        Self { root: root.to_owned() }
    }

    pub fn database(&self) -> PathBuf {
        any_case(&self.root, DATABASE)
    }

    /// What SQLite has not yet moved into the database.
    pub fn database_log(&self) -> PathBuf {
        let mut name = self.database().into_os_string();
        name.push("-wal");
        name.into()
    }

    pub fn property_list(&self) -> PathBuf {
        any_case(&self.root, PROPERTY_LIST)
    }

    pub fn zeals_notes(&self) -> PathBuf {
        self.root.join(ZEALS_NOTES)
    }

    pub fn inner_folders(&self) -> Vec<PathBuf> {
        [CONTENTS, RESOURCES].map(|folder| any_case(&self.root, folder)).into()
    }

    pub fn telltale_files(&self) -> Vec<PathBuf> {
        let pages = [DOCUMENTS, TARIX].map(|part| any_case(&self.root, part));
        let others =
            [self.database(), self.database_log(), self.property_list(), self.zeals_notes()];
        pages.into_iter().chain(others).collect()
    }

    /// The canonical path of one of its parts.
    pub fn own(&self, part: &Path) -> Result<PathBuf> {
        within(&files::canonical(&self.root)?, part)
    }

    /// The canonical path of the folder of the pages.
    pub fn pages(&self, unpack: &dyn Fn(&Path) -> Result<PathBuf>) -> Result<PathBuf> {
        let [folder, archive] = [DOCUMENTS, TARIX].map(|part| any_case(&self.root, part));
        let has_pages = folder.read_dir().is_ok_and(|mut files| files.next().is_some());
        if has_pages || !archive.exists() {
            return self.own(&folder);
        }
        let unpacked = unpack(&self.own(&archive)?)?;
        // The docset in the archive need not have the name of the one around it.
        let roots = Listing::of(&unpacked)?.folders.into_iter().chain([unpacked]);
        let found = roots.map(|root| any_case(&root, DOCUMENTS)).find(|pages| pages.is_dir());
        found.ok_or_else(|| Error::new(ErrorKind::Damaged, archive, "holds no pages"))
    }
}

/// The canonical path of a file, which must lie below the canonical `root`.
pub(super) fn within(root: &Path, file: &Path) -> Result<PathBuf> {
    let real = files::canonical(file)?;
    if real.starts_with(root) {
        Ok(real)
    } else {
        Err(Error::new(ErrorKind::Damaged, file, "leads out of the docset"))
    }
}

/// Most docsets are made on macOS, where the case of a name does not matter.
fn any_case(root: &Path, inner: &str) -> PathBuf {
    let mut path = root.to_owned();
    for name in inner.split('/') {
        let exact = path.join(name);
        let in_other_case = || {
            let mut files = path.read_dir().ok()?.flatten();
            files.find(|file| file.file_name().eq_ignore_ascii_case(name)).map(|file| file.path())
        };
        path = if exact.exists() { exact } else { in_other_case().unwrap_or(exact) };
    }
    path
}
