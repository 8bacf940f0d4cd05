//! One parsed file of rustdoc JSON, with its items and paths ready to be looked up.

use std::path::Path;

use foldhash::HashMap;
use rayon::prelude::*;
use serde::Deserialize;

use super::schema::items::{Common, Inner};
use super::schema::{Document, ExternalCrate, Id, Summary};
use super::worker;
use crate::base::text::clean;
use crate::base::{Error, ErrorKind, Result, pool};
use crate::formats::fault::{Decoded, Fault};

/// The versions whose every shape is known. Others are tried, with a warning.
const KNOWN_VERSIONS: std::ops::RangeInclusive<u32> = 24..=61;
const RFC_VERSION: u32 = 1;

pub(super) struct CrateFile<'a> {
    pub path: &'a Path,
    pub name: String,
    pub version: Option<String>,
    /// The position of the crate's root module.
    pub root: u32,
    /// In order of id, since some releases write them in a random one.
    common: Vec<(Id, Common<'a>)>,
    inner: Vec<Inner<'a>>,
    positions: HashMap<Id, u32>,
    pub summaries: HashMap<Id, Summary<'a>>,
    external_crates: HashMap<String, ExternalCrate<'a>>,
    crate_names: HashMap<Id, String>,
    pub warning: Option<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub id: Id,
    pub common: &'a Common<'a>,
    pub inner: &'a Inner<'a>,
}

impl<'a> CrateFile<'a> {
    pub fn parse(path: &'a Path, json: &'a str) -> Result<Self> {
        let document = serde_json::from_str(json).map_err(|error| explain(error, path, json))?;
        Self::from_document(path, document).map_err(|fault| fault.at(path))
    }

    fn from_document(path: &'a Path, document: Document<'a>) -> Decoded<Self> {
        let Document { root, crate_version, index, paths, external_crates, format_version } =
            document;
        let mut common = index.0;
        common.sort_by_cached_key(|(id, _)| *id);
        let is_known = KNOWN_VERSIONS.contains(&format_version);
        let mut inner = Vec::with_capacity(common.len());
        let mut skipped = 0;
        let parsed: Vec<_> = pool::install(|| {
            let batches = common.par_iter().with_min_len(worker::ITEMS_PER_BATCH);
            batches.map(|(_, item)| item.parse_inner()).collect()
        });
        for (parsed, (_, item)) in parsed.into_iter().zip(&common) {
            skipped += usize::from(matches!(parsed, Err(_) | Ok(Inner::Unknown)));
            inner.push(match parsed.map_err(Fault::from) {
                Ok(parsed) => parsed,
                Err(fault) if is_known || fault.is_limit() => return Err(fault.within(item.name())),
                Err(_) => Inner::Unknown,
            });
        }
        let positions: HashMap<_, _> =
            common.iter().zip(0..).map(|((id, _), position)| (*id, position)).collect();
        let is_module = |&position: &u32| matches!(inner[position as usize], Inner::Module(_));
        let root =
            positions.get(&root).copied().filter(is_module).ok_or_else(|| {
                match is_newer(format_version) {
                    true => Fault::newer(format!("format version {format_version}")),
                    false => Fault::damaged("the crate's root module is missing"),
                }
            })?;
        Ok(CrateFile {
            path,
            name: clean::name(common[root as usize].1.name()).into_owned(),
            version: crate_version.as_deref().and_then(clean::version),
            root,
            common,
            inner,
            positions,
            summaries: paths.0.into_iter().collect(),
            crate_names: external_crates
                .0
                .iter()
                .map(|(id, krate)| (*id, krate.name.to_owned()))
                .collect(),
            external_crates: external_crates
                .0
                .into_iter()
                .map(|(_, krate)| (krate.name.to_owned(), krate))
                .collect(),
            warning: warning(format_version, skipped)
                .map(|warning| format!("{}: {warning}", path.display())),
        })
    }

    pub fn item_count(&self) -> u32 {
        self.inner.len() as u32
    }

    pub fn position(&self, id: Id) -> Option<u32> {
        self.positions.get(&id).copied()
    }

    pub fn item(&'a self, position: u32) -> Item<'a> {
        let (id, common) = &self.common[position as usize];
        Item { id: *id, common, inner: &self.inner[position as usize] }
    }

    /// The items among `ids` that the file has; the rest are private or hidden.
    pub fn items(&'a self, ids: &'a [Id]) -> impl Iterator<Item = Item<'a>> {
        ids.iter().filter_map(|&id| Some(self.item(self.position(id)?)))
    }

    pub fn external_crate(&self, name: &str) -> Option<&ExternalCrate<'a>> {
        self.external_crates.get(name)
    }

    pub fn crate_name(&self, crate_id: u32) -> Option<&str> {
        self.crate_names.get(&crate_id.into()).map(String::as_str)
    }

    /// The crates from which this one re-exports something.
    pub fn reexported_crates(&'a self) -> impl Iterator<Item = &'a str> {
        self.inner.iter().filter_map(|inner| match inner {
            Inner::Use(import) => Some(&**self.summaries.get(&import.id?)?.path.first()?),
            _ => None,
        })
    }
}

fn is_newer(version: u32) -> bool {
    version > *KNOWN_VERSIONS.end()
}

fn warning(version: u32, skipped: usize) -> Option<String> {
    let age = if is_newer(version) { "newer" } else { "older" };
    let is_expected = KNOWN_VERSIONS.contains(&version) || version == RFC_VERSION;
    match (is_expected, skipped) {
        (true, 0) => None,
        (true, _) => Some(format!("items of unknown kinds left out: {skipped}")),
        (false, 0) => Some(format!(
            "format version {version} is {age} than this Ferrodex knows; \
             some details may be missing"
        )),
        (false, _) => Some(format!(
            "format version {version} is {age} than this Ferrodex knows; items left out: {skipped}"
        )),
    }
}

/// Tells damage from JSON that is not rustdoc's, or that is of a later version.
fn explain(error: serde_json::Error, path: &Path, json: &str) -> Error {
    #[derive(Deserialize)]
    struct Outline {
        format_version: Option<serde_json::Value>,
        index: Option<serde::de::IgnoredAny>,
    }
    let is_valid_json = error.is_data();
    let fault = Fault::from(error);
    if !is_valid_json || fault.is_limit() {
        return fault.at(path);
    }
    match serde_json::from_str(json) {
        Ok(Outline { format_version: Some(version), .. })
            if version.as_u64() > Some((*KNOWN_VERSIONS.end()).into()) =>
        {
            Fault::newer(format!("format version {version}")).at(path)
        }
        Ok(Outline { index: Some(_), .. }) => fault.at(path),
        Err(error) if !error.is_data() => Fault::from(error).at(path),
        _ => Error::new(ErrorKind::NoDocs, path, "this JSON was not written by rustdoc"),
    }
}
