//! A Dash docset, in the list, the reader and the tree.

use super::*;

#[test]
fn an_entry_shows_its_docs_name_is_read_and_opens_at_its_anchor() {
    let world = World::new();
    let mut window = world.open(&[&world.zoo(), &crate::testing::docset(&world.root)]);
    window.search("snake:juggle");
    assert_eq!(window.rows(), ["macro juggle, Snake, Keeps three up."]);
    window.wait_for("juggle(balls)");
    assert!(!window.shows(command::Command::ToggleSource.label()));
    window.click_link("three");
    window.wait_for("It spins all the way.");
    window.run(command::Command::Open);
    assert_eq!(window.opened(), ["a.html#Ring.toss"]);
}

#[test]
fn the_tree_lists_entries_by_type_with_their_paths() {
    let world = World::new();
    let mut window = world.open(&[&crate::testing::docset(&world.root)]);
    for start in ["Snake", "module Methods"] {
        let rows = window.texts(Some(Role::TreeItem));
        let name = rows.iter().find(|row| row.starts_with(start)).expect(start);
        window.harness.get_by_role_and_label(Role::TreeItem, name).click();
        window.settle();
    }
    let rows = window.texts(Some(Role::TreeItem));
    assert_eq!(rows[1..], ["module Macros", "module Methods", "method act.Ring.toss"]);
}
