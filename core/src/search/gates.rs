//! Finds the items that a cargo feature brings: `test-util`, `tokio/test-util`, `tokio test-util`
//! or `feature = "test-util"`.

use super::best::Best;
use super::view::{BundleView, knowing, names_crate};
use crate::index::directory::Topic;
use crate::library::matched::{How, Match, Reason};
use crate::weights::feature as points;

pub(super) fn search(views: &[BundleView<'_>], text: &str, best: &mut Best) {
    let (krate, feature) = crate_and_feature(text);
    // Beside a crate's name, or with a hyphen in it, a word is hardly an item's name.
    let is_plain_word = krate.is_none() && text.chars().all(unicode_ident::is_xid_continue);
    let fit = if is_plain_word { points::PLAIN_WORD } else { points::SPELLED_OUT };
    for view in knowing(views, [Topic::feature(feature)]).filter(|view| view.is_searched()) {
        let bundle = view.library.bundle(view.bundle);
        for record in view.index.gated_by(feature) {
            let is_in_crate = krate.is_none_or(|it| names_crate(it, bundle.crate_of(record.item)));
            if is_in_crate && view.admits(&view.keys[record.item]) {
                let near = Some(Reason::NeedsFeature);
                best.offer(Match { near, ..view.matched(record.item, fit, How::Feature) });
            }
        }
    }
}

fn crate_and_feature(text: &str) -> (Option<&str>, &str) {
    let in_cfg = text.split_once("feature").and_then(|(_, rest)| {
        rest.trim_start().strip_prefix('=')?.trim_start().strip_prefix('"')?.split('"').next()
    });
    match (in_cfg, text.split_once([' ', '/'])) {
        (Some(feature), _) => (None, feature),
        (None, Some(("feature", feature) | (feature, "feature"))) => (None, feature),
        (None, Some((krate, feature))) => (Some(krate), feature),
        (None, None) => (None, text),
    }
}
