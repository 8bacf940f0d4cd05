//! Fills in what an index says only in a roundabout way, whichever form it has.

use foldhash::{HashMap, HashSet};

use super::markup::anchors;
use super::transparency::is_transparent;
use crate::base::text::join_path;
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::model::{Entry, Kind, Location, StrId, TypeDef, TypeId};

pub(super) fn fill(builder: &mut Builder) -> Decoded<()> {
    share_defining_modules(builder);
    link_bare_fields_to_variants(builder);
    name_implemented_traits(builder)
}

/// A crate that another inlines as a module, as `futures` does `futures_channel`, can lack its row.
/// Its items still lie under it.
pub(super) fn add_inlined_crates(builder: &mut Builder) -> Decoded<()> {
    let docs = builder.docs();
    let (mut modules, mut summaries) = (HashSet::default(), HashMap::default());
    for item in docs.items.iter().filter(|item| matches!(item.kind, Kind::Module | Kind::Crate)) {
        modules.insert(join_path(&docs.strings[item.scope], &docs.strings[item.name]));
        if item.scope.is_empty() {
            summaries.insert(item.name, item.summary);
        }
    }
    let mut lost = Vec::new();
    for item in docs.items.iter().filter(|item| item.rust.defining_module != item.scope) {
        if let Some(&summary) = summaries.get(&item.rust.defining_module)
            && item.rust.parent.is_none()
            && let path = &docs.strings[item.scope]
            && let Some((outer, name)) = path.rsplit_once("::")
            && modules.contains(outer)
            && modules.insert(path.to_owned())
        {
            lost.push((item.krate, outer.to_owned(), name.to_owned(), summary));
        }
    }
    for (krate, outer, name, summary) in lost {
        let module = Entry::new(krate, Kind::Module, builder.name(&name)?, builder.path(&outer)?);
        builder.add_item(Entry { summary, ..module })?;
    }
    Ok(())
}

/// Old indexes list the tuple fields of a variant that have no docs, but no page has a place for
/// them.
fn link_bare_fields_to_variants(builder: &mut Builder) {
    let (items, types, strings) = builder.items_and_types_mut();
    for item in items.iter_mut().filter(|item| item.kind == Kind::Field && item.summary.is_empty())
    {
        let in_variant =
            item.rust.parent.is_some_and(|id| types[id.0 as usize].kind == Kind::Variant);
        if in_variant && strings[item.name].starts_with(|letter: char| letter.is_ascii_digit()) {
            item.location = Location::DerivedAs(Kind::Variant);
        }
    }
}

/// An index may say where a re-exported type is defined only on the item of that type.
fn share_defining_modules(builder: &mut Builder) {
    let (items, types, _) = builder.items_and_types_mut();
    let defined_in: HashMap<_, _> = items
        .iter()
        .filter(|item| item.rust.defining_module != item.scope && item.rust.parent.is_none())
        .map(|item| ((item.kind, item.name, item.scope), item.rust.defining_module))
        .collect();
    for definition in types {
        if let Some(&module) =
            defined_in.get(&(definition.kind, definition.name, definition.module))
        {
            definition.defining_module = module;
        }
    }
}

/// Before Rust 1.92, only the id of its impl tells which trait a member implements.
fn name_implemented_traits(builder: &mut Builder) -> Decoded<()> {
    let types = &builder.docs().types;
    // `None` for a name that several traits have.
    let mut traits: HashMap<StrId, Option<TypeId>> = HashMap::default();
    for (definition, id) in types.iter().zip(0..).filter(|(it, _)| it.kind == Kind::Trait) {
        let known = traits.entry(definition.name).or_insert(Some(TypeId(id)));
        known.take_if(|known| types[*known].defining_module != definition.defining_module);
    }
    let mut by_key = HashMap::default();
    for at in 0..builder.docs().items.len() {
        let facts = builder.docs().items[at].rust;
        if facts.implements.is_some() || facts.impl_key.is_empty() {
            continue;
        }
        let implemented = match by_key.get(&facts.impl_key) {
            Some(&known) => known,
            None => trait_of_impl(facts.impl_key, &mut traits, builder)?,
        };
        by_key.insert(facts.impl_key, implemented);
        builder.items_mut()[at].rust.implements = implemented;
    }
    Ok(())
}

/// Adds a trait without a module if `traits` does not have exactly one of that name.
fn trait_of_impl(
    key: StrId,
    traits: &mut HashMap<StrId, Option<TypeId>>,
    builder: &mut Builder,
) -> Decoded<Option<TypeId>> {
    let Some(spelt) = anchors::trait_in_impl(&builder.docs().strings[key]) else { return Ok(None) };
    let name = builder.intern(&spelt)?;
    let id = traits.entry(name).or_default().get_or_insert_with(|| {
        let transparent = is_transparent(Kind::Trait, &spelt, "");
        let module = StrId::EMPTY;
        builder.add_type(TypeDef {
            kind: Kind::Trait,
            name,
            module,
            defining_module: module,
            transparent,
        })
    });
    Ok(Some(*id))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crate_that_is_inlined_as_a_module_gets_its_row_back() {
        let mut builder = Builder::default();
        let [facade, wheels] = ["facade", "wheels"].map(|name| builder.add_crate(name).unwrap());
        for (krate, kind, name, scope, defining_module) in [
            (facade, Kind::Crate, "facade", "", ""),
            (wheels, Kind::Crate, "wheels", "", ""),
            (facade, Kind::Struct, "Hub", "facade::round", "wheels"),
            (facade, Kind::Struct, "Rim", "facade::round", "wheels"),
            (facade, Kind::Struct, "Tyre", "facade", "wheels"),
        ] {
            let [name, scope, defined] =
                [name, scope, defining_module].map(|it| builder.intern(it).unwrap());
            let mut item = Entry { summary: name, ..Entry::new(krate, kind, name, scope) };
            item.rust.defining_module = defined;
            builder.add_item(item).unwrap();
        }
        add_inlined_crates(&mut builder).unwrap();
        let docs = builder.docs();
        let added = docs.items[5..]
            .iter()
            .map(|it| [it.scope, it.name, it.summary].map(|text| &docs.strings[text]));
        assert_eq!(Vec::from_iter(added), [["facade", "round", "wheels"]]);
    }
}
