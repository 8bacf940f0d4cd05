//! The bundles that are searched together, and which of their items are the same.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::index::ItemKey;
use crate::text::stable_hash;
use crate::{Bundle, CrateInfo};

/// A fixed list of bundles to search. Clones share their data; to change the list, make a new one.
#[derive(Clone, Debug, Default)]
pub struct Library(Arc<Contents>);

#[derive(Debug, Default)]
struct Contents {
    bundles: Vec<Bundle>,
    versions: Vec<Versions>,
}

/// How one bundle's crates stand to those of the same name in the others.
#[derive(Debug)]
pub(crate) struct Versions {
    /// A hash of the version of each crate that items are defined in, if any bundle tells it.
    of_origin: Vec<Option<u64>>,
    of_crate: Vec<u64>,
    /// For each crate, whether another version of it is loaded too.
    pub contested: Vec<bool>,
    /// For each crate, whether an earlier bundle has another version of it.
    pub comes_second: Vec<bool>,
}

impl Versions {
    /// Equal for two items exactly when they should share a row.
    #[inline]
    pub fn identity(&self, key: &ItemKey) -> u64 {
        let origin = self.of_origin.get(usize::from(key.origin)).copied().flatten();
        key.identity ^ origin.unwrap_or_else(|| self.of_crate[usize::from(key.krate)])
    }
}

impl Library {
    /// A library of these bundles. Of several from one source, the first is kept. Of several
    /// versions of a crate, that of the earliest bundle ranks higher.
    pub fn new(bundles: impl IntoIterator<Item = Bundle>) -> Self {
        let mut seen = HashSet::default();
        let bundles: Vec<Bundle> =
            bundles.into_iter().filter(|bundle| seen.insert(bundle.source().clone())).collect();
        let mut loaded = HashMap::<&str, Vec<u64>>::default();
        for krate in bundles.iter().flat_map(Bundle::crates) {
            loaded.entry(krate.name()).or_default().push(version_hash(krate));
        }
        let versions = bundles.iter().map(|bundle| versions(bundle, &loaded)).collect();
        Self(Arc::new(Contents { bundles, versions }))
    }

    /// Its bundles, in the order given.
    pub fn bundles(&self) -> &[Bundle] {
        &self.0.bundles
    }

    /// The number of items in all its bundles.
    pub fn item_count(&self) -> usize {
        self.bundles().iter().map(Bundle::item_count).sum()
    }

    pub(crate) fn versions(&self, bundle: usize) -> &Versions {
        &self.0.versions[bundle]
    }
}

fn version_hash(krate: &CrateInfo) -> u64 {
    stable_hash(0, krate.version().unwrap_or_default())
}

fn versions(bundle: &Bundle, loaded: &HashMap<&str, Vec<u64>>) -> Versions {
    let own: HashMap<&str, u64> =
        bundle.crates().iter().map(|krate| (krate.name(), version_hash(krate))).collect();
    let of_origin = |name: &String| {
        own.get(name.as_str()).or_else(|| loaded.get(name.as_str())?.first()).copied()
    };
    let is_contested =
        |krate: &CrateInfo| loaded[krate.name()].iter().any(|&other| other != version_hash(krate));
    let comes_second = |krate: &CrateInfo| loaded[krate.name()][0] != version_hash(krate);
    Versions {
        of_origin: bundle.index().catalog.origins.iter().map(of_origin).collect(),
        of_crate: bundle.crates().iter().map(version_hash).collect(),
        contested: bundle.crates().iter().map(is_contested).collect(),
        comes_second: bundle.crates().iter().map(comes_second).collect(),
    }
}
