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
/// Bytes in the words of a badge that is read for its features.
pub(crate) const BADGE_LENGTH: usize = 1024;
/// Lists of alternative features that one `any(…)` is spread into.
pub(crate) const FEATURE_CHOICES: usize = 16;

// The text index

/// Bytes of one bundle's docs. Items past that are found by their names and summaries.
pub(crate) const WHOLE_TEXT_SIZE: usize = 256 << 20;
/// Bytes in a word. A longer one is no term.
pub(crate) const WORD_LENGTH: usize = 128;
/// Types that dereference to one type, by whose names its members are found too.
pub(crate) const DEREFERENCING_TYPES: usize = 4;

// Re-exports, type aliases and impls

/// Re-exports, and types named in type aliases and impls, in one bundle.
pub(crate) const RELATION_PARTS: usize = 8_000_000;
/// Bytes of a bundle's pages and scripts that are read for them.
pub(crate) const RELATION_FILES_SIZE: u64 = 4 << 30;
/// Folders of a bundle that are looked into for them.
pub(crate) const PAGE_FOLDERS: usize = 200_000;
/// Of those, the ones whose times tell later that pages have come or gone.
pub(crate) const TIMED_FOLDERS: usize = 128;
/// Levels of nesting in a type of one declaration. Each `Self` in it can double them.
pub(crate) const DECLARATION_DEPTH: usize = TYPE_DEPTH / 2;
/// Type and const parameters of one declaration.
pub(crate) const DECLARED_PARAMETERS: usize = 256;

// Downloads

/// Style sheets, scripts and pictures that the pages of one archive name, and that one sheet does.
pub(crate) const STATIC_FILES: usize = 40;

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

// Books

/// Chapters, sections and other entries in one bundle of books.
pub(crate) const BOOK_ENTRIES: usize = 100_000;
/// Anchors, links, terms of indexes and lines of quoted output in them.
pub(crate) const BOOK_REFERENCES: usize = 2_000_000;
/// Bytes in a chapter's page or a table of contents.
pub(crate) const CHAPTER_SIZE: u64 = 16 << 20;
/// Bytes in all chapters of a bundle.
pub(crate) const BOOKS_SIZE: usize = 512 << 20;
/// Levels of chapters. Deeper ones are listed at the last level.
pub(crate) const CHAPTER_DEPTH: usize = 8;
/// Bytes of a heading, past which it is cut, and in a term.
pub(crate) const HEADING_LENGTH: usize = 200;
/// Bytes in an anchor.
pub(crate) const ANCHOR_LENGTH: usize = 512;
/// Bytes in a message of the compiler that a book quotes.
pub(crate) const MESSAGE_LENGTH: usize = 400;
/// Bytes that Clippy may print in one run.
pub(crate) const CLIPPY_OUTPUT: u64 = 4 << 20;
/// Seconds that it may take.
pub(crate) const CLIPPY_SECONDS: u64 = 20;

// Docsets

/// Rows of a docset's index.
pub(crate) const DOCSET_ENTRIES: usize = 2_000_000;
/// Bytes in one row of it.
pub(crate) const DOCSET_ROW_SIZE: usize = 1 << 20;
/// Steps that SQLite may take for each byte of the database.
pub(crate) const DATABASE_STEPS_PER_BYTE: u64 = 20;
/// Bytes in a property list, and in a `meta.json`.
pub(crate) const DOCSET_INFO_SIZE: u64 = 64 << 10;
/// Types of entries. Further ones become one.
pub(crate) const DOCSET_TYPES: usize = 500;
/// Bytes in one of its pages.
pub(crate) const DOCSET_PAGE_SIZE: u64 = 32 << 20;
/// Bytes of all its pages that are read for summaries and links.
pub(crate) const DOCSET_PAGES_SIZE: u64 = 4 << 30;
/// Levels of elements in a page that is parsed whole.
pub(crate) const ELEMENT_DEPTH: usize = 512;
/// Elements and texts in it.
pub(crate) const PAGE_NODES: usize = 1_000_000;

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
/// Distinct words of a query that are looked for in the text.
pub(crate) const QUESTION_WORDS: usize = 24;
/// Steps of `Deref` that are followed. `String` to `str` is one, and a cycle must end.
pub(crate) const DEREFS: usize = 3;
/// Re-exports that are followed one after the other.
pub(crate) const REEXPORT_DEPTH: usize = 16;
/// Modules that are looked into for one path.
pub(crate) const PATH_STEPS: u32 = 1000;
/// Conditions of impls that are followed one within the other.
pub(crate) const IMPL_DEPTH: usize = 6;
/// Conditions that are checked to learn whether a type implements a trait.
pub(crate) const IMPL_STEPS: u32 = 200;
/// Steps in matching one signature. Real ones take tens; only a contrived query gets near this.
pub(crate) const STEPS_PER_SIGNATURE: u32 = 20_000;
/// About a quarter of a second's work, and ten times what listing a million items takes.
pub(crate) const STEPS_PER_QUERY: u64 = 40_000_000;

