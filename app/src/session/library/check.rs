//! Loads the docs at some paths, unless their files are as they were.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use ferrodex_core::{Bundle, ErrorKind, Format, Loader, Project, Source};

use crate::platform::memory;

/// Why docs did not load. Each text names the file and the cause.
#[derive(Clone, PartialEq)]
pub enum Trouble {
    /// The path leads to no docs. That is ordinary, as after `cargo clean`.
    Missing(String),
    /// The docs are there, but cannot be read.
    Broken(String),
}

impl Trouble {
    pub fn cause(&self) -> &str {
        let (Self::Missing(cause) | Self::Broken(cause)) = self;
        cause
    }
}

/// The stamp of each source at a path, where it could be had.
pub type Stamps = Vec<Option<u64>>;

pub struct Check {
    pub path: PathBuf,
    pub project: Option<Project>,
    /// Those that were last loaded.
    pub bundles: Vec<Bundle>,
    /// `None` loads the docs whatever their stamps are.
    pub known: Option<Stamps>,
}

pub struct Checked {
    pub stamps: Stamps,
    /// The folders in which a change to the docs would show.
    pub folders: Vec<PathBuf>,
    /// The path of the books that lie beside a toolchain's std. They are an entry of their own.
    pub books: Option<PathBuf>,
    /// `None` when nothing has changed.
    pub loaded: Option<Vec<Result<Bundle, Trouble>>>,
}

/// A project's docs include those of its procedural macros, wherever cargo has put them.
pub fn locate(
    path: &Path,
    project: Option<&Project>,
    loader: &Loader,
) -> Result<Vec<Source>, Trouble> {
    let apart = project.and_then(Project::macro_doc_folder).filter(|folder| folder.is_dir());
    let of_macros = apart.and_then(|folder| loader.locate(folder).ok());
    let located = loader.locate(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NoDocs => Trouble::Missing(error.to_string()),
        _ => Trouble::Broken(error.to_string()),
    });
    match (located, of_macros) {
        (Ok(own), Some(of_macros)) => Ok(super::without_repeats([own, of_macros].concat())),
        (Err(Trouble::Missing(_)), Some(of_macros)) => Ok(of_macros),
        (located, _) => located,
    }
}

/// Takes a toolchain's books out of what a path leads to, unless they are all of it. Gives the path
/// of the first.
pub fn take_books(sources: &mut Vec<Source>) -> Option<PathBuf> {
    let is_shelf = |source: &Source| source.format() == Format::Bookshelf;
    if sources.iter().all(is_shelf) {
        return None;
    }
    let shelves: Vec<Source> = sources.extract_if(.., |source| is_shelf(source)).collect();
    Some(shelves.first()?.path().to_owned())
}

pub fn run(check: &Check, loader: &Loader) -> Checked {
    load_all(vec![look_at(check, loader)], loader).remove(0)
}

/// Ends the checks that [`look_at`] has begun, in order. All their docs are loaded together, each once.
pub fn load_all(looks: Vec<(Checked, Vec<Source>)>, loader: &Loader) -> Vec<Checked> {
    let (mut results, to_load): (Vec<Checked>, Vec<Vec<Source>>) = looks.into_iter().unzip();
    let sources = super::without_repeats(to_load.concat());
    let loaded = memory::releasing(|| loader.load_all(&sources));
    let bundles: HashMap<_, _> = sources.iter().zip(loaded).collect();
    for (result, sources) in results.iter_mut().zip(&to_load) {
        if sources.is_empty() {
            continue;
        }
        let loaded = sources.iter().map(|source| bundles[source].clone());
        if result.stamps.is_empty() {
            result.stamps = loaded.clone().map(|bundle| Some(bundle.ok()?.stamp())).collect();
        }
        let broken = |error: ferrodex_core::Error| Trouble::Broken(error.to_string());
        result.loaded = Some(loaded.map(|bundle| bundle.map_err(broken)).collect());
    }
    results
}

/// The result so far, and the sources that are to be loaded for it.
pub fn look_at(check: &Check, loader: &Loader) -> (Checked, Vec<Source>) {
    let folder = std::path::absolute(&check.path).unwrap_or_else(|_| check.path.clone());
    let mut result =
        Checked { stamps: Stamps::new(), folders: vec![folder], books: None, loaded: None };
    let project = check.project.as_ref();
    result.folders.extend(project.and_then(Project::macro_doc_folder).map(Path::to_owned));
    let mut sources = locate(&check.path, project, loader).unwrap_or_else(|trouble| {
        result.loaded = Some(vec![Err(trouble)]);
        Vec::new()
    });
    result.books = take_books(&mut sources);
    result.folders.extend(sources.iter().flat_map(Source::watch_paths));
    // With nothing to compare them to, the stamps that loading takes anyway will do.
    if let Some(known) = &check.known {
        result.stamps = sources.iter().map(|source| source.stamp().ok()).collect();
        if result.stamps == *known && !check.bundles.iter().any(Bundle::has_other_pages) {
            sources.clear();
        }
    }
    (result, sources)
}
