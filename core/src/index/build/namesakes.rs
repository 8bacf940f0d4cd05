//! Tells apart the members of one name that a type has from several impls, such as the `from`s of
//! `String`, so that each gets a row.

use foldhash::HashMap;

use super::identity::{Identities, preference};
use super::types::Types;
use crate::index::{Identity, TypeIdentity};
use crate::model::{Docs, Entry, StrId};

/// Both lists have an entry for each item.
pub(super) struct Namesakes {
    /// Equal for the copies of one member of one impl.
    pub identities: Vec<Identity>,
    /// The copy to show.
    pub originals: Vec<u32>,
}

/// Which impl a member is in, as far as the docs tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin {
    implemented: Option<TypeIdentity>,
    key: StrId,
    is_blanket: bool,
}

impl Namesakes {
    pub fn new(docs: &Docs, types: &Types, copies: &Identities) -> Self {
        let mut namesakes =
            Self { identities: copies.of_item.clone(), originals: copies.primary.clone() };
        let mut groups = HashMap::<u32, Vec<u32>>::default();
        for (&primary, at) in copies.primary.iter().zip(0..) {
            if primary != at && docs.items[at as usize].rust.parent.is_some() {
                groups.entry(primary).or_insert_with(|| vec![primary]).push(at);
            }
        }
        for group in groups.values() {
            namesakes.split(docs, types, group);
        }
        namesakes
    }

    /// `group` starts with its primary copy.
    fn split(&mut self, docs: &Docs, types: &Types, group: &[u32]) {
        let item = |at: u32| &docs.items[at as usize];
        let origin_of = |item: &Entry| Origin {
            implemented: item.rust.implements.map(|id| types.identity(id)),
            // One trait has only one blanket impl that applies.
            key: if item.rust.is_blanket { StrId::EMPTY } else { item.rust.impl_key },
            is_blanket: item.rust.is_blanket,
        };
        // A copy lacks the key where its own crate knows none of the other impls.
        let mut keyed = HashMap::default();
        for member in group.iter().map(|&at| item(at)).filter(|it| !it.rust.impl_key.is_empty()) {
            let origin = origin_of(member);
            keyed.entry((Origin { key: StrId::EMPTY, ..origin }, member.summary)).or_insert(origin);
        }
        let origin_at = |at: u32| {
            let origin = origin_of(item(at));
            keyed.get(&(origin, item(at).summary)).copied().unwrap_or(origin)
        };

        let mut best = HashMap::<Origin, u32>::default();
        for &at in group {
            let holder = best.entry(origin_at(at)).or_insert(at);
            if preference(docs, item(at)) < preference(docs, item(*holder)) {
                *holder = at;
            }
        }
        if best.len() == 1 {
            return;
        }
        for &at in group {
            let (origin, identity) = (origin_at(at), &mut self.identities[at as usize]);
            *identity = (identity.within(&docs.strings[origin.key]))
                .within_type(origin.implemented.unwrap_or(TypeIdentity::ANY))
                .varied(origin.is_blanket.into());
            self.originals[at as usize] = best[&origin];
        }
    }
}
