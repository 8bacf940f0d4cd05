//! What every layer shares: errors, limits, threads, files and text.

pub(crate) mod compression;
mod error;
pub(crate) mod files;
pub(crate) mod limits;
pub(crate) mod pool;
pub(crate) mod progress;
pub(crate) mod text;

pub use self::error::{Error, ErrorKind, Result};
