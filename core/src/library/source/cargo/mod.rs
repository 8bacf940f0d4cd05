//! What can be learnt of a Cargo project from its files, without running cargo.

mod config;
mod crate_folders;
mod fingerprints;
pub(in crate::library) mod package_folders;
mod packages;
mod project;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

pub(crate) use self::crate_folders::{CrateFinder, CrateFolder};
pub(in crate::library) use self::crate_folders::{crate_name, local_manifests, members_like};
pub(super) use self::fingerprints::documented;
pub use self::packages::LockedPackage;
pub(in crate::library) use self::packages::locked_in;
pub(super) use self::packages::packages;
pub use self::project::Project;
pub(in crate::library) use self::project::is_host_triple;
use crate::base::{files, limits};

pub(in crate::library) const MANIFEST: &str = "Cargo.toml";
/// What makes a workspace's member a pattern.
pub(in crate::library) const WILDCARDS: [char; 3] = ['*', '?', '['];

/// The root of the project whose `target/doc` or `target/<triple>/doc` is or holds `path`.
pub(super) fn project_of_docs(path: &Path) -> Option<PathBuf> {
    let docs = doc_folder_around(path)?;
    let mut candidates = docs.ancestors().skip(2).take(2);
    let owner = candidates.find(|root| root.join(MANIFEST).is_file()).map(Path::to_owned);
    // Docs in a target folder outside their project do not tell which that is.
    owner.or_else(|| {
        let current = Project::around(Path::new("."))?;
        let is_its = files::canonical(current.doc_folder()).is_ok_and(|own| own == docs);
        is_its.then(|| current.root().to_owned())
    })
}

fn doc_folder_around(path: &Path) -> Option<&Path> {
    path.ancestors().take(2).find(|folder| folder.ends_with("doc"))
}

fn lock_file_of(root: &Path) -> PathBuf {
    config::Config::in_folder(root, &config::variable).lock_file_of(root)
}

pub(super) fn crate_finder<'a>(docs: &'a Path, project: Option<&Path>) -> CrateFinder<'a> {
    let project = project.map(Path::to_owned);
    CrateFinder { docs, project, cargo_home: config::cargo_home(&config::variable) }
}

pub(super) fn telltale_files(root: &Path) -> [PathBuf; 2] {
    [root.join(MANIFEST), lock_file_of(root)]
}

/// A file that cargo itself would refuse tells us nothing, and is no reason to fail.
pub(in crate::library) fn read_toml<T: DeserializeOwned>(path: &Path) -> Option<T> {
    toml::from_str(&files::read_text(path, limits::INDEX_SIZE).ok()?).ok()
}
