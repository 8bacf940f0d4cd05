//! Tells a book from other folders, and the toolchain's books from any other.

use std::path::{Path, PathBuf};

use super::markup::toc;
use crate::base::files::{self, lower_case_name};
use crate::base::{Error, ErrorKind, Result};
use crate::formats::{Detected, Format, Listing};

pub(super) const FRONT_PAGE: &str = "index.html";
/// Releases before 0.4.41 have the table of contents on every page instead.
pub(super) const CONTENTS_PAGE: &str = "toc.html";
/// The whole book on one page. Every one of the toolchain's has it.
const PRINT_PAGE: &str = "print.html";
/// The toolchain's books lie beside the docs of this crate.
const STD_FOLDER: &str = "std";

/// A toolchain's books are one bundle. Its path is that of the first of them, since the folder
/// that holds them all is the standard library's.
pub(super) fn root(listing: &Listing) -> Option<Detected> {
    let shelf = |first: PathBuf| Detected { path: first, format: Format::Bookshelf };
    if let Some(first) = books_beside_std(listing).next() {
        return Some(shelf(first));
    }
    if !is_book(listing) {
        return None;
    }
    let above = listing.folder.parent().filter(|above| above.join(STD_FOLDER).is_dir());
    let books: Vec<PathBuf> = above.and_then(|it| shelved_books(it).ok()).unwrap_or_default();
    Some(match books.first() {
        Some(first) if books.contains(&listing.folder) => shelf(first.clone()),
        _ => Detected { path: listing.folder.clone(), format: Format::Book },
    })
}

/// The folder that pages are relative to, and the folder of each book.
pub(super) fn books_of(path: &Path, format: Format) -> Result<(PathBuf, Vec<PathBuf>)> {
    if format == Format::Book {
        files::canonical(&path.join(FRONT_PAGE))?;
        return Ok((path.to_owned(), vec![path.to_owned()]));
    }
    let root = files::folder_of(path);
    match shelved_books(root)? {
        books if books.is_empty() => {
            Err(Error::new(ErrorKind::NotFound, path, "the books are gone"))
        }
        books => Ok((root.to_owned(), books)),
    }
}

fn shelved_books(folder: &Path) -> Result<Vec<PathBuf>> {
    Ok(books_beside_std(&Listing::of(folder)?).collect())
}

fn books_beside_std(listing: &Listing) -> impl Iterator<Item = PathBuf> {
    let has_std = listing.folders.iter().any(|folder| folder.ends_with(STD_FOLDER));
    let folders = if has_std { &listing.folders[..] } else { &[] };
    folders.iter().filter(|folder| folder.join(PRINT_PAGE).is_file()).cloned()
}

fn is_book(listing: &Listing) -> bool {
    let has = |name: &str| listing.files.iter().any(|file| file.ends_with(name));
    let is_script =
        |name: String| name == "book.js" || (name.starts_with("book-") && name.ends_with(".js"));
    let is_signed = || toc::is_signed(&files::read_head(&listing.folder.join(FRONT_PAGE), 1024));
    let has_script = || listing.files.iter().map(|file| lower_case_name(file)).any(is_script);
    // A theme of the book's own may leave the signature out.
    has(FRONT_PAGE) && ((has(CONTENTS_PAGE) && has_script()) || is_signed())
}
