//! One crate's dictionary of types, to which its parents and signatures refer, and the two ways in
//! which rustdoc has numbered kinds.

use foldhash::HashMap;

use super::columns::{Columns, TypeEntry};
use crate::formats::builder::Builder;
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::signature::Reference;
use crate::formats::rustdoc::transparency::is_transparent;
use crate::formats::rustdoc::wire;
use crate::model::{Kind, StrId, TypeDef, TypeId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Numbering {
    /// Up to Rust 1.75.
    Old,
    New,
}

impl Numbering {
    pub fn kind(self, number: usize) -> Decoded<Kind> {
        match self {
            Self::Old => wire::old_kind(number),
            Self::New => wire::kind(number),
        }
    }

    /// The numbering in which a well-known primitive of `types` is a primitive.
    pub fn shown_by(types: &[TypeEntry]) -> Option<Numbering> {
        let mut primitives =
            types.iter().filter(|entry| ["bool", "str", "u8", "u32", "usize"].contains(&&*entry.1));
        primitives.find_map(|entry| {
            [Self::Old, Self::New]
                .into_iter()
                .find(|numbering| numbering.kind(entry.0) == Ok(Kind::Primitive))
        })
    }
}

pub(super) struct TypeDictionary {
    ids: Vec<TypeId>,
    /// By kind and lower-case name, which is all that some columns give.
    by_name: HashMap<(Kind, String), Option<TypeId>>,
}

impl TypeDictionary {
    /// `homes` has, for each entry that is a parent, the module of its members. Up to Rust 1.73
    /// nothing else tells where a type lives.
    pub fn new(
        columns: &Columns,
        numbering: Numbering,
        modules: &HashMap<usize, StrId>,
        homes: &HashMap<usize, StrId>,
        builder: &mut Builder,
    ) -> Decoded<Self> {
        let module_at = |key: usize| {
            modules
                .get(&key)
                .copied()
                .ok_or_else(|| Fault::damaged("a type's module does not exist"))
        };
        let is_exported = columns.extras.is_some();
        let mut dictionary = Self { ids: Vec::new(), by_name: HashMap::default() };
        for (position, TypeEntry(kind, name, module, defining, flag)) in
            columns.types.iter().enumerate()
        {
            let kind = numbering.kind(*kind)?;
            let module = match module {
                Some(key) => module_at(*key)?,
                None if is_exported || kind == Kind::Primitive => StrId::EMPTY,
                None => homes.get(&position).copied().unwrap_or_default(),
            };
            let is_wrapper =
                !is_exported && is_transparent(kind, name, &builder.docs().strings[module]);
            let definition = TypeDef {
                kind,
                name: builder.name(name)?,
                module,
                defining_module: defining.map_or(Ok(module), module_at)?,
                transparent: *flag == Some(1) || is_wrapper,
            };
            let id = builder.add_type(definition);
            dictionary.ids.push(id);
            // A name that two types share says nothing about which is meant.
            let known = dictionary.by_name.entry((kind, name.to_lowercase())).or_insert(Some(id));
            known.take_if(|known| *known != id);
        }
        Ok(dictionary)
    }

    /// For a column that counts from 1 and has 0 for none.
    pub fn optional(&self, number: u32) -> Decoded<Option<TypeId>> {
        number.checked_sub(1).map(|position| self.at(position as usize)).transpose()
    }

    fn at(&self, position: usize) -> Decoded<TypeId> {
        self.ids.get(position).copied().ok_or_else(|| Fault::damaged("a type does not exist"))
    }

    pub fn resolve(&self, reference: Reference, builder: &mut Builder) -> Decoded<TypeId> {
        match reference {
            Reference::Position(position) => self.at(position),
            // Rust 1.63 gives primitives the number of a module.
            Reference::Spelt { name, kind: 0 } => self.named(Kind::Primitive, name, builder),
            Reference::Spelt { name, kind } => {
                self.named(Numbering::Old.kind(kind)?, name, builder)
            }
        }
    }

    fn named(&self, kind: Kind, name: &str, builder: &mut Builder) -> Decoded<TypeId> {
        if let Some(&Some(known)) = self.by_name.get(&(kind, name.to_lowercase())) {
            return Ok(known);
        }
        let transparent = is_transparent(kind, name, "");
        let name = builder.name(name)?;
        Ok(builder.add_type(TypeDef {
            kind,
            name,
            module: StrId::EMPTY,
            defining_module: StrId::EMPTY,
            transparent,
        }))
    }
}
