//! A search result with everything that is shown of it. Hits are built only for the rows in view.

mod impls;
pub(super) mod link;
mod package;
mod signature;
mod snippet;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub use self::snippet::Snippet;
use super::id::{self, ItemId};
use crate::base::text::prose::Sought;
use crate::base::text::summary::CODE_MARK;
use crate::index::{BundleIdx, Idx, Index, ItemFlags, ItemIdx, ItemKey};
use crate::library::matched::{BundleText, How, Match, Part, Reason, Score};
use crate::library::{Bundle, CrateInfo, Library};
use crate::model::{Category, Kind, Label, StrId, gate};

/// One documented item. It keeps its bundle alive, so it stays valid after a reload.
#[derive(Clone)]
pub struct Hit {
    bundle: Bundle,
    matched: Match,
    /// The description, the signature and the address, back to back.
    text: String,
    signature: Range<usize>,
    signature_marks: Vec<Range<usize>>,
    reason: Option<Cow<'static, str>>,
    /// See [`Part::ReexportedIn`].
    reexported_in: Option<Box<str>>,
    contested: bool,
    version_points: i16,
    project_points: i16,
    /// The lower-cased words that were searched for.
    sought: Option<Arc<[String]>>,
    sought_in_text: Option<Arc<Sought>>,
}

impl Hit {
    pub(crate) fn new(library: &Library, matched: Match) -> Self {
        let bundle = library.bundle(matched.bundle);
        let item = matched.item;
        let index = bundle.index();
        let versions = library.versions(matched.bundle);
        let summary = index.text(match matched.part {
            Part::Impl(at) => index.impls()[at].header,
            _ => index.item_texts()[item].summary,
        });
        let mut text = String::with_capacity(summary.len() + 256);
        let mut from = 0;
        for mark in memchr::memchr_iter(CODE_MARK as u8, summary.as_bytes()) {
            text.push_str(&summary[from..mark]);
            from = mark + 1;
        }
        text.push_str(&summary[from..]);
        let start = text.len();
        let mut signature_marks = Vec::new();
        if let Part::Signature(signature) = matched.part {
            let record = index.signatures().get(signature);
            signature::write(index, record, matched.marks, &mut text, &mut signature_marks);
        }
        let signature = start..text.len();
        link::write_url(bundle, &matched, bundle.root_url(item), &mut text);
        Self {
            bundle: bundle.clone(),
            matched,
            text,
            signature,
            signature_marks,
            reason: matched.near.map(|reason| describe(reason, library, index, item)),
            reexported_in: match matched.part {
                Part::ReexportedIn(module) => {
                    Some(library.index(module.bundle).text(module.text).into())
                }
                _ => None,
            },
            contested: versions.is_contested(index.key(item)),
            version_points: versions.points(index.key(item)) - versions.project_points,
            project_points: versions.project_points,
            sought: None,
            sought_in_text: None,
        }
    }

    /// An item that was looked up rather than searched for.
    pub(crate) fn of_item(library: &Library, bundle: BundleIdx, item: ItemIdx) -> Self {
        let key = library.index(bundle).key(item);
        let importance = key.importance + library.versions(bundle).points(key);
        let score = Score { importance, ..Score::default() };
        Self::new(library, Match { score, ..Match::plain(bundle, item) })
    }

    pub(crate) fn position(&self) -> (BundleIdx, ItemIdx) {
        (self.matched.bundle, self.matched.item)
    }

    pub(crate) fn found_by(self, sought: &Arc<[String]>) -> Self {
        Self { sought: (self.matched.how != How::Signature).then(|| Arc::clone(sought)), ..self }
    }

    fn index(&self) -> &Index {
        self.bundle.index()
    }

    pub(crate) fn item(&self) -> ItemIdx {
        self.matched.item
    }

    fn key(&self) -> &ItemKey {
        self.index().key(self.matched.item)
    }

    fn krate(&self) -> &CrateInfo {
        self.bundle.crate_of(self.matched.item)
    }

