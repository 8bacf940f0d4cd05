//! Paths that hold no docs, damaged docs, and docs that try to drive the terminal.

use std::fs;

use super::*;

fn with_damaged_zoo() -> User {
    let user = User::with_docs(&["zoo", "aviary"]);
    user.run(&["add", "aviary"]).success();
    let root = user.path("zoo/search.index/root.js");
    fs::write(&root, &fs::read(&root).unwrap()[..200]).unwrap();
    user
}

#[test]
fn every_command_names_the_file_and_the_cause() {
    let user = with_damaged_zoo();
    fs::create_dir(user.path("empty")).unwrap();
    for (path, wanted) in
        [("absent", "absent: no such"), ("empty", "empty: "), ("zoo", "root.js: ")]
    {
        for line in [
            "search a --docs",
            "search --batch --docs",
            "show a --docs",
            "info --docs",
            "export --out pack --docs",
            "add",
        ] {
            let arguments: Vec<&str> = line.split(' ').chain([path]).collect();
            assert_has(err(&user.run(&arguments).code(2).stdout("")), &["error: ", wanted]);
        }
    }
    assert_eq!(
        json(&user.run(&["info", "--json"]).success())["bundles"].as_array().unwrap().len(),
        1
    );
}

#[test]
fn a_mistyped_command_opens_no_window() {
    let run = User::with_docs(&[]).run(&["serch", "push"]).code(2);
    assert_has(err(&run), &["serch: no such command"]);
}

#[test]
fn good_docs_still_answer_beside_damaged_ones() {
    let run = with_damaged_zoo().run(&["search", "Parrot", "--docs=zoo", "--docs=aviary"]).code(2);
    assert_has(out(&run), &["aviary::Parrot"]);
    assert_has(err(&run), &["root.js"]);
}

#[test]
fn a_damaged_library_is_set_aside_and_reported() {
    let user = User::with_docs(&["zoo"]);
    fs::create_dir(user.path("ferrodex")).unwrap();
    fs::write(user.path("ferrodex/library.json"), "{ half").unwrap();
    assert_has(err(&user.run(&["add", "zoo"]).success()), &["library.json", "set aside"]);
}

#[test]
fn a_library_from_a_newer_ferrodex_is_reported_and_left_alone() {
    let user = User::with_docs(&["zoo"]);
    testing::document(&user.path("target/doc"), "aviary");
    fs::write(user.path("Cargo.toml"), "[package]\nname = 'aviary'").unwrap();
    fs::create_dir(user.path("ferrodex")).unwrap();
    let newer = r#"{"version": 2, "shelves": []}"#;
    fs::write(user.path("ferrodex/library.json"), newer).unwrap();
    let wanted = ["library.json", "newer Ferrodex"];
    assert_has(err(&user.run(&["search", "Parrot"]).success()), &wanted);
    assert_has(err(&user.run(&["add", "zoo"]).code(2).stdout("")), &wanted);
    assert_has(err(&user.run(&["remove", "zoo"]).code(2)), &wanted);
    assert_eq!(fs::read_to_string(user.path("ferrodex/library.json")).unwrap(), newer);
}

#[test]
fn escapes_in_docs_queries_and_paths_do_not_reach_the_terminal() {
    let user = User::with_docs(&["aviary"]);
    for arguments in [
        &["search", "mimic", "--docs=aviary"][..],
        &["search", "mimic", "--json", "--docs=aviary"],
        &["show", "mimic", "--docs=aviary"],
        &["search", "a\x1b[2J", "--docs=aviary"],
        &["info", "--docs=a\x1b[2J"],
        &["info", "--docs=a\u{202e}\u{9b}[2J"],
        &["search", "a\u{202e}\u{9b}[2J", "--json", "--docs=aviary"],
    ] {
        // With colour on, nothing after us strips escapes.
        let run = user.command(arguments).env("CLICOLOR_FORCE", "1").assert();
        let printed = format!("{}{}", out(&run), err(&run));
        assert_has(&printed, &["[2J"]);
        for escape in ["\x1b[2J", "\x1b]", "\x07", "\u{9b}", "\u{202e}"] {
            assert!(!printed.contains(escape), "{arguments:?}: {printed:?}");
        }
    }
}
