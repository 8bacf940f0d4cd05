//! The window as its user meets it, driven through `egui_kittest` on real docs. This file is the
//! rig: a scratch home, a stand-in desktop, and the waiting for worker threads.

mod books;
mod commands;
mod docsets;
mod fetch;
mod focus;
mod layout;
mod library;
mod navigation;
mod presence;
mod project;
mod search;
mod tabs;
mod tree;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use egui::accesskit::Toggled;
use egui::{Key, Modifiers, OutputCommand, Role, ViewportCommand};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use ferrodex_core::Library;
use global_hotkey::hotkey::HotKey;

use super::app::{App, Startup};
use super::command;
use super::desktop::{Desktop, DisplayServer, Job, Pick, Summoner, Summons};
use super::presence::HotkeyState;
use crate::platform::home::Home;
use crate::platform::instance::Request;
use crate::session::library::{DocsLocation, FoundDocs};
use crate::store::Store;

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// What the stand-in desktop offers, and what it was asked for.
#[derive(Default)]
struct Outside {
    display_server: Option<DisplayServer>,
    found: Vec<DocsLocation>,
    toolchains: Vec<PathBuf>,
    picked: Option<Vec<PathBuf>>,
    is_hotkey_taken: bool,
    is_silent_about_focus: bool,
    does_browser_panic: bool,
    hotkey: Option<HotKey>,
    tokens: Vec<String>,
    opened: Vec<String>,
    /// The editor's command, the file and the line.
    edited: Vec<(String, PathBuf, usize)>,
}

struct FakeDesktop(Arc<Mutex<Outside>>);

impl Desktop for FakeDesktop {
    fn display_server(&self) -> DisplayServer {
        self.0.lock().unwrap().display_server.unwrap_or(DisplayServer::Full)
    }

    fn find_docs(&self, _: Option<PathBuf>) -> Job<FoundDocs> {
        let outside = self.0.lock().unwrap();
        let found =
            FoundDocs { locations: outside.found.clone(), toolchains: outside.toolchains.clone() };
        Box::new(|| found)
    }

    fn pick(&self, _: Pick, _: &eframe::Frame) -> Job<Option<Vec<PathBuf>>> {
        let picked = self.0.lock().unwrap().picked.clone();
        Box::new(|| picked)
    }

    fn open(&self, url: String, _: Library) -> Job<anyhow::Result<()>> {
        let mut outside = self.0.lock().unwrap();
        outside.opened.push(url);
        let panics = outside.does_browser_panic;
        Box::new(move || if panics { panic!("out of tabs") } else { Ok(()) })
    }

    fn edit(&self, command: String, file: PathBuf, line: usize) -> Job<anyhow::Result<()>> {
        self.0.lock().unwrap().edited.push((command, file, line));
        Box::new(|| Ok(()))
    }

    fn library_changed(&self, _: &Library) {}

    fn set_hotkey(&mut self, hotkey: Option<HotKey>) -> HotkeyState {
        let has_portal = self.display_server() != DisplayServer::Full;
        let mut outside = self.0.lock().unwrap();
        outside.hotkey = hotkey.filter(|_| !outside.is_hotkey_taken);
        match hotkey {
            None => HotkeyState::Off,
            Some(_) if has_portal => HotkeyState::Asking,
            Some(_) if outside.is_hotkey_taken => HotkeyState::Refused("It is taken.".to_owned()),
            Some(_) => HotkeyState::Active,
        }
    }

    fn activate(&self, token: &str) -> bool {
        self.0.lock().unwrap().tokens.push(token.to_owned());
        true
    }
}

/// A scratch folder with a home in it, which outlives the windows opened on it.
struct World {
    root: PathBuf,
    outside: Arc<Mutex<Outside>>,
    _scratch: tempfile::TempDir,
}

impl World {
    fn new() -> Self {
        let scratch = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(scratch.path()).unwrap();
        Self { root, outside: Arc::default(), _scratch: scratch }
    }

    fn home(&self) -> Home {
        Home::at(&self.root.join("home"))
    }

    fn store(&self) -> Store {
        Store::of(&self.home())
    }

