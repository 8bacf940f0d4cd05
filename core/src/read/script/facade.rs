//! Finds the copies in the standard library's docs up to Rust 1.78, whose index does not say where
//! a re-exported item is defined. `std` mostly mirrors the modules of `alloc` and `core`.

use foldhash::HashMap;

use crate::model::Docs;

/// Each crate re-exports only from those before it.
const LAYERS: [&str; 3] = ["core", "alloc", "std"];

/// Takes an item for a copy if a lower layer has one with the same place, kind and summary.
pub(super) fn link_copies(docs: &mut Docs) {
    let Docs { items, crates, strings, .. } = docs;
    let mut originals = HashMap::default();
    for layer in LAYERS {
        let Some(krate) = crates.iter().position(|krate| krate.name == layer) else { continue };
        for item in
            items.iter_mut().filter(|item| item.krate as usize == krate && item.parent.is_none())
        {
            if let Some(below_crate) = strings[item.module].strip_prefix(layer) {
                let key = (below_crate, item.kind, item.name, item.summary);
                item.defining_module = *originals.entry(key).or_insert(item.module);
            }
        }
    }
}
