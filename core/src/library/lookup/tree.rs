//! The docs as a tree: from a bundle down to members, and from an item up.

use foldhash::HashSet;

use crate::base::limits;
use crate::index::{Index, ItemIdx};
use crate::library::rust::LibraryItem;
use crate::library::{Bundle, Hit, Library};
use crate::model::{Category, Kind, Role};

impl Library {
    /// What is at the top of one of this library's bundles. For Rust these are its crates: the
    /// project's own, then its direct dependencies, then the rest.
    pub fn roots(&self, of: &Bundle) -> Vec<Hit> {
        let found = self.numbered().find(|(_, bundle)| bundle.source() == of.source());
        let Some((number, bundle)) = found else { return Vec::new() };
        let index = bundle.index();
        let mut crates: Vec<_> = index.catalog.crates.iter().map(|(krate, _)| krate).collect();
        crates.sort_by_key(|krate| {
            let role = krate.role;
            (role != Role::Own, role == Role::Indirect, krate.name != "std", &krate.name)
        });
        let roots = crates.into_iter().filter_map(|krate| index.crate_root(&krate.name));
        roots.chain(index.outermost_entries()).map(|it| Hit::of_item(self, number, it)).collect()
    }

    /// What a crate, a module, a type, a trait or a chapter holds, without the members of trait
    /// impls. Rust items come by their sort and then by name, and prose in its author's order.
    pub fn children(&self, of: &Hit) -> Vec<Hit> {
        let Some(LibraryItem { bundle, item }) = self.locate_entry(of) else { return Vec::new() };
        let index = self.index(bundle);
        let mut children: Vec<ItemIdx> = index.children(item).collect();
        if index.catalog.language.is_rust() {
            children.sort_by_key(|&child| (rank(index, child), child));
            // Rustdoc lists a trait's provided methods once for each place that it is inlined in.
            let mut seen = HashSet::default();
            children.retain(|&child| seen.insert((index.key(child).kind(), index.name(child))));
        }
        children.into_iter().map(|child| Hit::of_item(self, bundle, child)).collect()
    }

    /// Whether [`Library::children`] would give any.
    pub fn has_children(&self, of: &Hit) -> bool {
        let found = self.locate_entry(of);
        found.is_some_and(|it| self.index(it.bundle).children(it.item).next().is_some())
    }

    /// What holds an item, from the outermost to its parent. An impl lies in its type or trait.
    pub fn ancestors(&self, of: &Hit) -> Vec<Hit> {
        let Some(LibraryItem { bundle, item }) = self.locate(of) else { return Vec::new() };
        let index = self.index(bundle);
        let parent = if of.header().is_some() { Some(item) } else { index.holder(item) };
        let outwards = std::iter::successors(parent, |&inner| index.holder(inner));
        let mut ancestors: Vec<Hit> =
            outwards.take(limits::MODULE_DEPTH).map(|it| Hit::of_item(self, bundle, it)).collect();
        ancestors.reverse();
        ancestors
    }

    /// The entries that the parts of an item's path name, the outermost first. These are its
    /// [`Library::ancestors`], unless the tree lists it by its type.
    pub fn owners(&self, of: &Hit) -> Vec<Hit> {
        if of.other_language().is_none() {
            return self.ancestors(of);
        }
        let outwards = std::iter::successors(self.parent(of), |inner| self.parent(inner));
        let mut owners: Vec<Hit> = outwards.take(limits::MODULE_DEPTH).collect();
        owners.reverse();
        owners
    }

    /// An impl has no entry of its own.
    fn locate_entry(&self, hit: &Hit) -> Option<LibraryItem> {
        self.locate(hit).filter(|_| hit.header().is_none())
    }
}

/// Where a Rust item stands among those of its holder. Kinds that people do not tell apart before
/// they have looked, such as structs and enums, share a rank.
fn rank(index: &Index, item: ItemIdx) -> u8 {
    let kind = index.key(item).kind();
    match (kind, kind.category()) {
        (Kind::Module | Kind::Crate | Kind::Variant | Kind::Field, _) => 0,
        (Kind::Primitive, _) | (_, Category::Document) => 7,
        (_, Category::Type) => 1,
        (Kind::AssociatedConstant, _) | (_, Category::Trait) => 2,
        (Kind::RequiredMethod, _) | (_, Category::Macro) => 3,
        (_, Category::Callable) => 4,
        (_, Category::Value) => 5,
        (_, Category::Module) => 6,
    }
}
