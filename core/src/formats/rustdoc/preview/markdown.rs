//! Reads docs that came as Markdown, from rustdoc JSON.
//!
//! They are made into the HTML that rustdoc would write and then read as a page's are, because
//! Markdown may hold HTML anyway.

use std::collections::HashMap;

use pulldown_cmark::{BrokenLink, CodeBlockKind, CowStr, Event, Parser, Tag, TagEnd};

use super::declaration;
use crate::base::limits;
use crate::document::highlight::OtherLanguage;
use crate::document::html::{Events, harmless};
use crate::document::{
    Anchors, Article, Block, Content, Note, NoteKind, PageContext, blocks, link,
};
use crate::formats::rustdoc::details::Details;
use crate::formats::rustdoc::markdown::{self, without_kind_prefix};
use crate::formats::rustdoc::{markup, page_path, source_code};

/// The words after a code fence that leave the block a Rust example.
const EXAMPLE_WORDS: &[&str] =
    &["ignore", "should_panic", "no_run", "compile_fail", "test_harness", "standalone_crate"];

pub(super) fn read(details: &Details, crate_name: &str, context: &PageContext) -> Article {
    Article {
        declaration: declaration::spans(details, 0..details.declaration.len(), None, context),
        since: details.since.as_deref().map(harmless),
        notes: notes(details, context),
        blocks: blocks(details, context),
        source_url: details.source.as_ref().and_then(|at| source_url(at, crate_name, context)),
        ..Article::default()
    }
}

fn links_of(details: &Details) -> HashMap<&str, &str> {
    details.links.iter().map(|(text, page)| (text.as_str(), page.as_str())).collect()
}

pub(super) fn blocks(details: &Details, context: &PageContext) -> Vec<Block> {
    let html = to_html(within_limit(&details.markdown), &links_of(details));
    let mut blocks = blocks::read(&mut Events::new(html.as_bytes()), context);
    let mut anchors = Anchors::default();
    for block in &mut blocks {
        if let Content::Heading { anchor, .. } = &mut block.content {
            anchors.claim(anchor);
        }
    }
    blocks
}

pub(super) fn notes(details: &Details, context: &PageContext) -> Vec<Note> {
    let feature = details.unstable.as_ref();
    let unstable =
        feature.map(|feature| format!("Unstable: needs the nightly feature `{feature}`."));
    let mut notes = Vec::new();
    for (kind, text) in
        [(NoteKind::Deprecated, &details.deprecation), (NoteKind::Unstable, &unstable)]
    {
        let Some(text) = text else { continue };
        let html = to_html(within_limit(text), &links_of(details));
        let text = blocks::read_spans(&mut Events::new(html.as_bytes()), context);
        notes.push(Note { kind, text });
    }
    notes.extend(details.conditions.iter().map(|sentence| Note::portability(sentence)));
    if details.markdown.len() > limits::ITEM_DOCS_SIZE {
        notes.push(Note::too_long());
    }
    notes
}

/// The docs alone, as rustdoc would write them but for the ids of headings.
pub(in crate::formats::rustdoc) fn html_of(details: &Details) -> String {
    to_html(within_limit(&details.markdown), &links_of(details))
}

fn source_url(
    (file, line): &(String, u32),
    crate_name: &str,
    context: &PageContext,
) -> Option<String> {
    let (crate_name, file) = source_code::crate_and_file(file, crate_name)?;
    let page = page_path::source_page(&crate_name, &file);
    let link = context.link(&link::href_of(&format!("{page}#{line}")))?;
    Some(link.url().to_owned())
}

fn within_limit(text: &str) -> &str {
    &text[..text.floor_char_boundary(limits::ITEM_DOCS_SIZE)]
}

/// `links` maps each link to an item, as it is written, to that item's page.
fn to_html<'a>(markdown: &'a str, links: &HashMap<&str, &str>) -> String {
    let known = |link: BrokenLink<'a>| {
        links.contains_key(&*link.reference).then_some((link.reference, CowStr::Borrowed("")))
    };
    let mut parser =
        Parser::new_with_broken_link_callback(markdown, markdown::OPTIONS, Some(known));
    let mut events = Vec::new();
    let mut footnotes = HashMap::new();
    let mut number = |label: CowStr<'a>| {
        let next = footnotes.len() + 1;
        *footnotes.entry(label).or_insert(next)
    };
    let html = |text: String| Event::InlineHtml(text.into());
    while let Some(event) = parser.next() {
        match event {
            Event::Start(Tag::CodeBlock(kind)) => events.extend(code_block(&kind, &mut parser)),
            Event::Start(Tag::Link { link_type, mut dest_url, title, id }) => {
                if let Some(page) = links.get(&*dest_url) {
                    let heading = dest_url.rfind('#').filter(|_| !page.contains('#'));
                    dest_url =
                        (link::href_of(page) + heading.map_or("", |at| &dest_url[at..])).into();
                }
                events.push(Event::Start(Tag::Link { link_type, dest_url, title, id }));
            }
            Event::Code(text) if matches!(events.last(), Some(Event::Start(Tag::Link { .. }))) => {
                events.push(Event::Code(without_kind_prefix(&text).to_owned().into()));
            }
            Event::FootnoteReference(label) => {
                events.push(html(format!("<sup>{}</sup>", number(label))));
            }
            Event::Start(Tag::FootnoteDefinition(label)) => {
                events.push(html(format!("<ol start=\"{}\"><li>", number(label))));
            }
            Event::End(TagEnd::FootnoteDefinition) => events.push(html("</ol>".into())),
            other => events.push(other),
        }
    }
    let mut page = String::new();
    pulldown_cmark::html::push_html(&mut page, events.into_iter());
    page
}

fn code_block<'a>(
    kind: &CodeBlockKind,
    rest: &mut impl Iterator<Item = Event<'a>>,
) -> [Event<'a>; 3] {
    let mut code = String::new();
    while let Some(Event::Text(text)) = rest.next() {
        code.push_str(&text);
    }
    let fence = match kind {
        CodeBlockKind::Fenced(fence) => fence,
        CodeBlockKind::Indented => "",
    };
    let words: Vec<&str> = fence.split([',', ' ', '\t']).filter(|word| !word.is_empty()).collect();
    let is_rustdocs = |word: &&str| {
        EXAMPLE_WORDS.contains(word) || word.starts_with("edition") || word.starts_with("ignore-")
    };
    let language = words.first().filter(|word| OtherLanguage::named(word).is_some());
    let mut open = markup::example::opening_tag_for(language.unwrap_or(&"text"));
    if words.first().is_none_or(is_rustdocs) || words.contains(&"rust") {
        let flags = EXAMPLE_WORDS.iter().copied().filter(|word| words.contains(word));
        open = markup::example::opening_tag(flags);
        code = code.lines().filter_map(shown_part).collect::<Vec<_>>().join("\n");
    }
    [Event::Html(open.into()), Event::Text(code.into()), Event::Html("</pre>".into())]
}

/// An example's lines that start with `# ` are hidden, and `##` stands for `#`.
fn shown_part(line: &str) -> Option<String> {
    match line.trim() {
        "#" => None,
        code if code.starts_with("# ") => None,
        code if code.starts_with("##") => Some(line.replacen("##", "#", 1)),
        _ => Some(line.to_owned()),
    }
}
