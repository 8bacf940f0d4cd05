//! What can be learnt of a Cargo project from its files, without running cargo.

mod config;
mod crate_folders;
mod packages;
mod project;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

pub(crate) use self::crate_folders::{CrateFinder, CrateFolder};
pub(super) use self::packages::packages;
pub use self::project::Project;
use crate::base::{files, limits};

const MANIFEST: &str = "Cargo.toml";
const LOCK_FILE: &str = "Cargo.lock";

/// The root of the project whose `target/doc` or `target/<triple>/doc` is or holds `path`.
pub(super) fn owner_of_docs(path: &Path) -> Option<PathBuf> {
    let docs = path.ancestors().take(2).find(|folder| folder.ends_with("doc"))?;
    let mut candidates = docs.ancestors().skip(2).take(2);
    candidates.find(|root| root.join(MANIFEST).is_file()).map(Path::to_owned)
}

pub(super) fn crate_finder<'a>(docs: &'a Path, project: Option<&Path>) -> CrateFinder<'a> {
    // Docs in a target folder outside their project do not tell which that is.
    let current = || Project::around(Path::new(".")).filter(|it| docs.starts_with(it.doc_folder()));
    let project = project.map(Path::to_owned).or_else(|| Some(current()?.root().to_owned()));
    CrateFinder { docs, project, cargo_home: config::cargo_home(&config::variable) }
}

pub(super) fn telltale_files(root: &Path) -> [PathBuf; 2] {
    [root.join(MANIFEST), root.join(LOCK_FILE)]
}

/// A file that cargo itself would refuse tells us nothing, and is no reason to fail.
fn read_toml<T: DeserializeOwned>(path: &Path) -> Option<T> {
    toml::from_str(&files::read_text(path, limits::INDEX_SIZE).ok()?).ok()
}
