//! Turns the columns of one crate into items.

use foldhash::HashMap;
use roaring::RoaringBitmap;
use serde_json::value::RawValue;

use super::columns::{self, Columns, Extras, Shape};
use super::dictionary::{Numbering, TypeDictionary};
use crate::base::limits;
use crate::base::text::clean;
use crate::formats::builder::Builder;
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::encoding::tree::Tree;
use crate::formats::rustdoc::encoding::{bitmap, vlq};
use crate::formats::rustdoc::{add_summary, signature, wire};
use crate::model::{Entry, Kind, Location, SignatureId, StrId};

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
    let root = Entry::new(krate, Kind::Crate, builder.name(name)?, StrId::EMPTY);
    let mut rows = bare_items(root, columns, numbering, &modules, builder)?;
    let dictionary = link_parents(&mut rows[1..], columns, numbering, &modules, builder)?;
    add_signatures(&mut rows[1..], columns, &dictionary, builder)?;
    for (item, key) in columns.reexports.iter() {
        row(&mut rows[1..], *item)?.rust.defining_module =
            *modules.get(key).ok_or_else(no_such_item)?;
    }
    for (item, id) in columns.disambiguators.iter() {
        row(&mut rows[1..], *item)?.rust.impl_key = builder.line(id)?;
    }
    mark(&mut rows, &columns.deprecated()?, |item| item.deprecated = true);
    for (item, html) in rows.iter_mut().zip(summaries) {
        item.summary = add_summary(builder, html)?;
    }
    if let Some(extras) = &columns.extras {
        apply_extras(&mut rows, extras, &dictionary, builder)?;
    }
    let first = builder.docs().items.len();
    builder.reserve_items(rows.len());
    for item in rows {
        builder.add_item(item)?;
    }
    add_aliases(first, columns, builder)
}

fn mark(rows: &mut [Entry], marked: &RoaringBitmap, set: fn(&mut Entry)) {
    for row in marked.range(..rows.len() as u32) {
        set(&mut rows[row as usize]);
    }
}

fn no_such_item() -> Fault {
    Fault::damaged("a column refers to an item or module that does not exist")
}

fn row(items: &mut [Entry], position: usize) -> Decoded<&mut Entry> {
    items.get_mut(position).ok_or_else(no_such_item)
}

/// The crate's root, then each item with its kind, name and module.
fn bare_items(
    root: Entry,
    columns: &Columns,
    numbering: Numbering,
    modules: &HashMap<usize, StrId>,
    builder: &mut Builder,
) -> Decoded<Vec<Entry>> {
    let kinds = columns.kinds()?;
    Fault::check_limit(builder.docs().items.len() + kinds.len(), limits::ITEMS, "items")?;
    let krate = root.krate;
    let mut name = root.name;
    let mut module = root.name;
    let mut rows = Vec::with_capacity(kinds.len() + 1);
    rows.push(root);
    for (position, (spelt, kind)) in columns.names.iter().zip(kinds).enumerate() {
        if !spelt.is_empty() {
            name = builder.name(spelt)?;
        }
        module = modules.get(&position).copied().unwrap_or(module);
        rows.push(Entry::new(krate, numbering.kind(kind.into())?, name, module));
    }
    Ok(rows)
}

fn link_parents(
    items: &mut [Entry],
    columns: &Columns,
    numbering: Numbering,
    modules: &HashMap<usize, StrId>,
    builder: &mut Builder,
) -> Decoded<TypeDictionary> {
    let parents = columns.parents()?;
    let mut homes = HashMap::default();
    for (item, &parent) in items.iter().zip(&parents).filter(|(_, parent)| **parent > 0) {
        homes.entry(parent as usize - 1).or_insert(item.scope);
    }
    let dictionary = TypeDictionary::new(columns, numbering, modules, &homes, builder)?;
    for (item, parent) in items.iter_mut().zip(parents) {
        item.rust.parent = dictionary.optional(parent)?;
    }
    Ok(dictionary)
}

fn add_signatures(
    items: &mut [Entry],
    columns: &Columns,
    dictionary: &TypeDictionary,
    builder: &mut Builder,
) -> Decoded<()> {
    let column = columns::shape::<&RawValue>(columns.signatures)?;
    // Each distinct text gets a number, and 0 stands for no signature.
    let mut texts = vec![&b"0"[..]];
    let mut numbers = HashMap::default();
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
    let mut names = StrId::EMPTY;
    let mut tree = Tree::default();
    let mut first_of_text: HashMap<usize, Option<SignatureId>> = HashMap::default();
    let mut known: HashMap<(usize, StrId), Option<SignatureId>> = HashMap::default();
    for (position, (item, text)) in items.iter_mut().zip(text_of_item).enumerate() {
        while let Some((_, joined)) = name_changes.next_if(|(from, _)| *from <= position) {
            names = builder.line(joined)?;
        }
        if text == 0 {
            continue;
        }
        if let Some(&id) = known.get(&(text, names)) {
            item.rust.signature = id;
            continue;
        }
        // The same text with other names is copied, as it can be far longer than what it stands
        // for.
        let decoded = match first_of_text.get(&text) {
            Some(first) => first.map(|id| builder.docs().signatures[id].clone()),
            None => {
                let root = match column {
                    Shape::Text(_) => tree.parse_vlq(texts[text])?,
                    Shape::Array(_) => tree.parse_json(texts[text])?,
                };
                signature::decode(root, &mut |to| dictionary.resolve(to, builder))?
            }
        };
        if let Some(mut signature) = decoded {
            let joined = builder.docs().strings[names].to_owned();
            let split = joined.split(',').filter(|_| !joined.is_empty());
            signature.parameter_names =
                split.map(|name| builder.line(name)).collect::<Decoded<_>>()?;
            item.rust.signature = Some(builder.add_signature(signature)?);
        }
        known.insert((text, names), item.rust.signature);
        first_of_text.entry(text).or_insert(item.rust.signature);
    }
    Ok(())
}

fn apply_extras(
    rows: &mut [Entry],
    extras: &Extras,
    dictionary: &TypeDictionary,
    builder: &mut Builder,
) -> Decoded<()> {
    let krate = &mut builder.crates_mut()[rows[0].krate as usize];
    krate.version = extras.krate.version.as_deref().and_then(clean::version);
    krate.online_root = extras.krate.online_root.as_deref().and_then(clean::web_address);
    krate.role = extras.krate.role;
    krate.package = extras.krate.package.as_deref().map(|name| clean::name(name).into_owned());
    krate.is_unpublished = extras.krate.is_unpublished;
    let count = rows.len();
    mark(rows, &bitmap::decode(&extras.unstable)?, |item| item.unstable = true);
    mark(rows, &bitmap::decode(&extras.on_macro_page)?, |item| item.location = wire::ON_MACRO_PAGE);
    mark(rows, &bitmap::decode(&extras.attributes)?, |item| item.kind = Kind::Attribute);
    for (item, number) in rows.iter_mut().zip(columns::read_numbers(&extras.implements, count)?) {
        item.rust.implements = dictionary.optional(number)?;
    }
    for (item, count) in rows.iter_mut().zip(columns::read_numbers(&extras.mentions, count)?) {
        item.mentions = count.try_into().unwrap_or(u16::MAX);
    }
    for (number, url) in &extras.external_urls {
        row(rows, *number)?.location = Location::elsewhere_if_known(builder.external_url(url)?);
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
