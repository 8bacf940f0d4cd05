//! Prints types, bounds and generics.

use super::Printer;
use crate::base::text::last_segment;
use crate::formats::rustdoc::json::schema::generics::{
    Bound, Generics, Outlives, Parameter, ParameterKind, Predicate, TraitBound,
};
use crate::formats::rustdoc::json::schema::types::{
    Abi, Arguments, Binding, FunctionPointer, Header, Path, Projection, Term, Type,
};

impl Printer<'_> {
    pub(super) fn type_of(&mut self, spelt: &Type) {
        match spelt {
            Type::Path(path) => self.path(path),
            Type::Dyn(object) => {
                self.push("dyn ").list(&object.traits, " + ", Self::trait_bound);
                self.optional(" + ", object.lifetime.as_deref());
            }
            Type::Generic(name) => _ = self.push(name),
            Type::Primitive(name) => {
                self.primitives.push(self.text.len());
                self.push(name);
            }
            Type::Never => _ = self.push("!"),
            Type::Function(pointer) => self.function_pointer(pointer),
            Type::Tuple(members) => {
                self.push("(").list(members, ", ", Self::type_of);
                self.push(if members.len() == 1 { ",)" } else { ")" });
            }
            Type::Slice(element) => {
                self.push("[").type_of(element);
                self.push("]");
            }
            Type::Array(array) => {
                self.push("[").type_of(&array.element);
                self.push("; ").push(&array.len).push("]");
            }
            Type::Impl(bounds) => self.push("impl ").bounds(bounds),
            Type::Pointer(to) => {
                self.push(if to.is_mutable { "*mut " } else { "*const " }).pointee(&to.target)
            }
            Type::Reference(to) => {
                self.borrow(to.lifetime.as_deref(), to.is_mutable);
                self.pointee(&to.target);
            }
            Type::Projection(projection) => self.projection(projection),
            Type::Unknown => _ = self.push("_"),
        }
    }

    pub(super) fn borrow(&mut self, lifetime: Option<&str>, is_mutable: bool) {
        self.push("&");
        if let Some(lifetime) = lifetime.filter(|_| !self.for_id) {
            self.push(lifetime).push(" ");
        }
        self.push_if(is_mutable, "mut ");
    }

    fn pointee(&mut self, target: &Type) {
        let has_plus = match target {
            Type::Dyn(object) => object.traits.len() > 1 || object.lifetime.is_some(),
            Type::Impl(bounds) => bounds.len() > 1,
            _ => false,
        };
        self.push_if(has_plus, "(").type_of(target);
        self.push_if(has_plus, ")");
    }

    fn function_pointer(&mut self, pointer: &FunctionPointer) {
        self.binder(&pointer.generic_params);
        self.header(&pointer.header());
        self.push("fn(").list(&pointer.sig.inputs, ", ", |this, (name, input)| {
            let is_named = !matches!(&**name, "" | "_");
            this.push_if(is_named, name).push_if(is_named, ": ").type_of(input);
        });
        self.push_if(pointer.sig.is_c_variadic, ", ...")
            .push(")")
            .output(pointer.sig.output.as_ref());
    }

    pub(super) fn header(&mut self, header: &Header) {
        self.push_if(header.is_const, "const ")
            .push_if(header.is_async, "async ")
            .push_if(header.is_unsafe, "unsafe ");
        let abi = match &header.abi {
            Some(Abi::Known(name)) if name == "C" => name.clone(),
            Some(Abi::Known(name)) => name.to_lowercase(),
            Some(Abi::Other(name)) => name.trim_matches('"').to_owned(),
            Some(Abi::Rust) | None => return,
        };
        self.push("extern \"").push(&abi).push("\" ");
    }

    pub(super) fn output(&mut self, output: Option<&Type>) {
        if let Some(output) = output {
            self.push(" -> ").type_of(output);
        }
    }

    fn projection(&mut self, projection: &Projection) {
        let is_plain = |path: &&Path| path.spelling.is_empty() || projection.self_type.is_self();
        match projection.of_trait.as_ref().filter(|path| !is_plain(path)) {
            Some(path) => {
                self.push("<").type_of(&projection.self_type);
                self.push(" as ").path(path);
                self.push(">");
            }
            None => self.type_of(&projection.self_type),
        }
        self.push("::").push(&projection.name).arguments(projection.args.as_ref());
    }

    pub(super) fn path(&mut self, path: &Path) {
        let defined = || Some(&**self.file.summaries.get(&path.id?)?.path.last()?);
        let spelt = last_segment(&path.spelling);
        let name = (spelt.is_empty() || self.uses_defined_names).then(defined).flatten();
        self.link(path.id).push(name.unwrap_or(spelt)).arguments(path.arguments.as_ref());
    }

    fn arguments(&mut self, arguments: Option<&Arguments>) {
        match arguments {
            Some(Arguments::Angled(angled)) if angled.args.len() + angled.constraints.len() > 0 => {
                self.push("<").list(&angled.args, ", ", Self::term);
                self.push_if(!angled.args.is_empty() && !angled.constraints.is_empty(), ", ");
                self.list(&angled.constraints, ", ", |this, constraint| {
                    this.push(&constraint.name).arguments(constraint.args.as_ref());
                    match &constraint.binding {
                        Binding::Equals(term) => this.push(" = ").term(term),
                        Binding::Bounded(bounds) => this.push(": ").bounds(bounds),
                    }
                });
                self.push(">");
            }
            Some(Arguments::Call(call)) => {
                self.push("(").list(&call.inputs, ", ", Self::type_of);
                self.push(")").output(call.output.as_ref());
            }
            Some(Arguments::Elided) => _ = self.push("(..)"),
            _ => {}
        }
    }

    fn term(&mut self, term: &Term) {
        match term {
            Term::Type(spelt) => self.type_of(spelt),
            Term::Text(text) => _ = self.push(text),
        }
    }

    pub(super) fn bounds(&mut self, bounds: &[Bound]) {
        self.list(bounds, " + ", |this, bound| match bound {
            Bound::Trait(bound) => this.trait_bound(bound),
            Bound::Outlives(lifetime) => _ = this.push(lifetime),
            Bound::Captures(names) => {
                this.push("use<").list(names, ", ", |this, name| _ = this.push(&name.0));
                this.push(">");
            }
            Bound::Unknown => _ = this.push("_"),
        });
    }

    /// The bounds after a name, with their colon.
    pub(super) fn bounded_by(&mut self, bounds: &[Bound]) {
        self.push_if(!bounds.is_empty(), ": ").bounds(bounds);
    }

    fn trait_bound(&mut self, bound: &TraitBound) {
        self.binder(&bound.generic_params);
        self.push_if(&*bound.modifier == "maybe", "?").path(&bound.path);
    }

    fn binder(&mut self, parameters: &[Parameter]) {
        self.push_if(!parameters.is_empty(), "for").parameters(parameters);
        self.push_if(!parameters.is_empty(), " ");
    }

    pub(super) fn parameters(&mut self, parameters: &[Parameter]) {
        // An `impl Trait` argument is listed as a parameter too, under that name.
        let written = || parameters.iter().filter(|parameter| !parameter.name.starts_with("impl "));
        if written().next().is_some() {
            self.push("<").list(written(), ", ", Self::parameter);
            self.push(">");
        }
    }

    fn parameter(&mut self, Parameter { name, kind }: &Parameter) {
        match kind {
            ParameterKind::Lifetime(outlives) => self.push(name).outlives(outlives),
            ParameterKind::Type(parameter) => {
                self.push(name).bounded_by(&parameter.bounds);
                self.assigned(parameter.default.as_ref());
            }
            ParameterKind::Const(parameter) => {
                self.push("const ")
                    .push(name)
                    .push(": ")
                    .type_of(parameter.of_type.as_ref().unwrap_or(&Type::Unknown));
                self.optional(" = ", parameter.default.as_deref());
            }
        }
    }

    pub(super) fn assigned(&mut self, value: Option<&Type>) {
        if let Some(value) = value {
            self.push(" = ").type_of(value);
        }
    }

    fn outlives(&mut self, Outlives { outlives, bounds, .. }: &Outlives) {
        self.push_if(!outlives.is_empty(), ": ")
            .list(outlives, " + ", |this, lifetime| _ = this.push(lifetime));
        self.bounded_by(bounds);
    }

    /// Each predicate on a line of its own, as rustfmt has them. Tells whether there were any.
    pub(super) fn where_clause(&mut self, generics: &Generics) -> bool {
        let predicates =
            || generics.where_predicates.iter().filter(|it| !matches!(it, Predicate::Unknown));
        if predicates().next().is_none() {
            return false;
        }
        self.line().push("where");
        self.indent += 1;
        self.list(predicates(), ",", |this, predicate| match predicate {
            Predicate::Bounded(predicate) => {
                this.line().binder(&predicate.generic_params);
                this.type_of(&predicate.subject);
                this.push(": ").bounds(&predicate.bounds);
            }
            Predicate::Lifetime(predicate) => {
                this.line().push(&predicate.lifetime).outlives(predicate)
            }
            Predicate::Unknown => {}
        });
        self.indent -= 1;
        true
    }
}