    fn outside(&self) -> MutexGuard<'_, Outside> {
        self.outside.lock().unwrap()
    }

    fn zoo(&self) -> PathBuf {
        let docs = self.root.join("zoo");
        crate::testing::document(&docs, "zoo");
        docs
    }

    /// Documents `source` as the crate `name` into `folder`.
    fn docs(&self, folder: &str, name: &str, version: &str, source: &str) -> PathBuf {
        let (file, docs) = (self.root.join(format!("{name}.rs")), self.root.join(folder));
        std::fs::write(&file, source).unwrap();
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.args(["--edition", "2021", "--crate-version", version, "-o"]).args([&docs, &file]);
        assert!(rustdoc.status().unwrap().success());
        docs
    }

    /// A crate with one function.
    fn tiny(&self, name: &str, function: &str) -> PathBuf {
        self.docs(name, name, "1.0.0", &format!("pub fn {function}() {{}}"))
    }

    /// A few items that link to each other, each with a sentence that only its page shows.
    fn town(&self) -> PathBuf {
        let filler = "///\n/// More of the same.\n".repeat(80);
        let source = format!(
            "/// A hall.\n///\n/// Hall page. See [Tower], [its bells](Tower#bells), [`u8`] and
            /// [the map](https://example.com/map).
            pub struct Hall;
            /// A tower.\n///\n/// Tower page, with [a stair](#stair).\n{filler}
            /// # Bells\n/// They ring.\n{filler}/// # Stair\n/// It winds.\n{filler}
            pub struct Tower;
            /// Walks.\n///\n/// Walk page.\npub fn walk(miles: u32) -> Hall {{ Hall }}
            /// Walks on.\n///\n/// Far page.\npub fn walk_far() -> Hall {{ Hall }}
            /// Walks back.\n///\n/// Home page.\npub fn walk_home() {{}}"
        );
        self.docs("town", "town", "1.0.0", &source)
    }

    fn open(&self, paths: &[&Path]) -> Window {
        let mut window = self.launch(paths, None);
        window.settle();
        window
    }

    /// Returns after the first frames, while the docs may still be loading.
    fn launch(&self, paths: &[&Path], query: Option<&str>) -> Window {
        let (summoner, summons) = Summoner::new();
        let startup = Startup::read(&self.home(), request(paths, query), summons, summoner.waker());
        let desktop = Box::new(FakeDesktop(self.outside.clone()));
        let mut harness = Harness::builder().with_size([1200.0, 740.0]).build_eframe(|creation| {
            summoner.wake_with(&creation.egui_ctx);
            App::new(&creation.egui_ctx, startup, desktop)
        });
        // However slow the machine, no page is dwelt on unless a test says so.
        harness.state_mut().set_dwell(Duration::MAX);
        Window { harness, summoner, copied: None, is_visible: true, outside: self.outside.clone() }
    }
}

fn request(paths: &[&Path], query: Option<&str>) -> Request {
    Request {
        paths: paths.iter().map(Into::into).collect(),
        query: query.map(Into::into),
        ..Request::default()
    }
}

struct Window {
    harness: Harness<'static, App>,
    summoner: Summoner,
    outside: Arc<Mutex<Outside>>,
    copied: Option<String>,
    is_visible: bool,
}

impl Window {
    fn step(&mut self) {
        self.harness.step();
        let was_visible = self.is_visible;
        let output = self.harness.output();
        for command in &output.platform_output.commands {
            if let OutputCommand::CopyText(text) = command {
                self.copied = Some(text.clone());
            }
        }
        for command in output.viewport_output.values().flat_map(|viewport| &viewport.commands) {
            if let ViewportCommand::Visible(is_visible) = command {
                self.is_visible = *is_visible;
            }
        }
        if self.is_visible && !was_visible && !self.outside.lock().unwrap().is_silent_about_focus {
            self.harness.input_mut().events.push(egui::Event::WindowFocused(true));
        }
    }

    #[track_caller]
    fn until(&mut self, is_done: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !is_done(self) {
            assert!(Instant::now() < deadline, "the window shows {:#?}", self.texts(None));
            std::thread::sleep(Duration::from_millis(2));
            self.step();
        }
    }

    /// Runs until the input has been taken and the workers have answered.
    #[track_caller]
    fn settle(&mut self) {
        for _ in 0..4 {
            self.step();
            self.until(|window| !window.harness.state().is_busy());
        }
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) {
        self.until(|window| window.shows(text));
    }

    /// Sends events that arrive within one frame.
    fn send(&mut self, events: impl IntoIterator<Item = egui::Event>) {
        for event in events {
            let mut release = event.clone();
            self.harness.input_mut().events.push(event);
            if let egui::Event::Key { pressed, .. } = &mut release {
                *pressed = false;
                self.harness.input_mut().events.push(release);
            }
        }
        self.settle();
    }

