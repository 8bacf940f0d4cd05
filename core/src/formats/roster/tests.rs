//! A family other than rustdoc's goes the whole way, through the public API.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::{TempDir, tempdir};

use crate::preview::{Content, Document, plain_text};
use crate::testing::zoo;
use crate::{Category, ErrorKind, Format, Hit, Kind, Library, Loader, SearchOptions, export};

const LIST: &str = "\
    chapter\t\tzoo\tzoo.html\t\tThe whole park.\n\
    class\tzoo.animals\tOtter\tpool side.html\totter\tA sleek swimmer.\n\
    daily task\tzoo\tMorning rounds\trounds.html\t\tUnlock every enclosure before dawn.\n";

fn handbook() -> TempDir {
    let folder = tempdir().unwrap();
    let root = folder.path().join("handbook");
    fs::create_dir(&root).unwrap();
    fs::write(root.join("roster.tsv"), LIST).unwrap();
    let rounds = "<p>Wake the <a href='pool%20side.html#otter'>otter</a></p>";
    fs::write(root.join("rounds.html"), rounds).unwrap();
    folder
}

fn beside_rust(folder: &TempDir) -> Library {
    let bundles = Loader::new().open(folder.path()).unwrap();
    Library::new(zoo().bundles().iter().cloned().chain(bundles))
}

fn hits(library: &Library, query: &str) -> Vec<Hit> {
    library.search(query, &SearchOptions::default()).tabs()[0].hits().collect()
}

#[test]
fn it_is_located_cached_and_read_again_when_it_changes() {
    let folder = handbook();
    let cache = tempdir().unwrap();
    let builds = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&builds);
    let loader = Loader::new().cache_folder(cache.path()).on_progress(move |progress| {
        counter.fetch_add(usize::from(progress.stage == "Indexing"), Ordering::Relaxed);
    });
    let sources = loader.locate(folder.path()).unwrap();
    assert_eq!(sources[0].format(), Format::Roster);
    assert_eq!(sources[0].watch_paths(), [sources[0].path()]);
    assert_eq!(loader.locate(&sources[0].path().join("rounds.html")).unwrap(), sources);

    let load = || {
        let library = Library::new(loader.open(folder.path()).unwrap());
        assert_eq!(hits(&library, "Otter")[0].full_path(), "zoo.animals.Otter");
        (library.item_count(), builds.load(Ordering::Relaxed))
    };
    assert_eq!([load(), load()], [(3, 1), (3, 1)]);
    let longer = format!("{LIST}class\tzoo\tSeal\tseal.html\t\tBarks.\n");
    fs::write(sources[0].path().join("roster.tsv"), longer).unwrap();
    assert_eq!(load(), (4, 2));
}

#[test]
fn an_entry_stands_beside_its_rust_namesake() {
    let folder = handbook();
    let library = beside_rust(&folder);
    let found = hits(&library, "Otter");
    let named = |path: &str| found.iter().find(|hit| hit.full_path() == path).expect(path);
    let [rust, other] = ["zoo::animals::Otter", "zoo.animals.Otter"].map(named);
    assert_eq!((rust.language(), rust.label()), ("rust", "struct"));
    assert_eq!((other.language(), other.label()), ("keeper", "class"));
    assert_eq!((other.kind(), other.category()), (Kind::Other, Category::Type));
    assert!(other.url().unwrap().ends_with("/handbook/pool%20side.html#otter"));
    assert_eq!(other.id().as_str(), "keeper:class:zoo.animals.Otter#pool%20side.html#otter");
    for hit in [rust, other] {
        assert_eq!(library.get(&hit.id()).unwrap().url(), hit.url());
    }
}

#[test]
fn a_name_with_spaces_is_found_by_its_words_and_by_its_summary() {
    let folder = handbook();
    let library = beside_rust(&folder);
    for query in ["Morning rounds", "morning", "rounds", "in:handbook unlock enclosure dawn"] {
        let found = hits(&library, query);
        let first = found.first().expect(query);
        assert_eq!((first.name(), first.label()), ("Morning rounds", "daily task"), "{query}");
        assert_eq!(library.get(&first.id()).unwrap().full_path(), "zoo.Morning rounds");
    }
}

#[test]
fn a_preview_has_the_page_its_links_and_the_entries_around_it() {
    let folder = handbook();
    let library = beside_rust(&folder);
    let rounds = hits(&library, "Morning rounds").remove(0);
    let document = Document::read(&rounds, &library);
    assert_eq!(document.facts(&rounds), ["daily task", "handbook"]);
    let Content::Paragraph(text) = &document.blocks[0].content else { panic!("no paragraph") };
    assert_eq!(plain_text(text), "Wake the otter");
    let target = text[1].link.as_ref().unwrap().resolve(&library, &rounds).unwrap();
    assert_eq!(target.full_path(), "zoo.animals.Otter");

    let chapter = Document::read(&document.parent.unwrap(), &library);
    assert!(plain_text(&chapter.notes[0].text).contains("zoo.html: no such file"));
    assert_eq!(chapter.members[0].title, "daily task");
    assert_eq!(chapter.members[0].hits[0].id(), rounds.id());
}

#[test]
fn its_tree_has_prose_in_the_authors_order_and_loses_no_entry() {
    let folder = handbook();
    let more = "section\tzoo\tAfter dark\tzoo.html\tdark\t\n\
        section\tzoo.After dark\tTorches\tzoo.html\ta\t\n\
        section\tzoo\tAfter dark\tzoo.html\tdark-1\t\n\
        section\tzoo.After dark\tOwls\tzoo.html\tb\t\n\
        class\tzoo\tBadger\tb.html\t\t\n\
        chapter\t\tAppendix\ta.html\t\t\n";
    fs::write(folder.path().join("handbook/roster.tsv"), [LIST, more].concat()).unwrap();
    let library = beside_rust(&folder);
    let names = |hits: &[Hit]| hits.iter().map(Hit::name).collect::<Vec<_>>().join(", ");
    let roots = library.roots(&library.bundles()[1]);
    assert_eq!(names(&roots), "zoo, Appendix");
    assert!(library.has_children(&roots[0]) && !library.has_children(&roots[1]));
    let inside = library.children(&roots[0]);
    assert_eq!(names(&inside), "Morning rounds, After dark, After dark, Badger, Otter");
    assert_eq!(names(&library.children(&inside[1])), "Torches");
    let ancestors = library.ancestors(&library.children(&inside[2])[0]);
    assert_eq!(names(&ancestors), "zoo, After dark");
    assert_eq!(ancestors[1].anchor().as_deref(), Some("dark-1"));
}

#[test]
fn it_cannot_be_exported() {
    let folder = handbook();
    let out = folder.path().join("pack");
    let error = export(&Loader::new().locate(folder.path()).unwrap(), &out).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert_eq!(error.cause(), "only rustdoc's output can be exported, and this is a roster");
    assert!(!out.exists());
}

#[test]
fn a_page_outside_the_docs_is_refused() {
    let folder = handbook();
    for page in ["../a.html", "/a.html", "a/../../b.html", "..\\a.html", "c:a.html"] {
        let list = format!("class\t\tA\t{page}\t\t\n");
        fs::write(folder.path().join("handbook/roster.tsv"), list).unwrap();
        let error = Loader::new().open(folder.path()).unwrap_err();
        assert!(error.cause().contains("outside the docs"), "{page}");
    }
}
