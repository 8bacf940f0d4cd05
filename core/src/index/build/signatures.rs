//! Signatures as one array of nodes, with the posting lists and sketches that reject most of them
//! unseen.

use std::cmp::Reverse;
use std::ops::Range;

use super::analysis::Analysis;
use super::order::{Order, promise};
use crate::Kind;
use crate::index::storage::ListsBuf;
use crate::index::{DerefRow, NONE, Node, Side, SignatureRow, TypeRow, sketch};
use crate::model::{Docs, Head, Signature, Text, Type, TypeId};

pub(super) struct Signatures {
    pub rows: Vec<SignatureRow>,
    pub nodes: Vec<Node>,
    pub items: ListsBuf<u32>,
    pub postings: [ListsBuf<u32>; 2],
    pub derefs: Vec<DerefRow>,
}

pub(super) fn join_parameter_names(docs: &mut Docs) -> Vec<Text> {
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
    types: &[TypeRow],
    parameter_names: &[Text],
) -> Signatures {
    let importance =
        |position: u32| analysis.signals[order.items[position as usize] as usize].total();
    let owners =
        order.items.iter().map(|&at| order.signature_of(&docs.items[at as usize])).zip(0_u32..);
    let mut items = ListsBuf::grouped(
        order.signatures.len(),
        owners.filter(|&(signature, _)| signature != NONE),
    );
    for run in items.bounds.windows(2) {
        items.values[run[0] as usize..run[1] as usize]
            .sort_by_key(|&item| Reverse(importance(item)));
    }

    let mut tree = Tree { docs, analysis, nodes: Vec::new() };
    let mut rows = Vec::with_capacity(order.signatures.len());
    let mut postings = [Vec::new(), Vec::new()];
    let mut classes = Vec::new();
    for (position, &id) in (0..).zip(&order.signatures) {
        let signature = &docs.signatures[id as usize];
        let mut row = tree.add(signature);
        row.parameter_names = parameter_names[id as usize].0;
        row.promise = promise(importance(items.view().get(position)[0]), signature);
        for side in Side::BOTH {
            row.sketches[side as usize] = survey(&tree.nodes, types, &row, side, &mut classes);
            postings[side as usize].extend(classes.iter().map(|&class| (class, position)));
        }
        rows.push(row);
    }
    let class_count = analysis.types.names.view().len() as usize;
    let postings = postings.map(|pairs| ListsBuf::grouped(class_count, pairs.iter().copied()));
    let derefs = find_derefs(docs, analysis, order, &rows, &tree.nodes);
    Signatures { rows, nodes: tree.nodes, items, postings, derefs }
}

struct Tree<'a> {
    docs: &'a Docs,
    analysis: &'a Analysis,
    nodes: Vec<Node>,
}

impl Tree<'_> {
    fn add(&mut self, signature: &Signature) -> SignatureRow {
        let inputs = at_most(&signature.inputs, u8::MAX.into());
        let outputs = at_most(&signature.outputs, u8::MAX.into());
        let bounds = at_most(&signature.bounds, u16::MAX.into());
        let first_node = self.reserve(inputs.len() + outputs.len() + bounds.len());
        let first_holder = first_node + inputs.len() + outputs.len();
        (first_node..).zip(inputs.iter().chain(outputs)).for_each(|(at, ty)| self.place(at, ty));
        (first_holder..)
            .zip(bounds)
            .for_each(|(at, traits)| self.place_list(at, Node::NAMELESS, traits));
        SignatureRow {
            sketches: [0; 2],
            first_node: first_node as u32,
            parameter_names: 0,
            inputs: inputs.len() as u8,
            outputs: outputs.len() as u8,
            parameters: bounds.len() as u16,
            size: u16::try_from(signature.size()).unwrap_or(u16::MAX),
            promise: 0,
        }
    }

    fn reserve(&mut self, count: usize) -> usize {
        let first = self.nodes.len();
        self.nodes.resize(first + count, bytemuck::Zeroable::zeroed());
        first
    }

    fn place(&mut self, at: usize, ty: &Type) {
        let head = match ty.head {
            Head::Named(id) => {
                let def = &self.docs.types[id];
                self.analysis.types.position(id)
                    | if def.transparent { Node::TRANSPARENT } else { 0 }
                    | if def.kind == Kind::Trait { Node::TRAIT } else { 0 }
            }
            Head::Parameter(number) => number.min(Node::NUMBER) | Node::PARAMETER,
            Head::Nameless => Node::NAMELESS | Node::TRANSPARENT,
        };
        let bindings = at_most(&ty.bindings, u16::MAX.into());
        let arguments = at_most(&ty.arguments, u16::MAX.into());
        let first = self.reserve(bindings.len() + arguments.len());
        self.nodes[at] = node(head, first, bindings.len(), arguments.len());
        for (child, binding) in (first..).zip(bindings) {
            self.place_list(child, self.analysis.types.position(binding.name), &binding.values);
        }
        (first + bindings.len()..)
            .zip(arguments)
            .for_each(|(child, argument)| self.place(child, argument));
    }

    fn place_list(&mut self, at: usize, head: u32, list: &[Type]) {
        let list = at_most(list, u16::MAX.into());
        let first = self.reserve(list.len());
        self.nodes[at] = node(head, first, 0, list.len());
        (first..).zip(list).for_each(|(child, ty)| self.place(child, ty));
    }
}

