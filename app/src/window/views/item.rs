//! An item's commands: its menu, and the buttons under its page.

use egui::{Popup, Ui};
use ferrodex_core::Hit;

use super::Scene;
use super::icons::Icon;
use super::widgets;
use crate::window::command::{Action, Command};
use crate::window::theme::size;

/// Below this width the buttons for the layout are left out.
const ALL_BUTTONS: f32 = 440.0;

pub fn menu(
    ui: &mut Ui,
    scene: &Scene,
    hit: &Hit,
    commands: &[Command],
    actions: &mut Vec<Action>,
) {
    let settings = scene.settings;
    let line = |command: &Command| {
        let label = match command {
            Command::Bookmark if scene.history.is_bookmarked(&hit.id()) => "Remove bookmark",
            command => command.label(),
        };
        (label, command.keys(), Action::RunOn(*command, hit.clone()))
    };
    widgets::menu(ui, scene.theme, commands.iter().map(line), actions);
    if commands == Command::ITEM {
        ui.separator();
        let filters = [
            (Command::HideDeprecated, settings.hide_deprecated.then_some("Show deprecated items")),
            (Command::HideUnstable, settings.hide_unstable.then_some("Show unstable items")),
        ];
        let line = |(command, undo): (Command, Option<_>)| {
            (undo.unwrap_or(command.label()), command.keys(), Action::Run(command))
        };
        widgets::menu(ui, scene.theme, filters.map(line), actions);
    }
}

pub fn buttons(ui: &mut Ui, scene: &Scene, hit: &Hit, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    let is_wide = ui.available_width() >= ALL_BUTTONS;
    let offer = |ui: &mut Ui,
                 button: egui::Button,
                 name: &str,
                 command: Command,
                 actions: &mut Vec<Action>| {
        let tip = widgets::tip(name, command);
        if ui.add(button).accessible_name(name).on_hover_text(tip).clicked() {
            actions.push(Action::RunOn(command, hit.clone()));
        }
    };
    let right = |ui: &mut Ui, actions: &mut Vec<Action>| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let more = widgets::icon_button(ui, theme, Icon::More, "More commands");
        Popup::menu(&more).show(|ui| menu(ui, scene, hit, Command::ITEM, actions));
        let (star, color, name) = match scene.history.is_bookmarked(&hit.id()) {
            true => ("★", theme.accent, "Remove bookmark"),
            false => ("☆", theme.weak_text, "Bookmark"),
        };
        let star = egui::Button::new(egui::RichText::new(star).size(size::PADDING).color(color));
        ui.spacing_mut().button_padding.x = 6.0;
        offer(ui, star.frame_when_inactive(false), name, Command::Bookmark, actions);
        if is_wide && !scene.take_turns {
            widgets::command_icon(ui, theme, Icon::Expand, Command::DocsAlone, actions);
            widgets::command_icon(ui, theme, Icon::SideBySide, Command::SideBySide, actions);
        }
    };
    let left = |ui: &mut Ui, actions: &mut Vec<Action>| {
        let open = Command::Open;
        offer(ui, widgets::button(open.label()), open.label(), open, actions);
        if hit.other_language().is_none() && hit.guide().is_none() {
            let source = Command::ToggleSource;
            offer(ui, widgets::button("Source"), source.label(), source, actions);
        }
        let copy = widgets::dropdown(ui, theme, "Copy", "Copy…", false);
        let commands = [Command::CopyPath, Command::CopyUse, Command::CopyLink];
        Popup::menu(&copy).show(|ui| menu(ui, scene, hit, &commands, actions));
    };
    widgets::bar(ui, size::PADDING - 4.0, actions, right, left);
}
