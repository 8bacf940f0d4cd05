//! The one error type of this crate: a file, and what is wrong with it.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// The result of anything that reads or writes files.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure that names the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct Error {
    kind: ErrorKind,
    path: PathBuf,
    cause: String,
}

/// The sort of an [`Error`], for callers that react differently to some.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The path does not exist.
    NotFound,
    /// The path exists but holds no Rust docs.
    NoDocs,
    /// The system refused a read or a write.
    Io,
    /// A file is cut short, corrupt or half written.
    Damaged,
    /// A file is in a layout that this release does not know.
    Unsupported,
    /// The input is past one of the limits in the manual.
    TooLarge,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, path: impl AsRef<Path>, cause: impl fmt::Display) -> Self {
        Self { kind, path: path.as_ref().to_owned(), cause: cause.to_string() }
    }

    pub(crate) fn io(path: impl AsRef<Path>, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => {
                Self::new(ErrorKind::NotFound, path, "no such file or folder")
            }
            _ => Self::new(ErrorKind::Io, path, error),
        }
    }

    /// The sort of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file or folder at fault.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is wrong with it, without the path.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}
