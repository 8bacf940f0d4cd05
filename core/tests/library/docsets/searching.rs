//! How entries are found, alone and beside Rust's items.

use ferrodex_core::{Hit, Library, SearchOptions, TabKind};
use tempfile::tempdir;

use super::{docset_files, first, library, snake};
use crate::{Workshop, ZOO, hits, hits_with, paths};

const PLUS: &str = "\
    std::vector::push_back | Method | a.html
    std::vector::operator[] | Method | a.html
    zoo::animals::Otter | Class | a.html
    zoo::Otter | Class | a.html
    exit() | Function | a.html
    wait | Function | a.html
    wait(int) | Variable | a.html
    exit_all | Function | a.html
    File::Stat#size | Method | a.html
    stdio.h | File | a.html
    xsl:template | Element | a.html
    —posix | Option | a.html
    -p | Option | a.html
    -P | Option | a.html";

/// The second library has only the Rust docs.
fn beside_rust(workshop: &Workshop) -> [Library; 2] {
    let zoo = workshop.document("doc", "zoo", "1.0.0", ZOO);
    let paths = "pub mod path { pub struct Path; impl Path { pub fn join(&self) {} } }";
    let std = workshop.document("std", "std", "1.0.0", paths);
    let sets = workshop.path("sets");
    snake(&sets);
    docset_files::write(&sets, "C++", PLUS, &[("a.html", "<p>Some words.")]);
    [library(&[&sets, &zoo, &std]), library(&[&zoo, &std])]
}

#[test]
fn an_entry_is_found_in_all_the_ways_that_an_item_is() {
    let folder = tempdir().unwrap();
    let library = library(&[&snake(folder.path())]);
    for (query, wanted) in [
        ("zoo.doors.unlatch", "zoo.doors.unlatch"),
        ("doors.unlatch(key)", "zoo.doors.unlatch"),
        ("doors unlatch", "zoo.doors.unlatch"),
        ("doors::unl", "zoo.doors.unlatch"),
        // A link in the text leads to this one. That in the menu does not count.
        ("unlatch", "zoo.gates.unlatch"),
        ("plnuge", "zoo.animals.Otter.plunge"),
        ("swing_w", "zoo.gates.swing_wide"),
        ("wide_swing", "zoo.gates.swing_wide"),
        ("*_wide", "zoo.gates.swing_wide"),
        ("my_pet.dive()", "zoo.animals.Otter.dive"),
        ("snake juggle", "juggle"),
        ("sleek swimmer", "zoo.animals.Otter"),
        ("lantern", "Rounds, by night"),
    ] {
        assert_eq!(first(&library, query).full_path(), wanted, "{query}");
    }
    assert_eq!(paths(&hits(&library, "zoo.doors."))[0], "zoo.doors.unlatch");
    let by_text = paths(&hits(&library, "\"hunting crayfish\""));
    assert_eq!(by_text, ["zoo.animals.Otter.dive", "zoo.animals.Otter.plunge"]);
    assert!(library.search("", &SearchOptions::default()).tabs().is_empty());
    assert!(hits(&library, "Functions").iter().all(|hit| hit.name() != "Functions"));
}

#[test]
fn beside_rust_a_full_name_leads_unless_it_names_an_item() {
    let workshop = Workshop::new();
    let [library, _] = beside_rust(&workshop);
    let sets = library.bundles().iter().filter(|bundle| bundle.crates()[0].shown_name().is_some());
    let groups = sets.flat_map(|bundle| library.roots(bundle));
    let entries: Vec<Hit> = groups.flat_map(|group| library.children(&group)).collect();
    assert_eq!(entries.len(), 25);
    for entry in entries {
        let name = entry.full_path();
        let answer = library.search(&name, &SearchOptions::default());
        let is_rusts = ["zoo", "juggle", "zoo::animals::Otter", "zoo::Otter"].contains(&&*name);
        let hit = answer.tabs()[0].hit(usize::from(is_rusts)).expect(&name);
        assert_eq!(hit.id(), entry.id());
        assert_eq!(
            (answer.tabs()[0].kind(), answer.notices()),
            (TabKind::Names, &[][..]),
            "{name}"
        );
        assert_eq!(answer.best().unwrap().language() == "rust", is_rusts, "{name}");
    }
    for (query, wanted) in [
        ("exit", "exit()"),
        ("vector push_back", "std::vector::push_back"),
        ("c++:size", "File::Stat#size"),
    ] {
        assert_eq!(first(&library, query).full_path(), wanted);
    }
}

