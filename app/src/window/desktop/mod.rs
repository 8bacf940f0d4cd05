//! What the window asks of the desktop around it: dialogs, the browser, the hotkey and the docs
//! that are installed. It is a trait so that tests can stand in for all of it.

#[cfg_attr(target_os = "linux", path = "hotkey_x11.rs")]
mod hotkey;
#[cfg(target_os = "linux")]
mod system_theme;

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use ferrodex_core::Library;
use global_hotkey::hotkey::HotKey;

use crate::platform::browser::Browser;
use crate::platform::home::env_path;
use crate::platform::instance::Request;
use crate::platform::{discover, editor};
use crate::session::library::{FoundDocs, locations_around};

const TAKEN: &str = "Another program has this key.";
/// A dialog that ends sooner than this was never shown: nobody cancels so fast.
const DIALOG_TIME: Duration = Duration::from_millis(200);

/// Work that blocks, to be run off the UI thread.
pub type Job<T> = Box<dyn FnOnce() -> T + Send>;

pub trait Desktop {
    fn display_server(&self) -> DisplayServer;
    /// Finds the toolchains' docs and those of the Cargo project around `folder`.
    fn find_docs(&self, folder: Option<PathBuf>) -> Job<FoundDocs>;
    /// The job gives `None` where there is no dialog service, and no paths when cancelled.
    fn pick(&self, what: Pick, parent: &eframe::Frame) -> Job<Option<Vec<PathBuf>>>;
    fn open(&self, url: String, library: Library) -> Job<anyhow::Result<()>>;
    /// Opens a file at a line, counted from 1, by the command in the settings if there is one.
    fn edit(&self, command: String, file: PathBuf, line: usize) -> Job<anyhow::Result<()>>;
    fn library_changed(&self, library: &Library);
    /// Takes this key, or none, in place of the one before.
    fn set_hotkey(&mut self, hotkey: Option<HotKey>) -> Result<(), String>;
}

/// A call for the window from outside it.
pub enum Summons {
    Hotkey,
    Launch(Request),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pick {
    Folders,
    Files,
}

/// How the window reaches the screen, as far as that limits it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DisplayServer {
    /// X11, Windows or macOS: everything works.
    Full,
    /// Drops and raising work, but there is no global hotkey.
    XWayland,
    /// No drops, no hotkey, and the window cannot raise itself.
    Wayland,
}

impl DisplayServer {
    /// XWayland is preferred where it runs, as winit gets no drops on Wayland itself.
    pub fn detect(prefer_wayland: bool) -> Self {
        let socket = env_path("WAYLAND_DISPLAY")
            .map(|name| env_path("XDG_RUNTIME_DIR").unwrap_or_default().join(name));
        let has_wayland = socket.is_some_and(|socket| socket.exists());
        match has_wayland || env_path("WAYLAND_SOCKET").is_some() {
            false => DisplayServer::Full,
            true if prefer_wayland || !has_x11() => DisplayServer::Wayland,
            true => DisplayServer::XWayland,
        }
    }
}

/// `DISPLAY` may outlive its server, and winit gets only one try.
fn has_x11() -> bool {
    #[cfg(target_os = "linux")]
    return x11rb::connect(None).is_ok();
    #[cfg(not(target_os = "linux"))]
    return env_path("DISPLAY").is_some();
}

pub struct SystemDesktop {
    display_server: DisplayServer,
    browser: Browser,
    grabber: Result<hotkey::Grabber, String>,
}

impl SystemDesktop {
    pub fn new(
        ctx: &egui::Context,
        display_server: DisplayServer,
        browser: Browser,
        summons: Sender<Summons>,
    ) -> Self {
        #[cfg(target_os = "linux")]
        system_theme::follow(ctx);
        let ctx = ctx.clone();
        let on_press = move || {
            _ = summons.send(Summons::Hotkey);
            ctx.request_repaint();
        };
        let grabber = match display_server {
            DisplayServer::Full => hotkey::Grabber::new(on_press),
            _ => Err("Wayland allows no global keys.".to_owned()),
        };
        Self { display_server, browser, grabber }
    }
}

impl Desktop for SystemDesktop {
    fn display_server(&self) -> DisplayServer {
        self.display_server
    }

    fn find_docs(&self, folder: Option<PathBuf>) -> Job<FoundDocs> {
        Box::new(move || FoundDocs {
            locations: locations_around(folder.as_deref()),
            toolchains: discover::toolchain_docs(),
        })
    }

    fn pick(&self, what: Pick, parent: &eframe::Frame) -> Job<Option<Vec<PathBuf>>> {
        let started = Instant::now();
        // macOS needs the dialog to be started on this thread, and awaited on another.
        let dialog = rfd::AsyncFileDialog::new().set_parent(parent);
        let picking: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = match what {
            Pick::Folders => Box::pin(dialog.set_title("Add folders of Rust docs").pick_folders()),
            Pick::Files => Box::pin(dialog.set_title("Add rustdoc JSON or archives").pick_files()),
        };
        Box::new(move || {
            let picked = pollster::block_on(picking).unwrap_or_default();
            let paths: Vec<_> = picked.iter().map(|file| file.path().to_owned()).collect();
            (!paths.is_empty() || started.elapsed() > DIALOG_TIME).then_some(paths)
        })
    }

    fn open(&self, url: String, library: Library) -> Job<anyhow::Result<()>> {
        let browser = self.browser.clone();
        Box::new(move || browser.open(&url, &library))
    }

    fn edit(&self, command: String, file: PathBuf, line: usize) -> Job<anyhow::Result<()>> {
        Box::new(move || editor::open(&command, &file, line))
    }

    fn library_changed(&self, library: &Library) {
        self.browser.forget_unloaded(library);
    }

    fn set_hotkey(&mut self, hotkey: Option<HotKey>) -> Result<(), String> {
        let grabber = self.grabber.as_mut().map_err(|cause| cause.clone())?;
        grabber.release();
        hotkey.map_or(Ok(()), |hotkey| grabber.grab(hotkey))
    }
}
