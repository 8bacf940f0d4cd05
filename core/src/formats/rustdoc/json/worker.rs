//! The thread that reads rustdoc JSON. A deeply nested type could overflow the caller's stack.

use std::sync::mpsc;
use std::{io, panic};

use crate::base::pool;
use crate::base::progress::{OnProgress, Progress};

/// Items that a thread takes at a time. So few are done sooner than another thread starts.
pub(super) const ITEMS_PER_BATCH: usize = 1024;

pub(super) enum Message<T> {
    Progress(Progress),
    Done(T),
}

/// Runs `work` until it says that it is done. It can then free its many allocations while the
/// caller goes on. Fails if the system refuses a thread.
pub(super) fn run<T: Send + 'static>(
    progress: OnProgress,
    work: impl FnOnce(&(dyn Fn(Message<T>) + Sync)) + Send + 'static,
) -> io::Result<T> {
    let (sender, messages) = mpsc::channel();
    let worker = std::thread::Builder::new()
        .stack_size(pool::STACK_SIZE)
        .spawn(move || work(&|message| drop(sender.send(message))))?;
    for message in messages {
        match message {
            Message::Progress(step) => progress(step),
            Message::Done(result) => return Ok(result),
        }
    }
    panic::resume_unwind(worker.join().expect_err("the work ends by saying that it is done"))
}
