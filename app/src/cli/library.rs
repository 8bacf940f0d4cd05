//! `ferrodex add` and `ferrodex remove`. An open window sees the change in the stored file.

use std::path::{Path, PathBuf};

use anyhow::Result;
use ferrodex_core::Library;

use super::Status;
use super::line::{Line, PLAIN};
use super::loading::CommandSession;
use super::terminal;
use crate::platform::home::Home;
use crate::present::text::counted;
use crate::session::fetch::Shelf;
use crate::session::library::PathMeanings;
use crate::store::{Added, SavedLibrary, Store};

/// Adds only what loads, so that the exit status says whether the docs can be searched. That also
/// leaves them in the cache for the first search.
pub fn add(home: &Home, paths: &[PathBuf]) -> Result<Status> {
    let loaded = CommandSession::load(home, paths)?;
    edit(home, |saved, lines| {
        // A toolchain's books come with its std, and are added only where they were named.
        let named = loaded.session.docs.entries().iter().filter(|entry| entry.is_added);
        let bundles = Library::new(named.flat_map(|entry| entry.bundles.clone()));
        for bundle in bundles.bundles() {
            let path = bundle.source().path();
            let verb = match saved.add(path) {
                Added::New => "Added",
                Added::SwitchedOn => "Switched on",
                Added::AlreadyThere => "Already in the library:",
            };
            let items = counted(bundle.item_count(), "item");
            lines.push(format!("{verb} {} ({items})", path.display()));
        }
    })?;
    Ok(loaded.status)
}

pub fn remove(home: &Home, paths: &[PathBuf]) -> Result<Status> {
    let meanings: Vec<_> = paths.iter().map(|it| PathMeanings::of(it, &home.loader())).collect();
    let shelf = Shelf::of(home);
    let mut status = Status::Success;
    let (mut removed, mut kept) = (Vec::new(), Vec::new());
    edit(home, |saved, lines| {
        let held = saved.paths().to_vec();
        for (path, meanings) in paths.iter().zip(&meanings) {
            let meant =
                meanings.among(&held).map_or_else(|| fetched_as(path, &shelf), <[_]>::to_vec);
            if meant.is_empty() {
                terminal::report(format!("{}: not in the library", path.display()));
                status = Status::Failure;
            }
            for docs in meant {
                if saved.remove(&docs) {
                    lines.push(format!("Removed {}", docs.display()));
                }
                removed.push(docs);
            }
        }
        kept = saved.paths().to_vec();
    })?;
    for docs in removed {
        home.loader().discard_unpacked(&docs, &kept);
        match shelf.delete(&docs) {
            Ok(true) => {
                terminal::print(&[Line::new(PLAIN, &format!("Deleted {}", docs.display()))])?
            }
            Ok(false) => {}
            Err(failure) => {
                terminal::report(failure.text);
                status = Status::Failure;
            }
        }
    }
    Ok(status)
}

/// The folders of the fetched docs that `NAME[@VERSION]` means.
fn fetched_as(name: &Path, shelf: &Shelf) -> Vec<PathBuf> {
    let wanted = name.to_str().and_then(|name| name.parse().ok());
    wanted.iter().flat_map(|wanted| shelf.named(wanted)).map(|(folder, _)| folder).collect()
}

/// Prints the lines that `change` gives, once the change is safely stored.
pub fn edit(home: &Home, change: impl FnOnce(&mut SavedLibrary, &mut Vec<String>)) -> Result<()> {
    let mut lines = Vec::new();
    let stored = Store::of(home).edit(|saved| change(saved, &mut lines))?;
    if let Some(problem) = stored.problem {
        terminal::warn(problem);
    }
    Ok(terminal::print(&lines.iter().map(|line| Line::new(PLAIN, line)).collect::<Vec<_>>())?)
}
