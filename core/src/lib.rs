//! Reads rustdoc's output and searches it.

mod error;
mod kind;
mod limits;
mod model;

pub use error::{Error, ErrorKind, Result};
pub use kind::Kind;
