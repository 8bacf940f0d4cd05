//! What the session advises about an answer, above its rows, each with a button for its remedy.

use egui::{Frame, Label, Margin, Ui, vec2};

use super::typeset::prose;
use super::{Scene, widgets};
use crate::session::advice::Remedy;
use crate::session::fetch::{Request, Route};
use crate::window::command::{Action, Command, FetchAction};
use crate::window::theme::size;

pub fn show(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) {
    let tone = scene.theme.info;
    for advice in scene.advice {
        let margin = Margin::symmetric(size::PADDING as i8, 6);
        Frame::new().fill(tone.fill).inner_margin(margin).show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing = vec2(size::GAP, 6.0);
            ui.add(Label::new(prose(&advice.text, size::SMALL, tone.text)).wrap());
            if let Some(line) = &advice.line_to_copy {
                ui.add(
                    Label::new(prose(&format!("`{line}`"), size::SMALL, scene.theme.text)).wrap(),
                );
            }
            if advice.remedy.is_none() && advice.line_to_copy.is_none() {
                return;
            }
            ui.horizontal_wrapped(|ui| {
                if let Some(line) = &advice.line_to_copy
                    && ui.add(widgets::button("Copy cargo add")).clicked()
                {
                    actions.push(Action::CopyText(line.clone()));
                }
                if let Some(remedy) = &advice.remedy {
                    buttons(ui, scene, remedy, actions);
                }
            });
        });
    }
}

fn buttons(ui: &mut Ui, scene: &Scene, remedy: &Remedy, actions: &mut Vec<Action>) {
    match remedy {
        Remedy::BuildDocs(project, _) => {
            let build = ui.add_enabled(!scene.is_building, widgets::button(&remedy.label()));
            if build.on_hover_text(super::library::BUILD_WARNING).clicked() {
                actions.push(Action::Build(project.clone()));
            }
        }
        Remedy::GetDocs(wanted) => {
            let request = Request::new(wanted.clone(), Route::Download);
            let running = scene.fetches.batch().and_then(|batch| batch.progress());
            let is_idle = running.is_none_or(|(running, ..)| running.wanted != *wanted);
            let get = ui.add_enabled(is_idle, widgets::button(&remedy.label()).truncate());
            if get
                .on_hover_text(widgets::tip("Downloads them from docs.rs", Command::GetDocs))
                .clicked()
            {
                actions.push(Action::Fetch(FetchAction::Start(request.clone())));
            }
            if ui.add_enabled(is_idle, widgets::button("Build…")).clicked() {
                actions.push(Action::Fetch(FetchAction::Start(request.by(Route::Build))));
            }
        }
    }
}
