//! Reads the text of a declaration into the model's types. Pages and JSON both come through here,
//! so that they cannot disagree.
//!
//! The types lose what signatures lose: lifetimes, constants and the arguments of a `dyn Trait`.
//! A projection such as `T::Item` has no name.

mod cursor;
mod items;
mod types;

pub(super) use items::{constant_signature, supertraits, trait_impl, type_alias};
pub(super) use types::is_primitive;

use crate::formats::fault::Decoded;
use crate::model::{Head, Kind, Type, TypeId};

/// Tells which types the names in a declaration stand for.
pub(super) trait TypeNames {
    /// The type whose name starts at this byte of the text, if the docs link it.
    fn linked(&mut self, start: usize) -> Decoded<Option<TypeId>>;

    /// A type of which only the name or path is known. Unless it is built in, `kind` is a guess.
    fn unlinked(&mut self, kind: Kind, path: &str) -> Decoded<TypeId>;
}

/// Visits the head of a type and of each type within it. The name of a binding counts as one.
pub(super) fn change_heads(
    ty: &mut Type,
    change: &mut impl FnMut(Head) -> Decoded<Head>,
) -> Decoded<()> {
    ty.head = change(ty.head)?;
    for argument in &mut ty.arguments {
        change_heads(argument, change)?;
    }
    for binding in &mut ty.bindings {
        if let Head::Named(name) = change(Head::Named(binding.name))? {
            binding.name = name;
        }
        for value in &mut binding.values {
            change_heads(value, change)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    struct Unnamed;

    impl TypeNames for Unnamed {
        fn linked(&mut self, _start: usize) -> Decoded<Option<TypeId>> {
            Ok(None)
        }

        fn unlinked(&mut self, _kind: Kind, _path: &str) -> Decoded<TypeId> {
            Ok(TypeId(0))
        }
    }

    const PIECES: &str = "T|U|N|Self|Größe|T₁|u8|fn|dyn |impl |for|const |mut | where | as |'a|3| \
        |<|>|(|)|[|]|{|}|&|*|!|?|,|;|:|::|=|+|->|...|\"";

    fn any_text() -> impl Strategy<Value = String> {
        let piece = prop::sample::select(Vec::from_iter(PIECES.split('|')));
        prop::collection::vec(piece, 0..8).prop_map(|pieces| pieces.concat())
    }

    fn assert_parameters_below(count: usize, ty: &mut Type) {
        let check = &mut |head| {
            assert!(!matches!(head, Head::Parameter(number) if number as usize >= count));
            Ok(head)
        };
        change_heads(ty, check).unwrap();
    }

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn any_text_is_refused_or_names_only_declared_parameters(text in any_text()) {
            let header = format!("impl<T, const N: u8, U> A for {text}");
            if let Ok(mut block) = trait_impl(&header, 0, false, &mut Unnamed) {
                assert_parameters_below(2, &mut block.implementor);
            }
            let alias = format!("type A<T, U = T> = B<{text}>;");
            if let Ok(mut alias) = type_alias(&alias, TypeId(0), &mut Unnamed) {
                assert_parameters_below(2, &mut alias.target);
            }
            let constant = format!("impl<{text}> A<T> {{ const C: (Self, U)");
            if let Ok((mut signature, names)) = constant_signature(&constant, &mut Unnamed) {
                assert_parameters_below(names.len(), &mut signature.outputs[0]);
            }
            let declaration = format!("trait A<T>: {text}");
            for mut it in supertraits(&declaration, TypeId(0), 0, &mut Unnamed).unwrap_or_default() {
                assert_parameters_below(1, &mut it.implemented);
            }
        }
    }
}
