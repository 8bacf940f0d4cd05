//! Finds the docs that nobody has to add: the toolchain's, and those of the Cargo project around
//! the current folder.
//!
//! `rustc --print sysroot` takes longer than a whole search, and through rustup it may start a
//! download or a compiler that a project names. So rustup's choice of toolchain is worked out from
//! its files, and `rustc` is run only when it is not rustup's and its docs are not beside it.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::home::env_path;

/// Where the docs are under a sysroot: rustup's and most distributions' place, then Debian's.
const DOC_FOLDERS: [&str; 3] =
    ["share/doc/rust/html", "share/doc/rust-doc/html", "share/doc/rust-web-doc/html"];

/// The toolchain's std docs and the surrounding project's docs, those that exist.
pub fn default_paths() -> Vec<PathBuf> {
    let project = std::env::current_dir().ok().and_then(|it| ferrodex_core::Project::around(&it));
    let project_docs = project.and_then(|project| project.doc_folder().canonicalize().ok());
    std_docs().into_iter().chain(project_docs).collect()
}

/// The std docs of the toolchain that is active in the current folder, as a canonical path.
pub fn std_docs() -> Option<PathBuf> {
    let folder = std::env::current_dir().unwrap_or_default();
    let by_rustup = || {
        let chosen = std::env::var("RUSTUP_TOOLCHAIN").ok().filter(|name| !name.is_empty());
        Rustup::from_env()?.active_docs(chosen, &folder)
    };
    match on_path("rustc") {
        Some(rustc) if !is_rustup_proxy(&rustc) => docs_of_compiler(&rustc).or_else(by_rustup),
        // Programs started from a desktop menu often lack `~/.cargo/bin` in their PATH.
        _ => by_rustup(),
    }
}

/// The std docs of every toolchain that rustup has installed, by name.
pub fn toolchain_docs() -> Vec<PathBuf> {
    let toolchains = Rustup::from_env().map(|rustup| rustup.toolchains()).unwrap_or_default();
    let docs: BTreeSet<_> = toolchains.iter().filter_map(|sysroot| docs_in(sysroot)).collect();
    docs.into_iter().collect()
}

/// The sysroot that holds `docs`, if they are a toolchain's.
pub fn sysroot_of(docs: &Path) -> Option<&Path> {
    let folder = Path::new(DOC_FOLDERS.iter().find(|folder| docs.ends_with(folder))?);
    docs.ancestors().nth(folder.iter().count())
}

/// The `cargo` on the PATH, or else rustup's.
pub fn cargo() -> PathBuf {
    let by_rustup = || {
        let home = env_path("CARGO_HOME").or_else(|| Some(std::env::home_dir()?.join(".cargo")))?;
        Some(program_in(&home.join("bin"), "cargo"))
    };
    on_path("cargo").or_else(by_rustup).unwrap_or_else(|| "cargo".into())
}

fn docs_in(sysroot: &Path) -> Option<PathBuf> {
    let mut folders = DOC_FOLDERS.iter().map(|folder| sysroot.join(folder));
    folders.find(|docs| docs.join("std").is_dir())?.canonicalize().ok()
}

fn program_in(folder: &Path, name: &str) -> PathBuf {
    folder.join(name).with_extension(std::env::consts::EXE_EXTENSION)
}

fn on_path(program: &str) -> Option<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH")?)
        .filter(|folder| folder.is_absolute())
        .map(|folder| program_in(&folder, program))
        .find(|path| path.is_file())
}

/// A proxy is a link to, or a copy of, the `rustup` beside it.
fn is_rustup_proxy(rustc: &Path) -> bool {
    let size = |path: &Path| fs::metadata(path).ok().map(|metadata| metadata.len());
    rustc.parent().is_some_and(|folder| size(&program_in(folder, "rustup")) == size(rustc))
}

fn docs_of_compiler(rustc: &Path) -> Option<PathBuf> {
    let beside = rustc.canonicalize().ok().and_then(|rustc| docs_in(rustc.ancestors().nth(2)?));
    beside.or_else(|| {
        let output = Command::new(rustc)
            .args(["--print", "sysroot"])
            .env("RUSTUP_AUTO_INSTALL", "0")
            .stdin(Stdio::null())
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        docs_in(Path::new(str::from_utf8(&output.stdout).ok()?.trim()))
    })
}

struct Rustup {
    home: PathBuf,
}

