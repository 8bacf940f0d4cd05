//! The file on disk that docs were made from. Docs are not trusted, so a path that they name may
//! lead only to a Rust source file.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::{Found, names_item};
use crate::base::{Error, ErrorKind, Result, files, limits};
use crate::formats::SourcePlace;
use crate::library::source::CrateFolder;
use crate::library::{Bundle, Hit};

/// How far above a crate's root folder a file may lie that `#[path]` brings in, and how far above
/// docs or a package the compiler may have been run.
const STEPS_UP: usize = 4;

/// The file whose text a source page of `bundle` shows.
pub(super) fn file_with_text(bundle: &Bundle, place: &SourcePlace, shown: &str) -> Option<PathBuf> {
    let finder = bundle.source().crate_finder();
    let version = bundle.crate_named(&place.crate_name).and_then(|it| it.version.as_deref());
    let with_same_text = |path: PathBuf| {
        let found = read(&path).ok()?;
        found.file.filter(|_| found.text.lines().eq(shown.lines()))
    };
    let in_folder = |folder: CrateFolder| {
        // A page's name leaves out any steps up.
        let paths = folder.root.ancestors().take(STEPS_UP).map(|above| above.join(&place.file));
        paths.into_iter().find_map(with_same_text).or_else(|| {
            let found = read(&folder.root.join(&place.file)).ok()?;
            found.file.filter(|_| folder.is_local && is_edit_of(&found.text, shown))
        })
    };
    let in_crate = finder.folders_of(&place.crate_name, version).find_map(in_folder);
    // The page of a file that a build script wrote is named by its whole path.
    let top = bundle.source().path().ancestors().last()?;
    in_crate.or_else(|| with_same_text(top.join(&place.file)))
}

/// Whether most of the lines that were documented are still there.
fn is_edit_of(text: &str, documented: &str) -> bool {
    let lines: HashSet<&str> = text.lines().map(str::trim).collect();
    let says_something = |line: &&str| line.contains(char::is_alphanumeric);
    let before: Vec<&str> = documented.lines().map(str::trim).filter(says_something).collect();
    2 * before.iter().filter(|line| lines.contains(**line)).count() > before.len()
}

/// The file that the compiler was given as `compiled`, which may be relative to a folder that the
/// docs do not name, or lie on another machine.
pub(super) fn compiled_file(
    hit: &Hit,
    place: &SourcePlace,
    compiled: &str,
) -> Result<Found, String> {
    let path = Path::new(compiled);
    // Windows would ask the network for such a path.
    if ["//", "/??/"].iter().any(|start| compiled.replace('\\', "/").starts_with(start)) {
        return Err(format!("{compiled}: a source file on the network is not read"));
    }
    if path.has_root() && path.exists() {
        return read(path).map_err(|error| error.to_string());
    }
    let (bundle, mut problem) = (hit.bundle(), None);
    let finder = bundle.source().crate_finder();
    let mut crates = vec![place.crate_name.as_str(), hit.defining_crate()];
    crates.dedup();
    let folders = crates.into_iter().flat_map(|name| {
        finder.folders_of(name, bundle.crate_named(name).and_then(|it| it.version.as_deref()))
    });
    for folder in folders {
        match read(&path_in(&folder, finder.project(), path, place)) {
            Ok(found) if *place.lines.end() <= found.text.lines().count().max(1) => {
                return Ok(found);
            }
            Ok(_) => problem = Some(format!("{compiled}: has changed since the docs were built")),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => problem = Some(error.to_string()),
        }
    }
    // Without Cargo, nothing but the item's name tells that a file is the right one.
    let above_docs = bundle.source().path().ancestors().take(STEPS_UP + 1);
    let mut guesses = above_docs.filter_map(|folder| read(&folder.join(path)).ok());
    let guessed = guesses.find(|found| names_item(&found.text, place, hit));
    guessed.ok_or_else(|| {
        problem.unwrap_or_else(|| format!("{compiled}: this source file is not on this machine"))
    })
}

/// Cargo runs the compiler in the workspace's root, or else in the package's folder.
fn path_in(
    folder: &CrateFolder,
    project: Option<&Path>,
    compiled: &Path,
    place: &SourcePlace,
) -> PathBuf {
    let working_folders = folder.package.ancestors().take(STEPS_UP).chain(project);
    let mut paths = working_folders.filter_map(|it| files::canonical(&it.join(compiled)).ok());
    let package = files::canonical(&folder.package);
    let found = paths.find(|path| package.as_ref().is_ok_and(|package| path.starts_with(package)));
    found.unwrap_or_else(|| folder.root.join(&place.file))
}

fn read(path: &Path) -> Result<Found> {
    let file = files::canonical(path)?;
    if file.extension().is_none_or(|extension| extension != "rs") {
        return Err(Error::new(ErrorKind::Damaged, path, "not a Rust source file"));
    }
    Ok(Found { text: files::read_text(&file, limits::SOURCE_SIZE)?, file: Some(file) })
}
