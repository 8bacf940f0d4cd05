//! A stored document as the window holds it. An edit shows at once and is written on a thread,
//! as a change to whatever is then on disk, so that edits by the command line are kept too.

use std::ops::Deref;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::messages::Messages;
use super::task::guard;
use crate::store::{Loaded, Store, StoredFile};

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
    problems: Vec<String>,
}

impl<D> Report<D> {
    fn of_problem(problem: String) -> Self {
        Self { answered: 0, value: None, problems: vec![problem] }
    }
}

impl<D: StoredFile> Stored<D> {
    pub fn new(ctx: &egui::Context, store: Store, loaded: Loaded<D>) -> Self {
        let (requests, inbox) = mpsc::channel::<Option<Edit<D>>>();
        let (outbox, reports) = mpsc::channel();
        _ = loaded.problem.map(|problem| outbox.send(Report::of_problem(problem)));
        let mut writer = Writer { store, last: loaded.value.clone(), unsaved: Vec::new() };
        let ctx = ctx.clone();
        let writer = std::thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                let batch: Vec<_> = std::iter::once(first).chain(inbox.try_iter()).collect();
                let answered = batch.len();
                let edits = batch.into_iter().flatten().collect();
                let report =
                    guard("saving", || writer.sync(edits)).unwrap_or_else(Report::of_problem);
                _ = outbox.send(Report { answered, ..report });
                ctx.request_repaint();
            }
            _ = writer.save();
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
            report.problems.into_iter().for_each(|problem| messages.report(problem));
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
    /// The document as it was last reported, unsaved edits included.
    last: D,
    /// Edits stay here while the disk refuses them, and are tried again with the next.
    unsaved: Vec<Edit<D>>,
}

impl<D: StoredFile> Writer<D> {
    /// Reads the file and saves `edits`. A failed write stirs the folder, which asks for another
    /// read, so the write is tried again only when there is something new.
    fn sync(&mut self, edits: Vec<Edit<D>>) -> Report<D> {
        let Loaded { mut value, problem } = self.store.read::<D>();
        let has_news = !edits.is_empty() || problem.is_some();
        if problem.is_some() && self.last != value {
            self.unsaved = vec![restoring(self.last.clone())];
        }
        let mut problems = Vec::from_iter(problem);
        self.unsaved.extend(edits);
        self.unsaved.iter().for_each(|edit| edit(&mut value));
        if has_news {
            match self.save() {
                Ok(Some(saved)) => {
                    value = saved.value;
                    problems.extend(saved.problem);
                }
                Ok(None) => {}
                Err(error) => {
                    problems.push(format!("{error:#}. Your changes hold until the window closes."))
                }
            }
        }
        self.last.clone_from(&value);
        Report { answered: 0, value: Some(value), problems }
    }

    fn save(&mut self) -> anyhow::Result<Option<Loaded<D>>> {
        if self.unsaved.is_empty() {
            return Ok(None);
        }
        let saved = self.store.edit(|value| self.unsaved.iter().for_each(|edit| edit(value)))?;
        self.unsaved.clear();
        Ok(Some(saved))
    }
}

/// For a file that went bad while the window held a good copy. It spares one that has been mended.
fn restoring<D: StoredFile>(copy: D) -> Edit<D> {
    Box::new(move |value| {
        if *value == D::default() {
            value.clone_from(&copy);
        }
    })
}
