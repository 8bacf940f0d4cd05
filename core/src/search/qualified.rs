//! A type may have members of one name from several traits. `<Type as Trait>::name` says which.

use super::best::Best;
use super::view::BundleView;
use crate::index::Idx;
use crate::library::matched::How;
use crate::weights;

/// Of the rows that the type's path led to, puts those first that implement the trait.
pub(super) fn lift_impl_of(trait_name: &str, views: &[BundleView<'_>], best: &mut Best) {
    for mut row in best.rows().to_vec() {
        if row.how == How::Path && views[row.bundle.get()].index.trait_name(row.item) == trait_name
        {
            row.score.fit += weights::pasted::NAMED_IMPL;
            best.offer(row);
        }
    }
}
