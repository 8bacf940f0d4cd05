//! Tells that pages have come or gone since docs were read, as when they were still being copied.
//!
//! A folder's time changes with its entries. Looking at every folder would slow each start, so those
//! are kept in which a copy would go on: the empty ones, the youngest, and those above them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{files, limits, pool};

/// A folder that was read for pages, or should have had some.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PageFolder {
    pub path: PathBuf,
    pub lacks_pages: bool,
}

/// Each folder with its time, or with `None` if it is missing.
#[derive(Clone, Debug, Default, Hash, Serialize, Deserialize)]
pub(crate) struct FolderTimes(Vec<(String, Option<i128>)>);

impl FolderTimes {
    /// Of the `folders` below `root`, whose reading began at `started`.
    pub fn take(root: &Path, folders: &[PageFolder], started: SystemTime) -> Self {
        let timed = |it: &PageFolder| (it.lacks_pages, files::modified(&it.path));
        let mut likeliest: Vec<_> =
            pool::install(|| folders.par_iter().map(|it| (timed(it), it.path.as_path())).collect());
        likeliest.sort_unstable();
        likeliest.dedup();
        let chosen = likeliest.iter().rev().take(limits::TIMED_FOLDERS);
        let with_ancestors = chosen.flat_map(|(_, path)| path.ancestors());
        let is_within = |path: &&Path| path.starts_with(root);
        let meanwhile = started..=SystemTime::now();
        let record = |path: &Path| {
            // What changed while it was read may be half seen, so it gets a time that never fits.
            let time = files::modified(path).filter(|time| !meanwhile.contains(time));
            Some((path.to_str()?.to_owned(), time.map(nanoseconds)))
        };
        Self(
            BTreeSet::from_iter(with_ancestors.filter(is_within))
                .into_iter()
                .filter_map(record)
                .collect(),
        )
    }

    pub fn have_changed(&self) -> bool {
        self.0.iter().any(|(path, time)| files::modified(Path::new(path)).map(nanoseconds) != *time)
    }
}

fn nanoseconds(time: SystemTime) -> i128 {
    match time.duration_since(SystemTime::UNIX_EPOCH) {
        Ok(after) => after.as_nanos().cast_signed(),
        Err(before) => -before.duration().as_nanos().cast_signed(),
    }
}
