//! Puts styled text on screen: selectable, with its links, the matches of find and the keyboard's
//! place. One pen serves one row, and keeps what the user did there.

use std::ops::Range;
use std::sync::Arc;

use egui::WidgetInfo;
use egui::accesskit::Role;
use egui::epaint::text::Glyph;
use egui::text_selection::LabelSelectionState;
use egui::{
    Color32, CursorIcon, Galley, Id, Popup, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui,
};
use ferrodex_core::{Hit, Library};

use super::find::Needle;
use super::styled_text::{ClickArea, StyledText};
use super::tooltip;
use crate::window::command::{Action, Navigation};
use crate::window::theme::{Theme, size};
use crate::window::views::widgets;

/// Matches are painted over the text, as inline code has a fill of its own.
pub const MATCH_OPACITY: f32 = 0.25;
pub const CURRENT_MATCH_OPACITY: f32 = 0.3;

pub struct Pen<'a> {
    pub theme: &'a Theme,
    pub library: &'a Library,
    /// The item whose page this is.
    pub hit: &'a Hit,
    pub needle: Option<&'a Needle>,
    /// Which of the row's matches is the current one, and which of its links has the keyboard.
    pub current_match: Option<usize>,
    pub current_link: Option<usize>,
    pub is_revealing: bool,
    matches_seen: usize,
    links_seen: usize,
    /// Where the current match or link is.
    pub wanted: Option<Rect>,
    pub action: Option<Action>,
    /// Whether text was clicked outside its links.
    pub was_clicked: bool,
}

impl<'a> Pen<'a> {
    pub fn new(theme: &'a Theme, library: &'a Library, hit: &'a Hit) -> Self {
        Self {
            theme,
            library,
            hit,
            needle: None,
            current_match: None,
            current_link: None,
            is_revealing: false,
            matches_seen: 0,
            links_seen: 0,
            wanted: None,
            action: None,
            was_clicked: false,
        }
    }

    /// Draws the next of [`Piece::texts`](super::content::Piece::texts), wrapped to `ui`.
    pub fn write(&mut self, ui: &mut Ui, text: StyledText) {
        let galley = text.layout(ui, ui.available_width());
        let (_, place) = ui.allocate_space(galley.size());
        self.write_at(ui, place.min, text, galley);
    }

    /// Draws text that is not one of them, and so is not counted.
    pub fn label(&mut self, ui: &mut Ui, text: StyledText) {
        let mut apart = Pen::new(self.theme, self.library, self.hit);
        apart.write(ui, text);
        self.action = self.action.take().or(apart.action);
        self.was_clicked |= apart.was_clicked;
    }

    /// As [`Self::write`], but takes up no room in `ui`.
    pub fn write_at(&mut self, ui: &mut Ui, corner: Pos2, text: StyledText, galley: Arc<Galley>) {
        let id = ui.next_auto_id();
        ui.skip_ahead_auto_ids(1);
        let pieces = |letters: &Range<usize>| pieces_of(letters, &galley, corner);
        for (letters, fill) in &text.tints {
            for piece in pieces(letters) {
                ui.painter().rect_filled(
                    piece.expand2(egui::vec2(2.0, 0.0)),
                    size::RADIUS / 2,
                    *fill,
                );
            }
        }
        if ui.is_visible() && !galley.is_empty() {
            // Nothing here takes egui's focus, which stays with a text field.
            let place = Rect::from_min_size(corner, galley.size());
            let response = ui.interact(place, id, Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(Role::Label, true, galley.text()));
            let (color, line) = (self.theme.text, Stroke::NONE);
            LabelSelectionState::label_text_selection(
                ui,
                &response,
                corner,
                galley.clone(),
                color,
                line,
            );
            self.was_clicked |= response.clicked();
        }
        for letters in self.needle.map(|it| it.places_in(galley.text())).unwrap_or_default() {
            self.mark_match(ui, &pieces(&letters));
        }
        for (at, area) in text.areas.into_iter().enumerate() {
            let pieces = pieces(&area.letters);
            if area.is_in_docs {
                if self.current_link == Some(self.links_seen) {
                    self.wanted = pieces.first().copied();
                    for &piece in &pieces {
                        self.ring(ui, piece.expand(2.0));
                    }
                }
                self.links_seen += 1;
            }
            self.click_area(ui, id.with(at), area, &pieces);
        }
    }

