//! What a query's path names by the language's own rules. Those rows lead, and likeness only adds
//! rows below them.

use crate::base::text::{first_segment, fold, join_path};
use crate::index::{Index, ItemIdx};
use crate::library::Library;
use crate::library::matched::BundleText;
use crate::library::rust::{KnownType, LibraryItem, Named, PathResolver};

/// Empty where the path names nothing.
#[derive(Default)]
pub(super) struct ResolvedPath {
    /// The path in front of the name, as it was typed.
    pub written: String,
    /// The items that the path and the name lead to in a module.
    pub items: Vec<LibraryItem>,
    /// The modules whose items lie under the path.
    pub modules: Vec<String>,
    /// The types that the path names.
    pub types: Vec<KnownType>,
    /// Whether one of them has a member of just this name itself.
    pub has_own_member: bool,
    /// The module, if the whole path is that of a `pub use` which names its item by a private path.
    /// The row then keeps the typed one.
    pub only_public_path: Option<BundleText>,
}

impl ResolvedPath {
    /// The path is taken from a crate on if that leads anywhere, as it would be in code without
    /// imports. Else it may start at any module or type.
    pub fn new(library: &Library, path: &[String], name: &str) -> Self {
        let resolver = PathResolver::new(library);
        let resolve = |outer: Named| {
            let types = resolver.types_of(&outer);
            let (written, items) = (path.join("::"), resolver.within(&outer, name).items);
            Self {
                only_public_path: reexport_of_private_path(library, &written, name, &items),
                written,
                items,
                modules: resolver.modules_with_globs(&outer),
                has_own_member: has_member(library, &types, name),
                types,
            }
        };
        let absolute = resolve(resolver.absolute(path));
        if !absolute.items.is_empty() || absolute.has_own_member {
            return absolute;
        }
        let mut relative = resolve(resolver.relative(path));
        relative.modules.extend(absolute.modules);
        for ty in absolute.types {
            if !relative.types.contains(&ty) {
                relative.types.push(ty);
            }
        }
        relative
    }

    pub fn is_own_member(&self, index: &Index, item: ItemIdx) -> bool {
        let parent = index.parent(item);
        parent.is_some_and(|parent| self.types.iter().any(|ty| ty.identity == parent.identity))
    }

    /// Whether the item is shown under the path that was typed, or one that ends in it.
    pub fn is_as_written(&self, index: &Index, item: ItemIdx) -> bool {
        let before = index.path(item).strip_suffix(&self.written);
        before.is_some_and(|before| before.is_empty() || before.ends_with("::"))
    }
}

fn reexport_of_private_path(
    library: &Library,
    module: &str,
    name: &str,
    items: &[LibraryItem],
) -> Option<BundleText> {
    let is_listed = |path: &str| {
        items.iter().any(|&LibraryItem { bundle, item }| {
            let index = library.index(bundle);
            join_path(index.path(item), index.name(item)) == path
        })
    };
    library.indexes_with(first_segment(module)).find_map(|(bundle, index)| {
        let line = index.reexports_at(module, name).iter().find(|line| line.is_public())?;
        (!is_listed(index.text(line.target))).then_some(BundleText { bundle, text: line.module })
    })
}

fn has_member(library: &Library, types: &[KnownType], name: &str) -> bool {
    !types.is_empty()
        && library.items_named(&fold(name)).any(|(_, index, run)| {
            types.iter().flat_map(|ty| index.scopes_of(ty.identity)).any(|scope| {
                index.items_among(scope, run.clone()).iter().any(|&item| index.name(item) == name)
            })
        })
}
