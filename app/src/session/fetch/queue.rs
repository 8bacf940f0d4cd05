//! Fetching as the window does it: on a thread, one request after another, with what comes of each taken
//! into the live library.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use super::{Event, Failure, Fetched, Fetcher, Job, LockedCrates, Record, Request, Route};
use crate::platform::home::Home;
use crate::platform::task::{Task, Waker, take_ended};
use crate::session::Session;

const LINES_KEPT: usize = 2000;

type Outcome = Result<Fetched, Failure>;

pub struct Fetches {
    pub fetcher: Fetcher,
    waker: Waker,
    batch: Option<Batch>,
    /// Cancelled fetches. One may have been past the point of stopping, and its docs then count.
    ending: Vec<Task<Outcome>>,
    lock_files: Vec<Task<ferrodex_core::Result<LockedCrates>>>,
    deletions: Vec<Task<Result<bool, Failure>>>,
    records: HashMap<PathBuf, Record>,
    listing: Option<Task<Vec<(PathBuf, Record)>>>,
    /// The revisions of the saved and the loaded library that `records` was last asked for at.
    listed_for: Option<(u64, u64)>,
}

/// The requests that have been made since there was last nothing to do, and how they have gone.
#[derive(Default)]
pub struct Batch {
    running: Option<Running>,
    pub waiting: VecDeque<Request>,
    pub lines: VecDeque<String>,
    /// A sentence for each success.
    pub done: Vec<String>,
    pub failed: Vec<(Request, Failure)>,
    pub is_cancelled: bool,
    has_warnings: bool,
}

struct Running {
    request: Request,
    job: Job,
    task: Task<Outcome>,
    events: Receiver<Event>,
    stage: (String, Option<f32>),
}

impl Batch {
    /// The request that is under way, its stage, and the part of that which is done.
    pub fn progress(&self) -> Option<(&Request, &str, Option<f32>)> {
        self.running.as_ref().map(|it| (&it.request, it.stage.0.as_str(), it.stage.1))
    }

    fn is_over(&self) -> bool {
        self.running.is_none() && self.waiting.is_empty()
    }

    fn take_events(&mut self) {
        let Some(running) = &mut self.running else { return };
        for event in running.events.try_iter() {
            match event {
                Event::Stage(stage, fraction) => running.stage = (stage, fraction),
                Event::Output(line) => self.lines.push_back(line),
            }
        }
        self.lines.drain(..self.lines.len().saturating_sub(LINES_KEPT));
    }
}

impl Fetches {
    pub fn new(home: &Home, waker: &Waker) -> Self {
        Self {
            fetcher: Fetcher::new(home),
            waker: waker.clone(),
            batch: None,
            ending: Vec::new(),
            lock_files: Vec::new(),
            deletions: Vec::new(),
            records: HashMap::new(),
            listing: None,
            listed_for: None,
        }
    }

    pub fn start(&mut self, request: Request) {
        let batch = self.open_batch();
        let is_running = batch.progress().is_some_and(|(running, ..)| *running == request);
        if !is_running && !batch.waiting.contains(&request) {
            batch.waiting.push_back(request);
        }
    }

    /// Downloads the docs of all that a lock file names.
    pub fn start_lock_file(&mut self, file: PathBuf) {
        let read = move || LockedCrates::read(&file, Route::Download);
        self.lock_files.push(Task::spawn(&self.waker, "reading a lock file", read));
    }

    fn open_batch(&mut self) -> &mut Batch {
        self.batch.take_if(|batch| batch.is_over());
        self.batch.get_or_insert_default()
    }

    pub fn cancel(&mut self) {
        let Some(batch) = self.batch.as_mut().filter(|batch| !batch.is_over()) else { return };
        batch.waiting.clear();
        batch.is_cancelled = true;
        if let Some(running) = batch.running.take() {
            running.job.cancel();
            self.ending.push(running.task);
        }
    }

    /// Forgets a batch that is over. Returns false if there is none.
    pub fn close(&mut self) -> bool {
        self.batch.take_if(|batch| batch.is_over()).is_some()
    }

    /// A batch that ends with nothing to tell goes by itself.
    pub fn batch(&self) -> Option<&Batch> {
        self.batch.as_ref()
    }

    /// How the docs at `path` were fetched, if they were.
    pub fn record(&self, path: &Path) -> Option<&Record> {
        self.records.get(path)
    }

