//! Reduces an item's declaration to the signature that rustdoc's index would hold for it.
//!
//! The same search must give the same results on JSON and on HTML docs, so what the index loses is
//! lost here too: lifetimes, lengths, the arguments of a `dyn Trait`, projections other than
//! `Self::Item`, `Self` in a blanket impl, and all but the outermost type of a field or constant.

use super::members::Within;
use super::schema::generics::{Bound, Generics, ParameterKind, Predicate};
use super::schema::items::{Function, Inner};
use super::schema::types::{Arguments, Binding as Constraint, Path, Term, Type as Spelt};
use super::type_table::TypeTable;
use super::world::{ItemNode, primitive_name};
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};
use crate::model::{Binding, Head, Kind, Signature, Type, TypeId};

/// `parent` is the type of a field's owner, or of the page that shows an impl through an alias.
pub(super) fn signature_of(
    node: ItemNode,
    within: Option<Within>,
    parent: Option<TypeId>,
    types: &mut TypeTable,
) -> Decoded<Option<Signature>> {
    let inner = types.world.item(node).inner;
    let mut reducer = Reducer {
        types,
        file: node.file,
        own_type: OwnType::Unknown,
        scopes: Vec::new(),
        parameters: Vec::new(),
        depth: 0,
        size: 0,
    };
    let (owner, value) = match inner {
        Inner::Function(function) => return reducer.function(function, within, parent).map(Some),
        Inner::Field(value) => (parent, value),
        Inner::Constant(value) | Inner::Static(value) => (None, &value.of_type),
        _ => return Ok(None),
    };
    let alone = |id: Option<TypeId>| Vec::from_iter(id.map(|id| Type::leaf(Head::Named(id))));
    Ok(Some(Signature {
        inputs: alone(owner),
        outputs: alone(reducer.outermost(value)?),
        ..Signature::default()
    }))
}

