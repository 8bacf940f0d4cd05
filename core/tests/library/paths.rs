//! Paths, aliases and impls are resolved by the language's rules, from HTML and from JSON alike.

use ferrodex_core::preview::{Document, plain_text};
use ferrodex_core::{Hit, Kind, Library};

use crate::{Workshop, hits, library};

/// Runs a check on the HTML and on the JSON of `bakery.rs` and the crate that it depends on.
fn on_each_format(check: impl Fn(&Library)) {
    static DOCS: std::sync::LazyLock<(Workshop, [Library; 2])> = std::sync::LazyLock::new(|| {
        let workshop = Workshop::new();
        let mill = include_str!("../crates/mill.rs");
        workshop.compile("mill", mill);
        for (name, source) in [("mill", mill), ("bakery", include_str!("../crates/bakery.rs"))] {
            let html = ["-o", "html", "--extern", "mill"];
            let json =
                ["-o", "json", "--extern", "mill", "-Zunstable-options", "--output-format=json"];
            let skipped = if name == "mill" { 2 } else { 0 };
            workshop.run("rustdoc", name, source, &html[..4 - skipped]);
            workshop.run("rustdoc", name, source, &[&json[..4 - skipped], &json[4..]].concat());
        }
        let libraries = ["html", "json"].map(|folder| library(&[&workshop.path(folder)]));
        (workshop, libraries)
    });
    for library in &DOCS.1 {
        println!("from {}", library.bundles()[0].source().format());
        check(library);
    }
}

fn row(hit: &Hit) -> String {
    format!("{} {}", hit.kind(), hit.full_path())
}

/// Each query must give its row first.
#[track_caller]
fn assert_first(cases: &[(&str, &str)]) {
    on_each_format(|docs| {
        let first = |query| hits(docs, query).first().map_or("nothing".to_owned(), row);
        let found: Vec<_> = cases.iter().map(|&(query, _)| (query, first(query))).collect();
        let wanted: Vec<_> = cases.iter().map(|&(query, row)| (query, row.to_owned())).collect();
        assert_eq!(found, wanted);
    });
}

fn names(docs: &Library, query: &str) -> Vec<String> {
    hits(docs, query).iter().map(|hit| hit.name().to_owned()).collect()
}

#[test]
fn an_exact_path_beats_any_likeness() {
    assert_first(&[
        ("bakery::oven::knead", "mod bakery::oven::knead"),
        ("bakery::oven::OvenDoor::open", "method bakery::oven::OvenDoor::open"),
        ("bakery::oven::Oven::open", "method bakery::oven::Oven::open"),
        ("bakery::oven::preheat", "fn bakery::oven::preheat"),
        ("bakery::oven::PREHEAT", "constant bakery::oven::PREHEAT"),
        ("bakery::oven::Preheat", "struct bakery::oven::Preheat"),
    ]);
}

#[test]
fn a_re_export_leads_to_its_target_and_members() {
    assert_first(&[
        ("bakery::Stove", "struct bakery::oven::Oven"),
        ("Stove", "struct bakery::oven::Oven"),
        ("Stove::open", "method bakery::oven::Oven::open"),
        ("Stove::ope", "method bakery::oven::Oven::open"),
        ("bakery::mill::grain::Flour", "struct mill::grain::Flour"),
        ("bakery::supplies::Flour::sift", "method mill::grain::Flour::sift"),
        ("use bakery::mill::grain::Flour;", "struct mill::grain::Flour"),
        ("bakery::Millstone", "struct bakery::Millstone"),
        ("bakery::Rye", "variant bakery::Dough::Rye"),
        ("bakery::_", "trait bakery::Fresh"),
    ]);
    on_each_format(|docs| {
        assert_eq!(hits(docs, "Stove")[0].alias(), Some("Stove"));
        let millstone = &hits(docs, "bakery::Millstone")[0];
        assert_eq!(millstone.page(), "mill/struct.Millstone.html");
        assert_eq!(Document::read(millstone, docs).members[0].hits[0].name(), "grind");
        let found = docs.find(millstone.path(), millstone.name(), millstone.kind());
        assert_eq!(found.unwrap().id(), millstone.id());
        assert_eq!(hits(docs, "import:Stove")[0].kind(), Kind::Import);
    });
}

