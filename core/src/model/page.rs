//! Where rustdoc puts an item: its file, relative to a bundle's root, and its anchor there.

use super::{Docs, Item};
use crate::Kind;

#[derive(Clone, Copy)]
pub(crate) struct Page<'a> {
    pub kind: Kind,
    pub name: &'a str,
    /// As in [`Item::module`].
    pub module: &'a str,
    pub parent: Option<(Kind, &'a str)>,
}

impl<'a> Page<'a> {
    pub fn of(item: &Item, docs: &'a Docs) -> Self {
        let parent = docs.parent_of(item);
        Page {
            kind: if item.on_macro_page { Kind::Macro } else { item.kind },
            name: &docs.strings[item.name],
            module: &docs.strings[item.module],
            parent: parent.map(|parent| (parent.kind, &docs.strings[parent.name])),
        }
    }

    /// Gives the file's path piece by piece, so that the caller can escape it without a copy.
    pub fn write_file(&self, write: &mut impl FnMut(&str)) {
        let Page { name, module, .. } = *self;
        let (module, file): (&str, &[&str]) = match (self.parent, self.kind) {
            (Some((Kind::Variant, _)), _) => {
                let (module, owner) = module.rsplit_once("::").unwrap_or(("", module));
                (module, &["enum.", owner, ".html"])
            }
            (Some((kind, parent)), _) => (module, &[kind.word(), ".", parent, ".html"]),
            (None, Kind::Crate) => (name, &["index.html"]),
            (None, Kind::Import) => (module, &["index.html"]),
            (None, Kind::Module) => (module, &[name, "/index.html"]),
            (None, kind) => (module, &[kind.word(), ".", name, ".html"]),
        };
        for folder in module.split(':').filter(|folder| !folder.is_empty()) {
            write(folder);
            write("/");
        }
        file.iter().for_each(|piece| write(piece));
    }

    /// Gives nothing for an item that has the page to itself.
    pub fn write_anchor(&self, write: &mut impl FnMut(&str)) {
        let pieces: &[&str] = match self.parent {
            Some((Kind::Variant, variant)) => &["variant.", variant, ".field.", self.name],
            Some(_) => &[self.kind.word(), ".", self.name],
            None if self.kind == Kind::Import => &["reexport.", self.name],
            None => &[],
        };
        pieces.iter().for_each(|piece| write(piece));
    }

    /// The file, and after a `#` any anchor.
    pub fn link(&self) -> String {
        let mut link = String::new();
        self.write_file(&mut |piece| link.push_str(piece));
        link.push('#');
        self.write_anchor(&mut |piece| link.push_str(piece));
        link.truncate(link.trim_end_matches('#').len());
        link
    }
}
