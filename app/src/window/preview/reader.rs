//! The thread that reads docs, so that a slow disk or a huge page never holds up a frame.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, OnceLock};

use ferrodex_core::preview::Document;
use ferrodex_core::{Hit, Library};

use crate::window::task::guard;

pub struct Reader {
    requests: Sender<(u64, Hit, Library)>,
    results: Receiver<(u64, Result<Document, String>)>,
    newest: u64,
    window: Arc<OnceLock<egui::Context>>,
}

impl Default for Reader {
    /// The thread ends when the reader is dropped.
    fn default() -> Self {
        let (requests, inbox) = channel::<(u64, Hit, Library)>();
        let (outbox, results) = channel();
        let window = Arc::<OnceLock<egui::Context>>::default();
        let to_wake = window.clone();
        std::thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                // A held arrow key asks for items faster than anyone could look at them.
                let (number, hit, library) = inbox.try_iter().last().unwrap_or(first);
                let doing = format!("reading the docs of {}", hit.full_path());
                let document = guard(&doing, || Document::read(&hit, &library));
                if outbox.send((number, document)).is_ok() {
                    to_wake.get().inspect(|window| window.request_repaint());
                }
            }
        });
        Self { requests, results, newest: 0, window }
    }
}

impl Reader {
    /// Supersedes every earlier request.
    pub fn read(&mut self, hit: Hit, library: Library) {
        self.newest += 1;
        // The thread outlives this sender, so the send cannot fail.
        let _ = self.requests.send((self.newest, hit, library));
    }

    /// The answer to the newest request, once.
    pub fn finished(&self, ctx: &egui::Context) -> Option<Result<Document, String>> {
        self.window.get_or_init(|| ctx.clone());
        self.results.try_iter().find(|(number, _)| *number == self.newest).map(|(_, it)| it)
    }
}
