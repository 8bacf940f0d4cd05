//! What follows the tree: the named sets, and the toolchains that could be added.

use egui::Ui;

use super::{heading, title_line};
use crate::session::library::title_of;
use crate::window::command::Action;
use crate::window::theme::size;
use crate::window::views::{Scene, widgets};

pub fn sets(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let Scene { theme, docs, .. } = *scene;
    let has_sets = docs.sets().next().is_some();
    if !has_sets && docs.entries().len() < 2 {
        return;
    }
    ui.add_space(size::GAP + 4.0);
    let save = heading(ui, theme, "Sets", "Save the ticked docs as a set");
    if save.clicked() {
        actions.push(Action::NameSet);
    }
    let (count, are_all_on) = (docs.entries().len(), docs.entries().iter().all(|it| it.is_enabled));
    if widgets::pick_line(ui, theme, "All docs", &count.to_string(), are_all_on).clicked() {
        actions.push(Action::UseOnly(docs.paths()));
    }
    for (name, members) in docs.sets() {
        let line = widgets::pick_line(
            ui,
            theme,
            name,
            &members.len().to_string(),
            docs.uses_only(members),
        );
        if line.clicked() {
            actions.push(Action::UseOnly(members.to_vec()));
        }
        let delete = Action::RemoveSet(name.to_owned());
        if line.has_focus() && widgets::pressed(ui, egui::Key::Delete) {
            actions.push(delete);
            continue;
        }
        let lines = [
            ("Replace with the ticked docs", String::new(), Action::SaveSet(name.to_owned())),
            ("Delete this set", "Delete".to_owned(), delete),
        ];
        line.context_menu(|ui| widgets::menu(ui, theme, lines, actions));
    }
}

pub fn toolchain_offers(scene: &Scene) -> Vec<(String, Action)> {
    let offer = |docs: &std::path::PathBuf| {
        (format!("Add {}", title_of(docs)), Action::AddDocs(docs.clone()))
    };
    scene.docs.other_toolchains().map(offer).collect()
}

pub fn toolchains(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let offers = toolchain_offers(scene);
    if !offers.is_empty() {
        ui.add_space(size::GAP + 4.0);
        title_line(ui, scene.theme, "Other toolchains", |_| {});
    }
    for (label, action) in offers {
        if widgets::pick_line(ui, scene.theme, &label, "", false).clicked() {
            actions.push(action);
        }
    }
}
