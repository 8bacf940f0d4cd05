//! `ferrodex export`.

use std::path::Path;

use anyhow::Result;

use super::args::Docs;
use super::line::{Line, PLAIN};
use super::loading::Loading;
use super::{Status, terminal};
use crate::home::Home;
use crate::text::counted;

/// Writes nothing unless all the docs can be read, as a pack with a gap in it would pass for whole.
pub fn run(home: &Home, docs: &Docs, out: &Path) -> Result<Status> {
    let mut loading = Loading::new(home);
    let (sources, _) = loading.sources_for(home, docs);
    if loading.finish(sources.is_empty())? == Status::Failure {
        return Ok(Status::Failure);
    }
    ferrodex_core::export(&sources, out)?;
    let done =
        format!("Wrote the index of {} to {}", counted(sources.len(), "bundle"), out.display());
    terminal::print(&[Line::new(PLAIN, &done)])?;
    Ok(Status::Success)
}
