//! No hit leads to a wrong page, or to one that is not there.

use std::fs;
use std::path::Path;

use ferrodex_core::preview::{Content, Document, NoteKind, plain_text};
use ferrodex_core::{ErrorKind, Loader};

use crate::{Workshop, hits, library, paths};

const PANELS: &str = "
/// The widget that draws a panel.
pub struct Panel;
impl Panel { /** Paints it. */ pub fn paint(&self) {} }
/// The service that lists all panels.
pub struct PANEL;
impl PANEL { /** Counts them. */ pub fn tally(&self) {} }
pub mod frames {
    pub fn divide() {}
    pub fn join() {}
    pub enum Edge { Round { radius: u8 } }
}
";

#[test]
fn items_that_share_a_file_keep_their_rows_and_their_own_docs() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "dashboard", "1.0.0", PANELS);
    let page = |docs: &Path, name: &str| docs.join(format!("dashboard/struct.{name}.html"));
    if cfg!(target_os = "linux") {
        assert!(hits(&library(&[&docs]), "Panel::paint")[0].url().unwrap().starts_with("file:"));
    }
    // What a disk that ignores letter case gives for both names, whether or not this one does.
    let alone = workshop.document("alone", "dashboard", "1.0.0", &PANELS.replace("Panel", "Pane"));
    fs::copy(page(&alone, "PANEL"), page(&docs, "PANEL")).unwrap();
    fs::copy(page(&alone, "PANEL"), page(&docs, "Panel")).unwrap();
    let library = library(&[&docs]);
    for (path, summary) in [
        ("dashboard::Panel", "The widget that draws a panel."),
        ("dashboard::Panel::paint", "Paints it."),
    ] {
        let hit = &hits(&library, path)[0];
        assert_eq!((hit.full_path().as_str(), hit.description()), (path, summary));
        assert_eq!(hit.url(), hit.online_url().as_deref());
        let document = Document::read(hit, &library);
        assert!(document.declaration.is_empty());
        assert!(
            matches!(&document.blocks[0].content, Content::Paragraph(text) if plain_text(text) == summary)
        );
        assert_eq!(document.notes[0].kind, NoteKind::Incomplete);
        assert!(plain_text(&document.notes[0].text).contains("page of another item"));
    }
    let winner = &hits(&library, "dashboard::PANEL")[0];
    assert!(winner.url().unwrap().starts_with("file:"));
    assert_eq!(plain_text(&Document::read(winner, &library).declaration), "pub struct PANEL;");
}

#[test]
fn a_page_that_is_not_on_disk_gives_the_online_address() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "dashboard", "1.0.0", &PANELS.replace("PANEL", "Board"));
    let url = |query| hits(&library(&[&docs]), query)[0].url().unwrap().to_owned();
    for query in ["frames", "frames::divide", "Edge::Round::radius", "Panel::paint"] {
        assert!(url(query).starts_with("file:"), "{query}");
    }
    for file in ["fn.divide.html", "enum.Edge.html", "index.html"] {
        fs::remove_file(docs.join("dashboard/frames").join(file)).unwrap();
    }
    for (query, page) in [
        ("frames", "index.html"),
        ("frames::divide", "fn.divide.html"),
        ("Edge::Round::radius", "enum.Edge.html#variant.Round.field.radius"),
    ] {
        assert_eq!(url(query), format!("https://docs.rs/dashboard/1.0.0/dashboard/frames/{page}"));
    }
    assert!(url("frames::join").starts_with("file:"));
}

#[test]
fn a_tuple_field_without_docs_leads_to_its_variant() {
    let workshop = Workshop::new();
    let index = r#"var searchIndex = JSON.parse('{"tiny":{"doc":"","t":[4,13,12,12],
        "n":["Lid","Screw","0","1"],"q":["tiny","","tiny::Lid",""],"d":["","","","Turns."],
        "i":[0,1,2,2],"f":[null,null,null,null],"p":[[4,"Lid"],[13,"Screw"]]}}');"#;
    fs::write(workshop.path("search-index.js"), index).unwrap();
    let library = library(&[&workshop.path("")]);
    let anchor = |query| hits(&library, query)[0].anchor().unwrap();
    assert_eq!(anchor("Lid::Screw::0"), "variant.Screw");
    assert_eq!(anchor("Lid::Screw::1"), "variant.Screw.field.1");
}

const OLD_INDEXES: [&str; 2] = [
    r#"var searchIndex = {};
searchIndex["tiny"] = {"doc":"A tiny crate.","items":[[5,"greet","tiny","Says hello.",null,null]],"paths":[]};
initSearch(searchIndex);
"#,
    r#"var searchIndex = JSON.parse('{\
"tiny":{"doc":"A \\\"tiny\\\" crate.","i":[[5,"greet","tiny","Says hello.",null,[[]]]],"p":[]}\
}');
if (window.initSearch) {window.initSearch(searchIndex)};"#,
];

#[test]
fn an_index_from_before_1_63_is_refused_as_too_old() {
    let workshop = Workshop::new();
    for index in OLD_INDEXES {
        fs::write(workshop.path("search-index.js"), index).unwrap();
        let error = Loader::new().open(workshop.path("")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.to_string().contains("written by a rustdoc older than 1.63"), "{error}");
    }
}

#[test]
fn a_leftover_index_that_cannot_be_read_costs_only_a_warning() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "dashboard", "1.0.0", PANELS);
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/html-1.63.0");
    let healthy = fs::read_to_string(fixture.join("search-index.js")).unwrap();
    // This one fails only once its crate has been added.
    let damaged = healthy.replace("\"t\":[3,", "\"t\":[");
    for leftover in [OLD_INDEXES[0], OLD_INDEXES[1], &healthy[..200], &damaged] {
        fs::write(docs.join("search-index.js"), leftover).unwrap();
        let bundle = Loader::new().open(&docs).unwrap().remove(0);
        assert_eq!(bundle.crates().len(), 1);
        let [warning] = bundle.warnings() else { panic!("{:?}", bundle.warnings()) };
        assert!(warning.contains("search-index.js") && warning.contains("ignored"), "{warning}");
        assert_eq!(paths(&hits(&library(&[&docs]), "divide")), ["dashboard::frames::divide"]);
    }
}
