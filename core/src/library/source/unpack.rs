//! Writes the files of a zip or tar archive into a folder.
//!
//! Only regular files are written, and only below that folder: symbolic links are left out, and an
//! entry whose name leads elsewhere refuses the whole archive.

use std::cell::Cell;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::path::{Component, Path, PathBuf};

use crate::base::compression::{self, Gunzip};
use crate::base::progress::{OnProgress, Progress};
use crate::base::{Error, ErrorKind, Result, files, limits};

/// Whether to write the entry that has this path in the archive. An error ends the unpacking.
type Select<'a> = &'a dyn Fn(&Path) -> Result<bool>;

pub(super) fn unpack(archive: &Path, folder: &Path, progress: OnProgress) -> Result<()> {
    unpack_some(archive, folder, &|_| Ok(true), progress)
}

pub(crate) fn unpack_some(
    archive: &Path,
    folder: &Path,
    select: Select,
    progress: OnProgress,
) -> Result<()> {
    let file = files::open(archive)?;
    let size = file.metadata().map_err(|error| Error::io(archive, &error))?.len();
    let mut sink = Sink::new(archive, size, folder, select);
    let report = |done, total| progress(Progress { stage: "Unpacking", done, total });
    let mut file = BufReader::new(file);
    let start = file.fill_buf().map_err(|error| Error::io(archive, &error))?;
    let is_gzip = compression::is_gzip(start);
    if start.starts_with(b"PK") || files::lower_case_name(archive).ends_with(".zip") {
        return unpack_zip(file, &mut sink, &report);
    }
    let read = Cell::new(0);
    let file = BufReader::new(Counted { reader: file, count: &read });
    let report = || report(read.get(), size);
    if is_gzip {
        unpack_tar(Gunzip::new(file), &mut sink, &report)
    } else {
        unpack_tar(file, &mut sink, &report)
    }
}

fn unpack_zip(file: impl Read + Seek, sink: &mut Sink, report: &dyn Fn(u64, u64)) -> Result<()> {
    let mut zip = zip::ZipArchive::new(file).map_err(|error| sink.damaged(error))?;
    let stated = zip.decompressed_size().unwrap_or(0);
    sink.check(zip.len(), u64::try_from(stated).unwrap_or(u64::MAX))?;
    let total = zip.len();
    for position in 0..total {
        let mut entry = zip.by_index(position).map_err(|error| sink.damaged(error))?;
        if entry.is_file() {
            let name = entry.name().map_err(|error| sink.damaged(error))?.into_owned();
            let size = entry.size();
            sink.write(&name, size, &mut entry)?;
        }
        report(position as u64 + 1, total as u64);
    }
    Ok(())
}

fn unpack_tar(file: impl Read, sink: &mut Sink, report: &dyn Fn()) -> Result<()> {
    // The `tar` crate holds a long name in memory whatever its size, so it is given no more bytes
    // than the next entry's headers can need.
    const HEADERS_SIZE: u64 = 1 << 20;
    let allowance = Cell::new(HEADERS_SIZE);
    let mut tar = tar::Archive::new(Rationed { reader: file, allowance: &allowance });
    for entry in tar.entries().map_err(|error| sink.damaged(error))? {
        let mut entry = entry.map_err(|error| sink.damaged(error))?;
        let size = entry.size();
        allowance.set(size.saturating_add(HEADERS_SIZE));
        let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let sort = entry.header().entry_type();
        if sort.is_file() {
            sink.write(&name, size, &mut entry)?;
        } else {
            sink.count(size)?;
        }
        if sort.is_hard_link() {
            sink.copy(
                &String::from_utf8_lossy(&entry.link_name_bytes().unwrap_or_default()),
                &name,
            )?;
        }
        report();
    }
    // Gzip's checksum comes after the last entry.
    io::copy(&mut tar.into_inner(), &mut io::sink()).map_err(|error| sink.damaged(error))?;
    Ok(())
}

/// Writes entries below one folder, within the limits.
struct Sink<'a> {
    archive: &'a Path,
    folder: &'a Path,
    select: Select<'a>,
    size_limit: u64,
    size: u64,
    entries: usize,
    buffer: Vec<u8>,
}

