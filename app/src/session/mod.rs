//! The live state that every front end works on: which docs there are, loaded and kept up to date,
//! how they are searched, and what the user has opened. It draws and prints nothing.
//!
//! A session runs in one of two ways. [`Session::in_background`] does all its work on other threads
//! and wakes its owner to [`Session::poll`]. [`Session::blocking`] works only while it is called, on
//! the caller's thread, and leaves no thread running unless it is told to [`Session::watch`].

pub mod advice;
pub mod cargo_doc;
pub mod fetch;
pub mod history;
pub mod library;
pub mod looser;
pub mod messages;
pub mod project;
pub mod reader;
pub mod search;
pub mod searcher;
pub mod tab_keeper;
mod watcher;
mod worker;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use ferrodex_core::{Answer, Hit, ItemId, Library, Loader};

use self::history::ItemHistory;
use self::library::{DocsLocation, FoundDocs, LiveLibrary, locations_around};
use self::messages::Messages;
use self::project::{FeatureAdviser, LiveProjects};
use self::search::{Filters, Search};
use self::watcher::{WatchEvent, Watcher};
use crate::platform::home::Home;
use crate::platform::priority::Priority;
use crate::platform::task::Waker;
use crate::store::{LiveFile, SavedBuilds, SavedLibrary, Store, Visits};

pub struct Session {
    pub docs: LiveLibrary,
    pub projects: LiveProjects,
    pub filters: Filters,
    pub messages: Messages,
    history: ItemHistory,
    /// `None` where the docs were named, so that no stored file concerns the session.
    store: Option<Store>,
    watcher: Option<Watcher>,
    is_watcher_behind: bool,
    /// `None` in a blocking session, which works its advice out when it is asked.
    adviser: Option<FeatureAdviser>,
}

/// What a [`Session::poll`] has found.
#[derive(Default)]
pub struct Changes {
    pub library: bool,
    /// The owner should read again any stored file that it holds itself.
    pub stored_files: bool,
}

impl Session {
    /// A session on the stored library and history, which it also saves. It finds no other docs
    /// until [`LiveLibrary::discover`] is called.
    pub fn in_background(home: &Home, waker: &Waker) -> Self {
        let store = Store::of(home);
        let saved = LiveFile::new(store.clone(), store.read(), waker);
        let visits = LiveFile::new(store.clone(), store.read(), waker);
        let docs = LiveLibrary::new(home.loader(), saved, waker);
        let builds = LiveFile::new(store.clone(), store.read(), waker);
        let mut session = Self::new(docs, visits, Some(store));
        session.projects = LiveProjects::new(builds, waker);
        session.history.look_up_in_background(waker);
        session.adviser = Some(FeatureAdviser::new(waker));
        session.watcher = Some(Watcher::new(waker, Priority::Low));
        session.update_watcher();
        session
    }

    /// A session on exactly the `named` docs or, if there are none, on the stored library and the
    /// docs around the current folder. Nothing is loaded until [`Self::load_now`].
    ///
    /// It has no history, so that a command's answer depends on nothing but the docs.
    pub fn blocking(home: &Home, loader: Loader, named: &[PathBuf]) -> Self {
        let saved = LiveFile::unsaved(SavedLibrary::of(named));
        let docs = LiveLibrary::new(loader, saved, &Waker::default());
        let store = named.is_empty().then(|| Store::of(home));
        let mut session = Self::new(docs, LiveFile::unsaved(Visits::default()), store);
        if named.is_empty() {
            session.read_saved_library();
            let locations = locations_around(std::env::current_dir().ok().as_deref());
            session.docs.take_found(FoundDocs { locations, toolchains: Vec::new() });
        } else {
            session.docs.project_around_named = DocsLocation::of_project(Path::new("."));
        }
        session
    }

    fn new(docs: LiveLibrary, visits: LiveFile<Visits>, store: Option<Store>) -> Self {
        Self {
            docs,
            projects: LiveProjects::new(
                LiveFile::unsaved(SavedBuilds::default()),
                &Waker::default(),
            ),
            filters: Filters::default(),
            messages: Messages::default(),
            history: ItemHistory::new(visits),
            store,
            watcher: None,
            is_watcher_behind: false,
            adviser: None,
        }
    }

    /// Makes a blocking session notice changes, for [`Self::refresh`] to take in.
    pub fn watch(&mut self) {
        self.watcher = Some(Watcher::new(&Waker::default(), Priority::Normal));
        self.update_watcher();
    }

