//! Where a page declares its item, the impls of a trait, and associated constants.

use super::search::{finders, split, up_to};
use super::{ID_START, IMPL_CLASS, anchors, doc_blocks};

finders! {
    DECLARATION = "item-decl\">";
    DECLARATION_END = "</pre>";
    IMPL_HEADER = "<h3 class=\"code-header";
    IMPL_HEADER_END = "</h3>";
    IMPL = IMPL_CLASS;
    FOREIGN_IMPLS = "<h2 id=\"foreign-impls\"";
    IMPLEMENTORS = "<h2 id=\"implementors\"";
    AUTOMATIC_IMPLS = "<h2 id=\"synthetic-implementors\"";
    SOURCE_LINK = "/src/";
    CONSTANT = " id=\"associatedconstant.";
    MEMBER_HEADER = "<h4 class=\"code-header\">";
    MEMBER_HEADER_END = "</h4>";
}

/// Whether this start of a page has the whole declaration of its item.
pub(crate) fn own_is_within(start: &[u8]) -> bool {
    DECLARATION.find(start).is_some_and(|at| DECLARATION_END.find(&start[at..]).is_some())
}

/// The HTML of the declaration of the item that a page is about.
pub(crate) fn own(page: &str) -> Option<&str> {
    Some(split(split(page, &DECLARATION)?.1, &DECLARATION_END)?.0)
}

/// The attributes that the page of a derive lists under the `#[derive(…)]` itself.
pub(crate) fn helper_attributes(page: &str) -> impl Iterator<Item = &str> {
    let names = own(page).unwrap_or_default().split("#[").skip(1).map(|rest| up_to(rest, "]"));
    names.filter(|name| !name.is_empty() && name.chars().all(unicode_ident::is_xid_continue))
}

pub(crate) struct ListedImpl<'a> {
    pub header: &'a str,
    pub is_automatic: bool,
    /// The page from the impl before this one up to its header.
    before: &'a str,
}

impl<'a> ListedImpl<'a> {
    /// The crate that its link to the source leads into.
    pub fn source_crate(&self) -> Option<&'a str> {
        let (_, section) = self.before.rsplit_once("<section")?;
        Some(up_to(split(section, &SOURCE_LINK)?.1, "/"))
    }

    fn id(&self) -> Option<&'a str> {
        let end = IMPL.find_iter(self.before.as_bytes()).last()?;
        Some(self.before[..end].rsplit_once(ID_START)?.1)
    }
}

/// The impls that the page of a trait lists.
pub(crate) fn implementors(page: &str) -> impl Iterator<Item = ListedImpl<'_>> {
    let lists = split(page, &FOREIGN_IMPLS).or_else(|| split(page, &IMPLEMENTORS));
    let lists = lists.map_or("", |(_, lists)| lists);
    let (mut written, mut automatic) = split(lists, &AUTOMATIC_IMPLS).unwrap_or((lists, ""));
    std::iter::from_fn(move || next_impl(&mut written, false))
        .chain(std::iter::from_fn(move || next_impl(&mut automatic, true)))
}

fn next_impl<'a>(rest: &mut &'a str, is_automatic: bool) -> Option<ListedImpl<'a>> {
    let (before, after) = split(rest, &IMPL_HEADER)?;
    let (header, after) = split(after.split_once('>')?.1, &IMPL_HEADER_END)?;
    *rest = after;
    Some(ListedImpl { header, is_automatic, before })
}

pub(crate) struct ListedConstant<'a> {
    pub name: &'a str,
    pub declaration: &'a str,
    pub impl_header: &'a str,
    pub impl_id: &'a str,
}

/// Whether this start of a type's page has so many constants, or all that are the type's own.
pub(crate) fn constants_are_within(start: &[u8], count: usize) -> bool {
    let last = CONSTANT.find_iter(start).nth(count.saturating_sub(1));
    last.is_some_and(|at| MEMBER_HEADER_END.find(&start[at..]).is_some())
        || doc_blocks::end_of_own_docs(start).is_some()
}

/// The constants in the inherent impls on a type's page.
pub(crate) fn constants(page: &str) -> impl Iterator<Item = ListedConstant<'_>> {
    let end = doc_blocks::end_of_own_docs(page.as_bytes()).unwrap_or(page.len());
    let mut rest = &page[..end];
    let (mut impl_header, mut impl_id) = ("", "");
    std::iter::from_fn(move || {
        let (mut before, after) = split(rest, &CONSTANT)?;
        if let Some(block) = std::iter::from_fn(|| next_impl(&mut before, false)).last() {
            (impl_header, impl_id) = (block.header, block.id().unwrap_or_default());
        }
        let name = anchors::without_repeat(up_to(after, "\""));
        let (declaration, after) = split(split(after, &MEMBER_HEADER)?.1, &MEMBER_HEADER_END)?;
        rest = after;
        Some(ListedConstant { name, declaration, impl_header, impl_id })
    })
}
