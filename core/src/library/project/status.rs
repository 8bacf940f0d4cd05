//! How a project's docs stand to its files: whether they are stale, and which crates they lack.

use std::collections::{BTreeSet, VecDeque};
use std::fs::File;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use xxhash_rust::xxh3::Xxh3;

use super::manifest::{Manifest, Purpose};
use super::workspace::Workspace;
use crate::base::text::clean;
use crate::base::{Error, ErrorKind, files, limits};
use crate::formats::Family;
use crate::library::source::Project;
use crate::library::source::cargo::{MANIFEST, crate_name, members_like};

/// Beside the docs. Its time is that up to which they are known to be current.
const BUILD_MARK: &str = ".ferrodex-built";
/// What lies in these is no part of a crate's docs.
const OTHER_FOLDERS: [&str; 4] = ["target", "tests", "benches", "examples"];

/// How a Cargo project's docs stand to its files. Only files are read for it, and cargo is not run.
#[derive(Debug)]
pub struct DocsStatus {
    workspace: Workspace,
    project: Project,
    /// The root's manifest and the lock file.
    shared: [PathBuf; 2],
    /// The other manifests that are damaged or missing.
    faulty: Vec<PathBuf>,
    stale: Option<Edit>,
    last_edit: Option<SystemTime>,
    folders: BTreeSet<PathBuf>,
    manifests_stamp: u64,
}

type Edit = (SystemTime, PathBuf);

impl DocsStatus {
    /// Looks at the project's own manifests and at the times of its sources.
    pub fn read(project: &Project) -> Self {
        let (root, docs) = (project.root(), project.doc_folder());
        let workspace = Workspace::read(root);
        let marked = files::modified(&docs.with_file_name(BUILD_MARK));
        let shared = [root.join(MANIFEST), project.lock_file().to_owned()];
        let faulty = workspace.faulty_manifests();
        let mut walk = Walk { folders: BTreeSet::new(), entries_left: limits::PROJECT_ENTRIES };
        walk.folders.extend(shared.iter().map(|file| files::folder_of(file).to_owned()));
        let mut faults = Vec::new();
        for file in &faulty {
            // A deletion shows in the time of the folder that is left.
            let changed = file.ancestors().find_map(files::modified);
            faults.extend(changed.map(|time| (time, file.clone())));
            walk.folders.extend(file.ancestors().find(|it| it.is_dir()).map(Path::to_owned));
        }
        let (mut stale, mut last_edit, mut last_build) = (None, None, None);
        for package in &workspace.local {
            walk.folders.insert(package.folder.clone());
            let Some(built) = built_at(project, package) else { continue };
            let edit = walk.last_edit_of(package);
            last_edit = last_edit.max(edit.as_ref().map(|(time, _)| *time));
            last_build = last_build.max(Some(built));
            stale = stale.max(edit.filter(|(time, _)| Some(*time) > marked.max(Some(built))));
        }
        // Docs of dependencies alone, as `cargo doc -p` leaves them, tell no time by a package.
        if let Some(built) = last_build.or_else(|| files::modified(docs)) {
            let edits = shared.iter().filter_map(|file| edit_of(file.clone())).chain(faults);
            stale = stale.or(edits.filter(|(time, _)| Some(*time) > marked.max(Some(built))).max());
        }
        let mut hasher = Xxh3::new();
        let manifests = workspace.local.iter().map(|package| package.folder.join(MANIFEST));
        for file in manifests.chain(shared.clone()) {
            files::fingerprint(&file).ok().hash(&mut hasher);
        }
        let (project, folders, manifests_stamp) = (project.clone(), walk.folders, hasher.finish());
        Self { workspace, project, shared, faulty, stale, last_edit, folders, manifests_stamp }
    }

    /// A source, a manifest or the lock file that has changed since the docs were built, from the
    /// project's root, and the time of that change.
    pub fn newer_file(&self) -> Option<(String, SystemTime)> {
        let (time, file) = self.stale.as_ref()?;
        let file = file.strip_prefix(&self.workspace.root).unwrap_or(file);
        Some((clean::one_line(&file.to_string_lossy()).into_owned(), *time))
    }

    /// Why a manifest of the project or its lock file tells nothing, if one does not. This reads them.
    pub fn damage(&self) -> Option<Error> {
        self.shared.iter().filter(|file| file.exists()).chain(&self.faulty).find_map(|file| {
            let text = match files::read_text(file, limits::INDEX_SIZE) {
                Ok(text) => text,
                Err(error) => return Some(error),
            };
            let fault = text.parse::<toml::Table>().err()?;
            let before =
                &text.as_bytes()[..fault.span().map_or(0, |span| span.start).min(text.len())];
            let line = 1 + memchr::memchr_iter(b'\n', before).count();
            let cause = format!("damaged in line {line} ({})", clean::one_line(fault.message()));
            Some(Error::new(ErrorKind::Damaged, file, cause))
        })
    }

    /// When a source or the manifest of a documented package was last changed.
    pub fn last_edit(&self) -> Option<SystemTime> {
        self.last_edit
    }

