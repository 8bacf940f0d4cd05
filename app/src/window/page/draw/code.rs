//! A declaration or an example in its box, with a button that copies it.

use std::time::Duration;

use egui::accesskit::Role;
use egui::{Align2, CursorIcon, Frame, Margin, Rect, ScrollArea, Sense, StrokeKind, Ui};
use egui::{WidgetInfo, vec2};
use ferrodex_core::preview::{Document, Span, plain_text};

use super::{RowScene, Widgets};
use crate::window::command::Action;
use crate::window::page::pen::Pen;
use crate::window::page::styled_text::{Look, StyledText};
use crate::window::page::{PageAction, signature};
use crate::window::theme::{Theme, font, size};

/// A longer declaration, such as a big trait's, is folded so that the docs stay in sight.
const DECLARATION_LINES: usize = 12;
const EXAMPLE_LINES: usize = 200;
const COPIED_SHOWN_FOR: Duration = Duration::from_millis(1500);

pub struct CodeBox<'a> {
    impl_header: &'a [Span],
    code: &'a [Span],
    remark: Option<&'a str>,
    most_lines: usize,
    /// Rust reads well wrapped. Other text may be a diagram, and scrolls instead.
    wraps: bool,
}

pub fn line_count(code: &[Span]) -> usize {
    1 + code.iter().map(|span| span.text.matches('\n').count()).sum::<usize>()
}

impl<'a> CodeBox<'a> {
    pub fn declaration(document: &'a Document) -> Self {
        Self {
            impl_header: &document.impl_header,
            code: &document.declaration,
            remark: None,
            most_lines: DECLARATION_LINES,
            wraps: true,
        }
    }

    pub fn example(code: &'a [Span], remark: Option<&'a str>) -> Self {
        let wraps = code.iter().any(|span| span.style.token.is_some());
        Self { impl_header: &[], code, remark, most_lines: EXAMPLE_LINES, wraps }
    }

    pub fn show(self, ui: &mut Ui, pen: &mut Pen, scene: &RowScene, widgets: &mut Widgets) {
        let theme = pen.theme;
        let frame = Frame::new().fill(theme.code_background).corner_radius(size::RADIUS);
        let shown = frame.inner_margin(Margin::symmetric(12, 10)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = size::GAP / 2.0;
            if let Some(remark) = self.remark {
                pen.label(
                    ui,
                    StyledText::new(theme, Look::small(theme.warning.text)).words(remark),
                );
            }
            if !self.impl_header.is_empty() {
                self.show_impl_header(ui, pen);
            }
            self.show_lines(ui, pen, scene, widgets.sideways.entry(scene.row).or_default());
        });
        if scene.has_keyboard {
            pen.ring(ui, shown.response.rect);
        }
        let now = ui.input(|input| input.time);
        let was_copied = (widgets.copied).is_some_and(|(row, time)| {
            row == scene.row && now - time < COPIED_SHOWN_FOR.as_secs_f64()
        });
        if copy_button(ui, theme, shown.response.rect, was_copied) {
            widgets.copied = Some((scene.row, now));
            pen.action = Some(Action::CopyCode(plain_text(self.code)));
        }
    }

    fn show_impl_header(&self, ui: &mut Ui, pen: &mut Pen) {
        // It is only context, so it gets no colours.
        let mut header = signature::compact(self.impl_header);
        for span in &mut header {
            span.style.token = None;
        }
        let look = Look { color: pen.theme.weak_text, ..Look::code(pen.theme) };
        pen.write(ui, StyledText::new(pen.theme, look).spans(&header).hanging(ui));
        ui.add(egui::Separator::default().spacing(size::GAP));
    }

    fn show_lines(&self, ui: &mut Ui, pen: &mut Pen, scene: &RowScene, offset: &mut f32) {
        let lines = line_count(self.code);
        // Folding away a line or two would save no room.
        let is_long = lines > self.most_lines + 3;
        let text = StyledText::new(pen.theme, Look::code(pen.theme));
        let text = match is_long && !scene.is_open {
            true => text.spans(&first_lines(self.code, self.most_lines)),
            false => text.spans(self.code),
        };
        if self.wraps {
            pen.write(ui, text.hanging(ui));
        } else {
            let galley = text.layout(ui, f32::INFINITY);
            sideways(ui, pen, offset, |ui, pen| {
                let (_, place) = ui.allocate_space(galley.size());
                pen.write_at(ui, place.min, text, galley);
            });
        }
        if is_long {
            let label = match scene.is_open {
                true => "Show fewer lines".to_owned(),
                false => format!("Show all {lines} lines"),
            };
            let label = egui::RichText::new(label).font(font::regular(size::SMALL));
            if ui.add(egui::Button::new(label).sense(Sense::CLICK)).clicked() {
                pen.action = Some(PageAction::Flip(scene.row).into());
            }
        }
    }
}

/// Lets content that is too wide be scrolled, and scrolls to what the pen is to bring into sight.
pub fn sideways(
    ui: &mut Ui,
    pen: &mut Pen,
    offset: &mut f32,
    content: impl FnOnce(&mut Ui, &mut Pen),
) {
    let area =
        ScrollArea::horizontal().auto_shrink([false, true]).horizontal_scroll_offset(*offset);
    let output = area.show(ui, |ui| content(ui, pen));
    *offset = output.state.clamped_offset().x;
    let view = output.inner_rect;
    if let Some(wanted) = pen.wanted.filter(|_| pen.is_revealing)
        && (wanted.left() < view.left() || wanted.right() > view.right())
    {
        *offset = (*offset + wanted.center().x - view.center().x).max(0.0);
    }
}

fn first_lines(code: &[Span], count: usize) -> Vec<Span> {
    let mut kept = Vec::new();
    let mut left = count;
    for span in code {
        let mut span = span.clone();
        let ends: Vec<usize> = span.text.match_indices('\n').map(|(at, _)| at).take(left).collect();
        left -= ends.len();
        if let (0, Some(&end)) = (left, ends.last()) {
            span.text.truncate(end);
        }
        kept.push(span);
        if left == 0 {
            break;
        }
    }
    kept
}

/// Sits in the corner of the visible part of `frame`, and is drawn while the pointer is on the box.
fn copy_button(ui: &Ui, theme: &Theme, frame: Rect, was_copied: bool) -> bool {
    let visible = frame.intersect(ui.clip_rect()).shrink(6.0);
    let place = Align2::RIGHT_TOP.align_size_within_rect(vec2(58.0, 24.0), visible);
    if !ui.is_visible() || visible.height() < place.height() {
        return false;
    }
    let response = ui.interact(place, ui.scope_id().with("copy"), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Copy code"));
    if was_copied || ui.rect_contains_pointer(frame) {
        let color = if response.hovered() { theme.strong_text } else { theme.weak_text };
        let label = if was_copied { "Copied" } else { "Copy" };
        let painter = ui.painter();
        painter.rect(place, size::RADIUS, theme.raised, theme.hairline(), StrokeKind::Inside);
        painter.text(
            place.center(),
            Align2::CENTER_CENTER,
            label,
            font::regular(size::SMALL),
            color,
        );
    }
    if was_copied || response.clicked() {
        ui.ctx().request_repaint_after(COPIED_SHOWN_FOR);
    }
    response.on_hover_cursor(CursorIcon::PointingHand).clicked()
}
