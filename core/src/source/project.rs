//! What can be learnt of a Cargo project from its files, without running cargo: where its docs go,
//! and which packages are its own.

use std::collections::HashSet;
use std::env;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::files;
use crate::limits;
use crate::model::Role;

const MANIFEST: &str = "Cargo.toml";
const LOCK_FILE: &str = "Cargo.lock";

/// A Cargo package or workspace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Project {
    root: PathBuf,
    target_folder: PathBuf,
    doc_folder: PathBuf,
}

impl Project {
    /// Finds the Cargo project around `folder`, as cargo would.
    ///
    /// It follows workspaces, `CARGO_TARGET_DIR`, and `build.target-dir` and `build.target` in cargo's
    /// configuration.
    pub fn around(folder: &Path) -> Option<Self> {
        let variable =
            |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        project_with(&files::canonical(folder).ok()?, &variable)
    }
    /// The folder of the workspace's `Cargo.toml`.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The folder that `cargo doc` writes to. It may not exist yet.
    pub fn doc_folder(&self) -> &Path {
        &self.doc_folder
    }

    /// The usual folder first, then those of runs with other options.
    pub(super) fn doc_folders(&self) -> Vec<PathBuf> {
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

pub(super) fn project_with(
    folder: &Path,
    variable: &dyn Fn(&str) -> Option<PathBuf>,
) -> Option<Project> {
    let package = folder.ancestors().find(|folder| folder.join(MANIFEST).is_file())?;
    let root = workspace_root(package);
    let cargo_home = variable("CARGO_HOME").or_else(|| Some(env::home_dir()?.join(".cargo")));
    let settings: Vec<_> =
        (package.ancestors().map(|folder| folder.join(".cargo")).chain(cargo_home))
            .filter_map(|folder| {
                let config: Config = ["config", "config.toml"]
                    .iter()
                    .find_map(|name| read_toml(&folder.join(name)))?;
                Some((folder, config.build))
            })
            .collect();
    let target_folder = (variable("CARGO_TARGET_DIR")
        .or_else(|| variable("CARGO_BUILD_TARGET_DIR")))
    .map(|given| package.join(given))
    .or_else(|| {
        settings
            .iter()
            .find_map(|(folder, build)| Some(folder.parent()?.join(build.target_dir.as_ref()?)))
    })
    .unwrap_or_else(|| root.join("target"));
    let triple = variable("CARGO_BUILD_TARGET")
        .or_else(|| settings.iter().find_map(|(_, build)| build.first_target()));
    let doc_folder = match triple {
        Some(spec) if spec.extension().is_some_and(|extension| extension == "json") => {
            target_folder.join(spec.file_stem()?).join("doc")
        }
        Some(alias) if alias.as_os_str() == "host-tuple" => {
            host_folder(&target_folder).unwrap_or_else(|| target_folder.clone()).join("doc")
        }
        Some(triple) => target_folder.join(triple).join("doc"),
        None => target_folder.join("doc"),
    };
    Some(Project { root, target_folder, doc_folder })
}

/// Only rustc knows the host's triple, but its folder has this machine's architecture and system.
fn host_folder(target_folder: &Path) -> Option<PathBuf> {
    let system = if cfg!(target_os = "macos") { "darwin" } else { env::consts::OS };
    target_folder.read_dir().ok()?.flatten().map(|entry| entry.path()).find(|folder| {
        let name = files::lower_case_name(folder);
        name.starts_with(env::consts::ARCH) && name.contains(system)
    })
}

fn workspace_root(package: &Path) -> PathBuf {
    let named = manifest(package).package.workspace;
    if let Some(root) = named.and_then(|root| files::canonical(&package.join(root)).ok()) {
        return root;
    }
    let holds_package = |root: &&Path| {
        manifest(root).workspace.is_some_and(|Workspace { members, exclude }| {
            let covers =
                |paths: &[PathBuf]| paths.iter().any(|path| package.starts_with(root.join(path)));
            *root == package || covers(&members) || !covers(&exclude)
        })
    };
    package.ancestors().find(holds_package).unwrap_or(package).to_owned()
}

/// The root of the project whose `target/doc` or `target/<triple>/doc` is or holds `path`.
pub(super) fn owner_of_docs(path: &Path) -> Option<PathBuf> {
    let docs = path.ancestors().take(2).find(|folder| folder.ends_with("doc"))?;
    let mut candidates = docs.ancestors().skip(2).take(2);
    candidates.find(|root| root.join(MANIFEST).is_file()).map(Path::to_owned)
}

pub(super) fn telltale_files(root: &Path) -> [PathBuf; 2] {
    [root.join(MANIFEST), root.join(LOCK_FILE)]
}

/// A package in a project's lock file.
pub(crate) struct Package {
    pub name: String,
    /// What its crates may be called.
    pub crate_names: Vec<String>,
    pub role: Role,
}

pub(super) fn packages(root: &Path) -> Vec<Package> {
    let locked = read_toml::<LockFile>(&root.join(LOCK_FILE)).unwrap_or_default().package;
    let own = locked.iter().filter(|package| package.source.is_none());
    // An entry is `name`, `name version` or `name version (source)`.
    let direct: HashSet<_> = own
        .flat_map(|package| &package.dependencies)
        .filter_map(|entry| entry.split(' ').next())
        .collect();
    let package = |name: &str, role| Package {
        name: name.to_owned(),
        crate_names: vec![name.replace('-', "_")],
        role,
    };
    let mut packages = Vec::new();
    let Manifest { package: PackageTable { name, .. }, lib, bin, .. } = manifest(root);
    if let Some(name) = name {
        let mut own = package(&name, Role::Own);
        let targets = lib.into_iter().chain(bin).filter_map(|target| target.name);
        own.crate_names.extend(targets.map(|name| name.replace('-', "_")));
        packages.push(own);
    }
    packages.extend(locked.iter().map(|locked| match &locked.source {
        None => package(&locked.name, Role::Own),
        Some(_) if direct.contains(locked.name.as_str()) => package(&locked.name, Role::Direct),
        Some(_) => package(&locked.name, Role::Indirect),
    }));
    packages
}

/// A file that cargo itself would refuse tells us nothing, and is no reason to fail.
fn read_toml<T: DeserializeOwned>(path: &Path) -> Option<T> {
    toml::from_str(&files::read_text(path, limits::INDEX_SIZE).ok()?).ok()
}

fn manifest(folder: &Path) -> Manifest {
    read_toml(&folder.join(MANIFEST)).unwrap_or_default()
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Manifest {
    package: PackageTable,
    workspace: Option<Workspace>,
    lib: Option<Target>,
    bin: Vec<Target>,
}

#[derive(Default, Deserialize)]
struct PackageTable {
    name: Option<String>,
    workspace: Option<PathBuf>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Workspace {
    members: Vec<PathBuf>,
    exclude: Vec<PathBuf>,
}

#[derive(Deserialize)]
struct Target {
    name: Option<String>,
}

#[derive(Default, Deserialize)]
struct LockFile {
    package: Vec<LockedPackage>,
}

#[derive(Deserialize)]
struct LockedPackage {
    name: String,
    source: Option<String>,
    #[serde(default)]
    dependencies: Vec<String>,
}

#[derive(Deserialize)]
struct Config {
    build: BuildSettings,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct BuildSettings {
    target_dir: Option<PathBuf>,
    /// One triple, or a list of them.
    target: Option<toml::Value>,
}

impl BuildSettings {
    fn first_target(&self) -> Option<PathBuf> {
        let target = self.target.as_ref()?;
        Some(target.get(0).unwrap_or(target).as_str()?.into())
    }
}
