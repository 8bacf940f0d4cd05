//! Search as one types: asks again whenever the query, the filters or the docs change,
//! and once the text is there that an answer lacked.

use std::time::{Duration, Instant};

use ferrodex_core::Answer;

use super::Session;
use super::search::{Filters, Search};
use super::worker::{Turn, Worker};
use crate::platform::task::Waker;

/// The rows in each tab of a first answer.
const FIRST_ROWS: usize = 200;
/// How long typing must pause before the rest of the rows are worked out.
const PAUSE: Duration = Duration::from_millis(60);

pub struct Searcher {
    worker: Worker<TimedAnswer>,
    asked: Question,
    /// The text's revision when the question was asked, and whether its answer lacked some text.
    text_revision: u64,
    lacks_text: bool,
}

/// All that makes a new search necessary. History is left out: what was just opened counts from
/// the next query on, so that rows do not move under the pointer.
#[derive(Default, PartialEq)]
struct Question {
    query: String,
    filters: Filters,
    library_revision: u64,
}

pub struct TimedAnswer {
    pub answer: Answer,
    /// The time that the first rows took.
    pub took: Duration,
}

impl Searcher {
    pub fn new(waker: &Waker) -> Self {
        Self {
            worker: Worker::new(waker),
            asked: Question::default(),
            text_revision: 0,
            lacks_text: false,
        }
    }

    /// Does nothing if this was asked last. A blank query only cancels.
    ///
    /// Even the first answer reaches down to `row_in_view`.
    pub fn ask(&mut self, query: &str, session: &Session, row_in_view: usize) {
        let question = Question {
            query: query.to_owned(),
            filters: session.filters.clone(),
            library_revision: session.docs.revision(),
        };
        let has_more_text = self.lacks_text && self.text_revision != session.docs.text_revision();
        if question == self.asked && !has_more_text {
            return;
        }
        (self.text_revision, self.lacks_text) = (session.docs.text_revision(), false);
        let is_far_down = row_in_view >= FIRST_ROWS;
        self.asked = question;
        if query.trim().is_empty() {
            self.worker.cancel();
            return;
        }
        let search = session.search(query);
        let first_rows = if is_far_down { usize::MAX } else { FIRST_ROWS };
        let doing = format!("searching for “{query}”");
        self.worker.submit(doing, move |turn| answer_in_two_steps(search, first_rows, turn));
    }

    /// The latest answer. It may be to an older question, which is still better than none.
    pub fn poll(&mut self) -> Option<Result<TimedAnswer, String>> {
        let reply = self.worker.poll()?;
        self.lacks_text = reply.as_ref().is_ok_and(|timed| timed.answer.lacks_text());
        Some(reply)
    }

    /// Whether the latest question has had its answer.
    pub fn is_current(&self) -> bool {
        !self.worker.is_waiting()
    }
}

fn answer_in_two_steps(search: Search, first_rows: usize, turn: &Turn<TimedAnswer>) {
    let search = search.cancelled_by(turn.cancel_flag());
    let started = Instant::now();
    let answer = search.run(first_rows);
    let took = started.elapsed();
    if answer.is_cancelled() {
        return;
    }
    let is_complete = answer.tabs().iter().all(|tab| tab.is_complete());
    turn.reply(TimedAnswer { answer, took });
    if is_complete || turn.is_superseded_within(PAUSE) {
        return;
    }
    let answer = search.run(usize::MAX);
    if !answer.is_cancelled() {
        turn.reply(TimedAnswer { answer, took });
    }
}
