//! Which panes are shown at which size, and how they take turns.

use super::command::Command::*;
use super::*;

impl Window {
    fn panes(&self) -> String {
        let panes = [
            ("library", self.shows("town 1.0.0, ")),
            ("list", self.shows("In Names")),
            ("docs", self.shows("Open in browser")),
        ];
        panes.iter().filter(|pane| pane.1).map(|pane| pane.0).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn expect_panes(&mut self, steps: &[(command::Command, &str)]) {
        for (command, wanted) in steps {
            self.run(*command);
            assert_eq!(self.panes(), *wanted, "{command:?}");
        }
    }
}

#[test]
fn the_docs_get_most_of_the_width_and_one_key_gives_them_all() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("walk");
    assert!(window.place_of("function town::walk_far").right() < 1200.0 / 2.0);
    window.expect_panes(&[
        (DocsAlone, "docs"),
        (DocsAlone, "library list docs"),
        (SideBySide, "list docs"),
        (SideBySide, "library list docs"),
        (TogglePreview, "library list"),
        (PreviewDown, "library list docs"),
        (Next, "library list docs"),
        (SelectQuery, "library list"),
        (TogglePreview, "library list docs"),
        (DocsAlone, "docs"),
    ]);
    window.type_text("Hall");
    assert_eq!(window.panes(), "library list docs");
}

#[test]
fn in_a_narrow_window_the_library_takes_the_place_of_another_pane() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.resize(800.0, 500.0);
    window.type_text("walk");
    assert_eq!(window.panes(), "list docs");
    window.expect_panes(&[
        (ToggleLibrary, "library list"),
        (Read, "library docs"),
        (Escape, "library list"),
        (TogglePreview, "list docs"),
    ]);
}

#[test]
fn the_library_loses_its_precedence_once_all_three_have_had_room() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.resize(600.0, 400.0);
    window.type_text("walk");
    window.expect_panes(&[(ToggleLibrary, "library list")]);
    window.resize(1200.0, 740.0);
    window.expect_panes(&[
        (SideBySide, "list docs"),
        (SideBySide, "library list docs"),
        (ToggleLibrary, "list docs"),
        (ToggleLibrary, "library list docs"),
        (SideBySide, "list docs"),
    ]);
}

#[test]
fn in_a_small_window_the_list_and_the_docs_take_turns_by_keyboard_and_by_mouse() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.resize(600.0, 400.0);
    window.type_text("walk");
    assert_eq!(window.panes(), "list");
    window.expect_panes(&[(Read, "docs"), (Escape, "list"), (PreviewDown, "docs"), (Read, "list")]);

    window.click("function town::walk_far");
    assert!(window.panes() == "docs" && window.shows("Far page."));
    window.click("Back to the list");
    assert_eq!((window.panes(), window.query()), ("list".into(), "walk".into()));
    window.send([shortcut(Read), typed("Hall")]);
    assert_eq!(window.panes(), "list");
}

#[test]
fn the_three_tabs_of_results_fit_the_narrowest_list() {
    let world = World::new();
    let source: String =
        (0..1200).map(|it| format!("pub fn a{it}(a: Ant) -> Ant {{ a }}\n")).collect();
    let docs = world.docs("hill", "hill", "1.0.0", &format!("pub struct Ant; {source}"));
    let mut window = world.open(&[&docs]);
    window.resize(720.0, 500.0);
    window.type_text("Ant");
    window.wait_for("In Return Types 1,200");
    let list = window.place_of("struct hill::Ant");
    assert!(list.width() <= 300.0 && window.place_of("In Return Types").right() <= list.right());
}
