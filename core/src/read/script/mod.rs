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

use super::builder::Builder;
use crate::source::files;
use crate::{Result, limits};
use shards::Shards;

/// Adds the crates that `builder` does not have yet.
pub(super) fn read(file: &Path, builder: &mut Builder) -> Result<()> {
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
