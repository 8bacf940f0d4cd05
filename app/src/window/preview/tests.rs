//! The pane on real docs, driven as a user drives it.

use std::fs;
use std::time::{Duration, Instant};

use egui::accesskit::Role;
use egui::{Event, OutputCommand, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use ferrodex_core::{Loader, SearchOptions};
use tempfile::TempDir;

use super::*;
use crate::window::theme;

#[derive(Default)]
struct State {
    pane: PreviewPane,
    opened: Vec<String>,
}

struct Fixture {
    folder: TempDir,
    library: Library,
    window: Harness<'static, State>,
}

impl Fixture {
    fn showing(query: &str, height: f32) -> Self {
        let folder = TempDir::new().unwrap();
        crate::testing::document(folder.path(), "aviary");
        let library = Library::new(Loader::new().open(folder.path()).unwrap());
        let draw = |ui: &mut Ui, state: &mut State| {
            state.pane.poll(ui.ctx()).unwrap();
            state.opened.extend(state.pane.ui(ui, Theme::of(ui.ctx())));
        };
        let builder = Harness::builder().with_size(vec2(520.0, height));
        let window =
            builder.with_context_setup(theme::install).build_ui_state(draw, State::default());
        let mut fixture = Self { folder, library, window };
        fixture.select(query);
        fixture.settle();
        fixture
    }

    fn pane(&mut self) -> &mut PreviewPane {
        &mut self.window.state_mut().pane
    }

    fn select(&mut self, query: &str) {
        let hit = self.library.search(query, &SearchOptions::default()).tabs()[0].hit(0);
        self.window.state_mut().pane.follow(hit.as_ref(), &self.library);
    }

    fn settle(&mut self) {
        let deadline = Instant::now() + Duration::from_secs(60);
        self.window.run_steps(2);
        while self.pane().pending.is_some() {
            assert!(Instant::now() < deadline, "the docs were never read");
            std::thread::sleep(Duration::from_millis(2));
            self.window.step();
        }
        self.window.run_steps(3);
    }

    fn click(&mut self, role: Role, label: &str) {
        self.window.get_all_by_role_and_label(role, label).last().unwrap().click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.window.query_all_by_label_contains(text).next().is_some()
    }

    fn current(&mut self) -> String {
        self.pane().current().unwrap().full_path()
    }

    /// Runs frames until one puts text on the clipboard.
    fn copied(&mut self) -> Option<String> {
        (0..3).find_map(|_| {
            self.window.step();
            self.window.output().platform_output.commands.iter().find_map(|command| match command {
                OutputCommand::CopyText(text) => Some(text.clone()),
                _ => None,
            })
        })
    }
}

#[test]
fn the_pane_shows_declaration_notes_and_every_sort_of_block() {
    let mut fixture = Fixture::showing("struct:Parrot", 2000.0);
    for text in [
        "pub struct Parrot {",
        "aviary 1.2.3",
        "Diet",
        "millet",
        "a third",
        "It bites.",
        "let polly",
    ] {
        assert!(fixture.shows(text), "{text}");
    }
    fixture.select("squawk");
    fixture.settle();
    assert!(fixture.shows("Deprecated since 0.2.0") && !fixture.shows("millet"));
}

#[test]
fn the_last_selection_wins_and_commands_act_on_it_at_once() {
    let mut fixture = Fixture::showing("struct:Parrot", 600.0);
    for query in ["Mood", "Parrot::hatch", "Tutor::teach"] {
        fixture.select(query);
    }
    assert_eq!(fixture.current(), "aviary::Tutor::teach");
    assert_eq!(fixture.pane().source_url(), None, "that would be Parrot's");
    fixture.settle();
    assert!(fixture.shows("Gives one lesson."));
    fixture.select("qqqqqq");
    fixture.settle();
    assert!(fixture.pane().current().is_none() && !fixture.shows("Gives one lesson."));
}

#[test]
fn links_members_and_the_path_move_the_pane_with_back_and_forward() {
    let mut fixture = Fixture::showing("struct:Parrot", 2000.0);
    fixture.click(Role::Link, "Tutor");
    fixture.click(Role::Link, "teach");
    fixture.select("struct:Parrot");
    assert_eq!(fixture.current(), "aviary::Tutor::teach", "the selection has not changed");
    for (button, wanted) in [("Back", "Tutor"), ("Back", "Parrot"), ("Forward", "Tutor")] {
        fixture.click(Role::Button, button);
        assert_eq!(fixture.current(), format!("aviary::{wanted}"));
    }
    fixture.click(Role::Link, "aviary");
    fixture.pane().forward();
    assert_eq!(fixture.current(), "aviary", "a new link ends the way forward");
    fixture.select("Mood");
    fixture.settle();
    fixture.pane().back();
    assert_eq!(fixture.current(), "aviary::Mood", "a new selection starts a new trail");
}

#[test]
fn a_web_link_or_a_ctrl_click_goes_to_the_browser() {
    let mut fixture = Fixture::showing("struct:Parrot", 2000.0);
    fixture.click(Role::Link, "field guide");
    fixture
        .window
        .get_by_role_and_label(Role::Link, "Tutor")
        .click_modifiers(egui::Modifiers::COMMAND);
    fixture.settle();
    let tutor =
        fixture.pane().current().unwrap().url().unwrap().replace("struct.Parrot", "trait.Tutor");
    let wanted = ["https://example.com/guide".to_owned(), tutor];
    assert_eq!(fixture.window.state().opened, wanted);
    assert_eq!(fixture.current(), "aviary::Parrot");
}

#[test]
fn a_link_to_a_heading_scrolls_there_and_rows_out_of_sight_are_not_drawn() {
    let mut fixture = Fixture::showing("aviary", 260.0);
    fixture.click(Role::Link, "its diet");
    assert!(fixture.shows("Seeds") && !fixture.shows("pub struct") && !fixture.shows("let polly"));
    fixture.pane().back();
    fixture.settle();
    fixture.pane().forward();
    fixture.settle();
    assert!(fixture.shows("Seeds") && !fixture.shows("pub struct"), "the place is kept");
    fixture.pane().scroll_pages(-9.0);
    fixture.settle();
    assert!(fixture.shows("pub struct") && !fixture.shows("Fields"));
    fixture.click(Role::Link, "Members");
    assert!(fixture.shows("Fields"));
}

#[test]
fn the_copy_button_copies_its_code() {
    let mut fixture = Fixture::showing("Parrot::hatch", 600.0);
    fixture.window.get_by_label("Copy code").click();
    assert_eq!(fixture.copied().unwrap(), "pub fn hatch(name: &str) -> Parrot");
}

#[test]
fn text_is_selected_by_dragging() {
    let mut fixture = Fixture::showing("Tutor::teach", 600.0);
    let line = fixture.window.get_by_label("Gives one lesson.").rect();
    fixture.window.hover_at(line.left_center() + vec2(1.0, 0.0));
    fixture.window.drag_at(line.left_center() + vec2(1.0, 0.0));
    fixture.window.hover_at(line.right_center());
    fixture.window.drop_at(line.right_center());
    fixture.settle();
    fixture.window.event(Event::Copy);
    assert_eq!(fixture.copied().unwrap(), "Gives one lesson.");
}

#[test]
fn a_long_declaration_is_folded_until_asked_for() {
    let mut fixture = Fixture::showing("Mood", 900.0);
    let page = fixture.folder.path().join("aviary/trait.Tutor.html");
    let lines = format!("pub trait Tutor {{{}\n    // the end", "\n    // a line".repeat(35));
    fs::write(&page, fs::read_to_string(&page).unwrap().replace("pub trait Tutor {", &lines))
        .unwrap();
    fixture.select("trait:Tutor");
    fixture.settle();
    assert!(fixture.shows("Teaches birds.") && !fixture.shows("// the end"));
    fixture.click(Role::Button, "Show all 40 lines");
    assert!(fixture.shows("// the end"));
}