#[test]
fn globs_are_followed_round_a_cycle() {
    assert_first(&[
        ("bakery::night::open_up", "fn bakery::day::open_up"),
        ("day::lock_up", "fn bakery::night::lock_up"),
        ("bakery::night::open_u", "fn bakery::day::open_up"),
        ("bakery::night::again::again::lock_up", "fn bakery::night::lock_up"),
        ("bakery::night::zzz", "nothing"),
    ]);
}

#[test]
fn a_private_path_leads_to_the_public_item() {
    assert_first(&[
        ("bakery::back_room::Ledger", "struct bakery::Ledger"),
        ("bakery::back_room::Ledger::audit", "method bakery::Ledger::audit"),
        ("bakery::back_room::RawTill", "struct bakery::Till"),
        ("bakery::back_room::RawTill::ring", "method bakery::Till::ring"),
        ("RawTill", "struct bakery::Till"),
    ]);
}

#[test]
fn an_alias_stands_for_its_type_in_paths() {
    assert_first(&[
        ("Rolls::turn", "method bakery::Tray::turn"),
        ("rolls::turn", "method bakery::Tray::turn"),
        ("Rolls::glaze", "method bakery::Rolls::glaze"),
        ("Shop::open", "method bakery::oven::Oven::open"),
        ("range::open", "method bakery::oven::Oven::open"),
    ]);
    on_each_format(|docs| {
        let document = Document::read(&hits(docs, "type:Rolls")[0], docs);
        let members: Vec<&str> = document.members[0].hits.iter().map(Hit::name).collect();
        assert_eq!(members, ["empty", "glaze", "turn"]);
    });
}

#[test]
fn an_alias_does_not_find_other_aliases_of_its_type() {
    on_each_format(|docs| {
        assert_eq!(names(docs, "Recipe -> Grams"), ["weight_of", "steps_in"]);
        assert_eq!(names(docs, "Recipe -> u16").len(), 3);
    });
}

#[test]
fn an_alias_stands_for_its_type_in_signatures() {
    on_each_format(|docs| {
        for query in ["-> Rolls", "-> Tray<Roll>"] {
            let found = names(docs, query);
            assert!(
                ["with_alias", "without_alias"]
                    .iter()
                    .all(|it| found[..2].contains(&it.to_string())),
                "{query}: {found:?}"
            );
        }
        assert_eq!(names(docs, "Ledger -> Receipt"), ["audit"]);
    });
}

#[test]
fn a_blanket_impl_applies_where_its_conditions_hold() {
    assert_first(&[
        ("Roll::slice_thinly", "method bakery::Slicing::slice_thinly"),
        ("Baked::slice_thinly", "method bakery::Slicing::slice_thinly"),
        ("Crusty::slice_thinly", "method bakery::Slicing::slice_thinly"),
        ("Crusty::cool", "method bakery::Baked::cool"),
        ("Flour::display_all", "method bakery::Showing::display_all"),
        ("\"Flour::slice_thinly\"", "nothing"),
        ("\"Ledger::display_all\"", "nothing"),
    ]);
}

#[test]
fn a_bound_is_met_with_its_arguments_and_conditions() {
    on_each_format(|docs| {
        assert_eq!(names(docs, "Tray<Roll> -> Price"), ["sell"]);
        assert_eq!(names(docs, "Tray<Ledger> -> Price"), [""; 0]);
        assert_eq!(names(docs, "Roll -> Sticker"), ["label"]);
        assert_eq!(names(docs, "Ledger -> Sticker"), [""; 0]);
    });
}

