//! From a path to bundles: finds the docs, then takes their index from the cache or builds it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::SystemTime;

use rayon::prelude::*;

use crate::base::folder_times::FolderTimes;
use crate::base::progress::Progress;
use crate::base::{Result, pool};
use crate::formats::Format;
use crate::index::{self, TextIndex};
use crate::library::source::Source;
use crate::library::{Bundle, cache, source, text};

/// Finds and loads docs. Without a cache folder, every load reads the docs anew.
#[derive(Clone, Default)]
pub struct Loader {
    cache_folder: Option<PathBuf>,
    unpack_folder: Option<PathBuf>,
    on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    find_clippy: Option<fn(&Path) -> Option<PathBuf>>,
    is_afresh: bool,
    upkeep: Arc<Upkeep>,
}

/// The tidying that a loader and its clones share.
#[derive(Default)]
struct Upkeep {
    pruner: cache::Pruner,
    has_swept: AtomicBool,
}

impl Loader {
    /// A loader without a cache.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps built indexes in this folder, which is created when needed and may be emptied at any
    /// time.
    #[must_use]
    pub fn cache_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { cache_folder: Some(folder.into()), ..self }
    }

    /// Reads docs anew, and replaces what the cache has of them. Their stamp does not tell that
    /// single pages were edited or added.
    #[must_use]
    pub fn afresh(self) -> Self {
        Self { is_afresh: true, ..self }
    }

    /// Unpacks archives into this folder. Without one, archives are refused.
    #[must_use]
    pub fn unpack_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { unpack_folder: Some(folder.into()), ..self }
    }

    /// Reports slow work to `report`, which may be called from any thread.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(report)), ..self }
    }

    /// Adds Clippy's lints to a toolchain's books, by running its `clippy-driver` and
    /// `cargo-clippy`. Without this, no program is ever run.
    ///
    /// `find` is given the folder of the toolchain's std docs, and gives the folder of those
    /// programs. Docs can come from anywhere, so it should know only toolchains that are installed.
    #[must_use]
    pub fn clippy(self, find: fn(&Path) -> Option<PathBuf>) -> Self {
        Self { find_clippy: Some(find), ..self }
    }

    /// Loads all the docs that a path leads to.
    ///
    /// # Errors
    /// The first error of [`Loader::locate`] or [`Loader::load_all`].
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Vec<Bundle>> {
        self.load_all(&self.locate(path.as_ref())?).into_iter().collect()
    }

    /// The docs that a path leads to: a doc folder or any file in one, a Cargo project, a
    /// toolchain, rustdoc JSON, an mdBook, a Dash docset, an archive, or a folder of any of these.
    /// Books come after API docs.
    ///
    /// # Errors
    /// If the path is missing or leads to no docs, or an archive cannot be unpacked.
    pub fn locate(&self, path: &Path) -> Result<Vec<Source>> {
        if let Some(store) = &self.unpack_folder
            && !self.upkeep.has_swept.swap(true, Ordering::Relaxed)
        {
            source::sweep_partial(store);
        }
        let report = |progress| self.report(progress);
        let mut sources = source::locate(path, self.unpack_folder.as_deref(), &report)?;
        if let Some(find) = self.find_clippy {
            sources.iter_mut().for_each(|source| source.add_clippy(find));
        }
        Ok(sources)
    }

    /// Deletes what was unpacked for docs that are no longer wanted, unless the docs at one of the
    /// `kept` paths need it too. The paths are those of [`Source::path`].
    pub fn discard_unpacked(&self, removed: &Path, kept: &[PathBuf]) {
        if let Some(store) = &self.unpack_folder {
            source::discard_unpacked(store, removed, kept);
        }
    }

    /// Loads bundles, with a result for each in the order given. One fails if its files are
    /// missing, damaged, too large or in an unknown format, but never because of the cache.
    pub fn load_all(&self, sources: &[Source]) -> Vec<Result<Bundle>> {
        let cached: Vec<Option<Bundle>> = match sources {
            [] | [_] => sources.iter().map(|source| self.cached(source)).collect(),
            _ => pool::install(|| sources.par_iter().map(|source| self.cached(source)).collect()),
        };
        let builds_any = cached.iter().any(Option::is_none);
        let mut loaded: Vec<_> = cached.into_iter().map(|cached| cached.map(Ok)).collect();
        let missing = loaded.iter_mut().zip(sources).filter(|(loaded, _)| loaded.is_none());
        let (books, others): (Vec<_>, Vec<_>) =
            missing.partition(|(_, source)| source.format() == Format::Bookshelf);
        // One at a time: a build uses several threads itself, and a large one much memory. A
        // toolchain's books need little, and fill the time in which the rest keep one thread busy.
        let build_each = |missing: Vec<(&mut Option<Result<Bundle>>, &Source)>| {
            for (loaded, source) in missing {
                *loaded = Some(self.build(source));
            }
        };
        if books.is_empty() {
            build_each(others);
        } else {
            pool::join(|| build_each(others), || build_each(books));
        }
        if let Some(folder) = self.cache_folder.as_deref().filter(|_| builds_any) {
            self.upkeep.pruner.prune(folder);
        }
        loaded.into_iter().flatten().collect()
    }

    /// Makes the whole text of a bundle searchable, in every [`Library`](crate::Library) that has
    /// it: takes its text index from the cache, or builds it. Until then, prose is looked for in
    /// names and summaries alone, and [`Answer::lacks_text`](crate::Answer::lacks_text) says so.
    ///
    /// It cannot fail: an item whose page cannot be read keeps its summary.
    pub fn load_text(&self, bundle: &Bundle) {
        bundle.load_text_with(|| self.text_index(bundle));
    }

    fn text_index(&self, bundle: &Bundle) -> TextIndex {
        let source = bundle.source();
        let file = self.cache_file(source).map(|file| cache::text_file_beside(&file));
        let stamp = text::stamp(bundle);
        if let Some(cached) = file.as_ref().and_then(|file| cache::open(file, stamp)) {
            return cached;
        }
        let built = pool::install(|| text::build(bundle, &|progress| self.report(progress)));
        let file = file.filter(|_| source.stamp() == Ok(bundle.stamp()));
        let stored = file.and_then(|file| cache::store(&file, source.path(), stamp, &built));
        if let Some(folder) = &self.cache_folder {
            self.upkeep.pruner.prune(folder);
        }
        stored.unwrap_or(built)
    }

    fn cache_file(&self, source: &Source) -> Option<PathBuf> {
        Some(cache::file_for(self.cache_folder.as_deref()?, source.path()))
    }

    fn cached(&self, source: &Source) -> Option<Bundle> {
        let file = self.cache_file(source).filter(|_| !self.is_afresh)?;
        let stamp = source.stamp().ok()?;
        let bundle = Bundle::new(source.clone(), stamp, cache::open(&file, stamp)?);
        // Pages that were unpacked may have been cleared away since.
        (bundle.pages().is_none_or(Path::is_dir) && !bundle.has_other_pages()).then_some(bundle)
    }

    fn build(&self, source: &Source) -> Result<Bundle> {
        let (stamp, started) = (source.stamp()?, SystemTime::now());
        let docs = source.read(&|progress| self.report(progress))?;
        self.report(Progress { stage: "Indexing", done: 0, total: 0 });
        let is_provisional = docs.is_provisional;
        let times =
            docs.pages.as_ref().map(|it| FolderTimes::take(it, &docs.page_folders, started));
        let mut built = pool::install(|| index::build(docs));
        built.catalog.page_times = times.unwrap_or_default();
        if let Some(file) = self.cache_file(source).filter(|_| self.is_afresh) {
            std::fs::remove_file(cache::text_file_beside(&file)).ok();
        }
        // Docs that were rewritten while they were read may be a mix of old and new.
        let file =
            self.cache_file(source).filter(|_| !is_provisional && source.stamp() == Ok(stamp));
        let index = file
            .and_then(|file| cache::store(&file, source.path(), stamp, &built))
            .unwrap_or(built);
        Ok(Bundle::new(source.clone(), stamp, index))
    }

    pub(super) fn report(&self, progress: Progress) {
        if let Some(report) = &self.on_progress {
            report(progress);
        }
    }
}

impl fmt::Debug for Loader {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct("Loader");
        out.field("cache_folder", &self.cache_folder)
            .field("unpack_folder", &self.unpack_folder)
            .finish_non_exhaustive()
    }
}
