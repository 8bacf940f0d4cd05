//! Where rustdoc's pages are published: the Rust site and docs.rs.

use url::Url;

use crate::document::link::{decode, page_at};

const DOCS_RS: &str = "https://docs.rs/";
/// Where docs.rs serves the files that all docs of one rustdoc share.
pub(super) const STATIC_ROOT: &str = "/-/rustdoc.static/";

/// The toolchain's crates, but for `test`, which is also a likely name for somebody's own.
const TOOLCHAIN_CRATES: [&str; 5] = ["std", "core", "alloc", "proc_macro", "std_detect"];

/// Where the newest docs of a crate are, when only its name is known.
pub(super) fn online_root(name: &str) -> String {
    if is_toolchain_crate(name) { rust_site(None) } else { docs_rs(name, None, None) }
}

pub(super) fn is_toolchain_crate(name: &str) -> bool {
    TOOLCHAIN_CRATES.contains(&name)
}

pub(crate) fn rust_site(version: Option<&str>) -> String {
    let release = match version {
        Some(version) if version.contains("beta") => "beta",
        Some(version) if version.contains('-') => "nightly",
        Some(version) => version,
        None => "stable",
    };
    format!("https://doc.rust-lang.org/{release}/")
}

pub(super) fn docs_rs(package: &str, version: Option<&str>, target: Option<&str>) -> String {
    let root = format!("{DOCS_RS}{package}/{}/", version.unwrap_or("latest"));
    target.map_or(root.clone(), |target| format!("{root}{target}/"))
}

pub(super) fn is_on_docs_rs(address: &str) -> bool {
    address.starts_with(DOCS_RS)
}

/// One version of a package, whose last numbers may be left open.
#[derive(Debug)]
pub(crate) struct Release {
    pub package: String,
    pub version: String,
}

impl Release {
    /// The one that an address on docs.rs names, unless that is just the latest.
    pub fn at(address: &str) -> Option<Self> {
        let path = decode(address.strip_prefix(DOCS_RS)?.split(['#', '?']).next()?);
        let mut parts = path.strip_prefix("crate/").unwrap_or(&path).split('/');
        let package = parts.next()?.to_owned();
        let version =
            parts.next()?.trim_start_matches(['^', '~', '=']).trim_end_matches(['*', '.']);
        version.starts_with(char::is_numeric).then(|| Self { package, version: version.to_owned() })
    }
}

/// The page in a bundle that matches a page on the Rust site or on docs.rs.
pub(super) fn online_page(url: &Url) -> Option<String> {
    let path = decode(url.path());
    let parts: Vec<&str> = path.split('/').filter(|part| !part.is_empty()).collect();
    let is_release = |part: &str| {
        matches!(part, "stable" | "beta" | "nightly") || part.starts_with(char::is_numeric)
    };
    let page = match (url.host_str()?, parts.as_slice()) {
        ("doc.rust-lang.org", [release, page @ ..]) if is_release(release) => page.join("/"),
        ("doc.rust-lang.org", page) => page.join("/"),
        ("docs.rs", ["crate", package] | ["crate", package, _] | [package] | [package, _]) => {
            package.replace('-', "_")
        }
        // No crate's name has a hyphen, but each target's has.
        ("docs.rs", [_, _, target, page @ ..]) if target.contains('-') => page.join("/"),
        ("docs.rs", [package, _, page @ ..]) if *package != "crate" => page.join("/"),
        _ => return None,
    };
    page_at(&page).or_else(|| page_at(&format!("{page}/")))
}

#[cfg(test)]
mod tests {
    use crate::document::Link;
    use crate::formats::rustdoc::markup::page_context;

    fn link(href: &str) -> Option<Link> {
        page_context("zoo/pen/struct.Pen.html", &|_| Some("file:///my%20docs/".into())).link(href)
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
            ("https://docs.rs/crate/a/latest", Some("a/index.html")),
            ("https://docs.rs/crate/a/1.0.0/source", None),
            ("https://example.com/std/index.html", None),
        ] {
            assert_eq!(link(href).unwrap().page(), page, "{href}");
        }
    }
}
