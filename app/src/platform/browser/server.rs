//! Serves bundles' pages on loopback, for browsers that may not read the files themselves.
//!
//! Each folder is reached through a random token of its own, so neither another user of the
//! machine nor a script in another bundle can read it.

use std::collections::HashMap;
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use percent_encoding::percent_decode_str;
use url::Url;

use super::http::{Listener, Response};

pub struct PageServer {
    listener: Listener,
    site: Arc<Site>,
}

struct Site {
    state: Mutex<State>,
}

struct State {
    folders_by_token: HashMap<String, PathBuf>,
    last_use: Instant,
}

impl PageServer {
    pub fn start() -> Result<Self> {
        let state = State { folders_by_token: HashMap::new(), last_use: Instant::now() };
        let site = Arc::new(Site { state: Mutex::new(state) });
        let served = site.clone();
        let listener = Listener::start(move |target| served.answer(target))
            .context("pages cannot be served on 127.0.0.1")?;
        Ok(Self { listener, site })
    }

    /// Starts to serve `folder`, and gives the address of `page` within it.
    pub fn share(&self, folder: &Path, page: &Path) -> Result<Url> {
        let mut state = self.site.state();
        let known = state.folders_by_token.iter().find(|(_, shared)| *shared == folder);
        let token = match known {
            Some((token, _)) => token.clone(),
            None => random_token()?,
        };
        let mut address = Url::parse(&format!("http://{}/{token}", self.listener.address()))?;
        if let Ok(mut segments) = address.path_segments_mut() {
            segments.extend(page.iter().map(|part| part.to_string_lossy()));
        }
        state.folders_by_token.insert(token, folder.to_owned());
        Ok(address)
    }

    pub fn keep_only(&self, folders: &[&Path]) {
        self.site.state().folders_by_token.retain(|_, folder| folders.contains(&folder.as_path()));
    }

    pub fn idle_time(&self) -> Duration {
        self.site.state().last_use.elapsed()
    }
}

impl Site {
    fn answer(&self, target: &str) -> Response {
        let found = self.find_file(target).and_then(|path| Some((File::open(&path).ok()?, path)));
        let Some((file, path)) = found else {
            let text = "The loaded docs have no such page.";
            return Response::Refusal { status: "404 Not Found", text };
        };
        self.state().last_use = Instant::now();
        Response::File { file, media_type: media_type(&path) }
    }

    fn find_file(&self, target: &str) -> Option<PathBuf> {
        let (token, page) = target.split('?').next()?.strip_prefix('/')?.split_once('/')?;
        let folder = self.state().folders_by_token.get(token)?.clone();
        let folder = folder.canonicalize().ok()?;
        let page = PathBuf::from(&*percent_decode_str(page).decode_utf8().ok()?);
        if !page.components().all(|part| matches!(part, Component::Normal(_))) {
            return None;
        }
        let mut path = folder.join(page);
        if path.is_dir() {
            path.push("index.html");
        }
        path.canonicalize().ok().filter(|file| file.starts_with(&folder) && file.is_file())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn random_token() -> Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| anyhow!("no random token can be had: {error}"))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

fn media_type(path: &Path) -> &'static str {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    match ending.as_str() {
        "html" | "htm" => "text/html; charset=utf-8",
        "xhtml" => "application/xhtml+xml",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "txt" | "md" => "text/plain; charset=utf-8",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "woff" => "font/woff",
        "woff2" => "font/woff2",
        _ => "application/octet-stream",
    }
}
