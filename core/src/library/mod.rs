//! The bundles that are searched together, and which of their items are the same.

mod across;
mod bundle;
mod cache;
mod download;
mod export;
mod hit;
mod id;
mod loader;
mod lookup;
pub(crate) mod matched;
pub(crate) mod project;
pub(crate) mod rust;
pub(crate) mod source;
mod text;

use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet, HashSetExt};

pub use self::bundle::{Bundle, CrateInfo};
pub use self::download::StaticFile;
pub use self::export::export;
pub use self::hit::{Hit, Snippet};
pub use self::id::ItemId;
pub use self::loader::Loader;
pub(crate) use self::lookup::{IndexedImpl, MemberClues};
use self::project::Surroundings;
use self::source::Project;
use crate::base::text::stable_hash;
use crate::index::directory::Directory;
use crate::index::{BundleIdx, Identity, Idx, Index, ItemKey, Run, numbered};
use crate::weights;

/// A fixed list of bundles to search. Clones share their data; to change the list, make a new one.
///
/// [`Library::search`] answers a query, and [`Library::get`] finds a known item again.
#[derive(Clone, Debug, Default)]
pub struct Library(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    bundles: Vec<Bundle>,
    /// The place of each.
    numbers: Vec<BundleIdx>,
    versions: Vec<Versions>,
    surroundings: Surroundings,
    /// For each crate, the bundles that have it or items that it defines.
    holders: OnceLock<HashMap<String, Vec<BundleIdx>>>,
    directory: OnceLock<Directory>,
}

/// How one bundle's crates stand to those of the same name in the others.
#[derive(Debug)]
pub(crate) struct Versions {
    /// A hash of the version of each crate that items are defined in, if any bundle tells it.
    of_origin: Vec<Option<u64>>,
    of_crate: Vec<u64>,
    /// For each crate, whether another version of it is loaded too.
    contested: Vec<bool>,
    /// For each crate, whether an earlier bundle has another version of it.
    comes_second: Vec<bool>,
    /// What all its items get for being, or not being, those of the current project.
    project_points: i16,
}

impl Versions {
    /// Equal for two items exactly when they should share a row.
    #[inline]
    pub fn identity(&self, key: &ItemKey) -> Identity {
        let of_origin = self.of_origin.get(key.origin.get()).copied().flatten();
        key.identity.varied(of_origin.unwrap_or_else(|| self.of_crate[key.krate.get()]))
    }

    pub fn is_contested(&self, key: &ItemKey) -> bool {
        self.contested[key.krate.get()]
    }

    /// What the order of the library adds to an item's importance.
    #[inline]
    pub fn points(&self, key: &ItemKey) -> i16 {
        let comes_second = self.comes_second[key.krate.get()];
        self.project_points + if comes_second { weights::row::SECOND_VERSION } else { 0 }
    }
}

impl Library {
    /// A library of these bundles. Of several from one source, the first is kept. Of several
    /// versions of a crate, that of the earliest bundle ranks higher.
    pub fn new(bundles: impl IntoIterator<Item = Bundle>) -> Self {
        Self::with_surroundings(bundles, Surroundings::of(None))
    }

    /// The same for somebody who works in `project`. Its docs rank above those of other projects,
    /// and [`FeaturesOff`](crate::preview::FeaturesOff) tells what it cannot use yet.
    ///
    /// The project's files are read when they are first needed, and then not again.
    pub fn in_project(bundles: impl IntoIterator<Item = Bundle>, project: &Project) -> Self {
        Self::with_surroundings(bundles, Surroundings::of(Some(project)))
    }

