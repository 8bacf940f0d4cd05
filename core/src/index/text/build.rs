//! Lays out the text index, one item after the other.

use super::head::Heads;
use super::vocabulary::Vocabulary;
use super::{LineAt, Posting, Tag, TermRecord, TextCatalog, TextIndex, TextRecord};
use crate::base::limits;
use crate::base::text::clean;
use crate::base::text::prose::identifiers;
use crate::index::storage::{ListsBuf, Writer};
use crate::index::{
    HeadingIdx, Idx, Index, ItemFlags, ItemIdx, Lexicon, Maybe, Run, StemIdx, TextIdx,
};
use crate::model::{Passage, StrId, TextField};
use crate::weights::text as points;

pub(crate) struct TextBuilder<'a> {
    index: &'a Index,
    heads: Heads<'a>,
    vocabulary: Vocabulary,
    /// Each term of the text that is being added, with its field.
    current: Vec<(StrId, TextField)>,
    records: Vec<TextRecord>,
    lines: ListsBuf<TextIdx, u8>,
    tags: ListsBuf<TextIdx, Tag>,
    headings: Vec<LineAt>,
    anchors: ListsBuf<HeadingIdx, u8>,
    postings: Vec<(StrId, Posting)>,
}

/// The text that is being added.
#[derive(Default)]
struct Draft {
    tags: Vec<Tag>,
    lines: String,
    line_count: u32,
}

impl<'a> TextBuilder<'a> {
    /// The items that have docs of their own. The others are found by the first index alone.
    pub fn documented(index: &Index) -> impl Iterator<Item = ItemIdx> {
        index.keys().positions().filter(|&item| {
            let has_docs = !index.item_texts()[item].summary.is_empty();
            (has_docs || index.extra(item).label().is_some())
                && !index.key(item).has(ItemFlags::COPY | ItemFlags::BLANKET)
                && !index.is_group(item)
        })
    }

    pub fn new(index: &'a Index) -> Self {
        Self {
            index,
            heads: Heads::new(index),
            vocabulary: Vocabulary::default(),
            current: Vec::new(),
            records: Vec::new(),
            lines: ListsBuf::default(),
            tags: ListsBuf::default(),
            headings: Vec::new(),
            anchors: ListsBuf::default(),
            postings: Vec::new(),
        }
    }

    /// Whether further passages would be left out.
    pub fn is_full(&self) -> bool {
        self.lines.view().values.len() + self.anchors.view().values.len() >= limits::WHOLE_TEXT_SIZE
    }

    pub fn add(&mut self, item: ItemIdx, passages: &[Passage]) {
        let mut draft = Draft::default();
        for (field, line) in self.heads.lines(item) {
            self.add_line(field, line, &mut draft);
        }
        if !self.is_full() {
            for passage in passages {
                self.add_passage(passage, &mut draft);
            }
            if draft.line_count == 0 {
                let summary = self.index.text(self.index.item_texts()[item].summary);
                self.add_shown(TextField::Prose, summary, &mut draft);
            }
        }
        let mut lengths = [0; TextField::COUNT];
        for &(_, field) in &self.current {
            lengths[field as usize] += 1;
        }
        self.add_postings(&points::for_fields(&lengths));
        self.lines.push(draft.lines.as_bytes());
        self.tags.push(&draft.tags);
        let (prior, is_twin) = (self.heads.prior(item, &lengths), self.heads.is_twin(item).into());
        self.records.push(TextRecord { item, prior, is_twin });
    }

    fn add_passage(&mut self, passage: &Passage, draft: &mut Draft) {
        let heading = LineAt { text: TextIdx::new(self.records.len()), line: draft.line_count };
        if self.add_shown(TextField::Heading, &passage.heading, draft) {
            let anchor = Some(&*passage.anchor).filter(|it| it.len() <= limits::LINE_LENGTH);
            self.headings.push(heading);
            self.anchors.push(clean::one_line(anchor.unwrap_or_default()).as_bytes());
        }
        for (field, text) in [(TextField::Prose, &passage.prose), (TextField::Code, &passage.code)]
        {
            for line in text.lines() {
                self.add_shown(field, line, draft);
            }
        }
    }

