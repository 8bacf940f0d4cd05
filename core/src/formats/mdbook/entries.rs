//! Makes entries of a book's chapters and sections, and of what these define.

use super::book::{Book, Chapter};
use super::collection::{Collection, Part};
use super::markup::findings::{Definition, Findings, Form};
use super::markup::outline::Heading;
use super::{links, lints, messages, terms};
use crate::base::limits;
use crate::base::text::summary::CODE_MARK;
use crate::formats::fault::Decoded;
use crate::model::guide::{Claim, Sort, Wording};

/// The folder of the book on what only the nightly compiler has.
const UNSTABLE_BOOK: &str = "unstable-book";

pub(super) fn add_book(collection: &mut Collection, book: &Book) -> Decoded<()> {
    let name = if book.folder.is_empty() { &book.title } else { &book.folder };
    let words = name.split(|letter: char| !letter.is_alphanumeric()).filter(|it| !it.is_empty());
    let name = words.collect::<Vec<_>>().join("_").to_lowercase();
    let krate = collection.add_book(&name, &book.title)?;
    let page = book.front_page();
    let summary = book.chapters.first().map_or("", summary_of_chapter);
    let (parent, sort, name) = (None, Sort::Book, &book.title);
    let root =
        collection.add(&Part { krate, parent, sort, name, summary, page: &page, anchor: "" })?;

    let mut around: Vec<(usize, u32)> = Vec::new();
    for chapter in &book.chapters {
        let depth = chapter.depth.min(limits::CHAPTER_DEPTH - 1);
        around.retain(|&(outer, _)| outer < depth);
        let parent = around.last().map_or(root, |&(_, item)| item);
        let mut writer = ChapterWriter { collection, book, chapter, krate, pending_ids: &[] };
        around.push((depth, writer.add(parent)?));
    }
    if book.folder == UNSTABLE_BOOK {
        for entry in &mut collection.builder.items_mut()[root as usize + 1..] {
            entry.unstable = true;
        }
    }
    Ok(())
}

struct ChapterWriter<'a> {
    collection: &'a mut Collection,
    book: &'a Book,
    chapter: &'a Chapter,
    krate: u32,
    /// Those that ended the last section, and so belong to the next.
    pending_ids: &'a [String],
}

/// The entry that some text belongs to.
#[derive(Clone, Copy)]
struct Owner<'a> {
    item: u32,
    sort: Sort,
    heading: &'a str,
    anchor: &'a str,
}

impl Owner<'_> {
    /// An error or a lint is one entry, whatever headings its explanation has.
    fn is_undivided(&self) -> bool {
        matches!(self.sort, Sort::Error | Sort::Lint)
    }
}

impl<'a> ChapterWriter<'a> {
    /// The page's first heading is the chapter's own.
    fn add(&mut self, parent: u32) -> Decoded<u32> {
        let chapter = self.chapter;
        let own = self.add_chapter(parent)?;
        self.add_findings(&chapter.preamble, own)?;
        let mut around: Vec<(u8, Owner)> = Vec::new();
        for (at, (heading, findings)) in chapter.sections.iter().enumerate() {
            around.retain(|&(level, _)| level < heading.level);
            let mut owner = around.last().map_or(own, |&(_, owner)| owner);
            if at > 0 && !owner.is_undivided() {
                owner = self.add_section(at, owner.item)?;
                around.push((heading.level, owner));
            }
            self.collection.add_anchor(&chapter.page, &heading.anchor, owner.item);
            self.add_findings(findings, owner)?;
        }
        Ok(own.item)
    }

