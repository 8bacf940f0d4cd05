//! An item's whole docs: from the Markdown that JSON holds, or else from its page.

mod declaration;
mod markdown;
mod origin;
mod page_contents;
mod stored_contents;
mod stored_text;
#[cfg(test)]
mod tests;

use std::path::Path;

pub(super) use self::markdown::html_of;
use self::origin::Origin;
use super::details::Details;
use super::markup::item::Clues;
use super::{markup, page_path};
use crate::base::text::{clean, last_segment};
use crate::base::{Error, ErrorKind, Result};
use crate::document::{Article, Contents, PageContext, link};
use crate::formats::Previewed;
use crate::model::Kind;

pub(super) fn read(item: &Previewed) -> Result<Article, String> {
    Origin::of(item).read(|context| match (Details::decode(item.details), item.pages) {
        (Some(details), _) => Ok(markdown::read(&details, item.crate_name, context)),
        (None, Some(_)) if is_extern_crate(item) => {
            Err("This is another crate, exported under this name.".to_owned())
        }
        (None, Some(root)) => read_page(root, item, context).map_err(|error| error.to_string()),
        (None, None) => Err("These docs came without their pages.".to_owned()),
    })
}

/// What the page of the item lists, or would list.
pub(super) fn contents(item: &Previewed) -> Option<Contents> {
    if item.anchor.is_some() || is_extern_crate(item) {
        return None;
    }
    if !item.details.is_empty() {
        return stored_contents::read(item);
    }
    let html = own_page(item.pages?, item).ok().filter(|html| markup::is_whole(html))?;
    Some(page_contents::read(html, Origin::of(item), item.crate_name))
}

/// The page of a `pub extern crate` is that of another crate.
fn is_extern_crate(item: &Previewed) -> bool {
    item.kind == Kind::Crate && !item.path.is_empty()
}

fn own_page(root: &Path, item: &Previewed) -> Result<String> {
    let html = item.read_page(root)?;
    if page_path::is_taken_by_namesake(item.page, &html) {
        let cause = "is the page of another item, whose name differs only in letter case";
        return Err(Error::new(ErrorKind::Damaged, root.join(item.page), cause));
    }
    Ok(html)
}

fn read_page(root: &Path, item: &Previewed, context: &PageContext) -> Result<Article> {
    let html = own_page(root, item)?;
    let clues =
        Clues { summary: item.summary, signature: item.signature, is_blanket: item.is_blanket };
    let article = match item.anchor {
        Some(anchor) => markup::item::read_member(html.as_bytes(), anchor, clues, context),
        None => markup::item::read_main_item(html.as_bytes(), context),
    };
    let cause = || format!("has no section for {}", item.name);
    article.ok_or_else(|| Error::new(ErrorKind::Damaged, root.join(item.page), cause()))
}

/// What a `use` line or an `extern crate` brings into scope: a name, `_`, or a path and a `*`.
fn name_in_use(line: &str) -> String {
    let path = line.trim_end_matches(';').rsplit(' ').next().unwrap_or_default();
    if path.ends_with('*') { path } else { last_segment(path) }.to_owned()
}

/// An id in the form that a link to it has.
fn as_in_link(id: &str) -> String {
    clean::one_line(&link::decode(id)).into_owned()
}
