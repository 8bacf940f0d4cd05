//! Has the whole text of the loaded docs indexed, one bundle at a time, once their names are.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use ferrodex_core::{Bundle, Loader};

use super::LiveLibrary;
use super::progress::SharedProgress;
use crate::platform::memory;
use crate::platform::priority::Priority;
use crate::platform::task::{Task, guard};
use crate::session::messages::Messages;

/// One turn takes further bundles for so long, as a frame between each two small ones would add up.
const TURN: Duration = Duration::from_millis(200);

/// A bundle's path and stamp.
type Key = (PathBuf, u64);
/// The bundle at which a turn ended in a panic, and the message.
type Failure = (Key, String);

#[derive(Default)]
pub(super) struct TextLoads {
    running: Option<(Task<Option<Failure>>, SharedProgress)>,
    /// These are not tried over and over.
    failed: Vec<Key>,
    revision: u64,
}

impl LiveLibrary {
    /// Makes the whole text of all docs searchable, on this thread.
    pub fn load_text_now(&self) {
        // No search runs meanwhile, so the two need not add up.
        self.library.bundles().iter().for_each(Bundle::release_memory);
        for bundle in self.library.bundles() {
            load_text(bundle, &self.loader);
        }
    }

    /// Rises whenever the text of a bundle has become searchable in the background.
    pub fn text_revision(&self) -> u64 {
        self.text.revision
    }

    /// Whether the library is being prepared, or the text that follows that is being indexed.
    pub fn is_indexing(&self) -> bool {
        self.text.running.is_some() || self.preparation.is_running()
    }

    /// The part that is done of a text index that is being built, rather than taken from the cache.
    pub fn text_progress(&self) -> Option<f32> {
        self.text.running.as_ref()?.1.get()?.1
    }

    pub(super) fn poll_text(&mut self, messages: &mut Messages) {
        if let Some((task, _)) = &mut self.text.running {
            match task.take() {
                None => return,
                Some(Ok(None)) => {}
                Some(Ok(Some((key, panic)))) => {
                    self.text.failed.push(key);
                    messages.report(panic);
                }
                Some(Err(panic)) => messages.report(panic),
            }
            self.text.running = None;
            self.text.revision += 1;
        }
        // Names come first, and would have to share the threads.
        if self.is_loading() || self.preparation.is_running() {
            return;
        }
        let is_due = |it: &&Bundle| !it.has_text() && !self.text.failed.contains(&key_of(it));
        let due: Vec<Bundle> = self.library.bundles().iter().filter(is_due).cloned().collect();
        if due.is_empty() {
            return;
        }
        let progress = SharedProgress::default();
        let loader = progress.attach(&self.loader);
        let task = Task::spawn(&self.waker, "indexing text", move || {
            Priority::Low.apply_to_this_thread();
            take_turn(&due, &loader)
        });
        self.text.running = Some((task, progress));
    }
}

fn take_turn(due: &[Bundle], loader: &Loader) -> Option<Failure> {
    let started = Instant::now();
    for bundle in due {
        let doing = format!("indexing the text of {}", bundle.source().path().display());
        if let Err(panic) = guard(&doing, || load_text(bundle, loader)) {
            return Some((key_of(bundle), panic));
        }
        if started.elapsed() > TURN {
            break;
        }
    }
    None
}

fn key_of(bundle: &Bundle) -> Key {
    (bundle.source().path().to_owned(), bundle.stamp())
}

fn load_text(bundle: &Bundle, loader: &Loader) {
    if !bundle.has_text() {
        memory::releasing(|| loader.load_text(bundle));
    }
}
