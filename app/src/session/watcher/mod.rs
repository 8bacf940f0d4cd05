//! Says when files start and stop changing. Each watched thing has a key and some folders; a folder
//! that does not exist is watched through its nearest ancestor, so that its return is noticed.
//! Nothing is polled: with no changes, the thread sleeps.

mod plan;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use notify::event::ModifyKind;
use notify::{EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};

use self::plan::{Plan, Reach};
use crate::platform::priority::Priority;
use crate::platform::task::Waker;

/// When to report, counted from the last change. The second report is for a writer that went on
/// in a subfolder, where it cannot be seen.
const REPORT_AFTER: [Duration; 2] = [Duration::from_millis(300), Duration::from_millis(1300)];

/// A flood of events must not hold the reports up.
const MOST_INPUTS_AT_ONCE: usize = 256;

/// For each key, the folders that concern it.
pub type WatchList = BTreeMap<PathBuf, Vec<PathBuf>>;

pub struct Watcher {
    list: WatchList,
    inbox: Sender<Input>,
    events: Receiver<WatchEvent>,
}

pub enum WatchEvent {
    /// What has this key has changed after a quiet time, and may still be changing.
    Began(PathBuf),
    /// What has this key may have changed, and is quiet now.
    Settled(PathBuf),
    Failed(String),
}

enum Input {
    Watch(WatchList),
    Event(notify::Result<notify::Event>),
    Stop,
}

impl Watcher {
    pub fn new(waker: &Waker, priority: Priority) -> Self {
        Self::with_reach(Reach::OF_THIS_SYSTEM, waker, priority)
    }

    fn with_reach(reach: Reach, waker: &Waker, priority: Priority) -> Self {
        let (inbox, inputs) = mpsc::channel();
        let (outbox, events) = mpsc::channel();
        let waker = waker.clone();
        let from_system = inbox.clone();
        std::thread::spawn(move || {
            priority.apply_to_this_thread();
            let report = |report| {
                _ = outbox.send(report);
                waker.wake();
            };
            let config = notify::Config::default().with_event_kinds(EventKindMask::CORE);
            let forward = move |event| _ = from_system.send(Input::Event(event));
            match RecommendedWatcher::new(forward, config) {
                Ok(system) => WatchLoop::new(system, reach, &report).run(&inputs),
                Err(error) => report(failure(&error)),
            }
        });
        Self { list: WatchList::new(), inbox, events }
    }

    /// Replaces what is watched. A key whose folders are new is reported once, since it may have
    /// changed just before.
    pub fn watch(&mut self, list: WatchList) {
        if list != self.list {
            self.list.clone_from(&list);
            _ = self.inbox.send(Input::Watch(list));
        }
    }

    pub fn poll(&self) -> Vec<WatchEvent> {
        self.events.try_iter().collect()
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.inbox.send(Input::Stop);
    }
}

fn failure(error: &notify::Error) -> WatchEvent {
    WatchEvent::Failed(format!("Docs cannot be watched for changes ({error})."))
}

struct WatchLoop<'a> {
    system: RecommendedWatcher,
    report: &'a dyn Fn(WatchEvent),
    list: WatchList,
    /// The list the other way round: for each folder, its keys.
    keys: BTreeMap<PathBuf, Vec<PathBuf>>,
    reach: Reach,
    plan: Plan,
    armed: BTreeMap<PathBuf, RecursiveMode>,
    /// When each changed key is to be reported, soonest last.
    due: BTreeMap<PathBuf, Vec<Instant>>,
    /// The keys that have begun to change and not yet settled.
    changing: BTreeSet<PathBuf>,
}

impl<'a> WatchLoop<'a> {
    fn new(system: RecommendedWatcher, reach: Reach, report: &'a dyn Fn(WatchEvent)) -> Self {
        Self {
            system,
            report,
            list: WatchList::new(),
            keys: BTreeMap::new(),
            reach,
            plan: Plan::default(),
            armed: BTreeMap::new(),
            due: BTreeMap::new(),
            changing: BTreeSet::new(),
        }
    }

