//! The settings dialog. A change takes effect, and is saved, at once.

use egui::{Align, Frame, Key, Layout, Role, Sense, Ui, WidgetInfo, vec2};

use super::typeset::{paint_line, plain_line, section_title, weak};
use super::widgets::{self, button};
use super::{Scene, editor_setting};
use crate::store::{Settings, ThemeChoice};
use crate::window::command::{Action, Command};
use crate::window::desktop::DisplayServer;
use crate::window::presence::{HotkeyState, parse_hotkey};
use crate::window::theme::{Theme, font, size};

const LABEL_WIDTH: f32 = 96.0;
const THEMES: [(ThemeChoice, &str); 3] =
    [(ThemeChoice::System, "System"), (ThemeChoice::Light, "Light"), (ThemeChoice::Dark, "Dark")];
const SHOW_COMMAND: &str = "ferrodex --show";
const ABOUT_NATIVE_WAYLAND: &str = "Text may then be sharper, but drops do not arrive and the \
    window cannot hide. Ctrl+O and Ctrl+Shift+A add docs either way.";
const ABOUT_BINDING: &str = "This desktop lets no program ask for a global key. In its \
    keyboard settings, bind a key to this command:";

pub fn show(ui: &mut Ui, scene: &Scene, typed_hotkey: &mut String, actions: &mut Vec<Action>) {
    let theme = scene.theme;
    let mut settings = scene.settings.clone();
    Frame::new().inner_margin(size::GAP).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        group(ui, theme, "Theme", |ui| {
            ui.horizontal(|ui| widgets::choice(ui, &mut settings.theme, THEMES));
        });
        group(ui, theme, "Zoom", |ui| zoom(ui, settings.zoom_percent, actions));
        group(ui, theme, "Results", |ui| {
            checkbox(ui, theme, &mut settings.hide_deprecated, Command::HideDeprecated.label());
            checkbox(ui, theme, &mut settings.hide_unstable, Command::HideUnstable.label());
            checkbox(ui, theme, &mut settings.click_opens, "One click on a row opens the browser");
        });
        group(ui, theme, "History", |ui| {
            checkbox(
                ui,
                theme,
                &mut settings.use_history,
                "Remember what I open, and rank it higher",
            );
            let clear = ui.add_enabled(scene.history.has_opened_items(), button("Clear history"));
            if clear.clicked() {
                actions.push(Action::ClearHistory);
            }
        });
        group(ui, theme, "Editor", |ui| editor_setting::show(ui, theme, &mut settings.editor));
        group(ui, theme, "Hotkey", |ui| match scene.hotkey {
            HotkeyState::Unavailable => command_to_bind(ui, theme, actions),
            state => hotkey(ui, theme, state, typed_hotkey, &mut settings),
        });
        if scene.display_server != DisplayServer::Full {
            group(ui, theme, "Wayland", |ui| {
                checkbox(
                    ui,
                    theme,
                    &mut settings.native_wayland,
                    "Do not use XWayland, from the next start",
                );
                ui.label(weak(theme, ABOUT_NATIVE_WAYLAND));
            });
        }
        ui.label(weak(theme, concat!("Ferrodex ", env!("CARGO_PKG_VERSION"))));
    });
    if settings != *scene.settings {
        actions.push(Action::ChangeSettings(settings));
    }
}

fn group(ui: &mut Ui, theme: &Theme, title: &str, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(
            vec2(LABEL_WIDTH, size::CONTROL),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(LABEL_WIDTH);
                ui.label(section_title(theme, title));
            },
        );
        ui.vertical(contents);
    });
    ui.add_space(size::GAP);
}

fn checkbox(ui: &mut Ui, theme: &Theme, is_on: &mut bool, label: &str) {
    let text = plain_line(
        ui,
        label,
        font::regular(size::CODE),
        theme.text,
        ui.available_width() - size::CONTROL,
    );
    let (rect, response) = ui.allocate_exact_size(
        vec2(text.size().x + size::CONTROL + size::GAP, size::CONTROL - 2.0),
        Sense::click(),
    );
    *is_on ^= response.clicked();
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, *is_on, label));
    widgets::paint_backing(ui, theme, &response, rect.translate(vec2(-4.0, 0.0)), false);
    widgets::paint_checkbox(ui, theme, rect.left_center() + vec2(size::GAP, 0.0), *is_on);
    paint_line(ui, rect.left_center() + vec2(size::CONTROL - 4.0, 0.0), text);
}

fn zoom(ui: &mut Ui, percent: u16, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        for (label, command) in [
            ("−", Command::ZoomOut),
            (&format!("{percent}%"), Command::ZoomReset),
            ("+", Command::ZoomIn),
        ] {
            let response = ui.add(button(label)).accessible_name(command.label());
            if response.clicked() {
                actions.push(Action::Run(command));
            }
        }
    });
}

fn hotkey(
    ui: &mut Ui,
    theme: &Theme,
    state: &HotkeyState,
    typed: &mut String,
    settings: &mut Settings,
) {
    ui.horizontal(|ui| {
        let field = ui
            .add(widgets::field(typed, "None").desired_width(170.0))
            .accessible_name("Global hotkey");
        let can_apply = typed.trim() != settings.hotkey && parse_hotkey(typed).is_ok();
        let is_entered = field.has_focus() && widgets::pressed(ui, Key::Enter);
        if ui.add_enabled(can_apply, button("Apply")).clicked() || can_apply && is_entered {
            typed.trim().clone_into(&mut settings.hotkey);
        }
    });
    ui.label(match (parse_hotkey(typed), state) {
        (Err(cause), _) => weak(theme, cause).color(theme.error.text),
        (_, HotkeyState::Refused(cause)) => weak(theme, cause).color(theme.error.text),
        (_, HotkeyState::Asking) => weak(theme, "Waiting for the desktop to allow the key…"),
        (_, HotkeyState::Granted(key)) => weak(
            theme,
            format!(
                "The desktop calls Ferrodex on “{key}”. Its keyboard settings can change that."
            ),
        ),
        (_, HotkeyState::Active) => weak(
            theme,
            "Shows and hides Ferrodex from any program. Esc in an empty box hides it too.",
        ),
        _ => {
            weak(theme, "Type a key such as Ctrl+Alt+R to show and hide Ferrodex from any program.")
        }
    });
}

fn command_to_bind(ui: &mut Ui, theme: &Theme, actions: &mut Vec<Action>) {
    ui.add_space(size::GAP - 2.0);
    ui.label(weak(theme, ABOUT_BINDING));
    ui.spacing_mut().interact_size.y = size::CONTROL;
    ui.horizontal(|ui| {
        ui.monospace(SHOW_COMMAND);
        let copy = ui.add(button("Copy")).accessible_name("Copy the command");
        if copy.clicked() {
            actions.push(Action::CopyText(SHOW_COMMAND.to_owned()));
        }
    });
}
