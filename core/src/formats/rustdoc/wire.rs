//! The numbers by which rustdoc's index files give an item's kind.

use crate::formats::fault::{Decoded, Fault};
use crate::model::{Kind, Location};

/// Up to Rust 1.75, each at the position of its number.
#[rustfmt::skip]
const OLD_KINDS: [Kind; 27] = {
    use Kind::*;
    [
        Module, Crate, Import, Struct, Enum, Function, TypeAlias, Static, Trait, Impl,
        RequiredMethod, Method, Field, Variant, Macro, Primitive, AssociatedType, Constant,
        AssociatedConstant, Union, ForeignType, Keyword, Existential, AttributeMacro, DeriveMacro,
        TraitAlias, Generic,
    ]
};

/// From Rust 1.76 on.
#[rustfmt::skip]
pub(super) const KINDS: [Kind; 28] = {
    use Kind::*;
    [
        Keyword, Primitive, Module, Crate, Import, Struct, Enum, Function, TypeAlias, Static,
        Trait, Impl, RequiredMethod, Method, Field, Variant, Macro, AssociatedType, Constant,
        AssociatedConstant, Union, ForeignType, Existential, AttributeMacro, DeriveMacro,
        TraitAlias, Generic, Attribute,
    ]
};

/// Where an attribute or a derive lies that is one of several roles of a macro.
pub(super) const ON_MACRO_PAGE: Location = Location::DerivedAs(Kind::Macro);

pub(super) fn old_kind(number: usize) -> Decoded<Kind> {
    OLD_KINDS.get(number).copied().ok_or_else(|| unknown(number))
}

pub(super) fn kind(number: usize) -> Decoded<Kind> {
    KINDS.get(number).copied().ok_or_else(|| unknown(number))
}

/// `search.index/` has two more numbers, for the further roles of a macro.
pub(super) fn kind_and_location(number: usize) -> Decoded<(Kind, Location)> {
    match number {
        28 => Ok((Kind::AttributeMacro, ON_MACRO_PAGE)),
        29 => Ok((Kind::DeriveMacro, ON_MACRO_PAGE)),
        _ => Ok((kind(number)?, Location::Derived)),
    }
}

/// `None` for a kind that rustdoc does not have.
pub(super) fn number(kind: Kind) -> Option<u8> {
    KINDS.iter().position(|&known| known == kind).map(|number| number as u8)
}

fn unknown(number: usize) -> Fault {
    Fault::newer(format!("item kind {number}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_do_not_depend_on_how_many_kinds_there_are() {
        assert!(Kind::ALL.len() > KINDS.len());
        assert_eq!(kind_and_location(27), Ok((Kind::Attribute, Location::Derived)));
        assert_eq!(kind_and_location(28), Ok((Kind::AttributeMacro, ON_MACRO_PAGE)));
        assert_eq!(kind_and_location(29), Ok((Kind::DeriveMacro, ON_MACRO_PAGE)));
        assert!(kind_and_location(30).is_err() && kind(28).is_err());
        assert_eq!(number(Kind::Other), None);
    }
}
