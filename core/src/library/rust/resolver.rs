//! Resolves a path as rustc would, one segment at a time and with its letter case.
//!
//! For `axum::http::StatusCode`, the first segment is a crate. In its root module, `http` is a
//! re-export, which is followed to the crate `http`. There `StatusCode` is another re-export, or an
//! item. Only a name that a module lacks is looked for in what it re-exports by glob.
//!
//! Private modules have no entries, so a module is known by its path alone, and an item is also
//! found in the module that defines it.

use std::cell::Cell;

use super::LibraryItem;
use crate::base::limits;
use crate::base::text::{first_segment, fold, join_path};
use crate::index::directory::Topic;
use crate::index::{BundleIdx, Index, ItemFlags, ItemIdx, ReexportRecord, TypeIdentity};
use crate::library::Library;
use crate::model::Kind;

/// Of the hundreds of types named `Error`, only so many in each bundle start a path.
const MOST_STARTS: usize = 24;

/// What a path names. One name can be a module, a type and a macro at once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Named {
    pub items: Vec<LibraryItem>,
    /// The paths under which further segments are looked up.
    pub modules: Vec<String>,
}

/// A type or a trait, in any bundle that knows it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct KnownType {
    /// In lower case.
    pub name: String,
    pub identity: TypeIdentity,
}

pub(crate) struct PathResolver<'a> {
    library: &'a Library,
    /// Re-exports may form cycles and diamonds.
    steps_left: Cell<u32>,
}

impl<'a> PathResolver<'a> {
    pub fn new(library: &'a Library) -> Self {
        Self { library, steps_left: Cell::new(0) }
    }

    /// A path that starts with a crate or a primitive, as one does where nothing is imported.
    pub fn absolute(&self, path: &[impl AsRef<str>]) -> Named {
        let Some((first, rest)) = path.split_first() else { return Named::default() };
        self.steps_left.set(limits::PATH_STEPS);
        self.walk(self.root(first.as_ref()), rest)
    }

    /// A path that starts with any module or type, as one does after a `use` line.
    pub fn relative(&self, path: &[impl AsRef<str>]) -> Named {
        let Some((first, rest)) = path.split_first() else { return Named::default() };
        self.steps_left.set(limits::PATH_STEPS);
        let mut named = Named::default();
        for (bundle, index, items) in self.library.items_named(&fold(first.as_ref())) {
            let can_start = |&item: &ItemIdx| {
                let (key, kind) = (index.key(item), index.key(item).kind());
                let holds_names =
                    kind.declares_type() || matches!(kind, Kind::Module | Kind::Crate);
                // The target of such an import has the same name, and so starts a path itself.
                (holds_names || (kind == Kind::Import && !key.has(ItemFlags::COPY)))
                    && index.name(item) == first.as_ref()
            };
            for item in items.filter(can_start).take(MOST_STARTS) {
                self.add_item(LibraryItem { bundle, item }, &mut named, 0);
            }
        }
        self.walk(named, rest)
    }

    /// What `name` is within the modules of a path.
    pub fn within(&self, outer: &Named, name: &str) -> Named {
        self.steps_left.set(limits::PATH_STEPS);
        self.step(outer, name)
    }

    /// What a `pub use` line names, as far as that is loaded.
    pub fn target_of(&self, import: LibraryItem) -> Vec<LibraryItem> {
        self.steps_left.set(limits::PATH_STEPS);
        let mut named = Named::default();
        self.add_item(import, &mut named, 0);
        named.items.retain(|found| self.kind(*found) != Kind::Import);
        named.items
    }

    /// The types that are named, and those that they are aliases of.
    pub fn types_of(&self, named: &Named) -> Vec<KnownType> {
        let mut types = Vec::new();
        for &LibraryItem { bundle, item } in &named.items {
            let index = self.library.index(bundle);
            if let Some(ty) = index.declared_type(item) {
                let name = index.text(ty.name).to_lowercase();
                self.add_type(KnownType { name, identity: ty.identity }, ty.kind(), &mut types);
            }
        }
        types
    }

