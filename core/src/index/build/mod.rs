//! Turns what a reader produced into an [`Index`]: works out which items are the same, how types
//! relate and what matters most, then lays everything out in rank order.

mod analysis;
mod census;
mod identity;
mod importance;
mod items;
mod order;
mod relations;
mod scopes;
mod signatures;
mod types;
mod words;

use self::analysis::Analysis;
use self::order::{Order, SortedNames};
use self::scopes::Scopes;
use self::types::Types;
use super::storage::{ListsBuf, Writer};
use super::{Catalog, Index, Signals, TypeColumns};
use crate::model::{Docs, Text};
use crate::parallel;

pub(crate) fn build(mut docs: Docs) -> Index {
    let types = Types::new(&mut docs);
    let (analysis, names) =
        parallel::both(|| Analysis::new(&docs, types), || SortedNames::new(&docs));
    let order = Order::new(&docs, &analysis, names);
    let scopes = Scopes::new(&mut docs, &analysis);
    let parameter_names = signatures::join_parameter_names(&mut docs);

    let mut writer = Writer::default();
    let write_items_and_types = || {
        let items = items::write(&mut writer, &docs, &analysis, &order, &scopes);
        (items, write_types(&mut writer, &docs, &analysis, &order, &parameter_names))
    };
    let ((items, types), words) =
        parallel::both(write_items_and_types, || words::gather(&docs, &analysis, &order));
    let words = words.write(&mut writer);

    let mut item_counts = vec![0; docs.crates.len()];
    docs.items.iter().for_each(|item| item_counts[item.krate as usize] += 1);
    let Docs { strings, crates, rustdoc_version, pages, warnings, .. } = docs;
    let mut texts = ListsBuf::default();
    (0..strings.len() as u32).for_each(|id| texts.push(strings[Text(id)].as_bytes()));
    drop(strings);
    let catalog = Catalog {
        crates: crates.into_iter().zip(item_counts).collect(),
        best_importance: analysis.signals.iter().map(Signals::total).max().unwrap_or(0),
        origins: analysis.identities.origin_names,
        rustdoc_version,
        pages,
        warnings,
        texts: writer.lists(&texts),
        items,
        types,
        words,
    };
    Index { bytes: writer.finish(), catalog }
}

fn write_types(
    writer: &mut Writer,
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    parameter_names: &[Text],
) -> TypeColumns {
    let rows = analysis.types.rows(docs, &analysis.relations.impls, &analysis.signals);
    let signatures = signatures::flatten(docs, analysis, order, &rows, parameter_names);
    TypeColumns {
        rows: writer.column(&rows),
        names: super::NameTable::write(writer, &analysis.types.names),
        name_types: writer.column(&analysis.types.name_bounds),
        signatures: writer.column(&signatures.rows),
        nodes: writer.column(&signatures.nodes),
        signature_items: writer.lists(&signatures.items),
        postings: signatures.postings.each_ref().map(|lists| writer.lists(lists)),
        impls: writer.column(&analysis.relations.impls),
        derefs: writer.column(&signatures.derefs),
    }
}
