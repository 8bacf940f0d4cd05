//! Finds the item that a pasted address shows, as a link in the docs would.

use super::best::Best;
use super::view::BundleView;
use crate::library::Library;
use crate::library::matched::How;
use crate::query::Address;
use crate::weights;

pub(super) fn search(
    library: &Library,
    views: &[BundleView<'_>],
    address: &Address,
    best: &mut Best,
) {
    let anchor = address.anchor.as_deref();
    let find = |page: &String| {
        let prefer = address.release.as_ref().and_then(|it| library.closest_to(it, page, None));
        library.find_page(page, anchor, prefer).or_else(|| library.part_of_book(page, anchor, None))
    };
    let Some(hit) = address.pages.iter().find_map(find) else { return };
    let (bundle, item) = hit.position();
    if let Some(view) = views.iter().find(|view| view.bundle == bundle)
        && view.admits(&view.keys[item])
    {
        best.offer(view.matched(item, weights::pasted::PAGE, How::Lookup));
    }
}