    /// What names it across runs and rebuilds, for [`Library::get`].
    pub fn id(&self) -> ItemId {
        let index = self.index();
        let item = self.matched.item;
        let original = index.original(item);
        let (label, namesake) = match self.header() {
            Some(header) => (Kind::Impl.word(), [header, ""]),
            None => (id::label_of_item(index, original), id::namesake_of_item(index, item)),
        };
        ItemId::write(
            &index.catalog.language,
            label,
            [index.path(original), index.name(original)],
            namesake,
            self.version_label(),
        )
    }

    /// The item's own name, also where an alias matched. An impl's is like `Read for File`.
    pub fn name(&self) -> &str {
        impls::title(self.index(), self.matched.part)
            .unwrap_or_else(|| self.index().name(self.matched.item))
    }

    /// What it lies under: `std::vec::Vec`, `str`, or nothing for a primitive, a crate or an impl.
    pub fn path(&self) -> &str {
        match &self.reexported_in {
            _ if self.header().is_some() => "",
            Some(module) => module,
            None => self.index().path(self.matched.item),
        }
    }

    /// The path and the name together.
    pub fn full_path(&self) -> String {
        self.index().catalog.language.join(self.path(), self.name())
    }

    /// What a `use` line names to bring the item, or the type or trait that it belongs to, into
    /// scope. `None` for what the language provides, and for what is no Rust item.
    /// [`Library::use_paths`] also knows other bundles, and the trait that a method needs.
    pub fn use_path(&self) -> Option<String> {
        let parent = self.index().parent(self.matched.item);
        if parent.is_some_and(|parent| parent.kind() == Kind::Primitive) {
            return None;
        }
        Library::new([self.bundle.clone()]).use_paths(self).into_iter().next()
    }

    /// What sort of item it is.
    pub fn kind(&self) -> Kind {
        if self.header().is_some() { Kind::Impl } else { self.key().kind() }
    }

    /// The word for what it is: [`Kind::word`] for a Rust item, else that of its own docs.
    pub fn label(&self) -> &str {
        match self.own_label() {
            Some(label) => self.index().text(label.word),
            None => self.kind().word(),
        }
    }

    /// Its broad sort.
    pub fn category(&self) -> Category {
        self.own_label().map_or(self.kind().category(), |label| label.category)
    }

    fn own_label(&self) -> Option<Label> {
        (self.kind() == Kind::Other).then(|| self.index().extra(self.matched.item).label())?
    }

    /// The language that its docs are about, in lower case: `rust`.
    pub fn language(&self) -> &str {
        &self.index().catalog.language.name
    }

    /// What stands between the parts of [`Hit::full_path`]: `::` for a Rust item.
    pub fn separator(&self) -> &str {
        &self.index().catalog.language.separator
    }

    /// The title of the book, for a section, an error code or a lint. `None` for an item of an API.
    pub fn guide(&self) -> Option<&str> {
        self.krate().title()
    }

    /// What its docs are called, if they are those of another language than Rust.
    pub fn other_language(&self) -> Option<&str> {
        self.krate().shown_name()
    }

    /// The bundle that it is from.
    pub fn bundle(&self) -> &Bundle {
        &self.bundle
    }

    /// The crate that it is shown in, or the like part of docs that are not a crate's.
    pub fn crate_name(&self) -> &str {
        self.krate().name()
    }

    /// That crate's version, where the docs tell.
    pub fn crate_version(&self) -> Option<&str> {
        self.krate().version()
    }

    /// The crate's version, only where another version of it is in the library too.
    pub fn version_label(&self) -> Option<&str> {
        self.crate_version().filter(|_| self.contested)
    }

    /// The other name that matched, if one did: a doc alias, or that of a renaming re-export.
    pub fn alias(&self) -> Option<&str> {
        match self.matched.part {
            Part::Alias(alias) => Some(self.index().text(alias)),
            _ => None,
        }
    }

    /// Whether it is deprecated.
    pub fn is_deprecated(&self) -> bool {
        self.key().has(ItemFlags::DEPRECATED)
    }

    /// Whether it needs a nightly compiler, where the docs tell.
    pub fn is_unstable(&self) -> bool {
        self.key().has(ItemFlags::UNSTABLE)
    }

    /// The cargo features of its crate that it needs, where the docs tell. Of several that would
    /// each do, the first stands for all.
    pub fn features(&self) -> Vec<&str> {
        self.missing_features(|_| false)
    }

