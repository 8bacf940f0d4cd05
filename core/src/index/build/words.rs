//! The inverted index of the words in names, paths, aliases and summaries.

use foldhash::HashMap;

use super::analysis::Analysis;
use super::order::Order;
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{Dictionary, Field, ItemKey, WordColumns};
use crate::model::{Docs, Strings, Text};
use crate::text::last_segment;
use crate::text::words::{initials, is_filler, stem, word_spans, words};

const LEADING_WORDS: usize = 10;

pub(super) struct Words {
    stems: ListsBuf<u8>,
    in_names: ListsBuf<u32>,
    elsewhere: ListsBuf<u32>,
    initials: Vec<[u32; 2]>,
    indexed_items: u32,
}

pub(super) fn gather(docs: &Docs, analysis: &Analysis, order: &Order) -> Words {
    let mut aliases = HashMap::<u32, Vec<Text>>::default();
    for alias in &docs.aliases {
        aliases
            .entry(analysis.identities.primary[alias.item as usize])
            .or_default()
            .push(alias.text);
    }
    let further: HashMap<u32, &str> =
        docs.further_prose.iter().map(|(item, prose)| (*item, prose.as_str())).collect();
    let mut vocabulary = Vocabulary::default();
    let (mut in_names, mut elsewhere, mut all_initials, mut indexed_items) =
        (Vec::new(), Vec::new(), Vec::new(), 0);
    let mut stems = Vec::new();
    for (position, &at) in (0..).zip(&order.items) {
        if analysis.flags[at as usize] & (ItemKey::COPY | ItemKey::IMPLEMENTATION) != 0 {
            continue;
        }
        indexed_items += 1;
        let item = &docs.items[at as usize];
        let name = &docs.strings[item.name];
        vocabulary.stems_of(name, &mut stems);
        in_names.extend(stems.iter().map(|word| (word.id, position)));
        all_initials.extend(initials(name).map(|packed| [packed, position]));

        let parent = docs.parent_name(item);
        let module = if item.kind.is_built_in() { Text::EMPTY } else { item.module };
        let summary = &docs.strings[item.summary];
        let (start, rest) = summary.split_at(
            word_spans(summary).nth(LEADING_WORDS).map_or(summary.len(), |word| word.start),
        );
        let fields = [
            (Field::SummaryStart, start),
            (Field::SummaryRest, rest),
            (Field::AfterSummary, further.get(&at).copied().unwrap_or_default()),
            (Field::Module, last_segment(&docs.strings[module])),
            (Field::Parent, &docs.strings[parent]),
        ];
        let aliased =
            aliases.get(&at).into_iter().flatten().map(|&text| (Field::Alias, &docs.strings[text]));
        for (field, text) in fields.into_iter().chain(aliased) {
            vocabulary.stems_of(text, &mut stems);
            elsewhere.extend(
                stems
                    .iter()
                    .filter(|word| !word.filler)
                    .map(|word| (word.id, field.posting(position))),
            );
        }
    }
    all_initials.sort_unstable();
    let (stems, ranks) = vocabulary.sorted();
    let by_stem = |pairs: Vec<(u32, u32)>| {
        ListsBuf::grouped(
            ranks.len(),
            pairs.iter().map(|&(id, posting)| (ranks[id as usize], posting)),
        )
    };
    Words {
        stems,
        in_names: by_stem(in_names),
        elsewhere: by_stem(elsewhere),
        initials: all_initials,
        indexed_items,
    }
}

impl Words {
    pub fn write(self, writer: &mut Writer) -> WordColumns {
        WordColumns {
            stems: Dictionary::write(writer, &self.stems),
            in_names: writer.lists(&self.in_names),
            elsewhere: writer.lists(&self.elsewhere),
            initials: writer.column(&self.initials),
            indexed_items: self.indexed_items,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stem {
    id: u32,
    filler: bool,
}

#[derive(Default)]
struct Vocabulary<'a> {
    stems: Strings,
    /// Stemming is slow, and the same few thousand words keep coming.
    seen: HashMap<&'a str, Stem>,
}

impl<'a> Vocabulary<'a> {
    /// Replaces `out` with the distinct stems of the text.
    fn stems_of(&mut self, text: &'a str, out: &mut Vec<Stem>) {
        out.clear();
        out.extend(words(text).map(|word| {
            *self.seen.entry(word).or_insert_with(|| {
                let stem = stem(word);
                Stem { id: self.stems.intern(&stem).0, filler: is_filler(&stem) }
            })
        }));
        out.sort_unstable();
        out.dedup();
    }

    /// The stems in order, and the position in it of each id.
    fn sorted(&self) -> (ListsBuf<u8>, Vec<u32>) {
        let mut ids: Vec<u32> = (0..self.stems.len() as u32).collect();
        ids.sort_unstable_by_key(|&id| &self.stems[Text(id)]);
        let (mut sorted, mut ranks) = (ListsBuf::default(), vec![0; ids.len()]);
        for (rank, id) in (0..).zip(ids) {
            sorted.push(self.stems[Text(id)].as_bytes());
            ranks[id as usize] = rank;
        }
        (sorted, ranks)
    }
}
