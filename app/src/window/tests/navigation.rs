//! Which page is shown: following the list and links, and going back and forward.

use super::command::Command::*;
use super::*;

impl Window {
    /// Each stop that Back leads to, as its query and its page.
    fn stops_behind(&mut self) -> Vec<String> {
        let mut stops = Vec::new();
        while self.harness.state().tabs().active().can_go_back() {
            self.run(Back);
            stops.push(format!("{}: {}", self.query(), self.page()));
        }
        stops
    }
}

#[test]
fn the_last_selection_wins_and_commands_act_on_it_at_once() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("walk");
    window.send([Last, First, Next, CopyPath].map(shortcut));
    assert_eq!(window.copied.take().unwrap(), window.page());
    assert!(window.selected(Role::ListBoxOption).contains(&window.page()));
    assert!(!window.shows("Walk page."));
}

#[test]
fn keystrokes_and_rows_passed_by_are_no_stops_but_what_was_acted_on_is() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    for letter in ["H", "a", "l", "l"] {
        window.type_text(letter);
    }
    window.run(CopyPath);
    window.search("Tower");
    window.search("walk");
    window.run(Next);
    window.run(Next);
    let last_row = window.page();
    window.search("Tow");
    assert_eq!(window.stops_behind(), [format!("walk: {last_row}"), "Hall: town::Hall".into()]);
}

#[test]
fn a_page_that_was_dwelt_on_is_a_stop() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.harness.state_mut().set_dwell(Duration::ZERO);
    for query in ["Hall", "qqqqqq", "Tower", "walk_far"] {
        window.search(query);
    }
    assert_eq!(window.stops_behind(), ["Tower: town::Tower", "Hall: town::Hall"]);
}

#[test]
fn back_and_forward_restore_the_query_its_tab_and_its_row_by_key_arrow_and_mouse() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    let state = |window: &Window| {
        let list = [Role::Tab, Role::ListBoxOption].map(|role| window.selected(role));
        (window.query(), list, window.page())
    };
    window.send([typed("Hall"), shortcut(PreviousTab), shortcut(Next)]);
    let first = state(&window);
    assert!(first.1[0].starts_with("In Return Types") && first.2.contains("walk"), "{first:?}");
    window.search("Tower");
    let second = state(&window);

    window.run(Back);
    assert_eq!(state(&window), first);
    window.click("Forward");
    assert_eq!(state(&window), second);
    let anywhere = egui::pos2(100.0, 600.0);
    window.press_at(anywhere, egui::PointerButton::Extra1, 1);
    assert_eq!(state(&window), first);
    window.press_at(anywhere, egui::PointerButton::Extra2, 1);
    assert_eq!(state(&window), second);
}

#[test]
fn back_finds_a_row_beyond_those_of_a_first_answer() {
    let world = World::new();
    let source: String = (100..400).map(|number| format!("pub fn item{number}() {{}}\n")).collect();
    let mut window = world.open(&[&world.docs("many", "many", "1.0.0", &source)]);
    window.type_text("fn:item");
    window.wait_for("In Names 300");
    window.run(Last);
    window.search("item100");
    window.run(Back);
    assert_eq!(window.selected(Role::ListBoxOption), "function many::item399");
}

#[test]
fn links_are_stops_and_a_new_one_ends_the_way_forward() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("fn:walk");
    window.click_link("Hall");
    window.click_link("Tower");
    assert!(window.shows("Tower page") && window.selected(Role::ListBoxOption).contains("walk"));
    window.send([Back, Back, Forward].map(shortcut));
    assert!(window.shows("Hall page."));
    window.click_link("town");
    window.run(Forward);
    assert_eq!(window.page(), "town");
    assert_eq!(window.stops_behind(), ["fn:walk: town::Hall", "fn:walk: town::walk"]);
}

#[test]
fn a_link_out_of_the_loaded_docs_goes_to_the_browser_and_the_page_stays() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("Hall");
    window.click_link("the map");
    window.click_link("u8");
    assert_eq!(window.opened(), ["map", "primitive.u8.html"]);
    assert!(window.shows("Hall page.") && window.stops_behind().is_empty());
}

#[test]
fn a_link_lands_on_its_anchor_in_another_page_or_in_its_own() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("Hall");
    window.click_link("its bells");
    assert!(window.shows("They ring.") && !window.shows("Tower page"));
    window.search("walk");
    window.search("Tower");
    window.click_link("a stair");
    assert!(window.shows("It winds.") && !window.shows("Tower page"));
    window.run(Back);
    assert!(window.shows("Tower page") && !window.shows("It winds."));
    window.run(Forward);
    assert!(window.shows("It winds."));
}

#[test]
fn a_page_outlasts_its_query_and_enter_on_no_results_opens_nothing() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.send([typed("Hall"), shortcut(Escape)]);
    assert!(window.query().is_empty() && window.shows("Hall page."));
    window.type_text("Tower");
    window.search("qqqqqq");
    window.run(Open);
    assert!(window.shows("Hall page.") && window.opened().is_empty());
    assert_eq!(window.stops_behind(), ["Hall: town::Hall"]);
}

#[test]
fn a_page_that_a_link_led_to_follows_rewritten_docs() {
    let world = World::new();
    let write = |text: &str| {
        let source =
            format!("/// See [B].\npub struct A;\n/// Bee.\n///\n/// {text}\npub struct B;");
        world.docs("pair", "pair", "1.0.0", &source)
    };
    let mut window = world.open(&[&write("Before.")]);
    window.type_text("struct:A");
    window.click_link("B");
    assert!(window.shows("Before."));
    write("Afterwards.");
    window.run(Reload);
    window.wait_for("Afterwards.");
    assert_eq!(window.page(), "pair::B");
}
