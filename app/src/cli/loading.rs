//! Decides which docs a command works on, loads them, and reports those that cannot be read.
//!
//! One bad bundle does not stop the others from answering, but it makes the exit status 2.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, bail};
use ferrodex_core::{Bundle, ErrorKind, Library, Loader, Source};

use super::args::Docs;
use super::line::{DIM, Line};
use super::meter::Meter;
use super::{Status, terminal};
use crate::discover;
use crate::home::Home;
use crate::store::SavedLibrary;

const HOW_TO_GET_DOCS: &str = "there are no docs to use\n\
    Get the standard library's with `rustup component add rust-docs`, build a project's with \
    `cargo doc`,\nor name some with --docs PATH.";

/// The docs that a command works on.
pub struct Loaded {
    pub library: Library,
    /// The exit status that loading has earned.
    pub status: Status,
    pub switched_off: SwitchedOff,
}

/// The docs that the window has switched off, which commands leave out too.
#[derive(Default)]
pub struct SwitchedOff(Vec<PathBuf>);

impl SwitchedOff {
    pub fn tell(&self) {
        for path in &self.0 {
            let note =
                format!("{} is switched off; `ferrodex add` switches it on.", path.display());
            terminal::tell(&Line::new(DIM, &note));
        }
    }
}

pub fn load(home: &Home, docs: &Docs) -> Result<Loaded> {
    let mut loading = Loading::new(home);
    let (sources, switched_off) = loading.sources_for(home, docs);
    let bundles = loading.load(&sources);
    let status = loading.finish(bundles.is_empty())?;
    Ok(Loaded { library: Library::new(bundles), status, switched_off })
}

/// A loader that shows its progress, and the failures that it has met.
pub struct Loading {
    loader: Loader,
    meter: Arc<Meter>,
    failures: Vec<ferrodex_core::Error>,
}

impl Loading {
    pub fn new(home: &Home) -> Self {
        let meter = Arc::new(Meter::new());
        let shown = meter.clone();
        let loader = home.loader().on_progress(move |progress| shown.show(&progress));
        Self { loader, meter, failures: Vec::new() }
    }

    pub fn locate(&mut self, paths: &[PathBuf]) -> Vec<Source> {
        let mut sources = Vec::new();
        for path in paths {
            match self.loader.locate(path) {
                Ok(found) => sources.extend(found),
                Err(error) => self.failures.push(error),
            }
        }
        self.meter.clear();
        let mut seen = std::collections::HashSet::new();
        sources.retain(|source| seen.insert(source.clone()));
        sources
    }

    pub fn load(&mut self, sources: &[Source]) -> Vec<Bundle> {
        let loaded = self.loader.load_all(sources).into_iter();
        let bundles: Vec<Bundle> =
            loaded.filter_map(|bundle| bundle.map_err(|it| self.failures.push(it)).ok()).collect();
        self.meter.clear();
        bundles.iter().flat_map(Bundle::warnings).for_each(terminal::warn);
        bundles
    }

    /// Reports the failures. It is an error to be left with nothing.
    pub fn finish(mut self, has_nothing: bool) -> Result<Status> {
        let fatal = has_nothing.then(|| self.failures.pop());
        self.failures.iter().for_each(terminal::report);
        match fatal {
            Some(Some(last)) => Err(last.into()),
            Some(None) => bail!(HOW_TO_GET_DOCS),
            None if self.failures.is_empty() => Ok(Status::Success),
            None => Ok(Status::Failure),
        }
    }

    pub fn sources_for(&mut self, home: &Home, docs: &Docs) -> (Vec<Source>, SwitchedOff) {
        if !docs.paths.is_empty() {
            return (self.locate(&docs.paths), SwitchedOff::default());
        }
        let saved = home.store().read::<SavedLibrary>();
        saved.problem.iter().for_each(terminal::warn);
        let (on, off) = saved.value.split_by_switch(discover::default_paths());
        let (sources, switched_off) = (self.locate(&on), SwitchedOff(off));
        if sources.is_empty() {
            switched_off.tell();
        }
        // Docs in the library come and go, as with `cargo clean`, and that is no fault.
        let is_absent = |kind| matches!(kind, ErrorKind::NotFound | ErrorKind::NoDocs);
        for error in self.failures.extract_if(.., |error| is_absent(error.kind())) {
            if saved.value.paths().iter().any(|added| added == error.path()) {
                terminal::warn(error);
            }
        }
        (sources, switched_off)
    }
}
