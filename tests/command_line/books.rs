//! A toolchain's books, and the lints of its Clippy.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::{User, assert_has, err, json, out, testing};

const TOOLCHAIN: &str = "rustup/toolchains/stable-host";

/// Gives the folder of its docs.
fn install(user: &User, sysroot: &str) -> PathBuf {
    let docs = user.path(sysroot).join("share/doc/rust/html");
    testing::toolchain_docs(&docs);
    fs::create_dir_all(user.path("rustup")).unwrap();
    fs::write(user.path("rustup/settings.toml"), "default_toolchain = 'stable-host'").unwrap();
    dunce::canonicalize(docs).unwrap()
}

fn formats(user: &User) -> Vec<String> {
    let info = json(&user.run(&["info", "--json"]).success());
    let bundles = info["bundles"].as_array().unwrap().iter();
    bundles.map(|bundle| bundle["format"].as_str().unwrap().to_owned()).collect()
}

fn first(user: &User, arguments: &[&str]) -> Value {
    json(&user.run(&[&["search", "--json"], arguments].concat()))["others"][0].clone()
}

#[test]
fn the_books_come_with_std_and_can_be_switched_off() {
    let user = User::with_docs(&["aviary"]);
    let docs = install(&user, TOOLCHAIN);
    assert_eq!(formats(&user)[1..], ["the toolchain's books"]);
    let hit = first(&user, &["E0310"]);
    assert_eq!([&hit["guide"], &hit["kind"], &hit["language"]], ["Pantry errors", "error", "rust"]);
    assert_eq!(first(&user, &["juggle"])["guide"], Value::Null);
    assert_has(out(&user.run(&["show", "--id", hit["id"].as_str().unwrap()])), &["Thaw it."]);
    assert_has(out(&user.run(&["export", "--out", "pack"]).success()), &["of 1 bundle"]);

    let switch_off = |path: &Path| {
        let aviary = user.path("aviary");
        let saved = serde_json::json!({"version": 1, "bundles": [aviary], "switched_off": [path]});
        fs::write(user.path("ferrodex/library.json"), saved.to_string()).unwrap();
    };
    switch_off(&docs);
    assert_eq!(formats(&user).len(), 1);
    switch_off(&docs.join("cargo"));
    assert_eq!(formats(&user).len(), 2);
    assert_has(err(&user.run(&["search", "E0310"]).code(1)), &["cargo is switched off"]);
    user.run(&["add", docs.join("reference").to_str().unwrap()]).success();
    assert_eq!(formats(&user).len(), 3);
}

#[test]
fn a_second_toolchain_adds_no_second_books() {
    let user = User::with_docs(&[]);
    install(&user, TOOLCHAIN);
    let other = install(&user, "rustup/toolchains/beta-host");
    let added = user.run(&["add", other.to_str().unwrap()]).success();
    assert_eq!(out(&added).lines().count(), 1);
    assert_eq!(formats(&user).iter().filter(|format| format.contains("books")).count(), 1);
}

/// Stand-ins for Clippy's programs. The driver notes each run in the file `runs` beside it.
#[cfg(unix)]
fn install_clippy(user: &User, sysroot: &str, list: &str) -> PathBuf {
    use std::os::unix::fs::PermissionsExt;
    let folder = user.path(sysroot).join("bin");
    fs::create_dir_all(&folder).unwrap();
    for (name, script) in [
        ("clippy-driver", format!("echo run >>runs; echo '{list}'")),
        ("cargo-clippy", "echo '### What it does'; echo \"Explains $2.\"".to_owned()),
    ] {
        fs::write(folder.join(name), format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(folder.join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    folder.join("runs")
}

#[cfg(unix)]
const LINTS: &str = "
    clippy::cold-tea  deny   finds `tea` that has gone cold
    clippy::all    clippy::cold-tea
    clippy::style  clippy::cold-tea";

#[cfg(unix)]
#[test]
fn clippy_is_asked_once_for_its_lints_and_then_for_each_explanation() {
    let user = User::with_docs(&[]);
    install(&user, TOOLCHAIN);
    assert_eq!(first(&user, &["clippy::cold_tea"]), Value::Null);
    let runs = install_clippy(&user, TOOLCHAIN, LINTS);
    for query in ["clippy::cold_tea", "cold-tea", "#[allow(clippy::cold_tea)]"] {
        let hit = first(&user, &[query]);
        assert_eq!(hit["path"], "Clippy Lints › style");
        assert_eq!(hit["desc"], "Denied by default. Finds tea that has gone cold");
        assert_eq!(
            hit["url"],
            "https://rust-lang.github.io/rust-clippy/master/index.html#cold_tea"
        );
    }
    let shown = user.run(&["show", "cold_tea"]).success();
    assert_has(out(&shown), &["Denied by default", "What it does", "Explains cold_tea."]);
    assert_eq!(fs::read_to_string(runs).unwrap(), "run\n");
}

#[cfg(unix)]
#[test]
fn a_clippy_that_fails_is_a_warning() {
    let user = User::with_docs(&[]);
    install(&user, TOOLCHAIN);
    install_clippy(&user, TOOLCHAIN, "no such option");
    let run = user.run(&["search", "E0310"]).success();
    assert_has(
        err(&run),
        &["clippy-driver: printed no list of lints; Clippy's lints are left out"],
    );
}

#[cfg(unix)]
#[test]
fn the_programs_beside_docs_that_are_not_installed_are_never_run() {
    let user = User::with_docs(&[]);
    let docs = install(&user, "download");
    let runs = install_clippy(&user, "download", LINTS);
    assert_eq!(first(&user, &["E0310", "--docs", docs.to_str().unwrap()])["kind"], "error");
    assert!(!runs.exists());
}
