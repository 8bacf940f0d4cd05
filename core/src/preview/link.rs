//! Where a link in docs leads: to an item in a loaded bundle, or else to an address.
//!
//! A link can only be made to `http`, `https` or a page within the item's own bundle.

use std::sync::Arc;

use percent_encoding::percent_decode_str;
use url::Url;

use crate::{Hit, Kind, Library, SearchOptions};

/// Stands for the bundle's root while relative links are worked out. It has a folder, so that a
/// link that climbs out of the bundle can be told from one that does not.
const ROOT: &str = "https://bundle.invalid/root/";

/// The target of a link in a [`Document`](super::Document).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link(Arc<Target>);

#[derive(Debug, PartialEq, Eq)]
struct Target {
    url: String,
    page: Option<String>,
    anchor: Option<String>,
}

impl Link {
    /// The address for a browser: `http`, `https`, or a `file` within the bundle.
    pub fn url(&self) -> &str {
        &self.0.url
    }

    /// The page in the form of [`Hit::page`], if the link may be to one of rustdoc's.
    pub fn page(&self) -> Option<&str> {
        self.0.page.as_deref()
    }

    /// The member or the heading that the link points at within its page.
    pub fn anchor(&self) -> Option<&str> {
        self.0.anchor.as_deref()
    }

    /// The item that the link leads to, if any bundle holds it. Links to the online docs of std
    /// and of docs.rs count. The bundle of `from`, the item whose docs hold the link, goes first.
    pub fn resolve(&self, library: &Library, from: &Hit) -> Option<Hit> {
        let found = library.find_page(self.page()?, self.anchor(), Some(from.bundle()))?;
        let is_the_page_itself = found.anchor().is_none();
        is_the_page_itself.then(|| self.inherited_member(library, &found)).flatten().or(Some(found))
    }

    /// A page also shows methods that its type gets through `Deref` or from a trait.
    fn inherited_member(&self, library: &Library, owner: &Hit) -> Option<Hit> {
        let (kind, name) = self.anchor()?.split_once('.')?;
        let name = name.split('-').next().filter(|_| Kind::from_word(kind).is_some())?;
        let options = SearchOptions { limit: 5, ..SearchOptions::default() };
        let answer = library.search(&format!("{}::{name}", owner.full_path()), &options);
        answer.tabs().first()?.hits().find(|hit| hit.name() == name)
    }
}

/// The page that links are relative to.
pub(super) struct Base<'a> {
    page: Option<Url>,
    /// The address, ending in `/`, to which the pages of the named crate are appended.
    root_of: &'a dyn Fn(&str) -> Option<String>,
}

impl<'a> Base<'a> {
    pub fn new(page: &str, root_of: &'a dyn Fn(&str) -> Option<String>) -> Self {
        Self { page: Url::parse(&Self::href_of(page)).ok(), root_of }
    }

    /// A link that leads to `page`, relative to the bundle's root, from anywhere.
    pub fn href_of(page: &str) -> String {
        if page.contains("://") { page.to_owned() } else { format!("{ROOT}{page}") }
    }

    pub fn link(&self, href: &str) -> Option<Link> {
        let url = self.page.as_ref()?.join(href).ok()?;
        let anchor = url.fragment().filter(|anchor| !anchor.is_empty()).map(decode_member);
        let target = if let Some(inside) = url.as_str().strip_prefix(ROOT) {
            let page = page_at(&decode(inside.split(['#', '?']).next()?))?;
            let root = (self.root_of)(page.split('/').next()?)?;
            let rest = inside.find(['#', '?']).map_or("", |at| &inside[at..]);
            let url = Url::parse(&root).ok()?.join(&format!("./{page}{rest}")).ok()?;
            Target { url: url.into(), page: Some(page), anchor }
        } else if matches!(url.scheme(), "http" | "https")
            && url.host() != self.page.as_ref()?.host()
        {
            Target { page: online_page(&url), url: url.into(), anchor }
        } else {
            return None;
        };
        Some(Link(Arc::new(target)))
    }
}

