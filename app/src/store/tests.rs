//! The store's promises: old files open, odd files are kept, and no edit is lost.

use super::*;

fn scratch() -> (tempfile::TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::new(folder.path().to_owned());
    (folder, store)
}

fn fixture(file: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/home-v1").join(file))
        .unwrap()
}

fn read_bytes<D: StoredFile>(bytes: &[u8]) -> D {
    let (folder, store) = scratch();
    fs::write(folder.path().join(D::FILE), bytes).unwrap();
    let loaded = store.read::<D>();
    assert_eq!(loaded.problem, None);
    loaded.value
}

fn add(store: &Store, path: impl AsRef<Path>) -> anyhow::Result<Loaded<SavedLibrary>> {
    store.edit(|library: &mut SavedLibrary| _ = library.add(path.as_ref()))
}

#[test]
fn files_of_format_1_open_whole() {
    let library: SavedLibrary = read_bytes(&fixture("library.json"));
    let project = PathBuf::from("/projects/café #1/target/doc");
    let tokio = PathBuf::from("/downloads/tokio.json.zst");
    assert_eq!(library.paths(), [project.clone(), tokio.clone()]);
    assert_eq!(library.split_by_switch([]).0, [project]);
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
    };
    assert_eq!(read_bytes::<Settings>(&fixture("settings.json")), expected);

    let visits: Visits = read_bytes(&fixture("history.json"));
    assert_eq!(visits.bookmarks()[0].full_path(), "std::vec::Vec::push");
    let opened: Vec<_> = visits.opened().map(|(item, times)| (item.full_path(), times)).collect();
    assert_eq!(opened, [("str".to_owned(), 3)]);
}

#[test]
fn files_saved_on_windows_read_the_same() {
    let plain = fixture("library.json");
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
        (r#"{"version": 2, "shelves": []}"#, "newer Ferrodex (format 2"),
        (r#"{"bundles": []}"#, "lacks `\"version\": 1`"),
        (r#"{"version": 1, "bundles": 7}"#, "in `bundles`"),
        (r#"{"version": 1, "bundels": []}"#, "unknown field `bundels`"),
    ];
    for (index, (text, cause)) in cases.into_iter().enumerate() {
        fs::write(folder.path().join("library.json"), text).unwrap();
        let loaded =
            if index % 2 == 0 { store.read::<SavedLibrary>() } else { add(&store, "/b").unwrap() };
        let kept = format!("library.json.unread-{}", index + 1);
        let problem = loaded.problem.unwrap();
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
    assert_eq!(library.split_by_switch([std, project.clone()]).0, [project]);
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
