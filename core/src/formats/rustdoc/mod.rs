//! Rustdoc's output: the only code that knows its index files, its JSON, its pages and their names.
//!
//! A bundle's JavaScript is data here. It is parsed and never run.

mod bundle_files;
mod declared;
mod details;
mod detect;
mod download;
mod encoding;
pub(super) mod export;
mod gaps;
mod gates;
mod index_folder;
mod index_script;
mod json;
mod markdown;
mod markup;
mod missing_pages;
mod origin;
mod page_path;
mod pages;
mod preview;
mod prose;
mod relations;
pub(crate) mod restyle;
mod signature;
mod sites;
mod source_code;
mod std_copies;
mod stored_page;
mod summary;
mod syntax;
#[cfg(test)]
pub(crate) mod tests;
mod transparency;
mod wire;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use url::Url;

use self::bundle_files::BundleFiles;
use self::detect::{INDEX_FOLDER, IndexFile};
use self::page_path::{MODULE_FILE, PagePath};
pub(crate) use self::sites::Release;
pub(super) use self::sites::rust_site;
use super::builder::Builder;
use super::fault::Decoded;
use super::{
    Detected, Format, Input, LinkedItem, LinkedMember, Listing, Located, Previewed, Reader,
    SourcePlace,
};
use crate::base::progress::{OnProgress, Progress};
use crate::base::{Result, files, limits, pool};
use crate::document::{Article, Contents};
use crate::model::{Language, Passage, StrId};

pub(super) struct Rustdoc;

impl Reader for Rustdoc {
    fn name_of(&self, format: Format) -> Option<&'static str> {
        let names = [
            (Format::IndexFolder, INDEX_FOLDER),
            (Format::IndexScript, "search-index.js"),
            (Format::Json, "rustdoc JSON"),
        ];
        names.into_iter().find(|&(named, _)| named == format).map(|(_, name)| name)
    }

    fn detect_root(&self, listing: &Listing) -> Result<Vec<Detected>> {
        detect::html_root(listing)
    }

    fn detect_loose(&self, listing: &Listing) -> Vec<Detected> {
        detect::json_bundles(listing)
    }

    fn detect_by_content(&self, file: &Path) -> Option<Detected> {
        detect::is_rustdoc_json(file)
            .then(|| Detected { path: file.to_owned(), format: Format::Json })
    }

    fn detect_file(&self, file: &Path) -> Result<Option<Detected>> {
        detect::index_or_json(file)
    }

    fn is_inner_folder(&self, folder: &Path) -> bool {
        folder.join(MODULE_FILE).is_file() || folder.iter().any(|name| name == INDEX_FOLDER)
    }

    fn is_barren(&self, folder: &Path) -> bool {
        detect::is_barren(folder)
    }

    fn telltale_files(&self, path: &Path, format: Format) -> Result<Vec<PathBuf>> {
        Ok(BundleFiles::of(path, format)?.telltale_files())
    }

    fn watched_subfolders(&self, root: &Path) -> Vec<PathBuf> {
        let index = root.join(INDEX_FOLDER);
        if index.is_dir() { vec![index] } else { Vec::new() }
    }

    fn read(&self, input: &Input, progress: OnProgress) -> Result<Builder> {
        let read = || {
            let mut builder = read_index(input, progress)?;
            missing_pages::mark(&mut builder);
            prose::enrich(&mut builder, progress);
            Ok(builder)
        };
        // The JSON reader waits for a thread of its own, which one of the pool must not do.
        if input.format == Format::Json { read() } else { pool::install(read) }
    }

    fn preview(&self, entry: &Previewed) -> Result<Article, String> {
        preview::read(entry)
    }

    fn passages(&self, entries: &[Previewed]) -> Vec<Vec<Passage>> {
        prose::passages::read(entries)
    }

    fn contents(&self, entry: &Previewed) -> Option<Contents> {
        preview::contents(entry)
    }

    fn source_place(&self, entry: &Previewed) -> Result<Option<SourcePlace>, String> {
        source_code::place(entry)
    }

    fn source_text(&self, root: &Path, place: &SourcePlace) -> Result<String> {
        source_code::read(root, place)
    }

    fn has_pages_of(&self, root: &Path, crate_name: &str) -> bool {
        page_path::crate_page(root, crate_name).is_file()
    }

    #[inline]
    fn write_page(&self, entry: &Located, out: &mut String) {
        PagePath::of_located(entry).write_file(out);
    }

    #[inline]
    fn write_anchor(&self, entry: &Located, out: &mut String) {
        page_path::write_anchor(entry, out);
    }

    fn write_impl_anchor(&self, title: &str, out: &mut String) {
        out.push_str(&markup::anchors::impl_id(title));
    }

    fn title_of_impl(&self, impl_key: &str) -> Option<String> {
        markup::anchors::impl_title(impl_key)
    }

    fn write_elsewhere(&self, address: &str, out: &mut String) {
        out.extend([address, "/", MODULE_FILE]);
    }

    fn page_of_scope(&self, path: &str) -> Option<String> {
        Some(page_path::module_page(&path.replace("::", "/")))
    }

    fn online_page(&self, url: &Url) -> Option<String> {
        sites::online_page(url)
    }

    fn parse_page<'a>(&self, page: &'a str) -> Option<LinkedItem<'a>> {
        page_path::parse(page)
    }

    fn parse_anchor<'a>(&self, anchor: &'a str) -> Option<LinkedMember<'a>> {
        markup::anchors::parse(anchor)
    }
}

