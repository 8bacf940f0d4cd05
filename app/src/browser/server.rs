//! Serves bundles' pages on loopback, for browsers that may not read the files themselves.
//!
//! Each folder is reached through a random token of its own, so neither another user of the
//! machine nor a script in another bundle can read it. The `Host` header is checked, so that a web
//! site cannot point a name of its own at the port.

use std::collections::HashMap;
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use percent_encoding::percent_decode_str;
use tiny_http::{Header, Method, Request, Response, Server};
use url::Url;

pub struct PageServer {
    listener: Arc<Server>,
    site: Arc<Site>,
}

struct Site {
    host: String,
    state: Mutex<State>,
}

struct State {
    folders_by_token: HashMap<String, PathBuf>,
    last_use: Instant,
}

impl PageServer {
    pub fn start() -> Result<Self> {
        let listener = Server::http("127.0.0.1:0")
            .map_err(|error| anyhow!("pages cannot be served on 127.0.0.1: {error}"))?;
        let state = State { folders_by_token: HashMap::new(), last_use: Instant::now() };
        let site = Site { host: listener.server_addr().to_string(), state: Mutex::new(state) };
        let (listener, site) = (Arc::new(listener), Arc::new(site));
        let server = Self { listener: listener.clone(), site: site.clone() };
        std::thread::Builder::new().name("page server".into()).spawn(move || {
            for request in listener.incoming_requests() {
                site.answer(request);
            }
        })?;
        Ok(server)
    }

    /// Starts to serve `folder`, and gives the address of `page` within it.
    pub fn share(&self, folder: &Path, page: &Path) -> Result<Url> {
        let mut state = self.site.state();
        let known = state.folders_by_token.iter().find(|(_, shared)| *shared == folder);
        let token = match known {
            Some((token, _)) => token.clone(),
            None => random_token()?,
        };
        let mut address = Url::parse(&format!("http://{}/{token}", self.site.host))?;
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

impl Drop for PageServer {
    fn drop(&mut self) {
        self.listener.unblock();
    }
}

impl Site {
    fn answer(&self, request: Request) {
        let host = request.headers().iter().find(|header| header.field.equiv("Host"));
        let response = if host.is_none_or(|host| host.value != self.host.as_str()) {
            Response::empty(403).boxed()
        } else if !matches!(request.method(), Method::Get | Method::Head) {
            Response::empty(405).boxed()
        } else if let Some(found) = self.file_response(request.url()) {
            self.state().last_use = Instant::now();
            found.boxed()
        } else {
            Response::from_string("The loaded docs have no such page.")
                .with_status_code(404)
                .boxed()
        };
        // The browser may have gone away, which harms nobody.
        let _ = request.respond(response);
    }

    fn file_response(&self, target: &str) -> Option<Response<File>> {
        let path = self.find_file(target)?;
        let mut response = Response::from_file(File::open(&path).ok()?);
        for (name, value) in [
            ("Content-Type", media_type(&path)),
            ("X-Content-Type-Options", "nosniff"),
            // The address holds the token, which the sites that docs link to must not learn.
            ("Referrer-Policy", "no-referrer"),
        ] {
            response.add_header(Header::from_bytes(name, value).ok()?);
        }
        Some(response)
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
        "html" => "text/html; charset=utf-8",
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
