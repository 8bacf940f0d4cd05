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
fn a_click_opens_the_page_unless_it_is_set_to_preview_first() {
    let world = World::new();
    let docs = world.docs(
        "pair",
        "pair",
        "1.0.0",
        "pub fn go() {}\n/// Goes.\n///\n/// All the way.\npub fn go_far() {}",
    );
    let mut window = world.open(&[&docs]);
    window.type_text("go");
    window.click("function pair::go_far");
    assert_eq!(window.opened(), ["fn.go_far.html"]);

    window.run(Settings);
    window.click("The first click on a row opens the browser");
    window.run(Escape);
    window.run(First);
    window.click("function pair::go_far");
    window.wait_for("All the way.");
    assert_eq!(window.opened().len(), 1);
    window.click("function pair::go_far");
    assert_eq!(window.opened().len(), 2, "a click on the selected row opens");

    window.run(TogglePreview);
    assert!(!window.shows("All the way."));
    window.run(First);
    window.click("function pair::go_far");
    assert_eq!(window.opened().len(), 3, "without a preview the first click opens");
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
fn help_examples_are_valid_queries_and_a_click_tries_one() {
    for (query, _) in crate::window::views::SYNTAX.iter().flat_map(|(_, examples)| *examples) {
        let answer = Library::default().search(query, &Default::default());
        assert!(answer.error().is_none(), "{query}");
    }
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.run(Help);
    window.click("Shortcuts");
    assert!(window.shows("Copy use line"));
    window.click("Query syntax");
    window.click("-> Duration");
    window.type_text("s");
    assert_eq!(window.query(), "-> Durations");
}

#[test]
fn a_narrow_window_shows_the_library_or_the_preview() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.harness.set_size(egui::vec2(800.0, 500.0));
    window.type_text("juggle");
    let panes = |window: &Window| (window.shows("zoo 1.2.3, "), window.shows("Open in browser"));
    assert_eq!(panes(&window), (false, true));
    window.run(ToggleLibrary);
    assert_eq!(panes(&window), (true, false));
    window.run(TogglePreview);
    assert_eq!(panes(&window), (false, true));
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
