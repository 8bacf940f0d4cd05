//! A scrolling column of rows whose heights are known only once they are laid out.
//!
//! Only the rows in sight are drawn, and the others count with a guess, so the longest page opens
//! as fast as the shortest. The place is therefore kept as a row and a distance into it, never as an
//! offset: a wrong guess can move the scroll bar's handle, but not the text.

use std::ops::Range;

use egui::text_selection::LabelSelectionState;
use egui::{Id, Rangef, Rect, ScrollArea, Ui, UiBuilder, pos2};

use super::content::Row;
use crate::window::theme::size;

/// What stays in sight when scrolling by a page, and around something that is brought into sight.
const OVERLAP: f32 = 44.0;
/// A selection that spans more rows is dropped, as all of them have to be drawn to keep it.
const MOST_SELECTED: usize = 600;

/// Draws a row. Returns how far down the screen the part lies that is to be brought into sight.
pub type Draw<'a> = &'a mut dyn FnMut(&mut Ui, Row) -> Option<Rangef>;

#[derive(Default)]
pub struct Column {
    rows: Vec<Row>,
    heights: Vec<Height>,
    /// The first row in sight, and how much of it is not.
    top: usize,
    above: f32,
    /// These wait for a frame, in which rows can be measured.
    motions: Vec<Motion>,
    width: f32,
    /// How far egui thinks that the column can be scrolled, from the last frame.
    most_offset: f32,
    in_sight: Range<usize>,
    drawn: Range<usize>,
}

#[derive(Clone, Copy)]
struct Height {
    points: f32,
    is_measured: bool,
}

#[derive(Clone, Copy)]
pub enum Motion {
    Points(f32),
    Pages(f32),
    /// As little as brings the row, or its wanted part, into sight.
    Reveal(Row),
    /// To where the row stands near the top, below a little of what precedes it.
    ToNear(Row),
    End,
}

/// Where rows are drawn in this frame.
struct Lane<'a> {
    id: Id,
    across: Rangef,
    down: Rangef,
    draw: Draw<'a>,
}

impl Lane<'_> {
    /// Returns the row's height, and its wanted part counted from its top.
    fn lay_out(&mut self, ui: &mut Ui, row: Row, top: Option<f32>) -> (f32, Option<Rangef>) {
        let corner = pos2(self.across.min, top.unwrap_or(self.down.min));
        let place = Rect::from_min_max(corner, pos2(self.across.max, f32::INFINITY));
        let builder = UiBuilder::new().scope_id(self.id.with((row, top.is_some()))).max_rect(place);
        let mut ui = ui.new_child(if top.is_some() { builder } else { builder.invisible() });
        ui.spacing_mut().item_spacing.y = 0.0;
        let wanted = (self.draw)(&mut ui, row);
        let from_top = wanted.map(|it| Rangef::new(it.min - corner.y, it.max - corner.y));
        ((ui.min_rect().bottom() - corner.y).ceil().max(1.0), from_top)
    }
}

/// On either side of rows that are at most `widest`.
pub fn margin(width: f32, widest: f32) -> f32 {
    ((width - widest) / 2.0).max(size::PADDING).round()
}

