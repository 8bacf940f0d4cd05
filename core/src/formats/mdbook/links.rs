//! Where the links of a book lead.

use url::Url;

use super::markup::dialect::online_page;
use crate::document::link::decode;
pub(super) use crate::document::link::relative;

/// The page, from the bundle's root, and the anchor that a link on `page` leads to.
pub(super) fn target(page: &str, href: &str) -> Option<(String, String)> {
    if !href.starts_with("https://") {
        return relative(page, href);
    }
    let url = Url::parse(href).ok()?;
    Some((online_page(&url)?, decode(url.fragment().unwrap_or_default())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_stays_within_the_bundle() {
        let place = |href| target("a/b/c.html", href).map(|(page, at)| format!("{page}#{at}"));
        for (href, wanted) in [
            ("#x%20y", "a/b/c.html#x y"),
            ("../d%20e.html", "a/d e.html#"),
            ("./../../f/", "f/index.html#"),
            ("https://doc.rust-lang.org/stable/book/g.html#h", "book/g.html#h"),
        ] {
            assert_eq!(place(href).as_deref(), Some(wanted));
        }
        for href in ["../../../x.html", "/etc/x.html", "c:x.html", "..%5Cx.html", "http://a/x.html"]
        {
            assert_eq!(place(href), None, "{href}");
        }
    }
}