    /// Deletes the docs at `path` if they were fetched. Any others are left alone.
    pub fn delete(&mut self, path: PathBuf) {
        let shelf = self.fetcher.shelf.clone();
        self.deletions.push(Task::spawn(&self.waker, "deleting docs", move || shelf.delete(&path)));
    }

    /// Takes in what the threads have finished, and starts what is due.
    pub fn poll(&mut self, session: &mut Session) {
        self.poll_lock_files(session);
        for fetched in take_ended(&mut self.ending).into_iter().flatten().flatten() {
            self.take_in(fetched, session);
        }
        for deletion in take_ended(&mut self.deletions) {
            session
                .messages
                .report_all(deletion.and_then(|it| it.map_err(|failure| failure.text)).err());
        }
        self.poll_batch(session);
        self.poll_records(session);
    }

    fn poll_lock_files(&mut self, session: &mut Session) {
        for read in take_ended(&mut self.lock_files) {
            match read.and_then(|read| read.map_err(|error| error.to_string())) {
                Ok(LockedCrates { requests, .. }) if requests.is_empty() => {
                    session.messages.confirm("The lock file names no published crate");
                }
                Ok(LockedCrates { requests, others }) => {
                    for request in requests {
                        self.start(request);
                    }
                    let batch = self.open_batch();
                    batch.has_warnings |= !others.is_empty();
                    batch.lines.extend(
                        others
                            .iter()
                            .map(|name| format!("{name} is not published, and is left out")),
                    );
                }
                Err(problem) => session.messages.report(problem),
            }
        }
    }

    fn poll_batch(&mut self, session: &mut Session) {
        let Some(mut batch) = self.batch.take() else { return };
        let ended = batch.running.as_mut().and_then(|running| running.task.take());
        batch.take_events();
        if let Some(ended) = ended
            && let Some(Running { request, .. }) = batch.running.take()
        {
            match ended.unwrap_or_else(|panic| Err(Failure::new(panic))) {
                Ok(fetched) => {
                    batch.has_warnings |= !fetched.warnings.is_empty();
                    batch.lines.push_back(fetched.summary());
                    batch.lines.extend(fetched.warnings.iter().map(|it| format!("warning: {it}")));
                    batch.done.push(fetched.summary());
                    self.take_in(fetched, session);
                }
                Err(failure) => {
                    if failure.ends_all && !batch.waiting.is_empty() {
                        let left = std::mem::take(&mut batch.waiting).len();
                        batch.lines.push_back(format!("{left} more were not tried"));
                    }
                    batch.failed.push((request, failure));
                }
            }
        }
        if batch.running.is_none() {
            batch.running = batch.waiting.pop_front().map(|request| self.run(request));
        }
        let has_news = batch.has_warnings || batch.is_cancelled || !batch.failed.is_empty();
        self.batch = (has_news || !batch.is_over()).then_some(batch);
    }

    fn run(&self, request: Request) -> Running {
        let (sender, events) = mpsc::channel();
        let waker = self.waker.clone();
        let job = Job::new(move |event| {
            _ = sender.send(event);
            waker.wake();
        });
        let (fetcher, asked, its_job) = (self.fetcher.clone(), request.clone(), job.clone());
        let doing = format!("getting the docs of {}", request.wanted);
        let task = Task::spawn(&self.waker, doing, move || fetcher.fetch(&asked, &its_job));
        Running { request, job, task, events, stage: ("Starting".to_owned(), None) }
    }

    fn take_in(&mut self, fetched: Fetched, session: &mut Session) {
        session.messages.confirm(fetched.summary());
        session.docs.saved.edit(fetched.library_edit());
        session.docs.check(&[fetched.folder.clone()].into());
        if let Some(older) = fetched.replaces {
            self.delete(older);
        }
    }

    /// A command may fetch while the window is open, so the shelf is read whenever the library changes.
    fn poll_records(&mut self, session: &Session) {
        if let Some(listed) = self.listing.as_mut().and_then(Task::take) {
            self.records = listed.into_iter().flatten().collect();
            self.listing = None;
        }
        let revisions = Some((session.docs.saved.revision(), session.docs.revision()));
        if self.listing.is_none()
            && self.listed_for != revisions
            && !session.docs.saved.paths().is_empty()
        {
            self.listed_for = revisions;
            let shelf = self.fetcher.shelf.clone();
            self.listing =
                Some(Task::spawn(&self.waker, "listing fetched docs", move || shelf.list()));
        }
    }

    /// Whether anything but a running fetch is still to report.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.listing.is_some() || !self.deletions.is_empty() || !self.lock_files.is_empty()
    }
}
