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
    // People link such files into a repository of their settings. The link must survive.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
