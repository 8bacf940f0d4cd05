//! The features that a project must enable before it can use an item of other, fuller docs.

use std::collections::BTreeSet;

use crate::base::text::fold;
use crate::library::project::{PackageFacts, is_feature_name};
use crate::library::{Bundle, Hit, Library};
use crate::model::Kind;

/// Empty if the item needs none, or if that cannot be told.
pub(super) fn features(hit: &Hit, package: &PackageFacts, library: &Library) -> Vec<String> {
    let standing = package.in_current_project.as_ref();
    let manifest = standing.and_then(|it| it.manifest()).or(package.manifest.as_ref());
    let has_crate =
        |it: &&Bundle| library.is_of_project(it) && it.crate_named(hit.crate_name()).is_some();
    let own_docs: Vec<&Bundle> = library.bundles().iter().filter(has_crate).collect();
    let enabled: BTreeSet<&str> = match standing.and_then(|standing| standing.enabled()) {
        Some(enabled) => enabled.iter().map(String::as_str).collect(),
        // Where the project's features are unknown, its docs tell what it has.
        None if own_docs.iter().any(|docs| has_item(docs, hit)) => return Vec::new(),
        // These are what `cargo add` would give it.
        None => manifest.map(|manifest| manifest.implied_by("default")).unwrap_or_default(),
    };
    let is_on = |feature: &str| enabled.contains(feature);
    let mut needed: Vec<String> = hit.missing_features(is_on).into_iter().map(Into::into).collect();
    if hit.features().is_empty() && !own_docs.iter().any(|docs| has_item(docs, hit)) {
        needed = by_gates(hit, package, &is_on, !own_docs.is_empty());
    }
    // A badge may name a feature of the crate that the item was inlined from.
    needed.retain(|it| {
        is_feature_name(it) && manifest.is_none_or(|own| own.features.contains_key(it))
    });
    package.fewest(&needed)
}

fn has_item(docs: &Bundle, hit: &Hit) -> bool {
    let index = docs.index();
    let mut namesakes = index.items_named(&fold(hit.name()));
    namesakes.any(|item| index.name(item) == hit.name() && index.path(item) == hit.path())
}

/// What the source does not declare by name, such as a derived method, needs what its holder does.
fn by_gates(
    hit: &Hit,
    package: &PackageFacts,
    is_on: &dyn Fn(&str) -> bool,
    is_known_absent: bool,
) -> Vec<String> {
    if hit.kind() == Kind::Impl {
        return Vec::new();
    }
    let gates = package.gates();
    let path: Vec<&str> = hit.path().split("::").skip(1).chain([hit.name()]).collect();
    for length in (1..=path.len()).rev() {
        let mut declarations = gates.of_path(&path[..length], is_on).into_iter();
        if let Some(found) =
            declarations.find(|it| it.is_sure && !(is_known_absent && it.lacking.is_empty()))
        {
            return found.lacking;
        }
    }
    Vec::new()
}
