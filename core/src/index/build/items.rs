//! Writes the columns of the items and of their names.

use foldhash::HashMap;

use super::analysis::Analysis;
use super::order::Order;
use super::scopes::Scopes;
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{AliasRow, ItemColumns, ItemExtra, ItemKey, ItemText, NONE, NameTable, Signals};
use crate::model::{Alias, Docs, Item};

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

    let name_items =
        ListsBuf::grouped(name_count, in_order().map(|(_, item)| (order.name_of(item.name), ())))
            .bounds;
    let best_of =
        |run: &[u32]| if run[0] < run[1] { keys[run[0] as usize].importance } else { i16::MIN };
    let name_importance: Vec<i16> = name_items.windows(2).map(best_of).collect();
    let kinds_of = |run: &[u32]| {
        keys[run[0] as usize..run[1] as usize].iter().fold(0, |kinds, key| kinds | 1 << key.kind)
    };
    let name_kinds: Vec<u32> = name_items.windows(2).map(kinds_of).collect();
    let alias_row = |alias: &Alias| AliasRow {
        name: order.name_of(alias.text),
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
