//! Reads rustdoc's output and searches it.

mod error;
mod kind;
mod limits;
mod model;
mod read;
mod source;

pub use error::{Error, ErrorKind, Result};
pub use kind::Kind;
pub use source::{Format, Progress, Project, Source, project_docs};
