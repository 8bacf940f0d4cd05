//! Lifts what somebody has opened before above comparable hits.

use foldhash::HashMap;

use crate::library::matched::Match;
use crate::library::{ItemId, Library};
use crate::weights;

/// How often somebody has opened which items.
///
/// [`History::of_items`] makes one from ids. It can also be collected from
/// [`crate::Hit::full_path`]s and counts, and then lifts every item with such a path.
#[derive(Clone, Debug, Default)]
pub struct History {
    by_full_path: HashMap<String, Vec<Opened>>,
}

#[derive(Clone, Debug)]
struct Opened {
    id: Option<ItemId>,
    points: i16,
}

impl History {
    /// Only so many rows of a tab are reordered. Those further down are too far behind.
    const LEADING_ROWS: usize = 200;

    /// A history of these items, each with how often it was opened.
    pub fn of_items(opened: impl IntoIterator<Item = (ItemId, u32)>) -> Self {
        let mut history = Self::default();
        for (id, times) in opened {
            if let Some(full_path) = id.parts().map(|parts| parts.full_path.into_owned()) {
                history.add(full_path, Some(id), times);
            }
        }
        history
    }

    fn add(&mut self, full_path: String, id: Option<ItemId>, times: u32) {
        if times > 0 {
            let points = weights::for_history(times);
            self.by_full_path.entry(full_path).or_default().push(Opened { id, points });
        }
    }

    /// How many rows a tab must keep, so that none is gone that this would lift.
    pub(super) fn rows_needed(&self) -> usize {
        if self.by_full_path.is_empty() { 0 } else { Self::LEADING_ROWS }
    }

    pub(super) fn lift(&self, rows: &mut [Match], library: &Library) {
        let leading = rows.len().min(self.rows_needed());
        for row in &mut rows[..leading] {
            row.score.history = self.points(row, library).unwrap_or(0);
        }
        rows[..leading].sort_by_key(Match::rank);
    }

    fn points(&self, row: &Match, library: &Library) -> Option<i16> {
        let (bundle, index) = (library.bundle(row.bundle), library.index(row.bundle));
        let version = bundle.crate_of(row.item).version();
        let is_contested = library.versions(row.bundle).is_contested(index.key(row.item));
        let points_under = |copy| {
            let names_it = |id: &ItemId| {
                id.parts().is_some_and(|id| {
                    id.fits_sort(index, copy)
                        && (id.namesake.is_empty() || id.is_namesake(index, row.item))
                        && (id.version.is_empty() || !is_contested || Some(id.version) == version)
                })
            };
            let full_path = index.catalog.language.join(index.path(copy), index.name(copy));
            let opened = self.by_full_path.get(&full_path)?.iter();
            opened.filter(|it| it.id.as_ref().is_none_or(names_it)).map(|it| it.points).max()
        };
        let original = Some(index.original(row.item)).filter(|&original| original != row.item);
        points_under(row.item).max(original.and_then(points_under))
    }
}

impl FromIterator<(String, u32)> for History {
    fn from_iter<I: IntoIterator<Item = (String, u32)>>(opened: I) -> Self {
        let mut history = Self::default();
        for (full_path, times) in opened {
            history.add(full_path, None, times);
        }
        history
    }
}
