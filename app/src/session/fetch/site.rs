//! Talks to docs.rs as its operators ask: one request a second, under the program's name, and with
//! growing pauses when it is busy.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, SystemTime};

use ureq::http::Response;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body, Proxy};
use url::Url;

use super::job::GLANCE;
use super::{Failure, Job};
use crate::platform::home::Home;

const BASE_VARIABLE: &str = "FERRODEX_DOCS_RS";
/// Tests have none, so that one which forgets its stand-in fails in place of using the network.
const USUAL_BASE: &str = if cfg!(test) { "" } else { "https://docs.rs" };
const USER_AGENT: &str =
    concat!("ferrodex/", env!("CARGO_PKG_VERSION"), " (offline documentation reader)");
const ATTEMPTS: u32 = 4;
const MOST_REDIRECTS: usize = 5;
/// The longest `Retry-After` that is waited for.
const LONGEST_PAUSE: Duration = Duration::from_secs(120);

#[derive(Clone)]
pub struct Site {
    pub base: String,
    /// From one request to the next. The pauses before retries are 2, 4 and 8 times that.
    pub interval: Duration,
    /// How long a look-up, a connection or a silence may last.
    pub patience: Duration,
    pub proxy: Option<Proxy>,
    /// Its time of change is that of the last request by any Ferrodex of this user.
    pace_file: PathBuf,
    agent: OnceLock<Agent>,
}

/// Why one attempt came to nothing.
pub(super) enum Setback {
    /// It is worth another, after at least this long.
    Passing(String, Duration),
    Final(Failure),
}

impl From<Failure> for Setback {
    fn from(failure: Failure) -> Self {
        Self::Final(failure)
    }
}

impl Site {
    pub(super) fn from_env(home: &Home) -> Self {
        let named = std::env::var(BASE_VARIABLE).ok().filter(|base| !base.is_empty());
        Self {
            base: named.unwrap_or_else(|| USUAL_BASE.to_owned()),
            interval: Duration::from_secs(1),
            patience: Duration::from_secs(30),
            proxy: Proxy::try_from_env(),
            pace_file: home.runtime_folder().join("last-request"),
            agent: OnceLock::new(),
        }
    }

    /// What messages call it: its host, and its port if that is not the usual one.
    pub fn name(&self) -> String {
        let url = Url::parse(&self.base).ok();
        let host = |url: Url| url[url::Position::BeforeHost..url::Position::AfterPort].to_owned();
        url.map(host).unwrap_or_default()
    }

    /// Has `read` take a 200, or a 304 for `etag`. A 404 gives `None`.
    pub(super) fn get<T>(
        &self,
        path: &str,
        etag: Option<&str>,
        job: &Job,
        mut read: impl FnMut(Response<Body>) -> Result<T, Setback>,
    ) -> Result<Option<T>, Failure> {
        let url = self.url_of(path)?;
        let mut attempt = 1;
        loop {
            let answer = self.follow(url.clone(), etag, job);
            let (cause, least) = match answer.and_then(|found| found.map(&mut read).transpose()) {
                Ok(value) => return Ok(value),
                Err(Setback::Final(failure)) => return Err(failure),
                Err(Setback::Passing(cause, least)) => (format!("{} {cause}", self.name()), least),
            };
            if least > LONGEST_PAUSE {
                let minutes = least.as_secs().div_ceil(60);
                return Err(Failure::of_all(format!(
                    "{cause}, and asks to wait {minutes} minutes."
                )));
            }
            if attempt == ATTEMPTS {
                return Err(Failure::of_all(format!(
                    "{cause}, {ATTEMPTS} times. Try again later."
                )));
            }
            let pause = least.max(self.interval * 2_u32.pow(attempt));
            job.output(format!("{cause}; trying again in {} s", pause.as_secs()));
            job.wait(pause)?;
            attempt += 1;
        }
    }

    fn url_of(&self, path: &str) -> Result<Url, Failure> {
        let url = Url::parse(&format!("{}{path}", self.base.trim_end_matches('/'))).ok();
        url.filter(|url| matches!(url.scheme(), "http" | "https")).ok_or_else(|| {
            let base = &self.base;
            Failure::of_all(format!(
                "{BASE_VARIABLE} is `{base}`, but must be an http or https URL."
            ))
        })
    }

