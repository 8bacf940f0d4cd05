//! One crate's items as the parallel columns of `search-index.js`.

use std::collections::BTreeMap;

use serde::Serialize;

use super::dictionary::DictionaryWriter;
use crate::formats::rustdoc::encoding::vlq::History;
use crate::formats::rustdoc::encoding::{bitmap, vlq};
use crate::formats::rustdoc::index_script::columns::Extras;
use crate::formats::rustdoc::markup::fragment;
use crate::formats::rustdoc::wire;
use crate::model::{Crate, Docs, Entry, Kind, StrId, TypeId};

/// Bytes in a file of descriptions, of which a browser fetches only those that it shows.
const SHARD_SIZE: usize = 128 << 10;

/// The reader's `Columns` says what each one means.
#[derive(Serialize)]
pub(super) struct Columns<'a> {
    #[serde(rename = "t")]
    kinds: String,
    #[serde(rename = "n")]
    names: Vec<&'a str>,
    #[serde(rename = "q")]
    modules: Vec<(usize, &'a str)>,
    #[serde(rename = "i")]
    parents: String,
    #[serde(rename = "f")]
    signatures: String,
    #[serde(rename = "D")]
    shard_sizes: String,
    #[serde(rename = "p")]
    types: Vec<serde_json::Value>,
    #[serde(rename = "r")]
    reexports: Vec<(usize, usize)>,
    #[serde(rename = "b")]
    disambiguators: Vec<(usize, &'a str)>,
    #[serde(rename = "c")]
    deprecated: String,
    #[serde(rename = "e")]
    without_summary: String,
    #[serde(rename = "P")]
    parameter_names: Vec<(usize, String)>,
    #[serde(rename = "a")]
    aliases: BTreeMap<&'a str, Vec<usize>>,
    #[serde(rename = "ferrodex")]
    extras: Extras,
    #[serde(skip)]
    pub shards: Vec<String>,
}

/// An item and its aliases.
type AliasedEntry<'a> = (Entry, Vec<&'a str>);

pub(super) fn of_each_crate(docs: &Docs) -> impl Iterator<Item = Columns<'_>> {
    let mut rows: Vec<AliasedEntry> =
        docs.items.iter().map(|item| (item.clone(), Vec::new())).collect();
    for alias in &docs.aliases {
        rows[alias.item as usize].1.push(&docs.strings[alias.text]);
    }
    let mut by_crate = vec![Vec::new(); docs.crates.len()];
    for row in rows {
        by_crate[row.0.krate as usize].push(row);
    }
    by_crate.into_iter().zip(&docs.crates).map(|(mut rows, krate)| {
        // Sorting makes paths and names repeat. It is stable, since order breaks ties in a search.
        rows.sort_by_key(|(item, _)| (&docs.strings[item.scope], &docs.strings[item.name]));
        if !rows.first().is_some_and(|(first, _)| first.scope.is_empty()) {
            rows.insert(0, (Entry::new(0, Kind::Crate, StrId::EMPTY, StrId::EMPTY), Vec::new()));
        }
        columns(docs, krate, &rows)
    })
}

