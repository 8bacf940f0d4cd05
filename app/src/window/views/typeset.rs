//! Text as the views lay it out and paint it.

use std::sync::Arc;

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align, Color32, FontId, Galley, Pos2, RichText, TextFormat, Ui, vec2};

use crate::present::text::split_at_marks;
use crate::window::theme::{Theme, font, size};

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
    for (piece, is_marked) in split_at_marks(text, marks) {
        job.append(piece, 0.0, if is_marked { marked } else { plain }.clone());
    }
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

/// A path with the home folder as `~`.
pub fn short_path(path: &std::path::Path) -> String {
    let home = std::env::home_dir().filter(|home| cfg!(unix) && home.parent().is_some());
    match home.and_then(|home| path.strip_prefix(home).ok()) {
        Some(rest) => format!("~/{}", rest.display()),
        None => path.display().to_string(),
    }
}
