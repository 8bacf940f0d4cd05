//! Which of the [`ItemFlags`] each item has.

use super::census::Census;
use super::identity::Identities;
use super::namesakes::Namesakes;
use super::traces::Traces;
use crate::index::ItemFlags;
use crate::model::{Docs, Entry, Kind};

pub(super) fn of_items(
    docs: &Docs,
    identities: &Identities,
    namesakes: &Namesakes,
    traces: &Traces,
    census: &Census,
) -> Vec<ItemFlags> {
    let flags_of = |(at, item): (usize, &Entry)| {
        let declaration = identities.declaration[at].map(|at| &docs.items[at as usize]);
        let mut flags = ItemFlags::empty();
        flags.set(ItemFlags::DEPRECATED, item.deprecated);
        flags.set(ItemFlags::UNSTABLE, item.unstable);
        let original = namesakes.originals[at] as usize;
        flags.set(ItemFlags::COPY, original != at);
        flags.set(ItemFlags::LATER_NAMESAKE, !identities.is_primary(original));
        flags.set(ItemFlags::BLANKET, item.rust.is_blanket);
        flags.set(ItemFlags::ADAPTER, census.adapters.contains(&at));
        flags.set(ItemFlags::IMPLEMENTATION, traces.trait_of[at].is_some());
        let is_repeat = declaration.is_some_and(|it| adds_nothing(item, it));
        flags.set(ItemFlags::REDUNDANT, is_repeat || item.is_group());
        flags
    };
    docs.items.iter().enumerate().map(flags_of).collect()
}

fn adds_nothing(member: &Entry, declaration: &Entry) -> bool {
    let says_less = match (member.summary.is_empty(), declaration.summary.is_empty()) {
        (true, false) => true,
        (false, true) => false,
        _ => declaration.kind == Kind::RequiredMethod,
    };
    says_less && !declaration.unstable && !declaration.deprecated
}
