//! One loaded crate as a package: its manifest, its gates, and how a project stands to it.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::crates::{downloaded_manifest, package_in, package_name};
use super::gates::Gates;
use super::manifest::{Manifest, Purpose};
use super::usage::DirectUse;
use super::workspace::Workspace;
use crate::base::text::clean;
use crate::base::{files, limits};
use crate::formats::{SourceOrigin, SourcePlace};
use crate::library::source::Project;
use crate::library::{Bundle, Library};
use crate::model::Crate;

pub(crate) struct PackageFacts<'a> {
    library: &'a Library,
    bundle: &'a Bundle,
    krate: &'a Crate,
    /// That of the documented release, if it is on this machine.
    pub manifest: Option<Arc<Manifest>>,
    /// In the project that the docs were built for.
    pub in_own_project: Option<Standing>,
    /// In the project that the library is used in.
    pub in_current_project: Option<Standing>,
}

/// A package within a project that has it, perhaps in another version than the docs.
pub(crate) struct Standing {
    workspace: Arc<Workspace>,
    package: usize,
}

impl Library {
    /// Whether these are the docs of the project that this library is used in.
    pub(crate) fn is_of_project(&self, bundle: &Bundle) -> bool {
        self.0.surroundings.owns(bundle)
    }

    /// The project that it was made for by [`Library::in_project`].
    pub fn project(&self) -> Option<&Project> {
        self.0.surroundings.project.as_ref()
    }
}

impl<'a> PackageFacts<'a> {
    /// Reads the project's files. `None` for a crate of the toolchain, and for what is no crate.
    pub fn of(library: &'a Library, bundle: &'a Bundle, name: &str) -> Option<Self> {
        let krate = bundle.crate_named(name)?;
        if !bundle.has_packages() {
            return None;
        }
        let surroundings = &library.0.surroundings;
        let standing_in = |root: Option<&Path>| {
            let workspace = surroundings.workspace(root?);
            Some(Standing { package: package_in(&workspace, krate)?, workspace })
        };
        let own = standing_in(bundle.source().project());
        let current = standing_in(surroundings.project.as_ref().map(|it| it.root()));
        let is_documented =
            |it: &&Standing| krate.version.as_deref().is_none_or(|version| it.version() == version);
        // A project's own package stays the same when its version is raised.
        let own_package = own.iter().filter(|it| it.is_local() || is_documented(it));
        let known =
            own_package.chain(current.iter().filter(is_documented)).find_map(Standing::manifest);
        let manifest = known.cloned().or_else(|| downloaded_manifest(krate));
        Some(Self {
            library,
            bundle,
            krate,
            manifest,
            in_own_project: own,
            in_current_project: current,
        })
    }

    pub fn standing(&self) -> Option<&Standing> {
        self.in_own_project.as_ref().or(self.in_current_project.as_ref())
    }

    pub fn name(&self) -> &str {
        self.manifest.as_ref().map_or(package_name(self.krate), |manifest| &manifest.name)
    }

    /// From the package's sources, or else from the source pages of its docs.
    pub fn gates(&self) -> Arc<Gates> {
        let key = (self.bundle.source().path().to_owned(), self.krate.name.clone());
        self.library.0.surroundings.gates.get(key, || match &self.manifest {
            Some(manifest) => gates_on_disk(manifest),
            None => Gates::scan("lib.rs", &|file| self.source_page(file)),
        })
    }

    fn source_page(&self, file: &str) -> Option<String> {
        let (crate_name, file) = (self.krate.name.clone(), file.to_owned());
        let place = SourcePlace { crate_name, file, lines: 0..=0, origin: SourceOrigin::Page };
        self.bundle.reader().source_text(self.bundle.pages()?, &place).ok()
    }

    /// Leaves out the features that others of them switch on anyway.
    pub fn fewest(&self, features: &[String]) -> Vec<String> {
        let mut kept = features.to_vec();
        let Some(manifest) = &self.manifest else { return kept };
        for feature in features {
            let implies =
                |it: &String| it != feature && manifest.implied_by(it).contains(&**feature);
            if kept.iter().any(implies) {
                kept.retain(|other| other != feature);
            }
        }
        kept
    }
}

