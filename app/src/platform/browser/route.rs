//! Works out how a page on disk has to reach this desktop's browser.
//!
//! A browser that fails to show a page reports nothing back, so the choice is made beforehand,
//! by finding the program that the `webbrowser` crate is going to start.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Result, bail};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The browser gets the page's own `file:` URL.
    Direct,
    /// The opener would drop the anchor, so it gets a page that redirects.
    Redirect,
    /// The browser cannot read the file, so it gets the page over loopback.
    Serve,
}

/// Programs that turn a `file:` URL into a path before they pass it on.
const OPENERS: &[&str] =
    &["xdg-open", "gio", "gvfs-open", "gnome-open", "kde-open", "kde-open5", "exo-open", "open"];

/// What gives away a sandboxed browser, in its path, its command or the script that wraps it.
const SANDBOX_SIGNS: &[&str] =
    &["/snap/bin/", "/snapd/", "snap run ", "/flatpak/exports/", "flatpak run "];

pub fn choose() -> Result<Route> {
    match env::var_os("FERRODEX_OPEN").filter(|name| !name.is_empty()) {
        Some(name) => named(&name.to_string_lossy()),
        None if cfg!(windows) => Ok(Route::Direct),
        None if cfg!(target_os = "macos") => Ok(Route::Redirect),
        None => Ok(BrowserSetup::from_env().route(default_browser_entry)),
    }
}

pub fn named(name: &str) -> Result<Route> {
    match name {
        "direct" => Ok(Route::Direct),
        "redirect" => Ok(Route::Redirect),
        "serve" => Ok(Route::Serve),
        _ => bail!("FERRODEX_OPEN is `{name}`, but must be direct, redirect or serve"),
    }
}

/// What decides the browser on Linux and BSD.
#[derive(Default)]
pub struct BrowserSetup {
    /// `$BROWSER`: commands between colons.
    pub browser: String,
    pub program_folders: Vec<PathBuf>,
    pub data_folders: Vec<PathBuf>,
    pub is_wsl: bool,
}

impl BrowserSetup {
    fn from_env() -> Self {
        let folders = |name: &str, default: &str| -> Vec<PathBuf> {
            let list = env::var_os(name).filter(|list| !list.is_empty());
            env::split_paths(&list.unwrap_or_else(|| default.into())).collect()
        };
        let own_data = directories::BaseDirs::new().map(|dirs| dirs.data_dir().to_owned());
        let shared_data = folders("XDG_DATA_DIRS", "/usr/local/share:/usr/share");
        Self {
            browser: env::var("BROWSER").unwrap_or_default(),
            program_folders: folders("PATH", "/usr/bin"),
            data_folders: own_data.into_iter().chain(shared_data).collect(),
            is_wsl: env::var_os("WSL_DISTRO_NAME").is_some(),
        }
    }

    /// `default_entry` names the default browser's desktop entry. It is slow, so it is called
    /// only where `$BROWSER` does not settle the matter.
    pub fn route(&self, default_entry: impl FnOnce() -> Option<String>) -> Route {
        let named = self.browser.split(':').find_map(|command| self.route_of(command));
        if let Some(route @ (Route::Direct | Route::Serve)) = named {
            return route;
        }
        let default = default_entry().and_then(|name| self.route_of(&self.entry_command(&name)?));
        match (named, default) {
            (_, Some(Route::Serve)) => Route::Serve,
            (None, Some(route)) => route,
            (_, None) if self.is_wsl => Route::Serve,
            _ => Route::Redirect,
        }
    }

    /// `None` if the command's program is not installed.
    fn route_of(&self, command: &str) -> Option<Route> {
        let program = self.find_program(command.split_whitespace().next()?)?;
        let name = program.file_name()?.to_string_lossy();
        // A Windows program started from WSL has another idea of where files are.
        let is_foreign = name.ends_with(".exe") || name == "wslview" || name == "wsl-open";
        Some(if OPENERS.contains(&&*name) {
            Route::Redirect
        } else if is_foreign || is_sandboxed(command, &program) {
            Route::Serve
        } else {
            Route::Direct
        })
    }

    fn find_program(&self, name: &str) -> Option<PathBuf> {
        if name.contains('/') {
            return Some(PathBuf::from(name)).filter(|path| path.is_file());
        }
        self.program_folders.iter().map(|folder| folder.join(name)).find(|path| path.is_file())
    }

    fn entry_command(&self, name: &str) -> Option<String> {
        let mut entries = self.data_folders.iter().map(|data| data.join("applications").join(name));
        let entry = entries.find_map(|path| fs::read_to_string(path).ok())?;
        entry.lines().find_map(|line| line.strip_prefix("Exec=")).map(str::to_owned)
    }
}

fn is_sandboxed(command: &str, program: &Path) -> bool {
    let link = fs::read_link(program).unwrap_or_default();
    let script = script_start(program).unwrap_or_default();
    let evidence = format!("{command} {} {} {script}", program.display(), link.display());
    SANDBOX_SIGNS.iter().any(|sign| evidence.contains(sign))
}

/// Ubuntu's `/usr/bin/firefox` is a script that starts the snap.
fn script_start(program: &Path) -> Option<String> {
    let mut start = Vec::new();
    fs::File::open(program).ok()?.take(4096).read_to_end(&mut start).ok()?;
    start.starts_with(b"#!").then(|| String::from_utf8_lossy(&start).into_owned())
}

fn default_browser_entry() -> Option<String> {
    let mut ask = Command::new("xdg-settings");
    let output = ask.args(["get", "default-web-browser"]).stdin(Stdio::null()).output().ok()?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}
