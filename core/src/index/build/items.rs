//! The items in their final order, with the tables of their names and scopes.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::Analysis;
use crate::Kind;
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{
    AliasRow, ItemColumns, ItemExtra, ItemKey, ItemText, NONE, NameTable, Scope, Signals,
};
use crate::model::{Alias, Docs, Item, Text};
use crate::text::{fold, join_path};

pub(super) struct Order {
    /// The model's position of each item of the index.
    pub items: Vec<u32>,
    /// The index's position of each item of the model.
    pub positions: Vec<u32>,
    /// The distinct folded names of items and aliases, sorted.
    names: ListsBuf<u8>,
    /// For each text that is such a name, its position among them.
    name_of_text: Vec<u32>,
    /// The model's position of each signature that an item has, best first.
    pub signatures: Vec<u32>,
    signature_positions: Vec<u32>,
}

impl Order {
    pub fn new(docs: &Docs, analysis: &Analysis, names: SortedNames) -> Self {
        let SortedNames(names, name_of_text) = names;
        let mut keyed: Vec<_> = (docs.items.iter().zip(&analysis.signals).zip(0_u32..))
            .map(|((item, signals), at)| {
                (name_of_text[item.name.0 as usize], Reverse(signals.total()), at)
            })
            .collect();
        keyed.sort_unstable();
        // Ties go by path, so that the order does not depend on the format that was read.
        for tied in keyed.chunk_by_mut(|one, other| (one.0, one.1) == (other.0, other.1)) {
            tied.sort_by_key(|&(_, _, at)| tie_break(docs, &docs.items[at as usize]));
        }
        let items: Vec<u32> = keyed.into_iter().map(|(_, _, at)| at).collect();
        let signatures = super::signatures::by_promise(docs, analysis, &items);
        let (positions, signature_positions) =
            (invert(&items, items.len()), invert(&signatures, docs.signatures.len()));
        Self { items, positions, names, name_of_text, signatures, signature_positions }
    }

    /// The index's position of the item's signature, or [`NONE`].
    pub fn signature_of(&self, item: &Item) -> u32 {
        item.signature.map_or(NONE, |id| self.signature_positions[id.0 as usize])
    }
}

fn tie_break<'a>(docs: &'a Docs, item: &Item) -> impl Ord + use<'a> {
    let parent = item.parent.map_or(Text::EMPTY, |parent| docs.types[parent.0 as usize].name);
    (
        item.kind,
        [item.module, parent, item.name].map(|text| &docs.strings[text]),
        item.summary.is_empty(),
        &docs.strings[item.disambiguator],
    )
}

fn invert(order: &[u32], length: usize) -> Vec<u32> {
    let mut positions = vec![NONE; length];
    (0..).zip(order).for_each(|(position, &at)| positions[at as usize] = position);
    positions
}

/// What becomes `Order::names` and `Order::name_of_text`. It needs no analysis, so it is made
/// meanwhile.
pub(super) struct SortedNames(ListsBuf<u8>, Vec<u32>);

impl SortedNames {
    pub fn new(docs: &Docs) -> Self {
        let mut name_of_text = vec![NONE; docs.strings.len()];
        let (mut folded, mut texts) = (ListsBuf::default(), Vec::new());
        for text in docs
            .items
            .iter()
            .map(|item| item.name)
            .chain(docs.aliases.iter().map(|alias| alias.text))
        {
            if std::mem::replace(&mut name_of_text[text.0 as usize], 0) == NONE {
                folded.push(fold(&docs.strings[text]).as_bytes());
                texts.push(text);
            }
        }
        let folded = folded.view();
        let mut sorted: Vec<(&[u8], Text)> =
            (0..).zip(texts).map(|(at, text)| (folded.get(at), text)).collect();
        sorted.sort_unstable();
        let mut names = ListsBuf::default();
        for (position, same) in (0..).zip(sorted.chunk_by(|one, other| one.0 == other.0)) {
            names.push(same[0].0);
            same.iter().for_each(|(_, text)| name_of_text[text.0 as usize] = position);
        }
        Self(names, name_of_text)
    }
}

pub(super) struct Scopes {
    rows: Vec<Scope>,
    of_item: Vec<u32>,
}

