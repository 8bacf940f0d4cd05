//! Counts across a whole bundle how much each type, module and name is used.

use foldhash::{HashMap, HashSet};

use super::identity::Identities;
use super::traces::Traces;
use super::types::Types;
use crate::index::{Class, Identity, TypeIdentity};
use crate::model::{Docs, Entry, Head, Kind, StrId};
use crate::weights::importance::*;
use crate::weights::per_doubling;

/// What is counted of one type or trait.
#[derive(Clone, Copy, Default)]
pub(super) struct TypeCounts {
    /// Other types and modules whose signatures name it.
    pub users: u32,
    pub members: u32,
    pub traits: u32,
    pub implementors: u32,
    pub mentions: u32,
    /// See [`Census::depths`].
    pub depth: Option<usize>,
    pub in_prelude: bool,
    /// Whether a function of its name returns it.
    pub adapter: bool,
    pub deprecated: bool,
    pub unstable: bool,
}

impl TypeCounts {
    pub fn usage(&self) -> f32 {
        per_doubling(USERS_STEP, self.users)
            + per_doubling(METHODS_STEP, self.members)
            + per_doubling(TRAITS_STEP, self.traits)
            + per_doubling(IMPLEMENTORS_STEP, self.implementors)
    }
}

/// Whose signatures name a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum User {
    Type(TypeIdentity),
    Module(StrId),
}

#[derive(Default)]
pub(super) struct Census {
    pub types: HashMap<TypeIdentity, TypeCounts>,
    /// The usage of the most used type in each module.
    pub modules: HashMap<StrId, f32>,
    /// The number of functions and constants in each module.
    pub module_sizes: HashMap<StrId, u32>,
    pub in_prelude: HashSet<Identity>,
    /// The items that declare a type which mostly serves as the result of the function that it is
    /// named after.
    pub adapters: HashSet<usize>,
    /// On how many types a method of each name is inherent, and on how many it is undocumented.
    pub inherent: HashMap<StrId, u32>,
    pub undocumented: HashMap<StrId, u32>,
    /// For each item that a module re-exports, the fewest modules between it and its crate.
    pub depths: HashMap<Identity, usize>,
    /// By the position of the primary copy.
    pub mentions: Vec<u32>,
}

impl Census {
    pub fn take(docs: &Docs, types: &Types, identities: &Identities, traces: &Traces) -> Self {
        let mut census = Self { mentions: vec![0; docs.items.len()], ..Self::default() };
        let mut uses = HashSet::<(TypeIdentity, User)>::default();
        for (at, item) in docs.items.iter().enumerate() {
            let mentions = &mut census.mentions[identities.primary[at] as usize];
            *mentions = u32::from(item.mentions).max(*mentions);
            if item.rust.parent.is_none() && is_prelude(&docs.strings[item.scope]) {
                census.in_prelude.insert(identities.of_item[at]);
            } else if item.kind == Kind::Import && !identities.is_primary(at) {
                let depth = below_crate(&docs.strings[item.scope]).count();
                if item.krate == docs.items[identities.primary[at] as usize].krate {
                    let least = census.depths.entry(identities.of_item[at]).or_insert(depth);
                    *least = depth.min(*least);
                }
            }
            if identities.is_primary(at) && traces.trait_of[at].is_none() {
                census.count_item(docs, types, item, &mut uses);
            }
        }
        for (used, _) in uses {
            census.types.entry(used).or_default().users += 1;
        }
        let traits: HashMap<u32, TypeIdentity> =
            traces.trait_of.iter().flatten().map(|&id| (id.short(), id)).collect();
        for record in traces.impls.iter().filter(|it| it.mention == Class::NAMELESS) {
            census.types.entry(record.implementor).or_default().traits += 1;
            census.types.entry(traits[&record.implemented]).or_default().implementors += 1;
        }
        for (at, item) in docs.items.iter().enumerate() {
            let Some(identity) = types.declared_by(at) else { continue };
            let counts = census.types.entry(identity).or_default();
            if identities.is_primary(at) {
                counts.in_prelude = census.in_prelude.contains(&identities.of_item[at]);
                counts.depth = census.depths.get(&identities.of_item[at]).copied();
                counts.deprecated = item.deprecated;
                counts.unstable = item.unstable;
                counts.mentions = census.mentions[at];
            }
            if counts.adapter && counts.members < ADAPTER_METHODS && counts.users < ADAPTER_USERS {
                census.adapters.insert(at);
            }
            if item.kind != Kind::Primitive {
                let best = census.modules.entry(item.scope).or_default();
                *best = best.max(counts.usage());
            }
        }
        census
    }

    fn count_item(
        &mut self,
        docs: &Docs,
        types: &Types,
        item: &Entry,
        uses: &mut HashSet<(TypeIdentity, User)>,
    ) {
        let parent = item.rust.parent.map(|parent| types.identity(parent));
        match parent {
            Some(_) if item.kind == Kind::Method && item.summary.is_empty() => {
                *self.undocumented.entry(item.name).or_default() += 1;
            }
            Some(parent) if item.kind.is_callable() && !item.unstable && !item.deprecated => {
                self.types.entry(parent).or_default().members += 1;
                *self.inherent.entry(item.name).or_default() += 1;
            }
            None => *self.module_sizes.entry(item.scope).or_default() += 1,
            Some(_) => {}
        }
        let Some(signature) = docs.signature_of(item) else {
            return;
        };
        let user = parent.map_or(User::Module(item.scope), User::Type);
        signature.each_named_type(&mut |id| {
            if Some(types.identity(id)) != parent {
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
    module.split(':').filter(|segment| !segment.is_empty()).skip(1)
}

fn is_prelude(module: &str) -> bool {
    let mut segments = below_crate(module);
    let is_edition = |name: &str| name.ends_with(|last: char| last.is_ascii_digit());
    segments.next() == Some("prelude") && segments.all(is_edition)
}
