//! The window's state, and the step that takes in what its threads have finished. `input` reads
//! the keys, `panes` and `layout` draw the state, and `actions`, `navigation` and `item` change it.

mod actions;
mod building;
mod fetching;
mod input;
mod item;
mod layout;
mod library_tree;
mod navigation;
mod panes;
mod startup;

use std::path::PathBuf;
use std::sync::mpsc::Receiver;

pub use self::startup::Startup;
use super::appearance;
use super::command::Action;
use super::desktop::{Desktop, Summons};
use super::keyboard::{Focus, Keyboard};
use super::presence::Presence;
use super::results::{Results, SearchSpot};
use super::tabs::Tabs;
use super::theme;
use super::tree::Tree;
use super::views::{Dialog, SearchBox};
use super::window_size::SizeKeeper;
use crate::platform::instance::Request;
use crate::platform::task::{Task, Waker, take_ended};
use crate::session::Session;
use crate::session::cargo_doc::Build;
use crate::session::fetch::Fetches;
use crate::session::looser::LooserQueries;
use crate::session::searcher::Searcher;
use crate::session::tab_keeper::TabKeeper;
use crate::store::{LiveFile, SavedTabs, Settings, Store};

pub struct App {
    ctx: egui::Context,
    waker: Waker,
    desktop: Box<dyn Desktop>,
    summons: Receiver<Summons>,
    presence: Presence,
    keyboard: Keyboard,
    focus: Focus,
    /// Where the keyboard goes when no widget has it: to the docs, or else to the search box.
    rests_in_docs: bool,
    library_wants_focus: bool,

    session: Session,
    settings: LiveFile<Settings>,
    size_keeper: SizeKeeper,
    build: Option<Build>,
    fetches: Fetches,
    tree: Tree,

    search_box: SearchBox,
    searcher: Searcher,
    results: Results,
    looser: LooserQueries,

    tabs: Tabs,
    tab_keeper: TabKeeper,
    /// The search and its selected row, as the tabs last saw them.
    followed: SearchSpot,
    /// What Back or Forward has led to, until its rows are there.
    returning_to: Option<SearchSpot>,
    /// What was asked of the active page before it had been read and shown.
    waiting_for_page: Option<Action>,
    /// The query on which Enter was pressed while it had no good hit and docs were still loading.
    open_when_loaded: Option<String>,

    dialog: Option<Dialog>,
    panes: panes::Panes,
    picking: Option<Task<Option<Vec<PathBuf>>>>,
    openings: Vec<Task<anyhow::Result<()>>>,
    traces_frames: bool,
}

impl App {
    pub fn new(ctx: &egui::Context, startup: Startup, desktop: Box<dyn Desktop>) -> Self {
        let Startup { home, request, summons, settings, session, waker } = startup;
        theme::install(ctx);
        appearance::apply(ctx, &settings.value);
        ctx.options_mut(|options| {
            options.zoom_with_keyboard = false;
            options.quit_shortcuts.clear();
            options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Never;
        });
        let saved_tabs = Store::of_state(&home).read::<SavedTabs>();
        let tabs = Tabs::restore(&saved_tabs.value, &waker);
        let mut app = Self {
            ctx: ctx.clone(),
            desktop,
            summons,
            presence: Presence::default(),
            keyboard: Keyboard::default(),
            focus: Focus::SearchBox,
            rests_in_docs: false,
            library_wants_focus: false,
            session,
            settings: LiveFile::new(Store::of(&home), settings, &waker),
            size_keeper: SizeKeeper::default(),
            build: None,
            fetches: Fetches::new(&home, &waker),
            tree: Tree::new(&waker),
            search_box: SearchBox::default(),
            searcher: Searcher::new(&waker),
            results: Results::default(),
            looser: LooserQueries::new(&waker),
            tab_keeper: TabKeeper::new(Store::of_state(&home), tabs.saved(), &waker),
            tabs,
            followed: SearchSpot::default(),
            returning_to: None,
            waiting_for_page: None,
            open_when_loaded: None,
            dialog: None,
            panes: panes::Panes::default(),
            picking: None,
            openings: Vec::new(),
            traces_frames: std::env::var_os("FERRODEX_TRACE_FRAMES").is_some(),
            waker,
        };
        app.session.messages.report_all(saved_tabs.problem);
        if let Some(token) = &request.activation_token {
            app.desktop.activate(token);
        }
        app.take_request(request);
        app
    }

    pub fn report(&mut self, problem: String) {
        self.session.messages.report(problem);
    }

    fn take_request(&mut self, request: Request) {
        self.session.docs.discover(self.desktop.find_docs(request.folder.map(PathBuf::from)));
        for path in request.paths {
            self.session.docs.add(path.into());
        }
        if let Some(query) = request.query {
            self.set_query(query);
        }
        self.select_query();
    }

    fn set_query(&mut self, query: String) {
        self.search_box.set_text(query);
        self.set_dialog(None);
        self.focus_search();
    }

    /// So that typing replaces it.
    fn select_query(&mut self) {
        self.search_box.select_all();
        egui::Popup::close_all(&self.ctx);
        self.set_dialog(None);
        self.focus_search();
    }

