//! One line of the library: a path, the bundles last loaded from it, and how that went.

use std::path::PathBuf;

use ferrodex_core::{Bundle, Loader, Project};

use super::check::{self, Check, Checked, Stamps, Trouble};
use super::progress::SharedProgress;
use crate::platform::queue::Queue;
use crate::platform::task::Task;

pub struct LibraryEntry {
    pub path: PathBuf,
    /// False for docs that were found rather than added.
    pub is_added: bool,
    pub is_enabled: bool,
    /// These go on serving while the docs are being rewritten, or are gone or damaged.
    pub bundles: Vec<Bundle>,
    /// What went wrong in the last load.
    pub troubles: Vec<Trouble>,
    /// The Cargo project whose docs these are.
    pub project: Option<Project>,
    pub title: String,
    /// The title without what tells it from namesakes; `None` until that is worked out anew.
    pub(super) name: Option<String>,
    pub(super) folders: Vec<PathBuf>,
    /// See [`Checked::books`].
    pub(super) books: Option<PathBuf>,
    pub(super) wants_check: bool,
    distrusts_cache: bool,
    running: Option<RunningCheck>,
    checks: u64,
    /// The state of the files at the last check, or `None` before the first.
    stamps: Option<Stamps>,
}

struct RunningCheck {
    task: Task<(Checked, Option<Project>)>,
    progress: SharedProgress,
}

impl LibraryEntry {
    pub(super) fn new(path: PathBuf) -> Self {
        Self {
            folders: vec![path.clone()],
            path,
            is_added: false,
            is_enabled: false,
            bundles: Vec::new(),
            troubles: Vec::new(),
            project: None,
            title: String::new(),
            name: None,
            books: None,
            wants_check: true,
            distrusts_cache: false,
            running: None,
            checks: 0,
            stamps: None,
        }
    }

    /// Whether the first load is still to end.
    pub fn is_awaited(&self) -> bool {
        self.is_enabled && self.stamps.is_none()
    }

    /// The stage of a load or reload that is under way.
    pub fn progress(&self) -> Option<(&'static str, Option<f32>)> {
        let reported = self.running.as_ref().and_then(|running| running.progress.get());
        reported.or(self.is_awaited().then_some(("Loading", None)))
    }

    pub fn trouble(&self) -> Option<&Trouble> {
        self.troubles.first()
    }

    pub fn lacks_project_docs(&self) -> bool {
        self.project.is_some() && matches!(self.trouble(), Some(Trouble::Missing(_)))
    }

    pub fn item_count(&self) -> usize {
        self.bundles.iter().map(Bundle::item_count).sum()
    }

    /// How often the docs have been looked at.
    pub fn checks(&self) -> u64 {
        self.checks
    }

    pub(super) fn is_being_checked(&self) -> bool {
        self.running.is_some()
    }

    pub(super) fn is_due(&self) -> bool {
        self.is_enabled && self.wants_check && !self.is_being_checked()
    }

    /// Makes the next check read the docs anew even if they look unchanged.
    pub(super) fn forget_stamps(&mut self) {
        if let Some(stamps) = &mut self.stamps {
            self.distrusts_cache = true;
            stamps.clear();
        }
    }

    pub(super) fn begin_check(&mut self) -> Check {
        self.wants_check = false;
        let (path, project) = (self.path.clone(), self.project.clone());
        Check { path, project, known: self.stamps.clone(), bundles: self.bundles.clone() }
    }

    /// Returns whether the bundles changed.
    pub(super) fn finish_check(&mut self, checked: Checked) -> bool {
        self.checks += 1;
        self.stamps = Some(checked.stamps);
        self.folders = checked.folders;
        self.books = checked.books;
        let Some(loaded) = checked.loaded else { return false };
        let mut fresh = Vec::new();
        self.name = None;
        self.troubles.clear();
        for outcome in loaded {
            match outcome {
                Ok(bundle) => fresh.push(bundle),
                Err(trouble) => self.troubles.push(trouble),
            }
        }
        let is_changed = !fresh.is_empty();
        if !self.troubles.is_empty() {
            self.bundles.retain(|old| fresh.iter().all(|new| new.source() != old.source()));
            fresh.append(&mut self.bundles);
        }
        self.bundles = fresh;
        is_changed
    }

    pub(super) fn start_check_on_thread(&mut self, queue: &Queue, loader: &Loader) {
        let mut check = self.begin_check();
        let progress = SharedProgress::default();
        let mut loader = progress.attach(loader);
        if std::mem::take(&mut self.distrusts_cache) {
            loader = loader.afresh();
        }
        let task = Task::queued(queue, format!("loading {}", self.path.display()), move || {
            let around = || Project::around(&check.path).filter(|it| it.doc_folder() == check.path);
            check.project = check.project.take().or_else(around);
            (check::run(&check, &loader), check.project)
        });
        self.running = Some(RunningCheck { task, progress });
    }

    /// Once the check on a thread has ended, takes it in. Unless all is as it was, says whether the
    /// bundles changed.
    pub(super) fn poll_news(&mut self) -> Option<bool> {
        let outcome = self.running.as_mut()?.task.take()?;
        self.running = None;
        match outcome {
            Ok((checked, project)) => {
                let mut has_news = checked.loaded.is_some() || checked.folders != self.folders;
                if self.project.is_none() && project.is_some() {
                    (self.project, self.name, has_news) = (project, None, true);
                }
                Some(self.finish_check(checked)).filter(|_| has_news)
            }
            Err(panic) => {
                self.stamps.get_or_insert_default();
                self.troubles = vec![Trouble::Broken(panic)];
                Some(false)
            }
        }
    }
}
