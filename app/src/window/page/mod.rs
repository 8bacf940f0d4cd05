//! One item's docs on screen, and all that the user has done to them: where they are scrolled to,
//! what is unfolded, and what is being looked for. Which page is shown is not decided here.
//!
//! A page has a `Sheet` for its docs and one for its source. A sheet's `rows` are chosen from its
//! `content`, its `column` decides which are in sight, and `draw` draws each with a `Pen`.

mod column;
mod commands;
mod content;
mod draw;
mod field;
mod filter;
mod find;
mod header;
mod outline;
mod pen;
mod picture;
mod rows;
mod sheet;
mod signature;
mod source;
mod stops;
mod styled_text;
#[cfg(test)]
mod tests;
mod tooltip;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use egui::text_selection::LabelSelectionState;
use egui::{Id, Rect, Ui, UiBuilder, vec2};
use ferrodex_core::preview::SourceCode;
use ferrodex_core::{Hit, Library};

pub use self::commands::PageAction;
use self::content::{Content, Row};
use self::draw::{RowScene, Widgets};
use self::field::Field;
use self::filter::Filter;
use self::find::{Finder, Needle};
use self::pen::Pen;
use self::picture::Pictures;
use self::rows::Hidden;
use self::sheet::Sheet;
use self::source::Source;
use super::command::Action;
use super::theme::{Theme, size};
use super::views::typeset::section_title;
use crate::platform::task::{Task, Waker};
use crate::session::reader::ItemDocs;
use crate::store::{Place, Settings};

/// Longer lines are hard to read, however wide the page is.
const WIDEST_COLUMN: f32 = 860.0;
/// In a page narrower than this, the outline is a menu.
const WITH_OUTLINE: f32 = 800.0;
const OUTLINE_WIDTH: f32 = 220.0;

pub struct Page {
    id: Id,
    item: Arc<ItemDocs>,
    /// Each part of the item's path, what follows it, and the item that it names.
    path: Vec<(String, String, Option<Hit>)>,
    docs: Sheet,
    source: Source,
    widgets: Widgets,
    filter: Field,
    is_filter_prepared: bool,
    find: Field,
    /// While the find bar is open.
    finder: Option<Finder>,
    /// The words of the query that led here.
    sought: Needle,
    waker: Waker,
}

/// What a page needs to know of the window for one frame.
pub struct PageScene<'a> {
    pub theme: &'a Theme,
    pub settings: &'a Settings,
    pub library: &'a Library,
    /// Whether [`Command::READER`](super::command::Command::READER) keys go to this page.
    pub has_keyboard: bool,
}