    fn answer_summons(&mut self) {
        // Network folders, and disks that are mounted later, send no change events.
        if self.presence.track_focus(&self.ctx) {
            self.session.docs.check_all();
        }
        while let Ok(summons) = self.summons.try_recv() {
            let would_hide = self.presence.is_in_front() && self.presence.can_hide(&*self.desktop);
            match summons {
                Summons::Launch(request) => {
                    self.presence.show(
                        &self.ctx,
                        &*self.desktop,
                        request.activation_token.as_deref(),
                    );
                    self.take_request(request);
                }
                Summons::Hotkey(_) if would_hide => {
                    self.presence.hide_if_summonable(&self.ctx, &*self.desktop);
                }
                Summons::Hotkey(token) => {
                    self.presence.show(&self.ctx, &*self.desktop, token.as_deref());
                    self.select_query();
                }
                Summons::HotkeyAnswer(state) => {
                    self.presence.note_hotkey(&self.ctx, state, &*self.desktop);
                }
            }
        }
        self.presence.poll(&self.ctx, &*self.desktop);
    }

    fn poll_session(&mut self) {
        self.fetches.poll(&mut self.session);
        let changes = self.session.poll();
        self.poll_build();
        if changes.library {
            self.desktop.library_changed(self.session.library());
        }
        if changes.stored_files {
            self.settings.reread();
        }
        self.session.messages.report_all(self.settings.poll());
    }

    fn poll_searcher(&mut self) {
        match self.searcher.poll() {
            Some(Ok(answer)) => self.results.show_answer(answer),
            Some(Err(panic)) => {
                self.results.show_remembered(self.session.history().remembered());
                self.session.messages.report(panic);
            }
            None => {}
        }
    }

    fn poll_tabs(&mut self) {
        self.tabs.follow_library(&self.session.docs);
        self.follow_selection();
        for url in self.tabs.poll(&mut self.session.messages) {
            self.open_url(url);
        }
        self.session.messages.report_all(self.tab_keeper.poll());
    }

    fn poll_desktop(&mut self) {
        for opened in take_ended(&mut self.openings) {
            match opened {
                Ok(Ok(())) => {}
                Ok(Err(error)) => self.session.messages.report(format!("{error:#}")),
                Err(panic) => self.session.messages.report(panic),
            }
        }
        let Some(picked) = self.picking.as_mut().and_then(Task::take) else { return };
        self.picking = None;
        match picked {
            Ok(Some(paths)) => {
                for path in paths {
                    self.session.docs.add(path);
                }
            }
            Ok(None) => self.set_dialog(Some(Dialog::path_in_place_of_picker())),
            Err(panic) => self.session.messages.report(panic),
        }
    }

    /// Asks for the rows of whatever is now typed, filtered and loaded.
    fn ask(&mut self) {
        self.session.filters.hide_deprecated = self.settings.hide_deprecated;
        self.session.filters.hide_unstable = self.settings.hide_unstable;
        self.session.set_use_history(self.settings.use_history);
        let query = self.search_box.text();
        let spot = self.returning_to.as_ref().unwrap_or(&self.followed);
        self.searcher.ask(query, &self.session, if spot.query == query { spot.row } else { 0 });
        if query.trim().is_empty() {
            self.results.show_remembered(self.session.history().remembered());
        }
    }

    fn set_dialog(&mut self, dialog: Option<Dialog>) {
        if self.dialog.is_some() || dialog.is_some() {
            self.keyboard.pause();
            self.ctx.memory_mut(egui::Memory::stop_text_input);
        }
        self.dialog = dialog;
    }

    /// Whether loads, searches or other jobs are still to report.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        let has_jobs = self.picking.is_some() || !self.openings.is_empty() || self.looser.is_busy();
        let has_input = !self.keyboard.is_idle() || self.waiting_for_page.is_some();
        let mut shown = self.tabs.sides().iter().map(|side| side.shown());
        let is_reading =
            shown.any(|tab| tab.is_reading() || tab.page().is_some_and(|it| it.is_busy()));
        let is_loading = self.session.docs.is_loading() || self.session.docs.is_indexing();
        let is_searching = is_loading || !self.searcher.is_current();
        has_jobs
            || self.fetches.is_busy()
            || self.session.projects.is_busy()
            || self.session.is_advising()
            || self.session.history().is_busy()
            || self.tree.is_busy()
            || has_input
            || is_reading
            || is_searching
    }

    #[cfg(test)]
    pub fn tabs(&self) -> &Tabs {
        &self.tabs
    }

    #[cfg(test)]
    pub fn focus(&self) -> Focus {
        self.focus
    }

    #[cfg(test)]
    pub fn set_dwell(&mut self, dwell: std::time::Duration) {
        self.tabs.dwell = dwell;
    }
}

impl eframe::App for App {
    /// This also runs while the window is hidden or minimised, when `ui` may not.
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        self.answer_summons();
        self.poll_desktop();
        self.poll_session();
        self.poll_searcher();
        self.ask();
        self.session.follow_answer(self.results.answer());
        self.looser.follow(self.results.answer(), &self.session);
        self.poll_tabs();
        self.open_if_waiting();
        self.poll_tree();
        appearance::apply(ctx, &self.settings);
        self.presence.set_hotkey(ctx, &self.settings.hotkey, &mut *self.desktop);
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        if let Some(seconds) = frame.info().cpu_usage.filter(|_| self.traces_frames) {
            let hits = self.results.answer().map_or(0, |_| self.results.len());
            eprintln!("frame {:.2} ms, {hits} hits", seconds * 1e3);
        }
        let mut actions = self.read_input();
        self.draw(ui, &mut actions);
        let has_acted = !actions.is_empty();
        for action in actions {
            self.apply(action, frame);
        }
        self.ask();
        if has_acted {
            // A page that was asked for is then read while this frame is painted.
            self.poll_tabs();
            self.ctx.request_repaint();
        }
        self.tab_keeper.keep(self.tabs.saved());
        if self.presence.is_hidden() {
            self.size_keeper.pause(&mut self.settings);
        } else {
            self.size_keeper.poll(&self.ctx, &mut self.settings);
        }
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.size_keeper.save(&mut self.settings);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}
