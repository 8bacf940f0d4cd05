//! The kinds of item that rustdoc knows.

use std::fmt;

macro_rules! kinds {
    ($($variant:ident $word:literal $about:literal,)*) => {
        /// What sort of thing an item is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $about] $variant,)*
        }

        impl Kind {
            /// Every kind, at the position of the number that rustdoc has given it since 1.76.
            pub(crate) const ALL: &[Kind] = &[$(Kind::$variant,)*];

            /// Rustdoc's word for the kind, as in file names, anchors and `struct:` filters.
            pub fn word(self) -> &'static str {
                match self {
                    $(Kind::$variant => $word,)*
                }
            }
        }
    };
}

kinds! {
    Keyword "keyword" "A keyword of the language.",
    Primitive "primitive" "A built-in type.",
    Module "mod" "A module.",
    Crate "externcrate" "A crate's root, or a `pub extern crate`.",
    Import "import" "A re-export that has no page of its own.",
    Struct "struct" "A struct.",
    Enum "enum" "An enum.",
    Function "fn" "A free function.",
    TypeAlias "type" "A type alias.",
    Static "static" "A static.",
    Trait "trait" "A trait.",
    Impl "impl" "An impl block.",
    RequiredMethod "tymethod" "A trait method without a body.",
    Method "method" "A method with a body.",
    Field "structfield" "A field of a struct, union or variant.",
    Variant "variant" "An enum variant.",
    Macro "macro" "A function-like macro.",
    AssociatedType "associatedtype" "An associated type.",
    Constant "constant" "A free constant.",
    AssociatedConstant "associatedconstant" "An associated constant.",
    Union "union" "A union.",
    ForeignType "foreigntype" "A type declared in an `extern` block.",
    Existential "existential" "An opaque type alias.",
    AttributeMacro "attr" "An attribute macro.",
    DeriveMacro "derive" "A derive macro.",
    TraitAlias "traitalias" "A trait alias.",
    Generic "generic" "A type parameter.",
    Attribute "attribute" "An attribute built into the language.",
}

impl Kind {
    /// The kind that [`Kind::word`] spells this way.
    pub fn from_word(word: &str) -> Option<Kind> {
        Self::ALL.iter().copied().find(|kind| kind.word() == word)
    }

    pub(crate) fn from_number(number: usize) -> Option<Kind> {
        Self::ALL.get(number).copied()
    }

    pub(crate) fn is_callable(self) -> bool {
        matches!(self, Kind::Function | Kind::Method | Kind::RequiredMethod)
    }

    /// Whether the item belongs to the language, and so is shown without a path.
    pub(crate) fn is_built_in(self) -> bool {
        matches!(self, Kind::Keyword | Kind::Primitive | Kind::Attribute)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.word())
    }
}
