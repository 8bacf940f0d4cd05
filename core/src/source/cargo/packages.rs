//! The packages in a project's lock file, and how each stands to the project.

use std::collections::HashSet;
use std::path::Path;

use serde::Deserialize;

use super::{LOCK_FILE, read_toml};
use crate::model::Role;

pub(crate) struct Package {
    pub name: String,
    pub version: String,
    pub role: Role,
}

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
