//! The Cargo projects among the docs: whether their docs are stale or incomplete, and how and when
//! they are built. Only a [`Build`] runs cargo; all else is read from files.

mod advice;
mod on_save;
mod status;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use ferrodex_core::Project;

pub(super) use self::advice::FeatureAdviser;
use self::on_save::{Changes, RebuildClock};
pub use self::status::ProjectStatus;
use super::Session;
use super::cargo_doc::Build;
use super::library::{LibraryEntry, LiveLibrary};
use super::messages::Messages;
use super::watcher::WatchList;
use crate::platform::task::{Task, Waker};
use crate::store::{BuildSwitch, LiveFile, SavedBuilds};

pub struct LiveProjects {
    waker: Waker,
    pub(super) saved: LiveFile<SavedBuilds>,
    followed: Vec<Followed>,
}

/// A project whose docs are switched on.
struct Followed {
    docs: PathBuf,
    project: Project,
    status: Option<Arc<ProjectStatus>>,
    reading: Option<Task<ProjectStatus>>,
    /// How often its docs had been checked when the last reading began.
    checks_seen: u64,
    clock: RebuildClock,
}

impl Followed {
    fn new(docs: &Path, project: &Project) -> Self {
        let (docs, project, clock) = (docs.to_owned(), project.clone(), RebuildClock::default());
        Self { docs, project, status: None, reading: None, checks_seen: 0, clock }
    }

    /// Returns whether a manifest or the lock file has changed.
    fn take(&mut self, status: ProjectStatus) -> bool {
        let stamp = status.files.manifests_stamp();
        self.status
            .replace(Arc::new(status))
            .is_some_and(|old| old.files.manifests_stamp() != stamp)
    }

    fn changes(&self) -> Changes {
        let status = self.status.as_deref();
        Changes {
            stale_since: status.and_then(ProjectStatus::stale_since),
            last_edit: status.and_then(|status| status.files.last_edit()),
        }
    }
}

impl LiveProjects {
    pub(super) fn new(saved: LiveFile<SavedBuilds>, waker: &Waker) -> Self {
        Self { waker: waker.clone(), saved, followed: Vec::new() }
    }

    /// `None` for docs that are no project's, and until their status has been read.
    pub fn status(&self, entry: &LibraryEntry) -> Option<&ProjectStatus> {
        self.followed.iter().find(|it| it.docs == entry.path)?.status.as_deref()
    }

    pub fn is_on(&self, project: &Project, switch: BuildSwitch) -> bool {
        self.saved.is_on(project.root(), switch)
    }

    pub fn switch(&mut self, project: &Project, switch: BuildSwitch, is_on: bool) {
        let root = project.root().to_owned();
        self.saved.edit(move |saved| saved.set(&root, switch, is_on));
    }

    /// Runs `cargo doc`, and with it the project's code.
    pub fn start_build(&mut self, project: Project) -> Build {
        let mut status = None;
        if let Some(followed) = self.followed.iter_mut().find(|it| it.project == project) {
            followed.clock.note_start(followed.changes(), SystemTime::now());
            status.clone_from(&followed.status);
        }
        let mut arguments =
            status.as_ref().map(|it| it.cargo_arguments().to_vec()).unwrap_or_default();
        for (switch, flag) in [
            (BuildSwitch::PrivateItems, "--document-private-items"),
            (BuildSwitch::AllFeatures, "--all-features"),
        ] {
            arguments.extend(self.is_on(&project, switch).then(|| flag.to_owned()));
        }
        Build::start(&self.waker, project, &arguments, status)
    }

    pub fn note_end_of(&mut self, build: &Build) {
        if let Some(followed) = self.followed.iter_mut().find(|it| it.project == build.project) {
            followed.clock.note_end(SystemTime::now());
        }
    }

