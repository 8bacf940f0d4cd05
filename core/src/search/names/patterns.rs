//! Search by a name with wildcards. The longest piece that it spells out picks the candidates.

use memchr::memmem::Finder;

use super::NameSearch;
use crate::base::text::fold;
use crate::base::text::words::word_spans;
use crate::index::NameIdx;
use crate::index::directory::NameList;
use crate::library::matched::{How, Reason};
use crate::query::NamePattern;
use crate::search::adjustment::Adjustment;
use crate::search::best::Best;
use crate::search::paths::{PathMatcher, Strictness};
use crate::search::view::{BundleView, holders, name_lists};
use crate::weights::{name, name_pattern as points};

pub(in crate::search) fn by_pattern(
    views: &[BundleView<'_>],
    pattern: &NamePattern,
    best: &mut Best,
) {
    let path = PathMatcher::new(views, &pattern.term.path, &pattern.term.name, Strictness::Exact);
    let base = Adjustment { points: 0, near: Some(Reason::NamePattern) };
    let mut search = NameSearch::new(views, &pattern.term, false, path, base, best);
    for list in name_lists(views) {
        let names = candidates(&list, pattern).into_iter();
        for (view, name) in names.flat_map(|name| holders(views, &list, name)) {
            for item in view.index.items_with_name(name) {
                if !search.wants(points::FITS, view.keys[item].importance) {
                    break;
                }
                if let Some(fit) = fit(pattern, view.index.name(item)) {
                    search.offer(view, item, fit, How::Substring);
                }
            }
        }
    }
}

fn candidates(list: &NameList<'_>, pattern: &NamePattern) -> Vec<NameIdx> {
    let names = list.names;
    let pieces = pattern.pieces().iter().map(|piece| fold(piece));
    let longest = pieces.max_by_key(String::len).unwrap_or_default();
    let needle = Finder::new(&longest);
    let mut found = Vec::new();
    for block in names.blocks_with(needle.needle()) {
        names.containing(block, &needle, |name, _| found.push(name));
    }
    found
}

fn fit(pattern: &NamePattern, spelled: &str) -> Option<i32> {
    let start = pattern.find_in(spelled)?;
    let surplus = spelled.len().saturating_sub(pattern.pieces().iter().map(String::len).sum());
    let starts_word = word_spans(spelled).any(|word| word.start == start || word.end == start);
    let for_place = if starts_word { 0 } else { points::WITHIN_WORD };
    let for_surplus = if surplus == 0 { 0 } else { points::PARTIAL + name::for_surplus(surplus) };
    Some(points::FITS + for_place + for_surplus)
}