impl Rustup {
    fn from_env() -> Option<Self> {
        let home = env_path("RUSTUP_HOME").or_else(|| Some(std::env::home_dir()?.join(".rustup")));
        Some(Self { home: home? })
    }

    fn toolchains(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.home.join("toolchains")).into_iter().flatten().flatten();
        let mut toolchains: Vec<_> = entries.map(|entry| entry.path()).collect();
        toolchains.sort();
        toolchains
    }

    /// Follows rustup's order of precedence. A toolchain without docs gives way to the default.
    fn active_docs(&self, chosen: Option<String>, folder: &Path) -> Option<PathBuf> {
        let settings = fs::read_to_string(self.home.join("settings.toml")).unwrap_or_default();
        let settings: toml::Table = settings.parse().unwrap_or_default();
        let overridden = |folder: &Path| {
            let name = settings.get("overrides")?.get(folder.to_str()?)?.as_str()?;
            Some(name.to_owned())
        };
        let chosen = chosen.or_else(|| {
            folder.ancestors().find_map(|folder| overridden(folder).or_else(|| pinned_in(folder)))
        });
        let default = settings.get("default_toolchain").and_then(toml::Value::as_str);
        chosen.as_deref().into_iter().chain(default).find_map(|name| self.docs_of(name))
    }

    fn docs_of(&self, name: &str) -> Option<PathBuf> {
        // Joining an absolute path, which rustup also takes as a name, gives that path.
        docs_in(&self.home.join("toolchains").join(name)).or_else(|| {
            // The host may be left out of a name, but `nightly` does not mean `nightly-2025-01-01`.
            let host_of = |sysroot: &Path| {
                let host = sysroot.file_name()?.to_str()?.strip_prefix(name)?.strip_prefix('-')?;
                host.starts_with(char::is_alphabetic).then(|| host.to_owned())
            };
            let toolchains = self.toolchains();
            let named = toolchains.iter().filter_map(|path| Some((host_of(path)?, path)));
            let native = named.min_by_key(|(host, _)| !host.starts_with(std::env::consts::ARCH));
            docs_in(native?.1)
        })
    }
}

/// The toolchain that a `rust-toolchain` file in this folder names.
fn pinned_in(folder: &Path) -> Option<String> {
    let files = ["rust-toolchain", "rust-toolchain.toml"].map(|file| folder.join(file));
    let text = fs::read_to_string(files.iter().find(|file| file.is_file())?).ok()?;
    let Ok(file) = text.parse::<toml::Table>() else { return Some(text.trim().to_owned()) };
    let toolchain = file.get("toolchain")?;
    Some(toolchain.get("channel").or(toolchain.get("path"))?.as_str()?.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_toolchain_is_chosen_as_rustup_chooses_it() {
        let scratch = tempfile::tempdir().unwrap();
        let root = scratch.path().canonicalize().unwrap();
        for name in ["stable-host", "beta-host", "nightly-2025-01-01-host", "nightly-host"] {
            let docs = root.join("toolchains").join(name).join(DOC_FOLDERS[0]);
            fs::create_dir_all(docs.join("std")).unwrap();
        }
        let (project, member) = (root.join("project"), root.join("project").join("member"));
        fs::create_dir_all(&member).unwrap();
        let rustup = Rustup { home: root.clone() };
        let active = |chosen: Option<&str>| {
            let docs = rustup.active_docs(chosen.map(str::to_owned), &member)?;
            Some(sysroot_of(&docs)?.file_name()?.to_str()?.to_owned())
        };
        assert_eq!(active(None), None);

        let settings = "default_toolchain = 'stable-host'\n";
        fs::write(root.join("settings.toml"), settings).unwrap();
        assert_eq!(active(None).unwrap(), "stable-host");

        fs::write(project.join("rust-toolchain.toml"), "[toolchain]\nchannel = 'nightly'").unwrap();
        assert_eq!(active(None).unwrap(), "nightly-host");

        fs::write(member.join("rust-toolchain"), "nightly-2025-01-01\n").unwrap();
        assert_eq!(active(None).unwrap(), "nightly-2025-01-01-host");

        let overrides = format!("{settings}[overrides]\n'{}' = 'beta-host'", member.display());
        fs::write(root.join("settings.toml"), overrides).unwrap();
        assert_eq!(active(None).unwrap(), "beta-host");

        assert_eq!(active(Some("nightly")).unwrap(), "nightly-host");
        assert_eq!(active(Some("1.0.0")).unwrap(), "stable-host");
    }
}
