//! Reads `search-index.js`, which Rust writes up to 1.90: one script with the columns of each
//! crate.
//!
//! The encodings changed column by column over the releases, so each is chosen by its own shape.

pub(crate) mod columns;
mod dictionary;

mod items;
mod shards;
mod stale;
mod wrapper;

use std::path::Path;

use foldhash::HashMap;
use shards::Shards;

use crate::base::{Result, files, limits};
use crate::formats::builder::Builder;
use crate::formats::fault::Fault;

/// Adds the crates that `builder` does not have yet.
pub(super) fn read(file: &Path, builder: &mut Builder) -> Result<()> {
    add_crates(file, builder).map_err(|error| match is_too_old(file) {
        true => Fault::older("a rustdoc older than 1.63").at(file),
        false => error,
    })
}

/// Whether it is from before Rust 1.63. Some of those can be read all the same.
pub(super) fn is_too_old(file: &Path) -> bool {
    files::read_text(file, limits::INDEX_SIZE).is_ok_and(|script| wrapper::is_too_old(&script))
}

fn add_crates(file: &Path, builder: &mut Builder) -> Result<()> {
    let script = files::read_text(file, limits::INDEX_SIZE)?;
    let json = wrapper::payload(script).map_err(|fault| fault.at(file))?;
    let index = wrapper::parse(&json).map_err(|fault| fault.at(file))?;
    let mut runs: HashMap<&str, Vec<_>> = HashMap::default();
    for (name, columns) in &index.crates {
        runs.entry(name).or_default().push(columns);
    }
    let taken = builder.crate_names();
    for (name, _) in index.crates.iter().filter(|(name, _)| !taken.contains(name)) {
        let Some(runs) = runs.remove(name.as_str()) else { continue };
        let shards = Shards::of(file, name);
        let columns =
            stale::newest_run(&runs, name, index.numbering, &shards, files::folder_of(file));
        let summaries = shards.summaries(columns).unwrap_or_else(|problem| {
            builder.warn(&problem, "descriptions are missing");
            Vec::new()
        });
        items::add_crate(name, columns, index.numbering, &summaries, builder)
            .map_err(|fault| fault.at(file))?;
    }
    Ok(())
}
