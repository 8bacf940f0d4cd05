//! One bundle as one search sees it: with the caller's filters applied.

use super::SearchOptions;
use crate::index::directory::{self, NameList, Topic};
use crate::index::{
    AliasRecord, BundleIdx, Idx, Index, ItemFlags, ItemIdx, ItemKey, NameIdx, Run, TableView,
    TypeRecord,
};
use crate::library::matched::{How, Match, Score};
use crate::library::{Bundle, CrateInfo, Library, Versions};
use crate::query::Query;
use crate::weights;

pub(super) struct BundleView<'a> {
    pub library: &'a Library,
    pub bundle: BundleIdx,
    pub index: &'a Index,
    pub keys: TableView<'a, ItemIdx, ItemKey>,
    versions: &'a Versions,
    /// For each crate, whether it is searched; `None` if all are.
    crates: Option<Vec<bool>>,
    hidden: ItemFlags,
    options: &'a SearchOptions,
}

/// The docs of Rust and those of other languages are searched apart, so that neither changes how
/// the other's rows rank.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Rust,
    OtherLanguages,
}

impl Side {
    pub fn of(index: &Index) -> Side {
        if index.catalog.language.is_about_rust() { Side::Rust } else { Side::OtherLanguages }
    }
}

impl<'a> BundleView<'a> {
    /// A view of each bundle. Those that are not of `side` are filtered out.
    pub fn all(
        library: &'a Library,
        options: &'a SearchOptions,
        query: &Query,
        side: Side,
    ) -> Vec<Self> {
        let (in_crates, keywords) = (&query.crates, &query.keywords.known);
        let is_searched = |krate: &CrateInfo| {
            options.only_crate.as_ref().is_none_or(|only| names_crate(only, krate))
                && (in_crates.is_empty()
                    || in_crates.iter().any(|wanted| names_crate(wanted, krate)))
                && (keywords.is_empty() || keywords.iter().any(|word| krate.has_keyword(word)))
                && !(query.without_guides && krate.title().is_some())
        };
        let is_filtered = options.only_crate.is_some()
            || !in_crates.is_empty()
            || !keywords.is_empty()
            || query.without_guides;
        let mut hidden = ItemFlags::empty();
        hidden.set(ItemFlags::DEPRECATED, options.hide_deprecated);
        hidden.set(ItemFlags::UNSTABLE, options.hide_unstable);
        // There, only the groups of the tree have this flag.
        hidden.set(ItemFlags::REDUNDANT, side == Side::OtherLanguages);
        let view = |(number, bundle): (BundleIdx, &'a Bundle)| BundleView {
            library,
            bundle: number,
            index: bundle.index(),
            keys: bundle.index().keys(),
            versions: library.versions(number),
            crates: match Side::of(bundle.index()) == side {
                true => is_filtered.then(|| bundle.crates().iter().map(is_searched).collect()),
                false => Some(vec![false; bundle.crates().len()]),
            },
            hidden,
            options,
        };
        library.numbered().map(view).collect()
    }

    /// False if the filters leave nothing or the search is cancelled. Such a bundle still tells
    /// what a type's name means.
    pub fn is_searched(&self) -> bool {
        self.crates.as_ref().is_none_or(|crates| crates.contains(&true))
            && !self.options.is_cancelled()
    }

    /// Books have headings and terms instead of names.
    #[inline]
    pub fn is_searched_by_name(&self) -> bool {
        self.is_searched() && !self.index.is_guide()
    }

    #[inline]
    pub fn admits(&self, key: &ItemKey) -> bool {
        !key.has(self.hidden) && self.crates.as_ref().is_none_or(|crates| crates[key.krate.get()])
    }

    /// Without filters, this spares reading the item's key.
    #[inline]
    pub fn admits_item(&self, item: ItemIdx) -> bool {
        (self.hidden.is_empty() && self.crates.is_none()) || self.admits(&self.keys[item])
    }

    /// The trait's declaration of an impl's member, if the filters admit it.
    #[inline]
    pub fn declaration(&self, key: &ItemKey) -> Option<ItemIdx> {
        key.declaration.get().filter(|&declaration| self.admits(&self.keys[declaration]))
    }

    #[inline]
    pub fn matched(&self, item: ItemIdx, fit: i32, how: How) -> Match {
        let key = &self.keys[item];
        let importance = key.importance + self.versions.points(key);
        let fit = if how == How::Signature { fit } else { fit + for_namesake(key) };
        Match {
            identity: self.versions.identity(key),
            score: Score { fit: fit as i16, importance, history: 0 },
            how,
            ..Match::plain(self.bundle, item)
        }
    }
}

