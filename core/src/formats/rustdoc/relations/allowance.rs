//! How much more all threads together may read and find.

use std::io::Read;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::base::{files, limits};
use crate::formats::fault::{Decoded, Fault};

/// Most pages of a type alias are smaller. Each further read doubles what there is.
const FIRST_READ: u64 = 8 << 10;

#[derive(Default)]
pub(super) struct Allowance {
    bytes_read: AtomicU64,
    parts_found: AtomicU64,
}

impl Allowance {
    /// A part is a re-export, or a type named in a declaration.
    pub fn spend_parts(&self, parts: usize) -> Decoded<()> {
        let found = self.parts_found.fetch_add(parts as u64, Ordering::Relaxed) + parts as u64;
        if found > limits::RELATION_PARTS as u64 {
            return Err(Fault::too_many(limits::RELATION_PARTS, "re-exports and declared types"));
        }
        Ok(())
    }

    /// Reads a file into `buffer` until `is_enough` says so. One that cannot be read is empty.
    pub fn read<'a>(
        &self,
        path: &Path,
        buffer: &'a mut Vec<u8>,
        is_enough: impl Fn(&[u8]) -> bool,
    ) -> Decoded<&'a str> {
        buffer.clear();
        let Ok(mut file) = files::open(path) else { return Ok("") };
        loop {
            let wanted = FIRST_READ.max(buffer.len() as u64);
            self.spend_bytes(wanted)?;
            buffer.reserve(wanted as usize);
            let count = (&mut file).take(wanted).read_to_end(buffer).unwrap_or(0);
            if (count as u64) < wanted || is_enough(buffer) {
                break;
            }
            if buffer.len() as u64 >= limits::PAGE_SIZE {
                return Err(Fault::too_many(limits::PAGE_SIZE as usize >> 20, "MB"));
            }
        }
        // A read may end within a character.
        let text = str::from_utf8(buffer);
        Ok(text.or_else(|error| str::from_utf8(&buffer[..error.valid_up_to()])).unwrap_or_default())
    }

    fn spend_bytes(&self, bytes: u64) -> Decoded<()> {
        if self.bytes_read.fetch_add(bytes, Ordering::Relaxed) > limits::RELATION_FILES_SIZE {
            let megabytes = (limits::RELATION_FILES_SIZE >> 20) as usize;
            return Err(Fault::too_many(megabytes, "MB, with the files before it"));
        }
        Ok(())
    }
}
