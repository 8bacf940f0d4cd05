//! Runs jobs in their order, a few at a time. The next starts without waiting for the owner, which
//! may look only once in a frame. No thread is left while there is nothing to do.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

type Job = Box<dyn FnOnce() + Send>;

pub struct Queue {
    most_at_once: usize,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<Job>,
    threads: usize,
}

impl Queue {
    pub fn new(most_at_once: usize) -> Self {
        Self { most_at_once, state: Arc::default() }
    }

    /// The job must not panic.
    pub(super) fn push(&self, job: Job) {
        let mut state = locked(&self.state);
        state.waiting.push_back(job);
        if state.threads < self.most_at_once {
            state.threads += 1;
            let shared = Arc::clone(&self.state);
            std::thread::spawn(move || {
                while let Some(job) = next_or_leave(&shared) {
                    job();
                }
            });
        }
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        locked(&self.state).waiting.clear();
    }
}

fn next_or_leave(state: &Mutex<State>) -> Option<Job> {
    let mut state = locked(state);
    let job = state.waiting.pop_front();
    state.threads -= usize::from(job.is_none());
    job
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
        let (queue, (done, results)) = (Queue::new(2), mpsc::channel());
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
}
