//! A Cargo project's packages. Only its own manifests are read at once; the lock file and each
//! dependency's manifest are read when they are first needed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use toml::Value;

use super::manifest::{Dependency, Manifest, strings};
use super::usage::Usage;
use crate::library::source::cargo::{
    self, LockedPackage, MANIFEST, WILDCARDS, crate_name, package_folders,
};

#[derive(Debug)]
pub(super) struct Workspace {
    pub root: PathBuf,
    /// The members, and all that they depend on by a path.
    pub local: Vec<Arc<Manifest>>,
    /// The folders of those whose manifests cannot be read.
    unreadable: Vec<PathBuf>,
    /// The `[workspace]` table.
    table: Option<Value>,
    resolver: Option<String>,
    packages: OnceLock<Vec<Package>>,
    usage: OnceLock<Usage>,
}

#[derive(Debug)]
pub(super) struct Package {
    pub name: String,
    pub version: String,
    /// `None` for a local one.
    source: Option<String>,
    is_locked: bool,
    /// The positions of all that it may depend on.
    edges: Vec<usize>,
    manifest: OnceLock<Option<Arc<Manifest>>>,
}

impl Workspace {
    pub fn read(root: &Path) -> Self {
        let tables = cargo::local_manifests(root);
        let top = tables
            .first()
            .filter(|(folder, _)| folder == root)
            .and_then(|(_, table)| table.as_ref());
        let table = top.and_then(|top| top.get("workspace"));
        let resolver = [table, top.and_then(|top| top.get("package"))]
            .into_iter()
            .find_map(|it| it?.get("resolver")?.as_str());
        let local = tables.iter().filter_map(|(folder, own)| {
            let own = own.as_ref()?;
            let inherited = own.get("workspace").or(table.filter(|_| folder.starts_with(root)));
            Manifest::new(folder, own, inherited).map(Arc::new)
        });
        let unreadable = tables.iter().filter(|(_, own)| own.is_none());
        Self {
            root: root.to_owned(),
            local: local.collect(),
            unreadable: unreadable.map(|(folder, _)| folder.clone()).collect(),
            table: table.cloned(),
            resolver: resolver.map(str::to_owned),
            packages: OnceLock::new(),
            usage: OnceLock::new(),
        }
    }

    /// Those of the lock file, then the local ones that it lacks.
    pub fn packages(&self) -> &[Package] {
        self.packages.get_or_init(|| {
            let mut packages = with_edges(&cargo::locked_in(&self.root));
            for manifest in &self.local {
                let is_it = |it: &Package| it.source.is_none() && it.name == manifest.name;
                if !packages.iter().any(is_it) {
                    packages.push(Package::new(&manifest.name, &manifest.version, None));
                }
            }
            packages
        })
    }

    pub fn has_lock_file(&self) -> bool {
        self.packages().iter().any(|package| package.is_locked)
    }

