//! Collects the entries of all books of a bundle, and ties up the references between them.

use foldhash::{HashMap, HashSet};

use super::messages::Message;
use super::terms::{self, LinkText};
use crate::base::limits;
use crate::base::text::guide_keys::{place, without_particulars};
use crate::base::text::summary::CODE_MARK;
use crate::formats::builder::Builder;
use crate::formats::fault::{Decoded, Fault};
use crate::model::guide::{Claim, Guide, GuideTerm, Phrase, Sort, Wording};
use crate::model::{Entry, Kind, Label, Language, Location, StrId};
use crate::weights::mention;

pub(super) struct Collection {
    pub builder: Builder,
    guide: Guide,
    /// The item that each [`place`] lies in.
    places: HashMap<u32, u32>,
    /// How many children of each name each item has so far.
    namesakes: HashMap<(Option<u32>, String), u32>,
    /// The [`places_of`] each link.
    links: Vec<[u32; 2]>,
    /// What links say of the places that they lead to.
    link_texts: Vec<([u32; 2], String)>,
    /// Each with the places of its link, in place of an item.
    listed_terms: Vec<([u32; 2], GuideTerm)>,
    errors: HashMap<String, u32>,
    /// Each with its code, in place of an item.
    coded_messages: Vec<(String, Phrase)>,
}

/// An entry to be added.
pub(super) struct Part<'a> {
    pub krate: u32,
    pub parent: Option<u32>,
    pub sort: Sort,
    pub name: &'a str,
    pub summary: &'a str,
    pub page: &'a str,
    pub anchor: &'a str,
}

impl Collection {
    pub fn new() -> Self {
        Self {
            builder: Builder::new(Language::BOOKS),
            guide: Guide::default(),
            places: HashMap::default(),
            namesakes: HashMap::default(),
            links: Vec::new(),
            link_texts: Vec::new(),
            listed_terms: Vec::new(),
            errors: HashMap::default(),
            coded_messages: Vec::new(),
        }
    }

    /// `name` is for filters, and `title` for people.
    pub fn add_book(&mut self, name: &str, title: &str) -> Decoded<u32> {
        let krate = self.builder.add_crate(name)?;
        let title = self.builder.line(&title.replace(CODE_MARK, ""))?;
        let title = self.builder.docs().strings[title].to_owned();
        self.builder.crates_mut()[krate as usize].title = Some(title);
        Ok(krate)
    }

    /// The summary must be clean already.
    pub fn add(&mut self, part: &Part) -> Decoded<u32> {
        let count = self.guide.sorts.len() + 1;
        Fault::check_limit(count, limits::BOOK_ENTRIES, "chapters and sections")?;
        let name = self.distinct_name(part);
        let scope = part.parent.map(|parent| self.full_path(parent)).unwrap_or_default();
        let krate = self.builder.docs().crates[part.krate as usize].name.clone();
        let (word, category) = part.sort.label();
        let builder = &mut self.builder;
        let mut entry = Entry {
            label: Some(Label { word: builder.intern(word)?, category }),
            summary: builder.intern(part.summary)?,
            location: Location::Stored {
                page: builder.line(part.page)?,
                anchor: builder.line(part.anchor)?,
            },
            ..Entry::new(part.krate, Kind::Other, builder.line(&name)?, builder.line(&scope)?)
        };
        entry.rust.defining_module = builder.intern(&krate)?;
        let item = builder.add_item(entry)?;
        self.guide.sorts.push(part.sort);
        self.add_anchor(part.page, part.anchor, item);
        if part.sort == Sort::Error {
            self.errors.insert(name, item);
        } else {
            self.add_phrase(part.name.to_owned(), item, Wording::Heading);
        }
        Ok(item)
    }

