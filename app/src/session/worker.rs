//! A thread on which the latest job wins: submitting one cancels the job under way, and jobs that
//! are still waiting are skipped. Searches have one such thread, and previews another.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::Thread;
use std::time::{Duration, Instant};

use crate::platform::task::{Waker, guard};

/// The thread ends when this is dropped.
pub struct Worker<T> {
    jobs: Sender<QueuedJob<T>>,
    replies: Receiver<(u64, Result<T, String>)>,
    thread: Thread,
    /// The latest job's number and its flag.
    latest: u64,
    cancel: Arc<AtomicBool>,
    /// Replies to the jobs before this one are thrown away.
    oldest_wanted: u64,
    is_waiting: bool,
}

/// What a job does, given the means to reply.
type Work<T> = Box<dyn FnOnce(&Turn<T>) + Send>;

struct QueuedJob<T> {
    number: u64,
    doing: String,
    cancel: Arc<AtomicBool>,
    work: Work<T>,
}

/// A running job's way to reply, and to learn that it has been superseded.
pub struct Turn<T> {
    number: u64,
    cancel: Arc<AtomicBool>,
    outbox: Sender<(u64, Result<T, String>)>,
    waker: Waker,
}

impl<T: Send + 'static> Worker<T> {
    pub fn new(waker: &Waker) -> Self {
        let (jobs, inbox) = mpsc::channel::<QueuedJob<T>>();
        let (outbox, replies) = mpsc::channel();
        let waker = waker.clone();
        let handle = std::thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                let QueuedJob { number, doing, cancel, work } =
                    inbox.try_iter().last().unwrap_or(first);
                let turn = Turn { number, cancel, outbox: outbox.clone(), waker: waker.clone() };
                if let Err(panic) = guard(&doing, || work(&turn)) {
                    turn.send(Err(panic));
                }
            }
        });
        Self {
            jobs,
            replies,
            thread: handle.thread().clone(),
            latest: 0,
            cancel: Arc::default(),
            oldest_wanted: 0,
            is_waiting: false,
        }
    }

    /// `work` must reply at least once unless it is cancelled. `doing` completes "while ..." in the
    /// message about a panic.
    pub fn submit(&mut self, doing: String, work: impl FnOnce(&Turn<T>) + Send + 'static) {
        self.supersede();
        self.is_waiting = true;
        let job = QueuedJob {
            number: self.latest,
            doing,
            cancel: self.cancel.clone(),
            work: Box::new(work),
        };
        // The thread outlives this sender, so the send cannot fail.
        _ = self.jobs.send(job);
    }

    /// Cancels all jobs so far, and throws away whatever they have replied or still will.
    pub fn cancel(&mut self) {
        self.supersede();
        self.oldest_wanted = self.latest;
        self.is_waiting = false;
    }

    fn supersede(&mut self) {
        std::mem::take(&mut self.cancel).store(true, Ordering::Relaxed);
        self.thread.unpark();
        self.latest += 1;
    }

    /// The last reply since the last call. It may be from a job that was superseded.
    pub fn poll(&mut self) -> Option<Result<T, String>> {
        let (number, reply) = self.replies.try_iter().last()?;
        if number == self.latest {
            self.is_waiting = false;
        }
        (number >= self.oldest_wanted).then_some(reply)
    }

    /// Whether [`Self::poll`] has yet to give a reply from the latest job.
    pub fn is_waiting(&self) -> bool {
        self.is_waiting
    }
}

impl<T> Turn<T> {
    /// A job may reply again, with something better.
    pub fn reply(&self, value: T) {
        self.send(Ok(value));
    }

    /// Set once the job has been superseded.
    pub fn cancel_flag(&self) -> Arc<AtomicBool> {
        self.cancel.clone()
    }

    /// Waits for `time`, but returns true as soon as the job is superseded.
    pub fn is_superseded_within(&self, time: Duration) -> bool {
        let started = Instant::now();
        while !self.cancel.load(Ordering::Relaxed) {
            let Some(left) = time.checked_sub(started.elapsed()) else { return false };
            std::thread::park_timeout(left);
        }
        true
    }

    fn send(&self, reply: Result<T, String>) {
        _ = self.outbox.send((self.number, reply));
        self.waker.wake();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A worker, and a message for each of its replies.
    fn worker() -> (Worker<&'static str>, Receiver<()>) {
        let (sender, woken) = mpsc::channel();
        (Worker::new(&Waker::new(move || _ = sender.send(()))), woken)
    }

    #[test]
    fn a_new_job_interrupts_the_running_one_and_those_between_never_run() {
        let (mut worker, woken) = worker();
        let (release, released) = mpsc::channel();
        let (log, logged) = mpsc::channel();
        let first_log = log.clone();
        worker.submit(String::new(), move |turn| {
            turn.reply("first");
            assert!(turn.is_superseded_within(Duration::MAX / 2));
            first_log.send("interrupted").unwrap();
            released.recv().unwrap()
        });
        woken.recv().unwrap();
        for name in ["between", "last"] {
            let log = log.clone();
            worker.submit(String::new(), move |turn| {
                log.send(name).unwrap();
                turn.reply(name);
            });
        }
        assert_eq!(worker.poll(), Some(Ok("first")));
        assert!(worker.is_waiting());

        release.send(()).unwrap();
        woken.recv().unwrap();
        assert_eq!(worker.poll(), Some(Ok("last")));
        assert!(!worker.is_waiting());
        assert_eq!(logged.try_iter().collect::<Vec<_>>(), ["interrupted", "last"]);
    }

    #[test]
    fn a_cancelled_jobs_reply_is_dropped_and_a_panic_is_a_reply() {
        let (mut worker, woken) = worker();
        worker.submit(String::new(), |turn| turn.reply("unwanted"));
        woken.recv().unwrap();
        worker.cancel();
        assert_eq!(worker.poll(), None);

        worker.submit("juggling".to_owned(), |_| panic!("dropped one"));
        woken.recv().unwrap();
        let message = "Ferrodex hit a bug while juggling: dropped one";
        assert_eq!(worker.poll(), Some(Err(message.to_owned())));
    }
}
