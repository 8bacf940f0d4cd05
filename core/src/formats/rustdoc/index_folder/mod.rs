//! Reads `search.index/`, which Rust writes from 1.91 on: one table for the whole bundle, stored by
//! column. Only the data columns are needed; the suffix tree and inverted indexes are left unread.

mod column;
mod entry;
mod fit;
mod items;
mod stale;

use std::collections::HashMap;
use std::path::Path;

use column::{Column, ColumnLayout};
use entry::EntryCell;
use serde_json::value::RawValue;
pub(super) use stale::drop_stale_rows;

use crate::base::{Error, ErrorKind, Result, files, limits, pool};
use crate::formats::builder::Builder;
use crate::formats::fault::{Decoded, Fault};

struct Table {
    names: Column,
    entries: Column,
    /// Each cell of `entries`, parsed.
    parsed_entries: Vec<EntryCell>,
    paths: Column,
    functions: Column,
    types: Column,
    summaries: Column,
    aliases: Column,
}

/// Adds the crates that `builder` does not have yet. `root` is the path of `root.js`.
pub(super) fn read(root: &Path, builder: &mut Builder) -> Result<()> {
    let (mut table, mut summaries_problem) = read_columns(root).map_err(missing_is_damage)?;
    if table.check_hashes()?
        && let Err(problem) = table.summaries.check_hashes()
    {
        (table.summaries, summaries_problem) = (Column::default(), Some(problem));
    }
    if let Some(problem) = summaries_problem {
        builder.warn(&problem, "descriptions are missing");
    }
    if table.parsed_entries.is_empty() {
        return Err(Fault::damaged("the index lists no items").at(root));
    }
    items::add_items(&table, root, builder)
}

impl Table {
    /// Checks all columns but the summaries. Gives `false` if no bucket at all has the hash that we
    /// expect, since rustdoc must then have changed its hash function.
    fn check_hashes(&self) -> Result<bool> {
        let columns =
            [&self.names, &self.entries, &self.paths, &self.functions, &self.types, &self.aliases];
        if !columns.iter().any(|column| column.confirms_hash()) {
            return Ok(false);
        }
        for column in columns {
            column.check_hashes()?;
        }
        Ok(true)
    }
}

fn missing_is_damage(error: Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound => Fault::damaged("this file of the index is missing").at(error.path()),
        _ => error,
    }
}

/// Also gives the reason if the table has to do without its summaries.
fn read_columns(root: &Path) -> Result<(Table, Option<Error>)> {
    let script = files::read_text(root, limits::INDEX_SIZE)?;
    let layouts = parse_root(&script).map_err(|fault| fault.at(root))?;
    let read = |name: &str| {
        let layout = layouts
            .get(name)
            .and_then(|json| serde_json::from_str::<ColumnLayout>(json.get()).ok());
        let layout = layout
            .ok_or_else(|| Fault::newer(format!("no column `{name}` as we know it")).at(root))?;
        Column::read(root, name, &layout)
    };
    let read_entries = || {
        let entries = read("entry")?;
        let parse =
            |cell| EntryCell::parse(entries.cell(cell)).map_err(|fault| entries.blame(cell, fault));
        let parsed = (0..entries.cell_count()).map(parse).collect::<Result<Vec<_>>>()?;
        Ok::<_, Error>((entries, parsed))
    };
    let ([names, paths, functions, types, aliases], (entries, summaries)) = pool::join(
        || ["name", "path", "function", "type", "alias"].map(read),
        || (read_entries(), read("desc")),
    );
    let (entries, parsed_entries) = entries?;
    let problem = summaries.as_ref().err().cloned();
    let table = Table {
        names: names?,
        entries,
        parsed_entries,
        paths: paths?,
        functions: functions?,
        types: types?,
        summaries: summaries.unwrap_or_default(),
        aliases: aliases?,
    };
    Ok((table, problem))
}

fn parse_root(script: &str) -> Decoded<HashMap<String, &RawValue>> {
    let call = script.trim().trim_end_matches(';').strip_suffix("')");
    match call.and_then(|call| call.split_once("('")) {
        Some(("rr_", json)) => Ok(serde_json::from_str(json)?),
        Some(_) => Err(Fault::newer("an unknown root file")),
        None => Err(Fault::damaged("not a whole root file")),
    }
}
