//! The search thread. The newest query wins: asking cancels the search under way, and questions
//! that wait are skipped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use ferrodex_core::{Answer, Library, SearchOptions};

use super::task::guard;

/// How long typing must pause before the rows past the first few hundred are worked out.
const PAUSE: Duration = Duration::from_millis(60);

pub struct Searcher {
    questions: Sender<Question>,
    replies: Receiver<Reply>,
    newest: u64,
    cancel: Arc<AtomicBool>,
}

struct Question {
    number: u64,
    query: String,
    library: Library,
    options: SearchOptions,
}

pub struct Reply {
    /// What [`Searcher::ask`] returned. A number comes twice when the first answer was cut short.
    pub number: u64,
    pub answer: Result<Answer, String>,
    /// The time that the first rows took.
    pub took: Duration,
}

impl Searcher {
    pub fn new(ctx: &egui::Context) -> Self {
        let (questions, inbox) = mpsc::channel();
        let (outbox, replies) = mpsc::channel();
        let ctx = ctx.clone();
        std::thread::spawn(move || {
            serve(&inbox, |reply| {
                _ = outbox.send(reply);
                ctx.request_repaint();
            });
        });
        Self { questions, replies, newest: 0, cancel: Arc::default() }
    }

    pub fn ask(&mut self, query: &str, library: &Library, mut options: SearchOptions) -> u64 {
        std::mem::take(&mut self.cancel).store(true, Ordering::Relaxed);
        options.cancel = Some(self.cancel.clone());
        self.newest += 1;
        let (query, library) = (query.to_owned(), library.clone());
        _ = self.questions.send(Question { number: self.newest, query, library, options });
        self.newest
    }

    /// The latest reply. It may be to an older question, which is still better than none.
    pub fn poll(&self) -> Option<Reply> {
        self.replies.try_iter().last()
    }
}

fn serve(inbox: &Receiver<Question>, reply: impl Fn(Reply)) {
    let mut waiting = None;
    while let Some(question) = waiting.take().or_else(|| inbox.recv().ok()) {
        let Question { number, query, library, mut options } =
            inbox.try_iter().last().unwrap_or(question);
        let search = |options: &SearchOptions| {
            let answer =
                guard(&format!("searching for “{query}”"), || library.search(&query, options));
            Some(answer).filter(|answer| !answer.as_ref().is_ok_and(Answer::is_cancelled))
        };
        let started = Instant::now();
        let Some(answer) = search(&options) else { continue };
        let took = started.elapsed();
        let is_cut =
            answer.as_ref().is_ok_and(|answer| answer.tabs().iter().any(|tab| !tab.is_complete()));
        reply(Reply { number, answer, took });
        if !is_cut {
            continue;
        }
        match inbox.recv_timeout(PAUSE) {
            Ok(newer) => waiting = Some(newer),
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                options.limit = usize::MAX;
                if let Some(answer) = search(&options) {
                    reply(Reply { number, answer, took });
                }
            }
        }
    }
}