    /// The features to switch on before it can be used, given those that are on.
    pub fn missing_features(&self, is_enabled: impl Fn(&str) -> bool) -> Vec<&str> {
        let index = self.index();
        let gate =
            if self.header().is_some() { StrId::EMPTY } else { index.extra(self.item()).gate };
        gate::missing(index.text(gate), is_enabled)
    }

    /// Whether it fits the query only by some liberty, which rustdoc's own search would not take.
    /// [`Hit::reason`] says which.
    pub fn is_near(&self) -> bool {
        self.reason.is_some()
    }

    /// Why a near hit is given, such as `via Deref to slice`.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// The first sentence or so of its docs, as plain text. For an impl, its whole header.
    pub fn description(&self) -> &str {
        &self.text[..self.signature.start]
    }

    /// The bytes of [`Hit::description`] that are code.
    pub fn code_spans(&self) -> Vec<Range<usize>> {
        if let Some(header) = self.header() {
            return std::iter::once(0..header.len()).collect();
        }
        let summary = self.index().text(self.index().item_texts()[self.matched.item].summary);
        let mut end = 0;
        let spans = summary.split(CODE_MARK).map(|piece| {
            end += piece.len();
            end - piece.len()..end
        });
        spans.skip(1).step_by(2).filter(|span| !span.is_empty()).collect()
    }

    /// The bytes of [`Hit::name`] that the query matched, in order.
    pub fn name_marks(&self) -> Vec<Range<usize>> {
        let sought = self.sought.iter().flat_map(|words| words.iter());
        let mut marks: Vec<_> = sought.filter_map(|word| find_folded(self.name(), word)).collect();
        marks.sort_by_key(|mark| (mark.start, usize::MAX - mark.end));
        marks.dedup_by(|later, earlier| {
            let overlaps = later.start <= earlier.end;
            if overlaps {
                earlier.end = earlier.end.max(later.end);
            }
            overlaps
        });
        marks
    }

    /// For a hit of a type search, its signature as the index has it: `&Vec<T, A> -> usize`.
    pub fn signature(&self) -> Option<&str> {
        (self.matched.how == How::Signature).then(|| &self.text[self.signature.clone()])
    }

    /// The bytes of [`Hit::signature`] that the query matched, in order.
    pub fn signature_marks(&self) -> &[Range<usize>] {
        &self.signature_marks
    }

    /// Its page and anchor: a `file:` address where the page is on disk, else the online one, if
    /// known. For a [`Hit::snippet`] under a heading, the anchor is the heading's.
    pub fn url(&self) -> Option<&str> {
        Some(&self.text[self.signature.end..]).filter(|url| !url.is_empty())
    }

    /// Its page and anchor on the web, if known.
    pub fn online_url(&self) -> Option<String> {
        let mut url = String::new();
        link::write_url(&self.bundle, &self.matched, self.krate().online_root(), &mut url);
        Some(url).filter(|url| !url.is_empty())
    }

    /// The path of its page from the bundle's root, such as `std/vec/struct.Vec.html`.
    pub fn page(&self) -> String {
        link::file_of(&self.bundle, self.matched.item)
    }

    /// Its place on that page, such as `method.push`.
    pub fn anchor(&self) -> Option<String> {
        Some(link::anchor_of(&self.bundle, &self.matched)).filter(|anchor| !anchor.is_empty())
    }

    /// Why it stands where it does: its score and the parts of it. The wording may change.
    pub fn explain(&self) -> String {
        let score = self.matched.score;
        let signals = self.index().extra(self.matched.item).signals;
        let of_library = [
            ("version", self.version_points),
            ("other project", self.project_points),
            ("history", score.history),
        ];
        let parts = signals.labelled().map(|(label, points)| (label, points.into()));
        let parts = parts.into_iter().chain(of_library).filter(|&(_, points)| points != 0);
        let parts: String = parts.map(|(label, points)| format!(", {label} {points:+}")).collect();
        let reason = self.reason().map(|reason| format!(" ({reason})")).unwrap_or_default();
        format!("{} = {}{reason} {}{parts}", score.total(), self.matched.how.label(), score.fit)
    }

    /// The crate that defines it, which may be another than [`Hit::crate_name`].
    pub(crate) fn defining_crate(&self) -> &str {
        self.index().origin_name(self.matched.item).unwrap_or(self.crate_name())
    }

