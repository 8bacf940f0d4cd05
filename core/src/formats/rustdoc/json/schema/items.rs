//! Items in rustdoc JSON. An alias is a field's name in older versions.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::generics::{Bound, Generics};
use super::tagged::{self, Tagged, tagged};
use super::types::{Expression, FunctionSignature, Header, Path, Type};
use super::{Entries, Id};
use crate::formats::rustdoc::encoding::values::Str;
use crate::model::Kind;

/// What all items have. The parts that only some readers of an item need stay unparsed.
#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Common<'a> {
    /// 0 for the file's own crate.
    pub crate_id: u32,
    pub name: Option<Str<'a>>,
    #[serde(alias = "source")]
    span: Option<&'a RawValue>,
    pub visibility: Visibility<'a>,
    docs: Option<&'a RawValue>,
    links: Option<&'a RawValue>,
    pub attrs: Option<&'a RawValue>,
    pub deprecation: Option<Box<Deprecation>>,
    /// From version 58 on.
    pub stability: Option<&'a RawValue>,
    /// Up to version 25.
    kind: Option<&'a RawValue>,
    inner: Option<&'a RawValue>,
}

#[derive(Deserialize)]
pub(crate) struct Deprecation {
    pub since: Option<String>,
    pub note: Option<String>,
}

#[derive(Deserialize)]
struct Span {
    filename: String,
    begin: (u32, u32),
    #[serde(default)]
    end: (u32, u32),
}

impl<'a> Common<'a> {
    pub fn parse_inner(&self) -> serde_json::Result<Inner<'a>> {
        match (self.kind.map(tagged::parse::<Str>).transpose()?, self.inner) {
            (Some(kind), Some(inner)) => Inner::with_payload(&kind, &mut tagged::parser(inner)),
            (Some(kind), None) => Ok(Inner::bare(&kind)),
            (None, Some(inner)) if is_empty_impl(inner.get()) => Ok(Inner::EmptyImpl),
            (None, Some(inner)) => tagged::parse(inner),
            (None, None) => Err(serde::de::Error::missing_field("inner")),
        }
    }

    /// An impl in full, even one that [`Common::parse_inner`] passes over.
    pub fn parse_impl(&self) -> Option<Box<Impl<'a>>> {
        if let Inner::Impl(block) = tagged::parse(self.inner?).ok()? { Some(block) } else { None }
    }

    /// About its bytes in the file.
    pub fn size(&self) -> usize {
        let parts = [self.span, self.docs, self.links, self.attrs, self.stability, self.inner];
        let notice =
            self.deprecation.iter().flat_map(|it| [&it.since, &it.note]).flatten().map(String::len);
        parts.into_iter().flatten().map(|json| json.get().len()).chain(notice).sum::<usize>()
            + self.name().len()
    }

    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    pub fn docs(&self) -> Str<'a> {
        self.docs.and_then(|json| tagged::parse(json).ok()).unwrap_or_default()
    }

    pub fn has_docs(&self) -> bool {
        self.docs.is_some()
    }

    /// The targets of links in the docs, by their text.
    pub fn links(&self) -> Vec<(Str<'a>, Id)> {
        self.links
            .and_then(|json| tagged::parse::<Entries<_, _>>(json).ok())
            .map_or_else(Vec::new, |links| links.0)
    }

    /// The source file, and the first and last line.
    pub fn source(&self) -> Option<(String, u32, u32)> {
        let span = tagged::parse::<Span>(self.span?).ok()?;
        Some((span.filename, span.begin.0, span.end.0))
    }
}

/// A third of all items are impls of auto and marker traits, and this spares parsing them.
fn is_empty_impl(inner: &str) -> bool {
    inner.starts_with("{\"impl\":") && inner.contains(",\"items\":[],")
}

pub(crate) enum Visibility<'a> {
    Public,
    Crate,
    Restricted(Box<Restriction<'a>>),
    /// As for the members of a trait.
    Inherited,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Restriction<'a> {
    pub path: Str<'a>,
}

tagged!(Visibility<'a>, payloads { "restricted" => Visibility::Restricted, }, |tag| match tag {
    "public" => Visibility::Public,
    "crate" => Visibility::Crate,
    _ => Visibility::Inherited,
});

