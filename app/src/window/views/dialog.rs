//! What opens over the window and takes the keyboard, one at a time.

use egui::{Frame, Id, Key, Modal, Response, RichText, ScrollArea, Ui, vec2};

use super::icons::Icon;
use super::pick_list::PickList;
use super::typeset::prose;
use super::widgets::{self, pressed};
use super::{Scene, crate_filter, fetch_dialog, help, palette, settings};
use crate::platform::given_path;
use crate::session::fetch::Request;
use crate::window::command::Action;
use crate::window::theme::size;

/// What a dialog's frame and title, and the gap around it, take of the window.
const SURROUND: egui::Vec2 = vec2(64.0, 112.0);
const LEAST_ROOM: egui::Vec2 = vec2(240.0, 60.0);

pub enum Dialog {
    Help(help::Topic),
    /// With the hotkey as it is being typed.
    Settings(String),
    Crates(PickList),
    Palette(PickList),
    Path {
        typed: String,
        explanation: &'static str,
    },
    SetName(String),
    /// With the crate as it is being typed.
    GetDocs(String),
    ConfirmBuild(Request),
}

impl Dialog {
    pub fn path() -> Self {
        let explanation = "A Cargo project, a folder of docs, a rustdoc JSON file or an archive.";
        Dialog::Path { typed: String::new(), explanation }
    }

    pub fn path_in_place_of_picker() -> Self {
        let explanation = "This desktop has no file dialog (neither a portal nor zenity), so type \
            the path of a Cargo project, a folder of docs, a rustdoc JSON file or an archive.";
        Dialog::Path { typed: String::new(), explanation }
    }

    pub fn show(
        &mut self,
        ui: &Ui,
        scene: &Scene,
        filter_button: Response,
        actions: &mut Vec<Action>,
    ) {
        let sheet = |title, width| Sheet { scene, title, width };
        match self {
            Dialog::Crates(list) => crate_filter::show(scene, &filter_button, list, actions),
            Dialog::Palette(list) => palette::show(ui, scene, list, actions),
            Dialog::Help(topic) => {
                let shown = *topic;
                let body =
                    |ui: &mut Ui, actions: &mut _| help::show(ui, scene.theme, shown, actions);
                sheet("Help", 680.0).show(ui, actions, |ui| help::topics(ui, topic), body);
            }
            Dialog::Settings(hotkey) => {
                let body =
                    |ui: &mut Ui, actions: &mut _| settings::show(ui, scene, hotkey, actions);
                sheet("Settings", 580.0).show(ui, actions, |_| {}, body);
            }
            Dialog::Path { typed, explanation } => sheet("Add docs", 520.0).show(
                ui,
                actions,
                |_| {},
                |ui, actions| {
                    let path = prompt(ui, scene, explanation, typed, ["Path", "Add"]);
                    actions.extend(path.map(given_path::typed).map(Action::AddDocs));
                },
            ),
            Dialog::GetDocs(typed) => {
                let body = |ui: &mut Ui, actions: &mut _| {
                    fetch_dialog::ask_for_crate(ui, scene, typed, actions)
                };
                sheet("Get docs for a crate", 520.0).show(ui, actions, |_| {}, body);
            }
            Dialog::ConfirmBuild(request) => {
                let body = |ui: &mut Ui, actions: &mut _| {
                    fetch_dialog::confirm_build(ui, scene, request, actions)
                };
                sheet("Build these docs?", 480.0).show(ui, actions, |_| {}, body);
            }
            Dialog::SetName(typed) => sheet("Save a set", 440.0).show(
                ui,
                actions,
                |_| {},
                |ui, actions| {
                    let explanation =
                        "A set switches on the docs that are ticked now, and no others.";
                    let name = prompt(ui, scene, explanation, typed, ["Name", "Save"]);
                    actions.extend(name.map(str::to_owned).map(Action::SaveSet));
                },
            ),
        }
    }
}

struct Sheet<'a> {
    scene: &'a Scene<'a>,
    title: &'a str,
    width: f32,
}

impl Sheet<'_> {
    fn show(
        &self,
        ui: &Ui,
        actions: &mut Vec<Action>,
        beside_title: impl FnOnce(&mut Ui),
        body: impl FnOnce(&mut Ui, &mut Vec<Action>),
    ) {
        let theme = self.scene.theme;
        let room = (ui.content_rect().size() - SURROUND).max(LEAST_ROOM);
        let frame = Frame::window(ui.style()).inner_margin(size::PADDING - 4.0);
        let modal = Modal::new(Id::unique(self.title)).frame(frame).backdrop_color(theme.shadow);
        let shown = modal.show(ui, |ui| {
            ui.set_width(self.width.min(room.x));
            let close = |ui: &mut Ui, actions: &mut Vec<Action>| {
                let close = widgets::icon_button(ui, theme, Icon::Close, "Close dialog");
                if close.clicked() {
                    actions.push(Action::CloseDialog);
                }
            };
            let title = |ui: &mut Ui, _: &mut Vec<Action>| {
                ui.add_space(size::GAP);
                ui.label(RichText::new(self.title).heading().color(theme.strong_text));
                ui.add_space(size::GAP);
                beside_title(ui);
            };
            let header = vec2(ui.available_width(), size::CONTROL + 4.0);
            ui.allocate_ui(header, |ui| widgets::bar(ui, 0.0, actions, close, title));
            ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, |ui| {
                let pages =
                    f32::from(pressed(ui, Key::PageUp)) - f32::from(pressed(ui, Key::PageDown));
                ui.scroll_with_delta(vec2(0.0, pages * 0.8 * room.y));
                // Clear of the scroll bar.
                ui.set_max_width(ui.available_width() - size::GAP);
                body(ui, actions);
            });
        });
        if shown.backdrop_response.clicked() {
            actions.push(Action::CloseDialog);
        }
    }
}

/// Asks for a line of text, and returns it once it is confirmed.
fn prompt<'t>(
    ui: &mut Ui,
    scene: &Scene,
    explanation: &str,
    typed: &'t mut String,
    [name, verb]: [&str; 2],
) -> Option<&'t str> {
    let is_confirmed = Frame::new().inner_margin(size::GAP).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = size::GAP + 4.0;
        ui.label(prose(explanation, size::CODE, scene.theme.weak_text));
        let field = ui.add(widgets::field(typed, name)).accessible_name(name);
        if ui.memory(|memory| memory.focused()).is_none_or(|id| id == super::SearchBox::id()) {
            field.request_focus();
        }
        let confirm =
            ui.add_enabled(!typed.trim().is_empty(), widgets::primary_button(scene.theme, verb));
        confirm.clicked() || field.has_focus() && pressed(ui, Key::Enter)
    });
    Some(typed.trim()).filter(|text| is_confirmed.inner && !text.is_empty())
}
