//! Text that names one item across runs and rebuilds.
//!
//! `rust:method:std::string::String::from#impl-From%3Cchar%3E-for-String@1.95.0` has every part: the
//! language, the label, the path, which of several namesakes it is, and the version.

use std::borrow::Cow;
use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use percent_encoding::{percent_decode_str, percent_encode_byte};
use serde::{Deserialize, Serialize};

use crate::index::{Index, ItemFlags, ItemIdx};
use crate::model::{Kind, Language, Location, StrId};

/// Names an item in a way that can be printed, stored and read back: [`crate::Hit::id`] gives one,
/// and [`crate::Library::get`] finds its item.
///
/// All paths of a re-exported item give the same id, and a rebuild keeps it. It has the crate's
/// version only where several versions are loaded. An id whose version, impl or path is no longer
/// the first choice still finds the item, so compare a stored id by way of `Library::get`.
///
/// Any text is an id, though it may name nothing. Do not take one apart: the spelling may grow.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ItemId(String);

/// What an id says. Where it leaves out the last two, they are empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct IdParts<'a> {
    pub language: &'a str,
    pub label: Cow<'a, str>,
    pub full_path: Cow<'a, str>,
    pub namesake: Cow<'a, str>,
    pub version: &'a str,
}

impl ItemId {
    /// The id of the Rust item that [`crate::Library::find`] gives for these.
    pub fn new(path: &str, name: &str, kind: Kind) -> Self {
        Self::write(&Language::RUST, label_of(kind), [path, name], ["", ""], None)
    }

    /// The id as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// `namesake` is an impl's key alone, or a page and an anchor.
    pub(crate) fn write(
        language: &Language,
        label: &str,
        [path, name]: [&str; 2],
        namesake: [&str; 2],
        version: Option<&str>,
    ) -> Self {
        let mut id = String::with_capacity(32 + path.len() + name.len() + namesake[0].len());
        if language.is_rust() {
            // Rust's names hold nothing to escape, and nearly all ids are theirs.
            id.push_str("rust:");
            id.push_str(label);
            id.push(':');
            if !path.is_empty() {
                id.push_str(path);
                id.push_str("::");
            }
            id.push_str(name);
        } else {
            id.extend([&language.name, ":"]);
            push_escaped(&mut id, label, b"%#@:");
            id.push(':');
            push_escaped(&mut id, &language.join(path, name), b"%#@");
        }
        for part in namesake.into_iter().filter(|part| !part.is_empty()) {
            id.push('#');
            push_escaped(&mut id, part, b"@ ");
        }
        if let Some(version) = version {
            id.extend(["@", version]);
        }
        Self(id)
    }

    pub(crate) fn parts(&self) -> Option<IdParts<'_>> {
        let (language, rest) = self.0.split_once(':')?;
        let (label, rest) = rest.split_once(':')?;
        let (rest, version) = rest.split_once('@').unwrap_or((rest, ""));
        let (full_path, namesake) = rest.split_once('#').unwrap_or((rest, ""));
        let [label, full_path, namesake] = [label, full_path, namesake].map(unescape);
        Some(IdParts { language, label, full_path, namesake, version })
    }
}

/// A method stays the same item when its trait gives it a body.
fn label_of(kind: Kind) -> &'static str {
    if kind == Kind::RequiredMethod { Kind::Method.word() } else { kind.word() }
}

pub(super) fn label_of_item(index: &Index, item: ItemIdx) -> &str {
    match index.key(item).kind() {
        Kind::Other => index.extra(item).label().map_or("", |label| index.text(label.word)),
        kind => label_of(kind),
    }
}

/// What tells an item from others with its path and label.
pub(super) fn namesake_of_item(index: &Index, item: ItemIdx) -> [&str; 2] {
    let extra = index.extra(item);
    let texts = match extra.location() {
        Location::Stored { page, anchor } => [page, anchor],
        Location::Elsewhere(address) if extra.label().is_some() => [address, StrId::EMPTY],
        // Such a member may have no key, where the others of its name have.
        _ if index.key(item).has(ItemFlags::BLANKET) => return ["blanket", index.trait_name(item)],
        _ => [extra.impl_key, StrId::EMPTY],
    };
    texts.map(|text| index.text(text))
}

impl IdParts<'_> {
    /// Whether the item has the id's language and label. The path is the caller's to compare.
    pub fn fits_sort(&self, index: &Index, item: ItemIdx) -> bool {
        let label = Kind::from_word(&self.label).filter(|_| index.catalog.language.is_rust());
        self.language == index.catalog.language.name
            && label_of_item(index, item) == label.map_or(&*self.label, |kind| label_of(kind))
    }

    pub fn is_namesake(&self, index: &Index, item: ItemIdx) -> bool {
        let own = namesake_of_item(index, item).join("#");
        self.namesake == unescape(own.trim_end_matches('#'))
    }
}

fn unescape(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8_lossy()
}

fn push_escaped(id: &mut String, text: &str, special: &[u8]) {
    let mut rest = text;
    while let Some(at) = rest.bytes().position(|byte| special.contains(&byte)) {
        id.extend([&rest[..at], percent_encode_byte(rest.as_bytes()[at])]);
        rest = &rest[at + 1..];
    }
    id.push_str(rest);
}

impl From<String> for ItemId {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl FromStr for ItemId {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.to_owned()))
    }
}

impl fmt::Display for ItemId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_may_hold_the_signs_that_divide_an_id() {
        let language = Language { name: "notes".into(), separator: " / ".into() };
        let path = ["Attributes", "#[cfg] @ 100%"];
        let id = ItemId::write(&language, "a:b", path, ["x@y.html", "top"], Some("1.0"));
        let parts = IdParts {
            language: "notes",
            label: "a:b".into(),
            full_path: "Attributes / #[cfg] @ 100%".into(),
            namesake: "x@y.html#top".into(),
            version: "1.0",
        };
        assert_eq!(id.parts(), Some(parts));
    }
}
