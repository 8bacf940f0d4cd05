//! Signatures in rank order, with the posting lists and sketches that reject most of them
//! unseen.

use std::cmp::Reverse;

use super::analysis::Analysis;
use super::nodes::NodeWriter;
use super::order::{Order, ceiling};
use crate::index::storage::ListsBuf;
use crate::index::{
    DerefRecord, Idx, ItemIdx, NodeIdx, Side, SignatureIdx, SignatureRecord, Sketch, TableView,
    TypeIdx, TypeNameIdx, TypeNode, TypeRecord, numbered,
};
use crate::model::{Docs, Kind, Signature, StrId};

pub(super) struct Signatures {
    pub records: Vec<SignatureRecord>,
    pub items: ListsBuf<SignatureIdx, ItemIdx>,
    pub postings: [ListsBuf<TypeNameIdx, SignatureIdx>; 2],
    pub derefs: Vec<DerefRecord>,
}

pub(super) fn join_parameter_names(docs: &mut Docs) -> Vec<StrId> {
    let Docs { signatures, strings, .. } = docs;
    let mut join = |signature: &Signature| {
        let names: Vec<&str> =
            signature.parameter_names.iter().map(|&name| &strings[name]).collect();
        let joined = names.join(",");
        strings.intern(&joined)
    };
    signatures.iter().map(&mut join).collect()
}

pub(super) fn flatten(
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    types: TableView<'_, TypeIdx, TypeRecord>,
    parameter_names: &[StrId],
    tree: &mut NodeWriter<'_>,
) -> Signatures {
    let importance = |item: ItemIdx| analysis.signals[order.in_model(item)].total();
    let owners = order.items().flat_map(|(item, at)| {
        order.signatures_of(&docs.items[at]).map(move |signature| (signature, item))
    });
    let mut items = ListsBuf::grouped(order.signatures.len(), owners);

    let mut records = Vec::with_capacity(order.signatures.len());
    let mut postings = [Vec::new(), Vec::new()];
    let mut names = Vec::new();
    for (position, &id) in numbered(&order.signatures) {
        let (signature, owners) = (&docs.signatures[id], items.get_mut(position));
        owners.sort_by_key(|&item| Reverse(importance(item)));
        let mut record = tree.add_signature(signature);
        record.parameter_names = parameter_names[id.0 as usize];
        record.ceiling = ceiling(importance(owners[0]), signature);
        for side in Side::BOTH {
            let nodes = TableView::new(&tree.nodes);
            record.sketches[side as usize] = survey(nodes, types, &record, side, &mut names);
            postings[side as usize].extend(names.iter().map(|&name| (name, position)));
        }
        records.push(record);
    }
    let name_count = analysis.types.names.view().keys().len();
    let postings = postings.map(|pairs| ListsBuf::grouped(name_count, pairs.iter().copied()));
    let derefs = find_derefs(docs, analysis, order, types, &records, TableView::new(&tree.nodes));
    Signatures { records, items, postings, derefs }
}

/// The sketch of one side, and in `names` those that its types are listed under, bounds included.
fn survey(
    nodes: TableView<'_, NodeIdx, TypeNode>,
    types: TableView<'_, TypeIdx, TypeRecord>,
    record: &SignatureRecord,
    side: Side,
    names: &mut Vec<TypeNameIdx>,
) -> Sketch {
    names.clear();
    let mut sketch = Sketch::empty();
    let mut opened = foldhash::HashSet::default();
    let mut pending = vec![record.side(side)];
    while let Some(run) = pending.pop() {
        for node in nodes.slice(run) {
            if let Some(ty) = node.named() {
                sketch |= Sketch::of(types[ty].class);
                if node.is_trait() {
                    sketch |= Sketch::TRAIT;
                }
                names.push(types[ty].listed_under);
            } else if let Some(parameter) = node.parameter() {
                sketch |= Sketch::PARAMETER;
                if let Some(holder) = record.bounds_of(parameter)
                    && opened.insert(parameter)
                {
                    pending.push(nodes[holder].arguments());
                }
            }
            pending.push(node.children());
        }
    }
    names.sort_unstable();
    names.dedup();
    sketch
}

fn find_derefs(
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    types: TableView<'_, TypeIdx, TypeRecord>,
    records: &[SignatureRecord],
    nodes: TableView<'_, NodeIdx, TypeNode>,
) -> Vec<DerefRecord> {
    let (deref, reference) = (docs.strings.find("deref"), docs.strings.find("reference"));
    let is_reference =
        |ty: TypeIdx| Some(types[ty].name) == reference && types[ty].kind() == Kind::Primitive;
    // Indexes before 1.80 leave references out.
    let referent = |at: NodeIdx| match nodes[at] {
        node if node.named().is_some_and(is_reference) => node.arguments().next_back(),
        _ => Some(at),
    };
    let mut derefs: Vec<DerefRecord> = (docs.items.iter())
        .filter(|item| Some(item.name) == deref && item.kind == Kind::Method)
        .filter_map(|item| {
            let record = &records[order.signatures_of(item).last()?.get()];
            Some(DerefRecord {
                implementor: analysis.types.identity(item.rust.parent?),
                source: referent(record.side(Side::Input).next()?)?,
                target: referent(record.side(Side::Output).next()?)?,
            })
        })
        .collect();
    derefs.sort_unstable();
    derefs
}
