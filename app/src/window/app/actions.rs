//! The one place where what the user asked for is done.

use ferrodex_core::Hit;

use super::App;
use crate::platform::task::Task;
use crate::store::Settings;
use crate::window::appearance::step_zoom;
use crate::window::command::{Action, Command, TabAction};
use crate::window::desktop::Pick;
use crate::window::keyboard::Focus;
use crate::window::tabs::Tabs;
use crate::window::views::Dialog;

impl App {
    pub(super) fn apply(&mut self, action: Action, frame: &eframe::Frame) {
        match action {
            Action::Run(command) => self.run(command, None, frame),
            Action::RunOn(command, hit) => self.run(command, Some(hit), frame),
            Action::RemoveBookmark(id) => self.remove_bookmark(&id),
            Action::SetQuery(query) => self.set_query(query),
            Action::SelectRow(row) => self.select_row(row),
            Action::ReadRow(row) => {
                self.select_row(row);
                self.reveal_docs();
            }
            Action::PickTab(index) => self.results.pick_tab(index),
            Action::OnlyCrate(name) => {
                self.session.filters.only_crate = name;
                self.set_dialog(None);
            }
            Action::OpenUrl(url) => self.open_url(url),
            Action::CopyText(text) => self.copy(text),
            Action::CopyCode(code) => self.ctx.copy_text(code),
            Action::Navigate(navigation) => self.navigate(navigation, false),
            Action::NavigateInNewTab(navigation) => self.navigate(navigation, true),
            Action::Tab(action) => self.apply_to_tab(action),
            Action::Page(action) => {
                self.apply_to_tab(TabAction::Page(self.tabs.active().id, action))
            }
            Action::OpenInEditor(file, line) => {
                let job = self.desktop.edit(self.settings.editor.clone(), file, line);
                self.openings.push(Task::spawn(&self.waker, "opening the editor", job));
            }
            Action::Tree(action) => self.apply_to_tree(action, frame),
            Action::Confirm(message) => self.session.messages.confirm(message),
            Action::AddDocs(path) => {
                self.session.docs.add(path);
                self.set_dialog(None);
            }
            Action::RemoveDocs(path) => {
                self.session.docs.remove(path.clone());
                self.fetches.delete(path);
            }
            Action::Fetch(action) => self.apply_to_fetches(action),
            Action::SwitchDocs(path, on) => self.session.docs.switch(path, on),
            Action::UseOnly(paths) => self.session.docs.use_only(&paths),
            Action::NameSet => self.set_dialog(Some(Dialog::SetName(String::new()))),
            Action::SaveSet(name) => {
                self.session.docs.save_set(name);
                self.set_dialog(None);
            }
            Action::RemoveSet(name) => self.session.docs.remove_set(name),
            Action::Build(project) => self.start_build(project),
            Action::SwitchBuild(project, switch, is_on) => {
                self.session.projects.switch(&project, switch, is_on)
            }
            Action::CancelBuild => {
                if let Some(build) = &mut self.build {
                    build.cancel();
                }
            }
            Action::CloseBuild => self.build = None,
            Action::ChangeSettings(new) => {
                self.settings.edit(move |settings| settings.clone_from(&new))
            }
            Action::ClearHistory => {
                self.session.clear_opened();
                self.session.messages.confirm("History cleared");
            }
            Action::Dismiss(problem) => self.session.messages.dismiss(&problem),
            Action::CloseDialog => self.set_dialog(None),
        }
    }