impl Page {
    pub fn new(docs: ItemDocs, library: &Library, waker: &Waker) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let id = Id::unique(("page", MADE.fetch_add(1, Ordering::Relaxed)));
        let item = Arc::new(docs);
        Self {
            id,
            path: header::path_of(&item.hit, library),
            docs: Sheet::new(Content::Docs(item.clone())),
            item,
            source: Source::new(library, waker),
            widgets: Widgets::new(Pictures::new(waker)),
            filter: Field::new(id.with("filter")),
            is_filter_prepared: false,
            find: Field::new(id.with("find")),
            finder: None,
            sought: Needle::default(),
            waker: waker.clone(),
        }
    }

    pub fn hit(&self) -> &Hit {
        &self.item.hit
    }

    pub fn source_url(&self) -> Option<&str> {
        self.item.document.source_url.as_deref()
    }

    /// If it is being shown.
    fn source_code(&self) -> Option<&Arc<SourceCode>> {
        self.source.code().filter(|_| self.source.is_wanted)
    }

    fn widest(&self) -> f32 {
        if self.source_code().is_some() { f32::INFINITY } else { WIDEST_COLUMN }
    }

    fn sheet(&self) -> &Sheet {
        self.source.sheet.as_ref().filter(|_| self.source.is_wanted).unwrap_or(&self.docs)
    }

    fn sheet_mut(&mut self) -> &mut Sheet {
        self.source.sheet.as_mut().filter(|_| self.source.is_wanted).unwrap_or(&mut self.docs)
    }

    /// How far the user has read, in a form that outlasts the page.
    pub fn place(&self) -> Place {
        let still_to_reach = self.source.start.clone().filter(|_| self.source.is_wanted);
        still_to_reach.unwrap_or_else(|| Place {
            shows_source: self.source_code().is_some(),
            ..self.sheet().place()
        })
    }

    pub fn go_to(&mut self, place: &Place) {
        self.clear_filter();
        self.show_source(place.shows_source);
        match self.source.sheet {
            None if place.shows_source => self.source.start = Some(place.clone()),
            _ => self.sheet_mut().go_to(place),
        }
    }

    /// Returns false if nothing on this page has that anchor.
    pub fn scroll_to(&mut self, anchor: &str) -> bool {
        self.clear_filter();
        self.show_source(false);
        self.docs.scroll_to(anchor)
    }

    /// Scrolls to the paragraph that has most of `passage`, and highlights `words` everywhere.
    pub fn show_passage(&mut self, passage: &str, words: &[String]) {
        self.sought = Needle::words(words.iter().map(String::as_str));
        self.docs.scroll_to_passage(passage);
    }

    /// Whether one of the page's own text fields has the keyboard.
    pub fn takes_typing(&self, ctx: &egui::Context) -> bool {
        self.find.has_keyboard(ctx) && self.finder.is_some() || self.filter.has_keyboard(ctx)
    }

    /// Whether the page is still reading something, such as its source.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.source.is_busy()
            || self.widgets.pictures.decoding() > 0
            || self.finder.as_ref().is_some_and(Finder::is_busy)
    }

    /// Fills `ui`, with margins of its own. Returns what the user has clicked.
    pub fn show(&mut self, ui: &mut Ui, scene: &PageScene) -> Option<Action> {
        let item = self.item.clone();
        let has_outline = ui.available_width() >= WITH_OUTLINE && self.sheet().outline.len() > 1;
        let mut pen = Pen::new(scene.theme, scene.library, &item.hit);
        let whole = ui.available_rect_before_wrap();
        let mut area = self.show_header(ui, &mut pen, whole, has_outline);
        ui.take_available_space();
        let finished = self.catch_up(ui.ctx(), scene.settings);
        let mut action = pen.action;
        if has_outline {
            let beside;
            (area, beside) = area.split_left_right_at_x(area.right() - OUTLINE_WIDTH);
            action = self.show_outline(ui, scene.theme, beside).or(action);
        }
        let mut body = ui.new_child(UiBuilder::new().scope_id(self.id.with("body")).max_rect(area));
        body.shrink_clip_rect(area);
        action = self.show_rows(&mut body, scene).or(action);
        if action.is_some() {
            // A click on text leaves an empty selection, for which rows out of sight would be drawn.
            ui.ctx().plugin::<LabelSelectionState>().lock().clear_selection();
        }
        finished.or(action)
    }

    /// Takes in what is typed in the fields, the settings, and what threads have finished.
    fn catch_up(&mut self, ctx: &egui::Context, settings: &Settings) -> Option<Action> {
        self.widgets.pictures.poll(ctx);
        let was_reading = self.source.is_busy();
        let action = self.source.poll();
        let mut has_other_text = was_reading && !self.source.is_busy();
        if self.docs.hidden != Hidden::of(settings) {
            self.docs.set_hidden(Hidden::of(settings));
            has_other_text = true;
        }
        if self.filter.has_keyboard(ctx) && !std::mem::replace(&mut self.is_filter_prepared, true) {
            let item = self.item.clone();
            Task::spawn(&self.waker, "reading signatures", move || filter::prepare(&item.listing));
        }
        let filter = Filter::of(&self.filter.text);
        if filter.is_some() && self.finder.is_some() {
            self.close_find();
        }
        self.docs.set_filter(filter);
        if has_other_text && self.finder.is_some() {
            self.restart_find();
        }
        let top = self.sheet().column.place().map(|(row, _)| row);
        let found = self
            .finder
            .as_mut()
            .map(|finder| (finder.update(&self.find.text, top), finder.current()));
        match found {
            Some((Ok(true), current)) => {
                self.sheet_mut().peek_at(current.map(|current| current.row));
                // The header, which has the count, is drawn already.
                ctx.request_repaint();
            }
            Some((Err(panic), _)) => return Some(Action::Confirm(panic)),
            _ => {}
        }
        if has_other_text {
            ctx.request_repaint();
        }
        action
    }

    fn show_outline(&self, ui: &mut Ui, theme: &Theme, place: Rect) -> Option<Action> {
        let mut ui = ui.new_child(UiBuilder::new().max_rect(place.shrink2(vec2(size::GAP, 12.0))));
        ui.horizontal(|ui| {
            ui.add_space(10.0);
            ui.label(section_title(theme, outline::TITLE));
        });
        outline::show(&mut ui, theme, self.id.with("outline"), &self.docs)
    }

    fn show_rows(&mut self, ui: &mut Ui, scene: &PageScene) -> Option<Action> {
        let (id, widest) = (self.id.with(self.source_code().is_some()), self.widest());
        let source = self.source.sheet.as_mut().filter(|_| self.source.is_wanted);
        let sheet = source.unwrap_or(&mut self.docs);
        let (is_revealing, is_filtered) = (sheet.column.is_revealing(), sheet.is_filtered());
        let Sheet { content, column, counts, stop, folds, .. } = sheet;
        let current = self.finder.as_ref().and_then(Finder::current);
        let mut action = None;
        let mut draw = |ui: &mut Ui, row: Row| {
            let stop = stop.filter(|stop| stop.row == row && scene.has_keyboard);
            let mut pen = Pen::new(scene.theme, scene.library, &self.item.hit);
            pen.needle = Some(self.finder.as_ref().map_or(&self.sought, Finder::needle));
            pen.current_match = current.filter(|found| found.row == row).map(|found| found.nth);
            pen.current_link = stop.and_then(|stop| stop.link);
            pen.is_revealing = is_revealing;
            let row_scene = RowScene {
                content,
                row,
                is_open: content.docs().is_some_and(|docs| folds.is_open(docs, row)),
                has_keyboard: stop.is_some_and(|stop| stop.link.is_none()),
                is_filtered,
                count: row.owner.section.map(|at| counts[at]).unwrap_or_default(),
            };
            draw::row(ui, &mut pen, &row_scene, &mut self.widgets);
            action = pen.action.or(action.take());
            pen.wanted.map(|wanted| wanted.y_range())
        };
        column.show(ui, id, widest, &mut draw);
        action
    }
}
