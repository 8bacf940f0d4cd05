//! What sort of thing an entry is: finely for Rust, and broadly for any language.

use std::fmt;

use bytemuck::{Pod, Zeroable};

/// The broad sort of an entry, in any language. It decides such things as a row's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Category {
    /// A struct, an enum, a class or the like.
    Type,
    /// A trait, an interface or an implementation of one.
    Trait,
    /// A function or a method.
    Callable,
    /// A macro or an attribute.
    Macro,
    /// A constant, a variable, a field or a variant.
    Value,
    /// What holds other entries, or leads to them.
    Module,
    /// Prose, such as a keyword's page or a section of a book.
    Document,
}

impl Category {
    /// Every category, at the position that `as` gives it.
    pub(crate) const ALL: &[Category] = {
        use Category::*;
        &[Type, Trait, Callable, Macro, Value, Module, Document]
    };
}

macro_rules! kinds {
    ($($variant:ident $word:literal $category:ident $about:literal,)*) => {
        /// What sort of Rust item an entry is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $about] $variant,)*
        }

        impl Kind {
            /// Every kind, at the position that `as` gives it. No file format relies on the order.
            pub(crate) const ALL: &[Kind] = &[$(Kind::$variant,)*];

            /// The word for the kind, as in a `struct:` filter.
            pub fn word(self) -> &'static str {
                match self {
                    $(Kind::$variant => $word,)*
                }
            }

            /// Its broad sort. For [`Kind::Other`], [`crate::Hit::category`] knows better.
            pub fn category(self) -> Category {
                match self {
                    $(Kind::$variant => Category::$category,)*
                }
            }
        }
    };
}

// The order is public through `Ord` and `as`, so new kinds go at the end.
kinds! {
    Keyword "keyword" Document "A keyword of the language.",
    Primitive "primitive" Type "A built-in type.",
    Module "mod" Module "A module.",
    Crate "externcrate" Module "A crate's root, or a `pub extern crate`.",
    Import "import" Module "A re-export that has no page of its own.",
    Struct "struct" Type "A struct.",
    Enum "enum" Type "An enum.",
    Function "fn" Callable "A free function.",
    TypeAlias "type" Type "A type alias.",
    Static "static" Value "A static.",
    Trait "trait" Trait "A trait.",
    Impl "impl" Trait "An impl block.",
    RequiredMethod "tymethod" Callable "A trait method without a body.",
    Method "method" Callable "A method with a body.",
    Field "structfield" Value "A field of a struct, union or variant.",
    Variant "variant" Value "An enum variant.",
    Macro "macro" Macro "A function-like macro.",
    AssociatedType "associatedtype" Type "An associated type.",
    Constant "constant" Value "A free constant.",
    AssociatedConstant "associatedconstant" Value "An associated constant.",
    Union "union" Type "A union.",
    ForeignType "foreigntype" Type "A type declared in an `extern` block.",
    Existential "existential" Type "An opaque type alias.",
    AttributeMacro "attr" Macro "An attribute macro.",
    DeriveMacro "derive" Macro "A derive macro.",
    TraitAlias "traitalias" Trait "A trait alias.",
    Generic "generic" Type "A type parameter.",
    Attribute "attribute" Macro "An attribute built into the language.",
    Other "other" Document "No Rust item. [`crate::Hit::label`] says what it is.",
}

impl Kind {
    /// The kind of Rust item that [`Kind::word`] spells this way.
    pub fn from_word(word: &str) -> Option<Kind> {
        Self::ALL.iter().copied().find(|&kind| kind != Kind::Other && kind.word() == word)
    }

    pub(crate) fn is_callable(self) -> bool {
        self.category() == Category::Callable
    }

    /// Whether such an item, in a module, gives a type or a trait its name.
    pub(crate) fn declares_type(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Primitive | Struct | Enum | Union | TypeAlias | Trait | TraitAlias | ForeignType
        )
    }

    /// Whether such an item belongs to a type or a trait, and not to a module.
    pub(crate) fn is_member(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Method | RequiredMethod | Field | Variant | AssociatedType | AssociatedConstant
        )
    }

    /// Whether the item belongs to the language, and so is shown without a path.
    pub(crate) fn is_built_in(self) -> bool {
        matches!(self, Kind::Keyword | Kind::Primitive | Kind::Attribute)
    }

    /// Whether a `kind:` filter for this kind lets `other` through. Some cover related kinds too.
    #[inline]
    pub(crate) fn covers(self, other: Kind) -> bool {
        use Kind::*;
        self == other
            || matches!(
                (self, other),
                (Function, Method | RequiredMethod)
                    | (TypeAlias, Primitive | AssociatedType)
                    | (Constant, AssociatedConstant)
                    | (Trait, TraitAlias)
                    | (Macro, AttributeMacro | DeriveMacro)
                    | (AttributeMacro, Attribute)
                    | (Import, Crate)
            )
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.word())
    }
}

/// Some kinds, as a bit for each.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct KindSet(u32);

const _: () = assert!(Kind::ALL.len() <= u32::BITS as usize, "`KindSet` needs a wider integer");

impl KindSet {
    /// The kinds that a `kind:` filter lets through: all, if there is none.
    pub fn passing(filter: Option<Kind>) -> Self {
        match filter {
            Some(filter) => Kind::ALL.iter().copied().filter(|&kind| filter.covers(kind)).collect(),
            None => Self(u32::MAX),
        }
    }

    #[inline]
    pub fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u32 & 1 == 1
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl FromIterator<Kind> for KindSet {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        Self(kinds.into_iter().fold(0, |bits, kind| bits | 1 << kind as u32))
    }
}
