//! The commands for an item, bookmarks, history and settings.

use super::command::Command::*;
use super::*;
use crate::store::{Settings, ThemeChoice, Visits};

#[test]
fn an_item_is_copied_and_opened_in_each_way() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("Gecko");
    let mut copy = |command| {
        window.run(command);
        window.copied.take().unwrap()
    };
    assert_eq!(copy(CopyPath), "zoo::animals::reptile_house::Gecko");
    assert_eq!(copy(CopyUse), "use zoo::animals::reptile_house::Gecko;");
    assert!(copy(CopyLink).ends_with("/zoo/animals/reptile_house/struct.Gecko.html"));

    window.run(OpenOnline);
    let online = "https://docs.rs/zoo/1.2.3/zoo/animals/reptile_house/struct.Gecko.html";
    assert_eq!(world.outside().opened, [online]);
    window.send([key(Modifiers::COMMAND, Key::A), typed("juggle"), shortcut(OpenSource)]);
    window.until(|window| window.opened().len() == 2);
    assert!(window.opened()[1].starts_with("zoo.rs.html#"));
}

#[test]
fn the_context_menu_acts_on_its_own_row() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("new");
    for owner in ["zoo::Tapir", "zoo::animals::Otter"] {
        window.choose_from_menu_of(&format!("method {owner}::new"), "Copy path");
        assert_eq!(window.copied.take().unwrap(), format!("{owner}::new"));
    }
}

#[test]
fn bookmarks_and_recent_items_fill_the_empty_box_after_a_restart() {
    let world = World::new();
    let mut window = world.open(&[&world.tiny("first", "marked"), &world.tiny("second", "opened")]);
    window.search("marked");
    window.run(Bookmark);
    window.search("opened");
    window.run(Open);
    drop(window);

    let mut window = world.open(&[]);
    assert_eq!(window.rows(), ["function first::marked", "function second::opened"]);
    assert!(window.shows("priority queue"));
    window.send([Next, Next, Open].map(shortcut));
    assert_eq!(window.opened(), ["fn.opened.html", "fn.opened.html"]);

    window.click("first 1.0.0");
    assert_eq!(window.rows()[0], "function first::marked, not loaded");
    window.send([shortcut(First), shortcut(Bookmark)]);
    assert_eq!(window.rows(), ["function second::opened"]);
}

#[test]
fn of_many_bookmarks_those_around_the_selected_one_are_drawn() {
    let world = World::new();
    let source: String = (0..300).map(|number| format!("pub fn step_{number}() {{}}")).collect();
    let docs = world.docs("walk", "walk", "1.0.0", &source);
    let id = |number: usize| format!("rust:fn:walk::step_{number}").into();
    let fill = |visits: &mut Visits| {
        (0..299).rev().for_each(|number| visits.add_bookmark(&id(number)));
        visits.record_opening(&id(299));
    };
    world.store().edit(fill).unwrap();
    let mut window = world.open(&[&docs]);
    let steps = |window: &Window| -> Vec<usize> {
        let rows = window.rows();
        rows.iter()
            .map(|row| row.strip_prefix("function walk::step_").unwrap().parse().unwrap())
            .collect()
    };
    let at_first = steps(&window);
    assert!((5..50).contains(&at_first.len()) && at_first.iter().copied().eq(0..at_first.len()));

    window.run(Last);
    let at_last = steps(&window);
    assert!(at_last.len() > 5 && at_last.iter().copied().eq(at_last[0]..300));
    assert_eq!(window.selected(Role::ListBoxOption), "function walk::step_299");

    window.run(First);
    assert_eq!(steps(&window)[0], 0);
}

#[test]
fn what_was_opened_rises_until_history_is_switched_off_or_cleared() {
    let world = World::new();
    let source = "pub mod east { pub fn walk() {} } pub mod west { pub fn walk() {} }";
    let mut window = world.open(&[&world.docs("town", "town", "1.0.0", source)]);
    let best = |window: &mut Window| {
        window.search(" ");
        window.search("walk");
        window.rows().remove(0)
    };
    let usual = best(&mut window);
    window.send([shortcut(Next), shortcut(Open)]);
    assert_ne!(best(&mut window), usual);
    for (control, is_usual) in
        [("Remember what I open", true), ("Remember what I open", false), ("Clear history", true)]
    {
        window.run(Settings);
        window.click(control);
        window.run(Escape);
        assert_eq!(best(&mut window) == usual, is_usual, "after {control}");
    }
}

