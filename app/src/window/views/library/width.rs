//! The library's right edge, which sets its width.

use egui::Ui;

use crate::store::Settings;
use crate::window::command::Action;
use crate::window::views::{Scene, splitter};

const NARROWEST: f32 = 170.0;
/// Of the window's width.
const LARGEST_SHARE: f32 = 0.45;

/// Returns the library's width.
pub fn library_splitter(ui: &Ui, scene: &Scene, actions: &mut Vec<Action>) -> f32 {
    let area = ui.available_rect_before_wrap();
    let within_bounds = |width: f32| width.min(LARGEST_SHARE * area.width()).max(NARROWEST).round();
    let stored = within_bounds(scene.settings.library_width.into());
    let grip = splitter::grip(ui, area.left() + stored, "Width of the library");
    let pointer = grip.interact_pointer_pos();
    let width = pointer.map_or(stored, |pointer| within_bounds(pointer.x - area.left()));
    if grip.drag_stopped() {
        let library_width = width as u16;
        actions.push(Action::ChangeSettings(Settings { library_width, ..scene.settings.clone() }));
    }
    width
}
