//! The one place where what the user asked for is done.

use super::App;
use crate::store::Settings;
use crate::window::appearance::step_zoom;
use crate::window::cargo_doc::Build;
use crate::window::command::{Action, Command};
use crate::window::desktop::Pick;
use crate::window::task::Task;
use crate::window::views::Dialog;

/// The part of the preview's height that one key press scrolls.
const PREVIEW_STEP: f32 = 0.9;

impl App {
    pub(super) fn apply(&mut self, action: Action, frame: &eframe::Frame) {
        match action {
            Action::Run(command) => self.run(command, frame),
            Action::RunOn(command, hit) => self.run_on(command, &hit),
            Action::RemoveBookmark(item) => self.set_bookmarked(item, false),
            Action::SetQuery(query) => {
                self.search_box.set_text(query);
                self.set_dialog(None);
            }
            Action::SelectRow(row) => {
                self.results.select(row);
                self.return_preview();
                self.search_box.focus();
            }
            Action::PickTab(index) => self.results.pick_tab(index),
            Action::OnlyCrate(name) => {
                self.only_crate = name;
                self.set_dialog(None);
            }
            Action::OpenUrl(url) => self.open_url(url),
            Action::CopyText(text) => self.copy(text),
            Action::AddDocs(path) => {
                self.shelf.add(path);
                self.set_dialog(None);
            }
            Action::RemoveDocs(path) => self.shelf.remove(path),
            Action::SwitchDocs(path, on) => {
                self.shelf.saved.edit(move |saved| saved.set_enabled(&path, on))
            }
            Action::UseOnly(paths) => self.shelf.apply_set(&paths),
            Action::NameSet => self.set_dialog(Some(Dialog::SetName(String::new()))),
            Action::SaveSet(name) => {
                let members = self.shelf.enabled_paths();
                self.shelf.saved.edit(move |saved| saved.save_set(&name, members.clone()));
                self.set_dialog(None);
            }
            Action::RemoveSet(name) => self.shelf.saved.edit(move |saved| saved.remove_set(&name)),
            Action::Build(_) if self.build.as_ref().is_some_and(Build::is_running) => {
                self.messages.confirm("A build is running already");
            }
            Action::Build(project) => self.build = Some(Build::start(&self.ctx, project)),
            Action::CancelBuild => self.build.iter_mut().for_each(Build::cancel),
            Action::CloseBuild => self.build = None,
            Action::ChangeSettings(new) => {
                self.settings.edit(move |settings| settings.clone_from(&new))
            }
            Action::ClearHistory => {
                self.visits.edit(|visits| visits.clear_opened());
                self.messages.confirm("History cleared");
            }
            Action::Dismiss(problem) => self.messages.dismiss(&problem),
            Action::CloseDialog => self.set_dialog(None),
        }
    }

    fn run(&mut self, command: Command, frame: &eframe::Frame) {
        use Command::*;
        match command {
            Open | OpenOnline | OpenSource | CopyPath | CopyUse | CopyLink | Bookmark => {
                self.run_on_selection(command);
            }
            Next => self.results.step_selection(1),
            Previous => self.results.step_selection(-1),
            PageDown => self.results.step_selection(self.layout.page_rows()),
            PageUp => self.results.step_selection(-self.layout.page_rows()),
            First => self.results.select(0),
            Last => self.results.select(usize::MAX),
            NextTab => self.results.step_tab(1),
            PreviousTab => self.results.step_tab(-1),
            Escape => self.escape(),
            SelectQuery => self.search_box.select_all(),
            FilterCrate => self.toggle_dialog(Dialog::Crates(Default::default())),
            HideDeprecated => self.flip(|settings| &mut settings.hide_deprecated),
            HideUnstable => self.flip(|settings| &mut settings.hide_unstable),
            TogglePreview => self.toggle_preview(),
            PreviewDown => self.preview.scroll_pages(PREVIEW_STEP),
            PreviewUp => self.preview.scroll_pages(-PREVIEW_STEP),
            Back => self.preview.back(),
            Forward => self.preview.forward(),
            ToggleLibrary => self.toggle_library(),
            AddFolders => self.pick(Pick::Folders, frame),
            AddFiles => self.pick(Pick::Files, frame),
            TypePath => self.set_dialog(Some(Dialog::path())),
            NextSet => self.next_set(),
            Reload => {
                self.shelf.reload_all();
                self.shelf.discover(self.desktop.find_docs(None));
                self.messages.confirm("Reloading all docs");
            }
            MoveFocus => self.move_focus(),
            Help => self.toggle_dialog(Dialog::Help(Default::default())),
            Settings => self.toggle_dialog(Dialog::Settings(self.settings.hotkey.clone())),
            ZoomIn => self.zoom(step_zoom(self.settings.zoom_percent, 1)),
            ZoomOut => self.zoom(step_zoom(self.settings.zoom_percent, -1)),
            ZoomReset => self.zoom(100),
            Quit => self.ctx.send_viewport_cmd(egui::ViewportCommand::Close),
        }
    }

    /// Undoes the nearest thing: a menu, a dialog, the query, the messages, an ended build's
    /// output, the window itself.
    fn escape(&mut self) {
        if egui::Popup::is_any_open(&self.ctx) {
            egui::Popup::close_all(&self.ctx);
        } else if self.dialog.is_some() {
            self.set_dialog(None);
        } else if self.is_focus_elsewhere {
            self.search_box.focus();
        } else if !self.search_box.text().is_empty() {
            self.search_box.set_text(String::new());
        } else if !self.messages.problems().is_empty() {
            self.messages.dismiss_all();
        } else if self.build.as_ref().is_some_and(|build| !build.is_running()) {
            self.build = None;
        } else {
            self.presence.hide_if_summonable(&self.ctx);
        }
    }

    fn toggle_dialog(&mut self, dialog: Dialog) {
        let is_open = self.dialog.as_ref().map(std::mem::discriminant)
            == Some(std::mem::discriminant(&dialog));
        self.set_dialog((!is_open).then_some(dialog));
    }

    fn flip(&mut self, field: fn(&mut Settings) -> &mut bool) {
        let flipped = !*field(&mut self.settings.clone());
        self.settings.edit(move |settings| *field(settings) = flipped);
    }

    fn zoom(&mut self, percent: u16) {
        self.settings.edit(move |settings| settings.zoom_percent = percent);
        self.messages.confirm(format!("Zoom {percent}%"));
    }

    fn pick(&mut self, what: Pick, frame: &eframe::Frame) {
        if self.picking.is_none() {
            let job = self.desktop.pick(what, frame);
            self.picking = Some(Task::spawn(&self.ctx, "showing the file dialog", job));
        }
    }

    /// Goes through the sets, then all docs, and round again.
    fn next_set(&mut self) {
        if self.shelf.saved.sets().next().is_none() {
            return self.messages.confirm("There are no sets yet: save one in the library");
        }
        let all = self.shelf.paths();
        let sets = self.shelf.saved.sets();
        let mut stops: Vec<_> =
            sets.map(|(name, docs)| (format!("the set “{name}”"), docs)).collect();
        stops.push(("all docs".to_owned(), &all));
        let active = stops.iter().rposition(|(_, docs)| self.shelf.matches_set(docs));
        let first_other = || stops.iter().position(|(_, docs)| !self.shelf.matches_set(docs));
        let next = active.map(|index| index + 1).filter(|&next| next < stops.len());
        let (name, docs) = &stops[next.or_else(first_other).unwrap_or(0)];
        self.messages.confirm(format!("Searching {name}"));
        let docs = docs.to_vec();
        self.shelf.apply_set(&docs);
    }
}
