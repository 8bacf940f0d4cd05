//! Every sort of path leads to the right docs.

use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::{TempDir, tempdir};
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use super::{Source, files, locate};
use crate::base::{ErrorKind, Result};
use crate::formats::rustdoc::tests::listing::everything;
use crate::formats::rustdoc::tests::{
    compile, copy_fixture, files_in, fixture, fixture_text, read_path, write,
};
use crate::library::{Library, Loader};

pub(super) const PACKAGE: &str = "[package]\nname = \"app\"\n";

pub(super) struct Disk {
    pub root: PathBuf,
    _folder: TempDir,
}

impl Disk {
    pub fn new() -> Self {
        let folder = tempdir().unwrap();
        Self { root: files::canonical(folder.path()).unwrap(), _folder: folder }
    }

    pub fn file(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        write(&self.root.join(path), content);
        self
    }

    pub fn docs(&self, path: &str) -> &Self {
        copy_fixture("html-1.95.0", &self.root.join(path));
        self.file(&format!("{path}/specimen/index.html"), "")
            .file(&format!("{path}/specimen/shelf/fn.seal.html"), "")
    }

    fn locate(&self, path: &str) -> Result<Vec<Source>> {
        locate(&self.root.join(path), Some(&self.root.join(".unpacked")), &|_| ())
    }

    /// Also checks that each source's own path leads to it.
    fn found(&self, path: &str) -> Vec<String> {
        let name = |source: Source| {
            let name = source
                .path()
                .strip_prefix(&self.root)
                .unwrap()
                .to_str()
                .unwrap()
                .replace('\\', "/");
            assert_eq!(self.locate(&name).unwrap()[0], source);
            name
        };
        self.locate(path).unwrap().into_iter().map(name).collect()
    }
}

#[test]
fn anything_in_or_around_a_bundle_leads_to_it() {
    let disk = Disk::new();
    disk.docs("app/target/doc").file("app/Cargo.toml", PACKAGE).file("app/src/lib.rs", "");
    let inside = [
        "specimen",
        "specimen/shelf",
        "specimen/shelf/fn.seal.html",
        "search.index",
        "search.index/name",
        "search.index/root.js",
    ];
    let around = ["", "app", "app/Cargo.toml", "app/src", "app/target", "app/src/../target/doc"]
        .map(String::from);
    for path in around.into_iter().chain(inside.map(|path| format!("app/target/doc/{path}"))) {
        assert_eq!(disk.found(&path), ["app/target/doc"], "{path}");
    }
}

#[test]
fn a_folder_gives_each_bundle_below_it() {
    let disk = Disk::new();
    let json = fixture_text("json-57.json.gz");
    disk.docs("a b#%é/doc")
        .docs("target/wasm32-unknown-unknown/doc")
        .docs(".hidden")
        .docs("node_modules/x");
    disk.file("specimen_0.3.0.json", &json).file("run/a.json", &json).file("run/b.json", &json);
    disk.file("package.json", "{}").file("site/search-index.js", "window.pages = []");
    assert_eq!(
        disk.found(""),
        ["specimen_0.3.0.json", "run", "a b#%é/doc", "target/wasm32-unknown-unknown/doc"]
    );
}

#[test]
fn a_toolchain_gives_its_html_docs_once() {
    let disk = Disk::new();
    disk.docs("share/doc/rust/html")
        .file("share/doc/rust/html/std/index.html", "")
        .file("lib/rustlib/components", "");
    disk.file("share/doc/rust/json/std.json", fixture_text("json-57.json.gz"));
    assert_eq!(disk.found(""), ["share/doc/rust/html"]);
    assert_eq!(disk.found("share/doc"), ["share/doc/rust/html"]);
    assert_eq!(disk.found("share/doc/rust/json"), ["share/doc/rust/json/std.json"]);
}

