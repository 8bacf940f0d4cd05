//! Numbers the terms of a bundle's text as they come.

use std::ops::Range;

use crate::base::text::prose::Terms;
use crate::index::Idx;
use crate::model::{StrId, Strings};

/// The terms so far, which are not yet in order.
#[derive(Default)]
pub(super) struct Vocabulary {
    terms: Strings,
    /// Stemming is slow, and the same words keep coming.
    identifiers: Strings,
    /// For each of those, where its parts lie in `listed`, and where its whole ends after them.
    known: Vec<(Range<u32>, u32)>,
    listed: Vec<StrId>,
}

impl Vocabulary {
    /// The terms of its parts, and that of its whole if it has one.
    pub fn terms_of(&mut self, identifier: &str) -> (&[StrId], &[StrId]) {
        // The empty text comes first, and is no identifier.
        let at = self.identifiers.intern(identifier).get() - 1;
        if at == self.known.len() {
            let Terms { parts, whole } = Terms::of(identifier);
            let start = self.listed.len() as u32;
            self.listed.extend(parts.iter().chain(&whole).map(|term| self.terms.intern(term)));
            self.known.push((start..start + parts.len() as u32, self.listed.len() as u32));
        }
        let (parts, end) = &self.known[at];
        self.listed[parts.start as usize..*end as usize].split_at(parts.len())
    }

    pub fn into_terms(self) -> Strings {
        self.terms
    }
}
