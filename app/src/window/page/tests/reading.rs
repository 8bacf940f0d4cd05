//! The docs themselves, the source, and getting around in both.

use std::fs;

use super::*;

#[test]
fn a_page_shows_declaration_notes_and_every_sort_of_block() {
    let mut fixture = Fixture::showing("aviary::Parrot", 520.0, 2000.0);
    let blocks = ["pub struct Parrot {", "Diet", "millet", "a third", "It bites.", "let polly"];
    fixture.assert_shows_in_order(&blocks);
    assert!(fixture.shows("aviary 1.2.3"));
    fixture.open("squawk");
    assert!(fixture.shows("Deprecated since 0.2.0") && !fixture.shows("millet"));
}

#[test]
fn code_in_a_heading_is_as_bold_as_the_heading() {
    let fixture = Fixture::showing("orchard::Tree", 700.0, 900.0);
    let heading = fixture.window.output().shapes.iter().find_map(|it| match &it.shape {
        egui::Shape::Text(text) if text.galley.text() == "Watering with Can" => {
            Some(&text.galley.job)
        }
        _ => None,
    });
    let font = &heading.unwrap().sections[1].format.font_id;
    assert_eq!(*font, theme::font::mono_bold(size::HEADING - 1.0));
}

#[test]
fn a_link_to_a_section_lands_on_it_however_wrongly_the_rows_above_are_guessed() {
    let mut fixture = Fixture::showing("orchard::Tree", 330.0, 320.0);
    for (anchor, wanted) in [
        ("the-harvest", "The harvest"),
        ("method.ripen", "async fn ripen(&self)"),
        ("impl-Grow-for-Tree/method.grow", "fn grow(&mut self)"),
        ("impl-Any-for-T", "impl<T> Any for T"),
        ("planting", "Planting"),
    ] {
        assert!(fixture.page().scroll_to(anchor), "{anchor}");
        fixture.settle();
        assert!(fixture.first_row().starts_with(wanted), "{anchor}: {:#?}", fixture.texts());
    }
    assert!(!fixture.page().scroll_to("nowhere"));
}

#[test]
fn scrolling_up_into_rows_that_were_never_drawn_moves_the_text_evenly() {
    let mut fixture = Fixture::showing("orchard::Tree", 330.0, 500.0);
    fixture.page().scroll_to("watering-with-can");
    fixture.settle();
    let top = |fixture: &Fixture| fixture.node(Role::Label, "Watering with Can").rect().top();
    let start = top(&fixture);
    fixture.run(&[Command::LineUp; 3]);
    assert_eq!(top(&fixture) - start, 3.0 * commands::LINE_STEP);
}

#[test]
fn the_keys_scroll_to_the_ends_and_by_sections() {
    use Command::*;
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 320.0);
    fixture.run(&[Bottom]);
    assert!(
        fixture.shows("Blanket") && fixture.shows("Auto Trait") && !fixture.shows("pub struct")
    );
    fixture.run(&[Top, NextSection, NextSection]);
    assert_eq!(fixture.first_row(), "Watering with Can");
    fixture.run(&[PreviousSection]);
    assert_eq!(fixture.first_row(), "Planting");
    fixture.run(&[ScreenDown]);
    assert!(!fixture.shows("Dig a hole"));
    fixture.run(&[ScreenUp]);
    assert_eq!(fixture.first_row(), "Planting");
}

#[test]
fn the_outline_follows_the_wheel_and_leads_to_its_entries() {
    let mut fixture = Fixture::showing("orchard::Tree", 1000.0, 420.0);
    assert_eq!(fixture.marked_in_outline(), None);
    fixture.click(Role::TreeItem, "Implementations");
    assert_eq!(fixture.first_row(), "Implementations");
    assert_eq!(fixture.marked_in_outline().unwrap(), "Implementations");
    fixture.window.hover_at(egui::pos2(300.0, 200.0));
    fixture.window.event(Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: vec2(0.0, 30.0),
        phase: egui::TouchPhase::Move,
        modifiers: egui::Modifiers::NONE,
        source: egui::MouseWheelSource::Trackpad,
    });
    fixture.settle();
    assert_eq!(fixture.marked_in_outline().unwrap(), "Fields");
}

#[test]
fn a_narrow_page_has_its_outline_in_a_menu() {
    let mut fixture = Fixture::showing("orchard::Tree", 600.0, 600.0);
    fixture.click(Role::Button, "On this page");
    fixture.click(Role::TreeItem, "The harvest");
    assert_eq!(fixture.first_row(), "The harvest");
}

#[test]
fn a_place_brings_a_new_page_to_where_the_old_one_was() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 320.0);
    fixture.page().scroll_to("method.plant");
    fixture.run(&[Command::LineDown]);
    let where_it_is =
        |fixture: &Fixture| (fixture.texts(), fixture.node(Role::Link, "prune").rect());
    let (place, seen) = (fixture.page().place(), where_it_is(&fixture));
    fixture.open("orchard::Tree");
    fixture.page().go_to(&place);
    fixture.settle();
    assert_eq!(where_it_is(&fixture), seen);
    fixture.page().go_to(&Place { anchor: "gone".to_owned(), rows: u32::MAX, ..place });
    fixture.settle();
    assert!(fixture.first_row().starts_with("pub struct"));
}

