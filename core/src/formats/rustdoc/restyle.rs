//! Makes the pages of a docs.rs archive look for rustdoc's static files in a folder of their own, as
//! those of `cargo doc` do.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

pub(crate) use super::detect::STATIC_FOLDER;
use super::download::is_target;
use super::markup::static_links;
pub(crate) use super::markup::static_links::named_in_style_sheet;
use crate::base::{Error, Result, files, limits};

/// Whether an archive's entry is of the default target's docs. Static files are shared among docs by
/// their names, so none is taken from an archive.
pub(crate) fn is_kept(entry: &Path) -> bool {
    let top = entry.iter().next().unwrap_or_default().to_string_lossy();
    !is_target(&top) && !top.eq_ignore_ascii_case(STATIC_FOLDER)
}

/// Rewrites the page at `page` below `root`, and adds the files that it names to `named`.
pub(crate) fn restyle(root: &Path, page: &Path, named: &mut BTreeSet<String>) -> Result<()> {
    let file = root.join(page);
    // One that is too large to be previewed can still be opened, without its style.
    let Ok(text) = files::read_text(&file, limits::PAGE_SIZE) else { return Ok(()) };
    let folder = format!("{}{STATIC_FOLDER}/", "../".repeat(page.iter().count() - 1));
    let restyled = static_links::lead_into(&text, &folder, named);
    if restyled != text {
        fs::write(&file, restyled).map_err(|error| Error::io(&file, &error))?;
    }
    Ok(())
}