    /// Adds a type, and for an alias what it stands for, step by step.
    pub fn add_type(&self, mut ty: KnownType, mut kind: Kind, types: &mut Vec<KnownType>) {
        while !types.contains(&ty) {
            let identity = ty.identity;
            types.push(ty);
            if kind != Kind::TypeAlias {
                return;
            }
            let target =
                self.library.knowing([Topic::target_of(identity)]).iter().find_map(|&it| {
                    let index = self.library.index(it);
                    Some((index, index.type_at(index.referent(index.alias_target(identity)?))?))
                });
            let Some((index, target)) = target else { return };
            ty = KnownType {
                name: index.text(target.name).to_lowercase(),
                identity: target.identity,
            };
            kind = target.kind();
        }
    }

    /// The modules of a path, and all that they re-export by glob.
    pub fn modules_with_globs(&self, named: &Named) -> Vec<String> {
        let mut modules = named.modules.clone();
        let mut next = 0;
        while next < modules.len().min(limits::PATH_STEPS as usize) {
            for (_, target) in self.globs_in(&modules[next].clone()) {
                if !modules.iter().any(|known| known == target) {
                    modules.push(target.to_owned());
                }
            }
            next += 1;
        }
        modules
    }

    fn root(&self, name: &str) -> Named {
        let mut named = Named::default();
        for (bundle, index, items) in self.library.items_named(&fold(name)) {
            for item in items {
                let kind = index.key(item).kind();
                let is_root =
                    kind == Kind::Primitive || (kind == Kind::Crate && index.path(item).is_empty());
                if is_root && index.name(item) == name {
                    named.items.push(LibraryItem { bundle, item });
                }
            }
        }
        if self.library.indexes_with(name).next().is_some() {
            named.modules.push(name.to_owned());
        }
        named
    }

    fn walk(&self, start: Named, segments: &[impl AsRef<str>]) -> Named {
        segments.iter().fold(start, |outer, segment| self.step(&outer, segment.as_ref()))
    }

    fn step(&self, outer: &Named, name: &str) -> Named {
        let mut named = Named::default();
        for module in &outer.modules {
            self.look_in(module, name, &mut named, &mut Vec::new(), 0);
            // It may be a private module, which nothing lists.
            named.modules.push(join_path(module, name));
        }
        named.items.sort_unstable();
        named.items.dedup();
        named.modules.sort_unstable();
        named.modules.dedup();
        named
    }

    fn look_in(
        &self,
        module: &str,
        name: &str,
        named: &mut Named,
        seen: &mut Vec<&'a str>,
        depth: usize,
    ) {
        let Some(left) = self.steps_left.get().checked_sub(1) else { return };
        self.steps_left.set(left);
        if depth > limits::REEXPORT_DEPTH {
            return;
        }
        let before = named.items.len();
        for (bundle, index) in self.library.indexes_with(first_segment(module)) {
            let mut has_line = false;
            for item in items_in(index, module, name) {
                has_line |= is_stub(index, item);
                self.add_item(LibraryItem { bundle, item }, named, depth);
            }
            if !has_line {
                for reexport in index.reexports_at(module, name) {
                    self.follow(bundle, reexport, named, depth);
                }
            }
        }
        if named.items.len() > before {
            return;
        }
        for (glob, target) in self.globs_in(module) {
            if seen.contains(&target) {
                continue;
            }
            seen.push(target);
            if glob.kind() == Some(Kind::Enum) {
                self.add_variants(&self.at(target, depth + 1), name, named);
            } else {
                self.look_in(target, name, named, seen, depth + 1);
            }
        }
    }

    fn globs_in(&self, module: &str) -> Vec<(&'a ReexportRecord, &'a str)> {
        let mut globs = Vec::new();
        for (_, index) in self.library.indexes_with(first_segment(module)) {
            globs.extend(
                index.reexports_at(module, "").iter().map(|it| (it, index.text(it.target))),
            );
        }
        globs
    }

