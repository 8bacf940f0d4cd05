//! Tests of the readers on real output: the fixtures of each format, and the installed rustdoc's.

mod formats;
mod json;
pub(crate) mod listing;
mod odd_pages;
mod relations;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::base::files;
use crate::formats::Input;
use crate::library::source::locate;
use crate::model::{Docs, Entry};

pub(crate) const AS_JSON: &[&str] = &["-Zunstable-options", "--output-format=json"];

pub(crate) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(name)
}

pub(crate) fn fixture_text(name: &str) -> String {
    files::read_text(&fixture(name), 1 << 20).unwrap()
}

/// Every file below a folder, by its path from there.
pub(crate) fn files_in(folder: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        match fs::read(entry.path()) {
            Ok(bytes) => found.push((name, bytes)),
            Err(_) => found.extend(
                files_in(&entry.path()).into_iter().map(|(path, bytes)| (name.join(path), bytes)),
            ),
        }
    }
    found.sort();
    found
}

pub(crate) fn write(path: &Path, content: impl AsRef<[u8]>) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

pub(crate) fn copy_fixture(name: &str, to: &Path) {
    for (path, bytes) in files_in(&fixture(name)) {
        write(&to.join(path), bytes);
    }
}

/// Runs `rustdoc` or `rustc` on one of the fixture crates.
pub(crate) fn compile(tool: &str, krate: &str, flags: &[&str], out: &Path) {
    let mut command = Command::new(tool);
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env("RUSTC_BOOTSTRAP", "1");
    command.args(["--edition=2021", "--cap-lints=allow", "--crate-type=lib"]).args(flags);
    command.arg(format!("tests/crates/{krate}.rs")).arg("--out-dir").arg(out);
    assert!(command.status().unwrap().success());
}

/// Reads the one bundle that a path leads to, without what its pages add.
pub(crate) fn read_path(path: &Path) -> Docs {
    let sources = locate(path, None, &|_| ()).unwrap();
    assert_eq!(sources.len(), 1, "{sources:?}");
    let source = &sources[0];
    let input = Input {
        unpack: &|_| unreachable!("rustdoc writes no archives"),
        path: source.path(),
        format: source.format(),
        known_as: source.path(),
        packages: &source.packages(),
        documented: &[],
        clippy: None,
    };
    super::read_index(&input, &|_| ()).unwrap().finish()
}

fn item<'a>(docs: &'a Docs, title: &str) -> &'a Entry {
    let found = docs.items.iter().find(|item| listing::title(docs, item) == title);
    found.unwrap_or_else(|| panic!("no {title}"))
}
