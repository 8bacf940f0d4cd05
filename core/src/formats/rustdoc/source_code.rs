//! Where an item's source code is: by its page's link, or by the file that JSON names.

use std::path::Path;

use url::Url;

use super::details::Details;
use super::page_path::{self, SOURCE_FOLDER};
use super::{markup, preview};
use crate::base::{Error, ErrorKind, Result, files, limits};
use crate::document::link::{decode, page_at};
use crate::formats::{Previewed, SourceOrigin, SourcePlace};
use crate::model::is_behind_std;

pub(super) fn place(item: &Previewed) -> Result<Option<SourcePlace>, String> {
    if let Some(details) = Details::decode(item.details) {
        return Ok(compiled_place(details, item.crate_name));
    }
    let link = preview::read(item)?.source_url;
    Ok(link.and_then(|link| linked_place(&link, item.pages)))
}

pub(super) fn read(root: &Path, place: &SourcePlace) -> Result<String> {
    let page = page_path::source_page(&place.crate_name, &place.file);
    let damaged = |cause| Error::new(ErrorKind::Damaged, root.join(&page), cause);
    let page = page_at(&page).ok_or_else(|| damaged("leads out of the docs"))?;
    let html = files::read_text_within(root, &page, limits::PAGE_SIZE)?;
    let text = markup::source_page::text(&html).ok_or_else(|| damaged("holds no source code"))?;
    if text.len() as u64 > limits::SOURCE_SIZE {
        return Err(files::too_large(&root.join(page), limits::SOURCE_SIZE));
    }
    Ok(text)
}

/// The crate that a file of JSON's is likely in, and the file's path from that crate's root file,
/// which JSON does not give. That root is taken to lie in the last folder named `src`, as Cargo
/// has it.
pub(super) fn crate_and_file(compiled: &str, shown_in: &str) -> Option<(String, String)> {
    let file = format!("/{}", compiled.replace('\\', "/"));
    // A module that `#[path]` takes from outside that folder is named without the steps up.
    let outside = file.split_once("/src/../");
    let (package, within) = outside.or(file.rsplit_once("/src/")).or(file.rsplit_once('/'))?;
    let (above, folder) = package.rsplit_once('/').unwrap_or_default();
    // Any crate may show items whose source is in the standard library.
    let is_std = (is_behind_std(folder) || folder == "std")
        && (shown_in == "std" || above.ends_with("/library"));
    let crate_name = if is_std { folder } else { shown_in };
    Some((crate_name.to_owned(), within.trim_start_matches("../").to_owned()))
}

fn compiled_place(details: Details, shown_in: &str) -> Option<SourcePlace> {
    let (compiled, first) = details.source?;
    let (crate_name, file) = crate_and_file(&compiled, shown_in)?;
    let lines = first as usize..=details.last_line.max(first) as usize;
    Some(SourcePlace { crate_name, file, lines, origin: SourceOrigin::Compiled(compiled) })
}

/// From an address that ends like `src/alloc/vec/mod.rs.html#10-20`.
fn linked_place(link: &str, pages: Option<&Path>) -> Option<SourcePlace> {
    let (address, lines) = link.split_once('#').unwrap_or((link, ""));
    let own_root = pages.and_then(|pages| Url::from_directory_path(pages).ok());
    let (page, origin) = match own_root.and_then(|root| address.strip_prefix(root.as_str())) {
        Some(page) => (page, SourceOrigin::Page),
        None => {
            let (root, page) = address.split_at(address.find(&format!("/{SOURCE_FOLDER}/"))? + 1);
            (page, SourceOrigin::Online(root.to_owned()))
        }
    };
    let page = page_at(&decode(page))?;
    let (crate_name, file) = page_path::parse_source_page(&page)?;
    let (first, last) = lines.split_once('-').unwrap_or((lines, lines));
    Some(SourcePlace {
        crate_name: crate_name.to_owned(),
        file: file.to_owned(),
        lines: first.parse().unwrap_or(0)..=last.parse().unwrap_or(0),
        origin,
    })
}
