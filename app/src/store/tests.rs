//! The store's promises: old files open, odd files are kept, and no edit is lost.

use super::*;
use crate::platform::task::Waker;

fn scratch() -> (tempfile::TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::of(&Home::at(folder.path()));
    (folder, store)
}

fn fixture(file: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/stored").join(file)).unwrap()
}

fn json_in(file: &Path) -> serde_json::Value {
    serde_json::from_slice(&fs::read(file).unwrap()).unwrap()
}

fn read_bytes<D: StoredFile>(bytes: &[u8]) -> D {
    let (folder, store) = scratch();
    fs::write(folder.path().join(D::FILE), bytes).unwrap();
    let snapshot = store.read::<D>();
    assert_eq!(snapshot.problem, None);
    snapshot.value
}

fn add(store: &Store, path: impl AsRef<Path>) -> anyhow::Result<Snapshot<SavedLibrary>> {
    store.edit(|library: &mut SavedLibrary| _ = library.add(path.as_ref()))
}

#[test]
fn files_of_format_1_open_whole() {
    let library: SavedLibrary = read_bytes(&fixture("format-1/library.json"));
    let project = PathBuf::from("/projects/café #1/target/doc");
    let tokio = PathBuf::from("/downloads/tokio.json.zst");
    assert_eq!(library.paths(), [project.clone(), tokio.clone()]);
    assert_eq!(library.switched_off(), [&tokio].into());
    assert_eq!(library.sets().collect::<Vec<_>>(), [("Async", &[tokio][..])]);

    let expected = Settings {
        theme: ThemeChoice::Dark,
        zoom_percent: 125,
        window_size: [900, 600],
        maximized: true,
        show_library: false,
        show_preview: false,
        preview_percent: 60,
        hide_deprecated: true,
        hide_unstable: true,
        use_history: false,
        click_opens: false,
        hotkey: "Super+F9".to_owned(),
        native_wayland: true,
        ..Settings::default()
    };
    assert_eq!(read_bytes::<Settings>(&fixture("format-1/settings.json")), expected);

    let visits: Visits = read_bytes(&fixture("format-1/history.json"));
    assert_eq!(visits.bookmarks(), [id("rust:method:std::vec::Vec::push")]);
    assert_eq!(visits.opened().collect::<Vec<_>>(), [(&id("rust:primitive:str"), 3)]);
}

fn id(text: &str) -> ferrodex_core::ItemId {
    text.to_owned().into()
}

#[test]
fn a_history_of_format_1_migrates_whole_and_is_rewritten_by_the_first_edit() {
    let (folder, store) = scratch();
    let file = folder.path().join("history.json");
    let old = fixture("format-1/history-of-every-sort.json");
    let new = fixture("format-2/history-of-every-sort.json");
    fs::write(&file, &old).unwrap();
    assert_eq!(store.read::<Visits>().value, read_bytes::<Visits>(&new));
    assert_eq!(fs::read(&file).unwrap(), old);

    let passing = id("rust:fn:passing");
    store.edit(|visits: &mut Visits| visits.add_bookmark(&passing)).unwrap();
    store.edit(|visits: &mut Visits| visits.remove_bookmark(&passing)).unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), str::from_utf8(&new).unwrap());
}

#[test]
fn a_history_of_format_2_opens_whole() {
    let visits: Visits = read_bytes(&fixture("format-2/history.json"));
    let from = id("rust:method:std::string::String::from#impl-From%3Cchar%3E-for-String");
    assert_eq!(visits.bookmarks(), [from, id("python:Method:os.path.join")]);
    assert_eq!(visits.opened().collect::<Vec<_>>(), [(&id("rust:trait:rand::Rng@0.8.5"), 7)]);
}

#[test]
fn the_library_and_the_settings_are_still_written_in_format_1() {
    let (folder, store) = scratch();
    let library: SavedLibrary = read_bytes(&fixture("format-1/library.json"));
    let settings: Settings = read_bytes(&fixture("format-1/settings.json"));
    store.edit(|stored: &mut SavedLibrary| *stored = library).unwrap();
    store.edit(|stored: &mut Settings| *stored = settings).unwrap();
    for file in ["library.json", "settings.json"] {
        let released: serde_json::Value =
            serde_json::from_slice(&fixture(&format!("format-1/{file}"))).unwrap();
        // Settings that were added since are written too.
        let mut written = json_in(&folder.path().join(file));
        written
            .as_object_mut()
            .unwrap()
            .retain(|key, _| file == "library.json" || released.get(key).is_some());
        assert_eq!(written, released);
    }
}

