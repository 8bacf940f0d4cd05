//! The edge between the list and the preview, which sets the preview's width.

use egui::{CursorIcon, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::Scene;
use crate::store::Settings;
use crate::window::command::Action;

const NARROWEST_PANE: f32 = 310.0;

/// Returns the preview's width.
pub fn splitter(ui: &mut Ui, scene: &Scene, actions: &mut Vec<Action>) -> f32 {
    let area = ui.available_rect_before_wrap();
    let least = (100.0 * NARROWEST_PANE / area.width()).clamp(20.0, 50.0);
    let most = 100.0 - least;
    let mut percent = f32::from(scene.settings.preview_percent).clamp(least, most);
    let edge = area.right() - area.width() * percent / 100.0;
    let grip = Rect::from_min_size(egui::pos2(edge - 1.0, area.top()), vec2(6.0, area.height()));
    // On a layer of its own, so that it lies over the panes, which are drawn later.
    let response = egui::Area::new(ui.scope_id().with("splitter"))
        .fixed_pos(grip.min)
        .order(egui::Order::Middle)
        .show(ui, |ui| ui.allocate_exact_size(grip.size(), Sense::DRAG).1)
        .inner
        .on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Width of the preview"));
    if let Some(pointer) = response.interact_pointer_pos() {
        percent = (100.0 * (area.right() - pointer.x) / area.width()).clamp(least, most);
    }
    if response.drag_stopped() {
        let preview_percent = percent.round() as u8;
        actions
            .push(Action::ChangeSettings(Settings { preview_percent, ..scene.settings.clone() }));
    }
    (area.width() * percent / 100.0).round()
}