fn gates_on_disk(manifest: &Manifest) -> Gates {
    let root_file = &manifest.library().root_file;
    let read = |file: &str| {
        let path = files::folder_of(root_file).join(file);
        let is_source = path.extension().is_some_and(|extension| extension == "rs");
        is_source.then(|| files::read_text(&path, limits::SOURCE_SIZE).ok())?
    };
    Gates::scan(&root_file.file_name().unwrap_or_default().to_string_lossy(), &read)
}

impl Standing {
    pub fn version(&self) -> &str {
        &self.workspace.packages()[self.package].version
    }

    pub fn is_local(&self) -> bool {
        self.workspace.is_local(self.package)
    }

    pub fn is_member(&self) -> bool {
        self.is_local() && self.workspace.members().contains(&self.package)
    }

    /// That of the version which the project has.
    pub fn manifest(&self) -> Option<&Arc<Manifest>> {
        self.workspace.manifest(self.package)
    }

    pub fn project_name(&self) -> String {
        let root = self.workspace.root.file_name().unwrap_or_default().to_string_lossy();
        self.workspace.root_package().map_or(root.into_owned(), |package| package.name.clone())
    }

    /// The features that are on. `None` if the package is not built on this machine, or its manifest
    /// is not here. The first call reads the manifests of all dependencies.
    pub fn enabled(&self) -> Option<&BTreeSet<String>> {
        self.manifest().and_then(|_| self.workspace.usage().features_of(self.package))
    }

    /// The command that switches these features on. For an indirect dependency it names the direct
    /// one that passes them on with the least else, if there is such a one.
    pub fn add_command(&self, features: &[String]) -> String {
        let usage = self.workspace.usage();
        if let Some(direct) = usage.direct_use_of(self.package) {
            return self.command_for(direct, features);
        }
        let name = &self.workspace.packages()[self.package].name;
        let ways = usage.direct.iter().filter_map(|direct| {
            let manifest = self.workspace.manifest(direct.package?)?;
            let own = features.iter().map(|feature| passing_on(manifest, name, feature));
            let own = own.collect::<Option<Vec<_>>>()?;
            let switched_on: usize = own.iter().map(|it| manifest.implied_by(it).len()).sum();
            Some((switched_on, self.command_for(direct, &own)))
        });
        let passed_on =
            ways.min_by_key(|&(switched_on, _)| switched_on).map(|(_, command)| command);
        let version = clean::version(self.version()).unwrap_or_default();
        let name = clean::name(name);
        passed_on.unwrap_or_else(|| add_command(&format!("{name}@{version}"), features))
    }

    fn command_for(&self, direct: &DirectUse, features: &[String]) -> String {
        let mut command = add_command(&direct.package_name, features);
        if direct.key != direct.package_name {
            command += &format!(" --rename {}", direct.key);
        }
        command += match direct.purpose {
            Purpose::Code => "",
            Purpose::Tests => " --dev",
            Purpose::BuildScript => " --build",
        };
        if let Some(member) = self.workspace.manifest(direct.member)
            && self.workspace.members().len() > 1
        {
            command += &format!(" -p {}", member.name);
        }
        command
    }
}

pub(crate) fn add_command(package: &str, features: &[String]) -> String {
    format!("cargo add {package} --features {}", features.join(","))
}

/// The smallest feature of `manifest` that switches on one of a dependency's.
fn passing_on(manifest: &Manifest, package: &str, feature: &str) -> Option<String> {
    let key = &manifest.dependencies.iter().find(|it| it.package == package)?.key;
    let entries = [format!("{key}/{feature}"), format!("{key}?/{feature}")];
    let passing =
        manifest.features.iter().filter(|(_, list)| entries.iter().any(|it| list.contains(it)));
    let best = passing.min_by_key(|(name, list)| (*name != feature, list.len()));
    best.map(|(name, _)| name.clone())
}
