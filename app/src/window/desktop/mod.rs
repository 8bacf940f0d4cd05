//! What the window asks of the desktop around it: dialogs, the browser, the hotkey and the docs
//! that are installed. It is a trait so that tests can stand in for all of it.

#[cfg(target_os = "linux")]
mod activation;
#[cfg(target_os = "macos")]
pub mod apple_events;
#[cfg_attr(target_os = "linux", path = "hotkey_x11.rs")]
mod hotkey;
#[cfg(target_os = "linux")]
mod hotkey_portal;
#[cfg(target_os = "linux")]
mod portal;
mod summons;
#[cfg(target_os = "linux")]
mod system_theme;
#[cfg(target_os = "linux")]
mod x11_window;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use ferrodex_core::Library;
use global_hotkey::hotkey::HotKey;

pub use self::summons::{Summoner, Summons};
use super::presence::HotkeyState;
use crate::platform::browser::Browser;
use crate::platform::home::env_path;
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
    /// Takes this key, or none, in place of the one before. After [`HotkeyState::Asking`], the
    /// answer comes as a [`Summons::HotkeyAnswer`].
    fn set_hotkey(&mut self, hotkey: Option<HotKey>) -> HotkeyState;
    /// Raises the window by a Wayland desktop's token. Returns whether it could ask for that.
    fn activate(&self, token: &str) -> bool;
    /// Has the window, which is about to hide, come back where it is. Only X11 needs telling.
    fn keep_place(&self) {}
    /// Brings the window to the user, where winit's request for the keyboard does not.
    fn raise(&self) {}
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
    /// Drops, hiding and raising work, but the hotkey needs a portal.
    XWayland,
    /// The hotkey needs a portal, and raising a token. There are no drops, and no hiding.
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
    keys: GlobalKeys,
    #[cfg(target_os = "linux")]
    surface: Option<activation::Surface>,
    #[cfg(target_os = "linux")]
    x11_window: Option<std::sync::Arc<x11_window::X11Window>>,
}

/// Who is asked for the hotkey.
enum GlobalKeys {
    System(hotkey::Grabber),
    #[cfg(target_os = "linux")]
    Portal(hotkey_portal::Binder),
    Nobody(HotkeyState),
}

impl SystemDesktop {
    pub fn new(
        creation: &eframe::CreationContext,
        display_server: DisplayServer,
        browser: Browser,
        summoner: Summoner,
    ) -> Self {
        #[cfg(target_os = "linux")]
        system_theme::follow(&creation.egui_ctx);
        #[cfg(target_os = "linux")]
        let x11_window = x11_window::X11Window::of(creation).map(std::sync::Arc::new);
        #[cfg(target_os = "linux")]
        if let Some(window) = x11_window.clone() {
            summoner.hurry_with(crate::platform::task::Waker::new(move || _ = window.expose()));
        }
        #[cfg(not(target_os = "linux"))]
        let _ = creation;
        let keys = match display_server {
            DisplayServer::Full => {
                let grabber = hotkey::Grabber::new(move || summoner.send(Summons::Hotkey(None)));
                grabber.map_or_else(
                    |it| GlobalKeys::Nobody(HotkeyState::Refused(it)),
                    GlobalKeys::System,
                )
            }
            #[cfg(target_os = "linux")]
            _ => GlobalKeys::Portal(hotkey_portal::Binder::new(summoner)),
            #[cfg(not(target_os = "linux"))]
            _ => GlobalKeys::Nobody(HotkeyState::Unavailable),
        };
        Self {
            display_server,
            browser,
            keys,
            #[cfg(target_os = "linux")]
            surface: activation::Surface::of(creation),
            #[cfg(target_os = "linux")]
            x11_window,
        }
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

    fn set_hotkey(&mut self, hotkey: Option<HotKey>) -> HotkeyState {
        match &mut self.keys {
            GlobalKeys::System(grabber) => {
                grabber.release();
                let Some(hotkey) = hotkey else { return HotkeyState::Off };
                grabber.grab(hotkey).map_or_else(HotkeyState::Refused, |()| HotkeyState::Active)
            }
            #[cfg(target_os = "linux")]
            GlobalKeys::Portal(binder) => binder.bind(hotkey),
            GlobalKeys::Nobody(state) => state.clone(),
        }
    }

    #[cfg(target_os = "linux")]
    fn activate(&self, token: &str) -> bool {
        self.surface.as_ref().is_some_and(|surface| surface.activate(token).is_ok())
    }

    #[cfg(not(target_os = "linux"))]
    fn activate(&self, _: &str) -> bool {
        false
    }

    #[cfg(target_os = "linux")]
    fn keep_place(&self) {
        _ = self.x11_window.as_ref().map(|window| window.keep_place());
    }

    #[cfg(target_os = "linux")]
    fn raise(&self) {
        _ = self.x11_window.as_ref().map(|window| window.raise());
    }
}
