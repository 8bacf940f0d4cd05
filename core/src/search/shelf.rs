//! One bundle as one search sees it: with the caller's filters applied.

use super::points;
use crate::index::{Index, ItemKey};
use crate::library::Versions;
use crate::row::{How, Row, Score};
use crate::{Kind, Library, SearchOptions};

pub(super) struct Shelf<'a> {
    pub number: u32,
    pub index: &'a Index,
    pub keys: &'a [ItemKey],
    versions: &'a Versions,
    /// For each crate, whether it is searched; empty if all are.
    crates: Vec<bool>,
    hidden: u8,
    options: &'a SearchOptions,
}

impl<'a> Shelf<'a> {
    pub fn all(
        library: &'a Library,
        options: &'a SearchOptions,
        in_crates: &[String],
    ) -> Vec<Self> {
        let is_searched = |name: &str| {
            options.only_crate.as_ref().is_none_or(|only| names_crate(only, name))
                && (in_crates.is_empty()
                    || in_crates.iter().any(|wanted| names_crate(wanted, name)))
        };
        let is_filtered = options.only_crate.is_some() || !in_crates.is_empty();
        let hidden = if options.hide_deprecated { ItemKey::DEPRECATED } else { 0 }
            | if options.hide_unstable { ItemKey::UNSTABLE } else { 0 };
        let shelves = library.bundles().iter().enumerate().map(|(number, bundle)| {
            let crates = bundle
                .crates()
                .iter()
                .take_while(|_| is_filtered)
                .map(|krate| is_searched(krate.name()));
            let (index, versions) = (bundle.index(), library.versions(number));
            Shelf {
                number: number as u32,
                index,
                keys: index.keys(),
                versions,
                crates: crates.collect(),
                hidden,
                options,
            }
        });
        shelves.collect()
    }

    /// False if the filters leave nothing or the search is cancelled. Such a bundle still tells
    /// what a type's name means.
    pub fn is_searched(&self) -> bool {
        (self.crates.is_empty() || self.crates.contains(&true)) && !self.options.is_cancelled()
    }

    #[inline]
    pub fn admits(&self, key: &ItemKey) -> bool {
        !key.has(self.hidden)
            && self.crates.get(usize::from(key.krate)).is_none_or(|&searched| searched)
    }

    /// The trait's declaration of an impl's member, if the filters admit it.
    #[inline]
    pub fn declaration(&self, key: &ItemKey) -> Option<&'a ItemKey> {
        self.keys.get(key.declaration as usize).filter(|declaration| self.admits(declaration))
    }

    #[inline]
    pub fn row(&self, item: u32, fit: i32, how: How) -> Row {
        let key = &self.keys[item as usize];
        let comes_second = self.versions.comes_second[usize::from(key.krate)];
        let importance = key.importance + if comes_second { points::SECOND_VERSION } else { 0 };
        let score = Score { fit: fit as i16, importance, history: 0 };
        Row {
            identity: self.versions.identity(key),
            score,
            how,
            ..Row::plain(self.number as usize, item)
        }
    }
}

/// Whether a `kind:` filter lets an item or a type through. Some filters cover related kinds too.
#[inline]
pub(super) fn passes(filter: Option<Kind>, kind: Kind) -> bool {
    use Kind::*;
    let Some(filter) = filter else { return true };
    filter == kind
        || matches!(
            (filter, kind),
            (Function, Method | RequiredMethod)
                | (TypeAlias, Primitive | AssociatedType)
                | (Constant, AssociatedConstant)
                | (Trait, TraitAlias)
                | (Macro, AttributeMacro | DeriveMacro)
                | (AttributeMacro, Attribute)
                | (Import, Crate)
        )
}

/// People know crates by their package's name, which may have hyphens.
pub(super) fn names_crate(typed: &str, name: &str) -> bool {
    typed.replace('-', "_").eq_ignore_ascii_case(name)
}
