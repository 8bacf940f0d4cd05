//! The glossary, against the toolchain's own std docs.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use crate::base::text::glossary;
use crate::library::{Library, Loader};
use crate::search::SearchOptions;

/// `None` where the docs are not installed, which CI does not accept.
static STD: LazyLock<Option<Library>> = LazyLock::new(|| {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    let docs = Path::new(str::from_utf8(&sysroot).unwrap().trim()).join("share/doc/rust/html");
    let loader = Loader::new();
    let sources = loader.locate(&docs).inspect_err(|error| {
        assert!(std::env::var_os("CI").is_none(), "{error}");
    });
    Some(Library::new(loader.load_all(&sources.ok()?[..1]).remove(0)))
});

#[test]
fn every_target_in_std_exists() {
    let Some(std) = &*STD else { return };
    let mut missing = Vec::new();
    for (_, name) in glossary::all() {
        assert!(name.targets().next().is_some() && !name.language.is_empty(), "{}", name.name);
        for target in name.targets().filter(|target| target.krate == "std") {
            if std.bundles()[0].index().counterpart(&target).is_none() {
                missing.push(format!("{}::{}", target.owner, target.name));
            }
        }
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn a_foreign_name_leads_unless_it_is_rusts_own() {
    let Some(std) = &*STD else { return };
    for (query, path, reason) in [
        ("os.path.join(a, b)", "std::path::Path::join", Some("like Python's os.path.join")),
        (
            "xs.findIndex(f)",
            "std::iter::Iterator::position",
            Some("like JavaScript's Array.findIndex"),
        ),
        ("std::vector<int>", "std::vec::Vec", Some("like C++'s std::vector")),
        ("unordered_map", "std::collections::HashMap", Some("like C++'s std::unordered_map")),
        ("What is Rust's equivalent of Go's defer?", "std::ops::Drop", Some("like Go's defer")),
        ("python append", "std::vec::Vec::push", Some("like Python's list.append")),
        ("append", "std::vec::Vec::append", None),
        ("std::string", "std::string", None),
    ] {
        let hit = std.search(query, &SearchOptions::default()).best().unwrap();
        assert_eq!((&*hit.full_path(), hit.reason()), (path, reason), "{query}");
    }
    let is_by_glossary = |query| {
        let answer = std.search(query, &SearchOptions::default());
        answer.tabs()[0].hits().any(|hit| hit.reason().is_some_and(|it| it.starts_with("like ")))
    };
    // The first is for a crate that is not loaded.
    for query in ["JSON.stringify", "\"dict\"", "fn:strip", "Vec::size"] {
        assert!(!is_by_glossary(query), "{query}");
    }
}
