//! The library as the window has it: the saved and the found docs, each loaded off the UI thread
//! and reloaded when it changes, and the one [`Library`] of those that are switched on.

mod entry;
mod titles;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use ferrodex_core::{ErrorKind, Library, Loader, Project};

pub use self::entry::{Entry, SharedProgress, Trouble};
pub use self::titles::title_of;
use super::messages::Messages;
use super::stored::Stored;
use super::task::{Task, take_ended};
use super::watcher::Targets;
use crate::store::SavedLibrary;

/// Loads at once. More would only crowd out the search and the drawing.
const PARALLEL_LOADS: usize = 3;

pub struct Shelf {
    ctx: egui::Context,
    loader: Loader,
    pub saved: Stored<SavedLibrary>,
    found: Vec<Place>,
    searches: Vec<Task<Found>>,
    other_toolchains: Vec<PathBuf>,
    additions: Vec<Addition>,
    entries: Vec<Entry>,
    /// What `entries` was last matched to; `None` when that must be done again.
    arranged: Option<SavedLibrary>,
    library: Library,
    revision: u64,
    crates: BTreeMap<String, CrateSummary>,
}

/// All the loaded crates of one name.
#[derive(Default)]
pub struct CrateSummary {
    pub versions: BTreeSet<String>,
    pub items: usize,
}

/// Where docs are, or where a Cargo project will put them.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub docs: PathBuf,
    pub project: Option<Project>,
}

/// The docs that are there without being added.
#[derive(Default)]
pub struct Found {
    pub places: Vec<Place>,
    pub toolchains: Vec<PathBuf>,
}

/// A path that the user gave, being looked into.
pub struct Addition {
    pub path: PathBuf,
    pub progress: SharedProgress,
    task: Task<ferrodex_core::Result<Vec<Place>>>,
}

impl Place {
    pub fn of_project(folder: &Path) -> Option<Self> {
        let project = Project::around(folder)?;
        let docs = project.doc_folder();
        let docs = dunce::canonicalize(docs).unwrap_or_else(|_| docs.to_path_buf());
        Some(Self { docs, project: Some(project) })
    }
}

impl Shelf {
    pub fn new(ctx: &egui::Context, loader: Loader, saved: Stored<SavedLibrary>) -> Self {
        Self {
            ctx: ctx.clone(),
            loader,
            saved,
            found: Vec::new(),
            searches: Vec::new(),
            other_toolchains: Vec::new(),
            additions: Vec::new(),
            entries: Vec::new(),
            arranged: None,
            library: Library::default(),
            revision: 0,
            crates: BTreeMap::new(),
        }
    }

    /// Shows what `find` finds, without saving it in the library.
    pub fn discover(&mut self, find: impl FnOnce() -> Found + Send + 'static) {
        self.searches.push(Task::spawn(&self.ctx, "looking for docs", find));
    }

    /// Adds whatever docs `path` leads to.
    pub fn add(&mut self, path: PathBuf) {
        let progress = SharedProgress::default();
        let (loader, given) = (progress.attach(&self.loader), path.clone());
        let doing = format!("adding {}", path.display());
        let task = Task::spawn(&self.ctx, doing, move || places_at(&given, &loader));
        self.additions.push(Addition { path, progress, task });
    }

    /// Docs that were only found are back at the next start.
    pub fn remove(&mut self, path: PathBuf) {
        self.found.retain(|place| place.docs != path || place.project.is_none());
        self.arranged = None;
        self.saved.edit(move |saved| _ = saved.remove(&path));
    }

    /// Reloads the docs at `path`, or all docs, where their files have changed.
    pub fn check(&mut self, path: Option<&Path>) {
        for entry in self.entries.iter_mut().filter(|entry| path.is_none_or(|p| entry.path == p)) {
            entry.wants_check = true;
        }
    }

    /// Also tries again where a load failed.
    pub fn reload_all(&mut self) {
        self.entries.iter_mut().for_each(Entry::forget_stamps);
        self.check(None);
    }

    /// Switches on exactly the members of a named set.
    pub fn apply_set(&mut self, members: &[PathBuf]) {
        let switch = |entry: &Entry| (entry.path.clone(), members.contains(&entry.path));
        let switches: Vec<_> = self.entries.iter().map(switch).collect();
        // A member may be docs that were only found, in another folder.
        let mut absent = members.to_vec();
        absent.retain(|member| self.entries.iter().all(|entry| entry.path != *member));
        self.saved.edit(move |saved| {
            switches.iter().for_each(|(path, on)| saved.set_enabled(path, *on));
            absent.iter().for_each(|path| _ = saved.add(path));
        });
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.entries.iter().map(|entry| entry.path.clone()).collect()
    }

    pub fn enabled_paths(&self) -> Vec<PathBuf> {
        self.enabled().map(|entry| entry.path.clone()).collect()
    }

    /// Whether exactly these docs are switched on.
    pub fn matches_set(&self, members: &[PathBuf]) -> bool {
        self.enabled().count() == members.len()
            && self.enabled().all(|entry| members.contains(&entry.path))
    }

