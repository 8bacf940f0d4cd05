//! The packages in a project's lock file, and how each stands to the project.

use std::collections::HashSet;
use std::path::Path;

use serde::Deserialize;

use super::crate_folders::crate_name;
use super::lock_file_of;
use crate::base::{Error, ErrorKind, Result, files, limits};
use crate::formats::Package;
use crate::model::Role;

/// One package that a `Cargo.lock` names.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct LockedPackage {
    name: String,
    version: String,
    pub(in crate::library) source: Option<String>,
    pub(in crate::library) dependencies: Vec<String>,
}

#[derive(Deserialize)]
struct LockFile {
    package: Vec<LockedPackage>,
}

impl LockedPackage {
    /// All the packages of a lock file, in its order.
    ///
    /// # Errors
    /// If the file is missing, or is no lock file.
    pub fn read_all(lock_file: &Path) -> Result<Vec<Self>> {
        let text = files::read_text(lock_file, limits::INDEX_SIZE)?;
        let parsed: LockFile = toml::from_str(&text).map_err(|error| {
            let cause = format!("is no lock file of cargo's: {}", error.message().trim());
            Error::new(ErrorKind::Damaged, lock_file, cause)
        })?;
        Ok(parsed.package)
    }

    /// Its name, which need not be that of its library.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its exact version.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// Whether it is part of the project, or is named by a path.
    pub fn is_local(&self) -> bool {
        self.source.is_none()
    }

    /// Whether it comes from cargo's default registry, and so has its docs online.
    pub fn is_published(&self) -> bool {
        // Cargo names that registry by the Rust project's repository, whichever mirror it uses.
        let is_default = |it: &str| it.starts_with("registry+") && it.contains("/rust-lang/");
        self.source.as_deref().is_some_and(is_default)
    }
}

/// A file that cargo itself would refuse tells us nothing, and is no reason to fail.
pub(in crate::library) fn locked_in(root: &Path) -> Vec<LockedPackage> {
    LockedPackage::read_all(&lock_file_of(root)).unwrap_or_default()
}

pub(crate) fn packages(root: &Path) -> Vec<Package> {
    let locked = locked_in(root);
    let own = locked.iter().filter(|package| package.is_local());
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
        is_published: locked.is_published(),
    };
    locked.iter().map(package).collect()
}

/// The revisions of the packages from Git that may hold this crate, those of its name first.
pub(super) fn git_revisions(root: &Path, name: &str, version: Option<&str>) -> Vec<String> {
    let mut locked = locked_in(root);
    locked.retain(|package| version.is_none_or(|version| package.version == version));
    locked.sort_by_key(|package| crate_name(&package.name) != name);
    let revision = |package: LockedPackage| {
        Some(package.source?.strip_prefix("git+")?.rsplit_once('#')?.1.to_owned())
    };
    locked.into_iter().filter_map(revision).collect()
}