#[test]
fn rusts_rows_are_the_same_and_its_first_stays_first() {
    let workshop = Workshop::new();
    let [library, rust_alone] = beside_rust(&workshop);
    let ids = |library, query| {
        let rows = hits(library, query).into_iter().filter(|hit| hit.language() == "rust");
        rows.map(|hit| hit.id()).collect::<Vec<_>>()
    };
    let queries = [
        "Otter",
        "otter",
        "otte",
        "ottre",
        "fn:juggle",
        "path join",
        "x.join()",
        "sleek otter",
        "Fish -> Tray",
    ];
    for query in queries {
        assert_eq!(ids(&library, query), ids(&rust_alone, query), "{query}");
        assert_eq!(first(&library, query).id(), first(&rust_alone, query).id(), "{query}");
    }
    let otters = hits(&library, "\"Otter\"");
    let languages: Vec<&str> = otters.iter().map(Hit::language).collect();
    assert!(languages.contains(&"snake") && languages.contains(&"c++"), "{languages:?}");
}

#[test]
fn a_real_entry_comes_before_the_glossary_and_is_not_read_as_rust() {
    let workshop = Workshop::new();
    let [library, rust_alone] = beside_rust(&workshop);
    assert_eq!(first(&rust_alone, "os.path.join").reason(), Some("like Python's os.path.join"));
    for query in ["os.path.join", "os.path.join(a, b)"] {
        let found = hits(&library, query);
        assert_eq!(paths(&found[..2]), ["os.path.join", "std::path::Path::join"], "{query}");
    }
    let of_rust =
        |library| hits(library, "zoo.animals.Otter").iter().any(|it| it.language() == "rust");
    assert_eq!([of_rust(&rust_alone), of_rust(&library)], [true, false]);
}

#[test]
fn keywords_limit_a_search() {
    let workshop = Workshop::new();
    let [library, _] = beside_rust(&workshop);
    let languages = |query| {
        let mut all: Vec<String> =
            hits(&library, query).iter().map(|it| it.language().into()).collect();
        all.sort();
        all.dedup();
        all.join(" ")
    };
    for (query, wanted) in [
        ("snake:Otter", "snake"),
        ("SNAKE: Otter", "snake"),
        ("Otter in:snake", "snake"),
        ("in:c++ Otter", "c++"),
        ("in:cpp Otter", "c++"),
        ("snake,c++:Otter", "c++ snake"),
        ("rust:Otter", "rust"),
        ("rust,cargo:struct:Otter", "rust"),
        ("struct:Otter", "rust"),
        ("go,ruby:Otter", "c++ rust snake"),
    ] {
        assert_eq!(languages(query), wanted, "{query}");
    }
    let answer = |query| library.search(query, &SearchOptions::default());
    assert!(answer("go,ruby:Otter").notices()[0].contains("keyword `go` or `ruby`"));
    assert!(answer("snake,go:Otter").notices().is_empty());
    assert!(answer("strct:Otter").error().is_some());
    assert_eq!(hits(&library, "snake:").len(), 11);
    let nothing = answer("snake:<<");
    assert!(nothing.error().is_none() && nothing.best().is_none());
}

#[test]
fn a_lower_limit_gives_the_first_rows_of_a_higher_one() {
    let workshop = Workshop::new();
    let rows: String =
        (0..90).map(|n| format!("m{n}.otter{} | Function | a.html\n", "s".repeat(n % 3))).collect();
    let root = docset_files::write(&workshop.path("sets"), "Many", &rows, &[("a.html", "")]);
    let library = library(&[&root, &workshop.document("doc", "zoo", "1.0.0", ZOO)]);
    let ids = |query, limit| {
        let mut options = SearchOptions::default();
        options.limit = limit;
        let is_complete = library.search(query, &options).tabs()[0].is_complete();
        (hits_with(&library, query, &options).iter().map(Hit::id).collect::<Vec<_>>(), is_complete)
    };
    for query in ["otter", "otters", "o", "many:otter", "m1.otter"] {
        let (all, _) = ids(query, usize::MAX);
        for limit in [1, 21, 30, 90] {
            let (some, is_complete) = ids(query, limit);
            assert_eq!(some, all[..limit.min(all.len())], "{query} {limit}");
            assert!(!is_complete || limit >= all.len(), "{query} {limit}");
        }
    }
}

#[test]
fn an_entry_that_the_query_names_is_told_from_one_that_is_only_like_it() {
    let [library, _] = beside_rust(&Workshop::new());
    let named = |query| library.search(query, &SearchOptions::default()).named();
    for query in
        ["zoo.doors.unlatch", "doors.unlatch(key)", "snake:doors unlatch", "in:snake doors.unlatch"]
    {
        assert_eq!(
            named(query).map(|it| it.full_path()).as_deref(),
            Some("zoo.doors.unlatch"),
            "{query}"
        );
    }
    assert_eq!(named("rust:Otter").unwrap().language(), "rust");
    assert_eq!(named("snake juggle").unwrap().language(), "snake");
    for query in ["snake:unlacth", "snake:my_pet.dive()", "snake:swing_w"] {
        assert!(!hits(&library, query).is_empty() && named(query).is_none(), "{query}");
    }
}
