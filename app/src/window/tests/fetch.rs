//! Getting a crate's docs from a stand-in for docs.rs, and what the library then offers for them.

use super::command::Command;
use super::*;
use crate::session::fetch::tests::stand_in::{Mishap, StandIn, names_in};
use crate::session::fetch::tests::{KETTLE, aim};

fn open_on(world: &World, site: &StandIn) -> Window {
    let mut window = world.open(&[&world.docs("web", "web", "1.0.0", "pub struct Request;")]);
    aim(window.harness.state_mut().fetcher(), &site.base);
    window
}

fn shelf(world: &World) -> Vec<String> {
    names_in(world.home().fetched_folder())
}

#[test]
fn a_crate_that_is_not_loaded_is_offered_fetched_updated_and_deleted() {
    let (world, site) = (World::new(), StandIn::start());
    site.publish("reqwest", "0.12.0", KETTLE);
    let mut window = open_on(&world, &site);
    window.search("reqwest");
    assert!(window.shows("are not loaded") && site.take_paths().is_empty());

    window.click("Get docs for reqwest");
    window.until(|window| window.page() == "reqwest" && window.shows(" kB"));
    assert!(!window.shows("Get docs for reqwest"));
    window.search("Kettle::boil");
    window.run(Command::Open);
    assert_eq!(window.opened(), ["struct.Kettle.html#method.boil"]);

    site.publish("reqwest", "0.13.0", KETTLE);
    window.choose_from_menu_of("reqwest 0.12.0", "Update");
    window.until(|window| {
        window.shows("reqwest 0.13.0, ") && shelf(&world) == ["rustdoc-reqwest-0.13.0"]
    });
    window.settle();
    assert!(!window.shows("reqwest 0.12.0, "));

    window.choose_from_menu_of("reqwest 0.13.0", "Remove and delete");
    assert_eq!(shelf(&world), [""; 0]);
    window.choose_from_menu_of("web 1.0.0", "Remove from the library");
    assert!(world.root.join("web/web/index.html").is_file());
}

#[test]
fn the_keyboard_takes_the_offer_and_another_version_needs_a_click() {
    let (world, site) = (World::new(), StandIn::start());
    site.publish("tea", "1.9.0", KETTLE);
    let mut window = open_on(&world, &site);
    window.search("tea@1.2.0");
    window.run(Command::GetDocs);
    window.send([key(Modifiers::NONE, Key::Enter)]);
    window.wait_for("does not have tea 1.2.0, and answered with 1.9.0");
    window.settle();
    assert_eq!(shelf(&world), [""; 0]);
    window.click("Download tea@1.9.0");
    window.until(|window| window.page() == "tea");
    assert!(!window.shows("does not have"));
}

#[test]
fn a_download_shows_its_progress_and_can_be_cancelled() {
    let (world, site) = (World::new(), StandIn::start());
    site.publish("tea", "1.0.0", KETTLE);
    site.expect("download", Mishap::Stall);
    let mut window = open_on(&world, &site);
    window.harness.state_mut().fetcher().site.patience = Duration::from_secs(5);
    window.search("tea::Kettle");
    window.click("Get docs for tea");
    window.wait_for("tea: Downloading");
    window.settle();
    window.click("Cancel");
    assert!(window.shows("The fetch was cancelled"));
    window.until(|_| shelf(&world).is_empty());
    window.click("Close");
    assert!(!window.shows("cancelled") && window.shows("Get docs for tea"));
}

#[test]
fn nothing_is_built_before_the_user_is_told_what_that_runs() {
    let world = World::new();
    let mut window = open_on(&world, &StandIn::start());
    window.search("use tea::Kettle;");
    window.click("Build…");
    assert!(window.shows("runs their build scripts"));
    window.send([key(Modifiers::NONE, Key::Enter)]);
    assert!(!window.shows("runs their build scripts"));
    assert!(!world.home().fetched_folder().exists());
}

#[test]
fn all_that_a_project_depends_on_can_be_downloaded() {
    if crate::testing::projects::was_run_apart() {
        return;
    }
    let (world, site) = (World::new(), StandIn::start());
    site.publish("tea", "1.0.0", KETTLE);
    site.publish("tea", "1.1.0", KETTLE);
    let docs = world.docs("shop/target/doc", "shop", "1.0.0", "");
    let lock = "package = [{ name = 'shop', version = '1.0.0' },
        { name = 'gone', version = '1.0.0', source = 'registry+r/rust-lang/r' },
        { name = 'tea', version = '1.0.0', source = 'registry+r/rust-lang/r' }]";
    std::fs::write(world.root.join("shop/Cargo.toml"), "").unwrap();
    std::fs::write(world.root.join("shop/Cargo.lock"), lock).unwrap();
    let mut window = world.open(&[&docs]);
    aim(window.harness.state_mut().fetcher(), &site.base);
    window.run(Command::GetDocs);
    window.click("Download all that shop");
    window.wait_for("Got the docs of 1 of 2 crates");
    assert!(window.shows("knows no crate"));
    assert_eq!(shelf(&world), ["rustdoc-tea-1.0.0"]);
}