#[test]
fn theme_zoom_and_size_are_applied_and_saved() {
    let world = World::new();
    let mut window = world.open(&[]);
    for system in [egui::Theme::Light, egui::Theme::Dark] {
        window.harness.input_mut().system_theme = Some(system);
        window.step();
        assert_eq!(window.harness.ctx.theme(), system);
    }
    window.harness.set_size(egui::vec2(900.0, 640.0));
    let saved = || world.store().read::<Settings>().value;
    window.until(|_| saved().window_size == [900, 640]);
    window.run(Settings);
    window.click("Light");
    window.send([
        shortcut(Escape),
        shortcut(ZoomIn),
        shortcut(ZoomIn),
        shortcut(ZoomIn),
        shortcut(ZoomOut),
    ]);
    drop(window);

    assert_eq!((saved().theme, saved().zoom_percent), (ThemeChoice::Light, 125));
    let window = world.open(&[]);
    assert_eq!(
        (window.harness.ctx.theme(), window.harness.ctx.zoom_factor()),
        (egui::Theme::Light, 1.25)
    );
}

#[test]
fn a_panic_on_a_worker_becomes_a_message() {
    let world = World::new();
    world.outside().does_browser_panic = true;
    let mut window = world.open(&[&world.zoo()]);
    window.send([typed("juggle"), shortcut(Open)]);
    assert!(window.shows("hit a bug while opening the browser: out of tabs"));
    window.click("Dismiss");
    window.search("Gecko");
    assert!(!window.shows("hit a bug") && window.rows()[0].contains("Gecko"));
}

impl Window {
    /// Whether a long run of frames goes by without one asking for another. They are spread over
    /// enough time for a thread that wakes the window every second to be seen too.
    pub(super) fn stays_idle(&mut self) -> bool {
        for _ in 0..150 {
            std::thread::sleep(Duration::from_millis(10));
            let was_woken = self.harness.ctx.has_requested_repaint();
            self.step();
            let mut viewports = self.harness.output().viewport_output.values();
            if was_woken || viewports.any(|viewport| viewport.repaint_delay != Duration::MAX) {
                return false;
            }
        }
        true
    }

    pub(super) fn wait_until_idle(&mut self) {
        let deadline = Instant::now() + PATIENCE;
        while !self.stays_idle() {
            assert!(Instant::now() < deadline, "{:?}", self.harness.ctx.repaint_causes());
        }
    }
}

#[test]
fn an_idle_window_asks_for_no_frames() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo()]);
    window.type_text("otter");
    // The confirmation of the added docs, and the watcher's first reports, have to pass.
    window.wait_until_idle();

    let now_and_then = |ui: &mut egui::Ui| {
        if ui.ctx().cumulative_pass_nr().is_multiple_of(100) {
            ui.ctx().request_repaint();
        }
    };
    window.harness.ctx.on_end_pass("restless", Arc::new(now_and_then));
    assert!(!window.stays_idle(), "one request in a hundred frames must be noticed");
}

#[test]
fn a_released_history_still_lists_and_ranks_and_ids_of_one_item_count_as_one() {
    let world = World::new();
    let source =
        "pub mod east { pub fn walk() {} } pub mod west { pub fn walk() {} pub fn run() {} }";
    let docs = world.docs("town", "town", "1.0.0", source);
    let file = world.store().folder().join("history.json");
    std::fs::create_dir_all(world.store().folder()).unwrap();
    let released = r#"{"version": 1,
        "bookmarks": [{"path": "gone", "name": "Gadget", "kind": "gadget"},
                      {"path": "town::west", "name": "run", "kind": "fn"}],
        "opened": [{"item": {"path": "town::west", "name": "walk", "kind": "fn"}, "times": 3}]}"#;
    std::fs::write(&file, released).unwrap();
    let mut window = world.open(&[&docs]);
    let rows = [
        "gadget gone::Gadget, not loaded",
        "function town::west::run",
        "function town::west::walk",
    ];
    assert_eq!(window.rows(), rows);
    window.search("walk");
    assert_eq!(window.rows()[0], "function town::west::walk");
    drop(window);

    // This is the id that the item had while two versions of its crate were loaded.
    let with_version = "rust:fn:town::west::run@1.0.0".to_owned().into();
    world.store().edit(|visits: &mut Visits| visits.add_bookmark(&with_version)).unwrap();
    let mut window = world.open(&[]);
    assert_eq!(window.rows(), [rows[1], rows[0], rows[2]]);
    window.search("run");
    assert_eq!(window.rows()[0], "function town::west::run, bookmarked");
    window.run(Bookmark);
    drop(window);
    let left = ["rust:gadget:gone::Gadget".to_owned().into()];
    assert_eq!(world.store().read::<Visits>().value.bookmarks(), left);
}

