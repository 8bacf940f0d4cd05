//! The cargo features that items need, and the helper attributes of derives, from HTML and JSON.

use ferrodex_core::Library;
use ferrodex_core::preview::{Document, plain_text};

use crate::{Workshop, hits, library, paths};

const CLOCK: &str = r#"#![feature(doc_cfg)]
/// Stops the clock.
#[doc(cfg(feature = "test-util"))]
pub fn pause() {}
/// Rings.
#[doc(cfg(feature = "alarm"))]
pub mod bells {
    #[doc(cfg(all(unix, feature = "loud")))]
    pub struct Gong;
    impl Gong { pub fn strike(&self) {} }
}
/// Tells the time.
pub struct Dial;
#[doc(cfg(any(feature = "sun", feature = "moon")))]
impl Dial { pub fn shadow(&self) {} }
impl Dial { pub fn read(&self) {} }
impl From<u8> for Dial { fn from(_: u8) -> Self { Dial } }
#[doc(cfg(feature = "text"))]
impl From<char> for Dial { fn from(_: char) -> Self { Dial } }
"#;

const STORE: &str = "extern crate proc_macro; use proc_macro::TokenStream;
/// Makes a type storable.
#[proc_macro_derive(Storable, attributes(column, skip_it))]
pub fn storable(input: TokenStream) -> TokenStream { input }
/// Has a name like a helper's.
///
/// It reads `#[wide]`.
#[proc_macro]
pub fn columns(input: TokenStream) -> TokenStream { input }";

fn in_each_format(name: &str, source: &str, check: impl Fn(&Library)) {
    let workshop = Workshop::new();
    std::fs::write(workshop.path("lib.rs"), source).unwrap();
    let crate_type = if source.contains("proc_macro") { "proc-macro" } else { "lib" };
    for format in ["html", "json"] {
        let mut rustdoc = std::process::Command::new("rustdoc");
        rustdoc.env("RUSTC_BOOTSTRAP", "1").current_dir(workshop.path(""));
        rustdoc.args(["lib.rs", "--crate-name", name, "--crate-type", crate_type, "-o", format]);
        assert!(
            rustdoc
                .args(["-Zunstable-options", "--output-format", format])
                .status()
                .unwrap()
                .success()
        );
        println!("from {format}");
        check(&library(&[&workshop.path(format)]));
    }
}

#[test]
fn an_item_knows_its_features_and_is_found_by_them() {
    in_each_format("clock", CLOCK, |docs| {
        let first = |query| hits(docs, query).remove(0);
        assert_eq!(first("pause").features(), ["test-util"]);
        assert_eq!(first("Gong::strike").features(), ["alarm", "loud"]);
        assert_eq!(first("Gong").missing_features(|on| on == "alarm"), ["loud"]);
        assert_eq!(first("Dial::shadow").features(), ["sun"]);
        assert!(first("Dial::shadow").missing_features(|on| on == "moon").is_empty());
        assert!(first("Dial::read").features().is_empty());
        for hit in hits(docs, "Dial::from").iter().filter(|hit| hit.name() == "from") {
            let is_gated = hit.impl_header().is_some_and(|header| header.contains("<char>"));
            assert_eq!(hit.features(), if is_gated { &["text"][..] } else { &[] });
        }
        for query in
            ["test-util", "clock/test-util", "clock test-util", "#[cfg(feature = \"test-util\")]"]
        {
            assert_eq!(first(query).full_path(), "clock::pause", "{query}");
        }
        let mut brought = hits(docs, "clock/loud");
        brought.retain(|hit| hit.reason() == Some("needs this feature"));
        assert_eq!(paths(&brought), ["clock::bells::Gong"]);
        assert_eq!(first("moon").full_path(), "clock::Dial::shadow");
        let notes = Document::read(&first("pause"), docs).notes;
        assert_eq!(plain_text(&notes[0].text), "Available on crate feature test-util only.");
    });
}

#[test]
fn a_helper_attribute_leads_to_its_derive() {
    in_each_format("store", STORE, |docs| {
        for query in ["#[column]", "#[column(name = \"id\")]", "#[skip_it", "skip_it"] {
            let derive = hits(docs, query).remove(0);
            assert_eq!(derive.full_path(), "store::Storable", "{query}");
            assert!(plain_text(&Document::read(&derive, docs).declaration).contains("#[column]"));
        }
        ferrodex_core::Loader::new().load_text(&docs.bundles()[0]);
        assert_eq!(paths(&hits(docs, "#[wide]")), ["store::columns"]);
    });
}
