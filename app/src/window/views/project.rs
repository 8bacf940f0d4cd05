//! What the window shows of a Cargo project's docs: that they are missing, stale or incomplete, and
//! the ways to build them.

use egui::{Button, Frame, Label, Margin, Popup, Stroke, Ui};
use ferrodex_core::Project;

use super::icons::Icon;
use super::library::BUILD_WARNING;
use super::typeset::weak;
use super::{Scene, widgets};
use crate::session::library::LibraryEntry;
use crate::session::project::ProjectStatus;
use crate::store::BuildSwitch;
use crate::window::command::Action;
use crate::window::theme::size;

const SWITCHES: [(BuildSwitch, &str); 3] = [
    (BuildSwitch::PrivateItems, "Include private items"),
    (BuildSwitch::AllFeatures, "Enable all features"),
    (BuildSwitch::RebuildOnSave, "Rebuild on save"),
];

/// That of docs which are there.
fn status<'a>(scene: &Scene<'a>, entry: &LibraryEntry) -> Option<&'a ProjectStatus> {
    scene.projects.status(entry).filter(|_| entry.trouble().is_none())
}

/// The file that has changed, if the entry's docs are stale.
pub fn newer_file(scene: &Scene, entry: &LibraryEntry) -> Option<String> {
    status(scene, entry)?.newer_file()
}

/// What stands under a project's row in the library, if its docs need building.
pub fn build_offer(
    ui: &mut Ui,
    scene: &Scene,
    entry: &LibraryEntry,
    indent: f32,
    actions: &mut Vec<Action>,
) {
    let Some(project) = entry.project.as_ref().filter(|_| entry.is_enabled && !scene.is_building)
    else {
        return;
    };
    let undocumented =
        status(scene, entry).and_then(|it| Some((it.undocumented_in_short()?, it.undocumented())));
    let label = match newer_file(scene, entry) {
        Some(_) => "Rebuild docs",
        None if entry.lacks_project_docs() || undocumented.is_some() => "Build docs",
        None => return,
    };
    let margin = Margin { left: indent as i8, right: 0, top: 2, bottom: size::GAP as i8 };
    Frame::new().inner_margin(margin).show(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::splat(4.0);
        if let Some(damage) = scene.projects.status(entry).and_then(ProjectStatus::damage) {
            ui.add(Label::new(weak(scene.theme, damage).color(scene.theme.warning.text)).wrap());
        }
        if let Some((first, all)) = undocumented {
            let text = weak(scene.theme, format!("Dependencies without docs: {first}"));
            ui.add(Label::new(text).wrap()).on_hover_ui(|ui| _ = ui.label(all.join(", ")));
        }
        ui.horizontal(|ui| {
            if ui.add(widgets::button(label)).on_hover_text(BUILD_WARNING).clicked() {
                actions.push(Action::Build(project.clone()));
            }
            options_button(ui, scene, project, actions);
        });
    });
}

pub fn options_button(ui: &mut Ui, scene: &Scene, project: &Project, actions: &mut Vec<Action>) {
    const NAME: &str = "Options for building";
    let button = widgets::icon_button(ui, scene.theme, Icon::Chevron, NAME).on_hover_text(NAME);
    Popup::menu(&button)
        .show(|ui| widgets::menu(ui, scene.theme, switch_lines(scene, project), actions));
}

/// The lines of a menu, each ticked if it is on.
pub fn switch_lines(scene: &Scene, project: &Project) -> [(&'static str, String, Action); 3] {
    SWITCHES.map(|(switch, label)| {
        let is_on = scene.projects.is_on(project, switch);
        let tick = if is_on { "✓" } else { "" };
        (label, tick.to_owned(), Action::SwitchBuild(project.clone(), switch, !is_on))
    })
}

/// For the status bar, which is in sight also while the library is not.
pub fn stale_chip(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let (theme, tone) = (scene.theme, scene.theme.warning);
    if scene.is_building {
        ui.label(weak(theme, "Building…").color(theme.accent));
        return;
    }
    let mut stale =
        scene.docs.enabled().filter_map(|entry| Some((entry, newer_file(scene, entry)?)));
    let Some((entry, file)) = stale.next() else { return };
    let chip = Button::new(weak(theme, "Stale docs · Rebuild").color(tone.text));
    let tip = format!("{file} is newer than the docs of {}.\n{BUILD_WARNING}", entry.title);
    if ui.add(chip.fill(tone.fill).stroke(Stroke::NONE)).on_hover_text(tip).clicked() {
        actions.extend(entry.project.clone().map(Action::Build));
    }
}
