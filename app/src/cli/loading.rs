//! A session as a command uses it: loaded with a progress meter, its troubles told on standard
//! error and turned into an exit status.
//!
//! One bad bundle does not stop the others from answering, but it makes the exit status 2.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Result, bail};
use ferrodex_core::{Answer, Bundle, Source};

use super::line::{DIM, Line};
use super::meter::Meter;
use super::{Status, terminal};
use crate::platform::home::Home;
use crate::present::text::HOW_TO_GET_DOCS;
use crate::session::Session;
use crate::session::library::Trouble;

pub struct CommandSession {
    pub session: Session,
    /// The exit status that the first load has earned.
    pub status: Status,
    meter: Arc<Meter>,
    are_docs_named: bool,
    /// The warnings and errors that hold at present, each of which has been told.
    told: HashSet<String>,
}

impl CommandSession {
    /// Loads the `named` docs, or the usual ones if there are none. It is an error to get nothing.
    pub fn load(home: &Home, named: &[PathBuf]) -> Result<Self> {
        let mut this = Self::new(home, named);
        this.session.load_now();
        this.judge(this.session.library().bundles().is_empty())?;
        Ok(this)
    }

    /// The sources that [`Self::load`] would load, and the status that finding them has earned.
    pub fn locate(home: &Home, named: &[PathBuf]) -> Result<(Vec<Source>, Status)> {
        let mut this = Self::new(home, named);
        let sources = this.session.docs.locate_now();
        this.judge(sources.is_empty())?;
        Ok((sources, this.status))
    }

    fn new(home: &Home, named: &[PathBuf]) -> Self {
        let meter = Arc::new(Meter::new());
        let shown = meter.clone();
        let loader = home.loader().on_progress(move |progress| shown.show(&progress));
        Self {
            session: Session::blocking(home, loader, named),
            status: Status::Success,
            meter,
            are_docs_named: !named.is_empty(),
            told: HashSet::new(),
        }
    }

    /// See [`Session::answer_now`].
    pub fn answer(&self, query: &str, limit: usize) -> (Answer, Instant) {
        let answered = self.session.answer_now(query, limit);
        self.meter.clear();
        answered
    }

    /// Takes in changed docs. Those that have gone bad keep their last index, so they only warn.
    pub fn refresh(&mut self) {
        if !self.session.refresh() {
            return;
        }
        self.meter.clear();
        let told_before = std::mem::take(&mut self.told);
        let Complaints { about_files, about_docs, errors } = self.complaints();
        for complaint in [about_files, about_docs, errors].concat() {
            if self.told.insert(complaint.clone()) && !told_before.contains(&complaint) {
                terminal::warn(complaint);
            }
        }
    }

    /// Names the docs that the window has switched off, which commands leave out too.
    pub fn tell_switched_off(&self) {
        for entry in self.session.docs.entries() {
            if !entry.is_enabled && (entry.is_added || entry.path.exists()) {
                let path = entry.path.display();
                let note = format!("{path} is switched off; `ferrodex add` switches it on.");
                terminal::tell(&Line::new(DIM, &note));
            }
        }
    }

    /// Tells how the first load went, and sets the status.
    fn judge(&mut self, has_nothing: bool) -> Result<()> {
        self.meter.clear();
        let Complaints { about_files, about_docs, mut errors } = self.complaints();
        self.told.extend([&about_files, &about_docs, &errors].into_iter().flatten().cloned());
        for warning in about_files {
            terminal::warn(warning);
        }
        if has_nothing {
            self.tell_switched_off();
        }
        for warning in about_docs {
            terminal::warn(warning);
        }
        if !errors.is_empty() {
            self.status = Status::Failure;
        }
        let fatal = has_nothing.then(|| errors.pop().unwrap_or_else(|| HOW_TO_GET_DOCS.to_owned()));
        for error in errors {
            terminal::report(error);
        }
        if let Some(fatal) = fatal {
            bail!(fatal);
        }
        Ok(())
    }

    fn complaints(&self) -> Complaints {
        let about_files = self.session.messages.problems().to_vec();
        let mut about_docs = Vec::new();
        let mut errors = Vec::new();
        for entry in self.session.docs.enabled() {
            for trouble in &entry.troubles {
                let cause = trouble.cause().to_owned();
                // Docs in the library come and go, as with `cargo clean`, and that is no fault.
                if matches!(trouble, Trouble::Missing(_)) && !self.are_docs_named {
                    if entry.is_added {
                        about_docs.push(cause);
                    }
                } else if !errors.contains(&cause) {
                    errors.push(cause);
                }
            }
        }
        let bundles = self.session.library().bundles();
        about_docs.extend(bundles.iter().flat_map(Bundle::warnings).cloned());
        about_docs.extend(self.session.project_note());
        Complaints { about_files, about_docs, errors }
    }
}

struct Complaints {
    /// Warnings about the stored files and about watching.
    about_files: Vec<String>,
    /// Warnings about absent or incomplete docs.
    about_docs: Vec<String>,
    errors: Vec<String>,
}
