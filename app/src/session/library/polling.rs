//! Loading in the background: starts what is due, and takes in what has ended, at a pace that leaves
//! a frame its time even with a thousand entries.

use std::time::Duration;

use super::{LiveLibrary, Trouble, titles};
use crate::platform::queue::BACKLOG;
use crate::platform::task::take_ended;
use crate::session::messages::Messages;

/// The rest start in later frames, which the end of these brings about.
const RECHECKS_AT_ONCE: usize = 200;
/// How often what has been loaded joins the library while many more docs are waiting.
const REBUILD_INTERVAL: Duration = Duration::from_millis(500);

impl LiveLibrary {
    /// Begins with the saved docs, ahead of the first poll.
    pub fn start_loading(&mut self) {
        self.arrange();
        self.start_checks();
        // The first poll is to report the entries as new.
        self.arranged_for = None;
    }

    /// Takes in what the threads have finished and starts the loads that are due. Returns whether
    /// any entry may have changed.
    pub(in crate::session) fn poll(&mut self, messages: &mut Messages) -> bool {
        messages.report_all(self.saved.poll());
        for found in take_ended(&mut self.discoveries) {
            match found {
                Ok(found) => self.take_found(found),
                Err(panic) => messages.report(panic),
            }
        }
        let added = self.finish_additions(messages);
        let mut are_entries_changed = self.needs_arranging();
        let is_rearranged = are_entries_changed;
        self.is_library_behind |= is_rearranged && self.arrange();
        self.note_projects(added);
        for entry in &mut self.entries {
            let is_first_load = entry.is_awaited();
            let Some(has_new_bundles) = entry.poll_news() else { continue };
            are_entries_changed = true;
            self.is_library_behind |= has_new_bundles;
            // A later failure may be a rewrite under way, for which the entry's note is enough.
            if is_first_load && let Some(Trouble::Broken(cause)) = entry.trouble() {
                messages.report(cause);
            }
        }
        if self.needs_arranging() {
            self.is_library_behind |= self.arrange();
        }
        self.start_checks();
        // With a thousand entries, these two take several milliseconds.
        let can_wait = !is_rearranged
            && self.has_backlog()
            && self.rebuilt_at.is_some_and(|last| last.elapsed() < REBUILD_INTERVAL);
        if !can_wait {
            if are_entries_changed || self.is_library_behind {
                titles::assign(&mut self.entries);
            }
            if self.is_library_behind || self.current_project() != self.library.project() {
                self.rebuild_library();
            }
        }
        self.poll_preparation(messages);
        self.poll_text(messages);
        are_entries_changed
    }

    fn start_checks(&mut self) {
        let mut repeats = 0;
        for entry in self.entries.iter_mut().filter(|entry| entry.is_due()) {
            repeats += usize::from(!entry.is_awaited());
            if entry.is_awaited() || repeats <= RECHECKS_AT_ONCE {
                entry.start_check_on_thread(&self.checks, &self.loader);
            }
        }
    }

    /// Whether further work on all entries had better wait a little.
    pub(in crate::session) fn is_crowded(&self) -> bool {
        self.has_backlog() || (self.entries.len() > BACKLOG && self.preparation.is_running())
    }

    /// Whether the entries will keep changing for a while.
    fn has_backlog(&self) -> bool {
        self.entries.iter().filter(|entry| entry.is_awaited()).nth(BACKLOG).is_some()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use ferrodex_core::Loader;

    use super::*;
    use crate::platform::task::Waker;
    use crate::store::{LiveFile, SavedLibrary};

    #[test]
    fn an_owner_that_polls_only_when_woken_gets_every_load_and_every_check() {
        let scratch = tempfile::tempdir().unwrap();
        let docset =
            |number: usize| crate::testing::docset(&scratch.path().join(number.to_string()));
        let paths: Vec<_> = (0..RECHECKS_AT_ONCE + 2 * BACKLOG).map(docset).collect();
        let (sender, woken) = mpsc::channel();
        let waker = Waker::new(move || _ = sender.send(()));
        let saved = LiveFile::unsaved(SavedLibrary::of(&paths));
        let (mut docs, mut messages) =
            (LiveLibrary::new(Loader::new(), saved, &waker), Messages::default());
        docs.start_loading();
        for round in 1..=2 {
            docs.poll(&mut messages);
            while docs.entries().iter().any(|entry| entry.checks() < round) {
                woken.recv_timeout(Duration::from_mins(2)).unwrap();
                docs.poll(&mut messages);
            }
            assert_eq!(docs.library().bundles().len(), paths.len());
            docs.check_all();
        }
        let titles: std::collections::HashSet<_> =
            docs.entries().iter().map(|it| &it.title).collect();
        assert!(titles.len() == paths.len() && titles.iter().all(|it| it.starts_with("Snake (")));
        assert!(messages.problems().is_empty());
    }
}