#[test]
fn a_debian_prefix_gives_the_standard_library_alone() {
    for package in ["rust-doc", "rust-web-doc"] {
        let docs = format!("share/doc/{package}/html");
        let disk = Disk::new();
        disk.docs(&docs).docs("share/doc/other").file("lib/rustlib/components", "");
        assert_eq!(disk.found(""), [docs]);
    }
}

#[cfg(unix)]
#[test]
fn links_neither_repeat_a_bundle_nor_widen_the_search() {
    let disk = Disk::new();
    disk.docs("start/docs").docs("elsewhere");
    for (link, target) in
        [("start/again", "docs"), ("start/loop", "loop"), ("start/up", ".."), ("start/here", ".")]
    {
        std::os::unix::fs::symlink(target, disk.root.join(link)).unwrap();
    }
    assert_eq!(disk.found("start"), ["start/docs"]);
    assert_eq!(disk.found("start/again"), ["start/docs"]);
}

#[test]
fn a_path_without_docs_gets_the_reason() {
    let disk = Disk::new();
    disk.file("app/Cargo.toml", PACKAGE).file("notes/a.txt", "").docs("deep/1/2/3/4/5/6/7");
    disk.file("docs.tar.xz", "")
        .file("future/crates.js", "")
        .file("future/static.files/main.js", "");
    let cases = [
        ("gone", ErrorKind::NotFound, "no such file"),
        ("notes", ErrorKind::NoDocs, "no Rust docs"),
        ("notes/a.txt", ErrorKind::NoDocs, "no Rust docs"),
        ("deep", ErrorKind::NoDocs, "no Rust docs"),
        ("app", ErrorKind::NoDocs, "run `cargo doc`"),
        ("future", ErrorKind::Unsupported, "newer Ferrodex"),
        ("docs.tar.xz", ErrorKind::Unsupported, "unpack it"),
    ];
    for (path, kind, cause) in cases {
        let error = disk.locate(path).unwrap_err();
        assert_eq!(
            (error.kind(), error.path(), error.cause().contains(cause)),
            (kind, &*disk.root.join(path), true),
            "{error}"
        );
    }
}

