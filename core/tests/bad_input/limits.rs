//! Input past a limit is refused, and input just within one is read, under a cap on memory and
//! processor time that a runaway would break.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::process::Command;

use ferrodex_core::ErrorKind::TooLarge;
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::json;
use tempfile::tempdir;

use crate::targets::{self, table};
use crate::{assert_refused, load, rustdoc_json};

const CAPS: &str = "ulimit -v 1000000 && ulimit -t 20";
const IS_CAPPED: &str = "FERRODEX_TEST_IS_CAPPED";

/// Runs the current test again in a process of its own, since a cap holds for a whole process.
pub fn capped(test: fn(&Path)) {
    if std::env::var_os(IS_CAPPED).is_some() {
        return test(tempdir().unwrap().path());
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{CAPS} && exec \"$0\" --exact \"$1\"")]).env(IS_CAPPED, "1");
    // Each of glibc's arenas reserves 64 MB that it does not use.
    shell.env("MALLOC_ARENA_MAX", "1").arg(std::env::current_exe().unwrap());
    let output = shell.arg(std::thread::current().name().unwrap()).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && report.contains("1 passed"), "{}\n{report}", output.status);
}

/// An index of one function with the given column of signatures.
fn write_script(folder: &Path, name: &str, signatures: serde_json::Value) {
    let columns = json!({
        "n": [name], "t": "H", "q": [[0, "k"]], "i": "`", "p": [[5, "Jar", 0]], "f": signatures,
    });
    fs::write(folder.join("search-index.js"), json!([["k", columns]]).to_string()).unwrap();
}

