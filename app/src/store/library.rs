//! `library.json`: the docs that the user added, those switched off, and the named sets.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

/// The user's library. Paths are canonical, as `Source::path` gives them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedLibrary {
    bundles: Paths,
    /// May also name docs that are found rather than added, such as the toolchain's.
    switched_off: Paths,
    sets: BTreeMap<String, Paths>,
}

impl super::StoredFile for SavedLibrary {
    const FILE: &'static str = "library.json";
}

/// What adding docs did to the library.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Added {
    New,
    SwitchedOn,
    AlreadyThere,
}

impl SavedLibrary {
    /// A library of exactly these docs, all switched on.
    pub fn of(paths: &[PathBuf]) -> Self {
        Self { bundles: Paths(paths.to_vec()), ..Self::default() }
    }

    /// The added docs, in the order of adding, whether switched on or off.
    pub fn paths(&self) -> &[PathBuf] {
        &self.bundles.0
    }

    /// The docs that were `found` without being added, then the added ones, each once.
    pub fn all_paths(&self, found: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
        let mut all: Vec<PathBuf> = found.into_iter().chain(self.paths().to_vec()).collect();
        let mut seen = HashSet::new();
        all.retain(|path| seen.insert(path.clone()));
        all
    }

    /// Adds docs and switches them on.
    pub fn add(&mut self, path: &Path) -> Added {
        let was_off = self.switched_off.remove(path);
        match self.bundles.insert(path) {
            _ if was_off => Added::SwitchedOn,
            true => Added::New,
            false => Added::AlreadyThere,
        }
    }

    /// Returns false if the library did not hold the path.
    pub fn remove(&mut self, path: &Path) -> bool {
        if !self.bundles.remove(path) {
            return false;
        }
        self.switched_off.remove(path);
        for set in self.sets.values_mut() {
            set.remove(path);
        }
        true
    }

    /// Puts `new` wherever `old` is: in its place in the order, in its sets, and switched as it is.
    pub fn replace(&mut self, old: &Path, new: &Path) {
        // Docs that are there already keep their own switch.
        if self.paths().iter().any(|held| held == new) {
            self.switched_off.remove(old);
        }
        for paths in
            [&mut self.bundles, &mut self.switched_off].into_iter().chain(self.sets.values_mut())
        {
            paths.replace(old, new);
        }
        self.bundles.insert(new);
    }

    pub fn switched_off(&self) -> HashSet<&PathBuf> {
        self.switched_off.0.iter().collect()
    }

    pub fn set_all_enabled(&mut self, switches: &[(PathBuf, bool)]) {
        let named: HashSet<&PathBuf> = switches.iter().map(|(path, _)| path).collect();
        self.switched_off.0.retain(|path| !named.contains(path));
        let off = switches.iter().filter(|(_, is_on)| !is_on);
        self.switched_off.0.extend(off.map(|(path, _)| path.clone()));
    }

    pub fn set_enabled(&mut self, path: &Path, enabled: bool) {
        self.set_all_enabled(&[(path.to_owned(), enabled)]);
    }

    /// Each set's name and members, by name.
    pub fn sets(&self) -> impl Iterator<Item = (&str, &[PathBuf])> {
        self.sets.iter().map(|(name, members)| (name.as_str(), members.0.as_slice()))
    }

    /// Saves a set, in place of any of that name.
    pub fn save_set(&mut self, name: &str, members: Vec<PathBuf>) {
        self.sets.insert(name.to_owned(), Paths(members));
    }

    pub fn remove_set(&mut self, name: &str) {
        self.sets.remove(name);
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<StoredPath>", into = "Vec<StoredPath>")]
pub(super) struct Paths(Vec<PathBuf>);

impl Paths {
    pub fn contains(&self, path: &Path) -> bool {
        self.0.iter().any(|held| held == path)
    }

    pub fn insert(&mut self, path: &Path) -> bool {
        let is_new = !self.contains(path);
        if is_new {
            self.0.push(path.to_owned());
        }
        is_new
    }

    fn replace(&mut self, old: &Path, new: &Path) {
        if self.0.iter().any(|held| held == new) {
            self.remove(old);
        } else if let Some(held) = self.0.iter_mut().find(|held| *held == old) {
            *held = new.to_owned();
        }
    }

    pub fn remove(&mut self, path: &Path) -> bool {
        self.0.extract_if(.., |held| held == path).count() > 0
    }
}

/// A path in JSON, whose strings cannot hold every file name.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a path")]
enum StoredPath {
    Text(String),
    Raw(OsString),
}

impl From<Vec<StoredPath>> for Paths {
    fn from(stored: Vec<StoredPath>) -> Self {
        let path = |stored| match stored {
            StoredPath::Text(text) => PathBuf::from(text),
            StoredPath::Raw(raw) => PathBuf::from(raw),
        };
        Self(stored.into_iter().map(path).collect())
    }
}

impl From<Paths> for Vec<StoredPath> {
    fn from(paths: Paths) -> Self {
        let texts = paths.0.into_iter().map(|path| path.into_os_string().into_string());
        texts.map(|text| text.map_or_else(StoredPath::Raw, StoredPath::Text)).collect()
    }
}
