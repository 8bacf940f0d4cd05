//! Lays types out as one array of nodes.

use super::types::Types;
use crate::index::{Idx, NodeHead, NodeIdx, Run, SignatureRecord, Sketch, TypeNode};
use crate::model::{Docs, Head, Kind, Signature, StrId, Type};

pub(super) struct NodeWriter<'a> {
    docs: &'a Docs,
    types: &'a Types,
    pub nodes: Vec<TypeNode>,
}

impl<'a> NodeWriter<'a> {
    pub fn new(docs: &'a Docs, types: &'a Types) -> Self {
        Self { docs, types, nodes: Vec::new() }
    }

    /// Writes the types next to one another, and returns where the first is.
    pub fn add_types(&mut self, types: &[&Type]) -> NodeIdx {
        let run = self.reserve(types.len());
        for (at, ty) in run.clone().zip(types) {
            self.place(at, ty);
        }
        run.start
    }

    pub fn add_signature(&mut self, signature: &Signature) -> SignatureRecord {
        let inputs = at_most(&signature.inputs, u8::MAX.into());
        let outputs = at_most(&signature.outputs, u8::MAX.into());
        let bounds = at_most(&signature.bounds, u16::MAX.into());
        let sides = self.reserve(inputs.len() + outputs.len());
        let holders = self.reserve(bounds.len());
        for (at, ty) in sides.clone().zip(inputs.iter().chain(outputs)) {
            self.place(at, ty);
        }
        for (at, traits) in holders.zip(bounds) {
            self.place_list(at, NodeHead::NAMELESS, traits);
        }
        SignatureRecord {
            sketches: [Sketch::empty(); 2],
            first_node: sides.start,
            parameter_names: StrId::EMPTY,
            inputs: inputs.len() as u8,
            outputs: outputs.len() as u8,
            parameters: bounds.len() as u16,
            size: u16::try_from(signature.size()).unwrap_or(u16::MAX),
            ceiling: 0,
        }
    }

    fn reserve(&mut self, count: usize) -> Run<NodeIdx> {
        let run = Run::at(NodeIdx::new(self.nodes.len()), count);
        self.nodes.resize(run.end.get(), bytemuck::Zeroable::zeroed());
        run
    }

    fn head_of(&self, ty: &Type) -> NodeHead {
        match ty.head {
            Head::Named(id) => {
                let mut head = NodeHead::named(self.types.position(id));
                head.set(NodeHead::TRANSPARENT, self.docs.types[id].transparent);
                head.set(NodeHead::TRAIT, self.docs.types[id].kind == Kind::Trait);
                head
            }
            Head::Parameter(number) => NodeHead::parameter(number),
            Head::Nameless => NodeHead::NAMELESS | NodeHead::TRANSPARENT,
        }
    }

    fn place(&mut self, at: NodeIdx, ty: &Type) {
        let bindings = at_most(&ty.bindings, u16::MAX.into());
        let arguments = at_most(&ty.arguments, u16::MAX.into());
        let node = self.set(at, self.head_of(ty), bindings.len(), arguments.len());
        for (child, binding) in node.bindings().zip(bindings) {
            let name = NodeHead::named(self.types.position(binding.name));
            self.place_list(child, name, &binding.values);
        }
        for (child, argument) in node.arguments().zip(arguments) {
            self.place(child, argument);
        }
    }

    fn place_list(&mut self, at: NodeIdx, head: NodeHead, list: &[Type]) {
        let list = at_most(list, u16::MAX.into());
        for (child, ty) in self.set(at, head, 0, list.len()).arguments().zip(list) {
            self.place(child, ty);
        }
    }

    /// Writes a node and makes room for its children.
    fn set(&mut self, at: NodeIdx, head: NodeHead, bindings: usize, arguments: usize) -> TypeNode {
        let node = TypeNode {
            head,
            first_child: self.reserve(bindings + arguments).start,
            binding_count: bindings as u16,
            argument_count: arguments as u16,
        };
        self.nodes[at.get()] = node;
        node
    }
}

fn at_most<T>(list: &[T], length: usize) -> &[T] {
    &list[..list.len().min(length)]
}
