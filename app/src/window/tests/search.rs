//! Typing, moving through the results and opening them.

use super::command::Command::*;
use super::*;

const JUGGLE: &str = "struct.Otter.html#method.juggle";

#[test]
fn typing_shows_rows_and_enter_opens_the_page_at_its_anchor() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("juggle");
    assert_eq!(window.rows()[0], "method zoo::animals::Otter::juggle, Juggles some pebbles.");
    window.run(Open);
    assert_eq!(window.opened(), [JUGGLE]);
    assert!(world.outside().opened[0].starts_with("file://"));
}

#[test]
fn enter_opens_the_best_hit_of_exactly_what_was_typed_before_it() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("Tapir");
    let select_all = || key(Modifiers::COMMAND, Key::A);
    window.send([
        select_all(),
        typed("juggle"),
        shortcut(Open),
        select_all(),
        typed("Gecko"),
        shortcut(Open),
        typed("x"),
    ]);
    assert_eq!(window.opened(), [JUGGLE, "struct.Gecko.html"]);
    assert_eq!(window.query(), "Geckox");
}

#[test]
fn enter_before_the_docs_have_loaded_opens_once_they_have() {
    let world = World::new();
    let mut window = world.launch(&[&world.zoo()], Some("juggle"));
    window.run(Open);
    assert_eq!(window.opened(), [JUGGLE]);
}

#[test]
fn the_list_is_never_empty_between_two_answers() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("o");
    for letter in ["t", "t", "e", "r"] {
        window.harness.input_mut().events.push(typed(letter));
        window.step();
        window.until(|window| {
            assert!(!window.rows().is_empty());
            !window.harness.state().is_busy()
        });
    }
}

#[test]
fn keys_move_through_more_rows_than_the_first_answer_holds() {
    let world = World::new();
    let source: String =
        (1000..1500).map(|number| format!("pub fn item{number}() {{}}\n")).collect();
    let mut window = world.open(&[&world.docs("many", "many", "1.0.0", &source)]);
    window.type_text("fn:item");
    window.wait_for("In Names 500");
    assert!(window.rows().len() < 30, "only the rows in view are built");
    let row_after = |window: &mut Window, commands: &[command::Command]| {
        window.send(commands.iter().copied().map(shortcut));
        let row = window.selected(Role::ListBoxOption);
        row.trim_start_matches("function many::item").parse::<usize>().unwrap() - 1000
    };
    assert_eq!(row_after(&mut window, &[Next, Next, Next, Previous]), 2);
    assert!((12..20).contains(&row_after(&mut window, &[PageDown])));
    assert_eq!(row_after(&mut window, &[PageUp]), 2);
    assert_eq!(row_after(&mut window, &[Last, Next]), 499);
    assert_eq!(row_after(&mut window, &[First, Previous]), 0);
    window.type_text("1");
    assert_eq!(window.query(), "fn:item1", "the box kept the keyboard");
}

#[test]
fn tab_goes_round_the_tabs_and_a_signature_has_one() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("Gecko");
    assert_eq!(window.texts(Some(Role::Tab)).len(), 3);
    window.run(PreviousTab);
    assert!(window.selected(Role::Tab).starts_with("In Return Types"));
    assert!(
        window.rows()[0].contains("reptile_house::handle, Keeper -> Gecko"),
        "{:?}",
        window.rows()
    );
    window.run(NextTab);
    assert!(window.selected(Role::Tab).starts_with("In Names"));
    window.click("In Parameters");
    assert!(window.selected(Role::Tab).starts_with("In Parameters"));
    window.search("Keeper -> Gecko");
    assert_eq!(window.texts(Some(Role::Tab)).len(), 1);
    assert!(window.rows()[0].contains("reptile_house::handle"));
}

#[test]
fn a_click_selects_and_a_double_click_opens_unless_one_click_is_set_to() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("walk");
    let click = |window: &mut Window, row: &str, times| {
        let place = window.place_of(&format!("function town::{row}"));
        window.press_at(place.center(), egui::PointerButton::Primary, times);
    };
    click(&mut window, "walk_far", 1);
    click(&mut window, "walk_far", 1);
    assert!(window.shows("Far page.") && window.opened().is_empty());
    click(&mut window, "walk_home", 2);
    assert_eq!(window.opened(), ["fn.walk_home.html"]);

    window.run(Settings);
    window.click("One click on a row opens the browser");
    window.run(Escape);
    click(&mut window, "walk_far", 1);
    click(&mut window, "walk_home", 2);
    assert_eq!(window.opened()[1..], ["fn.walk_far.html", "fn.walk_home.html"]);
}

#[test]
fn the_selected_function_shows_its_signature() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    let signatures = |window: &Window| -> Vec<String> {
        let rows = window.harness.query_all_by_role(Role::ListBoxOption);
        rows.filter_map(|row| row.accesskit_node().description()).collect()
    };
    window.type_text("walk");
    assert_eq!(signatures(&window), ["(miles: u32) -> Hall"]);
    window.search("Hall");
    assert_eq!(signatures(&window), [""; 0]);
}

