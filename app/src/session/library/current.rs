//! Which Cargo project the user is working in.

use std::path::Path;

use ferrodex_core::Project;

use super::{DocsLocation, LiveLibrary};

impl LiveLibrary {
    /// The project that was found last, or else the only one, with the path of its docs.
    pub(in crate::session) fn found_project(&self) -> Option<(&Path, &Project)> {
        if let Some(DocsLocation { docs, project: Some(project) }) = &self.last_found_project {
            return Some((docs, project));
        }
        let mut projects = self.enabled().filter_map(|it| Some((&*it.path, it.project.as_ref()?)));
        projects.next().filter(|_| projects.next().is_none())
    }

    /// Where docs were named, the project around the current folder counts only if its own are.
    pub fn current_project(&self) -> Option<&Project> {
        let Some(DocsLocation { docs, project }) = &self.project_around_named else {
            return self.found_project().map(|(_, project)| project);
        };
        let mut bundles = self.enabled().flat_map(|entry| &entry.bundles);
        project.as_ref().filter(|_| bundles.any(|bundle| bundle.source().path() == docs))
    }
}
