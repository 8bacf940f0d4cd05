//! The impls that the indexes of a library know and an item's own page lacks.
//!
//! `parts` is always what the page lists, and `crates` are those whose impls it is meant to have.

use foldhash::{HashMap, HashSet};

use super::indexed;
use crate::base::text::impl_header;
use crate::document::{Heading, Part, SectionKind};
use crate::library::{Hit, IndexedImpl, Library};
use crate::model::ImplSort;

const IMPLEMENTORS: Heading = Heading(SectionKind::Implementors, "Implementors", "implementors");
const AUTO_IMPLEMENTORS: Heading =
    Heading(SectionKind::Implementors, "Auto implementors", "auto-implementors");
const IN_OTHER_CRATES: Heading =
    Heading(SectionKind::TraitImpls, "Trait Implementations in Other Crates", "in-other-crates");
const TRAIT_IMPLS: Heading = Heading(SectionKind::TraitImpls, "Trait Implementations", "impls");

pub(super) fn add_implementors(
    of: &Hit,
    parts: &mut Vec<Part>,
    crates: &[String],
    library: &Library,
) {
    let impls = unlisted(of, parts, crates, library);
    let is_auto_trait = impls.iter().any(|block| block.sort() == ImplSort::Automatic);
    let (automatic, written): (Vec<_>, Vec<_>) =
        impls.into_iter().partition(|block| is_auto_trait && block.sort() != ImplSort::Written);
    let mut missing = Vec::new();
    let mut listed = parts.iter_mut().filter(|part| part.kind == SectionKind::Implementors);
    for (heading, impls) in [(IMPLEMENTORS, written), (AUTO_IMPLEMENTORS, automatic)] {
        let runs = indexed::runs(&impls, library);
        match listed.next() {
            Some(part) => part.runs.extend(runs),
            None => missing.push(Part::new(heading, runs)),
        }
    }
    parts.extend(missing);
}

pub(super) fn impls_for(of: &Hit, parts: &[Part], crates: &[String], library: &Library) -> Part {
    let mut impls = unlisted(of, parts, crates, library);
    impls.retain(|block| block.sort() == ImplSort::Written);
    let heading = if crates.is_empty() { TRAIT_IMPLS } else { IN_OTHER_CRATES };
    Part::new(heading, indexed::runs(&impls, library))
}

/// A page spells the impls of other crates otherwise than their own docs do. So they are told by
/// their crates, and by their titles only where the page names no crate.
fn unlisted(of: &Hit, parts: &[Part], crates: &[String], library: &Library) -> Vec<IndexedImpl> {
    let mut titles = HashMap::<&str, usize>::default();
    let mut subjects = HashSet::default();
    let parts = parts.iter().filter(|part| part.kind != SectionKind::BlanketImpls);
    for head in parts.flat_map(|part| &part.runs).filter_map(|run| run.head.as_ref()) {
        subjects.insert(impl_header::subject_name(&head.line));
        if head.krate.is_none() || crates.is_empty() {
            *titles.entry(head.title()).or_default() += 1;
        }
    }
    let crates: HashSet<&str> = crates.iter().map(String::as_str).collect();
    let mut impls = library.indexed_impls(of, |name| crates.contains(name));
    impls.retain(|block| {
        if let Some(listed @ 1..) = titles.get_mut(impl_header::title(block.header())) {
            *listed -= 1;
            return false;
        }
        // The page of a re-exported trait leaves out the types that its crate cannot name.
        let is_missing = |name| {
            !subjects.contains(name)
                && !subjects.contains(impl_header::subject_name(block.header()))
        };
        !crates.contains(block.krate().name()) || block.data_type().is_some_and(is_missing)
    });
    impls
}
