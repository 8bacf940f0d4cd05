//! An item's place among others: what holds it, and what it holds.

use super::document::MemberGroup;
use crate::{Hit, Kind, Library};

/// Each kind's noun and its heading in a list of members, in the order of such a list.
const KINDS: &[(Kind, &str, &str)] = &[
    (Kind::Module, "module", "Modules"),
    (Kind::Crate, "crate", "Crates"),
    (Kind::Primitive, "primitive type", "Primitive Types"),
    (Kind::Macro, "macro", "Macros"),
    (Kind::Struct, "struct", "Structs"),
    (Kind::Enum, "enum", "Enums"),
    (Kind::Union, "union", "Unions"),
    (Kind::Trait, "trait", "Traits"),
    (Kind::Function, "function", "Functions"),
    (Kind::TypeAlias, "type alias", "Type Aliases"),
    (Kind::Constant, "constant", "Constants"),
    (Kind::Static, "static", "Statics"),
    (Kind::TraitAlias, "trait alias", "Trait Aliases"),
    (Kind::ForeignType, "foreign type", "Foreign Types"),
    (Kind::Existential, "opaque type", "Opaque Types"),
    (Kind::AttributeMacro, "attribute macro", "Attribute Macros"),
    (Kind::DeriveMacro, "derive macro", "Derive Macros"),
    (Kind::Keyword, "keyword", "Keywords"),
    (Kind::Attribute, "attribute", "Attributes"),
    (Kind::Import, "re-export", "Re-exports"),
    (Kind::Variant, "variant", "Variants"),
    (Kind::Field, "field", "Fields"),
    (Kind::AssociatedType, "associated type", "Associated Types"),
    (Kind::AssociatedConstant, "associated constant", "Associated Constants"),
    (Kind::RequiredMethod, "required method", "Required Methods"),
    (Kind::Method, "method", "Methods"),
];

pub(super) fn noun(kind: Kind) -> &'static str {
    KINDS.iter().find(|(listed, ..)| *listed == kind).map_or(kind.word(), |(_, noun, _)| noun)
}

/// The item's own members by kind and then those through `Deref`, and apart from them those that it
/// has through traits.
pub(super) fn of(hit: &Hit, library: &Library) -> (Vec<MemberGroup>, Vec<Hit>) {
    let members = library.members(hit);
    let through_deref = library.deref_methods(hit, &members);
    let (mut from_traits, own): (Vec<Hit>, Vec<Hit>) =
        members.into_iter().partition(Hit::is_trait_impl_member);
    let by_kind = KINDS.iter().map(|&(kind, _, title)| {
        (title.to_owned(), own.iter().filter(|member| member.kind() == kind).cloned().collect())
    });
    let through_deref = through_deref
        .into_iter()
        .map(|(target, hits)| (format!("Methods via Deref to {target}"), hits));
    let groups = (by_kind.chain(through_deref))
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

pub(super) fn parent(hit: &Hit, library: &Library) -> Option<Hit> {
    let page = match hit.anchor() {
        Some(_) => hit.page(),
        None => format!("{}/index.html", hit.path().replace("::", "/")),
    };
    library.find_page(&page, None, Some(hit.bundle()))
}
