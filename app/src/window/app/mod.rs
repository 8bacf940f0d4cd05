//! The window's state, and the step that takes in what its threads have finished. `input` reads
//! the keys, `layout` draws the state, and `actions` and `item` change it.

mod actions;
mod input;
mod item;
mod layout;

use std::path::PathBuf;
use std::sync::mpsc::Receiver;

use ferrodex_core::Hit;

use super::appearance;
use super::cargo_doc::Build;
use super::desktop::{Desktop, Summons};
use super::keyboard::Keyboard;
use super::messages::Messages;
use super::presence::Presence;
use super::preview::PreviewPane;
use super::results::{Inputs, Results};
use super::shelf::Shelf;
use super::stored::Stored;
use super::task::{Task, take_ended};
use super::theme;
use super::views::{Dialog, SearchBox};
use super::watcher::{Report, Watcher};
use super::window_size::SizeKeeper;
use crate::home::Home;
use crate::instance::Request;
use crate::store::{ItemRef, Loaded, SavedLibrary, Settings, Visits};

/// What the window starts from.
pub struct Startup {
    home: Home,
    request: Request,
    summons: Receiver<Summons>,
    pub settings: Loaded<Settings>,
    library: Loaded<SavedLibrary>,
    visits: Loaded<Visits>,
}

impl Startup {
    pub fn read(home: &Home, request: Request, summons: Receiver<Summons>) -> Self {
        let store = home.store();
        let (settings, library, visits) = (store.read(), store.read(), store.read());
        Self { home: home.clone(), request, summons, settings, library, visits }
    }
}

pub struct App {
    ctx: egui::Context,
    desktop: Box<dyn Desktop>,
    summons: Receiver<Summons>,
    presence: Presence,
    keyboard: Keyboard,
    /// Whether a control other than the search box has the keyboard.
    is_focus_elsewhere: bool,
    library_wants_focus: bool,
    messages: Messages,

    store_folder: PathBuf,
    settings: Stored<Settings>,
    visits: Stored<Visits>,
    size_keeper: SizeKeeper,
    shelf: Shelf,
    watcher: Watcher,
    build: Option<Build>,

    search_box: SearchBox,
    only_crate: Option<String>,
    results: Results,
    preview: PreviewPane,
    previewed_query: String,
    previewed_row: Option<ItemRef>,
    /// The item whose source was asked for before the preview had read its docs.
    source_when_read: Option<Hit>,
    /// The query on which Enter was pressed while it had no good hit and docs were still loading.
    open_when_loaded: Option<String>,

    dialog: Option<Dialog>,
    layout: layout::Layout,
    picking: Option<Task<Option<Vec<PathBuf>>>>,
    openings: Vec<Task<anyhow::Result<()>>>,
    traces_frames: bool,
}

impl App {
    pub fn new(ctx: &egui::Context, startup: Startup, desktop: Box<dyn Desktop>) -> Self {
        let Startup { home, request, summons, settings, library, visits } = startup;
        theme::install(ctx);
        appearance::apply(ctx, &settings.value);
        ctx.options_mut(|options| {
            options.zoom_with_keyboard = false;
            options.quit_shortcuts.clear();
            options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Never;
        });
        let store = home.store();
        let mut app = Self {
            ctx: ctx.clone(),
            desktop,
            summons,
            presence: Presence::default(),
            keyboard: Keyboard::default(),
            is_focus_elsewhere: false,
            library_wants_focus: false,
            messages: Messages::default(),
            store_folder: store.folder().to_owned(),
            settings: Stored::new(ctx, store.clone(), settings),
            visits: Stored::new(ctx, store.clone(), visits),
            size_keeper: SizeKeeper::default(),
            shelf: Shelf::new(ctx, home.loader(), Stored::new(ctx, store, library)),
            watcher: Watcher::new(ctx),
            build: None,
            search_box: SearchBox::default(),
            only_crate: None,
            results: Results::new(ctx),
            preview: PreviewPane::default(),
            previewed_query: String::new(),
            previewed_row: None,
            source_when_read: None,
            open_when_loaded: None,
            dialog: None,
            layout: layout::Layout::default(),
            picking: None,
            openings: Vec::new(),
            traces_frames: std::env::var_os("FERRODEX_TRACE_FRAMES").is_some(),
        };
        app.take_request(request);
        app
    }

    pub fn report(&mut self, problem: String) {
        self.messages.report(problem);
    }

    fn take_request(&mut self, request: Request) {
        self.shelf.discover(self.desktop.find_docs(request.folder.map(PathBuf::from)));
        request.paths.into_iter().for_each(|path| self.shelf.add(path.into()));
        if let Some(query) = request.query {
            self.search_box.set_text(query);
            self.set_dialog(None);
        }
        self.search_box.select_all();
    }

