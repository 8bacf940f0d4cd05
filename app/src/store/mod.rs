//! What Ferrodex remembers between runs: the library, the settings and the history, each a small
//! JSON file with a format version.
//!
//! An edit locks the folder, reads the file afresh and replaces it in one step. So the window and
//! the command line can edit at once, and a kill or a full disk leaves the old file whole. A file
//! that cannot be understood is renamed and reported, never overwritten.

mod library;
mod settings;
#[cfg(test)]
mod tests;
mod text;
mod visits;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use library::SavedLibrary;
pub use settings::{Settings, ThemeChoice};
pub use visits::{ItemRef, Visits};

/// Bytes in a stored file. A full history takes under a hundredth of this.
const SIZE_LIMIT: u64 = 64 << 20;
/// Links in a row, which may form a loop.
const MOST_LINKS: usize = 40;

/// The contents of one stored file.
pub trait StoredFile:
    Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + 'static
{
    const FILE: &'static str;
}

/// A document as it is on disk, and what the user should be told about reading it.
#[derive(Debug)]
pub struct Loaded<D> {
    pub value: D,
    /// Set when the file could not be used, so that `value` started out empty.
    pub problem: Option<String>,
}

/// The folder of stored files.
#[derive(Clone, Debug)]
pub struct Store {
    folder: PathBuf,
}

enum Unusable {
    Unreadable(io::Error),
    NotUnderstood(String),
}

impl Store {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Reads a document. A missing file is an empty document, and writes nothing.
    pub fn read<D: StoredFile>(&self) -> Loaded<D> {
        let path = self.folder.join(D::FILE);
        let cause = match read_file(&path) {
            Ok(value) => return Loaded { value, problem: None },
            Err(Unusable::Unreadable(error)) => format!("cannot be read: {error}"),
            Err(Unusable::NotUnderstood(cause)) => match self.edit(|_| {}) {
                Ok(loaded) => return loaded,
                Err(_) => format!("{cause}; it was left as it is and not used"),
            },
        };
        Loaded { value: D::default(), problem: Some(format!("{}: {cause}", path.display())) }
    }

    /// Changes the document on disk and returns it. On an error, nothing stored is lost.
    pub fn edit<D: StoredFile>(&self, change: impl FnOnce(&mut D)) -> anyhow::Result<Loaded<D>> {
        let path = self.folder.join(D::FILE);
        let cannot_save = || format!("{}: cannot be saved", path.display());
        let _lock = self.lock().with_context(cannot_save)?;
        let (stored, problem) = match read_file(&path) {
            Ok(value) => (value, None),
            Err(Unusable::Unreadable(error)) => return Err(error).with_context(cannot_save),
            Err(Unusable::NotUnderstood(cause)) => {
                let kept = set_aside(&path).with_context(cannot_save)?;
                let (path, kept) = (path.display(), kept.display());
                (D::default(), Some(format!("{path}: {cause}; it was set aside as {kept}")))
            }
        };
        let mut value = stored.clone();
        change(&mut value);
        if value != stored {
            replace(&path, &text::print(&value)?).with_context(|| match &problem {
                Some(problem) => format!("{problem}, and a new one cannot be saved"),
                None => cannot_save(),
            })?;
        }
        Ok(Loaded { value, problem })
    }

    /// The system releases the lock when the file closes, also after a crash.
    fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(&self.folder)?;
        let file =
            File::options().create(true).append(true).read(true).open(self.folder.join(".lock"))?;
        match file.lock() {
            Err(error) if error.kind() != io::ErrorKind::Unsupported => Err(error),
            _ => Ok(file),
        }
    }
}

fn read_file<D: StoredFile>(path: &Path) -> Result<D, Unusable> {
    let metadata = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(D::default()),
        metadata => metadata.map_err(Unusable::Unreadable)?,
    };
    if !metadata.is_file() || metadata.len() > SIZE_LIMIT {
        let limit = SIZE_LIMIT >> 20;
        return Err(Unusable::NotUnderstood(format!("is not a file of at most {limit} MB")));
    }
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(SIZE_LIMIT).read_to_end(&mut bytes))
        .map_err(Unusable::Unreadable)?;
    text::parse(&bytes).map_err(Unusable::NotUnderstood)
}

fn set_aside(path: &Path) -> io::Result<PathBuf> {
    let path = behind_links(path);
    let mut number = 1;
    loop {
        let kept = path.with_added_extension(format!("unread-{number}"));
        if kept.symlink_metadata().is_err() {
            return fs::rename(path, &kept).map(|()| kept);
        }
        number += 1;
    }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = behind_links(path);
    let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    draft.as_file_mut().write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    if let Ok(old) = fs::metadata(&path) {
        // Some file systems have none.
        _ = draft.as_file().set_permissions(old.permissions());
    }
    // On Windows, `rename` replaces a file that a reader has open, and `persist` does not.
    let (_, draft) = draft.keep()?;
    fs::rename(&draft, path).inspect_err(|_| _ = fs::remove_file(&draft))
}

/// People link such files into a repository of their settings. The link must survive, even while
/// the file that it leads to is missing.
fn behind_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let steps = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS);
    steps.last().unwrap_or_else(|| path.to_owned())
}
