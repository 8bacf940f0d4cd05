//! Reads the files of books: each one's table of contents, and then its pages side by side.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashSet;
use rayon::prelude::*;

use super::detect::{CONTENTS_PAGE, FRONT_PAGE};
use super::links;
use super::markup::findings::Findings;
use super::markup::outline::{Heading, Outline};
use super::markup::toc;
use crate::base::progress::{OnProgress, Progress};
use crate::base::{Error, Result, files, limits};
use crate::formats::fault::Fault;

pub(super) struct Book {
    /// The name of its folder among the toolchain's books. Empty for one that stands alone.
    pub folder: String,
    pub title: String,
    pub chapters: Vec<Chapter>,
}

pub(super) struct Chapter {
    pub depth: usize,
    pub title: String,
    /// From the bundle's root.
    pub page: String,
    /// What stands before the first heading.
    pub preamble: Findings,
    pub sections: Vec<(Heading, Findings)>,
    /// Why the page could not be read.
    pub problem: Option<Error>,
}

impl Book {
    /// The book in `folder`, which is `root` or lies in it, without the content of its chapters.
    pub fn open(root: &Path, folder: &Path) -> Result<Book> {
        let name = folder.strip_prefix(root).unwrap_or(Path::new("")).to_string_lossy();
        let mut book =
            Book { folder: name.into_owned(), title: String::new(), chapters: Vec::new() };
        let mut file = folder.join(CONTENTS_PAGE);
        if !file.exists() {
            file = folder.join(FRONT_PAGE);
        }
        let listed = toc::chapters(&files::read_text(&file, limits::CHAPTER_SIZE)?);
        let listed = listed.ok_or_else(|| Fault::damaged("no table of contents").at(&file))?;
        Fault::check_limit(listed.len(), limits::BOOK_ENTRIES, "chapters and sections")
            .map_err(|fault| fault.at(&file))?;
        let (front_page, mut seen) = (book.front_page(), HashSet::default());
        for toc::Chapter { depth, href, title } in listed {
            if let Some((page, _)) = links::relative(&front_page, &href)
                && seen.insert(page.clone())
            {
                let (preamble, sections) = Default::default();
                book.chapters.push(Chapter {
                    depth,
                    title,
                    page,
                    preamble,
                    sections,
                    problem: None,
                });
            }
        }
        let first = book.chapters.first();
        let first = first.ok_or_else(|| Fault::damaged("no chapter is listed").at(&file))?;
        // The front page may only redirect.
        let title = files::read_text(&root.join(&first.page), limits::CHAPTER_SIZE).ok();
        let title = title.and_then(|page| toc::title(&page));
        book.title = title.unwrap_or_else(|| files::lower_case_name(folder));
        Ok(book)
    }

    pub fn front_page(&self) -> String {
        let separator = if self.folder.is_empty() { "" } else { "/" };
        [&self.folder, separator, FRONT_PAGE].concat()
    }
}

/// Fills in the content of every chapter.
pub(super) fn read_chapters(root: &Path, books: &mut [Book], progress: OnProgress) -> Result<()> {
    let mut chapters: Vec<&mut Chapter> =
        books.iter_mut().flat_map(|it| &mut it.chapters).collect();
    let total = chapters.len() as u64;
    let [done, bytes, parts, referred] = [0; 4].map(AtomicUsize::new);
    let count = |counter: &AtomicUsize, more: usize, limit: usize, things: &str| {
        let all = counter.fetch_add(more, Ordering::Relaxed) + more;
        Fault::check_limit(all, limit, things).map_err(|fault| fault.at(root))
    };
    chapters.par_iter_mut().try_for_each(|chapter| {
        let done = done.fetch_add(1, Ordering::Relaxed) as u64;
        if done.is_multiple_of(64) {
            progress(Progress { stage: "Reading books", done, total });
        }
        let page = match files::read_text(&root.join(&chapter.page), limits::CHAPTER_SIZE) {
            Ok(page) => page,
            Err(problem) => {
                chapter.problem = Some(problem);
                return Ok(());
            }
        };
        count(&bytes, page.len(), limits::BOOKS_SIZE, "bytes in chapters")?;
        let outline = Outline::of(&page);
        count(&parts, outline.headings.len(), limits::BOOK_ENTRIES, "chapters and sections")?;
        chapter.preamble = Findings::of(outline.preamble());
        let bodies: Vec<Findings> =
            outline.headings.iter().map(|heading| Findings::of(outline.body(heading))).collect();
        let references = bodies.iter().chain([&chapter.preamble]).map(Findings::references).sum();
        count(&referred, references, limits::BOOK_REFERENCES, "anchors, links and terms")?;
        chapter.sections = outline.headings.into_iter().zip(bodies).collect();
        Ok(())
    })
}
