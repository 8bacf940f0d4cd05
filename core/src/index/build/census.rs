//! Counts across a whole bundle how much each type, module and name is used.

use foldhash::{HashMap, HashSet};

use super::identity::Identities;
use super::relations::Relations;
use super::types::Types;
use crate::Kind;
use crate::model::{Docs, Head, Item, Text};

/// Points that grow by `step` each time a count doubles.
pub(super) fn per_doubling(step: f32, count: u32) -> f32 {
    step * (1.0 + count as f32).log2()
}

/// What is counted of one type or trait.
#[derive(Clone, Copy, Default)]
pub(super) struct TypeCounts {
    /// Other types and modules whose signatures name it.
    pub users: u32,
    pub members: u32,
    pub traits: u32,
    pub implementors: u32,
    pub mentions: u32,
    pub in_prelude: bool,
    pub adapter: bool,
    pub deprecated: bool,
    pub unstable: bool,
}

impl TypeCounts {
    pub fn usage(&self) -> f32 {
        per_doubling(6.0, self.users)
            + per_doubling(4.0, self.members)
            + per_doubling(2.0, self.traits)
            + per_doubling(4.5, self.implementors)
    }
}

#[derive(Default)]
pub(super) struct Census {
    pub types: HashMap<u64, TypeCounts>,
    /// The usage of the most used type in each module.
    pub modules: HashMap<Text, f32>,
    /// The number of functions and constants in each module.
    pub module_sizes: HashMap<Text, u32>,
    pub in_prelude: HashSet<u64>,
    /// On how many types a method of each name is inherent, and on how many it is undocumented.
    pub inherent: HashMap<Text, u32>,
    pub undocumented: HashMap<Text, u32>,
    /// By the position of the primary copy.
    pub mentions: Vec<u32>,
}

impl Census {
    pub fn take(
        docs: &Docs,
        types: &Types,
        identities: &Identities,
        relations: &Relations,
    ) -> Self {
        let mut census = Self { mentions: vec![0; docs.items.len()], ..Self::default() };
        let mut uses = HashSet::<(u64, u64)>::default();
        for (at, item) in docs.items.iter().enumerate() {
            let mentions = &mut census.mentions[identities.primary[at] as usize];
            *mentions = u32::from(item.mentions).max(*mentions);
            if item.parent.is_none() && is_prelude(&docs.strings[item.module]) {
                census.in_prelude.insert(identities.of_item[at]);
            }
            if identities.is_primary(at) && relations.trait_of[at].is_none() {
                census.count_item(docs, types, item, &mut uses);
            }
        }
        uses.into_iter().for_each(|(used, _)| census.types.entry(used).or_default().users += 1);
        let traits: HashMap<u32, u64> =
            relations.trait_of.iter().flatten().map(|&id| (id as u32, id)).collect();
        for row in relations.impls.iter().filter(|row| row.mention == 0) {
            census.types.entry(row.type_identity).or_default().traits += 1;
            census.types.entry(traits[&row.trait_identity]).or_default().implementors += 1;
        }
        for (at, item) in docs.items.iter().enumerate() {
            let Some(identity) = types.declared_by(at) else { continue };
            let counts = census.types.entry(identity).or_default();
            if identities.is_primary(at) {
                counts.in_prelude = census.in_prelude.contains(&identities.of_item[at]);
                (counts.deprecated, counts.unstable) = (item.deprecated, item.unstable);
                counts.mentions = census.mentions[at];
            }
            if item.kind != Kind::Primitive {
                let best = census.modules.entry(item.module).or_default();
                *best = best.max(counts.usage());
            }
        }
        census
    }

    fn count_item(
        &mut self,
        docs: &Docs,
        types: &Types,
        item: &Item,
        uses: &mut HashSet<(u64, u64)>,
    ) {
        let parent = item.parent.map(|parent| types.identity(parent));
        match parent {
            Some(_) if item.kind == Kind::Method && item.summary.is_empty() => {
                *self.undocumented.entry(item.name).or_default() += 1;
            }
            Some(parent) if item.kind.is_callable() && !item.unstable && !item.deprecated => {
                self.types.entry(parent).or_default().members += 1;
                *self.inherent.entry(item.name).or_default() += 1;
            }
            None => *self.module_sizes.entry(item.module).or_default() += 1,
            Some(_) => {}
        }
        let Some(signature) = docs.signature_of(item) else {
            return;
        };
        let user = parent.unwrap_or(item.module.0.into());
        signature.each_named_type(&mut |id| {
            if types.identity(id) != user {
                uses.insert((types.identity(id), user));
            }
        });
        if let Some(Head::Named(result)) = signature.outputs.first().map(|ty| ty.head)
            && item.kind.is_callable()
            && !item.unstable
            && docs.types[result].kind == Kind::Struct
            && is_named_after(&docs.strings[docs.types[result].name], &docs.strings[item.name])
        {
            self.types.entry(types.identity(result)).or_default().adapter = true;
        }
    }
}

fn is_named_after(type_name: &str, function: &str) -> bool {
    let letters = function.bytes().filter(|&byte| byte != b'_');
    letters.eq(type_name.bytes().map(|byte| byte.to_ascii_lowercase()))
}

pub(super) fn below_crate(module: &str) -> impl Iterator<Item = &str> {
    module.split(':').step_by(2).skip(1)
}

fn is_prelude(module: &str) -> bool {
    let mut segments = below_crate(module);
    let is_edition = |name: &str| name.ends_with(|last: char| last.is_ascii_digit());
    segments.next() == Some("prelude") && segments.all(is_edition)
}
