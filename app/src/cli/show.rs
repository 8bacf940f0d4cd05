//! `ferrodex show`: the docs of a query's best hit, or of the item with an id.

use anyhow::{Error, Result};
use ferrodex_core::Answer;
use ferrodex_core::preview::SourceCode;

use super::answer::{finish, session_for, tell_notices};
use super::args::ShowArgs;
use super::line::{Line, PLAIN};
use super::{Status, document, json, source_code, terminal};
use crate::platform::home::Home;
use crate::present::choice::{Choice, ROWS_TO_CHOOSE_FROM, nothing_is_named};
use crate::present::extent::Extent;
use crate::present::markdown;
use crate::present::wire_docs::{WireDocs, WireSource};
use crate::session::Session;
use crate::session::advice::Advice;
use crate::session::reader::ItemDocs;

pub fn run(home: &Home, args: &ShowArgs) -> Result<Status> {
    let loaded = session_for(home, &args.lookup)?;
    let mut notices = Vec::new();
    let choice = if let Some(id) = &args.id {
        let hit = loaded.session.library().get(id);
        if hit.is_none() {
            terminal::tell(&Line::new(PLAIN, &format!("No loaded item has the id `{id}`.")));
        }
        hit.map(Choice::named)
    } else {
        let (answer, _) = loaded.answer(&args.query.join(" "), ROWS_TO_CHOOSE_FROM);
        tell_notices(&loaded, &answer);
        if answer.error().is_some() {
            return Ok(Status::Failure);
        }
        notices = loaded.session.advice(&answer).iter().map(Advice::in_words).collect();
        notices.extend_from_slice(answer.notices());
        choose(&answer, args.exact)
    };
    if let Some(choice) = &choice {
        print(choice, notices, &loaded.session, args)?;
    }
    finish(home, &loaded, choice.map(|choice| choice.hit), &args.lookup)
}

fn choose(answer: &Answer, must_be_named: bool) -> Option<Choice> {
    let best = Choice::best_of(answer)?;
    let Some(caveat) = &best.caveat else { return Some(best) };
    if !must_be_named {
        terminal::tell(&Line::new(PLAIN, caveat));
        return Some(best);
    }
    let named = answer.named();
    if named.is_none() {
        terminal::tell(&Line::new(PLAIN, &nothing_is_named(answer)));
    }
    named.map(Choice::named)
}

fn print(choice: &Choice, notices: Vec<String>, session: &Session, args: &ShowArgs) -> Result<()> {
    let hit = &choice.hit;
    let source = args.source.then(|| SourceCode::read(hit, session.library()));
    let source = source.transpose().map_err(Error::msg)?;
    let extent = match (args.brief || args.source, args.all) {
        (true, _) => Extent::Brief,
        (false, true) => Extent::All,
        (false, false) => Extent::Usual,
    };
    let read = || ItemDocs::read(hit.clone(), session.library());
    match &source {
        _ if args.json => {
            let docs = read();
            let mut wire = WireDocs::new(hit, &docs.document, &docs.listing, extent);
            wire.exact = choice.caveat.is_none();
            wire.notices = notices.into_iter().chain(choice.caveat.clone()).collect();
            wire.source = source.as_ref().map(WireSource::new);
            json::print(&wire)?;
        }
        Some(source) if args.markdown => terminal::print_text(&markdown::source(hit, source))?,
        Some(source) => source_code::print(source)?,
        None if args.markdown => {
            let docs = read();
            terminal::print_text(&markdown::item(hit, &docs.document, &docs.listing, extent))?;
        }
        None => document::print(&read(), extent)?,
    }
    Ok(())
}
