//! One loaded set of docs.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use url::Url;

use crate::Source;
use crate::index::Index;
use crate::model::{Crate, Role};

/// The searchable docs of one [`Source`]. It never changes, and clones share their data.
#[derive(Clone)]
pub struct Bundle(Arc<Contents>);

struct Contents {
    source: Source,
    stamp: u64,
    index: Index,
    crates: Vec<CrateInfo>,
    /// The `file:` address of the pages' folder, ending in `/`.
    pages_url: Option<String>,
}

/// One crate of a [`Bundle`].
#[derive(Clone, Debug)]
pub struct CrateInfo {
    about: Crate,
    item_count: usize,
    has_pages: bool,
}

impl Bundle {
    pub(crate) fn new(source: Source, stamp: u64, index: Index) -> Self {
        let pages = index.catalog.pages.as_deref();
        let describe = |(about, item_count): &(Crate, usize)| CrateInfo {
            about: about.clone(),
            item_count: *item_count,
            has_pages: pages
                .is_some_and(|pages| pages.join(&about.name).join("index.html").is_file()),
        };
        let crates = index.catalog.crates.iter().map(describe).collect();
        let pages_url =
            pages.and_then(|pages| Url::from_directory_path(pages).ok()).map(String::from);
        Self(Arc::new(Contents { source, stamp, index, crates, pages_url }))
    }

    /// Where it was loaded from.
    pub fn source(&self) -> &Source {
        &self.0.source
    }

    /// What [`Source::stamp`] gave when it was loaded. Once that gives another value, it is out of
    /// date.
    pub fn stamp(&self) -> u64 {
        self.0.stamp
    }

    /// The release of rustdoc that wrote it, such as `1.95.0`, where the docs tell.
    pub fn rustdoc_version(&self) -> Option<&str> {
        self.index().catalog.rustdoc_version.as_deref()
    }

    /// Its crates.
    pub fn crates(&self) -> &[CrateInfo] {
        &self.0.crates
    }

    /// The number of items, counting each path of a re-exported one.
    pub fn item_count(&self) -> usize {
        self.index().keys().len()
    }

    /// The folder that holds its HTML pages, if they are on disk.
    pub fn pages(&self) -> Option<&Path> {
        self.index().catalog.pages.as_deref()
    }

    /// What is missing from it, such as descriptions. Each warning names a file.
    pub fn warnings(&self) -> &[String] {
        &self.index().catalog.warnings
    }

    #[inline]
    pub(crate) fn index(&self) -> &Index {
        &self.0.index
    }

    /// The address that a page of this crate is appended to: on disk if it is there, else online.
    pub(crate) fn root_url<'a>(&'a self, krate: &'a CrateInfo) -> Option<&'a str> {
        self.0.pages_url.as_deref().filter(|_| krate.has_pages).or(krate.online_root())
    }
}

impl fmt::Debug for Bundle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Bundle").field(self.source()).finish()
    }
}

impl CrateInfo {
    /// Its name, with underscores where the package's has hyphens.
    pub fn name(&self) -> &str {
        &self.about.name
    }

    /// Its version, where the docs tell.
    pub fn version(&self) -> Option<&str> {
        self.about.version.as_deref()
    }

    /// The number of its items.
    pub fn item_count(&self) -> usize {
        self.item_count
    }

    /// The web address, ending in `/`, under which its pages are published.
    pub(crate) fn online_root(&self) -> Option<&str> {
        self.about.online_root.as_deref()
    }

    /// Whether it is a member of the Cargo workspace that was documented, rather than a dependency.
    pub fn is_own(&self) -> bool {
        self.about.role == Role::Own
    }
}