#[test]
fn links_the_path_and_the_parent_lead_on_by_mouse_and_by_keyboard() {
    let mut fixture = Fixture::showing("aviary::Parrot::hatch", 520.0, 600.0);
    fixture.click(Role::Link, "Parrot::talk");
    fixture.click(Role::Link, "aviary");
    fixture.node(Role::Link, "Parrot::talk").click_modifiers(egui::Modifiers::COMMAND);
    fixture.settle();
    assert_eq!(
        fixture.asked(),
        ["go aviary::Parrot::talk", "go aviary", "tab aviary::Parrot::talk"]
    );
    fixture.run(&[Command::Parent, Command::PreviousStop, Command::Follow]);
    assert_eq!(fixture.asked(), ["go aviary::Parrot", "go aviary::Parrot::talk"]);
    fixture.node(Role::Link, "Parrot::talk").click_secondary();
    fixture.settle();
    fixture.click(Role::Button, "Open in browser");
    assert!(fixture.asked()[0].ends_with("struct.Parrot.html#method.talk"));
}

#[test]
fn a_links_tooltip_gives_its_items_path_and_summary() {
    let mut fixture = Fixture::showing("aviary::Parrot", 520.0, 600.0);
    for (link, wanted) in [
        ("Tutor", &["trait aviary::Tutor", "Teaches birds."][..]),
        ("field guide", &["https://example.com/guide"]),
    ] {
        fixture.node(Role::Link, link).hover();
        fixture.settle();
        fixture.settle();
        fixture.assert_shows_in_order(wanted);
    }
}

#[test]
fn an_example_is_copied_by_its_button_or_by_a_key() {
    let mut fixture = Fixture::showing("orchard::Tree", 700.0, 320.0);
    fixture.run(&[Command::CopyExample]);
    assert_eq!(fixture.copied.take().unwrap(), "let sapling = orchard::Tree::plant();");
    fixture.page().scroll_to("the-harvest");
    fixture.settle();
    fixture.click(Role::Button, "Copy code");
    assert!(fixture.copied.take().unwrap().starts_with("let basket"));
    fixture.run(&[Command::NextStop, Command::Follow]);
    assert!(fixture.copied.take().unwrap().starts_with("let basket"));
}

#[test]
fn text_is_selected_by_dragging() {
    let mut fixture = Fixture::showing("aviary::Tutor::teach", 520.0, 600.0);
    let line = fixture.window.get_by_label("Gives one lesson.").rect();
    fixture.window.hover_at(line.left_center() + vec2(1.0, 0.0));
    fixture.window.drag_at(line.left_center() + vec2(1.0, 0.0));
    fixture.window.hover_at(line.right_center());
    fixture.window.drop_at(line.right_center());
    fixture.settle();
    fixture.window.event(Event::Copy);
    fixture.settle();
    assert_eq!(fixture.copied.unwrap(), "Gives one lesson.");
}

#[test]
fn a_long_declaration_is_folded_until_asked_for() {
    let mut fixture = Fixture::showing("aviary::Mood", 520.0, 900.0);
    let page = fixture.folder.path().join("aviary/trait.Tutor.html");
    let lines = format!("pub trait Tutor {{{}\n    // the end", "\n    // a line".repeat(35));
    fs::write(&page, fs::read_to_string(&page).unwrap().replace("pub trait Tutor {", &lines))
        .unwrap();
    fixture.open("trait:Tutor");
    assert!(fixture.shows("Teaches birds.") && !fixture.shows("// the end"));
    fixture.click(Role::Button, "Show all 40 lines");
    assert!(fixture.shows("// the end"));
}

#[test]
fn a_local_picture_is_drawn_and_a_missing_one_is_named() {
    let mut fixture = Fixture::showing("orchard::Fruit", 700.0, 600.0);
    let drawing = "<svg xmlns='http://www.w3.org/2000/svg' width='120' height='40'/>";
    fs::write(fixture.folder.path().join("orchard/rows.svg"), drawing).unwrap();
    fixture.open("orchard");
    let margins = egui::Vec2::splat(2.0 * size::GAP);
    assert_eq!(
        fixture.node(Role::Image, "The rows of trees").rect().size(),
        vec2(120.0, 40.0) + margins
    );
    assert!(fixture.shows("A lost map") && fixture.shows("lost.png"));
}

#[test]
fn the_source_opens_at_the_items_lines_and_can_be_searched() {
    let mut fixture = Fixture::showing("orchard::Tree::ripen", 700.0, 320.0);
    fixture.run(&[Command::ToggleSource]);
    assert!(fixture.shows("orchard.rs") && !fixture.shows("crate_name"));
    let tinted = fixture.text_with_fill(fixture.theme().selected_row);
    assert!(matches!(&tinted[..], [line] if line.contains("pub async fn ripen")), "{tinted:?}");
    let (place, seen) = (fixture.page().place(), fixture.texts());
    fixture.run(&[Command::Find]);
    fixture.type_text("crate_name");
    assert!(fixture.shows("1 of 1") && fixture.shows("#![crate_name"));
    fixture.click(Role::Button, "Back to docs");
    assert!(fixture.shows("impl Tree") && !fixture.shows("1 of 1"));

    fixture.open("orchard::Tree::ripen");
    fixture.page().go_to(&place);
    fixture.settle();
    assert_eq!(fixture.texts(), seen);
}

#[test]
fn a_source_that_cannot_be_had_leaves_the_docs_and_says_why() {
    let mut fixture = Fixture::showing("orchard::Fruit", 700.0, 320.0);
    fixture.run(&[Command::OpenInEditor]);
    assert_eq!(fixture.asked(), ["orchard/orchard.rs is not on this computer"]);
    fs::remove_dir_all(fixture.folder.path().join("src")).unwrap();
    fixture.open("orchard::Fruit");
    fixture.run(&[Command::ToggleSource]);
    assert!(fixture.asked()[0].contains("orchard.rs.html") && fixture.shows("What a tree bears."));
}

#[test]
fn a_low_page_has_one_line_above_its_docs() {
    let fixture = Fixture::showing("orchard::Fruit", 600.0, 260.0);
    assert_eq!(fixture.texts()[..2], ["orchard::Fruit", "pub struct Fruit;"]);
}
