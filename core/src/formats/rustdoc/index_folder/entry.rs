//! A cell of the `entry` column, which makes a row a documented item.
//!
//! The files carry no version. Releases have inserted numbers in the middle, so the layout is told
//! by their count, and an unknown count is refused rather than guessed at.

use std::borrow::Cow;

use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::wire;
use crate::model::{Kind, Location};

/// A row's number, or none.
#[derive(Clone, Copy)]
pub(super) struct Link(u32);

impl Link {
    pub fn row(self) -> Option<usize> {
        Some(self.0.checked_sub(1)? as usize)
    }
}

pub(super) struct EntryCell {
    pub crate_row: u32,
    pub kind: Kind,
    pub location: Location,
    pub module: Link,
    pub defining_module: Link,
    pub parent: Link,
    pub implements: Link,
    pub deprecated: bool,
    pub unstable: bool,
    /// Whether [`note`] finds anything.
    pub has_note: bool,
}

impl EntryCell {
    pub fn parse(cell: &str) -> Decoded<EntryCell> {
        let mut numbers = [0u32; 8];
        let mut count = 0;
        let unknown =
            || Fault::newer(format!("the entry {}", &cell[..cell.floor_char_boundary(80)]));
        let fields =
            cell.strip_prefix('[').and_then(|cell| cell.strip_suffix(']')).ok_or_else(unknown)?;
        let mut digits = 0;
        let mut has_note = false;
        // By hand, since serde takes three times as long over the largest column.
        for byte in fields.bytes().chain([b',']) {
            match (byte, numbers.get_mut(count)) {
                (b'0'..=b'9', Some(number)) if digits < 9 => {
                    *number = *number * 10 + u32::from(byte - b'0');
                    digits += 1;
                }
                (b',', _) if digits > 0 => (count, digits) = (count + 1, 0),
                (b'"', _) if digits == 0 => {
                    has_note = true;
                    break;
                }
                _ => return Err(unknown()),
            }
        }
        let (implements, deprecated, unstable) = match numbers[..count] {
            [_, _, _, _, _, deprecated @ 0..2] => (0, deprecated, 0),
            [_, _, _, _, _, implements, deprecated @ 0..2] => (implements, deprecated, 0),
            [_, _, _, _, _, implements, deprecated @ 0..2, unstable @ 0..2] => {
                (implements, deprecated, unstable)
            }
            _ => return Err(unknown()),
        };
        let (kind, location) = wire::kind_and_location(numbers[1] as usize)?;
        Ok(EntryCell {
            crate_row: numbers[0],
            kind,
            location,
            module: Link(numbers[2]),
            defining_module: Link(numbers[3]),
            parent: Link(numbers[4]),
            implements: Link(implements),
            deprecated: deprecated == 1,
            unstable: unstable == 1,
            has_note,
        })
    }
}

/// The string after the numbers: an impl's disambiguator, or the address of a `pub extern crate`.
pub(super) fn note(cell: &str) -> Decoded<Cow<'_, str>> {
    let json = cell.find('"').and_then(|start| cell.get(start..cell.len() - 1)).unwrap_or_default();
    serde_json::from_str(json).map_err(|_| Fault::newer("an entry with more after its text"))
}
