//! What mdBook writes: one book, or all of a toolchain's together with Clippy's lints.
//!
//! The table of contents gives the chapters, and their headings the sections. What a section
//! defines is taken from its heading and from the books' own indexes, and the compiler's messages
//! from the outputs that they quote.

mod book;
mod clippy;
mod collection;
mod detect;
mod entries;
mod links;
mod lints;
mod markup;
mod messages;
mod terms;
mod text;

use std::path::{Path, PathBuf};

use self::book::Book;
use self::collection::Collection;
use self::detect::{CONTENTS_PAGE, FRONT_PAGE};
pub(crate) use self::markup::dialect::read as html_blocks;
use super::builder::Builder;
use super::{Detected, Format, Input, Listing, Previewed, Reader, rust_site};
use crate::base::progress::OnProgress;
use crate::base::{ErrorKind, Result, files, pool};
use crate::document::Article;
use crate::model::Passage;

/// Beside the toolchain's books, it tells their release.
const VERSION_FILE: &str = "version_info.html";
/// Chapters that cannot be read are named up to this number.
const MOST_WARNINGS: usize = 5;

pub(crate) use self::clippy::driver as clippy_driver;

pub(super) struct MdBook;

impl Reader for MdBook {
    fn name_of(&self, format: Format) -> Option<&'static str> {
        match format {
            Format::Book => Some("mdBook"),
            Format::Bookshelf => Some("the toolchain's books"),
            _ => None,
        }
    }

    fn detect_root(&self, listing: &Listing) -> Result<Vec<Detected>> {
        Ok(Vec::from_iter(detect::root(listing)))
    }

    /// mdBook writes all of a book anew each time.
    fn telltale_files(&self, path: &Path, format: Format) -> Result<Vec<PathBuf>> {
        let (_, books) = detect::books_of(path, format)?;
        Ok(books
            .iter()
            .flat_map(|it| [FRONT_PAGE, CONTENTS_PAGE].map(|page| it.join(page)))
            .collect())
    }

    fn read(&self, input: &Input, progress: OnProgress) -> Result<Builder> {
        let (root, folders) = detect::books_of(input.path, input.format)?;
        let read = || read_books(&root, &folders, progress);
        let (lints, collection) = pool::join(|| input.clippy.map(clippy::list), read);
        let mut collection = collection?;
        match lints {
            Some(Ok(lints)) => {
                clippy::add(&mut collection, &lints).map_err(|it| it.at(input.path))?
            }
            Some(Err(problem)) => {
                collection.builder.warn(&problem, "Clippy's lints are left out");
                collection.builder.set_provisional(problem.kind() == ErrorKind::Io);
            }
            None => {}
        }
        if input.format == Format::Bookshelf {
            let release = markup::toc::release(&files::read_head(&root.join(VERSION_FILE), 4096));
            for book in collection.builder.crates_mut() {
                book.online_root.get_or_insert_with(|| rust_site(release.as_deref()));
                book.version.clone_from(&release);
            }
        }
        collection.builder.set_pages(Some(root));
        Ok(collection.finish())
    }

    fn preview(&self, entry: &Previewed) -> Result<Article, String> {
        let root = entry.pages.ok_or("The pages are gone.")?;
        let read = if is_clippys(entry) { clippy::article } else { text::article };
        read(entry, root).map_err(|error| error.to_string())
    }

    fn passages(&self, entries: &[Previewed]) -> Vec<Vec<Passage>> {
        let first = entries.first().filter(|first| !is_clippys(first));
        let page = first.and_then(|first| first.read_page(first.pages?).ok());
        page.map(|page| text::passages(entries, &page)).unwrap_or_default()
    }
}

fn is_clippys(entry: &Previewed) -> bool {
    entry.clippy.is_some() && entry.crate_name == clippy::CRATE
}

/// One of several books that cannot be read is left out, with a warning.
fn read_books(root: &Path, folders: &[PathBuf], progress: OnProgress) -> Result<Collection> {
    let (mut books, mut problems) = (Vec::new(), Vec::new());
    for folder in folders {
        match Book::open(root, folder) {
            Ok(book) => books.push(book),
            Err(problem) => problems.push(problem),
        }
    }
    if books.is_empty() {
        return Err(problems.swap_remove(0));
    }
    book::read_chapters(root, &mut books, progress)?;

    let mut collection = Collection::new();
    for problem in &problems {
        collection.builder.warn(problem, "this book is left out");
    }
    let unread = books.iter().flat_map(|book| &book.chapters).flat_map(|it| &it.problem);
    for problem in unread.take(MOST_WARNINGS) {
        collection.builder.warn(problem, "this chapter is found by its title alone");
    }
    for folder in folders {
        collection.builder.note_page_folder(folder.clone(), false);
    }
    for chapter in books.iter().flat_map(|book| &book.chapters) {
        let folder = files::folder_of(&root.join(&chapter.page)).to_owned();
        collection.builder.note_page_folder(folder, chapter.problem.is_some());
    }
    for book in &books {
        entries::add_book(&mut collection, book)
            .map_err(|fault| fault.at(&root.join(&book.folder)))?;
    }
    Ok(collection)
}
