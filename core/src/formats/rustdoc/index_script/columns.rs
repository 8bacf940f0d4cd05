//! The columns of one crate in `search-index.js`, and the shapes that each has had.
//!
//! Items count from 0. The crate's root is in no column but the bitmaps, where it takes place 0.

use std::collections::BTreeMap;

use roaring::RoaringBitmap;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::encoding::values::{Capped, Str};
use crate::formats::rustdoc::encoding::{bitmap, vlq};
use crate::model::Crate;

#[derive(Deserialize)]
pub(super) struct Columns<'a> {
    /// An empty name repeats the one before.
    #[serde(rename = "n", borrow)]
    pub names: Capped<Str<'a>>,
    #[serde(rename = "t", borrow)]
    kinds: &'a RawValue,
    #[serde(rename = "q", borrow)]
    modules: &'a RawValue,
    #[serde(rename = "i", borrow)]
    parents: &'a RawValue,
    #[serde(rename = "f", borrow)]
    pub signatures: &'a RawValue,
    #[serde(rename = "p", borrow)]
    pub types: Capped<TypeEntry<'a>>,
    #[serde(rename = "doc", default)]
    pub crate_summary: String,
    #[serde(rename = "d", borrow)]
    pub summaries: Option<Capped<Str<'a>>>,
    #[serde(rename = "D")]
    pub shard_sizes: Option<String>,
    #[serde(rename = "e", default)]
    pub without_summary: String,
    #[serde(rename = "c", borrow)]
    deprecated: Option<&'a RawValue>,
    #[serde(rename = "b", borrow, default)]
    pub disambiguators: Capped<(usize, Str<'a>)>,
    /// Items, each with the key in `modules` of where it is defined.
    #[serde(rename = "r", default)]
    pub reexports: Capped<(usize, usize)>,
    /// Names joined by commas, which hold from the given item until the next entry.
    #[serde(rename = "P", borrow, default)]
    pub parameter_names: Capped<(usize, Str<'a>)>,
    #[serde(rename = "a", borrow)]
    aliases: Option<&'a RawValue>,
    #[serde(rename = "ferrodex")]
    pub extras: Option<Extras>,
}

/// What an exported index holds beyond the columns of 1.90, under a key that rustdoc ignores.
/// Items are counted as in the bitmaps: the crate's root is 0.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Extras {
    #[serde(rename = "crate")]
    pub krate: Crate,
    /// A bitmap.
    pub unstable: String,
    /// A bitmap.
    pub on_macro_page: String,
    /// A bitmap of the built-in attributes, a kind that 1.90 lacks.
    pub attributes: String,
    /// Like the column of parents.
    pub implements: String,
    /// A number for each item, in the same encoding.
    pub mentions: String,
    pub external_urls: Vec<(usize, String)>,
    pub root_aliases: Vec<String>,
}

/// Kind, name, the keys of its module and defining module, and 1 if a query may skip it.
#[derive(Deserialize)]
pub(super) struct TypeEntry<'a>(
    pub usize,
    #[serde(borrow)] pub Str<'a>,
    #[serde(default)] pub Option<usize>,
    #[serde(default)] pub Option<usize>,
    #[serde(default)] pub Option<u8>,
);

/// A column that is either one string or an array.
pub(super) enum Shape<'a, T> {
    Text(Str<'a>),
    Array(Capped<T>),
}

pub(super) fn shape<'a, T: Deserialize<'a>>(column: &'a RawValue) -> Decoded<Shape<'a, T>> {
    Ok(match column.get() {
        json if json.starts_with('"') => Shape::Text(serde_json::from_str(json)?),
        json => Shape::Array(serde_json::from_str(json)?),
    })
}

/// Whether a column is an array whose first element is an array.
fn has_pairs(column: &RawValue) -> bool {
    column.get().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('['))
}

pub(super) fn read_numbers(column: &str, most: usize) -> Decoded<Vec<u32>> {
    vlq::read_column(column, most, |mut text| {
        u32::try_from(vlq::read_signed(&mut text)?).map_err(Fault::damaged)
    })
}

impl<'a> Columns<'a> {
    pub fn one_for_each_item<T>(&self, values: Vec<T>, key: &str) -> Decoded<Vec<T>> {
        if values.len() != self.names.len() {
            let found = values.len();
            let items = self.names.len();
            return Err(Fault::damaged(format!(
                "column `{key}` has {found} values for {items} items"
            )));
        }
        Ok(values)
    }

    pub fn kinds(&self) -> Decoded<Vec<u8>> {
        let kinds = match shape(self.kinds)? {
            Shape::Text(letters) => {
                let number = |letter: u8| {
                    letter.checked_sub(b'A').ok_or_else(|| Fault::damaged("a bad kind"))
                };
                letters.bytes().map(number).collect::<Decoded<_>>()?
            }
            Shape::Array(numbers) => numbers.0,
        };
        self.one_for_each_item(kinds, "t")
    }

    /// A position in `types`, counted from 1, or 0 for none.
    pub fn parents(&self) -> Decoded<Vec<u32>> {
        let parents = match shape(self.parents)? {
            Shape::Text(text) => read_numbers(&text, self.names.len())?,
            Shape::Array(numbers) => numbers.0,
        };
        self.one_for_each_item(parents, "i")
    }

    /// Each path holds from the item that is its key. Keys past the items serve other columns.
    pub fn modules(&self) -> Decoded<Vec<(usize, Str<'a>)>> {
        if has_pairs(self.modules) {
            return Ok(serde_json::from_str::<Capped<_>>(self.modules.get())?.0);
        }
        let paths: Capped<Str> = serde_json::from_str(self.modules.get())?;
        Ok(paths.0.into_iter().enumerate().filter(|(_, path)| !path.is_empty()).collect())
    }

    /// Counted from the crate's root, whichever way the column has it.
    pub fn deprecated(&self) -> Decoded<RoaringBitmap> {
        match self.deprecated.map(shape::<u32>).transpose()? {
            Some(Shape::Text(text)) => bitmap::decode(&text),
            Some(Shape::Array(items)) => {
                Ok(items.iter().map(|item| item.saturating_add(1)).collect())
            }
            None => Ok(RoaringBitmap::new()),
        }
    }

    /// An object of lists, or in the form that rustdoc's guide shows, a list of pairs.
    pub fn aliases(&self) -> Decoded<Vec<(String, Vec<usize>)>> {
        let Some(json) = self.aliases.map(RawValue::get) else { return Ok(Vec::new()) };
        if json.starts_with('[') {
            let pairs: Capped<(String, usize)> = serde_json::from_str(json)?;
            return Ok(pairs.0.into_iter().map(|(alias, item)| (alias, vec![item])).collect());
        }
        let lists: BTreeMap<String, Capped<usize>> = serde_json::from_str(json)?;
        Ok(lists.into_iter().map(|(alias, items)| (alias, items.0)).collect())
    }
}
