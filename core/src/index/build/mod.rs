//! Turns what a reader produced into an [`Index`]: works out which items are the same, how types
//! relate and what matters most, then lays everything out in rank order.

mod aliases;
mod analysis;
mod census;
mod flags;
mod gates;
mod guides;
mod identity;
mod importance;
mod items;
mod namesakes;
mod nesting;
mod nodes;
mod order;
mod other_languages;
mod relations;
mod scopes;
mod signatures;
mod traces;
mod types;
mod words;

use std::mem;

use self::analysis::Analysis;
use self::nodes::NodeWriter;
use self::order::{Order, SortedNames};
use self::scopes::Scopes;
use self::types::Types;
use super::storage::{ListsBuf, Writer};
use super::{Catalog, Index, RelationColumns, Run, Signals, TableView, TypeColumns};
use crate::base::pool;
use crate::model::{Docs, StrId};

pub(crate) fn build(mut docs: Docs) -> Index {
    let types = Types::new(&mut docs);
    relations::add_defining_names_as_aliases(&mut docs);
    let expansions = aliases::Expansions::new(&mut docs, &types);
    let (analysis, names) = pool::join(|| Analysis::new(&docs, types), || SortedNames::new(&docs));
    let order = Order::new(&docs, &analysis, names, expansions);
    let scopes = Scopes::new(&mut docs, &analysis);
    let parameter_names = signatures::join_parameter_names(&mut docs);

    let mut writer = Writer::default();
    let gates = writer.column(&gates::records(&mut docs, &analysis, &order));
    let write_items_and_types = || {
        let items = items::write(&mut writer, &docs, &analysis, &order, &scopes);
        let (types, relations) =
            write_types(&mut writer, &docs, &analysis, &order, &scopes, &parameter_names);
        (items, types, relations)
    };
    let ((items, types, relations), words) =
        pool::join(write_items_and_types, || words::gather(&docs, &analysis, &order));

    let guide = docs.guide.take().map(|guide| guides::write(&mut writer, &docs, &guide, &order));

    let mut item_counts = vec![0; docs.crates.len()];
    for item in docs.items.iter().filter(|item| !item.is_group()) {
        item_counts[item.krate as usize] += 1;
    }
    // This is where memory peaks, so all that is done with goes before the texts are copied.
    drop((order, scopes, mem::take(&mut docs.items), mem::take(&mut docs.signatures)));
    drop((mem::take(&mut docs.impls), mem::take(&mut docs.reexports)));
    let words = words.write(&mut writer);
    let Docs { language, strings, crates, rustdoc_version, pages, warnings, .. } = docs;
    let mut texts = ListsBuf::default();
    for id in Run::<StrId>::first(strings.len()) {
        texts.push(strings[id].as_bytes());
    }
    drop(strings);
    let catalog = Catalog {
        language,
        crates: crates.into_iter().zip(item_counts).collect(),
        best_importance: analysis.signals.iter().map(Signals::total).max().unwrap_or(0),
        origins: analysis.identities.origin_names,
        rustdoc_version,
        pages,
        page_times: Default::default(),
        warnings,
        texts: writer.lists(&texts),
        items,
        types,
        relations,
        gates,
        words,
        guide,
    };
    Index { bytes: writer.finish(), catalog }
}

/// The two share their nodes.
fn write_types(
    writer: &mut Writer,
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    scopes: &Scopes,
    parameter_names: &[StrId],
) -> (TypeColumns, RelationColumns) {
    let records = analysis.types.records(docs, &analysis.signals);
    let (types, mut nodes) = (TableView::new(&records), NodeWriter::new(docs, &analysis.types));
    let signatures = signatures::flatten(docs, analysis, order, types, parameter_names, &mut nodes);
    let (impls, impls_by_trait) = relations::impls(docs, &analysis.types, &mut nodes);
    let relations = RelationColumns {
        reexports: writer.column(&relations::reexports(docs)),
        members: writer.column(&relations::members(scopes, types)),
        type_aliases: writer.column(&relations::type_aliases(docs, &analysis.types, &mut nodes)),
        impls: writer.table(&impls),
        impls_by_trait: writer.column(&impls_by_trait),
        supertraits: writer.column(&relations::supertraits(&impls)),
        impl_traces: writer.column(&analysis.traces.impls),
        derefs: writer.column(&signatures.derefs),
    };
    let types = TypeColumns {
        records: writer.table(&records),
        names: super::NameTable::write(writer, &analysis.types.names),
        name_types: writer.table(&analysis.types.name_starts),
        signatures: writer.table(&signatures.records),
        nodes: writer.table(&nodes.nodes),
        signature_items: writer.lists(&signatures.items),
        postings: signatures.postings.each_ref().map(|lists| writer.lists(lists)),
    };
    (types, relations)
}
