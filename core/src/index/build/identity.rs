//! Which items are copies of one another, and which copy stands for them all.

use foldhash::{HashMap, HashSet};

use super::types::Types;
use crate::base::text::{first_segment, join_path, last_segment};
use crate::index::{Identity, Idx, OriginIdx};
use crate::model::{Docs, Entry, Kind, Location, Role, StrId, TypeId, is_behind_std};

/// Every list has an entry for each item. The members of one name that a type has from several
/// impls count as copies here: [`super::namesakes`] tells them apart.
pub(super) struct Identities {
    pub of_item: Vec<Identity>,
    /// The copy to show where the query does not prefer another.
    pub primary: Vec<u32>,
    /// The trait's own declaration of an impl's member.
    pub declaration: Vec<Option<u32>>,
    pub origin: Vec<OriginIdx>,
    pub origin_names: Vec<String>,
}

impl Identities {
    pub fn new(docs: &Docs, types: &Types) -> Self {
        let mut of_item: Vec<Identity> =
            docs.items.iter().map(|item| identify(docs, types, item)).collect();
        let mut homes: Vec<StrId> = docs.items.iter().map(|item| home(docs, item)).collect();
        join_imports_to_targets(docs, &mut of_item, &mut homes);

        let preferences: Vec<_> = docs.items.iter().map(|item| preference(docs, item)).collect();
        let mut best =
            HashMap::<Identity, u32>::with_capacity_and_hasher(of_item.len(), Default::default());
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

fn identify(docs: &Docs, types: &Types, item: &Entry) -> Identity {
    let (strings, name) = (&docs.strings, &docs.strings[item.name]);
    if let Some(about) = &docs.crates[item.krate as usize].other_language {
        // Two sets of docs may share a keyword, and an entry may have a web address or no place.
        let (page, anchor) = match item.location {
            Location::Stored { page, anchor } => (page, anchor),
            other => (other.elsewhere(), StrId::EMPTY),
        };
        let word = item.label.map_or(StrId::EMPTY, |label| label.word);
        let named = Identity::in_module(&strings[item.scope], item.kind, name);
        let named = named.within(&docs.language.name).within(&about.shown_name);
        return [word, page, anchor]
            .map(|it| &strings[it])
            .into_iter()
            .fold(named, Identity::within);
    }
    if let Location::Stored { page, anchor } = item.location {
        // Nothing re-exports such an entry, so only the same place in other docs is the same.
        let place = [&docs.language.name, &strings[page], &strings[anchor]];
        let named = Identity::in_module(&strings[item.scope], item.kind, name);
        return place.into_iter().fold(named, Identity::within);
    }
    let owner = match item.rust.parent {
        // Variants of two enums in one module may share a name.
        Some(parent) if docs.types[parent].kind == Kind::Variant => {
            types.identity(parent).within(last_segment(&strings[item.scope]))
        }
        Some(parent) => types.identity(parent),
        None => return Identity::in_module(&strings[item.rust.defining_module], item.kind, name),
    };
    Identity::of_member(owner, item.kind, name)
}

/// A module path that starts with the crate in which the item is defined.
fn home(docs: &Docs, item: &Entry) -> StrId {
    let of_parent = item.rust.parent.map(|parent| docs.types[parent].defining_module);
    [of_parent.unwrap_or_default(), item.rust.defining_module]
        .into_iter()
        .find(|path| !path.is_empty())
        .unwrap_or(item.name)
}

/// A re-export without a page of its own is one more copy of its target.
fn join_imports_to_targets(docs: &Docs, of_item: &mut [Identity], homes: &mut [StrId]) {
    let (strings, items) = (&docs.strings, docs.items.iter().enumerate());
    let imports: Vec<_> = items.clone().filter(|(_, item)| item.kind == Kind::Import).collect();
    let imported: HashSet<StrId> = imports.iter().map(|(_, import)| import.name).collect();
    let mut variants = HashMap::<(u32, StrId), Vec<usize>>::default();
    let mut targets = HashMap::<(String, StrId), usize>::default();
    for (at, item) in
        items.filter(|(_, item)| item.kind != Kind::Import && imported.contains(&item.name))
    {
        let places = match docs.parent_of(item) {
            // A primitive is defined nowhere, so its re-exports in `std::primitive` name no module.
            None if item.kind == Kind::Primitive => {
                ["core", "std"].map(|krate| format!("{krate}::primitive"))
            }
            None => {
                [item.rust.defining_module, item.scope].map(|module| strings[module].to_owned())
            }
            Some(of) if item.kind == Kind::Variant => {
                variants.entry((item.krate, item.name)).or_default().push(at);
                [of.defining_module, of.module]
                    .map(|module| join_path(&strings[module], &strings[of.name]))
            }
            Some(_) => continue,
        };
        for place in places {
            let target = targets.entry((place, item.name)).or_insert(at);
            if item.kind < docs.items[*target].kind {
                *target = at;
            }
        }
    }
    let target_of = |import: &Entry| {
        let find = |module: StrId| targets.get(&(strings[module].to_owned(), import.name)).copied();
        find(import.rust.defining_module)
            .or_else(|| find(import.scope).filter(|&at| docs.items[at].kind == Kind::Primitive))
    };
    // The index does not say where a variant of the same crate comes from.
    let only_variant = |import: &Entry| match variants.get(&(import.krate, import.name))?[..] {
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
        of_item[at] = of_item[target];
        homes[at] = homes[target];
    }
}

/// Of several copies, the one with the least key is shown.
pub(super) fn preference<'a>(docs: &'a Docs, item: &Entry) -> impl Ord + use<'a> {
    let krate = &docs.crates[item.krate as usize];
    let module = &docs.strings[item.scope];
    (
        item.kind == Kind::Import,
        is_behind_std(&krate.name),
        krate.role == Role::Indirect,
        module.contains("prelude"),
        module.matches(':').count(),
        module.len(),
        item.rust.is_blanket,
        item.rust.implements.is_some(),
        item.summary.is_empty(),
        // Of several impls, the plainest.
        docs.strings[item.rust.impl_key].len(),
        module,
    )
}