    /// A project that the user wants rebuilt on save, and that has changed since its last build.
    pub fn due_for_rebuild(&self) -> Option<&Project> {
        let is_due = |it: &&Followed| {
            self.is_on(&it.project, BuildSwitch::RebuildOnSave) && it.clock.is_due(it.changes())
        };
        self.followed.iter().find(is_due).map(|followed| &followed.project)
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.followed.iter().any(|followed| followed.reading.is_some())
    }

    /// Reads a project again, on a thread, after each check of its docs. Returns whether a status
    /// has come in.
    pub(super) fn poll(&mut self, docs: &mut LiveLibrary, messages: &mut Messages) -> bool {
        messages.report_all(self.saved.poll());
        let (mut has_news, mut have_manifests_changed) = (false, false);
        let mut before = std::mem::take(&mut self.followed);
        for entry in docs.enabled() {
            let Some(project) = &entry.project else { continue };
            let known =
                before.iter().position(|it| it.docs == entry.path && it.project == *project);
            let mut followed = known
                .map_or_else(|| Followed::new(&entry.path, project), |at| before.swap_remove(at));
            if let Some(outcome) = followed.reading.as_mut().and_then(Task::take) {
                (followed.reading, has_news) = (None, true);
                match outcome {
                    Ok(status) => have_manifests_changed |= followed.take(status),
                    Err(panic) => messages.report(panic),
                }
            }
            if followed.reading.is_none() && followed.checks_seen != entry.checks() {
                followed.checks_seen = entry.checks();
                let (doing, project) =
                    (format!("reading {}", project.root().display()), project.clone());
                let read = move || ProjectStatus::read_whole(&project);
                followed.reading = Some(Task::spawn(&self.waker, doing, read));
            }
            self.followed.push(followed);
        }
        if have_manifests_changed {
            docs.rebuild_library();
        }
        has_news
    }

    /// A change to a project's files then has its docs checked.
    pub(super) fn add_to(&self, list: &mut WatchList) {
        for Followed { docs, status, .. } in &self.followed {
            let folders = status.iter().flat_map(|status| status.files.watch_paths());
            list.entry(docs.clone()).or_default().extend(folders.map(Path::to_owned));
        }
    }
}

impl Session {
    /// Does a blocking session's loading, and beside it reads how the current project's docs stand.
    pub fn load_now(&mut self) {
        let Some((docs, project)) = self.docs.found_project() else { return self.docs.load_now() };
        let mut followed =
            self.projects.followed.pop().unwrap_or_else(|| Followed::new(docs, project));
        let status = std::thread::scope(|scope| {
            let reading = scope.spawn(|| ProjectStatus::read(&followed.project));
            self.docs.load_now();
            reading.join()
        });
        if status.is_ok_and(|status| followed.take(status)) {
            self.docs.rebuild_library();
        }
        self.projects.followed.push(followed);
    }

    /// The entry of the project around the current folder, if it is switched on and has been read.
    pub fn current_project(&self) -> Option<(&LibraryEntry, &ProjectStatus)> {
        let (docs, _) = self.docs.found_project()?;
        let entry = self.docs.enabled().find(|entry| entry.path == docs)?;
        Some((entry, self.projects.status(entry)?))
    }

    /// What to tell if that project has no docs, or stale ones.
    pub fn project_note(&self) -> Option<String> {
        let (entry, status) = self.current_project()?;
        let root = entry.project.as_ref()?.root().display();
        // Cargo has read them, if the docs are current.
        let may_be_damaged = entry.lacks_project_docs() || status.stale_since().is_some();
        if let Some(damage) = may_be_damaged.then(|| status.damage()).flatten() {
            return Some(damage.to_owned());
        }
        if entry.lacks_project_docs() {
            return Some(format!(
                "{root}: this project has no docs; `{}` builds them",
                status.cargo_command()
            ));
        }
        let (file, command) = (status.newer_file()?, status.cargo_command());
        Some(format!(
            "{root}: the docs are stale, as {file} has changed; `{command}` rebuilds them"
        ))
    }
}
