//! The fixed-size records that an index's columns hold.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::Kind;
use crate::text::stable_hash;

/// Stands for "none" in a field that holds a position.
pub(crate) const NONE: u32 = u32::MAX;

/// What a search reads of every item that it considers.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ItemKey {
    /// Equal for all copies of one item, in any bundle and whatever its version.
    pub identity: u64,
    pub scope: u32,
    /// For a member of a trait impl, the trait's own declaration of it.
    pub declaration: u32,
    /// The sum of the item's [`Signals`].
    pub importance: i16,
    pub krate: u16,
    /// The defining crate, as a position among the index's origins.
    pub origin: u16,
    pub kind: u8,
    pub flags: u8,
}

impl ItemKey {
    pub const DEPRECATED: u8 = 1;
    pub const UNSTABLE: u8 = 1 << 1;
    /// Another path of the same item is the one to show.
    pub const COPY: u8 = 1 << 2;
    /// A type that is named after the function that returns it.
    pub const ADAPTER: u8 = 1 << 3;
    /// A member of a trait impl.
    pub const IMPLEMENTATION: u8 = 1 << 4;
    pub const ON_MACRO_PAGE: u8 = 1 << 5;
    /// A member of a trait impl that adds nothing to the trait's declaration of it.
    pub const REDUNDANT: u8 = 1 << 6;

    #[inline]
    pub fn kind(&self) -> Kind {
        kind_of(self.kind)
    }

    #[inline]
    pub fn has(&self, flags: u8) -> bool {
        self.flags & flags != 0
    }
}

#[inline]
fn kind_of(number: u8) -> Kind {
    Kind::from_number(number.into()).unwrap_or(Kind::Generic)
}

/// What is read only of the items that are shown. All but `signature` and `extra` are texts.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ItemText {
    pub name: u32,
    pub summary: u32,
    pub signature: u32,
    pub extra: u32,
}

/// What few items have, or many share. All but `signals` are texts.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct ItemExtra {
    pub defining_module: u32,
    pub disambiguator: u32,
    pub external_url: u32,
    pub details: u32,
    pub signals: Signals,
}

/// The parts of an item's importance, in points. `docs/search.md` explains each.
#[derive(Clone, Copy, Default, Pod, Zeroable, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Signals {
    pub kind: i8,
    pub usage: i8,
    pub mentions: i8,
    pub prelude: i8,
    pub path: i8,
    pub krate: i8,
    pub status: i8,
    pub boilerplate: i8,
}

impl Signals {
    pub fn labelled(&self) -> [(&'static str, i8); 8] {
        [
            ("kind", self.kind),
            ("usage", self.usage),
            ("mentions", self.mentions),
            ("prelude", self.prelude),
            ("path", self.path),
            ("crate", self.krate),
            ("status", self.status),
            ("boilerplate", self.boilerplate),
        ]
    }

    pub fn total(&self) -> i16 {
        self.labelled().iter().map(|&(_, points)| i16::from(points)).sum()
    }
}

/// A module, or a type or trait within one, that items belong to.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Scope {
    pub module: u32,
    /// A type, or [`NONE`].
    pub parent: u32,
    /// The path as it is shown: `std::vec::Vec`, or `str`.
    pub shown: u32,
    /// The whole path in lower case, with one colon between segments.
    pub segments: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct AliasRow {
    /// A position among the folded names, by which aliases are sorted.
    pub name: u32,
    pub text: u32,
    pub item: u32,
}

/// One path of a type or trait. Types are sorted by their lower-cased name.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct TypeRow {
    /// Equal for all paths of one type, in any bundle.
    pub identity: u64,
    pub name: u32,
    pub module: u32,
    /// The posting lists that hold its signatures: a position among the type names.
    pub class: u32,
    /// The [`class_hash`] of its name.
    pub class_hash: u32,
    pub importance: i16,
    pub kind: u8,
    pub flags: u8,
    pub padding: u32,
}

impl TypeRow {
    /// A trait of which some impl is known. Of the others nothing can be checked.
    pub const IMPLEMENTED: u8 = 1;

    #[inline]
    pub fn kind(&self) -> Kind {
        kind_of(self.kind)
    }
}

/// The name under which signatures with this lower-cased type name are listed. Types that one
/// piece of query syntax stands for share a list.
pub(crate) fn class_name(name: &str) -> &str {
    match name {
        "array" => "slice",
        "unit" => "tuple",
        "fnmut" | "fnonce" => "fn",
        other => other,
    }
}

/// The identity of the type that is defined under this name in this module.
pub(crate) fn type_identity(defining_module: &str, name: &str) -> u64 {
    stable_hash(stable_hash(0, defining_module), name)
}

