//! What the page of an item from JSON would list, kept in [`crate::model::Entry::contents`].
//!
//! It refers to other texts of its bundle by their numbers, so that the docs of a member, and a
//! blanket impl that many types have, are kept once.

use serde::{Deserialize, Serialize};

use super::details::Details;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct StoredPage {
    /// A module's items, or the fields, variants or members in a declaration.
    #[serde(rename = "r")]
    pub rows: Vec<StoredRow>,
    /// The texts of [`StoredImpl`]s.
    #[serde(rename = "i")]
    pub impls: Vec<u32>,
    /// The crate of which these are all the impls.
    #[serde(rename = "c")]
    pub krate: Option<String>,
    #[serde(rename = "y")]
    pub is_dyn_compatible: Option<bool>,
}

/// The text of its [`Details`], the word for its kind, its name, and its part in the declaration.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredRow(pub u32, pub String, pub String, pub Role);

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Role {
    #[serde(rename = "")]
    Plain,
    /// A trait's member that each impl must give.
    #[serde(rename = "r")]
    Required,
    #[serde(rename = "v")]
    InVariant,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredImpl {
    /// Its declaration is the header.
    #[serde(rename = "d")]
    pub details: Details,
    #[serde(rename = "a")]
    pub anchor: String,
    #[serde(rename = "s")]
    pub sort: Sort,
    #[serde(rename = "t")]
    pub trait_page: Option<String>,
    /// The text of the [`StoredRow`]s of the trait's provided members, if the bundle has the trait.
    #[serde(rename = "p")]
    pub provided: Option<u32>,
    #[serde(rename = "c")]
    pub krate: Option<String>,
    #[serde(rename = "r")]
    pub rows: Vec<StoredRow>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Sort {
    Inherent,
    Trait,
    /// Of a trait, for a type of another crate.
    Foreign,
    Auto,
    Blanket,
}

pub(super) fn encode(stored: &impl Serialize) -> String {
    serde_json::to_string(stored).expect("strings and numbers always serialise")
}
