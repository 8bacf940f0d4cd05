//! Docsets that are damaged, that lead outside, or that are past a limit.

use std::fs;
use std::path::{Path, PathBuf};

use ferrodex_core::preview::{Document, plain_text};
use ferrodex_core::{Bundle, ErrorKind, Hit, Library, Loader, SearchOptions};
use rusqlite::Connection;
use tempfile::tempdir;

use crate::targets::docset_files::{self, DATABASE, DOCUMENTS, PROPERTY_LIST};
use crate::{assert_refused, load};

const POUR: &str = "pour | Function | a.html#pour\n";
const PAGE: &str = "<h2 id=pour>pour</h2><p>Empties the jug.</p>";

fn jug(folder: &Path, more_rows: &str) -> PathBuf {
    docset_files::write(folder, "Jug", &[POUR, more_rows].concat(), &[("a.html", PAGE)])
}

fn read(bundle: &Bundle, name: &str) -> (Hit, Document) {
    let library = Library::new([bundle.clone()]);
    let hit = library.search(name, &SearchOptions::default()).best().expect(name);
    assert_eq!(hit.full_path(), name);
    let document = Document::read(&hit, &library);
    (hit, document)
}

#[track_caller]
fn assert_warnings(bundle: &Bundle, wanted: &[&str]) {
    let warnings = bundle.warnings();
    let has_all = warnings.iter().zip(wanted).all(|(warning, part)| warning.contains(part));
    assert!(has_all && warnings.len() == wanted.len(), "{warnings:#?}");
}

#[test]
fn a_damaged_database_is_refused_by_its_name() {
    let folder = tempdir().unwrap();
    let root = jug(folder.path(), "");
    let refused = |cause| assert_refused(&root, ErrorKind::Damaged, "docSet.dsidx", cause);
    let change = |sql| Connection::open(root.join(DATABASE)).unwrap().execute_batch(sql).unwrap();
    change("DELETE FROM searchIndex");
    refused("lists no entries");
    change("DROP TABLE searchIndex");
    refused("neither a table");
    change(
        "CREATE VIEW searchIndex AS WITH RECURSIVE endless(name, type, path) AS \
         (SELECT 'a', 'b', 'c' UNION ALL SELECT * FROM endless) SELECT * FROM endless",
    );
    refused("neither a table");
    fs::write(root.join(DATABASE), "no database at all".repeat(100)).unwrap();
    refused("not a database");
    fs::remove_file(root.join(DATABASE)).unwrap();
    refused("lacks its index");
}

#[test]
fn the_rows_before_a_damaged_part_are_kept() {
    let folder = tempdir().unwrap();
    let rows: String = (0..900).map(|n| format!("sip{n} | Function | a.html\n")).collect();
    let root = jug(folder.path(), &rows);
    let mut bytes = fs::read(root.join(DATABASE)).unwrap();
    let last_page = bytes.len() - 4096;
    bytes[last_page..].fill(0xee);
    fs::write(root.join(DATABASE), bytes).unwrap();
    let bundle = load(&root).unwrap();
    assert_warnings(&bundle, &["malformed; only the first"]);
    assert!((500..900).contains(&bundle.item_count()));
    assert_eq!(read(&bundle, "pour").0.description(), "Empties the jug.");
}

#[test]
fn a_damaged_property_list_costs_only_the_title() {
    let folder = tempdir().unwrap();
    let root = jug(folder.path(), "");
    let nested = format!("<plist>{}{}</plist>", "<array>".repeat(4000), "</array>".repeat(4000));
    for (content, cause) in [
        ("<plist><dict><key>", "no property list"),
        (&nested, "Info.plist: damaged"),
        (&" ".repeat(70_000), "limit of 65536 bytes"),
    ] {
        fs::write(root.join(PROPERTY_LIST), content).unwrap();
        fs::write(root.join("meta.json"), "{").unwrap();
        let bundle = load(&root).unwrap();
        assert_warnings(&bundle, &[cause, "meta.json: damaged"]);
        let (hit, _) = read(&bundle, "pour");
        assert_eq!((hit.language(), hit.other_language()), ("jug", Some("Jug")));
    }
}

