//! What a family of docs must be able to do, and what it is told.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use url::Url;

use super::builder::Builder;
use super::{Format, Listing, SourcePlace};
use crate::base::progress::OnProgress;
use crate::base::{Error, ErrorKind, Result, files, limits};
use crate::document::{Article, Contents};
use crate::model::{Crate, Kind, Location, Passage, Role, StrId};

/// Five methods are required. The defaults of the others suit docs that are one folder and whose
/// entries have [`Location::Stored`].
pub(crate) trait Reader {
    /// What to call a format in messages; `None` for one of another family.
    fn name_of(&self, format: Format) -> Option<&'static str>;

    // Detecting

    /// The bundles that this folder is the root of, its own first. If any family finds one, the
    /// folders below are not searched. An error says why docs of this family here are of no use.
    fn detect_root(&self, listing: &Listing) -> Result<Vec<Detected>>;

    /// The bundles that lie in a folder which may hold other things too.
    fn detect_loose(&self, _listing: &Listing) -> Vec<Detected> {
        Vec::new()
    }

    /// The bundle that a file is by its content. This is asked before it is taken for an archive.
    fn detect_by_content(&self, _file: &Path) -> Option<Detected> {
        None
    }

    /// The bundle that any other file seems to stand for.
    fn detect_file(&self, _file: &Path) -> Result<Option<Detected>> {
        Ok(None)
    }

    /// Whether a folder looks like part of a bundle, so that the search goes up before down.
    fn is_inner_folder(&self, _folder: &Path) -> bool {
        false
    }

    /// Whether a folder is not worth listing in a search for docs.
    fn is_barren(&self, _folder: &Path) -> bool {
        false
    }

    // Noticing changes

    /// The files and folders of which one changes whenever the docs do. It fails with
    /// [`ErrorKind::NotFound`] if they are gone.
    fn telltale_files(&self, path: &Path, format: Format) -> Result<Vec<PathBuf>>;

    /// The folders to watch besides the bundle's own.
    fn watched_subfolders(&self, _root: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    // Reading

    /// All that is to be indexed, mentions and further prose included.
    fn read(&self, input: &Input, progress: OnProgress) -> Result<Builder>;

    /// An entry's whole docs, or a sentence on why they cannot be had.
    fn preview(&self, entry: &Previewed) -> Result<Article, String>;

    /// The whole text of `entries`, which all lie on one page: for each in turn, its passages in
    /// their order. An entry without any is found by its name and summary alone, so what cannot be
    /// read is simply left out. Several pages are asked for at a time, on other threads.
    fn passages(&self, _entries: &[Previewed]) -> Vec<Vec<Passage>> {
        Vec::new()
    }

    /// The members and impls that follow those docs. Without them, the entry's children in the
    /// index are listed.
    fn contents(&self, _entry: &Previewed) -> Option<Contents> {
        None
    }

    /// Whether links to `anchor` also mean the entry on that page that has these details.
    fn is_also_at(&self, _details: &str, _anchor: &str) -> bool {
        false
    }

    // Source code

    /// Where an entry's source code is, if the docs tell.
    fn source_place(&self, _entry: &Previewed) -> Result<Option<SourcePlace>, String> {
        Ok(None)
    }

    /// The text of a source file, from the pages at `root`.
    fn source_text(&self, root: &Path, _place: &SourcePlace) -> Result<String> {
        Err(Error::new(ErrorKind::NotFound, root, "these docs hold no source code"))
    }

    // Locations that are not stored

    /// Whether the pages of this crate are among those at `root`.
    fn has_pages_of(&self, _root: &Path, _crate_name: &str) -> bool {
        true
    }

    /// Appends the entry's page. This runs for every hit, so it must not allocate.
    fn write_page(&self, _entry: &Located, _out: &mut String) {}

    /// Appends the entry's anchor, if it has one. The same holds.
    fn write_anchor(&self, _entry: &Located, _out: &mut String) {}

    /// Appends the anchor of the impl with this [`crate::base::text::impl_header::title`].
    fn write_impl_anchor(&self, _title: &str, _out: &mut String) {}

    /// The title of the impl that a member's [`crate::model::RustFacts::impl_key`] stands for.
    fn title_of_impl(&self, _impl_key: &str) -> Option<String> {
        None
    }

    /// Appends the front page of the docs at the address of a [`Location::Elsewhere`].
    fn write_elsewhere(&self, address: &str, out: &mut String) {
        out.push_str(address);
    }

    /// The page of the module with this path.
    fn page_of_scope(&self, _path: &str) -> Option<String> {
        None
    }

    /// The page in a bundle that matches one on a site where such docs are published.
    fn online_page(&self, _url: &Url) -> Option<String> {
        None
    }

    /// The reverse of [`Reader::write_page`].
    fn parse_page<'a>(&self, _page: &'a str) -> Option<LinkedItem<'a>> {
        None
    }

    /// The reverse of [`Reader::write_anchor`].
    fn parse_anchor<'a>(&self, _anchor: &'a str) -> Option<LinkedMember<'a>> {
        None
    }
}

