//! One line on a terminal's standard error, which appears only when a load is slow.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use ferrodex_core::Progress;

use super::terminal;

pub struct Meter {
    is_wanted: bool,
    /// When the line may be drawn next, and how wide it is now.
    state: Mutex<(Instant, usize)>,
}

impl Meter {
    const PAUSE: Duration = Duration::from_millis(250);

    pub fn new() -> Self {
        let state = Mutex::new((Instant::now() + Self::PAUSE, 0));
        Self { is_wanted: io::stderr().is_terminal(), state }
    }

    pub fn show(&self, progress: &Progress) {
        self.show_stage(
            progress.stage,
            progress.done.saturating_mul(100).checked_div(progress.total),
        );
    }

    pub fn show_stage(&self, stage: &str, percent: Option<u64>) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if self.is_wanted && Instant::now() >= state.0 {
            let share = percent.map(|percent| format!(" {percent}%")).unwrap_or_default();
            let line = format!("{stage}…{share}");
            terminal::overwrite(&line, state.1);
            *state = (Instant::now() + Self::PAUSE, line.len());
        }
    }

    pub fn clear(&self) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if state.1 > 0 {
            terminal::overwrite("", std::mem::take(&mut state.1));
        }
    }
}
