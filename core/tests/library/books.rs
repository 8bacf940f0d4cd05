//! Books, from small outputs in mdBook's form that lie in `tests/books`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use ferrodex_core::preview::{Aside, Content, Document, Link, Listing, NoteKind, plain_text};
use ferrodex_core::{Format, Hit, Library, Loader, SearchOptions, export};
use tempfile::TempDir;

use crate::{hits, hits_with, library};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy(&from, &to) } else { _ = fs::copy(from, to).unwrap() }
    }
}

/// API docs with books beside them, as a toolchain has.
fn toolchain() -> TempDir {
    let folder = TempDir::new().unwrap();
    copy(&fixture("formats/html-1.96.0"), folder.path());
    copy(&fixture("books/shelf"), folder.path());
    folder
}

static LIBRARY: LazyLock<Library> =
    LazyLock::new(|| library(&[&fixture("formats/html-1.96.0"), &fixture("books/shelf")]));

fn first(query: &str) -> Hit {
    LIBRARY.search(query, &SearchOptions::default()).best().expect(query)
}

fn place(hit: &Hit) -> String {
    [Some(hit.page()), hit.anchor()].into_iter().flatten().collect::<Vec<_>>().join("#")
}

fn text(document: &Document) -> Vec<String> {
    let lines = document.blocks.iter().map(|block| match &block.content {
        Content::Paragraph(text) | Content::Heading { text, .. } | Content::Code { text, .. } => {
            plain_text(text)
        }
        other => format!("{other:?}"),
    });
    lines.collect()
}

fn links(document: &Document) -> Vec<Link> {
    let spans = document.blocks.iter().flat_map(|block| match &block.content {
        Content::Paragraph(text) => &text[..],
        _ => &[],
    });
    spans.filter_map(|span| span.link.clone()).collect()
}

#[test]
fn each_sort_of_look_up_leads_to_its_section() {
    let (storage, lints) = ("reference/attributes/storage", "rustc/lints/listing/warn-by-default");
    for (queries, page, anchor) in [
        (
            &["E0310", "e310", "error[E0310]: not `Jar`", "rustc --explain E0310"][..],
            "error_codes/E0310",
            "",
        ),
        (&["cannot pour `*soup` because it is also frozen solid"], "error_codes/E0310", ""),
        (&["lid of `Jar<u8>` is stuck fast", "error: lid is stuck"], "error_codes/E0002", ""),
        (
            &["stale_bread", "stale-bread", "stale bread", "stale_br", "stale_braed"],
            lints,
            "stale-bread",
        ),
        (
            &["#![deny(stale_bread)]", "-D stale-bread", "note: `#[warn(stale_bread)]` on"],
            lints,
            "stale-bread",
        ),
        (&["warning: loaf `wheat` is never sliced"], lints, "stale-bread"),
        (&["#[allow(left_overs)]"], "rustc/lints/groups", "lint-groups"),
        (&["#[allow(unheard_of)]", "#[deny]"], "reference/attributes", "levels"),
        (
            &["#[chilled]", "#[unsafe(chilled)]", "chilled", "#[chil"],
            storage,
            "the-chilled-attribute",
        ),
        (&["#[pack(loose)]", "packing rule"], storage, "packing-rules"),
        (&["#[pack(tight)]", "tight packing"], storage, "the-tight-packing"),
        (&["#![feature(quick_rise)]"], "unstable-book/language-features/quick-rise", "quick_rise"),
        (&["?", "`?`", "spill"], "reference/operators", "spills"),
        (&["r#\"a b\"#"], "reference/operators", "raw-labels"),
        (&["'frozen"], "reference/operators", "the-frozen-lifetime"),
        (&["[pantry]", "[pantry.cellar]"], "cargo/manifest", "the-pantry-section"),
        (
            &["flavour", "pantry.flavour", "flavour = \"sour\""],
            "cargo/manifest",
            "the-flavour-field",
        ),
        (&["salt-level", "salt-level = 2"], "cargo/manifest", "salt-level"),
        (&["dev-stock", "[dev-stock]"], "cargo/manifest", "spare-stock"),
        (&["restock-if-empty", "cargo:restock-if-empty=top"], "cargo/manifest", "restock"),
        (&["LARDER_DIR", "$LARDER_DIR", "LARDER_HAS_RED_WINE"], "cargo/manifest", "variables"),
        (&["cargo taste"], "cargo/cargo-taste", "cargo-taste1"),
        (&["cargo taste --spoon big", "-s"], "cargo/cargo-taste", "option-taste--s"),
        (&["cargo stir --spoon"], "cargo/cargo-stir", "option-stir---spoon"),
        (
            &["https://doc.rust-lang.org/cargo/manifest.html#spare-stock"],
            "cargo/manifest",
            "spare-stock",
        ),
    ] {
        for query in queries {
            let wanted = format!("{page}.html#{anchor}");
            assert_eq!(place(&first(query)), wanted.trim_end_matches('#'), "{query}");
        }
    }
}

