//! The folder of fetched docs. Each release has a folder of its own there, with a record of how it came.

use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use semver::Version;
use serde::{Deserialize, Serialize};

use super::workplace::Workplace;
use super::{Failure, Releases, Request, Route, Wanted};
use crate::platform::home::Home;

const RECORD_FILE: &str = "ferrodex-fetch.json";

#[derive(Clone)]
pub struct Shelf {
    folder: PathBuf,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// The package's, as its registry spells it.
    pub name: String,
    pub version: String,
    pub route: Route,
    #[serde(default)]
    pub size: Size,
    /// `latest` or the start of a version, if that was asked for. An update moves on to the newest such.
    #[serde(default)]
    follows: Option<String>,
    /// Whether this very version was asked for, so that no update takes it away.
    #[serde(default)]
    is_pinned: bool,
    /// Whether they lack styles or features, so that asking again is worth a new try.
    #[serde(default)]
    pub(super) falls_short: bool,
    /// What the site calls the archive's content.
    #[serde(default)]
    pub(super) etag: Option<String>,
}

/// Bytes on disk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Size(pub u64);

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1_000_000 => write!(out, "{} kB", self.0.div_ceil(1000)),
            1_000_000..1_000_000_000 => write!(out, "{:.1} MB", self.0 as f64 / 1e6),
            _ => write!(out, "{:.1} GB", self.0 as f64 / 1e9),
        }
    }
}

impl Record {
    pub(super) fn new(name: &str, version: &Version, route: Route) -> Self {
        let (name, version) = (name.to_owned(), version.to_string());
        Self {
            name,
            version,
            route,
            size: Size(0),
            follows: None,
            is_pinned: false,
            falls_short: false,
            etag: None,
        }
    }

    fn read(folder: &Path) -> Option<Self> {
        let record: Self =
            serde_json::from_slice(&fs::read(folder.join(RECORD_FILE)).ok()?).ok()?;
        Wanted::exactly(&record.name, &record.version).map(|_| record)
    }

    pub(super) fn write(&self, folder: &Path) -> Result<(), Failure> {
        let file = folder.join(RECORD_FILE);
        let write = || {
            let mut new = tempfile::NamedTempFile::new_in(folder)?;
            serde_json::to_writer_pretty(&mut new, self)?;
            new.persist(&file)?;
            io::Result::Ok(())
        };
        write().map_err(|error| Failure::of_file(&file, error))
    }

    /// Returns whether that is news.
    pub(super) fn note_request(&mut self, request: &Request) -> bool {
        let before = self.clone();
        match &request.wanted.releases {
            Releases::Exactly(_) => self.is_pinned = true,
            releases => self.follows = Some(releases.to_string()),
        }
        *self != before
    }

    /// What brings the docs in `folder` up to date: the newest release that was asked for, or the
    /// newest build of this one.
    pub fn update(&self, folder: &Path) -> Option<Request> {
        let releases = self.follows.as_ref().unwrap_or(&self.version);
        let wanted = format!("{}@{releases}", self.name).parse().ok()?;
        Some(Request { wanted, route: self.route, updates: Some(folder.to_owned()) })
    }

    /// The name that docs.rs gives the archive, from which the engine knows the package.
    pub(super) fn folder_name(&self) -> String {
        format!("rustdoc-{}-{}", self.name, self.version)
    }
}

impl Shelf {
    pub fn of(home: &Home) -> Self {
        Self { folder: home.fetched_folder().to_owned() }
    }

    /// Returns its canonical path.
    pub(super) fn create(&self) -> Result<PathBuf, Failure> {
        let created =
            fs::create_dir_all(&self.folder).and_then(|()| dunce::canonicalize(&self.folder));
        created.map_err(|error| Failure::of_file(&self.folder, error))
    }

    /// Each release's canonical folder and record, by name.
    pub fn list(&self) -> Vec<(PathBuf, Record)> {
        let entries = dunce::canonicalize(&self.folder).and_then(fs::read_dir);
        let folders = entries.into_iter().flatten().flatten().map(|entry| entry.path());
        let mut all: Vec<_> = folders
            .filter_map(|folder| Record::read(&folder).map(|record| (folder, record)))
            .collect();
        all.sort_by(|one, other| one.0.cmp(&other.0));
        all
    }

    pub fn named(&self, wanted: &Wanted) -> Vec<(PathBuf, Record)> {
        let mut all = self.list();
        all.retain(|(_, record)| {
            Wanted::is_same_name(&record.name, wanted.name())
                && record.version.parse().is_ok_and(|version| wanted.releases.include(&version))
        });
        all
    }

    /// Moves whole docs to their place. Any that were there go into `workplace`.
    pub(super) fn put(
        &self,
        docs: &Path,
        record: &mut Record,
        workplace: &Path,
    ) -> Result<PathBuf, Failure> {
        let place = self.create()?.join(record.folder_name());
        if let Some(old) = Record::read(&place) {
            record.is_pinned |= old.is_pinned;
            record.follows = record.follows.take().or(old.follows);
        }
        record.size = Size(size_of(docs));
        record.write(docs)?;
        let aside = workplace.join("replaced");
        let is_set_aside = fs::rename(&place, &aside).is_ok();
        if let Err(error) = fs::rename(docs, &place) {
            if is_set_aside {
                _ = fs::rename(&aside, &place);
            }
            return Err(Failure::of_file(&place, error));
        }
        Ok(place)
    }

    /// Notes that newer docs follow the releases now. Returns whether these are then of no more use.
    pub(super) fn supersede(&self, folder: &Path) -> bool {
        match Record::read(folder) {
            Some(record) if record.is_pinned => {
                // If this fails, the next update only finds the newer docs again.
                _ = Record { follows: None, ..record }.write(folder);
                false
            }
            _ => true,
        }
    }

    /// Deletes the docs at a canonical path if they lie on the shelf, and returns whether they did.
    pub fn delete(&self, folder: &Path) -> Result<bool, Failure> {
        let Ok(shelf) = dunce::canonicalize(&self.folder) else { return Ok(false) };
        if folder.parent() != Some(&shelf) || !folder.join(RECORD_FILE).is_file() {
            return Ok(false);
        }
        // They go in one step, however long the deleting takes.
        let bin = Workplace::within(&shelf)?;
        fs::rename(folder, bin.path().join("deleted"))
            .map_err(|error| Failure::of_file(folder, error))?;
        Ok(true)
    }
}

fn size_of(folder: &Path) -> u64 {
    let size = |entry: fs::DirEntry| match entry.metadata() {
        Ok(about) if about.is_dir() => size_of(&entry.path()),
        about => about.map_or(0, |about| about.len()),
    };
    folder.read_dir().into_iter().flatten().flatten().map(size).sum()
}
