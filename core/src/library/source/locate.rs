//! From whatever path a user gives to the bundles that they mean: the path itself, the bundle
//! around it, the docs of its Cargo project, or a bounded search of the folders below it.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};

use super::archive::Archive;
use super::{Project, Source};
use crate::base::files::{self, canonical, lower_case_name};
use crate::base::progress::OnProgress;
use crate::base::{Error, ErrorKind, Result, limits};
use crate::formats::{Listing, readers};

/// Where a toolchain, or the prefix of a system package, keeps the standard library's docs. The
/// second and third are Debian's.
const TOOLCHAIN_DOCS: [&str; 4] = [
    "share/doc/rust/html",
    "share/doc/rust-doc/html",
    "share/doc/rust-web-doc/html",
    "share/doc/rust/json",
];
/// Folders that hold no docs and can hold very many other things.
/// In a zip from macOS, `__MACOSX` mirrors the docs' folders without their contents.
const BARREN_FOLDERS: [&str; 5] = ["node_modules", "incremental", "deps", "build", "__macosx"];
const ARCHIVE_ENDINGS: [&str; 4] = [".zip", ".tar.gz", ".tgz", ".tar"];
const OTHER_ARCHIVES: [&str; 6] = [".tar.xz", ".txz", ".tar.bz2", ".tar.zst", ".7z", ".rar"];

/// Finds the bundles that `path` leads to, at least one. Archives are unpacked on the way.
pub(crate) fn locate(
    path: &Path,
    unpack_folder: Option<&Path>,
    progress: OnProgress,
) -> Result<Vec<Source>> {
    let finder = Finder { unpack_folder, progress };
    let mut sources = match canonical(path) {
        Ok(path) if path.is_dir() => finder.in_folder(&path)?,
        Ok(path) => finder.in_file(&path)?,
        Err(error) => finder.inside_archive(path).ok_or(error)??,
    };
    let mut seen = HashSet::new();
    sources.retain(|source| seen.insert(source.path.clone()));
    sources.sort_by_key(|source| source.format.is_guide());
    for source in &mut sources {
        source.unpack_folder = unpack_folder.map(Path::to_owned);
    }
    Ok(sources)
}

struct Finder<'a> {
    unpack_folder: Option<&'a Path>,
    progress: OnProgress<'a>,
}

impl Finder<'_> {
    fn in_file(&self, file: &Path) -> Result<Vec<Source>> {
        let name = lower_case_name(file);
        let folder = files::folder_of(file);
        if name == "cargo.toml" || name == "cargo.lock" {
            return in_project(folder).unwrap_or_else(|| Err(no_docs(file)));
        }
        if let Some(bundle) = readers().find_map(|reader| reader.detect_by_content(file)) {
            return Ok(vec![Source::new(bundle)]);
        }
        if is_archive_name(file) || Archive::is_zip(file) {
            return self.in_archive(file);
        }
        if OTHER_ARCHIVES.iter().any(|ending| name.ends_with(ending)) {
            let cause =
                "is an archive other than .zip, .tar.gz or .tar; unpack it and give the folder";
            return Err(Error::new(ErrorKind::Unsupported, file, cause));
        }
        for reader in readers() {
            if let Some(bundle) = reader.detect_file(file)? {
                return Ok(vec![Source::new(bundle)]);
            }
        }
        bundle_around(file).map(|bundle| vec![bundle]).ok_or_else(|| no_docs(file))
    }

    fn in_folder(&self, folder: &Path) -> Result<Vec<Source>> {
        let listing = Listing::of(folder)?;
        let rooted = rooted_in(&listing)?;
        if !rooted.is_empty() {
            return Ok(rooted);
        }
        let has_manifest = listing.files.iter().any(|file| lower_case_name(file) == "cargo.toml");
        let project = if has_manifest { in_project(folder) } else { None };
        if let Some(Ok(sources)) = project {
            return Ok(sources);
        }
        if readers().any(|reader| reader.is_inner_folder(folder))
            && let Some(bundle) = bundle_around(folder)
        {
            return Ok(vec![bundle]);
        }
        let mut sources = search_below(folder);
        // Unpacking is slow, so only archives named as docs are taken from a mixed folder.
        let is_mixed = !sources.is_empty() || !listing.folders.is_empty();
        let mut problem = None;
        for archive in listing.files.iter().filter(|file| is_archive_name(file)) {
            if !is_mixed || lower_case_name(archive).contains("doc") {
                match canonical(archive).and_then(|archive| self.in_archive(&archive)) {
                    Ok(found) => sources.extend(found),
                    Err(error) if error.kind() == ErrorKind::NoDocs => {}
                    Err(error) => problem = problem.or(Some(error)),
                }
            }
        }
        if sources.is_empty() {
            sources.extend(bundle_around(folder));
        }
        if sources.is_empty() {
            let otherwise = problem.map(Err).or(project).or_else(|| in_project(folder));
            return otherwise.unwrap_or_else(|| Err(no_docs(folder)));
        }
        Ok(sources)
    }

    fn in_archive(&self, file: &Path) -> Result<Vec<Source>> {
        let archive = Archive::new(file, self.unpack_folder)?;
        let unpacked = archive.unpack(self.progress)?;
        let found = search_below(&unpacked);
        if found.is_empty() {
            archive.discard();
            return Err(no_docs(file));
        }
        // API docs are known by the archive's path whatever books lie beside them.
        let api_docs = found.iter().filter(|source| !source.format.is_guide()).count();
        let is_single = found.len() == 1;
        let sources = found.into_iter().filter_map(|source| {
            let inner = source.path.strip_prefix(&unpacked).ok()?.to_owned();
            let mut path = file.to_owned();
            if !is_single && (api_docs != 1 || source.format.is_guide()) {
                path.extend(&inner);
            }
            Some(Source { path, packed: Some((archive.clone(), inner)), project: None, ..source })
        });
        Ok(sources.collect())
    }

    /// Follows a path such as `docs.zip/second`, which is how one of several bundles is known.
    fn inside_archive(&self, path: &Path) -> Option<Result<Vec<Source>>> {
        let file = path.ancestors().find(|file| file.exists()).filter(|file| file.is_file())?;
        let archive = canonical(file).ok().filter(|file| is_archive_name(file))?;
        let wanted = archive.join(path.strip_prefix(file).ok()?);
        match self.in_archive(&archive) {
            Ok(all) => {
                all.into_iter().find(|source| source.path == wanted).map(|one| Ok(vec![one]))
            }
            Err(error) => Some(Err(error)),
        }
    }
}

