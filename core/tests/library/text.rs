//! Questions in prose, answered from the whole text of the docs.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ferrodex_core::{Hit, Library, Loader, SearchOptions};

use crate::{Workshop, hits, hits_with, library, paths};

const TOWER: &str = r#"
/// A bell.
///
/// Below is how cracks are repaired.
///
/// # Cracks & repairs
///
/// Frost makes bronze brittle, so never strike it at midnight.
///
/// ```
/// let clapper = "muffled with felt";
/// ```
pub struct Bell<T>(T);

impl Bell<u8> {
    /// Rings it.
    ///
    /// # Panics
    ///
    /// If the rope has been gnawed through by mice.
    pub fn ring(&self) {}
}

impl Bell<u16> {
    /// Rings it.
    ///
    /// Pigeons scatter.
    pub fn ring(&self) {}
}

impl Default for Bell<u8> {
    /// Casts one.
    ///
    /// The foundry takes a fortnight.
    fn default() -> Self { Bell(0) }
}

pub enum Peal {
    /// A short one.
    ///
    /// It is for weddings.
    Short,
    /// A long one.
    ///
    /// # Length
    ///
    /// See `PEAL_LIMIT`.
    Long,
}

/// Chases mice from the rope.
#[deprecated]
pub fn keep_cat() {}
"#;

fn with_text(docs: &Path, loader: &Loader) -> Library {
    let bundles = loader.open(docs).unwrap();
    for bundle in &bundles {
        loader.load_text(bundle);
    }
    Library::new(bundles)
}

/// The same crate from HTML and from JSON.
fn towers(workshop: &Workshop) -> [Library; 2] {
    let html = workshop.document("html", "tower", "1.0.0", TOWER);
    let json = ["-Zunstable-options", "--output-format=json", "-o", "json"];
    workshop.run("rustdoc", "tower", TOWER, &json);
    [html, workshop.path("json/tower.json")].map(|docs| with_text(&docs, &Loader::new()))
}

/// The hit's path, and its snippet with the marks in brackets.
fn shown(hit: &Hit) -> String {
    let Some(snippet) = hit.snippet() else { return hit.full_path() };
    let mut text = snippet.text().to_owned();
    for mark in snippet.marks().iter().rev() {
        text.insert(mark.end, ']');
        text.insert(mark.start, '[');
    }
    format!("{}: {text}", hit.full_path())
}

#[test]
fn every_part_of_the_docs_is_searched_and_the_passage_is_shown() {
    for library in towers(&Workshop::new()) {
        for (query, wanted) in [
            (
                "why is bronze so brittle?",
                "tower::Bell: Frost makes [bronze] [brittle], so never strike it at midnight.",
            ),
            ("repairing a crack", "tower::Bell: [Cracks] & [repairs]"),
            ("muffle clapper", "tower::Bell: let [clapper] = \"[muffled] with felt\";"),
            ("scattering pigeon", "tower::Bell::ring: [Pigeons] [scatter]."),
            ("fortnight", "tower::Bell::default: The foundry takes a [fortnight]."),
            ("for a wedding", "tower::Peal::Short: It is for [weddings]."),
            ("chase mice", "tower::keep_cat"),
        ] {
            assert_eq!(shown(&hits(&library, query)[0]), wanted, "{query}");
        }
        assert_eq!(paths(&hits(&library, "weddings")), ["tower::Peal::Short"]);
        assert_eq!(paths(&hits(&library, "PEAL_LIMIT")), ["tower::Peal::Long"]);
        assert!(hits(&library, "brittle_limit").is_empty());
    }
}

#[test]
fn the_address_leads_to_the_heading_and_the_id_to_the_item() {
    let workshop = Workshop::new();
    let [html, _] = towers(&workshop);
    let hit = hits(&html, "gnawed rope").remove(0);
    assert!(hit.url().unwrap().ends_with("struct.Bell.html#panics"), "{:?}", hit.url());
    assert_eq!(hit.snippet().unwrap().heading(), Some("Panics"));
    assert_eq!(hit.snippet().unwrap().words(), ["gnawed", "rope"]);
    assert_eq!(html.get(&hit.id()).unwrap().anchor(), hit.anchor());
    assert_eq!(hit.impl_header().as_deref(), Some("impl Bell<u8>"));

    // With its pages beside it, JSON gives the anchor that they have.
    fs::copy(workshop.path("json/tower.json"), workshop.path("html/tower.json")).unwrap();
    let json = with_text(&workshop.path("html/tower.json"), &Loader::new());
    for library in [html, json] {
        let hit = hits(&library, "brittle bronze").remove(0);
        assert!(hit.url().unwrap().ends_with("Bell.html#cracks--repairs"), "{:?}", hit.url());
    }
}

