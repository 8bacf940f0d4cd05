//! What stays above the scrolling docs: the item's name and facts, and back and forward.

use egui::{Align, Button, Frame, Layout, Margin, Sense, Ui, WidgetInfo, vec2};

use super::Click;
use super::text::{Look, Text};
use super::view::View;
use crate::window::theme::{Theme, size};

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
                let by_title = title(theme, view).show(ui);
                facts(theme, view).show(ui).or(by_title)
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

fn title<'a>(theme: &'a Theme, view: &View) -> Text<'a> {
    let hit = view.hit();
    let mut text = Text::new(theme, Look::small(theme.weak_text));
    if !hit.path().is_empty() {
        text = match &view.document().parent {
            Some(parent) => text.clickable(hit.path(), Click::Item(parent.clone())),
            None => text.words(hit.path()),
        };
        text = text.words("::\n");
    }
    text.then(Look::title(theme.kind(hit.kind()))).words(hit.name())
}

fn facts<'a>(theme: &'a Theme, view: &View) -> Text<'a> {
    const BETWEEN: &str = "  ·  ";
    let text = Text::new(theme, Look::small(theme.weak_text));
    let text = text.words(&view.document().facts(view.hit()).join(BETWEEN));
    match view.source_url() {
        Some(url) => {
            let text = text.words(BETWEEN).then(Look::small(theme.link));
            text.clickable("Source", Click::Address(url.to_owned()))
        }
        None => text,
    }
}
