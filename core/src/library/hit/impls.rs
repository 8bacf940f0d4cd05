//! Hits that are impls, and the impl that a member is in. An impl has no entry: its hit has the
//! item on whose page it stands.

use super::Hit;
use crate::base::text::impl_header;
use crate::index::{Index, ItemFlags};
use crate::library::Library;
use crate::library::id::IdParts;
use crate::library::matched::{Match, Part};

impl Hit {
    /// For a member that has namesakes in other impls of its type, the header of its own without
    /// any conditions: `impl From<&str> for String`.
    pub fn impl_header(&self) -> Option<String> {
        let (index, item) = (self.index(), self.matched.item);
        let key = index.text(index.extra(item).impl_key);
        if self.header().is_some() {
            return None;
        }
        if self.key().has(ItemFlags::BLANKET) {
            let name = Some(index.trait_name(item)).filter(|name| !name.is_empty())?;
            return Some(format!("impl {name} for _"));
        }
        let title = (!key.is_empty()).then(|| self.bundle.reader().title_of_impl(key))??;
        Some(format!("impl {title}"))
    }

    /// The whole header, if the hit is an impl.
    pub(crate) fn header(&self) -> Option<&str> {
        let Part::Impl(at) = self.matched.part else { return None };
        Some(self.index().text(self.index().impls()[at].header))
    }

    /// The item on whose page an impl stands.
    pub(crate) fn host(&self, library: &Library) -> Option<Hit> {
        let found = self.header().and(library.locate(self))?;
        Some(Hit::of_item(library, found.bundle, found.item))
    }
}

impl Library {
    /// The impl that an id names, which has the path of its host and its header as the namesake.
    pub(in crate::library) fn get_impl(&self, id: &IdParts<'_>) -> Option<Hit> {
        let mut found = Vec::new();
        for (bundle, index) in self.indexes() {
            for (at, record) in index.impls().numbered() {
                if index.texts().get(record.header) == id.namesake.as_bytes()
                    && let Some(host) = index.host_of(record)
                    && index.catalog.language.join(index.path(host), index.name(host))
                        == id.full_path
                {
                    let version = self.bundle(bundle).crate_of(host).version();
                    let matched = Hit::of_item(self, bundle, host).matched;
                    let matched = Match { part: Part::Impl(at), ..matched };
                    found.push((version.unwrap_or_default() != id.version, matched));
                }
            }
        }
        let (_, matched) =
            found.into_iter().min_by_key(|&(is_other_version, _)| is_other_version)?;
        Some(Hit::new(self, matched))
    }
}

/// The trait and the type, which serve as an impl's name.
pub(super) fn title(index: &Index, part: Part) -> Option<&str> {
    let Part::Impl(at) = part else { return None };
    Some(impl_header::title(index.text(index.impls()[at].header)))
}
