//! One bundle as one search sees it: with the caller's filters applied.

use super::SearchOptions;
use crate::index::{BundleIdx, Idx, Index, ItemFlags, ItemIdx, ItemKey, TableView};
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

/// The bundles that the filters leave something of.
pub(super) fn searched<'s, 'a>(
    views: &'s [BundleView<'a>],
) -> impl Iterator<Item = &'s BundleView<'a>> {
    views.iter().filter(|view| view.is_searched())
}

/// Those of them whose entries have names. Books have headings and terms instead.
pub(super) fn searched_by_name<'s, 'a>(
    views: &'s [BundleView<'a>],
) -> impl Iterator<Item = &'s BundleView<'a>> {
    searched(views).filter(|view| !view.index.is_guide())
}

/// People know crates by their package's name, which may have hyphens. `guides` names every book,
/// and a keyword all the docs that have it.
pub(super) fn names_crate(typed: &str, krate: &CrateInfo) -> bool {
    typed.replace('-', "_").eq_ignore_ascii_case(krate.name())
        || typed == krate.package()
        || krate.has_keyword(typed)
        || (typed == "guides" && krate.title().is_some())
}