// Source code

/// Bytes in a source file.
pub(crate) const SOURCE_SIZE: u64 = 32 << 20;
/// Lines in a source file.
pub(crate) const SOURCE_LINES: usize = 1_000_000;
/// Bytes in a source file that is highlighted.
pub(crate) const COLOURED_SOURCE_SIZE: usize = 2 << 20;
/// Folders of a project or of a Git checkout that are looked into for a package.
pub(crate) const SOURCE_FOLDERS: usize = 5000;

// Cargo projects

/// Files and folders of a project's sources whose times are compared with those of its docs.
pub(crate) const PROJECT_ENTRIES: usize = 5000;
/// Bytes of a crate's sources that are read for the features that its items need.
pub(crate) const GATE_BYTES: usize = 32 << 20;
/// Files that are looked for in them.
pub(crate) const GATE_FILES: usize = 5000;
/// Items and blocks in them.
pub(crate) const GATE_ITEMS: usize = 500_000;
/// Levels of modules and blocks, and of one condition.
pub(crate) const GATE_DEPTH: usize = 32;
/// Bytes of the condition that a macro puts on items. Each call of the macro repeats it.
pub(crate) const MACRO_CONDITION_LENGTH: usize = 1 << 10;

// Previews

/// Bytes in a page.
pub(crate) const PAGE_SIZE: u64 = 128 << 20;
/// Bytes of one item's HTML or Markdown.
pub(crate) const ITEM_DOCS_SIZE: usize = 1 << 20;
/// Bytes of a picture's file.
pub(crate) const IMAGE_SIZE: u64 = 16 << 20;
/// Levels of elements in a drawing that stands in a page.
pub(crate) const SVG_DEPTH: usize = 64;
/// Levels of lists that are indented.
pub(crate) const LIST_DEPTH: usize = 8;
/// Columns of a table.
pub(crate) const TABLE_COLUMNS: usize = 32;
/// Implemented traits that are listed.
pub(crate) const LISTED_TRAITS: usize = 2000;
/// Sections, impls and members that are listed for one item.
pub(crate) const LISTED_MEMBERS: usize = 200_000;
/// Members of one name on a page among which the right one is looked for.
pub(crate) const NAMESAKES: usize = 128;

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// The numbers in a text, each multiplied by any unit after it.
    fn numbers(text: &str) -> Vec<u64> {
        let words: Vec<&str> = text.split_whitespace().chain([""]).collect();
        let number = |pair: &[&str]| {
            let count: u64 = pair[0].replace([',', '.'], "").parse().ok()?;
            let unit = ["KB", "MB", "GB"].iter().position(|unit| pair[1].starts_with(unit));
            Some(count << unit.map_or(0, |unit| 10 * (unit + 1)))
        };
        words.windows(2).filter_map(number).collect()
    }

    macro_rules! stated {
        ($($what:literal: $($limit:ident)*;)*) => {
            vec![$(($what, vec![$($limit as u64),*])),*]
        };
    }

    #[test]
    fn the_manual_states_these_values() {
        let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
        if root.join("Cargo.toml.orig").exists() {
            // A packaged crate comes without the manual.
            return;
        }
        let manual = std::fs::read_to_string(root.join("../docs/limits.md")).unwrap();
        let mut rows = HashMap::new();
        for line in manual.lines().filter(|line| line.starts_with('|')) {
            let cells: Vec<&str> = line.split('|').map(str::trim).collect();
            if !matches!(cells[1], "What" | "---") {
                rows.insert(cells[1], numbers(cells[2]));
            }
        }
        let stated = stated! {
            "Items in a bundle": ITEMS;
            "Crates in a bundle": CRATES;
            "A file of an HTML index": INDEX_SIZE;
            "A JSON file": JSON_SIZE BUNDLE_JSON_SIZE;
            "Items that JSON stands for": JSON_LEAST_STEPS JSON_BYTES_PER_STEP JSON_BYTES_PER_ITEM;
            "Levels of modules": MODULE_DEPTH;
            "A name or module path": LINE_LENGTH;
            "All distinct text": TEXT_SIZE;
            "Levels in a type": TYPE_DEPTH;
            "Types in a signature": SIGNATURE_SIZE;
            "Types in all distinct signatures": SIGNATURES_SIZE;
            "A summary": LINE_LENGTH;
            "A declaration": DECLARATION_LENGTH;
            "Pages that are read": PAGE_PROSE_SIZE PROSE_SIZE;
            "A badge that is read": BADGE_LENGTH FEATURE_CHOICES;
            "Text that is indexed": PAGE_PROSE_SIZE ITEM_DOCS_SIZE WHOLE_TEXT_SIZE;
            "A word of the text": WORD_LENGTH;
            "Types that lend their names": DEREFERENCING_TYPES;
            "Words that are looked for": QUESTION_WORDS;
            "Re-exports, and types named": RELATION_PARTS;
            "Files that are read for them": PAGE_SIZE RELATION_FILES_SIZE;
            "Folders that are looked into": PAGE_FOLDERS;
            "Folders whose times tell of new pages": TIMED_FOLDERS;
            "One type alias or impl header":
                DECLARATION_LENGTH SIGNATURE_SIZE DECLARATION_DEPTH DECLARED_PARAMETERS;
            "Chapters, sections and other entries": BOOK_ENTRIES;
            "Anchors, links and terms": BOOK_REFERENCES;
            "All chapters of a bundle": BOOKS_SIZE;
            "A chapter's page": CHAPTER_SIZE;
            "Levels of chapters": CHAPTER_DEPTH;
            "A heading or a term": HEADING_LENGTH;
            "An anchor": ANCHOR_LENGTH;
            "A quoted message": MESSAGE_LENGTH;
            "A run of Clippy": CLIPPY_OUTPUT CLIPPY_SECONDS;
            "Rows of a docset's index": DOCSET_ENTRIES DOCSET_ROW_SIZE;
            "Steps of SQLite": DATABASE_STEPS_PER_BYTE;
            "A property list": DOCSET_INFO_SIZE;
            "Types of entries": DOCSET_TYPES;
            "A docset's pages": DOCSET_PAGE_SIZE DOCSET_PAGES_SIZE;
            "Elements of a page": PAGE_NODES ELEMENT_DEPTH;
            "Unpacked size of an archive": UNPACKED_SIZE;
            "Unpacked size of any": PACKING_RATIO ALWAYS_UNPACKED;
            "Entries in an archive": ARCHIVE_ENTRIES;
            "The search for docs": SEARCH_DEPTH SEARCH_FOLDERS;
            "A source file": SOURCE_SIZE SOURCE_LINES;
            "Highlighting of source": COLOURED_SOURCE_SIZE;
            "The search for a package": SOURCE_FOLDERS;
            "Sources whose times": PROJECT_ENTRIES;
            "A crate's sources that are read": GATE_BYTES GATE_FILES GATE_ITEMS GATE_DEPTH;
            "The condition that a macro": MACRO_CONDITION_LENGTH;
            "A README": ITEM_DOCS_SIZE;
            "Length": QUERY_LENGTH;
            "Terms": QUERY_TERMS TYPE_DEPTH;
            "Steps of `Deref`": DEREFS;
            "Re-exports that are followed": REEXPORT_DEPTH PATH_STEPS;
            "Conditions of impls": IMPL_DEPTH IMPL_STEPS;
            "Steps in matching": STEPS_PER_SIGNATURE STEPS_PER_QUERY;
            "A page": PAGE_SIZE;
            "One item's docs": ITEM_DOCS_SIZE;
            "A picture's file": IMAGE_SIZE;
            "Levels in a drawing": SVG_DEPTH;
            "Indented levels": LIST_DEPTH;
            "Columns of a table": TABLE_COLUMNS;
            "Implemented traits": LISTED_TRAITS;
            "Members and impls": LISTED_MEMBERS;
            "Members of one name": NAMESAKES;
        };
        for (what, limits) in &stated {
            let row = rows.iter().find(|(first_cell, _)| first_cell.starts_with(what));
            assert_eq!(row.map(|(_, numbers)| numbers), Some(limits), "{what}");
        }
        assert_eq!(rows.len(), stated.len(), "the manual has a row that is not checked");
    }
}
