//! The fixed-size records of how Rust's paths and types relate to one another.

use bytemuck::{Pod, Zeroable};

use super::identity::{Class, TypeIdentity};
use super::ids::{CrateIdx, Idx, NodeIdx, Run, ScopeIdx};
use super::records::PackedKind;
use crate::base::text::stable_hash;
use crate::model::{ImplSort, Kind, Reexport, StrId, Strings};

/// A [`Reexport`]. They are sorted by `key`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ReexportRecord {
    pub key: u64,
    pub module: StrId,
    pub name: StrId,
    pub target: StrId,
    /// [`Kind::Other`] where the docs do not tell.
    kind: PackedKind,
    is_public: u8,
    padding: u16,
}

impl ReexportRecord {
    pub fn new(reexport: &Reexport, strings: &Strings) -> Self {
        let Reexport { module, name, target, kind, is_public } = *reexport;
        Self {
            key: Self::key_of(&strings[module], &strings[name]),
            module,
            name,
            target,
            kind: kind.unwrap_or(Kind::Other).into(),
            is_public: is_public.into(),
            padding: 0,
        }
    }

    pub fn key_of(module: &str, name: &str) -> u64 {
        stable_hash(stable_hash(0, module), name)
    }

    pub fn kind(&self) -> Option<Kind> {
        Some(self.kind.get()).filter(|&kind| kind != Kind::Other)
    }

    pub fn is_public(&self) -> bool {
        self.is_public != 0
    }
}

/// A scope that holds members of a type, under one of the type's paths.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(crate) struct MembersRecord {
    pub owner: TypeIdentity,
    pub scope: ScopeIdx,
    pub padding: u32,
}

/// What a type alias stands for. The type parameters in `target` are the alias's own.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(crate) struct TypeAliasRecord {
    pub alias: TypeIdentity,
    pub target: NodeIdx,
    pub padding: u32,
}

/// A [`crate::model::Impl`]. They are sorted by the first two fields.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ImplRecord {
    /// That of the type behind any references, or [`TypeIdentity::ANY`] for a blanket impl. One for
    /// a reference to any type has that of the primitive `reference`.
    pub implementor: TypeIdentity,
    pub implemented: TypeIdentity,
    /// The implementing type, the trait, and each condition's subject and bound follow one another
    /// from here.
    pub first_node: NodeIdx,
    pub header: StrId,
    pub krate: CrateIdx,
    pub condition_count: u16,
    pub sort: u32,
}

impl ImplRecord {
    pub fn sort(&self) -> ImplSort {
        ImplSort::ALL.get(self.sort as usize).copied().unwrap_or(ImplSort::Negative)
    }

    pub fn implementor_node(&self) -> NodeIdx {
        self.first_node
    }

    pub fn trait_node(&self) -> NodeIdx {
        self.first_node.plus(1)
    }

    /// Each as its subject and its bound.
    pub fn conditions(&self) -> impl Iterator<Item = (NodeIdx, NodeIdx)> + use<> {
        let nodes = Run::at(self.first_node.plus(2), 2 * usize::from(self.condition_count));
        nodes.step_by(2).map(|subject| (subject, subject.plus(1)))
    }
}

/// A type has members of a trait's impl, whose signatures name another type: `Chars`, `Iterator`,
/// `char`. That hints at the impl's associated types, and stands in for the impl where the docs
/// have no pages.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub(crate) struct ImplTraceRecord {
    pub implementor: TypeIdentity,
    /// From [`TypeIdentity::short`].
    pub implemented: u32,
    /// Each impl also has a record with [`Class::NAMELESS`].
    pub mention: Class,
}

/// What a type dereferences to, as two nodes of its `deref` method's signature.
#[derive(Clone, Copy, Pod, Zeroable, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C)]
pub(crate) struct DerefRecord {
    pub implementor: TypeIdentity,
    pub source: NodeIdx,
    pub target: NodeIdx,
}
