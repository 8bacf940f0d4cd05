//! The settings of cargo that decide where docs and the lock file go.

use std::env;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::read_toml;

const LOCK_FILE: &str = "Cargo.lock";
/// Files may include each other, in a circle too.
const MOST_FILES: usize = 256;

/// Reads an environment variable. An empty one counts as unset.
pub(super) type Variables<'a> = &'a dyn Fn(&str) -> Option<PathBuf>;

pub(super) fn variable(name: &str) -> Option<PathBuf> {
    // Where the unit tests are built says nothing of the projects that they make up.
    if cfg!(test) && name.ends_with("TARGET_DIR") {
        return None;
    }
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

pub(super) fn cargo_home(variable: Variables) -> Option<PathBuf> {
    variable("CARGO_HOME").or_else(|| Some(env::home_dir()?.join(".cargo")))
}

pub(super) struct Config {
    pub target_folder: Option<PathBuf>,
    /// A triple, `host-tuple`, or the path of a target's JSON file.
    pub target: Option<PathBuf>,
    lock_file: Option<PathBuf>,
}

impl Config {
    /// The settings that cargo has when it is run in `folder`.
    pub fn in_folder(folder: &Path, variable: Variables) -> Self {
        let cargo_home = cargo_home(variable);
        let folders = folder.ancestors().map(|folder| folder.join(".cargo")).chain(cargo_home);
        let file_in = |folder: PathBuf| {
            ["config", "config.toml"]
                .map(|name| folder.join(name))
                .into_iter()
                .find(|file| file.is_file())
        };
        let target_folder =
            variable("CARGO_TARGET_DIR").or_else(|| variable("CARGO_BUILD_TARGET_DIR"));
        let mut config = Self {
            target_folder: target_folder.map(|given| folder.join(given)),
            target: variable("CARGO_BUILD_TARGET"),
            lock_file: variable("CARGO_RESOLVER_LOCKFILE_PATH").map(|given| folder.join(given)),
        };
        // The last one goes first: a file wins over what it includes, and a later include over an
        // earlier one.
        let mut waiting: Vec<PathBuf> = folders.filter_map(file_in).collect();
        waiting.reverse();
        for _ in 0..MOST_FILES {
            let Some(path) = waiting.pop() else { break };
            let (Some(folder), Some(File { include, build, resolver })) =
                (path.parent(), read_toml(&path))
            else {
                continue;
            };
            waiting.extend(
                include
                    .into_iter()
                    .map(|(Include::Path(path) | Include::Table { path })| folder.join(path)),
            );
            config.target = config.target.or_else(|| build.first_target());
            config.target_folder =
                config.target_folder.or_else(|| Some(folder.parent()?.join(build.target_dir?)));
            config.lock_file =
                config.lock_file.or_else(|| Some(folder.parent()?.join(resolver.lockfile_path?)));
        }
        config
    }

    /// A cargo that does not know `resolver.lockfile-path` writes the usual file all the same.
    pub fn lock_file_of(&self, root: &Path) -> PathBuf {
        let usual = root.join(LOCK_FILE);
        self.lock_file.clone().filter(|set| set.is_file() || !usual.is_file()).unwrap_or(usual)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct File {
    include: Vec<Include>,
    build: Build,
    resolver: Resolver,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Resolver {
    lockfile_path: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Include {
    Path(PathBuf),
    Table { path: PathBuf },
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Build {
    target_dir: Option<PathBuf>,
    /// One triple, or a list of them.
    target: Option<toml::Value>,
}

impl Build {
    fn first_target(&self) -> Option<PathBuf> {
        let target = self.target.as_ref()?;
        Some(target.get(0).unwrap_or(target).as_str()?.into())
    }
}
