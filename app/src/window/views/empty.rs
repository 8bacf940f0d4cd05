//! What stands in place of the list when it has no rows. Each state says what to do next.

use egui::{RichText, ScrollArea, TextFormat, Ui};
use ferrodex_core::Answer;

use super::search_box::with_error_marked;
use super::text::prose;
use super::widgets::{button, primary_button};
use super::{Scene, library};
use crate::text::grouped;
use crate::window::command::{Action, Command};
use crate::window::desktop::Session;
use crate::window::theme::{font, size};

const PAGE_SIZE: egui::Vec2 = egui::vec2(470.0, 240.0);
const HOW_TO_GET_DOCS: &str = "For the standard library, run `rustup component add rust-docs` and \
    press F5. For a project and its dependencies, run `cargo doc` in it.";
const HOW_TO_ADD: &str = "Then add a project, a folder of docs, rustdoc JSON or an archive:";
const HOW_TO_DROP: &str =
    "Drop a project, a folder of docs, rustdoc JSON or an archive on this window, or:";

/// Puts contents of about this size a little above the middle.
pub fn column(ui: &mut Ui, expected: egui::Vec2, contents: impl FnOnce(&mut Ui)) {
    let spare = ui.available_size() - expected;
    ScrollArea::vertical().id_salt("empty").auto_shrink(false).show(ui, |ui| {
        let side = (spare.x / 2.0).max(size::PADDING).min(ui.available_width() / 2.0).floor();
        let mut column = ui.available_rect_before_wrap().shrink2(egui::vec2(side, 0.0));
        column.min.y += (spare.y * 0.4).max(size::PADDING).round();
        ui.scope_builder(egui::UiBuilder::new().max_rect(column), contents);
    });
}

fn page(ui: &mut Ui, scene: &Scene, heading: &str, contents: impl FnOnce(&mut Ui)) {
    column(ui, PAGE_SIZE, |ui| {
        ui.spacing_mut().item_spacing.y = size::GAP + 2.0;
        ui.label(RichText::new(heading).heading().color(scene.theme.strong_text));
        contents(ui);
        ui.add_space(size::GAP);
    });
}

fn say(ui: &mut Ui, scene: &Scene, text: &str) {
    ui.label(prose(text, size::BODY, scene.theme.weak_text));
}

fn offer(ui: &mut Ui, offers: Vec<(String, Action)>, actions: &mut Vec<Action>) {
    ui.horizontal_wrapped(|ui| {
        for (label, action) in offers {
            actions.extend(ui.add(button(&label).truncate()).clicked().then_some(action));
        }
    });
}

pub fn no_docs(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let shelf = scene.shelf;
    let run = |command: Command| (command.label().to_owned(), Action::Run(command));
    let switched_off = shelf.entries().iter().filter(|entry| !entry.is_enabled);
    if shelf.is_loading() {
        // A load from the cache is over before this could be read.
        if ui.time() > 0.3 {
            page(ui, scene, "Loading docs…", |ui| {
                say(ui, scene, "Go on typing. Results appear as the docs arrive.")
            });
        }
    } else if switched_off.count() > 0 {
        page(ui, scene, "No docs are switched on", |ui| {
            say(ui, scene, "Tick the docs that you want to search in the library.");

            offer(ui, vec![("Switch all on".to_owned(), Action::UseOnly(shelf.paths()))], actions);
        });
    } else {
        page(ui, scene, "No Rust docs yet", |ui| {
            say(ui, scene, HOW_TO_GET_DOCS);
            say(
                ui,
                scene,
                if scene.session == Session::Wayland { HOW_TO_ADD } else { HOW_TO_DROP },
            );
            let mut offers: Vec<_> =
                [Command::AddFolders, Command::AddFiles, Command::TypePath].map(run).into();
            offers.extend(library::toolchain_offers(scene));
            offer(ui, offers, actions);
            build_offers(ui, scene, actions);
        });
    }
}

pub fn build_offers(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    ui.horizontal_wrapped(|ui| {
        for entry in scene.shelf.unbuilt_projects().filter(|_| !scene.is_building) {
            let build =
                ui.add(primary_button(scene.theme, &format!("Build docs of {}", entry.title)));
            if build.on_hover_text(library::BUILD_WARNING).clicked() {
                actions.extend(entry.project.clone().map(Action::Build));
            }
        }
    });
}

pub fn no_rows(ui: &mut Ui, scene: &Scene, answer: &Answer, actions: &mut Vec<Action>) {
    let mut offers = vec![("Query syntax".to_owned(), Action::Run(Command::Help))];
    if let Some(error) = answer.error() {
        return page(ui, scene, "This query cannot be read", |ui| {
            let plain = TextFormat::simple(font::mono(size::BODY), scene.theme.text);
            let mut query = with_error_marked(answer.query(), Some(answer), &plain, scene.theme);
            query.wrap.max_rows = 3;
            ui.label(query);
            ui.label(prose(error.message(), size::BODY, scene.theme.error.text));
            offer(ui, offers, actions);
        });
    }
    let others = answer.tabs().iter().enumerate().filter(|(_, tab)| !tab.is_empty());
    let others: Vec<_> = others
        .map(|(index, tab)| {
            (
                format!("Show {} {}", grouped(tab.len()), tab.title().to_lowercase()),
                Action::PickTab(index),
            )
        })
        .collect();
    if !others.is_empty() {
        return page(ui, scene, "Nothing in this tab", |ui| offer(ui, others, actions));
    }
    let settings = scene.settings;
    let filters = [
        (scene.only_crate.is_some(), "Search all crates", Action::OnlyCrate(None)),
        (settings.hide_deprecated, "Show deprecated items", Action::Run(Command::HideDeprecated)),
        (settings.hide_unstable, "Show unstable items", Action::Run(Command::HideUnstable)),
        (true, "Add docs…", Action::Run(Command::AddFolders)),
    ];
    let filters = filters.into_iter().filter(|filter| filter.0);
    offers.splice(..0, filters.map(|(_, label, action)| (label.to_owned(), action)));
    let heading =
        scene.only_crate.map_or("No results".to_owned(), |name| format!("No results in {name}"));
    page(ui, scene, &heading, |ui| {
        say(
            ui,
            scene,
            match scene.shelf.is_loading() {
                true => "Some docs are still loading.",
                false => "Try part of a name, plain words, or types: `&str -> usize`.",
            },
        );
        offer(ui, offers, actions);
    });
}
