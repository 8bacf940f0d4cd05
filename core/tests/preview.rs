//! Previews of real docs: the fixture crate `aviary`, as HTML and as JSON, from the real rustdoc.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ferrodex_core::preview::{
    Content, Document, Link, Listing, NoteKind, SectionKind, Span, Target, plain_text,
};
use ferrodex_core::{Hit, Kind, Library, Loader, SearchOptions};
use tempfile::TempDir;

const JSON: &[&str] = &["-Zunstable-options", "--output-format=json"];

struct TestDocs {
    folder: TempDir,
    library: Library,
}

impl TestDocs {
    fn of(crates: &[&str], flags: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        let bundles = crates.iter().flat_map(|name| {
            let out = folder.path().join(name);
            let source =
                Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/crates/{name}.rs"));
            let mut rustdoc = Command::new("rustdoc");
            rustdoc.env("RUSTC_BOOTSTRAP", "1").args(["--edition=2021", "--cap-lints=allow"]);
            assert!(
                rustdoc.args(flags).arg("-o").arg(&out).arg(source).status().unwrap().success()
            );
            Loader::new().open(&out).unwrap()
        });
        Self { library: Library::new(bundles.collect::<Vec<_>>()), folder }
    }

    fn html() -> Self {
        Self::of(&["aviary"], &[])
    }

    fn both_formats() -> [Self; 2] {
        [Self::html(), Self::of(&["aviary"], JSON)]
    }

    fn hit(&self, query: &str) -> Hit {
        self.library.search(query, &SearchOptions::default()).tabs()[0].hit(0).expect(query)
    }

    fn read(&self, query: &str) -> Document {
        Document::read(&self.hit(query), &self.library)
    }
}

fn marked(spans: &[Span]) -> String {
    let mark = |span: &Span| {
        let style = span.style;
        let marks = [
            (style.bold, "**"),
            (style.italic, "*"),
            (style.struck, "~"),
            (style.code, "`"),
            (style.raised, "^"),
        ];
        let mark = marks.iter().find(|(applies, _)| *applies).map_or("", |(_, mark)| mark);
        format!("{mark}{}{mark}", span.text)
    };
    spans.iter().map(mark).collect()
}

/// One line for each block, in a notation like Markdown's.
fn outline(document: &Document) -> Vec<String> {
    let blocks = document.blocks.iter().filter_map(|block| {
        let text = match &block.content {
            Content::Paragraph(text) => marked(text),
            Content::Heading { level, anchor, text, .. } => {
                format!("h{level} {} #{anchor}", marked(text))
            }
            Content::Code { text, remark, .. } => format!("{remark:?} {}", plain_text(text)),
            Content::Table { rows, .. } => {
                rows.concat().iter().map(|cell| marked(cell) + "|").collect()
            }
            _ => return None,
        };
        let marker = block.marker.as_ref().map(|marker| format!("{marker} ")).unwrap_or_default();
        let aside = block.aside.map(|aside| format!("{aside:?}: ")).unwrap_or_default();
        Some(format!("{}{marker}{aside}{text}", " ".repeat(block.depth.into())))
    });
    blocks.collect()
}

fn link<'a>(document: &'a Document, text: &str) -> Option<&'a Link> {
    let mut spans = document.blocks.iter().flat_map(|block| match &block.content {
        Content::Paragraph(spans) => spans.as_slice(),
        _ => &[],
    });
    spans.find(|span| span.text == text)?.link.as_ref()
}

#[test]
fn html_and_json_give_the_same_blocks() {
    for docs in TestDocs::both_formats() {
        let wanted = [
            "A **loud** bird with a *long* memory and ~no~ manners.",
            "It learns words from a `Tutor`, sits on a `zoo::Perch` and is kept in an `Option`. \
             See the field guide, not this.",
            "h1 Diet #diet",
            " 1. Seeds",
            "  ◦ millet",
            "  ◦ hemp",
            " 2. Fruit, up to 2^3^ pieces^1^",
            "**Food**|**Share**|`nuts`|a third|",
            "Quote: Never avocado.",
            "Warning: It bites.",
            "h2 Examples #examples",
            r#"Some("Panics") let polly = Parrot::hatch("Polly"); // "hello""#,
            r#"None o<  <b id="method.talk">"#,
            " 1. By weight.",
        ];
        assert_eq!(outline(&docs.read("struct:Parrot")), wanted);
    }
}

