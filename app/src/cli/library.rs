//! `ferrodex add` and `ferrodex remove`. An open window sees the change in the stored file.

use std::path::{Path, PathBuf};

use anyhow::Result;
use ferrodex_core::Bundle;

use super::Status;
use super::line::{Line, PLAIN};
use super::loading::Loading;
use super::terminal;
use crate::home::Home;
use crate::store::SavedLibrary;
use crate::text::counted;

/// Adds only what loads, which also leaves it in the cache for the first search.
pub fn add(home: &Home, paths: &[PathBuf]) -> Result<Status> {
    let mut loading = Loading::new(home);
    let sources = loading.locate(paths);
    let bundles = loading.load(&sources);
    let status = loading.finish(bundles.is_empty())?;
    edit(home, |saved| {
        let add = |bundle: &Bundle| {
            let path = bundle.source().path();
            let verb = match (saved.is_enabled(path), saved.add(path)) {
                (false, _) => "Switched on",
                (true, true) => "Added",
                (true, false) => "Already in the library:",
            };
            format!("{verb} {} ({})", path.display(), counted(bundle.item_count(), "item"))
        };
        bundles.iter().map(add).collect()
    })?;
    Ok(status)
}

pub fn remove(home: &Home, paths: &[PathBuf]) -> Result<Status> {
    let meanings: Vec<_> = paths.iter().map(|path| meanings_of(home, path)).collect();
    let mut status = Status::Success;
    edit(home, |saved| {
        let held = saved.paths().to_vec();
        let mut lines = Vec::new();
        for (path, meanings) in paths.iter().zip(&meanings) {
            let Some(meant) = meanings.iter().find(|it| it.iter().any(|one| held.contains(one)))
            else {
                terminal::report(format!("{}: not in the library", path.display()));
                status = Status::Failure;
                continue;
            };
            let removed = meant.iter().filter(|one| saved.remove(one));
            lines.extend(removed.map(|one| format!("Removed {}", one.display())));
        }
        lines
    })?;
    Ok(status)
}

/// What `path` may stand for in the library, the most exact first: itself, the docs that it leads
/// to, and the docs of its project. The first and the last work for docs that are gone.
fn meanings_of(home: &Home, path: &Path) -> [Vec<PathBuf>; 3] {
    let sources = home.loader().locate(path).unwrap_or_default();
    let project = ferrodex_core::Project::around(path).filter(|it| it.root() == resolved(path));
    [
        vec![resolved(path)],
        sources.iter().map(|source| source.path().to_owned()).collect(),
        project.iter().map(|project| resolved(project.doc_folder())).collect(),
    ]
}

/// The canonical form of as much of `path` as still exists, followed by the rest.
fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let canonical = path.ancestors().find_map(|start| {
        let mut resolved = dunce::canonicalize(start).ok()?;
        resolved.extend(path.strip_prefix(start).ok()?);
        Some(resolved)
    });
    canonical.unwrap_or(path)
}

/// Prints the lines that `change` returns, once the change is safely stored.
fn edit(home: &Home, change: impl FnOnce(&mut SavedLibrary) -> Vec<String>) -> Result<()> {
    let mut lines = Vec::new();
    let stored = home.store().edit(|saved| lines = change(saved))?;
    stored.problem.iter().for_each(terminal::warn);
    Ok(terminal::print(&lines.iter().map(|line| Line::new(PLAIN, line)).collect::<Vec<_>>())?)
}
