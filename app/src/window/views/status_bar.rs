//! The line at the bottom: what is loaded, confirmations, the active filters and hints about keys.

use std::time::Duration;

use egui::text::LayoutJob;
use egui::{Label, Sense, Stroke, TextFormat, Ui};

use super::typeset::weak;
use super::{Scene, project, widgets};
use crate::present::text::counted;
use crate::session::library::title_of;
use crate::window::command::{Action, Command};
use crate::window::keyboard::Focus;
use crate::window::theme::{font, size};

/// The width that the status needs before any goes to the hints about keys.
const STATUS_WIDTH: f32 = 380.0;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

pub fn status_bar(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    let right = |ui: &mut Ui, actions: &mut Vec<Action>| {
        ui.spacing_mut().button_padding.y = 1.0;
        let filters = [
            (
                scene.settings.hide_unstable,
                "Unstable hidden",
                theme.unstable,
                Command::HideUnstable,
            ),
            (
                scene.settings.hide_deprecated,
                "Deprecated hidden",
                theme.warning,
                Command::HideDeprecated,
            ),
        ];
        for (_, label, tone, command) in filters.into_iter().filter(|filter| filter.0) {
            let chip = egui::Button::new(weak(theme, format!("{label}  ×")).color(tone.text));
            let chip = ui.add(chip.fill(tone.fill).stroke(Stroke::NONE)).accessible_name(label);
            if chip.clicked() {
                actions.push(Action::Run(command));
            }
        }
        project::stale_chip(ui, scene, actions);
        for (command, meaning) in hints(scene) {
            if ui.available_width() > STATUS_WIDTH {
                hint(ui, scene, *command, meaning, actions);
            }
        }
    };
    let left = |ui: &mut Ui, _: &mut Vec<Action>| {
        let text = match scene.messages.confirmation() {
            Some((text, left)) => {
                ui.request_repaint_after(left);
                weak(theme, text).color(theme.accent)
            }
            None => weak(theme, status(scene)),
        };
        ui.add(Label::new(text).truncate().selectable(false));
    };
    widgets::bar(ui, size::PADDING, actions, right, left);
    if scene.docs.is_loading()
        || scene.docs.is_indexing()
        || scene.docs.entries().iter().any(|entry| entry.progress().is_some())
    {
        ui.request_repaint_after(PROGRESS_INTERVAL);
    }
}

/// From the right, and so the most needed first.
fn hints(scene: &Scene) -> &'static [(Command, &'static str)] {
    use Command::*;
    match scene.focus {
        Focus::PageField => &[(Escape, "leave the box"), (Palette, "commands")],
        Focus::Docs => &[
            (Escape, "search"),
            (Palette, "commands"),
            (Find, "find"),
            (Follow, "follow"),
            (NextStop, "next link"),
        ],
        _ if scene.shown.is_some() => {
            &[(Read, "read"), (Palette, "commands"), (Open, "browser"), (Help, "help")]
        }
        _ => &[(Palette, "commands"), (Help, "help")],
    }
}

fn hint(ui: &mut Ui, scene: &Scene, command: Command, meaning: &str, actions: &mut Vec<Action>) {
    let mut text = LayoutJob::default();
    let format = |font| TextFormat::simple(font, scene.theme.weak_text);
    text.append(&command.keys(), 0.0, format(font::bold(size::SMALL)));
    text.append(&format!(" {meaning}"), 0.0, format(font::regular(size::SMALL)));
    if ui.add(Label::new(text).selectable(false).sense(Sense::CLICK)).clicked() {
        actions.push(Action::Run(command));
    }
    ui.add_space(size::GAP / 2.0);
}

fn status(scene: &Scene) -> String {
    let library = scene.docs.library();
    let bundles = counted(library.bundles().len(), "bundle");
    let mut parts = vec![match library.bundles() {
        [] => "No docs loaded".to_owned(),
        _ => format!("{} in {bundles}", counted(library.item_count(), "item")),
    }];
    if let Some(took) = scene.results.took() {
        parts.push(format!("{:.1} ms", took.as_secs_f64().max(1e-4) * 1e3));
    }
    let loading =
        scene.docs.enabled().find_map(|entry| Some((entry.title.clone(), entry.progress()?.1)));
    let adding = || {
        let addition = scene.docs.additions().first()?;
        Some((title_of(&addition.path), addition.progress.get().and_then(|(_, part)| part)))
    };
    match loading.or_else(adding) {
        Some((title, Some(part))) => parts.push(format!("loading {title}, {:.0}%", part * 100.0)),
        Some((title, None)) => parts.push(format!("loading {title}…")),
        None => {}
    }
    if let Some(part) = scene.docs.text_progress() {
        parts.push(format!("indexing the text, {:.0}%", part * 100.0));
    }
    let troubled = scene
        .docs
        .enabled()
        .filter(|entry| entry.trouble().is_some() && !entry.lacks_project_docs())
        .count();
    if troubled > 0 {
        parts.push(format!("{troubled} missing or damaged"));
    }
    parts.join(" · ")
}
