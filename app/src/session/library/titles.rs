//! What the library's entries are called.

use std::path::Path;

use ferrodex_core::{Bundle, Format, Project};

use super::LibraryEntry;
use crate::platform::discover;

const BOOKS: &str = "Rust books";

/// Gives each entry a title. Those that would share one also say where they are.
pub fn assign(entries: &mut [LibraryEntry]) {
    for entry in entries.iter_mut().filter(|entry| entry.name.is_none()) {
        entry.name = Some(short_title(entry));
    }
    let mut by_name: Vec<&mut LibraryEntry> = entries.iter_mut().collect();
    by_name.sort_unstable_by(|one, other| one.name.cmp(&other.name));
    for namesakes in by_name.chunk_by_mut(|one, other| one.name == other.name) {
        let shared = shared_start(namesakes).to_owned();
        for entry in namesakes {
            let name = entry.name.as_deref().unwrap_or_default();
            entry.title =
                match entry.path.strip_prefix(&shared).ok().and_then(|it| it.iter().next()) {
                    Some(telling_part) => format!("{name} ({})", telling_part.display()),
                    None => name.to_owned(),
                };
        }
    }
}

/// The longest path that all the entries' paths start with.
fn shared_start<'a>(entries: &'a [&mut LibraryEntry]) -> &'a Path {
    entries[1..].iter().fold(&entries[0].path, |shared, entry| {
        shared.ancestors().find(|start| entry.path.starts_with(start)).unwrap_or(Path::new(""))
    })
}

/// A name, with the version where there is one.
fn short_title(entry: &LibraryEntry) -> String {
    let crates = entry.bundles.iter().flat_map(Bundle::crates);
    let with_version = |name: &str, version: Option<&str>| match version {
        Some(version) => format!("{name} {version}"),
        None => name.to_owned(),
    };
    let rustdoc = entry.bundles.first().and_then(Bundle::rustdoc_version);
    if let Some(release) = rustdoc.filter(|_| crates.clone().any(|krate| krate.name() == "std")) {
        return with_version("std", release.split(' ').next());
    }
    match entry.bundles.first().map(|bundle| (bundle.source().format(), bundle.crates())) {
        Some((Format::Bookshelf, [first, ..])) => return with_version(BOOKS, first.version()),
        Some((Format::Book, [book])) if entry.bundles.len() == 1 => {
            return book.title().unwrap_or(book.name()).to_owned();
        }
        Some((_, [only])) if entry.bundles.len() == 1 => {
            if let Some(name) = only.shown_name() {
                return with_version(name, only.version());
            }
        }
        _ => {}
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
    if path.parent().and_then(discover::sysroot_of).is_some() {
        return BOOKS.to_owned();
    }
    let says_nothing = |name: &&std::ffi::OsStr| {
        ["doc", "docs", "html", "target", "book"].iter().any(|word| name == word)
    };
    let mut names = path.ancestors().filter_map(Path::file_name);
    let name = names.find(|name| !says_nothing(name)).unwrap_or(path.as_os_str()).to_string_lossy();
    // Each download's name starts so.
    name.strip_prefix("rustdoc-").filter(|rest| rest.contains('.')).unwrap_or(&name).to_owned()
}
