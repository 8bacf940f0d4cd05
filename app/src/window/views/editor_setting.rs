//! The settings' field for the command that opens a source file.

use egui::Ui;

use super::typeset::weak;
use super::widgets;
use crate::platform::editor;
use crate::window::theme::Theme;

const ABOUT: &str = "A command such as code --goto {file}:{line}. Without one, Ferrodex takes \
    $VISUAL, $EDITOR or an installed editor that has a window.";

pub fn show(ui: &mut Ui, theme: &Theme, command: &mut String) {
    ui.add(widgets::field(command, "Automatic")).accessible_name("Editor command");
    ui.label(match editor::split(command) {
        Ok(_) => weak(theme, ABOUT),
        Err(problem) => weak(theme, problem.to_string()).color(theme.error.text),
    });
}
