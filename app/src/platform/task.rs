//! Work on another thread. It wakes its owner when it ends, and a panic in it becomes a message.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use poll_promise::Promise;

use super::queue::Queue;

/// Tells an owner, from any thread, that there is something to poll for. The default tells nobody.
#[derive(Clone, Default)]
pub struct Waker(Option<Arc<dyn Fn() + Send + Sync>>);

impl Waker {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(wake)))
    }

    pub fn wake(&self) {
        if let Some(wake) = &self.0 {
            wake();
        }
    }
}

/// A job on its own thread. Dropping this leaves the job running and discards its result.
pub struct Task<T: Send + 'static>(Option<Promise<Result<T, String>>>);

impl<T: Send + 'static> Task<T> {
    /// `doing` completes "while ..." in the message about a panic.
    pub fn spawn(
        waker: &Waker,
        doing: impl Into<String>,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Self {
        Self::run_by(|work| drop(std::thread::spawn(work)), waker, doing.into(), job)
    }

    /// As [`Self::spawn`], but it waits for its turn, and the queue wakes the owner.
    pub fn queued(queue: &Queue, doing: String, job: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::run_by(|work| queue.push(work), &Waker::default(), doing, job)
    }

    fn run_by(
        run: impl FnOnce(Box<dyn FnOnce() + Send>),
        waker: &Waker,
        doing: String,
        job: impl FnOnce() -> T + Send + 'static,
    ) -> Self {
        let (sender, promise) = Promise::new();
        let waker = waker.clone();
        run(Box::new(move || {
            sender.send(guard(&doing, job));
            waker.wake();
        }));
        Self(Some(promise))
    }

    /// The result, the first time that it is asked for after the job has ended.
    pub fn take(&mut self) -> Option<Result<T, String>> {
        self.0.take_if(|promise| promise.ready().is_some())?.try_take().ok()
    }
}

/// Removes the tasks that have ended and returns their results.
pub fn take_ended<T: Send>(tasks: &mut Vec<Task<T>>) -> Vec<Result<T, String>> {
    let mut results = Vec::new();
    tasks.retain_mut(|task| {
        let Some(result) = task.take() else { return true };
        results.push(result);
        false
    });
    results
}

/// Runs `job`, turning a panic into a sentence for the user.
pub fn guard<T>(doing: &str, job: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(job)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
        format!("Ferrodex hit a bug while {doing}: {cause}")
    })
}
