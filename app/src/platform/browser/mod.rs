//! Opens pages in the user's browser, so that they arrive styled and at their anchor.
//!
//! Docs come from strangers, so only `http`, `https` and pages of loaded bundles are opened. A
//! page on disk takes one of three routes, which [`route`] chooses between.

mod http;
mod redirect;
mod route;
mod server;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ferrodex_core::Library;
use url::Url;

use route::Route;
use server::PageServer;

/// How long the command line goes on serving pages after the browser's last request.
const IDLE_TIME: Duration = Duration::from_secs(15 * 60);

const IS_XDG_DESKTOP: bool = cfg!(all(unix, not(target_os = "macos")));

#[derive(Clone)]
pub struct Browser {
    redirect_folder: PathBuf,
    /// Started when a page first needs it.
    server: Arc<Mutex<Option<PageServer>>>,
}

impl Browser {
    pub fn new(scratch_folder: impl AsRef<Path>) -> Self {
        Self { redirect_folder: scratch_folder.as_ref().join("redirects"), server: Arc::default() }
    }

    /// Blocks while the browser starts, and for as long as a text browser runs.
    pub fn open(&self, url: &str, library: &Library) -> Result<()> {
        self.forget_unloaded(library);
        let address = self.address(url, &page_folders(library), route::choose)?;
        let advice = if IS_XDG_DESKTOP { "; name one in BROWSER" } else { "" };
        ensure!(start_browser(&address), "no browser could be started for {url}{advice}");
        Ok(())
    }

    /// Stops serving the pages of bundles that have left the library.
    pub fn forget_unloaded(&self, library: &Library) {
        if let Some(server) = &*self.server() {
            server.keep_only(&page_folders(library));
        }
    }

    /// Whether an opened page works only while this process lives.
    pub fn is_serving(&self) -> bool {
        self.server().is_some()
    }

    /// Returns once the browser has asked for no page for a good while.
    pub fn wait_until_idle(&self) {
        let time_left = || IDLE_TIME.checked_sub(self.server().as_ref()?.idle_time());
        while let Some(time) = time_left() {
            std::thread::sleep(time);
        }
    }

    /// What to hand to the browser so that it shows `url`.
    fn address(
        &self,
        url: &str,
        folders: &[&Path],
        route: impl FnOnce() -> Result<Route>,
    ) -> Result<Url> {
        let url = Url::parse(url).with_context(|| format!("{url} is not a link"))?;
        match url.scheme() {
            "http" | "https" => return Ok(url),
            "file" => {}
            _ => bail!("{url} was not opened: only web links and pages of loaded docs are"),
        }
        let (folder, page) = find_page(&url, folders)?;
        let route = match route()? {
            // `webbrowser` drops the anchor of a page on a network share.
            Route::Direct if url.host().is_some() => Route::Redirect,
            route => route,
        };
        match route {
            Route::Redirect if url.fragment().is_some() => {
                redirect::write(&self.redirect_folder, &url)
            }
            Route::Direct | Route::Redirect => Ok(url),
            Route::Serve => {
                let mut server = self.server();
                let server = match &mut *server {
                    Some(running) => running,
                    none => none.insert(PageServer::start()?),
                };
                let mut address = server.share(folder, &page)?;
                address.set_query(url.query());
                address.set_fragment(url.fragment());
                Ok(address)
            }
        }
    }

    fn server(&self) -> MutexGuard<'_, Option<PageServer>> {
        self.server.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn start_browser(address: &Url) -> bool {
    // `webbrowser` never tries this, though in a container it is often all that there is.
    let by_xdg_open = || {
        let mut opener = Command::new("xdg-open");
        opener.arg(address.as_str()).stdout(Stdio::null()).stderr(Stdio::null());
        opener.stdin(Stdio::null()).status().is_ok_and(|status| status.success())
    };
    webbrowser::open(address.as_str()).is_ok() || IS_XDG_DESKTOP && by_xdg_open()
}

fn page_folders(library: &Library) -> Vec<&Path> {
    library.bundles().iter().filter_map(|bundle| bundle.pages()).collect()
}

/// The folder that holds the page at a `file:` URL, and the page's path within it.
fn find_page<'a>(url: &Url, folders: &[&'a Path]) -> Result<(&'a Path, PathBuf)> {
    let refusal = || anyhow!("{url} was not opened: it is no page of the loaded docs");
    let path = url.to_file_path().map_err(|()| refusal())?;
    let file = path.canonicalize().with_context(|| path.display().to_string())?;
    // A desktop's opener would run a script or a launcher that came with the docs.
    let is_html = ["html", "htm", "xhtml"]
        .iter()
        .any(|html| file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(html)));
    ensure!(is_html && file.is_file(), refusal());
    let within = |&folder: &&'a Path| {
        Some((folder, file.strip_prefix(folder.canonicalize().ok()?).ok()?.to_owned()))
    };
    folders.iter().find_map(within).ok_or_else(refusal)
}