pub(crate) fn class_hash(lower_name: &str) -> u32 {
    stable_hash(0, class_name(lower_name)) as u32
}

/// A one-word summary of the types on one side of a signature, for rejecting it quickly.
pub(crate) mod sketch {
    pub const PARAMETER: u64 = 1 << 63;
    pub const TRAIT: u64 = 1 << 62;

    pub fn of_class(class_hash: u32) -> u64 {
        1 << (class_hash % 62)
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

/// A distinct signature. They are sorted by `promise`, so every posting list is in rank order.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct SignatureRow {
    pub sketches: [u64; 2],
    /// Its inputs, its outputs and a holder of each parameter's bounds follow one another from
    /// here.
    pub first_node: u32,
    /// The names of the type parameters, as one text with commas.
    pub parameter_names: u32,
    pub inputs: u8,
    pub outputs: u8,
    pub parameters: u16,
    /// The number of types in it, bounds included.
    pub size: u16,
    /// The importance of its best item, less its own [`SignatureRow::bulk`].
    pub promise: i16,
}

impl SignatureRow {
    #[inline]
    pub fn side(&self, side: Side) -> Range<u32> {
        let first_output = self.first_node + u32::from(self.inputs);
        match side {
            Side::Input => self.first_node..first_output,
            Side::Output => first_output..first_output + u32::from(self.outputs),
        }
    }

    /// The node whose arguments are this type parameter's bounds.
    #[inline]
    pub fn bounds_of(&self, parameter: u32) -> Option<u32> {
        (parameter < u32::from(self.parameters)).then(|| self.side(Side::Output).end + parameter)
    }

    /// Points lost for having this many inputs and types. A query wins back those that it accounts
    /// for.
    #[inline]
    pub fn bulk(inputs: usize, size: usize) -> i32 {
        22 * inputs.min(6) as i32 + 3 * size.min(30) as i32
    }
}

/// One type in a signature. Its children are its bindings, then its arguments; a binding is a
/// node whose head is the associated type and whose arguments are its values.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Node {
    /// A type or a parameter number, with the flags below.
    pub head: u32,
    pub first_child: u32,
    pub binding_count: u16,
    pub argument_count: u16,
}

impl Node {
    pub const PARAMETER: u32 = 1 << 31;
    pub const TRANSPARENT: u32 = 1 << 30;
    pub const NAMELESS: u32 = 1 << 29;
    pub const TRAIT: u32 = 1 << 28;
    pub const NUMBER: u32 = Self::TRAIT - 1;

    #[inline]
    pub fn named(&self) -> Option<u32> {
        (self.head & (Self::PARAMETER | Self::NAMELESS) == 0).then_some(self.head & Self::NUMBER)
    }

    #[inline]
    pub fn parameter(&self) -> Option<u32> {
        (self.head & Self::PARAMETER != 0).then_some(self.head & Self::NUMBER)
    }

    #[inline]
    pub fn is_transparent(&self) -> bool {
        self.head & Self::TRANSPARENT != 0
    }

    #[inline]
    pub fn is_trait(&self) -> bool {
        self.head & Self::TRAIT != 0
    }

    #[inline]
    pub fn bindings(&self) -> Range<u32> {
        self.first_child..self.first_child + u32::from(self.binding_count)
    }

    #[inline]
    pub fn arguments(&self) -> Range<u32> {
        let first = self.bindings().end;
        first..first + u32::from(self.argument_count)
    }
}

/// A type implements a trait, and the impl's signatures name another type: `str`, `AsRef`, `Path`.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(crate) struct ImplRow {
    pub type_identity: u64,
    /// The low half of the trait's identity.
    pub trait_identity: u32,
    /// A [`class_hash`], or 0.
    pub mention: u32,
}

/// What a type dereferences to, as two nodes of its `deref` method's signature.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(crate) struct DerefRow {
    pub type_identity: u64,
    pub source: u32,
    pub target: u32,
}

/// Where in an item a word stands, other than in its name. A posting is `item << 3 | field`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    Module,
    Parent,
    Alias,
    /// The first few words of the summary, which say what the item is for.
    SummaryStart,
    SummaryRest,
    AfterSummary,
}

impl Field {
    pub fn posting(self, item: u32) -> u32 {
        item << 3 | self as u32
    }

    pub fn split(posting: u32) -> (u32, Field) {
        let fields =
            [Field::Module, Field::Parent, Field::Alias, Field::SummaryStart, Field::SummaryRest];
        (posting >> 3, fields.get(posting as usize & 7).copied().unwrap_or(Field::AfterSummary))
    }
}
