//! A fetch under way: how it tells its progress, how it is cancelled, and how it fails.

use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::Request;

/// How often a wait looks whether it is still wanted.
pub(super) const GLANCE: Duration = Duration::from_millis(40);

pub enum Event {
    /// What is being done, and the part of it that is done where that is known.
    Stage(String, Option<f32>),
    /// A line for the log, such as one of cargo's.
    Output(String),
}

#[derive(Clone)]
pub struct Job {
    cancel: Arc<AtomicBool>,
    report: Arc<dyn Fn(Event) + Send + Sync>,
}

impl Job {
    pub fn new(report: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self { cancel: Arc::default(), report: Arc::new(report) }
    }

    pub fn cancel(&self) {
        self.cancel.store(true, Ordering::Relaxed);
    }

    pub(super) fn cancel_flag(&self) -> &AtomicBool {
        &self.cancel
    }

    pub(super) fn go_on(&self) -> Result<(), Failure> {
        if self.cancel.load(Ordering::Relaxed) {
            return Err(Failure::of_all("The fetch was cancelled."));
        }
        Ok(())
    }

    pub(super) fn stage(
        &self,
        stage: impl Into<String>,
        fraction: Option<f32>,
    ) -> Result<(), Failure> {
        self.go_on()?;
        (self.report)(Event::Stage(stage.into(), fraction));
        Ok(())
    }

    pub(super) fn output(&self, line: String) {
        (self.report)(Event::Output(line));
    }

    pub(super) fn wait(&self, time: Duration) -> Result<(), Failure> {
        let start = Instant::now();
        while let Some(left) = time.checked_sub(start.elapsed()).filter(|left| !left.is_zero()) {
            self.go_on()?;
            std::thread::sleep(left.min(GLANCE));
        }
        self.go_on()
    }
}

#[derive(Clone, Debug)]
pub struct Failure {
    /// One or more sentences.
    pub text: String,
    /// What the user may want to ask for in its place.
    pub alternatives: Vec<Request>,
    /// Whether further requests would only fail in the same way.
    pub ends_all: bool,
}

impl Failure {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), alternatives: Vec::new(), ends_all: false }
    }

    pub(super) fn of_all(text: impl Into<String>) -> Self {
        Self { ends_all: true, ..Self::new(text) }
    }

    pub(super) fn of_file(path: &Path, error: impl Display) -> Self {
        Self::of_all(format!("{}: {error}", path.display()))
    }

    pub(super) fn or_try(mut self, request: Request) -> Self {
        self.alternatives.push(request);
        self
    }
}