pub(crate) enum Inner<'a> {
    Module(Module),
    ExternCrate(Box<ExternCrate<'a>>),
    Use(Box<Use<'a>>),
    Struct(Box<Data<'a>>),
    Union(Box<Data<'a>>),
    Enum(Box<Data<'a>>),
    Variant(Box<Data<'a>>),
    Field(Type<'a>),
    Function(Box<Function<'a>>),
    Trait(Box<Trait<'a>>),
    TraitAlias(Box<Trait<'a>>),
    Impl(Box<Impl<'a>>),
    EmptyImpl,
    TypeAlias(Box<Alias<'a>>),
    AssociatedType(Box<Alias<'a>>),
    Constant(Box<Value<'a>>),
    Static(Box<Value<'a>>),
    AssociatedConstant(Box<Value<'a>>),
    /// The macro's rules without their bodies.
    Macro(Str<'a>),
    ProcMacro(Box<ProcMacro<'a>>),
    /// An item with nothing to it but its kind.
    Plain(Kind),
    Unknown,
}

tagged!(
    Inner<'a>,
    payloads {
        "module" => Inner::Module,
        "extern_crate" => Inner::ExternCrate,
        "use" | "import" => Inner::Use,
        "struct" => Inner::Struct,
        "union" => Inner::Union,
        "enum" => Inner::Enum,
        "variant" => Inner::Variant,
        "struct_field" => Inner::Field,
        "function" | "method" => Inner::Function,
        "trait" => Inner::Trait,
        "trait_alias" => Inner::TraitAlias,
        "impl" => Inner::Impl,
        "type_alias" | "typedef" => Inner::TypeAlias,
        "assoc_type" => Inner::AssociatedType,
        "constant" => Inner::Constant,
        "static" => Inner::Static,
        "assoc_const" => Inner::AssociatedConstant,
        "macro" => Inner::Macro,
        "proc_macro" => Inner::ProcMacro,
    },
    |tag| match super::kind_named(tag) {
        Some(kind @ (Kind::Primitive | Kind::Keyword | Kind::Attribute)) => Inner::Plain(kind),
        Some(kind @ (Kind::ForeignType | Kind::Existential)) => Inner::Plain(kind),
        _ => Inner::Unknown,
    }
);

impl Inner<'_> {
    /// The kind of an item that lies directly in a module.
    pub fn kind(&self) -> Option<Kind> {
        Some(match self {
            Inner::Module(_) => Kind::Module,
            Inner::ExternCrate(_) => Kind::Crate,
            Inner::Use(_) => Kind::Import,
            Inner::Struct(_) => Kind::Struct,
            Inner::Union(_) => Kind::Union,
            Inner::Enum(_) => Kind::Enum,
            Inner::Variant(_) => Kind::Variant,
            Inner::Field(_) => Kind::Field,
            Inner::Function(_) => Kind::Function,
            Inner::Trait(_) => Kind::Trait,
            Inner::TraitAlias(_) => Kind::TraitAlias,
            Inner::TypeAlias(_) => Kind::TypeAlias,
            Inner::AssociatedType(_) => Kind::AssociatedType,
            Inner::Constant(_) => Kind::Constant,
            Inner::Static(_) => Kind::Static,
            Inner::AssociatedConstant(_) => Kind::AssociatedConstant,
            Inner::Macro(_) => Kind::Macro,
            Inner::ProcMacro(it) if &*it.kind == "attr" => Kind::AttributeMacro,
            Inner::ProcMacro(it) if &*it.kind == "derive" => Kind::DeriveMacro,
            Inner::ProcMacro(_) => Kind::Macro,
            Inner::Plain(kind) => *kind,
            Inner::Impl(_) | Inner::EmptyImpl | Inner::Unknown => return None,
        })
    }
}

#[derive(Deserialize)]
pub(crate) struct Module {
    pub items: Vec<Id>,
    /// A private module that is listed only because something in it is re-exported.
    #[serde(default)]
    pub is_stripped: bool,
}

/// Releases disagree on which of the two is the new name.
#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct ExternCrate<'a> {
    pub name: Str<'a>,
    pub rename: Option<Str<'a>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Use<'a> {
    #[serde(alias = "span")]
    pub source: Str<'a>,
    pub name: Str<'a>,
    pub id: Option<Id>,
    #[serde(alias = "glob")]
    pub is_glob: bool,
}

/// A struct, union, enum or variant.
#[derive(Deserialize)]
#[serde(from = "SpeltData<'a>", bound = "'de: 'a")]
pub(crate) struct Data<'a> {
    pub generics: Generics<'a>,
    pub body: Body<'a>,
    pub discriminant: Option<Expression<'a>>,
    pub impls: Vec<Id>,
}

pub(crate) enum Body<'a> {
    Unit,
    /// A private field has no id.
    Tuple(Vec<Option<Id>>),
    /// A variant's fields in the earliest versions, which are no items.
    TupleOfTypes(Vec<Type<'a>>),
    /// Fields, or an enum's variants.
    Named(Members),
}

tagged!(
    Body<'a>,
    payloads {
        "tuple" => Body::Tuple,
        "plain" | "struct" => Body::Named,
    },
    |_| Body::Unit
);

#[derive(Deserialize)]
pub(crate) struct Members {
    #[serde(rename = "fields")]
    pub ids: Vec<Id>,
    #[serde(rename = "has_stripped_fields", alias = "fields_stripped")]
    pub has_hidden: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct SpeltData<'a> {
    generics: Generics<'a>,
    kind: Option<Body<'a>>,
    discriminant: Option<Expression<'a>>,
    impls: Vec<Id>,
    #[serde(alias = "variants")]
    fields: Vec<Id>,
    #[serde(
        alias = "fields_stripped",
        alias = "has_stripped_variants",
        alias = "variants_stripped"
    )]
    has_stripped_fields: bool,
    /// With `variant_inner`, the earliest versions' form of `kind`.
    #[serde(alias = "variant_kind")]
    struct_type: Str<'a>,
    variant_inner: Option<&'a RawValue>,
}

impl<'a> From<SpeltData<'a>> for Data<'a> {
    fn from(spelt: SpeltData<'a>) -> Self {
        let named = |ids| Body::Named(Members { ids, has_hidden: spelt.has_stripped_fields });
        let body = spelt.kind.unwrap_or_else(|| match (&*spelt.struct_type, spelt.variant_inner) {
            ("struct", Some(ids)) => named(tagged::parse(ids).unwrap_or_default()),
            ("tuple", Some(types)) => Body::TupleOfTypes(tagged::parse(types).unwrap_or_default()),
            ("tuple", None) => {
                let hidden = spelt.has_stripped_fields.then_some(None);
                Body::Tuple(spelt.fields.into_iter().map(Some).chain(hidden).collect())
            }
            ("unit" | "plain", _) if spelt.fields.is_empty() && !spelt.has_stripped_fields => {
                Body::Unit
            }
            _ => named(spelt.fields),
        });
        Data {
            generics: spelt.generics,
            body,
            discriminant: spelt.discriminant,
            impls: spelt.impls,
        }
    }
}

impl Data<'_> {
    pub fn named_members(&self) -> &[Id] {
        match &self.body {
            Body::Named(members) => &members.ids,
            _ => &[],
        }
    }
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Function<'a> {
    #[serde(alias = "decl")]
    pub sig: FunctionSignature<'a>,
    pub generics: Generics<'a>,
    header: Option<&'a RawValue>,
    pub has_body: Option<bool>,
}

impl Function<'_> {
    pub fn header(&self) -> Header<'_> {
        Header::of(self.header)
    }
}

/// A trait or a trait alias.
#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
pub(crate) struct Trait<'a> {
    pub is_auto: bool,
    pub is_unsafe: bool,
    pub items: Vec<Id>,
    pub generics: Generics<'a>,
    #[serde(alias = "params")]
    pub bounds: Vec<Bound<'a>>,
    #[serde(alias = "implementors")]
    pub implementations: Vec<Id>,
    #[serde(alias = "is_object_safe")]
    pub is_dyn_compatible: Option<bool>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Impl<'a> {
    pub generics: Generics<'a>,
    #[serde(rename = "trait")]
    pub of_trait: Option<Path<'a>>,
    #[serde(rename = "for")]
    pub subject: Type<'a>,
    pub items: Vec<Id>,
    #[serde(alias = "negative", default)]
    pub is_negative: bool,
    /// Whether the compiler worked it out, as for `Send`.
    #[serde(alias = "synthetic", default)]
    pub is_synthetic: bool,
    /// Rustdoc lists a blanket impl once for each type that it applies to. This is the `T`.
    pub blanket_impl: Option<Type<'a>>,
}

/// A type alias or an associated type.
#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
pub(crate) struct Alias<'a> {
    pub generics: Generics<'a>,
    pub bounds: Vec<Bound<'a>>,
    #[serde(rename = "type", alias = "default")]
    pub value: Option<Type<'a>>,
}

/// A constant or a static.
#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Value<'a> {
    #[serde(rename = "type")]
    pub of_type: Type<'a>,
    #[serde(alias = "mutable", default)]
    pub is_mutable: bool,
    #[serde(rename = "const")]
    constant: Option<Expression<'a>>,
    expr: Option<Str<'a>>,
    #[serde(alias = "default")]
    value: Option<Str<'a>>,
}

impl Value<'_> {
    /// Whether a trait gives its constant a value.
    pub fn is_given(&self) -> bool {
        self.value.is_some()
    }

    /// Rustdoc writes `_` for an expression that is not a simple one.
    pub fn expression(&self) -> Option<&str> {
        let spellings =
            [self.constant.as_ref().map(|it| &it.expr), self.expr.as_ref(), self.value.as_ref()];
        spellings.into_iter().flatten().map(|text| &**text).find(|text| !matches!(*text, "" | "_"))
    }
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct ProcMacro<'a> {
    kind: Str<'a>,
    #[serde(default)]
    pub helpers: Vec<Str<'a>>,
}
