//! Where a link in docs leads: to an item in a loaded bundle, or else to an address.
//!
//! A link can only be made to `http`, `https` or a page within the item's own bundle.

use std::sync::Arc;

use percent_encoding::percent_decode_str;
use url::Url;

use super::Dialect;

/// Stands for the bundle's root while relative links are worked out. It has a folder, so that a
/// link that climbs out of the bundle can be told from one that does not.
const ROOT: &str = "https://bundle.invalid/root/";

/// The target of a link in a [`Document`](crate::preview::Document).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link(Arc<Destination>);

#[derive(Debug, PartialEq, Eq)]
struct Destination {
    url: String,
    page: Option<String>,
    anchor: Option<String>,
}

impl Link {
    /// To the top of a page whose address is known.
    pub(crate) fn to_page(url: &str, page: String) -> Self {
        Self(Arc::new(Destination { url: url.to_owned(), page: Some(page), anchor: None }))
    }

    /// To an `http` or `https` address that is no page of a bundle.
    pub(crate) fn to_web(url: &Url) -> Self {
        Self(Arc::new(Destination { url: url.to_string(), page: None, anchor: None }))
    }

    /// The address for a browser: `http`, `https`, or a `file` within the bundle.
    pub fn url(&self) -> &str {
        &self.0.url
    }

    /// The page in the form of [`Hit::page`](crate::Hit::page), if the link may be to one of a bundle's.
    pub fn page(&self) -> Option<&str> {
        self.0.page.as_deref()
    }

    /// The member or the heading that the link points at within its page.
    pub fn anchor(&self) -> Option<&str> {
        self.0.anchor.as_deref()
    }
}

/// The page that is being read: what its links are relative to, and what its classes mean.
pub(crate) struct PageContext<'a> {
    page: Option<Url>,
    /// The address, ending in `/`, to which the pages of the named crate are appended.
    root_of: &'a dyn Fn(&str) -> Option<String>,
    pub dialect: &'a dyn Dialect,
}

impl<'a> PageContext<'a> {
    pub fn new(
        page: &str,
        root_of: &'a dyn Fn(&str) -> Option<String>,
        dialect: &'a dyn Dialect,
    ) -> Self {
        Self { page: Url::parse(&href_of(page)).ok(), root_of, dialect }
    }

    pub fn link(&self, href: &str) -> Option<Link> {
        let url = self.page.as_ref()?.join(href).ok()?;
        let anchor = url.fragment().filter(|anchor| !anchor.is_empty()).map(decode_member);
        let target = if let Some(inside) = url.as_str().strip_prefix(ROOT) {
            let page = page_at(&decode(inside.split(['#', '?']).next()?))?;
            let root = (self.root_of)(page.split('/').next()?)?;
            let rest = inside.find(['#', '?']).map_or("", |at| &inside[at..]);
            let url = Url::parse(&root).ok()?.join(&format!("./{page}{rest}")).ok()?;
            Destination { url: url.into(), page: Some(page), anchor }
        } else if matches!(url.scheme(), "http" | "https")
            && url.host() != self.page.as_ref()?.host()
        {
            Destination { page: self.dialect.online_page(&url), url: url.into(), anchor }
        } else {
            return None;
        };
        Some(Link(Arc::new(target)))
    }

    /// The address of something that a page embeds: a file in its bundle, or one on the web.
    pub fn file(&self, href: &str) -> Option<Url> {
        let page = self.page.as_ref()?;
        let url = page.join(href).ok()?;
        let Some(inside) = url.as_str().strip_prefix(ROOT) else {
            let is_remote = matches!(url.scheme(), "http" | "https") && url.host() != page.host();
            return is_remote.then_some(url);
        };
        let path = Some(decode(inside.split(['#', '?']).next()?)).filter(|it| is_plain_path(it))?;
        let root = (self.root_of)(path.split('/').next()?)?;
        Url::parse(&root).ok()?.join(&format!("./{path}")).ok()
    }
}

/// A link that leads to `page`, relative to the bundle's root, from anywhere.
pub(crate) fn href_of(page: &str) -> String {
    if page.contains("://") { page.to_owned() } else { format!("{ROOT}{page}") }
}

/// The page, from the bundle's root, and the anchor that a link on `page` leads to within the
/// bundle. There are tens of thousands of these, which is why they are not parsed as addresses.
pub(crate) fn relative(page: &str, href: &str) -> Option<(String, String)> {
    let (path, anchor) = href.split_once('#').unwrap_or((href, ""));
    if path.is_empty() {
        return Some((page.to_owned(), decode(anchor)));
    }
    let path = decode(path);
    let mut parts: Vec<&str> = page.split('/').collect();
    parts.pop();
    for part in path.split('/') {
        match part {
            ".." => _ = parts.pop()?,
            "." => {}
            _ => parts.push(part),
        }
    }
    Some((page_at(&parts.join("/"))?, decode(anchor)))
}

/// The page that a path names, if it is plainly one: a folder stands for its `index.html`.
pub(crate) fn page_at(path: &str) -> Option<String> {
    let page = if path.ends_with('/') { format!("{path}index.html") } else { path.to_owned() };
    let is_html = [".html", ".htm", ".xhtml"].iter().any(|ending| page.ends_with(ending));
    (is_html && is_plain_path(&page)).then_some(page)
}

fn is_plain_path(path: &str) -> bool {
    let is_plain = |part: &str| {
        let is_odd = |letter: char| letter.is_control() || "\\:%#?".contains(letter);
        !matches!(part, "" | "." | "..") && !part.contains(is_odd)
    };
    path.split('/').all(is_plain)
}

pub(crate) fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// What precedes a `/` is an id whose escapes are part of it, so only the rest is decoded.
fn decode_member(anchor: &str) -> String {
    match anchor.rsplit_once('/') {
        Some((impl_id, member)) => format!("{impl_id}/{}", decode(member)),
        None => decode(anchor),
    }
}
