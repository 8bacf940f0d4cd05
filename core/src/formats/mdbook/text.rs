//! The whole text of entries: as blocks to read, and as passages to search.

use std::borrow::Cow;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use url::Url;

use super::markup::findings::Findings;
use super::markup::outline::Outline;
use super::markup::{dialect, passage};
use super::{entries, lints};
use crate::base::text::summary::CODE_MARK;
use crate::base::{Error, ErrorKind, Result, limits};
use crate::document::{Article, Block, Note, Span};
use crate::formats::Previewed;
use crate::model::Passage;
use crate::model::guide::Sort;

/// A chapter has its whole page, and a section its subsections.
pub(super) fn article(entry: &Previewed, root: &Path) -> Result<Article> {
    let page = entry.read_page(root)?;
    let outline = Outline::of(&page);
    let html = match sort_of(entry) {
        Sort::Book => Some(outline.html.into()),
        Sort::Chapter | Sort::Error | Sort::Feature => {
            Some([outline.preamble(), outline.span(&outline.headings)].concat().into())
        }
        Sort::Section | Sort::Lint => {
            let at = outline.headings.iter().position(|it| Some(&*it.anchor) == entry.anchor);
            at.map(|at| outline.span(outline.with_subsections(at)).into())
        }
        Sort::LintGroup | Sort::Option | Sort::Variable => definition(entry, &outline),
    };
    let cause = || format!("has no section for {}", entry.name);
    let html: Cow<str> =
        html.ok_or_else(|| Error::new(ErrorKind::Damaged, root.join(entry.page), cause()))?;

    let mut article = article_of(&html, entry.page, root);
    if sort_of(entry) == Sort::Lint && !lints::is_renamed(entry.summary) {
        let level = lints::level(entry.page, &Findings::default()).and_then(lints::sentence_on);
        article.blocks.splice(..0, level.map(paragraph));
    }
    Ok(article)
}

/// `html` stands on `page` of the docs at `root`.
pub(super) fn article_of(html: &str, page: &str, root: &Path) -> Article {
    let shown = &html[..html.floor_char_boundary(limits::ITEM_DOCS_SIZE)];
    let root_of = |_: &str| Url::from_directory_path(root).ok().map(String::from);
    let notes = Vec::from_iter((shown.len() < html.len()).then(Note::too_long));
    Article { blocks: dialect::read(shown, page, &root_of), notes, ..Article::default() }
}

pub(super) fn paragraph(text: String) -> Block {
    Block::paragraph(vec![Span::plain(text)])
}

fn definition(entry: &Previewed, outline: &Outline) -> Option<Cow<'static, str>> {
    let sections = outline.headings.iter().map(|it| (Some(&*it.anchor), outline.body(it)));
    let first_anchor = outline.headings.first().map(|first| &*first.anchor);
    // A repeated name has a number after it.
    let name = entry.name.split(" (").next();
    for (anchor, html) in [(first_anchor, outline.preamble())].into_iter().chain(sections) {
        for definition in Findings::of(html).definitions {
            if definition.anchor.as_deref().or(anchor) == entry.anchor
                && entries::own_entry(&definition, entry.page)
                    .is_some_and(|it| Some(&*it.1) == name)
            {
                return Some(definition.html(html).into());
            }
        }
    }
    None
}

/// Each part of a page goes to one entry: that of its heading, or else of the last one before it.
pub(super) fn passages(entries: &[Previewed], page: &str) -> Vec<Vec<Passage>> {
    let outline = Outline::of(page);
    let mut all = vec![Vec::new(); entries.len()];
    let mut by_anchor = HashMap::default();
    let mut owner = None;
    for (at, entry) in entries.iter().enumerate() {
        match sort_of(entry) {
            Sort::Chapter | Sort::Error | Sort::Feature => owner = Some(at),
            Sort::Section | Sort::Lint => _ = by_anchor.insert(entry.anchor, at),
            _ => {}
        }
    }
    let mut started = HashSet::default();
    let mut opening = Passage::default();
    passage::read_into(&mut opening, outline.preamble());
    for heading in &outline.headings {
        owner = by_anchor.get(&Some(&heading.anchor)).copied().or(owner);
        let Some(owner) = owner else { continue };
        let mut passage = std::mem::take(&mut opening);
        if !started.insert(owner) {
            passage.heading = heading.title.replace(CODE_MARK, "");
            passage.anchor.clone_from(&heading.anchor);
        }
        passage::read_into(&mut passage, outline.body(heading));
        all[owner].push(passage);
    }
    if let Some(owner) = owner.filter(|_| outline.headings.is_empty()) {
        all[owner].push(opening);
    }
    all
}

fn sort_of(entry: &Previewed) -> Sort {
    Sort::ALL.iter().copied().find(|sort| sort.label().0 == entry.label).unwrap_or(Sort::Section)
}
