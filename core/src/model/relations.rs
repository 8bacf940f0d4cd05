//! What Rust docs tell besides their items: further paths, what aliases stand for, and impls.

use super::{Kind, StrId, Type, TypeId};

/// A path of an item that has no entry of its own, or whose entry is only a `pub use` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reexport {
    /// The module that it stands in, from the crate on.
    pub module: StrId,
    /// The name that it gives, or the empty text for a glob.
    pub name: StrId,
    /// Any whole path of what it names, from that item's crate on: its public or its defining path.
    /// A primitive's is its name alone. A glob's is that of a module, a crate or an enum.
    pub target: StrId,
    /// Where the docs tell. One path may name, say, both a trait and a derive.
    pub kind: Option<Kind>,
    /// False for a path through a private module, which rustc prints but no other crate can write.
    pub is_public: bool,
}

/// `type Alias<A, B> = Target`, in which [`super::Head::Parameter`] counts the alias's own type
/// parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeAlias {
    pub alias: TypeId,
    pub target: Type,
    /// For each parameter, what it is where a use of the alias leaves it out.
    pub defaults: Vec<Option<Type>>,
}

/// A trait impl, in which [`super::Head::Parameter`] counts the impl's own type parameters.
/// Lifetimes and constants are left out of the types, as in signatures.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Impl {
    /// The crate that it is written in, as a position in [`super::Docs::crates`].
    pub krate: u32,
    pub sort: ImplSort,
    /// On one line, as the docs show it: `impl<T> From<T> for Option<T> where T: Clone`.
    pub header: StrId,
    /// A type parameter, for a blanket impl.
    pub implementor: Type,
    /// The trait, with its arguments.
    pub implemented: Type,
    pub conditions: Vec<Condition>,
}

impl TypeAlias {
    /// The number of types and bindings in it.
    pub fn size(&self) -> usize {
        self.target.size()
            + self.defaults.iter().map(|it| it.as_ref().map_or(1, Type::size)).sum::<usize>()
    }
}

impl Impl {
    /// The number of types and bindings in it.
    pub fn size(&self) -> usize {
        let conditions = self.conditions.iter().map(|it| it.subject.size() + it.bound.size());
        self.implementor.size() + self.implemented.size() + conditions.sum::<usize>()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ImplSort {
    Written,
    /// Of an auto trait such as `Send`, worked out by the compiler.
    Automatic,
    /// `impl !Send for`, whether written or worked out.
    Negative,
    /// No impl, but `trait Implementor: Implemented`. It has no header.
    Supertrait,
}

impl ImplSort {
    /// Every sort, at the position that `as` gives it.
    pub const ALL: [ImplSort; 4] =
        [ImplSort::Written, ImplSort::Automatic, ImplSort::Negative, ImplSort::Supertrait];
}

/// `subject: bound`, from the impl's parameters or its `where` clause. `Sized`, `?Sized` and
/// lifetimes make none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Condition {
    pub subject: Type,
    pub bound: Type,
}
