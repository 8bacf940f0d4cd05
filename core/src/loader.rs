//! From a path to bundles: finds the docs, then takes their index from the cache or builds it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::{Bundle, Progress, Result, Source, cache, index, parallel, prose, read, source};

/// Finds and loads docs. Without a cache folder, every load reads the docs anew.
#[derive(Clone, Default)]
pub struct Loader {
    cache_folder: Option<PathBuf>,
    unpack_folder: Option<PathBuf>,
    on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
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

    /// Loads all the docs that a path leads to.
    ///
    /// # Errors
    /// The first error of [`Loader::locate`] or [`Loader::load_all`].
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Vec<Bundle>> {
        self.load_all(&self.locate(path.as_ref())?).into_iter().collect()
    }

    /// The docs that a path leads to: a doc folder or any file in one, a Cargo project, a
    /// toolchain, rustdoc JSON, an archive, or a folder of any of these.
    ///
    /// # Errors
    /// If the path is missing or leads to no docs, or an archive cannot be unpacked.
    pub fn locate(&self, path: &Path) -> Result<Vec<Source>> {
        source::locate(path, self.unpack_folder.as_deref(), &|progress| self.report(progress))
    }

    /// Loads bundles, with a result for each in the order given. One fails if its files are
    /// missing, damaged, too large or in an unknown format, but never because of the cache.
    pub fn load_all(&self, sources: &[Source]) -> Vec<Result<Bundle>> {
        let cached = parallel::map(sources, 1, |source| self.cached(source));
        let builds_any = cached.iter().any(Option::is_none);
        // One at a time: a build uses several threads itself, and a large one much memory.
        let loaded = (cached.into_iter().zip(sources))
            .map(|(cached, source)| cached.map_or_else(|| self.build(source), Ok))
            .collect();
        if let Some(folder) = self.cache_folder.as_deref().filter(|_| builds_any) {
            cache::prune(folder, cache::SIZE_LIMIT);
        }
        loaded
    }

    fn cache_file(&self, source: &Source) -> Option<PathBuf> {
        Some(cache::file_for(self.cache_folder.as_deref()?, source.path()))
    }

    fn cached(&self, source: &Source) -> Option<Bundle> {
        let (file, stamp) = (self.cache_file(source)?, source.stamp().ok()?);
        Some(Bundle::new(source.clone(), stamp, cache::open(&file, stamp)?))
    }

    fn build(&self, source: &Source) -> Result<Bundle> {
        let stamp = source.stamp()?;
        let mut docs = read::read(source, &|progress| self.report(progress))?;
        prose::enrich(&mut docs, &|progress| self.report(progress));
        self.report(Progress { stage: "Indexing", done: 0, total: 0 });
        let built = index::build(docs);
        // Docs that were rewritten while they were read may be a mix of old and new.
        let file = self.cache_file(source).filter(|_| source.stamp() == Ok(stamp));
        let index = file
            .and_then(|file| cache::store(&file, source.path(), stamp, &built))
            .unwrap_or(built);
        Ok(Bundle::new(source.clone(), stamp, index))
    }

    fn report(&self, progress: Progress) {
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
