//! `ferrodex search`: one query, or a stream of them.

use std::io::{self, BufRead, Read};

use anyhow::{Context, Result};
use ferrodex_core::Answer;

use super::answer::{finish, session_for, tell_error, tell_notices};
use super::args::SearchArgs;
use super::loading::CommandSession;
use super::{Status, json, table, terminal};
use crate::platform::home::Home;
use crate::present::wire::{AnswerHits, WireAnswer};
use crate::session::advice::Advice;

const TABLE_ROWS: usize = 20;
const JSON_ROWS: usize = 200;
/// Far past the longest query that is accepted, so a line cut here still gets its error.
const LONGEST_LINE: u64 = 64 * 1024;

pub fn run(home: &Home, args: &SearchArgs) -> Result<Status> {
    let mut loaded = session_for(home, &args.lookup)?;
    if args.batch {
        loaded.session.watch();
        while let Some(query) = next_line(&mut io::stdin().lock()).context("standard input")? {
            loaded.refresh();
            loaded.session.library().prepare();
            answer(&loaded, &query, args)?;
        }
        return Ok(loaded.status);
    }
    let answer = answer(&loaded, &args.query.join(" "), args)?;
    if args.json {
        tell_error(&answer);
    }
    if answer.error().is_some() {
        return Ok(Status::Failure);
    }
    finish(home, &loaded, answer.best(), &args.lookup)
}

/// Prints the answer to one query.
fn answer(loaded: &CommandSession, query: &str, args: &SearchArgs) -> io::Result<Answer> {
    let usual_rows = if args.json { JSON_ROWS } else { TABLE_ROWS };
    let (answer, started) = loaded.answer(query, args.limit.map_or(usual_rows, usize::from));
    if args.json {
        let hits = AnswerHits::of(&answer);
        let mut wire = WireAnswer::new(&answer, &hits, args.explain, started);
        wire.notices.extend(loaded.session.advice(&answer).iter().map(Advice::in_words));
        json::print(&wire)?;
    } else {
        tell_notices(loaded, &answer);
        terminal::print(&table::lines(&answer, args.explain, terminal::width()))?;
    }
    Ok(answer)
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