    pub fn poll(&mut self, messages: &mut Messages) {
        self.saved.poll(messages);
        self.take_found(messages);
        let added = self.take_additions(messages);
        let needs_arranging = self.arranged.as_ref() != Some(&*self.saved);
        let mut is_changed = needs_arranging && self.arrange();
        let mut needs_titles = needs_arranging;
        for entry in &mut self.entries {
            // The folder that a project was last found from is where it is built.
            let places = self.found.iter().chain(&added).filter(|it| it.docs == entry.path);
            let project = places.filter_map(|place| place.project.as_ref()).next_back();
            if project.is_some() && project != entry.project.as_ref() {
                entry.project = project.cloned();
            }
            let Some(checked) = entry.check.as_mut().and_then(Task::take) else { continue };
            needs_titles = true;
            is_changed |= entry.finish_check(checked);
            if let Some(cause) = entry.take_first_failure() {
                messages.report(cause);
            }
        }
        let running = self.entries.iter().filter(|entry| entry.check.is_some()).count();
        let due = (self.entries.iter_mut())
            .filter(|entry| entry.is_enabled && entry.wants_check && entry.check.is_none());
        for entry in due.take(PARALLEL_LOADS.saturating_sub(running)) {
            entry.start_check(&self.ctx, &self.loader);
        }
        if needs_titles {
            titles::assign(&mut self.entries);
        }
        if is_changed {
            self.rebuild_library();
        }
    }

    fn take_found(&mut self, messages: &mut Messages) {
        for found in take_ended(&mut self.searches) {
            let found = found.map_err(|panic| messages.report(panic)).unwrap_or_default();
            for place in found.places {
                match self.found.iter_mut().find(|known| known.docs == place.docs) {
                    Some(known) => *known = place,
                    None => self.found.push(place),
                }
            }
            self.other_toolchains = found.toolchains;
            self.arranged = None;
        }
    }

    /// Saves the additions that have been located, and returns them.
    fn take_additions(&mut self, messages: &mut Messages) -> Vec<Place> {
        let mut added = Vec::new();
        self.additions.retain_mut(|addition| {
            let Some(located) = addition.task.take() else { return true };
            match located.and_then(|places| places.map_err(|error| error.to_string())) {
                Ok(places) => added.extend(places),
                Err(problem) => messages.report(problem),
            }
            false
        });
        for Place { docs, .. } in added.iter().cloned() {
            let is_known = self.entries.iter().any(|entry| entry.path == docs && entry.is_enabled);
            let done = if is_known { "is in the library already" } else { "was added" };
            messages.confirm(format!("{} {done}", title_of(&docs)));
            self.saved.edit(move |saved| _ = saved.add(&docs));
        }
        added
    }

    /// Makes the entries match the saved library. Returns whether the bundles to search changed.
    fn arrange(&mut self) -> bool {
        let saved = self.arranged.insert(self.saved.clone());
        let serving = |entries: &[Entry]| -> Vec<PathBuf> {
            let serving =
                entries.iter().filter(|entry| entry.is_enabled && !entry.bundles.is_empty());
            serving.map(|entry| entry.path.clone()).collect()
        };
        let before = serving(&self.entries);
        let mut old: BTreeMap<_, _> =
            self.entries.drain(..).map(|entry| (entry.path.clone(), entry)).collect();
        for path in saved.all_paths(self.found.iter().map(|place| place.docs.clone())) {
            let mut entry = old.remove(&path).unwrap_or_else(|| Entry::new(path));
            entry.is_added = saved.paths().contains(&entry.path);
            entry.is_enabled = saved.is_enabled(&entry.path);
            self.entries.push(entry);
        }
        serving(&self.entries) != before
    }

    fn rebuild_library(&mut self) {
        self.library = Library::new(self.enabled().flat_map(|entry| entry.bundles.clone()));
        self.revision += 1;
        self.crates.clear();
        for krate in self.library.bundles().iter().flat_map(|bundle| bundle.crates()) {
            let summary = self.crates.entry(krate.name().to_owned()).or_default();
            summary.versions.extend(krate.version().map(str::to_owned));
            summary.items += krate.item_count();
        }
    }

    fn enabled(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.is_enabled)
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn additions(&self) -> &[Addition] {
        &self.additions
    }

    /// Installed toolchains whose docs are not in the library.
    pub fn other_toolchains(&self) -> impl Iterator<Item = &PathBuf> {
        let is_absent = |docs: &&PathBuf| self.entries.iter().all(|entry| entry.path != **docs);
        self.other_toolchains.iter().filter(is_absent)
    }

    /// The Cargo projects that have no docs yet.
    pub fn unbuilt_projects(&self) -> impl Iterator<Item = &Entry> {
        self.enabled().filter(|entry| entry.lacks_project_docs())
    }

    /// Whether any docs are still to join the library.
    pub fn is_loading(&self) -> bool {
        let is_looking = !self.searches.is_empty() || !self.additions.is_empty();
        is_looking || self.arranged.is_none() || self.entries.iter().any(Entry::is_awaited)
    }

    pub fn library(&self) -> &Library {
        &self.library
    }

    /// Rises whenever [`Self::library`] changes.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The crates that are searched, by name.
    pub fn crates(&self) -> &BTreeMap<String, CrateSummary> {
        &self.crates
    }

    pub fn watch_targets(&self) -> Targets {
        self.entries.iter().map(|entry| (entry.path.clone(), entry.folders.clone())).collect()
    }
}

fn places_at(path: &Path, loader: &Loader) -> ferrodex_core::Result<Vec<Place>> {
    let error = match loader.locate(path) {
        Ok(sources) => {
            let place = |source: &ferrodex_core::Source| Place {
                docs: source.path().to_owned(),
                project: None,
            };
            let mut places: Vec<_> = sources.iter().map(place).collect();
            places.dedup();
            return Ok(places);
        }
        Err(error) => error,
    };
    // A project that has no docs yet joins with a button that builds them.
    let folder = if path.ends_with("Cargo.toml") { path.parent().unwrap_or(path) } else { path };
    let is_project = error.kind() == ErrorKind::NoDocs && folder.join("Cargo.toml").is_file();
    is_project.then(|| Place::of_project(folder)).flatten().map(|place| vec![place]).ok_or(error)
}
