//! Docs that were built over older ones read as if they had been built afresh.

use ferrodex_core::SearchOptions;

use crate::{Workshop, hits, hits_with, library, paths};

const OLD: &str = r#"
    /// Goes.
    pub fn connect() {}
    /// The old port.
    #[doc(alias = "dock")]
    pub fn port() -> u8 { 1 }
    /// Stays.
    #[doc(alias = "linger")]
    pub fn stay() {}
    /// Is there.
    pub fn fade() {}
    pub mod shed { pub struct AVeryLongNameIndeed { pub nail: u8 } }
    /// Old.
    pub struct Pump { pub bar: u8, pub psi: u8 }
    impl Pump {
        /// Starts.
        pub fn go(&self) {}
        pub fn gone(&self) {}
    }
    impl From<u8> for Pump { fn from(_: u8) -> Self { todo!() } }
    impl From<char> for Pump { fn from(_: char) -> Self { todo!() } }
    pub trait Valve { fn shut(&self); }
"#;

const NEW: &str = r#"
    /// The new port.
    pub fn port() -> bool { true }
    /// Stays.
    #[doc(alias = "linger")]
    pub fn stay() {}
    /// Is there.
    #[deprecated]
    pub fn fade() {}
    /// Old. And new.
    pub struct Pump { pub bar: u16 }
    impl Pump {
        /// Starts.
        pub fn go(&self, speed: u16) {}
    }
    impl From<u8> for Pump { fn from(_: u8) -> Self { todo!() } }
    impl From<bool> for Pump { fn from(_: bool) -> Self { todo!() } }
    pub trait Valve { fn shut(&self) {} }
    pub fn spell(letter: char) {}
"#;

#[test]
fn what_an_earlier_run_left_in_the_index_is_not_found() {
    let workshop = Workshop::new();
    // Rustdoc leaves the items whose names are shorter than the crate's.
    let document = |folder, source| workshop.document(folder, "waterworks", "1.0.0", source);
    for source in [OLD, NEW, OLD] {
        document("rebuilt", source);
    }
    let [rebuilt, fresh] = ["rebuilt", "fresh"].map(|folder| library(&[&document(folder, NEW)]));
    let mut options = SearchOptions::default();
    options.limit = usize::MAX;
    for query in [
        "waterworks::",
        "u8 ->",
        "char ->",
        "bool ->",
        "-> u8",
        "-> bool",
        "Pump ->",
        "dock",
        "linger",
    ] {
        let [rebuilt, fresh] = [&rebuilt, &fresh].map(|library| {
            let hits = hits_with(library, query, &options);
            let rows = hits.iter().map(|hit| {
                format!(
                    "{hit:?} {} {:?} {}",
                    hit.description(),
                    hit.signature(),
                    hit.is_deprecated()
                )
            });
            rows.collect::<Vec<_>>()
        });
        assert_eq!(rebuilt, fresh, "{query}");
    }
    assert_eq!(rebuilt.item_count(), fresh.item_count());
    assert_eq!(paths(&hits(&rebuilt, "linger")), ["waterworks::stay"]);
}

#[test]
fn a_page_that_is_missing_or_cut_removes_nothing() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "waterworks", "1.0.0", OLD);
    let whole = library(&[&docs]).item_count();
    std::fs::remove_file(docs.join("waterworks/fn.port.html")).unwrap();
    std::fs::write(docs.join("waterworks/struct.Pump.html"), "<html><section id=\"main-content\">")
        .unwrap();
    assert_eq!(library(&[&docs]).item_count(), whole);
}
