//! The order in which an index holds names, items and signatures.

use std::cmp::Reverse;

use super::analysis::Analysis;
use crate::index::storage::ListsBuf;
use crate::index::{NONE, SignatureRow};
use crate::model::{Docs, Item, Signature, Text};
use crate::text::fold;

pub(super) struct Order {
    /// The model's position of each item of the index.
    pub items: Vec<u32>,
    /// The index's position of each item of the model.
    pub positions: Vec<u32>,
    /// The distinct folded names of items and aliases, sorted.
    pub names: ListsBuf<u8>,
    /// For each text that is such a name, its position among them.
    name_of_text: Vec<u32>,
    /// The model's position of each signature that an item has, best first.
    pub signatures: Vec<u32>,
    signature_positions: Vec<u32>,
}

impl Order {
    pub fn new(docs: &Docs, analysis: &Analysis, names: SortedNames) -> Self {
        let SortedNames(names, name_of_text) = names;
        let mut keyed: Vec<_> = (docs.items.iter().zip(&analysis.signals).zip(0_u32..))
            .map(|((item, signals), at)| {
                (name_of_text[item.name.0 as usize], Reverse(signals.total()), at)
            })
            .collect();
        keyed.sort_unstable();
        // Ties go by path, so that the order does not depend on the format that was read.
        for tied in keyed.chunk_by_mut(|one, other| (one.0, one.1) == (other.0, other.1)) {
            tied.sort_by_key(|&(_, _, at)| tie_break(docs, &docs.items[at as usize]));
        }
        let items: Vec<u32> = keyed.into_iter().map(|(_, _, at)| at).collect();
        let signatures = by_promise(docs, analysis, &items);
        let (positions, signature_positions) =
            (invert(&items, items.len()), invert(&signatures, docs.signatures.len()));
        Self { items, positions, names, name_of_text, signatures, signature_positions }
    }

    /// The position among [`Order::names`] of an item's name or of an alias.
    pub fn name_of(&self, text: Text) -> u32 {
        self.name_of_text[text.0 as usize]
    }

    /// The index's position of the item's signature, or [`NONE`].
    pub fn signature_of(&self, item: &Item) -> u32 {
        item.signature.map_or(NONE, |id| self.signature_positions[id.0 as usize])
    }
}

fn tie_break<'a>(docs: &'a Docs, item: &Item) -> impl Ord + use<'a> {
    let parent = docs.parent_name(item);
    (
        item.kind,
        [item.module, parent, item.name].map(|text| &docs.strings[text]),
        item.summary.is_empty(),
        &docs.strings[item.disambiguator],
    )
}

/// The signatures that items have, with those first that can score highest.
fn by_promise(docs: &Docs, analysis: &Analysis, items: &[u32]) -> Vec<u32> {
    let mut best: Vec<Option<(i16, u32)>> = vec![None; docs.signatures.len()];
    for (position, &at) in (0..).zip(items) {
        if let Some(id) = docs.items[at as usize].signature {
            let (importance, first) = best[id.0 as usize].get_or_insert((i16::MIN, position));
            *importance = analysis.signals[at as usize].total().max(*importance);
            *first = position.min(*first);
        }
    }
    let mut keyed: Vec<_> = (best.into_iter().zip(&docs.signatures).zip(0_u32..))
        .filter_map(|((best, signature), id)| {
            best.map(|(best, first)| (Reverse(promise(best, signature)), first, id))
        })
        .collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, _, id)| id).collect()
}

/// See [`SignatureRow::promise`].
pub(super) fn promise(importance: i16, signature: &Signature) -> i16 {
    importance - SignatureRow::bulk(signature.inputs.len(), signature.size()) as i16
}

fn invert(order: &[u32], length: usize) -> Vec<u32> {
    let mut positions = vec![NONE; length];
    (0..).zip(order).for_each(|(position, &at)| positions[at as usize] = position);
    positions
}

/// What becomes `Order::names` and `Order::name_of_text`. It needs no analysis, so it is made
/// meanwhile.
pub(super) struct SortedNames(ListsBuf<u8>, Vec<u32>);

impl SortedNames {
    pub fn new(docs: &Docs) -> Self {
        let mut name_of_text = vec![NONE; docs.strings.len()];
        let (mut folded, mut texts) = (ListsBuf::default(), Vec::new());
        for text in docs
            .items
            .iter()
            .map(|item| item.name)
            .chain(docs.aliases.iter().map(|alias| alias.text))
        {
            if std::mem::replace(&mut name_of_text[text.0 as usize], 0) == NONE {
                folded.push(fold(&docs.strings[text]).as_bytes());
                texts.push(text);
            }
        }
        let folded = folded.view();
        let mut sorted: Vec<(&[u8], Text)> =
            (0..).zip(texts).map(|(at, text)| (folded.get(at), text)).collect();
        sorted.sort_unstable();
        let mut names = ListsBuf::default();
        for (position, same) in (0..).zip(sorted.chunk_by(|one, other| one.0 == other.0)) {
            names.push(same[0].0);
            same.iter().for_each(|(_, text)| name_of_text[text.0 as usize] = position);
        }
        Self(names, name_of_text)
    }
}
