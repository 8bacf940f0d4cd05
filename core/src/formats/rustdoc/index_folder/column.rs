//! One column of `search.index/`: a list of bucket files, each a run of length-prefixed cells.

use std::hash::Hasher;
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Deserialize;
use siphasher::sip::SipHasher13;

use crate::base::{Error, Result, files, limits};
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::encoding::vlq::History;
use crate::formats::rustdoc::encoding::{bitmap, vlq};

const EMPTY: u32 = u32::MAX;

/// What the root file says of a column.
#[derive(Deserialize)]
pub(super) struct ColumnLayout {
    /// The number of cells in each bucket.
    #[serde(rename = "N")]
    counts: String,
    /// The buckets' hashes, which are also their names.
    #[serde(rename = "H")]
    hashes: String,
    #[serde(rename = "E")]
    empty_rows: String,
}

#[derive(Default)]
pub(super) struct Column {
    /// The cells that are spelt out, back to back. A repeated cell is here once.
    text: String,
    cell_ends: Vec<u32>,
    /// The cell of each row, up to the last that is not empty.
    rows: Vec<u32>,
    /// Each bucket's file, and the number of cells up to its end.
    buckets: Vec<(PathBuf, usize)>,
    /// The buckets whose content does not have the hash in their name.
    altered: Vec<usize>,
}

struct Bucket {
    hash: Vec<u8>,
    cells: usize,
}

impl Column {
    pub fn read(root: &Path, name: &str, layout: &ColumnLayout) -> Result<Column> {
        let buckets = layout.buckets().map_err(|fault| fault.at(root))?;
        let empty_rows = bitmap::decode(&layout.empty_rows).map_err(|fault| fault.at(root))?;
        let mut empty_rows = empty_rows.iter().peekable();
        let folder = files::child(files::folder_of(root), name);
        let mut column = Column::default();
        let mut size = 0;
        for bucket in buckets.iter().filter(|bucket| bucket.cells > 0) {
            let hex: String = bucket.hash.iter().map(|byte| format!("{byte:02x}")).collect();
            let file = files::child(&folder, &format!("{hex}.js"));
            let script = files::read_text(&file, limits::INDEX_SIZE)?;
            size += script.len();
            Fault::check_limit(size, limits::INDEX_SIZE as usize, "bytes in a column")
                .and_then(|()| {
                    column.append(&script, bucket, &mut |row| empty_rows.next_if_eq(&row).is_some())
                })
                .map_err(|fault| fault.at(&file))?;
            column.buckets.push((file, column.cell_ends.len()));
        }
        Ok(column)
    }

