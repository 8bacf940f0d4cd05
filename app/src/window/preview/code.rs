//! A declaration or an example in its box, with a button that copies it.

use std::time::Duration;

use egui::accesskit::Role;
use egui::{Align2, CursorIcon, Frame, Margin, Rect, ScrollArea, Sense, StrokeKind, Ui};
use egui::{WidgetInfo, vec2};
use ferrodex_core::preview::{Document, Span, plain_text};

use super::Click;
use super::text::{Look, Text};
use crate::window::theme::{Theme, font, size};

/// A longer declaration, such as a big trait's, is folded so that the docs stay in sight.
const DECLARATION_LINES: usize = 12;
const EXAMPLE_LINES: usize = 200;
const COPIED_SHOWN_FOR: Duration = Duration::from_millis(1500);

/// What the user has done to one box.
#[derive(Default)]
pub struct CodeState {
    is_unfolded: bool,
    copied_at: Option<f64>,
    /// How far content that does not wrap has been scrolled.
    pub sideways: f32,
}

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
        let (impl_header, code) = (&document.impl_header, &document.declaration);
        Self { impl_header, code, remark: None, most_lines: DECLARATION_LINES, wraps: true }
    }

    pub fn example(code: &'a [Span], remark: Option<&'a str>) -> Self {
        let wraps = code.iter().any(|span| span.style.token.is_some());
        Self { impl_header: &[], code, remark, most_lines: EXAMPLE_LINES, wraps }
    }

    pub fn show(self, ui: &mut Ui, theme: &Theme, state: &mut CodeState) -> Option<Click> {
        let frame = Frame::new().fill(theme.code_background).corner_radius(size::RADIUS);
        let shown = frame.inner_margin(Margin::symmetric(12, 10)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = size::GAP / 2.0;
            if let Some(remark) = self.remark {
                Text::new(theme, Look::small(theme.warning.text)).words(remark).show(ui);
            }
            let in_header = self.show_impl_header(ui, theme);
            self.show_lines(ui, theme, state).or(in_header)
        });
        if copy_button(ui, theme, shown.response.rect, state) {
            ui.ctx().copy_text(plain_text(self.code));
        }
        shown.inner
    }

    fn show_impl_header(&self, ui: &mut Ui, theme: &Theme) -> Option<Click> {
        if self.impl_header.is_empty() {
            return None;
        }
        // It is only context, so it gets no colours and as few lines as can be.
        let mut header = self.impl_header.to_vec();
        for span in &mut header {
            span.style.token = None;
            span.text = span.text.replace("\n    ", " ").replace('\n', " ");
        }
        let look = Look { color: theme.weak_text, ..Look::code(theme) };
        let click = Text::new(theme, look).spans(&header).hanging(letter_width(ui, theme)).show(ui);
        ui.add(egui::Separator::default().spacing(size::GAP));
        click
    }

    fn show_lines(&self, ui: &mut Ui, theme: &Theme, state: &mut CodeState) -> Option<Click> {
        let lines = line_count(self.code);
        // Folding away a line or two would save no room.
        let is_long = lines > self.most_lines + 3;
        let text = Text::new(theme, Look::code(theme));
        let text = match is_long && !state.is_unfolded {
            true => text.spans(&first_lines(self.code, self.most_lines)),
            false => text.spans(self.code),
        };
        let click = if self.wraps {
            text.hanging(letter_width(ui, theme)).show(ui)
        } else {
            let galley = text.layout(ui, f32::INFINITY);
            sideways(ui, &mut state.sideways, |ui| text.show_laid_out(ui, galley))
        };
        if is_long {
            let label = match state.is_unfolded {
                true => "Show fewer lines".to_owned(),
                false => format!("Show all {lines} lines"),
            };
            let label =
                egui::RichText::new(label).font(font::regular(size::CODE)).color(theme.link);
            let fold = ui.add(egui::Button::new(label).frame(false).sense(Sense::CLICK));
            state.is_unfolded ^= fold.on_hover_cursor(CursorIcon::PointingHand).clicked();
        }
        click
    }
}

/// Lets content that is too wide be scrolled. The offset is ours to keep, as egui's would pass
/// from one item's docs to the next.
pub fn sideways<R>(ui: &mut Ui, offset: &mut f32, content: impl FnOnce(&mut Ui) -> R) -> R {
    let area =
        ScrollArea::horizontal().auto_shrink([false, true]).horizontal_scroll_offset(*offset);
    let output = area.show(ui, content);
    *offset = output.state.clamped_offset().x;
    output.inner
}

fn letter_width(ui: &Ui, theme: &Theme) -> f32 {
    ui.ctx().fonts_mut(|fonts| fonts.glyph_width(&Look::code(theme).font, ' '))
}

fn first_lines(code: &[Span], count: usize) -> Vec<Span> {
    let (mut kept, mut left) = (Vec::new(), count);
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
fn copy_button(ui: &Ui, theme: &Theme, frame: Rect, state: &mut CodeState) -> bool {
    let now = ui.input(|input| input.time);
    let was_copied =
        state.copied_at.is_some_and(|time| now - time < COPIED_SHOWN_FOR.as_secs_f64());
    let visible = frame.intersect(ui.clip_rect()).shrink(6.0);
    let place = Align2::RIGHT_TOP.align_size_within_rect(vec2(58.0, 24.0), visible);
    if visible.height() < place.height() {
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
    if response.clicked() {
        state.copied_at = Some(now);
    }
    if was_copied || response.clicked() {
        ui.ctx().request_repaint_after(COPIED_SHOWN_FOR);
    }
    response.on_hover_cursor(CursorIcon::PointingHand).clicked()
}
