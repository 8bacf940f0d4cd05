//! `add`, `remove` and `export`, and which docs are used without `--docs`.

use std::fs;

use super::*;

fn crates_in_use(user: &User) -> Vec<String> {
    let info = json(&user.run(&["info", "--json"]).success());
    let names = info["bundles"].as_array().unwrap().iter().map(|it| &it["crates"][0]["name"]);
    names.map(|name| name.as_str().unwrap().to_owned()).collect()
}

#[test]
fn without_any_docs_the_message_says_how_to_get_some() {
    let run = User::with_docs(&[]).run(&["search", "push"]).code(2);
    assert_has(err(&run), &["rustup component add rust-docs", "cargo doc", "--docs"]);
}

#[test]
fn added_docs_are_searched_until_they_are_removed() {
    let user = User::with_docs(&["zoo", "aviary"]);
    assert_has(out(&user.run(&["add", "zoo", "aviary"]).success()), &["Added"]);
    assert_has(out(&user.run(&["add", "zoo/zoo/index.html"]).success()), &["Already"]);
    assert_eq!(crates_in_use(&user), ["zoo", "aviary"]);
    user.run(&["search", "juggle"]).success();
    user.run(&["remove", "zoo/zoo"]).success();
    user.run(&["search", "juggle"]).code(1);
    assert_has(err(&user.run(&["remove", "zoo"]).code(2)), &["zoo: not in the library"]);
    assert!(user.path("zoo/zoo/index.html").exists());
}

#[test]
fn docs_that_the_window_switched_off_are_named_where_they_are_missed() {
    let user = User::with_docs(&["zoo", "aviary"]);
    user.run(&["add", "zoo"]).success();
    let file = user.path("ferrodex/library.json");
    let mut library: Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
    library["switched_off"] = library["bundles"].clone();
    fs::write(file, library.to_string()).unwrap();
    assert_has(err(&user.run(&["search", "juggle"]).code(2)), &["zoo is switched off"]);

    user.run(&["add", "aviary"]).success();
    assert_has(err(&user.run(&["search", "juggle"]).code(1)), &["zoo is switched off"]);
    assert_has(err(&user.run(&["info"]).success()), &["zoo is switched off"]);
    user.run(&["search", "Parrot"]).success().stderr("");
    assert_has(out(&user.run(&["add", "zoo"]).success()), &["Switched on"]);
    user.run(&["search", "juggle"]).success();
}

#[test]
fn the_docs_option_leaves_the_library_alone() {
    let user = User::with_docs(&["zoo", "aviary"]);
    user.run(&["add", "aviary"]).success();
    user.run(&["search", "\"Parrot\"", "--docs", "zoo"]).code(1);
    assert_eq!(crates_in_use(&user), ["aviary"]);
}

#[test]
fn docs_that_are_gone_get_a_warning_and_can_still_be_removed() {
    let user = User::with_docs(&["zoo", "aviary"]);
    user.run(&["add", "zoo", "aviary"]).success();
    fs::remove_dir_all(user.path("zoo")).unwrap();
    assert_has(err(&user.run(&["search", "Parrot"]).success()), &["warning: ", "zoo"]);
    user.run(&["remove", "zoo"]).success();
    user.run(&["search", "Parrot"]).success().stderr("");
}

#[test]
fn the_toolchains_and_the_projects_docs_need_no_adding() {
    let user = User::with_docs(&[]);
    let std_docs = user.path("rustup/toolchains/stable-host/share/doc/rust/html");
    testing::document(&std_docs, "zoo");
    fs::create_dir(std_docs.join("std")).unwrap();
    fs::write(user.path("rustup/settings.toml"), "default_toolchain = 'stable-host'").unwrap();
    fs::write(user.path("Cargo.toml"), "[package]\nname = 'aviary'").unwrap();
    assert_eq!(crates_in_use(&user), ["zoo"]);
    testing::document(&user.path("target/doc"), "aviary");
    assert_eq!(crates_in_use(&user), ["zoo", "aviary"]);
}

#[test]
fn an_exported_index_answers_with_online_pages() {
    let user = User::with_docs(&["zoo"]);
    user.run(&["export", "--docs", "zoo", "--out", "pack"]).success();
    assert!(user.path("pack/search-index.js").is_file() && user.path("pack/search.desc").is_dir());
    let answer = json(&user.run(&["search", "juggle", "--json", "--docs", "pack"]).success());
    assert_eq!(answer["others"][0]["desc"], "Juggles some pebbles.");
    assert_has(answer["others"][0]["url"].as_str().unwrap(), &["https://docs.rs/zoo/"]);
    assert_has(
        out(&user.run(&["show", "juggle", "--docs", "pack"])),
        &["Juggles", "without their pages"],
    );
}

#[test]
fn an_archives_unpacked_copy_goes_with_the_last_of_its_docs() {
    let user = User::with_docs(&["zoo"]);
    let mut archive = zip::ZipWriter::new(std::fs::File::create(user.path("both.zip")).unwrap());
    user.run(&["export", "--docs=zoo", "--out=pack"]).success();
    for folder in ["one", "other"] {
        let options = zip::write::SimpleFileOptions::default();
        archive.start_file(format!("{folder}/search-index.js"), options).unwrap();
        let mut index = std::fs::File::open(user.path("pack/search-index.js")).unwrap();
        std::io::copy(&mut index, &mut archive).unwrap();
    }
    archive.finish().unwrap();
    user.run(&["add", "both.zip"]).success();
    for (docs, copies_left) in [("both.zip/one", 1), ("both.zip/other", 0)] {
        user.run(&["remove", docs]).success();
        assert_eq!(user.path("ferrodex/unpacked").read_dir().unwrap().count(), copies_left);
    }
    assert!(user.path("both.zip").is_file());
}
