//! From a path to bundles: finds the docs, then takes their index from the cache or builds it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use crate::{Bundle, Progress, Result, Source, cache, index, prose, read, source};

const MOST_THREADS: usize = 4;
/// An index of more items than this takes so much memory to build that no other is built meanwhile.
const LARGE: usize = 100_000;

/// What the threads of one [`Loader::load_all`] share.
#[derive(Default)]
struct Batch {
    next: AtomicUsize,
    built_any: AtomicBool,
    /// Held while docs of unknown size are read, and until a large index is stored.
    memory: Mutex<()>,
}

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

    /// Keeps built indexes in this folder, which is created when needed and may be emptied at any time.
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
    /// The first error of [`Loader::locate`] or [`Loader::load`].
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

    /// Loads one bundle.
    ///
    /// # Errors
    /// If its files are missing, damaged, too large or in an unknown format. The cache never causes one.
    pub fn load(&self, source: &Source) -> Result<Bundle> {
        self.load_all(std::slice::from_ref(source)).remove(0)
    }

    /// Loads several bundles at once, with a result for each in the order given.
    pub fn load_all(&self, sources: &[Source]) -> Vec<Result<Bundle>> {
        let batch = Batch::default();
        let work = || {
            let claim = || {
                Some(batch.next.fetch_add(1, Ordering::Relaxed)).filter(|&at| at < sources.len())
            };
            std::iter::from_fn(claim)
                .map(|at| (at, self.load_one(&sources[at], &batch)))
                .collect::<Vec<_>>()
        };
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads =
            if sources.len() > 1 { cores().min(sources.len()).min(MOST_THREADS) } else { 1 };
        let mut loaded = std::thread::scope(|scope| {
            let others: Vec<_> = (1..threads).map(|_| scope.spawn(work)).collect();
            let mut loaded = work();
            for other in others {
                loaded
                    .extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            loaded
        });
        if let Some(folder) = self.cache_folder.as_deref().filter(|_| batch.built_any.into_inner())
        {
            cache::prune(folder, cache::SIZE_LIMIT);
        }
        loaded.sort_by_key(|&(at, _)| at);
        loaded.into_iter().map(|(_, bundle)| bundle).collect()
    }

    fn load_one(&self, source: &Source, batch: &Batch) -> Result<Bundle> {
        let stamp = source.stamp()?;
        let file =
            self.cache_folder.as_deref().map(|folder| cache::file_for(folder, source.path()));
        if let Some(cached) = file.as_deref().and_then(|file| cache::open(file, stamp)) {
            return Ok(Bundle::new(source.clone(), stamp, cached));
        }
        batch.built_any.store(true, Ordering::Relaxed);
        let memory = batch.memory.lock();
        let mut docs = read::read(source, &|progress| self.report(progress))?;
        let _memory = (docs.items.len() > LARGE).then_some(memory);
        prose::enrich(&mut docs, &|progress| self.report(progress));
        self.report(Progress { stage: "Indexing", done: 0, total: 0 });
        let built = index::build(docs);
        // Docs that were rewritten while they were read may be a mix of old and new.
        let file = file.filter(|_| source.stamp() == Ok(stamp));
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
