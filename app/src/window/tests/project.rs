//! A Cargo project in the window: its crates' pages, the advice on features, and building its docs.

use super::*;
use crate::testing::projects::{cargo, replace_in, was_run_apart, write_marina};

fn marina(world: &World, arguments: &[&str]) -> PathBuf {
    let root = world.root.join("marina");
    write_marina(&root);
    cargo(&root, arguments);
    let project = ferrodex_core::Project::around(&root);
    world.outside().found = vec![DocsLocation { docs: root.join("target/doc"), project }];
    root
}

#[test]
fn a_feature_that_is_off_is_named_found_and_ticked_once_it_is_on() {
    if was_run_apart() {
        return;
    }
    let world = World::new();
    let root = marina(&world, &["doc"]);
    let mut window = world.open(&[]);
    window.search("Boat::tack");
    assert!(
        window.shows("needs feature sail-rig of boat") && window.shows("Get docs for boat@1.2.3")
    );
    window.click("Copy cargo add");
    assert_eq!(window.copied.as_deref(), Some("cargo add boat --features sail-rig -p marina"));

    window.search("crate:boat");
    assert!(window.shows("Small craft for calm water") && window.shows("4 of 10 on"));
    window.search("boat sail-rig");
    assert!(window.shows("The feature sail-rig is off in marina."));
    window.search("boat oars");
    assert!(window.shows("The feature oars is on in marina."));
    window.search("boat radio");
    replace_in(&root.join("Cargo.toml"), "\"oars\"", "\"radio\"");
    window.wait_for("The feature radio is on in marina.");
}

#[test]
fn stale_docs_are_rebuilt_by_a_click_or_on_save_as_the_switches_say() {
    if was_run_apart() {
        return;
    }
    let world = World::new();
    let root = marina(&world, &["doc", "--no-deps"]);
    let mut window = world.open(&[]);
    assert!(window.shows("Dependencies without docs: boat, rig-ging") && !window.shows("Stale"));

    replace_in(&root.join("src/lib.rs"), "moor", "tie_up");
    window.wait_for("lib.rs has changed");
    for switch in ["Include private items", "Enable all features"] {
        window.click("Options for building");
        window.click(switch);
    }
    assert!(!window.shows("Building"));
    window.click("Stale docs");
    window.wait_for("are built");
    for name in ["tie_up", "bail_out", "light_lamps", "staying"] {
        window.search(name);
        window.until(|window| window.rows().concat().contains(name));
    }
    window.until(|window| !window.shows("Stale") && !window.shows("without docs"));
    window.choose_from_menu_of("marina", "Rebuild on save");

    drop(window);
    let mut window = world.open(&[]);
    window.search("cast_off");
    replace_in(&root.join("src/lib.rs"), "bail_out", "cast_off");
    window.wait_for("function marina::cast_off");
    window.until(|window| !window.shows("Building") && !window.shows("Stale"));
    assert!(!window.shows("are built"));
    replace_in(&root.join("src/lib.rs"), "fn cast_off", "cast_off");
    window.wait_for("cargo doc failed");
}
