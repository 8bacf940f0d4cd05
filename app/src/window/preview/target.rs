//! The links within laid-out text: where each lies on screen, and what pointing and clicking do.

use std::ops::Range;

use egui::accesskit::Role;
use egui::epaint::text::Glyph;
use egui::{Color32, CursorIcon, Galley, Pos2, Rect, Sense, Stroke, Ui, WidgetInfo};

use super::Click;

/// A stretch of the text that can be clicked.
pub struct Target {
    pub letters: Range<usize>,
    pub label: String,
    pub color: Color32,
    pub click: Click,
}

impl Target {
    pub fn show(self, ui: &Ui, id: egui::Id, rows: &[VisibleRow]) -> Option<Click> {
        let pieces: Vec<Rect> = rows.iter().filter_map(|row| row.piece(&self.letters)).collect();
        let responses = pieces.iter().enumerate().map(|(at, &piece)| {
            let response = ui.interact(piece, id.with(at), Sense::CLICK);
            response.widget_info(|| WidgetInfo::labeled(Role::Link, true, &self.label));
            response
        });
        let mut response = responses.reduce(|all, next| all | next)?;
        if response.hovered() {
            ui.set_cursor_icon(CursorIcon::PointingHand);
            for piece in pieces {
                ui.painter().hline(piece.x_range(), piece.bottom(), Stroke::new(1.0, self.color));
            }
        }
        let address = match &self.click {
            Click::Link(link) => Some(link.url()),
            _ => None,
        };
        if let Some(address) = address.filter(|address| address.starts_with("http")) {
            response = response.on_hover_text_at_pointer(address);
        }
        let in_browser = ui.input(|input| input.modifiers.command) || response.middle_clicked();
        match address {
            _ if !response.clicked() && !response.middle_clicked() => None,
            Some(address) if in_browser => Some(Click::Address(address.to_owned())),
            _ => Some(self.click),
        }
    }
}

/// A row of laid-out text that is in sight.
pub struct VisibleRow<'a> {
    first_letter: usize,
    corner: Pos2,
    glyphs: &'a [Glyph],
}

impl<'a> VisibleRow<'a> {
    pub fn all(ui: &Ui, corner: Pos2, galley: &'a Galley) -> Vec<Self> {
        let (mut rows, mut first_letter) = (Vec::new(), 0);
        for row in &galley.rows {
            if ui.is_rect_visible(row.rect().translate(corner.to_vec2())) {
                rows.push(Self {
                    first_letter,
                    corner: corner + row.pos.to_vec2(),
                    glyphs: &row.glyphs,
                });
            }
            first_letter += usize::from(row.char_count_including_newline());
        }
        rows
    }

    /// The rectangle that those of `letters` take up which are in this row.
    fn piece(&self, letters: &Range<usize>) -> Option<Rect> {
        let within =
            |letter: usize| letter.saturating_sub(self.first_letter).min(self.glyphs.len());
        let glyphs = self.glyphs[within(letters.start)..within(letters.end)].iter();
        Some(glyphs.map(Glyph::font_rect).reduce(Rect::union)?.translate(self.corner.to_vec2()))
    }
}
