//! Cut, corrupt, unknown and hostile files.

use std::fs;
use std::path::{Path, PathBuf};

use ferrodex_core::ErrorKind::{Damaged, NoDocs, Unsupported};
use ferrodex_core::{Hit, Library, SearchOptions};
use serde_json::json;
use tempfile::{TempDir, tempdir};

use crate::targets::{self, fixture, table};
use crate::{assert_refused, load, rustdoc_json};

/// A copy of a fixture, and the paths of its files from its root.
fn copy_of(name: &str) -> (TempDir, Vec<PathBuf>) {
    let copy = tempdir().unwrap();
    let files = targets::copy_fixture(name, copy.path());
    (copy, files)
}

fn best(path: &Path, query: &str) -> Hit {
    Library::new([load(path).unwrap()]).search(query, &SearchOptions::default()).tabs()[0]
        .hit(0)
        .unwrap()
}

/// Damage to descriptions is a warning, and any other an error. Either names the file.
fn assert_noticed(root: &Path, file: &Path) {
    let name = file.to_str().unwrap();
    if name.contains("desc") {
        assert!(
            load(root).unwrap().warnings().iter().any(|warning| warning.contains(name)),
            "{name}"
        );
        assert_eq!(best(root, "jar::open").description(), "");
    } else {
        assert_refused(root, Damaged, name, "damaged or half written");
    }
}

#[test]
fn a_cut_or_missing_file_is_named() {
    for name in ["html-1.63.0", "html-1.76.0", "html-1.90.0", "html-1.91.0", "html-1.96.0"] {
        let (copy, files) = copy_of(name);
        for file in &files {
            let (path, whole) =
                (copy.path().join(file), fs::read(fixture(name).join(file)).unwrap());
            for length in [0, 3, whole.len() / 3, whole.len() * 2 / 3] {
                fs::write(&path, &whole[..length]).unwrap();
                assert_noticed(copy.path(), file);
            }
            if !file.ends_with("search-index.js") {
                fs::remove_file(&path).unwrap();
                assert_noticed(copy.path(), file);
            }
            fs::write(&path, whole).unwrap();
        }
    }
}

#[test]
fn a_changed_letter_in_a_bucket_is_noticed() {
    for name in ["html-1.91.0", "html-1.96.0"] {
        for (column, word) in [("name", "smash"), ("desc", "Opens")] {
            let (copy, files) = copy_of(name);
            let file = files.iter().find(|file| file.parent().unwrap().ends_with(column)).unwrap();
            let path = copy.path().join(file);
            fs::write(&path, fs::read_to_string(&path).unwrap().replace(word, "xxxxx")).unwrap();
            assert_noticed(copy.path(), file);
        }
    }
}

#[test]
fn bad_json_is_told_from_other_json() {
    let folder = tempdir().unwrap();
    let whole = rustdoc_json([("k".into(), json!({"module": {"items": []}}))]);
    let packed = fs::read(fixture("json-57.json.gz")).unwrap();
    let cases = [
        (whole.as_bytes()[..whole.len() - 9].to_vec(), Damaged, "EOF"),
        (Vec::new(), Damaged, "EOF"),
        (packed[..packed.len() - 4].to_vec(), Damaged, "cannot unpack"),
        (whole.replace("\"items\":[]", "\"items\":7").into(), Damaged, "in `k`"),
        (whole.replace("\"root\":0", "\"root\":1").into(), Damaged, "root module is missing"),
        (whole.replace(":57", ":57.0").into(), Damaged, "floating point"),
        (br#"{"name": "a package"}"#.to_vec(), NoDocs, "not written by rustdoc"),
        (br#"{"crates": [], "format_version": 99}"#.to_vec(), Unsupported, "format version 99"),
    ];
    for (content, kind, cause) in cases {
        fs::write(folder.path().join("k.json"), content).unwrap();
        assert_refused(&folder.path().join("k.json"), kind, "k.json", cause);
    }
}

#[test]
fn a_newer_table_is_refused_rather_than_misread() {
    let folder = tempdir().unwrap();
    let write = |entry: &str| {
        table::write(
            folder.path(),
            ["k\nf", &format!("[0,3,0,0,0,0,0,0]\n{entry}"), "[3,\"\"]", "", "", "", ""],
        )
    };
    for entry in [
        "[0,7,1,0,0,0,0,0,0]",
        "[0,7,1,0,0]",
        "[0,30,1,0,0,0,0,0]",
        "[0,7,1,0,0,0,5,0]",
        "[0,7,1,0,0,0,0,0,\"a\",1]",
    ] {
        write(entry);
        assert_refused(folder.path(), Unsupported, "entry/000000000000.js", "update Ferrodex");
    }
    write("[0,29,1,0,0,0,0,0]");
    let hit = best(folder.path(), "f");
    assert_eq!((hit.kind().word(), &*hit.page()), ("derive", "k/macro.f.html"));
}

#[test]
fn names_cannot_steer_links_or_terminals() {
    let folder = tempdir().unwrap();
    let names = "../k\n../../a\\\u{1b}[2J\nbad\nweb";
    let entries = "[0,3,0,0,0,0,0,0]\n[0,2,1,0,0,0,0,0]\n[0,3,1,0,0,0,0,0,\"javascript:a()\"]\n\
                   [0,3,1,0,0,0,0,0,\"https://example.org/w\"]";
    table::write(
        folder.path(),
        [names, entries, "[3,\"/etc::..::\"]", "", "", "\n\u{1b}]0;a\u{7}<b>b</b>", ""],
    );
    targets::use_docs(folder.path());
    let hit = best(folder.path(), "mod:a");
    assert_eq!(hit.page().replace('\u{fffd}', "?"), "?etc/??/?/???k/??????a???2J/index.html");
    assert_eq!(hit.description(), "]0;ab");
    assert!(best(folder.path(), "bad").url().unwrap().starts_with("https://docs.rs/"));
    assert_eq!(best(folder.path(), "web").url(), Some("https://example.org/w/index.html"));
}

#[cfg(unix)]
#[test]
fn a_file_that_never_ends_is_not_read() {
    let folder = tempdir().unwrap();
    assert!(
        std::process::Command::new("mkfifo")
            .arg(folder.path().join("search-index.js"))
            .status()
            .unwrap()
            .success()
    );
    assert_refused(folder.path(), Damaged, "search-index.js", "not a regular file");
}
