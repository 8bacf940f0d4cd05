//! The titles and ids of a page's sections, for docs that come without pages.

use crate::document::Heading;
use crate::document::SectionKind::{
    AutoTraits, BlanketImpls, Implementors, Inherent, Items, Members, Remarks, TraitImpls,
};
use crate::model::Kind;

pub(crate) const FIELDS: Heading = Heading(Members, "Fields", "fields");
pub(crate) const TUPLE_FIELDS: Heading = Heading(Members, "Tuple Fields", "fields");
pub(crate) const VARIANTS: Heading = Heading(Members, "Variants", "variants");
pub(crate) const INHERENT: Heading = Heading(Inherent, "Implementations", "implementations");
pub(crate) const TRAIT_IMPLS: Heading =
    Heading(TraitImpls, "Trait Implementations", "trait-implementations");
pub(crate) const AUTO_TRAITS: Heading =
    Heading(AutoTraits, "Auto Trait Implementations", "synthetic-implementations");
pub(crate) const IMPLEMENTORS: Heading = Heading(Implementors, "Implementors", "implementors");
pub(crate) const AUTO_IMPLEMENTORS: Heading =
    Heading(Implementors, "Auto implementors", "synthetic-implementors");
pub(crate) const BLANKET_IMPLS: Heading =
    Heading(BlanketImpls, "Blanket Implementations", "blanket-implementations");
pub(crate) const DYN_COMPATIBILITY: Heading =
    Heading(Remarks, "Dyn Compatibility", "dyn-compatibility");

/// Each with the kind of its members, and whether they are required.
#[rustfmt::skip]
pub(crate) const TRAIT_SECTIONS: &[(Kind, bool, Heading)] = &[
    (Kind::AssociatedConstant, true,
        Heading(Members, "Required Associated Constants", "required-associated-consts")),
    (Kind::AssociatedConstant, false,
        Heading(Members, "Provided Associated Constants", "provided-associated-consts")),
    (Kind::AssociatedType, true,
        Heading(Members, "Required Associated Types", "required-associated-types")),
    (Kind::AssociatedType, false,
        Heading(Members, "Provided Associated Types", "provided-associated-types")),
    (Kind::RequiredMethod, true, Heading(Members, "Required Methods", "required-methods")),
    (Kind::Method, false, Heading(Members, "Provided Methods", "provided-methods")),
];

pub(crate) const MODULE_SECTIONS: &[(Kind, Heading)] = &[
    (Kind::Import, Heading(Members, "Re-exports", "reexports")),
    (Kind::Primitive, Heading(Items, "Primitive Types", "primitives")),
    (Kind::Module, Heading(Items, "Modules", "modules")),
    (Kind::Macro, Heading(Items, "Macros", "macros")),
    (Kind::Struct, Heading(Items, "Structs", "structs")),
    (Kind::Enum, Heading(Items, "Enums", "enums")),
    (Kind::Constant, Heading(Items, "Constants", "constants")),
    (Kind::Static, Heading(Items, "Statics", "statics")),
    (Kind::Trait, Heading(Items, "Traits", "traits")),
    (Kind::Function, Heading(Items, "Functions", "functions")),
    (Kind::TypeAlias, Heading(Items, "Type Aliases", "types")),
    (Kind::Union, Heading(Items, "Unions", "unions")),
    (Kind::ForeignType, Heading(Items, "Foreign Types", "foreign-types")),
    (Kind::Existential, Heading(Items, "Opaque Types", "opaque-types")),
    (Kind::Keyword, Heading(Items, "Keywords", "keywords")),
    (Kind::Attribute, Heading(Items, "Attributes", "attribute-docs")),
    (Kind::AttributeMacro, Heading(Items, "Attribute Macros", "attributes")),
    (Kind::DeriveMacro, Heading(Items, "Derive Macros", "derives")),
    (Kind::TraitAlias, Heading(Items, "Trait Aliases", "trait-aliases")),
];
