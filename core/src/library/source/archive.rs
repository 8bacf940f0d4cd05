//! An archive of docs, which is unpacked once into a folder of Ferrodex's own, and again when it
//! changes.

use std::fs::{self, File};
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;

use xxhash_rust::xxh3::Xxh3;

use super::unpack::unpack;
use crate::base::progress::OnProgress;
use crate::base::{Error, ErrorKind, Result, files, limits};

/// Where a disk has no locks, a half-unpacked folder counts as left by a crash after so long.
const ABANDONED_AFTER: Duration = Duration::from_secs(24 * 60 * 60);
const PARTIAL_PREFIX: &str = "partial-";
/// A file in each unpacked folder that holds the path of its archive.
const ORIGIN: &str = ".ferrodex-archive";

#[derive(Clone, Debug)]
pub(super) struct Archive {
    file: PathBuf,
    /// Holds the unpacked folders of all archives.
    store: PathBuf,
}

impl Archive {
    /// Without a store, archives are refused.
    pub fn new(file: &Path, store: Option<&Path>) -> Result<Self> {
        let cause = "there is no folder to unpack archives into";
        let store = store.ok_or_else(|| Error::new(ErrorKind::Unsupported, file, cause))?;
        Ok(Self { file: file.to_owned(), store: store.to_owned() })
    }

    /// A download from docs.rs may be saved without its extension.
    pub fn is_zip(file: &Path) -> bool {
        files::read_head(file, 4) == "PK\x03\x04"
    }

    pub fn file(&self) -> &Path {
        &self.file
    }

    /// Where the archive, as it is now, is or will be unpacked.
    pub fn unpacked_folder(&self) -> Result<PathBuf> {
        Ok(self.store.join(format!(
            "{}{:016x}",
            self.prefix(),
            hash(files::fingerprint(&self.file)?)
        )))
    }

    /// Starts the names of the folders of all versions of this archive.
    fn prefix(&self) -> String {
        format!("{:016x}-", hash(&self.file))
    }

    /// Gives the canonical path of the unpacked folder, which appears whole or not at all.
    pub fn unpack(&self, progress: OnProgress) -> Result<PathBuf> {
        let folder = self.unpacked_folder()?;
        if !folder.is_dir() {
            let store_error = |error| Error::new(ErrorKind::Io, &self.store, error);
            fs::create_dir_all(&self.store).map_err(store_error)?;
            sweep_partial(&self.store);
            let _at_work = work_lock(&self.store).inspect(|lock| _ = lock.lock_shared());
            let partial = tempfile::Builder::new().prefix(PARTIAL_PREFIX).tempdir_in(&self.store);
            let partial = partial.map_err(store_error)?;
            unpack(&self.file, partial.path(), progress)?;
            let origin = self.file.as_os_str().as_encoded_bytes();
            fs::write(partial.path().join(ORIGIN), origin).map_err(store_error)?;
            match fs::rename(partial.path(), &folder) {
                // Another process may have been faster.
                Err(error) if !folder.is_dir() => return Err(store_error(error)),
                _ => self.remove_leftovers(Some(&folder)),
            }
        }
        files::canonical(&folder)
    }

    pub fn discard(&self) {
        self.remove_leftovers(None);
    }

    /// Removes other versions of this archive, and archives that are gone.
    fn remove_leftovers(&self, keep: Option<&Path>) {
        let prefix = self.prefix();
        for entry in self.store.read_dir().into_iter().flatten().flatten() {
            let path = entry.path();
            let name = files::lower_case_name(&entry.path());
            let origin = files::read_text(&path.join(ORIGIN), limits::LINE_LENGTH as u64);
            let is_orphan = !name.starts_with(PARTIAL_PREFIX)
                && origin.is_ok_and(|file| !Path::new(&file).exists());
            if is_orphan || (name.starts_with(&prefix) && Some(path.as_path()) != keep) {
                // What cannot be removed now only takes space, and is tried again next time.
                let _ = fs::remove_dir_all(path);
            }
        }
    }

    pub fn blame(&self, error: Error) -> Error {
        let folder = self.unpacked_folder().and_then(|folder| files::canonical(&folder));
        match folder.ok().and_then(|folder| error.path().strip_prefix(folder).ok()) {
            Some(inner) => Error::new(error.kind(), self.file.join(inner), error.cause()),
            None => error,
        }
    }
}

/// Whoever unpacks shares this lock, which the system takes from a process that is killed. It lies
/// beside the store, where it is never taken for docs.
fn work_lock(store: &Path) -> Option<File> {
    File::options()
        .create(true)
        .append(true)
        .read(true)
        .open(store.with_added_extension("lock"))
        .ok()
}

/// Removes the folders that killed processes have left half unpacked.
pub(crate) fn sweep_partial(store: &Path) {
    let folders = store.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let partial: Vec<_> =
        folders.filter(|it| files::lower_case_name(it).starts_with(PARTIAL_PREFIX)).collect();
    let is_nobody_at_work =
        !partial.is_empty() && work_lock(store).is_some_and(|lock| lock.try_lock().is_ok());
    for folder in partial {
        let age = files::modified(&folder).and_then(|time| time.elapsed().ok());
        if is_nobody_at_work || age > Some(ABANDONED_AFTER) {
            let _ = fs::remove_dir_all(folder);
        }
    }
}

/// Removes the unpacked copies of the archives that `removed` is, lies in or holds, unless some
/// path of `kept` needs them too.
pub(crate) fn discard_unpacked(store: &Path, removed: &Path, kept: &[PathBuf]) {
    for folder in store.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
        let Ok(file) = files::read_text(&folder.join(ORIGIN), limits::LINE_LENGTH as u64) else {
            continue;
        };
        let needs_it = |docs: &Path| docs.starts_with(&file) || Path::new(&file).starts_with(docs);
        if needs_it(removed)
            && !kept.iter().any(|docs| needs_it(docs))
            && let Ok(bin) = tempfile::Builder::new().prefix(PARTIAL_PREFIX).tempdir_in(store)
        {
            // It goes in one step, so that nobody finds half of it.
            let _ = fs::rename(&folder, bin.path().join("removed"));
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = Xxh3::new();
    value.hash(&mut hasher);
    hasher.finish()
}
