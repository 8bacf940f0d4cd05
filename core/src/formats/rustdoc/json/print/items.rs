//! Prints the declarations of items, without bodies.

use super::Printer;
use crate::base::text::last_segment;
use crate::formats::rustdoc::encoding::values::Str;
use crate::formats::rustdoc::json::file::Item;
use crate::formats::rustdoc::json::layout::extern_crate_names;
use crate::formats::rustdoc::json::schema::generics::Generics;
use crate::formats::rustdoc::json::schema::items::{
    Alias, Body, Data, Function, Inner, ProcMacro, Trait, Value, Visibility,
};
use crate::formats::rustdoc::json::schema::types::Type;
use crate::model::Kind;

/// A function whose parameters reach past this column gets a line for each.
const WIDTH: usize = 80;

impl Printer<'_> {
    /// `name` differs from the item's own where it is re-exported under another.
    pub(super) fn item(&mut self, item: Item, name: &str) {
        if !matches!(item.inner, Inner::Macro(_) | Inner::ProcMacro(_) | Inner::Plain(_)) {
            self.visibility(&item.common.visibility);
        }
        match item.inner {
            Inner::Module(_) => _ = self.push("mod ").push(name),
            Inner::ExternCrate(krate) => {
                let (given, own) = extern_crate_names(item.common.name(), krate);
                self.push("extern crate ")
                    .push(own)
                    .optional(" as ", Some(given).filter(|given| *given != own));
                self.push(";");
            }
            Inner::Use(import) => {
                let own_name = last_segment(&import.source);
                let is_renamed = own_name != &*import.name && !import.is_glob;
                self.push("use ").push(&import.source[..import.source.len() - own_name.len()]);
                self.link(import.id).push(own_name).push_if(import.is_glob, "::*");
                self.optional(" as ", is_renamed.then_some(&import.name));
                self.push(";");
            }
            Inner::Struct(data) => self.push("struct ").data(name, data, ";", "private fields"),
            Inner::Union(data) => self.push("union ").data(name, data, "", "private fields"),
            Inner::Enum(data) => self.push("enum ").data(name, data, "", "hidden variants"),
            Inner::Variant(data) => self.data(name, data, "", "hidden fields"),
            Inner::Field(value) => self.push(name).push(": ").type_of(value),
            Inner::Function(function) => self.function(name, function),
            Inner::Trait(declaration) => self.trait_declaration(name, declaration),
            Inner::TraitAlias(alias) => {
                self.push("trait ").push(name).parameters(&alias.generics.params);
                self.push(" = ").bounds(&alias.bounds);
                self.where_clause(&alias.generics);
                self.push(";");
            }
            Inner::TypeAlias(alias) | Inner::AssociatedType(alias) => self.alias(name, alias),
            Inner::Constant(value) | Inner::AssociatedConstant(value) => {
                self.push("const ").value(name, value)
            }
            Inner::Static(value) => self.push("static ").value(name, value),
            Inner::Macro(rules) => _ = self.push(rules),
            Inner::ProcMacro(definition) => self.proc_macro(name, item.inner.kind(), definition),
            Inner::Plain(Kind::ForeignType) => _ = self.push("extern type ").push(name).push(";"),
            Inner::Plain(_) | Inner::Impl(_) | Inner::EmptyImpl | Inner::Unknown => {}
        }
    }

    fn visibility(&mut self, visibility: &Visibility) {
        match visibility {
            Visibility::Public => self.push("pub "),
            Visibility::Crate => self.push("pub(crate) "),
            Visibility::Restricted(to) => self.push("pub(in crate").push(&to.path).push(") "),
            Visibility::Inherited => self,
        };
    }

    fn data(&mut self, name: &str, data: &Data, end: &str, hidden: &str) {
        self.push(name).parameters(&data.generics.params);
        match &data.body {
            Body::Unit => {}
            Body::Tuple(fields) => {
                let file = self.file;
                self.push("(").list(fields, ", ", |this, id| {
                    match id.and_then(|id| file.position(id)).map(|at| file.item(at)) {
                        Some(Item { common, inner: Inner::Field(value), .. }) => {
                            this.visibility(&common.visibility);
                            this.type_of(value);
                        }
                        _ => _ = this.push("/* private */"),
                    }
                });
                self.push(")");
            }
            Body::TupleOfTypes(types) => {
                self.push("(").list(types, ", ", Self::type_of);
                self.push(")");
            }
            Body::Named(members) => {
                // Which kinds may nest keeps a file from making this recurse for ever.
                let is_variant = self.indent > 0;
                let fits = |item: &Item| {
                    matches!(item.inner, Inner::Field(_))
                        || (!is_variant && matches!(item.inner, Inner::Variant(_)))
                };
                let items = self.file.items(&members.ids).filter(fits);
                return self.block(
                    &data.generics,
                    items,
                    ",",
                    members.has_hidden.then_some(hidden),
                );
            }
        }
        self.where_clause(&data.generics);
        self.optional(" = ", data.discriminant.as_ref().map(|value| &*value.expr));
        self.push(end);
    }

    /// The `where` clause, then members in braces, then a comment on those left out.
    fn block<'i>(
        &mut self,
        generics: &Generics,
        members: impl Iterator<Item = Item<'i>>,
        end: &str,
        left_out: Option<&str>,
    ) {
        if self.where_clause(generics) {
            self.push(",").line()
        } else {
            self.push(" ")
        };
        self.push("{");
        let start = self.text.len();
        self.indent += 1;
        self.list(members, "", |this, member| {
            this.line().item(member, member.common.name());
            this.push_if(!this.text.ends_with(';'), end);
        });
        let is_empty = self.text.len() == start;
        if let Some(what) = left_out {
            if is_empty {
                self.push(" ")
            } else {
                self.line()
            };
            self.push("/* ").push(what).push(" */").push_if(is_empty, " ");
        }
        self.indent -= 1;
        if !is_empty {
            self.line();
        }
        self.push("}");
    }

    fn trait_declaration(&mut self, name: &str, declaration: &Trait) {
        self.push_if(declaration.is_unsafe, "unsafe ").push_if(declaration.is_auto, "auto ");
        self.push("trait ").push(name).parameters(&declaration.generics.params);
        self.bounded_by(&declaration.bounds);
        let is_provided = |item: &Item| match item.inner {
            Inner::Function(function) => function.has_body != Some(false),
            _ => false,
        };
        let is_member = |item: &Item| {
            matches!(
                item.inner,
                Inner::Function(_) | Inner::AssociatedType(_) | Inner::AssociatedConstant(_)
            )
        };
        let (provided, required): (Vec<_>, Vec<_>) =
            self.file.items(&declaration.items).filter(is_member).partition(is_provided);
        let note = format!(
            "{} provided method{}",
            provided.len(),
            if provided.len() == 1 { "" } else { "s" }
        );
        self.block(
            &declaration.generics,
            required.into_iter(),
            ";",
            (!provided.is_empty()).then_some(&note),
        );
    }

    fn function(&mut self, name: &str, function: &Function) {
        let line_start = self.text.rfind('\n').map_or(0, |at| at + 1);
        self.header(&function.header());
        self.push("fn ").push(name).parameters(&function.generics.params);
        let sig = &function.sig;
        let start = self.push("(").text.len();
        self.list(&sig.inputs, ", ", Self::input);
        self.push_if(sig.is_c_variadic, ", ...").push(")").output(sig.output.as_ref());
        if self.text.len() - line_start > WIDTH && sig.inputs.len() > 1 && !self.is_full() {
            self.truncate(start);
            self.indent += 1;
            self.list(&sig.inputs, ",", |this, input| this.line().input(input));
            self.push(",").push_if(sig.is_c_variadic, " ...");
            self.indent -= 1;
            self.line().push(")").output(sig.output.as_ref());
        }
        self.where_clause(&function.generics);
    }

    fn input(&mut self, (name, input): &(Str, Type)) {
        match (&**name, input) {
            ("self", _) if input.is_self() => _ = self.push("self"),
            ("self", Type::Reference(to)) if to.target.is_self() => {
                self.borrow(to.lifetime.as_deref(), to.is_mutable);
                self.push("self");
            }
            _ => self.push(if name.is_empty() { "_" } else { name }).push(": ").type_of(input),
        }
    }

    fn alias(&mut self, name: &str, alias: &Alias) {
        self.push("type ").push(name).parameters(&alias.generics.params);
        self.bounded_by(&alias.bounds);
        self.assigned(alias.value.as_ref());
        self.where_clause(&alias.generics);
        self.push(";");
    }

    fn value(&mut self, name: &str, value: &Value) {
        self.push_if(value.is_mutable, "mut ").push(name).push(": ").type_of(&value.of_type);
        self.optional(" = ", value.expression());
        self.push(";");
    }

    fn proc_macro(&mut self, name: &str, kind: Option<Kind>, definition: &ProcMacro) {
        match kind {
            Some(Kind::DeriveMacro) => self.push("#[derive(").push(name).push(")]"),
            Some(Kind::AttributeMacro) => self.push("#[").push(name).push("]"),
            _ => self.push(name).push("!() { /* proc-macro */ }"),
        };
        self.list(&definition.helpers, "", |this, helper| {
            _ = this.line().push("// Helper attribute: #[").push(helper).push("]")
        });
    }
}
