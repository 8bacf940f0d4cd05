//! Finds the copies in the standard library's docs that the index does not mark: all of them up to
//! Rust 1.78, and renamed ones since. `std` mostly mirrors the modules of `alloc` and `core`.

use foldhash::HashMap;

use crate::model::Docs;

/// Each crate re-exports only from those before it.
const LAYERS: [&str; 3] = ["core", "alloc", "std"];

/// Takes an item for a copy if a lower layer has one with the same place, kind and summary.
pub(super) fn link(docs: &mut Docs) {
    let Docs { items, types, crates, strings, .. } = docs;
    let (mut originals, mut copies) = (HashMap::default(), HashMap::default());
    for layer in LAYERS {
        let Some(krate) = crates.iter().position(|krate| krate.name == layer) else { continue };
        for item in
            items.iter_mut().filter(|item| item.krate as usize == krate && item.parent.is_none())
        {
            let Some(below_crate) = strings[item.module].strip_prefix(layer) else { continue };
            let key = (below_crate, item.kind, item.name, item.summary);
            let original = *originals.entry(key).or_insert(item.defining_module);
            if item.defining_module == item.module && original != item.module {
                item.defining_module = original;
                copies.insert((item.kind, item.name, item.module), original);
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
    use crate::Kind;
    use crate::model::{Crate, Item, TypeDef};

    #[test]
    fn a_mirrored_type_is_defined_in_core_unless_its_summary_differs() {
        let mut docs = Docs::default();
        for (krate, name) in (0..).zip(["core", "std"]) {
            docs.crates.push(Crate { name: name.to_owned(), ..Crate::default() });
            let module = docs.strings.intern(&format!("{name}::ascii"));
            for (item, summary) in [("Char", "A letter."), ("Table", name)] {
                let [name, summary] = [item, summary].map(|text| docs.strings.intern(text));
                docs.items.push(Item { summary, ..Item::new(krate, Kind::Enum, name, module) });
                docs.types.push(TypeDef {
                    kind: Kind::Enum,
                    name,
                    module,
                    defining_module: module,
                    transparent: false,
                });
            }
        }
        link(&mut docs);
        let of_items = docs.items.iter().map(|item| item.defining_module);
        let homes: Vec<&str> = of_items.clone().map(|module| &docs.strings[module]).collect();
        assert_eq!(homes, ["core::ascii", "core::ascii", "core::ascii", "std::ascii"]);
        assert!(of_items.eq(docs.types.iter().map(|def| def.defining_module)));
    }
}
