//! The cache saves work, and whatever happens to it costs no more than a rebuild.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ferrodex_core::{Library, Loader};

use crate::{Workshop, hits, paths};

const FIRST: &str = "/// Rings.\npub fn bell() {}";

/// What `bell` finds, and whether the index had to be built for it.
fn search(docs: &Path, cache: &Path) -> (Vec<String>, bool) {
    let built = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&built);
    let loader =
        Loader::new().cache_folder(cache).on_progress(move |_| flag.store(true, Ordering::Relaxed));
    let found = paths(&hits(&Library::new(loader.open(docs).unwrap()), "bell"));
    (found, built.load(Ordering::Relaxed))
}

fn files(cache: &Path) -> Vec<PathBuf> {
    fs::read_dir(cache).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn bell(built: bool) -> (Vec<String>, bool) {
    (vec!["tower::bell".to_owned()], built)
}

#[test]
fn it_is_used_until_the_docs_change() {
    let workshop = Workshop::new();
    let (docs, cache) =
        (workshop.document("docs", "tower", "1.0.0", FIRST), workshop.path("cache"));
    assert_eq!(search(&docs, &cache), bell(true));
    assert_eq!(search(&docs, &cache), bell(false));
    workshop.document("docs", "tower", "1.0.0", &format!("{FIRST} pub fn bell_rope() {{}}"));
    assert_eq!(
        search(&docs, &cache),
        (vec!["tower::bell".to_owned(), "tower::bell_rope".to_owned()], true)
    );
    assert_eq!(files(&cache).len(), 1);
}

#[test]
fn any_damage_is_noticed() {
    let workshop = Workshop::new();
    let (docs, cache) =
        (workshop.document("docs", "tower", "1.0.0", FIRST), workshop.path("cache"));
    search(&docs, &cache);
    let file = files(&cache).remove(0);
    let whole = fs::read(&file).unwrap();
    let places = || {
        (0..whole.len()).step_by(whole.len() / 20).chain((whole.len() - 60..whole.len()).step_by(4))
    };
    let flipped = places().map(|at| [&whole[..at], &[!whole[at]], &whole[at + 1..]].concat());
    for damaged in flipped.chain(places().map(|at| whole[..at].to_vec())) {
        fs::write(&file, damaged).unwrap();
        assert_eq!(search(&docs, &cache), bell(true));
    }
    assert_eq!(search(&docs, &cache), bell(false));
}

#[test]
fn a_folder_that_cannot_be_written_is_no_error() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "tower", "1.0.0", FIRST);
    assert_eq!(search(&docs, &workshop.path("tower.rs/cache")), bell(true));
}

#[test]
fn several_builders_at_once_leave_one_whole_file() {
    let workshop = Workshop::new();
    let (docs, cache) =
        (workshop.document("docs", "tower", "1.0.0", FIRST), workshop.path("cache"));
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(search(&docs, &cache).0, bell(true).0));
        }
    });
    assert_eq!((files(&cache).len(), search(&docs, &cache)), (1, bell(false)));
}

#[test]
fn the_index_of_docs_that_are_gone_is_removed_and_other_files_are_not() {
    let workshop = Workshop::new();
    let [gone, kept] =
        ["gone", "kept"].map(|folder| workshop.document(folder, "tower", "1.0.0", FIRST));
    let cache = workshop.path("cache");
    search(&gone, &cache);
    let orphan = files(&cache).remove(0);
    fs::write(cache.join("notes.txt"), "mine").unwrap();
    fs::remove_dir_all(gone).unwrap();
    search(&kept, &cache);
    assert_eq!((orphan.exists(), files(&cache).len()), (false, 2));
}

#[test]
fn loading_afresh_takes_in_an_edited_page_for_good() {
    let workshop = Workshop::new();
    let docs = workshop.document(
        "docs",
        "tower",
        "1.0.0",
        "/// Rings.\n///\n/// At noon.\npub fn bell() {}",
    );
    let loader = Loader::new().cache_folder(workshop.path("cache"));
    let finds_dusk = |loader: &Loader| {
        let bundles = loader.open(&docs).unwrap();
        loader.load_text(&bundles[0]);
        !hits(&Library::new(bundles), "\"at dusk\"").is_empty()
    };
    assert!(!finds_dusk(&loader));
    let page = docs.join("tower/fn.bell.html");
    fs::write(&page, fs::read_to_string(&page).unwrap().replace("noon", "dusk")).unwrap();
    assert_eq!([&loader, &loader.clone().afresh(), &loader].map(finds_dusk), [false, true, true]);
}

/// Whether `query` finds anything, with the whole text loaded through the cache.
fn finds(docs: &Path, cache: &Path, query: &str) -> bool {
    let loader = Loader::new().cache_folder(cache);
    let bundles = loader.open(docs).unwrap();
    bundles.iter().for_each(|bundle| loader.load_text(bundle));
    !hits(&Library::new(bundles), query).is_empty()
}

/// Loads the docs before and after `page` has arrived.
pub fn assert_a_late_page_is_read(docs: &Path, page: &str, query: &str) {
    let cache = tempfile::tempdir().unwrap();
    let (page, content) = (docs.join(page), fs::read(docs.join(page)).unwrap());
    fs::remove_file(&page).unwrap();
    // The clock of a file system is too coarse to tell the two changes apart.
    let earlier = std::time::SystemTime::now() - std::time::Duration::from_secs(60);
    crate::set_folder_time(page.parent().unwrap(), earlier);
    let half_read = Loader::new().open(docs).unwrap();
    assert!(!finds(docs, cache.path(), query) && !half_read[0].has_other_pages());
    fs::write(&page, content).unwrap();
    assert!(finds(docs, cache.path(), query) && half_read[0].has_other_pages());
    assert!(!search(docs, cache.path()).1, "the whole docs are cached");
}

#[test]
fn docs_that_were_still_being_copied_are_read_again() {
    let workshop = Workshop::new();
    let modules = (0..200).map(|number| format!("pub mod floor{number} {{ pub fn step() {{}} }}"));
    let belfry =
        "pub mod top { pub mod belfry {\n/// Rings.\n///\n/// At noon.\npub fn bell() {} } }";
    let docs = workshop.document(
        "docs",
        "tower",
        "1.0.0",
        &modules.chain([belfry.into()]).collect::<String>(),
    );
    let long_ago = std::time::SystemTime::now() - std::time::Duration::from_secs(600);
    for number in 0..200 {
        crate::set_folder_time(&docs.join(format!("tower/floor{number}")), long_ago);
    }
    assert_a_late_page_is_read(&docs, "tower/top/belfry/fn.bell.html", "\"at noon\"");
}
