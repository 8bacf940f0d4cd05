//! Adding docs, switching them, and the library following the disk.

use std::fs;

use super::command::Command::*;
use super::*;
use crate::store::SavedLibrary;

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Window {
    fn drop_paths(&mut self, paths: &[&Path]) {
        let dropped = paths.iter().map(|path| Arc::new(Dropped(path.to_path_buf())) as _);
        self.harness.input_mut().dropped_files.extend(dropped);
        self.settle();
    }

    fn crates_with_hits(&self) -> Vec<String> {
        let name = |row: &String| row.split([' ', ':']).nth(1).unwrap().to_owned();
        let mut crates: Vec<_> = self.rows().iter().map(name).collect();
        crates.sort();
        crates
    }
}

#[test]
fn docs_arrive_by_drop_dialog_and_typed_path_and_each_once() {
    let world = World::new();
    let [a, b, c, d] = ["a", "b", "c", "d"].map(|name| world.tiny(name, "walk"));
    let mut window = world.open(&[]);
    assert!(window.shows("rustup component add rust-docs"));
    window.type_text("walk");
    window.drop_paths(&[&a, &b.join("b").join("fn.walk.html"), &a]);
    assert_eq!(window.crates_with_hits(), ["a", "b"]);

    world.outside().picked = Some(vec![c]);
    window.run(AddFolders);
    assert_eq!(window.crates_with_hits(), ["a", "b", "c"]);

    world.outside().picked = None;
    window.run(AddFolders);
    assert!(window.shows("has no file dialog"));
    window.send([typed(d.to_str().unwrap()), shortcut(Open)]);
    assert_eq!(window.crates_with_hits(), ["a", "b", "c", "d"]);
    assert_eq!(window.texts(Some(Role::CheckBox)).len(), 4);
    assert!(window.shows("a 1.0.0, 2 items"));
}

#[test]
fn bad_docs_are_named_and_the_others_keep_working() {
    let world = World::new();
    let (empty, damaged) = (world.root.join("empty"), world.tiny("damaged", "walk"));
    fs::create_dir(&empty).unwrap();
    fs::write(damaged.join("search.index").join("root.js"), "rr_('{\"cut").unwrap();
    let mut window = world.open(&[&world.tiny("good", "walk")]);
    window.type_text("walk");
    window.drop_paths(&[&empty, &damaged]);
    assert!(window.shows("empty: ") && window.shows("root.js: "));
    assert!(window.shows("damaged, Cannot be read"));
    assert_eq!(window.crates_with_hits(), ["good"]);
}

#[test]
fn switches_and_sets_survive_a_restart() {
    let world = World::new();
    let [a, b] = ["a", "b"].map(|name| world.tiny(name, "walk"));
    world.outside().found = vec![DocsLocation { docs: a, project: None }];
    let mut window = world.open(&[&b]);
    for (only, name) in [("a 1.0.0", "First"), ("b", "Second")] {
        window.choose_from_menu_of(only, "Search only these docs");
        window.click("Save the ticked docs as a set");
        window.send([typed(name), shortcut(Open)]);
    }
    drop(window);

    let mut window = world.open(&[]);
    window.type_text("walk");
    assert_eq!(window.crates_with_hits(), ["b"]);
    window.click("First");
    assert_eq!(window.crates_with_hits(), ["a"]);
    window.run(NextSet);
    assert_eq!(window.crates_with_hits(), ["b"]);
    for expected in [&["a", "b"][..], &["a"], &["b"]] {
        window.run(NextSet);
        assert_eq!(window.crates_with_hits(), expected);
    }
    window.click("b 1.0.0");
    window.click("Switch all on");
    assert_eq!(window.crates_with_hits(), ["a", "b"]);
    window.choose_from_menu_of("b 1.0.0", "Remove from the library");
    assert_eq!(window.crates_with_hits(), ["a"]);
    window.choose_from_menu_of("First", "Delete this set");
    assert!(!window.shows("First"));
}

#[test]
fn docs_of_one_name_are_told_apart_by_their_folders() {
    let world = World::new();
    let [old, new] = ["old/doc", "new/doc"].map(|at| world.docs(at, "a", "1.0.0", "pub fn f() {}"));
    let mut window = world.open(&[&old, &new]);
    assert!(window.shows("a 1.0.0 (old), ") && window.shows("a 1.0.0 (new), "));
    window.choose_from_menu_of("a 1.0.0 (old)", "Remove from the library");
    assert!(window.shows("a 1.0.0, "));
}

#[test]
fn the_library_works_from_the_keyboard() {
    let world = World::new();
    let mut window = world.open(&[&world.tiny("a", "walk")]);
    window.run(MoveFocus);
    window.send([key(Modifiers::NONE, Key::Space), typed(" ")]);
    assert!(window.shows("Switched off"));
    window.type_text("walk");
    assert_eq!(window.query(), "walk");
}