    fn append(
        &mut self,
        script: &str,
        bucket: &Bucket,
        is_empty: &mut impl FnMut(u32) -> bool,
    ) -> Decoded<()> {
        let content = unwrap_bucket(script)?;
        let mut hasher = SipHasher13::new();
        hasher.write(&content);
        if !hasher.finish().to_be_bytes().ends_with(&bucket.hash) {
            self.altered.push(self.buckets.len());
        }
        let content = str::from_utf8(&content).map_err(Fault::damaged)?;
        let mut bytes = content.as_bytes();
        let mut history = History::default();
        for _ in 0..bucket.cells {
            let cell = match history.read_repeat(&mut bytes)? {
                Some(&cell) => cell,
                None => {
                    let length = vlq::read_unsigned(&mut bytes)? as usize;
                    let text = content[content.len() - bytes.len()..].get(..length);
                    self.text.push_str(text.ok_or_else(|| Fault::damaged("a cell is cut short"))?);
                    bytes = &bytes[length..];
                    history.push(self.cell_ends.len() as u32);
                    self.cell_ends.push(self.text.len() as u32);
                    self.cell_ends.len() as u32 - 1
                }
            };
            while self.rows.len() < limits::ITEMS && is_empty(self.rows.len() as u32) {
                self.rows.push(EMPTY);
            }
            self.rows.push(cell);
            Fault::check_limit(self.rows.len(), limits::ITEMS, "items")?;
        }
        if bytes.is_empty() {
            Ok(())
        } else {
            Err(Fault::damaged("more cells than the root file lists"))
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn cell_count(&self) -> usize {
        self.cell_ends.len()
    }

    /// The number of a row's cell. Rows with the same number have the same text.
    pub fn cell_of(&self, row: usize) -> Option<usize> {
        self.rows.get(row).filter(|&&cell| cell != EMPTY).map(|&cell| cell as usize)
    }

    pub fn cell(&self, cell: usize) -> &str {
        let start = cell.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        &self.text[start as usize..self.cell_ends[cell] as usize]
    }

    pub fn get(&self, row: usize) -> Option<&str> {
        self.cell_of(row).map(|cell| self.cell(cell))
    }

    /// Places a fault in the file that holds `cell`.
    pub fn blame(&self, cell: usize, fault: Fault) -> Error {
        fault.at(&self.buckets[self.buckets.partition_point(|(_, end)| *end <= cell)].0)
    }

    /// Whether some bucket has the hash that we expect, which shows that rustdoc still hashes so.
    pub fn confirms_hash(&self) -> bool {
        self.altered.len() < self.buckets.len()
    }

    pub fn check_hashes(&self) -> Result<()> {
        match self.altered.first() {
            Some(&bucket) => {
                Err(Fault::damaged("the checksum is wrong").at(&self.buckets[bucket].0))
            }
            None => Ok(()),
        }
    }
}

impl ColumnLayout {
    fn buckets(&self) -> Decoded<Vec<Bucket>> {
        let hashes = STANDARD.decode(&self.hashes).map_err(Fault::damaged)?;
        let mut text = self.counts.as_bytes();
        let mut counts = Vec::new();
        let mut total = 0usize;
        while !text.is_empty() {
            let count = vlq::read_unsigned(&mut text)? as usize;
            total = total.saturating_add(count.max(1));
            Fault::check_limit(total, limits::ITEMS, "items")?;
            counts.push(count);
        }
        // The width of a hash differs between releases.
        let width = hashes.len().checked_div(counts.len()).unwrap_or(1);
        if !(1..=32).contains(&width) || width * counts.len() != hashes.len() {
            return Err(Fault::damaged("a column's lists of buckets disagree"));
        }
        Ok(hashes
            .chunks(width)
            .zip(counts)
            .map(|(hash, cells)| Bucket { hash: hash.to_vec(), cells })
            .collect())
    }
}

/// The bytes in `rd_("escaped")` or `rb_("base64")`.
fn unwrap_bucket(script: &str) -> Decoded<Vec<u8>> {
    let call = script.trim().trim_end_matches(';').strip_suffix("\")");
    match call.and_then(|call| call.split_once("(\"")) {
        Some(("rd_", escaped)) => {
            unescape(escaped.as_bytes()).ok_or_else(|| Fault::damaged("a bad escape"))
        }
        Some(("rb_", base64)) => STANDARD.decode(base64).map_err(Fault::damaged),
        Some((function, _)) if function.len() == 3 && function.ends_with('_') => {
            Err(Fault::newer(format!("a bucket that calls {function}")))
        }
        _ => Err(Fault::damaged("not a whole bucket")),
    }
}

/// Not JSON's escapes: `\x` gives one byte of a character.
fn unescape(mut text: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some(at) = memchr::memchr(b'\\', text) {
        bytes.extend_from_slice(text.split_off(..at)?);
        bytes.push(match text.split_off(..2)?[1] {
            b'x' => u8::from_str_radix(str::from_utf8(text.split_off(..2)?).ok()?, 16).ok()?,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'0' => 0,
            literal @ (b'\\' | b'"' | b'\'') => literal,
            _ => return None,
        });
    }
    bytes.extend_from_slice(text);
    Some(bytes)
}
