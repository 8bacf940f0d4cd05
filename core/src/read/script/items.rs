//! Turns the columns of one crate into items.

use foldhash::HashMap;
use roaring::RoaringBitmap;
use serde_json::value::RawValue;

use super::columns::{self, Columns, Extras, Shape};
use super::dictionary::{Dictionary, Numbering};
use crate::model::{Item, SignatureId, Text};
use crate::read::builder::Builder;
use crate::read::encoding::tree::Tree;
use crate::read::encoding::{bitmap, vlq};
use crate::read::fault::{Decoded, Fault};
use crate::read::signature;
use crate::text::clean;
use crate::{Kind, limits};

/// `summaries` starts with that of the crate's root, and may be empty.
pub(super) fn add_crate(
    name: &str,
    columns: &Columns,
    numbering: Numbering,
    summaries: &[&str],
    builder: &mut Builder,
) -> Decoded<()> {
    let name = columns.extras.as_ref().map_or(name, |extras| &extras.krate.name);
    let krate = builder.add_crate(name)?;
    let mut modules = HashMap::default();
    for (key, path) in columns.modules()? {
        modules.insert(key, builder.path(&path)?);
    }
    let root = Item::new(krate, Kind::Crate, builder.name(name)?, Text::EMPTY);
    let mut rows = bare_items(root, columns, numbering, &modules, builder)?;
    let dictionary = link_parents(&mut rows[1..], columns, numbering, &modules, builder)?;
    add_signatures(&mut rows[1..], columns, &dictionary, builder)?;
    for (item, key) in columns.reexports.iter() {
        row(&mut rows[1..], *item)?.defining_module = *modules.get(key).ok_or_else(no_such_item)?;
    }
    for (item, id) in columns.disambiguators.iter() {
        row(&mut rows[1..], *item)?.disambiguator = builder.line(id)?;
    }
    mark(&mut rows, &columns.deprecated()?, |item| item.deprecated = true);
    for (item, html) in rows.iter_mut().zip(summaries) {
        item.summary = builder.summary(html)?;
    }
    if let Some(extras) = &columns.extras {
        apply_extras(&mut rows, extras, &dictionary, builder)?;
    }
    let first = builder.docs.items.len();
    builder.docs.items.reserve(rows.len());
    for item in rows {
        builder.add_item(item)?;
    }
    add_aliases(first, columns, builder)
}

fn mark(rows: &mut [Item], marked: &RoaringBitmap, set: fn(&mut Item)) {
    marked.range(..rows.len() as u32).for_each(|row| set(&mut rows[row as usize]));
}

fn no_such_item() -> Fault {
    Fault::damaged("a column refers to an item or module that does not exist")
}

fn row(items: &mut [Item], position: usize) -> Decoded<&mut Item> {
    items.get_mut(position).ok_or_else(no_such_item)
}

/// The crate's root, then each item with its kind, name and module.
fn bare_items(
    root: Item,
    columns: &Columns,
    numbering: Numbering,
    modules: &HashMap<usize, Text>,
    builder: &mut Builder,
) -> Decoded<Vec<Item>> {
    let kinds = columns.kinds()?;
    Fault::check_limit(builder.docs.items.len() + kinds.len(), limits::ITEMS, "items")?;
    let (krate, mut name, mut module) = (root.krate, root.name, root.name);
    let mut rows = Vec::with_capacity(kinds.len() + 1);
    rows.push(root);
    for (position, (spelt, kind)) in columns.names.iter().zip(kinds).enumerate() {
        if !spelt.is_empty() {
            name = builder.name(spelt)?;
        }
        module = modules.get(&position).copied().unwrap_or(module);
        rows.push(Item::new(krate, numbering.kind(kind.into())?, name, module));
    }
    Ok(rows)
}

fn link_parents(
    items: &mut [Item],
    columns: &Columns,
    numbering: Numbering,
    modules: &HashMap<usize, Text>,
    builder: &mut Builder,
) -> Decoded<Dictionary> {
    let parents = columns.parents()?;
    let mut homes = HashMap::default();
    for (item, &parent) in items.iter().zip(&parents).filter(|(_, parent)| **parent > 0) {
        homes.entry(parent as usize - 1).or_insert(item.module);
    }
    let dictionary = Dictionary::new(columns, numbering, modules, &homes, builder)?;
    for (item, parent) in items.iter_mut().zip(parents) {
        item.parent = dictionary.optional(parent)?;
    }
    Ok(dictionary)
}

