//! A second crate, for filters.

/// Lowers the anchor.
pub fn anchor() {}
