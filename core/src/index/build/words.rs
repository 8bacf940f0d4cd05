//! The inverted index of the words in names, paths, aliases and summaries.

use foldhash::HashMap;

use super::analysis::Analysis;
use super::order::Order;
use crate::base::text::last_segment;
use crate::base::text::words::{initials, is_filler, stem, word_spans, words};
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{
    Field, Idx, InitialsRecord, ItemFlags, ItemIdx, Lexicon, Run, StemIdx, WordColumns, WordPosting,
};
use crate::model::{Docs, Entry, StrId, Strings};
use crate::weights::words::SUMMARY_START_LENGTH;

pub(super) struct Words {
    stems: ListsBuf<StemIdx, u8>,
    in_names: ListsBuf<StemIdx, ItemIdx>,
    elsewhere: ListsBuf<StemIdx, WordPosting>,
    initials: Vec<InitialsRecord>,
    indexed_items: u32,
}

pub(super) fn gather(docs: &Docs, analysis: &Analysis, order: &Order) -> Words {
    let mut aliases = HashMap::<usize, Vec<StrId>>::default();
    for alias in &docs.aliases {
        let item = analysis.identities.primary[alias.item as usize];
        aliases.entry(item as usize).or_default().push(alias.text);
    }
    let further: HashMap<usize, &str> =
        docs.further_prose.iter().map(|(item, prose)| (*item as usize, prose.as_str())).collect();

    let mut collector = Collector::default();
    // The headings of books have columns of their own.
    for (item, at) in order.items().filter(|_| docs.guide.is_none()) {
        if analysis.flags[at].intersects(ItemFlags::COPY | ItemFlags::IMPLEMENTATION) {
            continue;
        }
        let entry = &docs.items[at];
        collector.add_name(item, &docs.strings[entry.name]);
        for (field, text) in fields(docs, entry, further.get(&at).copied().unwrap_or_default()) {
            collector.add_field(item, field, text);
        }
        for &alias in aliases.get(&at).into_iter().flatten() {
            collector.add_field(item, Field::Alias, &docs.strings[alias]);
        }
    }
    collector.finish()
}

fn fields<'a>(docs: &'a Docs, entry: &Entry, further: &'a str) -> [(Field, &'a str); 5] {
    let module = if entry.kind.is_built_in() { StrId::EMPTY } else { entry.scope };
    let summary = &docs.strings[entry.summary];
    let first_of_rest = word_spans(summary).nth(SUMMARY_START_LENGTH);
    let (start, rest) = summary.split_at(first_of_rest.map_or(summary.len(), |word| word.start));
    [
        (Field::SummaryStart, start),
        (Field::SummaryRest, rest),
        (Field::AfterSummary, further),
        (Field::Module, last_segment(&docs.strings[module])),
        (Field::Parent, &docs.strings[docs.parent_name(entry)]),
    ]
}

impl Words {
    pub fn write(self, writer: &mut Writer) -> WordColumns {
        let stems = self.stems.view();
        let has_letter =
            |&stem: &StemIdx| stems.get(stem).first().is_some_and(u8::is_ascii_lowercase);
        let mut by_tail: Vec<StemIdx> = stems.keys().filter(has_letter).collect();
        by_tail.sort_by_key(|&stem| &stems.get(stem)[1..]);
        WordColumns {
            stems: Lexicon::write(writer, &self.stems),
            by_tail: writer.column(&by_tail),
            in_names: writer.lists(&self.in_names),
            elsewhere: writer.lists(&self.elsewhere),
            initials: writer.column(&self.initials),
            indexed_items: self.indexed_items,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stem {
    id: StrId,
    filler: bool,
}

/// The postings so far, by stems that are not yet in order.
#[derive(Default)]
struct Collector<'a> {
    stems: Strings,
    /// Stemming is slow, and the same few thousand words keep coming.
    seen: HashMap<&'a str, Stem>,
    /// The distinct stems of the last text.
    current: Vec<Stem>,
    in_names: Vec<(StrId, ItemIdx)>,
    elsewhere: Vec<(StrId, WordPosting)>,
    initials: Vec<InitialsRecord>,
    indexed_items: u32,
}

impl<'a> Collector<'a> {
    fn add_name(&mut self, item: ItemIdx, name: &'a str) {
        self.indexed_items += 1;
        self.read(name);
        self.in_names.extend(self.current.iter().map(|stem| (stem.id, item)));
        if let Some(letters) = initials(name) {
            self.initials.push(InitialsRecord { letters, item });
        }
    }

    fn add_field(&mut self, item: ItemIdx, field: Field, text: &'a str) {
        self.read(text);
        for stem in self.current.iter().filter(|stem| !stem.filler) {
            self.elsewhere.push((stem.id, WordPosting::new(item, field)));
        }
    }

    fn read(&mut self, text: &'a str) {
        self.current.clear();
        for word in words(text) {
            let known = self.seen.entry(word).or_insert_with(|| {
                let stem = stem(word);
                Stem { id: self.stems.intern(&stem), filler: is_filler(&stem) }
            });
            self.current.push(*known);
        }
        self.current.sort_unstable();
        self.current.dedup();
    }

    fn finish(mut self) -> Words {
        let mut ids: Vec<StrId> = Run::first(self.stems.len()).collect();
        ids.sort_unstable_by_key(|&id| &self.stems[id]);
        let mut stems = ListsBuf::default();
        let mut positions = vec![StemIdx::default(); ids.len()];
        for id in ids {
            positions[id.get()] = stems.push(self.stems[id].as_bytes());
        }
        self.initials.sort_unstable();
        Words {
            stems,
            in_names: by_stem(self.in_names, &positions),
            elsewhere: by_stem(self.elsewhere, &positions),
            initials: self.initials,
            indexed_items: self.indexed_items,
        }
    }
}

fn by_stem<T: bytemuck::Pod>(
    pairs: Vec<(StrId, T)>,
    positions: &[StemIdx],
) -> ListsBuf<StemIdx, T> {
    let pairs = pairs.iter().map(|&(id, posting)| (positions[id.get()], posting));
    ListsBuf::grouped(positions.len(), pairs)
}
