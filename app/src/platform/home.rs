//! The folders that Ferrodex writes to: all under `FERRODEX_HOME` if that is set, and otherwise
//! the platform's usual ones. Nothing is created until something is written.

use std::path::{Path, PathBuf};

use anyhow::Context;
use ferrodex_core::Loader;

use super::discover;

/// Where this user's settings, library, cache and socket are.
#[derive(Clone, Debug)]
pub struct Home {
    stored: PathBuf,
    cache: PathBuf,
    unpacked: PathBuf,
    fetched: PathBuf,
    runtime: PathBuf,
}

impl Home {
    pub fn from_env() -> anyhow::Result<Self> {
        if let Some(root) = env_path("FERRODEX_HOME") {
            return Ok(Self::at(&std::path::absolute(root)?));
        }
        let folders = directories::ProjectDirs::from("", "", "Ferrodex")
            .context("cannot find your home folder; set FERRODEX_HOME to a folder to use")?;
        let runtime = folders.runtime_dir().map(Path::to_owned);
        Ok(Self {
            stored: folders.config_dir().to_owned(),
            cache: folders.cache_dir().join("indexes"),
            unpacked: folders.data_local_dir().join("unpacked"),
            fetched: folders.data_local_dir().join("fetched"),
            runtime: runtime.unwrap_or_else(|| folders.data_local_dir().join("run")),
        })
    }

    /// A home that keeps everything under one folder.
    pub fn at(root: &Path) -> Self {
        Self {
            stored: root.to_owned(),
            cache: root.join("cache"),
            unpacked: root.join("unpacked"),
            fetched: root.join("fetched"),
            runtime: root.join("run"),
        }
    }

    /// A loader that caches and unpacks in this home, and asks an installed Clippy for its lints.
    pub fn loader(&self) -> Loader {
        let loader = Loader::new().clippy(discover::clippy_of);
        loader.cache_folder(self.cache.clone()).unpack_folder(self.unpacked.clone())
    }

    /// The folder for the library, the settings and the history. It may not exist yet.
    pub fn store_folder(&self) -> &Path {
        &self.stored
    }

    /// The folder for the docs that are downloaded or built on request. It may not exist yet.
    pub fn fetched_folder(&self) -> &Path {
        &self.fetched
    }

    /// The folder for the socket and for short-lived files. It may not exist yet.
    pub fn runtime_folder(&self) -> &Path {
        &self.runtime
    }

    /// Creates the runtime folder, closed to other users.
    pub fn create_runtime_folder(&self) -> anyhow::Result<&Path> {
        let create = || {
            std::fs::create_dir_all(&self.runtime)?;
            #[cfg(unix)]
            {
                use std::os::unix::fs::PermissionsExt;
                std::fs::set_permissions(&self.runtime, std::fs::Permissions::from_mode(0o700))?;
            }
            std::io::Result::Ok(self.runtime_folder())
        };
        create().with_context(|| format!("{}: cannot create the folder", self.runtime.display()))
    }
}

/// The path in an environment variable. An empty variable counts as unset.
pub fn env_path(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}
