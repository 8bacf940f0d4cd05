//! What an item holds, in groups.

use std::collections::BTreeMap;

use super::MemberGroup;
use super::wording::{self, KINDS};
use crate::library::{Hit, Library};
use crate::model::Kind;

/// The item's own members by kind and then those through `Deref`, and apart from them those that it
/// has through traits.
pub(super) fn of(hit: &Hit, library: &Library) -> (Vec<MemberGroup>, Vec<Hit>) {
    if hit.guide().is_some() || hit.is_group() {
        let contents = MemberGroup { title: "Contents".to_owned(), hits: library.children(hit) };
        return (Vec::from_iter((!contents.hits.is_empty()).then_some(contents)), Vec::new());
    }
    let members = library.members(hit);
    let through_deref = library.deref_methods(hit, &members);
    let (mut from_traits, own): (Vec<Hit>, Vec<Hit>) =
        members.into_iter().partition(Hit::is_trait_impl_member);
    let by_kind = KINDS.iter().map(|&(kind, _, title)| {
        (title.to_owned(), own.iter().filter(|member| member.kind() == kind).cloned().collect())
    });
    let mut by_label = BTreeMap::<String, Vec<Hit>>::new();
    for member in own.iter().filter(|member| member.kind() == Kind::Other) {
        by_label.entry(member.label().to_owned()).or_default().push(member.clone());
    }
    let by_label = by_label.into_iter().map(|(label, hits)| {
        let group = library.ancestors(&hits[0]).pop().filter(Hit::is_group);
        (group.map_or(label, |group| group.name().to_owned()), hits)
    });
    let through_deref =
        through_deref.into_iter().map(|(target, hits)| (wording::deref_title(target), hits));
    let groups = (by_kind.chain(by_label).chain(through_deref))
        .filter(|(_, hits)| !hits.is_empty())
        .map(|(title, hits)| MemberGroup { title, hits: by_name(hits) })
        .collect();
    // A type may have dozens of `from`s, all documented by their trait.
    from_traits = by_name(from_traits);
    from_traits.dedup_by(|a, b| a.name() == b.name());
    (groups, from_traits)
}

fn by_name(mut hits: Vec<Hit>) -> Vec<Hit> {
    hits.sort_by(|a, b| a.name().cmp(b.name()));
    hits
}
