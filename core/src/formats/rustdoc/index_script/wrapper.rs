//! Gets the list of crates out of the script: JSON inside a JavaScript string, or bare JSON.

use std::fmt;

use serde::Deserializer;
use serde::de::{MapAccess, SeqAccess, Visitor};

use super::columns::Columns;
use super::dictionary::Numbering;
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};

pub(super) struct Index<'a> {
    /// A name occurs several times where rustdoc kept the entries of earlier runs.
    pub crates: Vec<(String, Columns<'a>)>,
    pub numbering: Numbering,
}

/// Old scripts end by handing the index to the page. From 1.63 they ask first where they run.
pub(super) fn is_too_old(script: &str) -> bool {
    let script = script.trim_end().trim_end_matches([';', '}']);
    let end = &script[script.floor_char_boundary(script.len().saturating_sub(200))..];
    end.ends_with("initSearch(searchIndex)") && !end.contains("typeof ")
}

pub(super) fn payload(script: String) -> Decoded<String> {
    if script.trim_start().starts_with(['[', '{']) {
        return Ok(script);
    }
    let (_, mut rest) = script
        .split_once("JSON.parse('")
        .ok_or_else(|| Fault::damaged("not a rustdoc search index"))?;
    let mut json = String::with_capacity(rest.len());
    while let Some(at) = memchr::memchr2(b'\\', b'\'', rest.as_bytes()) {
        json.push_str(&rest[..at]);
        let skipped = match rest.as_bytes()[at..] {
            [b'\'', ..] => return Ok(json),
            [_, b'\r', b'\n', ..] => 3,
            [_, b'\n' | b'\r', ..] => 2,
            [_, escaped @ (b'\\' | b'\'' | b'"'), ..] => {
                json.push(char::from(escaped));
                2
            }
            _ => return Err(Fault::damaged("a bad escape")),
        };
        rest = &rest[at + skipped..];
    }
    Err(Fault::damaged("the index is cut short"))
}

pub(super) fn parse(json: &str) -> Decoded<Index<'_>> {
    let mut parser = serde_json::Deserializer::from_str(json);
    let mut index = parser.deserialize_any(IndexVisitor)?;
    parser.end()?;
    if index.crates.is_empty() {
        return Err(Fault::damaged("the index lists no crates"));
    }
    // The wrapper and the numbering changed in one release, but not in one nightly.
    let shown = index.crates.iter().find_map(|(_, columns)| Numbering::shown_by(&columns.types));
    index.numbering = shown.unwrap_or(index.numbering);
    Ok(index)
}

struct IndexVisitor;

fn collect<'a, E: serde::de::Error>(
    numbering: Numbering,
    mut next: impl FnMut() -> Result<Option<(String, Columns<'a>)>, E>,
) -> Result<Index<'a>, E> {
    let mut crates = Vec::new();
    while let Some(entry) = next()? {
        crates.push(entry);
        Fault::check_limit(crates.len(), limits::CRATES, "crates").map_err(Fault::into_serde)?;
    }
    Ok(Index { crates, numbering })
}

impl<'a> Visitor<'a> for IndexVisitor {
    type Value = Index<'a>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list of crates")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Index<'a>, A::Error> {
        collect(Numbering::Old, || map.next_entry())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Index<'a>, A::Error> {
        collect(Numbering::New, || list.next_element())
    }
}
