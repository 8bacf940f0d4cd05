//! Saves the open tabs once they have stopped changing. They change with every step of scrolling, so
//! the waiting is done on a thread, which wakes its owner only to tell of a problem.

use std::sync::atomic::Ordering;
use std::time::Duration;

use super::worker::Worker;
use crate::platform::task::Waker;
use crate::store::{SavedTabs, Store};

const SETTLING_TIME: Duration = Duration::from_millis(700);

pub struct TabKeeper {
    store: Store,
    latest: SavedTabs,
    has_changed: bool,
    worker: Worker<String>,
    /// A lasting problem is told once, not at each step.
    last_problem: Option<String>,
}

impl TabKeeper {
    /// Nothing is written for as long as the tabs are as in `restored`.
    pub fn new(store: Store, restored: SavedTabs, waker: &Waker) -> Self {
        let worker = Worker::new(waker);
        Self { store, latest: restored, has_changed: false, worker, last_problem: None }
    }

    /// Cheap when nothing has changed.
    pub fn keep(&mut self, tabs: SavedTabs) {
        if tabs == self.latest {
            return;
        }
        self.latest = tabs.clone();
        self.has_changed = true;
        let store = self.store.clone();
        self.worker.submit("saving the tabs".to_owned(), move |turn| {
            if turn.is_superseded_within(SETTLING_TIME) {
                return;
            }
            let saved = store.edit(|stored: &mut SavedTabs| {
                // The last save, as the window closes, may have had the lock first.
                if !turn.cancel_flag().load(Ordering::Relaxed) {
                    *stored = tabs;
                }
            });
            let problem = saved.map_or_else(|error| Some(format!("{error:#}")), |it| it.problem);
            if let Some(problem) = problem {
                turn.reply(problem);
            }
        });
    }

    /// A problem that has not been told yet.
    pub fn poll(&mut self) -> Option<String> {
        let (Ok(problem) | Err(problem)) = self.worker.poll()?;
        let is_new = self.last_problem.replace(problem.clone()).as_ref() != Some(&problem);
        is_new.then_some(problem)
    }
}

impl Drop for TabKeeper {
    fn drop(&mut self) {
        self.worker.cancel();
        if self.has_changed {
            _ = self.store.edit(|stored: &mut SavedTabs| stored.clone_from(&self.latest));
        }
    }
}
