//! The newest problems, above the results until they are dismissed.

use egui::{Align, Frame, Label, Layout, Margin, Ui};

use super::icons::Icon;
use super::typeset::{prose, weak};
use super::{Scene, widgets};
use crate::window::command::Action;
use crate::window::theme::size;

const PROBLEMS_SHOWN: usize = 2;

pub fn problems(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    let problems = scene.messages.problems();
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
                let mut text = prose(problem, size::CODE, theme.error.text);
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
                if dismiss.clicked() {
                    actions.push(Action::Dismiss(problem.clone()));
                }
            });
        }
        if problems.len() > PROBLEMS_SHOWN {
            let more = format!("and {} more", problems.len() - PROBLEMS_SHOWN);
            ui.label(weak(theme, more).color(theme.error.text));
        }
    });
}