    /// Adds an item, or what it stands for if it is only a re-export.
    fn add_item(&self, found: LibraryItem, named: &mut Named, depth: usize) {
        let (index, item) = (self.library.index(found.bundle), found.item);
        let (name, module) = (index.name(item), index.text(index.scope(item).module));
        let defining_module = index.text(index.extra(item).defining_module);
        if !is_stub(index, item) {
            named.items.push(found);
            if matches!(self.kind(found), Kind::Module | Kind::Crate) {
                named.modules.extend([module, defining_module].map(|outer| join_path(outer, name)));
            }
            return;
        }
        let before = named.items.len();
        let reexports = index.reexports_at(module, name);
        for reexport in reexports {
            self.follow(found.bundle, reexport, named, depth);
        }
        // Without the pages, the index may still tell.
        if reexports.is_empty() {
            let original = LibraryItem { item: index.original(item), ..found };
            if !is_stub(index, original.item) {
                self.add_item(original, named, depth);
            } else if self.kind(found) == Kind::Crate {
                named.add(self.root(name));
            } else if defining_module != module {
                self.look_in(defining_module, name, named, &mut Vec::new(), depth + 1);
            }
        }
        if named.items.len() == before {
            named.items.push(found);
        }
    }

    fn follow(&self, from: BundleIdx, reexport: &ReexportRecord, named: &mut Named, depth: usize) {
        let mut target = self.at(self.library.index(from).text(reexport.target), depth + 1);
        // The bundle with the re-export has the version that its crate was built with.
        target.prefer(|found| found.bundle == from);
        if let Some(kind) = reexport.kind() {
            target.prefer(|found| self.kind(found) == kind);
            if !matches!(kind, Kind::Module | Kind::Crate) {
                target.modules.clear();
            }
        }
        named.add(target);
    }

    /// What a re-export's target names. Such a path has no re-exports but in its last segment.
    fn at(&self, path: &str, depth: usize) -> Named {
        let Some((module, name)) = path.rsplit_once("::") else { return self.root(path) };
        let mut named = Named { items: Vec::new(), modules: vec![path.to_owned()] };
        self.look_in(module, name, &mut named, &mut Vec::new(), depth);
        if named.items.is_empty() && module.contains("::") && depth <= limits::REEXPORT_DEPTH {
            self.add_variants(&self.at(module, depth + 1), name, &mut named);
        }
        named
    }

    fn add_variants(&self, enums: &Named, name: &str, named: &mut Named) {
        for owner in self.types_of(enums) {
            for (bundle, index, run) in self.library.items_named(&fold(name)) {
                for scope in index.scopes_of(owner.identity) {
                    for &item in index.items_among(scope, run.clone()) {
                        if index.key(item).kind() == Kind::Variant && index.name(item) == name {
                            named.items.push(LibraryItem { bundle, item });
                        }
                    }
                }
            }
        }
    }

    fn kind(&self, found: LibraryItem) -> Kind {
        self.library.index(found.bundle).key(found.item).kind()
    }
}

impl Named {
    fn add(&mut self, other: Named) {
        self.items.extend(other.items);
        self.modules.extend(other.modules);
    }

    /// Keeps only such items, if there are any.
    fn prefer(&mut self, is_better: impl Fn(LibraryItem) -> bool) {
        if self.items.iter().any(|&found| is_better(found)) {
            self.items.retain(|&found| is_better(found));
        }
    }
}

/// The items of this name that are listed in a module, or failing those, defined in it.
fn items_in(index: &Index, module: &str, name: &str) -> Vec<ItemIdx> {
    let (texts, keys) = (index.texts(), index.keys());
    let (mut listed, mut defined) = (Vec::new(), Vec::new());
    for item in index.items_named(&fold(name)) {
        let kind = keys[item].kind();
        if kind.is_member() || kind.is_built_in() || index.name(item) != name {
            continue;
        }
        if texts.get(index.scope(item).module) == module.as_bytes() {
            listed.push(item);
        } else if kind != Kind::Import
            && texts.get(index.extra(item).defining_module) == module.as_bytes()
        {
            defined.push(item);
        }
    }
    // A private function may share its name with a public module.
    defined.retain(|&item| listed.iter().all(|&it| keys[it].kind() != keys[item].kind()));
    listed.extend(defined);
    listed
}

/// Whether an entry is only the line that re-exports an item or a crate.
fn is_stub(index: &Index, item: ItemIdx) -> bool {
    match index.key(item).kind() {
        Kind::Import => true,
        Kind::Crate => !index.path(item).is_empty(),
        _ => false,
    }
}
