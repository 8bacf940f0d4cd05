//! What stands in place of a list without rows, or of a page. Each state says what to do next.

use egui::{RichText, ScrollArea, TextFormat, Ui};
use ferrodex_core::Answer;

use super::search_box::with_error_marked;
use super::typeset::prose;
use super::widgets::{button, primary_button};
use super::{Scene, library};
use crate::present::text::grouped;
use crate::window::command::{Action, Command, TabAction};
use crate::window::desktop::DisplayServer;
use crate::window::tabs::PageTab;
use crate::window::theme::{font, size};

const PAGE_SIZE: egui::Vec2 = egui::vec2(470.0, 240.0);
/// Seconds in which a load from the cache is over, too soon for a word about it to be read.
const MOMENT: f64 = 0.3;
const CRATE_SEARCH: &str = "https://docs.rs/releases/search";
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
            if ui.add(button(&label).truncate()).clicked() {
                actions.push(action);
            }
        }
    });
}

pub fn no_docs(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let docs = scene.docs;
    let run = |command: Command| (command.label().to_owned(), Action::Run(command));
    if docs.is_loading() {
        if ui.time() > MOMENT {
            page(ui, scene, "Loading docs…", |ui| {
                say(ui, scene, "Go on typing. Results appear as the docs arrive.")
            });
        }
    } else if has_docs_switched_off(scene) {
        page(ui, scene, "No docs are switched on", |ui| {
            say(ui, scene, "Tick the docs that you want to search in the library.");
            offer(ui, vec![("Switch all on".to_owned(), Action::UseOnly(docs.paths()))], actions);
        });
    } else {
        page(ui, scene, "No Rust docs yet", |ui| {
            say(ui, scene, HOW_TO_GET_DOCS);
            say(
                ui,
                scene,
                if scene.display_server == DisplayServer::Wayland {
                    HOW_TO_ADD
                } else {
                    HOW_TO_DROP
                },
            );
            let mut offers: Vec<_> =
                [Command::AddFolders, Command::AddFiles, Command::TypePath, Command::GetDocs]
                    .map(run)
                    .into();
            offers.extend(library::toolchain_offers(scene));
            offer(ui, offers, actions);
            build_offers(ui, scene, actions);
        });
    }
}

pub fn build_offers(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    ui.horizontal_wrapped(|ui| {
        for entry in scene.docs.unbuilt_projects().filter(|_| !scene.is_building) {
            let build =
                ui.add(primary_button(scene.theme, &format!("Build docs of {}", entry.title)));
            if build.on_hover_text(library::BUILD_WARNING).clicked() {
                actions.extend(entry.project.clone().map(Action::Build));
            }
            if let Some(project) = &entry.project {
                super::project::options_button(ui, scene, project, actions);
            }
        }
    });
}

pub fn no_rows(ui: &mut Ui, scene: &Scene, answer: &Answer, actions: &mut Vec<Action>) {
    if let Some(error) = answer.error() {
        page(ui, scene, "This query cannot be read", |ui| {
            let plain = TextFormat::simple(font::mono(size::BODY), scene.theme.text);
            let mut query = with_error_marked(answer.query(), Some(answer), &plain, scene.theme);
            query.wrap.max_rows = 3;
            ui.label(query);
            ui.label(prose(error.message(), size::BODY, scene.theme.error.text));
            looser_queries(ui, scene, actions);
            offer(ui, vec![syntax_offer()], actions);
        });
        return;
    }
    let mut others = Vec::new();
    for (index, tab) in answer.tabs().iter().enumerate().filter(|(_, tab)| !tab.is_empty()) {
        let label = format!("Show {} {}", grouped(tab.len()), tab.title().to_lowercase());
        others.push((label, Action::PickTab(index)));
    }
    if !others.is_empty() {
        page(ui, scene, "Nothing in this tab", |ui| offer(ui, others, actions));
        return;
    }
    let heading =
        scene.only_crate.map_or("No results".to_owned(), |name| format!("No results in {name}"));
    page(ui, scene, &heading, |ui| {
        if scene.docs.is_loading() {
            say(ui, scene, "Some docs are still loading.");
        } else if scene.looser_queries.is_empty() {
            say(ui, scene, "Try part of a name, plain words, or types: `&str -> usize`.");
        }
        looser_queries(ui, scene, actions);
        let hidden = hidden_offers(scene);
        if !hidden.is_empty() {
            say(ui, scene, "Not everything was searched.");
            offer(ui, hidden, actions);
        }
        say(ui, scene, "It may be in docs that are not here yet.");
        let online = Action::OpenUrl(crate_search_url(answer.query()));
        let add = Action::Run(Command::AddFolders);
        let offers = vec![
            (Command::GetDocs.label().to_owned(), Action::Run(Command::GetDocs)),
            ("Search docs.rs".to_owned(), online),
            ("Add docs…".to_owned(), add),
            syntax_offer(),
        ];
        offer(ui, offers, actions);
    });
}