#[test]
fn tabs_of_format_1_open_whole_and_are_written_as_they_came() {
    let tabs: SavedTabs = read_bytes(&fixture("format-1/tabs.json"));
    let unfolded = vec!["method.push".to_owned()];
    let place =
        Place { anchor: "guarantees".into(), rows: 2, points: 7, unfolded, ..Place::default() };
    assert_eq!(tabs.left.tabs[0], SavedTab { id: id("rust:struct:std::vec::Vec"), place });
    assert_eq!((tabs.left.tabs.len(), tabs.left.shown, tabs.is_right_active), (2, 1, true));
    assert!(tabs.right.tabs[0].place.shows_source);

    let (folder, store) = scratch();
    store.edit(|stored: &mut SavedTabs| *stored = tabs).unwrap();
    assert_eq!(fs::read(folder.path().join("tabs.json")).unwrap(), fixture("format-1/tabs.json"));
}

/// Every key is written whenever any is, so a stored value may be a choice, and only a missing one
/// is known not to be.
#[test]
fn earlier_defaults_that_were_stored_are_kept_and_new_ones_fill_the_gaps() {
    let read = |text: &str| {
        let settings: Settings = read_bytes(text.as_bytes());
        (settings.click_opens, settings.preview_percent)
    };
    assert_eq!(read(r#"{"version": 1, "click_opens": true, "preview_percent": 50}"#), (true, 50));
    assert_eq!(read(r#"{"version": 1, "theme": "light"}"#), (false, 67));
}

#[test]
fn a_file_from_a_newer_ferrodex_is_reported_and_left_alone() {
    fn check<D: StoredFile>(version: u64, change: fn(&mut D)) {
        let (folder, store) = scratch();
        let text = format!(r#"{{"version": {version}, "shelves": []}}"#);
        fs::write(folder.path().join(D::FILE), &text).unwrap();
        let wanted = format!("from a newer Ferrodex (format {version}, not {})", version - 1);

        let snapshot = store.read::<D>();
        assert!(snapshot.problem.as_ref().unwrap().contains(&wanted));
        assert!(store.edit(change).err().unwrap().to_string().contains(&wanted));
        // A long-running program holds the edit, and tries once more as it ends.
        let mut live = LiveFile::new(store, snapshot, &Waker::default());
        live.edit(change);
        assert!(*live != D::default());
        drop(live);

        assert_eq!(fs::read_to_string(folder.path().join(D::FILE)).unwrap(), text);
        assert!(!folder.path().join(format!("{}.unread-1", D::FILE)).exists());
    }
    check::<SavedLibrary>(2, |library| _ = library.add(Path::new("/docs")));
    check::<Settings>(2, |settings| settings.maximized = true);
    check::<SavedTabs>(2, |tabs| tabs.is_right_active = true);
    check::<Visits>(3, |visits| visits.record_opening(&id("rust:primitive:str")));
}

#[test]
fn a_bad_setting_costs_only_itself_and_stays_in_the_file_until_it_is_set() {
    let (folder, store) = scratch();
    let file = folder.path().join("settings.json");
    let text = r#"{"version": 1, "theme": "drak", "zoom_percent": 150, "fnot": [1]}"#;
    fs::write(&file, text).unwrap();
    let snapshot = store.read::<Settings>();
    assert_eq!(snapshot.value, Settings { zoom_percent: 150, ..Settings::default() });
    let problem = snapshot.problem.unwrap();
    assert!(problem.contains("`fnot` is ignored (no such key)"), "{problem}");
    assert!(problem.contains("`theme` is ignored (unknown variant `drak`"), "{problem}");
    assert_eq!(fs::read_to_string(&file).unwrap(), text);

    store.edit(|settings: &mut Settings| settings.maximized = true).unwrap();
    let saved = json_in(&file);
    assert_eq!(saved["theme"], "drak");
    assert_eq!(saved["fnot"], serde_json::json!([1]));
    assert_eq!(saved["zoom_percent"], 150);
    assert_eq!(saved["maximized"], true);

    let mended = store.edit(|settings: &mut Settings| settings.theme = ThemeChoice::Dark).unwrap();
    assert!(!mended.problem.unwrap().contains("theme"));
    assert_eq!(json_in(&file)["theme"], "dark");
}

#[test]
fn a_lasting_problem_is_told_once_and_a_held_value_outlives_a_newer_file() {
    let (folder, store) = scratch();
    let held = add(&store, "/held").unwrap();
    let (sender, woken) = std::sync::mpsc::channel();
    let mut live = LiveFile::new(store, held, &Waker::new(move || _ = sender.send(())));
    fs::write(folder.path().join("library.json"), r#"{"version": 2}"#).unwrap();
    let mut reread = || {
        live.reread();
        woken.recv().unwrap();
        live.poll()
    };
    assert!(reread()[0].contains("from a newer Ferrodex"));
    assert_eq!(reread(), [""; 0]);
    assert_eq!(live.paths(), [PathBuf::from("/held")]);
}

#[test]
fn the_version_may_be_spelled_as_other_tools_write_numbers() {
    for version in ["1.0", "\"1\""] {
        let text = format!(r#"{{"version": {version}, "maximized": true}}"#);
        assert!(read_bytes::<Settings>(text.as_bytes()).maximized, "{version}");
    }
    for version in ["2.0", "\"2\"", "1e30"] {
        let text = format!(r#"{{"version": {version}}}"#);
        assert!(matches!(format::parse::<Settings>(text.as_bytes()), Err(Unusable::Newer(_))));
    }
}

#[test]
fn files_saved_on_windows_read_the_same() {
    let plain = fixture("format-1/library.json");
    let text = format!("\u{feff}{}", str::from_utf8(&plain).unwrap().replace('\n', "\r\n"));
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), &little, &big] {
        assert_eq!(read_bytes::<SavedLibrary>(bytes), read_bytes(&plain));
    }
}

#[test]
fn a_file_that_is_not_understood_is_set_aside_and_reported() {
    let (folder, store) = scratch();
    let deep = "[".repeat(100_000);
    let cases = [
        (r#"{"version": 1, "bundles": ["/a"#, "EOF while parsing"),
        ("", "is damaged"),
        (&deep, "is damaged"),
        (r#"{"version": 1.5}"#, "lacks a format `version`"),
        (r#"{"version": 0}"#, "lacks a format `version`"),
        (r#"{"bundles": []}"#, "lacks a format `version`"),
        (r#"{"version": 1, "bundles": 7}"#, "in `bundles`"),
        (r#"{"version": 1, "bundels": []}"#, "unknown field `bundels`"),
    ];
    for (index, (text, cause)) in cases.into_iter().enumerate() {
        fs::write(folder.path().join("library.json"), text).unwrap();
        let snapshot =
            if index % 2 == 0 { store.read::<SavedLibrary>() } else { add(&store, "/b").unwrap() };
        let kept = format!("library.json.unread-{}", index + 1);
        let problem = snapshot.problem.unwrap();
        assert!(problem.contains(cause) && problem.contains(&kept), "{problem}");
        assert_eq!(fs::read_to_string(folder.path().join(kept)).unwrap(), text);
    }
}

#[test]
fn edits_made_at_once_all_arrive() {
    let (_folder, store) = scratch();
    std::thread::scope(|scope| {
        for writer in 0..4 {
            let store = &store;
            scope.spawn(move || {
                for number in 0..10 {
                    assert_eq!(add(store, format!("/{writer}/{number}")).unwrap().problem, None);
                }
            });
        }
    });
    assert_eq!(store.read::<SavedLibrary>().value.paths().len(), 40);
}

#[test]
fn a_folder_that_cannot_be_written_keeps_its_files() {
    let (folder, store) = scratch();
    add(&store, "/kept").unwrap();
    fs::write(folder.path().join("settings.json"), "{").unwrap();
    // Permissions do not stop the root user, but nobody can open a folder as the lock file.
    fs::remove_file(store.folder().join(".lock")).unwrap();
    fs::create_dir(store.folder().join(".lock")).unwrap();

    let error = add(&store, "/new").unwrap_err().to_string();
    assert!(error.ends_with("library.json: cannot be saved"), "{error}");
    assert_eq!(store.read::<SavedLibrary>().value.paths(), [PathBuf::from("/kept")]);
    assert!(store.read::<Settings>().problem.unwrap().contains("left as it is"));
    assert_eq!(fs::read(folder.path().join("settings.json")).unwrap(), b"{");
}

#[test]
fn reading_writes_nothing() {
    let (folder, store) = scratch();
    assert_eq!(store.read::<Settings>().value, Settings::default());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn found_docs_can_be_switched_off_without_being_added() {
    let mut library = SavedLibrary::default();
    let [std, project] = ["/std", "/project"].map(PathBuf::from);
    library.add(&project);
    library.set_enabled(&std, false);
    assert!(!library.remove(&std));
    assert!(library.switched_off().contains(&std) && !library.switched_off().contains(&project));
    assert_eq!(library.all_paths([std.clone(), project.clone()]), [std, project]);
}

#[cfg(unix)]
#[test]
fn a_linked_file_stays_linked_and_any_file_name_is_kept() {
    use std::os::unix::ffi::OsStrExt;
    let (folder, store) = scratch();
    let (link, target) = (folder.path().join("library.json"), folder.path().join("elsewhere"));
    fs::write(&target, r#"{"version": 1}"#).unwrap();
    std::os::unix::fs::symlink(&target, &link).unwrap();
    let latin1 = PathBuf::from(std::ffi::OsStr::from_bytes(b"/caf\xe9"));
    add(&store, &latin1).unwrap();
    assert!(link.is_symlink());
    assert_eq!(read_bytes::<SavedLibrary>(&fs::read(target).unwrap()).paths(), [latin1]);
}

#[cfg(unix)]
#[test]
fn a_linked_file_that_is_set_aside_or_missing_stays_linked() {
    let (folder, store) = scratch();
    let (link, target) = (folder.path().join("library.json"), folder.path().join("elsewhere"));
    std::os::unix::fs::symlink("elsewhere", &link).unwrap();
    add(&store, "/first").unwrap();
    assert!(link.is_symlink() && target.is_file());

    fs::write(&target, "{").unwrap();
    assert!(add(&store, "/second").unwrap().problem.unwrap().contains("elsewhere.unread-1"));
    assert!(link.is_symlink());
    assert_eq!(fs::read(folder.path().join("elsewhere.unread-1")).unwrap(), b"{");
    assert_eq!(store.read::<SavedLibrary>().value.paths(), [PathBuf::from("/second")]);
}

#[cfg(unix)]
#[test]
fn an_edit_keeps_the_files_permissions() {
    use std::os::unix::fs::PermissionsExt;
    let (folder, store) = scratch();
    let file = folder.path().join("library.json");
    add(&store, "/first").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o664)).unwrap();
    add(&store, "/second").unwrap();
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o664);
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_another_program_is_still_writing_is_waited_for() {
    let (folder, store) = scratch();
    let whole = fixture("format-1/library.json");
    let mut writer = File::create(folder.path().join(SavedLibrary::FILE)).unwrap();
    writer.write_all(&whole[..20]).unwrap();
    let saved = std::thread::scope(|scope| {
        let adding = scope.spawn(|| add(&store, "/new").unwrap());
        std::thread::sleep(Duration::from_millis(300));
        writer.write_all(&whole[20..]).unwrap();
        drop(writer);
        adding.join().unwrap()
    });
    assert_eq!((saved.value.paths().len(), saved.problem), (3, None));
}

#[test]
fn a_draft_that_a_kill_left_goes_with_the_next_save() {
    let (folder, store) = scratch();
    let files = [".ferrodex-draft-old", "notes.txt", ".ferrodex-draft-new"];
    let files = files.map(|name| folder.path().join(name));
    for (file, hours) in files.iter().zip([1, 1, 0]) {
        let written = std::time::SystemTime::now() - Duration::from_hours(hours);
        File::create(file).unwrap().set_modified(written).unwrap();
    }
    add(&store, "/new").unwrap();
    assert_eq!(files.map(|file| file.exists()), [false, true, true]);
}
