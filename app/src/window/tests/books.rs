//! A toolchain's books, as an entry of the library and in the reader.

use super::*;

fn with_toolchain(world: &World) -> Window {
    let docs = world.root.join("zoo");
    crate::testing::toolchain_docs(&docs);
    world.outside().found = vec![DocsLocation { docs, project: None }];
    world.open(&[])
}

#[test]
fn the_books_have_a_switch_of_their_own() {
    let world = World::new();
    let mut window = with_toolchain(&world);
    let finds = |window: &mut Window| {
        ["E0310", "juggle"].map(|query| {
            window.search(query);
            window.rows().iter().any(|row| row.contains(query))
        })
    };
    assert_eq!(finds(&mut window), [true, true]);
    window.choose_from_menu_of("zoo 1.2.3", "Search only these docs");
    assert_eq!(finds(&mut window), [false, true]);
    window.choose_from_menu_of("Rust books 1.96.0", "Search only these docs");
    assert_eq!(finds(&mut window), [true, false]);
}

#[test]
fn a_section_is_read_and_opens_at_its_heading() {
    let world = World::new();
    let mut window = with_toolchain(&world);
    window.search("#[chilled]");
    window.wait_for("It keeps an item cold & dry.");
    window.run(command::Command::Open);
    assert_eq!(window.opened(), ["storage.html#the-chilled-attribute"]);
}
