//! The nested lists in which an index holds a signature, whether spelt in VLQ hex or in JSON.
//!
//! A [`Tree`] is one flat buffer that is reused from signature to signature.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

use super::vlq;
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};

/// A level of a type takes two lists, or four where it is the value of a binding.
const DEPTH: usize = 4 * limits::TYPE_DEPTH + 4;
const SIZE: usize = 8 * limits::SIGNATURE_SIZE;

#[derive(Default)]
pub(crate) struct Tree {
    cells: Vec<Cell>,
    open_lists: Vec<usize>,
}

enum Cell {
    Number(i32),
    Name(String),
    /// The list takes this many of the cells that follow.
    List(usize),
}

#[derive(Clone, Copy)]
pub(crate) enum TreeNode<'a> {
    Number(i32),
    /// Only in Rust 1.63, which spells out types.
    Name(&'a str),
    List(List<'a>),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct List<'a>(&'a [Cell]);

impl<'a> List<'a> {
    pub fn nodes(mut self) -> impl Iterator<Item = TreeNode<'a>> + Clone {
        std::iter::from_fn(move || {
            Some(match self.0.split_off_first()? {
                Cell::Number(number) => TreeNode::Number(*number),
                Cell::Name(name) => TreeNode::Name(name),
                Cell::List(size) => TreeNode::List(List(self.0.split_off(..*size)?)),
            })
        })
    }
}

impl Tree {
    pub fn parse_vlq(&mut self, mut bytes: &[u8]) -> Decoded<TreeNode<'_>> {
        self.clear();
        while let Some((&first, rest)) = bytes.split_first() {
            match first {
                b'{' => self.open()?,
                b'}' => self.close()?,
                _ => {
                    self.push(Cell::Number(vlq::read_signed(&mut bytes)?))?;
                    continue;
                }
            }
            bytes = rest;
        }
        self.root()
    }

    /// `null` reads as 0, which is what later releases write in its place.
    pub fn parse_json(&mut self, json: &[u8]) -> Decoded<TreeNode<'_>> {
        self.clear();
        let mut parser = serde_json::Deserializer::from_slice(json);
        parser.disable_recursion_limit();
        (&mut *self).deserialize(&mut parser)?;
        self.root()
    }

    fn clear(&mut self) {
        self.cells.clear();
        self.open_lists.clear();
    }

    fn push(&mut self, cell: Cell) -> Decoded<()> {
        if self.cells.len() == SIZE {
            return Err(Fault::too_many(limits::SIGNATURE_SIZE, "types in a signature"));
        }
        self.cells.push(cell);
        Ok(())
    }

    fn open(&mut self) -> Decoded<()> {
        if self.open_lists.len() == DEPTH {
            return Err(Fault::too_deep());
        }
        self.open_lists.push(self.cells.len());
        self.push(Cell::List(0))
    }

    fn close(&mut self) -> Decoded<()> {
        let start = self.open_lists.pop().ok_or_else(Fault::bad_signature)?;
        self.cells[start] = Cell::List(self.cells.len() - start - 1);
        Ok(())
    }

    fn root(&self) -> Decoded<TreeNode<'_>> {
        let mut nodes = List(&self.cells).nodes();
        match (nodes.next(), nodes.next()) {
            (Some(root), None) if self.open_lists.is_empty() => Ok(root),
            _ => Err(Fault::bad_signature()),
        }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Tree {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Tree {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a signature")
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.visit_i64(0)
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<(), E> {
        self.visit_i64(number.try_into().map_err(E::custom)?)
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<(), E> {
        self.push(Cell::Number(number.try_into().map_err(E::custom)?)).map_err(Fault::into_serde)
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<(), E> {
        self.push(Cell::Name(name.to_owned())).map_err(Fault::into_serde)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.open().map_err(Fault::into_serde)?;
        while list.next_element_seed(&mut *self)?.is_some() {}
        self.close().map_err(Fault::into_serde)
    }
}
