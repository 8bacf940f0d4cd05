//! Sets of row numbers: portable Roaring bitmaps in base64, with one departure from the standard.
//!
//! Rustdoc stores a container of exactly 4096 members as a bitset, where the standard has an array
//! of the same size. Such containers are converted in place on the way in and on the way out.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use roaring::RoaringBitmap;

use crate::formats::fault::{Decoded, Fault};

const COOKIE_WITHOUT_RUNS: usize = 12346;
const COOKIE_WITH_RUNS: usize = 12347;
const BORDERLINE_MEMBERS: usize = 4096;
const BITSET_SIZE: usize = 8192;

pub(crate) fn decode(text: &str) -> Decoded<RoaringBitmap> {
    let damaged = |cause: &dyn std::fmt::Display| Fault::damaged(format!("bad bitmap: {cause}"));
    let mut bytes = STANDARD.decode(text).map_err(|error| damaged(&error))?;
    if bytes.is_empty() {
        return Ok(RoaringBitmap::new());
    }
    for_each_borderline(&mut bytes, bitset_to_array)
        .ok_or_else(|| damaged(&"cut short or of an unknown kind"))?;
    RoaringBitmap::deserialize_from(bytes.as_slice()).map_err(|error| damaged(&error))
}

pub(crate) fn encode(members: impl IntoIterator<Item = u32>) -> String {
    let mut bitmap = RoaringBitmap::from_iter(members);
    bitmap.optimize();
    let mut bytes = Vec::new();
    bitmap.serialize_into(&mut bytes).expect("writing to a Vec cannot fail");
    for_each_borderline(&mut bytes, array_to_bitset).expect("the bitmap was just written");
    STANDARD.encode(bytes)
}

/// Gives `None` if the containers do not fit in `bytes`.
fn for_each_borderline(bytes: &mut [u8], convert: fn(&mut [u8])) -> Option<()> {
    let word = |bytes: &[u8], at: usize| {
        Some(usize::from(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?)))
    };
    let (containers, run_flags, descriptions) = match word(bytes, 0)? {
        COOKIE_WITHOUT_RUNS if word(bytes, 6)? == 0 => (word(bytes, 4)?, None, 8),
        COOKIE_WITH_RUNS => {
            let containers = word(bytes, 2)? + 1;
            (containers, Some(4), 4 + containers.div_ceil(8))
        }
        _ => return None,
    };
    let has_offsets = run_flags.is_none() || containers >= 4;
    let mut at = descriptions + containers * if has_offsets { 8 } else { 4 };
    for container in 0..containers {
        let members = word(bytes, descriptions + container * 4 + 2)? + 1;
        let is_run =
            run_flags.is_some_and(|flags| bytes[flags + container / 8] >> (container % 8) & 1 == 1);
        let size = if is_run { 2 + 4 * word(bytes, at)? } else { (2 * members).min(BITSET_SIZE) };
        let body = bytes.get_mut(at..at + size)?;
        if !is_run && members == BORDERLINE_MEMBERS {
            convert(body);
        }
        at += size;
    }
    Some(())
}

/// Leaves a standard array alone, which is told by its ascending order.
fn bitset_to_array(body: &mut [u8]) {
    let words = body.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair));
    if words.is_sorted_by(|a, b| a < b) {
        return;
    }
    let members = (0..=u16::MAX).filter(|&bit| body[usize::from(bit / 8)] >> (bit % 8) & 1 == 1);
    let array: Vec<u8> = members.flat_map(u16::to_le_bytes).collect();
    // With another count the body stays out of order, and is refused as an array.
    if array.len() == body.len() {
        body.copy_from_slice(&array);
    }
}

fn array_to_bitset(body: &mut [u8]) {
    let mut bitset = [0; BITSET_SIZE];
    for member in body.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)) {
        bitset[usize::from(member / 8)] |= 1 << (member % 8);
    }
    body.copy_from_slice(&bitset);
}
