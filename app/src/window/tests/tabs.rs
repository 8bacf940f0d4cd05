//! Tabs, two pages side by side, and their return at the next start.

use egui::PointerButton;

use super::command::Command::*;
use super::*;
use crate::store::{SavedLibrary, SavedTabs};

impl Window {
    /// The tabs' names, with a star on each that is in front and a bar between the sides.
    fn tabs(&self) -> String {
        let sides = self.harness.state().tabs().sides().iter().map(|side| {
            let names = side.tabs.iter().map(|tab| {
                let name = tab.name().map_or("-", |item| item.name);
                format!("{name}{}", if tab.id == side.shown().id { "*" } else { "" })
            });
            names.collect::<Vec<_>>().join(" ")
        });
        sides.collect::<Vec<_>>().join(" | ")
    }

    fn tab_at(&self, title: &str) -> egui::Pos2 {
        self.harness.get_by_role_and_label(Role::Tab, title).rect().center()
    }

    fn open_tabs(&mut self, queries: &[&str]) {
        for query in queries {
            self.send([shortcut(NewTab), typed(query)]);
        }
    }
}

#[test]
fn keys_open_choose_close_and_reopen_tabs() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.open_tabs(&["Hall"]);
    assert!(!window.shows("Close Hall"), "one page has no strip");
    window.open_tabs(&["Tower", "walk_far"]);
    for (command, wanted) in [
        (NextPage, "Hall* Tower walk_far"),
        (PreviousPage, "Hall Tower walk_far*"),
        (Page2, "Hall Tower* walk_far"),
        (Page7, "Hall Tower* walk_far"),
        (CloseTab, "Hall walk_far*"),
        (ReopenTab, "Hall walk_far Tower*"),
        (Page1, "Hall* walk_far Tower"),
        (LastPage, "Hall walk_far Tower*"),
        (NewTab, "Hall walk_far Tower -*"),
        (CloseTab, "Hall walk_far Tower*"),
    ] {
        window.run(command);
        assert_eq!(window.tabs(), wanted, "{command:?}");
    }
    assert!(window.shows("Tower page") && !window.shows("Hall page."));
    window.send([CloseTab; 4].map(shortcut));
    assert!(!window.shows("Open in browser"));
    window.run(ReopenTab);
    assert!(window.tabs() == "Hall*" && window.shows("Hall page."));
}

#[test]
fn the_mouse_opens_chooses_moves_and_closes_tabs() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("walk");
    for row in ["function town::walk_far", "function town::walk_home"] {
        window.press_at(window.place_of(row).center(), PointerButton::Middle, 1);
    }
    assert_eq!(window.tabs(), "walk* walk_far walk_home");
    window.press_at(window.tab_at("walk_far"), PointerButton::Primary, 1);
    assert!(window.shows("Far page."));

    let (from, to) = (window.tab_at("walk_home"), window.tab_at("walk"));
    window.harness.hover_at(from);
    window.harness.drag_at(from);
    window.harness.hover_at(from.lerp(to, 0.5));
    window.harness.hover_at(to);
    window.harness.drop_at(to);
    window.settle();
    assert_eq!(window.tabs(), "walk_home* walk walk_far");
    window.press_at(window.tab_at("walk"), PointerButton::Middle, 1);
    assert_eq!(window.tabs(), "walk_home* walk_far");
    window.harness.get_by_role_and_label(Role::Tab, "walk_far").click_secondary();
    window.settle();
    window.click("Close other tabs");
    assert_eq!(window.tabs(), "walk_far*");
}

#[test]
fn each_side_has_its_own_page_and_trail_and_links_stay_on_their_side() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.send([typed("Hall"), shortcut(SideBySide)]);
    assert_eq!(window.tabs(), "Hall* | Hall*");
    window.search("walk_home");
    assert!(window.place_of("Hall page.").right() < window.place_of("Home page.").left());
    window.click_link("Tower");
    assert_eq!(
        (window.tabs(), window.page()),
        ("Tower* | walk_home*".into(), "town::Tower".into())
    );
    for (command, wanted) in [
        (Back, "Hall* | walk_home*"),
        (OtherSide, "Hall* | walk_home*"),
        (NewTab, "Hall* | walk_home -*"),
        (MoveToOtherSide, "Hall -* | walk_home*"),
        (CloseTab, "Hall* | walk_home*"),
        (SideBySide, "Hall* walk_home"),
        (SideBySide, "walk_home* | Hall*"),
        (CloseTab, "walk_home*"),
    ] {
        window.run(command);
        assert_eq!(window.tabs(), wanted, "{command:?}");
    }
}