/// The first of `rows` is the crate's root.
fn columns<'a>(docs: &'a Docs, krate: &Crate, rows: &[AliasedEntry<'a>]) -> Columns<'a> {
    let items = || rows[1..].iter().map(|(item, _)| item);
    let mut dictionary = DictionaryWriter::new(docs, items().map(|item| item.scope));
    let mut aliases: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (position, (_, texts)) in rows[1..].iter().enumerate() {
        for &text in texts {
            aliases.entry(text).or_default().push(position);
        }
    }
    let moved = items().enumerate().filter(|(_, item)| item.rust.defining_module != item.scope);
    let (shards, shard_sizes) = shards(docs, rows);
    let mut previous_name = None;
    Columns {
        kinds: items().map(|item| char::from(b'A' + number_in_1_90(item.kind))).collect(),
        names: items()
            .map(|item| {
                if previous_name.replace(item.name) == Some(item.name) {
                    ""
                } else {
                    &docs.strings[item.name]
                }
            })
            .collect(),
        parents: type_column(items().map(|item| item.rust.parent), &mut dictionary),
        signatures: signature_column(docs, items(), &mut dictionary),
        reexports: moved
            .map(|(position, item)| (position, dictionary.module_key(item.rust.defining_module)))
            .collect(),
        disambiguators: sparse(items().map(|item| &docs.strings[item.rust.impl_key])).collect(),
        deprecated: flags(rows, |item| item.deprecated),
        without_summary: flags(rows, |item| item.summary.is_empty()),
        parameter_names: parameter_names(docs, items()),
        extras: extras(docs, krate, rows, &mut dictionary),
        modules: dictionary.modules,
        types: dictionary.types,
        aliases,
        shard_sizes,
        shards,
    }
}

/// That release has no built-in attributes. Those, and any other kind that it lacks, go as keywords.
fn number_in_1_90(kind: Kind) -> u8 {
    wire::number(kind).filter(|_| kind != Kind::Attribute).unwrap_or_default()
}

fn extras(
    docs: &Docs,
    krate: &Crate,
    rows: &[AliasedEntry],
    dictionary: &mut DictionaryWriter,
) -> Extras {
    let items = || rows.iter().map(|(item, _)| item);
    let urls = sparse(items().map(|item| &docs.strings[item.location.elsewhere()]));
    Extras {
        krate: krate.clone(),
        unstable: flags(rows, |item| item.unstable),
        on_macro_page: flags(rows, |item| item.location == wire::ON_MACRO_PAGE),
        attributes: flags(rows, |item| item.kind == Kind::Attribute),
        implements: type_column(items().map(|item| item.rust.implements), dictionary),
        mentions: number_column(items().map(|item| item.mentions.into())),
        external_urls: urls.map(|(position, url)| (position, url.to_owned())).collect(),
        root_aliases: rows[0].1.iter().map(|&alias| alias.to_owned()).collect(),
    }
}

fn sparse<'a>(texts: impl Iterator<Item = &'a str>) -> impl Iterator<Item = (usize, &'a str)> {
    texts.enumerate().filter(|(_, text)| !text.is_empty())
}

fn flags(rows: &[AliasedEntry], is_set: impl Fn(&Entry) -> bool) -> String {
    bitmap::encode(rows.iter().zip(0..).filter(|((item, _), _)| is_set(item)).map(|(_, row)| row))
}

fn type_column(
    types: impl Iterator<Item = Option<TypeId>>,
    dictionary: &mut DictionaryWriter,
) -> String {
    number_column(types.map(|id| id.map_or(0, |id| dictionary.type_number(id))))
}

fn number_column(numbers: impl Iterator<Item = i32>) -> String {
    let mut column = String::new();
    let mut history = History::default();
    for number in numbers {
        let mut text = String::new();
        vlq::write_signed(number, &mut text);
        history.write(text, &mut column);
    }
    column
}

fn signature_column<'a>(
    docs: &Docs,
    items: impl Iterator<Item = &'a Entry>,
    dictionary: &mut DictionaryWriter,
) -> String {
    let mut column = String::new();
    let mut history = History::default();
    for item in items {
        let signature = item.rust.signature.map(|id| dictionary.encode(&docs.signatures[id]));
        history.write(signature.unwrap_or_else(|| "`".to_owned()), &mut column);
    }
    column
}

/// Each entry holds until the next.
fn parameter_names<'a>(
    docs: &Docs,
    items: impl Iterator<Item = &'a Entry>,
) -> Vec<(usize, String)> {
    let mut entries = Vec::new();
    let mut current = &[][..];
    for (position, item) in items.enumerate() {
        let Some(id) = item.rust.signature else { continue };
        let names = docs.signatures[id].parameter_names.as_slice();
        if std::mem::replace(&mut current, names) != names {
            entries.push((
                position,
                names.iter().map(|&name| &docs.strings[name]).collect::<Vec<_>>().join(","),
            ));
        }
    }
    entries
}

/// The text of each shard, and the column of how many lines each has.
fn shards(docs: &Docs, rows: &[AliasedEntry]) -> (Vec<String>, String) {
    let mut shards = vec![(String::new(), 0)];
    for (item, _) in rows.iter().filter(|(item, _)| !item.summary.is_empty()) {
        match shards.last_mut().filter(|(text, _)| text.len() < SHARD_SIZE) {
            Some((text, lines)) => {
                if *lines > 0 {
                    text.push('\n');
                }
                text.push_str(&fragment::to_html(&docs.strings[item.summary]));
                *lines += 1;
            }
            None => shards.push((fragment::to_html(&docs.strings[item.summary]), 1)),
        }
    }
    let mut sizes = String::new();
    for (_, lines) in &shards {
        vlq::write_signed(*lines, &mut sizes);
    }
    (shards.into_iter().map(|(text, _)| text).collect(), sizes)
}
