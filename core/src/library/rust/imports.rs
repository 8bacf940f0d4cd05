//! The paths to write in `use` lines, so that an item can be used in the user's project.

use super::{LibraryItem, PathResolver};
use crate::base::text::{first_segment, join_path, last_segment};
use crate::index::{Idx, Index, TypeRecord};
use crate::library::{Hit, Library};
use crate::model::{Kind, Role, is_behind_std};

/// Paths that are tried for one item. Globs and re-exported modules can make them endless.
const MOST_PATHS: usize = 200;

impl Library {
    /// What `use` lines must name so that the item can be used: the item itself or the type that it
    /// belongs to, and for a method of a trait impl the trait too. Each is the shortest public path
    /// through std or a direct dependency, where the library has one. What the language provides
    /// needs none.
    pub fn use_paths(&self, hit: &Hit) -> Vec<String> {
        let Some(own) = self.locate(hit) else { return Vec::new() };
        let (index, item) = (self.index(own.bundle), own.item);
        let mut paths = Vec::new();
        match index.parent(item) {
            _ if !index.catalog.language.is_rust() => {}
            // A variant's field lies under its enum.
            Some(parent) if parent.kind() == Kind::Variant => {
                let path: Vec<&str> = index.text(index.scope(item).module).split("::").collect();
                let owner = PathResolver::new(self).absolute(&path).items.first().copied();
                paths.extend(owner.and_then(|owner| self.best_path(owner)));
            }
            Some(parent) => paths.extend(self.path_of_type(index, parent)),
            None => paths.extend(self.best_path(own)),
        }
        if let Some(implemented) = index.extra(item).implements.get()
            && let Some(path) = self.path_of_type(index, index.types().get(implemented))
            && !paths.contains(&path)
        {
            paths.push(path);
        }
        paths
    }

    fn path_of_type(&self, home: &Index, ty: &TypeRecord) -> Option<String> {
        let (name, module) = (home.text(ty.name), home.text(ty.module));
        let declared = self.indexes().find_map(|(bundle, index)| {
            Some(LibraryItem { bundle, item: index.declaration_of(name, ty.identity)? })
        });
        match declared {
            Some(declared) => self.best_path(declared),
            None if ty.kind().is_built_in() || module.is_empty() => None,
            None => Some(join_path(module, name)),
        }
    }

    fn best_path(&self, of: LibraryItem) -> Option<String> {
        let home = self.index(of.bundle);
        let (key, name) = (home.key(of.item), home.name(of.item));
        if key.kind().is_built_in() {
            return None;
        }
        let identity = self.versions(of.bundle).identity(key);
        let resolver = PathResolver::new(self);
        // A glob's name may be hidden by another, and a path may lead to another version.
        let leads_to_it = |path: &String| {
            let named = resolver.absolute(&path.split("::").collect::<Vec<_>>());
            named.items.iter().any(|found| {
                let key = self.index(found.bundle).key(found.item);
                self.versions(found.bundle).identity(key) == identity
            })
        };
        let own = join_path(home.path(of.item), name);
        let origin = home.catalog.origins.get(key.origin.get());
        let mut paths = self.public_paths(of);
        paths.sort_by_cached_key(|path| {
            let krate = first_segment(path);
            (
                self.distance_of_crate(of, krate),
                path.split("::").any(|segment| segment == "prelude" || segment.starts_with('_')),
                last_segment(path) != name,
                path.matches("::").count(),
                origin.is_none_or(|origin| origin != krate),
                *path != own,
                path.len(),
            )
        });
        Some(paths.into_iter().find(leads_to_it).unwrap_or(own))
    }

    /// Less for a crate that the user's code is likelier to be able to name.
    fn distance_of_crate(&self, of: LibraryItem, name: &str) -> u8 {
        let is_its_own = self.bundle(of.bundle).crate_of(of.item).name() == name;
        let crates = self.indexes_with(name).flat_map(|(_, index)| &index.catalog.crates);
        let roles = crates.filter(|(krate, _)| krate.name == name).map(|(krate, _)| krate.role);
        let distance = |role: Role| match role {
            _ if name == "std" => 0,
            _ if is_behind_std(name) => 2,
            Role::Direct => 1,
            // Nothing says that the user's code depends on another such crate.
            Role::Own | Role::Standalone if is_its_own => 1,
            Role::Own | Role::Standalone => 3,
            Role::Indirect => 4,
        };
        roles.map(distance).min().unwrap_or(u8::MAX)
    }

    /// The paths of the item's pages, and all that re-exports make of those.
    fn public_paths(&self, of: LibraryItem) -> Vec<String> {
        let home = self.index(of.bundle);
        let name = home.name(of.item);
        let mut paths = vec![join_path(home.path(of.item), name)];
        for (_, index) in self.indexes() {
            let copies = index.copies_of(name, home.key(of.item).identity);
            paths.extend(copies.map(|copy| join_path(index.path(copy), name)));
        }
        // A re-export may name the item by its defining path, which is not itself public.
        let defining = join_path(home.text(home.extra(of.item).defining_module), name);
        self.add_reexported(&defining, true, &mut paths);
        let mut next = 0;
        while next < paths.len().min(MOST_PATHS) {
            self.add_reexported(&paths[next].clone(), false, &mut paths);
            next += 1;
        }
        paths
    }

    fn add_reexported(&self, path: &str, is_whole_only: bool, paths: &mut Vec<String>) {
        for (_, index) in self.indexes() {
            for reexport in index.reexports().iter().filter(|it| it.is_public()) {
                let Some(rest) = path.strip_prefix(index.text(reexport.target)) else { continue };
                let (module, name) = (index.text(reexport.module), index.text(reexport.name));
                if name == "_" {
                    continue;
                }
                let other = match (name, rest.strip_prefix("::")) {
                    ("", Some(_)) if !is_whole_only || rest.matches("::").count() == 1 => {
                        format!("{module}{rest}")
                    }
                    ("", _) => continue,
                    (_, Some(_)) if !is_whole_only => format!("{module}::{name}{rest}"),
                    _ if rest.is_empty() => join_path(module, name),
                    _ => continue,
                };
                if !paths.contains(&other) {
                    paths.push(other);
                }
            }
        }
    }
}
