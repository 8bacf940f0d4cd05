//! One frame: reading the input, choosing which panes fit, and placing the views in them.

use egui::{Frame, Panel, Ui};

use super::App;
use crate::window::command::Action;
use crate::window::keyboard::Focus;
use crate::window::preview::PreviewAction;
use crate::window::theme::Theme;
use crate::window::views::{self, Scene, SearchBox};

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
    /// Set to give the library's first control the keyboard.
    focus_library: bool,
    is_focus_elsewhere: bool,
    page_rows: usize,
}

impl Layout {
    pub fn shows_preview(&self) -> bool {
        self.shows_preview
    }

    pub fn is_focus_elsewhere(&self) -> bool {
        self.is_focus_elsewhere
    }

    pub fn page_rows(&self) -> isize {
        self.page_rows.max(1).cast_signed()
    }
}

impl App {
    pub(super) fn read_input(&mut self) -> Vec<Action> {
        let ctx = self.ctx.clone();
        let focus = self.settle_focus();
        let commands = self.keyboard.read(&ctx, focus, self.results.is_current());
        let mut actions: Vec<_> = commands.into_iter().map(Action::Run).collect();
        ctx.input(|input| {
            let dropped = input.raw.dropped_files.iter();
            actions.extend(dropped.map(|file| Action::AddDocs(file.path().to_owned())));
        });
        actions
    }

    /// The search box has the keyboard unless it was sent elsewhere, and typing brings it back.
    fn settle_focus(&mut self) -> Focus {
        if self.dialog.is_some() {
            return Focus::Dialog;
        }
        self.search_box.claim_focus(&self.ctx);
        let is_typing = self.ctx.input(|input| {
            input.events.iter().any(|event| matches!(event, egui::Event::Text(text) if text != " "))
        });
        let focused = self.ctx.memory(|memory| memory.focused());
        let is_elsewhere = focused.is_some_and(|id| id != SearchBox::id());
        // egui has by now taken the focus away for an Escape, which must still count as there.
        let is_escaping = self.ctx.input(|input| input.key_pressed(egui::Key::Escape));
        self.layout.is_focus_elsewhere =
            !is_typing && (is_elsewhere || is_escaping && self.layout.is_focus_elsewhere);
        if self.layout.is_focus_elsewhere {
            return Focus::Control;
        }
        self.search_box.focus();
        self.search_box.claim_focus(&self.ctx);
        // A box that has only just been given the keyboard does not yet hold on to Tab and the
        // arrows.
        self.ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        Focus::SearchBox
    }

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

    pub(super) fn move_focus(&mut self) {
        if self.layout.is_focus_elsewhere {
            return self.search_box.focus();
        }
        if !self.layout.shows_library {
            self.toggle_library();
        }
        self.layout.focus_library = true;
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
            let take_focus = std::mem::take(&mut self.layout.focus_library);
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
                if let Some(PreviewAction::Open(url)) = self.preview.ui(ui, theme) {
                    actions.push(Action::OpenUrl(url));
                }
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
