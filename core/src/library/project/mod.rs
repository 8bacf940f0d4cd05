//! What a Cargo project's files say of the loaded docs: each crate's package, the features that the
//! project enables, those that an item stands behind, and whether the docs are stale.
//!
//! All of it is read from manifests, the lock file and sources. Cargo is never run, since even
//! `cargo metadata` can start programs that a project names.

mod condition;
mod crates;
mod gates;
mod manifest;
mod package;
mod status;
mod tokens;
mod usage;
mod workspace;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;

pub(super) use self::crates::describe;
use self::gates::Gates;
pub(crate) use self::manifest::{Manifest, is_feature_name};
pub(crate) use self::package::{PackageFacts, Standing, add_command};
pub use self::status::DocsStatus;
use self::workspace::Workspace;
use super::Bundle;
use super::source::Project;

/// The project that a library is used in, and what has been read for that library so far.
#[derive(Debug, Default)]
pub(super) struct Surroundings {
    project: Option<Project>,
    workspaces: Memo<PathBuf, Workspace>,
    /// By the path of a bundle and the name of a crate.
    gates: Memo<(PathBuf, String), Gates>,
}

impl Surroundings {
    pub fn of(project: Option<&Project>) -> Self {
        Self { project: project.cloned(), ..Self::default() }
    }

    /// Whether the bundle holds the docs of the project that the library is used in.
    pub fn owns(&self, bundle: &Bundle) -> bool {
        self.project.as_ref().is_some_and(|project| {
            let source = bundle.source();
            source.project() == Some(project.root()) || source.path() == project.doc_folder()
        })
    }

    fn workspace(&self, root: &Path) -> Arc<Workspace> {
        self.workspaces.get(root.to_owned(), || Workspace::read(root))
    }
}

#[derive(Debug)]
struct Memo<K, V>(Mutex<HashMap<K, Arc<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: std::hash::Hash + Eq, V> Memo<K, V> {
    fn get(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(known.entry(key).or_insert_with(|| Arc::new(make())))
    }
}
