//! The forms in which a docset comes: its schemas, its paths and its packings.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use ferrodex_core::preview::{Content, Document};
use ferrodex_core::{Category, Format, Library, Loader, export};
use flate2::Compression;
use flate2::write::GzEncoder;
use rusqlite::Connection;
use tempfile::tempdir;

use super::docset_files::{self, DATABASE, DOCUMENTS};
use super::{first, library, snake};
use crate::{Workshop, ZOO};

const CORE_DATA: &str = "
    DROP TABLE searchIndex;
    CREATE TABLE ZTOKEN(Z_PK INTEGER PRIMARY KEY, ZTOKENNAME, ZTOKENTYPE, ZMETAINFORMATION);
    CREATE TABLE ZTOKENTYPE(Z_PK INTEGER PRIMARY KEY, ZTYPENAME);
    CREATE TABLE ZTOKENMETAINFORMATION(Z_PK INTEGER PRIMARY KEY, ZFILE, ZANCHOR, ZABSTRACT);
    CREATE TABLE ZFILEPATH(Z_PK INTEGER PRIMARY KEY, ZPATH);
    CREATE VIEW searchIndex AS SELECT 'wrong' AS name, '' AS type, '' AS path, '' AS fragment;
    INSERT INTO ZTOKEN VALUES (1, 'pour', 7, 3), (2, 'Jug', 8, 4);
    INSERT INTO ZTOKENTYPE VALUES (7, 'func'), (8, 'cl');
    INSERT INTO ZTOKENMETAINFORMATION VALUES (3, 5, 'p', NULL), (4, 5, NULL, 'Holds <tt>milk</tt>.');
    INSERT INTO ZFILEPATH VALUES (5, 'a.html');";

fn pack(root: &Path, archive: &Path) {
    let gzip = GzEncoder::new(File::create(archive).unwrap(), Compression::fast());
    let mut tar = tar::Builder::new(gzip);
    tar.append_dir_all(root.file_name().unwrap(), root).unwrap();
    tar.into_inner().unwrap().finish().unwrap();
}

fn all_files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        match path.is_dir() {
            true => files.extend(all_files(&path)),
            false => _ = files.insert(path.clone(), fs::read(path).unwrap()),
        }
    }
    files
}

#[test]
fn core_data_is_read_with_its_log_and_nothing_is_written() {
    let folder = tempdir().unwrap();
    let page = "<h1>Jug</h1><h2 id=p>pour</h2><p>Empties it.</p>";
    let root = docset_files::write(folder.path(), "Jug", "", &[("a.html", page)]);
    let writer = Connection::open(root.join(DATABASE)).unwrap();
    writer.pragma_update(None, "journal_mode", "wal").unwrap();
    writer.execute_batch(CORE_DATA).unwrap();
    let check = || {
        let before = all_files(&root);
        let library = library(&[&root]);
        let [pour, jug] = ["pour", "Jug"].map(|name| first(&library, name));
        assert_eq!((pour.label(), pour.description()), ("function", "Empties it."));
        assert_eq!((jug.label(), jug.description(), jug.anchor()), ("class", "Holds milk.", None));
        assert!(pour.url().unwrap().ends_with("/Documents/a.html#p"));
        assert_eq!(library.item_count(), 2);
        assert!(before == all_files(&root), "the docset was written to");
    };
    // While the writer is open, the tables are only in the log.
    check();
    drop(writer);
    check();
}

#[test]
fn every_form_of_path_and_anchor_leads_to_its_place() {
    let cases = [
        ("a.html#id", "<p id=id>", "a.html#id"),
        ("./a.html#old", "<p><A NAME='old'></A>", "a.html#old"),
        ("/A.HTML#x%20y", "<p id='x y'>", "a.html#x%20y"),
        ("a#a&b", "<p id='a&amp;b'>", "a.html#a&b"),
        (
            "a.html?v=1#//apple_ref/c/func/a b",
            "<p><a name='//apple_ref/c/func/a b'></a>",
            "a.html#//apple_ref/c/func/a%20b",
        ),
        (
            "a.html#//dash_ref_1/Func/a%2Bb/0",
            "<p><a name='//dash_ref_1/Func/a%2Bb/0'></a>",
            "a.html#//dash_ref_1/Func/a%2Bb/0",
        ),
        (
            "<dash_entry_name=x><dash_entry_language=c>a.html#t<dash_entry_z=%23>",
            "<p id=t>",
            "a.html#t",
        ),
    ];
    let (mut rows, mut page) = (String::new(), String::new());
    for (number, (path, start, _)) in cases.iter().enumerate() {
        rows += &format!("case{number} | Function | {path}\n");
        page += &format!("<h2>Next</h2>{start}This is case {number}.</p>");
    }
    rows += "odd | Function | b%20(1)!.html";
    let folder = tempdir().unwrap();
    let pages = [("a.html", &*page), ("b (1)!.html", "<p>An odd name.")];
    let library = library(&[&docset_files::write(folder.path(), "Jug", &rows, &pages)]);
    assert_eq!(library.bundles()[0].warnings(), [""; 0]);
    for (number, (path, _, address)) in cases.iter().enumerate() {
        let hit = first(&library, &format!("case{number}"));
        assert_eq!(hit.description(), format!("This is case {number}."), "{path}");
        let url = hit.url().unwrap().to_lowercase();
        assert!(url.ends_with(&format!("/documents/{}", address.to_lowercase())), "{url}");
        let document = Document::read(&hit, &library);
        assert_eq!((document.blocks.len(), document.notes.len()), (1, 0), "{path}");
    }
    assert_eq!(first(&library, "odd").description(), "An odd name.");
}

