//! Supplies the style sheets, scripts and pictures that an archive from docs.rs lacks.
//!
//! Each costs a second to download, so one is taken from the toolchain's docs or from other fetched docs
//! where they have it. Fonts are only ever taken from there.

use std::fs;
use std::path::{Path, PathBuf};

use ferrodex_core::StaticFile;

use super::{Failure, Fetcher, Job};

const MOST_FILES: usize = 80;
const FILE_SIZE: u64 = 8 << 20;

/// Returns a warning if the site lacks some.
pub(super) fn supply(
    fetcher: &Fetcher,
    docs: &Path,
    mut files: Vec<StaticFile>,
    job: &Job,
) -> Result<Option<String>, Failure> {
    let fetched = fetcher.shelf.list().into_iter().map(|(folder, _)| folder);
    let donors: Vec<PathBuf> = (fetcher.find_std_docs)().into_iter().chain(fetched).collect();
    let mut missing = Vec::new();
    let mut done = 0;
    while let Some(file) = files.get(done).filter(|_| done < MOST_FILES).cloned() {
        job.stage("Getting the styles", Some(done as f32 / files.len() as f32))?;
        done += 1;
        let place = file.place_in(docs);
        let failure = |error| Failure::of_file(&place, error);
        place.parent().map(fs::create_dir_all).transpose().map_err(failure)?;
        let is_there = place.exists() || donors.iter().any(|it| borrow(&file.place_in(it), &place));
        if !is_there && !file.is_font() {
            let site = &fetcher.site;
            let content = site.get(file.site_path(), None, job, |mut response| {
                let body = response.body_mut().with_config().limit(FILE_SIZE);
                body.read_to_vec().map_err(|error| site.setback(error))
            })?;
            match content {
                Some(content) => fs::write(&place, content).map_err(failure)?,
                None => missing.push(file.site_path().to_owned()),
            }
        }
        for needed in file.needs(docs) {
            if !files.contains(&needed) {
                files.push(needed);
            }
        }
    }
    Ok(missing.first().map(|first| {
        let (site, count) = (fetcher.site.name(), missing.len());
        format!("{site} lacks {count} of the pages' style files, such as {first}. A browser may show them unstyled.")
    }))
}

fn borrow(from: &Path, to: &Path) -> bool {
    from.is_file() && (fs::hard_link(from, to).is_ok() || fs::copy(from, to).is_ok())
}
