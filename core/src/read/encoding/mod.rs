//! The small encodings that both families of index share, each with its writer beside its reader.

pub(crate) mod bitmap;
pub(crate) mod tree;
pub(crate) mod vlq;
