//! The table of types: which of them are the same type, and their order by name.

use foldhash::{HashMap, HashSet};

use crate::Kind;
use crate::index::storage::ListsBuf;
use crate::index::{ImplRow, Signals, TypeRow, class_hash, class_name, type_identity};
use crate::model::{Docs, Item, Strings, Text, TypeDef, TypeId};
use crate::text::first_segment;

pub(super) struct Types {
    /// By the model's type id.
    identities: Vec<u64>,
    class_hashes: Vec<u32>,
    positions: Vec<u32>,
    /// The distinct lower-cased names, and the run of sorted types that each stands for.
    pub names: ListsBuf<u8>,
    pub name_bounds: Vec<u32>,
    sorted: Vec<TypeId>,
    /// The type that an item declares.
    declared: HashMap<usize, TypeId>,
}

impl Types {
    pub fn new(docs: &mut Docs) -> Self {
        let declared = add_declared_types(docs);
        let identities = identify(docs, &declared);
        let lower: Vec<String> =
            docs.types.iter().map(|def| docs.strings[def.name].to_lowercase()).collect();
        let mut sorted: Vec<TypeId> = (0..lower.len() as u32).map(TypeId).collect();
        sorted.sort_by_key(|id| &lower[id.0 as usize]);

        let mut positions = vec![0; sorted.len()];
        (0..).zip(&sorted).for_each(|(position, id)| positions[id.0 as usize] = position);
        let (mut names, mut name_bounds, mut count) = (ListsBuf::default(), vec![0], 0);
        for same in sorted.chunk_by(|one, other| lower[one.0 as usize] == lower[other.0 as usize]) {
            names.push(lower[same[0].0 as usize].as_bytes());
            count += same.len() as u32;
            name_bounds.push(count);
        }
        let class_hashes = lower.iter().map(|name| class_hash(name)).collect();
        Self { identities, class_hashes, positions, names, name_bounds, sorted, declared }
    }

    pub fn identity(&self, id: TypeId) -> u64 {
        self.identities[id.0 as usize]
    }

    pub fn class_hash(&self, id: TypeId) -> u32 {
        self.class_hashes[id.0 as usize]
    }

    /// Where the type stands in the index.
    pub fn position(&self, id: TypeId) -> u32 {
        self.positions[id.0 as usize]
    }

    /// The identity of the type that an item declares, if it declares one.
    pub fn declared_by(&self, item: usize) -> Option<u64> {
        self.declared.get(&item).map(|&id| self.identity(id))
    }

    pub fn rows(&self, docs: &Docs, impls: &[ImplRow], signals: &[Signals]) -> Vec<TypeRow> {
        let implemented: HashSet<u32> = impls.iter().map(|row| row.trait_identity).collect();
        let mut importance = HashMap::<u64, i16>::default();
        for (&item, &id) in &self.declared {
            let best = importance.entry(self.identity(id)).or_insert(i16::MIN);
            *best = signals[item].total().max(*best);
        }
        let classes = self.classes();
        let mut rows = Vec::with_capacity(self.sorted.len());
        for (class, run) in classes.into_iter().zip(self.name_bounds.windows(2)) {
            rows.extend(self.sorted[run[0] as usize..run[1] as usize].iter().map(|&id| {
                let (def, identity) = (&docs.types[id], self.identity(id));
                TypeRow {
                    identity,
                    name: def.name.0,
                    module: def.module.0,
                    class,
                    class_hash: self.class_hash(id),
                    importance: importance.get(&identity).copied().unwrap_or(0),
                    kind: def.kind as u8,
                    flags: if implemented.contains(&(identity as u32)) {
                        TypeRow::IMPLEMENTED
                    } else {
                        0
                    },
                    padding: 0,
                }
            }));
        }
        rows
    }

    /// For each name, the first name of the same class.
    fn classes(&self) -> Vec<u32> {
        let names = self.names.view();
        let mut first = HashMap::default();
        let class = |id| class_name(str::from_utf8(names.get(id)).unwrap_or_default());
        (0..names.len()).map(|id| *first.entry(class(id)).or_insert(id)).collect()
    }
}

fn declares_type(item: &Item) -> bool {
    use Kind::*;
    item.parent.is_none()
        && matches!(
            item.kind,
            Primitive | Struct | Enum | Union | TypeAlias | Trait | TraitAlias | ForeignType
        )
}

/// A type that no signature names is still a type, and must not be taken for a typo or a parameter.
fn add_declared_types(docs: &mut Docs) -> HashMap<usize, TypeId> {
    let place = |def: &TypeDef| (def.kind, def.name, def.module, def.defining_module);
    let mut known: HashMap<_, TypeId> =
        docs.types.iter().zip(0..).map(|(def, id)| (place(def), TypeId(id))).collect();
    let mut declared = HashMap::default();
    for (at, item) in docs.items.iter().enumerate().filter(|(_, item)| declares_type(item)) {
        let Item { kind, name, module, defining_module, .. } = *item;
        let def = TypeDef { kind, name, module, defining_module, transparent: false };
        let id = known.entry(place(&def)).or_insert_with(|| {
            docs.types.push(def);
            TypeId(docs.types.len() as u32 - 1)
        });
        declared.insert(at, *id);
    }
    declared
}

fn identify(docs: &Docs, declared: &HashMap<usize, TypeId>) -> Vec<u64> {
    let mut identities: Vec<u64> =
        docs.types.iter().map(|def| own_identity(&docs.strings, def)).collect();
    let documented: HashSet<u64> = declared.values().map(|id| identities[id.0 as usize]).collect();

    // Indexes before 1.79 name a type by its public path in one place and its private path in
    // another. Where a crate has only one type of the name, they must be the same.
    let likeness =
        |def: &TypeDef| (def.kind, def.name, first_segment(&docs.strings[def.defining_module]));
    let mut only = HashMap::<(Kind, Text, &str), Option<u64>>::default();
    for id in declared.values() {
        let identity = Some(identities[id.0 as usize]);
        let entry = only.entry(likeness(&docs.types[*id])).or_insert(identity);
        *entry = identity.filter(|_| *entry == identity);
    }
    for (def, identity) in docs.types.iter().zip(&mut identities) {
        if !documented.contains(identity)
            && let Some(&Some(same)) = only.get(&likeness(def))
        {
            *identity = same;
        }
    }
    identities
}

fn own_identity(strings: &Strings, def: &TypeDef) -> u64 {
    let module = if def.kind.is_built_in() { "" } else { &strings[def.defining_module] };
    type_identity(module, &strings[def.name])
}