/// Prefers the declaration in the impl's own crate, so that a crate filter keeps the two together.
/// A trait that the bundle merely re-exports does not speak for its impls.
fn find_declarations(
    docs: &Docs,
    types: &Types,
    of_item: &[Identity],
    primary: &HashMap<Identity, u32>,
) -> Vec<Option<u32>> {
    let crates: HashSet<&str> = docs.crates.iter().map(|krate| krate.name.as_str()).collect();
    let is_ours =
        |id: TypeId| crates.contains(first_segment(&docs.strings[docs.types[id].defining_module]));
    // Hiding only the few members whose trait is known would look like chance.
    if !names_its_traits(docs) {
        return vec![None; docs.items.len()];
    }
    let in_trait = |item: &Entry| docs.has_parent_of_kind(item, Kind::Trait);
    let by_crate: HashMap<(Identity, u32), u32> = (docs.items.iter().zip(of_item).zip(0..))
        .filter(|((item, _), _)| in_trait(item) && item.rust.implements.is_none())
        .map(|((item, &identity), at)| ((identity, item.krate), at))
        .collect();
    let declaration = |(at, item): (usize, &Entry)| {
        let wanted = Identity::of_member(
            types.identity(item.rust.implements.filter(|&id| is_ours(id))?),
            item.kind,
            &docs.strings[item.name],
        );
        by_crate
            .get(&(wanted, item.krate))
            .or_else(|| primary.get(&wanted))
            .copied()
            .filter(|_| wanted != of_item[at])
    };
    docs.items.iter().enumerate().map(declaration).collect()
}

/// Indexes before 1.92 name an impl's trait only in the impl keys that a few members have.
pub(super) fn names_its_traits(docs: &Docs) -> bool {
    docs.items.iter().any(|item| item.rust.implements.is_some() && item.rust.impl_key.is_empty())
}

fn number_origins(docs: &Docs, homes: &[StrId]) -> (Vec<OriginIdx>, Vec<String>) {
    let mut names = Vec::new();
    let mut numbers = HashMap::<&str, OriginIdx>::default();
    let mut by_home = HashMap::<StrId, OriginIdx>::default();
    let mut number = |home: StrId| {
        let name = first_segment(&docs.strings[home]);
        *numbers.entry(name).or_insert_with(|| {
            names.push(name.to_owned());
            OriginIdx::new((names.len() - 1).min(u16::MAX.into()))
        })
    };
    let origins =
        homes.iter().map(|&home| *by_home.entry(home).or_insert_with(|| number(home))).collect();
    (origins, names)
}
