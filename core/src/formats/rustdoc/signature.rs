//! Turns the nested lists of an index into a [`Signature`].
//!
//! A signature is `[inputs, outputs, bounds of the first parameter, ...]`. Each slot is a list of
//! types or one bare id, and a type is `id`, `[id, arguments]` or `[id, arguments, bindings]`.
//! Rust 1.63 has `[name, kind, arguments]` instead, and no list around a lone output.

use super::encoding::tree::{List, TreeNode};
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};
use crate::model::{Binding, Head, Signature, Type, TypeId};

/// How a signature refers to a type.
pub(super) enum Reference<'a> {
    /// Counted from 0.
    Position(usize),
    Spelt {
        name: &'a str,
        kind: usize,
    },
}

type Resolve<'a> = &'a mut dyn FnMut(Reference) -> Decoded<TypeId>;

/// Gives `None` for an item that has no signature. The parameters' names are left to the caller.
pub(super) fn decode(root: TreeNode, resolve: Resolve) -> Decoded<Option<Signature>> {
    let mut slots = match root {
        TreeNode::Number(0) => return Ok(None),
        TreeNode::List(slots) => slots.nodes(),
        _ => return Err(Fault::bad_signature()),
    };
    let mut decoder = Decoder { resolve, depth: 0 };
    let mut slot = |node: Option<TreeNode>| node.map_or(Ok(Vec::new()), |node| decoder.slot(node));
    let inputs = slot(slots.next())?;
    let outputs = slot(slots.next())?;
    let mut bounds: Vec<_> = slots.map(|node| slot(Some(node))).collect::<Decoded<_>>()?;
    while bounds.pop_if(|last| last.is_empty()).is_some() {}
    Ok(Some(Signature { inputs, outputs, bounds, parameter_names: Vec::new() }))
}

struct Decoder<'a> {
    resolve: Resolve<'a>,
    depth: usize,
}

impl Decoder<'_> {
    fn slot(&mut self, node: TreeNode) -> Decoded<Vec<Type>> {
        match node {
            TreeNode::List(list) if !matches!(list.nodes().next(), Some(TreeNode::Name(_))) => {
                self.types(list)
            }
            lone => Ok(vec![self.one_type(lone)?]),
        }
    }

    fn types(&mut self, list: List) -> Decoded<Vec<Type>> {
        let mut types = Vec::with_capacity(list.nodes().count());
        for node in list.nodes() {
            types.push(self.one_type(node)?);
        }
        Ok(types)
    }

    fn one_type(&mut self, node: TreeNode) -> Decoded<Type> {
        if self.depth == limits::TYPE_DEPTH {
            return Err(Fault::too_deep());
        }
        let mut parts = match node {
            TreeNode::Number(id) => return Ok(Type::leaf(self.head(id)?)),
            TreeNode::List(parts) => parts.nodes(),
            TreeNode::Name(_) => return Err(Fault::bad_signature()),
        };
        let head = match parts.next() {
            Some(TreeNode::Number(id)) => self.head(id)?,
            Some(TreeNode::Name(name)) => self.spelt_head(name, parts.next())?,
            _ => return Err(Fault::bad_signature()),
        };
        self.depth += 1;
        let arguments = self.types(list(parts.next())?)?;
        let mut bindings = Vec::new();
        for binding in list(parts.next())?.nodes() {
            bindings.extend(self.binding(binding)?);
        }
        self.depth -= 1;
        Ok(Type { head, arguments, bindings })
    }

    fn binding(&mut self, node: TreeNode) -> Decoded<Option<Binding>> {
        let mut parts = list(Some(node))?.nodes();
        let Some(TreeNode::Number(id)) = parts.next() else { return Err(Fault::bad_signature()) };
        let Head::Named(name) = self.head(id)? else { return Ok(None) };
        Ok(Some(Binding { name, values: self.types(list(parts.next())?)? }))
    }

    fn head(&mut self, id: i32) -> Decoded<Head> {
        let Some(position) = id.unsigned_abs().checked_sub(1) else { return Ok(Head::Nameless) };
        if id > 0 {
            return Ok(Head::Named((self.resolve)(Reference::Position(position as usize))?));
        }
        Fault::check_limit(position as usize + 1, limits::SIGNATURE_SIZE, "type parameters")?;
        Ok(Head::Parameter(position))
    }

    fn spelt_head(&mut self, name: &str, kind: Option<TreeNode>) -> Decoded<Head> {
        match kind {
            _ if name.is_empty() => Ok(Head::Nameless),
            Some(TreeNode::Number(kind @ 0..)) => {
                Ok(Head::Named((self.resolve)(Reference::Spelt { name, kind: kind as usize })?))
            }
            _ => Err(Fault::bad_signature()),
        }
    }
}

fn list(node: Option<TreeNode>) -> Decoded<List> {
    match node {
        None => Ok(List::default()),
        Some(TreeNode::List(list)) => Ok(list),
        Some(_) => Err(Fault::bad_signature()),
    }
}
