//! The packages in a project's lock file, and how each stands to the project.

use std::collections::HashSet;
use std::path::Path;

use serde::Deserialize;

use super::crate_folders::crate_name;
use super::{LOCK_FILE, read_toml};
use crate::formats::Package;
use crate::model::Role;

pub(crate) fn packages(root: &Path) -> Vec<Package> {
    let locked = read_toml::<LockFile>(&root.join(LOCK_FILE)).unwrap_or_default().package;
    let own = locked.iter().filter(|package| package.source.is_none());
    // An entry is `name`, `name version` or `name version (source)`.
    let direct: HashSet<_> = own
        .flat_map(|package| &package.dependencies)
        .filter_map(|entry| entry.split(' ').next())
        .collect();
    let package = |locked: &LockedPackage| Package {
        name: locked.name.clone(),
        version: locked.version.clone(),
        role: match locked.source {
            None => Role::Own,
            Some(_) if direct.contains(locked.name.as_str()) => Role::Direct,
            Some(_) => Role::Indirect,
        },
    };
    locked.iter().map(package).collect()
}

/// The revisions of the packages from Git that may hold this crate, those of its name first.
pub(super) fn git_revisions(root: &Path, name: &str, version: Option<&str>) -> Vec<String> {
    let mut locked = read_toml::<LockFile>(&root.join(LOCK_FILE)).unwrap_or_default().package;
    locked.retain(|package| version.is_none_or(|version| package.version == version));
    locked.sort_by_key(|package| crate_name(&package.name) != name);
    let revision = |package: LockedPackage| {
        Some(package.source?.strip_prefix("git+")?.rsplit_once('#')?.1.to_owned())
    };
    locked.into_iter().filter_map(revision).collect()
}

#[derive(Default, Deserialize)]
struct LockFile {
    package: Vec<LockedPackage>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct LockedPackage {
    name: String,
    version: String,
    source: Option<String>,
    dependencies: Vec<String>,
}
