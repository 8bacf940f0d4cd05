//! The badges that say which platforms and features the items of a page need.

use foldhash::HashMap;

use super::listing::{self, Sort};
use super::search::{finders, split, up_to};
use super::{DOC_BLOCK_START, anchors, fragment};
use crate::base::limits;
use crate::base::text::summary::CODE_MARK;
use crate::document::SectionKind;
use crate::model::Kind;

finders! {
    BADGE = "<div class=\"stab portability\">";
    DOCS = DOC_BLOCK_START;
    FEATURE = "crate feature";
    ANY_BADGE = "class=\"stab portability\"";
}

/// Whether this part of a page may have a badge that names a feature.
pub(crate) fn names_feature(html: &str) -> bool {
    split(html, &ANY_BADGE).is_some_and(|(_, rest)| FEATURE.find(rest.as_bytes()).is_some())
}

/// Each is a sentence with its code between backticks, or empty.
#[derive(Default)]
pub(crate) struct PageBadges<'a> {
    own: String,
    /// The id and the badge of each impl, after an empty pair for what is in none.
    impls: Vec<(&'a str, String)>,
    /// Each with the position of its impl.
    members: HashMap<(Kind, &'a str), Vec<(usize, String)>>,
}

impl<'a> PageBadges<'a> {
    pub fn of(page: &'a str) -> Self {
        if !names_feature(page) {
            return Self::default();
        }
        let slices = listing::slices(page, limits::LISTED_MEMBERS);
        let own = badge(&page[..slices.first().map_or(page.len(), |first| first.range.start)]);
        let mut badges = Self { own, impls: vec![("", String::new())], ..Self::default() };
        let (mut current_impl, mut is_own) = (0, false);
        for slice in slices {
            let html = &page[slice.range];
            match slice.sort {
                Sort::Section(kind) => {
                    current_impl = 0;
                    is_own = !matches!(kind, SectionKind::Deref | SectionKind::Implementors);
                }
                Sort::Impl if is_own => {
                    current_impl = badges.impls.len();
                    badges.impls.push((slice.id, badge(html)));
                }
                Sort::Member { kind, name, is_nested: false } if is_own => {
                    let namesakes = badges.members.entry((kind, name)).or_default();
                    namesakes.push((current_impl, badge(html)));
                }
                _ => {}
            }
        }
        badges
    }

    /// The badges that hold for the page's item or for one of its members, from the outside in.
    pub fn on(
        &self,
        member: Option<(Kind, &'a str)>,
        impl_key: &str,
    ) -> impl Iterator<Item = &str> {
        let namesakes = member.and_then(|member| self.members.get(&member));
        let mut namesakes = namesakes.into_iter().flatten().take(limits::NAMESAKES);
        let found = namesakes.find(|(at, _)| {
            impl_key.is_empty() || anchors::is_same_id(self.impls[*at].0, impl_key)
        });
        let inner = found.into_iter().flat_map(|(at, own)| [&self.impls[*at].1, own]);
        [&self.own].into_iter().chain(inner).map(String::as_str)
    }
}

/// The one before the docs.
fn badge(html: &str) -> String {
    let head = split(html, &DOCS).map_or(html, |(head, _)| head);
    let words = split(head, &BADGE).map_or("", |(_, rest)| up_to(rest, "</div>"));
    fragment::from_html(words).replace(CODE_MARK, "`")
}
