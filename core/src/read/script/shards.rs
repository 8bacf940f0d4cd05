//! A crate's summaries: in the index itself up to Rust 1.78, then in files under `search.desc/`.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use super::columns::Columns;
use crate::read::encoding::{bitmap, vlq};
use crate::read::fault::{Decoded, Fault};
use crate::read::text;
use crate::source::files;
use crate::{Result, limits};

pub(super) struct Shards {
    index: PathBuf,
    folder: PathBuf,
    krate: String,
    suffix: String,
    /// The text of each shard that is there, read when first needed.
    texts: OnceCell<Result<Vec<String>>>,
}

impl Shards {
    pub fn of(index: &Path, krate: &str) -> Shards {
        let krate = text::name(krate).into_owned();
        let stem = index.file_stem().unwrap_or_default().to_string_lossy();
        let is_usual = files::lower_case_name(index).starts_with("search-index");
        let suffix = if is_usual { stem["search-index".len()..].to_owned() } else { String::new() };
        let folder = files::child(files::folder_of(index), "search.desc").join(&krate);
        Shards { index: index.to_owned(), folder, krate, suffix, texts: OnceCell::new() }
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
        let mut lines = self.lines(sizes)?.into_iter();
        let summary = |row| if lacking.contains(row as u32) { Some("") } else { lines.next() };
        let summaries: Option<Vec<_>> = (0..=columns.names.len()).map(summary).collect();
        summaries.filter(|_| lines.next().is_none()).ok_or_else(|| mismatch().at(&self.file(0)))
    }

    fn lines(&self, sizes: &str) -> Result<Vec<&str>> {
        let texts = self.texts.get_or_init(|| self.read_all()).as_ref().map_err(Clone::clone)?;
        let (mut sizes, mut lines) = (sizes.as_bytes(), Vec::new());
        for number in 0.. {
            if sizes.is_empty() {
                break;
            }
            let size = vlq::read_signed(&mut sizes)
                .map_err(|fault| fault.at(&self.index))?
                .unsigned_abs() as usize;
            if size == 0 {
                continue;
            }
            let missing =
                || crate::Error::io(self.file(number), &std::io::ErrorKind::NotFound.into());
            let text = texts.get(number).ok_or_else(missing)?;
            if memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1 != size
                || lines.len() + size > limits::ITEMS
            {
                return Err(mismatch().at(&self.file(number)));
            }
            lines.extend(text.split('\n'));
        }
        Ok(lines)
    }

    fn file(&self, number: usize) -> PathBuf {
        files::child(&self.folder, &format!("{}-desc-{number}-{}.js", self.krate, self.suffix))
    }

    fn read_all(&self) -> Result<Vec<String>> {
        let (mut texts, mut size) = (Vec::new(), 0);
        for file in (0..).map(|number| self.file(number)).take_while(|file| file.exists()) {
            let script = files::read_text(&file, limits::INDEX_SIZE)?;
            size += script.len();
            let text =
                Fault::check_limit(size, limits::INDEX_SIZE as usize, "bytes of descriptions");
            texts.push(text.and_then(|()| unwrap_shard(&script)).map_err(|fault| fault.at(&file))?);
        }
        Ok(texts)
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
