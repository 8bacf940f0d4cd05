//! One row for one item, across crates and bundles.

use crate::{Workshop, hits, library, paths};

const ENGINE: &str =
    "/// Turns.\npub struct Wheel; impl Wheel { /// Spins it.\npub fn spin(&self) -> u8 { 0 } }";
const CAR: &str = "extern crate engine; #[doc(inline)] pub use engine::Wheel;";

#[test]
fn a_re_export_shares_a_row_with_its_original_in_any_bundle() {
    let workshop = Workshop::new();
    workshop.compile("engine", ENGINE);
    let engine = workshop.document("one", "engine", "1.0.0", ENGINE);
    let car = workshop.document("two", "car", "7.0.0", CAR);
    let both = library(&[&engine, &car]);
    for query in ["\"Wheel\"", "\"spin\"", "Wheel -> u8"] {
        assert_eq!(hits(&both, query).len(), 1, "{query}");
    }
    assert_eq!(paths(&hits(&both, "\"car::Wheel\"")), ["car::Wheel"]);
    assert_eq!(paths(&hits(&both, "in:engine \"spin\"")), ["engine::Wheel::spin"]);
}

#[test]
fn std_is_shown_rather_than_core() {
    let workshop = Workshop::new();
    let source = "#![no_std] /// Turns.\npub struct Wheel; impl Wheel { pub fn spin(&self) {} }";
    workshop.run("rustc", "engine", source, &["--emit=metadata"]);
    // The real names cannot be built against, so the facade and its base are told apart by name
    // alone.
    workshop.document("docs", "alloc", "1.0.0", CAR);
    let docs =
        workshop.document("docs", "std", "1.0.0", &format!("#![no_std] pub mod deep {{ {CAR} }}"));
    assert_eq!(paths(&hits(&library(&[&docs]), "\"spin\"")), ["std::deep::Wheel::spin"]);
}

#[test]
fn two_versions_stay_apart_and_are_labelled() {
    let workshop = Workshop::new();
    let [old, new, again] = [("old", "1.0.0"), ("new", "2.0.0"), ("again", "2.0.0")]
        .map(|(folder, version)| workshop.document(folder, "engine", version, ENGINE));
    let labels = |folders| -> Vec<Option<String>> {
        hits(&library(folders), "\"spin\"")
            .iter()
            .map(|hit| hit.version_label().map(str::to_owned))
            .collect()
    };
    let (differing, same) = ([&*old, &*new], [&*new, &*again]);
    assert_eq!(labels(&differing), [Some("1.0.0".to_owned()), Some("2.0.0".to_owned())]);
    assert_eq!(labels(&same), [None]);
}

#[test]
fn of_two_versions_that_of_the_earlier_bundle_comes_first() {
    let workshop = Workshop::new();
    let plain = workshop.document("plain", "engine", "1.0.0", ENGINE);
    let more_used = format!("{ENGINE} pub fn fit(_: Wheel) {{}}");
    let more_used = workshop.document("used", "engine", "2.0.0", &more_used);
    for (folders, first) in [([&*plain, &*more_used], "1.0.0"), ([&*more_used, &*plain], "2.0.0")] {
        let found = hits(&library(&folders), "\"spin\"");
        assert_eq!(found[0].crate_version(), Some(first));
        assert!(found[1].explain().contains("version -"), "{}", found[1].explain());
    }
}

#[test]
fn a_bundle_given_twice_is_kept_once() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "engine", "1.0.0", ENGINE);
    assert_eq!(library(&[&docs, &docs.join("engine")]).bundles().len(), 1);
}

#[test]
fn a_type_has_the_methods_of_a_trait_from_another_bundle() {
    let workshop = Workshop::new();
    let rolling = "pub trait Roll { fn turn(&self); /// Stops.\nfn brake(&self) {} }";
    workshop.compile("rolling", rolling);
    let one = workshop.document("one", "rolling", "1.0.0", rolling);
    let cart =
        "extern crate rolling; pub struct Cart; impl rolling::Roll for Cart { fn turn(&self) {} }";
    let two = workshop.document("two", "cart", "1.0.0", cart);
    let found = hits(&library(&[&one, &two]), "Cart::brake");
    assert_eq!(
        (found[0].full_path().as_str(), found[0].reason()),
        ("rolling::Roll::brake", Some("via trait Roll"))
    );
}

#[test]
fn a_type_named_like_a_parameter_does_not_hide_generic_functions() {
    let workshop = Workshop::new();
    let source =
        "pub struct T; pub fn concrete(_: T) -> u8 { 0 } pub fn generic<A>(_: Vec<A>) -> u8 { 0 }";
    let library = library(&[&workshop.document("docs", "odd", "1.0.0", source)]);
    assert_eq!(paths(&hits(&library, "T -> u8")), ["odd::concrete"]);
    assert_eq!(paths(&hits(&library, "Vec<T> -> u8")), ["odd::generic"]);
}
