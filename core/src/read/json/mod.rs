//! Reads rustdoc JSON, and does with it what rustdoc does when it builds a search index.
//!
//! `schema` and `file` parse a file, `world` joins the files, `layout` and `members` find what each
//! page would show, and `rows` makes items of that, with `signatures` and `describe`.

mod attributes;
mod budget;
mod describe;
mod file;
mod layout;
mod members;
mod print;
mod rows;
mod schema;
mod signatures;
mod summary;
mod type_table;
mod worker;
mod world;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use super::builder::Builder;
use super::fault::Fault;
use super::origin;
use crate::model::Docs;
use crate::progress::{OnProgress, Progress};
use crate::source::{files, json_stem};
use crate::text::clean;
use crate::{Error, Result, limits, parallel};
use attributes::Attributes;
use budget::Budget;
use file::CrateFile;
use layout::Layout;
use worker::Message;
use world::World;

/// Of the `neighbours`, only those from which something is re-exported are read.
pub(super) fn read(
    folder: &Path,
    shown: Vec<PathBuf>,
    neighbours: Vec<PathBuf>,
    progress: OnProgress,
) -> Result<Docs> {
    let docs = worker::run(progress, move |send| {
        let (shown, neighbours) = (Slot::for_each(shown), Slot::for_each(neighbours));
        let (size, mut files) = (AtomicUsize::new(0), Vec::new());
        let done = AtomicU64::new(0);
        let parsed = parallel::map(&shown, 1, |slot| {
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
        send(Message::Done(built.map(|()| builder.finish())));
    });
    let mut docs = docs.map_err(|error| Error::io(folder, &error))??;
    docs.pages = pages_beside(folder, &docs);
    Ok(docs)
}

/// A file, and a place for its text, which the parsed form borrows.
struct Slot {
    path: PathBuf,
    text: OnceLock<String>,
}

impl Slot {
    fn for_each(paths: Vec<PathBuf>) -> Vec<Slot> {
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
        for parsed in parallel::map(&wanted, 1, |&slot| slot.parse(size)) {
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
        let krate = &mut builder.docs.crates[position as usize];
        krate.version = file.version.clone();
        krate.online_root = stated_root(file, files);
        builder.docs.warnings.extend(file.warning.clone());
        if origin::is_toolchain_crate(&file.name) {
            builder.docs.rustdoc_version = file.version.clone();
        }
    }
    let (world, budget) = (World::new(files), Budget::for_size(size));
    rows::add_items(&world, &Layout::of(&world, shown, &budget)?, &budget, builder)
}

/// The `html_root_url` that a crate gives itself, or that its dependants have for it.
fn stated_root<'a>(file: &'a CrateFile<'a>, all: &[CrateFile]) -> Option<String> {
    // What others have for the toolchain's crates can be a guess, and their place is known.
    let others =
        all.iter().filter(|_| !origin::is_toolchain_crate(&file.name) && file.version.is_none());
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
        docs.crates.iter().any(|krate| root.join(&krate.name).join("index.html").is_file())
    };
    [folder.to_owned()].into_iter().chain(sibling).find(has_pages)
}
