//! Finding a known item rather than searching for one: by its id, its path or its page, or by what
//! holds it.

mod impls;
mod links;
mod members;
mod releases;
mod tree;

use std::cmp::Reverse;

pub(crate) use self::impls::{IndexedImpl, MemberClues};
use crate::base::text::fold;
use crate::index::{Index, ItemFlags, ItemIdx};
use crate::library::id::IdParts;
use crate::library::rust::PathResolver;
use crate::library::{Bundle, Hit, ItemId, Library};
use crate::model::{Category, Kind, Language};

impl Library {
    /// The item that an id names. If the version or the impl that it names is gone, that is the
    /// same item of another version or impl. Without a version, it is of the earliest bundle.
    pub fn get(&self, id: &ItemId) -> Option<Hit> {
        let id = id.parts()?;
        if id.label == Kind::Impl.word() && id.language == Language::RUST.name {
            return self.get_impl(&id);
        }
        let mut languages: Vec<&Language> = Vec::new();
        for language in self.bundles().iter().map(|bundle| &bundle.index().catalog.language) {
            if language.name == id.language && !languages.contains(&language) {
                languages.push(language);
            }
        }
        let mut best = None;
        for (path, name) in languages.iter().flat_map(|language| language.splits(&id.full_path)) {
            for (number, named) in self.named(&fold(name)) {
                let (bundle, index) = (self.bundle(number), self.index(number));
                for item in index.items_with_name(named) {
                    if index.path(item) == path
                        && index.name(item) == name
                        && id.fits_sort(index, item)
                    {
                        let shortfalls = (
                            bundle.crate_of(item).version().unwrap_or_default() != id.version,
                            !id.is_namesake(index, item),
                            number,
                            index.key(item).has(ItemFlags::COPY),
                            item,
                        );
                        best = Some(best.map_or(shortfalls, |best| shortfalls.min(best)));
                    }
                }
            }
        }
        let found = best.map(|(_, _, number, _, item)| Hit::of_item(self, number, item));
        found.or_else(|| self.retitled(&id))
    }

    /// The part of a book that still has an id's page and anchor, after it or a chapter around it
    /// has got another title.
    fn retitled(&self, id: &IdParts) -> Option<Hit> {
        let (page, anchor) = id.namesake.split_once('#').unwrap_or((&id.namesake, ""));
        let book = id.full_path.split(&*Language::BOOKS.separator).next();
        self.part_of_book(page, Some(anchor), None).filter(|found| {
            found.guide() == book
                && id.fits_sort(found.bundle().index(), found.item())
                && id.is_namesake(found.bundle().index(), found.item())
                && found.category() == Category::Document
        })
    }

    /// The item with this [`Hit::path`], [`Hit::name`] and [`Hit::kind`].
    pub fn find(&self, path: &str, name: &str, kind: Kind) -> Option<Hit> {
        let listed = self.best_named(name, None, |index, item| {
            index.key(item).kind() == kind && index.path(item) == path
        });
        // A hit may be shown under the path of a `pub use`.
        listed.or_else(|| {
            let segments: Vec<&str> = path.split("::").chain([name]).collect();
            let mut named = PathResolver::new(self).absolute(&segments).items.into_iter();
            let found = named.find(|it| self.index(it.bundle).key(it.item).kind() == kind)?;
            Some(Hit::of_item(self, found.bundle, self.index(found.bundle).original(found.item)))
        })
    }

    fn best_named(
        &self,
        name: &str,
        prefer: Option<&Bundle>,
        fits: impl Fn(&Index, ItemIdx) -> bool,
    ) -> Option<Hit> {
        let folded = fold(name);
        let in_bundle = |(number, bundle): (_, &Bundle)| {
            let index = bundle.index();
            let item = index
                .items_named(&folded)
                .find(|&item| index.name(item) == name && fits(index, item))?;
            let preferred = prefer.is_some_and(|prefer| prefer.source() == bundle.source());
            Some((preferred, index.key(item).importance, Reverse(number), item))
        };
        let (_, _, Reverse(number), item) = self.numbered().filter_map(in_bundle).max()?;
        Some(Hit::of_item(self, number, item))
    }
}