/// The items, without the prose that their pages add.
fn read_index(input: &Input, progress: OnProgress) -> Result<Builder> {
    let bundle = BundleFiles::of(input.path, input.format)?;
    progress(Progress { stage: "Reading", done: 0, total: 0 });
    let has_index_folder = matches!(&bundle, BundleFiles::Html { indexes, .. }
        if indexes.iter().any(IndexFile::is_folder));
    let is_html = matches!(&bundle, BundleFiles::Html { .. });
    let mut builder = match bundle {
        BundleFiles::Html { root, indexes } => read_html(&root, indexes)?,
        BundleFiles::Json { folder, files, neighbours } => {
            let mut builder = json::read(&folder, files, neighbours, progress)?;
            gaps::fill(&mut builder).map_err(|fault| fault.at(input.path))?;
            builder
        }
    };
    origin::fill(builder.crates_mut(), input);
    if has_index_folder {
        index_folder::drop_stale_rows(&mut builder);
    }
    if is_html {
        relations::read(&mut builder);
    }
    Ok(builder)
}

/// Where several releases wrote into one folder, a crate comes from the newest index that has it.
fn read_html(root: &Path, mut indexes: Vec<IndexFile>) -> Result<Builder> {
    if indexes.len() > 1 {
        let last_wrote_folder = pages::last_wrote_folder(root);
        indexes.sort_by_cached_key(|index| {
            let is_too_old = !index.is_folder() && index_script::is_too_old(index.path());
            let is_of_last_writer = Some(index.is_folder()) == last_wrote_folder;
            (is_too_old, Reverse((is_of_last_writer, files::modified(index.path()))))
        });
    }
    let read = |index: &IndexFile, builder: &mut Builder| match index {
        IndexFile::Folder(file) => index_folder::read(file, builder),
        IndexFile::Script(file) => index_script::read(file, builder),
    };
    let mut builder = Builder::new(Language::RUST);
    read(&indexes[0], &mut builder)?;
    for leftover in &indexes[1..] {
        // It is tried apart first, so that a damaged one leaves no half of a crate behind.
        match read(leftover, &mut Builder::default()) {
            Ok(()) => read(leftover, &mut builder)?,
            Err(problem) => builder.warn(&problem, "this leftover of an earlier run is ignored"),
        }
    }
    gaps::fill(&mut builder).map_err(|fault| fault.at(root))?;
    gaps::add_inlined_crates(&mut builder).map_err(|fault| fault.at(root))?;
    std_copies::link(&mut builder);
    pages::inspect(root, &indexes[0], &mut builder);
    Ok(builder)
}

/// Rustdoc cuts a summary only between words, and up to 1.78 not in code, so one can be long.
fn add_summary(builder: &mut Builder, html: &str) -> Decoded<StrId> {
    let start = &html[..html.floor_char_boundary(limits::LINE_LENGTH)];
    builder.intern(&markup::fragment::from_html(start))
}
