//! The types that an item takes and returns, as trees.

use super::{StrId, TypeId};

/// A field is a function from its parent to its type; a constant is a function of nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    /// The bounds of each type parameter. Parameters past the end have none.
    pub bounds: Vec<Vec<Type>>,
    /// The name of each type parameter, as far as known; empty for an `impl Trait` argument.
    pub parameter_names: Vec<StrId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type {
    pub head: Head,
    pub arguments: Vec<Type>,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Named(TypeId),
    /// A type parameter, counted from 0.
    Parameter(u32),
    /// A returned `impl Trait`, or a parameter of an old index: the arguments are its traits.
    Nameless,
}

/// `Item = u8` in `Iterator<Item = u8>`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Binding {
    pub name: TypeId,
    pub values: Vec<Type>,
}

impl Signature {
    /// The number of types and bindings in it, bounds included.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.each_type(&mut |ty| size += 1 + ty.bindings.len());
        size
    }

    pub fn each_named_type(&self, visit: &mut impl FnMut(TypeId)) {
        self.each_type(&mut |ty| {
            if let Head::Named(id) = ty.head {
                visit(id);
            }
        });
    }

    fn each_type(&self, visit: &mut impl FnMut(&Type)) {
        fn walk(types: &[Type], visit: &mut impl FnMut(&Type)) {
            for ty in types {
                visit(ty);
                walk(&ty.arguments, visit);
                for binding in &ty.bindings {
                    walk(&binding.values, visit);
                }
            }
        }
        for types in [&self.inputs, &self.outputs].into_iter().chain(&self.bounds) {
            walk(types, visit);
        }
    }
}

impl Type {
    pub fn named(&self) -> Option<TypeId> {
        match self.head {
            Head::Named(id) => Some(id),
            _ => None,
        }
    }

    /// The number of types and bindings in it, itself included.
    pub fn size(&self) -> usize {
        let values = self.bindings.iter().flat_map(|binding| &binding.values);
        1 + self.bindings.len() + self.arguments.iter().chain(values).map(Type::size).sum::<usize>()
    }

    pub fn leaf(head: Head) -> Self {
        Self { head, arguments: Vec::new(), bindings: Vec::new() }
    }
}