#[test]
fn a_quoted_phrase_matches_word_for_word() {
    for library in towers(&Workshop::new()) {
        let found = |query| hits(&library, query).iter().map(shown).collect::<Vec<_>>();
        let ring = "tower::Bell::ring: If [the rope has] been gnawed through by mice.";
        assert_eq!(found("\"The rope has\""), [ring]);
        assert_eq!(found("\"the rope\"").len(), 2);
        assert_eq!(found("\"the rope\" \"by mice\"").len(), 1);
        assert!(found("gnaw \"the rope\"")[0].starts_with("tower::Bell::ring"));
        assert_eq!(found("\"it is for\""), ["tower::Peal::Short: [It is for] weddings."]);
        for inexact in ["\"rope the\"", "\"the ropes\"", "\"rope been\"", "\"Panics if\""] {
            assert_eq!(found(inexact), [""; 0], "{inexact}");
        }
    }
}

#[test]
fn filters_and_cancelling_hold() {
    let [library, _] = towers(&Workshop::new());
    let mut options = SearchOptions::default();
    options.hide_deprecated = true;
    for query in ["mice rope", "\"the rope\""] {
        assert_eq!(paths(&hits_with(&library, query, &options)), ["tower::Bell::ring"]);
    }
    options.cancel = Some(Arc::new(AtomicBool::new(true)));
    let answer = library.search("mice rope", &options);
    assert!(answer.is_cancelled() && answer.best().is_none());
}

#[test]
fn only_prose_asks_for_the_text_and_is_answered_without_it_meanwhile() {
    let workshop = Workshop::new();
    let library = library(&[&workshop.document("html", "tower", "1.0.0", TOWER)]);
    let lacks_text = |query| library.search(query, &SearchOptions::default()).lacks_text();
    for name in
        ["bell", "bel", "blel", "Bell::ring", "bell ring", "cat_keep", "-> Bell", "b.ring()"]
    {
        assert!(!lacks_text(name), "{name}");
    }
    let prose = ["chase mice", "fortnight", "\"the rope\"", "what now?"];
    assert_eq!(prose.map(lacks_text), [true; 4]);
    assert_eq!(paths(&hits(&library, "chase mice")), ["tower::keep_cat"]);
    Loader::new().load_text(&library.bundles()[0]);
    assert_eq!(prose.map(lacks_text), [false; 4]);
}

#[test]
fn no_prose_is_a_syntax_error() {
    for prose in [
        "thread 'main' panicked at src/main.rs:2:5:",
        "index out of bounds: the len is 3 but the index is 5",
        "what does -> mean?",
        "assertion failed: a == b",
        "(see the docs)",
        "[sic] it broke!!",
        "it's 100% sure - isn't it?",
        "async/await",
        "don't",
        "Error: Os { code: 2, kind: NotFound, message: \"No such file or directory\" }",
        "he said \"never, ever\" & left; why?",
        "\"an open quote",
        "if let else",
        "a well-",
        "Hello, world!!",
    ] {
        let answer = Library::default().search(prose, &SearchOptions::default());
        assert_eq!(answer.error(), None, "{prose}");
    }
}

#[test]
fn the_text_is_cached_until_the_docs_change_or_it_is_damaged() {
    let workshop = Workshop::new();
    let (docs, cache) =
        (workshop.document("html", "tower", "1.0.0", TOWER), workshop.path("cache"));
    // What the query finds, and whether the text had to be indexed for it.
    let search = |query: &str| {
        let built = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&built);
        let loader = Loader::new().cache_folder(&cache).on_progress(move |progress| {
            flag.fetch_or(progress.stage.contains("text"), Ordering::Relaxed);
        });
        (hits(&with_text(&docs, &loader), query).len(), built.load(Ordering::Relaxed))
    };
    assert_eq!([search("fortnight"), search("fortnight")], [(1, true), (1, false)]);

    workshop.document("html", "tower", "1.0.0", &TOWER.replace("fortnight", "twelvemonth"));
    assert_eq!([search("fortnight"), search("twelvemonth")], [(0, true), (1, false)]);

    for file in cache.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let mut bytes = fs::read(&file).unwrap();
        bytes[9] ^= 1;
        fs::write(file, bytes).unwrap();
    }
    assert_eq!(search("twelvemonth"), (1, true));
}

#[test]
fn an_item_whose_page_is_gone_keeps_its_summary() {
    let workshop = Workshop::new();
    let docs = workshop.document("html", "tower", "1.0.0", TOWER);
    let library = library(&[&docs]);
    fs::remove_dir_all(docs.join("tower")).unwrap();
    Loader::new().load_text(&library.bundles()[0]);
    assert_eq!(paths(&hits(&library, "\"the rope\"")), ["tower::keep_cat"]);
}
