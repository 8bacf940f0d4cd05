//! Where cargo keeps a package that it has downloaded.

use std::path::{Path, PathBuf};

use super::crate_folders::{packages_below, subfolders};
use super::{MANIFEST, config};
use crate::base::files;
use crate::base::text::clean;

/// The folders that may hold this release of a registry's package.
pub(in crate::library) fn in_registries(name: &str, version: &str) -> Vec<PathBuf> {
    let home = config::cargo_home(&config::variable);
    let registries = home.map(|home| subfolders(&home.join("registry/src"))).unwrap_or_default();
    registries.iter().filter_map(|registry| release_in(registry, name, version)).collect()
}

/// The same for a package that the project at `root` has locked, which may be vendored or from Git.
pub(in crate::library) fn of_locked(
    root: &Path,
    name: &str,
    version: &str,
    source: &str,
) -> Vec<PathBuf> {
    let vendor = root.join("vendor");
    let mut folders = Vec::from_iter(release_in(&vendor, name, version));
    folders.extend(Some(vendor.join(&*clean::name(name))).filter(|it| it.is_dir()));
    match source.strip_prefix("git+").and_then(|address| address.rsplit_once('#')) {
        Some((_, revision)) => {
            let home = config::cargo_home(&config::variable);
            let checkouts = home.into_iter().flat_map(|home| checkouts_of(&home, revision));
            folders.extend(checkouts.flat_map(packages_below));
        }
        None => folders.extend(in_registries(name, version)),
    }
    folders
}

/// A checkout's folder is named by the start of its revision.
pub(super) fn checkouts_of(cargo_home: &Path, revision: &str) -> Vec<PathBuf> {
    let repositories = subfolders(&cargo_home.join("git/checkouts"));
    let checkouts = repositories.iter().flat_map(|repository| subfolders(repository));
    checkouts.filter(|checkout| revision.starts_with(&files::lower_case_name(checkout))).collect()
}

fn release_in(folder: &Path, name: &str, version: &str) -> Option<PathBuf> {
    let release = folder.join(format!("{}-{}", clean::name(name), clean::version(version)?));
    release.join(MANIFEST).is_file().then_some(release)
}
