//! What the index keeps of each crate's package: the names of its features, and whether the project
//! still has it.

use std::path::Path;
use std::sync::Arc;

use super::manifest::Manifest;
use super::workspace::Workspace;
use crate::library::source::cargo::package_folders;
use crate::model::{Crate, Role, is_behind_std};

/// `project` is the root of the one that the docs at `docs` were built for.
pub(in crate::library) fn describe(crates: &mut [Crate], docs: &Path, project: Option<&Path>) {
    let workspace = project.map(Workspace::read);
    // A target folder elsewhere may hold the docs of many projects.
    let can_tell =
        workspace.as_ref().is_some_and(|it| it.has_lock_file() && docs.starts_with(&it.root));
    for krate in crates {
        let found = workspace.as_ref().and_then(|it| Some((it, package_in(it, krate)?)));
        let manifest = match found {
            Some((workspace, package)) => workspace.manifest(package).cloned(),
            None => downloaded_manifest(krate),
        };
        if let Some(manifest) = manifest {
            krate.features = manifest.public_features().collect::<Vec<_>>().join(" ");
        }
        if can_tell && found.is_none() && workspace.as_ref().is_some_and(|it| has_left(it, krate)) {
            (krate.has_left, krate.role) = (true, Role::Indirect);
            // Without a page, nothing tells its version, or that it was ever published.
            krate.online_root.take_if(|_| krate.version.is_none());
        }
    }
}

pub(super) fn package_name(krate: &Crate) -> &str {
    krate.package.as_deref().unwrap_or(&krate.name)
}

/// The name that a reader has guessed for a package may be that of any member of the same version,
/// so it counts only where a manifest does not contradict it.
pub(super) fn package_in(workspace: &Workspace, krate: &Crate) -> Option<usize> {
    let find = |package: &str| workspace.package_of(&krate.name, package, krate.version.as_deref());
    let has_it = |package: &usize| {
        let manifest = workspace.manifest(*package);
        manifest.is_none_or(|manifest| manifest.crate_names().any(|name| name == krate.name))
    };
    find(package_name(krate)).filter(has_it).or_else(|| find(&krate.name))
}

/// That of the very release, if cargo has ever downloaded it.
pub(super) fn downloaded_manifest(krate: &Crate) -> Option<Arc<Manifest>> {
    let version = krate.version.as_deref().filter(|_| !krate.is_unpublished)?;
    let names = [package_name(krate).to_owned(), krate.name.replace('_', "-")];
    let folders = names.iter().flat_map(|name| package_folders::in_registries(name, version));
    let mut manifests = folders.filter_map(|folder| Manifest::read(&folder));
    manifests.find(|manifest| manifest.library().crate_name == krate.name).map(Arc::new)
}

/// For a crate that no package is known to have. A manifest that is being edited may yet name it.
fn has_left(workspace: &Workspace, krate: &Crate) -> bool {
    let is_unread = |at: usize| workspace.is_local(at) && workspace.manifest(at).is_none();
    let is_toolchains = is_behind_std(&krate.name) || krate.name == "std";
    !is_toolchains && !(0..workspace.packages().len()).any(is_unread)
}
