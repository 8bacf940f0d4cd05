//! Runs jobs in their order and at a low priority. The next starts without waiting for the owner,
//! which may look only once in a frame. No thread is left while there is nothing to do.
//!
//! A job starts beside others only once those have proved slow. A thousand quick ones so take one
//! core, and leave the others to the window, which is not woken for each of them either.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::priority::Priority;
use super::task::Waker;

const SLOW: Duration = Duration::from_millis(30);
/// While more jobs than this are waiting, the owner is woken only once in `WAKE_INTERVAL`.
pub const BACKLOG: usize = 30;
const WAKE_INTERVAL: Duration = Duration::from_millis(100);

type Job = Box<dyn FnOnce() + Send>;

pub struct Queue {
    most_at_once: usize,
    waker: Waker,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<Job>,
    /// When each running job started, the latest last.
    running: Vec<Instant>,
    threads: usize,
    last_wake: Option<Instant>,
}

enum Next {
    Run(Job),
    Wait(Duration),
    Leave,
}

impl Queue {
    pub fn new(most_at_once: usize, waker: &Waker) -> Self {
        Self { most_at_once, waker: waker.clone(), state: Arc::default() }
    }

    /// The job must not panic.
    pub(super) fn push(&self, job: Job) {
        let mut state = locked(&self.state);
        state.waiting.push_back(job);
        if state.threads < self.most_at_once {
            state.threads += 1;
            let (shared, waker) = (Arc::clone(&self.state), self.waker.clone());
            std::thread::spawn(move || work(&shared, &waker));
        }
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        locked(&self.state).waiting.clear();
    }
}

impl State {
    fn next(&mut self, now: Instant) -> Next {
        let until_slow = self.running.last().map(|&start| (start + SLOW).duration_since(now));
        if let Some(time) = until_slow.filter(|it| !it.is_zero() && !self.waiting.is_empty()) {
            return Next::Wait(time);
        }
        let Some(job) = self.waiting.pop_front() else {
            self.threads -= 1;
            return Next::Leave;
        };
        self.running.push(now);
        Next::Run(job)
    }

    fn end(&mut self, started: Instant) {
        self.running.retain(|&start| start != started);
    }

    fn take_wake(&mut self, now: Instant) -> bool {
        let is_due = self.waiting.len() <= BACKLOG
            || self.last_wake.is_none_or(|last| now >= last + WAKE_INTERVAL);
        if is_due {
            self.last_wake = Some(now);
        }
        is_due
    }
}

fn work(shared: &Mutex<State>, waker: &Waker) {
    Priority::Low.apply_to_this_thread();
    loop {
        let now = Instant::now();
        let next = locked(shared).next(now);
        match next {
            Next::Run(job) => {
                job();
                locked(shared).end(now);
                if locked(shared).take_wake(Instant::now()) {
                    waker.wake();
                }
            }
            Next::Wait(time) => std::thread::sleep(time),
            Next::Leave => return,
        }
    }
}

fn locked(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::sync::{Barrier, mpsc};

    use super::*;

    #[test]
    fn all_jobs_run_unattended_on_a_few_threads() {
        let (queue, (done, results)) = (Queue::new(2, &Waker::default()), mpsc::channel());
        // The first two jobs hold their threads until all are queued.
        let all_queued = Arc::new(Barrier::new(3));
        for number in 0..50 {
            let (done, all_queued) = (done.clone(), Arc::clone(&all_queued));
            queue.push(Box::new(move || {
                if number < 2 {
                    all_queued.wait();
                }
                done.send(std::thread::current().id()).unwrap();
            }));
        }
        all_queued.wait();
        drop(done);
        let threads: Vec<_> = results.iter().collect();
        assert_eq!((threads.len(), HashSet::<_>::from_iter(&threads).len()), (50, 2));
    }

    #[test]
    fn a_job_starts_beside_others_only_when_all_of_those_are_slow() {
        let mut state = State { threads: 3, ..State::default() };
        state.waiting.extend((0..3).map(|_| Box::new(|| ()) as Job));
        let start = Instant::now();
        assert!(matches!(state.next(start), Next::Run(_)));
        assert!(matches!(state.next(start + SLOW / 3), Next::Wait(time) if time == SLOW * 2 / 3));
        assert!(matches!(state.next(start + SLOW), Next::Run(_)));
        assert!(matches!(state.next(start + SLOW), Next::Wait(SLOW)));
        state.end(start + SLOW);
        assert!(matches!(state.next(start + SLOW), Next::Run(_)));
        assert!(matches!(state.next(start + SLOW), Next::Leave));
    }

    #[test]
    fn a_backlog_wakes_the_owner_now_and_then_and_its_last_jobs_always_do() {
        let mut state = State::default();
        state.waiting.extend((0..=BACKLOG).map(|_| Box::new(|| ()) as Job));
        let start = Instant::now();
        let wakes = [0, 1, 2, 3].map(|halves| state.take_wake(start + WAKE_INTERVAL / 2 * halves));
        assert_eq!(wakes, [true, false, true, false]);
        state.waiting.pop_front();
        assert!(state.take_wake(start + WAKE_INTERVAL));
    }
}
