//! The pane that shows `cargo doc` at work.

use egui::{Frame, Label, Margin, RichText, ScrollArea, Ui};

use super::widgets::{self, button};
use crate::session::cargo_doc::{Build, BuildState};
use crate::session::library::title_of;
use crate::window::command::Action;
use crate::window::theme::{Theme, font, size};

pub fn build_output(ui: &mut Ui, theme: &Theme, build: &Build, actions: &mut Vec<Action>) {
    let project = title_of(build.project.root());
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
        if ui.add(button(label)).clicked() {
            actions.push(action);
        }
    };
    let left = |ui: &mut Ui, _: &mut Vec<Action>| {
        ui.add(
            Label::new(RichText::new(title).font(font::bold(size::CODE)).color(color)).truncate(),
        );
    };
    let header = egui::vec2(ui.available_width(), size::CONTROL + size::PADDING);
    ui.allocate_ui(header, |ui| widgets::bar(ui, size::PADDING, actions, right, left));

    log(ui, theme, &build.lines);
}

/// A program's output, which follows its last line.
pub(super) fn log(ui: &mut Ui, theme: &Theme, lines: &std::collections::VecDeque<String>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let line_height = ui.fonts_mut(|fonts| fonts.row_height(&font::mono(size::SMALL)));
    let margin = Margin { left: size::PADDING as i8, right: 0, top: 0, bottom: size::GAP as i8 };
    Frame::new().inner_margin(margin).show(ui, |ui| {
        let log = ScrollArea::both().id_salt("build").auto_shrink(false).stick_to_bottom(true);
        log.show_rows(ui, line_height, lines.len(), |ui, rows| {
            for line in lines.range(rows) {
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
