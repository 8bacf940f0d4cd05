//! An error from a decoder, which knows the cause but not the file.

use std::fmt::Display;
use std::path::Path;

use crate::base::text::clean;
use crate::base::{Error, ErrorKind, limits};

/// Causes can quote the file, so they are cut to a length that suits a message.
const CAUSE_LENGTH: usize = 300;
const TOO_MANY: &str = "holds more than the limit of";

pub(crate) type Decoded<T> = Result<T, Fault>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    kind: ErrorKind,
    cause: String,
}

impl Fault {
    pub fn damaged(cause: impl Display) -> Self {
        Self { kind: ErrorKind::Damaged, cause: format!("damaged or half written: {cause}") }
    }

    pub fn newer(what: impl Display) -> Self {
        let cause =
            format!("written in a layout newer than this Ferrodex knows ({what}); update Ferrodex");
        Self { kind: ErrorKind::Unsupported, cause }
    }

    pub fn older(writer: &str) -> Self {
        let cause = format!("written by {writer}; build the docs again with a newer one");
        Self { kind: ErrorKind::Unsupported, cause }
    }

    pub fn too_many(limit: usize, things: &str) -> Self {
        Self { kind: ErrorKind::TooLarge, cause: format!("{TOO_MANY} {limit} {things}") }
    }

    pub fn too_deep() -> Self {
        Self::too_many(limits::TYPE_DEPTH, "levels in a type")
    }

    pub fn bad_signature() -> Self {
        Self::damaged("a signature is malformed")
    }

    pub fn check_limit(count: usize, limit: usize, things: &str) -> Decoded<()> {
        if count > limit { Err(Self::too_many(limit, things)) } else { Ok(()) }
    }

    pub fn is_limit(&self) -> bool {
        self.kind == ErrorKind::TooLarge
    }

    /// Adds the name of the item in which the fault lies.
    pub fn within(self, item: &str) -> Self {
        if item.is_empty() {
            self
        } else {
            Self { cause: format!("{}, in `{item}`", self.cause), ..self }
        }
    }

    pub fn at(self, path: &Path) -> Error {
        let cause: String = clean::one_line(&self.cause).chars().take(CAUSE_LENGTH).collect();
        Error::new(self.kind, path, cause)
    }

    /// Carries a limit's fault through serde, out of which [`From`] recovers it.
    pub fn into_serde<E: serde::de::Error>(self) -> E {
        E::custom(self.cause)
    }
}

impl From<serde_json::Error> for Fault {
    fn from(error: serde_json::Error) -> Self {
        match error.to_string() {
            cause if cause.starts_with(TOO_MANY) => Self { kind: ErrorKind::TooLarge, cause },
            cause => Self::damaged(cause),
        }
    }
}
