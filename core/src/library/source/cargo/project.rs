//! Which project a folder is in, and where its docs go.

use std::env;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::config::{Config, Variables, variable};
use super::{MANIFEST, read_toml};
use crate::base::files;

/// A Cargo package or workspace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Project {
    root: PathBuf,
    working_folder: PathBuf,
    target_folder: PathBuf,
    doc_folder: PathBuf,
    host_doc_folder: PathBuf,
    lock_file: PathBuf,
}

impl Project {
    /// Finds the Cargo project around `folder`, as cargo would.
    ///
    /// It follows workspaces, `CARGO_TARGET_DIR`, and `build.target-dir` and `build.target` in
    /// cargo's configuration.
    pub fn around(folder: &Path) -> Option<Self> {
        project_with(&files::canonical(folder).ok()?, &variable)
    }

    /// The folder of the workspace's `Cargo.toml`.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Where to run `cargo doc`: the folder that the project was found from, as a member of a
    /// workspace may have settings of its own.
    pub fn working_folder(&self) -> &Path {
        &self.working_folder
    }

    /// The folder that `cargo doc` writes to. It may not exist yet.
    pub fn doc_folder(&self) -> &Path {
        &self.doc_folder
    }

    /// Where `cargo doc` writes the docs of procedural macros, if `build.target` sets that apart
    /// from [`Self::doc_folder`]. It may not exist.
    pub fn macro_doc_folder(&self) -> Option<&Path> {
        (self.host_doc_folder != self.doc_folder).then_some(&self.host_doc_folder)
    }

    /// Its `Cargo.lock`, which `resolver.lockfile-path` may put elsewhere. It may not exist yet.
    pub fn lock_file(&self) -> &Path {
        &self.lock_file
    }

    /// The usual folder first, then those of runs with other options.
    pub(in crate::library::source) fn doc_folders(&self) -> Vec<PathBuf> {
        let mut target = self.target_folder.clone();
        if !target.is_dir() {
            target = self.root.join("target");
        }
        let triples = target.read_dir().into_iter().flatten().flatten();
        let mut others: Vec<_> = triples.map(|entry| entry.path().join("doc")).collect();
        // `doc/doc` holds the pages of a crate named `doc`.
        others.retain(|docs| !docs.ends_with("doc/doc"));
        others.sort();
        [vec![self.doc_folder.clone(), target.join("doc")], others].concat()
    }
}

pub(super) fn project_with(folder: &Path, variable: Variables) -> Option<Project> {
    let package = folder.ancestors().find(|folder| folder.join(MANIFEST).is_file())?;
    let root = workspace_root(package);
    let config = Config::in_folder(folder, variable);
    let lock_file = config.lock_file_of(&root);
    let target_folder = config.target_folder.unwrap_or_else(|| root.join("target"));
    // Cargo empties that folder at times.
    let working_folder =
        if folder.starts_with(&target_folder) { package } else { folder }.to_owned();
    let host_doc_folder = target_folder.join("doc");
    let doc_folder = match config.target {
        Some(spec) if spec.extension().is_some_and(|extension| extension == "json") => {
            target_folder.join(spec.file_stem()?).join("doc")
        }
        Some(alias) if alias.as_os_str() == "host-tuple" => {
            host_folder(&target_folder).unwrap_or_else(|| target_folder.clone()).join("doc")
        }
        Some(triple) => target_folder.join(triple).join("doc"),
        None => host_doc_folder.clone(),
    };
    Some(Project { root, working_folder, target_folder, doc_folder, host_doc_folder, lock_file })
}

fn host_folder(target_folder: &Path) -> Option<PathBuf> {
    let mut folders = target_folder.read_dir().ok()?.flatten().map(|entry| entry.path());
    folders.find(|folder| is_host_triple(&files::lower_case_name(folder)))
}

/// Only rustc knows the host's triple, but it has this machine's architecture and system.
pub(in crate::library) fn is_host_triple(triple: &str) -> bool {
    let system = if cfg!(target_os = "macos") { "darwin" } else { env::consts::OS };
    triple.starts_with(env::consts::ARCH) && triple.contains(system)
}

fn workspace_root(package: &Path) -> PathBuf {
    let named = read_toml::<Manifest>(&package.join(MANIFEST)).and_then(|it| it.package.workspace);
    if let Some(root) = named.and_then(|root| files::canonical(&package.join(root)).ok()) {
        return root;
    }
    let holds_package = |root: &&Path| {
        let file = root.join(MANIFEST);
        let Some(manifest) = read_toml::<Manifest>(&file) else {
            // It no longer tells its members, but a member has no lock file of its own.
            return *root != package && file.is_file() && !package.join("Cargo.lock").exists();
        };
        manifest.workspace.is_some_and(|Workspace { members, exclude }| {
            let covers =
                |paths: &[PathBuf]| paths.iter().any(|path| package.starts_with(root.join(path)));
            *root == package || covers(&members) || !covers(&exclude)
        })
    };
    package.ancestors().find(holds_package).unwrap_or(package).to_owned()
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Manifest {
    package: PackageTable,
    workspace: Option<Workspace>,
}

#[derive(Default, Deserialize)]
struct PackageTable {
    workspace: Option<PathBuf>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Workspace {
    members: Vec<PathBuf>,
    exclude: Vec<PathBuf>,
}
