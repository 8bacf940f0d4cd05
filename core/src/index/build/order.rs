//! The order in which an index holds names, items and signatures.

use std::cmp::Reverse;

use super::aliases::Expansions;
use super::analysis::Analysis;
use crate::base::text::fold;
use crate::index::storage::ListsBuf;
use crate::index::{Idx, ItemIdx, Maybe, NameIdx, SignatureIdx, numbered};
use crate::model::{Docs, Entry, Signature, SignatureId, StrId};
use crate::weights;

pub(super) struct Order {
    /// The model's position of each item of the index.
    items: Vec<u32>,
    /// The index's position of each item of the model.
    positions: Vec<ItemIdx>,
    /// The distinct folded names of items and aliases, sorted.
    pub names: ListsBuf<NameIdx, u8>,
    /// For each text that is such a name, its position among them.
    name_of_text: Vec<NameIdx>,
    /// The signatures that items have, best first.
    pub signatures: Vec<SignatureId>,
    signature_positions: Vec<Maybe<SignatureIdx>>,
    expansions: Expansions,
}

impl Order {
    pub fn new(
        docs: &Docs,
        analysis: &Analysis,
        names: SortedNames,
        expansions: Expansions,
    ) -> Self {
        let SortedNames { names, name_of_text } = names;
        let items = by_name(docs, analysis, &name_of_text);
        let mut positions = vec![ItemIdx::default(); items.len()];
        for (position, &at) in numbered(&items) {
            positions[at as usize] = position;
        }
        let signatures = by_ceiling(docs, analysis, &items, &expansions);
        let mut signature_positions = vec![Maybe::NONE; docs.signatures.len()];
        for (position, id) in numbered(&signatures) {
            signature_positions[id.0 as usize] = Some(position).into();
        }
        Self { items, positions, names, name_of_text, signatures, signature_positions, expansions }
    }

    /// Each item of the index, with its position in the model.
    pub fn items(&self) -> impl Iterator<Item = (ItemIdx, usize)> + Clone {
        numbered(self.items.iter().map(|&at| at as usize))
    }

    pub fn in_model(&self, item: ItemIdx) -> usize {
        self.items[item.get()] as usize
    }

    pub fn position(&self, in_model: u32) -> ItemIdx {
        self.positions[in_model as usize]
    }

    /// The position among [`Order::names`] of an item's name or of an alias.
    pub fn name_of(&self, text: StrId) -> NameIdx {
        self.name_of_text[text.get()]
    }

    /// The item's signature as it is written, and then without its type aliases if it has any.
    pub fn signatures_of(&self, item: &Entry) -> impl Iterator<Item = SignatureIdx> + Clone {
        let ids = self.expansions.signatures_of(item);
        ids.filter_map(|id| self.signature_positions[id.0 as usize].get())
    }
}

/// The model's items by folded name, and the most important first.
fn by_name(docs: &Docs, analysis: &Analysis, name_of_text: &[NameIdx]) -> Vec<u32> {
    let mut keyed: Vec<_> = (docs.items.iter().zip(&analysis.signals).zip(0_u32..))
        .map(|((item, signals), at)| (name_of_text[item.name.get()], Reverse(signals.total()), at))
        .collect();
    keyed.sort_unstable();
    // Ties go by path, so that the order does not depend on the format that was read.
    for tied in keyed.chunk_by_mut(|one, other| (one.0, one.1) == (other.0, other.1)) {
        tied.sort_by_key(|&(_, _, at)| tie_break(docs, &docs.items[at as usize]));
    }
    keyed.into_iter().map(|(_, _, at)| at).collect()
}

fn tie_break<'a>(docs: &'a Docs, item: &Entry) -> impl Ord + use<'a> {
    let parent = docs.parent_name(item);
    (
        item.kind,
        [item.scope, parent, item.name].map(|text| &docs.strings[text]),
        item.summary.is_empty(),
        docs.strings[item.rust.impl_key].len(),
        &docs.strings[item.rust.impl_key],
    )
}

/// The signatures that items have, with those first that can score highest.
fn by_ceiling(
    docs: &Docs,
    analysis: &Analysis,
    items: &[u32],
    expansions: &Expansions,
) -> Vec<SignatureId> {
    // The highest importance among a signature's items, and the first of them.
    let mut best: Vec<Option<(i16, ItemIdx)>> = vec![None; docs.signatures.len()];
    for (position, &at) in numbered(items) {
        for id in expansions.signatures_of(&docs.items[at as usize]) {
            let (importance, _) = best[id.0 as usize].get_or_insert((i16::MIN, position));
            *importance = analysis.signals[at as usize].total().max(*importance);
        }
    }
    let mut keyed = Vec::with_capacity(best.len());
    for ((best, signature), id) in best.into_iter().zip(&docs.signatures).zip(0..) {
        if let Some((importance, first)) = best {
            keyed.push((Reverse(ceiling(importance, signature)), first, SignatureId(id)));
        }
    }
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, _, id)| id).collect()
}

/// See [`crate::index::SignatureRecord::ceiling`].
pub(super) fn ceiling(importance: i16, signature: &Signature) -> i16 {
    importance - weights::signature::bulk(signature.inputs.len(), signature.size()) as i16
}

/// The two fields of [`Order`] that need no analysis, and so are made meanwhile.
pub(super) struct SortedNames {
    names: ListsBuf<NameIdx, u8>,
    name_of_text: Vec<NameIdx>,
}

impl SortedNames {
    pub fn new(docs: &Docs) -> Self {
        let of_items = docs.items.iter().map(|item| item.name);
        let mut is_seen = vec![false; docs.strings.len()];
        let (mut folded, mut texts) = (ListsBuf::<NameIdx, u8>::default(), Vec::new());
        for text in of_items.chain(docs.aliases.iter().map(|alias| alias.text)) {
            if !is_seen[text.get()] {
                is_seen[text.get()] = true;
                folded.push(fold(&docs.strings[text]).as_bytes());
                texts.push(text);
            }
        }
        let folded = folded.view();
        let mut sorted: Vec<(&[u8], StrId)> =
            folded.keys().map(|at| folded.get(at)).zip(texts).collect();
        sorted.sort_unstable();

        let mut names = ListsBuf::default();
        let mut name_of_text = vec![NameIdx::default(); docs.strings.len()];
        for same in sorted.chunk_by(|one, other| one.0 == other.0) {
            let name = names.push(same[0].0);
            for (_, text) in same {
                name_of_text[text.get()] = name;
            }
        }
        Self { names, name_of_text }
    }
}
