//! The user's changes to a live library: adding and removing docs, and switching them.

use std::collections::HashSet;
use std::path::PathBuf;

use super::locations::{DocsLocation, locations_at};
use super::{LibraryEntry, LiveLibrary, SharedProgress, title_of};
use crate::platform::task::Task;
use crate::session::messages::Messages;
use crate::store::Added;

/// A path that the user gave, being looked into.
pub struct Addition {
    pub path: PathBuf,
    pub progress: SharedProgress,
    task: Task<ferrodex_core::Result<Vec<DocsLocation>>>,
}

impl LiveLibrary {
    /// Adds whatever docs `path` leads to, once a thread has found them.
    pub fn add(&mut self, path: PathBuf) {
        let progress = SharedProgress::default();
        let loader = progress.attach(&self.loader);
        let given = path.clone();
        let doing = format!("adding {}", path.display());
        let task = Task::spawn(&self.waker, doing, move || locations_at(&given, &loader));
        self.additions.push(Addition { path, progress, task });
    }

    /// Docs that were only found are back at the next start.
    pub fn remove(&mut self, path: PathBuf) {
        self.found.retain(|location| location.docs != path || location.project.is_none());
        self.last_found_project.take_if(|location| location.docs == path);
        let removed = path.clone();
        self.saved.edit(move |saved| _ = saved.remove(&path));
        let (loader, kept) = (self.loader.clone(), self.saved.paths().to_vec());
        std::thread::spawn(move || loader.discard_unpacked(&removed, &kept));
    }

    pub fn switch(&mut self, path: PathBuf, is_on: bool) {
        self.saved.edit(move |saved| saved.set_enabled(&path, is_on));
    }

    /// Switches on exactly these docs.
    pub fn use_only(&mut self, members: &[PathBuf]) {
        let wanted: HashSet<&PathBuf> = members.iter().collect();
        let switch = |entry: &LibraryEntry| (entry.path.clone(), wanted.contains(&entry.path));
        let switches: Vec<_> = self.entries.iter().map(switch).collect();
        // A set may name a project that was found in an earlier run, and so is no entry now.
        let present: HashSet<&PathBuf> = self.entries.iter().map(|entry| &entry.path).collect();
        let mut absent = members.to_vec();
        absent.retain(|member| !present.contains(member));
        // Books that are wanted without their std would go with it.
        let brings = |entry: &LibraryEntry| entry.books.is_some() && members.contains(&entry.path);
        if !self.entries.iter().any(brings) {
            absent.extend(self.arranged_books.clone().filter(|books| members.contains(books)));
        }
        self.saved.edit(move |saved| {
            saved.set_all_enabled(&switches);
            for path in &absent {
                saved.add(path);
            }
        });
    }

    /// Whether exactly these docs are switched on.
    pub fn uses_only(&self, members: &[PathBuf]) -> bool {
        let enabled = || self.enabled().map(|entry| &entry.path);
        // A set is saved in the order of the entries, which mostly spares the hashing.
        enabled().count() == members.len()
            && (enabled().eq(members) || HashSet::<_>::from_iter(members) == enabled().collect())
    }

    /// Each set's name and members, by name.
    pub fn sets(&self) -> impl Iterator<Item = (&str, &[PathBuf])> {
        self.saved.sets()
    }

    /// Saves the docs that are switched on as a set.
    pub fn save_set(&mut self, name: String) {
        let members: Vec<_> = self.enabled().map(|entry| entry.path.clone()).collect();
        self.saved.edit(move |saved| saved.save_set(&name, members.clone()));
    }

    pub fn remove_set(&mut self, name: String) {
        self.saved.edit(move |saved| saved.remove_set(&name));
    }

    /// Saves the additions that have been located, and returns them.
    pub(super) fn finish_additions(&mut self, messages: &mut Messages) -> Vec<DocsLocation> {
        let mut added = Vec::new();
        self.additions.retain_mut(|addition| {
            match addition.task.take() {
                None => return true,
                Some(Ok(Ok(locations))) => added.extend(locations),
                Some(Ok(Err(error))) => messages.report(error),
                Some(Err(panic)) => messages.report(panic),
            }
            false
        });
        for DocsLocation { docs, .. } in &added {
            let docs = docs.clone();
            let done = match self.saved.clone().add(&docs) {
                Added::New => "was added",
                Added::SwitchedOn => "was switched on",
                Added::AlreadyThere => "is in the library already",
            };
            messages.confirm(format!("{} {done}", title_of(&docs)));
            self.saved.edit(move |saved| _ = saved.add(&docs));
        }
        added
    }
}
