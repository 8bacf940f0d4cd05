//! What rustdoc's classes mean within docs and code.

use url::Url;

use super::RUST_CODE;
use crate::document::html::Tag;
use crate::document::{Aside, Dialect, PageContext, Token};
use crate::formats::rustdoc::sites;
use crate::model::Kind;

/// The classes of the buttons, icons and tooltips that rustdoc puts among the content.
const CONTROLS: &[&str] = &[
    "anchor",
    "doc-anchor",
    "emoji",
    "hideme",
    "information",
    "notable-traits",
    "test-arrow",
    "tooltip",
];

/// The context in which to read one of rustdoc's pages.
pub(crate) fn page_context<'a>(
    page: &str,
    root_of: &'a dyn Fn(&str) -> Option<String>,
) -> PageContext<'a> {
    PageContext::new(page, root_of, &RustdocHtml)
}

struct RustdocHtml;

impl Dialect for RustdocHtml {
    fn is_control(&self, tag: &Tag) -> bool {
        tag.classes().any(|class| CONTROLS.contains(&class))
    }

    fn is_back_link(&self, tag: &Tag) -> bool {
        tag.attribute("href").is_some_and(|href| href.starts_with("#fnref"))
    }

    fn aside(&self, div: &Tag) -> Option<Aside> {
        div.has_class("warning").then_some(Aside::Warning)
    }

    fn remark(&self, tag: &Tag) -> Option<&'static str> {
        tag.classes().find_map(|class| match class {
            "compile_fail" => Some("Does not compile"),
            "should_panic" => Some("Panics"),
            "ignore" => Some("Not tested"),
            _ => None,
        })
    }

    fn is_rust(&self, pre: &Tag) -> bool {
        pre.has_class(RUST_CODE)
    }

    fn starts_line(&self, tag: &Tag) -> bool {
        tag.has_class("fmt-newline")
    }

    fn token(&self, link: &Tag) -> Option<Token> {
        let kind_of = |class| Kind::from_word(if class == "fnname" { "fn" } else { class });
        link.classes().find_map(kind_of).map(Token::Item)
    }

    fn online_page(&self, url: &Url) -> Option<String> {
        sites::online_page(url)
    }
}