    pub(crate) fn is_group(&self) -> bool {
        self.index().is_group(self.matched.item)
    }

    pub(crate) fn is_trait_impl_member(&self) -> bool {
        self.key().has(ItemFlags::IMPLEMENTATION)
    }

    pub(crate) fn is_blanket_member(&self) -> bool {
        self.key().has(ItemFlags::BLANKET)
    }

    /// The docs that came with an item that has no page, for the preview.
    pub(crate) fn details(&self) -> &str {
        self.index().text(self.index().extra(self.matched.item).details)
    }

    /// What came with such an item for its listing.
    pub(crate) fn contents(&self) -> &str {
        self.index().text(self.index().extra(self.matched.item).contents)
    }

    /// The types that follow a function's name, as the index has them: `(&Vec<T, A>) -> usize`.
    pub(crate) fn indexed_call(&self) -> Option<String> {
        Some(signature::as_call(self.index(), self.index().signature_of(self.matched.item)?))
    }
}

impl fmt::Debug for Hit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Hit({} {})", self.label(), self.full_path())
    }
}

fn describe(reason: Reason, library: &Library, index: &Index, item: ItemIdx) -> Cow<'static, str> {
    let parent = || index.parent(item).map_or("", |parent| index.text(parent.name));
    let name_of = |name: BundleText| library.index(name.bundle).text(name.text);
    match reason {
        Reason::DerefMethod => ["via Deref to ", parent()].concat().into(),
        Reason::TraitMethod => ["via trait ", parent()].concat().into(),
        Reason::DerefInput(target) => ["via Deref to ", name_of(target)].concat().into(),
        Reason::BorrowedOutput(target) => ["gives a borrowed ", name_of(target)].concat().into(),
        Reason::SkippedModules => "longer path".into(),
        Reason::OtherPath => "by another path".into(),
        Reason::TypeAlias => "via type alias".into(),
        Reason::Wrapped => "within another type".into(),
        Reason::Iterated => "via an iterator".into(),
        Reason::ConstantOfType => "constant of this type".into(),
        Reason::Implementation => "trait impl".into(),
        Reason::SimilarType => "similar type name".into(),
        Reason::StrayAlias => "alias only".into(),
        Reason::Initials => "initials".into(),
        Reason::WordsInName => "words in name".into(),
        Reason::WordsInSummary => "words in description".into(),
        Reason::WordsInText => "words in the docs".into(),
        Reason::Counterpart(name) => {
            format!("like {}'s {}", name.get().language, name.get().name).into()
        }
        Reason::WordsInHeading => "words in heading".into(),
        Reason::Message => "compiler message".into(),
        Reason::Syntax => "syntax".into(),
        Reason::SimilarTerm => "similar term".into(),
        Reason::NeedsFeature => "needs this feature".into(),
        Reason::HelperAttribute => "helper attribute".into(),
        Reason::CargoFeature(None) => "cargo features".into(),
        Reason::CargoFeature(Some(position)) => {
            let mut features =
                index.catalog.crates[index.key(item).krate.get()].0.features.split(' ');
            ["feature ", features.nth(position.into()).unwrap_or_default()].concat().into()
        }
        Reason::PastedRust => "read as Rust".into(),
        Reason::NamePattern => "fits the pattern".into(),
        Reason::FitsBound => "fits a trait bound".into(),
        Reason::FitsParameter => "fits a type parameter".into(),
        Reason::IgnoresReference => "but for a reference".into(),
        Reason::LooseFit => "fits loosely".into(),
    }
}

/// Where a folded text first stands in a name that still has its capitals and underscores.
fn find_folded(name: &str, folded: &str) -> Option<Range<usize>> {
    let letters: Vec<(usize, char)> =
        name.char_indices().filter(|&(_, letter)| letter != '_').collect();
    let fits = |run: &&[(usize, char)]| {
        run.iter().flat_map(|(_, letter)| letter.to_lowercase()).eq(folded.chars())
    };
    let run = letters.windows(folded.chars().count().max(1)).find(fits)?;
    run.last().map(|&(last, letter)| run[0].0..last + letter.len_utf8())
}
