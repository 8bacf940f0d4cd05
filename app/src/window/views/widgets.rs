//! The small pieces that the views share. Each control that is painted here has an accessible name
//! and shows when it has the keyboard.

use std::sync::Arc;

use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align, Button, Color32, FontId, Galley, Layout, Pos2, Rect, Response, RichText, Role, Sense,
    Stroke, StrokeKind, TextFormat, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2,
};

use super::icons::{self, Icon};
use crate::window::command::{Action, Command};
use crate::window::theme::{Theme, Tone, font, size};

const MENU_WIDTH: f32 = 250.0;

/// A number with its thousands set apart.
pub fn count(number: usize) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// "1 crate", "2 crates".
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// Lays a job out on one line that ends in an ellipsis if it is too long.
pub fn one_line(ui: &Ui, mut job: LayoutJob, width: f32) -> Arc<Galley> {
    job.wrap = TextWrapping::truncate_at_width(width.max(0.0));
    job.break_on_newline = false;
    ui.painter().layout_job(job)
}

pub fn plain_line(ui: &Ui, text: &str, font: FontId, color: Color32, width: f32) -> Arc<Galley> {
    one_line(ui, LayoutJob::simple_singleline(text.to_owned(), font, color), width)
}

/// Paints text from the middle of its left edge, and returns its right edge.
pub fn paint_line(ui: &Ui, left_centre: Pos2, galley: Arc<Galley>) -> f32 {
    let size = galley.size();
    ui.painter().galley(left_centre - vec2(0.0, size.y / 2.0), galley, Color32::PLACEHOLDER);
    left_centre.x + size.x
}

/// Appends `text`, in `marked` within the byte ranges `marks` and in `plain` elsewhere.
pub fn append_marked(
    job: &mut LayoutJob,
    text: &str,
    marks: &[std::ops::Range<usize>],
    plain: &TextFormat,
    marked: &TextFormat,
) {
    let mut done = 0;
    for mark in marks {
        if let (Some(before), Some(inside)) = (text.get(done..mark.start), text.get(mark.clone())) {
            job.append(before, 0.0, plain.clone());
            job.append(inside, 0.0, marked.clone());
            done = mark.end;
        }
    }
    job.append(&text[done..], 0.0, plain.clone());
}

/// Prose in which text between backticks is code.
pub fn prose(text: &str, font_size: f32, color: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (index, part) in text.split('`').enumerate() {
        let font =
            if index % 2 == 0 { font::regular(font_size) } else { font::mono(font_size - 0.5) };
        job.append(
            part,
            0.0,
            TextFormat {
                line_height: Some((1.4 * font_size).round()),
                valign: Align::Center,
                ..TextFormat::simple(font, color)
            },
        );
    }
    job
}

pub fn weak(theme: &Theme, text: impl Into<String>) -> RichText {
    RichText::new(text).size(size::SMALL).color(theme.weak_text)
}

pub fn section_title(theme: &Theme, title: &str) -> RichText {
    RichText::new(title).font(font::bold(size::SMALL)).color(theme.weak_text)
}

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
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    paint_backing(ui, theme, &response, rect, false);
    let color = if response.hovered() { theme.strong_text } else { theme.weak_text };
    icon.paint(ui.painter(), rect.center(), color);
    response
}

/// An icon that runs a command, and names it and its shortcut under the pointer.
pub fn command_icon(
    ui: &mut Ui,
    theme: &Theme,
    icon: Icon,
    command: Command,
    actions: &mut Vec<Action>,
) {
    let tip = format!("{}  ({})", command.label(), command.keys());
    if icon_button(ui, theme, icon, command.label()).on_hover_text(tip).clicked() {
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
pub fn bar<Shared, Result>(
    ui: &mut Ui,
    margin: f32,
    shared: &mut Shared,
    right: impl FnOnce(&mut Ui, &mut Shared) -> Result,
    left: impl FnOnce(&mut Ui, &mut Shared),
) -> Result {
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

/// A path with the home folder as `~`.
pub fn short_path(path: &std::path::Path) -> String {
    let home = std::env::home_dir().filter(|home| cfg!(unix) && home.parent().is_some());
    match home.and_then(|home| path.strip_prefix(home).ok()) {
        Some(rest) => format!("~/{}", rest.display()),
        None => path.display().to_string(),
    }
}