    fn run(mut self, inputs: &Receiver<Input>) {
        loop {
            let input = match self.due.values().filter_map(|times| times.last()).min() {
                Some(next) => inputs.recv_timeout(next.saturating_duration_since(Instant::now())),
                None => inputs.recv().map_err(Into::into),
            };
            let first = match input {
                Err(RecvTimeoutError::Disconnected) => return,
                input => input.ok(),
            };
            // Lists may come faster than they can be armed.
            let mut latest_list = None;
            for input in first.into_iter().chain(inputs.try_iter().take(MOST_INPUTS_AT_ONCE)) {
                match input {
                    Input::Watch(list) => latest_list = Some(list),
                    Input::Event(event) => self.note(event.ok().filter(|e| !e.need_rescan())),
                    Input::Stop => return,
                }
            }
            if let Some(list) = latest_list {
                self.replace_list(list);
            }
            self.report_due();
        }
    }

    fn replace_list(&mut self, list: WatchList) {
        self.keys.clear();
        for (key, folders) in &list {
            for folder in folders {
                self.keys.entry(folder.clone()).or_default().push(key.clone());
            }
            if self.list.get(key) != Some(folders) {
                let soon = || vec![Instant::now() + REPORT_AFTER[0]];
                self.due.entry(key.clone()).or_insert_with(soon);
            }
        }
        self.list = list;
        self.arm();
    }

    /// `None` means that events were lost, so that anything may have changed.
    fn note(&mut self, event: Option<notify::Event>) {
        let paths = event.as_ref().map(|event| &event.paths);
        if paths.is_some_and(|paths| !paths.iter().any(|path| self.plan.sees(path))) {
            return;
        }
        // Windows also reports a folder as modified whenever anything in it is.
        let may_move_folders = event.as_ref().is_none_or(|event| {
            !matches!(event.kind, EventKind::Modify(ModifyKind::Any | ModifyKind::Data(_)))
        });
        // Every path lies at or below the empty one.
        let anywhere = vec![PathBuf::new()];
        for path in paths.unwrap_or(&anywhere) {
            let around = path.ancestors().filter_map(|folder| self.keys.get(folder));
            let moved = at_or_below(&self.keys, path).filter(|_| may_move_folders);
            for key in around.chain(moved.map(|(_, keys)| keys)).flatten() {
                let times = REPORT_AFTER.iter().rev().map(|delay| Instant::now() + *delay);
                self.due.insert(key.clone(), times.collect());
                if self.changing.insert(key.clone()) {
                    (self.report)(WatchEvent::Began(key.clone()));
                }
            }
            // A folder that was itself removed or replaced needs a new watch.
            let touched = at_or_below(&self.armed, path).filter(|_| may_move_folders);
            for folder in touched.map(|(folder, _)| folder.clone()).collect::<Vec<_>>() {
                self.armed.remove(&folder);
                _ = self.system.unwatch(&folder);
            }
        }
    }

    fn report_due(&mut self) {
        let now = Instant::now();
        let mut settled = Vec::new();
        self.due.retain(|key, times| {
            if times.pop_if(|time| *time <= now).is_some() {
                settled.push(key.clone());
            }
            !times.is_empty()
        });
        if !settled.is_empty() {
            // Arming comes first, so that no change falls between the reload and the watch.
            self.arm();
        }
        for key in settled {
            self.changing.remove(&key);
            (self.report)(WatchEvent::Settled(key));
        }
    }

    fn arm(&mut self) {
        self.plan = Plan::new(self.list.values().flatten(), self.reach);
        let wanted = self.plan.watches();
        for (folder, _) in
            self.armed.extract_if(.., |folder, mode| wanted.get(folder) != Some(mode))
        {
            _ = self.system.unwatch(&folder);
        }
        for (folder, &mode) in wanted {
            if self.armed.contains_key(folder) {
                continue;
            }
            match self.system.watch(folder, mode) {
                Ok(()) => _ = self.armed.insert(folder.clone(), mode),
                Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => {
                    return (self.report)(failure(&notify::Error::new(error.kind)));
                }
                // The folder has just been removed, or may not be read. Loading reports that.
                Err(_) => {}
            }
        }
        if cfg!(windows) {
            // Of a tree, Wine watches only the folders that have since been opened, from the top.
            self.plan.folders().for_each(|folder| _ = folder.metadata());
        }
    }
}

fn at_or_below<'a, T>(
    folders: &'a BTreeMap<PathBuf, T>,
    path: &'a Path,
) -> impl Iterator<Item = (&'a PathBuf, &'a T)> {
    let from_there = folders.range::<Path, _>((Bound::Included(path), Bound::Unbounded));
    from_there.take_while(move |(folder, _)| folder.starts_with(path))
}
