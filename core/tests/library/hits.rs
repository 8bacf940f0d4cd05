//! What a hit tells, the options of a search, and finding known items.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use ferrodex_core::{Kind, Library, SearchOptions, TabKind};

use crate::{Workshop, ZOO, hits, hits_with, library, paths};

fn zoo(folder: &str) -> (Workshop, Library) {
    let workshop = Workshop::new();
    let library = library(&[&workshop.document(folder, "zoo", "1.2.3", ZOO)]);
    (workshop, library)
}

#[test]
fn every_item_links_to_a_page_and_anchor_that_exist_and_is_found_by_its_path() {
    let (_workshop, zoo) = zoo("my docs #1 100% größer");
    let mut options = SearchOptions::default();
    options.limit = usize::MAX;
    let all = hits_with(&zoo, "zoo::", &options);
    assert!(all.len() > 200, "{}", all.len());
    for hit in all.iter().filter(|hit| !matches!(hit.kind(), Kind::Crate | Kind::Import)) {
        let page = url::Url::parse(hit.url().unwrap()).unwrap().to_file_path().unwrap();
        let html =
            std::fs::read_to_string(&page).unwrap_or_else(|_| panic!("{hit:?}: no {page:?}"));
        if let Some(anchor) = hit.anchor() {
            let id = anchor.split('/').next().unwrap();
            assert!(html.contains(&format!("id=\"{id}")), "{hit:?}: no {id}");
        }
        assert_eq!(
            zoo.find(hit.path(), hit.name(), hit.kind()).unwrap().full_path(),
            hit.full_path()
        );
    }
}

#[test]
fn docs_without_pages_link_online() {
    let workshop = Workshop::new();
    let docs = workshop.document("docs", "zoo", "1.2.3", ZOO);
    let online = hits(&library(&[&docs]), "juggle")[0].online_url();
    assert_eq!(
        online.as_deref(),
        Some("https://docs.rs/zoo/1.2.3/zoo/animals/struct.Otter.html#method.juggle")
    );
    std::fs::remove_dir_all(docs.join("zoo")).unwrap();
    assert!(
        hits(&library(&[&docs]), "juggle")[0].url().unwrap().starts_with("https://docs.rs/zoo/")
    );
}

#[test]
fn a_hit_has_its_code_spans_marks_and_use_line() {
    let (_workshop, zoo) = zoo("docs");
    let sign = &hits(&zoo, "gn_mark")[0];
    assert_eq!(sign.description(), "Says do not feed the animals, see Otter or Pail<T>.");
    let code: Vec<&str> =
        sign.code_spans().into_iter().map(|span| &sign.description()[span]).collect();
    assert_eq!(code, ["Otter", "Pail<T>"]);
    let marked: Vec<&str> = sign.name_marks().into_iter().map(|span| &sign.name()[span]).collect();
    assert_eq!(marked, ["gn_mark"]);
    assert!(hits(&zoo, "sign_long")[0].description().ends_with("and then some."));

    let use_path = |query| hits(&zoo, query)[0].use_path().unwrap();
    assert_eq!(
        ["plate", "juggle", "depth"].map(use_path),
        ["zoo::kitchen::plate", "zoo::Otter", "zoo::Escape"]
    );
}

#[test]
fn a_summary_that_rustdoc_cuts_at_the_end_of_a_line_is_completed() {
    let workshop = Workshop::new();
    let source = "/// Reads the value from here without moving it, and leaves the
                  /// rest alone.
                  pub fn peek() {}";
    let library = library(&[&workshop.document("docs", "spy", "1.0.0", source)]);
    assert!(hits(&library, "peek")[0].description().ends_with("leaves the rest alone."));
}

#[test]
fn the_parts_of_an_explanation_add_up_to_the_score_that_rows_are_ordered_by() {
    let workshop = Workshop::new();
    let [old, new] = ["1.0.0", "2.0.0"].map(|it| workshop.document(it, "zoo", it, ZOO));
    let zoos = library(&[&old, &new]);
    for query in ["tour", "Pail<Fish> ->"] {
        let mut scores = Vec::new();
        for hit in hits(&zoos, query) {
            let explanation = hit.explain();
            let numbers: Vec<i32> =
                explanation.split([' ', ',']).filter_map(|word| word.parse().ok()).collect();
            assert_eq!(numbers[0], numbers[1..].iter().sum::<i32>(), "{explanation}");
            let comes_second = hit.crate_version() == Some("2.0.0");
            assert_eq!(explanation.contains("version"), comes_second, "{explanation}");
            scores.push(numbers[0]);
        }
        assert!(scores.len() > 1 && scores.is_sorted_by(|one, next| one >= next), "{scores:?}");
    }
}

#[test]
fn tabs_follow_the_shape_of_the_query() {
    use TabKind::*;
    let (_workshop, zoo) = zoo("docs");
    let search = |query| zoo.search(query, &SearchOptions::default());
    let kinds = |query| search(query).tabs().iter().map(|tab| tab.kind()).collect::<Vec<_>>();
    assert_eq!(kinds("Fish"), [Names, Parameters, Returns]);
    assert_eq!(
        [kinds("Fish ->"), kinds("Fish, Hay"), kinds("-> Fish")],
        [[Parameters], [Parameters], [Returns]]
    );
    assert_eq!(kinds("Fish -> Hay"), [Signatures]);
    assert_eq!([kinds(""), kinds("->"), kinds("]")], [[]; 3]);

    // The name is found as typed so far, so only the type tabs need say that it is no type.
    let typed = search("tapi");
    assert_eq!((typed.notices().len(), typed.tabs()[0].notice()), (0, None));
    assert!(typed.tabs()[1].notice().unwrap().contains("`Tapir`"));
}

#[test]
fn history_lifts_a_comparable_hit_but_not_a_worse_match() {
    let (_workshop, zoo) = zoo("docs");
    let first_after_opening = |opened: &str, query| {
        let mut options = SearchOptions::default();
        options.history = Arc::new([(opened.to_owned(), 50)].into_iter().collect());
        hits_with(&zoo, query, &options)[0].full_path()
    };
    assert_eq!(paths(&hits(&zoo, "stroll"))[0], "zoo::west::stroll");
    assert_eq!(first_after_opening("zoo::east::stroll", "stroll"), "zoo::east::stroll");
    assert_eq!(first_after_opening("zoo::west::detour", "tour"), "zoo::west::tour");
}

#[test]
fn options_hide_limit_and_cancel() {
    let (_workshop, zoo) = zoo("docs");
    let mut options = SearchOptions::default();
    options.hide_deprecated = true;
    assert_eq!(
        paths(&hits_with(&zoo, "\"tour\"", &options)),
        ["zoo::west::tour", "zoo::west::night_safari"]
    );

    assert!(zoo.search("sign", &options).tabs()[0].is_complete());
    options.limit = 2;
    let cut = zoo.search("sign", &options);
    assert_eq!(
        (cut.tabs()[0].len(), cut.tabs()[0].is_complete(), cut.is_cancelled()),
        (2, false, false)
    );

    options.cancel = Some(Arc::new(AtomicBool::new(true)));
    let cancelled = zoo.search("-> Fish", &options);
    assert!(
        cancelled.is_cancelled() && cancelled.tabs()[0].is_empty() && !cancelled.budget_exhausted()
    );
}
