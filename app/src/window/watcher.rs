//! Says when files have stopped changing. Each watched thing has a key and some folders; a folder
//! that does not exist is watched through its nearest ancestor, so that its return is noticed.
//! Nothing is polled: with no changes, the thread sleeps.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use notify::{EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};

/// When to report, counted from the last change. The second report is for a writer that went on
/// in a subfolder, where it cannot be seen.
const REPORT_AFTER: [Duration; 2] = [Duration::from_millis(300), Duration::from_millis(1300)];

pub type Targets = BTreeMap<PathBuf, Vec<PathBuf>>;

pub struct Watcher {
    targets: Targets,
    inbox: Sender<Input>,
    reports: Receiver<Report>,
}

pub enum Report {
    /// What has this key may have changed.
    Settled(PathBuf),
    Failed(String),
}

enum Input {
    Watch(Targets),
    Event(notify::Result<notify::Event>),
    Stop,
}

impl Watcher {
    pub fn new(ctx: &egui::Context) -> Self {
        let (inbox, inputs) = mpsc::channel();
        let (outbox, reports) = mpsc::channel();
        let (ctx, events) = (ctx.clone(), inbox.clone());
        std::thread::spawn(move || {
            let report = |report| {
                _ = outbox.send(report);
                ctx.request_repaint();
            };
            let config = notify::Config::default().with_event_kinds(EventKindMask::CORE);
            match RecommendedWatcher::new(move |event| _ = events.send(Input::Event(event)), config)
            {
                Ok(system) => Worker::new(system, &report).run(&inputs),
                Err(error) => report(failure(&error)),
            }
        });
        Self { targets: Targets::new(), inbox, reports }
    }

    /// Replaces what is watched. A key whose folders are new is reported once, since it may have
    /// changed just before.
    pub fn watch(&mut self, targets: Targets) {
        if targets != self.targets {
            self.targets.clone_from(&targets);
            _ = self.inbox.send(Input::Watch(targets));
        }
    }

    pub fn poll(&self) -> Vec<Report> {
        self.reports.try_iter().collect()
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.inbox.send(Input::Stop);
    }
}

fn failure(error: &notify::Error) -> Report {
    Report::Failed(format!("Docs cannot be watched for changes ({error}). F5 reloads them."))
}

struct Worker<'a> {
    system: RecommendedWatcher,
    report: &'a dyn Fn(Report),
    targets: Targets,
    armed: BTreeSet<PathBuf>,
    /// When each changed key is to be reported, soonest last.
    due: BTreeMap<PathBuf, Vec<Instant>>,
}

impl<'a> Worker<'a> {
    fn new(system: RecommendedWatcher, report: &'a dyn Fn(Report)) -> Self {
        let (targets, armed, due) = Default::default();
        Self { system, report, targets, armed, due }
    }

    fn run(mut self, inputs: &Receiver<Input>) {
        loop {
            let input = match self.due.values().filter_map(|times| times.last()).min() {
                Some(next) => inputs.recv_timeout(next.saturating_duration_since(Instant::now())),
                None => inputs.recv().map_err(Into::into),
            };
            match input {
                Ok(Input::Watch(targets)) => self.retarget(targets),
                Ok(Input::Event(event)) => self.note(event.ok().filter(|e| !e.need_rescan())),
                Err(RecvTimeoutError::Timeout) => {}
                Ok(Input::Stop) | Err(RecvTimeoutError::Disconnected) => return,
            }
            self.report_due();
        }
    }

    fn retarget(&mut self, targets: Targets) {
        for (key, folders) in &targets {
            if self.targets.get(key) != Some(folders) {
                let soon = || vec![Instant::now() + REPORT_AFTER[0]];
                self.due.entry(key.clone()).or_insert_with(soon);
            }
        }
        self.targets = targets;
        self.arm();
    }

    /// `None` means that events were lost, so that anything may have changed.
    fn note(&mut self, event: Option<notify::Event>) {
        let paths = event.as_ref().map(|event| &event.paths);
        for (key, folders) in &self.targets {
            let concerns = |path: &PathBuf| {
                folders.iter().any(|folder| path.starts_with(folder) || folder.starts_with(path))
            };
            if paths.is_none_or(|paths| paths.iter().any(concerns)) {
                let times = REPORT_AFTER.iter().rev().map(|delay| Instant::now() + *delay);
                self.due.insert(key.clone(), times.collect());
            }
        }
        // A folder that was itself removed or replaced needs a new watch.
        let touched = |folder: &PathBuf| {
            paths.is_none_or(|paths| paths.iter().any(|path| folder.starts_with(path)))
        };
        for folder in self.armed.extract_if(.., touched) {
            _ = self.system.unwatch(&folder);
        }
    }

    fn report_due(&mut self) {
        let now = Instant::now();
        let mut settled = Vec::new();
        self.due.retain(|key, times| {
            settled.extend(times.pop_if(|time| *time <= now).map(|_| key.clone()));
            !times.is_empty()
        });
        if !settled.is_empty() {
            // Arming comes first, so that no change falls between the reload and the watch.
            self.arm();
            settled.into_iter().map(Report::Settled).for_each(self.report);
        }
    }

    fn arm(&mut self) {
        let wanted: BTreeSet<_> =
            self.targets.values().flatten().flat_map(|path| folders_to_watch(path)).collect();
        for folder in self.armed.extract_if(.., |folder| !wanted.contains(folder)) {
            _ = self.system.unwatch(&folder);
        }
        for folder in &wanted - &self.armed {
            match self.system.watch(&folder, RecursiveMode::NonRecursive) {
                Ok(()) => _ = self.armed.insert(folder),
                Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => {
                    (self.report)(failure(&notify::Error::new(error.kind)));
                }
                // The folder went just now, or is not ours to read. Loading says so.
                Err(_) => {}
            }
        }
    }
}

/// The nearest folder that exists, and those above it, whose moving would take it along. The home
/// and temporary folders are busy and stay where they are, so the climb ends below them.
fn folders_to_watch(path: &Path) -> Vec<PathBuf> {
    let fixed = [std::env::home_dir().unwrap_or_default(), std::env::temp_dir()];
    let mut folders = path.ancestors().skip_while(|path| !path.is_dir());
    let nearest = folders.next();
    let above = folders.take_while(|folder| !fixed.iter().any(|fixed| fixed.starts_with(folder)));
    nearest.into_iter().chain(above).map(Path::to_owned).collect()
}
