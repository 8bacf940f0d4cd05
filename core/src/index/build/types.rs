//! The table of types: which of them are the same type, and their order by name.

use foldhash::{HashMap, HashSet};

use crate::base::text::first_segment;
use crate::index::storage::ListsBuf;
use crate::index::{Class, Idx, Signals, TypeIdentity, TypeIdx, TypeNameIdx, TypeRecord, numbered};
use crate::model::{Docs, Entry, Kind, RustFacts, StrId, Strings, TypeDef, TypeId};

pub(super) struct Types {
    /// By the model's type id.
    identities: Vec<TypeIdentity>,
    classes: Vec<Class>,
    positions: Vec<TypeIdx>,
    /// The distinct lower-cased names, and where the run of sorted types with each starts.
    pub names: ListsBuf<TypeNameIdx, u8>,
    pub name_starts: Vec<TypeIdx>,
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
        let name_of = |id: &TypeId| &lower[id.0 as usize];
        let mut sorted: Vec<TypeId> = (0..lower.len() as u32).map(TypeId).collect();
        sorted.sort_by_key(name_of);

        let mut positions = vec![TypeIdx::default(); sorted.len()];
        for (position, id) in numbered(&sorted) {
            positions[id.0 as usize] = position;
        }
        let mut names = ListsBuf::default();
        let mut name_starts = Vec::new();
        for same in sorted.chunk_by(|one, other| name_of(one) == name_of(other)) {
            names.push(name_of(&same[0]).as_bytes());
            name_starts.push(positions[same[0].0 as usize]);
        }
        name_starts.push(TypeIdx::new(sorted.len()));
        let classes = lower.iter().map(|name| Class::of(name)).collect();
        Self { identities, classes, positions, names, name_starts, sorted, declared }
    }

    pub fn identity(&self, id: TypeId) -> TypeIdentity {
        self.identities[id.0 as usize]
    }

    pub fn class(&self, id: TypeId) -> Class {
        self.classes[id.0 as usize]
    }

    /// Where the type stands in the index.
    pub fn position(&self, id: TypeId) -> TypeIdx {
        self.positions[id.0 as usize]
    }

    /// The identity of the type that an item declares, if it declares one.
    pub fn declared_by(&self, item: usize) -> Option<TypeIdentity> {
        self.declared.get(&item).map(|&id| self.identity(id))
    }

    pub fn records(&self, docs: &Docs, signals: &[Signals]) -> Vec<TypeRecord> {
        let mut importance = HashMap::<TypeIdentity, i16>::default();
        for (&item, &id) in &self.declared {
            let best = importance.entry(self.identity(id)).or_insert(i16::MIN);
            *best = signals[item].total().max(*best);
        }
        let mut records = Vec::with_capacity(self.sorted.len());
        for (listed_under, run) in self.first_names_of_classes().zip(self.name_starts.windows(2)) {
            for &id in &self.sorted[run[0].get()..run[1].get()] {
                let (def, identity) = (&docs.types[id], self.identity(id));
                records.push(TypeRecord {
                    identity,
                    name: def.name,
                    module: def.module,
                    listed_under,
                    class: self.class(id),
                    importance: importance.get(&identity).copied().unwrap_or(0),
                    kind: def.kind.into(),
                    padding: [0; 5],
                });
            }
        }
        records
    }

    /// For each name, the first name of the same class.
    fn first_names_of_classes(&self) -> impl Iterator<Item = TypeNameIdx> {
        let names = self.names.view();
        let mut first = HashMap::default();
        let class = move |id| Class::name_for(str::from_utf8(names.get(id)).unwrap_or_default());
        names.keys().map(move |id| *first.entry(class(id)).or_insert(id))
    }
}

fn declares_type(item: &Entry) -> bool {
    item.rust.parent.is_none() && item.kind.declares_type()
}

/// A type that no signature names is still a type, and must not be taken for a typo or a parameter.
fn add_declared_types(docs: &mut Docs) -> HashMap<usize, TypeId> {
    let place = |def: &TypeDef| (def.kind, def.name, def.module, def.defining_module);
    let mut known: HashMap<_, TypeId> =
        docs.types.iter().zip(0..).map(|(def, id)| (place(def), TypeId(id))).collect();
    let mut declared = HashMap::default();
    for (at, item) in docs.items.iter().enumerate().filter(|(_, item)| declares_type(item)) {
        let Entry { kind, name, scope: module, rust: RustFacts { defining_module, .. }, .. } =
            *item;
        let def = TypeDef { kind, name, module, defining_module, transparent: false };
        let id = known.entry(place(&def)).or_insert_with(|| {
            docs.types.push(def);
            TypeId(docs.types.len() as u32 - 1)
        });
        declared.insert(at, *id);
    }
    declared
}

fn identify(docs: &Docs, declared: &HashMap<usize, TypeId>) -> Vec<TypeIdentity> {
    let mut identities: Vec<TypeIdentity> =
        docs.types.iter().map(|def| own_identity(&docs.strings, def)).collect();
    let documented: HashSet<TypeIdentity> =
        declared.values().map(|id| identities[id.0 as usize]).collect();

    // Indexes before 1.79 name a type by its public path in one place and its private path in
    // another. Where a crate has only one type of the name, they must be the same.
    let likeness =
        |def: &TypeDef| (def.kind, def.name, first_segment(&docs.strings[def.defining_module]));
    let mut only = HashMap::<(Kind, StrId, &str), Option<TypeIdentity>>::default();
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

fn own_identity(strings: &Strings, def: &TypeDef) -> TypeIdentity {
    let module = if def.kind.is_built_in() { "" } else { &strings[def.defining_module] };
    TypeIdentity::new(module, &strings[def.name])
}
