//! What docs say of where an entry's source code is.

use std::ops::RangeInclusive;

pub(crate) struct SourcePlace {
    /// The crate that holds the file, which need not be the one that shows the entry.
    pub crate_name: String,
    /// The file's path, with `/`, from the folder of that crate's root file.
    pub file: String,
    /// Counted from 1, and not yet checked against the file. 0 where unknown.
    pub lines: RangeInclusive<usize>,
    pub origin: SourceOrigin,
}

pub(crate) enum SourceOrigin {
    /// A page of the entry's own bundle.
    Page,
    /// A page of the docs that are published at this address, which ends in `/`.
    Online(String),
    /// The file, by the path that the compiler was given. The other fields are guessed from that.
    Compiled(String),
}
