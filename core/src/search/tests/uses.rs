//! Which functions a type's page offers as ways to get one and to use one.

use std::sync::LazyLock;

use crate::library::{Hit, Library};
use crate::search::SearchOptions;
use crate::testing::library_of;

static POST: LazyLock<Library> = LazyLock::new(|| {
    library_of([concat!(env!("CARGO_MANIFEST_DIR"), "/tests/search/post.rs").into()])
});

fn listed(path: &str, uses: fn(&Library, &Hit) -> Vec<Hit>) -> Vec<String> {
    let of = POST.search(path, &SearchOptions::default()).best().unwrap();
    assert_eq!(of.full_path(), path);
    uses(&POST, &of).iter().map(|hit| hit.full_path().replace("post::", "")).collect()
}

fn sorted(mut paths: Vec<String>) -> String {
    paths.sort();
    paths.join(" ")
}

#[test]
fn producers_return_that_very_type_also_within_wrappers() {
    let producers = listed("post::Parcel", Library::producers);
    assert_eq!(producers.last().unwrap(), "rewrap", "it needs a parcel already");
    assert_eq!(sorted(producers), "Depot::fetch Queue::next await_one order rewrap split");
    assert_eq!(listed("post::abroad::Parcel", Library::producers), ["abroad::import"]);
}

#[test]
fn consumers_take_it_also_by_reference_or_conversion() {
    let consumers = sorted(listed("post::Parcel", Library::consumers));
    assert_eq!(consumers, "Depot::from Scale::weigh rewrap send");
}

#[test]
fn an_alias_and_a_trait_have_their_own() {
    assert_eq!(listed("post::Express", Library::producers), ["hurry"]);
    for path in ["post::Tube", "post::Pipe"] {
        assert_eq!(sorted(listed(path, Library::producers)), "hurry lay");
    }
    assert_eq!(listed("post::Scale", Library::producers), ["any_scale"]);
    assert_eq!(listed("post::Scale", Library::consumers), ["calibrate"]);
    assert!(listed("post::send", Library::consumers).is_empty());
}
