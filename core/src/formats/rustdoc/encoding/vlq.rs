//! VLQ hex: numbers as runs of letters, and a short history through which a value can be repeated.
//!
//! Each byte gives four bits, most significant first. `@` to `O` continue a number, `` ` `` to `o`
//! end it. In the signed form the lowest bit is the sign.

use crate::formats::fault::{Decoded, Fault};

const HISTORY_LENGTH: usize = 16;

/// Takes one number from the front of `bytes`.
pub(crate) fn read_unsigned(bytes: &mut &[u8]) -> Decoded<u32> {
    let mut value = 0u32;
    while let Some((&byte @ 0x40..0x70, rest)) = bytes.split_first()
        && byte & 0x10 == 0
        && value >> 28 == 0
    {
        *bytes = rest;
        value = value << 4 | u32::from(byte & 0xf);
        if byte >= 0x60 {
            return Ok(value);
        }
    }
    Err(Fault::damaged("a number is cut short or misspelt"))
}

pub(crate) fn read_signed(bytes: &mut &[u8]) -> Decoded<i32> {
    let value = read_unsigned(bytes)?;
    let magnitude = (value >> 1) as i32;
    Ok(if value & 1 == 0 { magnitude } else { -magnitude })
}

pub(crate) fn write_unsigned(value: u32, out: &mut String) {
    let digit = |position: u32| (value >> (4 * position) & 0xf) as u8;
    let highest = value.checked_ilog2().unwrap_or(0) / 4;
    out.extend((1..=highest).rev().map(|position| char::from(0x40 | digit(position))));
    out.push(char::from(0x60 | digit(0)));
}

pub(crate) fn write_signed(value: i32, out: &mut String) {
    write_unsigned(value.unsigned_abs() << 1 | u32::from(value < 0), out);
}

/// The last sixteen values that were spelt out. A byte from `0` to `?` repeats one of them.
#[derive(Default)]
pub(crate) struct History<T> {
    values: [T; HISTORY_LENGTH],
    count: usize,
}

impl<T> History<T> {
    pub fn push(&mut self, value: T) {
        self.values[self.count % HISTORY_LENGTH] = value;
        self.count += 1;
    }

    fn get(&self, age: usize) -> Option<&T> {
        Some(&self.values[self.count.checked_sub(age + 1)? % HISTORY_LENGTH])
    }

    /// Takes a repeat from the front of `bytes`, if there is one.
    pub fn read_repeat(&self, bytes: &mut &[u8]) -> Decoded<Option<&T>> {
        let Some((&byte @ 0x30..0x40, rest)) = bytes.split_first() else { return Ok(None) };
        *bytes = rest;
        match self.get(usize::from(byte - 0x30)) {
            None => Err(Fault::damaged("a repeat refers to nothing")),
            value => Ok(value),
        }
    }
}

impl History<String> {
    /// Writes an encoded value, or a repeat of it. Zero is as short as a repeat and never enters.
    pub fn write(&mut self, value: String, out: &mut String) {
        if let Some(age) = (0..HISTORY_LENGTH).find(|&age| self.get(age) == Some(&value)) {
            out.push(char::from(0x30 + age as u8));
            return;
        }
        out.push_str(&value);
        if value != "`" {
            self.push(value);
        }
    }
}

/// Splits a column into the text of its values, a number or a `{}` list each, and gives for each
/// what `decode` makes of it. A repeat is not decoded again, and zero gives the default.
pub(crate) fn read_column<'a, T: Copy + Default>(
    column: &'a str,
    most: usize,
    mut decode: impl FnMut(&'a [u8]) -> Decoded<T>,
) -> Decoded<Vec<T>> {
    let mut bytes = column.as_bytes();
    let mut history = History::default();
    let mut values = Vec::new();
    while !bytes.is_empty() {
        if values.len() == most {
            return Err(Fault::damaged("a column has more values than there are items"));
        }
        if let Some(&value) = history.read_repeat(&mut bytes)? {
            values.push(value);
            continue;
        }
        match take_value(&mut bytes)? {
            b"`" => values.push(T::default()),
            text => {
                let value = decode(text)?;
                history.push(value);
                values.push(value);
            }
        }
    }
    Ok(values)
}

fn take_value<'a>(bytes: &mut &'a [u8]) -> Decoded<&'a [u8]> {
    let mut depth = 0i64;
    let last = bytes.iter().position(|&byte| {
        depth += i64::from(byte == b'{') - i64::from(byte == b'}');
        depth <= 0 && byte >= 0x60
    });
    let (value, rest) =
        bytes.split_at(last.ok_or_else(|| Fault::damaged("a column is cut short"))? + 1);
    *bytes = rest;
    Ok(value)
}
