//! The line at the bottom: what is loaded, confirmations, the active filters and hints about keys.

use std::time::Duration;

use egui::{Label, Stroke, Ui};

use super::text::weak;
use super::{Scene, widgets};
use crate::text::counted;
use crate::window::command::{Action, Command};
use crate::window::shelf::title_of;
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
            actions.extend(chip.clicked().then_some(Action::Run(command)));
        }
        for (keys, meaning) in
            [("F1", "help"), ("Tab", "next tab"), ("↵", "open"), ("↑↓", "select")]
        {
            if ui.available_width() > STATUS_WIDTH {
                ui.add(Label::new(weak(theme, meaning)).selectable(false));
                ui.add_space(-size::GAP / 2.0);
                ui.add(
                    Label::new(weak(theme, keys).font(font::bold(size::SMALL))).selectable(false),
                );
                ui.add_space(size::GAP / 2.0);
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
    if scene.shelf.is_loading()
        || scene.shelf.entries().iter().any(|entry| entry.progress().is_some())
    {
        ui.request_repaint_after(PROGRESS_INTERVAL);
    }
}

fn status(scene: &Scene) -> String {
    let library = scene.shelf.library();
    let bundles = counted(library.bundles().len(), "bundle");
    let mut parts = vec![match library.bundles() {
        [] => "No docs loaded".to_owned(),
        _ => format!("{} in {bundles}", counted(library.item_count(), "item")),
    }];
    parts.extend(
        scene.results.took().map(|took| format!("{:.1} ms", took.as_secs_f64().max(1e-4) * 1e3)),
    );
    let entries = || scene.shelf.entries().iter().filter(|entry| entry.is_enabled);
    let loading = entries().find_map(|entry| Some((entry.title.clone(), entry.progress()?.1)));
    let adding = || {
        scene
            .shelf
            .additions()
            .first()
            .map(|new| (title_of(&new.path), new.progress.get().and_then(|p| p.1)))
    };
    parts.extend(loading.or_else(adding).map(|(title, fraction)| match fraction {
        Some(fraction) => format!("loading {title}, {:.0}%", fraction * 100.0),
        None => format!("loading {title}…"),
    }));
    let troubled =
        entries().filter(|entry| entry.trouble.is_some() && !entry.lacks_project_docs()).count();
    parts.extend((troubled > 0).then(|| format!("{troubled} missing or damaged")));
    parts.join(" · ")
}
