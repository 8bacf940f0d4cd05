//! A search result with everything that is shown of it. Hits are built only for the rows in view.

mod link;
mod signature;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::index::{Index, ItemKey, NONE};

use crate::row::{How, Reason, Row, Score, TypeName};
use crate::text::join_path;
use crate::text::summary::CODE_MARK;
use crate::{Bundle, CrateInfo, Kind, Library};

/// One documented item. It keeps its bundle alive, so it stays valid after a reload.
#[derive(Clone)]
pub struct Hit {
    bundle: Bundle,
    row: Row,
    /// The description, the signature and the address, back to back.
    text: String,
    signature: Range<usize>,
    signature_marks: Vec<Range<usize>>,
    reason: Option<Cow<'static, str>>,
    contested: bool,
    /// The lower-cased words that were searched for.
    sought: Option<Arc<[String]>>,
}

impl Hit {
    pub(crate) fn new(library: &Library, row: Row) -> Self {
        let bundle = &library.bundles()[row.bundle as usize];
        let index = bundle.index();
        let (texts, krate) =
            (index.item_texts()[row.item as usize], usize::from(index.key(row.item).krate));
        let summary = index.text(texts.summary);
        let mut text = String::with_capacity(summary.len() + 256);
        text.extend(summary.split(CODE_MARK));
        let start = text.len();
        let mut signature_marks = Vec::new();
        if row.how == How::Signature {
            signature::write(index, texts.signature, row.marks, &mut text, &mut signature_marks);
        }
        let signature = start..text.len();
        link::write_url(bundle, row.item, bundle.root_url(&bundle.crates()[krate]), &mut text);
        Self {
            bundle: bundle.clone(),
            row,
            text,
            signature,
            signature_marks,
            reason: row.near.map(|reason| describe(reason, library, index, row.item)),
            contested: library.versions(row.bundle as usize).contested[krate],
            sought: None,
        }
    }

    /// An item that was looked up rather than searched for.
    pub(crate) fn of_item(library: &Library, bundle: usize, item: u32) -> Self {
        let importance = library.bundles()[bundle].index().key(item).importance;
        Self::new(
            library,
            Row { score: Score { importance, ..Score::default() }, ..Row::plain(bundle, item) },
        )
    }

    pub(crate) fn found_by(self, sought: &Arc<[String]>) -> Self {
        Self { sought: (self.row.how != How::Signature).then(|| Arc::clone(sought)), ..self }
    }

    fn index(&self) -> &Index {
        self.bundle.index()
    }

    fn key(&self) -> &ItemKey {
        self.index().key(self.row.item)
    }

    fn krate(&self) -> &CrateInfo {
        &self.bundle.crates()[usize::from(self.key().krate)]
    }

    /// The item's own name, also where an alias matched.
    pub fn name(&self) -> &str {
        self.index().name(self.row.item)
    }

    /// What precedes `::name`: `std::vec::Vec`, `str`, or nothing for a primitive or a crate.
    pub fn path(&self) -> &str {
        self.index().text(self.index().scope(self.row.item).shown)
    }

    /// The path and the name together.
    pub fn full_path(&self) -> String {
        join_path(self.path(), self.name())
    }

    /// What a `use` line names to bring the item, or the type or trait that it belongs to, into
    /// scope. `None` for what the language provides.
    pub fn use_path(&self) -> Option<String> {
        let (index, scope) = (self.index(), self.index().scope(self.row.item));
        match index.parent(self.row.item).map(|parent| parent.kind()) {
            _ if self.kind().is_built_in() => None,
            None => Some(self.full_path()),
            Some(Kind::Primitive) => None,
            Some(Kind::Variant) => Some(index.text(scope.module).to_owned()),
            Some(_) => Some(self.path().to_owned()),
        }
    }

    /// What sort of item it is.
    pub fn kind(&self) -> Kind {
        self.key().kind()
    }

    /// The bundle that it is from.
    pub fn bundle(&self) -> &Bundle {
        &self.bundle
    }

    /// The crate that it is shown in.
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

    /// The doc alias that matched, if one did.
    pub fn alias(&self) -> Option<&str> {
        (self.row.alias != NONE).then(|| self.index().text(self.row.alias))
    }

    /// Whether it is deprecated.
    pub fn is_deprecated(&self) -> bool {
        self.key().has(ItemKey::DEPRECATED)
    }

    /// Whether it needs a nightly compiler, where the docs tell.
    pub fn is_unstable(&self) -> bool {
        self.key().has(ItemKey::UNSTABLE)
    }