    fn with_surroundings(
        bundles: impl IntoIterator<Item = Bundle>,
        surroundings: Surroundings,
    ) -> Self {
        let given: Vec<Bundle> = bundles.into_iter().collect();
        let mut seen = HashSet::with_capacity(given.len());
        let bundles: Vec<Bundle> =
            given.iter().filter(|bundle| seen.insert(bundle.source())).cloned().collect();
        // The book on Cargo is no version of the crate `cargo`, nor is Redis of the crate `redis`.
        let mut loaded: [HashMap<&str, LoadedVersions>; 3] = Default::default();
        let side = |bundle: &Bundle| match bundle.index().catalog.language.is_about_rust() {
            true => usize::from(bundle.index().is_guide()),
            false => 2,
        };
        for bundle in &bundles {
            for krate in bundle.crates() {
                let version = version_hash(krate);
                let first = LoadedVersions { first: version, has_others: false };
                let known = loaded[side(bundle)].entry(krate.name()).or_insert(first);
                known.has_others |= known.first != version;
            }
        }
        let has_own_docs = bundles.iter().any(|bundle| surroundings.owns(bundle));
        let of_bundle = |bundle: &Bundle| {
            let is_other =
                has_own_docs && bundle.source().project().is_some() && !surroundings.owns(bundle);
            let project_points = if is_other { weights::row::OTHER_PROJECT } else { 0 };
            Versions { project_points, ..versions(bundle, &loaded[side(bundle)]) }
        };
        let versions = bundles.iter().map(of_bundle).collect();
        Self(Arc::new(Shared {
            numbers: Run::first(bundles.len()).collect(),
            bundles,
            versions,
            surroundings,
            holders: OnceLock::new(),
            directory: OnceLock::new(),
        }))
    }

    /// Its bundles, in the order given.
    pub fn bundles(&self) -> &[Bundle] {
        &self.0.bundles
    }

    /// The number of items in all its bundles.
    pub fn item_count(&self) -> usize {
        self.bundles().iter().map(Bundle::item_count).sum()
    }

    pub(crate) fn numbered(&self) -> impl Iterator<Item = (BundleIdx, &Bundle)> + Clone {
        numbered(self.bundles())
    }

    /// The indexes of Rust docs.
    pub(crate) fn indexes(&self) -> impl Iterator<Item = (BundleIdx, &Index)> + Clone {
        let indexes = self.numbered().map(|(number, bundle)| (number, bundle.index()));
        indexes.filter(|(_, index)| index.catalog.language.is_rust())
    }

    /// Those that know any path in this crate.
    pub(crate) fn indexes_with(
        &self,
        krate: &str,
    ) -> impl Iterator<Item = (BundleIdx, &Index)> + use<'_> {
        let holders = self.0.holders.get_or_init(|| {
            let mut holders = HashMap::<String, Vec<BundleIdx>>::default();
            for (number, index) in self.indexes() {
                let crates = index.catalog.crates.iter().map(|(krate, _)| &krate.name);
                for name in crates.chain(&index.catalog.origins).collect::<HashSet<_>>() {
                    holders.entry(name.clone()).or_default().push(number);
                }
            }
            holders
        });
        holders.get(krate).into_iter().flatten().map(|&number| (number, self.index(number)))
    }

    /// Where a hit's item is in this library, which may have been reloaded since.
    pub(crate) fn locate(&self, hit: &Hit) -> Option<rust::LibraryItem> {
        let own = self.numbered().find(|(_, bundle)| bundle.is(hit.bundle()));
        match own {
            Some((bundle, _)) => Some(rust::LibraryItem { bundle, item: hit.item() }),
            None => self.locate(&self.get(&hit.id())?),
        }
    }

    #[inline]
    pub(crate) fn bundle(&self, bundle: BundleIdx) -> &Bundle {
        &self.0.bundles[bundle.get()]
    }

    #[inline]
    pub(crate) fn index(&self, bundle: BundleIdx) -> &Index {
        self.bundle(bundle).index()
    }

    #[inline]
    pub(crate) fn versions(&self, bundle: BundleIdx) -> &Versions {
        &self.0.versions[bundle.get()]
    }
}

fn version_hash(krate: &CrateInfo) -> u64 {
    stable_hash(0, krate.version().unwrap_or_default())
}

/// Of all the crates with one name.
struct LoadedVersions {
    first: u64,
    has_others: bool,
}

fn versions(bundle: &Bundle, loaded: &HashMap<&str, LoadedVersions>) -> Versions {
    let own: HashMap<&str, u64> =
        bundle.crates().iter().map(|krate| (krate.name(), version_hash(krate))).collect();
    let of_origin = |name: &String| {
        own.get(name.as_str()).copied().or_else(|| Some(loaded.get(name.as_str())?.first))
    };
    let is_contested = |krate: &CrateInfo| loaded[krate.name()].has_others;
    let comes_second = |krate: &CrateInfo| loaded[krate.name()].first != version_hash(krate);
    Versions {
        of_origin: bundle.index().catalog.origins.iter().map(of_origin).collect(),
        of_crate: bundle.crates().iter().map(version_hash).collect(),
        contested: bundle.crates().iter().map(is_contested).collect(),
        comes_second: bundle.crates().iter().map(comes_second).collect(),
        project_points: 0,
    }
}
