//! The saved and the found docs, each loaded and reloaded when it changes, and the one [`Library`]
//! of those that are switched on.

mod check;
mod current;
mod editing;
mod entry;
mod locations;
mod polling;
mod preparation;
mod progress;
mod text;
mod titles;

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::PathBuf;
use std::time::Instant;

use ferrodex_core::{Library, Loader, Source};

pub use self::check::Trouble;
use self::editing::Addition;
pub use self::entry::LibraryEntry;
pub use self::locations::{DocsLocation, FoundDocs, PathMeanings, locations_around};
use self::preparation::Preparation;
use self::progress::SharedProgress;
use self::text::TextLoads;
pub use self::titles::title_of;
use super::watcher::WatchList;
use crate::platform::queue::Queue;
use crate::platform::task::{Task, Waker};
use crate::store::{LiveFile, SavedLibrary};

/// Loads at once in the background. More would only crowd out the search and the drawing.
const PARALLEL_LOADS: usize = 3;

pub struct LiveLibrary {
    loader: Loader,
    waker: Waker,
    checks: Queue,
    pub(super) saved: LiveFile<SavedLibrary>,
    found: Vec<DocsLocation>,
    last_found_project: Option<DocsLocation>,
    /// Set where the docs were named.
    pub(super) project_around_named: Option<DocsLocation>,
    discoveries: Vec<Task<FoundDocs>>,
    other_toolchains: Vec<PathBuf>,
    additions: Vec<Addition>,
    entries: Vec<LibraryEntry>,
    /// The revision of `saved` that `entries` matches; `None` once `found` has changed.
    arranged_for: Option<u64>,
    /// What [`Self::books`] gave when `entries` was made.
    arranged_books: Option<PathBuf>,
    library: Library,
    /// Whether the entries have bundles that `library` lacks, or the reverse.
    is_library_behind: bool,
    /// When `library` was last made, unless it is empty.
    rebuilt_at: Option<Instant>,
    revision: u64,
    preparation: Preparation,
    text: TextLoads,
    crates: OnceCell<BTreeMap<String, CrateSummary>>,
}

/// All the loaded crates of one name.
#[derive(Default)]
pub struct CrateSummary {
    pub versions: BTreeSet<String>,
    pub items: usize,
}

impl LiveLibrary {
    pub(super) fn new(loader: Loader, saved: LiveFile<SavedLibrary>, waker: &Waker) -> Self {
        Self {
            loader,
            waker: waker.clone(),
            checks: Queue::new(PARALLEL_LOADS, waker),
            saved,
            found: Vec::new(),
            last_found_project: None,
            project_around_named: None,
            discoveries: Vec::new(),
            other_toolchains: Vec::new(),
            additions: Vec::new(),
            entries: Vec::new(),
            arranged_for: None,
            arranged_books: None,
            library: Library::default(),
            is_library_behind: false,
            rebuilt_at: None,
            revision: 0,
            preparation: Preparation::default(),
            text: TextLoads::default(),
            crates: OnceCell::new(),
        }
    }

    /// Runs `find` on a thread, and uses what it finds without saving it in the library.
    pub fn discover(&mut self, find: impl FnOnce() -> FoundDocs + Send + 'static) {
        self.discoveries.push(Task::spawn(&self.waker, "looking for docs", find));
    }

    /// Has the docs at these paths reloaded if their files have changed.
    pub(super) fn check(&mut self, paths: &HashSet<PathBuf>) {
        if !paths.is_empty() {
            for entry in self.entries.iter_mut().filter(|entry| paths.contains(&entry.path)) {
                entry.wants_check = true;
            }
        }
    }

    /// Has all docs reloaded whose files have changed.
    pub fn check_all(&mut self) {
        for entry in &mut self.entries {
            entry.wants_check = true;
        }
    }

    /// Also tries again where a load failed.
    pub fn reload_all(&mut self) {
        for entry in &mut self.entries {
            entry.forget_stamps();
        }
        self.check_all();
    }

    /// Does all the loading that is due, on this thread.
    pub(super) fn load_now(&mut self) {
        let mut is_changed = false;
        let (mut paths, mut looks) = (Vec::new(), Vec::new());
        // A toolchain's books are due once its std has been looked at, and are loaded with it.
        loop {
            is_changed |= self.needs_arranging() && self.arrange();
            let looked_at = paths.len();
            for entry in self.entries.iter_mut().filter(|entry| entry.is_due()) {
                let look = check::look_at(&entry.begin_check(), &self.loader);
                entry.books.clone_from(&look.0.books);
                paths.push(entry.path.clone());
                looks.push(look);
            }
            if paths.len() == looked_at {
                break;
            }
        }
        let mut checked: HashMap<_, _> =
            paths.into_iter().zip(check::load_all(looks, &self.loader)).collect();
        for entry in &mut self.entries {
            is_changed |= checked.remove(&entry.path).is_some_and(|it| entry.finish_check(it));
        }
        titles::assign(&mut self.entries);
        if is_changed {
            self.rebuild_library();
        }
    }

