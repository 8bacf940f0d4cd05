//! What one unfolded row holds, as it is looked up off the window's thread.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

use ferrodex_core::{Bundle, Hit, Kind, Library};

/// Names a row by the names on the way to it, so it stays the same when docs are reloaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RowId(u64);

impl RowId {
    pub fn of_entry(path: &Path) -> Self {
        RowId(0).with(path.as_os_str())
    }

    /// The row that holds this entry's indirect dependencies.
    pub fn rest(self) -> Self {
        self.with("the rest")
    }

    pub fn child(self, hit: &Hit) -> Self {
        // Sections may share a title, and one entry may hold a crate in several bundles.
        let place = (hit.kind() == Kind::Other).then(|| (hit.path(), hit.page(), hit.anchor()));
        self.with((hit.label(), hit.name(), place, hit.bundle().source()))
    }

    fn with(self, step: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        (self.0, step).hash(&mut hasher);
        Self(hasher.finish())
    }
}

pub struct Node {
    pub id: RowId,
    pub hit: Hit,
    pub has_children: bool,
}

/// Whose children are wanted.
pub enum Parent {
    Entry(Vec<Bundle>),
    Item(Hit),
}

pub struct Branch {
    /// That of the library which it was read from.
    pub revision: u64,
    pub nodes: Vec<Arc<Node>>,
    /// An entry's indirect dependencies.
    pub rest: Vec<Arc<Node>>,
}

impl Branch {
    pub fn read(id: RowId, parent: &Parent, library: &Library, revision: u64) -> Self {
        let (mut hits, mut rest): (Vec<Hit>, Vec<Hit>) = match parent {
            Parent::Item(hit) => (library.children(hit), Vec::new()),
            Parent::Entry(bundles) => {
                bundles.iter().flat_map(|it| library.roots(it)).partition(|it| !is_indirect(it))
            }
        };
        if hits.is_empty() {
            std::mem::swap(&mut hits, &mut rest);
        }
        // Rows that would share an id cannot be told apart by a reader either.
        let mut seen = HashSet::new();
        let mut nodes_of = |hits: Vec<Hit>| {
            let node = |hit: Hit| {
                Arc::new(Node { id: id.child(&hit), has_children: library.has_children(&hit), hit })
            };
            hits.into_iter().map(node).filter(|node| seen.insert(node.id)).collect()
        };
        Self { revision, nodes: nodes_of(hits), rest: nodes_of(rest) }
    }
}

/// Whether a hit is of a crate that the project has only through other dependencies.
pub fn is_indirect(hit: &Hit) -> bool {
    hit.bundle().crates().iter().any(|it| it.name() == hit.crate_name() && it.is_indirect())
}
