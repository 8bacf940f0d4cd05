//! Writes the columns of the items and of their names.

use foldhash::HashMap;

use super::analysis::Analysis;
use super::nesting;
use super::order::Order;
use super::scopes::Scopes;
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{
    AliasRecord, CopyRecord, CrateIdx, ExtraIdx, Idx, ItemColumns, ItemExtra, ItemIdx, ItemKey,
    ItemText, NameTable, numbered,
};
use crate::model::{Alias, Docs, KindSet};

pub(super) fn write(
    writer: &mut Writer,
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    scopes: &Scopes,
) -> ItemColumns {
    let keys = keys(docs, analysis, order, scopes);
    let (texts, extras) = texts_and_extras(docs, analysis, order);

    let names = texts.iter().map(|texts| (order.name_of(texts.name), ()));
    let name_items: Vec<ItemIdx> =
        ListsBuf::grouped(order.names.view().keys().len(), names).starts();
    let keys_by_name = || name_items.windows(2).map(|run| &keys[run[0].get()..run[1].get()]);
    let name_importance: Vec<i16> =
        keys_by_name().map(|keys| keys.first().map_or(i16::MIN, |best| best.importance)).collect();
    let name_kinds: Vec<KindSet> =
        keys_by_name().map(|keys| keys.iter().map(ItemKey::kind).collect()).collect();
    let by_scope = numbered::<ItemIdx, _>(&keys).map(|(item, key)| (key.scope, item));
    let nesting = nesting::records(docs, order);
    let mut nesting_by_item = nesting.clone();
    nesting_by_item.sort_by_key(|record| record.item);

    ItemColumns {
        keys: writer.table(&keys),
        texts: writer.table(&texts),
        extras: writer.table(&extras),
        copies: writer.column(&copies(analysis, order)),
        scopes: writer.table(&scopes.records),
        scope_items: writer.lists(&ListsBuf::grouped(scopes.records.len(), by_scope)),
        scopes_by_path: writer.column(&scopes.by_path(docs)),
        nesting: writer.column(&nesting),
        nesting_by_item: writer.column(&nesting_by_item),
        names: NameTable::write(writer, &order.names),
        name_items: writer.table(&name_items),
        name_importance: writer.table(&name_importance),
        name_kinds: writer.table(&name_kinds),
        aliases: writer.column(&aliases(docs, order)),
    }
}

fn keys(docs: &Docs, analysis: &Analysis, order: &Order, scopes: &Scopes) -> Vec<ItemKey> {
    let identities = &analysis.identities;
    let key = |(_, at): (ItemIdx, usize)| ItemKey {
        identity: analysis.namesakes.identities[at],
        scope: scopes.of_item[at],
        declaration: identities.declaration[at].map(|declared| order.position(declared)).into(),
        importance: analysis.signals[at].total(),
        krate: CrateIdx::new(docs.items[at].krate as usize),
        origin: identities.origin[at],
        kind: docs.items[at].kind.into(),
        flags: analysis.flags[at],
    };
    order.items().map(key).collect()
}

fn texts_and_extras(
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
) -> (Vec<ItemText>, Vec<ItemExtra>) {
    let mut texts = Vec::with_capacity(docs.items.len());
    let mut extras = Vec::new();
    let mut known = HashMap::default();
    for (_, at) in order.items() {
        let item = &docs.items[at];
        let implements = item.rust.implements.map(|id| analysis.types.position(id));
        let extra = ItemExtra::new(item, implements, analysis.signals[at]);
        let extra = *known.entry(extra).or_insert_with(|| {
            extras.push(extra);
            ExtraIdx::new(extras.len() - 1)
        });
        let signature = order.signatures_of(item).next().into();
        texts.push(ItemText { name: item.name, summary: item.summary, signature, extra });
    }
    (texts, extras)
}

fn copies(analysis: &Analysis, order: &Order) -> Vec<CopyRecord> {
    let originals = &analysis.namesakes.originals;
    (order.items())
        .filter(|&(_, at)| originals[at] as usize != at)
        .map(|(copy, at)| CopyRecord { copy, original: order.position(originals[at]) })
        .collect()
}

fn aliases(docs: &Docs, order: &Order) -> Vec<AliasRecord> {
    let record = |alias: &Alias| AliasRecord {
        name: order.name_of(alias.text),
        text: alias.text,
        item: order.position(alias.item),
    };
    let mut aliases: Vec<AliasRecord> = docs.aliases.iter().map(record).collect();
    aliases.sort_by_key(|alias| alias.name);
    aliases
}
