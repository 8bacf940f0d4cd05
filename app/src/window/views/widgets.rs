//! The controls that the views share. Each that is painted here has an accessible name and shows
//! when it has the keyboard.

use std::sync::Arc;

use egui::{
    Align, Button, Galley, Layout, Pos2, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind,
    Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2,
};

use super::icons::{self, Icon};
use super::typeset::{paint_line, plain_line, section_title};
use crate::window::command::{Action, Command};
use crate::window::theme::{Theme, Tone, font, size};

const MENU_WIDTH: f32 = 270.0;
/// For a text box that no key takes the focus from.
pub const ALL_KEYS: egui::EventFilter =
    egui::EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };

/// A section's title within a list.
pub fn list_title(ui: &mut Ui, theme: &Theme, title: &str, indent: f32) {
    let margin = egui::Margin { left: indent as i8, right: 0, top: 14, bottom: 6 };
    egui::Frame::new().inner_margin(margin).show(ui, |ui| ui.label(section_title(theme, title)));
}

/// A badge's text and its width when painted.
pub fn badge(ui: &Ui, text: &str, tone: Tone) -> (Arc<Galley>, f32) {
    let galley = plain_line(ui, text, font::regular(size::SMALL - 1.0), tone.text, MENU_WIDTH);
    let width = galley.size().x + 10.0;
    (galley, width)
}

/// Paints a badge from the middle of its left edge, and returns its right edge.
pub fn paint_badge(ui: &Ui, left_centre: Pos2, text: &str, tone: Tone) -> f32 {
    let (galley, width) = badge(ui, text, tone);
    let rect = Rect::from_min_size(left_centre - vec2(0.0, 8.0), vec2(width, 16.0));
    ui.painter().rect_filled(rect, size::RADIUS - 2, tone.fill);
    paint_line(ui, left_centre + vec2(5.0, 0.0), galley);
    rect.right()
}

/// The background of something that can be clicked: selected, under the pointer, or focused.
pub fn paint_backing(ui: &Ui, theme: &Theme, response: &Response, rect: Rect, is_selected: bool) {
    let hover = response.contains_pointer().then_some(theme.hover);
    if let Some(fill) = is_selected.then_some(theme.selected_row).or(hover) {
        ui.painter().rect_filled(rect, size::RADIUS, fill);
    }
    if response.has_focus() {
        let ring = Stroke::new(1.5, theme.accent);
        ui.painter().rect_stroke(rect, size::RADIUS, ring, StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

pub fn paint_checkbox(ui: &Ui, theme: &Theme, centre: Pos2, is_on: bool) {
    let rect = Rect::from_center_size(centre, Vec2::splat(icons::SIZE - 1.0));
    if is_on {
        ui.painter().rect_filled(rect, size::RADIUS - 2, theme.accent);
        Icon::Check.paint(ui.painter(), centre, theme.on_accent);
    } else {
        let outline = Stroke::new(1.2, theme.weak_text);
        ui.painter().rect_stroke(rect, size::RADIUS - 2, outline, StrokeKind::Inside);
    }
}

pub fn icon_button(ui: &mut Ui, theme: &Theme, icon: Icon, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size::CONTROL), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), name));
    if ui.is_enabled() {
        paint_backing(ui, theme, &response, rect, false);
    }
    let color = if response.hovered() { theme.strong_text } else { theme.weak_text };
    icon.paint(ui.painter(), rect.center(), color);
    response
}

/// A control's name, and the keys that do the same.
pub fn tip(name: &str, command: Command) -> String {
    match command.shortcut() {
        Some(_) => format!("{name}  ({})", command.keys()),
        None => name.to_owned(),
    }
}

/// An icon that names a command and its shortcut under the pointer.
pub fn command_button(ui: &mut Ui, theme: &Theme, icon: Icon, command: Command) -> Response {
    icon_button(ui, theme, icon, command.label()).on_hover_text(tip(command.label(), command))
}

/// An icon that runs a command.
pub fn command_icon(
    ui: &mut Ui,
    theme: &Theme,
    icon: Icon,
    command: Command,
    actions: &mut Vec<Action>,
) {
    if command_button(ui, theme, icon, command).clicked() {
        actions.push(Action::Run(command));
    }
}

pub fn button(text: &str) -> Button<'static> {
    Button::new(RichText::new(text).size(size::CODE)).min_size(vec2(0.0, size::CONTROL))
}

