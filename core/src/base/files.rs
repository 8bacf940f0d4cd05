//! Reads the files of a bundle as text, within a limit, whatever way they have travelled:
//! compressed, with a byte-order mark, as UTF-16, or with their names in upper case.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::compression::{self, Gunzip};
use crate::base::{Error, ErrorKind, Result, limits};

/// The whole text of a file, which must be at most `limit` bytes once decompressed.
pub(crate) fn read_text(path: &Path, limit: u64) -> Result<String> {
    String::from_utf8(to_utf8(read(path, limit)?)).map_err(|error| {
        let at = error.utf8_error().valid_up_to();
        Error::new(ErrorKind::Damaged, path, format!("byte {at} is not valid text"))
    })
}

/// The same for a file that need not be text.
pub(crate) fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let size = path.metadata().map_or(0, |metadata| metadata.len());
    if size > limit {
        return Err(too_large(path, limit));
    }
    let limit = unpacked_limit(size, limit);
    let bytes = read_bytes(path, limit + 1, size)?;
    if bytes.len() as u64 > limit {
        return Err(too_large(path, limit));
    }
    Ok(bytes)
}

/// The same for a file below `root`, unless a symbolic link leads out of that.
pub(crate) fn read_text_within(root: &Path, file: &str, limit: u64) -> Result<String> {
    let path = root.join(file);
    let resolve = |path: &Path| path.canonicalize().map_err(|error| Error::io(path, &error));
    let file = resolve(&path)?;
    if !file.starts_with(resolve(root)?) {
        return Err(Error::new(ErrorKind::Damaged, path, "leads out of the docs"));
    }
    read_text(&file, limit)
}

/// The text in the first `size` bytes of a file, or none if it cannot be read.
pub(crate) fn read_head(path: &Path, size: u64) -> String {
    let bytes = to_utf8(read_bytes(path, size, size).unwrap_or_default());
    String::from_utf8_lossy(&bytes).into_owned()
}

fn read_bytes(path: &Path, most: u64, expected: u64) -> Result<Vec<u8>> {
    let mut file = BufReader::new(open(path)?);
    let start = io::BufRead::fill_buf(&mut file).map_err(|error| Error::io(path, &error))?;
    let mut bytes = Vec::with_capacity(expected as usize + 1);
    let unpacked = if compression::is_gzip(start) {
        Gunzip::new(file).take(most).read_to_end(&mut bytes).map(drop)
    } else if compression::is_zstd(start) {
        compression::read_zstd(file, most, &mut bytes)
    } else {
        file.take(most).read_to_end(&mut bytes).map_err(|error| Error::io(path, &error))?;
        Ok(())
    };
    match unpacked {
        Ok(()) => Ok(bytes),
        Err(error) => Err(Error::new(ErrorKind::Damaged, path, format!("cannot unpack: {error}"))),
    }
}

/// Opens a regular file only, since a pipe or a device could block or never end.
pub(crate) fn open(path: &Path) -> Result<File> {
    if !path.metadata().map_err(|error| Error::io(path, &error))?.is_file() {
        return Err(Error::new(ErrorKind::Damaged, path, "not a regular file"));
    }
    File::open(path).map_err(|error| Error::io(path, &error))
}

fn to_utf8(mut bytes: Vec<u8>) -> Vec<u8> {
    let (units, unit): (_, fn([u8; 2]) -> u16) = match bytes.as_slice() {
        [0xef, 0xbb, 0xbf, ..] => {
            bytes.drain(..3);
            return bytes;
        }
        [0xff, 0xfe, rest @ ..] | rest @ [1..0x80, 0, ..] => (rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..0x80, ..] => (rest, u16::from_be_bytes),
        _ => return bytes,
    };
    char::decode_utf16(units.as_chunks().0.iter().copied().map(unit))
        .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect::<String>()
        .into_bytes()
}

/// The most that `packed_size` bytes may unpack to. The ratio stops a small bomb early.
pub(crate) fn unpacked_limit(packed_size: u64, limit: u64) -> u64 {
    packed_size.saturating_mul(limits::PACKING_RATIO).max(limits::ALWAYS_UNPACKED).min(limit)
}

pub(crate) fn too_large(path: &Path, limit: u64) -> Error {
    let cause = format!("holds more than the limit of {} MB", limit >> 20);
    Error::new(ErrorKind::TooLarge, path, cause)
}

/// The file `name` in `folder`, or failing that the same with an upper-case extension or name.
pub(crate) fn child(folder: &Path, name: &str) -> PathBuf {
    let exact = folder.join(name);
    if exact.exists() {
        return exact;
    }
    let extension = exact.extension().unwrap_or_default().to_ascii_uppercase();
    let variants = [exact.with_extension(extension), folder.join(name.to_ascii_uppercase())];
    variants.into_iter().find(|variant| variant.exists()).unwrap_or(exact)
}

pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

pub(crate) fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// A path without links or `..`, and on Windows without the `\\?\` that browsers do not take.
pub(crate) fn canonical(path: &Path) -> Result<PathBuf> {
    dunce::canonicalize(path).map_err(|error| Error::io(path, &error))
}

pub(crate) fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}

/// What changes when a file does.
pub(crate) fn fingerprint(path: &Path) -> Result<impl std::hash::Hash + use<>> {
    let metadata = fs::metadata(path).map_err(|error| Error::io(path, &error))?;
    // Unlike the modification time, this one cannot be set back, as `cp -p` and `tar` do.
    #[cfg(unix)]
    let changed = {
        use std::os::unix::fs::MetadataExt;
        (metadata.ctime(), metadata.ctime_nsec())
    };
    #[cfg(not(unix))]
    let changed = metadata.created().ok();
    Ok((metadata.len(), metadata.modified().ok(), changed))
}