fn no_docs(path: &Path) -> Error {
    let cause = "holds no Rust docs; give the output of `cargo doc` or mdBook, rustdoc JSON, a Dash docset or an archive of them";
    Error::new(ErrorKind::NoDocs, path, cause)
}

fn is_archive_name(path: &Path) -> bool {
    let name = lower_case_name(path);
    ARCHIVE_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// The bundles of any family that the folder is the root of, or else a family's reason for none.
fn rooted_in(listing: &Listing) -> Result<Vec<Source>> {
    let mut sources = Vec::new();
    let mut problem = None;
    for reader in readers() {
        match reader.detect_root(listing) {
            Ok(found) => sources.extend(found.into_iter().map(Source::new)),
            Err(error) => problem = problem.or(Some(error)),
        }
    }
    match problem {
        Some(problem) if sources.is_empty() => Err(problem),
        _ => Ok(sources),
    }
}

fn bundle_around(path: &Path) -> Option<Source> {
    let mut above = path.ancestors().skip(1).filter(|folder| !is_barren_for_a_family(folder));
    above.find_map(|folder| rooted_in(&Listing::of(folder).ok()?).ok()?.into_iter().next())
}

fn is_barren_for_a_family(folder: &Path) -> bool {
    readers().any(|reader| reader.is_barren(folder))
}

/// The docs of the Cargo project around `folder`, or `None` if there is no such project.
fn in_project(folder: &Path) -> Option<Result<Vec<Source>>> {
    let project = Project::around(folder)?;
    let mut sources = Vec::new();
    for docs in project.doc_folders() {
        sources.extend(canonical(&docs).iter().flat_map(|docs| bundles_in(docs).0));
    }
    for source in &mut sources {
        source.project = Some(project.root().to_owned());
    }
    if sources.is_empty() {
        let cause = "this Cargo project has no docs yet; run `cargo doc` in it";
        return Some(Err(Error::new(ErrorKind::NoDocs, project.root(), cause)));
    }
    Some(Ok(sources))
}

/// The bundles in one folder, and the folders below it that may hold more.
fn bundles_in(folder: &Path) -> (Vec<Source>, Vec<PathBuf>) {
    let Ok(listing) = Listing::of(folder) else { return Default::default() };
    let rooted = rooted_in(&listing).unwrap_or_default();
    if !rooted.is_empty() {
        return (rooted, Vec::new());
    }
    let toolchain_docs =
        TOOLCHAIN_DOCS.iter().map(|docs| folder.join(docs)).find(|docs| docs.is_dir());
    if let Some(docs) = toolchain_docs.filter(|_| folder.join("lib/rustlib").is_dir()) {
        return (Vec::new(), vec![docs]);
    }
    let bundles =
        readers().flat_map(|reader| reader.detect_loose(&listing)).map(Source::new).collect();
    let mut below = listing.folders;
    below.retain(|folder| {
        let name = lower_case_name(folder);
        let is_barren = BARREN_FOLDERS.contains(&name.as_str()) && !may_be_docs(folder);
        !name.starts_with('.') && !is_barren && !is_barren_for_a_family(folder)
    });
    (bundles, below)
}

/// Whether a folder with a name that cargo uses, such as `build`, is somebody's own after all.
fn may_be_docs(folder: &Path) -> bool {
    let is_cargos =
        [".cargo-lock", ".fingerprint"].iter().any(|it| folder.with_file_name(it).exists());
    !is_cargos && (folder.ends_with("build") || folder.ends_with("deps"))
}

/// Goes breadth first, so that the limits cut off the least likely places.
fn search_below(start: &Path) -> Vec<Source> {
    let mut sources = Vec::new();
    let mut seen = HashSet::new();
    let mut queue = VecDeque::from([(start.to_owned(), 0)]);
    while let Some((folder, depth)) = queue.pop_front() {
        let Ok(folder) = canonical(&folder) else { continue };
        // A link back up would widen the search to everything beside the start.
        let is_above = folder != start && start.starts_with(&folder);
        if is_above || !seen.insert(folder.clone()) {
            continue;
        }
        let (bundles, below) = bundles_in(&folder);
        sources.extend(bundles);
        if depth < limits::SEARCH_DEPTH {
            let room = limits::SEARCH_FOLDERS.saturating_sub(seen.len() + queue.len());
            queue.extend(below.into_iter().take(room).map(|folder| (folder, depth + 1)));
        }
    }
    sources
}
