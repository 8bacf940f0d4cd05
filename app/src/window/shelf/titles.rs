//! What the library's entries are called.

use std::collections::HashMap;
use std::path::Path;

use ferrodex_core::{Bundle, Project};

use super::Entry;
use crate::discover;

/// Gives each entry a title. Those that would share one also say where they are.
pub fn assign(entries: &mut [Entry]) {
    let mut namesakes: HashMap<String, Vec<&mut Entry>> = HashMap::new();
    for entry in entries {
        namesakes.entry(short_title(entry)).or_default().push(entry);
    }
    for (title, mut entries) in namesakes {
        let paths: Vec<_> = entries.iter().map(|entry| entry.path.clone()).collect();
        for entry in &mut entries {
            entry.title = match telling_part(&entry.path, &paths) {
                Some(part) => format!("{title} ({part})"),
                None => title.clone(),
            };
        }
    }
}

/// The first name in `path` that not all of `paths` have there.
fn telling_part(path: &Path, paths: &[impl AsRef<Path>]) -> Option<String> {
    let is_shared =
        |index, part| paths.iter().all(|it| it.as_ref().iter().nth(index) == Some(part));
    let (_, part) = path.iter().enumerate().find(|&(index, part)| !is_shared(index, part))?;
    Some(part.display().to_string())
}

/// A name, with the version where there is one.
fn short_title(entry: &Entry) -> String {
    let crates = entry.bundles.iter().flat_map(Bundle::crates);
    let with_version = |name: &str, version: Option<&str>| match version {
        Some(version) => format!("{name} {version}"),
        None => name.to_owned(),
    };
    let rustdoc = entry.bundles.first().and_then(Bundle::rustdoc_version);
    if let Some(release) = rustdoc.filter(|_| crates.clone().any(|krate| krate.name() == "std")) {
        return with_version("std", release.split(' ').next());
    }
    let own = crates.clone().filter(|krate| krate.is_own());
    match only(crates).or_else(|| only(own).filter(|_| entry.project.is_some())) {
        Some(main) => with_version(main.name(), main.version()),
        None => title_of(entry.project.as_ref().map_or(&entry.path, Project::root)),
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// A name for docs that are not loaded, from their path alone.
pub fn title_of(path: &Path) -> String {
    if let Some(toolchain) = discover::sysroot_of(path).and_then(Path::file_name) {
        let toolchain = toolchain.to_string_lossy();
        let host = format!("-{}", std::env::consts::ARCH);
        return format!("std {}", toolchain.split(&host).next().unwrap_or_default());
    }
    let says_nothing =
        |name: &&std::ffi::OsStr| ["doc", "docs", "html", "target"].iter().any(|word| name == word);
    let mut names = path.ancestors().filter_map(Path::file_name);
    names.find(|name| !says_nothing(name)).unwrap_or(path.as_os_str()).display().to_string()
}