    /// The folders to watch, without their subfolders, to learn that this is out of date.
    pub fn watch_paths(&self) -> impl Iterator<Item = &Path> {
        self.folders.iter().map(PathBuf::as_path)
    }

    /// A number that changes with the project's own manifests and its lock file.
    pub fn manifests_stamp(&self) -> u64 {
        self.manifests_stamp
    }

    /// The packages that the project's code depends on directly, and that have no docs here. The
    /// first call reads the manifests of all dependencies.
    pub fn undocumented_dependencies(&self) -> Vec<String> {
        let members = self.workspace.members();
        let mut missing = BTreeSet::new();
        for direct in self.workspace.usage().direct.iter().filter(|it| it.purpose == Purpose::Code)
        {
            let has_docs = match direct.package.and_then(|it| self.workspace.manifest(it)) {
                Some(manifest) if !manifest.library().is_documented => true,
                Some(manifest) => {
                    page_time(&self.project, &manifest.library().crate_name).is_some()
                }
                None => page_time(&self.project, &crate_name(&direct.package_name)).is_some(),
            };
            if !has_docs && direct.package.is_none_or(|package| !members.contains(&package)) {
                missing.insert(direct.package_name.clone());
            }
        }
        missing.into_iter().collect()
    }

    /// The project's own packages that could have docs, and have none here.
    pub fn undocumented_members(&self) -> Vec<String> {
        let members = self.workspace.members().into_iter();
        let lacks_docs = |member: &&Arc<Manifest>| {
            member.library().is_documented && built_at(&self.project, member).is_none()
        };
        let manifests = members.filter_map(|member| self.workspace.manifest(member));
        manifests.filter(lacks_docs).map(|member| member.name.clone()).collect()
    }

    /// What must follow `cargo doc` for it to leave no member stale. A member that is no default
    /// one is left out unless it has docs already, as it may not build here.
    pub fn cargo_arguments(&self) -> Vec<String> {
        let workspace = &self.workspace;
        if workspace.local.len() < 2 || workspace.members().len() < 2 {
            return Vec::new();
        }
        let patterns = workspace.listed("default-members");
        let defaults: Vec<_> = patterns.flat_map(|it| members_like(&workspace.root, it)).collect();
        let mut arguments = vec!["--workspace".to_owned()];
        for member in workspace.members().into_iter().filter_map(|it| workspace.manifest(it)) {
            let is_default = defaults.is_empty() || defaults.contains(&member.folder);
            if !is_default && built_at(&self.project, member).is_none() {
                arguments.push(format!("--exclude={}", member.name));
            }
        }
        arguments
    }

    /// Records that a build which began at `started` has succeeded. Cargo rewrites nothing if a
    /// change does not concern the docs, so their own times cannot tell that.
    ///
    /// # Errors
    /// If the target folder cannot be written to.
    pub fn note_build(&self, started: SystemTime) -> std::io::Result<()> {
        let current_until = self.stale.as_ref().map_or(started, |(time, _)| started.max(*time));
        File::create(self.project.doc_folder().with_file_name(BUILD_MARK))?
            .set_modified(current_until)
    }
}

fn built_at(project: &Project, package: &Manifest) -> Option<SystemTime> {
    package.crate_names().filter_map(|name| page_time(project, &name)).max()
}

fn page_time(project: &Project, krate: &str) -> Option<SystemTime> {
    let page = Family::Rustdoc.reader().page_of_scope(krate)?;
    let mut folders = [project.doc_folder()].into_iter().chain(project.macro_doc_folder());
    folders.find_map(|docs| {
        files::modified(&docs.join(&page))
            .or_else(|| files::modified(&docs.join(format!("{krate}.json"))))
    })
}

fn edit_of(file: PathBuf) -> Option<Edit> {
    Some((files::modified(&file)?, file))
}

struct Walk {
    folders: BTreeSet<PathBuf>,
    entries_left: usize,
}

impl Walk {
    fn last_edit_of(&mut self, package: &Manifest) -> Option<Edit> {
        let beside = [MANIFEST, "build.rs"].into_iter().chain(package.readme());
        let mut last = beside.filter_map(|file| edit_of(package.folder.join(file))).max();
        let roots = package.targets.iter().map(|it| files::folder_of(&it.root_file).to_owned());
        let mut waiting: VecDeque<PathBuf> = roots.collect::<BTreeSet<_>>().into_iter().collect();
        while let Some(folder) = waiting.pop_front() {
            let Ok(entries) = folder.read_dir() else { continue };
            for entry in entries.flatten().take(self.entries_left) {
                self.entries_left -= 1;
                let (path, name) = (entry.path(), entry.file_name());
                if name.as_encoded_bytes().starts_with(b".") {
                    continue;
                }
                if entry.file_type().is_ok_and(|it| it.is_dir()) {
                    let is_other =
                        folder == package.folder && OTHER_FOLDERS.iter().any(|it| name == *it);
                    if !is_other && !path.join(MANIFEST).exists() {
                        waiting.push_back(path);
                    }
                } else if path.extension().is_some_and(|it| it == "rs" || it == "md") {
                    last = last.max(edit_of(path));
                }
            }
            if self.entries_left > 0 {
                self.folders.insert(folder);
            }
        }
        last
    }
}
