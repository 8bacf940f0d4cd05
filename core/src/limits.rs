//! How large an input may be. Each limit is far above anything real; `docs/limits.md` lists them.

/// Bytes in a query.
pub(crate) const QUERY_LENGTH: usize = 4096;
/// Levels of nesting in a type, whether in a query or in a signature.
pub(crate) const TYPE_DEPTH: usize = 256;
/// Items in one bundle.
pub(crate) const ITEMS: usize = 8_000_000;
