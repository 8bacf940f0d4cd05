//! Which docs there are without being added, and which docs a path that the user gives stands for.

use std::path::{Path, PathBuf};

use ferrodex_core::{ErrorKind, Loader, Project};

use crate::platform::discover;

/// Where docs are, or where a Cargo project will put them.
#[derive(Clone, PartialEq)]
pub struct DocsLocation {
    pub docs: PathBuf,
    pub project: Option<Project>,
}

/// The docs that are there without being added.
#[derive(Default)]
pub struct FoundDocs {
    /// These are searched.
    pub locations: Vec<DocsLocation>,
    /// These are only offered.
    pub toolchains: Vec<PathBuf>,
}

impl DocsLocation {
    fn of_docs(docs: &Path) -> Self {
        Self { docs: docs.to_owned(), project: None }
    }

    pub(in crate::session) fn of_project(folder: &Path) -> Option<Self> {
        let project = Project::around(folder)?;
        let docs = project.doc_folder();
        let docs = dunce::canonicalize(docs).unwrap_or_else(|_| docs.to_path_buf());
        Some(Self { docs, project: Some(project) })
    }
}

/// The active toolchain's std docs, and the docs of the Cargo project around `folder`.
pub fn locations_around(folder: Option<&Path>) -> Vec<DocsLocation> {
    let std = discover::std_docs().map(|docs| DocsLocation::of_docs(&docs));
    std.into_iter().chain(folder.and_then(DocsLocation::of_project)).collect()
}

/// What adding `path` adds. A project that has no docs yet stands for the folder where they will be.
pub(super) fn locations_at(
    path: &Path,
    loader: &Loader,
) -> ferrodex_core::Result<Vec<DocsLocation>> {
    let error = match loader.locate(path) {
        Ok(mut sources) => {
            super::check::take_books(&mut sources);
            let mut locations: Vec<_> =
                sources.iter().map(|source| DocsLocation::of_docs(source.path())).collect();
            locations.dedup();
            return Ok(locations);
        }
        Err(error) => error,
    };
    let folder = if path.ends_with("Cargo.toml") { path.parent().unwrap_or(path) } else { path };
    if error.kind() == ErrorKind::NoDocs
        && folder.join("Cargo.toml").is_file()
        && let Some(location) = DocsLocation::of_project(folder)
    {
        return Ok(vec![location]);
    }
    Err(error)
}

/// What a path that is to be removed may stand for in the library.
pub struct PathMeanings(
    /// The most exact first: the path itself, the docs that it leads to, and the docs of its
    /// project. The first and the last also work for docs that are gone.
    [Vec<PathBuf>; 3],
);

impl PathMeanings {
    pub fn of(path: &Path, loader: &Loader) -> Self {
        let sources = loader.locate(path).unwrap_or_default();
        let project = Project::around(path).filter(|it| it.root() == resolved(path));
        Self([
            vec![resolved(path)],
            sources.iter().map(|source| source.path().to_owned()).collect(),
            project.iter().map(|project| resolved(project.doc_folder())).collect(),
        ])
    }

    /// The most exact meaning that has any docs among `held`.
    pub fn among(&self, held: &[PathBuf]) -> Option<&[PathBuf]> {
        self.0.iter().map(Vec::as_slice).find(|docs| docs.iter().any(|path| held.contains(path)))
    }
}

/// The canonical form of as much of `path` as still exists, followed by the rest.
fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let canonical = path.ancestors().find_map(|start| {
        let mut resolved = dunce::canonicalize(start).ok()?;
        resolved.extend(path.strip_prefix(start).ok()?);
        Some(resolved)
    });
    canonical.unwrap_or(path)
}
