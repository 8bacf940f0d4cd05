//! What `search` and `show` both do with an answer: its notices, `--open` and the exit status.

use anyhow::{Context, Result};
use ferrodex_core::{Answer, Hit};

use super::args::LookupOptions;
use super::line::{DIM, ERROR, Line, PLAIN};
use super::loading::CommandSession;
use super::{Status, terminal};
use crate::platform::browser::Browser;
use crate::platform::home::Home;

/// Loads the docs, and sets the filters, that the options ask for.
pub fn session_for(home: &Home, options: &LookupOptions) -> Result<CommandSession> {
    let mut loaded = CommandSession::load(home, &options.docs.paths)?;
    loaded.session.filters.only_crate.clone_from(&options.only_crate);
    Ok(loaded)
}

/// Opens the best hit if that was asked for, and gives the command's exit status.
pub fn finish(
    home: &Home,
    loaded: &CommandSession,
    best: Option<Hit>,
    options: &LookupOptions,
) -> Result<Status> {
    let Some(hit) = best else {
        loaded.tell_switched_off();
        return Ok(loaded.status.max(Status::NothingFound));
    };
    if options.open {
        let url = hit.url().with_context(|| format!("{} has no page to open", hit.full_path()))?;
        let browser = Browser::new(home.runtime_folder());
        browser.open(url, loaded.session.library())?;
        if browser.is_serving() {
            let message = "Serving the page, as this browser cannot read its file. Ctrl+C stops.";
            terminal::tell(&Line::new(DIM, message));
            browser.wait_until_idle();
        }
    }
    Ok(loaded.status)
}

pub fn tell_notices(loaded: &CommandSession, answer: &Answer) {
    tell_error(answer);
    for notice in answer.notices() {
        terminal::tell(&Line::new(DIM, notice));
    }
    if answer.error().is_none() && answer.tabs().iter().all(|tab| tab.is_empty()) {
        terminal::tell(&Line::new(PLAIN, &format!("Nothing matches `{}`.", answer.query())));
    }
    for advice in loaded.session.advice(answer) {
        terminal::tell(&Line::new(PLAIN, &advice.in_words()));
    }
}

/// Shows the query with its fault underlined.
pub fn tell_error(answer: &Answer) {
    let Some(error) = answer.error() else { return };
    terminal::report(error.message());
    let query = answer.query();
    let span = error.span();
    let columns = |text: Option<&str>| Line::new(PLAIN, text.unwrap_or_default()).width();
    let before = columns(query.get(..span.start));
    let inside = columns(query.get(span));
    terminal::tell(&Line::new(PLAIN, "  ").with(PLAIN, query));
    terminal::tell(&Line::default().padded(before + 2).with(ERROR, &"^".repeat(inside.max(1))));
}
