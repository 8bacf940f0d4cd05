//! Which toolchain rustup would choose, worked out from its files.

use std::fs;
use std::path::{Path, PathBuf};

use super::sysroot::docs_in;
use crate::platform::home::env_path;

pub struct Rustup {
    home: PathBuf,
    /// Where a system names the default toolchain of users who have chosen none.
    fallback_settings: Option<PathBuf>,
}

impl Rustup {
    pub fn from_env() -> Option<Self> {
        let home = env_path("RUSTUP_HOME").or_else(|| Some(std::env::home_dir()?.join(".rustup")));
        let usual = || cfg!(unix).then(|| PathBuf::from("/etc/rustup/settings.toml"));
        let fallback_settings = env_path("RUSTUP_OVERRIDE_UNIX_FALLBACK_SETTINGS").or_else(usual);
        Some(Self { home: home?, fallback_settings })
    }

    pub fn toolchains(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.home.join("toolchains")).into_iter().flatten().flatten();
        let mut toolchains: Vec<_> = entries.map(|entry| entry.path()).collect();
        toolchains.sort();
        toolchains
    }

    /// Follows rustup's order of precedence. A toolchain without docs gives way to the default.
    pub fn active_docs(&self, chosen: Option<String>, folder: &Path) -> Option<PathBuf> {
        let settings = settings_in(&self.home.join("settings.toml"));
        let overridden = |folder: &Path| {
            // Rustup's keys are in this form, which on Windows starts with `\\?\`.
            let key = folder.canonicalize().ok()?;
            let name = settings.get("overrides")?.get(key.to_str()?)?.as_str()?;
            Some(name.to_owned())
        };
        let pinned = |folder: &Path| toolchain_file(folder).map(|file| named_in(&file));
        // The nearest file ends the search, even one that only lists components.
        let nearest = |folder| overridden(folder).map(Some).or_else(|| pinned(folder));
        let chosen = chosen.or_else(|| folder.ancestors().find_map(nearest).flatten());
        let default_in = |it: &toml::Table| Some(it.get("default_toolchain")?.as_str()?.to_owned());
        let default = default_in(&settings)
            .or_else(|| default_in(&settings_in(self.fallback_settings.as_ref()?)));
        chosen.into_iter().chain(default).find_map(|name| self.docs_of(&name))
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

fn settings_in(file: &Path) -> toml::Table {
    fs::read_to_string(file).unwrap_or_default().parse().unwrap_or_default()
}

fn toolchain_file(folder: &Path) -> Option<PathBuf> {
    let files = ["rust-toolchain", "rust-toolchain.toml"].map(|file| folder.join(file));
    files.into_iter().find(|file| file.is_file())
}

fn named_in(toolchain_file: &Path) -> Option<String> {
    let text = fs::read_to_string(toolchain_file).ok()?;
    let Ok(file) = text.parse::<toml::Table>() else { return Some(text.trim().to_owned()) };
    let toolchain = file.get("toolchain")?;
    Some(toolchain.get("channel").or(toolchain.get("path"))?.as_str()?.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platform::discover::sysroot_of;

    #[test]
    fn the_toolchain_is_chosen_as_rustup_chooses_it() {
        let scratch = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(scratch.path()).unwrap();
        for name in ["stable-host", "beta-host", "nightly-2025-01-01-host", "nightly-host"] {
            let docs = root.join("toolchains").join(name).join("share/doc/rust/html");
            fs::create_dir_all(docs.join("std")).unwrap();
        }
        let (project, member) = (root.join("project"), root.join("project").join("member"));
        fs::create_dir_all(&member).unwrap();
        let rustup =
            Rustup { home: root.clone(), fallback_settings: Some(root.join("system.toml")) };
        let active = |chosen: Option<&str>| {
            let docs = rustup.active_docs(chosen.map(str::to_owned), &member)?;
            Some(sysroot_of(&docs)?.file_name()?.to_str()?.to_owned())
        };
        assert_eq!(active(None), None);
        fs::write(root.join("system.toml"), "default_toolchain = 'beta'").unwrap();
        assert_eq!(active(None).unwrap(), "beta-host");

        let settings = "default_toolchain = 'stable-host'\n";
        fs::write(root.join("settings.toml"), settings).unwrap();
        assert_eq!(active(None).unwrap(), "stable-host");

        fs::write(project.join("rust-toolchain.toml"), "[toolchain]\nchannel = 'nightly'").unwrap();
        assert_eq!(active(None).unwrap(), "nightly-host");

        fs::write(member.join("rust-toolchain"), "[toolchain]\ncomponents = ['miri']").unwrap();
        assert_eq!(active(None).unwrap(), "stable-host");

        fs::write(member.join("rust-toolchain"), "nightly-2025-01-01\n").unwrap();
        assert_eq!(active(None).unwrap(), "nightly-2025-01-01-host");

        let key = member.canonicalize().unwrap();
        let overrides = format!("{settings}[overrides]\n'{}' = 'beta-host'", key.display());
        fs::write(root.join("settings.toml"), overrides).unwrap();
        assert_eq!(active(None).unwrap(), "beta-host");

        assert_eq!(active(Some("nightly")).unwrap(), "nightly-host");
        assert_eq!(active(Some("1.0.0")).unwrap(), "stable-host");
    }
}
