//! A crate's summaries: in the index itself up to Rust 1.78, then in files under `search.desc/`.

use std::cell::OnceCell;
use std::io;
use std::path::{Path, PathBuf};

use super::columns::Columns;
use crate::base::text::clean;
use crate::base::{Error, Result, files, limits};
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::encoding::{bitmap, vlq};

pub(super) struct Shards {
    index: PathBuf,
    folder: PathBuf,
    krate: String,
    suffix: String,
    /// The lines of each shard that is there, read when first needed.
    lines: OnceCell<Result<Vec<Vec<String>>>>,
}

impl Shards {
    pub fn of(index: &Path, krate: &str) -> Shards {
        let krate = clean::name(krate).into_owned();
        let stem = index.file_stem().unwrap_or_default().to_string_lossy();
        let is_usual = files::lower_case_name(index).starts_with("search-index");
        let suffix = if is_usual { stem["search-index".len()..].to_owned() } else { String::new() };
        let folder = files::child(files::folder_of(index), "search.desc").join(&krate);
        Shards { index: index.to_owned(), folder, krate, suffix, lines: OnceCell::new() }
    }

    /// The HTML summary of the crate's root and then of each item, empty where there is none.
    pub fn summaries<'a>(&'a self, columns: &'a Columns) -> Result<Vec<&'a str>> {
        let Some(sizes) = &columns.shard_sizes else {
            let items =
                columns.summaries.iter().flat_map(|items| items.iter().map(|summary| &**summary));
            return Ok(std::iter::once(&*columns.crate_summary).chain(items).collect());
        };
        let lacking =
            bitmap::decode(&columns.without_summary).map_err(|fault| fault.at(&self.index))?;
        let mut lines = self.checked(sizes)?.into_iter().flatten().map(String::as_str);
        let summary = |row| if lacking.contains(row as u32) { Some("") } else { lines.next() };
        let summaries: Option<Vec<_>> = (0..=columns.names.len()).map(summary).collect();
        summaries.filter(|_| lines.next().is_none()).ok_or_else(|| mismatch().at(&self.file(0)))
    }

    /// The lines of each shard, if they are as many as the column `sizes` says.
    fn checked(&self, sizes: &str) -> Result<Vec<&[String]>> {
        let shards = self.lines.get_or_init(|| self.read_all()).as_ref().map_err(Clone::clone)?;
        let mut sizes = sizes.as_bytes();
        let mut checked = Vec::new();
        while !sizes.is_empty() {
            let size = vlq::read_signed(&mut sizes).map_err(|fault| fault.at(&self.index))?;
            let file = || self.file(checked.len());
            checked.push(match shards.get(checked.len()) {
                _ if size == 0 => &[][..],
                Some(lines) if lines.len() == size.unsigned_abs() as usize => lines,
                Some(_) => return Err(mismatch().at(&file())),
                None => return Err(Error::io(file(), &io::ErrorKind::NotFound.into())),
            });
        }
        Ok(checked)
    }

    fn file(&self, number: usize) -> PathBuf {
        files::child(&self.folder, &format!("{}-desc-{number}-{}.js", self.krate, self.suffix))
    }

    fn read_all(&self) -> Result<Vec<Vec<String>>> {
        let mut shards = Vec::new();
        let mut size = 0;
        let mut line_count = 0;
        for file in (0..).map(|number| self.file(number)).take_while(|file| file.exists()) {
            let script = files::read_text(&file, limits::INDEX_SIZE)?;
            let mut lines = || {
                let text = unwrap_shard(&script)?;
                size += script.len();
                line_count += text.split('\n').count();
                Fault::check_limit(size, limits::INDEX_SIZE as usize, "bytes of descriptions")?;
                Fault::check_limit(line_count, limits::ITEMS, "items")?;
                Ok(text.split('\n').map(str::to_owned).collect())
            };
            shards.push(lines().map_err(|fault: Fault| fault.at(&file))?);
        }
        Ok(shards)
    }
}

fn mismatch() -> Fault {
    Fault::damaged("the descriptions do not belong to this index")
}

/// The last argument of `searchState.loadedDescShard("crate", 0, "text")`.
fn unwrap_shard(script: &str) -> Decoded<String> {
    let call = script.trim().trim_end_matches(';').strip_suffix(')');
    let json = call.and_then(|call| call.splitn(3, ',').nth(2));
    Ok(serde_json::from_str(
        json.ok_or_else(|| Fault::damaged("not a whole file of descriptions"))?,
    )?)
}
