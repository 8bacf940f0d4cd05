//! Sharing a list of jobs among a few threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Loading is bound by memory and the disk, so more threads gain little.
const MOST_THREADS: usize = 4;
/// Enough to parse the most deeply nested type that is accepted.
const STACK_SIZE: usize = 16 << 20;

pub(crate) fn deep_thread() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_SIZE)
}

/// Gives each job, with its position, to one of several workers, and returns the workers. The
/// calling thread is one of them, and the only one if the system refuses more.
pub(crate) fn share<'a, J: Sync, W: Default + Send>(
    jobs: &'a [J],
    work: impl Fn(&mut W, usize, &'a J) + Sync,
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
        let threads = 1..cores.min(jobs.len()).min(MOST_THREADS);
        let others: Vec<_> = threads.flat_map(|_| deep_thread().spawn_scoped(scope, run)).collect();
        std::iter::once(run()).chain(others.into_iter().map(finish)).collect()
    })
}

/// Maps `inputs` and keeps their order. A thread takes `batch` of them at a time.
pub(crate) fn map<'a, I: Sync, T: Send>(
    inputs: &'a [I],
    batch: usize,
    work: impl Fn(&'a I) -> T + Sync,
) -> Vec<T> {
    let batches: Vec<&[I]> = inputs.chunks(batch).collect();
    let workers = share(&batches, |done: &mut Vec<(usize, Vec<T>)>, at, batch| {
        done.push((at, batch.iter().map(&work).collect()));
    });
    let mut done: Vec<_> = workers.into_iter().flatten().collect();
    done.sort_by_key(|&(at, _)| at);
    let mut outputs = Vec::with_capacity(inputs.len());
    done.into_iter().for_each(|(_, batch)| outputs.extend(batch));
    outputs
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