#[test]
fn an_empty_result_offers_looser_queries_that_work_other_docs_and_docs_rs() {
    let world = World::new();
    let mut window = world.open(&[&world.town(), &world.tiny("port", "sail")]);
    window.type_text("in:port qqqqqq::Tower");
    assert!(
        window.shows("No results") && !window.texts(Some(Role::Button)).contains(&"qqqqqq".into())
    );
    window.click("Tower");
    assert_eq!((window.query(), window.page()), ("Tower".into(), "town::Tower".into()));

    window.search("c++ & co::Yacht");
    window.click("Search docs.rs");
    assert_eq!(world.outside().opened, ["https://docs.rs/releases/search?query=c%2B%2B+%26+co"]);

    drop(window);
    let port = world.root.join("port");
    world.store().edit(|it: &mut crate::store::SavedLibrary| it.set_enabled(&port, false)).unwrap();
    let mut window = world.open(&[]);
    window.type_text("\"sail\"");
    window.click("Switch all docs on");
    window.until(|window| window.rows() == ["function port::sail"]);
}

#[test]
fn rows_are_marked_and_versions_told_apart() {
    let world = World::new();
    let source = "#[deprecated] #[doc(alias = \"ancient\")] pub fn old() {}";
    let (first, second) =
        (world.docs("a", "aged", "1.0.0", source), world.docs("b", "aged", "2.0.0", source));
    let mut window = world.open(&[&first, &second]);
    window.type_text("ancient");
    let mut rows = window.rows();
    rows.sort();
    assert_eq!(
        rows,
        ["1.0.0", "2.0.0"]
            .map(|version| format!("function aged::old, {version}, deprecated, alias ancient"))
    );
    window.run(HideDeprecated);
    assert!(window.rows().is_empty());
    window.click("Show deprecated items");
    assert_eq!(window.rows().len(), 2);
}

#[test]
fn errors_corrections_and_no_results_are_explained() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("Otter -> Fish -> Hay");
    assert!(window.shows("This query cannot be read"));
    window.search("Keepr");
    window.click("In Parameters");
    assert!(
        window
            .texts(Some(Role::Label))
            .iter()
            .any(|text| text.contains("Keepr") && text.contains("Keeper"))
    );
    window.search("qqqqqqqqqq");
    assert!(window.shows("No results"));
}

#[test]
fn the_crate_filter_is_typed_into() {
    let world = World::new();
    let mut window =
        world.open(&[&world.tiny("east_side", "walk"), &world.tiny("west_side", "walk")]);
    window.type_text("walk");
    assert_eq!(window.rows().len(), 2);
    window.send([shortcut(FilterCrate), typed("west-s"), shortcut(Open)]);
    assert_eq!(window.rows(), ["function west_side::walk"]);
    assert_eq!((window.query().as_str(), window.opened().len()), ("walk", 0));
    window.click("Filter by crate");
    window.click("All crates");
    assert_eq!(window.rows().len(), 2);
}

#[test]
fn a_click_on_an_example_in_the_help_tries_it() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.run(Help);
    window.click("Shortcuts");
    for (group, _) in command::Command::GROUPS {
        assert!(window.shows(group), "{group}");
    }
    window.click("Query syntax");
    window.click("-> Duration");
    window.type_text("s");
    assert_eq!(window.query(), "-> Durations");
}

#[test]
fn a_near_hit_says_why_it_is_listed() {
    let world = World::new();
    let source = "pub struct Inner; impl Inner { pub fn spin(&self) {} } pub struct Outer(Inner);
        impl std::ops::Deref for Outer {
            type Target = Inner;
            fn deref(&self) -> &Inner { &self.0 }
        }";
    let mut window = world.open(&[&world.docs("nest", "nest", "1.0.0", source)]);
    window.type_text("Outer::spin");
    assert_eq!(window.rows()[0], "method nest::Inner::spin, via Deref to Inner");
}

#[test]
fn a_tag_is_spelt_out_once_and_a_narrow_list_has_letters_for_kinds() {
    let world = World::new();
    let source: String = (0..5).map(|it| format!("#[deprecated] pub fn old{it}() {{}}")).collect();
    let mut window = world.open(&[&world.docs("aged", "aged", "1.0.0", &source)]);
    let painted = |window: &Window, wanted: &str| {
        let shapes = window.harness.output().shapes.iter();
        let is_it = |shape: &egui::Shape| matches!(shape, egui::Shape::Text(it) if it.galley.text() == wanted);
        shapes.filter(|clipped| is_it(&clipped.shape)).count()
    };
    window.type_text("old");
    assert_eq!(["deprecated", "f", "function"].map(|text| painted(&window, text)), [1, 5, 0]);
    window.run(TogglePreview);
    assert_eq!(["deprecated", "f", "function"].map(|text| painted(&window, text)), [1, 0, 5]);
}

#[test]
fn a_question_is_asked_again_once_the_text_is_indexed_and_opens_at_its_passage() {
    let world = World::new();
    let filler = "///\n/// More of the same.\n".repeat(80);
    let source =
        format!("/// A hall.\n{filler}///\n/// Swallows nest in the rafters.\npub struct Hall;");
    let docs = world.docs("town", "town", "1.0.0", &source);
    let mut window = world.launch(&[&docs], Some("where does a swallow nest?"));
    window.wait_for("Swallows nest in the rafters.");
    window.settle();
    assert_eq!(window.page(), "town::Hall");
    assert!(window.place_of("Swallows nest in the rafters.").bottom() < 740.0);
    let is_pill = |shape: &egui::Shape| matches!(shape, egui::Shape::Text(it) if it.galley.text().starts_with("words in"));
    assert!(!window.harness.output().shapes.iter().any(|it| is_pill(&it.shape)));
}
