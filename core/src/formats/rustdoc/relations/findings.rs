//! What one thread has found in some files, with texts and types numbered in tables of its own.

use std::path::PathBuf;

use crate::base::{Error, limits};
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::markup::linked_text::LinkedText;
use crate::formats::rustdoc::syntax::TypeNames;
use crate::model::{Alias, Impl, Kind, Reexport, Signature, StrId, Strings, TypeAlias, TypeId};

#[derive(Default)]
pub(super) struct Findings {
    /// Not yet cleaned.
    pub texts: Strings,
    pub titles: Titles,
    pub reexports: Vec<Reexport>,
    pub type_aliases: Vec<TypeAlias>,
    pub impls: Vec<Impl>,
    pub aliases: Vec<Alias>,
    /// Each with the position of its item.
    pub constants: Vec<(usize, Signature)>,
    /// The last of the files.
    pub file: PathBuf,
    /// The first limit that was reached.
    pub problem: Option<Error>,
}

/// Each type that was named, as a link's title has it: `struct std::fs::File`.
#[derive(Default)]
pub(super) struct Titles {
    strings: Strings,
    scratch: String,
}

impl Titles {
    pub fn add(&mut self, kind: Kind, path: &str) -> TypeId {
        self.scratch.clear();
        self.scratch.extend([kind.word(), " ", path]);
        TypeId(self.strings.intern(&self.scratch).0)
    }

    pub fn count(&self) -> usize {
        self.strings.len()
    }

    pub fn bytes(&self) -> usize {
        self.strings.bytes()
    }

    pub fn kind_and_path(&self, id: TypeId) -> (Kind, &str) {
        let title = &self.strings[StrId(id.0)];
        let (word, path) = title.split_once(' ').unwrap_or(("", title));
        (Kind::from_word(word).unwrap_or(Kind::Struct), path)
    }

    /// The names in `line`, which go into this table.
    pub fn of<'a>(&'a mut self, line: &'a LinkedText) -> LineNames<'a> {
        LineNames { titles: self, line }
    }
}

pub(super) struct LineNames<'a> {
    titles: &'a mut Titles,
    line: &'a LinkedText,
}

impl TypeNames for LineNames<'_> {
    fn linked(&mut self, start: usize) -> Decoded<Option<TypeId>> {
        let Some(link) = self.line.link_at(start) else { return Ok(None) };
        Fault::check_limit(link.title.len(), limits::LINE_LENGTH, "bytes in a name or path")?;
        Ok(Some(TypeId(self.titles.strings.intern(link.title).0)))
    }

    fn unlinked(&mut self, kind: Kind, path: &str) -> Decoded<TypeId> {
        Ok(self.titles.add(kind, path))
    }
}
