//! Types and paths in rustdoc JSON. An alias is a field's name in older versions.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::Id;
use super::generics::{Bound, Parameter, TraitBound};
use super::tagged::{self, tagged};
use crate::formats::rustdoc::encoding::values::Str;

pub(crate) enum Type<'a> {
    Path(Box<Path<'a>>),
    Dyn(Box<DynTrait<'a>>),
    Generic(Str<'a>),
    Primitive(Str<'a>),
    Never,
    Function(Box<FunctionPointer<'a>>),
    Tuple(Vec<Type<'a>>),
    Slice(Box<Type<'a>>),
    Array(Box<Array<'a>>),
    Impl(Vec<Bound<'a>>),
    Pointer(Box<Indirection<'a>>),
    Reference(Box<Indirection<'a>>),
    /// Such as `<T as Iterator>::Item`.
    Projection(Box<Projection<'a>>),
    Unknown,
}

tagged!(
    Type<'a>,
    payloads {
        "resolved_path" => Type::Path,
        "dyn_trait" => Type::Dyn,
        "generic" => Type::Generic,
        "primitive" => |name: Str<'a>| match &*name {
            "never" | "!" => Type::Never,
            _ => Type::Primitive(name),
        },
        "function_pointer" => Type::Function,
        "tuple" => Type::Tuple,
        "slice" => Type::Slice,
        "array" => Type::Array,
        "pat" => |pattern: Indirection<'a>| pattern.target,
        "impl_trait" => Type::Impl,
        "raw_pointer" => Type::Pointer,
        "borrowed_ref" => Type::Reference,
        "qualified_path" => Type::Projection,
    },
    |tag| if tag == "never" { Type::Never } else { Type::Unknown }
);

impl Type<'_> {
    pub fn is_self(&self) -> bool {
        matches!(self, Type::Generic(name) if &**name == "Self")
    }
}

#[derive(Deserialize)]
#[serde(from = "SpeltPath<'a>", bound = "'de: 'a")]
pub(crate) struct Path<'a> {
    /// As the source spells it, so perhaps renamed, qualified or empty.
    pub spelling: Str<'a>,
    pub id: Option<Id>,
    pub arguments: Option<Arguments<'a>>,
}

/// Early versions wrap the path of a trait as a type, in `inner`.
#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
struct SpeltPath<'a> {
    #[serde(alias = "name", default)]
    path: Str<'a>,
    id: Option<Id>,
    args: Option<Arguments<'a>>,
    inner: Option<Box<InnerPath<'a>>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
struct InnerPath<'a> {
    name: Str<'a>,
    id: Option<Id>,
    args: Option<Arguments<'a>>,
}

impl<'a> From<SpeltPath<'a>> for Path<'a> {
    fn from(spelt: SpeltPath<'a>) -> Self {
        match spelt.inner {
            Some(inner) => Path { spelling: inner.name, id: inner.id, arguments: inner.args },
            None => Path { spelling: spelt.path, id: spelt.id, arguments: spelt.args },
        }
    }
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct DynTrait<'a> {
    pub traits: Vec<TraitBound<'a>>,
    pub lifetime: Option<Str<'a>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct FunctionPointer<'a> {
    #[serde(alias = "decl")]
    pub sig: FunctionSignature<'a>,
    #[serde(default)]
    pub generic_params: Vec<Parameter<'a>>,
    header: Option<&'a RawValue>,
}

impl FunctionPointer<'_> {
    pub fn header(&self) -> Header<'_> {
        Header::of(self.header)
    }
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct FunctionSignature<'a> {
    pub inputs: Vec<(Str<'a>, Type<'a>)>,
    pub output: Option<Type<'a>>,
    #[serde(alias = "c_variadic", default)]
    pub is_c_variadic: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
pub(crate) struct Header<'a> {
    #[serde(alias = "const")]
    pub is_const: bool,
    #[serde(alias = "async")]
    pub is_async: bool,
    #[serde(alias = "unsafe")]
    pub is_unsafe: bool,
    pub abi: Option<Abi<'a>>,
}

impl<'a> Header<'a> {
    /// The earliest versions have the keywords as text.
    pub fn of(json: Option<&'a RawValue>) -> Self {
        let Some(json) = json else { return Self::default() };
        tagged::parse(json).unwrap_or_else(|_| {
            let has = |word| json.get().contains(word);
            Header {
                is_const: has("const"),
                is_async: has("async"),
                is_unsafe: has("unsafe"),
                abi: None,
            }
        })
    }
}

pub(crate) enum Abi<'a> {
    Rust,
    /// In rustdoc's capitals, such as `C` or `System`.
    Known(String),
    Other(Str<'a>),
}

tagged!(
    Abi<'a>,
    payloads { "Other" => Abi::Other, },
    |tag| if tag == "Rust" { Abi::Rust } else { Abi::Known(tag.to_owned()) }
);

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Array<'a> {
    #[serde(rename = "type")]
    pub element: Type<'a>,
    pub len: Str<'a>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Indirection<'a> {
    #[serde(rename = "type")]
    pub target: Type<'a>,
    pub lifetime: Option<Str<'a>>,
    #[serde(alias = "mutable", default)]
    pub is_mutable: bool,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Projection<'a> {
    pub name: Str<'a>,
    pub args: Option<Arguments<'a>>,
    pub self_type: Type<'a>,
    #[serde(rename = "trait")]
    pub of_trait: Option<Path<'a>>,
}

pub(crate) enum Arguments<'a> {
    Angled(AngledArguments<'a>),
    /// Such as `(A) -> B` after `Fn`.
    Call(CallArguments<'a>),
    /// The `(..)` of return type notation.
    Elided,
}

tagged!(
    Arguments<'a>,
    payloads {
        "angle_bracketed" => Arguments::Angled,
        "parenthesized" => Arguments::Call,
    },
    |_| Arguments::Elided
);

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct AngledArguments<'a> {
    pub args: Vec<Term<'a>>,
    #[serde(alias = "bindings")]
    pub constraints: Vec<Constraint<'a>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct CallArguments<'a> {
    pub inputs: Vec<Type<'a>>,
    pub output: Option<Type<'a>>,
}

/// A generic argument, or what an associated item is said to equal.
pub(crate) enum Term<'a> {
    Type(Type<'a>),
    /// A lifetime or a constant, as it is written.
    Text(Str<'a>),
}

tagged!(
    Term<'a>,
    payloads {
        "type" => Term::Type,
        "lifetime" => Term::Text,
        "const" | "constant" => |constant: Expression<'a>| Term::Text(constant.expr),
        // The earliest versions have a bare type where a term belongs.
        ..Type => Term::Type
    },
    |tag| Term::Type(Type::bare(tag))
);

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Expression<'a> {
    pub expr: Str<'a>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Constraint<'a> {
    pub name: Str<'a>,
    pub args: Option<Arguments<'a>>,
    pub binding: Binding<'a>,
}

pub(crate) enum Binding<'a> {
    Equals(Term<'a>),
    Bounded(Vec<Bound<'a>>),
}

tagged!(
    Binding<'a>,
    payloads {
        "equality" => Binding::Equals,
        "constraint" => Binding::Bounded,
    },
    |_| Binding::Bounded(Vec::new())
);