fn add_signatures(
    items: &mut [Item],
    columns: &Columns,
    dictionary: &Dictionary,
    builder: &mut Builder,
) -> Decoded<()> {
    let column = columns::shape::<&RawValue>(columns.signatures)?;
    // Each distinct text gets a number, and 0 stands for no signature.
    let (mut texts, mut numbers) = (vec![&b"0"[..]], HashMap::default());
    let mut number_of = |text| {
        *numbers.entry(text).or_insert_with(|| {
            texts.push(text);
            texts.len() - 1
        })
    };
    let text_of_item = match &column {
        Shape::Text(vlq) => vlq::read_column(vlq, items.len(), |text| Ok(number_of(text)))?,
        Shape::Array(trees) => trees.iter().map(|json| number_of(json.get().as_bytes())).collect(),
    };
    let text_of_item = columns.one_for_each_item(text_of_item, "f")?;
    let mut name_changes = columns.parameter_names.iter().peekable();
    let (mut names, mut tree) = (Text::EMPTY, Tree::default());
    let mut first_of_text: HashMap<usize, Option<SignatureId>> = HashMap::default();
    let mut known: HashMap<(usize, Text), Option<SignatureId>> = HashMap::default();
    for (position, (item, text)) in items.iter_mut().zip(text_of_item).enumerate() {
        while let Some((_, joined)) = name_changes.next_if(|(from, _)| *from <= position) {
            names = builder.line(joined)?;
        }
        if text == 0 {
            continue;
        }
        if let Some(&id) = known.get(&(text, names)) {
            item.signature = id;
            continue;
        }
        // The same text with other names is copied, as it can be far longer than what it stands
        // for.
        let decoded = match first_of_text.get(&text) {
            Some(first) => first.map(|id| builder.docs.signatures[id].clone()),
            None => {
                let root = match column {
                    Shape::Text(_) => tree.parse_vlq(texts[text])?,
                    Shape::Array(_) => tree.parse_json(texts[text])?,
                };
                signature::decode(root, &mut |to| dictionary.resolve(to, builder))?
            }
        };
        if let Some(mut signature) = decoded {
            let joined = builder.docs.strings[names].to_owned();
            let split = joined.split(',').filter(|_| !joined.is_empty());
            signature.parameter_names =
                split.map(|name| builder.line(name)).collect::<Decoded<_>>()?;
            item.signature = Some(builder.add_signature(signature)?);
        }
        known.insert((text, names), item.signature);
        first_of_text.entry(text).or_insert(item.signature);
    }
    Ok(())
}

fn apply_extras(
    rows: &mut [Item],
    extras: &Extras,
    dictionary: &Dictionary,
    builder: &mut Builder,
) -> Decoded<()> {
    let krate = &mut builder.docs.crates[rows[0].krate as usize];
    krate.version = extras.krate.version.as_deref().and_then(clean::version);
    krate.online_root = extras.krate.online_root.as_deref().and_then(clean::web_address);
    krate.role = extras.krate.role;
    let count = rows.len();
    mark(rows, &bitmap::decode(&extras.unstable)?, |item| item.unstable = true);
    mark(rows, &bitmap::decode(&extras.on_macro_page)?, |item| item.on_macro_page = true);
    mark(rows, &bitmap::decode(&extras.attributes)?, |item| item.kind = Kind::Attribute);
    for (item, number) in rows.iter_mut().zip(columns::read_numbers(&extras.implements, count)?) {
        item.implements = dictionary.optional(number)?;
    }
    for (item, count) in rows.iter_mut().zip(columns::read_numbers(&extras.mentions, count)?) {
        item.mentions = count.try_into().unwrap_or(u16::MAX);
    }
    for (number, url) in &extras.external_urls {
        row(rows, *number)?.external_url = builder.external_url(url)?;
    }
    Ok(())
}

/// `root` is the position of the crate's root among all items.
fn add_aliases(root: usize, columns: &Columns, builder: &mut Builder) -> Decoded<()> {
    for alias in columns.extras.iter().flat_map(|extras| &extras.root_aliases) {
        let text = builder.line(alias)?;
        builder.add_alias(text, root as u32)?;
    }
    for (alias, items) in columns.aliases()? {
        let text = builder.line(&alias)?;
        for item in items {
            if item >= columns.names.len() {
                return Err(no_such_item());
            }
            builder.add_alias(text, (root + 1 + item) as u32)?;
        }
    }
    Ok(())
}
