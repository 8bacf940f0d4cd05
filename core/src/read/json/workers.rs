//! Threads for work on rustdoc JSON, with stacks deep enough for the most deeply nested type.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::{io, panic, thread};

use crate::source::{OnProgress, Progress};

const STACK_SIZE: usize = 16 << 20;
const MOST_THREADS: usize = 4;
/// Items that a thread takes at a time. So few are done sooner than another thread starts.
pub(super) const SHARE_OF_ITEMS: usize = 1024;

pub(super) enum Message<T> {
    Progress(Progress),
    Done(T),
}

fn builder() -> thread::Builder {
    thread::Builder::new().stack_size(STACK_SIZE)
}

/// Runs `work` until it says that it is done. It can then free its many allocations while the
/// caller goes on. Fails if the system refuses a thread.
pub(super) fn run<T: Send + 'static>(
    progress: OnProgress,
    work: impl FnOnce(&(dyn Fn(Message<T>) + Sync)) + Send + 'static,
) -> io::Result<T> {
    let (sender, messages) = mpsc::channel();
    let worker = builder().spawn(move || work(&|message| drop(sender.send(message))))?;
    for message in messages {
        match message {
            Message::Progress(step) => progress(step),
            Message::Done(result) => return Ok(result),
        }
    }
    panic::resume_unwind(worker.join().expect_err("the work ends by saying that it is done"))
}

/// Maps `inputs` in parallel, `share` at a time, and keeps their order. For use inside [`run`].
pub(super) fn map<'a, I: Sync, T: Send>(
    inputs: &'a [I],
    share: usize,
    work: impl Fn(&'a I) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let take_shares = || {
        let starts = std::iter::repeat_with(|| next.fetch_add(share, Ordering::Relaxed));
        let map_share = |start| (start, inputs[start..].iter().take(share).map(&work).collect());
        starts
            .take_while(|&start| start < inputs.len())
            .map(map_share)
            .collect::<Vec<(usize, Vec<T>)>>()
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let threads = cores.min(MOST_THREADS).min(inputs.len().div_ceil(share));
    let mut shares = thread::scope(|scope| {
        let others: Vec<_> =
            (1..threads).flat_map(|_| builder().spawn_scoped(scope, take_shares)).collect();
        let mut shares = take_shares();
        for other in others {
            shares.extend(other.join().unwrap_or_else(|panic| panic::resume_unwind(panic)));
        }
        shares
    });
    shares.sort_by_key(|(start, _)| *start);
    let mut outputs = Vec::with_capacity(inputs.len());
    shares.into_iter().for_each(|(_, share)| outputs.extend(share));
    outputs
}
