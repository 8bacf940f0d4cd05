//! The dialog that asks which crate's docs to get, and the one that must be passed before any is built.

use egui::{Frame, Key, Ui};

use super::typeset::prose;
use super::widgets::{self, button, pressed, primary_button};
use super::{Scene, SearchBox};
use crate::session::fetch::{Request, Route, Wanted};
use crate::window::command::{Action, FetchAction};
use crate::window::theme::size;

const EXPLANATION: &str = "The name of a published crate, perhaps with a version: `reqwest`, \
    `reqwest@0.12` or `reqwest@0.12.9`.";

pub fn ask_for_crate(ui: &mut Ui, scene: &Scene, typed: &mut String, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    padded(ui, |ui| {
        ui.label(prose(EXPLANATION, size::CODE, theme.weak_text));
        let field = ui.add(widgets::field(typed, "Crate")).accessible_name("Crate");
        if has_no_focus(ui) {
            field.request_focus();
        }
        let wanted = typed.trim().parse::<Wanted>();
        if let Err(fault) = &wanted
            && !typed.trim().trim_end_matches(['@', '.']).is_empty()
            && !typed.ends_with(['@', '.'])
        {
            ui.label(prose(fault, size::SMALL, theme.error.text));
        }
        let mut start = |route| {
            let request = wanted.clone().ok().map(|wanted| Request::new(wanted, route));
            actions.extend(request.map(|it| Action::Fetch(FetchAction::Start(it))));
        };
        ui.horizontal_wrapped(|ui| {
            let download =
                ui.add_enabled(wanted.is_ok(), primary_button(theme, "Download from docs.rs"));
            if download.clicked() || field.has_focus() && pressed(ui, Key::Enter) {
                start(Route::Download);
            }
            if ui.add_enabled(wanted.is_ok(), button("Build with cargo…")).clicked() {
                start(Route::Build);
            }
        });
        for entry in scene.docs.enabled() {
            let Some(project) = &entry.project else { continue };
            let label = format!("Download all that {} depends on", entry.title);
            if ui.add(button(&label).truncate()).clicked() {
                actions.push(Action::Fetch(FetchAction::LockFile(project.lock_file().to_owned())));
            }
        }
    });
}

pub fn confirm_build(ui: &mut Ui, scene: &Scene, request: &Request, actions: &mut Vec<Action>) {
    let warning = format!(
        "Cargo will download and compile `{}` and its dependencies. That runs their build scripts and \
         macros on this computer, with your rights. A download from docs.rs runs nothing.",
        request.wanted
    );
    padded(ui, |ui| {
        ui.label(prose(&warning, size::CODE, scene.theme.text));
        ui.horizontal_wrapped(|ui| {
            if ui.add(primary_button(scene.theme, "Build and run its code")).clicked() {
                actions.push(Action::Fetch(FetchAction::Confirmed(request.clone())));
            }
            let cancel = ui.add(button("Cancel"));
            // An Enter that was meant for the step before must not start it.
            if has_no_focus(ui) {
                cancel.request_focus();
            }
            if cancel.clicked() {
                actions.push(Action::CloseDialog);
            }
        });
    });
}

fn has_no_focus(ui: &Ui) -> bool {
    ui.memory(|memory| memory.focused()).is_none_or(|id| id == SearchBox::id())
}

fn padded(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    Frame::new().inner_margin(size::GAP).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = size::GAP + 4.0;
        contents(ui);
    });
}
