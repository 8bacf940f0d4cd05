//! The readers: the only code that knows rustdoc's file formats. Each fills the same [`Docs`].
//!
//! A bundle's JavaScript is data here. It is parsed and never run.

mod builder;
mod declared;
pub(crate) mod encoding;

mod fault;
mod gaps;
mod json;
mod origin;
mod pages;
pub(crate) mod script;
mod signature;
mod std_copies;
mod table;
#[cfg(test)]
pub(crate) mod tests;

use std::cmp::Reverse;
use std::path::Path;

use crate::Result;
use crate::model::Docs;
use crate::progress::{OnProgress, Progress};
use crate::source::{Contents, IndexFile, Source, files};
use builder::Builder;
pub(crate) use origin::online_root;

pub(crate) fn read(source: &Source, progress: OnProgress) -> Result<Docs> {
    let contents = source.contents(progress)?;
    progress(Progress { stage: "Reading", done: 0, total: 0 });
    let has_table = matches!(&contents, Contents::Html { indexes, .. }
        if indexes.iter().any(|index| matches!(index, IndexFile::Table(_))));
    let docs = match contents {
        Contents::Html { root, indexes } => read_html(&root, indexes),
        Contents::Json { folder, files, neighbours } => {
            json::read(&folder, files, neighbours, progress)
        }
    };
    let mut docs = docs.map_err(|error| source.blame(error))?;
    origin::fill(&mut docs.crates, &source.packages());
    if has_table {
        table::drop_stale_rows(&mut docs);
    }
    Ok(docs)
}

/// Where several releases wrote into one folder, a crate comes from the newest index that has it.
fn read_html(root: &Path, mut indexes: Vec<IndexFile>) -> Result<Docs> {
    if indexes.len() > 1 {
        let last_wrote_table = pages::last_wrote_table(root);
        indexes.sort_by_key(|index| {
            let is_table = matches!(index, IndexFile::Table(_));
            Reverse((Some(is_table) == last_wrote_table, files::modified(index.path())))
        });
    }
    let mut builder = Builder::default();
    for index in &indexes {
        match index {
            IndexFile::Table(file) => table::read(file, &mut builder)?,
            IndexFile::Script(file) => script::read(file, &mut builder)?,
        }
    }
    let mut docs = builder.finish();
    std_copies::link(&mut docs);
    pages::inspect(root, &indexes[0], &mut docs);
    Ok(docs)
}