#[test]
fn each_member_has_its_own_declaration_and_docs() {
    for docs in TestDocs::both_formats() {
        for (query, declaration, text) in [
            (
                "Parrot::hatch",
                "pub fn hatch(name: &str) -> Parrot",
                &["Breaks the shell. Then see `Parrot::talk`."][..],
            ),
            ("Parrot::preen", "pub fn preen(&self)", &[]),
            ("Parrot::age", "age: u8", &[]),
            ("Parrot::name", "name: String", &["What it answers to."]),
            ("Mood::Calm", "Calm", &[]),
            ("Mood::Hungry", "Hungry", &["Looking for food."]),
            ("Hungry::hours", "hours: u8", &["Since the last meal."]),
            ("Tutor::teach", "fn teach(&self, pupil: &mut Parrot)", &["Gives one lesson."]),
            (
                "Parrot::talk",
                "-> String\nwhere\n    W: Iterator<Item = char>",
                &["Repeats some words.", "h1 Panics #panics", "When startled."],
            ),
            ("enum:Mood", "pub enum Mood {\n    Calm,", &["How a bird feels."]),
        ] {
            let document = docs.read(query);
            let shown = plain_text(&document.declaration);
            assert!(shown.contains(declaration), "{query}: {shown}");
            assert_eq!(outline(&document), text, "{query}");
            assert_eq!(document.notes, [], "{query}");
        }
    }
}

#[test]
fn a_method_of_several_impls_is_read_from_the_right_one() {
    let docs = TestDocs::html();
    for (input, text) in [("u8", "From an age."), ("char", "From an initial.")] {
        let document = docs.read(&format!("{input} -> Parrot"));
        assert_eq!(plain_text(&document.impl_header), format!("impl From<{input}> for Parrot"));
        assert_eq!(outline(&document), [text]);
    }
}

#[test]
fn an_attribute_has_a_line_of_its_own() {
    let declaration = plain_text(&TestDocs::html().read("enum:Mood").declaration);
    assert!(declaration.starts_with("#[non_exhaustive]\npub enum Mood {"), "{declaration}");
}

#[test]
fn deprecation_is_noted() {
    for docs in TestDocs::both_formats() {
        let notes = docs.read("squawk").notes;
        assert_eq!(notes.iter().map(|note| note.kind).collect::<Vec<_>>(), [NoteKind::Deprecated]);
        assert_eq!(marked(&notes[0].text), "Deprecated since 0.2.0: use `talk`");
    }
}

#[test]
fn types_and_modules_list_their_members() {
    for docs in TestDocs::both_formats() {
        let members = |query| -> Vec<String> {
            let groups = docs.read(query).members.into_iter();
            let names = |hits: &[Hit]| hits.iter().map(Hit::name).collect::<Vec<_>>().join(" ");
            groups.map(|group| format!("{}: {}", group.title, names(&group.hits))).collect()
        };
        assert_eq!(
            members("struct:Parrot"),
            ["Fields: age name", "Methods: hatch moult preen squawk talk"]
        );
        assert_eq!(
            members("aviary"),
            [
                "Modules: cage",
                "Structs: Parrot",
                "Enums: Mood",
                "Traits: Tutor",
                "Functions: mimic"
            ]
        );
        assert_eq!(
            members("struct:Caged"),
            ["Methods: preen", "Methods via Deref to Parrot: squawk talk"]
        );
        assert_eq!(
            members("struct:Travelling"),
            ["Methods via Deref to Caged: preen", "Methods via Deref to Parrot: squawk talk"]
        );
        assert_eq!(
            members("struct:Free"),
            ["Methods via Deref to Parrot: moult preen squawk talk"]
        );
        assert_eq!(docs.read("Parrot::talk").parent.unwrap().full_path(), "aviary::Parrot");
        assert_eq!(docs.read("struct:Parrot").parent.unwrap().full_path(), "aviary");
    }
}