    /// Shows where the keyboard is.
    pub fn ring(&self, ui: &Ui, place: Rect) {
        let stroke = Stroke::new(1.5, self.theme.accent);
        ui.painter().rect_stroke(place, size::RADIUS / 2, stroke, StrokeKind::Inside);
    }

    fn mark_match(&mut self, ui: &Ui, pieces: &[Rect]) {
        let is_current = self.current_match == Some(self.matches_seen);
        self.matches_seen += 1;
        for &piece in pieces {
            let fill = match is_current {
                true => self.theme.accent.gamma_multiply(CURRENT_MATCH_OPACITY),
                false => self.theme.found.gamma_multiply(MATCH_OPACITY),
            };
            ui.painter().rect_filled(piece, 2, fill);
            if is_current {
                self.ring(ui, piece.expand(1.5));
            }
        }
        if is_current && self.wanted.is_none() {
            self.wanted = pieces.first().copied();
        }
    }

    fn click_area(&mut self, ui: &Ui, id: Id, area: ClickArea, pieces: &[Rect]) {
        let in_sight = pieces.iter().enumerate().filter(|(_, piece)| ui.is_rect_visible(**piece));
        let responses = in_sight.map(|(at, &piece)| {
            let response = ui.interact(piece, id.with(at), Sense::CLICK);
            response.widget_info(|| WidgetInfo::labeled(Role::Link, true, &area.label));
            response
        });
        let Some(response) = responses.reduce(|all, next| all | next) else { return };
        if response.hovered() {
            underline(ui, pieces, area.color);
        }
        self.lead_to(ui, response, area.way);
    }

    /// Makes a link of something that can be clicked.
    pub fn lead_to(&mut self, ui: &Ui, response: Response, way: Navigation) {
        let response = response
            .on_hover_cursor(CursorIcon::PointingHand)
            .on_hover_ui_at_pointer(|ui| tooltip::show(ui, self, &way));
        Popup::context_menu(&response).show(|ui| self.menu(ui, &way));
        let wants_new_tab = ui.input(|input| input.modifiers.command);
        if response.middle_clicked() || response.clicked() && wants_new_tab {
            self.action = Some(Action::NavigateInNewTab(way));
        } else if response.clicked() {
            self.action = Some(Action::Navigate(way));
        }
    }

    fn menu(&mut self, ui: &mut Ui, way: &Navigation) {
        let address = match way {
            Navigation::Link(link) => Some(link.url()),
            Navigation::Item(hit) => hit.url(),
        };
        let mut lines = vec![("Open in a new tab", Action::NavigateInNewTab(way.clone()))];
        if let Some(address) = address {
            lines.push(("Open in browser", Action::OpenUrl(address.to_owned())));
            lines.push(("Copy link", Action::CopyText(address.to_owned())));
        }
        let mut chosen = Vec::new();
        let lines = lines.into_iter().map(|(label, action)| (label, String::new(), action));
        widgets::menu(ui, self.theme, lines, &mut chosen);
        self.action = chosen.pop().or(self.action.take());
    }
}

fn underline(ui: &Ui, pieces: &[Rect], color: Color32) {
    for piece in pieces {
        ui.painter().hline(piece.x_range(), piece.bottom(), Stroke::new(1.0, color));
    }
}

/// A rectangle for each line that has some of these characters.
fn pieces_of(letters: &Range<usize>, galley: &Galley, corner: Pos2) -> Vec<Rect> {
    let mut pieces = Vec::new();
    let mut first = 0;
    for row in &galley.rows {
        if first >= letters.end {
            break;
        }
        let within = |letter: usize| letter.saturating_sub(first).min(row.glyphs.len());
        let glyphs = row.glyphs[within(letters.start)..within(letters.end)].iter();
        let piece = glyphs.map(Glyph::font_rect).reduce(Rect::union);
        pieces.extend(piece.map(|it| it.translate(corner.to_vec2() + row.pos.to_vec2())));
        first += usize::from(row.char_count_including_newline());
    }
    pieces
}