    /// Brings a blocking session up to date. Returns false, having touched no file, if none has
    /// changed.
    pub fn refresh(&mut self) -> bool {
        let events = self.watcher.as_ref().map(Watcher::poll).unwrap_or_default();
        if events.is_empty() {
            return false;
        }
        let mut changed = HashSet::new();
        for event in events {
            match event {
                // Whoever asks right after a rebuild wants the new docs, so this does not wait.
                WatchEvent::Began(key) | WatchEvent::Settled(key) => _ = changed.insert(key),
                WatchEvent::Failed(problem) => self.messages.report(problem),
            }
        }
        if self.has_store_folder(&changed) {
            self.read_saved_library();
        }
        self.docs.check(&changed);
        self.load_now();
        self.update_watcher();
        true
    }

    /// Takes in what the threads of a background session have finished, and starts what is due.
    pub fn poll(&mut self) -> Changes {
        let mut changed = HashSet::new();
        for event in self.watcher.as_ref().map(Watcher::poll).unwrap_or_default() {
            match event {
                WatchEvent::Began(_) => {}
                WatchEvent::Settled(key) => _ = changed.insert(key),
                WatchEvent::Failed(problem) => {
                    self.messages.report(format!("{problem} F5 reloads them."));
                }
            }
        }
        self.docs.check(&changed);
        let mut changes = Changes { stored_files: self.has_store_folder(&changed), library: false };
        if changes.stored_files {
            self.docs.saved.reread();
            self.history.visits.reread();
            self.projects.saved.reread();
        }
        let revision = self.docs.revision();
        let have_entries_changed = self.docs.poll(&mut self.messages);
        self.is_watcher_behind |=
            self.projects.poll(&mut self.docs, &mut self.messages) || have_entries_changed;
        // Nothing is missed meanwhile, as what is newly watched is looked at once more.
        if self.is_watcher_behind && !self.docs.is_crowded() {
            self.is_watcher_behind = false;
            self.update_watcher();
        }
        changes.library = self.docs.revision() != revision;
        self.messages.report_all(self.history.poll());
        self.history.resolve(&self.docs);
        changes
    }

    /// The docs that are searched.
    pub fn library(&self) -> &Library {
        self.docs.library()
    }

    /// A search with this session's docs, filters and history, to be run on any thread.
    pub fn search(&self, query: &str) -> Search {
        Search::new(query, self.library(), &self.filters, self.history.ranking())
    }

    /// The answer to a query, and when the search for it began. The text of the docs is loaded
    /// only for a query that needs it, and always for such a one.
    pub fn answer_now(&self, query: &str, limit: usize) -> (Answer, Instant) {
        let search = self.search(query);
        let started = Instant::now();
        let answer = search.run(limit);
        if !answer.lacks_text() {
            return (answer, started);
        }
        self.docs.load_text_now();
        let started = Instant::now();
        (search.run(limit), started)
    }

    pub fn history(&self) -> &ItemHistory {
        &self.history
    }

    /// Whether opened items are remembered, listed and ranked higher.
    pub fn set_use_history(&mut self, is_used: bool) {
        self.history.counts_openings = is_used;
        self.history.resolve(&self.docs);
    }

    pub fn record_opening(&mut self, hit: &Hit) {
        if self.history.counts_openings {
            let id = hit.id();
            self.edit_visits(move |visits| visits.record_opening(&id));
        }
    }

    pub fn clear_opened(&mut self) {
        self.edit_visits(Visits::clear_opened);
    }

    pub fn add_bookmark(&mut self, id: ItemId) {
        self.edit_visits(move |visits| visits.add_bookmark(&id));
    }

    /// Removes every bookmark that leads to this item.
    pub fn remove_bookmark(&mut self, id: &ItemId) {
        let stored = self.history.bookmarks_of(id);
        self.edit_visits(move |visits| {
            for id in &stored {
                visits.remove_bookmark(id);
            }
        });
    }

    fn edit_visits(&mut self, edit: impl Fn(&mut Visits) + Send + 'static) {
        self.history.visits.edit(edit);
        self.history.resolve(&self.docs);
    }

    /// A file that cannot be used leaves the library as it was.
    fn read_saved_library(&mut self) {
        let Some(store) = &self.store else { return };
        let snapshot = store.read::<SavedLibrary>();
        self.messages.report_all(snapshot.problem);
        if !snapshot.is_stand_in {
            self.docs.saved.edit(move |saved| saved.clone_from(&snapshot.value));
        }
    }

    fn has_store_folder(&self, keys: &HashSet<PathBuf>) -> bool {
        self.store.as_ref().is_some_and(|store| keys.contains(store.folder()))
    }

    fn update_watcher(&mut self) {
        let Some(watcher) = &mut self.watcher else { return };
        let mut list = self.docs.watch_list();
        self.projects.add_to(&mut list);
        if let Some(store) = &self.store {
            list.entry(store.folder().to_owned()).or_default().push(store.folder().to_owned());
        }
        watcher.watch(list);
    }
}