#[test]
fn missing_pages_and_dead_anchors_are_named_and_their_entries_kept() {
    let folder = tempdir().unwrap();
    let rows = "spill | Function | b.html\nleak | Function | \nsip | Function | a.html#sip";
    let root = jug(folder.path(), rows);
    let bundle = load(&root).unwrap();
    assert_warnings(
        &bundle,
        &["missing for `spill` and 1 other entry", "lacks the anchor for `sip`;"],
    );
    for (name, note) in
        [("spill", "b.html: no such file"), ("leak", "has no page"), ("sip", "has no anchor #sip")]
    {
        let (hit, document) = read(&bundle, name);
        assert!(plain_text(&document.notes[0].text).contains(note), "{:?}", document.notes);
        assert_eq!(hit.url().is_some(), name == "sip");
        assert_eq!(document.blocks.len(), if name == "sip" { 2 } else { 0 });
    }

    fs::remove_dir_all(root.join(DOCUMENTS)).unwrap();
    assert_warnings(&load(&root).unwrap(), &["Documents: no such file"]);
    fs::write(root.join("Contents/Resources/tarix.tgz"), b"\x1f\x8b cut").unwrap();
    let bundle = load(&root).unwrap();
    assert_warnings(&bundle, &["tarix.tgz: cannot unpack"]);
    assert_eq!(bundle.item_count(), 4);
}

#[test]
fn no_path_leads_out_of_the_docset() {
    let folder = tempdir().unwrap();
    let secret = folder.path().join("secret.html");
    fs::write(&secret, "<p>The secret word.</p>").unwrap();
    let rows = format!(
        "up | Function | ../../../../secret.html\nescaped | Function | {}secret.html\n\
         whole | Function | {}\naddress | Function | file://{}",
        "%2E%2E%2F".repeat(4),
        secret.display(),
        secret.display(),
    );
    let bundle = load(&jug(folder.path(), &rows)).unwrap();
    assert_warnings(&bundle, &["the page is missing", "leads out of the docset for `up`"]);
    for name in ["up", "escaped", "whole", "address"] {
        let (hit, document) = read(&bundle, name);
        assert_eq!((hit.url(), hit.description(), document.blocks.len()), (None, "", 0), "{name}");
    }
}

#[cfg(unix)]
#[test]
fn no_symbolic_link_leads_out_of_the_docset() {
    use std::os::unix::fs::symlink;

    use ferrodex_core::preview::Content;

    let folder = tempdir().unwrap();
    let secret = folder.path().join("secret.html");
    fs::write(&secret, "<p>The secret word.</p>").unwrap();
    let root = jug(folder.path(), "linked | Function | b.html\nshown | Function | c.html");
    let pages = root.join(DOCUMENTS);
    symlink(&secret, pages.join("b.html")).unwrap();
    symlink(&secret, pages.join("b.png")).unwrap();
    fs::write(pages.join("c.html"), "<img src=b.png><img src=../../Info.plist><img src=a.html>")
        .unwrap();
    let bundle = load(&root).unwrap();
    assert_warnings(&bundle, &["b.html: leads out of the docset"]);
    let (hit, document) = read(&bundle, "linked");
    assert_eq!((hit.url(), document.blocks.len()), (None, 0));
    let [only] = &read(&bundle, "shown").1.blocks[..] else { panic!("not one picture") };
    assert!(matches!(&only.content, Content::Image(it) if it.file().unwrap().ends_with("a.html")));

    fs::rename(&pages, folder.path().join("pages")).unwrap();
    symlink(folder.path().join("pages"), &pages).unwrap();
    assert_warnings(&load(&root).unwrap(), &["Documents: leads out of the docset"]);
    fs::rename(root.join(DATABASE), folder.path().join("index")).unwrap();
    symlink(folder.path().join("index"), root.join(DATABASE)).unwrap();
    assert_refused(&root, ErrorKind::Damaged, "docSet.dsidx", "leads out");
}

#[test]
fn a_page_that_is_nested_too_deeply_is_read_up_to_there() {
    let folder = tempdir().unwrap();
    let page = format!("{PAGE}{}<p>The end.", "<div>".repeat(200_000));
    let root = docset_files::write(folder.path(), "Jug", POUR, &[("a.html", &page)]);
    let bundle = load(&root).unwrap();
    Loader::new().load_text(&bundle);
    let (_, document) = read(&bundle, "pour");
    assert!(plain_text(&document.notes[0].text).contains("too long"));
    assert_eq!(document.blocks.len(), 1);
}

#[test]
fn types_past_the_limit_become_one() {
    let folder = tempdir().unwrap();
    let rows: String = (0..600).map(|n| format!("sip{n} | Sort{n} | a.html\n")).collect();
    let library = Library::new([load(&jug(folder.path(), &rows)).unwrap()]);
    let groups = library.roots(&library.bundles()[0]);
    assert_eq!((groups.len(), groups[0].name()), (501, "Entries"));
    assert_eq!(library.children(&groups[0]).len(), 101);
}
