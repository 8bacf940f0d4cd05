//! Where a crate's source code lies: in the project, among what cargo has downloaded, or in a
//! toolchain.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::package_folders::checkouts_of;
use super::packages::git_revisions;
use super::{MANIFEST, WILDCARDS, read_toml};
use crate::base::{files, limits};

/// Where the component `rust-src` is, from the root of a toolchain.
const TOOLCHAIN_SOURCES: &str = "lib/rustlib/src/rust/library";

#[derive(Debug, PartialEq)]
pub(crate) struct CrateFolder {
    /// The folder of the package's manifest.
    pub package: PathBuf,
    /// The folder of the crate's root file.
    pub root: PathBuf,
    /// Whether it is the user's own, and so may have been edited since it was documented.
    pub is_local: bool,
}

/// The places in which to look for crates.
pub(crate) struct CrateFinder<'a> {
    pub(in crate::library::source) docs: &'a Path,
    pub(in crate::library::source) project: Option<PathBuf>,
    pub(in crate::library::source) cargo_home: Option<PathBuf>,
}

impl CrateFinder<'_> {
    pub fn project(&self) -> Option<&Path> {
        self.project.as_deref()
    }

    /// The folders of the crates with this name and version, the likeliest first. Later places are
    /// looked into only when they are asked for.
    pub fn folders_of(
        &self,
        name: &str,
        version: Option<&str>,
    ) -> impl Iterator<Item = CrateFolder> {
        let local =
            self.project.iter().flat_map(|root| local_manifests(root)).map(|(folder, _)| folder);
        let downloaded = self.in_registries(name, version).chain(self.in_checkouts(name, version));
        let packages = local.map(|it| (it, true)).chain(downloaded.map(|it| (it, false)));
        let in_packages = packages.flat_map(move |(package, is_local)| {
            let roots = crate_roots(&package, name, version).into_iter();
            roots.map(move |root| CrateFolder { package: package.clone(), root, is_local })
        });
        self.in_toolchain(name).into_iter().chain(in_packages)
    }

    fn in_toolchain(&self, name: &str) -> Option<CrateFolder> {
        let mut packages = self.docs.ancestors().map(|it| it.join(TOOLCHAIN_SOURCES).join(name));
        let package = packages.find(|package| package.join("src").is_dir())?;
        Some(CrateFolder { root: package.join("src"), package, is_local: false })
    }

    /// A crate may be called anything, so all packages of its version follow those of its name.
    fn in_registries(&self, name: &str, version: Option<&str>) -> impl Iterator<Item = PathBuf> {
        let vendored = self.project.iter().map(|root| root.join("vendor"));
        let registries = self.cargo_home.iter().flat_map(|it| subfolders(&it.join("registry/src")));
        let end = version.map(|version| crate_name(&format!("-{version}")));
        let whole = format!("{name}{}", end.as_deref().unwrap_or_default());
        vendored.chain(registries).flat_map(move |registry| {
            let label =
                |it: &PathBuf| crate_name(&it.file_name().unwrap_or_default().to_string_lossy());
            let is_named = |package: &PathBuf| [name, &whole].contains(&label(package).as_str());
            let (mut packages, others): (Vec<_>, Vec<_>) =
                subfolders(&registry).into_iter().partition(is_named);
            let has_version =
                |it: &PathBuf| end.as_ref().is_some_and(|end| label(it).ends_with(end));
            packages.extend(others.into_iter().filter(has_version));
            packages
        })
    }

    /// A checkout's folder is named by the start of its revision.
    fn in_checkouts(&self, name: &str, version: Option<&str>) -> impl Iterator<Item = PathBuf> {
        let revisions =
            self.project.iter().flat_map(move |root| git_revisions(root, name, version));
        let checkouts = revisions.flat_map(|revision| {
            let home = self.cargo_home.iter();
            home.flat_map(move |home| checkouts_of(home, &revision))
        });
        checkouts.flat_map(packages_below)
    }
}