    /// A command for an item acts on `item` or, without one, on what the user is looking at.
    fn run(&mut self, command: Command, item: Option<Hit>, frame: &eframe::Frame) {
        use Command::*;
        match command {
            Open if item.is_none() => self.open_selection(),
            Open => self.with_item(item, Self::open_page),
            OpenOnline => self.with_item(item, Self::open_online_page),
            OpenSource => self.with_item(item, Self::open_source),
            OpenInNewTab => self.with_item(item, Self::open_in_new_tab),
            CopyPath => self.with_item(item, Self::copy_path),
            CopyUse => self.with_item(item, Self::copy_use_line),
            CopyLink => self.with_item(item, Self::copy_link),
            Bookmark => self.toggle_bookmark(item),
            Next => self.step_selection(1),
            Previous => self.step_selection(-1),
            PageDown => self.results.step_selection(self.panes.page_rows()),
            PageUp => self.results.step_selection(-self.panes.page_rows()),
            First => self.results.select(0),
            Last => self.results.select(usize::MAX),
            NextTab => self.results.step_tab(1),
            PreviousTab => self.results.step_tab(-1),
            Escape => self.escape(),
            SelectQuery => self.select_query(),
            FilterCrate => self.toggle_dialog(Dialog::Crates(Default::default())),
            HideDeprecated => self.flip(|settings| &mut settings.hide_deprecated),
            HideUnstable => self.flip(|settings| &mut settings.hide_unstable),
            TogglePreview => self.toggle_preview(),
            Back => self.retrace(Tabs::back),
            Forward => self.retrace(Tabs::forward),
            Read => self.toggle_focus_in_docs(),
            DocsAlone => self.toggle_docs_alone(),
            ToggleLibrary => self.toggle_library(),
            Reveal => self.reveal_in_tree(),
            AddFolders => self.pick(Pick::Folders, frame),
            AddFiles => self.pick(Pick::Files, frame),
            TypePath => self.set_dialog(Some(Dialog::path())),
            GetDocs => self.ask_for_crate(),
            BuildDocs => self.build_current_project(),
            NextSet => self.next_set(),
            Reload => {
                self.session.docs.reload_all();
                self.session.docs.discover(self.desktop.find_docs(None));
                self.session.messages.confirm("Reloading all docs");
            }
            MoveFocus => self.move_focus(),
            Palette => self.toggle_dialog(Dialog::Palette(Default::default())),
            Help => self.toggle_dialog(Dialog::Help(Default::default())),
            Settings => self.toggle_dialog(Dialog::Settings(self.settings.hotkey.clone())),
            ZoomIn => self.zoom(step_zoom(self.settings.zoom_percent, 1)),
            ZoomOut => self.zoom(step_zoom(self.settings.zoom_percent, -1)),
            ZoomReset => self.zoom(100),
            Quit => self.ctx.send_viewport_cmd(egui::ViewportCommand::Close),
            _ if Command::TABS.contains(&command) || Command::NUMBERED.contains(&command) => {
                self.run_on_tabs(command)
            }
            _ => {
                if let Some(left_to_do) = self.run_in_page(command) {
                    self.apply(left_to_do, frame);
                }
            }
        }
    }

    fn select_row(&mut self, row: usize) {
        self.results.select(row);
        self.focus_search();
        self.follow_selection();
    }

    /// Closes, leaves or clears the first of these that is there: a menu, a dialog, what the page has
    /// open, the docs or a control, the query, the messages, an ended build's output, the window.
    fn escape(&mut self) {
        let page = self.tabs.active_mut().page_mut().filter(|_| self.panes.shows_docs);
        if egui::Popup::is_any_open(&self.ctx) {
            egui::Popup::close_all(&self.ctx);
        } else if self.dialog.is_some() {
            self.set_dialog(None);
        } else if page.is_some_and(|page| page.escape(&self.ctx)) {
            self.keyboard.pause();
        } else if self.rests_in_docs || self.focus == Focus::Control || !self.panes.shows_list {
            self.focus_search();
        } else if !self.search_box.text().is_empty() {
            // The page outlasts its query.
            self.tabs.active_mut().keep();
            self.search_box.set_text(String::new());
        } else if !self.session.messages.problems().is_empty() {
            self.session.messages.dismiss_all();
        } else if self.build.as_ref().is_some_and(|build| !build.is_running()) {
            self.build = None;
        } else if !self.fetches.close() {
            self.presence.hide_if_summonable(&self.ctx, &*self.desktop);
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
        self.session.messages.confirm(format!("Zoom {percent}%"));
    }

    fn pick(&mut self, what: Pick, frame: &eframe::Frame) {
        if self.picking.is_none() {
            let job = self.desktop.pick(what, frame);
            self.picking = Some(Task::spawn(&self.waker, "showing the file dialog", job));
        }
    }

    /// Goes through the sets, then all docs, and round again.
    fn next_set(&mut self) {
        if self.session.docs.sets().next().is_none() {
            self.session.messages.confirm("There are no sets yet: save one in the library");
            return;
        }
        let all = self.session.docs.paths();
        let sets = self.session.docs.sets();
        let mut stops: Vec<_> =
            sets.map(|(name, docs)| (format!("the set “{name}”"), docs)).collect();
        stops.push(("all docs".to_owned(), &all));
        let active = stops.iter().rposition(|(_, docs)| self.session.docs.uses_only(docs));
        let first_other = || stops.iter().position(|(_, docs)| !self.session.docs.uses_only(docs));
        let next = active.map(|index| index + 1).filter(|&next| next < stops.len());
        let (name, docs) = &stops[next.or_else(first_other).unwrap_or(0)];
        self.session.messages.confirm(format!("Searching {name}"));
        let docs = docs.to_vec();
        self.session.docs.use_only(&docs);
    }
}