/// A name fits all namesakes, so the later ones go back. The search by type weighs them itself.
#[inline]
fn for_namesake(key: &ItemKey) -> i32 {
    if key.has(ItemFlags::BLANKET) {
        weights::row::BLANKET
    } else if key.has(ItemFlags::LATER_NAMESAKE) {
        weights::row::LATER_NAMESAKE
    } else {
        0
    }
}

/// `views` may be any run of the library's bundles, as each docset is searched by itself.
#[inline]
pub(super) fn view_of<'s, 'a>(
    views: &'s [BundleView<'a>],
    bundle: BundleIdx,
) -> Option<&'s BundleView<'a>> {
    views.get(bundle.get().checked_sub(views.first()?.bundle.get())?)
}

/// The bundles that the filters leave something of.
pub(super) fn searched<'s, 'a>(
    views: &'s [BundleView<'a>],
) -> impl Iterator<Item = &'s BundleView<'a>> {
    views.iter().filter(|view| view.is_searched())
}

/// Those of them whose entries have names.
pub(super) fn searched_by_name<'s, 'a>(
    views: &'s [BundleView<'a>],
) -> impl Iterator<Item = &'s BundleView<'a>> {
    views.iter().filter(|view| view.is_searched_by_name())
}

/// The tables that hold the names of those. The directory's holds others too.
pub(super) fn name_lists<'a>(views: &[BundleView<'a>]) -> Vec<NameList<'a>> {
    let are_many = || searched_by_name(views).nth(directory::LEAST_BUNDLES - 1).is_some();
    match views.first().and_then(|view| view.library.directory()).filter(|_| are_many()) {
        Some(directory) => vec![NameList::of_directory(directory)],
        None => {
            searched_by_name(views).map(|it| NameList::of_bundle(it.bundle, it.index)).collect()
        }
    }
}

/// The searched bundles that have a name of such a list, and its position in each.
#[inline]
pub(super) fn holders<'s, 'a, 'l>(
    views: &'s [BundleView<'a>],
    list: &NameList<'l>,
    name: NameIdx,
) -> impl Iterator<Item = (&'s BundleView<'a>, NameIdx)> + use<'s, 'a, 'l> {
    let all =
        list.holders.of(name).filter_map(|(bundle, own)| Some((view_of(views, bundle)?, own)));
    all.filter(|(view, _)| view.is_searched_by_name())
}

/// Each bundle that has this folded name, searched or not, and its position there.
pub(super) fn named<'s, 'a>(
    views: &'s [BundleView<'a>],
    folded: &'s str,
) -> impl Iterator<Item = (&'s BundleView<'a>, NameIdx)> {
    let found = views.first().into_iter().flat_map(|view| view.library.named(folded));
    found.filter_map(|(bundle, name)| Some((view_of(views, bundle)?, name)))
}

/// The aliases with this folded text, in any bundle.
pub(super) fn aliases<'s, 'a>(
    views: &'s [BundleView<'a>],
    folded: &'s str,
) -> impl Iterator<Item = (&'s BundleView<'a>, &'a AliasRecord)> {
    named(views, folded).flat_map(|(view, name)| {
        view.index.aliases_among(Run::at(name, 1)).iter().map(move |alias| (view, alias))
    })
}

/// See [`Library::types_named`].
pub(super) fn types_named<'a>(
    views: &[BundleView<'a>],
    lower_case: &str,
) -> impl Iterator<Item = (&'a Index, &'a TypeRecord)> {
    views.first().into_iter().flat_map(|view| view.library.types_named(lower_case))
}

/// The bundles that may know about any of the topics, searched or not.
pub(super) fn knowing<'s, 'a>(
    views: &'s [BundleView<'a>],
    topics: impl IntoIterator<Item = Topic>,
) -> impl Iterator<Item = &'s BundleView<'a>> {
    let bundles = views.first().map(|view| view.library.knowing(topics)).unwrap_or_default();
    (0..bundles.len()).filter_map(move |at| view_of(views, bundles[at]))
}

/// People know crates by their package's name, which may have hyphens. `guides` names every book,
/// and a keyword all the docs that have it.
pub(super) fn names_crate(typed: &str, krate: &CrateInfo) -> bool {
    typed.replace('-', "_").eq_ignore_ascii_case(krate.name())
        || typed == krate.package()
        || krate.has_keyword(typed)
        || (typed == "guides" && krate.title().is_some())
}