impl<'a> Sink<'a> {
    fn new(archive: &'a Path, archive_size: u64, folder: &'a Path, select: Select<'a>) -> Self {
        let size_limit = files::unpacked_limit(archive_size, limits::UNPACKED_SIZE);
        Self { archive, folder, select, size_limit, size: 0, entries: 0, buffer: vec![0; 64 << 10] }
    }

    fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(
            ErrorKind::Damaged,
            self.archive,
            format!("cannot unpack: {}", cause.to_string().escape_debug()),
        )
    }

    fn check(&self, entries: usize, size: u64) -> Result<()> {
        if entries > limits::ARCHIVE_ENTRIES {
            let cause = format!("holds more than the limit of {} files", limits::ARCHIVE_ENTRIES);
            return Err(Error::new(ErrorKind::TooLarge, self.archive, cause));
        }
        if size > self.size_limit {
            return Err(files::too_large(self.archive, self.size_limit));
        }
        Ok(())
    }

    fn count(&mut self, size: u64) -> Result<()> {
        self.entries += 1;
        self.size = self.size.saturating_add(size);
        self.check(self.entries, self.size)
    }

    /// Tar holds a file that has several names once, and the others as hard links to it.
    fn copy(&mut self, earlier: &str, name: &str) -> Result<()> {
        let earlier =
            inner_path(earlier).filter(|earlier| Some(earlier) != inner_path(name).as_ref());
        let Some(mut file) = earlier.and_then(|inner| files::open(&self.folder.join(inner)).ok())
        else {
            return Ok(());
        };
        let size = file.metadata().map_err(|error| Error::io(self.archive, &error))?.len();
        self.write(name, size, &mut file)
    }

    fn write(&mut self, name: &str, size: u64, entry: &mut dyn Read) -> Result<()> {
        self.count(size)?;
        let inner = inner_path(name)
            .ok_or_else(|| self.damaged(format!("the entry {name} leads out of the archive")))?;
        if !(self.select)(&inner)? {
            return Ok(());
        }
        let path = self.folder.join(inner);
        let write_error = |error| {
            let cause = format!(
                "cannot unpack {} into {}: {error}",
                name.escape_debug(),
                files::folder_of(self.folder).display()
            );
            Error::new(ErrorKind::Io, self.archive, cause)
        };
        fs::create_dir_all(files::folder_of(&path)).map_err(write_error)?;
        let mut file = File::create(&path).map_err(write_error)?;
        let mut left = size;
        loop {
            let count = entry.read(&mut self.buffer).map_err(|error| self.damaged(error))?;
            match left.checked_sub(count as u64) {
                Some(0) if count == 0 => return Ok(()),
                Some(rest) if count > 0 => left = rest,
                _ => {
                    return Err(self.damaged(format!("the entry {name} is not of its stated size")));
                }
            }
            file.write_all(&self.buffer[..count]).map_err(write_error)?;
        }
    }
}

/// An entry's name as a relative path that stays inside. Windows tools write `\` for `/`.
fn inner_path(name: &str) -> Option<PathBuf> {
    let name = name.replace('\\', "/");
    let mut inner = PathBuf::new();
    for component in Path::new(&name).components() {
        match component {
            // On Windows a colon would name a drive or a stream.
            Component::Normal(part) if cfg!(windows) && part.as_encoded_bytes().contains(&b':') => {
                return None;
            }
            Component::Normal(part) => inner.push(part),
            Component::CurDir => {}
            _ => return None,
        }
    }
    inner.file_name().is_some().then_some(inner)
}

struct Counted<'a, R> {
    reader: R,
    count: &'a Cell<u64>,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.count.set(self.count.get() + count as u64);
        Ok(count)
    }
}

struct Rationed<'a, R> {
    reader: R,
    allowance: &'a Cell<u64>,
}

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        let left = self.allowance.get().checked_sub(count as u64);
        self.allowance.set(left.ok_or_else(|| io::Error::other("an entry's header is too long"))?);
        Ok(count)
    }
}
