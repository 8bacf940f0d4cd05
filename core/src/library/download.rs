//! An archive from docs.rs, made into a folder of docs that a browser shows as `cargo doc`'s.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::Loader;
use super::source::unpack_some;
use crate::base::progress::Progress;
use crate::base::{Error, ErrorKind, Result, files, limits};
use crate::formats::restyle::{self, STATIC_FOLDER};

/// One of rustdoc's style sheets, scripts, pictures or fonts, which a docs.rs archive lacks.
///
/// Its name has a hash of its content or the release of rustdoc, so a file of that name in other
/// docs will do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StaticFile {
    site_path: String,
}

impl StaticFile {
    /// Its path on the site, starting with `/`.
    pub fn site_path(&self) -> &str {
        &self.site_path
    }

    /// Where the pages of the docs at `root` look for it.
    pub fn place_in(&self, root: &Path) -> PathBuf {
        root.join(STATIC_FOLDER).join(self.folder_and_name().1)
    }

    /// Whether it is a font, without which a browser takes one of its own.
    pub fn is_font(&self) -> bool {
        self.site_path.contains(".woff")
    }

    /// The further files that it needs, once it is in its place in the docs at `root`.
    pub fn needs(&self, root: &Path) -> Vec<StaticFile> {
        if !self.site_path.ends_with(".css") {
            return Vec::new();
        }
        let sheet = files::read_text(&self.place_in(root), limits::PAGE_SIZE).unwrap_or_default();
        let folder = self.folder_and_name().0;
        let names = restyle::named_in_style_sheet(&sheet).take(limits::STATIC_FILES);
        names.map(|name| StaticFile { site_path: format!("{folder}/{name}") }).collect()
    }

    fn folder_and_name(&self) -> (&str, &str) {
        self.site_path.rsplit_once('/').unwrap_or(("", &self.site_path))
    }
}

impl Loader {
    /// Unpacks the default target's docs from a docs.rs archive into `folder`, within the limits of
    /// any archive. Returns the files that its pages need, style sheets first, for the caller to put
    /// in their places.
    ///
    /// # Errors
    /// If the archive is damaged or too large, the folder cannot be written, or `cancel` is set.
    pub fn unpack_download(
        &self,
        archive: &Path,
        folder: &Path,
        cancel: &AtomicBool,
    ) -> Result<Vec<StaticFile>> {
        let go_on = || match cancel.load(Ordering::Relaxed) {
            true => Err(Error::new(ErrorKind::Io, archive, "the unpacking was cancelled")),
            false => Ok(()),
        };
        let pages = RefCell::new(BTreeSet::new());
        let select = |entry: &Path| {
            go_on()?;
            let is_kept = restyle::is_kept(entry);
            if is_kept && entry.extension().is_some_and(|ending| ending == "html") {
                pages.borrow_mut().insert(entry.to_owned());
            }
            Ok(is_kept)
        };
        unpack_some(archive, folder, &select, &|progress| self.report(progress))?;
        let pages = pages.into_inner();
        let mut named = BTreeSet::new();
        for (done, page) in (0..).zip(&pages) {
            go_on()?;
            self.report(Progress { stage: "Linking styles", done, total: pages.len() as u64 });
            if named.len() < limits::STATIC_FILES {
                restyle::restyle(folder, page, &mut named)?;
            } else {
                restyle::restyle(folder, page, &mut BTreeSet::new())?;
            }
        }
        let mut named = Vec::from_iter(named);
        named.sort_by_key(|path| !path.ends_with(".css"));
        named.truncate(limits::STATIC_FILES);
        Ok(named.into_iter().map(|site_path| StaticFile { site_path }).collect())
    }
}
