//! Prints a signature from the index, marking the types that a query matched.

use std::ops::Range;

use crate::index::{Idx, Index, NodeIdx, Run, Side, SignatureRecord, TableView, TypeNode};
use crate::model::Kind;

/// Appends the signature to `text`, and to `marks` the matched spans, counted from where it starts.
pub(super) fn write(
    index: &Index,
    record: &SignatureRecord,
    matched: u64,
    text: &mut String,
    marks: &mut Vec<Range<usize>>,
) {
    let mut printer = Printer::new(index, record, matched, text, marks);
    printer.list(record.side(Side::Input), ", ");
    printer.text.push_str(if record.inputs == 0 { "-> " } else { " -> " });
    printer.list(record.side(Side::Output), ", ");
    if record.outputs == 0 {
        printer.text.push('_');
    }
    printer.where_clause();
}

/// The signature as it would follow a function's name: `(&str, usize) -> bool`.
pub(super) fn as_call(index: &Index, record: &SignatureRecord) -> String {
    let (mut text, mut marks) = ("(".to_owned(), Vec::new());
    // With every type counted as matched, all bounds are printed.
    let mut printer = Printer::new(index, record, u64::MAX, &mut text, &mut marks);
    printer.list(record.side(Side::Input), ", ");
    printer.text.push_str(if record.outputs == 0 { ")" } else { ") -> " });
    printer.list(record.side(Side::Output), ", ");
    if printer.text.ends_with(" -> ()") {
        printer.text.truncate(printer.text.len() - " -> ()".len());
    }
    printer.where_clause();
    text
}

struct Printer<'a> {
    index: &'a Index,
    nodes: TableView<'a, NodeIdx, TypeNode>,
    record: &'a SignatureRecord,
    parameter_names: &'a str,
    matched: u64,
    start: usize,
    text: &'a mut String,
    marks: &'a mut Vec<Range<usize>>,
    /// How many nameless parameters are being spelled out, one within another.
    depth: usize,
}

impl<'a> Printer<'a> {
    fn new(
        index: &'a Index,
        record: &'a SignatureRecord,
        matched: u64,
        text: &'a mut String,
        marks: &'a mut Vec<Range<usize>>,
    ) -> Self {
        let (nodes, parameter_names) = (index.nodes(), index.text(record.parameter_names));
        let start = text.len();
        Self { index, nodes, record, parameter_names, matched, start, text, marks, depth: 0 }
    }

    fn is_matched(&self, at: NodeIdx) -> bool {
        self.matched & self.record.mark_of(at) != 0
    }

    /// Writes a piece of the node at `at`.
    fn put(&mut self, at: NodeIdx, piece: &str) {
        let from = self.text.len() - self.start;
        self.text.push_str(piece);
        if self.is_matched(at) {
            match self.marks.last_mut() {
                Some(last) if last.end == from => last.end += piece.len(),
                _ => self.marks.push(from..from + piece.len()),
            }
        }
    }

    fn list(&mut self, run: Run<NodeIdx>, separator: &str) {
        for at in run.clone() {
            if at != run.start {
                self.text.push_str(separator);
            }
            self.node(at);
        }
    }

    fn name_of(&self, node: TypeNode) -> &'a str {
        node.named().map_or("", |id| self.index.text(self.index.types()[id].name))
    }

    fn kind_of(&self, node: TypeNode) -> Option<Kind> {
        node.named().map(|id| self.index.types()[id].kind())
    }

    fn parameter_name(&self, parameter: u32) -> Option<&'a str> {
        self.parameter_names.split(',').nth(parameter as usize).filter(|name| !name.is_empty())
    }

    fn bounds(&self, parameter: u32) -> Run<NodeIdx> {
        self.record
            .bounds_of(parameter)
            .map_or(Run::default(), |holder| self.nodes[holder].arguments())
    }

    fn node(&mut self, at: NodeIdx) {
        let node = self.nodes[at];
        if let Some(parameter) = node.parameter() {
            return self.parameter(at, parameter);
        }
        let Some(kind) = self.kind_of(node) else { return self.opaque(at, node.arguments()) };
        let name = self.name_of(node);
        let arguments = node.arguments();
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

    fn parameter(&mut self, at: NodeIdx, parameter: u32) {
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

    fn opaque(&mut self, at: NodeIdx, traits: Run<NodeIdx>) {
        self.put(at, if traits.is_empty() { "_" } else { "impl " });
        self.list(traits, " + ");
    }

    fn indirection(&mut self, at: NodeIdx, sign: &str, when_shared: &str) {
        let mut arguments = self.nodes[at].arguments();
        self.put(at, sign);
        if !arguments.is_empty() && self.kind_of(self.nodes[arguments.start]) == Some(Kind::Keyword)
        {
            self.put(arguments.start, "mut ");
            arguments.start = arguments.start.plus(1);
        } else {
            self.put(at, when_shared);
        }
        // A blanket impl's `self` has no name.
        if arguments.is_empty() {
            self.text.push_str("Self");
        }
        self.list(arguments, " + ");
    }

    fn bracketed(&mut self, at: NodeIdx, open: &str, inner: Run<NodeIdx>, close: &str) {
        self.put(at, open);
        self.list(inner, ", ");
        self.put(at, close);
    }

    fn callable(&mut self, at: NodeIdx, name: &str) {
        let node = self.nodes[at];
        self.put(at, name);
        self.bracketed(at, "(", node.arguments(), ")");
        for binding in node.bindings() {
            let result = self.nodes[binding].arguments();
            if !result.is_empty() {
                self.text.push_str(" -> ");
                self.list(result, " + ");
            }
        }
    }

    fn generic(&mut self, at: NodeIdx, name: &str) {
        let node = self.nodes[at];
        self.put(at, name);
        let mut separator = "<";
        for child in node.arguments().chain(node.bindings()) {
            let is_binding = node.bindings().contains(child);
            if is_binding && self.only_names_itself(child) {
                continue;
            }
            self.text.push_str(std::mem::replace(&mut separator, ", "));
            if is_binding {
                self.binding(child);
            } else {
                self.node(child);
            }
        }
        if separator != "<" {
            self.text.push('>');
        }
    }

    /// The index has the arguments of a generic associated type in one list with its value, which
    /// is the last type, or all the traits at the end.
    fn binding(&mut self, at: NodeIdx) {
        let all = self.nodes[at].arguments();
        let mut value = all.clone();
        let mut follows_trait = false;
        for child in all.clone() {
            let is_trait = self.kind_of(self.nodes[child]) == Some(Kind::Trait);
            if !(is_trait && follows_trait) {
                value.start = child;
            }
            follows_trait = is_trait;
        }
        self.put(at, self.name_of(self.nodes[at]));
        if value.start != all.start {
            let mut arguments = all;
            arguments.end = value.start;
            self.bracketed(at, "<", arguments, ">");
        }
        self.text.push_str(" = ");
        self.list(value, " + ");
    }

    /// Whether a binding says no more than `Item = Iterator::Item`.
    fn only_names_itself(&self, binding: NodeIdx) -> bool {
        self.nodes[binding].arguments().all(|value| {
            let name =
                self.nodes[value].parameter().and_then(|parameter| self.parameter_name(parameter));
            name.is_some_and(|name| name.contains("::")) && !self.is_matched(value)
        })
    }

    /// The bounds that took part in the match.
    fn where_clause(&mut self) {
        let mut separator = " where ";
        for parameter in 0..u32::from(self.record.parameters) {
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
