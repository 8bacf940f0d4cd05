//! Sharing a list of jobs among a few threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Loading is bound by memory and the disk, so more threads gain little.
const MOST_THREADS: usize = 4;

/// Gives each job, with its position, to one of several workers, and returns the workers.
pub(crate) fn share<J: Sync, W: Default + Send>(
    jobs: &[J],
    work: impl Fn(&mut W, usize, &J) + Sync,
) -> Vec<W> {
    let next = AtomicUsize::new(0);
    let run = || {
        let mut worker = W::default();
        while let at = next.fetch_add(1, Ordering::Relaxed)
            && let Some(job) = jobs.get(at)
        {
            work(&mut worker, at, job);
        }
        worker
    };
    let cores =
        if jobs.len() > 1 { thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    thread::scope(|scope| {
        let others: Vec<_> =
            (1..cores.min(jobs.len()).min(MOST_THREADS)).map(|_| scope.spawn(run)).collect();
        std::iter::once(run()).chain(others.into_iter().map(finish)).collect()
    })
}

/// Runs two jobs at the same time.
pub(crate) fn both<A, B: Send>(
    here: impl FnOnce() -> A,
    elsewhere: impl FnOnce() -> B + Send,
) -> (A, B) {
    thread::scope(|scope| {
        let other = scope.spawn(elsewhere);
        (here(), finish(other))
    })
}

fn finish<T>(thread: thread::ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
