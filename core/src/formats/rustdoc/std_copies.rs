//! Finds the copies in the standard library's docs that the index does not mark: all of them up to
//! Rust 1.78, and renamed ones since. `std` mostly mirrors the modules of `alloc` and `core`.

use foldhash::HashMap;

use crate::formats::builder::Builder;

/// Each crate re-exports only from those before it.
const LAYERS: [&str; 3] = ["core", "alloc", "std"];

/// Takes an item for a copy if a lower layer has one with the same place, kind and summary.
pub(super) fn link(builder: &mut Builder) {
    let crates = &builder.docs().crates;
    let positions = LAYERS.map(|layer| crates.iter().position(|krate| krate.name == layer));
    let (items, types, strings) = builder.items_and_types_mut();
    let mut originals = HashMap::default();
    let mut copies = HashMap::default();
    for (layer, krate) in LAYERS.into_iter().zip(positions) {
        let Some(krate) = krate else { continue };
        for item in items
            .iter_mut()
            .filter(|item| item.krate as usize == krate && item.rust.parent.is_none())
        {
            let Some(below_crate) = strings[item.scope].strip_prefix(layer) else { continue };
            let key = (below_crate, item.kind, item.name, item.summary);
            let original = *originals.entry(key).or_insert(item.rust.defining_module);
            if item.rust.defining_module == item.scope && original != item.scope {
                item.rust.defining_module = original;
                copies.insert((item.kind, item.name, item.scope), original);
            }
        }
    }
    for def in types.iter_mut().filter(|def| def.defining_module == def.module) {
        def.defining_module =
            copies.get(&(def.kind, def.name, def.module)).copied().unwrap_or(def.module);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Entry, Kind, TypeDef};

    #[test]
    fn a_mirrored_type_is_defined_in_core_unless_its_summary_differs() {
        let mut builder = Builder::default();
        for name in ["core", "std"] {
            let krate = builder.add_crate(name).unwrap();
            let module = builder.path(&format!("{name}::ascii")).unwrap();
            for (item, summary) in [("Char", "A letter."), ("Table", name)] {
                let [name, summary] = [item, summary].map(|text| builder.line(text).unwrap());
                builder
                    .add_item(Entry { summary, ..Entry::new(krate, Kind::Enum, name, module) })
                    .unwrap();
                builder.add_type(TypeDef {
                    kind: Kind::Enum,
                    name,
                    module,
                    defining_module: module,
                    transparent: false,
                });
            }
        }
        link(&mut builder);
        let docs = builder.finish();
        let of_items = docs.items.iter().map(|item| item.rust.defining_module);
        let homes: Vec<&str> = of_items.clone().map(|module| &docs.strings[module]).collect();
        assert_eq!(homes, ["core::ascii", "core::ascii", "core::ascii", "std::ascii"]);
        assert!(of_items.eq(docs.types.iter().map(|def| def.defining_module)));
    }
}