#[test]
fn rewritten_docs_reload_and_the_old_index_serves_until_then() {
    let world = World::new();
    let docs = world.tiny("a", "walk_old");
    let mut window = world.open(&[&docs]);
    window.type_text("walk");
    fs::write(docs.join("search.index").join("root.js"), "rr_('{\"half").unwrap();
    window.wait_for("Damaged · using the last index");
    assert_eq!(window.rows(), ["function a::walk_old"]);

    fs::remove_dir_all(&docs).unwrap();
    window.wait_for("Not found · using the last index");
    for function in ["walk_new", "walk_newer"] {
        world.tiny("a", function);
        window.until(|window| window.rows() == [format!("function a::{function}")]);
    }
    assert!(!window.shows("last index"));
}

#[test]
fn missing_docs_are_kept_and_come_back_with_their_folder() {
    let world = World::new();
    let docs = world.docs("disk/deep/doc", "a", "1.0.0", "pub fn walk() {}");
    let (disk, away) = (world.root.join("disk"), world.root.join("away"));
    world.store().edit(|library: &mut SavedLibrary| _ = library.add(&docs)).unwrap();
    fs::rename(&disk, &away).unwrap();

    let mut window = world.open(&[]);
    window.type_text("walk");
    assert!(window.shows("deep, Not found"));
    fs::rename(&away, &disk).unwrap();
    window.wait_for("function a::walk");
}

#[test]
fn edits_by_the_command_line_show_in_the_open_window() {
    let world = World::new();
    let docs = world.tiny("a", "walk");
    let mut window = world.open(&[]);
    window.type_text("walk");
    let store = world.store();
    store.edit(|library: &mut SavedLibrary| _ = library.add(&docs)).unwrap();
    window.wait_for("function a::walk");
    store.edit(|library: &mut SavedLibrary| _ = library.remove(&docs)).unwrap();
    window.wait_for("No Rust docs yet");
}

#[test]
fn a_library_file_that_goes_bad_is_reported_and_restored() {
    let world = World::new();
    let mut window = world.open(&[&world.tiny("a", "walk")]);
    let store = world.store();
    window.until(|_| store.read::<SavedLibrary>().value.paths().len() == 1);
    fs::write(store.folder().join("library.json"), "{").unwrap();
    window.wait_for("set aside");
    assert_eq!(store.read::<SavedLibrary>().value.paths().len(), 1);
    assert_eq!(fs::read(store.folder().join("library.json.unread-1")).unwrap(), b"{");
}

#[test]
fn edits_that_the_disk_refuses_hold_and_are_saved_later() {
    let world = World::new();
    let (store, docs) = (world.store(), world.tiny("a", "walk"));
    let obstacle = store.folder().join(".lock");
    fs::create_dir_all(&obstacle).unwrap();
    let mut window = world.open(&[&docs]);
    window.wait_for("library.json: cannot be saved");
    window.type_text("walk");
    assert_eq!(window.crates_with_hits(), ["a"]);
    fs::remove_dir(obstacle).unwrap();
    drop(window);
    assert_eq!(store.read::<SavedLibrary>().value.paths().len(), 1);
}

#[test]
fn another_toolchain_is_offered_until_it_is_added() {
    let world = World::new();
    let docs = world.docs("beta/share/doc/rust/html", "a", "1.0.0", "pub fn walk() {}");
    world.outside().toolchains = vec![docs];
    let mut window = world.open(&[]);
    window.click("Add std beta");
    window.type_text("walk");
    assert!(window.crates_with_hits() == ["a"] && !window.shows("Add std beta"));
}

#[test]
fn a_project_is_built_only_on_a_click_and_the_build_can_be_cancelled() {
    if crate::testing::projects::was_run_apart() {
        return;
    }
    let world = World::new();
    let project = world.root.join("shop");
    let manifest =
        "[package]\nname = 'shop'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[workspace]";
    let endless = r#"fn main() {
        let held = std::fs::File::create("held").unwrap();
        held.lock().unwrap();
        std::fs::write("started", "").unwrap();
        loop { std::thread::park() }
    }"#;
    fs::create_dir(&project).unwrap();
    for (file, text) in
        [("Cargo.toml", manifest), ("lib.rs", "pub fn sell() {}"), ("build.rs", endless)]
    {
        fs::write(project.join(file), text).unwrap();
    }
    fs::create_dir(project.join(".cargo")).unwrap();
    fs::write(project.join(".cargo/config.toml"), "build.target-dir = 'target'").unwrap();
    let mut window = world.open(&[&project]);
    assert!(window.shows("shop, No docs yet") && !project.join("target").exists());
    window.click("Build docs");
    window.wait_for("Compiling shop");
    window.until(|_| project.join("started").exists());
    assert!(!window.shows("Build docs"));
    window.click("Cancel");
    assert!(window.shows("The build was cancelled"));
    // The lock is free once the build script has ended too.
    window.until(|_| fs::File::open(project.join("held")).unwrap().try_lock().is_ok());
    window.run(Escape);
    assert!(!window.shows("The build was cancelled"));

    fs::remove_file(project.join("build.rs")).unwrap();
    window.click("Build docs");
    window.type_text("sell");
    window.wait_for("function shop::sell");
    window.wait_for("are built");
}