/// A button for each value, of which the chosen one is lit.
pub fn choice<T: PartialEq, const N: usize>(ui: &mut Ui, chosen: &mut T, values: [(T, &str); N]) {
    for (value, label) in values {
        if ui.add(button(label).selected(*chosen == value)).clicked() {
            *chosen = value;
        }
    }
}

pub fn primary_button(theme: &Theme, text: &str) -> Button<'static> {
    let text = RichText::new(text).font(font::bold(size::CODE)).color(theme.on_accent);
    Button::new(text).fill(theme.accent).stroke(Stroke::NONE).min_size(vec2(0.0, size::CONTROL))
}

/// A button that opens a menu, with a chevron after its text.
pub fn dropdown(ui: &mut Ui, theme: &Theme, text: &str, name: &str, is_active: bool) -> Response {
    let color = if is_active { theme.accent } else { theme.text };
    let galley = plain_line(ui, text, font::regular(size::CODE), color, 150.0);
    let width = galley.size().x + size::GAP + size::CONTROL;
    let (rect, response) = ui.allocate_exact_size(vec2(width, size::CONTROL), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    ui.painter().rect(
        rect,
        size::RADIUS,
        theme.code_background,
        theme.hairline(),
        StrokeKind::Inside,
    );
    paint_backing(ui, theme, &response, rect.shrink(1.0), is_active);
    paint_line(ui, rect.left_center() + vec2(10.0, 0.0), galley);
    Icon::Chevron.paint(ui.painter(), rect.right_center() - vec2(14.0, 0.0), theme.weak_text);
    response
}

/// A full-width line to pick, in a menu or a list, with weaker text at its right end.
pub fn pick_line(
    ui: &mut Ui,
    theme: &Theme,
    text: &str,
    aside: &str,
    is_selected: bool,
) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), size::CONTROL), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, text));
    paint_backing(ui, theme, &response, rect, is_selected);
    let inner = rect.shrink2(vec2(size::GAP, 0.0));
    let aside = plain_line(ui, aside, font::regular(size::SMALL), theme.weak_text, inner.width());
    let room = inner.width() - aside.size().x - size::GAP;
    let color = if is_selected { theme.strong_text } else { theme.text };
    paint_line(
        ui,
        inner.left_center(),
        plain_line(ui, text, font::regular(size::CODE), color, room),
    );
    paint_line(ui, pos2(inner.right() - aside.size().x, inner.center().y), aside);
    response
}

/// A menu's contents: a label, a shortcut and an action for each line.
pub fn menu<'a>(
    ui: &mut Ui,
    theme: &Theme,
    lines: impl IntoIterator<Item = (&'a str, String, Action)>,
    actions: &mut Vec<Action>,
) {
    ui.set_width(MENU_WIDTH);
    ui.spacing_mut().item_spacing.y = 0.0;
    for (label, keys, action) in lines {
        if pick_line(ui, theme, label, &keys, false).clicked() {
            actions.push(action);
            ui.close();
        }
    }
}

/// Fills `ui` with one line of controls: `right` from the right edge, then `left` in what remains.
pub fn bar<Shared, R>(
    ui: &mut Ui,
    margin: f32,
    shared: &mut Shared,
    right: impl FnOnce(&mut Ui, &mut Shared) -> R,
    left: impl FnOnce(&mut Ui, &mut Shared),
) -> R {
    let mut rect = ui.available_rect_before_wrap().shrink2(vec2(margin, 0.0));
    let mut side = |rect, layout| ui.new_child(UiBuilder::new().max_rect(rect).layout(layout));
    let mut right_side = side(rect, Layout::right_to_left(Align::Center));
    let result = right(&mut right_side, shared);
    rect.max.x = (right_side.min_rect().left() - size::GAP).max(rect.left());
    left(&mut side(rect, Layout::left_to_right(Align::Center)), shared);
    ui.take_available_space();
    result
}

/// A one-line field that keeps the keyboard.
pub fn field<'t>(text: &'t mut String, hint: &str) -> egui::TextEdit<'t> {
    egui::TextEdit::singleline(text)
        .hint_text(hint.to_owned())
        .margin(vec2(size::GAP, 6.0))
        .desired_width(f32::INFINITY)
        .return_key(None)
}

pub fn pressed(ui: &Ui, key: egui::Key) -> bool {
    ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, key))
}
