//! From whatever path a user gives to the bundles that they mean: the path itself, the bundle
//! around it, the docs of its Cargo project, or a bounded search of the folders below it.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};

use super::archive::Archive;
use super::files::{self, canonical, lower_case_name};
use super::listing::{self, IndexFile, Listing};
use super::{Format, Project, Source};
use crate::progress::OnProgress;
use crate::{Error, ErrorKind, Result, limits};

/// Where a toolchain, or the prefix of a system package, keeps the standard library's docs.
const TOOLCHAIN_DOCS: [&str; 2] = ["share/doc/rust/html", "share/doc/rust/json"];
/// Folders that hold no docs and can hold very many other things.
/// In a zip from macOS, `__MACOSX` mirrors the docs' folders without their contents.
const BARREN_FOLDERS: [&str; 6] =
    ["node_modules", "incremental", "deps", "build", "static.files", "__macosx"];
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
        let alone = |format| Ok(vec![Source::new(file.to_owned(), format)]);
        if name == "cargo.toml" || name == "cargo.lock" {
            return in_project(folder).unwrap_or_else(|| Err(no_docs(file)));
        }
        if listing::is_rustdoc_json(file) {
            return alone(Format::Json);
        }
        if listing::is_archive_name(file) || Archive::is_zip(file) {
            return self.in_archive(file);
        }
        if OTHER_ARCHIVES.iter().any(|ending| name.ends_with(ending)) {
            let cause =
                "is an archive other than .zip, .tar.gz or .tar; unpack it and give the folder";
            return Err(Error::new(ErrorKind::Unsupported, file, cause));
        }
        if listing::is_index_script_name(&name) {
            let bundle = html_bundle(folder, &Listing::of(folder)?);
            return bundle.map_or_else(|| alone(Format::IndexScript), |bundle| Ok(vec![bundle]));
        }
        if listing::is_bare_index(file) {
            return alone(Format::IndexScript);
        }
        if listing::json_stem(file).is_some() {
            // The reader can say best what is wrong with it.
            return alone(Format::Json);
        }
        bundle_around(file).map(|bundle| vec![bundle]).ok_or_else(|| no_docs(file))
    }

    fn in_folder(&self, folder: &Path) -> Result<Vec<Source>> {
        let listing = Listing::of(folder)?;
        if let Some(bundle) = html_bundle(folder, &listing) {
            return Ok([vec![bundle], jsons_without_pages(folder, &listing)].concat());
        }
        if listing.has_pages() {
            let cause = "these docs have no search index that Ferrodex knows: they are half \
                         written, or from a Rust release that needs a newer Ferrodex";
            return Err(Error::new(ErrorKind::Unsupported, folder, cause));
        }
        let project = listing.has_manifest.then(|| in_project(folder)).flatten();
        if let Some(Ok(sources)) = project {
            return Ok(sources);
        }
        if is_part_of_bundle(folder)
            && let Some(bundle) = bundle_around(folder)
        {
            return Ok(vec![bundle]);
        }
        let mut sources = search_below(folder);
        // Unpacking is slow, so only archives named as docs are taken from a mixed folder.
        let is_mixed = !sources.is_empty() || !listing.folders.is_empty();
        let mut problem = None;
        for archive in &listing.archives {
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
        let refusal = || {
            Error::new(ErrorKind::Unsupported, file, "there is no folder to unpack archives into")
        };
        let archive = Archive::new(file, self.unpack_folder.ok_or_else(refusal)?);
        let unpacked = archive.unpack(self.progress)?;
        let found = search_below(&unpacked);
        if found.is_empty() {
            archive.discard();
            return Err(no_docs(file));
        }
        let is_alone = found.len() == 1;
        let sources = found.into_iter().filter_map(|source| {
            let inner = source.path.strip_prefix(&unpacked).ok()?.to_owned();
            let mut path = file.to_owned();
            if !is_alone {
                path.extend(&inner);
            }
            Some(Source { path, packed: Some((archive.clone(), inner)), project: None, ..source })
        });
        Ok(sources.collect())
    }

    /// Follows a path such as `docs.zip/second`, which is how one of several bundles is known.
    fn inside_archive(&self, path: &Path) -> Option<Result<Vec<Source>>> {
        let file = path.ancestors().find(|file| file.exists()).filter(|file| file.is_file())?;
        let archive = canonical(file).ok().filter(|file| listing::is_archive_name(file))?;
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
    let cause =
        "holds no Rust docs; give the output of `cargo doc`, rustdoc JSON or an archive of them";
    Error::new(ErrorKind::NoDocs, path, cause)
}

fn html_bundle(folder: &Path, listing: &Listing) -> Option<Source> {
    let format = match listing.indexes().first()? {
        IndexFile::Table(_) => Format::IndexFolder,
        IndexFile::Script(_) => Format::IndexScript,
    };
    Some(Source::new(folder.to_owned(), format))
}

/// JSON among HTML docs only adds something for a crate that has no pages.
fn jsons_without_pages(folder: &Path, listing: &Listing) -> Vec<Source> {
    let lacks_pages =
        |file: &&PathBuf| listing::json_stem(file).is_some_and(|stem| !folder.join(stem).is_dir());
    let files = listing.jsons.iter().filter(lacks_pages);
    files.filter(|file| listing::is_rustdoc_json(file)).filter_map(|file| json_file(file)).collect()
}

fn json_file(file: &Path) -> Option<Source> {
    Some(Source::new(canonical(file).ok()?, Format::Json))
}

/// The files that one run of cargo wrote make one bundle, so that they can refer to each other.
/// Any other, such as a download with a version in its name, stands alone.
fn json_bundles(folder: &Path, listing: &Listing) -> Vec<Source> {
    let files = listing.jsons.iter().filter(|file| listing::is_rustdoc_json(file));
    let (together, mut alone): (Vec<_>, Vec<_>) =
        files.partition(|file| listing::is_named_after_crate(file));
    let mut bundles = Vec::new();
    if together.len() > 1 {
        bundles.push(Source::new(folder.to_owned(), Format::Json));
    } else {
        alone.extend(together);
    }
    bundles.extend(alone.into_iter().filter_map(|file| json_file(file)));
    bundles
}

fn is_part_of_bundle(folder: &Path) -> bool {
    folder.join("index.html").is_file() || folder.iter().any(|name| name == listing::TABLE_FOLDER)
}

fn bundle_around(path: &Path) -> Option<Source> {
    path.ancestors().skip(1).find_map(|folder| {
        // Listing this one would be slow, and its parent is the answer.
        let listing =
            (!folder.ends_with(listing::TABLE_FOLDER)).then(|| Listing::of(folder).ok())??;
        html_bundle(folder, &listing)
    })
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
    if let Some(bundle) = html_bundle(folder, &listing) {
        return ([vec![bundle], jsons_without_pages(folder, &listing)].concat(), Vec::new());
    }
    let toolchain_docs =
        TOOLCHAIN_DOCS.iter().map(|docs| folder.join(docs)).find(|docs| docs.is_dir());
    if let Some(docs) = toolchain_docs.filter(|_| folder.join("lib/rustlib").is_dir()) {
        return (Vec::new(), vec![docs]);
    }
    let bundles = json_bundles(folder, &listing);
    let mut below = listing.folders;
    below.retain(|folder| {
        let name = lower_case_name(folder);
        let is_same_as_html = name == "json" && folder.with_file_name("html").join("std").is_dir();
        let is_barren = BARREN_FOLDERS.contains(&name.as_str()) && !may_be_docs(folder);
        !name.starts_with('.') && !is_barren && !is_same_as_html
    });
    (bundles, below)
}

/// Whether a folder with a name that cargo uses, such as `build`, is somebody's own after all.
fn may_be_docs(folder: &Path) -> bool {
    let is_cargos = folder.with_file_name(".fingerprint").exists();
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
