//! What the classes of mdBook, and of the toolchain's books, mean within their text.

use url::Url;

use crate::document::html::{Event, Events, Tag};
use crate::document::{Aside, Block, Dialect, PageContext, blocks};
use crate::formats::readers;

/// Hidden lines of examples, the labels of the Reference's rules, its diagrams and its pop-ups.
const CONTROLS: &[&str] = &["boring", "rule", "grammar-railroad", "popup-hidden", "fa-svg"];
const WIDEST_ICON: u32 = 24;
const WARNINGS: &[&str] =
    &["warning", "alert-warning", "blockquote-tag-warning", "blockquote-tag-caution"];

/// `root_of` is that of [`PageContext::new`].
pub(crate) fn read(html: &str, page: &str, root_of: &dyn Fn(&str) -> Option<String>) -> Vec<Block> {
    let context = PageContext::new(page, root_of, &BookHtml);
    blocks::read(&mut plainer(Events::new(html.as_bytes())), &context)
}

/// The page of the toolchain's docs that a web address stands for.
pub(crate) fn online_page(url: &Url) -> Option<String> {
    readers().find_map(|reader| reader.online_page(url))
}

/// Gives each `pre` the classes of the `code` in it, and puts a `div` in place of each element
/// that is set apart from the text.
fn plainer(events: Events<'_>) -> impl Iterator<Item = Event> {
    let mut events = events.peekable();
    // For each open quotation, whether it only repeats the warning around it.
    let mut is_in_warning = false;
    let mut quotations = Vec::new();
    std::iter::from_fn(move || {
        let mut event = events.next()?;
        match &mut event {
            Event::Open(tag) if tag.name == "pre" => {
                let is_code = |it: &Event| matches!(it, Event::Open(tag) if tag.name == "code");
                if let Some(Event::Open(code)) = events.next_if(is_code) {
                    *tag = code;
                    tag.name = "pre".to_owned();
                }
            }
            // The title of a grammar is raised only to be small.
            Event::Open(tag) if tag.name == "strong" => {
                events.next_if(|it| matches!(it, Event::Open(tag) if tag.name == "sup"));
            }
            Event::Open(tag) if tag.name == "div" => is_in_warning = is_warning(tag),
            Event::Open(tag) if tag.name == "blockquote" => {
                let is_div = std::mem::take(&mut is_in_warning) || is_warning(tag);
                quotations.push(is_div);
                if is_div {
                    tag.name = "div".to_owned();
                }
            }
            Event::Close(name) if name == "blockquote" => {
                if quotations.pop() == Some(true) {
                    *name = "div".to_owned();
                }
            }
            Event::Close(name) if name == "div" => is_in_warning = false,
            Event::Open(Tag { name, .. }) | Event::Close(name) => {
                if name == "section" || name == "figcaption" {
                    *name = "div".to_owned();
                }
            }
            Event::Text(_) => {}
        }
        Some(event)
    })
}

fn is_warning(tag: &Tag) -> bool {
    tag.classes().any(|class| WARNINGS.contains(&class))
}

struct BookHtml;

impl Dialect for BookHtml {
    fn is_control(&self, tag: &Tag) -> bool {
        let width = tag.attribute("width").and_then(|width| width.parse::<u32>().ok());
        let is_icon = tag.name == "svg" && width.is_some_and(|width| width <= WIDEST_ICON);
        is_icon || tag.classes().any(|class| CONTROLS.contains(&class))
    }

    fn is_back_link(&self, tag: &Tag) -> bool {
        tag.attribute("href").is_some_and(|href| href.starts_with("#fr-"))
    }

    fn aside(&self, div: &Tag) -> Option<Aside> {
        if is_warning(div) {
            return Some(Aside::Warning);
        }
        (div.has_class("note") || div.has_class("grammar-container")).then_some(Aside::Quote)
    }

    fn remark(&self, tag: &Tag) -> Option<&'static str> {
        words_of_fence(tag).find_map(|word| match word {
            "compile_fail" | "does_not_compile" => Some("Does not compile"),
            "should_panic" | "panics" => Some("Panics"),
            "not_desired_behavior" => Some("Does not do what is wanted"),
            _ => None,
        })
    }

    fn is_rust(&self, pre: &Tag) -> bool {
        words_of_fence(pre).any(|word| word == "language-rust")
    }

    fn online_page(&self, url: &Url) -> Option<String> {
        online_page(url)
    }
}

/// Older releases leave the commas of the code fence in the class.
fn words_of_fence(tag: &Tag) -> impl Iterator<Item = &str> {
    tag.classes().flat_map(|class| class.split(','))
}