impl Scopes {
    pub fn new(docs: &mut Docs, analysis: &Analysis) -> Self {
        let mut rows = Vec::new();
        let mut known = HashMap::default();
        let Docs { items, types, strings, .. } = docs;
        let mut scope_of = |item: &Item| {
            *known.entry((item.module, item.parent, item.kind.is_built_in())).or_insert_with(|| {
                let parent = item.parent.map(|parent| types[parent.0 as usize]);
                let module = &strings[item.module];
                let whole = parent
                    .map_or_else(|| module.to_owned(), |def| join_path(module, &strings[def.name]));
                let shown = match parent {
                    Some(def) if def.kind == Kind::Primitive => def.name,
                    None if item.kind.is_built_in() => Text::EMPTY,
                    _ => strings.intern(&whole),
                };
                rows.push(Scope {
                    module: item.module.0,
                    parent: item.parent.map_or(NONE, |parent| analysis.types.position(parent)),
                    shown: shown.0,
                    segments: strings.intern(&whole.to_lowercase().replace("::", ":")).0,
                });
                rows.len() as u32 - 1
            })
        };
        let of_item = items.iter().map(&mut scope_of).collect();
        Self { rows, of_item }
    }
}

pub(super) fn write(
    writer: &mut Writer,
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    scopes: &Scopes,
) -> ItemColumns {
    let in_order = || order.items.iter().map(|&at| (at as usize, &docs.items[at as usize]));
    let keys: Vec<ItemKey> =
        in_order().map(|(at, item)| key(at, item, analysis, order, scopes)).collect();

    let (texts, extras) =
        item_texts(in_order().map(|(at, item)| (item, analysis.signals[at])), order);

    let name_count = order.names.view().len() as usize;
    let name_of = |text: Text| order.name_of_text[text.0 as usize];
    let name_items =
        ListsBuf::grouped(name_count, in_order().map(|(_, item)| (name_of(item.name), ()))).bounds;
    let best_of =
        |run: &[u32]| if run[0] < run[1] { keys[run[0] as usize].importance } else { i16::MIN };
    let name_importance: Vec<i16> = name_items.windows(2).map(best_of).collect();
    let kinds_of = |run: &[u32]| {
        keys[run[0] as usize..run[1] as usize].iter().fold(0, |kinds, key| kinds | 1 << key.kind)
    };
    let name_kinds: Vec<u32> = name_items.windows(2).map(kinds_of).collect();
    let alias_row = |alias: &Alias| AliasRow {
        name: name_of(alias.text),
        text: alias.text.0,
        item: order.positions[alias.item as usize],
    };
    let mut aliases: Vec<AliasRow> = docs.aliases.iter().map(alias_row).collect();
    aliases.sort_by_key(|alias| alias.name);

    ItemColumns {
        keys: writer.column(&keys),
        texts: writer.column(&texts),
        extras: writer.column(&extras),

        scopes: writer.column(&scopes.rows),
        scope_items: writer.lists(&ListsBuf::grouped(
            scopes.rows.len(),
            keys.iter().map(|key| key.scope).zip(0..),
        )),
        names: NameTable::write(writer, &order.names),
        name_items: writer.column(&name_items),
        name_importance: writer.column(&name_importance),
        name_kinds: writer.column(&name_kinds),
        aliases: writer.column(&aliases),
    }
}

fn key(at: usize, item: &Item, analysis: &Analysis, order: &Order, scopes: &Scopes) -> ItemKey {
    let identities = &analysis.identities;
    ItemKey {
        identity: identities.of_item[at],
        scope: scopes.of_item[at],
        declaration: order
            .positions
            .get(identities.declaration[at] as usize)
            .copied()
            .unwrap_or(NONE),
        importance: analysis.signals[at].total(),
        krate: item.krate as u16,
        origin: identities.origin[at],
        kind: item.kind as u8,
        flags: analysis.flags[at],
    }
}

fn item_texts<'a>(
    items: impl Iterator<Item = (&'a Item, Signals)>,
    order: &Order,
) -> (Vec<ItemText>, Vec<ItemExtra>) {
    let mut extras = Vec::new();
    let mut known = HashMap::default();
    let texts = items.map(|(item, signals)| {
        let extra = ItemExtra {
            defining_module: item.defining_module.0,
            disambiguator: item.disambiguator.0,
            external_url: item.external_url.0,
            details: item.details.0,
            signals,
        };
        let extra = *known.entry(extra).or_insert_with(|| {
            extras.push(extra);
            extras.len() as u32 - 1
        });
        ItemText {
            name: item.name.0,
            summary: item.summary.0,
            signature: order.signature_of(item),
            extra,
        }
    });
    (texts.collect(), extras)
}