    /// Returns whether the line was taken: it must have a word, and there must be room.
    fn add_shown(&mut self, field: TextField, line: &str, draft: &mut Draft) -> bool {
        let room = limits::ITEM_DOCS_SIZE.saturating_sub(draft.lines.len());
        let line = clean::one_line(&line[..line.floor_char_boundary(room)]);
        let line = line.trim();
        if identifiers(line).next().is_none() {
            return false;
        }
        self.add_line(field, line, draft);
        draft.lines.extend([line, "\n"]);
        draft.line_count += 1;
        true
    }

    fn add_line(&mut self, field: TextField, line: &str, draft: &mut Draft) {
        let mut add = |terms: &[StrId], field: TextField, tags: &mut Vec<Tag>| {
            tags.extend(terms.iter().map(|term| Tag::of_term(term.get())));
            self.current.extend(terms.iter().map(|&term| (term, field)));
        };
        draft.tags.push(Tag::of_line(field));
        let mut wholes = Vec::new();
        for identifier in identifiers(line) {
            let (parts, whole) = self.vocabulary.terms_of(identifier);
            add(parts, field, &mut draft.tags);
            // How much of a name a query covers is told by its parts.
            if field == TextField::Name {
                wholes.extend_from_slice(whole);
            } else {
                add(whole, field, &mut draft.tags);
            }
        }
        if !wholes.is_empty() {
            draft.tags.push(Tag::of_line(TextField::Alias));
            add(&wholes, TextField::Alias, &mut draft.tags);
        }
    }

    /// `weights` are what an occurrence counts for in each field.
    fn add_postings(&mut self, weights: &[f32; TextField::COUNT]) {
        let text = TextIdx::new(self.records.len());
        self.current.sort_unstable_by_key(|&(term, field)| u64::from(term.0) << 8 | field as u64);
        for run in self.current.chunk_by(|one, other| one.0 == other.0) {
            let count = run.iter().map(|&(_, field)| weights[field as usize]).sum();
            self.postings.push((run[0].0, Posting::new(text, points::saturated(count))));
        }
        self.current.clear();
    }

    pub fn finish(self) -> TextIndex {
        let Self { vocabulary, records, lines, tags, headings, anchors, postings, .. } = self;
        let unsorted = vocabulary.into_terms();
        let mut ids: Vec<StrId> = Run::first(unsorted.len()).collect();
        ids.sort_unstable_by_key(|&id| &unsorted[id]);
        let mut terms = ListsBuf::default();
        let mut positions = vec![StemIdx::default(); ids.len()];
        let mut term_records = Vec::with_capacity(ids.len());
        for id in ids {
            positions[id.get()] = terms.push(unsorted[id].as_bytes());
            term_records.push(TermRecord { texts: 0, tag: Tag::of_term(id.get()), padding: 0 });
        }
        let pairs = postings.iter().map(|&(id, posting)| (positions[id.get()], posting));
        for (term, posting) in pairs.clone() {
            term_records[term.get()].texts += u32::from(records[posting.text().get()].is_twin == 0);
        }
        let by_term = ListsBuf::grouped(positions.len(), pairs);
        drop(postings);

        let items = records.iter().map(|record| record.item.get() + 1).max().unwrap_or(0);
        let mut by_item = vec![Maybe::NONE; items];
        for (text, record) in Run::<TextIdx>::first(records.len()).zip(&records) {
            by_item[record.item.get()] = Some(text).into();
        }

        let mut writer = Writer::default();
        let catalog = TextCatalog {
            distinct_texts: records.iter().filter(|record| record.is_twin == 0).count() as u32,
            records: writer.table(&records),
            by_item: writer.column(&by_item),
            headings: writer.column(&headings),
            anchors: writer.lists(&anchors),
            terms: Lexicon::write(&mut writer, &terms),
            term_records: writer.table(&term_records),
            // These are moved, so that each is freed before the next is copied.
            postings: writer.lists(&{ by_term }),
            tags: writer.lists(&{ tags }),
            lines: writer.lists(&{ lines }),
        };
        TextIndex { bytes: writer.finish(), catalog }
    }
}
