//! What there is to tell the user. A problem stays until it is dismissed; a confirmation
//! passes by itself.

use std::time::{Duration, Instant};

const CONFIRMATION_TIME: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Messages {
    problems: Vec<String>,
    confirmation: Option<(String, Instant)>,
}

impl Messages {
    pub fn report(&mut self, problem: impl ToString) {
        let problem = problem.to_string();
        if !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
    }

    pub fn report_all(&mut self, problems: impl IntoIterator<Item = String>) {
        for problem in problems {
            self.report(problem);
        }
    }

    /// Oldest first.
    pub fn problems(&self) -> &[String] {
        &self.problems
    }

    pub fn dismiss(&mut self, problem: &str) {
        self.problems.retain(|held| held != problem);
    }

    pub fn dismiss_all(&mut self) {
        self.problems.clear();
    }

    pub fn confirm(&mut self, text: impl Into<String>) {
        self.confirmation = Some((text.into(), Instant::now()));
    }

    /// The confirmation to show now, and for how much longer.
    pub fn confirmation(&self) -> Option<(&str, Duration)> {
        let (text, since) = self.confirmation.as_ref()?;
        Some((text, CONFIRMATION_TIME.checked_sub(since.elapsed())?))
    }
}
