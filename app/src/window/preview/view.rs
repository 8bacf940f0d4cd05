//! One item's docs as a scrolling column.
//!
//! Only the rows in sight are laid out. The others count with the height that they last had, or
//! with a guess, so the longest docs open as fast as the shortest.

use egui::text_selection::LabelSelectionState;
use egui::{Rect, ScrollArea, Ui, UiBuilder, pos2};
use ferrodex_core::Hit;
use ferrodex_core::preview::Document;

use super::Click;
use super::rows::{self, Row};
use crate::window::theme::{Theme, size};

/// Longer lines are hard to read, however wide the pane is.
const WIDEST_COLUMN: f32 = 860.0;

/// What stays in sight when scrolling by a page.
const PAGE_OVERLAP: f32 = 44.0;

pub struct View {
    hit: Hit,
    document: Document,
    rows: Vec<Row>,
    /// For each row that has been in sight, its height.
    heights: Vec<Option<f32>>,
    offset: f32,
    jump: Option<Jump>,
}

enum Jump {
    ToOffset,
    ToRow(usize),
    ByPages(f32),
}

impl View {
    pub fn new(hit: Hit, document: Document) -> Self {
        let rows = rows::of(&document);
        let heights = vec![None; rows.len()];
        Self { hit, document, rows, heights, offset: 0.0, jump: Some(Jump::ToOffset) }
    }

    pub fn hit(&self) -> &Hit {
        &self.hit
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn source_url(&self) -> Option<&str> {
        self.document.source_url.as_deref()
    }

    /// The view, set to come back where it was left.
    pub fn resumed(self) -> Self {
        Self { jump: Some(Jump::ToOffset), ..self }
    }

    /// Starts where `old`, an earlier version of the same docs, was scrolled to.
    pub fn take_place_of(&mut self, old: &View) {
        self.offset = old.offset;
        self.heights.iter_mut().zip(&old.heights).for_each(|(new, old)| *new = *old);
    }

    /// Scrolls to a heading. Returns false if the docs have none with that anchor.
    pub fn scroll_to(&mut self, anchor: Option<&str>) -> bool {
        let is_wanted = |row: &Row| anchor.is_some() && row.anchor(&self.document) == anchor;
        let Some(row) = self.rows.iter().position(is_wanted) else { return false };
        self.jump = Some(Jump::ToRow(row));
        true
    }

    pub fn scroll_to_members(&mut self) {
        self.jump = self.rows.iter().position(Row::is_list_title).map(Jump::ToRow);
    }

    pub fn scroll_pages(&mut self, pages: f32) {
        self.jump = Some(Jump::ByPages(pages));
    }

    pub fn show(&mut self, ui: &mut Ui, theme: &Theme) -> Option<Click> {
        let mut area = ScrollArea::vertical().id_salt("preview").auto_shrink(false);
        if let Some(jump) = self.jump.take() {
            let (page, top_of) =
                (ui.available_height(), |row| (0..row).map(|it| self.height(it)).sum::<f32>());
            let offset = match jump {
                Jump::ToOffset => self.offset,
                Jump::ToRow(row) => top_of(row),
                Jump::ByPages(pages) => self.offset + pages * (page - PAGE_OVERLAP),
            };
            self.offset = offset.min(top_of(self.rows.len()) + size::PADDING - page).max(0.0);
            area = area.vertical_scroll_offset(self.offset);
            ui.ctx().plugin::<LabelSelectionState>().lock().clear_selection();
        }
        let output = area.show_viewport(ui, |ui, in_sight| self.show_rows(ui, theme, in_sight));
        self.offset = output.state.clamped_offset().y;
        output.inner
    }

    fn height(&self, row: usize) -> f32 {
        self.heights[row].unwrap_or(self.rows[row].guessed_height)
    }

    fn show_rows(&mut self, ui: &mut Ui, theme: &Theme, in_sight: Rect) -> Option<Click> {
        // egui drops a selection whose ends are not drawn.
        let is_selecting = ui.ctx().plugin::<LabelSelectionState>().lock().has_selection();
        let origin = ui.max_rect().min;
        let left = origin.x + size::PADDING;
        let width = (ui.available_width() - 2.0 * size::PADDING).clamp(1.0, WIDEST_COLUMN);
        let (mut top, mut click) = (0.0, None);
        for at in 0..self.rows.len() {
            let is_in_sight = top < in_sight.max.y && top + self.height(at) > in_sight.min.y;
            if is_in_sight || (is_selecting && self.heights[at].is_some()) {
                let corner = pos2(left, origin.y + top);
                let place = Rect::from_min_max(corner, pos2(left + width, f32::INFINITY));
                let id = ui.scope_id().with(at);
                let mut ui = ui.new_child(UiBuilder::new().scope_id(id).max_rect(place));
                ui.spacing_mut().item_spacing.y = 0.0;
                click = self.rows[at].show(&mut ui, theme, &self.document).or(click);
                self.heights[at] = Some((ui.min_rect().bottom() - corner.y).ceil());
            }
            top += self.height(at);
        }
        ui.set_min_height(top + size::PADDING);
        click
    }
}
