//! Which items are copies of one another, and which copy stands for them all.

use foldhash::HashMap;

use super::types::Types;
use crate::Kind;
use crate::index::NONE;
use crate::model::{Docs, Item, Role, Text, TypeId};
use crate::text::{first_segment, last_segment, stable_hash};

/// Every list has an entry for each item.
pub(super) struct Identities {
    pub of_item: Vec<u64>,
    /// The copy to show where the query does not prefer another.
    pub primary: Vec<u32>,
    /// The trait's own declaration of an impl's member, or [`NONE`].
    pub declaration: Vec<u32>,
    pub origin: Vec<u16>,
    pub origin_names: Vec<String>,
}

impl Identities {
    pub fn new(docs: &Docs, types: &Types) -> Self {
        let mut of_item: Vec<u64> =
            docs.items.iter().map(|item| identify(docs, types, item)).collect();
        let mut homes: Vec<Text> = docs.items.iter().map(|item| home(docs, item)).collect();
        join_imports_to_targets(docs, &mut of_item, &mut homes);

        let preferences: Vec<_> = docs.items.iter().map(|item| preference(docs, item)).collect();
        let mut best =
            HashMap::<u64, u32>::with_capacity_and_hasher(of_item.len(), Default::default());
        for (at, &identity) in (0..).zip(&of_item) {
            let holder = best.entry(identity).or_insert(at);
            if preferences[at as usize] < preferences[*holder as usize] {
                *holder = at;
            }
        }
        let primary = of_item.iter().map(|identity| best[identity]).collect();
        let declaration = find_declarations(docs, types, &of_item, &best);
        let (origin, origin_names) = number_origins(docs, &homes);
        Self { of_item, primary, declaration, origin, origin_names }
    }

    pub fn is_primary(&self, item: usize) -> bool {
        self.primary[item] as usize == item
    }
}

fn identify(docs: &Docs, types: &Types, item: &Item) -> u64 {
    let owner = match item.parent {
        // Variants of two enums in one module may share a name.
        Some(parent) if docs.types[parent.0 as usize].kind == Kind::Variant => {
            stable_hash(types.identity(parent), last_segment(&docs.strings[item.module]))
        }
        Some(parent) => types.identity(parent),
        None if item.kind.is_built_in() => 0,
        None => stable_hash(0, &docs.strings[item.defining_module]),
    };
    member_identity(owner, item.kind, &docs.strings[item.name])
}

fn member_identity(owner: u64, kind: Kind, name: &str) -> u64 {
    let kind = if kind == Kind::RequiredMethod { Kind::Method } else { kind };
    stable_hash(owner.wrapping_add(kind as u64), name)
}

/// A module path that starts with the crate in which the item is defined.
fn home(docs: &Docs, item: &Item) -> Text {
    let of_parent = item.parent.map(|parent| docs.types[parent.0 as usize].defining_module);
    [of_parent.unwrap_or_default(), item.defining_module]
        .into_iter()
        .find(|path| !path.is_empty())
        .unwrap_or(item.name)
}

/// A re-export without a page of its own is one more copy of its target.
fn join_imports_to_targets(docs: &Docs, of_item: &mut [u64], homes: &mut [Text]) {
    let is_import = |item: &Item| item.kind == Kind::Import;
    let mut targets: HashMap<(Text, Text), Option<usize>> = docs
        .items
        .iter()
        .filter(|item| is_import(item))
        .map(|item| ((item.defining_module, item.name), None))
        .collect();
    for (at, item) in
        docs.items.iter().enumerate().filter(|(_, item)| !is_import(item) && item.parent.is_none())
    {
        for module in [item.defining_module, item.module] {
            if let Some(target) = targets.get_mut(&(module, item.name))
                && target.is_none_or(|earlier| item.kind < docs.items[earlier].kind)
            {
                *target = Some(at);
            }
        }
    }
    let primitives: HashMap<Text, usize> = (docs.items.iter().zip(0..))
        .filter(|(item, _)| item.kind == Kind::Primitive)
        .map(|(item, at)| (item.name, at))
        .collect();
    for (at, item) in docs.items.iter().enumerate().filter(|(_, item)| is_import(item)) {
        // A primitive is defined nowhere, so its re-exports in `std::primitive` name no module.
        let primitive = || {
            primitives
                .get(&item.name)
                .copied()
                .filter(|_| last_segment(&docs.strings[item.module]) == "primitive")
        };
        if let Some(target) = targets[&(item.defining_module, item.name)].or_else(primitive) {
            (of_item[at], homes[at]) = (of_item[target], homes[target]);
        }
    }
}

