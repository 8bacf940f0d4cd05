//! Threads for work on rustdoc JSON, with stacks deep enough for the most deeply nested type.

use std::num::NonZero;
use std::thread::{self, Scope};

const STACK_SIZE: usize = 16 << 20;
const MOST_THREADS: usize = 4;
/// Fewer items than this are done sooner than a thread starts.
const LEAST_SHARE: usize = 2000;

/// Runs `work` on a deep stack. Gives the system's error if it refuses a thread.
pub(super) fn run<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    thread::scope(|scope| Ok(join(spawn(scope, work)?)))
}

/// Maps `inputs` in parallel and in order. The caller must be inside [`run`].
pub(super) fn map<'a, I: Sync, T: Send>(
    inputs: &'a [I],
    work: impl Fn(&'a I) -> T + Sync,
) -> impl Iterator<Item = T> {
    let threads = thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS);
    let mut shares = inputs.chunks(inputs.len().div_ceil(threads).max(LEAST_SHARE));
    let do_share = |share: &'a [I]| share.iter().map(&work).collect::<Vec<_>>();
    let outputs: Vec<_> = thread::scope(|scope| {
        let first = shares.next();
        let others: Vec<_> =
            shares.map(|share| spawn(scope, move || do_share(share)).map_err(|_| share)).collect();
        let others = others.into_iter().map(|worker| worker.map_or_else(do_share, join));
        first.map(do_share).into_iter().chain(others).collect()
    });
    outputs.into_iter().flatten()
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> std::io::Result<thread::ScopedJoinHandle<'scope, T>> {
    thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)
}

fn join<T>(worker: thread::ScopedJoinHandle<T>) -> T {
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