/// What `Self` stands for.
#[derive(Clone, Copy)]
enum OwnType<'a> {
    Unknown,
    Trait(ItemNode),
    Subject(&'a Spelt<'a>),
    /// A type alias, and the impl's parameters as its arguments.
    Alias(TypeId, &'a Generics<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key<'a> {
    Named(&'a str),
    /// An `impl Trait` argument.
    Anonymous,
    /// `Self::Item`, with the trait that declares it.
    Associated(TypeId, &'a str),
}

struct Reducer<'a, 'w, 't> {
    types: &'t mut TypeTable<'a, 'w>,
    file: u32,
    own_type: OwnType<'a>,
    scopes: Vec<&'a Generics<'a>>,
    /// Each type parameter met so far, with its bounds.
    parameters: Vec<(Key<'a>, Vec<Type>)>,
    depth: usize,
    size: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Input,
    Output,
}

impl<'a> Reducer<'a, '_, '_> {
    fn function(
        &mut self,
        function: &'a Function<'a>,
        within: Option<Within>,
        page: Option<TypeId>,
    ) -> Decoded<Signature> {
        self.scopes.push(&function.generics);
        match within {
            Some(Within::Declaration(declaration)) => self.own_type = OwnType::Trait(declaration),
            Some(Within::Impl(block)) => {
                if let Inner::Impl(block) = self.types.world.item(block).inner
                    && block.blanket_impl.is_none()
                {
                    let aliased = self.types.world.aliased(self.file, &block.subject);
                    self.own_type = match (page, aliased) {
                        (None, _) => OwnType::Subject(&block.subject),
                        (Some(_), Some(aliased)) => OwnType::Subject(aliased),
                        (Some(alias), None) => OwnType::Alias(alias, &block.generics),
                    };
                    self.scopes.push(&block.generics);
                }
            }
            _ => {}
        }
        let inputs = self.list(function.sig.inputs.iter().map(|(_, input)| input), Side::Input)?;
        let outputs = self.output(function.sig.output.as_ref(), Side::Output)?;
        let mut signature = Signature { inputs, outputs, ..Signature::default() };
        for (key, bounds) in std::mem::take(&mut self.parameters) {
            let builder = &mut *self.types.builder;
            signature.parameter_names.push(match key {
                Key::Named(name) => builder.line(name)?,
                Key::Anonymous => Default::default(),
                Key::Associated(owner, name) => {
                    let owner = &builder.docs().strings[builder.docs().types[owner].name];
                    builder.line(&format!("{owner}::{name}"))?
                }
            });
            signature.bounds.push(bounds);
        }
        while signature.bounds.pop_if(|last| last.is_empty()).is_some() {}
        Ok(signature)
    }

    fn output(&mut self, output: Option<&'a Spelt<'a>>, side: Side) -> Decoded<Vec<Type>> {
        match output {
            Some(output) => self.list([output], side),
            None => Ok(vec![Type::leaf(Head::Named(
                self.types.without_module(Kind::Primitive, "unit")?,
            ))]),
        }
    }

    fn list(
        &mut self,
        list: impl IntoIterator<Item = &'a Spelt<'a>>,
        side: Side,
    ) -> Decoded<Vec<Type>> {
        let mut types = Vec::new();
        for spelt in list {
            types.extend(self.nested(|this| this.reduce(spelt, side))?);
        }
        types.shrink_to_fit();
        Ok(types)
    }

    /// `Self` and bounds can make a signature deeper and larger than any type in the file.
    fn nested(
        &mut self,
        reduce: impl FnOnce(&mut Self) -> Decoded<Option<Type>>,
    ) -> Decoded<Option<Type>> {
        self.size += 1;
        Fault::check_limit(self.size, limits::SIGNATURE_SIZE, "types in a signature")?;
        if self.depth + 1 >= limits::TYPE_DEPTH {
            return Ok(None);
        }
        self.depth += 1;
        let reduced = reduce(self);
        self.depth -= 1;
        reduced
    }

    fn outermost(&mut self, spelt: &'a Spelt<'a>) -> Decoded<Option<TypeId>> {
        match spelt {
            Spelt::Path(path) => self.types.of_path(self.file, path, Kind::Struct).map(Some),
            Spelt::Dyn(object) => object
                .traits
                .first()
                .map(|first| self.types.of_path(self.file, &first.path, Kind::Trait))
                .transpose(),
            other => primitive_name(other)
                .map(|name| self.types.without_module(Kind::Primitive, name))
                .transpose(),
        }
    }

    fn reduce(&mut self, spelt: &'a Spelt<'a>, side: Side) -> Decoded<Option<Type>> {
        let mut bindings = Vec::new();
        let arguments = match spelt {
            _ if spelt.is_self() => return self.own_type(side),
            Spelt::Generic(name) => return self.named_parameter(name, side).map(Some),
            Spelt::Path(path) => return self.path(path, Kind::Struct, side).map(Some),
            Spelt::Impl(bounds) => return self.impl_trait(bounds, side).map(Some),
            Spelt::Projection(projection) => {
                let Some(of_trait) =
                    projection.of_trait.as_ref().filter(|_| projection.self_type.is_self())
                else {
                    return Ok(None);
                };
                let owner = self.types.of_path(self.file, of_trait, Kind::Trait)?;
                return self
                    .parameter(Key::Associated(owner, &projection.name), |_| Ok(Vec::new()))
                    .map(Some);
            }
            Spelt::Tuple(members) => self.list(members, side)?,
            Spelt::Slice(element) => self.list([&**element], side)?,
            Spelt::Array(array) => self.list([&array.element], side)?,
            Spelt::Pointer(to) | Spelt::Reference(to) => {
                let keyword = to
                    .is_mutable
                    .then(|| self.types.without_module(Kind::Keyword, "mut"))
                    .transpose()?;
                keyword
                    .map(|id| Type::leaf(Head::Named(id)))
                    .into_iter()
                    .chain(self.list([&to.target], side)?)
                    .collect()
            }
            Spelt::Function(pointer) => {
                let inputs = self.list(pointer.sig.inputs.iter().map(|(_, input)| input), side)?;
                let values = self.output(pointer.sig.output.as_ref(), side)?;
                bindings.push(self.binding("Output", values)?);
                inputs
            }
            Spelt::Dyn(_) | Spelt::Primitive(_) | Spelt::Never | Spelt::Unknown => Vec::new(),
        };
        Ok(self.outermost(spelt)?.map(|id| Type { head: Head::Named(id), arguments, bindings }))
    }

    fn binding(&mut self, name: &'a str, values: Vec<Type>) -> Decoded<Binding> {
        Ok(Binding { name: self.types.without_module(Kind::AssociatedType, name)?, values })
    }

    fn path(&mut self, path: &'a Path<'a>, guess: Kind, side: Side) -> Decoded<Type> {
        let mut reduced = Type::leaf(Head::Named(self.types.of_path(self.file, path, guess)?));
        match &path.arguments {
            Some(Arguments::Angled(angled)) => {
                reduced.arguments = self.list(angled.args.iter().filter_map(as_type), side)?;
                for constraint in &angled.constraints {
                    // The arguments of a generic associated type come before its value.
                    let mut values = match &constraint.args {
                        Some(Arguments::Angled(own)) => {
                            self.list(own.args.iter().filter_map(as_type), side)?
                        }
                        _ => Vec::new(),
                    };
                    values.extend(match &constraint.binding {
                        Constraint::Equals(term) => self.list(as_type(term), side)?,
                        Constraint::Bounded(bounds) => self.bounds(bounds, side)?,
                    });
                    reduced.bindings.push(self.binding(&constraint.name, values)?);
                }
            }
            Some(Arguments::Call(call)) => {
                reduced.arguments = self.list(&call.inputs, side)?;
                if let Some(output) = &call.output {
                    let values = self.list([output], side)?;
                    reduced.bindings.push(self.binding("Output", values)?);
                }
            }
            Some(Arguments::Elided) | None => {}
        }
        Ok(reduced)
    }

    fn bounds(
        &mut self,
        bounds: impl IntoIterator<Item = &'a Bound<'a>>,
        side: Side,
    ) -> Decoded<Vec<Type>> {
        let mut types = Vec::new();
        for bound in bounds {
            if let Bound::Trait(bound) = bound {
                types.extend(
                    self.nested(|this| this.path(&bound.path, Kind::Trait, side).map(Some))?,
                );
            }
        }
        Ok(types)
    }

    fn impl_trait(&mut self, bounds: &'a [Bound<'a>], side: Side) -> Decoded<Type> {
        match side {
            Side::Output => {
                Ok(Type { arguments: self.bounds(bounds, side)?, ..Type::leaf(Head::Nameless) })
            }
            Side::Input => self.parameter(Key::Anonymous, |this| this.bounds(bounds, side)),
        }
    }

    fn named_parameter(&mut self, name: &'a str, side: Side) -> Decoded<Type> {
        self.parameter(Key::Named(name), |this| {
            let mut bounds = Vec::new();
            for generics in this.scopes.clone() {
                let declared = generics.params.len() + generics.where_predicates.len();
                Fault::check_limit(declared, limits::SIGNATURE_SIZE, "type parameters")?;
                bounds.extend(this.bounds(declared_bounds(generics, name), side)?);
            }
            Ok(bounds)
        })
    }

    /// A parameter gets its number before its bounds are read, as they can mention it.
    fn parameter(
        &mut self,
        key: Key<'a>,
        bounds: impl FnOnce(&mut Self) -> Decoded<Vec<Type>>,
    ) -> Decoded<Type> {
        let known =
            self.parameters.iter().position(|(other, _)| *other == key && key != Key::Anonymous);
        let number = known.unwrap_or(self.parameters.len());
        if known.is_none() {
            self.parameters.push((key, Vec::new()));
            self.parameters[number].1 = bounds(self)?;
        }
        Ok(Type::leaf(Head::Parameter(number as u32)))
    }

    fn own_type(&mut self, side: Side) -> Decoded<Option<Type>> {
        match self.own_type {
            OwnType::Subject(subject) if !subject.is_self() => self.reduce(subject, side),
            OwnType::Alias(id, generics) => {
                let mut alias = Type::leaf(Head::Named(id));
                for parameter in &generics.params {
                    if matches!(parameter.kind, ParameterKind::Type(_)) {
                        let name = &parameter.name;
                        let argument =
                            self.nested(|this| this.named_parameter(name, side).map(Some));
                        alias.arguments.extend(argument?);
                    }
                }
                Ok(Some(alias))
            }
            OwnType::Trait(declaration) => self.own_trait(declaration, side),
            _ => Ok(None),
        }
    }

    /// The trait, with a parameter bound to each associated type that an impl must give.
    fn own_trait(&mut self, declaration: ItemNode, side: Side) -> Decoded<Option<Type>> {
        let world = self.types.world;
        let item = world.item(declaration);
        let (Inner::Trait(listed), Some(id)) =
            (item.inner, self.types.of_id(declaration.file, item.id)?)
        else {
            return Ok(None);
        };
        let mut reduced = Type::leaf(Head::Named(id));
        for member in self.types.required_types(declaration, &listed.items) {
            if let Inner::AssociatedType(associated) = member.inner {
                let name = member.common.name();
                let value = self.nested(|this| {
                    this.parameter(Key::Associated(id, name), |this| {
                        this.bounds(&associated.bounds, side)
                    })
                    .map(Some)
                })?;
                reduced.bindings.push(self.binding(name, Vec::from_iter(value))?);
            }
        }
        Ok(Some(reduced))
    }
}

fn as_type<'a>(term: &'a Term<'a>) -> Option<&'a Spelt<'a>> {
    if let Term::Type(spelt) = term { Some(spelt) } else { None }
}

/// The bounds of a type parameter in the `where` clause and in its declaration.
fn declared_bounds<'a>(
    generics: &'a Generics<'a>,
    name: &'a str,
) -> impl Iterator<Item = &'a Bound<'a>> {
    let is_it = move |subject: &Spelt| matches!(subject, Spelt::Generic(it) if &**it == name);
    let in_clause = generics.where_predicates.iter().filter_map(move |predicate| match predicate {
        Predicate::Bounded(it) if is_it(&it.subject) => Some(&it.bounds),
        _ => None,
    });
    let inline = generics.params.iter().filter_map(move |parameter| match &parameter.kind {
        ParameterKind::Type(it) if &*parameter.name == name => Some(&it.bounds),
        _ => None,
    });
    in_clause.chain(inline).flatten()
}
