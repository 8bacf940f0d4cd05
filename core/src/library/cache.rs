//! Keeps each of a bundle's two indexes in a file that is mapped and used in place.
//!
//! A file is the index's columns, its catalog as JSON, the source's path and a [`Footer`]. It is
//! replaced by renaming and never changed, so processes need no lock. Nothing here fails loudly:
//! a cache that cannot be read or written only costs a rebuild.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, Instant, SystemTime};

use bytemuck::{Pod, Zeroable};
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

use crate::base::text::stable_hash;
use crate::index::{Bytes, Columns};

const MAGIC: [u8; 8] = *b"ferrodex";
const EXTENSION: &str = "index";
const UNFINISHED_PREFIX: &str = "unfinished-";
/// Past this, the files that were used longest ago go.
const SIZE_LIMIT: u64 = 2 << 30;
/// The first touch of such an index would bring in all of it. That is better done while it is
/// loaded than for a thousand of them in one look-up.
const SMALL: u64 = 64 << 10;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Footer {
    columns_length: u64,
    catalog_length: u64,
    source_length: u64,
    stamp: u64,
    format: u64,
    /// Of all that comes before this field.
    checksum: u64,
    magic: [u8; 8],
}

/// The bytes of a file that its checksum leaves out.
const UNCHECKED: usize = 16;

fn format() -> u64 {
    stable_hash(0, env!("FERRODEX_CACHE_FORMAT"))
}

pub(crate) fn file_for(folder: &Path, source: &Path) -> PathBuf {
    let name = xxh3_64(source.as_os_str().as_encoded_bytes());
    folder.join(format!("{name:016x}.{EXTENSION}"))
}

/// The file of the text index, beside that of the first.
pub(crate) fn text_file_beside(file: &Path) -> PathBuf {
    file.with_extension(format!("text.{EXTENSION}"))
}

/// The index in a file, if the file is whole and was built from the source as it is now.
pub(crate) fn open<C: DeserializeOwned>(path: &Path, stamp: u64) -> Option<Columns<C>> {
    let mut file = File::open(path).ok()?;
    let (footer, length) = read_footer(&mut file)?;
    if footer.stamp != stamp
        || footer.format != format()
        || checksum(&mut file, length).ok()? != footer.checksum
    {
        return None;
    }
    // Marks it as used, for pruning. The folder may be read-only.
    File::options()
        .write(true)
        .open(path)
        .and_then(|file| file.set_modified(SystemTime::now()))
        .ok();
    map(&file, &footer)
}

fn map<C: DeserializeOwned>(file: &File, footer: &Footer) -> Option<Columns<C>> {
    let mut options = memmap2::MmapOptions::new();
    if footer.columns_length <= SMALL {
        options.populate();
    }
    // SAFETY: cache files are never written again once they have their name, only replaced or
    // removed.
    #[allow(unsafe_code)]
    let map = unsafe { options.map(file) }.ok()?;
    let catalog =
        map.get(footer.columns_length as usize..)?.get(..footer.catalog_length as usize)?;
    Some(Columns { catalog: serde_json::from_slice(catalog).ok()?, bytes: Bytes::Mapped(map) })
}

/// The footer and the file's length, if the two agree.
fn read_footer(file: &mut File) -> Option<(Footer, u64)> {
    let mut footer = Footer::zeroed();
    let body = file.seek(SeekFrom::End(-(size_of::<Footer>() as i64))).ok()?;
    file.read_exact(bytemuck::bytes_of_mut(&mut footer)).ok()?;
    let parts = footer
        .columns_length
        .checked_add(footer.catalog_length)?
        .checked_add(footer.source_length)?;
    (footer.magic == MAGIC && parts == body).then_some((footer, body + size_of::<Footer>() as u64))
}

/// Reads through a small buffer rather than the mapping, which would leave the whole file resident.
fn checksum(file: &mut File, length: u64) -> io::Result<u64> {
    const PAGE: usize = 4 << 10;
    const BUFFER: usize = 16 * PAGE;
    file.rewind()?;
    let mut checked = file.take(length - UNCHECKED as u64);
    let mut hasher = Xxh3Default::new();
    // Some processors copy pages at half the speed to a buffer that begins just past a page's
    // start, as a `Vec` may.
    let mut room = vec![0; BUFFER + PAGE];
    let to_page = room.as_ptr().addr().wrapping_neg() % PAGE;
    let buffer = &mut room[to_page..][..BUFFER];
    loop {
        match checked.read(buffer)? {
            0 => return Ok(hasher.digest()),
            count => hasher.update(&buffer[..count]),
        }
    }
}

