//! Hashes that tell what is the same thing, in any bundle and in any process.

use bytemuck::{Pod, Zeroable};

use crate::base::text::stable_hash;
use crate::model::Kind;

/// Equal for all copies of one item, whatever the version of its crate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Identity(u64);

impl Identity {
    /// That of an item with this kind and name in the module with this path.
    pub fn in_module(module: &str, kind: Kind, name: &str) -> Self {
        let owner = if kind.is_built_in() { 0 } else { stable_hash(0, module) };
        Self::of_member(TypeIdentity(owner), kind, name)
    }

    pub fn of_member(owner: TypeIdentity, kind: Kind, name: &str) -> Self {
        let kind = if kind == Kind::RequiredMethod { Kind::Method } else { kind };
        Self(stable_hash(owner.0.wrapping_add(kind as u64), name))
    }

    /// That of one of several things that are the same but for `detail`, such as their version.
    #[inline]
    pub fn varied(self, detail: u64) -> Self {
        Self(self.0 ^ detail)
    }

    pub fn within(self, text: &str) -> Self {
        Self(stable_hash(self.0, text))
    }

    pub fn within_type(self, ty: TypeIdentity) -> Self {
        self.varied(ty.0).within("")
    }
}

/// Equal for all paths of one type or trait.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct TypeIdentity(u64);

impl TypeIdentity {
    /// Stands for every type at once.
    pub const ANY: TypeIdentity = TypeIdentity(0);

    pub fn new(defining_module: &str, name: &str) -> Self {
        Self(stable_hash(stable_hash(0, defining_module), name))
    }

    pub fn within(self, text: &str) -> Self {
        Self(stable_hash(self.0, text))
    }

    /// Enough to tell apart the traits of one type.
    pub fn short(self) -> u32 {
        self.0 as u32
    }
}

/// Equal for all types of one name, and for those that one piece of query syntax stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Class(u32);

impl Class {
    /// The class that no name has.
    pub const NAMELESS: Class = Class(0);

    pub fn of(lower_case_name: &str) -> Self {
        Self(stable_hash(0, Self::name_for(lower_case_name)) as u32)
    }

    /// The name that stands for all of the class.
    pub fn name_for(lower_case_name: &str) -> &str {
        match lower_case_name {
            "array" => "slice",
            "unit" => "tuple",
            "fnmut" | "fnonce" => "fn",
            other => other,
        }
    }

    pub fn bucket(self, buckets: u32) -> u32 {
        self.0 % buckets
    }
}
