//! How large an input may be. Each limit is far above anything real; `docs/limits.md` lists them.

// Docs

/// Items in one bundle.
pub(crate) const ITEMS: usize = 8_000_000;
/// Crates in one bundle.
pub(crate) const CRATES: usize = 50_000;
/// Bytes in a file of an HTML bundle's index, and in all files of one of its columns.
pub(crate) const INDEX_SIZE: u64 = 256 << 20;
/// Bytes in a name, a module path or a summary.
pub(crate) const LINE_LENGTH: usize = 16 << 10;
/// Bytes in all the distinct texts of one bundle.
pub(crate) const TEXT_SIZE: usize = 512 << 20;
/// Levels of nesting in a type, whether in a query or in a signature.
pub(crate) const TYPE_DEPTH: usize = 256;
/// Types named in one signature, and also its type parameters.
pub(crate) const SIGNATURE_SIZE: usize = 4096;
/// Types named in all the distinct signatures of one bundle.
pub(crate) const SIGNATURES_SIZE: usize = 10_000_000;
/// Bytes of one page that are read for whole summaries and mentions. The rest is left unread.
pub(crate) const PAGE_PROSE_SIZE: usize = 4 << 20;
/// The same for all pages of a bundle.
pub(crate) const PROSE_SIZE: usize = 1 << 30;

// Rustdoc JSON

/// Bytes in one file, after unpacking.
pub(crate) const JSON_SIZE: u64 = 1 << 30;
/// Bytes in all files of a bundle.
pub(crate) const BUNDLE_JSON_SIZE: usize = 2 << 30;
/// Levels of modules.
pub(crate) const MODULE_DEPTH: usize = 256;
/// Items, re-exported copies included, that JSON of any size may stand for.
pub(crate) const JSON_LEAST_STEPS: usize = 200_000;
/// Bytes of JSON that allow one more such item.
pub(crate) const JSON_BYTES_PER_STEP: usize = 16;
/// A long item counts once more for each so many bytes.
pub(crate) const JSON_BYTES_PER_ITEM: usize = 256;
/// Bytes of a printed declaration, past which it is cut.
pub(crate) const DECLARATION_LENGTH: usize = 16 << 10;

// Archives and folders

/// Bytes that an archive may unpack to.
pub(crate) const UNPACKED_SIZE: u64 = 16 << 30;
/// How many times its own size a compressed file may unpack to, past [`ALWAYS_UNPACKED`].
pub(crate) const PACKING_RATIO: u64 = 500;
/// Bytes that a compressed file may unpack to however small it is.
pub(crate) const ALWAYS_UNPACKED: u64 = 64 << 20;
/// Entries in an archive.
pub(crate) const ARCHIVE_ENTRIES: usize = 2_000_000;
/// Levels below a given folder that are searched for docs.
pub(crate) const SEARCH_DEPTH: usize = 6;
/// Folders that one search for docs looks into.
pub(crate) const SEARCH_FOLDERS: usize = 5000;

// Queries

/// Bytes in a query.
pub(crate) const QUERY_LENGTH: usize = 4096;
/// Terms in a query.
pub(crate) const QUERY_TERMS: usize = 300;
/// Steps of `Deref` that are followed. `String` to `str` is one, and a cycle must end.
pub(crate) const DEREFS: usize = 3;
/// Steps in matching one signature. Real ones take tens; only a contrived query gets near this.
pub(crate) const STEPS_PER_SIGNATURE: u32 = 20_000;
/// About a quarter of a second's work, and ten times what listing a million items takes.
pub(crate) const STEPS_PER_QUERY: u64 = 40_000_000;

// Previews

/// Bytes in a page.
pub(crate) const PAGE_SIZE: u64 = 128 << 20;
/// Bytes of one item's HTML or Markdown.
pub(crate) const ITEM_DOCS_SIZE: usize = 1 << 20;
/// Levels of lists that are indented.
pub(crate) const LIST_DEPTH: usize = 8;
/// Columns of a table.
pub(crate) const TABLE_COLUMNS: usize = 32;
/// Implemented traits that are listed.
pub(crate) const LISTED_TRAITS: usize = 2000;
/// Members of one name on a page among which the right one is looked for.
pub(crate) const NAMESAKES: usize = 128;