/// The page that a path names, if it is plainly one: a folder stands for its `index.html`.
fn page_at(path: &str) -> Option<String> {
    let page = if path.ends_with('/') { format!("{path}index.html") } else { path.to_owned() };
    let is_plain = |part: &str| {
        let is_odd = |letter: char| letter.is_control() || "\\:%#?".contains(letter);
        !matches!(part, "" | "." | "..") && !part.contains(is_odd)
    };
    (page.ends_with(".html") && page.split('/').all(is_plain)).then_some(page)
}

/// The page in a bundle that matches a page on the Rust site or on docs.rs.
fn online_page(url: &Url) -> Option<String> {
    let path = decode(url.path());
    let parts: Vec<&str> = path.split('/').filter(|part| !part.is_empty()).collect();
    let is_release = |part: &str| {
        matches!(part, "stable" | "beta" | "nightly") || part.starts_with(char::is_numeric)
    };
    let page = match (url.host_str()?, parts.as_slice()) {
        ("doc.rust-lang.org", [release, page @ ..]) if is_release(release) => page.join("/"),
        ("doc.rust-lang.org", page) => page.join("/"),
        ("docs.rs", [package] | [package, _]) => package.replace('-', "_"),
        // No crate's name has a hyphen, but each target's has.
        ("docs.rs", [_, _, target, page @ ..]) if target.contains('-') => page.join("/"),
        ("docs.rs", [package, _, page @ ..]) if *package != "crate" => page.join("/"),
        _ => return None,
    };
    page_at(&page).or_else(|| page_at(&format!("{page}/")))
}

fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The id of an impl keeps its escapes; a member's name does not.
fn decode_member(anchor: &str) -> String {
    match anchor.rsplit_once('/') {
        Some((impl_id, member)) => format!("{impl_id}/{}", decode(member)),
        None => decode(anchor),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn link(href: &str) -> Option<Link> {
        Base::new("zoo/pen/struct.Pen.html", &|_| Some("file:///my%20docs/".into())).link(href)
    }

    #[test]
    fn relative_links_stay_within_the_bundle() {
        let found = link("../struct.Größe.html#method.maß").unwrap();
        assert_eq!(found.page(), Some("zoo/struct.Größe.html"));
        assert_eq!(found.anchor(), Some("method.maß"));
        assert!(found.url().starts_with("file:///my%20docs/zoo/struct.Gr%C3%B6"));
        assert_eq!(link("#x").unwrap().url(), "file:///my%20docs/zoo/pen/struct.Pen.html#x");
        for href in [
            "../../../private.html",
            "/etc/private.html",
            "..%2f..%2f..%2fprivate.html",
            "../../%252e%252e/private.html",
            "file:///etc/private.html",
            "javascript:alert(1)",
            "run.sh",
            "crate::Unresolved",
        ] {
            assert_eq!(link(href), None, "{href}");
        }
    }

    #[test]
    fn online_docs_are_matched_to_pages() {
        for (href, page) in [
            ("https://doc.rust-lang.org/1.95.0/core/enum.A.html", Some("core/enum.A.html")),
            ("https://doc.rust-lang.org/nightly/std/io/", Some("std/io/index.html")),
            ("https://doc.rust-lang.org/std/io", Some("std/io/index.html")),
            ("https://docs.rs/tokio-util", Some("tokio_util/index.html")),
            ("https://docs.rs/a/latest/a/fn.f.html", Some("a/fn.f.html")),
            ("https://docs.rs/a/1.0.0/x86_64-pc-windows-msvc/a/fn.f.html", Some("a/fn.f.html")),
            ("https://docs.rs/crate/a/1.0.0/source", None),
            ("https://example.com/std/index.html", None),
        ] {
            assert_eq!(link(href).unwrap().page(), page, "{href}");
        }
    }
}