#[test]
fn a_row_tells_its_book_its_chapters_and_what_it_is() {
    let hit = first("#[pack(tight)]");
    let path = "The Pantry Reference › Attributes › Storage › Packing rules › The tight packing";
    assert_eq!((hit.full_path().as_str(), hit.label()), (path, "section"));
    assert_eq!((hit.guide(), hit.language()), (Some("The Pantry Reference"), "rust"));
    assert_eq!(hit.description(), "No gaps are left.");
    assert!(hit.url().unwrap().ends_with("/reference/attributes/storage.html#the-tight-packing"));
    assert!(hit.online_url().unwrap().starts_with("https://doc.rust-lang.org/1.96.0/reference/"));
    assert_eq!(first("Jar").guide(), None);

    assert_eq!(first("packing rules").description(), "How things lie in a box.");
    assert_eq!(first("?").alias(), Some("?"));
    assert!(first("stale_bread").description().starts_with("Warns by default. The stale_bread"));
    assert!(first("E0001").is_deprecated() && first("old_bread").is_deprecated());
    assert!(first("quick_rise").is_unstable() && !first("E0002").is_deprecated());
}

#[test]
fn an_item_stays_first_and_sections_do_not_crowd_it() {
    for query in ["Jar", "jar"] {
        let found = hits(&LIBRARY, query);
        assert_eq!(found[0].full_path(), "specimen::shelf::Jar");
        let sections: Vec<_> = found.iter().filter(|hit| hit.guide().is_some()).collect();
        assert_eq!((sections.len(), sections[0].name()), (2, "Jar"));
    }
    assert!(hits(&LIBRARY, "Jar, u32 -> Option").iter().all(|hit| hit.guide().is_none()));
}

#[test]
fn a_name_pattern_gives_its_items_before_the_syntax_that_it_resembles() {
    assert!(first("$").guide().is_some());
    assert_eq!(first("Jar$").full_path(), "specimen::shelf::Jar");
}

#[test]
fn a_query_can_ask_for_guides_alone_or_for_none() {
    let guides = |query| hits(&LIBRARY, query).iter().map(|it| it.guide().is_some()).collect();
    let [only, none]: [Vec<bool>; 2] = ["in:guides jar", "jar no:guides"].map(guides);
    assert!(only.len() > 2 && !only.contains(&false));
    assert!(!none.is_empty() && !none.contains(&true));
    let names: Vec<_> = hits(&LIBRARY, "in:cargo").iter().map(|it| it.name().to_owned()).collect();
    assert_eq!(names, ["The Larder Book", "The Manifest", "cargo taste", "cargo stir"]);
    assert!(LIBRARY.search("in:guides jar", &SearchOptions::default()).notices().is_empty());

    let mut options = SearchOptions::default();
    options.hide_unstable = true;
    assert!(hits_with(&LIBRARY, "quick_rise", &options).iter().all(|hit| !hit.is_unstable()));
}

#[test]
fn a_section_is_read_with_its_subsections_and_without_what_is_hidden() {
    let read = |query| Document::read(&first(query), &LIBRARY);
    let chilled = read("#[chilled]");
    let lines =
        ["It keeps an item cold & dry.", "#[chilled] let milk = 1;", "Warning", "It may freeze."];
    assert_eq!(text(&chilled), lines);
    let Content::Code { text: code, remark, .. } = &chilled.blocks[1].content else { panic!() };
    assert!(code[0].style.token.is_some() && *remark == Some("Does not compile"));
    assert_eq!(chilled.blocks[3].aside, Some(Aside::Warning));
    assert_eq!(chilled.parent.unwrap().name(), "Storage");

    assert_eq!(text(&read("packing rules")).last().unwrap(), "Herring.");
    assert_eq!(text(&read("LARDER_DIR")), ["LARDER_DIR — Where the larder is."]);
    assert_eq!(
        text(&read("-s"))[1..],
        ["--spoon size", "Which spoon to take.", "The small one by default."]
    );
    let lint = text(&read("stale_bread"));
    assert_eq!([&lint[0], lint.last().unwrap()], ["Warns by default.", "It goes mouldy."]);
}

#[test]
fn links_lead_to_other_sections_and_to_items() {
    let chapter = first("in:guides Attributes");
    let links = links(&Document::read(&chapter, &LIBRARY));
    let targets: Vec<Hit> =
        links.iter().map(|it| it.resolve(&LIBRARY, &chapter).unwrap()).collect();
    let names: Vec<&str> = targets.iter().map(Hit::name).collect();
    let of_index = ["The chilled attribute", "Packing rules", "Levels", "Levels"];
    assert_eq!(
        names,
        [&["open"][..], &of_index, &["The tight packing", "The flavour field"]].concat()
    );
}