#[test]
fn a_bad_setting_is_reported_and_the_others_apply() {
    let world = World::new();
    std::fs::create_dir_all(world.store().folder()).unwrap();
    let text = r#"{"version": 1, "theme": 7, "zoom_percent": 125}"#;
    std::fs::write(world.store().folder().join("settings.json"), text).unwrap();
    let window = world.open(&[]);
    assert!(window.shows("theme is ignored"), "{:#?}", window.texts(None));
    assert_eq!(window.harness.ctx.zoom_factor(), 1.25);
}

#[test]
fn every_state_is_drawn_in_the_smallest_window_at_the_largest_zoom() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo(), &world.root.join("absent")]);
    window.send([ZoomIn; 10].map(shortcut));
    window.harness.set_size(egui::vec2(560.0, 360.0) / 3.0);
    for query in ["otter", "Keeper -> Gecko", "a -> b -> c", "qqqqqqqq", " "] {
        window.search(query);
        for command in [Help, Settings, FilterCrate, TypePath, Palette] {
            window.run(command);
            window.run(Escape);
        }
        window.send([Bookmark, ToggleLibrary, PageDown, TogglePreview].map(shortcut));
        window.send([SideBySide, DocsAlone, Escape].map(shortcut));
        assert_eq!(window.query(), query);
    }
}

#[test]
fn the_palette_runs_the_command_that_is_typed_and_picked() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.send([typed("Hall"), shortcut(Palette), typed("copy"), shortcut(Next), shortcut(Open)]);
    assert_eq!(window.copied.take().unwrap(), "use town::Hall;");
    assert_eq!((window.query().as_str(), window.opened().len()), ("Hall", 0));
    window.send([shortcut(Palette), typed("qqq")]);
    assert!(window.shows("No command has these words"));
    window.send([shortcut(Escape), typed("s")]);
    assert_eq!(window.query(), "Halls");
}

#[test]
fn enter_opens_the_item_that_a_link_led_to_until_the_query_changes() {
    let world = World::new();
    let docs = world.docs(
        "linked",
        "linked",
        "1.0.0",
        "/// See [Target].\npub fn origin() {}\n/// Arrived.\npub struct Target;",
    );
    let mut window = world.open(&[&docs]);
    window.type_text("origi");
    window.wait_for("See Target.");
    window.click("Target");
    window.wait_for("Arrived.");
    window.send([
        shortcut(Open),
        shortcut(Back),
        shortcut(Open),
        shortcut(Forward),
        typed("origin"),
        shortcut(Open),
    ]);
    assert_eq!(window.opened(), ["struct.Target.html", "fn.origin.html", "fn.origin.html"]);
}

#[test]
fn the_editor_from_the_settings_is_given_the_items_file_and_line() {
    let world = World::new();
    let docs = world.docs("target/doc", "shop", "1.0.0", "\n\npub fn sell() {}");
    let manifest = "package.name = 'shop'\nlib.path = 'shop.rs'";
    std::fs::write(world.root.join("Cargo.toml"), manifest).unwrap();
    let mut window = world.open(&[&docs]);
    window.run(command::Command::Settings);
    window.click("Editor command");
    window.type_text("vim");
    assert!(window.shows("vim needs a terminal"));
    window.search("kate -l {line}");
    window.run(Escape);
    window.type_text("sell");
    window.run(OpenInEditor);
    window.until(|_| !world.outside().edited.is_empty());
    assert_eq!(world.outside().edited, [("kate -l {line}".into(), world.root.join("shop.rs"), 3)]);
}
