//! Prints parts of rustdoc JSON as Rust source: an item's declaration, and the id of an impl block.

mod items;
pub(super) mod linked;
mod types;

use super::file::CrateFile;
use super::schema::Id;
use super::schema::items::Impl;
use super::schema::types::Type;
use crate::base::limits;
use crate::formats::rustdoc::markup::anchors;

pub(super) fn type_text<'a>(file: &'a CrateFile<'a>, spelt: &Type) -> String {
    let mut printer = Printer { for_id: true, uses_defined_names: true, ..Printer::new(file) };
    printer.type_of(spelt);
    printer.text
}

/// Such as `impl-From%3Cu8%3E-for-Escape`. `is_copy` if it is for a page in another crate's docs.
pub(super) fn impl_id<'a>(
    file: &'a CrateFile<'a>,
    block: &Impl,
    subject: &Type,
    is_copy: bool,
) -> String {
    let mut printer = Printer { for_id: true, uses_defined_names: is_copy, ..Printer::new(file) };
    printer.push(anchors::IMPL_START);
    if let Some(path) = &block.of_trait {
        printer.path(path);
        printer.push(anchors::IMPL_FOR);
    }
    printer.type_of(subject);
    anchors::encode(&printer.text)
}

struct Printer<'a> {
    file: &'a CrateFile<'a>,
    text: String,
    indent: usize,
    /// An id leaves out the lifetimes of references.
    for_id: bool,
    /// Rustdoc does not know how another crate's source spells a name.
    uses_defined_names: bool,
    is_one_line: bool,
    /// See [`linked::Line`].
    links: Vec<(usize, Id)>,
    primitives: Vec<usize>,
}

impl<'a> Printer<'a> {
    fn new(file: &'a CrateFile<'a>) -> Self {
        Self {
            file,
            text: String::with_capacity(128),
            indent: 0,
            for_id: false,
            uses_defined_names: false,
            is_one_line: false,
            links: Vec::new(),
            primitives: Vec::new(),
        }
    }

    fn is_full(&self) -> bool {
        self.text.len() >= limits::DECLARATION_LENGTH
    }

    fn push(&mut self, text: &str) -> &mut Self {
        self.text.push_str(
            &text[..text
                .ceil_char_boundary(limits::DECLARATION_LENGTH.saturating_sub(self.text.len()))],
        );
        self
    }

    fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.links.retain(|&(start, _)| start < length);
        self.primitives.retain(|&start| start < length);
    }

    /// Says what the name that comes next stands for.
    fn link(&mut self, id: Option<Id>) -> &mut Self {
        if let Some(id) = id {
            self.links.push((self.text.len(), id));
        }
        self
    }

    fn push_if(&mut self, condition: bool, text: &str) -> &mut Self {
        if condition { self.push(text) } else { self }
    }

    fn optional(&mut self, prefix: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.push(prefix).push(text);
        }
    }

    fn line(&mut self) -> &mut Self {
        if self.is_one_line {
            return self.push(" ");
        }
        (0..self.indent).fold(self.push("\n"), |this, _| this.push("    "))
    }

    fn list<T>(
        &mut self,
        list: impl IntoIterator<Item = T>,
        separator: &str,
        print: impl Fn(&mut Self, T),
    ) {
        for (position, element) in list.into_iter().enumerate() {
            if self.is_full() {
                break;
            }
            print(self.push_if(position > 0, separator), element);
        }
    }
}
