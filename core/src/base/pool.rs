//! The one pool of threads on which docs are loaded. It starts when it is first needed, which a
//! search of one cached bundle never does.

use std::sync::LazyLock;
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// Loading is bound by memory and the disk, so more threads gain little.
const MOST_THREADS: usize = 4;
/// Enough to parse the most deeply nested type that is accepted.
pub(crate) const STACK_SIZE: usize = 16 << 20;

static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let builder = ThreadPoolBuilder::new().thread_name(|number| format!("ferrodex-load-{number}"));
    builder.num_threads(threads).stack_size(STACK_SIZE).build().ok()
});

/// Runs `work` so that its use of `rayon` goes to the pool, not to that of the calling program.
///
/// Serial work that allocates much belongs inside too: an allocator keeps memory for each thread,
/// so a third one beside the pool's two would raise the peak by a tenth.
pub(crate) fn install<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if let Some(pool) = &*POOL {
        return pool.install(work);
    }
    // The system refuses more threads, so the calling one does it all.
    match ThreadPoolBuilder::new().num_threads(1).use_current_thread().build() {
        Ok(alone) => alone.install(work),
        Err(_already_in_a_pool) => work(),
    }
}

/// Runs two jobs at the same time.
pub(crate) fn join<A: Send, B: Send>(
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    install(|| rayon::join(one, other))
}