    /// Finds the docs that are switched on, on this thread, and loads none of them.
    pub fn locate_now(&mut self) -> Vec<Source> {
        self.arrange();
        let mut sources = Vec::new();
        for entry in self.entries.iter_mut().filter(|entry| entry.is_enabled) {
            match check::locate(&entry.path, entry.project.as_ref(), &self.loader) {
                Ok(located) => sources.extend(located),
                Err(trouble) => entry.troubles = vec![trouble],
            }
        }
        without_repeats(sources)
    }

    pub(super) fn take_found(&mut self, found: FoundDocs) {
        for location in found.locations {
            if location.project.is_some() {
                self.last_found_project = Some(location.clone());
            }
            match self.found.iter_mut().find(|known| known.docs == location.docs) {
                Some(known) => *known = location,
                None => self.found.push(location),
            }
        }
        self.other_toolchains = found.toolchains;
        self.arranged_for = None;
    }

    /// A project remembers the folder that it was found from, which is where `cargo doc` runs. So
    /// the latest finding replaces an earlier one.
    fn note_projects(&mut self, locations: Vec<DocsLocation>) {
        for DocsLocation { docs, project } in locations {
            if project.is_some()
                && let Some(entry) = self.entries.iter_mut().find(|entry| entry.path == docs)
            {
                (entry.project, entry.name) = (project, None);
            }
        }
    }

    fn needs_arranging(&self) -> bool {
        self.arranged_for != Some(self.saved.revision())
            || self.arranged_books.as_ref() != self.books()
    }

    /// The books of the first toolchain whose std is switched on. Another's would only repeat them.
    fn books(&self) -> Option<&PathBuf> {
        self.enabled().find_map(|entry| entry.books.as_ref())
    }

    /// Makes the entries match the saved and the found docs. Returns whether the bundles to search
    /// changed.
    fn arrange(&mut self) -> bool {
        self.arranged_for = Some(self.saved.revision());
        let before = self.serving_paths();
        let added: HashSet<_> = self.saved.paths().iter().collect();
        let switched_off = self.saved.switched_off();
        let mut old: HashMap<_, _> =
            self.entries.drain(..).map(|entry| (entry.path.clone(), entry)).collect();
        let mut entry_of = |path: PathBuf| {
            let mut entry = old.remove(&path).unwrap_or_else(|| LibraryEntry::new(path));
            entry.is_added = added.contains(&entry.path);
            entry.is_enabled = !switched_off.contains(&entry.path);
            entry
        };
        let paths = self.saved.all_paths(self.found.iter().map(|location| location.docs.clone()));
        self.entries.extend(paths.into_iter().map(&mut entry_of));
        self.arranged_books = self.books().cloned();
        let books = self.arranged_books.clone().filter(|books| !added.contains(books));
        self.entries.extend(books.map(entry_of));
        self.note_projects(self.found.clone());
        self.serving_paths() != before
    }

    fn serving_paths(&self) -> Vec<PathBuf> {
        let serving = self.enabled().filter(|entry| !entry.bundles.is_empty());
        serving.map(|entry| entry.path.clone()).collect()
    }

    /// The new library also reads the projects' manifests anew.
    pub(super) fn rebuild_library(&mut self) {
        let bundles = self.enabled().flat_map(|entry| entry.bundles.clone());
        self.library = match self.current_project() {
            Some(project) => Library::in_project(bundles, project),
            None => Library::new(bundles),
        };
        self.is_library_behind = false;
        self.rebuilt_at = (!self.library.bundles().is_empty()).then(Instant::now);
        self.revision += 1;
        self.crates.take();
    }

    pub fn entries(&self) -> &[LibraryEntry] {
        &self.entries
    }

    /// The entries that are switched on.
    pub fn enabled(&self) -> impl Iterator<Item = &LibraryEntry> {
        self.entries.iter().filter(|entry| entry.is_enabled)
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.entries.iter().map(|entry| entry.path.clone()).collect()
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
    pub fn unbuilt_projects(&self) -> impl Iterator<Item = &LibraryEntry> {
        self.enabled().filter(|entry| entry.lacks_project_docs())
    }

    /// Whether any docs are still to join the library.
    pub fn is_loading(&self) -> bool {
        let is_looking = !self.discoveries.is_empty() || !self.additions.is_empty();
        is_looking || self.needs_arranging() || self.entries.iter().any(LibraryEntry::is_awaited)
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
        self.crates.get_or_init(|| {
            let mut crates = BTreeMap::<String, CrateSummary>::new();
            for krate in self.library.bundles().iter().flat_map(|bundle| bundle.crates()) {
                let summary = crates.entry(krate.name().to_owned()).or_default();
                summary.versions.extend(krate.version().map(str::to_owned));
                summary.items += krate.item_count();
            }
            crates
        })
    }

    pub(super) fn watch_list(&self) -> WatchList {
        self.entries.iter().map(|entry| (entry.path.clone(), entry.folders.clone())).collect()
    }
}

/// Several paths may lead to the same docs.
fn without_repeats(mut sources: Vec<Source>) -> Vec<Source> {
    let mut seen = HashSet::new();
    sources.retain(|source| seen.insert(source.clone()));
    sources
}