    /// A path must name one entry, so that what lies under it is that entry's.
    fn distinct_name(&mut self, part: &Part) -> String {
        let name = part.name.replace(CODE_MARK, "").replace('›', ">");
        let count = self.namesakes.entry((part.parent, name.clone())).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name} ({count})") }
    }

    fn full_path(&self, item: u32) -> String {
        let docs = self.builder.docs();
        let entry = &docs.items[item as usize];
        docs.language.join(&docs.strings[entry.scope], &docs.strings[entry.name])
    }

    pub fn entry(&mut self, item: u32) -> &mut Entry {
        &mut self.builder.items_mut()[item as usize]
    }

    /// The first item to claim an anchor keeps it.
    pub fn add_anchor(&mut self, page: &str, anchor: &str, item: u32) {
        self.places.entry(place(page, anchor)).or_insert(item);
    }

    pub fn add_link(&mut self, target: &(String, String), text: &str) -> Decoded<()> {
        self.links.push(places_of(target));
        match terms::of_link(text) {
            LinkText::Term(term) => self.add_listed_term(&(term, Claim::Linked), 0, target)?,
            LinkText::Words(words) => self.link_texts.push((places_of(target), words)),
            LinkText::Other => {}
        }
        Ok(())
    }

    pub fn add_term(&mut self, text: &str, claim: Claim, item: u32) -> Decoded<()> {
        let text = self.builder.line(text)?;
        self.guide.terms.push(GuideTerm { text, item, claim, turn: 0 });
        Ok(())
    }

    /// A term that an index leads from, to whichever item has this page and anchor.
    pub fn add_listed_term(
        &mut self,
        (text, claim): &(String, Claim),
        turn: usize,
        target: &(String, String),
    ) -> Decoded<()> {
        let (text, turn) = (self.builder.line(text)?, turn.try_into().unwrap_or(u8::MAX));
        let term = GuideTerm { text, item: 0, claim: *claim, turn };
        self.listed_terms.push((places_of(target), term));
        Ok(())
    }

    pub fn add_phrase(&mut self, text: String, item: u32, wording: Wording) {
        self.guide.phrases.push(Phrase { text, item, wording });
    }

    /// Lets a message that no book quotes find an error or a lint by what is said of it.
    pub fn add_description(&mut self, summary: &str, item: u32) {
        let text = without_particulars(&summary.replace(CODE_MARK, "`"));
        self.add_phrase(text, item, Wording::Summary);
    }

    /// A message without a code counts only within the error or lint that it is `about`.
    pub fn add_message(&mut self, message: Message, about: Option<u32>) {
        let Message { code, text, wording } = message;
        match (code, about) {
            (Some(code), _) => {
                self.coded_messages.push((code.to_owned(), Phrase { text, item: 0, wording }));
            }
            (None, Some(item)) => self.add_phrase(text, item, wording),
            (None, None) => {}
        }
    }

    pub fn finish(mut self) -> Builder {
        let places = std::mem::take(&mut self.places);
        let item_at = |link: &[u32; 2]| link.iter().find_map(|place| places.get(place).copied());
        let mut mentioned: Vec<u32> = self.links.iter().filter_map(item_at).collect();
        for (link, term) in &self.listed_terms {
            self.guide.terms.extend(item_at(link).map(|item| GuideTerm { item, ..*term }));
        }
        let mut known = HashSet::default();
        for (link, text) in self.link_texts {
            if let Some(item) = item_at(&link).filter(|&item| known.insert((item, text.clone()))) {
                self.guide.phrases.push(Phrase { text, item, wording: Wording::LinkText });
            }
        }
        for (code, phrase) in self.coded_messages {
            if let Some(&item) = self.errors.get(&code) {
                self.guide.phrases.push(Phrase { item, ..phrase });
                mentioned.push(item);
            }
        }
        for item in mentioned {
            let mentions = &mut self.builder.items_mut()[item as usize].mentions;
            *mentions = mentions.saturating_add(mention::ORDINARY as u16);
        }
        self.guide.terms.retain(|term| term.text != StrId::EMPTY);
        self.guide.places = places.into_iter().collect();
        self.guide.places.sort_unstable();
        self.builder.set_guide(self.guide);
        self.builder
    }
}

/// A link's anchor may be unknown, and then its page stands for it.
fn places_of((page, anchor): &(String, String)) -> [u32; 2] {
    [place(page, anchor), place(page, "")]
}