fn syntax_offer() -> (String, Action) {
    ("Query syntax".to_owned(), Action::Run(Command::Help))
}

fn looser_queries(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    if scene.looser_queries.is_empty() {
        return;
    }
    say(ui, scene, "These have results:");
    let offer_of = |query: &String| (query.clone(), Action::SetQuery(query.clone()));
    offer(ui, scene.looser_queries.iter().map(offer_of).collect(), actions);
}

fn has_docs_switched_off(scene: &Scene) -> bool {
    scene.docs.entries().iter().any(|entry| !entry.is_enabled)
}

fn switch_on_offer(scene: &Scene) -> Option<(String, Action)> {
    let action = Action::UseOnly(scene.docs.paths());
    has_docs_switched_off(scene).then(|| ("Switch all docs on".to_owned(), action))
}

/// A way to undo each thing that keeps items out of a search.
fn hidden_offers(scene: &Scene) -> Vec<(String, Action)> {
    let settings = scene.settings;
    let filters = [
        (scene.only_crate.is_some(), "Search all crates", Action::OnlyCrate(None)),
        (settings.hide_deprecated, "Show deprecated items", Action::Run(Command::HideDeprecated)),
        (settings.hide_unstable, "Show unstable items", Action::Run(Command::HideUnstable)),
    ];
    let filters = filters.into_iter().filter(|filter| filter.0);
    let offers = filters.map(|(_, label, action)| (label.to_owned(), action));
    offers.chain(switch_on_offer(scene)).collect()
}

/// docs.rs searches the names and descriptions of crates, so of a path it is given the start.
fn crate_search_url(query: &str) -> String {
    let words = query.split("::").find(|part| !part.trim().is_empty()).unwrap_or_default();
    let url = url::Url::parse_with_params(CRATE_SEARCH, [("query", words.trim())]);
    url.map_or_else(|_| CRATE_SEARCH.to_owned(), String::from)
}

/// For a tab that is empty, or whose item is in none of the loaded docs.
pub fn no_page(ui: &mut Ui, scene: &Scene, tab: &PageTab, actions: &mut Vec<Action>) {
    let Some(item) = tab.name() else {
        page(ui, scene, "Nothing is open here yet", |ui| {
            say(ui, scene, "Type to search, or pick an item in the list or the library.");
        });
        return;
    };
    let path = item.full_path();
    if scene.docs.is_loading() {
        if ui.time() > MOMENT {
            page(ui, scene, "Loading docs…", |ui| {
                say(ui, scene, &format!("`{path}` will be shown here."))
            });
        }
        return;
    }
    page(ui, scene, "These docs are not loaded", |ui| {
        say(ui, scene, &format!("None of the docs that are switched on has `{path}`."));
        say(ui, scene, "The tab stays, and shows the page as soon as one does.");
        let mut offers: Vec<_> = switch_on_offer(scene).into_iter().collect();
        offers.push(("Add docs…".to_owned(), Action::Run(Command::AddFolders)));
        offers.push((Command::CloseTab.label().to_owned(), Action::Tab(TabAction::Close(tab.id))));
        offer(ui, offers, actions);
    });
}
