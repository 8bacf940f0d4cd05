//! Finds the members that a type has only through an impl for all types.
//!
//! The index lists them like any other, but never with an impl key, and it leaves `Self` out of
//! their signatures: `Into::into` takes nothing, and `From::from` is `T -> T` on every type.

use foldhash::HashSet;

use crate::formats::builder::Builder;
use crate::model::{Docs, Entry, Head, ImplSort, Kind, StrId, Type, TypeId};

/// A type's defining module and name, and the name of a trait.
type Pair = (StrId, StrId, StrId);

pub(super) fn mark_members(builder: &mut Builder) {
    for at in blanket_members(builder.docs()) {
        builder.items_mut()[at].rust.is_blanket = true;
    }
}

fn blanket_members(docs: &Docs) -> Vec<usize> {
    let written_impls = written_impls(docs);
    let mut written_members = HashSet::default();
    let (mut without_parent, mut without_impl) = (Vec::new(), Vec::new());
    for (at, item) in docs.items.iter().enumerate() {
        let (Some(parent), Some(implemented)) = (item.rust.parent, item.rust.implements) else {
            continue;
        };
        let pair = pair(docs, parent, implemented);
        if item.rust.impl_key.is_empty() && !names_its_parent(docs, item) {
            without_parent.push((at, pair));
            continue;
        }
        written_members.insert((pair, item.name));
        if item.rust.impl_key.is_empty() && !written_impls.contains(&pair) {
            without_impl.push(at);
        }
    }

    let mut members = Vec::new();
    let mut shapes = HashSet::default();
    let shape = |item: &Entry| (item.rust.implements, item.name, item.rust.signature);
    for (at, pair) in without_parent {
        let item = &docs.items[at];
        // The impls for tuples of any length lose their `Self` too.
        let lost_self = borrows_nothing(docs, item) && &docs.strings[pair.1] != "tuple";
        // It may also be a written function that has no use for `Self`.
        let has_no_written_impl = if docs.impls.is_empty() {
            is_generic(docs, item)
        } else {
            !written_impls.contains(&pair)
        };
        if lost_self || has_no_written_impl || written_members.contains(&(pair, item.name)) {
            members.push(at);
            shapes.insert(shape(item));
        }
    }
    // `Result::try_into` names its type by chance, and is the same as every other type's.
    members.extend(without_impl.into_iter().filter(|&at| shapes.contains(&shape(&docs.items[at]))));
    members
}

fn pair(docs: &Docs, ty: TypeId, implemented: TypeId) -> Pair {
    let def = &docs.types[ty];
    let module = if def.kind.is_built_in() { StrId::EMPTY } else { def.defining_module };
    (module, def.name, docs.types[implemented].name)
}

/// An impl for `&T` counts for `T`, on whose page it is.
fn written_impls(docs: &Docs) -> HashSet<Pair> {
    let mut pairs = HashSet::default();
    for block in docs.impls.iter().filter(|block| block.sort == ImplSort::Written) {
        let referent = block.implementor.arguments.last();
        let referent = referent.filter(|_| is_reference(docs, &block.implementor));
        let ty = referent.and_then(Type::named).or(block.implementor.named());
        if let (Some(ty), Some(implemented)) = (ty, block.implemented.named()) {
            pairs.insert(pair(docs, ty, implemented));
        }
    }
    pairs
}

/// Whether the type is in the inputs or outputs. It may be in the bounds of any blanket impl.
fn names_its_parent(docs: &Docs, item: &Entry) -> bool {
    let (Some(signature), Some(parent)) = (docs.signature_of(item), docs.parent_of(item)) else {
        return false;
    };
    let is_parent = |ty: &Type| {
        ty.named().is_some_and(|id| {
            let def = &docs.types[id];
            def.name == parent.name
                && (def.kind.is_built_in() || def.defining_module == parent.defining_module)
        })
    };
    any_type(&signature.inputs, &is_parent) || any_type(&signature.outputs, &is_parent)
}

/// Whether it starts with what is left of a `&self` or `&mut self` without `Self`.
fn borrows_nothing(docs: &Docs, item: &Entry) -> bool {
    let first = docs.signature_of(item).and_then(|signature| signature.inputs.first());
    let is_keyword = |ty: &Type| ty.named().is_some_and(|id| docs.types[id].kind == Kind::Keyword);
    first.is_some_and(|first| is_reference(docs, first) && first.arguments.iter().all(is_keyword))
}

fn is_generic(docs: &Docs, item: &Entry) -> bool {
    let is_parameter = |ty: &Type| matches!(ty.head, Head::Parameter(_));
    docs.signature_of(item).is_some_and(|signature| {
        any_type(&signature.inputs, &is_parameter) || any_type(&signature.outputs, &is_parameter)
    })
}

fn is_reference(docs: &Docs, ty: &Type) -> bool {
    let def = ty.named().map(|id| &docs.types[id]);
    def.is_some_and(|def| def.kind == Kind::Primitive && &docs.strings[def.name] == "reference")
}

fn any_type(types: &[Type], test: &impl Fn(&Type) -> bool) -> bool {
    types.iter().any(|ty| test(ty) || any_type(&ty.arguments, test))
}
