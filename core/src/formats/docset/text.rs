//! The whole text of entries: as blocks to read, and as passages to search.

use std::path::Path;

use url::Url;

use super::layout::within;
use super::markup::page::Page;
use super::markup::{blocks, passages};
use super::pages::read_page;
use crate::document::{Article, Block, Content, Link, Note, Span};
use crate::formats::Previewed;
use crate::model::{Kind, Passage};

pub(super) fn article(entry: &Previewed) -> Result<Article, String> {
    // The list of a type has nothing but its entries.
    if entry.kind != Kind::Other {
        return Ok(Article::default());
    }
    if entry.page.is_empty() {
        return online_only(entry.details).ok_or_else(|| "The docset has no page for this.".into());
    }
    let root = entry.pages.ok_or("The docset's pages are missing.")?;
    let page = Page::parse(&read_page(root, entry.page).map_err(|error| error.to_string())?);
    let mut notes = Vec::new();
    let section = page.section_at(entry.anchor.unwrap_or_default()).unwrap_or_else(|| {
        let anchor = entry.anchor.unwrap_or_default();
        let why = format!("{} has no anchor #{anchor}, so this is the whole page.", entry.page);
        notes.push(Note::incomplete(&why));
        page.main_section()
    });
    let root_of = |_: &str| Url::from_directory_path(root).ok().map(String::from);
    let mut article = blocks::read(&section, entry, &root_of);
    article.blocks.retain(|block| !is_picture_from_outside(block, root));
    if page.is_cut && article.notes.is_empty() {
        notes.push(Note::too_long());
    }
    article.notes.extend(notes);
    Ok(article)
}

fn online_only(address: &str) -> Option<Article> {
    let link = Some(Link::to_web(&Url::parse(address).ok()?));
    let text =
        vec![Span::plain("These docs are only online: "), Span { link, ..Span::plain(address) }];
    Some(Article { blocks: vec![Block::paragraph(text)], ..Article::default() })
}

/// One that is merely missing is kept, so that the reader can say so.
fn is_picture_from_outside(block: &Block, root: &Path) -> bool {
    let Content::Image(image) = &block.content else { return false };
    image.file().is_some_and(|file| file.exists() && within(root, file).is_err())
}

/// The entries all lie on one page.
pub(super) fn passages(entries: &[Previewed]) -> Option<Vec<Vec<Passage>>> {
    let first = entries.first()?;
    let html = read_page(first.pages?, first.page).ok()?;
    let anchors: Vec<&str> = entries.iter().map(|entry| entry.anchor.unwrap_or_default()).collect();
    Some(passages::at_anchors(&Page::parse(&html), &anchors, html.len()))
}
