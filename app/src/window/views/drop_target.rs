//! The sign that a drop will be taken.

use egui::{Align2, Stroke, StrokeKind, Ui};

use crate::window::theme::{Theme, font, size};

/// The pointer's place is unknown during a drag, so the whole window is the target.
pub fn drop_target(ui: &Ui, theme: &Theme) {
    let dragged = ui.input(|input| input.raw.hovered_files.len());
    if dragged == 0 {
        return;
    }
    let painter =
        ui.layer_painter(egui::LayerId::new(egui::Order::Tooltip, ui.scope_id().with("drop")));
    let window = ui.content_rect();
    painter.rect_filled(window, 0, theme.background.gamma_multiply(0.94));
    let outline = Stroke::new(2.0, theme.accent);
    painter.rect_stroke(
        window.shrink(size::PADDING),
        2 * size::RADIUS,
        outline,
        StrokeKind::Inside,
    );
    let text = "Drop to add to the library";
    painter.text(
        window.center(),
        Align2::CENTER_CENTER,
        text,
        font::bold(size::HEADING),
        theme.accent,
    );
}
