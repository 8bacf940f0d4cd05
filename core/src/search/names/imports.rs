//! A `pub use` line has no docs, so its row shows what it names.

use crate::index::ItemFlags;
use crate::library::matched::{Match, Part};
use crate::library::rust::{LibraryItem, PathResolver};
use crate::search::view::{BundleView, view_of};

/// The row of an import's target, with the import's score. Where that is not loaded or is filtered
/// out, the import's own.
pub(super) fn row_of_target(views: &[BundleView<'_>], view: &BundleView<'_>, row: Match) -> Match {
    let import = LibraryItem { bundle: row.bundle, item: row.item };
    let targets = match view.keys[row.item].has(ItemFlags::COPY) {
        true => vec![import],
        false => PathResolver::new(view.library).target_of(import),
    };
    let admitted = targets.into_iter().filter_map(|LibraryItem { bundle, item }| {
        let home = view_of(views, bundle)?;
        let item = home.index.original(item);
        home.admits(&home.keys[item]).then(|| home.matched(item, 0, row.how))
    });
    let Some(mut target) = admitted.min_by_key(Match::rank) else { return row };
    target.score.fit = (row.score.total() - target.score.total()) as i16;
    target.near = row.near;
    if view.library.index(target.bundle).name(target.item) != view.index.name(row.item) {
        target.part = Part::Alias(view.index.item_texts()[row.item].name);
    }
    target
}