#[test]
fn the_stamp_follows_the_docs() {
    let disk = Disk::new();
    let source = disk.docs("docs").locate("docs").unwrap().remove(0);
    let first = source.stamp().unwrap();
    assert_eq!(source.stamp(), Ok(first));
    disk.file("docs/search.index/root.js", fixture_text("html-1.95.0/search.index/root.js") + "\n");
    assert_ne!(source.stamp().unwrap(), first);
    fs::remove_dir_all(disk.root.join("docs/search.index")).unwrap();
    assert_eq!(source.stamp().unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn links_work_in_a_folder_with_an_awkward_name() {
    let folder = tempdir().unwrap();
    let docs = folder.path().join("my docs #1 100% größe");
    compile("rustdoc", "specimen", &[], &docs);
    let library = Library::new(Loader::new().open(&docs).unwrap());
    let hit = library.search("jar::open", &Default::default()).tabs()[0].hit(0).unwrap();
    let url = url::Url::parse(hit.url().unwrap()).unwrap();
    assert!(url.to_file_path().unwrap().is_file());
    assert_eq!(url.fragment(), Some("method.open"));
}

fn entries(fixture_name: &str, prefix: &str) -> Vec<(String, Vec<u8>)> {
    let name = |path: PathBuf| format!("{prefix}{}", path.display()).replace('\\', "/");
    files_in(&fixture(fixture_name)).into_iter().map(|(path, bytes)| (name(path), bytes)).collect()
}

fn zip(entries: &[(String, Vec<u8>)], method: CompressionMethod) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// An entry whose content starts with `->` is a symbolic link, and with `=>` a hard one. Names are
/// written as they are, unchecked.
fn tar_gz(entries: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut tar = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for (name, bytes) in entries {
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        let link = bytes.strip_prefix(b"->").or(bytes.strip_prefix(b"=>"));
        if let Some(target) = link {
            header.set_entry_type(if bytes[0] == b'-' {
                tar::EntryType::Symlink
            } else {
                tar::EntryType::Link
            });
            header.set_link_name_literal(target).unwrap();
        }
        let content: &[u8] = if link.is_some() { &[] } else { bytes };
        header.set_size(content.len() as u64);
        header.set_cksum();
        tar.append(&header, content).unwrap();
    }
    tar.into_inner().unwrap().finish().unwrap()
}

#[test]
fn each_sort_of_archive_reads_as_what_it_holds() {
    let disk = Disk::new();
    let json = fixture_text("json-57.json.gz");
    // As on docs.rs, the docs of other targets lie inside those of the default one.
    let with_other_target =
        [entries("html-1.95.0", ""), entries("html-1.63.0", "i686-pc-windows-msvc/")].concat();
    let fork = ("__MACOSX/doc/search.index/._root.js".to_owned(), vec![0, 5, 22, 7]);
    let with_resource_forks = [entries("html-1.95.0", "doc/"), vec![fork]].concat();
    let zstd = ruzstd::encoding::compress_to_vec(
        json.as_bytes(),
        ruzstd::encoding::CompressionLevel::Fastest,
    );
    let cases = [
        ("deflate.zip", zip(&with_other_target, CompressionMethod::Deflated), "html-1.95.0"),
        ("BZIP2.ZIP", zip(&entries("html-1.90.0", ""), CompressionMethod::Bzip2), "html-1.90.0"),
        (
            "download",
            zip(&entries("html-1.90.0", "doc/"), CompressionMethod::Stored),
            "html-1.90.0",
        ),
        ("docs.tar.gz", tar_gz(&entries("html-1.96.0", "./target/doc/")), "html-1.96.0"),
        ("json.tgz", tar_gz(&[("specimen.json".into(), json.into())]), "json-57.json.gz"),
        ("padded.tgz", [tar_gz(&entries("html-1.96.0", "")), vec![0; 700]].concat(), "html-1.96.0"),
        ("finder.zip", zip(&with_resource_forks, CompressionMethod::Stored), "html-1.95.0"),
        (
            "parallel.json.zst",
            [&b"\x50\x2a\x4d\x18\x02\0\0\0ab"[..], &zstd].concat(),
            "json-57.json.gz",
        ),
        ("specimen_0.3.0_57.json.zst", zstd, "json-57.json.gz"),
    ];
    for (name, bytes, original) in cases {
        assert_eq!(disk.file(name, bytes).found(name), [name]);
        let docs = disk.locate(name).unwrap()[0].read(&|_| ()).unwrap();
        assert_eq!(everything(&docs), everything(&read_path(&fixture(original))), "{name}");
    }
}

#[test]
fn an_archive_is_unpacked_once_for_each_version_of_it() {
    let disk = Disk::new();
    let reports = AtomicUsize::new(0);
    let store = disk.root.join(".unpacked");
    disk.file(
        "two.tar.gz",
        tar_gz(&[entries("html-1.63.0", "a/"), entries("html-1.90.0", "b/")].concat()),
    );
    let count_reports = || {
        locate(&disk.root.join("two.tar.gz"), Some(&store), &|_| {
            _ = reports.fetch_add(1, Ordering::Relaxed)
        })
        .unwrap();
        reports.swap(0, Ordering::Relaxed)
    };
    assert_eq!([count_reports(), count_reports()], [3, 0]);
    assert_eq!(disk.found("two.tar.gz"), ["two.tar.gz/a", "two.tar.gz/b"]);

    let source = disk.locate("two.tar.gz/b").unwrap().remove(0);
    disk.file(
        "two.tar.gz",
        tar_gz(&[("b/search-index.js".into(), "var searchIndex = JSON.parse('[".into())]),
    );
    assert_eq!(
        source.read(&|_| ()).unwrap_err().path(),
        disk.root.join("two.tar.gz/b/search-index.js")
    );
    assert_eq!(store.read_dir().unwrap().count(), 1);

    fs::remove_file(disk.root.join("two.tar.gz")).unwrap();
    disk.file("downloads/one.tgz", tar_gz(&entries("html-1.63.0", "")));
    assert_eq!(disk.found("downloads"), ["downloads/one.tgz"]);
    assert_eq!(store.read_dir().unwrap().count(), 1);
}

#[test]
fn no_entry_leaves_the_unpacked_folder() {
    let disk = Disk::new();
    let with = |extra: &[(&str, &str)]| {
        let extra = extra.iter().map(|&(name, content)| (name.to_owned(), content.into()));
        entries("html-1.63.0", "").into_iter().chain(extra).collect::<Vec<_>>()
    };
    let absolute = disk.root.join("escaped");
    for name in
        ["../../escaped", "a/../../../escaped", "..\\..\\escaped", absolute.to_str().unwrap()]
    {
        disk.file("bad.zip", zip(&with(&[(name, "x")]), CompressionMethod::Stored));
        disk.file("bad.tar.gz", tar_gz(&with(&[(name, "x")])));
        for archive in ["bad.zip", "bad.tar.gz"] {
            assert!(
                disk.locate(archive).unwrap_err().cause().contains("leads out of the archive"),
                "{name}"
            );
        }
        assert_eq!(disk.root.join(".unpacked").read_dir().unwrap().count(), 0);
    }
    disk.file("link.tar.gz", tar_gz(&with(&[("out", "->../.."), ("out/escaped", "x")])));
    assert_eq!(disk.found("link.tar.gz"), ["link.tar.gz"]);
    assert!(!absolute.exists());

    disk.docs("private");
    let links = [
        ("a/search-index.js", "=>first/search-index.js"),
        ("b/search.index/root.js", "=>../../private/search.index/root.js"),
    ];
    let links = links.map(|(name, link)| (name.to_owned(), link.into()));
    let linked = [entries("html-1.63.0", "first/"), links.into()].concat();
    assert_eq!(
        disk.file("hard.tgz", tar_gz(&linked)).found("hard.tgz"),
        ["hard.tgz/a", "hard.tgz/first"]
    );
}

#[test]
fn a_cut_archive_is_refused_and_leaves_nothing() {
    let disk = Disk::new();
    let entries = entries("html-1.95.0", "");
    for (name, bytes) in
        [("cut.zip", zip(&entries, CompressionMethod::Deflated)), ("cut.tar.gz", tar_gz(&entries))]
    {
        for length in [5, bytes.len() / 2, bytes.len() - 3] {
            let error = disk.file(name, &bytes[..length]).locate(name).unwrap_err();
            assert_eq!(
                (error.kind(), error.path()),
                (ErrorKind::Damaged, &*disk.root.join(name)),
                "{error}"
            );
        }
    }
    assert_eq!(disk.root.join(".unpacked").read_dir().unwrap().count(), 0);
    let error = disk.file("downloads/cut.zip", "PK").locate("downloads").unwrap_err();
    assert_eq!(error.path(), disk.root.join("downloads/cut.zip"));
}

#[test]
fn cargos_build_folders_are_not_searched_in_either_layout() {
    let disk = Disk::new();
    disk.docs("site/build/doc").docs("target/debug/build/dep/out");
    disk.file("target/debug/.cargo-lock", "");
    assert_eq!(disk.found(""), ["site/build/doc"]);
}

#[test]
fn what_a_killed_process_has_half_unpacked_goes_but_not_what_a_living_one_is_unpacking() {
    let disk = Disk::new();
    let store = disk.root.join(".unpacked");
    let left = store.join("partial-left");
    std::fs::create_dir_all(left.join("zoo")).unwrap();
    let living = std::fs::File::create(disk.root.join(".unpacked.lock")).unwrap();
    living.lock_shared().unwrap();
    let start = || crate::Loader::new().unpack_folder(&store).locate(&disk.root.join("none"));
    start().unwrap_err();
    assert!(left.exists());
    // Wine reports an error, though it has unlocked the file.
    assert!(living.unlock().is_ok() || cfg!(windows));
    start().unwrap_err();
    assert!(!left.exists());
}
