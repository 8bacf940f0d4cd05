//! Fills in what an index says only in a roundabout way, whichever family it is of.

use foldhash::HashMap;

use super::builder::is_transparent;
use crate::Kind;
use crate::model::{Docs, Text, TypeDef, TypeId};
use crate::text::clean;

pub(super) fn fill(docs: &mut Docs) {
    share_defining_modules(docs);
    name_implemented_traits(docs);
}

/// An index may say where a re-exported type is defined only on the item of that type.
fn share_defining_modules(Docs { items, types, .. }: &mut Docs) {
    let defined_in: HashMap<_, _> = items
        .iter()
        .filter(|item| item.defining_module != item.module && item.parent.is_none())
        .map(|item| ((item.kind, item.name, item.module), item.defining_module))
        .collect();
    for definition in types {
        if let Some(&module) =
            defined_in.get(&(definition.kind, definition.name, definition.module))
        {
            definition.defining_module = module;
        }
    }
}

/// Before Rust 1.92, only a disambiguator tells which trait a member implements.
fn name_implemented_traits(Docs { items, types, strings, .. }: &mut Docs) {
    // `None` for a name that several traits have.
    let mut traits: HashMap<Text, Option<TypeId>> = HashMap::default();
    for (definition, id) in types.iter().zip(0..).filter(|(it, _)| it.kind == Kind::Trait) {
        let known = traits.entry(definition.name).or_insert(Some(TypeId(id)));
        known.take_if(|known| types[*known].defining_module != definition.defining_module);
    }
    let mut by_id = HashMap::default();
    for item in
        items.iter_mut().filter(|item| item.implements.is_none() && !item.disambiguator.is_empty())
    {
        item.implements = *by_id.entry(item.disambiguator).or_insert_with(|| {
            let spelt = trait_in(&strings[item.disambiguator])?;
            let name = strings.intern(&spelt);
            Some(*traits.entry(name).or_default().get_or_insert_with(|| {
                let (kind, module) = (Kind::Trait, Text::EMPTY);
                let transparent = is_transparent(kind, &spelt, "");
                types.push(TypeDef { kind, name, module, defining_module: module, transparent });
                TypeId(types.len() as u32 - 1)
            }))
        });
    }
}

/// The trait in an id such as `impl-From%3Cu8%3E-for-Escape`.
fn trait_in(disambiguator: &str) -> Option<String> {
    let (implemented, _) = disambiguator.strip_prefix("impl-")?.split_once("-for-")?;
    let decoded = percent_encoding::percent_decode_str(implemented).decode_utf8().ok()?;
    let name = decoded.split(['<', '(']).next()?;
    (clean::name(name) == name).then(|| name.to_owned())
}