/// Of several copies, the one with the least key is shown.
fn preference<'a>(docs: &'a Docs, item: &Item) -> impl Ord + use<'a> {
    let krate = &docs.crates[item.krate as usize];
    let module = &docs.strings[item.module];
    (
        item.kind == Kind::Import,
        is_behind_std(&krate.name),
        krate.role == Role::Indirect,
        module.contains("prelude"),
        module.matches(':').count(),
        module.len(),
        item.implements.is_some(),
        item.summary.is_empty(),
        module,
    )
}

/// The crates whose items programs reach through `std`.
pub(super) fn is_behind_std(krate: &str) -> bool {
    matches!(krate, "core" | "alloc")
}

/// Prefers the declaration in the impl's own crate, so that a crate filter keeps the two together.
/// A trait that the bundle merely re-exports does not speak for its impls.
fn find_declarations(
    docs: &Docs,
    types: &Types,
    of_item: &[u64],
    primary: &HashMap<u64, u32>,
) -> Vec<u32> {
    let crates: foldhash::HashSet<&str> =
        docs.crates.iter().map(|krate| krate.name.as_str()).collect();
    let is_ours = |id: TypeId| {
        crates.contains(first_segment(&docs.strings[docs.types[id.0 as usize].defining_module]))
    };
    // Hiding only the few members whose trait is known would look like chance.
    if !names_its_traits(docs) {
        return vec![NONE; docs.items.len()];
    }
    let in_trait = |item: &Item| {
        item.parent.is_some_and(|parent| docs.types[parent.0 as usize].kind == Kind::Trait)
    };
    let by_crate: HashMap<(u64, u32), u32> = (docs.items.iter().zip(of_item).zip(0..))
        .filter(|((item, _), _)| in_trait(item) && item.implements.is_none())
        .map(|((item, &identity), at)| ((identity, item.krate), at))
        .collect();
    let declaration = |(at, item): (usize, &Item)| {
        let wanted = member_identity(
            types.identity(item.implements.filter(|&id| is_ours(id))?),
            item.kind,
            &docs.strings[item.name],
        );
        by_crate
            .get(&(wanted, item.krate))
            .or_else(|| primary.get(&wanted))
            .copied()
            .filter(|_| wanted != of_item[at])
    };
    docs.items.iter().enumerate().map(|entry| declaration(entry).unwrap_or(NONE)).collect()
}

/// Indexes before 1.92 name an impl's trait only in the disambiguators that a few members have.
pub(super) fn names_its_traits(docs: &Docs) -> bool {
    docs.items.iter().any(|item| item.implements.is_some() && item.disambiguator.is_empty())
}

fn number_origins(docs: &Docs, homes: &[Text]) -> (Vec<u16>, Vec<String>) {
    let mut names = Vec::new();
    let mut numbers = HashMap::<&str, u16>::default();
    let mut by_home = HashMap::<Text, u16>::default();
    let mut number = |home: Text| {
        let name = first_segment(&docs.strings[home]);
        *numbers.entry(name).or_insert_with(|| {
            names.push(name.to_owned());
            u16::try_from(names.len() - 1).unwrap_or(u16::MAX)
        })
    };
    let origins =
        homes.iter().map(|&home| *by_home.entry(home).or_insert_with(|| number(home))).collect();
    (origins, names)
}