    pub fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| Usage::resolve(self))
    }

    /// `None` if cargo has not downloaded the package.
    pub fn manifest(&self, package: usize) -> Option<&Arc<Manifest>> {
        let Package { name, version, source, manifest, .. } = &self.packages()[package];
        let find = || {
            let Some(source) = source else {
                return self.local.iter().find(|it| it.name == *name).cloned();
            };
            let folders = package_folders::of_locked(&self.root, name, version, source);
            let mut manifests = folders.iter().filter_map(|folder| Manifest::read(folder));
            manifests.find(|it| it.name == *name && it.version == *version).map(Arc::new)
        };
        manifest.get_or_init(find).as_ref()
    }

    pub fn is_local(&self, package: usize) -> bool {
        self.packages()[package].source.is_none()
    }

    pub fn root_package(&self) -> Option<&Manifest> {
        self.local.first().map(Arc::as_ref).filter(|first| first.folder == self.root)
    }

    pub fn members(&self) -> Vec<usize> {
        let has_lock_file = self.has_lock_file();
        let is_member = |folder: &Path| {
            self.table.is_some() && folder.starts_with(&self.root) && !self.excludes(folder)
        };
        let mut members = Vec::new();
        for (at, package) in self.packages().iter().enumerate() {
            // A pattern in `members` stands for too many folders, which the lock file corrects.
            let is_confirmed = package.is_locked || !has_lock_file;
            if self.is_local(at)
                && let Some(Manifest { folder, .. }) = self.manifest(at).map(Arc::as_ref)
                && (*folder == self.root || (is_confirmed && is_member(folder)))
            {
                members.push(at);
            }
        }
        members
    }

    /// The manifests besides the root's that cannot be read, and those that a named member lacks.
    pub fn faulty_manifests(&self) -> Vec<PathBuf> {
        // What is excluded may be a template.
        let unreadable =
            self.unreadable.iter().filter(|it| **it != self.root && !self.excludes(it));
        let named = self.listed("members").filter(|it| !it.contains(WILDCARDS));
        let missing = named.map(|it| self.root.join(it).join(MANIFEST)).filter(|it| !it.exists());
        unreadable.map(|folder| folder.join(MANIFEST)).chain(missing).collect()
    }

    fn excludes(&self, folder: &Path) -> bool {
        self.listed("exclude").any(|excluded| folder.starts_with(self.root.join(excluded)))
    }

    /// A list of paths or patterns in the `[workspace]` table.
    pub fn listed(&self, key: &str) -> impl Iterator<Item = &str> {
        strings(self.table.as_ref().and_then(|table| table.get(key)))
    }

    /// Whether the first resolver is in use, which gives a package one set of features for all
    /// platforms, for tests and for build scripts.
    pub fn unifies_features(&self) -> bool {
        let edition = self.root_package().and_then(|package| package.edition.as_deref());
        match &self.resolver {
            Some(resolver) => resolver == "1",
            None => edition.is_none_or(|edition| edition < "2021"),
        }
    }

    /// The package that a dependency of `from` stands for. A lock file that is behind its manifest
    /// lacks the edge, and may yet have the package.
    pub fn target_of(&self, from: usize, dependency: &Dependency) -> Option<usize> {
        let packages = self.packages();
        let best = |among: &mut dyn Iterator<Item = usize>| {
            let named = among.filter(|&at| at != from && packages[at].name == dependency.package);
            named.max_by_key(|&at| common_numbers(&dependency.requirement, &packages[at].version))
        };
        best(&mut packages[from].edges.iter().copied()).or_else(|| best(&mut (0..packages.len())))
    }

    /// The package that has a crate, of its version if there is one. `package` is its likely name.
    pub fn package_of(&self, krate: &str, package: &str, version: Option<&str>) -> Option<usize> {
        let packages = self.packages();
        let names = [crate_name(package), krate.to_owned()];
        let named =
            (0..packages.len()).filter(|&at| names.contains(&crate_name(&packages[at].name)));
        let by_name = named.max_by_key(|&at| {
            let own = &packages[at].version;
            (Some(own.as_str()) == version, common_numbers(version.unwrap_or_default(), own))
        });
        by_name.or_else(|| {
            (0..packages.len()).find(|&at| {
                (self.is_local(at) || Some(packages[at].version.as_str()) == version)
                    && self.manifest(at).is_some_and(|it| it.crate_names().any(|it| it == krate))
            })
        })
    }
}

impl Package {
    fn new(name: &str, version: &str, source: Option<&str>) -> Self {
        Self {
            name: name.to_owned(),
            version: version.to_owned(),
            source: source.map(str::to_owned),
            is_locked: false,
            edges: Vec::new(),
            manifest: OnceLock::new(),
        }
    }
}

fn with_edges(locked: &[LockedPackage]) -> Vec<Package> {
    let mut by_entry = HashMap::default();
    for (at, package) in locked.iter().enumerate() {
        by_entry.insert((package.name(), None), at);
        by_entry.insert((package.name(), Some(package.version())), at);
    }
    // An entry is `name`, `name version` or `name version (source)`.
    let edge = |entry: &String| {
        let mut words = entry.split(' ');
        by_entry.get(&(words.next()?, words.next())).copied()
    };
    let package = |locked: &LockedPackage| Package {
        is_locked: true,
        edges: locked.dependencies.iter().filter_map(edge).collect(),
        ..Package::new(locked.name(), locked.version(), locked.source.as_deref())
    };
    locked.iter().map(package).collect()
}

/// How many leading numbers a requirement and a version share. The versions of one package in a
/// lock file are incompatible, so that tells them apart.
fn common_numbers(requirement: &str, version: &str) -> usize {
    let wanted = requirement.trim_start_matches(|it: char| !it.is_ascii_digit()).split(['.', ',']);
    wanted.zip(version.split('.')).take_while(|(one, other)| one == other).count()
}
