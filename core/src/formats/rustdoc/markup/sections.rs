//! The part of a page that each item has.

use foldhash::HashMap;

use super::{DOC_BLOCK_START, ID_START, IMPL_CLASS, ITEM_DECLARATION, MAIN_CONTENT, anchors};

const DEPRECATED: &str = "stab deprecated";

/// From an item's id to the next item or impl block.
pub(crate) struct Section<'a> {
    /// The id of the impl block that holds it; empty if there is none.
    pub impl_id: &'a str,
    html: &'a str,
}

/// The sections of a page by their anchor, which is empty for that of the page's own item.
pub(crate) fn of_page(page: &str) -> HashMap<&str, Vec<Section<'_>>> {
    let mut sections = HashMap::<&str, Vec<Section>>::default();
    let mut impl_id = "";
    // The anchor and the start of the section that has not ended yet.
    let mut open = None;
    for at in memchr::memmem::find_iter(page.as_bytes(), ID_START) {
        let rest = &page[at + ID_START.len()..];
        let Some((id, _)) = rest.split_once('"') else { break };
        let is_impl = rest[id.len()..].starts_with(IMPL_CLASS);
        let anchor = match id {
            MAIN_CONTENT => Some(""),
            _ => {
                Some(anchors::without_repeat(id)).filter(|anchor| anchor.contains('.') && !is_impl)
            }
        };
        if (is_impl || anchor.is_some())
            && let Some((anchor, start)) = std::mem::replace(&mut open, anchor.zip(Some(at)))
        {
            sections.entry(anchor).or_default().push(Section { impl_id, html: &page[start..at] });
        }
        if is_impl {
            impl_id = id;
        }
    }
    if let Some((anchor, start)) = open {
        sections.entry(anchor).or_default().push(Section { impl_id, html: &page[start..] });
    }
    sections
}

impl<'a> Section<'a> {
    /// The HTML before its docs: the declaration and any notes.
    pub fn header(&self) -> &'a str {
        self.html.split_once(DOC_BLOCK_START).map_or(self.html, |(header, _)| header)
    }

    pub fn is_deprecated(&self) -> bool {
        self.header().contains(DEPRECATED)
    }

    /// At most so many bytes of the HTML that its docs start with.
    pub fn first_paragraph(&self, most: usize) -> &'a str {
        let docs = self.html.split_once(DOC_BLOCK_START).map_or("", |(_, docs)| docs);
        let start = &docs[..docs.floor_char_boundary(most)];
        start.split("</p>").next().unwrap_or(start)
    }
}

/// One spot on a page, for a question that is not worth dividing the whole page for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Landmark(String);

impl Landmark {
    pub fn member(anchor: &str) -> Self {
        Self(format!("id=\"{anchor}\""))
    }

    /// The declaration of the item that the page is about.
    pub fn declaration() -> Self {
        Self(ITEM_DECLARATION.to_owned())
    }

    /// The start of the content, for a module, which has no declaration.
    pub fn content() -> Self {
        Self(MAIN_CONTENT.to_owned())
    }

    pub fn link_to(file: &str) -> Self {
        Self(format!("href=\"{file}\""))
    }

    /// The HTML of the declaration that starts here; `None` if the page has no such spot.
    pub fn declaration_on<'a>(&self, page: &'a str) -> Option<&'a str> {
        self.until(page, &["</pre>", "</h4>", "</code>"])
    }

    pub fn is_deprecated_on(&self, page: &str) -> bool {
        let header = self.until(page, &[DOC_BLOCK_START.trim_end_matches('>'), "<section id="]);
        header.is_some_and(|header| header.contains(DEPRECATED))
    }

    fn until<'a>(&self, page: &'a str, ends: &[&str]) -> Option<&'a str> {
        let (_, rest) = page.split_once(&self.0)?;
        Some(&rest[..ends.iter().filter_map(|end| rest.find(end)).min().unwrap_or(rest.len())])
    }
}
