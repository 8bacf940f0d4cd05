//! What stays above the scrolling docs: the item's name and facts, and back and forward.

use egui::{Align, Button, Frame, Layout, Margin, Sense, Ui, WidgetInfo, vec2};

use super::Click;
use super::text::{Look, Text};
use super::view::View;
use crate::window::theme::{Theme, font, size};

/// The directions in which there is somewhere to go.
#[derive(Clone, Copy)]
pub struct Trail {
    pub back: bool,
    pub forward: bool,
}

pub fn show(ui: &mut Ui, theme: &Theme, view: &View, trail: Trail) -> Option<Click> {
    let side = size::PADDING as i8;
    let frame = Frame::new().inner_margin(Margin { left: side, right: side, top: 10, bottom: 8 });
    let shown = frame.show(ui, |ui| {
        let row = ui.with_layout(Layout::right_to_left(Align::TOP), |ui| {
            let by_arrow = arrows(ui, trail);
            let words = ui.with_layout(Layout::top_down(Align::LEFT), |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let by_title = title(ui, theme, view);
                facts(ui, theme, view).or(by_title)
            });
            words.inner.or(by_arrow)
        });
        row.inner
    });
    let edge = shown.response.rect;
    ui.painter().hline(ui.max_rect().x_range(), edge.bottom(), theme.hairline());
    ui.add_space(-ui.spacing().item_spacing.y + 1.0);
    shown.inner
}

/// Absent until a link has been followed, which leaves the room to the name.
fn arrows(ui: &mut Ui, trail: Trail) -> Option<Click> {
    if !trail.back && !trail.forward {
        return None;
    }
    ui.spacing_mut().item_spacing.x = size::GAP / 2.0;
    ui.spacing_mut().button_padding.x = 0.0;
    let arrows =
        [("→", "Forward", trail.forward, Click::Forward), ("←", "Back", trail.back, Click::Back)];
    let clicks = arrows.into_iter().filter_map(|(arrow, name, enabled, click)| {
        let button = Button::new(arrow).min_size(vec2(size::CONTROL, size::CONTROL));
        let response = ui.add_enabled(enabled, button.sense(Sense::CLICK));
        response.widget_info(|| WidgetInfo::labeled(egui::accesskit::Role::Button, enabled, name));
        response.on_hover_text(name).clicked().then_some(click)
    });
    clicks.last()
}

/// The path and the name, on one line if they fit.
fn title(ui: &mut Ui, theme: &Theme, view: &View) -> Option<Click> {
    let hit = view.hit();
    let joined_by = |joint: &str| {
        let mut text = Text::new(theme, Look::title(font::regular, theme.weak_text));
        if !hit.path().is_empty() {
            text = match &view.document().parent {
                Some(parent) => text.clickable(hit.path(), Click::Item(parent.clone())),
                None => text.words(hit.path()),
            };
            text = text.words(joint);
        }
        text.then(Look::title(font::bold, theme.kind(hit.kind()))).words(hit.name())
    };
    let fits = joined_by("::").layout(ui, f32::INFINITY).size().x <= ui.available_width();
    joined_by(if fits { "::" } else { "::\n" }).show(ui)
}

/// Ends in a link to the members, which may lie far below.
fn facts(ui: &mut Ui, theme: &Theme, view: &View) -> Option<Click> {
    const BETWEEN: &str = "  ·  ";
    let document = view.document();
    let mut text = Text::new(theme, Look::small(theme.weak_text));
    text = text.words(&document.facts(view.hit()).join(BETWEEN));
    if !document.members.is_empty() {
        text =
            text.words(BETWEEN).then(Look::small(theme.link)).clickable("Members", Click::Members);
    }
    text.show(ui)
}