#[test]
fn tabs_and_sides_come_back_at_the_next_start_and_one_without_docs_waits_for_them() {
    let world = World::new();
    let port = world.tiny("port", "sail");
    let mut window = world.open(&[&world.town(), &port]);
    window.open_tabs(&["Hall", "sail", "walk_far"]);
    window.run(SideBySide);
    let before = window.tabs();
    assert_eq!(before, "Hall sail* | walk_far*");
    drop(window);

    world.store().edit(|library: &mut SavedLibrary| library.set_enabled(&port, false)).unwrap();
    let mut window = world.open(&[]);
    assert_eq!((window.tabs(), window.page()), (before.clone(), "town::walk_far".into()));
    assert!(window.shows("Far page.") && window.shows("These docs are not loaded"));
    window.run(OtherSide);
    drop(window);

    let mut window = world.open(&[]);
    assert_eq!((window.tabs(), window.page()), (before, "port::sail".into()));
    window.click("Switch all docs on");
    window.wait_for("pub fn sail()");
}

#[test]
fn tabs_are_saved_while_the_window_draws_nothing_and_without_waking_it() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    let is_saved = |name: &str| {
        let saved = Store::of_state(&world.home()).read::<SavedTabs>().value;
        saved.left.tabs.first().is_some_and(|tab| tab.id.as_str().ends_with(name))
    };
    // The first save makes its folder, which the watcher sees.
    window.type_text("Hall");
    window.until(|_| is_saved("Hall"));
    window.wait_until_idle();

    window.search("walk_far");
    window.harness.run_steps(8);
    let deadline = Instant::now() + PATIENCE;
    while !is_saved("walk_far") {
        assert!(Instant::now() < deadline);
        std::thread::sleep(Duration::from_millis(10));
    }
    assert!(window.stays_idle());
}

#[test]
fn places_come_back_with_back_with_a_reopened_tab_and_at_the_next_start() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    let is_at_bells = |window: &Window| window.shows("They ring.") && !window.shows("Tower page");
    window.type_text("Hall");
    window.click_link("its bells");
    window.search("walk");
    window.run(Back);
    assert!(is_at_bells(&window));
    window.send([CloseTab, ReopenTab].map(shortcut));
    assert!(is_at_bells(&window));
    window.send([SideBySide, OtherSide, CloseTab].map(shortcut));
    assert!(is_at_bells(&window));
    drop(window);
    assert!(is_at_bells(&world.open(&[])));
}

#[test]
fn a_link_opens_in_a_tab_behind_the_active_one_at_its_anchor() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("Hall");
    let link = window.harness.get_by_role_and_label(Role::Link, "its bells").rect();
    window.press_at(link.center(), PointerButton::Middle, 1);
    assert_eq!(window.tabs(), "Hall* Tower");
    window.run(NextPage);
    assert!(window.shows("They ring.") && !window.shows("Tower page"));
}

#[test]
fn odd_saved_tabs_are_made_the_best_of_and_damaged_ones_reported() {
    let world = World::new();
    let (docs, folder) = (world.town(), Store::of_state(&world.home()).folder().to_owned());
    std::fs::create_dir_all(&folder).unwrap();
    let odd = r#"{"version": 1, "is_right_active": true, "right": {"shown": 9, "tabs": [
        {"id": ""}, {"id": "rust:struct:town::Hall", "place": {"anchor": "gone", "rows": 4000000000}}
    ]}}"#;
    std::fs::write(folder.join("tabs.json"), odd).unwrap();
    assert_eq!(world.open(&[&docs]).tabs(), " Hall*");

    std::fs::write(folder.join("tabs.json"), "{").unwrap();
    let window = world.open(&[]);
    assert!(window.shows("tabs.json: is damaged") && folder.join("tabs.json.unread-1").exists());
}
