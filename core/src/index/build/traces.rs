//! Which traits each type implements, as far as the members of its impls tell.

use foldhash::{HashMap, HashSet};

use super::identity::{Identities, names_its_traits};
use super::types::Types;
use crate::index::{Class, ImplTraceRecord, TypeIdentity};
use crate::model::{Docs, Entry, Kind, StrId};

/// How many traits with a member of one name are tried for an impl that does not name its own.
const MOST_RIVALS: usize = 32;

pub(super) struct Traces {
    /// For each item, the identity of the trait whose impl it belongs to.
    pub trait_of: Vec<Option<TypeIdentity>>,
    /// Sorted.
    pub impls: Vec<ImplTraceRecord>,
}

impl Traces {
    pub fn new(docs: &Docs, types: &Types, identities: &Identities) -> Self {
        let trait_of = if names_its_traits(docs) {
            docs.items
                .iter()
                .map(|item| item.rust.implements.map(|id| types.identity(id)))
                .collect()
        } else {
            infer_traits(docs, types, identities)
        };
        let mut impls = HashSet::default();
        for (item, implemented) in docs.items.iter().zip(&trait_of) {
            let (Some(parent), Some(implemented)) = (item.rust.parent, implemented) else {
                continue;
            };
            let (implementor, implemented) = (types.identity(parent), implemented.short());
            impls.insert(ImplTraceRecord { implementor, implemented, mention: Class::NAMELESS });
            let Some(signature) = docs.signature_of(item) else { continue };
            signature.each_named_type(&mut |id| {
                let def = &docs.types[id];
                if types.identity(id) != implementor
                    && !def.transparent
                    && def.kind != Kind::Keyword
                {
                    impls.insert(ImplTraceRecord {
                        implementor,
                        implemented,
                        mention: types.class(id),
                    });
                }
            });
        }
        let mut impls: Vec<ImplTraceRecord> = impls.into_iter().collect();
        impls.sort_unstable();
        Self { trait_of, impls }
    }
}

/// Takes a type to implement a trait when it has all of the trait's required methods.
fn infer_traits(docs: &Docs, types: &Types, identities: &Identities) -> Vec<Option<TypeIdentity>> {
    let owner = |item: &Entry| item.rust.parent.map(|parent| types.identity(parent));
    let in_trait = |item: &Entry| docs.has_parent_of_kind(item, Kind::Trait);
    let mut required = HashMap::<TypeIdentity, Vec<StrId>>::default();
    let mut declared_in = HashMap::<StrId, Vec<TypeIdentity>>::default();
    let mut sizes = HashMap::<TypeIdentity, u32>::default();
    let mut members = HashSet::<(TypeIdentity, StrId)>::default();
    for (at, item) in docs.items.iter().enumerate() {
        let Some(owner) = owner(item) else { continue };
        if !in_trait(item) {
            // An impl's members rarely have docs of their own; inherent ones nearly always do.
            if item.summary.is_empty() || item.rust.implements.is_some() {
                members.insert((owner, item.name));
            }
        } else if identities.is_primary(at) {
            *sizes.entry(owner).or_default() += 1;
            declared_in.entry(item.name).or_default().push(owner);
            if item.kind == Kind::RequiredMethod {
                required.entry(owner).or_default().push(item.name);
            }
        }
    }
    let infer = |item: &Entry| {
        let owner = owner(item).filter(|&owner| members.contains(&(owner, item.name)))?;
        let satisfied = |candidate: &&TypeIdentity| {
            required
                .get(*candidate)
                .is_some_and(|names| names.iter().all(|&name| members.contains(&(owner, name))))
        };
        let candidates = declared_in.get(&item.name)?.iter().take(MOST_RIVALS).filter(satisfied);
        candidates.max_by_key(|candidate| (required[*candidate].len(), sizes[*candidate])).copied()
    };
    docs.items
        .iter()
        .map(|item| item.rust.implements.map(|id| types.identity(id)).or_else(|| infer(item)))
        .collect()
}
