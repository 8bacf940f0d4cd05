//! A stored file as a long-running program holds it. An edit shows at once and is written on a
//! thread, as a change to whatever is then on disk, so that other programs' edits are kept too.

use std::ops::Deref;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::{Snapshot, Store, StoredFile};
use crate::platform::task::{Waker, guard};

type Edit<D> = Box<dyn Fn(&mut D) + Send>;

pub struct LiveFile<D> {
    value: D,
    revision: u64,
    /// `None` for a value that is never saved.
    writer: Option<WriterThread<D>>,
}

struct WriterThread<D> {
    requests: Sender<SyncRequest<D>>,
    unanswered: usize,
    replies: Receiver<SyncReply<D>>,
    thread: JoinHandle<()>,
}

enum SyncRequest<D> {
    Edit(Edit<D>),
    Reread,
}

struct SyncReply<D> {
    /// How many requests this answers.
    answered: usize,
    value: Option<D>,
    problems: Vec<String>,
}

impl<D> SyncReply<D> {
    fn of_problem(problem: String) -> Self {
        Self { answered: 0, value: None, problems: vec![problem] }
    }
}

impl<D: StoredFile> LiveFile<D> {
    /// Goes on from `snapshot`, whose problem the first poll gives.
    pub fn new(store: Store, snapshot: Snapshot<D>, waker: &Waker) -> Self {
        let (requests, inbox) = mpsc::channel();
        let (outbox, replies) = mpsc::channel();
        if let Some(problem) = snapshot.problem.clone() {
            _ = outbox.send(SyncReply::of_problem(problem));
        }
        let writer = Writer {
            store,
            last: snapshot.value.clone(),
            last_problem: snapshot.problem,
            unsaved: Vec::new(),
        };
        let waker = waker.clone();
        let thread = std::thread::spawn(move || writer.serve(&inbox, &outbox, &waker));
        let writer = WriterThread { requests, unanswered: 0, replies, thread };
        Self { value: snapshot.value, revision: 0, writer: Some(writer) }
    }

    /// A value with no file and no thread behind it.
    pub fn unsaved(value: D) -> Self {
        Self { value, revision: 0, writer: None }
    }

    pub fn edit(&mut self, edit: impl Fn(&mut D) + Send + 'static) {
        edit(&mut self.value);
        self.revision += 1;
        self.send(SyncRequest::Edit(Box::new(edit)));
    }

    /// Looks for changes that another program made.
    pub fn reread(&mut self) {
        self.send(SyncRequest::Reread);
    }

    /// Takes in what the thread has read. Returns the problems that it has met.
    pub fn poll(&mut self) -> Vec<String> {
        let mut problems = Vec::new();
        let Some(writer) = &mut self.writer else { return problems };
        for reply in writer.replies.try_iter() {
            writer.unanswered -= reply.answered;
            // While an edit is on its way, the file is older than our copy.
            if let Some(value) = reply.value
                && writer.unanswered == 0
                && value != self.value
            {
                self.value = value;
                self.revision += 1;
            }
            problems.extend(reply.problems);
        }
        problems
    }

    /// Rises whenever the value may have changed.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    fn send(&mut self, request: SyncRequest<D>) {
        if let Some(writer) = &mut self.writer
            && writer.requests.send(request).is_ok()
        {
            writer.unanswered += 1;
        }
    }
}

impl<D> Deref for LiveFile<D> {
    type Target = D;

    fn deref(&self) -> &D {
        &self.value
    }
}

impl<D> Drop for LiveFile<D> {
    /// Waits for the last edits to reach the disk.
    fn drop(&mut self) {
        if let Some(WriterThread { requests, thread, .. }) = self.writer.take() {
            drop(requests);
            _ = thread.join();
        }
    }
}

struct Writer<D> {
    store: Store,
    /// The value as it was last reported, unsaved edits included.
    last: D,
    /// What was wrong with the file when it was last read. It is told once, not at each reading.
    last_problem: Option<String>,
    /// Edits stay here while the disk refuses them, and are tried again with the next.
    unsaved: Vec<Edit<D>>,
}

impl<D: StoredFile> Writer<D> {
    fn serve(
        mut self,
        inbox: &Receiver<SyncRequest<D>>,
        outbox: &Sender<SyncReply<D>>,
        waker: &Waker,
    ) {
        while let Ok(first) = inbox.recv() {
            let mut answered = 0;
            let mut edits = Vec::new();
            for request in std::iter::once(first).chain(inbox.try_iter()) {
                answered += 1;
                if let SyncRequest::Edit(edit) = request {
                    edits.push(edit);
                }
            }
            let reply = guard("saving", || self.sync(edits)).unwrap_or_else(SyncReply::of_problem);
            _ = outbox.send(SyncReply { answered, ..reply });
            waker.wake();
        }
        _ = self.save();
    }

    /// Reads the file and saves `edits`. Even a failed write makes the watcher ask for another
    /// reading, so a write is tried again only when there is something new.
    fn sync(&mut self, edits: Vec<Edit<D>>) -> SyncReply<D> {
        let Snapshot { mut value, problem, is_stand_in } = self.store.read::<D>();
        let mut problems = Vec::new();
        self.note(problem, &mut problems);
        let has_news = !edits.is_empty() || !problems.is_empty();
        if is_stand_in && !problems.is_empty() && self.last != value {
            self.unsaved = vec![restoring(self.last.clone())];
        }
        self.unsaved.extend(edits);
        self.apply_unsaved(&mut value);
        if has_news {
            match self.save() {
                Ok(Some(saved)) => {
                    value = saved.value;
                    self.note(saved.problem, &mut problems);
                }
                Ok(None) => {}
                Err(error) => {
                    problems.push(format!("{error:#}. Your changes hold until the window closes."))
                }
            }
        }
        self.last.clone_from(&value);
        SyncReply { answered: 0, value: Some(value), problems }
    }

    fn note(&mut self, problem: Option<String>, untold: &mut Vec<String>) {
        if problem != self.last_problem {
            untold.extend(problem.clone());
            self.last_problem = problem;
        }
    }

    fn apply_unsaved(&self, value: &mut D) {
        for edit in &self.unsaved {
            edit(value);
        }
    }

    fn save(&mut self) -> anyhow::Result<Option<Snapshot<D>>> {
        if self.unsaved.is_empty() {
            return Ok(None);
        }
        let saved = self.store.edit(|value| self.apply_unsaved(value))?;
        self.unsaved.clear();
        Ok(Some(saved))
    }
}

/// For a file that went bad while we held a good copy. It leaves alone one that has been mended.
fn restoring<D: StoredFile>(copy: D) -> Edit<D> {
    Box::new(move |value| {
        if *value == D::default() {
            value.clone_from(&copy);
        }
    })
}
