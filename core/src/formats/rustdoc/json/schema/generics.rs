//! Generic parameters, bounds and `where` clauses in rustdoc JSON.

use serde::Deserialize;

use super::tagged::tagged;
use super::types::{Path, Type};
use crate::formats::rustdoc::encoding::values::Str;

pub(crate) enum Bound<'a> {
    Trait(Box<TraitBound<'a>>),
    Outlives(Str<'a>),
    /// The `use<..>` of an `impl Trait`.
    Captures(Vec<Capture>),
    Unknown,
}

tagged!(
    Bound<'a>,
    payloads {
        "trait_bound" => Bound::Trait,
        "outlives" => Bound::Outlives,
        "use" => Bound::Captures,
    },
    |_| Bound::Unknown
);

pub(crate) struct Capture(pub String);

tagged!(Capture, payloads { "lifetime" | "param" => Capture, }, |name| Capture(name.to_owned()));

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct TraitBound<'a> {
    #[serde(rename = "trait")]
    pub path: Path<'a>,
    #[serde(default)]
    pub generic_params: Vec<Parameter<'a>>,
    /// `none`, `maybe` or `maybe_const`.
    #[serde(default)]
    pub modifier: Str<'a>,
}

#[derive(Default, Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Generics<'a> {
    pub params: Vec<Parameter<'a>>,
    pub where_predicates: Vec<Predicate<'a>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct Parameter<'a> {
    pub name: Str<'a>,
    pub kind: ParameterKind<'a>,
}

pub(crate) enum ParameterKind<'a> {
    Lifetime(Outlives<'a>),
    Type(TypeParameter<'a>),
    Const(ConstParameter<'a>),
}

tagged!(
    ParameterKind<'a>,
    payloads {
        "lifetime" => ParameterKind::Lifetime,
        "type" => ParameterKind::Type,
        "const" => ParameterKind::Const,
    },
    |_| ParameterKind::Lifetime(Outlives::default())
);

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
pub(crate) struct Outlives<'a> {
    pub lifetime: Str<'a>,
    pub outlives: Vec<Str<'a>>,
    /// In place of `outlives` in a `where` clause, up to version 30.
    pub bounds: Vec<Bound<'a>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct TypeParameter<'a> {
    pub bounds: Vec<Bound<'a>>,
    pub default: Option<Type<'a>>,
}

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct ConstParameter<'a> {
    #[serde(rename = "type")]
    pub of_type: Option<Type<'a>>,
    pub default: Option<Str<'a>>,
}

pub(crate) enum Predicate<'a> {
    Bounded(BoundPredicate<'a>),
    Lifetime(Outlives<'a>),
    Unknown,
}

tagged!(
    Predicate<'a>,
    payloads {
        "bound_predicate" => Predicate::Bounded,
        "lifetime_predicate" | "region_predicate" => Predicate::Lifetime,
    },
    |_| Predicate::Unknown
);

#[derive(Deserialize)]
#[serde(bound = "'de: 'a")]
pub(crate) struct BoundPredicate<'a> {
    #[serde(rename = "type", alias = "ty")]
    pub subject: Type<'a>,
    pub bounds: Vec<Bound<'a>>,
    #[serde(default)]
    pub generic_params: Vec<Parameter<'a>>,
}