    fn add_chapter(&mut self, parent: u32) -> Decoded<Owner<'a>> {
        let Chapter { title, page, sections, .. } = self.chapter;
        let first = sections.first().map(|(heading, _)| heading);
        let heading = first.map_or(title, |heading| &heading.title);
        let name = if title.is_empty() { page } else { title };
        let sort = if messages::is_error_code(title) {
            Sort::Error
        } else if self.book.folder == UNSTABLE_BOOK && page.contains("-features/") {
            Sort::Feature
        } else {
            Sort::Chapter
        };
        let anchor = first.filter(|_| sort != Sort::Error).map_or("", |first| &first.anchor);
        let summary = summary_of_chapter(self.chapter);
        let item = self.add_part(parent, sort, name, summary, anchor)?;
        self.collection.add_anchor(page, "", item);
        self.add_terms_of(name, item)?;
        if sort == Sort::Error {
            self.collection.add_description(summary, item);
            let is_obsolete = |(heading, _): &(Heading, _)| heading.title.contains("no longer");
            self.collection.entry(item).deprecated = sections.iter().any(is_obsolete);
        } else if heading != name {
            self.add_terms_of(heading, item)?;
            self.collection.add_phrase(heading.clone(), item, Wording::Heading);
        }
        Ok(Owner { item, sort, heading, anchor })
    }

    fn add_section(&mut self, at: usize, parent: u32) -> Decoded<Owner<'a>> {
        let Chapter { page, sections, .. } = self.chapter;
        let (Heading { level, anchor, title: heading, .. }, findings) = &sections[at];
        let below = sections[at + 1..].iter().take_while(|(next, _)| next.level > *level);
        let summary = summary_of([findings].into_iter().chain(below.map(|(_, it)| it)));
        let lint = lints::name_in(heading).filter(|_| *level == 2 && lints::is_listing(page));
        let Some(name) = lint else {
            let item = self.add_part(parent, Sort::Section, heading, summary, anchor)?;
            self.add_terms_of(heading, item)?;
            return Ok(Owner { item, sort: Sort::Section, heading, anchor });
        };
        let with_level = lints::summary(lints::level(page, findings), summary);
        let item = self.add_part(parent, Sort::Lint, &name, &with_level, anchor)?;
        self.collection.entry(item).deprecated = lints::is_renamed(summary);
        self.collection.add_description(summary, item);
        self.collection.add_term(&name, Claim::Defined, item)?;
        if !self.book.folder.is_empty() {
            self.collection.add_term(
                &format!("{}::{name}", self.book.folder),
                Claim::Defined,
                item,
            )?;
        }
        Ok(Owner { item, sort: Sort::Lint, heading, anchor })
    }

    fn add_part(
        &mut self,
        parent: u32,
        sort: Sort,
        name: &str,
        summary: &str,
        anchor: &str,
    ) -> Decoded<u32> {
        let (krate, parent, page) = (self.krate, Some(parent), &self.chapter.page);
        self.collection.add(&Part { krate, parent, sort, name, summary, page, anchor })
    }

    fn add_terms_of(&mut self, heading: &str, item: u32) -> Decoded<()> {
        for (term, claim) in terms::of_heading(heading) {
            self.collection.add_term(&term, claim, item)?;
        }
        Ok(())
    }

    fn add_findings(&mut self, findings: &'a Findings, owner: Owner) -> Decoded<()> {
        let page = &self.chapter.page;
        for definition in &findings.definitions {
            self.add_definition(definition, owner)?;
        }
        for id in self.pending_ids.iter().chain(&findings.ids) {
            self.collection.add_anchor(page, id, owner.item);
        }
        self.pending_ids = &findings.trailing_ids;
        for (href, text) in &findings.links {
            if let Some(target) = links::target(page, href) {
                self.collection.add_link(&target, text)?;
            }
        }
        for message in findings.complaints.iter().flat_map(|block| messages::read(block)) {
            self.collection.add_message(message, owner.is_undivided().then_some(owner.item));
        }
        Ok(())
    }

    fn add_definition(&mut self, definition: &Definition, owner: Owner) -> Decoded<()> {
        let page = &self.chapter.page;
        if let Some((sort, name)) = own_entry(definition, page).filter(|_| !owner.is_undivided()) {
            let anchor = definition.anchor.as_deref().unwrap_or(owner.anchor);
            let item = self.add_part(owner.item, sort, &name, &definition.summary, anchor)?;
            for subject in &definition.subjects {
                for (term, claim) in terms::spellings(&subject.code, Claim::Defined, false) {
                    self.collection.add_term(&term, claim, item)?;
                }
            }
            return Ok(());
        }
        let lists_attributes = owner.heading.to_lowercase().contains("attributes index");
        let is_index = self.chapter.title.to_lowercase().ends_with("index");
        for subject in &definition.subjects {
            let mut spellings = terms::spellings(&subject.code, Claim::Listed, lists_attributes);
            let hrefs = match (&subject.href, definition.form) {
                (Some(href), _) => std::slice::from_ref(href),
                (None, Form::Row) if is_index => {
                    spellings.truncate(1);
                    spellings.push((subject.code.clone(), Claim::Shape));
                    &definition.hrefs
                }
                (None, Form::ListItem | Form::Term) => {
                    for (term, _) in &spellings {
                        self.collection.add_term(term, Claim::Mentioned, owner.item)?;
                    }
                    continue;
                }
                (None, _) => continue,
            };
            let targets = hrefs.iter().filter_map(|href| links::target(page, href));
            for (turn, target) in targets.enumerate() {
                for term in &spellings {
                    self.collection.add_listed_term(term, turn, &target)?;
                }
            }
        }
        Ok(())
    }
}

/// The sort and the name of a definition that is an entry by itself.
pub(super) fn own_entry(definition: &Definition, page: &str) -> Option<(Sort, String)> {
    let longest = definition.subjects.iter().rev().max_by_key(|subject| subject.code.len())?;
    let code = &longest.code;
    match definition.form {
        Form::Term if code.starts_with('-') => Some((Sort::Option, code.clone())),
        Form::ListItem | Form::Term if longest.href.is_none() && terms::is_variable(code) => {
            Some((Sort::Variable, code.clone()))
        }
        Form::PlainRow if lints::lists_groups(page) => {
            Some((Sort::LintGroup, lints::name_in(code)?))
        }
        _ => None,
    }
}

fn summary_of_chapter(chapter: &Chapter) -> &str {
    let sections = chapter.sections.iter().map(|(_, findings)| findings);
    summary_of([&chapter.preamble].into_iter().chain(sections))
}

/// The first paragraph that says more than a label such as "Level: `warn`" or "Example:".
fn summary_of<'a>(parts: impl Iterator<Item = &'a Findings>) -> &'a str {
    const PARTS_TRIED: usize = 3;
    let is_label = |text: &str| {
        let words = text.replace(CODE_MARK, "");
        words.split(' ').count() <= 3 && words.contains(':')
    };
    let mut paragraphs = parts.take(PARTS_TRIED).flat_map(|findings| &findings.paragraphs);
    paragraphs.find(|text| !is_label(text)).map_or("", String::as_str)
}