impl Column {
    /// Keeps the place, or takes the next row if the first in sight is gone.
    pub fn set_rows(&mut self, rows: Vec<Row>, guess: impl Fn(Row) -> f32) {
        let height = |&row: &Row| {
            let points =
                self.position(row).map_or_else(|| guess(row), |at| self.heights[at].points);
            Height { points, is_measured: false }
        };
        let heights = rows.iter().map(height).collect();
        let (place, ends) = (self.place(), self.rows_in_sight().last().copied());
        (self.rows, self.heights) = (rows, heights);
        let (row, above) = place.unzip();
        self.top = row.map_or(0, |row| self.position_near(row));
        self.above = above.filter(|_| self.rows.get(self.top) == row.as_ref()).unwrap_or(0.0);
        self.in_sight =
            self.top..ends.map_or(0, |row| self.position_near(row) + 1).min(self.rows.len());
        self.drawn = self.top..self.top;
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn position(&self, row: Row) -> Option<usize> {
        self.rows.binary_search(&row).ok()
    }

    fn position_near(&self, row: Row) -> usize {
        self.rows.partition_point(|&other| other < row).min(self.rows.len().saturating_sub(1))
    }

    /// As of the last frame.
    pub fn rows_in_sight(&self) -> &[Row] {
        self.rows.get(self.in_sight.clone()).unwrap_or_default()
    }

    /// The first row in sight, and how much of it is not.
    pub fn place(&self) -> Option<(Row, f32)> {
        Some((*self.rows.get(self.top)?, self.above))
    }

    /// The row stands at the top even if it is the last, so that one sees where a link has led.
    pub fn go_to(&mut self, row: Row, above: f32) {
        (self.top, self.above) = (self.position_near(row), above);
        self.in_sight = self.top..self.top + 1;
        self.motions.clear();
    }

    pub fn scroll(&mut self, motion: Motion) {
        self.motions.push(motion);
    }

    /// Whether this frame is to bring something into sight.
    pub fn is_revealing(&self) -> bool {
        self.motions.iter().any(|motion| matches!(motion, Motion::Reveal(_)))
    }

    /// Fills `ui`, with rows that are at most `widest`.
    pub fn show(&mut self, ui: &mut Ui, id: Id, widest: f32, draw: Draw) {
        if self.rows.is_empty() {
            return;
        }
        let area = ui.available_rect_before_wrap();
        let margin = margin(area.width(), widest);
        let width = (area.width() - 2.0 * margin).max(1.0);
        if std::mem::replace(&mut self.width, width) != width {
            for height in &mut self.heights {
                height.is_measured = false;
            }
        }
        let left = area.left() + margin;
        let across = Rangef::new(left, left + width);
        let mut lane = Lane { id, across, down: area.y_range(), draw };
        for motion in std::mem::take(&mut self.motions) {
            self.apply(ui, &mut lane, motion);
        }
        let offset = self.height_of(0..self.top) + self.above;
        // egui would pull back an offset beyond that, which would pass for scrolling.
        let told = offset.min(self.most_offset);
        let scroller = ScrollArea::vertical().id_salt(id).auto_shrink(false);
        let output = scroller.vertical_scroll_offset(told).show_viewport(ui, |ui, _| {
            self.draw_rows(ui, &mut lane);
            let whole = self.height_of(0..self.rows.len()) + size::PADDING;
            ui.set_min_height(whole.max(offset + area.height()));
        });
        self.most_offset = (output.content_size.y - output.inner_rect.height()).max(0.0);
        let scrolled = (output.state.clamped_offset().y - told.min(self.most_offset)).round();
        if scrolled != 0.0 {
            self.motions.push(Motion::Points(scrolled));
        }
        if scrolled != 0.0 || told + 1.0 < offset.min(self.most_offset) {
            ui.request_repaint();
        }
    }

    fn height_of(&self, rows: Range<usize>) -> f32 {
        self.heights[rows].iter().map(|height| height.points).sum()
    }

    fn draw_rows(&mut self, ui: &mut Ui, lane: &mut Lane) {
        // egui drops a selection whose ends are not drawn.
        let is_selecting = ui.ctx().plugin::<LabelSelectionState>().lock().has_selection();
        let mut kept = self.drawn.start.min(self.top)..self.drawn.end.max(self.top);
        if !is_selecting || kept.len() > MOST_SELECTED {
            kept = self.top..self.top;
        }
        let mut top = lane.down.min - self.above - self.height_of(kept.start..self.top);
        let mut at = kept.start;
        self.in_sight = self.top..self.top;
        while at < self.rows.len() && (top < lane.down.max || at < kept.end) {
            if top < lane.down.max {
                self.in_sight.end = self.top.max(at + 1);
            }
            let (points, _) = lane.lay_out(ui, self.rows[at], Some(top));
            // A row above may have been guessed, and must not move those in sight.
            top += if at < self.top { self.heights[at].points } else { points };
            self.heights[at] = Height { points, is_measured: true };
            at += 1;
        }
        self.drawn = kept.start..at;
    }

    fn apply(&mut self, ui: &mut Ui, lane: &mut Lane, motion: Motion) {
        let page = lane.down.span();
        match motion {
            Motion::Points(points) => self.move_by(ui, lane, points),
            Motion::Pages(pages) => self.move_by(ui, lane, pages * (page - OVERLAP).max(OVERLAP)),
            Motion::Reveal(row) => self.reveal(ui, lane, row),
            Motion::ToNear(row) => {
                (self.top, self.above) = (self.position_near(row), 0.0);
                self.move_by(ui, lane, -OVERLAP);
                self.fill_view(ui, lane);
            }
            Motion::End => {
                (self.top, self.above) = (self.rows.len() - 1, 0.0);
                let last = self.measure(ui, lane, self.top);
                self.move_by(ui, lane, last);
            }
        }
    }

    fn measure(&mut self, ui: &mut Ui, lane: &mut Lane, at: usize) -> f32 {
        if !self.heights[at].is_measured {
            let (points, _) = lane.lay_out(ui, self.rows[at], None);
            self.heights[at] = Height { points, is_measured: true };
        }
        self.heights[at].points
    }

    /// A leap, as by the scroll bar's handle, passes rows at their guessed heights.
    fn move_by(&mut self, ui: &mut Ui, lane: &mut Lane, points: f32) {
        let page = lane.down.span();
        self.above += points.round();
        while self.above < 0.0 && self.top > 0 {
            self.top -= 1;
            if self.above > -page {
                self.measure(ui, lane, self.top);
            }
            self.above += self.heights[self.top].points;
        }
        self.above = self.above.max(0.0);
        while self.top + 1 < self.rows.len() {
            if self.above < page + self.heights[self.top].points {
                self.measure(ui, lane, self.top);
            }
            if self.above < self.heights[self.top].points {
                break;
            }
            self.above -= self.heights[self.top].points;
            self.top += 1;
        }
        if points >= 0.0 {
            self.fill_view(ui, lane);
        }
    }

    /// Scrolls back if the rows end above the bottom of the view.
    fn fill_view(&mut self, ui: &mut Ui, lane: &mut Lane) {
        let mut empty = lane.down.span() + self.above - size::PADDING;
        for at in self.top..self.rows.len() {
            empty -= self.measure(ui, lane, at);
            if empty < 1.0 {
                return;
            }
        }
        self.move_by(ui, lane, -empty);
    }

    fn reveal(&mut self, ui: &mut Ui, lane: &mut Lane, row: Row) {
        let Some(at) = self.position(row) else { return };
        let page = lane.down.span();
        let (points, wanted) = lane.lay_out(ui, row, None);
        self.heights[at] = Height { points, is_measured: true };
        let wanted = wanted.unwrap_or(Rangef::new(0.0, points.min(page / 2.0)));
        let mut top = -self.above;
        let mut next = self.top;
        while next < at && top < page {
            top += self.measure(ui, lane, next);
            next += 1;
        }
        if next == at && top + wanted.min >= 0.0 && top + wanted.max <= page {
            return;
        }
        (self.top, self.above) = (at, 0.0);
        self.move_by(ui, lane, wanted.min - page / 3.0);
        self.fill_view(ui, lane);
    }
}