#[test]
fn a_page_gives_the_traits_and_the_source() {
    let document = TestDocs::html().read("struct:Parrot");
    let traits: Vec<&str> = document.traits.iter().map(|name| name.text.as_str()).collect();
    assert_eq!(traits[..1], ["Clone"]);
    assert_eq!(traits.iter().filter(|name| ["From", "Send"].contains(name)).count(), 2);
    assert!(!traits.contains(&"Any"), "blanket impls are noise");
    assert_eq!(document.trait_members.iter().filter(|hit| hit.name() == "from").count(), 1);
    let source = document.source_url.unwrap();
    assert!(
        source.starts_with("file:") && source.contains("/src/aviary/aviary.rs.html#"),
        "{source}"
    );
}

#[test]
fn links_lead_to_items_in_any_bundle_or_else_to_the_web() {
    for flags in [&[], JSON] {
        let docs = TestDocs::of(&["aviary", "zoo"], flags);
        let (parrot, document) = (docs.hit("struct:Parrot"), docs.read("struct:Parrot"));
        let target = |text| {
            Some(link(&document, text).unwrap().resolve(&docs.library, &parrot)?.full_path())
        };
        assert_eq!(target("Tutor").unwrap(), "aviary::Tutor");
        assert_eq!(target("zoo::Perch").unwrap(), "zoo::animals::Otter::juggle");
        assert_eq!(target("Option"), None);
        assert!(link(&document, "Option").unwrap().url().starts_with("https://doc.rust-lang.org/"));
        assert_eq!(link(&document, "field guide").unwrap().url(), "https://example.com/guide");
        assert_eq!(link(&document, "this"), None);

        let front = docs.read("aviary");
        let diet = link(&front, "its diet").unwrap();
        assert_eq!(diet.anchor(), Some("diet"));
        assert_eq!(diet.resolve(&docs.library, &parrot).unwrap().name(), "Parrot");
    }
}

#[test]
fn a_link_to_a_method_through_deref_leads_to_that_method() {
    let docs = TestDocs::html();
    let document = docs.read("struct:Caged");
    let target =
        link(&document, "talks").unwrap().resolve(&docs.library, &docs.hit("struct:Caged"));
    assert_eq!(target.unwrap().full_path(), "aviary::Parrot::talk");
}

#[test]
fn a_trait_inlined_twice_has_its_members_in_both_places() {
    let library = TestDocs::html().library;
    for module in ["aviary::cage", "aviary::cage::annex"] {
        let copy = library.find(module, "BuildHasher", Kind::Trait).unwrap();
        let mut members =
            Document::read(&copy, &library).members.into_iter().flat_map(|group| group.hits);
        assert!(members.any(|hit| hit.name() == "hash_one"), "{module}");
    }
}

#[test]
fn escapes_in_docs_are_dropped() {
    for docs in TestDocs::both_formats() {
        assert_eq!(outline(&docs.read("mimic")), ["Mimics [2J a 31m terminal ]0;title well."]);
    }
}

#[test]
fn a_bad_page_leaves_the_summary_and_names_the_file() {
    let docs = TestDocs::html();
    let page = docs.folder.path().join("aviary/aviary/trait.Tutor.html");
    let expect_brief = |cause: &str| {
        let document = docs.read("trait:Tutor");
        assert_eq!(outline(&document), ["Teaches birds."]);
        assert_eq!(document.members.len(), 1);
        let note = plain_text(&document.notes[0].text);
        assert!(note.contains("trait.Tutor.html") && note.contains(cause), "{note}");
    };
    let outside = docs.folder.path().join("outside.html");
    fs::rename(&page, &outside).unwrap();
    expect_brief("no such file");
    fs::write(&page, "<!DOCTYPE html><html><he").unwrap();
    expect_brief("no section for Tutor");
    #[cfg(unix)]
    {
        fs::remove_file(&page).unwrap();
        std::os::unix::fs::symlink(&outside, &page).unwrap();
        expect_brief("leads out of the docs");
    }
}

/// What is wrong with the preview of an item, by what the index says of it.
fn faults_of(hit: &Hit, document: &Document) -> Vec<String> {
    let letters = |text: &str| text.replace(|letter: char| !letter.is_ascii_alphanumeric(), "");
    let has_declaration = !hit.page().ends_with("/index.html") && !hit.path().is_empty();
    let start: String = letters(hit.description()).chars().take(12).collect();
    let checks = [
        ("incomplete", document.notes.iter().all(|note| note.kind != NoteKind::Incomplete)),
        ("declaration", !has_declaration || plain_text(&document.declaration).contains(hit.name())),
        ("docs", letters(&outline(document).concat()).contains(&start)),
    ];
    let failed = checks.iter().filter(|(_, holds)| !holds);
    failed.map(|(what, _)| format!("{what}: {:?}", hit.url())).collect()
}

