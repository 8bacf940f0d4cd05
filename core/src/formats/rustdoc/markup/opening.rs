//! The first prose in an item's docs, which may follow headings, badges and examples.

use super::fragment;
use super::search::up_to;

/// Bytes of docs in which prose is looked for. A README can start with a screen of badges.
pub(crate) const WINDOW: usize = 16 << 10;
const FOOTNOTES: &str = "<div class=\"footnotes\">";
const IMAGE: &str = "<img ";

/// A summary of any length; empty if the docs give none.
pub(crate) fn summary(docs: &str) -> String {
    lone_heading(docs).unwrap_or_else(|| first_prose(docs))
}

/// A heading that is all of the docs heads nothing, so it is what they have to say.
fn lone_heading(docs: &str) -> Option<String> {
    let docs = docs[..docs.floor_char_boundary(WINDOW)].trim_start().strip_prefix("<h")?;
    let (heading, after) = docs.strip_prefix(char::is_numeric)?.split_once("</h")?;
    let after = after.split_once('>')?.1.trim_start();
    if !after.is_empty() && !after.starts_with("</div>") {
        return None;
    }
    let text = prose_of(heading.split_once('>')?.1)?;
    Some(text.trim_start_matches('§').to_owned())
}

/// The first paragraph of prose; empty if there is none. Docs that start with a list have that list.
pub(crate) fn first_prose(docs: &str) -> String {
    let mut rest = docs[..docs.floor_char_boundary(WINDOW)].trim_start();
    if rest.starts_with("<ul>") || rest.starts_with("<ol>") {
        let list = up_to(up_to(rest, "</ul>"), "</ol>");
        if let Some(text) = prose_of(list) {
            return text;
        }
    }
    while let Some(at) = rest.find('<') {
        rest = &rest[at..];
        if rest.starts_with(FOOTNOTES) {
            break;
        }
        let length = if rest.starts_with("<!--") {
            up_to(rest, "-->").len()
        } else if rest.starts_with("<p>") || rest.starts_with("<p ") {
            let paragraph = up_to(rest, "</p>");
            if let Some(text) = prose_of(paragraph) {
                return text;
            }
            paragraph.len()
        } else {
            1
        };
        rest = &rest[length..];
    }
    String::new()
}

/// Signs alone are prose too, as in the docs of an operator, but not between badges.
pub(crate) fn prose_of(paragraph: &str) -> Option<String> {
    let text = fragment::from_html(paragraph);
    let is_prose = match paragraph.contains(IMAGE) {
        true => text.contains(char::is_alphanumeric),
        false => !text.trim().is_empty(),
    };
    is_prose.then(|| match text.contains("  ") {
        true => Vec::from_iter(text.split_whitespace()).join(" "),
        false => text.trim().to_owned(),
    })
}

/// Whether docs start with a paragraph of which the index loses nothing but links and its end.
pub(crate) fn is_plain(docs: &str) -> bool {
    let Some(rest) = docs.strip_prefix("<p>") else { return false };
    let mut tags = up_to(rest, "</p>").split('<').skip(1);
    !tags.any(|tag| ["su", "img", "br"].iter().any(|start| tag.starts_with(start)))
}

/// Whether docs start with the letters of an indexed summary, which counts headings and the names
/// of images too.
pub(crate) fn starts_with(docs: &str, indexed: &str) -> bool {
    let is_letter = |letter: &char| letter.is_alphanumeric();
    let mut wanted = indexed.chars().filter(is_letter).peekable();
    let mut rest = &docs[..docs.floor_char_boundary(WINDOW)];
    while wanted.peek().is_some() {
        let (text, length) = match rest.chars().next() {
            None => return false,
            Some('<') => {
                let tag = up_to(rest, ">");
                (name_of_image(tag).unwrap_or_default(), tag.len())
            }
            Some('&') => ("", up_to(rest, ";").len()),
            Some(first) => (&rest[..first.len_utf8()], first.len_utf8()),
        };
        for letter in text.chars().filter(is_letter) {
            if wanted.next().is_some_and(|wanted| wanted != letter) {
                return false;
            }
        }
        rest = &rest[length..];
    }
    true
}

fn name_of_image(tag: &str) -> Option<&str> {
    Some(up_to(tag.strip_prefix(IMAGE)?.split_once("alt=\"")?.1, "\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_no_prose_is_passed_over() {
        for (docs, wanted) in [
            ("<h2>Title</h2><pre>code</pre><p>One\nline.</p><p>Two.</p>", "One line."),
            ("<p><img alt=\"a\"> | <img alt=\"b\">&nbsp;</p><p><br></p><p>Text</p>", "Text"),
            ("<!-- <p>Hidden</p> --><p align=\"center\">Shown</p>", "Shown"),
            ("<ul>\n<li>one</li>\n<li>two</li>\n</ul><p>Later.</p>", "one two"),
            ("<h2>Notes</h2><div class=\"footnotes\"><p>A note.</p>", ""),
            ("<p>+=</p>", "+="),
            ("<h2 id=\"a\"><a href=\"#a\">§</a>Opening hours</h2></div>", "Opening hours"),
            ("<h1>Opening hours</h1>\n", "Opening hours"),
            ("<h2>Examples</h2><pre>code</pre>", ""),
        ] {
            assert_eq!(summary(docs), wanted, "{docs}");
        }
    }

    #[test]
    fn the_index_counts_headings_and_the_names_of_images() {
        assert!(starts_with("<h2 id=\"x\"><a>§</a>Panics</h2><p>Never.</p>", "Panics"));
        assert!(starts_with("<p><img src=\"a\" alt=\"build\" /> &amp; more</p>", "build & …"));
        assert!(!starts_with("<p>Plain.</p>", "Plainer"));
    }
}