/// A function `a` whose input nests `depth` types, in each of the three spellings in turn.
fn with_deep_type(folder: &Path, depth: usize, check: impl Fn(&Path, &str)) {
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(depth - 1), close.repeat(depth - 1))
    };
    write_script(folder, "a", format!("{{{{{}}}}}", nest("{b{", "b", "}}")).into());
    check(folder, "search-index.js");

    write_script(folder, "a", "deep".into());
    let script = fs::read_to_string(folder.join("search-index.js")).unwrap();
    fs::write(
        folder.join("search-index.js"),
        script.replace("\"deep\"", &format!("[[[{}]]]", nest("[1,[", "1", "]]"))),
    )
    .unwrap();
    check(folder, "search-index.js");

    let function = json!({"function": {
        "sig": {"inputs": [["x", "deep"]]}, "generics": {"params": [], "where_predicates": []},
    }});
    let document =
        rustdoc_json([("k".into(), json!({"module": {"items": [1]}})), ("a".into(), function)]);
    let open = r#"{"resolved_path":{"path":"Jar","args":
        {"angle_bracketed":{"constraints":[],"args":[{"type":"#;
    fs::write(
        folder.join("k.json"),
        document.replace("\"deep\"", &nest(open, r#"{"primitive":"u8"}"#, "}]}}}}")),
    )
    .unwrap();
    check(&folder.join("k.json"), "k.json");
}

#[test]
fn nesting() {
    capped(|folder| {
        for depth in [100, 255] {
            with_deep_type(folder, depth, |path, _| {
                assert_eq!(load(path).unwrap().item_count(), 2);
                targets::use_docs(path);
            });
        }
        for depth in [257, 100_000] {
            with_deep_type(folder, depth, |path, file| {
                assert_refused(path, TooLarge, file, "256 levels in a type")
            });
        }
    });
}

#[test]
fn sizes_of_names_and_signatures() {
    capped(|folder| {
        let cases = [
            ("a".repeat(20_000), "`".to_owned(), "bytes in a name"),
            ("a".to_owned(), format!("{{{{{}}}}}", "b".repeat(5000)), "types in a signature"),
            ("a".to_owned(), format!("{{{{{}}}}}", "b".repeat(5_000_000)), "types in a signature"),
            ("a".to_owned(), "{OOOOOOOo}".to_owned(), "type parameters"),
        ];
        for (name, signature, cause) in cases {
            write_script(folder, &name, signature.into());
            assert_refused(folder, TooLarge, "search-index.js", cause);
        }
    });
}

#[test]
fn a_count_in_a_file_allocates_nothing() {
    capped(|folder| {
        table::write(folder, ["k", "[0,3,0,0,0,0,0,0]", "", "", "", "", ""]);
        let root = folder.join("search.index/root.js");
        fs::write(&root, fs::read_to_string(&root).unwrap().replace("@@@@@@@a", "OOOOOOOo"))
            .unwrap();
        assert_refused(folder, TooLarge, "root.js", "8000000 items");
    });
}

#[test]
fn sizes_of_files() {
    capped(|folder| {
        for (name, limit) in [("k.json", "1024 MB"), ("search-index.js", "256 MB")] {
            let mut file = File::create(folder.join(name)).unwrap();
            file.write_all(b"var searchIndex").unwrap();
            file.set_len(5 << 30).unwrap();
            assert_refused(&folder.join(name), TooLarge, name, limit);
        }
    });
}

#[test]
fn reexports_that_multiply() {
    capped(|folder| {
        // Each of 60 modules re-exports the next one twice.
        let level = |at: usize| {
            let import = |name: &str| {
                (
                    String::new(),
                    json!({"use": {"source": "m", "name": name, "id": at + 3, "is_glob": false}}),
                )
            };
            [
                ("m".to_owned(), json!({"module": {"items": [at + 1, at + 2]}})),
                import("a"),
                import("b"),
            ]
        };
        fs::write(folder.join("k.json"), rustdoc_json((0..60).flat_map(|depth| level(depth * 3))))
            .unwrap();
        assert_refused(&folder.join("k.json"), TooLarge, "k.json", "re-exported copies");

        // One item with long docs, under 5000 names.
        let names = (0..5000).map(|at| {
            let import =
                json!({"source": "m", "name": format!("m{at}"), "id": 1, "is_glob": false});
            (String::new(), json!({"use": import}))
        });
        let root = json!({"module": {"items": Vec::from_iter(1..5002)}});
        let document = rustdoc_json(
            [("k".to_owned(), root), ("long".to_owned(), json!({"macro": ""}))]
                .into_iter()
                .chain(names),
        );
        let docs = format!("\"long\",\"docs\":\"{}\"", "a".repeat(1 << 20));
        fs::write(folder.join("k.json"), document.replace("\"long\"", &docs)).unwrap();
        assert_refused(&folder.join("k.json"), TooLarge, "k.json", "re-exported copies");

        let chain = (0..5000).map(|at| ("m".to_owned(), json!({"module": {"items": [at + 1]}})));
        fs::write(folder.join("k.json"), rustdoc_json(chain)).unwrap();
        assert_refused(&folder.join("k.json"), TooLarge, "k.json", "256 levels of modules");
    });
}

#[test]
fn bombs() {
    capped(|folder| {
        let gzip = |bytes: &[u8]| {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
            encoder.write_all(bytes).unwrap();
            encoder.finish().unwrap()
        };
        let spaces = gzip(&vec![b' '; 1 << 20]);
        fs::write(folder.join("k.json.gz"), spaces.repeat(200)).unwrap();
        assert_refused(&folder.join("k.json.gz"), TooLarge, "k.json.gz", "limit");

        let mut header = tar::Header::new_gnu();
        header.set_path("big").unwrap();
        header.set_size(4000 << 20);
        header.set_cksum();
        fs::write(folder.join("a.tar.gz"), [gzip(header.as_bytes()), spaces.repeat(4000)].concat())
            .unwrap();
        assert_refused(&folder.join("a.tar.gz"), TooLarge, "a.tar.gz", "limit");

        header.set_entry_type(tar::EntryType::GNULongName);
        header.set_cksum();
        fs::write(folder.join("a.tar.gz"), [gzip(header.as_bytes()), spaces.repeat(4000)].concat())
            .unwrap();
        assert_refused(
            &folder.join("a.tar.gz"),
            ferrodex_core::ErrorKind::Damaged,
            "a.tar.gz",
            "header is too long",
        );

        let mut zip = zip::ZipWriter::new(File::create(folder.join("a.zip")).unwrap());
        zip.start_file("0", zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(&vec![0; 8 << 20]).unwrap();
        for copy in 1..1000 {
            zip.shallow_copy_file("0", &copy.to_string()).unwrap();
        }
        zip.finish().unwrap();
        assert_refused(&folder.join("a.zip"), TooLarge, "a.zip", "limit");
    });
}
