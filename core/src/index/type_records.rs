//! The fixed-size records of Rust's types and of signatures.

use bitflags::bitflags;
use bytemuck::{Pod, Zeroable};

use super::identity::{Class, TypeIdentity};
use super::ids::{Idx, NodeIdx, Run, TypeIdx, TypeNameIdx};
use super::records::PackedKind;
use crate::model::{Kind, StrId};

/// One path of a type or trait. Types are sorted by their lower-cased name.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TypeRecord {
    pub identity: TypeIdentity,
    pub name: StrId,
    pub module: StrId,
    /// The name under which the signatures with a type of its class are listed.
    pub listed_under: TypeNameIdx,
    pub class: Class,
    pub importance: i16,
    pub kind: PackedKind,
    pub padding: [u8; 5],
}

impl TypeRecord {
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind.get()
    }
}

/// A one-word summary of the types on one side of a signature, for rejecting it quickly. Each
/// class of type sets one of the unnamed bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Sketch(u64);

bitflags! {
    impl Sketch: u64 {
        const PARAMETER = 1 << 63;
        const TRAIT = 1 << 62;
        const _ = !0;
    }
}

impl Sketch {
    pub fn of(class: Class) -> Self {
        Self::from_bits_retain(1 << class.bucket(62))
    }
}

/// The inputs or the outputs of a signature, as a position in arrays that have an entry for each.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Side {
    Input,
    Output,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Input, Side::Output];
}

/// A distinct signature. They are sorted by `ceiling`, so every posting list is in rank order.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct SignatureRecord {
    pub sketches: [Sketch; 2],
    /// Its inputs, its outputs and a holder of each parameter's bounds follow one another from
    /// here.
    pub first_node: NodeIdx,
    /// The names of the type parameters, as one text with commas.
    pub parameter_names: StrId,
    pub inputs: u8,
    pub outputs: u8,
    pub parameters: u16,
    /// The number of types in it, bounds included.
    pub size: u16,
    /// The most that it can add to a query's points: the importance of its best item, less
    /// [`crate::weights::signature::bulk`].
    pub ceiling: i16,
}

impl SignatureRecord {
    #[inline]
    pub fn side(&self, side: Side) -> Run<NodeIdx> {
        let inputs = Run::at(self.first_node, self.inputs.into());
        match side {
            Side::Input => inputs,
            Side::Output => Run::at(inputs.end, self.outputs.into()),
        }
    }

    /// The node whose arguments are this type parameter's bounds.
    #[inline]
    pub fn bounds_of(&self, parameter: u32) -> Option<NodeIdx> {
        let holders = self.side(Side::Output).end;
        (parameter < u32::from(self.parameters)).then(|| holders.plus(parameter as usize))
    }

    /// The bit for one of its nodes in a set of marks. Only the first 64 nodes have one.
    #[inline]
    pub fn mark_of(&self, node: NodeIdx) -> u64 {
        1_u64.checked_shl((node.get() - self.first_node.get()) as u32).unwrap_or(0)
    }
}

/// One type in a signature. Its children are its bindings, then its arguments; a binding is a
/// node whose head is the associated type and whose arguments are its values.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TypeNode {
    pub head: NodeHead,
    pub first_child: NodeIdx,
    pub binding_count: u16,
    pub argument_count: u16,
}

/// The unnamed bits are a type's position, or a type parameter's number.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct NodeHead(u32);

bitflags! {
    impl NodeHead: u32 {
        const PARAMETER = 1 << 31;
        const TRANSPARENT = 1 << 30;
        const NAMELESS = 1 << 29;
        const TRAIT = 1 << 28;
    }
}

impl NodeHead {
    const NUMBER: u32 = !Self::all().bits();

    pub fn named(ty: TypeIdx) -> Self {
        Self::from_bits_retain(ty.get() as u32)
    }

    pub fn parameter(number: u32) -> Self {
        Self::from_bits_retain(number.min(Self::NUMBER)) | Self::PARAMETER
    }
}

impl TypeNode {
    #[inline]
    pub fn named(&self) -> Option<TypeIdx> {
        let is_named = !self.head.intersects(NodeHead::PARAMETER.union(NodeHead::NAMELESS));
        is_named.then(|| TypeIdx::new((self.head.bits() & NodeHead::NUMBER) as usize))
    }

    #[inline]
    pub fn parameter(&self) -> Option<u32> {
        self.head.contains(NodeHead::PARAMETER).then_some(self.head.bits() & NodeHead::NUMBER)
    }

    #[inline]
    pub fn is_transparent(&self) -> bool {
        self.head.contains(NodeHead::TRANSPARENT)
    }

    #[inline]
    pub fn is_trait(&self) -> bool {
        self.head.contains(NodeHead::TRAIT)
    }

    #[inline]
    pub fn bindings(&self) -> Run<NodeIdx> {
        Run::at(self.first_child, self.binding_count.into())
    }

    #[inline]
    pub fn arguments(&self) -> Run<NodeIdx> {
        Run::at(self.bindings().end, self.argument_count.into())
    }

    pub fn children(&self) -> Run<NodeIdx> {
        Run { start: self.first_child, end: self.arguments().end }
    }
}