#[test]
fn an_entry_may_be_online_only_and_have_another_name() {
    let rows = "far | Function | <dash_entry_originalName=hills.far><dash_entry_menuDescription=Over%20there>https://example.org/a#far\n\
                far | Function | https://example.org/b\ngone | Function | gone.html#x";
    let folder = tempdir().unwrap();
    let root = docset_files::write(folder.path(), "Jug", rows, &[]);
    docset_files::write_property_list(
        &root,
        &[("DashDocSetFallbackURL", "https://example.org/v1")],
    );
    let library = library(&[&root]);
    assert_eq!(crate::hits(&library, "\"far\"").len(), 2);
    let far = first(&library, "hills.far");
    assert_eq!((far.url(), far.description()), (Some("https://example.org/a#far"), "Over there"));
    assert_eq!(library.get(&far.id()).unwrap().url(), far.url());
    let Content::Paragraph(text) = &Document::read(&far, &library).blocks[0].content else {
        panic!("no paragraph");
    };
    assert_eq!(text[1].link.as_ref().map(|link| link.url()), far.url());
    assert_eq!(first(&library, "gone").url(), Some("https://example.org/v1/gone.html#x"));
}

#[test]
fn it_is_found_from_within_in_an_archive_and_among_others() {
    let (folder, store) = (tempdir().unwrap(), tempdir().unwrap());
    let root = snake(&folder.path().join("several"));
    docset_files::write(&folder.path().join("several/more"), "Jug", "pour | func | a.html", &[]);
    let loader = Loader::new().unpack_folder(store.path());
    let sources = loader.locate(&root).unwrap();
    assert_eq!(sources[0].format(), Format::Docset);
    for inner in ["Contents", DATABASE, &format!("{DOCUMENTS}/lib")] {
        assert_eq!(loader.locate(&root.join(inner)).unwrap(), sources, "{inner}");
    }
    assert_eq!(loader.locate(&folder.path().join("several")).unwrap().len(), 2);

    pack(&root, &folder.path().join("Snake.tgz"));
    let library = Library::new(loader.open(folder.path().join("Snake.tgz")).unwrap());
    assert_eq!(first(&library, "Otter.dive").description(), "Goes under.");
}

#[test]
fn tarix_is_unpacked_outside_the_docset_and_again_once_that_is_gone() {
    let (folder, home) = (tempdir().unwrap(), tempdir().unwrap());
    let (root, store) = (snake(folder.path()), home.path().join("unpacked"));
    pack(&root, &folder.path().join("all.tgz"));
    fs::remove_dir_all(root.join(DOCUMENTS)).unwrap();
    fs::rename(folder.path().join("all.tgz"), root.join("Contents/Resources/tarix.tgz")).unwrap();
    let before = all_files(&root);
    let loader = Loader::new().unpack_folder(&store).cache_folder(home.path().join("cache"));
    for _ in 0..2 {
        let library = Library::new(loader.open(&root).unwrap());
        let document = Document::read(&first(&library, "Otter.dive"), &library);
        assert_eq!((document.blocks.len(), document.notes.len()), (2, 0));
        fs::remove_dir_all(&store).unwrap();
    }
    assert!(before == all_files(&root), "the docset was written to");
}

#[test]
fn zeals_notes_give_the_title_the_version_and_more_keywords() {
    let folder = tempdir().unwrap();
    let root = snake(folder.path());
    let notes = r#"{"title": "Snake 3", "version": "3.1", "extra": {"keywords": ["hiss"]}}"#;
    fs::write(root.join("meta.json"), notes).unwrap();
    let hit = first(&library(&[&root]), "hiss:Otter");
    assert_eq!((hit.language(), hit.other_language()), ("snake", Some("Snake 3")));
    assert_eq!(
        (hit.crate_version(), hit.category(), hit.guide()),
        (Some("3.1"), Category::Type, None)
    );
}

#[test]
fn a_docset_of_rust_is_no_bundle_of_rust_items_and_is_not_exported() {
    let workshop = Workshop::new();
    let zoo = workshop.document("doc", "zoo", "1.0.0", ZOO);
    let rows = "zoo::animals::Otter | Struct | a.html";
    let root = docset_files::write(&workshop.path("sets"), "Rust", rows, &[("a.html", "")]);
    let library = library(&[&root, &zoo]);
    let found = crate::hits(&library, "rust:zoo::animals::Otter");
    assert_eq!([found[0].language(), found[1].language()], ["rust", "rust_docset"]);
    assert_eq!((found[1].use_path(), found[0].version_label()), (None, None));

    let sources: Vec<_> = library.bundles().iter().map(|bundle| bundle.source().clone()).collect();
    export(&sources, &workshop.path("pack")).unwrap();
    let error = export(&sources[..1], &workshop.path("pack")).unwrap_err();
    assert!(error.cause().ends_with("this is a Dash docset"));
}
