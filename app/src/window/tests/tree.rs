//! Unfolding the library into crates, modules and items.

use egui::accesskit::AriaCurrent;
use egui::{PointerButton, vec2};

use super::command::Command::*;
use super::*;
use crate::store::Settings;

const SHED: &str = "
    pub mod tools {
        /// Cuts wood.
        pub struct Saw;
        impl Saw { pub fn cut(&self) {} }
        impl Clone for Saw { fn clone(&self) -> Saw { Saw } }
        #[deprecated]
        pub fn whet() {}
    }
    /// Opens the door.
    pub fn unlock() {}";

impl World {
    fn shed(&self) -> PathBuf {
        self.docs("shed", "shed", "1.0.0", SHED)
    }
}

impl Window {
    fn tree(&self) -> Vec<String> {
        self.texts(Some(Role::TreeItem))
    }

    #[track_caller]
    fn tree_row<'a>(&'a self, name: &'a str) -> Node<'a> {
        self.harness.get_by_role_and_label(Role::TreeItem, name)
    }

    #[track_caller]
    fn click_rows(&mut self, names: &[&str]) {
        for name in names {
            self.tree_row(name).click();
            self.settle();
        }
    }

    fn press(&mut self, keys: &[Key]) {
        for pressed in keys {
            self.send([key(Modifiers::NONE, *pressed)]);
        }
    }

    fn tree_row_that(&self, is_it: impl Fn(&Node) -> bool) -> String {
        let row = self.harness.query_all_by_role(Role::TreeItem).find(is_it);
        row.and_then(|row| row.accesskit_node().label()).unwrap_or_default()
    }

    fn cursor(&self) -> String {
        self.tree_row_that(|row| row.accesskit_node().is_selected() == Some(true))
    }

    fn marked(&self) -> String {
        self.tree_row_that(|row| row.accesskit_node().aria_current() == Some(AriaCurrent::Page))
    }
}

#[test]
fn a_click_unfolds_an_entry_and_only_its_box_switches_it() {
    let world = World::new();
    let mut window = world.open(&[&world.shed()]);
    window.click_rows(&["shed 1.0.0"]);
    assert_eq!(window.tree(), ["shed 1.0.0", "crate shed", "module tools", "function unlock"]);
    assert!(!window.shows("Switched off"));
    window.click("shed 1.0.0, ");
    assert!(window.shows("Switched off"));
    assert_eq!(window.tree(), ["shed 1.0.0"]);
    window.click("shed 1.0.0, ");
    assert_eq!(window.tree().len(), 4);
    window.click("Fold all");
    assert_eq!(window.tree(), ["shed 1.0.0"]);
}

#[test]
fn a_click_on_an_item_shows_it_and_marks_it() {
    let world = World::new();
    let mut window = world.open(&[&world.shed()]);
    window.click_rows(&["shed 1.0.0", "function unlock"]);
    assert_eq!(window.marked(), "function unlock");
    window.click_rows(&["module tools", "struct Saw"]);
    window.wait_for("pub struct Saw");
    assert_eq!(window.marked(), "struct Saw");
    assert!(!window.tree().contains(&"method cut".to_owned()) && window.opened().is_empty());
    window.click_rows(&["struct Saw"]);
    assert_eq!(window.tree()[3..6], ["struct Saw", "method cut", "function whet"]);
    window.tree_row("method cut").click_button(PointerButton::Middle);
    window.wait_for("Close Saw::cut");
    assert_eq!(window.marked(), "struct Saw");
}

#[test]
fn the_tree_works_from_the_keyboard() {
    use Key::*;
    let world = World::new();
    let mut window = world.open(&[&world.shed()]);
    window.run(MoveFocus);
    window.press(&[ArrowRight, ArrowDown, ArrowDown, ArrowRight, ArrowRight]);
    assert_eq!(window.cursor(), "struct Saw");
    window.press(&[Enter]);
    window.wait_for("pub struct Saw");
    window.press(&[ArrowLeft, ArrowLeft]);
    assert_eq!((window.cursor(), window.tree().len()), ("module tools".into(), 4));
    window.press(&[End]);
    assert_eq!(window.cursor(), "function unlock");
    window.send([key(Modifiers::COMMAND, Enter)]);
    window.wait_for("Close unlock");
    window.press(&[Home, Space]);
    assert!(window.shows("Switched off"));
    assert_eq!(window.query(), "");
}

