//! Prints parts of rustdoc JSON as Rust source: an item's declaration, and the id of an impl block.

mod items;
mod types;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::file::{CrateFile, Item};
use super::schema::items::Impl;
use crate::limits;

/// What rustdoc percent-encodes in an id. It writes a space as `+`.
#[rustfmt::skip]
const ENCODED_IN_ID: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b' ').remove(b'-').remove(b'.').remove(b'_').remove(b',').remove(b'~').remove(b'!')
    .remove(b'\'').remove(b'(').remove(b')').remove(b'*').remove(b'/').remove(b';').remove(b':')
    .remove(b'?').remove(b'=').remove(b'@').remove(b'$');

pub(super) fn declaration<'a>(file: &'a CrateFile<'a>, item: Item, name: &str) -> String {
    let mut printer = Printer::new(file);
    printer.item(item, name);
    if printer.is_full() {
        printer.text.push_str(" …");
    }
    printer.text
}

/// Such as `impl-From%3Cu8%3E-for-Escape`. `is_copy` if it is for a page in another crate's docs.
pub(super) fn impl_id<'a>(file: &'a CrateFile<'a>, block: &Impl, is_copy: bool) -> String {
    let mut printer = Printer { for_id: true, uses_defined_names: is_copy, ..Printer::new(file) };
    printer.push("impl-");
    if let Some(path) = &block.of_trait {
        printer.path(path);
        printer.push("-for-");
    }
    printer.type_of(&block.subject);
    utf8_percent_encode(&printer.text, ENCODED_IN_ID).to_string().replace(' ', "+")
}

struct Printer<'a> {
    file: &'a CrateFile<'a>,
    text: String,
    indent: usize,
    /// An id leaves out the lifetimes of references.
    for_id: bool,
    /// Rustdoc does not know how another crate's source spells a name.
    uses_defined_names: bool,
}

impl<'a> Printer<'a> {
    fn new(file: &'a CrateFile<'a>) -> Self {
        Self {
            file,
            text: String::with_capacity(128),
            indent: 0,
            for_id: false,
            uses_defined_names: false,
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

    fn push_if(&mut self, condition: bool, text: &str) -> &mut Self {
        if condition { self.push(text) } else { self }
    }

    fn optional(&mut self, prefix: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.push(prefix).push(text);
        }
    }

    fn line(&mut self) -> &mut Self {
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
