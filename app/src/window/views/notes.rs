//! What the window says about itself: the status bar, problems, a build's output, and the sign
//! that a drop will be taken.

use std::time::Duration;

use egui::{
    Align, Align2, Frame, Label, Layout, Margin, RichText, ScrollArea, Stroke, StrokeKind, Ui,
};

use super::Scene;
use super::icons::Icon;
use super::widgets::{self, button, counted, weak};
use crate::window::cargo_doc::{Build, BuildState};
use crate::window::command::{Action, Command};
use crate::window::shelf::title_of;
use crate::window::theme::{Theme, font, size};

const PROBLEMS_SHOWN: usize = 2;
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
    let loading = entries().find_map(|entry| Some((entry.title(), entry.progress()?.1)));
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

pub fn problems(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let (theme, problems) = (scene.theme, scene.messages.problems());
    if problems.is_empty() {
        return;
    }
    let margin = Margin { left: size::PADDING as i8, right: size::GAP as i8, top: 4, bottom: 4 };
    let frame = Frame::new().fill(theme.error.fill).inner_margin(margin);
    egui::Panel::top("problems").resizable(false).frame(frame).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for problem in problems.iter().rev().take(PROBLEMS_SHOWN) {
            ui.horizontal(|ui| {
                let width = (ui.available_width() - size::CONTROL - size::GAP).max(0.0);
                let mut text = widgets::prose(problem, size::CODE, theme.error.text);
                text.wrap.max_rows = 4;
                ui.allocate_ui_with_layout(
                    egui::vec2(width, size::CONTROL),
                    Layout::left_to_right(Align::Center),
                    |ui| {
                        ui.set_min_width(width);
                        ui.add(Label::new(text).wrap());
                    },
                );
                let dismiss = widgets::icon_button(ui, theme, Icon::Close, "Dismiss");
                actions.extend(dismiss.clicked().then(|| Action::Dismiss(problem.clone())));
            });
        }
        if problems.len() > PROBLEMS_SHOWN {
            let more = format!("and {} more", problems.len() - PROBLEMS_SHOWN);
            ui.label(weak(theme, more).color(theme.error.text));
        }
    });
}

pub fn build_output(ui: &mut Ui, theme: &Theme, build: &Build, actions: &mut Vec<Action>) {
    let project = title_of(&build.project);
    let (title, color) = match &build.state {
        BuildState::Running => (format!("Building the docs of {project}…"), theme.strong_text),
        BuildState::Succeeded => (format!("The docs of {project} are built"), theme.strong_text),
        BuildState::Cancelled => ("The build was cancelled".to_owned(), theme.weak_text),
        BuildState::Failed(cause) => (cause.clone(), theme.error.text),
    };
    let right = |ui: &mut Ui, actions: &mut Vec<Action>| {
        let (label, action) = match build.state {
            BuildState::Running => ("Cancel", Action::CancelBuild),
            _ => ("Close", Action::CloseBuild),
        };
        actions.extend(ui.add(button(label)).clicked().then_some(action));
    };
    let left = |ui: &mut Ui, _: &mut Vec<Action>| {
        ui.add(
            Label::new(RichText::new(title).font(font::bold(size::CODE)).color(color)).truncate(),
        );
    };
    let header = egui::vec2(ui.available_width(), size::CONTROL + size::PADDING);
    ui.allocate_ui(header, |ui| widgets::bar(ui, size::PADDING, actions, right, left));

    ui.spacing_mut().item_spacing.y = 0.0;
    let line_height = ui.fonts_mut(|fonts| fonts.row_height(&font::mono(size::SMALL)));
    let margin = Margin { left: size::PADDING as i8, right: 0, top: 0, bottom: size::GAP as i8 };
    Frame::new().inner_margin(margin).show(ui, |ui| {
        let log = ScrollArea::both().id_salt("build").auto_shrink(false).stick_to_bottom(true);
        log.show_rows(ui, line_height, build.lines.len(), |ui, rows| {
            for line in build.lines.range(rows) {
                let color =
                    if line.starts_with("error") { theme.error.text } else { theme.weak_text };
                ui.add(
                    Label::new(RichText::new(line).font(font::mono(size::SMALL)).color(color))
                        .extend(),
                );
            }
        });
    });
}

/// The pointer's place is unknown during a drag, so the whole window is the target.
pub fn drop_target(ui: &Ui, theme: &Theme) {
    let dragged = ui.input(|input| input.raw.hovered_files.len());
    if dragged == 0 {
        return;
    }
    let painter =
        ui.layer_painter(egui::LayerId::new(egui::Order::Tooltip, ui.scope_id().with("drop")));
    let window = ui.content_rect();
    painter.rect_filled(window, 0, theme.background.gamma_multiply(0.94));
    let outline = Stroke::new(2.0, theme.accent);
    painter.rect_stroke(
        window.shrink(size::PADDING),
        2 * size::RADIUS,
        outline,
        StrokeKind::Inside,
    );
    let text = "Drop to add to the library";
    painter.text(
        window.center(),
        Align2::CENTER_CENTER,
        text,
        font::bold(size::HEADING),
        theme.accent,
    );
}
