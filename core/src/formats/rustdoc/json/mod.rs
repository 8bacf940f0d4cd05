//! Reads rustdoc JSON, and does with it what rustdoc does when it builds a search index.
//!
//! `schema` and `file` parse a file, `world` joins the files, `layout` and `members` find what each
//! page would show, and `entries` makes items of that, with `signatures` and `describe`.
//! `contents` adds what their pages would list, and `reexports` and `declared_types` how they relate.

mod attributes;
mod budget;
mod conditions;
mod contents;
mod declared_types;
mod describe;
mod entries;
mod file;
mod layout;
mod members;
mod print;
mod reexports;
mod schema;
mod signatures;
mod summary;
mod type_table;
mod worker;
mod world;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use attributes::Attributes;
use budget::Budget;
use file::CrateFile;
use layout::PageLayout;
use rayon::prelude::*;
use type_table::TypeTable;
use worker::Message;
use world::World;

use super::detect::json_stem;
use super::{page_path, relations, sites};
use crate::base::progress::{OnProgress, Progress};
use crate::base::text::clean;
use crate::base::{Error, Result, files, limits, pool};
use crate::formats::builder::Builder;
use crate::formats::fault::Fault;
use crate::model::Docs;

/// Of the `neighbours`, only those from which something is re-exported are read.
pub(super) fn read(
    folder: &Path,
    shown: Vec<PathBuf>,
    neighbours: Vec<PathBuf>,
    progress: OnProgress,
) -> Result<Builder> {
    let built = worker::run(progress, move |send| {
        let shown = Slot::for_files(shown);
        let neighbours = Slot::for_files(neighbours);
        let size = AtomicUsize::new(0);
        let mut files = Vec::new();
        let done = AtomicU64::new(0);
        let parsed = in_parallel(&shown, |slot| {
            let file = slot.parse(&size);
            let done = done.fetch_add(1, Ordering::Relaxed) + 1;
            send(Message::Progress(Progress { stage: "Reading", done, total: shown.len() as u64 }));
            file
        });
        let mut builder = Builder::default();
        let built = parsed
            .into_iter()
            .try_for_each(|file| file.map(|file| files.push(file)))
            .and_then(|()| {
                add_neighbours(&mut files, &neighbours, &size, &mut builder);
                add_crates(&files, shown.len() as u32, size.load(Ordering::Relaxed), &mut builder)
            });
        send(Message::Done(built.map(|()| builder)));
    });
    let mut builder = built.map_err(|error| Error::io(folder, &error))??;
    builder.set_pages(pages_beside(folder, builder.docs()));
    Ok(builder)
}

/// A file, and a place for its text, which the parsed form borrows.
struct Slot {
    path: PathBuf,
    text: OnceLock<String>,
}

impl Slot {
    fn for_files(paths: Vec<PathBuf>) -> Vec<Slot> {
        paths.into_iter().map(|path| Slot { path, text: OnceLock::new() }).collect()
    }

    /// `size` counts the bytes of all files of the bundle.
    fn parse(&self, size: &AtomicUsize) -> Result<CrateFile<'_>> {
        Fault::check_limit(
            size.load(Ordering::Relaxed),
            limits::BUNDLE_JSON_SIZE,
            "bytes of JSON in its bundle",
        )
        .map_err(|fault| fault.at(&self.path))?;
        let json = files::read_text(&self.path, limits::JSON_SIZE)?;
        size.fetch_add(json.len(), Ordering::Relaxed);
        CrateFile::parse(&self.path, self.text.get_or_init(|| json))
    }
}

fn add_neighbours<'a>(
    files: &mut Vec<CrateFile<'a>>,
    neighbours: &'a [Slot],
    size: &AtomicUsize,
    builder: &mut Builder,
) {
    let mut unread: foldhash::HashMap<_, _> =
        neighbours.iter().filter_map(|slot| Some((json_stem(&slot.path)?, slot))).collect();
    let mut next = 0;
    while let Some(file) = files.get(next).filter(|_| !unread.is_empty()) {
        next += 1;
        let others = file.reexported_crates().filter(|name| *name != file.name);
        let wanted: Vec<_> =
            others.filter_map(|name| unread.remove(&name.to_ascii_lowercase())).collect();
        for parsed in in_parallel(&wanted, |&slot| slot.parse(size)) {
            match parsed {
                Ok(neighbour) => files.push(neighbour),
                Err(problem) => {
                    builder.warn(&problem, "what is re-exported from it lacks its members and docs")
                }
            }
        }
    }
}

/// Adds the crates of the first `shown` files, which were `size` bytes with the others.
fn add_crates<'a>(
    files: &'a [CrateFile<'a>],
    shown: u32,
    size: usize,
    builder: &mut Builder,
) -> Result<()> {
    for file in &files[..shown as usize] {
        let position = builder.add_crate(&file.name).map_err(|fault| fault.at(file.path))?;
        let krate = &mut builder.crates_mut()[position as usize];
        krate.version = file.version.clone();
        krate.online_root = stated_root(file, files);
        if let Some(warning) = &file.warning {
            builder.add_warning(warning.clone());
        }
        if sites::is_toolchain_crate(&file.name) {
            builder.set_rustdoc_version(file.version.clone());
        }
    }
    let world = World::new(files);
    let budget = Budget::for_size(size);
    let layout = PageLayout::of(&world, shown, &budget)?;
    entries::add_items(&world, &layout, &budget, builder)?;
    if let Err(problem) = reexports::add(&world, &layout, builder) {
        builder.warn(&problem, relations::CONSEQUENCE);
    }
    declared_types::add(&layout, &budget, &mut TypeTable::new(&world, &layout, builder));
    Ok(())
}

/// The `html_root_url` that a crate gives itself, or that its dependants have for it.
fn stated_root<'a>(file: &'a CrateFile<'a>, all: &[CrateFile]) -> Option<String> {
    // What others have for the toolchain's crates can be a guess, and their place is known.
    let others =
        all.iter().filter(|_| !sites::is_toolchain_crate(&file.name) && file.version.is_none());
    let by_others = || {
        others
            .filter_map(|other| other.external_crate(&file.name)?.html_root_url.as_deref())
            .next()
            .map(str::to_owned)
    };
    let root = Attributes::of(file.item(file.root).common).html_root_url.or_else(by_others)?;
    clean::web_address(&format!("{}/", root.trim_end_matches('/')))
}

/// Cargo writes JSON and HTML into one folder; a toolchain has `json` and `html` side by side.
fn pages_beside(folder: &Path, docs: &Docs) -> Option<PathBuf> {
    let sibling = folder.ends_with("json").then(|| folder.with_file_name("html"));
    let has_pages = |root: &PathBuf| {
        docs.crates.iter().any(|krate| page_path::crate_page(root, &krate.name).is_file())
    };
    [folder.to_owned()].into_iter().chain(sibling).find(has_pages)
}

/// Files differ a thousandfold in size, so each is a job of its own.
fn in_parallel<'a, F: Sync, T: Send>(files: &'a [F], parse: impl Fn(&'a F) -> T + Sync) -> Vec<T> {
    pool::install(|| files.par_iter().with_max_len(1).map(&parse).collect())
}