/// Previews each crate, and from there down at most `breadth` members of each item, evenly spread.
/// Returns the number of previews.
fn check_sample(library: &Library, breadth: usize) -> usize {
    let crates = library.bundles().iter().flat_map(|bundle| bundle.crates());
    let mut waiting: Vec<Hit> =
        crates.filter_map(|info| library.find("", info.name(), Kind::Crate)).collect();
    let mut read = 0;
    let mut faults = Vec::new();
    while let Some(hit) = waiting.pop() {
        let document = Document::read(&hit, library);
        read += 1;
        faults.extend(faults_of(&hit, &document));
        let groups = document.members.iter().flat_map(|group| &group.hits);
        // A re-exported crate has no page here, and could lead back to where the walk began.
        let members: Vec<&Hit> =
            groups.chain(&document.trait_members).filter(|it| it.kind() != Kind::Crate).collect();
        let step = members.len().div_ceil(breadth).max(1);
        waiting.extend(members.into_iter().step_by(step).cloned());
    }
    println!("{} faults in {read} items", faults.len());
    assert!(faults.len() * 100 < read, "over one item in a hundred is wrong: {faults:#?}");
    read
}

#[test]
fn the_test_crates_preview_whole() {
    let docs = TestDocs::of(&["aviary", "zoo"], &[]);
    assert!(check_sample(&docs.library, usize::MAX) > 200);
}

fn std_docs() -> Option<PathBuf> {
    let printed = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    let sysroot = PathBuf::from(String::from_utf8(printed).unwrap().trim());
    let folders = ["rust", "rust-doc", "rust-web-doc"]
        .map(|name| sysroot.join(format!("share/doc/{name}/html")));
    folders.into_iter().find(|docs| docs.join("std").is_dir())
}

/// Checks that the listed members of some types lead to docs with their own signatures, or else
/// to a trait. Returns the number of members.
fn check_targets(library: &Library, queries: &[&str]) -> usize {
    let (mut checked, mut faults) = (0, Vec::new());
    // A method is not `const` through `Deref`.
    let letters = |code: &[Span]| {
        plain_text(code).replace("const ", "").replace(|it: char| !it.is_alphanumeric(), "")
    };
    for query in queries {
        let hit = library.search(query, &SearchOptions::default()).best().unwrap();
        let listing = Listing::read(&hit, &Document::read(&hit, library), library);
        let sections = listing
            .sections
            .iter()
            .filter(|it| !matches!(it.kind, SectionKind::Producers | SectionKind::Consumers));
        let members = sections.flat_map(|it| &it.groups).flat_map(|group| group.members());
        for member in members.step_by(3) {
            checked += 1;
            let is_right = match member.target() {
                Some(Target::Item(target)) if target.name() == member.name() => {
                    let document = Document::read(&target, library);
                    letters(&document.declaration) == letters(member.signature())
                        || document.parent.is_some_and(|parent| parent.kind() == Kind::Trait)
                }
                _ => false,
            };
            if !is_right {
                faults.push(format!(
                    "{query} {}: {:?} {}",
                    member.anchor(),
                    member.target(),
                    plain_text(member.signature())
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    checked
}

/// `FERRODEX_PREVIEW_DOCS=DIR:DIR` adds the docs of other releases and crates.
#[test]
fn a_sample_of_real_items_previews_whole() {
    let std = std_docs();
    assert!(std.is_some() || std::env::var_os("CI").is_none(), "CI must install rust-docs");
    match std {
        Some(docs) => {
            let library = Library::new(Loader::new().open(docs).unwrap());
            let types = ["struct:String", "struct:PathBuf", "type:io::Result", "primitive:char"];
            assert!(check_targets(&library, &types) > 200);
            assert!(check_sample(&library, 8) > 300)
        }
        None => assert!(check_sample(&TestDocs::of(&["specimen"], &[]).library, usize::MAX) > 20),
    }
    for docs in std::env::var_os("FERRODEX_PREVIEW_DOCS").iter().flat_map(std::env::split_paths) {
        check_sample(&Library::new(Loader::new().open(docs).unwrap()), 24);
    }
}
