//! Turns mentions, which name an item only roughly, into a count for each item.

use foldhash::{HashMap, HashSet};

use crate::base::text::last_segment;
use crate::model::{Docs, Entry, Kind, StrId};
use crate::weights::mention::{CLAIM_OF_OTHER, CLAIM_OF_TRAIT_MEMBER};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Mention {
    /// `Vec::push` or `fs::read`.
    Qualified(StrId, StrId),
    /// `HashMap` or `println!`.
    Bare(StrId),
    /// `.push(…)` on something unknown.
    Call(StrId),
}

pub(super) struct Names<'a> {
    docs: &'a Docs,
    /// For each item, the name of its parent or else of its module.
    qualifiers: Vec<StrId>,
    held: HashSet<(StrId, StrId)>,
}

impl<'a> Names<'a> {
    pub fn new(docs: &'a Docs) -> Self {
        let mut module_names = HashMap::default();
        let mut qualifier = |item: &Entry| match item.rust.parent {
            Some(parent) => docs.types[parent].name,
            None => *module_names.entry(item.scope).or_insert_with(|| {
                docs.strings.find(last_segment(&docs.strings[item.scope])).unwrap_or_default()
            }),
        };
        let qualifiers: Vec<StrId> = docs.items.iter().map(&mut qualifier).collect();
        let own =
            docs.items.iter().zip(&qualifiers).filter(|(item, _)| item.rust.implements.is_none());
        let held = own.map(|(item, &qualifier)| (qualifier, item.name)).collect();
        Self { docs, qualifiers, held }
    }

    pub fn find(&self, name: &str) -> Option<StrId> {
        self.docs.strings.find(name)
    }

    pub fn holds(&self, qualifier: StrId, name: StrId) -> bool {
        self.held.contains(&(qualifier, name))
    }

    pub fn qualified(&self, qualifier: &str, name: &str) -> Option<Mention> {
        let name = self.find(name)?;
        match self.find(qualifier).filter(|&qualifier| self.holds(qualifier, name)) {
            Some(qualifier) => Some(Mention::Qualified(qualifier, name)),
            None => qualifier.starts_with(char::is_lowercase).then_some(Mention::Bare(name)),
        }
    }

    /// A mention that several items could be meant by is shared among them.
    pub fn mentions_of_items<'m>(
        &self,
        found: impl Iterator<Item = &'m (Mention, u32)>,
    ) -> Vec<u16> {
        let mut weights = HashMap::<Mention, u32>::default();
        for &(mention, weight) in found {
            let total = weights.entry(mention).or_default();
            *total = total.saturating_add(weight);
        }
        let items = || self.docs.items.iter().zip(self.qualifiers.iter().copied());
        let vague =
            |item: &Entry| vague_mention(item).filter(|mention| weights.contains_key(mention));
        let in_trait = |item: &Entry| self.docs.has_parent_of_kind(item, Kind::Trait);
        let claim =
            |item: &Entry| if in_trait(item) { CLAIM_OF_TRAIT_MEMBER } else { CLAIM_OF_OTHER };
        let rivals: HashSet<(Mention, StrId, u32)> = items()
            .filter_map(|(item, qualifier)| Some((vague(item)?, qualifier, claim(item))))
            .collect();
        let mut claims = HashMap::<Mention, u32>::default();
        for (mention, _, claim) in rivals {
            *claims.entry(mention).or_default() += claim;
        }
        let count = |(item, qualifier): (&Entry, StrId)| {
            let exact =
                weights.get(&Mention::Qualified(qualifier, item.name)).copied().unwrap_or(0);
            let shared = vague(item).map_or(0, |mention| {
                weights[&mention].saturating_mul(claim(item)) / claims[&mention]
            });
            u16::try_from(exact.saturating_add(shared)).unwrap_or(u16::MAX)
        };
        items().map(count).collect()
    }
}

/// The mention without a qualifier that may mean this item.
fn vague_mention(item: &Entry) -> Option<Mention> {
    match item.kind {
        _ if item.rust.implements.is_some() || item.unstable || item.deprecated => None,
        Kind::Method | Kind::RequiredMethod => Some(Mention::Call(item.name)),
        Kind::Module | Kind::Keyword | Kind::Function => None,
        _ => item.rust.parent.is_none().then_some(Mention::Bare(item.name)),
    }
}
