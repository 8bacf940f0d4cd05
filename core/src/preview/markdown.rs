//! Reads docs that came as Markdown, from rustdoc JSON.
//!
//! They are made into the HTML that rustdoc would write and then read as a page's are, because
//! Markdown may hold HTML anyway.

use std::collections::HashMap;

use pulldown_cmark::{BrokenLink, CodeBlockKind, CowStr, Event, Parser, Tag, TagEnd};

use super::blocks;
use super::document::{Document, Note, NoteKind, Span};
use super::highlight::highlight;
use super::html::{Events, harmless};
use super::link::Base;
use crate::limits;
use crate::model::{Details, is_behind_std};
use crate::text::markdown::{self, without_kind_prefix};

/// The words after a code fence that leave the block a Rust example.
const EXAMPLE_WORDS: &[&str] =
    &["ignore", "should_panic", "no_run", "compile_fail", "test_harness", "standalone_crate"];

pub(super) fn read(details: &Details, crate_name: &str, base: &Base) -> Document {
    let links = details.links.iter().map(|(text, page)| (text.as_str(), page.as_str())).collect();
    let markdown = within_limit(&details.markdown);
    let html = to_html(markdown, &links);
    let declaration = harmless(within_limit(&details.declaration));
    let mut document = Document {
        declaration: highlight(vec![Span::plain(declaration)]),
        since: details.since.as_deref().map(harmless),
        blocks: blocks::read(&mut Events::new(html.as_bytes()), base),
        source_url: details.source.as_ref().and_then(|at| source_url(at, crate_name, base)),
        ..Document::default()
    };
    let feature = details.unstable.as_ref();
    let unstable =
        feature.map(|feature| format!("Unstable: needs the nightly feature `{feature}`."));
    for (kind, text) in
        [(NoteKind::Deprecated, &details.deprecation), (NoteKind::Unstable, &unstable)]
    {
        let Some(text) = text else { continue };
        let html = to_html(within_limit(text), &links);
        let text = blocks::read_spans(&mut Events::new(html.as_bytes()), base);
        document.notes.push(Note { kind, text });
    }
    if markdown.len() < details.markdown.len() {
        document.notes.push(Note::too_long());
    }
    document
}

/// Rustdoc names a source page by the file's path from the crate's root file, which JSON does not
/// give. That root is taken to lie in the last folder named `src`, as Cargo has it.
fn source_url((file, line): &(String, u32), crate_name: &str, base: &Base) -> Option<String> {
    let file = format!("/{}", file.replace('\\', "/"));
    // A module that `#[path]` takes from outside that folder is named without the steps up.
    let outside = file.split_once("/src/../");
    let (package, within) = outside.or(file.rsplit_once("/src/")).or(file.rsplit_once('/'))?;
    let within = within.trim_start_matches("../");
    // Std shows items whose source is in core and alloc.
    let origin = package.rsplit('/').next().filter(|folder| is_behind_std(folder));
    let crate_name = origin.filter(|_| crate_name == "std").unwrap_or(crate_name);
    let link = base.link(&Base::href_of(&format!("src/{crate_name}/{within}.html#{line}")))?;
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
                        (Base::href_of(page) + heading.map_or("", |at| &dest_url[at..])).into();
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
    let mut classes = Vec::new();
    if words.first().is_none_or(is_rustdocs) || words.contains(&"rust") {
        classes.push("rust");
        classes.extend(EXAMPLE_WORDS.iter().filter(|word| words.contains(word)));
        code = code.lines().filter_map(shown_part).collect::<Vec<_>>().join("\n");
    }
    let open = format!("<pre class=\"{}\">", classes.join(" "));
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
