//! A stored document as the window holds it. An edit shows at once and is written on a thread,
//! as a change to whatever is then on disk, so that edits by the command line are kept too.

use std::ops::Deref;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::messages::Messages;
use super::task::guard;
use crate::store::{Document, Loaded, Store};

type Edit<D> = Box<dyn Fn(&mut D) + Send>;

pub struct Stored<D> {
    value: D,
    /// `None` asks only for the file to be read again.
    requests: Option<Sender<Option<Edit<D>>>>,
    unanswered: usize,
    reports: Receiver<Report<D>>,
    writer: Option<JoinHandle<()>>,
}

struct Report<D> {
    answered: usize,
    value: Option<D>,
    problem: Option<String>,
}

impl<D: Document> Stored<D> {
    pub fn new(ctx: &egui::Context, store: Store, loaded: Loaded<D>) -> Self {
        let (requests, inbox) = mpsc::channel::<Option<Edit<D>>>();
        let (outbox, reports) = mpsc::channel();
        _ = outbox.send(Report { answered: 0, value: None, problem: loaded.problem });
        let mut writer = Writer { store, last: loaded.value.clone(), unsaved: Vec::new() };
        let ctx = ctx.clone();
        let writer = std::thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                let batch: Vec<_> = std::iter::once(first).chain(inbox.try_iter()).collect();
                let answered = batch.len();
                writer.unsaved.extend(batch.into_iter().flatten());
                _ = outbox.send(match guard("saving", || writer.sync()).flatten() {
                    Ok(Loaded { value, problem }) => {
                        Report { answered, value: Some(value), problem }
                    }
                    Err(problem) => Report { answered, value: None, problem: Some(problem) },
                });
                ctx.request_repaint();
            }
            if !writer.unsaved.is_empty() {
                _ = writer.sync();
            }
        });
        let (requests, writer) = (Some(requests), Some(writer));
        Self { value: loaded.value, requests, unanswered: 0, reports, writer }
    }

    pub fn edit(&mut self, edit: impl Fn(&mut D) + Send + 'static) {
        edit(&mut self.value);
        self.send(Some(Box::new(edit)));
    }

    /// Looks for changes that another program made.
    pub fn reread(&mut self) {
        self.send(None);
    }

    pub fn poll(&mut self, messages: &mut Messages) {
        for report in self.reports.try_iter() {
            self.unanswered -= report.answered;
            // While an edit is on its way, the file is older than our copy.
            if let Some(value) = report.value.filter(|_| self.unanswered == 0) {
                self.value = value;
            }
            if let Some(problem) = report.problem {
                messages.report(problem);
            }
        }
    }

    fn send(&mut self, request: Option<Edit<D>>) {
        if self.requests.as_ref().is_some_and(|requests| requests.send(request).is_ok()) {
            self.unanswered += 1;
        }
    }
}

impl<D> Deref for Stored<D> {
    type Target = D;

    fn deref(&self) -> &D {
        &self.value
    }
}

impl<D> Drop for Stored<D> {
    /// Waits for the last edits to reach the disk.
    fn drop(&mut self) {
        self.requests = None;
        _ = self.writer.take().map(JoinHandle::join);
    }
}

struct Writer<D> {
    store: Store,
    /// The document as it last was on disk.
    last: D,
    /// Edits stay here while the disk refuses them, and are tried again with the next.
    unsaved: Vec<Edit<D>>,
}

impl<D: Document> Writer<D> {
    fn sync(&mut self) -> Result<Loaded<D>, String> {
        let apply = |value: &mut D| self.unsaved.iter().for_each(|edit| edit(value));
        let failed = |error| format!("{error:#}. Your changes hold until the window closes.");
        let mut loaded = match self.unsaved.is_empty() {
            true => self.store.read(),
            false => self.store.edit(apply).map_err(failed)?,
        };
        if let Some(problem) = &loaded.problem {
            // The file went bad while we held a good copy, so that takes its place.
            let restore = |value: &mut D| {
                value.clone_from(&self.last);
                apply(value);
            };
            loaded.value = self.store.edit(restore).map_err(|_| problem.clone())?.value;
        }
        self.unsaved.clear();
        self.last.clone_from(&loaded.value);
        Ok(loaded)
    }
}
