//! Prints declarations with the item that each name in them stands for.

use super::Printer;
use crate::formats::rustdoc::json::file::{CrateFile, Item};
use crate::formats::rustdoc::json::schema::Id;
use crate::formats::rustdoc::json::schema::items::{Impl, Trait};
use crate::formats::rustdoc::json::schema::types::Type;

/// All but [`Line::of_declaration`] and [`Line::of_header`] are on one line.
pub(crate) struct Line {
    pub text: String,
    /// By where the name starts, in order.
    pub links: Vec<(usize, Id)>,
    /// Where the name of each primitive type starts.
    pub primitives: Vec<usize>,
}

impl Line {
    /// `name` differs from the item's own where it is re-exported under another.
    pub fn of_declaration<'a>(
        file: &'a CrateFile<'a>,
        item: Item,
        name: &str,
        attributes: &str,
    ) -> Self {
        let mut printer = Printer::new(file);
        printer.push(attributes).item(item, name);
        printer.finish()
    }

    pub fn of_header<'a>(file: &'a CrateFile<'a>, block: &Impl, subject: &Type) -> Self {
        let mut printer = Printer::new(file);
        printer.impl_header(block, subject);
        printer.finish()
    }

    pub fn of_impl<'a>(file: &'a CrateFile<'a>, block: &Impl) -> Self {
        Self::print(file, |printer| printer.impl_header(block, &block.subject))
    }

    /// The header of an impl, a brace, and one of its members.
    pub fn of_member<'a>(file: &'a CrateFile<'a>, block: &Impl, member: Item) -> Self {
        Self::print(file, |printer| {
            printer.impl_header(block, &block.subject);
            printer.push(" { ").item(member, member.common.name());
        })
    }

    pub fn of_item<'a>(file: &'a CrateFile<'a>, item: Item) -> Self {
        Self::print(file, |printer| printer.item(item, item.common.name()))
    }

    /// Without its members.
    pub fn of_trait<'a>(file: &'a CrateFile<'a>, name: &str, declaration: &Trait) -> Self {
        Self::print(file, |printer| {
            printer.push("trait ").push(name).parameters(&declaration.generics.params);
            printer.bounded_by(&declaration.bounds);
            printer.where_clause(&declaration.generics);
        })
    }

    fn print<'a>(file: &'a CrateFile<'a>, print: impl FnOnce(&mut Printer)) -> Self {
        let mut printer = Printer { is_one_line: true, ..Printer::new(file) };
        print(&mut printer);
        printer.finish()
    }
}

impl Printer<'_> {
    fn finish(mut self) -> Line {
        if self.is_full() {
            self.text.push_str(" …");
        }
        Line { text: self.text, links: self.links, primitives: self.primitives }
    }

    fn impl_header(&mut self, block: &Impl, subject: &Type) {
        self.push("impl").parameters(&block.generics.params);
        self.push(" ").push_if(block.is_negative, "!");
        if let Some(path) = &block.of_trait {
            self.path(path);
            self.push(" for ");
        }
        self.type_of(subject);
        self.where_clause(&block.generics);
    }
}
