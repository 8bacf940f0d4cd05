//! What every layer shares: errors, limits, threads, files and text.

pub(crate) mod compression;
mod error;
pub(crate) mod files;
pub(crate) mod folder_times;
pub(crate) mod limits;
pub(crate) mod pool;
pub(crate) mod progress;
pub(crate) mod sorted;
pub(crate) mod text;

pub use self::error::{Error, ErrorKind, Result};

/// The numbers of the bits that are set, the lowest first.
#[inline]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
