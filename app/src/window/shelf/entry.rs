//! One line of the library: a path, the bundles last loaded from it, and how that went.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use ferrodex_core::{Bundle, Error, ErrorKind, Loader, Progress, Project, Source};

use crate::window::task::Task;

pub struct Entry {
    pub path: PathBuf,
    /// False for docs that were found rather than added.
    pub is_added: bool,
    pub is_enabled: bool,
    /// These go on serving while the docs are being rewritten, or are gone or damaged.
    pub bundles: Vec<Bundle>,
    pub trouble: Option<Trouble>,
    /// The Cargo project whose docs these are.
    pub project: Option<Project>,
    pub title: String,
    pub(super) folders: Vec<PathBuf>,
    pub(super) wants_check: bool,
    pub(super) check: Option<Task<Checked>>,
    /// The state of the files at the last check, or `None` before the first.
    stamps: Option<Stamps>,
    progress: SharedProgress,
    is_trouble_told: bool,
}

#[derive(Clone, PartialEq)]
pub enum Trouble {
    Missing(String),
    Broken(String),
}

type Stamps = Vec<Option<u64>>;

pub(super) struct Checked {
    stamps: Stamps,
    folders: Vec<PathBuf>,
    project: Option<Project>,
    /// `None` when nothing has changed.
    loaded: Option<Vec<Result<Bundle, Error>>>,
}

/// How far a load on another thread has come.
#[derive(Clone, Default)]
pub struct SharedProgress(Arc<Mutex<Option<Progress>>>);

impl SharedProgress {
    pub(super) fn attach(&self, loader: &Loader) -> Loader {
        let shared = self.clone();
        loader.clone().on_progress(move |progress| shared.set(Some(progress)))
    }

    fn set(&self, progress: Option<Progress>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = progress;
    }

    /// The stage, and the part of it that is done where that is known.
    pub fn get(&self) -> Option<(&'static str, Option<f32>)> {
        let progress = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let Progress { stage, done, total, .. } = *progress.as_ref()?;
        Some((stage, (total > 0).then(|| done as f32 / total as f32)))
    }
}

impl Entry {
    pub(super) fn new(path: PathBuf) -> Self {
        Self {
            folders: vec![path.clone()],
            path,
            is_added: false,
            is_enabled: false,
            bundles: Vec::new(),
            trouble: None,
            project: None,
            title: String::new(),
            wants_check: true,
            check: None,
            stamps: None,
            progress: SharedProgress::default(),
            is_trouble_told: false,
        }
    }

    /// Whether the first load is still to end.
    pub fn is_awaited(&self) -> bool {
        self.is_enabled && self.stamps.is_none()
    }

    /// The stage of a load or reload that is under way.
    pub fn progress(&self) -> Option<(&'static str, Option<f32>)> {
        let reading = self.check.as_ref().and_then(|_| self.progress.get());
        reading.or(self.is_awaited().then_some(("Loading", None)))
    }

    /// Makes the next check load the docs even if they look unchanged.
    pub(super) fn forget_stamps(&mut self) {
        self.stamps.iter_mut().for_each(Vec::clear);
    }

    pub(super) fn start_check(&mut self, ctx: &egui::Context, loader: &Loader) {
        self.wants_check = false;
        self.progress.set(None);
        let (path, known) = (self.path.clone(), self.stamps.clone());
        let loader = self.progress.attach(loader);
        let doing = format!("loading {}", path.display());
        self.check = Some(Task::spawn(ctx, doing, move || check(&path, known, &loader)));
    }

    /// Takes in a check that has ended. Returns whether the bundles changed.
    pub(super) fn finish_check(&mut self, checked: Result<Checked, String>) -> bool {
        self.check = None;
        let Checked { stamps, folders, project, loaded } = match checked {
            Ok(checked) => checked,
            Err(panic) => {
                self.stamps.get_or_insert_default();
                self.trouble = Some(Trouble::Broken(panic));
                return false;
            }
        };
        (self.stamps, self.folders) = (Some(stamps), folders);
        self.project = self.project.take().or(project);
        let Some(loaded) = loaded else { return false };
        self.trouble = loaded.iter().find_map(|bundle| bundle.as_ref().err()).map(|error| {
            let is_gone = matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NoDocs);
            (if is_gone { Trouble::Missing } else { Trouble::Broken })(error.to_string())
        });
        let mut fresh: Vec<_> = loaded.into_iter().flatten().collect();
        let is_changed = !fresh.is_empty();
        if self.trouble.is_some() {
            self.bundles.retain(|old| fresh.iter().all(|new| new.source() != old.source()));
            fresh.append(&mut self.bundles);
        }
        self.bundles = fresh;
        is_changed
    }

    /// The cause of a first load's failure, once. Later failures may be a rewrite under way, for
    /// which the mark on the entry is enough.
    pub(super) fn take_first_failure(&mut self) -> Option<&str> {
        match (std::mem::replace(&mut self.is_trouble_told, true), &self.trouble) {
            (false, Some(Trouble::Broken(cause))) => Some(cause),
            _ => None,
        }
    }

    pub fn lacks_project_docs(&self) -> bool {
        self.project.is_some() && matches!(self.trouble, Some(Trouble::Missing(_)))
    }

    pub fn item_count(&self) -> usize {
        self.bundles.iter().map(Bundle::item_count).sum()
    }
}

/// Loads the docs at `path`, unless their files are as `known` has them.
fn check(path: &Path, known: Option<Stamps>, loader: &Loader) -> Checked {
    let project = Project::around(path).filter(|project| project.doc_folder() == path);
    let mut folders = vec![path.to_owned()];
    let sources = match loader.locate(path) {
        Ok(sources) => sources,
        Err(error) => {
            return Checked {
                stamps: Vec::new(),
                folders,
                project,
                loaded: Some(vec![Err(error)]),
            };
        }
    };
    folders.extend(sources.iter().flat_map(Source::watch_paths));
    let stamps: Stamps = sources.iter().map(|source| source.stamp().ok()).collect();
    let loaded = (known.as_ref() != Some(&stamps)).then(|| loader.load_all(&sources));
    Checked { stamps, folders, project, loaded }
}
