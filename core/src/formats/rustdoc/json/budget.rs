//! Bounds the work by the size of the files. Re-exports multiply items, so a few kilobytes could
//! otherwise stand for billions of them.

use std::cell::Cell;

use super::file::Item;
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};

pub(super) struct Budget {
    left: Cell<usize>,
    total: usize,
}

impl Budget {
    pub fn for_size(bytes: usize) -> Self {
        let total = limits::JSON_LEAST_STEPS + bytes / limits::JSON_BYTES_PER_STEP;
        Self { left: Cell::new(total), total }
    }

    /// For one more use of an item, whose every byte may then be looked at again.
    pub fn spend_on(&self, item: Item) -> Decoded<()> {
        self.spend_bytes(item.common.size())
    }

    pub fn spend_bytes(&self, bytes: usize) -> Decoded<()> {
        self.spend(bytes / limits::JSON_BYTES_PER_ITEM)
    }

    /// A step is about the work of one item.
    pub fn spend(&self, steps: usize) -> Decoded<()> {
        let left = self.left.get().checked_sub(steps);
        self.left.set(left.ok_or_else(|| {
            Fault::too_many(
                self.total,
                "items, with their re-exported copies, for a file of its size",
            )
        })?);
        Ok(())
    }
}
