//! `ferrodex export`.

use std::path::Path;

use anyhow::Result;

use super::args::DocsOption;
use super::line::{Line, PLAIN};
use super::loading::CommandSession;
use super::{Status, terminal};
use crate::platform::home::Home;
use crate::present::text::counted;

/// Writes nothing unless all the docs can be read, as a pack with a gap in it would pass for whole.
pub fn run(home: &Home, docs: &DocsOption, out: &Path) -> Result<Status> {
    let (sources, status) = CommandSession::locate(home, &docs.paths)?;
    if status == Status::Failure {
        return Ok(Status::Failure);
    }
    ferrodex_core::export(&sources, out)?;
    let written = sources.iter().filter(|source| source.format().is_rustdoc()).count();
    let done = format!("Wrote the index of {} to {}", counted(written, "bundle"), out.display());
    terminal::print(&[Line::new(PLAIN, &done)])?;
    Ok(Status::Success)
}
