//! What the declaration on an item's page must say if the index is right about the item.

use crate::model::{Docs, Entry, Head, Type};

/// Types of one signature that are looked at, which is enough to tell two signatures apart.
const MOST_TYPES: usize = 12;
const LONGEST_NAME: usize = 512;

/// The types of the signature that a page spells by name. It may have `Self` for the item's parent.
pub(super) fn named_types<'a>(item: &'a Entry, docs: &'a Docs) -> impl Iterator<Item = &'a str> {
    let signature = docs.signature_of(item);
    let mut waiting: Vec<&Type> = signature
        .iter()
        .flat_map(|it| it.outputs.iter().chain(&it.inputs))
        .take(MOST_TYPES)
        .collect();
    let heads = std::iter::from_fn(move || {
        let next = waiting.pop()?;
        waiting.extend(next.arguments.iter().take(MOST_TYPES));
        Some(next.head)
    });
    let names = heads.take(MOST_TYPES).filter_map(|head| match head {
        Head::Named(id) if Some(id) != item.rust.parent => Some(&docs.strings[docs.types[id].name]),
        _ => None,
    });
    names.filter(|name| {
        name.len() < LONGEST_NAME
            && !["reference", "slice", "array", "tuple", "unit", "never", "pointer"].contains(name)
    })
}
