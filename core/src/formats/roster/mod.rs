//! The smallest family there can be, which exists only to test that one needs no more than this.
//!
//! Its docs are a folder of plain HTML pages with a `roster.tsv`, whose lines each give an entry's
//! label, scope, name, page, anchor and summary.

mod tests;

use std::path::{Path, PathBuf};

use url::Url;

use super::builder::Builder;
use super::fault::{Decoded, Fault};
use super::{Detected, Format, Input, Listing, Previewed, Reader};
use crate::base::progress::OnProgress;
use crate::base::{Result, files, limits};
use crate::document::html::Events;
use crate::document::{Article, Dialect, PageContext, blocks};
use crate::model::{Category, Entry, Kind, Label, Language, Location};

const LIST: &str = "roster.tsv";

pub(super) struct Roster;

impl Dialect for Roster {}

impl Reader for Roster {
    fn name_of(&self, format: Format) -> Option<&'static str> {
        (format == Format::Roster).then_some("a roster")
    }

    fn detect_root(&self, listing: &Listing) -> Result<Vec<Detected>> {
        let lists = listing.files.iter().filter(|file| file.ends_with(LIST));
        Ok(lists
            .map(|_| Detected { path: listing.folder.clone(), format: Format::Roster })
            .collect())
    }

    fn telltale_files(&self, path: &Path, _: Format) -> Result<Vec<PathBuf>> {
        Ok(vec![files::canonical(&path.join(LIST))?])
    }

    fn read(&self, input: &Input, _: OnProgress) -> Result<Builder> {
        let list = input.path.join(LIST);
        let mut builder = Builder::new(Language { name: "keeper".into(), separator: ".".into() });
        builder.set_pages(Some(input.path.to_owned()));
        let text = files::read_text(&list, limits::INDEX_SIZE)?;
        add_entries(&text, &mut builder).map_err(|fault| fault.at(&list))?;
        Ok(builder)
    }

    fn preview(&self, entry: &Previewed) -> Result<Article, String> {
        let root = entry.pages.ok_or("The pages are gone.")?;
        let html = entry.read_page(root).map_err(|error| error.to_string())?;
        let root_of = |_: &str| Url::from_directory_path(root).ok().map(String::from);
        let context = PageContext::new(entry.page, &root_of, self);
        let blocks = blocks::read(&mut Events::new(html.as_bytes()), &context);
        Ok(Article { blocks, ..Article::default() })
    }
}

fn add_entries(list: &str, builder: &mut Builder) -> Decoded<()> {
    let krate = builder.add_crate("handbook")?;
    for line in list.lines() {
        let cells = line.split('\t').map(|cell| builder.line(cell)).collect::<Decoded<Vec<_>>>()?;
        let [word, scope, name, page, anchor, summary] = cells[..] else {
            return Err(Fault::damaged("a line does not have six cells"));
        };
        let category = if line.starts_with("class") { Category::Type } else { Category::Document };
        builder.add_item(Entry {
            label: Some(Label { word, category }),
            summary,
            location: Location::Stored { page, anchor },
            ..Entry::new(krate, Kind::Other, name, scope)
        })?;
    }
    Ok(())
}
