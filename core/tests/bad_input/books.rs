//! Books that are damaged, or past a limit.

use std::fs;
use std::path::Path;

use ferrodex_core::preview::{Document, NoteKind, plain_text};
use ferrodex_core::{ErrorKind, Library, SearchOptions};
use tempfile::tempdir;

use crate::targets::copy_fixture;
use crate::{assert_refused, load};

/// A book of one chapter.
fn write_book(folder: &Path, content: &str) {
    let contents = "<ol class=\"chapter\"><li><a href=\"a.html\">A</a></ol>";
    fs::write(folder.join("index.html"), format!("<!-- generated using mdBook -->{contents}"))
        .unwrap();
    fs::write(folder.join("a.html"), format!("<main>{content}</main>")).unwrap();
}

#[test]
fn a_book_without_chapters_is_refused() {
    let folder = tempdir().unwrap();
    write_book(folder.path(), "");
    for (contents, cause) in [
        ("", "no table of contents"),
        ("<ol class=\"chapter\"><a href=\"../outside.html\">A</a></ol>", "no chapter is listed"),
    ] {
        fs::write(folder.path().join("toc.html"), contents).unwrap();
        assert_refused(folder.path(), ErrorKind::Damaged, "toc.html", cause);
    }
}

#[test]
fn a_damaged_book_or_chapter_leaves_the_others() {
    let folder = tempdir().unwrap();
    copy_fixture("../books/shelf", folder.path());
    fs::write(folder.path().join("cargo/toc.html"), "cut sh").unwrap();
    fs::remove_file(folder.path().join("error_codes/E0002.html")).unwrap();
    let bundle = load(folder.path()).unwrap();
    let [book, chapter] = bundle.warnings() else { panic!("{:?}", bundle.warnings()) };
    assert!(book.contains("toc.html: damaged") && book.ends_with("this book is left out"));
    assert!(chapter.contains("E0002.html: no such file") && chapter.ends_with("title alone"));

    let library = Library::new([bundle]);
    let hit = library.search("E0002", &SearchOptions::default()).best().unwrap();
    let note = Document::read(&hit, &library).notes.remove(0);
    assert_eq!(note.kind, NoteKind::Incomplete);
    assert!(plain_text(&note.text).contains("E0002.html: no such file"));
}

#[cfg(target_os = "linux")]
#[test]
fn too_many_sections_or_links_are_refused() {
    crate::limits::capped(|folder| {
        write_book(folder, &"<h2 id=\"a\">A</h2>".repeat(100_001));
        assert_refused(folder, ErrorKind::TooLarge, "", "100000 chapters and sections");
        let [terms, links] =
            ["<code>a</code>", "<a href=\"a.html\">b</a>"].map(|it| it.repeat(1500));
        let row = format!("<tr><td>{terms}<td>{links}");
        write_book(folder, &row);
        assert_refused(folder, ErrorKind::TooLarge, "", "2000000 anchors, links and terms");
    });
}

#[cfg(target_os = "linux")]
#[test]
fn markup_that_is_never_closed_takes_linear_time() {
    crate::limits::capped(|folder| {
        for tag in ["<li>", "<tr>", "<p>", "<h2 ", "<h2>", "<a href=\"", "<pre>", "<dt>", "<!--"] {
            write_book(folder, &tag.repeat(40_000));
            assert_eq!(load(folder).unwrap().item_count(), 2, "{tag}");
        }
    });
}
