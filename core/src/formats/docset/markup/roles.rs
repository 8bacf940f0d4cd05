//! What an element is for, by the rules of HTML and the habits of the common generators.

use crate::document::{Aside, Token};
use crate::model::Kind;

/// An element of either parser.
pub(super) trait Element {
    /// In lower case.
    fn name(&self) -> &str;

    fn attribute(&self, name: &str) -> Option<&str>;

    fn has_any_class(&self, wanted: &[&str]) -> bool {
        let all = self.attribute("class").unwrap_or_default();
        all.split_ascii_whitespace().any(|class| wanted.contains(&class))
    }
}

/// Links from a heading to itself.
const PERMALINKS: &[&str] =
    &["headerlink", "permalink", "copiable-anchor", "copiable-link", "hash-link"];
/// Menus, tables of contents, and the like.
#[rustfmt::skip]
const SURROUNDINGS: &[&str] = &[
    "breadcrumb", "breadcrumbs", "coliru-btn", "editsection", "footer", "header", "mw-editsection",
    "nav-panel", "navbar", "navfooter", "navheader", "navpath", "noprint", "printfooter", "related",
    "sphinxsidebar", "t-navbar", "toc", "topNav", "viewcode-link",
];

/// Whether it holds nothing to read.
pub(super) fn is_furniture(element: &impl Element) -> bool {
    match element.name() {
        "script" | "style" | "template" | "noscript" | "nav" | "footer" | "button" | "select"
        | "iframe" | "object" | "head" | "title" | "textarea" => true,
        "a" => element.has_any_class(PERMALINKS),
        "span" => {
            element.has_any_class(PERMALINKS)
                || element.has_any_class(&["editsection", "mw-editsection", "viewcode-link"])
        }
        "div" | "table" | "ul" | "aside" | "section" | "form" => {
            let style = element.attribute("style").unwrap_or_default();
            element.has_any_class(SURROUNDINGS)
                || matches!(element.attribute("role"), Some("navigation" | "search"))
                || style.contains("display:none")
                || style.contains("display: none")
        }
        _ => false,
    }
}

/// Whether it holds the page's own text, without what all pages have around that.
pub(super) fn is_main(element: &impl Element) -> bool {
    match element.name() {
        "main" | "article" => true,
        "div" | "section" => {
            element.attribute("role") == Some("main")
                || element.attribute("id") == Some("mw-content-text")
                || element.attribute("class") == Some("contents")
        }
        _ => false,
    }
}

pub(super) fn heading_level(name: &str) -> Option<u8> {
    match name.as_bytes() {
        [b'h', level @ b'1'..=b'6'] => Some(level - b'0'),
        _ => None,
    }
}

/// Whether it is a `dt` or a heading, which names what the text after it is about.
pub(super) fn is_title(name: &str) -> bool {
    name == "dt" || heading_level(name).is_some()
}

/// Whether it starts and ends a line.
#[rustfmt::skip]
pub(super) fn is_block(name: &str) -> bool {
    heading_level(name).is_some() || matches!(
        name,
        "p" | "div" | "dl" | "dt" | "dd" | "ul" | "ol" | "li" | "pre" | "table" | "tr" | "td" | "th"
            | "section" | "article" | "main" | "aside" | "header" | "blockquote" | "hr" | "body"
            | "figure" | "figcaption" | "caption" | "details" | "summary" | "center" | "address"
    )
}

pub(super) fn is_code(name: &str) -> bool {
    matches!(name, "code" | "tt" | "samp" | "kbd")
}

/// Whether it is a declaration that is laid out with tables: Doxygen's, or cppreference's.
pub(super) fn is_laid_out_declaration(element: &impl Element) -> bool {
    matches!(element.name(), "div" | "table") && element.has_any_class(&["memproto", "t-dcl-begin"])
}

/// Whether a `dl` or a `dt` is that of a declaration, and not of a word or a parameter.
pub(super) fn is_of_declaration(element: &impl Element) -> bool {
    const CLASSES: &[&str] =
        &["sig", "def", "deffn", "function", "class", "method", "attribute", "data", "exception"];
    element.has_any_class(CLASSES)
}

pub(super) fn is_deprecation(element: &impl Element) -> bool {
    matches!(element.name(), "div" | "dl")
        && element.has_any_class(&["deprecated", "deprecated-removed", "deprecation-block"])
}

pub(super) fn aside(element: &impl Element) -> Option<Aside> {
    if !matches!(element.name(), "div" | "dl" | "aside" | "section") {
        return None;
    }
    if element.has_any_class(&["warning", "caution", "danger", "attention"])
        || is_deprecation(element)
    {
        return Some(Aside::Warning);
    }
    element.has_any_class(&["admonition", "note", "tip", "sidebar"]).then_some(Aside::Quote)
}

/// The colour for a class of Pygments, GeSHi, Doxygen or highlight.js.
pub(super) fn token(class: &str) -> Option<Token> {
    Some(match class.strip_prefix("hljs-").unwrap_or(class) {
        "k" | "kc" | "kd" | "kn" | "kr" | "ow" | "kw1" | "kw2" | "kw4" => Token::Keyword,
        "keyword" | "keywordflow" | "keywordtype" | "property" => Token::Keyword,
        "s" | "s1" | "s2" | "sa" | "sb" | "sc" | "sd" | "se" | "si" | "st0" => Token::String,
        "string" | "stringliteral" | "charliteral" => Token::String,
        "m" | "mb" | "mf" | "mh" | "mi" | "mo" | "nu0" | "number" => Token::Number,
        "c" | "c1" | "ch" | "cm" | "cs" | "gp" | "co1" | "coMULTI" | "comment" => Token::Comment,
        "nd" | "cp" | "co2" | "preprocessor" | "meta" => Token::Attribute,
        "nc" | "ne" | "kt" | "type" => Token::Type,
        "nf" | "fm" | "sig-name" | "descname" => Token::Item(Kind::Function),
        _ => return None,
    })
}
