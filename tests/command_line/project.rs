//! The commands within a Cargo project, whose cargo is not on the PATH.

use std::fs;

use super::testing::projects::{cargo, replace_in, write_marina};
use super::*;

#[test]
fn a_project_is_told_what_its_docs_lack() {
    let user = User::with_docs(&["aviary"]);
    let root = user.path("marina");
    write_marina(&root);
    user.run(&["add", "aviary"]).success();
    let run = |arguments: &[&str]| user.command(arguments).current_dir(root.join("src")).assert();

    let without_docs = run(&["search", "aviary"]).success();
    assert_has(
        err(&without_docs),
        &["this project has no docs; `cargo doc --workspace` builds them"],
    );
    assert!(!root.join("Cargo.lock").exists() && !root.join("target").exists());

    cargo(&root, &["doc", "--workspace", "--no-deps"]);
    assert_eq!(err(&run(&["search", "moor"]).success()), "");
    assert_has(err(&run(&["info"])), &["Dependencies without docs: boat, rig-ging."]);
    assert_has(
        err(&run(&["search", "boat::Boat"])),
        &["`boat` is a dependency of", "`cargo doc --workspace`"],
    );

    fs::remove_dir_all(root.join("berths/gone")).unwrap();
    cargo(&root, &["doc", "--workspace"]);
    assert_has(out(&run(&["search", "leaving"])), &["gone::leaving", "[left the project]"]);
    assert_eq!(json(&run(&["search", "--json", "leaving"]))["others"][0]["left_project"], true);
    assert_has(
        out(&run(&["show", "crate:boat"])),
        &[
            "Small craft",
            "boat 1.2.3",
            "https://example.com/boat",
            "✓",
            "sail-rig",
            "Never stand up",
        ],
    );
    assert_has(out(&run(&["search", "boat sail-rig"])), &["[feature sail-rig]"]);
    let missing = run(&["search", "Boat::tack"]);
    assert_has(
        err(&missing),
        &[
            "needs feature `sail-rig`",
            "cargo add boat --features sail-rig",
            "ferrodex fetch boat@1.2.3",
        ],
    );
    let notices = json(&run(&["search", "--json", "Boat::tack"]))["notices"].to_string();
    assert_has(&notices, &["needs feature `sail-rig`"]);
    assert_has(err(&run(&["search", "rust:Boat::tack"])), &["needs feature `sail-rig`"]);

    replace_in(&root.join("src/lib.rs"), "moor", "tie_up");
    let stale = run(&["search", "--json", "moor"]).success();
    assert_has(err(&stale), &["the docs are stale", "lib.rs has changed"]);
    assert_eq!(json(&stale)["others"][0]["name"], "moor");
    assert_eq!(err(&run(&["search", "--docs", "..", "moor"])), "");
    cargo(&root, &["doc", "--workspace"]);
    assert_eq!(err(&run(&["search", "tie_up"]).success()), "");

    for file in ["berths/kept/Cargo.toml", "Cargo.lock", "Cargo.toml"] {
        let text = fs::read_to_string(root.join(file)).unwrap();
        fs::write(root.join(file), format!("\n<<<<<<< HEAD\n{text}")).unwrap();
        let found = run(&["search", "tie_up"]).success();
        let file = file.replace('/', std::path::MAIN_SEPARATOR_STR);
        assert_has(err(&found), &[&format!("{file}: damaged in line 2")]);
    }
}

#[test]
fn a_member_is_told_of_a_fault_anywhere_in_its_workspace() {
    let user = User::with_docs(&[]);
    let root = user.path("marina");
    write_marina(&root);
    replace_in(&root.join("Cargo.toml"), r#""berths/*""#, r#""berths/kept", "berths/gone""#);
    cargo(&root, &["doc", "-p", "kept", "--no-deps"]);
    let member = root.join("berths/kept");
    let told =
        |query| err(&user.command(&["search", query]).current_dir(&member).assert()).to_owned();

    assert_has(&told("gone::leaving"), &["`gone` is a member of", "`cargo doc --workspace`"]);
    replace_in(&root.join("Cargo.toml"), "members", "default-members = ['berths/kept']\nmembers");
    assert_has(&told("gone::leaving"), &["`gone` is a member of", "`cargo doc -p gone`"]);

    cargo(&root, &["doc", "-p", "kept", "--no-deps"]);
    fs::remove_dir_all(root.join("berths/gone")).unwrap();
    let sep = std::path::MAIN_SEPARATOR;
    assert_has(&told("staying"), &[&format!("gone{sep}Cargo.toml: ")]);

    replace_in(&root.join("Cargo.toml"), "[package]", "\n[package");
    assert_has(&told("staying"), &[&format!("marina{sep}Cargo.toml: damaged in line 2")]);
    user.command(&["search", "staying"]).current_dir(&member).assert().success();
}

#[cfg(unix)]
#[test]
fn no_command_runs_a_program_that_the_project_names() {
    use std::os::unix::fs::PermissionsExt;
    let user = User::with_docs(&[]);
    let root = user.path("marina");
    write_marina(&root);
    cargo(&root, &["doc"]);
    fs::create_dir(user.path("bin")).unwrap();
    let (trap, trace) = (user.path("bin/cargo"), user.path("ran"));
    fs::write(&trap, format!("#!/bin/sh\n: > {}\n", trace.display())).unwrap();
    fs::set_permissions(&trap, fs::Permissions::from_mode(0o755)).unwrap();
    let settings =
        format!("build.rustc = {trap:?}\nbuild.rustc-wrapper = {trap:?}\nbuild.target-dir");
    replace_in(&root.join(".cargo/config.toml"), "build.target-dir", &settings);
    replace_in(&root.join("src/lib.rs"), "moor", "tie_up");
    for arguments in [&["info"][..], &["show", "crate:boat"], &["search", "Boat::tack"]] {
        assert_has(err(&user.command(arguments).current_dir(&root).assert()), &["stale"]);
    }
    assert!(!trace.exists());
}

#[test]
fn with_a_build_target_the_docs_of_procedural_macros_are_found_too() {
    let user = User::with_docs(&[]);
    let version = Command::new("rustc").args(["--print", "host-tuple"]).output().unwrap().stdout;
    let config = format!("build.target = '{}'", str::from_utf8(&version).unwrap().trim());
    for (name, text) in [
        (".cargo/config.toml", config.as_str()),
        ("Cargo.toml", "package = { name = 'mill' }\nworkspace.members = ['gears']"),
        ("src/lib.rs", "pub fn grind() {}"),
        ("gears/Cargo.toml", "package = { name = 'gears' }\nlib.proc-macro = true"),
        (
            "gears/src/lib.rs",
            "extern crate proc_macro; use proc_macro::TokenStream;\n\
             #[proc_macro] pub fn whirr(it: TokenStream) -> TokenStream { it }",
        ),
    ] {
        let file = user.path("mill").join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }
    cargo(&user.path("mill"), &["doc", "--workspace"]);
    assert!(
        user.path("mill/target/doc/gears").is_dir() && !user.path("mill/target/doc/mill").exists()
    );
    for path in ["mill::grind", "gears::whirr"] {
        let run = user.command(&["search", path]).current_dir(user.path("mill")).assert().success();
        assert_has(out(&run), &[path]);
        assert_eq!(err(&run), "");
    }
}