    /// Whether rustdoc's own search would not have given this hit. [`Hit::reason`] says why it is
    /// given.
    pub fn is_near(&self) -> bool {
        self.reason.is_some()
    }

    /// Why a near hit is given, such as `via Deref to slice`.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// The first sentence or so of its docs, as plain text.
    pub fn description(&self) -> &str {
        &self.text[..self.signature.start]
    }

    /// The bytes of [`Hit::description`] that are code.
    pub fn code_spans(&self) -> Vec<Range<usize>> {
        let summary = self.index().text(self.index().item_texts()[self.row.item as usize].summary);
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
            earlier.end = if overlaps { earlier.end.max(later.end) } else { earlier.end };
            overlaps
        });
        marks
    }

    /// For a hit of a type search, its signature as the index has it: `&Vec<T, A> -> usize`.
    pub fn signature(&self) -> Option<&str> {
        (self.row.how == How::Signature).then(|| &self.text[self.signature.clone()])
    }

    /// The bytes of [`Hit::signature`] that the query matched, in order.
    pub fn signature_marks(&self) -> &[Range<usize>] {
        &self.signature_marks
    }

    /// Its page and anchor: a `file:` address where the page is on disk, else the online one, if
    /// known.
    pub fn url(&self) -> Option<&str> {
        Some(&self.text[self.signature.end..]).filter(|url| !url.is_empty())
    }

    /// Its page and anchor on the web, if known.
    pub fn online_url(&self) -> Option<String> {
        let mut url = String::new();
        link::write_url(&self.bundle, self.row.item, self.krate().online_root(), &mut url);
        Some(url).filter(|url| !url.is_empty())
    }

    /// The path of its page from the bundle's root, such as `std/vec/struct.Vec.html`.
    pub fn page(&self) -> String {
        let mut page = String::new();
        link::page_of(&self.bundle, self.row.item).write_file(&mut |piece| page.push_str(piece));
        page
    }

    /// Its place on that page, such as `method.push`.
    pub fn anchor(&self) -> Option<String> {
        let mut anchor = String::new();
        link::write_anchor(
            self.index(),
            self.row.item,
            &link::page_of(&self.bundle, self.row.item),
            &mut anchor,
        );
        Some(anchor).filter(|anchor| !anchor.is_empty())
    }

    /// Why it stands where it does: its score and the parts of it. The wording may change.
    pub fn explain(&self) -> String {
        let (score, signals) = (self.row.score, self.index().extra(self.row.item).signals);
        let of_library =
            [("version", score.importance - signals.total()), ("history", score.history)];
        let parts = signals.labelled().map(|(label, points)| (label, points.into()));
        let parts = parts.into_iter().chain(of_library).filter(|&(_, points)| points != 0);
        let parts: String = parts.map(|(label, points)| format!(", {label} {points:+}")).collect();
        let reason = self.reason().map(|reason| format!(" ({reason})")).unwrap_or_default();
        format!("{} = {}{reason} {}{parts}", score.total(), self.row.how.label(), score.fit)
    }

    pub(crate) fn is_trait_impl_member(&self) -> bool {
        self.key().has(ItemKey::IMPLEMENTATION)
    }

    /// The docs that came with an item that has no page, for the preview.
    pub(crate) fn details(&self) -> &str {
        self.index().text(self.index().extra(self.row.item).details)
    }
}

impl fmt::Debug for Hit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Hit({} {})", self.kind(), self.full_path())
    }
}

fn describe(reason: Reason, library: &Library, index: &Index, item: u32) -> Cow<'static, str> {
    let parent = || index.parent(item).map_or("", |parent| index.text(parent.name));
    let name_of = |name: TypeName| library.bundles()[name.bundle as usize].index().text(name.text);
    match reason {
        Reason::DerefMethod => ["via Deref to ", parent()].concat().into(),
        Reason::TraitMethod => ["via trait ", parent()].concat().into(),
        Reason::DerefInput(target) => ["via Deref to ", name_of(target)].concat().into(),
        Reason::BorrowedOutput(target) => ["gives a borrowed ", name_of(target)].concat().into(),
        Reason::SkippedModules => "longer path".into(),
        Reason::Implementation => "trait impl".into(),
        Reason::SimilarType => "similar type name".into(),
        Reason::StrayAlias => "alias only".into(),
        Reason::Initials => "initials".into(),
        Reason::WordsInName => "words in name".into(),
        Reason::WordsInSummary => "words in description".into(),
        Reason::PastedRust => "read as Rust".into(),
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
