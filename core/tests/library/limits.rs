//! Queries and signatures at and past the limits.

use ferrodex_core::SearchOptions;

use crate::{Workshop, hits, library, paths};

fn nested(wrapper: &str, depth: usize) -> String {
    format!("{}u8{}", format!("{wrapper}<").repeat(depth), ">".repeat(depth))
}

#[test]
fn a_type_a_hundred_deep_is_found() {
    let workshop = Workshop::new();
    let source = format!("pub struct W<T>(T); pub fn deep(_: {}) {{}}", nested("W", 100));
    // An HTML index keeps only the outer ten levels of a type.
    workshop.run(
        "rustdoc",
        "pit",
        &source,
        &["-Zunstable-options", "--output-format=json", "-odocs"],
    );
    let library = library(&[&workshop.path("docs")]);
    assert_eq!(paths(&hits(&library, &format!("{} ->", nested("W", 100)))), ["pit::deep"]);
    assert!(hits(&library, &format!("{} ->", nested("W", 99))).iter().all(|hit| hit.is_near()));
}

#[test]
fn queries_past_the_limits_are_errors() {
    let library = library(&[]);
    for query in
        ["x".repeat(5000), nested("W", 300), "&".repeat(4000), "(".repeat(4000), "a,".repeat(400)]
    {
        let answer = library.search(&query, &SearchOptions::default());
        assert!(
            answer.error().is_some_and(|error| error.message().contains("at most")),
            "{}",
            &query[..20]
        );
    }
}

#[test]
fn a_query_with_endless_pairings_stops_and_says_so() {
    let workshop = Workshop::new();
    let parameters: Vec<String> = (0..16).map(|number| format!("_{number}: u8")).collect();
    let source = format!(
        "pub fn wide({}, _: Vec<u16>) {{}} pub fn other(_: Vec<u8>) {{}}",
        parameters.join(", ")
    );
    let library = library(&[&workshop.document("docs", "pit", "1.0.0", &source)]);
    let answer =
        library.search(&format!("Vec<u8>, {}", "u8, ".repeat(15)), &SearchOptions::default());
    assert!(answer.budget_exhausted());
    assert!(answer.notices().iter().any(|notice| notice.contains("some results may be missing")));
    assert!(!library.search(&"u8, ".repeat(15), &SearchOptions::default()).budget_exhausted());
}
