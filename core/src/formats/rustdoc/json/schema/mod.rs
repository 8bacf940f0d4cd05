//! The shape of a rustdoc JSON file: one set of types for all format versions.
//!
//! Text is borrowed from the file, and what Ferrodex has no use for is skipped.

pub(crate) mod generics;
pub(crate) mod items;
mod tagged;
pub(crate) mod types;

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use xxhash_rust::xxh3::xxh3_64;

use crate::base::limits;
use crate::formats::fault::Fault;
use crate::formats::rustdoc::encoding::values::Str;
use crate::model::Kind;

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Document<'a> {
    pub root: Id,
    pub crate_version: Option<Str<'a>>,
    pub index: Entries<Id, items::Common<'a>>,
    pub paths: Entries<Id, Summary<'a>>,
    pub external_crates: Entries<Id, ExternalCrate<'a>>,
    pub format_version: u32,
}

/// Where an item, of this crate or another, is defined.
#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Summary<'a> {
    pub crate_id: u32,
    /// From the crate's name to the item's own.
    pub path: Vec<Str<'a>>,
    #[serde(deserialize_with = "kind")]
    pub kind: Option<Kind>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct ExternalCrate<'a> {
    pub name: Str<'a>,
    pub html_root_url: Option<Str<'a>>,
}

fn kind<'de, D: Deserializer<'de>>(parser: D) -> Result<Option<Kind>, D::Error> {
    Ok(kind_named(&Str::deserialize(parser)?))
}

fn kind_named(tag: &str) -> Option<Kind> {
    Some(match tag {
        "module" => Kind::Module,
        "extern_crate" => Kind::Crate,
        "function" => Kind::Function,
        "struct_field" => Kind::Field,
        "type_alias" | "typedef" => Kind::TypeAlias,
        "trait_alias" => Kind::TraitAlias,
        "extern_type" | "foreign_type" => Kind::ForeignType,
        "opaque_ty" => Kind::Existential,
        "proc_attribute" => Kind::AttributeMacro,
        "proc_derive" => Kind::DeriveMacro,
        "assoc_const" => Kind::AssociatedConstant,
        "assoc_type" => Kind::AssociatedType,
        same_as_in_html => Kind::from_word(same_as_in_html)?,
    })
}

/// An item's id within its file. Up to version 34 it is a string, which is kept as its hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(u64);

impl From<u32> for Id {
    fn from(number: u32) -> Self {
        Id(number.into())
    }
}

impl<'de> Deserialize<'de> for Id {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        parser.deserialize_any(IdVisitor)
    }
}

struct IdVisitor;

impl Visitor<'_> for IdVisitor {
    type Value = Id;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an id")
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Id, E> {
        Ok(Id(number))
    }

    /// A number is a string where it is a key.
    fn visit_str<E: Error>(self, text: &str) -> Result<Id, E> {
        Ok(Id(text.parse().unwrap_or_else(|_| xxh3_64(text.as_bytes()))))
    }
}

/// An object's members, in the order of the file.
pub(crate) struct Entries<K, V>(pub Vec<(K, V)>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Deserialize<'de> for Entries<K, V> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        parser.deserialize_map(EntriesVisitor(PhantomData))
    }
}

struct EntriesVisitor<K, V>(PhantomData<(K, V)>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for EntriesVisitor<K, V> {
    type Value = Entries<K, V>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry()? {
            entries.push(entry);
            Fault::check_limit(entries.len(), limits::ITEMS, "items").map_err(Fault::into_serde)?;
        }
        Ok(Entries(entries))
    }
}
