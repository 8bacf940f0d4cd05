//! A page on real docs, driven as a user drives it. This file is the rig.

mod find;
mod members;
mod reading;

use std::time::{Duration, Instant};

use egui::accesskit::{Role, Toggled};
use egui::{Event, Key, OutputCommand, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use ferrodex_core::{Loader, SearchOptions};
use tempfile::TempDir;

use super::*;
use crate::window::command::{Command, Navigation};
use crate::window::theme;

struct State {
    page: Page,
    library: Library,
    settings: Settings,
    /// What the page left for the app to do, in words.
    asked: Vec<String>,
}

impl State {
    fn take(&mut self, action: Option<Action>, ctx: &egui::Context) {
        let path_of = |way| match way {
            Navigation::Item(hit) => hit.full_path(),
            Navigation::Link(link) => match link.resolve(&self.library, self.page.hit()) {
                Some(hit) => hit.full_path(),
                None => link.url().to_owned(),
            },
        };
        match action {
            Some(Action::Page(action)) => self.page.apply(action),
            Some(Action::Run(command)) => {
                let left = self.page.run(command, ctx);
                self.take(left, ctx);
            }
            Some(Action::Navigate(way)) => self.asked.push(format!("go {}", path_of(way))),
            Some(Action::NavigateInNewTab(way)) => self.asked.push(format!("tab {}", path_of(way))),
            Some(Action::CopyCode(code)) => ctx.copy_text(code),
            Some(Action::OpenUrl(url)) => self.asked.push(format!("browse {url}")),
            Some(Action::Confirm(message)) => self.asked.push(message),
            Some(Action::OpenInEditor(file, line)) => {
                self.asked.push(format!("edit {}:{line}", file.display()))
            }
            Some(_) => panic!("the page has an action that this rig does not know"),
            None => {}
        }
    }
}

struct Fixture {
    folder: TempDir,
    window: Harness<'static, State>,
    copied: Option<String>,
}

fn page_of(query: &str, library: &Library) -> Page {
    let hit = library.search(query, &SearchOptions::default()).best().unwrap();
    Page::new(ItemDocs::read(hit, library), library, &Waker::default())
}

impl Fixture {
    /// `query` starts with the name of a fixture crate.
    fn showing(query: &str, width: f32, height: f32) -> Self {
        let folder = TempDir::new().unwrap();
        crate::testing::document(folder.path(), query.split("::").next().unwrap());
        let library = Library::new(Loader::new().open(folder.path()).unwrap());
        let draw = |ui: &mut Ui, state: &mut State| {
            let State { page, library, settings, .. } = state;
            let scene = PageScene { theme: Theme::of(ui), settings, library, has_keyboard: true };
            let action = page.show(ui, &scene);
            state.take(action, ui.ctx());
        };
        let page = page_of(query, &library);
        let state = State { page, library, settings: Settings::default(), asked: Vec::new() };
        let builder = Harness::builder().with_size(vec2(width, height));
        let window = builder.with_context_setup(theme::install).build_ui_state(draw, state);
        let mut fixture = Self { folder, window, copied: None };
        fixture.settle();
        fixture
    }

    fn page(&mut self) -> &mut Page {
        &mut self.window.state_mut().page
    }

    fn open(&mut self, query: &str) {
        *self.page() = page_of(query, &self.window.state().library);
        self.settle();
    }

    fn settle(&mut self) {
        let deadline = Instant::now() + Duration::from_secs(60);
        let mut quiet_frames = 0;
        while quiet_frames < 4 {
            assert!(Instant::now() < deadline, "the page stays busy");
            self.window.step();
            for command in &self.window.output().platform_output.commands {
                if let OutputCommand::CopyText(text) = command {
                    self.copied = Some(text.clone());
                }
            }
            quiet_frames = if self.page().is_busy() { 0 } else { quiet_frames + 1 };
        }
    }

    fn run(&mut self, commands: &[Command]) {
        for &command in commands {
            let ctx = self.window.ctx.clone();
            self.window.state_mut().take(Some(Action::Run(command)), &ctx);
            self.settle();
        }
    }

    fn escape(&mut self) -> bool {
        let ctx = self.window.ctx.clone();
        let has_closed = self.page().escape(&ctx);
        self.settle();
        has_closed
    }

    fn type_text(&mut self, text: &str) {
        self.window.event(Event::Text(text.to_owned()));
        self.settle();
    }

    #[track_caller]
    fn node<'a>(&'a self, role: Role, label: &'a str) -> Node<'a> {
        let found = self.window.query_all_by_role_and_label(role, label).next();
        found.unwrap_or_else(|| panic!("no {role:?} {label:?} in {:#?}", self.texts()))
    }

    #[track_caller]
    fn click(&mut self, role: Role, label: &str) {
        self.node(role, label).click();
        self.settle();
    }

    /// All text that is drawn, from the top.
    fn texts(&self) -> Vec<String> {
        let labels = self.window.query_all_by_role(Role::Label);
        labels.filter_map(|node| node.accesskit_node().value()).collect()
    }

    fn shows(&self, text: &str) -> bool {
        self.texts().iter().any(|shown| shown.contains(text))
    }

    #[track_caller]
    fn assert_shows_in_order(&self, wanted: &[&str]) {
        let texts = self.texts();
        let mut rest = texts.iter();
        for text in wanted {
            assert!(
                rest.any(|shown| shown.contains(text)),
                "no {text:?} in its place in {texts:#?}"
            );
        }
    }

    /// The first text below the title and the facts.
    fn first_row(&self) -> String {
        self.texts().into_iter().filter(|text| text != outline::TITLE).nth(2).unwrap()
    }

    fn marked_in_outline(&self) -> Option<String> {
        let mut entries =
            self.window.query_all_by_role(Role::TreeItem).map(|node| node.accesskit_node());
        entries.find(|node| node.toggled() == Some(Toggled::True))?.label()
    }

    fn asked(&mut self) -> Vec<String> {
        std::mem::take(&mut self.window.state_mut().asked)
    }

    /// What is painted rather than made a widget, such as badges.
    fn painted(&self, text: &str) -> usize {
        let shapes = self.window.output().shapes.iter();
        shapes
            .filter(
                |it| matches!(&it.shape, egui::Shape::Text(shape) if shape.galley.text() == text),
            )
            .count()
    }

    /// The text that lies under each rectangle of this colour.
    fn text_with_fill(&self, fill: egui::Color32) -> Vec<String> {
        let shapes = || self.window.output().shapes.iter().map(|it| &it.shape);
        let mut letters = Vec::new();
        for shape in shapes() {
            let egui::Shape::Text(text) = shape else { continue };
            for row in &text.galley.rows {
                let corner = text.pos + row.pos.to_vec2();
                letters.extend(
                    row.glyphs
                        .iter()
                        .map(|it| (corner + it.font_rect().center().to_vec2(), it.chr)),
                );
            }
        }
        let fills = shapes().filter_map(|shape| match shape {
            egui::Shape::Rect(shape) if shape.fill == fill => Some(shape.rect),
            _ => None,
        });
        fills
            .map(|rect| letters.iter().filter(|it| rect.contains(it.0)).map(|it| it.1).collect())
            .collect()
    }

    fn theme(&self) -> &'static Theme {
        Theme::of(&self.window.ctx)
    }
}