/// The folders and manifests of the project's root, its members, and all that they depend on by a path.
/// A manifest that cannot be read is `None`.
pub(in crate::library) fn local_manifests(root: &Path) -> Vec<(PathBuf, Option<Table>)> {
    let mut manifests = Vec::new();
    let mut packages = vec![root.to_owned()];
    let mut seen = HashSet::from([root.to_owned()]);
    let mut next = 0;
    while let Some(package) = packages.get(next).filter(|_| next < limits::SOURCE_FOLDERS) {
        next += 1;
        let file = package.join(MANIFEST);
        let Some(manifest) = read_toml::<Table>(&file) else {
            manifests.extend(file.exists().then(|| (package.clone(), None)));
            continue;
        };
        let mut named = Vec::new();
        paths_in(&manifest, &mut named);
        let mut others: Vec<PathBuf> = named.into_iter().map(|path| package.join(path)).collect();
        let members = manifest.get("workspace").and_then(|it| it.get("members")?.as_array());
        for pattern in members.into_iter().flatten().filter_map(Value::as_str) {
            others.extend(members_like(package, pattern));
        }
        let others = others.iter().filter_map(|other| files::canonical(other).ok());
        manifests.push((package.clone(), Some(manifest)));
        packages.extend(others.filter(|other| other.is_dir() && seen.insert(other.clone())));
    }
    manifests
}

/// Dependencies stand in many tables: of the workspace, of targets, of patches.
fn paths_in<'a>(table: &'a Table, paths: &mut Vec<&'a str>) {
    paths.extend(table.get("path").and_then(Value::as_str));
    for inner in table.values().filter_map(Value::as_table) {
        paths_in(inner, paths);
    }
}

/// A step with a wildcard stands for every folder. One too many costs only the reading of it.
pub(in crate::library) fn members_like(root: &Path, pattern: &str) -> Vec<PathBuf> {
    let mut folders = vec![root.to_owned()];
    for step in pattern.split('/') {
        let below = |folder: PathBuf| match step {
            "**" => packages_below(folder),
            _ if step.contains(WILDCARDS) => subfolders(&folder),
            _ => vec![folder.join(step)],
        };
        folders = folders.into_iter().flat_map(below).take(limits::SOURCE_FOLDERS).collect();
    }
    folders
}

pub(super) fn packages_below(top: PathBuf) -> Vec<PathBuf> {
    let mut folders = vec![top];
    let mut next = 0;
    while next < folders.len() && folders.len() < limits::SOURCE_FOLDERS {
        let is_hidden = |folder: &PathBuf| files::lower_case_name(folder).starts_with('.');
        folders.extend(subfolders(&folders[next]).into_iter().filter(|it| !is_hidden(it)));
        next += 1;
    }
    folders.retain(|folder| folder.join(MANIFEST).is_file());
    folders
}

pub(super) fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let folders = entries.filter(|entry| entry.file_type().is_ok_and(|it| !it.is_file()));
    let mut folders: Vec<PathBuf> = folders.map(|entry| entry.path()).collect();
    folders.sort();
    folders
}

/// The folders of the root files of a package's libraries, programs and examples of this name.
fn crate_roots(package: &Path, name: &str, version: Option<&str>) -> Vec<PathBuf> {
    let manifest = read_toml::<Table>(&package.join(MANIFEST)).unwrap_or_default();
    let Some(about) = manifest.get("package") else { return Vec::new() };
    let text = |table: &Value, key: &str| table.get(key)?.as_str().map(str::to_owned);
    if text(about, "version").zip(version).is_some_and(|(own, wanted)| own != wanted) {
        return Vec::new();
    }
    let is_it = |table: &Value| text(table, "name").map(|own| crate_name(&own) == name);
    let lists = ["bin", "example"].into_iter().filter_map(|key| manifest.get(key)?.as_array());
    let mut roots = Vec::new();
    for target in manifest.get("lib").into_iter().chain(lists.flatten()) {
        if is_it(target).or(is_it(about)) == Some(true) {
            let file = package.join(text(target, "path").as_deref().unwrap_or("src/lib.rs"));
            roots.push(files::folder_of(&file).to_owned());
        }
    }
    if is_it(about) == Some(true) {
        roots.push(package.join("src"));
    }
    // Cargo finds these by itself.
    for folder in ["src/bin", "examples"].map(|folder| package.join(folder)) {
        for path in folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
            if crate_name(&path.file_stem().unwrap_or_default().to_string_lossy()) == name {
                roots.push(if path.is_dir() { path } else { folder.clone() });
            }
        }
    }
    roots.dedup();
    roots
}

pub(in crate::library) fn crate_name(package: &str) -> String {
    package.replace('-', "_")
}