fn node(head: u32, first_child: usize, bindings: usize, arguments: usize) -> Node {
    Node {
        head,
        first_child: first_child as u32,
        binding_count: bindings as u16,
        argument_count: arguments as u16,
    }
}

fn at_most<T>(list: &[T], length: usize) -> &[T] {
    &list[..list.len().min(length)]
}

/// The sketch of one side, and in `classes` the distinct classes of its types, bounds included.
fn survey(
    nodes: &[Node],
    types: &[TypeRow],
    row: &SignatureRow,
    side: Side,
    classes: &mut Vec<u32>,
) -> u64 {
    classes.clear();
    let mut bits = 0;
    let mut opened = foldhash::HashSet::default();
    let mut pending: Vec<Range<u32>> = vec![row.side(side)];
    while let Some(run) = pending.pop() {
        for node in &nodes[run.start as usize..run.end as usize] {
            if let Some(ty) = node.named().map(|id| &types[id as usize]) {
                bits |= sketch::of_class(ty.class_hash)
                    | if node.is_trait() { sketch::TRAIT } else { 0 };
                classes.push(ty.class);
            } else if let Some(parameter) = node.parameter() {
                bits |= sketch::PARAMETER;
                let bounds = row.bounds_of(parameter).filter(|_| opened.insert(parameter));
                pending.extend(bounds.map(|holder| nodes[holder as usize].arguments()));
            }
            pending.push(node.first_child..node.arguments().end);
        }
    }
    classes.sort_unstable();
    classes.dedup();
    bits
}

fn find_derefs(
    docs: &Docs,
    analysis: &Analysis,
    order: &Order,
    rows: &[SignatureRow],
    nodes: &[Node],
) -> Vec<DerefRow> {
    let (deref, reference) = (docs.strings.find("deref"), docs.strings.find("reference"));
    let references: Vec<u32> = (docs.types.iter().zip(0..))
        .filter(|(def, _)| Some(def.name) == reference && def.kind == Kind::Primitive)
        .map(|(_, id)| analysis.types.position(TypeId(id)))
        .collect();
    // Indexes before 1.80 leave references out.
    let referent = |at: u32| match nodes[at as usize] {
        node if node.named().is_some_and(|id| references.contains(&id)) => {
            node.arguments().next_back()
        }
        _ => Some(at),
    };
    let mut derefs: Vec<DerefRow> = (docs.items.iter())
        .filter(|item| Some(item.name) == deref && item.kind == Kind::Method)
        .filter_map(|item| {
            let row = rows.get(order.signature_of(item) as usize)?;
            Some(DerefRow {
                type_identity: analysis.types.identity(item.parent?),
                source: referent(row.side(Side::Input).next()?)?,
                target: referent(row.side(Side::Output).next()?)?,
            })
        })
        .collect();
    derefs.sort_unstable();
    derefs
}