/// Writes an index and returns it mapped, so that the memory that it was built in can go.
pub(crate) fn store<C: Serialize + DeserializeOwned>(
    path: &Path,
    source: &Path,
    stamp: u64,
    index: &Columns<C>,
) -> Option<Columns<C>> {
    let catalog = serde_json::to_vec(&index.catalog).ok()?;
    let parts = [index.bytes.as_slice(), &catalog, source.to_str()?.as_bytes()];
    let [columns_length, catalog_length, source_length] = parts.map(|part| part.len() as u64);
    let mut footer = Footer {
        columns_length,
        catalog_length,
        source_length,
        stamp,
        format: format(),
        checksum: 0,
        magic: MAGIC,
    };
    let mut hasher = Xxh3Default::new();
    for part in parts {
        hasher.update(part);
    }
    hasher.update(&bytemuck::bytes_of(&footer)[..size_of::<Footer>() - UNCHECKED]);
    footer.checksum = hasher.digest();

    let folder = path.parent()?;
    fs::create_dir_all(folder).ok()?;
    let mut file = tempfile::Builder::new().prefix(UNFINISHED_PREFIX).tempfile_in(folder).ok()?;
    for part in parts.into_iter().chain([bytemuck::bytes_of(&footer)]) {
        file.write_all(part).ok()?;
    }
    // On Windows, `persist` cannot replace a file that is mapped, and `rename` can.
    let (file, unfinished) = file.keep().ok()?;
    fs::rename(&unfinished, path).inspect_err(|_| _ = fs::remove_file(&unfinished)).ok()?;
    map(&file, &footer)
}

/// Pruning opens every file, which must not follow each of a thousand small builds.
#[derive(Default)]
pub(crate) struct Pruner {
    resting_until: Mutex<Option<Instant>>,
}

impl Pruner {
    pub fn prune(&self, folder: &Path) {
        const FEW_FILES: usize = 100;
        const REST_PER_WORK: u32 = 50;
        let Ok(mut resting_until) = self.resting_until.try_lock() else { return };
        let started = Instant::now();
        if resting_until.is_none_or(|until| until <= started) {
            let is_large = prune(folder, SIZE_LIMIT) > FEW_FILES;
            *resting_until = is_large.then(|| started + started.elapsed() * REST_PER_WORK);
        }
    }
}

/// Removes the files whose source is gone, those that a killed process left, and the least
/// recently used ones past the size limit. Gives the number of files in use.
fn prune(folder: &Path, size_limit: u64) -> usize {
    let mut kept = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, Ok(metadata)) = (entry.path(), entry.metadata()) else { continue };
        let used = metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH);
        let useless = if entry.file_name().to_string_lossy().starts_with(UNFINISHED_PREFIX) {
            used.elapsed().is_ok_and(|age| age > Duration::from_hours(1))
        } else if path.extension().is_some_and(|extension| extension == EXTENSION) {
            source_of(&path).is_none_or(|source| is_gone(&source))
        } else {
            continue;
        };
        if useless {
            fs::remove_file(path).unwrap_or_default()
        } else {
            kept.push((used, metadata.len(), path))
        }
    }
    kept.sort_unstable();
    let mut total = 0;
    for (_, size, path) in kept.iter().rev() {
        total += size;
        if total > size_limit {
            fs::remove_file(path).ok();
        }
    }
    kept.len()
}

/// A bundle within an archive has a path that goes on from the archive's.
fn is_gone(source: &Path) -> bool {
    !source.exists() && !source.ancestors().any(Path::is_file)
}

fn source_of(path: &Path) -> Option<PathBuf> {
    let mut file = File::open(path).ok()?;
    let (footer, _) = read_footer(&mut file)?;
    file.seek(SeekFrom::Start(footer.columns_length + footer.catalog_length)).ok()?;
    io::read_to_string(file.take(footer.source_length)).ok().map(PathBuf::from)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Docs;

    #[test]
    fn past_the_size_limit_the_least_recently_used_go() {
        let folder = tempfile::tempdir().unwrap();
        let index = crate::index::build(Docs::default());
        let [old, used, new] = [("old", 2), ("used", 3), ("new", 1)].map(|(name, hours_ago)| {
            let path = folder.path().join(name).with_extension(EXTENSION);
            store(&path, folder.path(), 7, &index).unwrap();
            let written = SystemTime::now() - Duration::from_hours(hours_ago);
            File::options().write(true).open(&path).unwrap().set_modified(written).unwrap();
            path
        });
        assert!(open::<crate::index::Catalog>(&used, 7).is_some());
        prune(folder.path(), 2 * new.metadata().unwrap().len());
        assert_eq!([old.exists(), used.exists(), new.exists()], [false, true, true]);
    }
}