#[test]
fn chapters_and_sections_nest_in_the_order_of_the_book() {
    let names = |hits: &[Hit]| hits.iter().map(Hit::name).collect::<Vec<_>>().join(", ");
    let books = LIBRARY.roots(&LIBRARY.bundles()[1]);
    let reference = books.iter().find(|book| book.name() == "The Pantry Reference").unwrap();
    assert_eq!(names(&LIBRARY.children(reference)), "Attributes, Operators, Syntax index");

    let packing = first("packing rules");
    assert_eq!(names(&LIBRARY.ancestors(&packing)), "The Pantry Reference, Attributes, Storage");
    assert_eq!(names(&LIBRARY.children(&packing)), "The tight packing, Example, Example (2)");
    let listing = Listing::read(&packing, &Document::read(&packing, &LIBRARY), &LIBRARY);
    let listed = listing.sections[0].groups[0].members().iter().map(|member| member.name());
    assert_eq!(listed.collect::<Vec<_>>(), ["The tight packing", "Example", "Example (2)"]);
}

#[test]
fn an_id_outlasts_a_new_title() {
    let (folder, id) = (toolchain(), first("#[chilled]").id());
    let contents = folder.path().join("reference/toc.html");
    fs::write(&contents, fs::read_to_string(&contents).unwrap().replace("Storage", "Keeping"))
        .unwrap();
    let found = library(&[folder.path()]).get(&id).unwrap();
    assert!(found.full_path().ends_with("Keeping › The chilled attribute"));
}

#[test]
fn a_toolchain_gives_its_api_docs_and_then_all_its_books_as_one() {
    let (folder, loader) = (toolchain(), Loader::new());
    let sources = loader.locate(folder.path()).unwrap();
    let [api, books] = &sources[..] else { panic!("{sources:?}") };
    assert_eq!((api.format(), books.format()), (Format::IndexFolder, Format::Bookshelf));
    for inner in
        [books.path(), &api.path().join("rustc"), &api.path().join("reference/operators.html")]
    {
        assert_eq!(loader.locate(inner).unwrap(), sources[1..]);
    }
    assert_eq!(loader.locate(&api.path().join("version_info.html")).unwrap(), sources[..1]);

    let pack = TempDir::new().unwrap();
    export(&sources, pack.path()).unwrap();
    assert_eq!(library(&[pack.path()]).bundles()[0].crates()[0].name(), "specimen");
    assert!(export(&sources[1..], pack.path()).unwrap_err().cause().contains("only rustdoc's"));

    let stamps = || [api, books].map(|source| source.stamp().unwrap());
    let before = stamps();
    fs::write(api.path().join("rustc/toc.html"), "").unwrap();
    assert!(stamps()[0] == before[0] && stamps()[1] != before[1]);
}

#[test]
fn a_book_of_an_older_mdbook_is_read_by_itself() {
    let library = library(&[&fixture("books/single")]);
    assert_eq!(library.bundles()[0].source().format(), Format::Book);
    let start = hits(&library, "in:hill-walking setting out").remove(0);
    assert_eq!((place(&start).as_str(), start.online_url()), ("start.html#setting-out", None));
    let knots = links(&Document::read(&start, &library))[0].resolve(&library, &start).unwrap();
    assert_eq!(knots.full_path(), "Hill Walking › Setting out › Ropes › Tying knots");
    let example = Document::read(&knots, &library).blocks.remove(1).content;
    assert!(matches!(example, Content::Code { remark: Some("Panics"), .. }));
}

#[test]
fn a_placeholder_of_a_format_string_is_read_as_its_module() {
    let reading = |query| LIBRARY.search(query, &SearchOptions::default()).notices().join("");
    for query in ["{:>8.2}", "{}", "\"{name:#?}\"", "{0: <5}"] {
        assert!(reading(query).contains("std::fmt"), "{query}");
    }
    for query in ["{a: 1}", "{a::b}", "{a}"] {
        assert!(!reading(query).contains("std::fmt"), "{query}");
    }
}

/// Every so many entries of the installed books are read, and found again by their ids.
#[test]
fn the_toolchains_books_are_read_whole() {
    let printed = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    let books =
        Path::new(str::from_utf8(&printed).unwrap().trim()).join("share/doc/rust/html/book");
    if !books.is_dir() {
        return assert!(std::env::var_os("CI").is_none(), "CI must install rust-docs");
    }
    let library = library(&[&books]);
    assert_eq!(library.bundles()[0].warnings(), [""; 0]);
    let mut all = library.roots(&library.bundles()[0]);
    for at in 0..library.item_count() {
        all.extend(library.children(&all[at]));
    }
    assert!(all.len() > 5000 && all.len() == library.item_count());
    for hit in all.iter().step_by(97) {
        let document = Document::read(hit, &library);
        assert!(document.notes.iter().all(|note| note.kind != NoteKind::Incomplete), "{hit:?}");
        assert_eq!(library.get(&hit.id()).unwrap().url(), hit.url());
    }
}

#[test]
fn a_chapter_that_was_still_being_copied_is_read_once_it_is_there() {
    let book = TempDir::new().unwrap();
    copy(&fixture("books/single"), book.path());
    crate::cache::assert_a_late_page_is_read(book.path(), "gear/ropes.html", "\"the bowline\"");
}
