//! The edge between the list and the docs, which sets their width.

use egui::{CursorIcon, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::Scene;
use crate::store::Settings;
use crate::window::command::Action;

const NARROWEST_PANE: f32 = 300.0;

/// Returns the width of the docs. Each of their `pages` stands to the list as the settings say that
/// one does.
pub fn splitter(ui: &mut Ui, scene: &Scene, pages: usize, actions: &mut Vec<Action>) -> f32 {
    let area = ui.available_rect_before_wrap();
    let times = |share: f32, factor: f32| factor * share / (1.0 + (factor - 1.0) * share);
    let least = (NARROWEST_PANE / area.width()).clamp(0.1, 0.5);
    let stored = f32::from(scene.settings.preview_percent.min(100)) / 100.0;
    let mut share = times(stored, pages as f32).clamp(least, 1.0 - least);
    let response = grip(ui, area.right() - area.width() * share, "Width of the docs");
    if let Some(pointer) = response.interact_pointer_pos() {
        share = ((area.right() - pointer.x) / area.width()).clamp(least, 1.0 - least);
    }
    if response.drag_stopped() {
        let preview_percent = (100.0 * times(share, 1.0 / pages as f32)).round() as u8;
        actions
            .push(Action::ChangeSettings(Settings { preview_percent, ..scene.settings.clone() }));
    }
    (area.width() * share).round()
}

/// What is dragged to move the edge between two panes.
pub fn grip(ui: &Ui, edge: f32, name: &str) -> Response {
    let area = ui.available_rect_before_wrap();
    let grip = Rect::from_min_size(egui::pos2(edge - 1.0, area.top()), vec2(6.0, area.height()));
    // On a layer of its own, so that it lies over the panes, which are drawn later.
    let response = egui::Area::new(ui.scope_id().with(name))
        .fixed_pos(grip.min)
        .order(egui::Order::Middle)
        .show(ui, |ui| ui.allocate_exact_size(grip.size(), Sense::DRAG).1)
        .inner
        .on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, name));
    response
}
