//! Weighs the entries of books, and writes the columns that only they have.

use foldhash::HashMap;

use super::order::Order;
use crate::base::text::guide_keys;
use crate::base::text::words::stem;
use crate::index::guides::{GuideColumns, PhraseRecord, PlaceRecord, TermRecord};
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{Idx, Lexicon, NameTable, PhraseIdx, Signals, StemIdx, TermIdx, numbered};
use crate::model::guide::{Claim, Guide, Sort};
use crate::model::{Docs, Entry, StrId};
use crate::weights::{guide as points, per_doubling};

pub(super) fn signals(docs: &Docs, guide: &Guide) -> Vec<Signals> {
    let mut namesakes = HashMap::<StrId, u32>::default();
    for item in &docs.items {
        *namesakes.entry(item.name).or_default() += 1;
    }
    let signals_of = |(item, &sort): (&Entry, &Sort)| {
        let repeats = if sort == Sort::Section { namesakes[&item.name] } else { 0 };
        let status = match (item.deprecated, item.unstable) {
            (true, _) => points::OBSOLETE,
            (_, true) => points::UNSTABLE,
            _ => 0.0,
        };
        Signals {
            kind: points::for_sort(sort) as i8,
            mentions: per_doubling(points::MENTIONS_STEP, u32::from(item.mentions) / 4) as i8,
            krate: points::for_book(&docs.crates[item.krate as usize].name) as i8,
            status: status as i8,
            boilerplate: per_doubling(points::REPEATS_STEP, repeats / points::REPEATS) as i8,
            ..Signals::default()
        }
    };
    docs.items.iter().zip(&guide.sorts).map(signals_of).collect()
}

pub(super) fn write(
    writer: &mut Writer,
    docs: &Docs,
    guide: &Guide,
    order: &Order,
) -> GuideColumns {
    let sorts: Vec<u8> = order.items().map(|(_, at)| guide.sorts[at] as u8).collect();
    let places = guide.places.iter();
    let mut places: Vec<PlaceRecord> =
        places.map(|&(place, item)| PlaceRecord { place, item: order.position(item) }).collect();
    places.sort_by_key(|record| record.place);

    let (keys, terms) = terms_by_key(docs, guide, order);
    let (stems, phrases_with) = phrases_by_stem(guide);
    GuideColumns {
        sorts: writer.table(&sorts),
        keys: NameTable::write(writer, &keys),
        terms: writer.lists(&terms),
        stems: Lexicon::write(writer, &stems),
        phrases: writer.table(&phrases(guide, order, &phrases_with)),
        phrases_with: writer.lists(&phrases_with),
        places: writer.column(&places),
    }
}

fn terms_by_key(
    docs: &Docs,
    guide: &Guide,
    order: &Order,
) -> (ListsBuf<TermIdx, u8>, ListsBuf<TermIdx, TermRecord>) {
    let mut by_key = HashMap::<String, Vec<TermRecord>>::default();
    for term in &guide.terms {
        let key_of = if term.claim == Claim::Shape { guide_keys::shape } else { guide_keys::key };
        by_key.entry(key_of(&docs.strings[term.text])).or_default().push(TermRecord {
            text: term.text,
            item: order.position(term.item),
            claim: term.claim as u16,
            turn: term.turn.into(),
        });
    }
    sorted_lists(by_key)
}

fn phrases_by_stem(guide: &Guide) -> (ListsBuf<StemIdx, u8>, ListsBuf<StemIdx, PhraseIdx>) {
    // Stemming is slow, and the same few thousand words keep coming.
    let mut by_word = HashMap::<&str, Vec<PhraseIdx>>::default();
    for (at, phrase) in numbered(&guide.phrases) {
        for word in guide_keys::telling_words(&phrase.text) {
            by_word.entry(word).or_default().push(at);
        }
    }
    let mut by_stem = HashMap::<String, Vec<PhraseIdx>>::default();
    for (word, phrases) in by_word {
        by_stem.entry(stem(word)).or_default().extend(phrases);
    }
    for phrases in by_stem.values_mut() {
        phrases.sort_unstable();
        phrases.dedup();
    }
    sorted_lists(by_stem)
}

fn phrases(
    guide: &Guide,
    order: &Order,
    phrases_with: &ListsBuf<StemIdx, PhraseIdx>,
) -> Vec<PhraseRecord> {
    let mut records = Vec::with_capacity(guide.phrases.len());
    for phrase in &guide.phrases {
        let item = order.position(phrase.item);
        records.push(PhraseRecord { item, weight: 0.0, wording: phrase.wording as u32 });
    }
    let lists = phrases_with.view();
    for with_stem in lists.keys().map(|stem| lists.get(stem)) {
        let weight = points::for_rarity(records.len(), with_stem.len());
        for phrase in with_stem {
            records[phrase.get()].weight += weight;
        }
    }
    records
}

/// The keys in order, and the values of each.
fn sorted_lists<I: Idx, T: bytemuck::Pod>(
    by_key: HashMap<String, Vec<T>>,
) -> (ListsBuf<I, u8>, ListsBuf<I, T>) {
    let mut sorted: Vec<_> = by_key.into_iter().collect();
    sorted.sort_unstable_by(|one, other| one.0.cmp(&other.0));
    let (mut keys, mut lists) = (ListsBuf::default(), ListsBuf::default());
    for (key, values) in sorted {
        keys.push(key.as_bytes());
        lists.push(&values);
    }
    (keys, lists)
}
