//! What Ferrodex remembers between runs: the library, the settings, the history and the tabs, each
//! a small JSON file with a format version of its own.
//!
//! An edit locks the folder, reads the file afresh and replaces it in one step. So the window and
//! the command line can edit at once, and a kill or a full disk leaves the old file whole. A damaged
//! file is renamed and reported, never overwritten. One from a newer Ferrodex is not even renamed,
//! as that Ferrodex may be running beside this one.

mod builds;
mod format;
mod library;
mod live;
mod place;
mod settings;
mod tabs;
#[cfg(test)]
mod tests;
mod visits;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::builds::{BuildSwitch, SavedBuilds};
use self::format::{Migration, Parsed, Unusable};
pub use self::library::{Added, SavedLibrary};
pub use self::live::LiveFile;
pub use self::place::Place;
pub use self::settings::{Settings, ThemeChoice};
pub use self::tabs::{SavedSide, SavedTab, SavedTabs};
pub use self::visits::Visits;
use crate::platform::home::Home;
use crate::platform::writers::is_being_written;

/// Bytes in a stored file. A full history takes under a hundredth of this.
const SIZE_LIMIT: u64 = 64 << 20;
/// Links in a row, which may form a loop.
const MOST_LINKS: usize = 40;
/// For another program to finish writing a file.
const PATIENCE: Duration = Duration::from_secs(10);
const DRAFT_PREFIX: &str = ".ferrodex-draft-";
/// A draft that is older was left by a kill.
const LONGEST_SAVE: Duration = Duration::from_mins(1);

/// The contents of one stored file. Every field must have a default.
pub trait StoredFile:
    Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + 'static
{
    const FILE: &'static str;
    /// The first turns format 1 into format 2, and so on. Adding one raises the file's version.
    const MIGRATIONS: &'static [Migration] = &[];
    /// Whether a field that cannot be read costs only that field, and not the file.
    const HAS_INDEPENDENT_FIELDS: bool = false;
}

/// A file's contents as they are on disk, and what the user should be told about reading it.
#[derive(Debug)]
pub struct Snapshot<D> {
    pub value: D,
    pub problem: Option<String>,
    /// Whether nothing of the file could be used, so that `value` started out empty.
    pub is_stand_in: bool,
}

/// The folder of stored files.
#[derive(Clone, Debug)]
pub struct Store {
    folder: PathBuf,
}

impl Store {
    pub fn of(home: &Home) -> Self {
        Self { folder: home.store_folder().to_owned() }
    }

    /// For what changes all the time, and so is kept out of the folder that is watched for edits.
    pub fn of_state(home: &Home) -> Self {
        Self { folder: home.store_folder().join("state") }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Reads a file. A missing one is empty, and an older format stays on disk until the next edit.
    pub fn read<D: StoredFile>(&self) -> Snapshot<D> {
        let path = self.folder.join(D::FILE);
        let cause = match read_file::<D>(&path) {
            Ok(parsed) => {
                let problem = parsed.complaint().map(|cause| about(&path, &cause));
                return Snapshot { value: parsed.value, problem, is_stand_in: false };
            }
            Err(Unusable::Unreadable(error)) => format!("cannot be read: {error}"),
            Err(Unusable::Newer(cause)) => format!("{cause}; it was left as it is and not used"),
            Err(Unusable::Damaged(cause)) => match self.edit(|_| {}) {
                Ok(set_aside) => return set_aside,
                Err(_) => format!("{cause}; it was left as it is and not used"),
            },
        };
        Snapshot { value: D::default(), problem: Some(about(&path, &cause)), is_stand_in: true }
    }

    /// Changes the file on disk and returns it. On an error, nothing stored is lost.
    pub fn edit<D: StoredFile>(&self, change: impl FnOnce(&mut D)) -> anyhow::Result<Snapshot<D>> {
        let path = self.folder.join(D::FILE);
        let cannot_save = || about(&path, "cannot be saved");
        let _lock = self.lock().with_context(cannot_save)?;
        let (mut parsed, was_set_aside) = match read_file::<D>(&path) {
            Ok(parsed) => (parsed, None),
            Err(Unusable::Unreadable(error)) => return Err(error).with_context(cannot_save),
            Err(Unusable::Newer(cause)) => bail!("{}, as it {cause}", cannot_save()),
            Err(Unusable::Damaged(cause)) => {
                let kept = set_aside(&path).with_context(cannot_save)?;
                let cause = format!("{cause}; it was set aside as {}", kept.display());
                (Parsed::default(), Some(about(&path, &cause)))
            }
        };
        let mut value = parsed.value.clone();
        change(&mut value);
        if value != parsed.value {
            parsed.set_value(value)?;
            replace(&path, &parsed.to_text()?).with_context(|| match &was_set_aside {
                Some(problem) => format!("{problem}, and a new one cannot be saved"),
                None => cannot_save(),
            })?;
        }
        let is_stand_in = was_set_aside.is_some();
        let problem = was_set_aside.or(parsed.complaint().map(|cause| about(&path, &cause)));
        Ok(Snapshot { value: parsed.value, problem, is_stand_in })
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

fn about(path: &Path, cause: &str) -> String {
    format!("{}: {cause}", path.display())
}

/// A file that is half written is not damaged, and is waited for.
fn read_file<D: StoredFile>(path: &Path) -> Result<Parsed<D>, Unusable> {
    let started = Instant::now();
    loop {
        match read_as_it_is(path) {
            Err(Unusable::Damaged(_)) if is_being_written(path) => {}
            // The writer may have finished only now.
            Err(Unusable::Damaged(_)) => return read_as_it_is(path),
            outcome => return outcome,
        }
        if started.elapsed() > PATIENCE {
            return Err(Unusable::Unreadable(io::Error::other("another program is writing it")));
        }
        std::thread::sleep(PATIENCE / 200);
    }
}

fn read_as_it_is<D: StoredFile>(path: &Path) -> Result<Parsed<D>, Unusable> {
    let metadata = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Parsed::default()),
        metadata => metadata.map_err(Unusable::Unreadable)?,
    };
    if !metadata.is_file() || metadata.len() > SIZE_LIMIT {
        let limit = SIZE_LIMIT >> 20;
        return Err(Unusable::Damaged(format!("is not a file of at most {limit} MB")));
    }
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(SIZE_LIMIT).read_to_end(&mut bytes))
        .map_err(Unusable::Unreadable)?;
    format::parse(&bytes)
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
    let folder = path.parent().unwrap_or(&path);
    remove_abandoned_drafts(folder);
    let mut draft = tempfile::Builder::new().prefix(DRAFT_PREFIX).tempfile_in(folder)?;
    draft.as_file_mut().write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    if let Ok(old) = fs::metadata(&path) {
        // This fails on file systems without permissions, where nothing is lost by it.
        _ = draft.as_file().set_permissions(old.permissions());
    }
    // On Windows, `rename` replaces a file that a reader has open, and `persist` does not.
    let (_, draft) = draft.keep()?;
    fs::rename(&draft, path).inspect_err(|_| _ = fs::remove_file(&draft))
}

fn remove_abandoned_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        if entry.file_name().to_string_lossy().starts_with(DRAFT_PREFIX)
            && age() > Some(LONGEST_SAVE)
        {
            _ = fs::remove_file(entry.path());
        }
    }
}

/// People link such files into a repository of their settings. The link must survive, even while
/// the file that it leads to is missing.
fn behind_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let steps = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS);
    steps.last().unwrap_or_else(|| path.to_owned())
}
