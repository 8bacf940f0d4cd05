//! Reads docs and follows their links on a thread, so that a slow disk or a huge page holds up
//! nobody.

use ferrodex_core::preview::{Document, Link, Listing};
use ferrodex_core::{Hit, Library};

use super::worker::Worker;
use crate::platform::task::Waker;

/// Each request takes the place of all earlier ones.
pub struct Reader {
    worker: Worker<Option<ItemDocs>>,
}

pub struct ItemDocs {
    pub hit: Hit,
    pub document: Document,
    pub listing: Listing,
}

impl ItemDocs {
    pub fn read(hit: Hit, library: &Library) -> Self {
        let mut document = Document::read(&hit, library);
        document.add_package_facts(&hit, library);
        Self { listing: Listing::read(&hit, &document, library), document, hit }
    }
}

impl Reader {
    pub fn new(waker: &Waker) -> Self {
        Self { worker: Worker::new(waker) }
    }

    pub fn read(&mut self, hit: Hit, library: Library) {
        self.worker.cancel();
        let doing = format!("reading the docs of {}", hit.full_path());
        self.worker.submit(doing, move |turn| turn.reply(Some(ItemDocs::read(hit, &library))));
    }

    /// Reads the item that a link in the docs of `from` leads to.
    pub fn follow(&mut self, link: Link, from: Hit, library: Library) {
        self.worker.cancel();
        self.worker.submit(format!("following the link to {}", link.url()), move |turn| {
            turn.reply(link.resolve(&library, &from).map(|hit| ItemDocs::read(hit, &library)));
        });
    }

    pub fn cancel(&mut self) {
        self.worker.cancel();
    }

    /// The latest request's docs, once. A link that leads out of the loaded docs gives `Ok(None)`.
    pub fn poll(&mut self) -> Option<Result<Option<ItemDocs>, String>> {
        self.worker.poll()
    }
}
