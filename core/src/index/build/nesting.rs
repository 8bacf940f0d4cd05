//! Which entry holds which, among those that are no Rust items.

use foldhash::HashMap;

use super::order::Order;
use crate::index::{Idx, NestingRecord};
use crate::model::{Category, Docs, Entry, Kind};

/// Sorted by the holder, and then as they are to be shown.
pub(super) fn records(docs: &Docs, order: &Order) -> Vec<NestingRecord> {
    if docs.items.iter().any(Entry::is_group) {
        return by_label(docs, order);
    }
    let entries = || (0..).zip(&docs.items).filter(|(_, entry)| entry.kind == Kind::Other);
    let mut at_path = HashMap::<_, Vec<u32>>::default();
    for (at, entry) in entries() {
        let path = docs.language.join(&docs.strings[entry.scope], &docs.strings[entry.name]);
        at_path.entry((entry.krate, path)).or_default().push(at);
    }
    let mut shortened = HashMap::default();
    let mut holder_of = |at: u32, entry: &Entry| {
        let namesakes: &Vec<u32> =
            (*shortened.entry((entry.krate, entry.scope)).or_insert_with(|| {
                let mut paths = docs.language.outwards(&docs.strings[entry.scope]);
                paths.find_map(|path| at_path.get(&(entry.krate, path.to_owned())))
            }))?;
        // Of two sections with one title, it is the one that the entry follows.
        let before = namesakes.partition_point(|&other| other < at);
        Some(order.position(namesakes[before.saturating_sub(1)]))
    };
    let mut records = Vec::new();
    for (at, entry) in entries() {
        let record =
            NestingRecord { holder: holder_of(at, entry).into(), item: order.position(at) };
        // Prose is read in its author's order. All else is looked up by its name.
        let place = match entry.label.map(|label| label.category) {
            None | Some(Category::Document | Category::Module) => (None, at as usize),
            category => (category, record.item.get()),
        };
        records.push((record, place));
    }
    records.sort_by_key(|&(record, place)| (record.holder.get(), place));
    records.into_iter().map(|(record, _)| record).collect()
}

/// Each entry lies in the group that has its label, and there they go by their full paths.
fn by_label(docs: &Docs, order: &Order) -> Vec<NestingRecord> {
    let word_of = |entry: &Entry| entry.label.map(|label| label.word);
    let entries = || (0..).zip(&docs.items);
    let groups: HashMap<_, _> = entries()
        .filter(|(_, entry)| entry.is_group())
        .map(|(at, group)| (word_of(group), order.position(at)))
        .collect();
    let mut records = Vec::new();
    for (at, entry) in entries() {
        let holder = groups.get(&word_of(entry)).copied().filter(|_| !entry.is_group());
        let path = docs.language.join(&docs.strings[entry.scope], &docs.strings[entry.name]);
        records.push((holder, path.to_lowercase(), order.position(at)));
    }
    records.sort_unstable();
    let record =
        |(holder, _, item): (Option<_>, _, _)| NestingRecord { holder: holder.into(), item };
    records.into_iter().map(record).collect()
}