    fn answer_summons(&mut self) {
        // A mounted disk or a network folder sends no word of its changes.
        if self.presence.track_focus(&self.ctx) {
            self.shelf.check(None);
        }
        while let Ok(summons) = self.summons.try_recv() {
            match summons {
                Summons::Launch(request) => self.take_request(request),
                Summons::Hotkey if self.presence.is_in_front() => {
                    self.presence.hide_if_summonable(&self.ctx);
                    continue;
                }
                Summons::Hotkey => self.search_box.select_all(),
            }
            self.presence.show(&self.ctx, self.desktop.session());
        }
        self.presence.poll(&self.ctx);
    }

    fn poll_files(&mut self) {
        for report in self.watcher.poll() {
            match report {
                Report::Settled(key) => {
                    if key == self.store_folder {
                        self.reread_store();
                    }
                    self.shelf.check(Some(&key));
                }
                Report::Failed(problem) => self.messages.report(problem),
            }
        }
        if self.build.as_mut().is_some_and(|build| build.poll(&self.ctx)) {
            self.shelf.check(None);
        }
        self.settings.poll(&mut self.messages);
        self.visits.poll(&mut self.messages);
        let revision = self.shelf.revision();
        self.shelf.poll(&mut self.messages);
        if self.shelf.revision() != revision {
            self.desktop.library_changed(self.shelf.library());
        }
        let mut targets = self.shelf.watch_targets();
        targets.entry(self.store_folder.clone()).or_default().push(self.store_folder.clone());
        self.watcher.watch(targets);
    }

    fn reread_store(&mut self) {
        self.settings.reread();
        self.visits.reread();
        self.shelf.saved.reread();
    }

    fn poll_desktop(&mut self) {
        for opened in take_ended(&mut self.openings) {
            if let Err(problem) = opened.and_then(|done| done.map_err(|error| format!("{error:#}")))
            {
                self.messages.report(problem);
            }
        }
        let Some(picked) = self.picking.as_mut().and_then(Task::take) else { return };
        self.picking = None;
        match picked {
            Ok(Some(paths)) => paths.into_iter().for_each(|path| self.shelf.add(path)),
            Ok(None) => self.set_dialog(Some(Dialog::path_in_place_of_picker())),
            Err(panic) => self.messages.report(panic),
        }
    }

    /// Asks for the rows of whatever is now typed, filtered and loaded.
    fn ask(&mut self) {
        let library = self.shelf.library();
        let inputs = Inputs {
            query: self.search_box.text().to_owned(),
            only_crate: self.only_crate.clone(),
            hide_deprecated: self.settings.hide_deprecated,
            hide_unstable: self.settings.hide_unstable,
            library_revision: self.shelf.revision(),
        };
        self.results.set_visits(&self.visits, self.settings.use_history, library);
        self.results.set_inputs(inputs, library);
    }

    fn set_dialog(&mut self, dialog: Option<Dialog>) {
        if self.dialog.is_some() || dialog.is_some() {
            self.keyboard.pause();
            self.search_box.focus();
            self.ctx.memory_mut(egui::Memory::stop_text_input);
        }
        self.dialog = dialog;
    }

    /// Whether loads, searches or other jobs are still to report.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        let has_jobs =
            self.picking.is_some() || !self.openings.is_empty() || !self.keyboard.is_idle();
        has_jobs || self.shelf.is_loading() || !self.results.is_current()
    }
}

impl eframe::App for App {
    /// This also runs while the window is hidden or minimised, when `ui` may not.
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        self.answer_summons();
        self.poll_desktop();
        self.poll_files();
        self.results.poll(&mut self.messages);
        self.ask();
        self.follow_selection();
        if let Err(panic) = self.preview.poll(ctx) {
            self.messages.report(panic);
        }
        self.open_if_waiting();
        appearance::apply(ctx, &self.settings);
        self.presence.set_hotkey(ctx, &self.settings.hotkey, &mut *self.desktop);
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        if let Some(seconds) = frame.info().cpu_usage.filter(|_| self.traces_frames) {
            eprintln!("frame {:.2} ms", seconds * 1e3);
        }
        let mut actions = self.read_input();
        self.draw(ui, &mut actions);
        if !actions.is_empty() {
            self.ctx.request_repaint();
        }
        for action in actions {
            self.apply(action, frame);
        }
        self.ask();
        self.size_keeper.poll(&self.ctx, &mut self.settings);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.size_keeper.save(&mut self.settings);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}