    fn type_text(&mut self, text: &str) {
        self.send([typed(text)]);
    }

    /// Replaces the query.
    fn search(&mut self, query: &str) {
        self.send([key(Modifiers::COMMAND, Key::A), typed(query)]);
    }

    fn run(&mut self, command: command::Command) {
        self.send([shortcut(command)]);
    }

    #[track_caller]
    fn control<'a>(&'a self, name: &'a str) -> Node<'a> {
        let is_it = move |node: &Node| {
            let node = node.accesskit_node();
            egui::accessibility::is_input(node.role())
                && node.label().is_some_and(|label| label.starts_with(name))
        };
        let found = self.harness.root().children_recursive().filter(is_it).last();
        found.unwrap_or_else(|| panic!("no control {name:?} in {:#?}", self.texts(None)))
    }

    #[track_caller]
    fn click(&mut self, name: &str) {
        self.control(name).click();
        self.settle();
    }

    #[track_caller]
    fn click_link(&mut self, text: &str) {
        self.harness.get_all_by_role_and_label(Role::Link, text).next().unwrap().click();
        self.settle();
    }

    #[track_caller]
    fn choose_from_menu_of(&mut self, name: &str, line: &str) {
        self.control(name).click_secondary();
        self.settle();
        self.click(line);
    }

    /// The names and texts of everything in the window, or of what has this role.
    fn texts(&self, role: Option<Role>) -> Vec<String> {
        let nodes = self.harness.root().children_recursive().map(|node| node.accesskit_node());
        let nodes = nodes.filter(|node| {
            node.role() != Role::TextRun && role.is_none_or(|role| node.role() == role)
        });
        nodes.filter_map(|node| node.label().or(node.value())).collect()
    }

    fn shows(&self, text: &str) -> bool {
        self.texts(None).iter().any(|shown| shown.contains(text))
    }

    fn rows(&self) -> Vec<String> {
        self.texts(Some(Role::ListBoxOption))
    }

    fn selected(&self, role: Role) -> String {
        let mut nodes = self.harness.query_all_by_role(role).map(|node| node.accesskit_node());
        nodes
            .find(|node| node.toggled() == Some(Toggled::True))
            .and_then(|node| node.label())
            .unwrap_or_default()
    }

    /// The path of the active tab's item.
    fn page(&self) -> String {
        let tab = self.harness.state().tabs().active();
        tab.name().map(|name| name.full_path()).unwrap_or_default()
    }

    /// Where a control is, or any text.
    fn place_of(&self, text: &str) -> egui::Rect {
        self.harness.query_all_by_label_contains(text).next().unwrap().rect()
    }

    fn resize(&mut self, width: f32, height: f32) {
        self.harness.set_size(egui::vec2(width, height));
        self.settle();
    }

    /// Clicks with the pointer, so many times that they count as one gesture.
    fn press_at(&mut self, pos: egui::Pos2, button: egui::PointerButton, times: usize) {
        self.send([egui::Event::PointerMoved(pos)]);
        let start = self.harness.ctx.input(|input| input.time) + 1.0;
        for (step, pressed) in (0_u8..).zip([true, false].repeat(times)) {
            let input = self.harness.input_mut();
            input.time = Some(start + 0.01 * f64::from(step));
            let modifiers = Modifiers::NONE;
            input.events.push(egui::Event::PointerButton { pos, button, pressed, modifiers });
            self.step();
        }
        self.harness.input_mut().time = None;
        self.send([egui::Event::PointerGone]);
    }

    fn query(&self) -> String {
        self.harness.get_by_role_and_label(Role::TextInput, "Search").value().unwrap_or_default()
    }

    /// What the browser was given, each from its last `/` on.
    fn opened(&self) -> Vec<String> {
        let outside = self.outside.lock().unwrap();
        outside.opened.iter().map(|url| url.rsplit('/').next().unwrap().to_owned()).collect()
    }

    fn summon(&mut self, summons: Summons) {
        self.summoner.send(summons);
        self.settle();
    }
}

fn typed(text: &str) -> egui::Event {
    egui::Event::Text(text.to_owned())
}

fn key(modifiers: Modifiers, key: Key) -> egui::Event {
    egui::Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers }
}

fn shortcut(command: command::Command) -> egui::Event {
    let shortcut = command.shortcut().unwrap();
    key(shortcut.modifiers, shortcut.logical_key)
}
