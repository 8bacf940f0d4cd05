//! Has the library prepared for many searches, once nothing is being loaded into it.

use super::LiveLibrary;
use crate::platform::memory;
use crate::platform::priority::Priority;
use crate::platform::task::Task;
use crate::session::messages::Messages;

#[derive(Default)]
pub(super) struct Preparation {
    running: Option<Task<()>>,
    /// That of the last library that was given to a task.
    revision: u64,
}

impl Preparation {
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }
}

impl LiveLibrary {
    pub(super) fn poll_preparation(&mut self, messages: &mut Messages) {
        if let Some(task) = &mut self.preparation.running {
            let Some(ended) = task.take() else { return };
            messages.report_all(ended.err());
            self.preparation.running = None;
        }
        if self.preparation.revision != self.revision && !self.is_loading() {
            let library = self.library.clone();
            let task = Task::spawn(&self.waker, "preparing the search", move || {
                Priority::Low.apply_to_this_thread();
                memory::releasing(|| library.prepare());
            });
            self.preparation = Preparation { running: Some(task), revision: self.revision };
        }
    }
}
