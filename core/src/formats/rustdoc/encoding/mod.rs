//! The small encodings that the readers share. Where export needs a writer, it is beside the
//! reader.

pub(crate) mod bitmap;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
pub(crate) mod values;
pub(crate) mod vlq;
