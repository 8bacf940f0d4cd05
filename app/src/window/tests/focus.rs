//! Who has the keyboard, and what its keys do there.

use super::command::Command::*;
use super::*;
use crate::window::keyboard::Focus;

impl Window {
    fn focus(&self) -> Focus {
        self.harness.state().focus()
    }
}

#[test]
fn keys_and_a_click_move_the_keyboard_into_the_docs_and_back() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.run(Read);
    assert_eq!(window.focus(), Focus::SearchBox, "there is no page yet");
    window.type_text("Hall");
    for (command, wanted) in [
        (Read, Focus::Docs),
        (Read, Focus::SearchBox),
        (MoveFocus, Focus::Docs),
        (MoveFocus, Focus::Control),
        (MoveFocus, Focus::SearchBox),
        (Read, Focus::Docs),
        (Help, Focus::Dialog),
        (Escape, Focus::Docs),
        (Escape, Focus::SearchBox),
    ] {
        window.run(command);
        assert_eq!((window.focus(), window.query().as_str()), (wanted, "Hall"), "{command:?}");
    }
    let in_page = window.place_of("Hall page.").left_center() + egui::vec2(4.0, 0.0);
    window.press_at(in_page, egui::PointerButton::Primary, 1);
    assert_eq!(window.focus(), Focus::Docs);
    window.click("Search");
    assert_eq!(window.focus(), Focus::SearchBox);
}

#[test]
fn in_the_docs_the_lists_keys_leave_the_list_alone_and_typing_starts_a_search() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.send([typed("walk"), shortcut(Read), shortcut(Next), shortcut(NextTab), typed(" ")]);
    assert_eq!((window.focus(), window.query().as_str()), (Focus::Docs, "walk"));
    assert!(window.selected(Role::Tab).starts_with("In Names") && window.shows("Walk page."));

    window.send([shortcut(Next), typed("Tow"), typed("er"), shortcut(Open)]);
    assert_eq!((window.focus(), window.query().as_str()), (Focus::SearchBox, "Tower"));
    assert_eq!(window.opened(), ["struct.Tower.html"]);
    window.send([shortcut(Read), key(Modifiers::NONE, Key::Backspace)]);
    assert_eq!(window.query(), "Towe");
}

#[test]
fn a_command_for_the_page_waits_for_the_page_of_what_was_typed_before_it() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.type_text("Hall");
    window.send([key(Modifiers::COMMAND, Key::A), typed("Tower"), shortcut(PreviewDown)]);
    window.until(|window| window.shows("More of the same.") && !window.shows("Tower page"));
    assert_eq!(window.focus(), Focus::SearchBox);
}

#[test]
fn find_in_the_frame_of_the_typing_finds_in_that_page_and_its_box_keeps_the_keys() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.resize(600.0, 400.0);
    window.send([typed("Tower"), shortcut(Find), typed("it win"), typed("ds"), shortcut(Open)]);
    assert_eq!((window.focus(), window.query().as_str()), (Focus::PageField, "Tower"));
    assert!(window.shows("It winds.") && window.opened().is_empty());
    window.send([key(Modifiers::COMMAND, Key::A), typed("they ring"), shortcut(OpenOnline)]);
    assert!(window.shows("They ring.") && window.opened().is_empty());
    for wanted in [Focus::Docs, Focus::SearchBox] {
        window.run(Escape);
        assert_eq!((window.focus(), window.query().as_str()), (wanted, "Tower"));
    }
}

#[test]
fn in_the_docs_space_scrolls_and_tab_and_enter_follow_a_link() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.send([typed("Tower"), shortcut(Read), key(Modifiers::NONE, Key::Space), typed(" ")]);
    window.until(|window| !window.shows("Tower page"));
    window.send([key(Modifiers::SHIFT, Key::Space), typed(" ")]);
    window.wait_for("Tower page");
    window.send([NextStop, NextStop, Follow].map(shortcut));
    assert!(window.shows("It winds.") && window.opened().is_empty());
}

#[test]
fn the_first_bookmark_can_be_read_straight_from_the_start() {
    let world = World::new();
    let mut window = world.open(&[&world.town()]);
    window.send([typed("Hall"), shortcut(Bookmark), shortcut(Escape), shortcut(CloseTab)]);
    assert!(!window.shows("Hall page."));
    window.run(Read);
    assert!(window.shows("Hall page.") && window.focus() == Focus::Docs);
}
