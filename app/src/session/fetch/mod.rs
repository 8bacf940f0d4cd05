//! Gets the docs of any published crate into a folder of Ferrodex's own: from docs.rs, or by building
//! them with cargo. This is the only code that uses the network, and it runs only when asked.
//!
//! A [`Fetcher`] does one [`Request`] on the caller's thread. The window has [`Fetches`] run them.

mod build;
mod build_settings;
mod download;
mod job;
mod queue;
mod shelf;
mod site;
mod styles;
#[cfg(test)]
pub mod tests;
mod wanted;
mod workplace;

use std::path::{Path, PathBuf};

use ferrodex_core::{Bundle, Loader, LockedPackage};
use semver::Version;
use serde::{Deserialize, Serialize};

pub use self::job::{Event, Failure, Job};
pub use self::queue::{Batch, Fetches};
pub use self::shelf::{Record, Shelf, Size};
pub use self::site::Site;
pub use self::wanted::{Releases, Wanted};
use self::workplace::Workplace;
use crate::platform::home::Home;
use crate::store::SavedLibrary;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Route {
    Download,
    /// This runs the build scripts and macros of the crate and its dependencies.
    Build,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub wanted: Wanted,
    pub route: Route,
    /// The folder of the docs that this is to bring up to date.
    updates: Option<PathBuf>,
}

impl Request {
    pub fn new(wanted: Wanted, route: Route) -> Self {
        Self { wanted, route, updates: None }
    }

    /// The same request by the other route, or the same one.
    pub fn by(&self, route: Route) -> Self {
        Self { route, ..self.clone() }
    }

    /// What asks for it in a shell.
    pub fn command(&self) -> String {
        let flag = if self.route == Route::Build { " --build" } else { "" };
        format!("ferrodex fetch{flag} {}", self.wanted)
    }
}

/// What a lock file names, apart from the project's own packages.
#[derive(Default)]
pub struct LockedCrates {
    /// One for each published package, in its locked version.
    pub requests: Vec<Request>,
    /// The names of those that are from Git or another registry.
    pub others: Vec<String>,
}

impl LockedCrates {
    pub fn read(file: &Path, route: Route) -> ferrodex_core::Result<Self> {
        let mut locked = Self::default();
        for package in LockedPackage::read_all(file)?.iter().filter(|it| !it.is_local()) {
            match Wanted::exactly(package.name(), package.version()) {
                Some(wanted) if package.is_published() => {
                    locked.requests.push(Request::new(wanted, route))
                }
                _ => locked.others.push(package.name().to_owned()),
            }
        }
        Ok(locked)
    }
}

/// Docs that are whole and in their place, but not yet in the library.
#[derive(Debug)]
pub struct Fetched {
    pub folder: PathBuf,
    pub record: Record,
    /// False if they were there already.
    pub is_new: bool,
    /// The older docs whose place these take. The caller deletes them once the library has let go.
    pub replaces: Option<PathBuf>,
    /// Sentences on what is not as was to be expected.
    pub warnings: Vec<String>,
    is_update: bool,
}

impl Fetched {
    /// An update leaves the docs switched as they were.
    pub fn library_edit(&self) -> impl Fn(&mut SavedLibrary) + Send + use<> {
        let (folder, replaces, is_update) =
            (self.folder.clone(), self.replaces.clone(), self.is_update);
        move |saved| match &replaces {
            Some(old) => saved.replace(old, &folder),
            None if is_update && saved.paths().contains(&folder) => {}
            None => _ = saved.add(&folder),
        }
    }

    pub fn summary(&self) -> String {
        let Record { name, version, size, route, .. } = &self.record;
        match (self.is_new, route) {
            (true, Route::Download) => format!("Downloaded {name} {version} ({size})"),
            (true, Route::Build) => format!("Built {name} {version} ({size})"),
            (false, _) if self.is_update => format!("{name} {version} is up to date"),
            (false, _) => format!("{name} {version} is here already"),
        }
    }
}

/// What one of the routes has come to.
enum Made {
    /// The shelf has them.
    Nothing(PathBuf, Record),
    /// They lie in the workplace.
    Docs { folder: PathBuf, record: Record, warnings: Vec<String> },
}

#[derive(Clone)]
pub struct Fetcher {
    pub shelf: Shelf,
    pub site: Site,
    loader: Loader,
    /// The folder of the toolchain's docs, whose fonts and styles need not be downloaded.
    pub find_std_docs: fn() -> Option<PathBuf>,
}

impl Fetcher {
    /// This touches neither the disk nor the network.
    pub fn new(home: &Home) -> Self {
        Self {
            shelf: Shelf::of(home),
            site: Site::from_env(home),
            loader: home.loader(),
            find_std_docs: crate::platform::discover::std_docs,
        }
    }

    /// After a failure, all is as it was.
    pub fn fetch(&self, request: &Request, job: &Job) -> Result<Fetched, Failure> {
        let workplace = Workplace::within(&self.shelf.create()?)?;
        let held = match (&request.wanted.releases, &request.updates) {
            (Releases::Exactly(version), None) => {
                self.held(&request.wanted, version, request.route)
            }
            _ => None,
        };
        let made = match (held, request.route) {
            (Some((folder, record)), _) => Made::Nothing(folder, record),
            (None, Route::Download) => download::run(self, request, workplace.path(), job)?,
            (None, Route::Build) => build::run(self, request, workplace.path(), job)?,
        };
        let (folder, mut record, is_new, warnings) = match made {
            Made::Nothing(folder, record) => (folder, record, false, Vec::new()),
            Made::Docs { folder, mut record, warnings } => {
                job.stage("Checking", None)?;
                check(&folder, &record)?;
                record.falls_short = !warnings.is_empty();
                record.note_request(request);
                job.go_on()?;
                let folder = self.shelf.put(&folder, &mut record, workplace.path())?;
                // The first search then finds their index in the cache.
                _ = self.loader.open(&folder);
                (folder, record, true, warnings)
            }
        };
        if record.note_request(request) {
            record.write(&folder)?;
        }
        let older = request.updates.clone().filter(|older| *older != folder);
        let replaces = older.filter(|older| self.shelf.supersede(older));
        let is_update = request.updates.is_some();
        Ok(Fetched { folder, record, is_new, replaces, warnings, is_update })
    }

    /// The docs of this release, if they have come whole by this route and can still be read.
    fn held(&self, wanted: &Wanted, version: &Version, route: Route) -> Option<(PathBuf, Record)> {
        let mut named = self.shelf.named(&wanted.at(version.clone())).into_iter();
        named.find(|(folder, record)| {
            record.route == route && !record.falls_short && self.loader.open(folder).is_ok()
        })
    }
}

/// That the folder holds docs which load, and that their pages name no other version.
fn check(folder: &Path, record: &Record) -> Result<(), Failure> {
    let Record { name, version, .. } = record;
    let unusable = |cause: &str| {
        Failure::new(format!("The docs of {name} {version} cannot be used: {cause}."))
    };
    let bundles = Loader::new().open(folder).map_err(|error| unusable(error.cause()))?;
    let is_root = |bundle: &&Bundle| bundle.source().path() == folder;
    let bundle =
        bundles.iter().find(is_root).ok_or_else(|| unusable("they have no search index"))?;
    let stated: Vec<&str> = bundle.crates().iter().filter_map(|krate| krate.version()).collect();
    match stated.first() {
        Some(other) if !stated.contains(&version.as_str()) => {
            Err(unusable(&format!("their pages are those of version {other}")))
        }
        _ => Ok(()),
    }
}
