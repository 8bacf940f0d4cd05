//! Finds the derives that have a helper attribute: `#[column(name = "id")]`, or just `column`.

use super::best::Best;
use super::view::{BundleView, aliases};
use crate::base::text::{fold, helper_alias, identifiers};
use crate::library::matched::{How, Match, Part, Reason};
use crate::weights::name as points;

pub(super) fn search(views: &[BundleView<'_>], text: &str, best: &mut Best) {
    let (name, fit) = match attribute_name(text) {
        Some(name) => (name, points::HELPER_ATTRIBUTE),
        None => (text, points::SUBSTRING_AT_WORD),
    };
    let folded = fold(&helper_alias(name));
    for (view, alias) in aliases(views, &folded) {
        if view.is_searched_by_name() && view.admits(&view.keys[alias.item]) {
            let (part, near) = (Part::Alias(alias.text), Some(Reason::HelperAttribute));
            best.offer(Match { part, near, ..view.matched(alias.item, fit, How::Alias) });
        }
    }
}

pub(super) fn attribute_name(text: &str) -> Option<&str> {
    identifiers(text.strip_prefix("#[")?).next()
}
