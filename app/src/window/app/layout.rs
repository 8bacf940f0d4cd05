//! One frame: choosing which panes fit, and placing the views in them.

use egui::{Frame, Panel, Ui};

use super::App;
use crate::window::cargo_doc::Build;
use crate::window::command::Action;

use crate::window::theme::Theme;
use crate::window::views::{self, Scene};

/// Below this width the library and the preview do not both fit beside the results.
const THREE_PANES: f32 = 1040.0;
/// The least widths at which each of them fits there alone.
const WITH_PREVIEW: f32 = 640.0;
const WITH_LIBRARY: f32 = 440.0;
const LIBRARY_WIDTH: f32 = 224.0;
const SEARCH_BAR_HEIGHT: f32 = 52.0;
const STATUS_BAR_HEIGHT: f32 = 28.0;
const FOOTER_HEIGHT: f32 = 44.0;
const BUILD_HEIGHT: f32 = 170.0;

/// How the last frame came out.
#[derive(Default)]
pub(super) struct Layout {
    shows_library: bool,
    shows_preview: bool,
    /// Which of the two wins where only one fits.
    prefers_library: bool,
    is_crowded: bool,

    page_rows: usize,
}

impl Layout {
    pub fn shows_preview(&self) -> bool {
        self.shows_preview
    }

    pub fn shows_library(&self) -> bool {
        self.shows_library
    }

    pub fn page_rows(&self) -> isize {
        self.page_rows.max(1).cast_signed()
    }
}

impl App {
    pub(super) fn toggle_library(&mut self) {
        let show = !self.layout.shows_library;
        self.layout.prefers_library = show;
        self.settings.edit(move |settings| settings.show_library = show);
    }

    pub(super) fn toggle_preview(&mut self) {
        let was_crowded_out =
            std::mem::take(&mut self.layout.prefers_library) && self.layout.is_crowded;
        let show = was_crowded_out || !self.settings.show_preview;
        self.settings.edit(move |settings| settings.show_preview = show);
    }

    fn choose_panes(&mut self, width: f32) {
        let is_searching = self.results.answer().is_some() || self.results.selected_hit().is_some();
        let preview = self.settings.show_preview
            && is_searching
            && width >= WITH_PREVIEW
            && !self.shelf.library().bundles().is_empty();
        let library = self.settings.show_library && width >= WITH_LIBRARY;
        let is_crowded = library && preview && width < THREE_PANES;
        self.layout.is_crowded = is_crowded;
        self.layout.shows_library = library && (!is_crowded || self.layout.prefers_library);
        // With no rows, the explanation gets the preview's room, and the library stays where it is.
        self.layout.shows_preview =
            preview && self.results.len() > 0 && !(is_crowded && self.layout.prefers_library);
    }

    pub(super) fn draw(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) {
        self.choose_panes(ui.available_width());
        let theme = Theme::of(ui);
        let reveal_selection = self.results.take_reveal();
        let scene = Scene {
            theme,
            shelf: &self.shelf,
            results: &self.results,
            settings: &self.settings,
            visits: &self.visits,
            messages: &self.messages,
            only_crate: self.only_crate.as_deref(),
            session: self.desktop.session(),
            hotkey: self.presence.hotkey(),
            is_building: self.build.as_ref().is_some_and(Build::is_running),
            shows_library: self.layout.shows_library,
            shows_preview: self.layout.shows_preview,
            reveal_selection,
        };
        let fixed = |panel: Panel, size, fill| {
            panel.resizable(false).exact_size(size).frame(Frame::new().fill(fill))
        };

        let bar = fixed(Panel::top("search"), SEARCH_BAR_HEIGHT, theme.background);
        let filter_button = bar.show(ui, |ui| self.search_box.bar(ui, &scene, actions)).inner;
        fixed(Panel::bottom("status"), STATUS_BAR_HEIGHT, theme.panel)
            .show(ui, |ui| views::status_bar(ui, &scene, actions));
        if scene.shows_library {
            let take_focus = std::mem::take(&mut self.library_wants_focus);
            fixed(Panel::left("library"), LIBRARY_WIDTH, theme.panel)
                .show(ui, |ui| views::library(ui, &scene, take_focus, actions));
        }
        if let Some(build) = &self.build {
            fixed(Panel::bottom("build"), BUILD_HEIGHT, theme.panel)
                .show(ui, |ui| views::build_output(ui, theme, build, actions));
        }
        views::problems(ui, &scene, actions);
        if scene.shows_preview {
            let width = views::splitter(ui, &scene, actions);
            fixed(Panel::right("preview"), width, theme.background).show(ui, |ui| {
                if let Some(hit) = self.preview.current() {
                    fixed(Panel::bottom("item"), FOOTER_HEIGHT, theme.background)
                        .show(ui, |ui| views::item_buttons(ui, &scene, hit, actions));
                }
                actions.extend(self.preview.ui(ui, theme).map(Action::OpenUrl));
            });
        }
        let centre = egui::CentralPanel::no_frame().frame(Frame::new().fill(theme.background));
        self.layout.page_rows = centre.show(ui, |ui| views::results(ui, &scene, actions)).inner;
        if let Some(dialog) = &mut self.dialog {
            dialog.show(ui, &scene, filter_button, actions);
        }
        views::drop_target(ui, theme);
    }
}
