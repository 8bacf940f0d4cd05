//! `ferrodex search` and `ferrodex show`: one query or a stream of them, and the exit status.

use std::io::{self, BufRead, Read};

use anyhow::{Context, Result};
use ferrodex_core::{Answer, Hit, SearchOptions};

use super::args::{Lookup, Search, Show};
use super::line::{DIM, ERROR, Line, PLAIN};
use super::loading::Loaded;
use super::terminal;
use super::{Status, json, loading, show, table};
use crate::browser::Browser;
use crate::home::Home;

const TABLE_ROWS: usize = 20;
const JSON_ROWS: usize = 200;
/// Far past the longest query that is accepted, so a line cut here still gets its error.
const LONGEST_LINE: u64 = 64 * 1024;

pub fn search(home: &Home, args: &Search) -> Result<Status> {
    let loaded = loading::load(home, &args.lookup.docs)?;
    let library = &loaded.library;
    let usual = if args.json { JSON_ROWS } else { TABLE_ROWS };
    let limit = args.limit.map_or(usual, usize::from);
    let options = options(&args.lookup, limit);
    let ask = |query: &str| -> io::Result<Answer> {
        if args.json {
            return json::search_and_print(library, query, &options, args.explain);
        }
        let answer = library.search(query, &options);
        tell_notices(&answer);
        terminal::print(&table::lines(&answer, args.explain, terminal::width()))?;
        Ok(answer)
    };
    if args.batch {
        while let Some(query) = next_line(&mut io::stdin().lock()).context("standard input")? {
            ask(&query)?;
        }
        return Ok(loaded.status);
    }
    let answer = ask(&args.query.join(" "))?;
    if args.json {
        tell_error(&answer);
    }
    Ok(finish(home, &loaded, &answer, &args.lookup)?.max(loaded.status))
}

pub fn show(home: &Home, args: &Show) -> Result<Status> {
    let loaded = loading::load(home, &args.lookup.docs)?;
    let library = &loaded.library;
    let answer = library.search(&args.query.join(" "), &options(&args.lookup, 1));
    tell_notices(&answer);
    if let Some(hit) = best_hit(&answer) {
        show::print(&hit, library)?;
    }
    Ok(finish(home, &loaded, &answer, &args.lookup)?.max(loaded.status))
}

fn options(lookup: &Lookup, limit: usize) -> SearchOptions {
    let mut options = SearchOptions::default();
    options.limit = limit;
    options.only_crate.clone_from(&lookup.only_crate);
    options
}

fn best_hit(answer: &Answer) -> Option<Hit> {
    answer.tabs().iter().find_map(|tab| tab.hit(0))
}

/// Opens the best hit if that was asked for, and gives the answer's exit status.
fn finish(home: &Home, loaded: &Loaded, answer: &Answer, lookup: &Lookup) -> Result<Status> {
    if answer.error().is_some() {
        return Ok(Status::Failure);
    }
    let Some(hit) = best_hit(answer) else {
        loaded.switched_off.tell();
        return Ok(Status::NothingFound);
    };
    if lookup.open {
        let url = hit.url().with_context(|| format!("{} has no page to open", hit.full_path()))?;
        let browser = Browser::new(home.runtime_folder());
        browser.open(url, &loaded.library)?;
        if browser.is_serving() {
            let message = "Serving the page, as this browser cannot read its file. Ctrl+C stops.";
            terminal::tell(&Line::new(DIM, message));
            browser.wait_until_idle();
        }
    }
    Ok(Status::Success)
}

fn tell_notices(answer: &Answer) {
    tell_error(answer);
    for notice in answer.notices() {
        terminal::tell(&Line::new(DIM, notice));
    }
    if answer.error().is_none() && answer.tabs().iter().all(|tab| tab.is_empty()) {
        terminal::tell(&Line::new(PLAIN, &format!("Nothing matches `{}`.", answer.query())));
    }
}

/// Shows the query with its fault underlined.
fn tell_error(answer: &Answer) {
    let Some(error) = answer.error() else { return };
    terminal::report(error.message());
    let (query, span) = (answer.query(), error.span());
    let columns = |text: Option<&str>| Line::new(PLAIN, text.unwrap_or_default()).width();
    let (before, inside) = (columns(query.get(..span.start)), columns(query.get(span)));
    terminal::tell(&Line::new(PLAIN, "  ").with(PLAIN, query));
    terminal::tell(&Line::default().padded(before + 2).with(ERROR, &"^".repeat(inside.max(1))));
}

/// One line without its ending. Bytes that are not UTF-8 make a bad query, not the end of a batch.
fn next_line(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    let length = input.take(LONGEST_LINE).read_until(b'\n', &mut bytes)?;
    if length as u64 == LONGEST_LINE && !bytes.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    let line = String::from_utf8_lossy(&bytes);
    let query = line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
    Ok((length > 0).then(|| query.to_owned()))
}