#[test]
fn impls_can_be_asked_for() {
    on_each_format(|docs| {
        let impls = |query: &str| -> Vec<Hit> {
            hits(docs, query).into_iter().take_while(|hit| hit.kind() == Kind::Impl).collect()
        };
        let titles = |query: &str| {
            let mut titles: Vec<_> = impls(query).iter().map(Hit::full_path).collect();
            titles.sort();
            titles
        };
        assert_eq!(titles("impl Baked for"), ["Baked for Roll", "Baked for Tray<T>"]);
        assert_eq!(titles("impl From<u8> for Price"), ["From<u8> for Price"]);
        assert_eq!(titles("impl Baked for Tray<Ledger>"), [""; 0]);
        assert_eq!(titles("impl Slicing for Roll {"), ["Slicing for B"]);
        let of_roll = titles("impl _ for Roll");
        for title in ["Baked for Roll", "Fresh for Roll", "Send for Roll", "Slicing for B"] {
            assert!(of_roll.contains(&title.to_owned()), "{of_roll:?}");
        }
        assert!(titles("impl Send for Ledger").contains(&"!Send for Ledger".to_owned()));

        let tray = &impls("impl Baked for Tray")[0];
        assert_eq!(tray.description(), "impl<T> Baked for Tray<T> where T: Baked");
        assert_eq!(tray.page(), "bakery/struct.Tray.html");
        assert_eq!(tray.anchor().unwrap(), "impl-Baked-for-Tray%3CT%3E");
        assert_eq!(docs.get(&tray.id()).unwrap().description(), tray.description());
        assert_eq!(plain_text(&Document::read(tray, docs).declaration), tray.description());
        // The type's own page cannot know of an impl in a crate that depends on it.
        assert_eq!(impls("impl Shown for Flour")[0].page(), "bakery/trait.Shown.html");
    });
}

#[test]
fn namesakes_get_a_row_each_and_the_blanket_one_comes_last() {
    on_each_format(|docs| {
        let from: Vec<Hit> =
            hits(docs, "Price::from").into_iter().filter(|it| it.name() == "from").collect();
        let headers: Vec<String> = from.iter().filter_map(Hit::impl_header).collect();
        assert_eq!(
            headers,
            ["impl From<u8> for Price", "impl From<u16> for Price", "impl From for _"]
        );
        assert_eq!(from.len(), 3);

        let toggles = hits(docs, "toggle");
        let mut rows: Vec<_> =
            toggles.iter().map(|it| (it.impl_header().unwrap(), it.description())).collect();
        rows.sort();
        let [lit, dark] = ["impl Sign<Lit>", "impl Sign<Dark>"].map(str::to_owned);
        assert_eq!(rows, [(dark, "Switches it on."), (lit, "Switches it off.")]);
        assert_eq!(Document::read(&hits(docs, "struct:Sign")[0], docs).members[0].hits.len(), 2);
    });
}

#[test]
fn types_fit_within_wrappers_through_borrow_and_as_constants() {
    on_each_format(|docs| {
        let mut wrapped = names(docs, "-> Coupon");
        wrapped.sort();
        assert_eq!(wrapped, ["boxed_up", "in_bulk", "one_by_one"]);
        assert_eq!(names(docs, "-> Tray<Coupon>")[..2], ["in_bulk", "empty"]);
        assert_eq!(names(docs, "&Shelf<K, V>, &K -> Option<&V>"), ["find"]);
        let free = hits(docs, "-> Price").into_iter().find(|hit| hit.name() == "FREE");
        assert!(free.is_some_and(|hit| hit.is_near()));
        assert_eq!(names(docs, "-> Recei")[0], "audit");
    });
}

#[test]
fn capitals_mean_the_type_and_an_obscure_name_need_not_lead() {
    assert_first(&[
        ("Sift", "struct mill::grain::Sift"),
        ("sift", "method mill::grain::Flour::sift"),
    ]);
    on_each_format(|docs| assert_eq!(names(docs, "range")[..2], ["Oven", "Range"]));
}

#[test]
fn a_trait_method_that_returns_self_gives_its_implementors() {
    on_each_format(|docs| {
        assert_eq!(names(docs, "Dough -> Roll"), ["shaped_from"]);
        assert_eq!(names(docs, "Dough -> Ledger"), [""; 0]);
    });
}

#[test]
fn initials_in_a_name_stand_for_the_words_of_its_summary() {
    assert_first(&[("best before date", "struct bakery::Bbd")]);
}

#[test]
fn a_use_line_has_the_shortest_public_path_and_the_trait() {
    on_each_format(|docs| {
        let uses = |query| docs.use_paths(&hits(docs, query)[0]);
        assert_eq!(uses("bakery::oven::deep::down::stoke"), ["bakery::oven::stoke"]);
        assert_eq!(uses("Ledger::audit"), ["bakery::Ledger"]);
        assert_eq!(uses("Roll::crumble"), ["bakery::Roll", "bakery::Baked"]);
        assert_eq!(uses("Roll::slice_thinly"), ["bakery::Slicing"]);
        assert_eq!(hits(docs, "stoke")[0].use_path().unwrap(), "bakery::oven::stoke");
    });
}
