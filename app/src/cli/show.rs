//! `ferrodex show`: the docs of a query's best hit, or of the item with an id.

use anyhow::Result;

use super::answer::{finish, session_for, tell_notices};
use super::args::ShowArgs;
use super::line::{Line, PLAIN};
use super::{Status, document, listing, source_code, terminal};
use crate::platform::home::Home;
use crate::session::reader::ItemDocs;

pub fn run(home: &Home, args: &ShowArgs) -> Result<Status> {
    let loaded = session_for(home, &args.lookup)?;
    let library = loaded.session.library();
    let hit = if let Some(id) = &args.id {
        let hit = library.get(id);
        if hit.is_none() {
            terminal::tell(&Line::new(PLAIN, &format!("No loaded item has the id `{id}`.")));
        }
        hit
    } else {
        let (answer, _) = loaded.answer(&args.query.join(" "), 1);
        tell_notices(&loaded, &answer);
        if answer.error().is_some() {
            return Ok(Status::Failure);
        }
        answer.best()
    };
    if let Some(hit) = &hit {
        if args.source {
            source_code::print(hit, library)?;
        } else {
            let list = if args.all { listing::whole } else { listing::short };
            document::print(&ItemDocs::read(hit.clone(), library), list)?;
        }
    }
    finish(home, &loaded, hit, &args.lookup)
}
