//! Prints a signature from the index, marking the types that a query matched.

use std::ops::Range;

use crate::Kind;
use crate::index::{Index, Node, Side, SignatureRow};

/// Appends the signature to `text`, and to `marks` the matched spans, counted from where it starts.
pub(super) fn write(
    index: &Index,
    signature: u32,
    matched: u64,
    text: &mut String,
    marks: &mut Vec<Range<usize>>,
) {
    let row = &index.signatures()[signature as usize];
    let (start, parameter_names) = (text.len(), index.text(row.parameter_names));
    let mut printer = Printer {
        index,
        nodes: index.nodes(),
        row,
        parameter_names,
        matched,
        start,
        text,
        marks,
        depth: 0,
    };
    printer.list(row.side(Side::Input), ", ");
    printer.text.push_str(if row.inputs == 0 { "-> " } else { " -> " });
    printer.list(row.side(Side::Output), ", ");
    if row.outputs == 0 {
        printer.text.push('_');
    }
    printer.where_clause();
}

struct Printer<'a> {
    index: &'a Index,
    nodes: &'a [Node],
    row: &'a SignatureRow,
    parameter_names: &'a str,
    matched: u64,
    start: usize,
    text: &'a mut String,
    marks: &'a mut Vec<Range<usize>>,
    /// How many nameless parameters are being spelled out, one within another.
    depth: usize,
}

impl<'a> Printer<'a> {
    fn is_matched(&self, at: u32) -> bool {
        self.matched.checked_shr(at - self.row.first_node).is_some_and(|bits| bits & 1 == 1)
    }

    /// Writes a piece of the node at `at`.
    fn put(&mut self, at: u32, piece: &str) {
        let from = self.text.len() - self.start;
        self.text.push_str(piece);
        if self.is_matched(at) {
            match self.marks.last_mut() {
                Some(last) if last.end == from => last.end += piece.len(),
                _ => self.marks.push(from..from + piece.len()),
            }
        }
    }

    fn list(&mut self, run: Range<u32>, separator: &str) {
        for at in run.clone() {
            if at != run.start {
                self.text.push_str(separator);
            }
            self.node(at);
        }
    }

    fn name_of(&self, node: Node) -> &'a str {
        node.named().map_or("", |id| self.index.text(self.index.types()[id as usize].name))
    }

    fn kind_of(&self, node: Node) -> Option<Kind> {
        node.named().map(|id| self.index.types()[id as usize].kind())
    }

    fn parameter_name(&self, parameter: u32) -> Option<&'a str> {
        self.parameter_names.split(',').nth(parameter as usize).filter(|name| !name.is_empty())
    }

    fn bounds(&self, parameter: u32) -> Range<u32> {
        self.row.bounds_of(parameter).map_or(0..0, |holder| self.nodes[holder as usize].arguments())
    }

    fn node(&mut self, at: u32) {
        let node = self.nodes[at as usize];
        if let Some(parameter) = node.parameter() {
            return self.parameter(at, parameter);
        }
        let Some(kind) = self.kind_of(node) else { return self.opaque(at, node.arguments()) };
        let (name, arguments) = (self.name_of(node), node.arguments());
        let is_primitive = kind == Kind::Primitive;
        match name {
            "reference" if is_primitive => self.indirection(at, "&", ""),
            "pointer" if is_primitive => self.indirection(at, "*", "const "),
            "slice" if is_primitive => self.bracketed(at, "[", arguments, "]"),
            "array" if is_primitive => self.bracketed(at, "[", arguments, "; _]"),
            "tuple" if is_primitive && arguments.len() == 1 => {
                self.bracketed(at, "(", arguments, ",)")
            }
            "tuple" | "unit" if is_primitive => self.bracketed(at, "(", arguments, ")"),
            "never" if is_primitive => self.put(at, "!"),
            "fn" | "Fn" | "FnMut" | "FnOnce" if node.binding_count + node.argument_count > 0 => {
                self.callable(at, name)
            }
            _ => self.generic(at, name),
        }
    }

    fn parameter(&mut self, at: u32, parameter: u32) {
        match self.parameter_name(parameter) {
            Some(name) => self.put(at, name),
            // Old indexes have no names.
            None if self.parameter_names.is_empty() && self.bounds(parameter).is_empty() => {
                self.put(
                    at,
                    ["T", "U", "V", "W", "X", "Y", "Z"].get(parameter as usize).unwrap_or(&"_"),
                );
            }
            None if self.depth < 2 => {
                self.depth += 1;
                self.opaque(at, self.bounds(parameter));
                self.depth -= 1;
            }
            None => self.put(at, "_"),
        }
    }

    fn opaque(&mut self, at: u32, traits: Range<u32>) {
        self.put(at, if traits.is_empty() { "_" } else { "impl " });
        self.list(traits, " + ");
    }

    fn indirection(&mut self, at: u32, sign: &str, when_shared: &str) {
        let mut arguments = self.nodes[at as usize].arguments();
        self.put(at, sign);
        if !arguments.is_empty()
            && self.kind_of(self.nodes[arguments.start as usize]) == Some(Kind::Keyword)
        {
            self.put(arguments.start, "mut ");
            arguments.start += 1;
        } else {
            self.put(at, when_shared);
        }
        // A blanket impl's `self` has no name.
        if arguments.is_empty() {
            self.text.push_str("Self");
        }
        self.list(arguments, " + ");
    }

    fn bracketed(&mut self, at: u32, open: &str, inner: Range<u32>, close: &str) {
        self.put(at, open);
        self.list(inner, ", ");
        self.put(at, close);
    }

    fn callable(&mut self, at: u32, name: &str) {
        let node = self.nodes[at as usize];
        self.put(at, name);
        self.bracketed(at, "(", node.arguments(), ")");
        for result in node.bindings().map(|binding| self.nodes[binding as usize].arguments()) {
            if !result.is_empty() {
                self.text.push_str(" -> ");
                self.list(result, " + ");
            }
        }
    }

    fn generic(&mut self, at: u32, name: &str) {
        let node = self.nodes[at as usize];
        self.put(at, name);
        let mut separator = "<";
        for child in node.arguments().chain(node.bindings()) {
            let is_binding = node.bindings().contains(&child);
            if is_binding && self.only_names_itself(child) {
                continue;
            }
            self.text.push_str(std::mem::replace(&mut separator, ", "));
            if is_binding {
                self.put(child, self.name_of(self.nodes[child as usize]));
                self.text.push_str(" = ");
                self.list(self.nodes[child as usize].arguments(), " + ");
            } else {
                self.node(child);
            }
        }
        if separator != "<" {
            self.text.push('>');
        }
    }

    /// Whether a binding says no more than `Item = Iterator::Item`.
    fn only_names_itself(&self, binding: u32) -> bool {
        self.nodes[binding as usize].arguments().all(|value| {
            let name = self.nodes[value as usize]
                .parameter()
                .and_then(|parameter| self.parameter_name(parameter));
            name.is_some_and(|name| name.contains("::")) && !self.is_matched(value)
        })
    }

    /// The bounds that took part in the match.
    fn where_clause(&mut self) {
        let mut separator = " where ";
        for parameter in 0..u32::from(self.row.parameters) {
            let bounds = self.bounds(parameter);
            if bounds.clone().any(|bound| self.is_matched(bound))
                && let Some(name) = self.parameter_name(parameter)
            {
                self.text.extend([std::mem::replace(&mut separator, ", "), name, ": "]);
                self.list(bounds, " + ");
            }
        }
    }
}
