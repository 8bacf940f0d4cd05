//! Which items are copies of one another, and which copy stands for them all.

use foldhash::{HashMap, HashSet};

use super::types::Types;
use crate::Kind;
use crate::index::NONE;
use crate::model::{Docs, Item, Role, Text, TypeId, is_behind_std};
use crate::text::{first_segment, join_path, last_segment, stable_hash};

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
        Some(parent) if docs.types[parent].kind == Kind::Variant => {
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
    let of_parent = item.parent.map(|parent| docs.types[parent].defining_module);
    [of_parent.unwrap_or_default(), item.defining_module]
        .into_iter()
        .find(|path| !path.is_empty())
        .unwrap_or(item.name)
}

/// A re-export without a page of its own is one more copy of its target.
fn join_imports_to_targets(docs: &Docs, of_item: &mut [u64], homes: &mut [Text]) {
    let (strings, items) = (&docs.strings, docs.items.iter().enumerate());
    let imports: Vec<_> = items.clone().filter(|(_, item)| item.kind == Kind::Import).collect();
    let imported: HashSet<Text> = imports.iter().map(|(_, import)| import.name).collect();
    let mut variants = HashMap::<(u32, Text), Vec<usize>>::default();
    let mut targets = HashMap::<(String, Text), usize>::default();
    for (at, item) in
        items.filter(|(_, item)| item.kind != Kind::Import && imported.contains(&item.name))
    {
        let places = match docs.parent_of(item) {
            // A primitive is defined nowhere, so its re-exports in `std::primitive` name no module.
            None if item.kind == Kind::Primitive => {
                ["core", "std"].map(|krate| format!("{krate}::primitive"))
            }
            None => [item.defining_module, item.module].map(|module| strings[module].to_owned()),
            Some(of) if item.kind == Kind::Variant => {
                variants.entry((item.krate, item.name)).or_default().push(at);
                [of.defining_module, of.module]
                    .map(|module| join_path(&strings[module], &strings[of.name]))
            }
            Some(_) => continue,
        };
        for place in places {
            let target = targets.entry((place, item.name)).or_insert(at);
            *target = if item.kind < docs.items[*target].kind { at } else { *target };
        }
    }
    let target_of = |import: &Item| {
        let find = |module: Text| targets.get(&(strings[module].to_owned(), import.name)).copied();
        find(import.defining_module)
            .or_else(|| find(import.module).filter(|&at| docs.items[at].kind == Kind::Primitive))
    };
    // The index does not say where a variant of the same crate comes from.
    let only_variant = |import: &Item| match variants.get(&(import.krate, import.name))?[..] {
        [first, ref others @ ..]
            if others.iter().all(|&other| of_item[other] == of_item[first]) =>
        {
            Some(first)
        }
        _ => None,
    };
    let joined: Vec<(usize, usize)> = (imports.into_iter())
        .filter_map(|(at, import)| Some((at, target_of(import).or_else(|| only_variant(import))?)))
        .collect();
    for (at, target) in joined {
        (of_item[at], homes[at]) = (of_item[target], homes[target]);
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

/// Prefers the declaration in the impl's own crate, so that a crate filter keeps the two together.
/// A trait that the bundle merely re-exports does not speak for its impls.
fn find_declarations(
    docs: &Docs,
    types: &Types,
    of_item: &[u64],
    primary: &HashMap<u64, u32>,
) -> Vec<u32> {
    let crates: HashSet<&str> = docs.crates.iter().map(|krate| krate.name.as_str()).collect();
    let is_ours =
        |id: TypeId| crates.contains(first_segment(&docs.strings[docs.types[id].defining_module]));
    // Hiding only the few members whose trait is known would look like chance.
    if !names_its_traits(docs) {
        return vec![NONE; docs.items.len()];
    }
    let in_trait = |item: &Item| docs.has_parent_of_kind(item, Kind::Trait);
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
