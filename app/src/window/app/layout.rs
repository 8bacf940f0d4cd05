//! One frame: placing the views in the panes.

use egui::{Color32, Frame, Panel, Ui};

use super::App;
use crate::window::command::Action;
use crate::window::theme::Theme;
use crate::window::views::{self, Scene, ShownItem};

const BUILD_HEIGHT: f32 = 170.0;
/// Below this height, the bars give up some of theirs.
const LOW_WINDOW: f32 = 520.0;

fn fixed(panel: Panel, size: f32, fill: Color32) -> Panel {
    panel.resizable(false).exact_size(size).frame(Frame::new().fill(fill))
}

impl App {
    pub(super) fn draw(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) {
        self.choose_panes(ui.available_width());
        let theme = Theme::of(ui);
        let reveal_selection = self.panes.shows_list && self.results.take_reveal();
        let tab = self.tabs.active();
        let shown = tab.hit().map(|hit| ShownItem {
            id: hit.id(),
            hit: hit.clone(),
            signature: tab.signature().map(str::to_owned),
        });
        let advice = self.advice();
        let scene = Scene {
            theme,
            docs: &self.session.docs,
            projects: &self.session.projects,
            results: &self.results,
            advice: &advice,
            fetches: &self.fetches,
            looser_queries: self.looser.queries(),
            settings: &self.settings,
            history: self.session.history(),
            messages: &self.session.messages,
            only_crate: self.session.filters.only_crate.as_deref(),
            display_server: self.desktop.display_server(),
            hotkey: self.presence.hotkey(),
            focus: self.focus,
            shown: shown.as_ref(),
            has_left_selection: self.has_left_selection(),
            can_go_back: tab.can_go_back(),
            can_go_forward: tab.can_go_forward(),
            is_building: self.is_building(),
            shows_library: self.panes.shows_library,
            shows_list: self.panes.shows_list,
            shows_preview: self.panes.shows_docs,
            take_turns: self.panes.take_turns,
            is_low: ui.available_height() < LOW_WINDOW,
            reveal_selection,
        };

        let [bar_height, status_height] = if scene.is_low { [42.0, 24.0] } else { [52.0, 28.0] };
        let bar = fixed(Panel::top("search"), bar_height, theme.background);
        let filter_button = bar.show(ui, |ui| self.search_box.bar(ui, &scene, actions)).inner;
        fixed(Panel::bottom("status"), status_height, theme.panel)
            .show(ui, |ui| views::status_bar(ui, &scene, actions));
        if scene.shows_library {
            let take_focus = std::mem::take(&mut self.library_wants_focus);
            let width = views::library_splitter(ui, &scene, actions);
            fixed(Panel::left("library"), width, theme.panel)
                .show(ui, |ui| views::library(ui, &scene, &self.tree, take_focus, actions));
        }
        if let Some(build) = self.build.as_ref().filter(|it| !(it.is_on_save && it.is_running())) {
            fixed(Panel::bottom("build"), BUILD_HEIGHT, theme.panel)
                .show(ui, |ui| views::build_output(ui, theme, build, actions));
        }
        if let Some(batch) = self.fetches.batch() {
            views::fetch_progress(ui, theme, batch, actions);
        }
        views::problems(ui, &scene, actions);
        let centre = egui::CentralPanel::no_frame().frame(Frame::new().fill(theme.background));
        if scene.shows_list {
            if scene.shows_preview {
                let width = views::splitter(ui, &scene, self.tabs.sides().len(), actions);
                fixed(Panel::right("docs"), width, theme.background)
                    .show(ui, |ui| views::docs(ui, &scene, &mut self.tabs, actions));
            }
            self.panes.rows_in_view =
                centre.show(ui, |ui| views::results(ui, &scene, actions)).inner;
        } else {
            centre.show(ui, |ui| views::docs(ui, &scene, &mut self.tabs, actions));
        }
        if let Some(dialog) = &mut self.dialog {
            dialog.show(ui, &scene, filter_button, actions);
        }
        views::drop_target(ui, theme);
    }
}
