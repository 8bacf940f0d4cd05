//! One loaded set of docs.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use url::Url;

use crate::base::text::equal_ignoring_case;
use crate::formats::{Family, Reader, Shelf};
use crate::index::{Idx, Index, ItemIdx, TextIndex};
use crate::library::source::Source;
use crate::model::{Crate, Language, Role, StrId};

/// The searchable docs of one [`Source`]. It never changes, but for getting its text index, and
/// clones share their data.
#[derive(Clone)]
pub struct Bundle(Arc<Shared>);

struct Shared {
    source: Source,
    stamp: u64,
    index: Index,
    text: OnceLock<TextIndex>,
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
                .is_some_and(|pages| source.family().reader().has_pages_of(pages, &about.name)),
        };
        let crates = index.catalog.crates.iter().map(describe).collect();
        let pages_url =
            pages.and_then(|pages| Url::from_directory_path(pages).ok()).map(String::from);
        Self(Arc::new(Shared { source, stamp, index, text: OnceLock::new(), crates, pages_url }))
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

    /// Whether pages have come or gone since it was read, as when the docs were still being copied.
    /// The stamp does not tell that. This looks at some folders.
    pub fn has_other_pages(&self) -> bool {
        self.index().catalog.page_times.have_changed()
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
        self.crates().iter().map(CrateInfo::item_count).sum()
    }

    /// The folder that holds its HTML pages, if they are on disk.
    pub fn pages(&self) -> Option<&Path> {
        self.index().catalog.pages.as_deref()
    }

    /// What is missing from it, such as descriptions. Each warning names a file.
    pub fn warnings(&self) -> &[String] {
        &self.index().catalog.warnings
    }

    /// Whether [`Loader::load_text`](crate::Loader::load_text) has made its whole text searchable.
    pub fn has_text(&self) -> bool {
        self.text().is_some()
    }

    /// Gives back the memory that searches have made its cached index take. The next ones take it
    /// again, so this only serves to make room for a while.
    pub fn release_memory(&self) {
        self.index().bytes.release();
    }

    /// The path, name and whole docs of each item in its text index, for benchmarks to give a peer.
    #[doc(hidden)]
    pub fn indexed_texts(&self) -> impl Iterator<Item = [&str; 3]> {
        let index = self.index();
        self.text().into_iter().flat_map(move |text| {
            let records = text.records().numbered();
            records.map(move |(at, it)| [index.path(it.item), index.name(it.item), text.lines(at)])
        })
    }

    pub(crate) fn text(&self) -> Option<&TextIndex> {
        self.0.text.get()
    }

    /// Of two threads that load it at once, the second waits for the first.
    pub(super) fn load_text_with(&self, load: impl FnOnce() -> TextIndex) {
        self.0.text.get_or_init(load);
    }

    #[inline]
    pub(crate) fn index(&self) -> &Index {
        &self.0.index
    }

    /// The reader of its family.
    #[inline]
    pub(crate) fn reader(&self) -> &'static dyn Reader {
        self.source().family().reader()
    }

    pub(crate) fn crate_named(&self, name: &str) -> Option<&Crate> {
        self.0.crate_named(name)
    }

    /// Whether its crates come from Cargo packages, as the toolchain's do not.
    pub(crate) fn has_packages(&self) -> bool {
        self.source().family() == Family::Rustdoc && self.crate_named("std").is_none()
    }

    pub(crate) fn shelf(&self) -> Arc<dyn Shelf> {
        Arc::clone(&self.0) as _
    }

    pub(crate) fn is(&self, other: &Bundle) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    #[inline]
    pub(crate) fn crate_of(&self, item: ItemIdx) -> &CrateInfo {
        &self.crates()[self.index().key(item).krate.get()]
    }

    /// The address that an item's page is appended to: on disk if it is there, else online.
    pub(crate) fn root_url(&self, item: ItemIdx) -> Option<&str> {
        let krate = self.crate_of(item);
        let is_on_disk = krate.has_pages && !self.index().extra(item).lacks_page();
        self.0.pages_url.as_deref().filter(|_| is_on_disk).or(krate.online_root())
    }
}

impl Shelf for Shared {
    fn crate_named(&self, name: &str) -> Option<&Crate> {
        self.crates.iter().map(|krate| &krate.about).find(|krate| krate.name == name)
    }

    fn text(&self, id: StrId) -> &str {
        if self.index.texts().keys().contains(id) { self.index.text(id) } else { "" }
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

    /// The name of its package, such as `md-5` for `md5`. Where nothing tells, that is its own name.
    pub fn package(&self) -> &str {
        self.about.package.as_deref().unwrap_or(self.name())
    }

    /// The title of the book, if it is one. Its name is then only for filters.
    pub fn title(&self) -> Option<&str> {
        self.about.title.as_deref()
    }

    /// What the docs of another language than Rust are called, such as `C++`. Their name is then
    /// their first keyword.
    pub fn shown_name(&self) -> Option<&str> {
        Some(&self.about.other_language.as_ref()?.shown_name)
    }

    /// Whether `word:` in front of a query limits it to these docs. For all docs about Rust, that
    /// word is `rust`.
    pub fn has_keyword(&self, word: &str) -> bool {
        match &self.about.other_language {
            Some(about) => about.keywords.iter().any(|own| equal_ignoring_case(own, word)),
            None => word.eq_ignore_ascii_case(&Language::RUST.name),
        }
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

    /// The names of its package's cargo features, where its manifest was at hand.
    pub fn features(&self) -> impl Iterator<Item = &str> {
        self.feature_list().split_terminator(' ')
    }

    /// The same, with spaces between them.
    pub(crate) fn feature_list(&self) -> &str {
        &self.about.features
    }

    /// Whether the Cargo project that was documented no longer has it.
    pub fn has_left_project(&self) -> bool {
        self.about.has_left
    }

    /// Whether it is a member of the Cargo workspace that was documented, rather than a dependency.
    pub fn is_own(&self) -> bool {
        self.about.role == Role::Own
    }

    /// Whether the Cargo project that was documented has it only through other dependencies.
    pub fn is_indirect(&self) -> bool {
        self.about.role == Role::Indirect
    }
}
