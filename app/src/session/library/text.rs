//! Has the whole text of the loaded docs indexed, one bundle at a time, once their names are.

use std::path::PathBuf;

use ferrodex_core::{Bundle, Loader};

use super::LiveLibrary;
use super::progress::SharedProgress;
use crate::platform::memory;
use crate::platform::task::Task;
use crate::session::messages::Messages;

#[derive(Default)]
pub(super) struct TextLoads {
    running: Option<(Task<()>, SharedProgress)>,
    /// The path and stamp of each bundle whose load has begun and not succeeded. One that ended in
    /// a panic stays, so that it is not tried over and over.
    begun: Vec<(PathBuf, u64)>,
    revision: u64,
}

impl LiveLibrary {
    /// Makes the whole text of all docs searchable, on this thread.
    pub fn load_text_now(&self) {
        for bundle in self.library.bundles() {
            load_text(bundle, &self.loader);
        }
    }

    /// Rises whenever the text of a bundle has become searchable in the background.
    pub fn text_revision(&self) -> u64 {
        self.text.revision
    }

    pub fn is_loading_text(&self) -> bool {
        self.text.running.is_some()
    }

    /// The part that is done of a text index that is being built, rather than taken from the cache.
    pub fn text_progress(&self) -> Option<f32> {
        self.text.running.as_ref()?.1.get()?.1
    }

    pub(super) fn poll_text(&mut self, messages: &mut Messages) {
        if let Some((task, _)) = &mut self.text.running {
            match task.take() {
                None => return,
                Some(Ok(())) => drop(self.text.begun.pop()),
                Some(Err(panic)) => messages.report(panic),
            }
            self.text.running = None;
            self.text.revision += 1;
        }
        // Names come first, and would have to share the threads.
        if self.is_loading() {
            return;
        }
        let key = |bundle: &Bundle| (bundle.source().path().to_owned(), bundle.stamp());
        let is_due =
            |bundle: &&Bundle| !bundle.has_text() && !self.text.begun.contains(&key(bundle));
        let Some(bundle) = self.library.bundles().iter().find(is_due).cloned() else { return };
        self.text.begun.push(key(&bundle));
        let progress = SharedProgress::default();
        let loader = progress.attach(&self.loader);
        let doing = format!("indexing the text of {}", bundle.source().path().display());
        let task = Task::spawn(&self.waker, doing, move || load_text(&bundle, &loader));
        self.text.running = Some((task, progress));
    }
}

fn load_text(bundle: &Bundle, loader: &Loader) {
    if !bundle.has_text() {
        loader.load_text(bundle);
        memory::release_freed();
    }
}
