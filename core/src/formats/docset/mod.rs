//! Dash docsets: an SQLite index of names, and the HTML pages of any generator.
//!
//! The index gives each entry a name, a type and a place. Its summary and its importance come from
//! one quick pass over the pages. Only the reader and the text index parse a page whole.

mod database;
mod entries;
mod info;
mod layout;
mod markup;
mod pages;
mod target;
mod text;
mod types;

use std::path::{Path, PathBuf};

use self::info::Info;
use self::layout::Layout;
use self::pages::Pages;
use super::builder::Builder;
use super::{Detected, Format, Input, Listing, Previewed, Reader};
use crate::base::progress::OnProgress;
use crate::base::{ErrorKind, Result, files};
use crate::document::Article;
use crate::model::Passage;

pub(super) struct Docset;

impl Reader for Docset {
    fn name_of(&self, format: Format) -> Option<&'static str> {
        (format == Format::Docset).then_some("a Dash docset")
    }

    fn detect_root(&self, listing: &Listing) -> Result<Vec<Detected>> {
        let found = || Detected { path: listing.folder.clone(), format: Format::Docset };
        Ok(Vec::from_iter(layout::is_root(listing).then(found)))
    }

    fn is_inner_folder(&self, folder: &Path) -> bool {
        folder.ancestors().skip(1).any(layout::is_named_as_docset)
    }

    fn telltale_files(&self, path: &Path, _: Format) -> Result<Vec<PathBuf>> {
        Ok(Layout::of(&files::canonical(path)?).telltale_files())
    }

    fn watched_subfolders(&self, root: &Path) -> Vec<PathBuf> {
        Layout::of(root).inner_folders()
    }

    fn read(&self, input: &Input, progress: OnProgress) -> Result<Builder> {
        let layout = Layout::of(input.path);
        let mut table = database::read(&layout)?;
        let (info, problems) = Info::read(&layout);
        let mut builder = entries::start(&info, &table.rows).map_err(|it| it.at(input.path))?;
        for problem in &problems {
            builder.warn(problem, "what it says of the docset is left out");
        }
        if let Some(problem) = table.problem.take() {
            builder
                .warn(&problem, &format!("only the first {} entries are read", table.rows.len()));
        }
        let needs_pages = table.rows.iter().any(|row| row.target.page().is_some());
        let folder = layout.pages(input.unpack).inspect_err(|problem| {
            if needs_pages {
                builder.warn(problem, "the entries are found by their names alone");
            }
            let may_pass = matches!(problem.kind(), ErrorKind::Io | ErrorKind::Unsupported);
            builder.set_provisional(may_pass);
        });
        let pages = Pages::read(folder.as_deref().ok(), &table.rows, progress);
        entries::add(&mut builder, &layout, &info, &table.rows, &pages)
            .map_err(|fault| fault.at(&layout.database()))?;
        if let Ok(root) = &folder {
            for (below, lacks_pages) in pages.folders(&table.rows) {
                builder.note_page_folder(root.join(below), lacks_pages);
            }
        }
        builder.set_pages(folder.ok());
        Ok(builder)
    }

    fn preview(&self, entry: &Previewed) -> Result<Article, String> {
        text::article(entry)
    }

    fn passages(&self, entries: &[Previewed]) -> Vec<Vec<Passage>> {
        text::passages(entries).unwrap_or_default()
    }

    /// The details of an entry with a page are the other anchors at its place, a line each.
    fn is_also_at(&self, details: &str, anchor: &str) -> bool {
        details.lines().any(|other| other == anchor)
    }
}