    /// Redirects are followed here, so that they keep the pace too.
    fn follow(
        &self,
        mut url: Url,
        etag: Option<&str>,
        job: &Job,
    ) -> Result<Option<Response<Body>>, Setback> {
        let refusal =
            |what: String| Setback::Final(Failure::of_all(format!("{} {what}", self.name())));
        for _ in 0..=MOST_REDIRECTS {
            self.keep_pace(job)?;
            let mut request = self.agent().get(url.as_str());
            if let Some(etag) = etag {
                request = request.header("If-None-Match", etag);
            }
            let response = request.call().map_err(|error| self.setback(error))?;
            let status = response.status();
            match status.as_u16() {
                200 => return Ok(Some(response)),
                304 if etag.is_some() => return Ok(Some(response)),
                404 | 410 => return Ok(None),
                429 | 500.. => {
                    let asked = header(&response, "Retry-After").and_then(|it| it.parse().ok());
                    let least = Duration::from_secs(asked.unwrap_or(0));
                    return Err(Setback::Passing(format!("answered {status}"), least));
                }
                301..=303 | 307 | 308 => {
                    let next = header(&response, "Location").and_then(|it| url.join(it).ok());
                    let is_safe = |next: &Url| ["https", url.scheme()].contains(&next.scheme());
                    let next = next.filter(is_safe);
                    url =
                        next.ok_or_else(|| refusal("redirects to no safe address.".to_owned()))?;
                }
                _ => return Err(refusal(format!("refused the request with {status}."))),
            }
        }
        Err(refusal(format!("redirects more than {MOST_REDIRECTS} times.")))
    }

    fn keep_pace(&self, job: &Job) -> Result<(), Failure> {
        let failure = |error| Failure::of_file(&self.pace_file, error);
        let is_first = !self.pace_file.exists();
        self.pace_file.parent().map(fs::create_dir_all).transpose().map_err(failure)?;
        let mut options = File::options();
        let file = options
            .create(true)
            .truncate(false)
            .write(true)
            .open(&self.pace_file)
            .map_err(failure)?;
        while matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            job.wait(GLANCE)?;
        }
        let last = file.metadata().and_then(|about| about.modified()).map_err(failure)?;
        let since = if is_first { self.interval } else { last.elapsed().unwrap_or_default() };
        job.wait(self.interval.saturating_sub(since))?;
        file.set_modified(SystemTime::now()).map_err(failure)
    }

    fn agent(&self) -> &Agent {
        self.agent.get_or_init(|| {
            #[allow(
                deprecated,
                reason = "ring lacks post-quantum key exchange, but builds anywhere"
            )]
            let crypto = Arc::new(rustls::crypto::ring::default_provider());
            let tls = TlsConfig::builder().root_certs(RootCerts::PlatformVerifier);
            let patience = Some(self.patience);
            Agent::config_builder()
                .tls_config(tls.unversioned_rustls_crypto_provider(crypto).build())
                .proxy(self.proxy.clone())
                .user_agent(USER_AGENT)
                .http_status_as_error(false)
                .max_redirects(0)
                .timeout_resolve(patience)
                .timeout_connect(patience)
                .timeout_recv_response(patience)
                .timeout_per_read(patience)
                .timeout_per_write(patience)
                .build()
                .into()
        })
    }

    /// What an error in connecting, or in reading an answer, means to the user.
    pub(super) fn setback(&self, error: impl Into<ureq::Error>) -> Setback {
        use io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
        let uri = self.base.parse().unwrap_or_default();
        let site = match self.proxy.as_ref().filter(|proxy| !proxy.is_no_proxy(&uri)) {
            Some(proxy) => {
                format!("{} through the proxy {}:{}", self.name(), proxy.host(), proxy.port())
            }
            None => self.name(),
        };
        let insecure = |cause: &rustls::Error| {
            format!(
                "The connection to {site} cannot be trusted ({cause}). The system's certificates were used."
            )
        };
        let error = error.into();
        let text = match &error {
            ureq::Error::Io(cause)
                if [BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof]
                    .contains(&cause.kind()) =>
            {
                return Setback::Passing("broke off its answer".to_owned(), Duration::ZERO);
            }
            ureq::Error::Timeout(_) => {
                format!(
                    "The request to {site} timed out after {} s of silence.",
                    self.patience.as_secs()
                )
            }
            ureq::Error::Rustls(cause) => insecure(cause),
            ureq::Error::Io(cause) => match cause.get_ref().and_then(|it| it.downcast_ref()) {
                Some(cause) => insecure(cause),
                None => format!("Cannot reach {site} ({cause}). Are you offline?"),
            },
            ureq::Error::HostNotFound | ureq::Error::ConnectionFailed => {
                format!("Cannot reach {site} ({error}). Are you offline?")
            }
            _ => format!("The request to {site} failed ({error})."),
        };
        Setback::Final(Failure::of_all(text))
    }
}

pub(super) fn header<'a>(response: &'a Response<Body>, name: &str) -> Option<&'a str> {
    response.headers().get(name)?.to_str().ok()
}