#[test]
fn indirect_dependencies_lie_under_one_row_which_a_reveal_unfolds() {
    let world = World::new();
    let lock = "package = [
        { name = 'shop', version = '1.0.0', dependencies = ['till'] },
        { name = 'till', version = '1.0.0', source = 'r' },
        { name = 'coin', version = '1.0.0', source = 'r' },
        { name = 'note', version = '1.0.0', source = 'r' }]";
    let docs = ["coin", "note", "shop", "till"].map(|name| {
        world.docs("shop/target/doc", name, "1.0.0", &format!("pub fn {name}_up() {{}}"))
    });
    std::fs::write(world.root.join("shop/Cargo.toml"), "").unwrap();
    std::fs::write(world.root.join("shop/Cargo.lock"), lock).unwrap();
    let mut window = world.open(&[&docs[0]]);
    let entry = window.tree().remove(0);
    window.click_rows(&[&entry]);
    assert_eq!(window.tree()[1..], ["crate shop", "crate till", "2 more"]);
    window.type_text("note_up");
    window.click(Reveal.label());
    assert_eq!(window.tree()[3..], ["2 more", "crate coin", "crate note", "function note_up"]);
}

#[test]
fn a_reveal_scrolls_far_and_only_rows_in_sight_exist() {
    let world = World::new();
    let source: String = (0..400).map(|at| format!("pub const C{at:03}: u8 = 0;")).collect();
    let mut window = world.open(&[&world.docs("many", "many", "1.0.0", &source)]);
    window.run(Reveal);
    assert!(window.shows("No item of the library is being read"));
    window.run(ToggleLibrary);
    window.type_text("C300");
    window.run(Reveal);
    assert_eq!([window.cursor(), window.marked()], ["constant C300"; 2]);
    assert!(window.tree().len() < 40, "{:?}", window.tree());

    // The crate's row is pinned above the others, and the cursor never goes under it.
    window.press(&[Key::PageUp]);
    let cursor = window.cursor();
    assert!(window.tree_row("crate many").rect().bottom() <= window.tree_row(&cursor).rect().top());
    window.click_rows(&["crate many"]);
    assert!(window.tree().contains(&"constant C000".to_owned()));
}

#[test]
fn a_member_of_a_trait_impl_is_revealed_by_its_type() {
    let world = World::new();
    let mut window = world.open(&[&world.shed()]);
    window.type_text("Saw::clone");
    window.run(Reveal);
    assert_eq!(window.cursor(), "struct Saw");
}

#[test]
fn the_tree_obeys_the_filters_and_survives_a_reload() {
    let world = World::new();
    let mut window = world.open(&[&world.shed()]);
    window.type_text("whet");
    window.run(Reveal);
    window.run(HideDeprecated);
    assert_eq!(window.tree()[2..], ["module tools", "struct Saw", "function unlock"]);
    assert_eq!(window.cursor(), "module tools");

    world.docs("shed", "shed", "1.0.0", "pub mod attic {} pub mod tools { pub struct Axe; }");
    window.until(|window| window.tree()[2..] == ["module attic", "module tools", "struct Axe"]);
    assert_eq!(window.cursor(), "module tools");
}

#[test]
fn the_dragged_width_is_stored() {
    let world = World::new();
    let mut window = world.open(&[&world.shed()]);
    let before = window.tree_row("shed 1.0.0").rect().width();
    let grip = window.harness.get_by_label("Width of the library").rect().center();
    window.harness.drag_at(grip);
    window.settle();
    window.harness.hover_at(grip + vec2(98.0, 0.0));
    window.settle();
    window.harness.drop_at(grip + vec2(98.0, 0.0));
    window.settle();
    assert_eq!(window.tree_row("shed 1.0.0").rect().width(), before + 100.0);
    drop(window);
    let stored = world.store().read::<Settings>().value.library_width;
    assert_eq!(stored, Settings::default().library_width + 100);
}