/// A bundle that a family has found. Its path is canonical.
pub(crate) struct Detected {
    pub path: PathBuf,
    pub format: Format,
}

/// A bundle to read. If it came in an archive, `path` is where that was unpacked.
pub(crate) struct Input<'a> {
    pub path: &'a Path,
    pub format: Format,
    /// The path as the user knows it, which for an archive is not `path`.
    pub known_as: &'a Path,
    /// Those of the Cargo project that the docs were built for, if any.
    pub packages: &'a [Package],
    /// What cargo has noted of the crates that it documented there, the latest first.
    pub documented: &'a [Documented],
    /// The folder of Clippy's programs, if the caller lets them be run for these docs.
    pub clippy: Option<&'a Path>,
    /// Unpacks an archive that is part of the docs, once, and gives the folder.
    pub unpack: &'a (dyn Fn(&Path) -> Result<PathBuf> + Sync),
}

pub(crate) struct Package {
    pub name: String,
    pub version: String,
    pub role: Role,
    /// Whether it comes from the registry whose packages have their docs online.
    pub is_published: bool,
}

pub(crate) struct Documented {
    pub krate: String,
    pub package: String,
    /// `None` for a package that is from no registry.
    pub registry_version: Option<String>,
}

/// What an entry's page and anchor are derived from.
pub(crate) struct Located<'a> {
    pub location: Location,
    pub kind: Kind,
    pub name: &'a str,
    pub scope: &'a str,
    pub parent: Option<(Kind, &'a str)>,
    pub impl_key: &'a str,
    /// Whether it re-exports a crate that its bundle does not have.
    pub is_absent_crate: bool,
}

/// The item that a page is about, as far as the page's path tells.
pub(crate) struct LinkedItem<'a> {
    pub scope: String,
    /// It is of one of these.
    pub kinds: Vec<Kind>,
    pub name: &'a str,
}

/// The member of a page's item that an anchor names.
pub(crate) struct LinkedMember<'a> {
    pub kind: Kind,
    pub name: &'a str,
    /// For a field of a variant, that variant.
    pub variant: Option<&'a str>,
    pub impl_key: Option<&'a str>,
}

/// What the index knows of the entry whose docs are wanted.
pub(crate) struct Previewed<'a> {
    pub kind: Kind,
    pub label: &'a str,
    pub name: &'a str,
    pub path: &'a str,
    pub crate_name: &'a str,
    pub summary: &'a str,
    /// Its types, as the index has them.
    pub signature: &'a str,
    /// Whether it is a member of an impl for all types.
    pub is_blanket: bool,
    pub details: &'a str,
    pub contents: &'a str,
    pub page: &'a str,
    pub anchor: Option<&'a str>,
    /// The folder of the bundle's pages, if they are on disk.
    pub pages: Option<&'a Path>,
    /// See [`Input::clippy`].
    pub clippy: Option<&'a Path>,
    pub shelf: Arc<dyn Shelf>,
}

/// The bundle of a [`Previewed`] entry, which text that is read later may keep.
pub(crate) trait Shelf: Send + Sync {
    fn crate_named(&self, name: &str) -> Option<&Crate>;

    /// A text that the reader gave to its [`Builder`]; empty if there is no such text.
    fn text(&self, id: StrId) -> &str;
}

impl Previewed<'_> {
    /// The text of the entry's page, unless a symbolic link leads out of `root`.
    pub fn read_page(&self, root: &Path) -> Result<String> {
        files::read_text_within(root, self.page, limits::PAGE_SIZE)
    }
}
