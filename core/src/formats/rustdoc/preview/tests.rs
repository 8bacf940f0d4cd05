//! The page and Markdown readers on input that no rustdoc would write.

use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::base::limits;
use crate::document::{Content, Image, Note, Row, Span, Token, highlight, plain_text};
use crate::formats::Shelf;
use crate::model::{Crate, StrId};

fn from_page(html: &str, anchor: Option<&str>) -> Option<Article> {
    let context = markup::page_context("a/struct.A.html", &|_| Some("file:///docs/".into()));
    match anchor {
        Some(anchor) => {
            markup::item::read_member(html.as_bytes(), anchor, Clues::default(), &context)
        }
        None => markup::item::read_main_item(html.as_bytes(), &context),
    }
}

fn from_docs(html: &str) -> Article {
    from_page(&format!("<section id=\"main-content\"><div class=\"docblock\">{html}"), None)
        .unwrap()
}

fn from_markdown(markdown: &str) -> Article {
    let details = Details { markdown: markdown.to_owned(), ..Details::default() };
    markdown::read(&details, "a", &markup::page_context("a/index.html", &|_| None))
}

fn all_text(article: &Article) -> String {
    let blocks = article.blocks.iter().map(|block| match &block.content {
        Content::Paragraph(text) | Content::Heading { text, .. } | Content::Code { text, .. } => {
            plain_text(text)
        }
        Content::Table { rows } => plain_text(&rows.concat().concat()),
        Content::Rule | Content::Image(_) => String::new(),
    });
    plain_text(&article.declaration) + &blocks.collect::<String>()
}

#[test]
fn deep_nesting_is_flattened() {
    for tag in ["<ul><li>", "<blockquote>", "<div>", "<b>", "<pre>", "<table><tr><td>", "<h2>"] {
        let article = from_docs(&format!("{}end", tag.repeat(20_000)));
        assert_eq!(all_text(&article), "end", "{tag}");
        assert!(usize::from(article.blocks[0].depth) <= limits::LIST_DEPTH);
    }
    assert_eq!(all_text(&from_markdown(&format!("{} end", ">".repeat(20_000)))), "end");
}

#[test]
fn endless_docs_are_cut_with_a_note() {
    let words = "word ".repeat(limits::ITEM_DOCS_SIZE / 4);
    for article in [from_docs(&words), from_markdown(&words)] {
        assert!(all_text(&article).len() <= limits::ITEM_DOCS_SIZE);
        assert_eq!(article.notes, [Note::too_long()]);
    }
}

#[test]
fn a_table_is_square_and_of_bounded_width() {
    let article = from_docs(&format!("<table><tr>{}<tr><td>b</td>", "<td>a</td>".repeat(99)));
    let Content::Table { rows } = &article.blocks[0].content else { panic!("no table") };
    assert_eq!(rows.iter().map(Vec::len).collect::<Vec<_>>(), [limits::TABLE_COLUMNS; 2]);
}

#[test]
fn a_page_that_is_not_rustdocs_has_no_item() {
    assert!(from_page("<html><p>Not found", None).is_none());
    assert!(from_page("<p id=\"method.pushed\">", Some("method.push")).is_none());
}

#[test]
fn the_markup_of_1_63_gives_the_same_declaration_as_todays() {
    let old = "<div id=\"method.f\" class=\"method\"><h4 class=\"code-header\">fn f() -&gt; I\
        <span class=\"notable-traits\"><span>ⓘ impl Iterator</span></span> \
        <span class=\"where fmt-newline\">where<br>\
        &nbsp;&nbsp;&nbsp;&nbsp;I: Copy,&nbsp;</span></h4>";
    let new = "<section id=\"method.f\" class=\"method\"><h4 class=\"code-header\">fn f() -&gt; I \
        <a class=\"tooltip\">ⓘ</a><div class=\"where\">where\n    I: Copy,</div></h4>";
    for html in [old, new] {
        let article = from_page(html, Some("method.f")).unwrap();
        assert_eq!(plain_text(&article.declaration), "fn f() -> I\nwhere\n    I: Copy,");
    }
}

#[test]
fn namesakes_with_one_anchor_are_told_apart_by_summary_and_signature() {
    let member = |id, input, docs| {
        format!(
            "<section id=\"{id}\"><code>fn from({input})</code></section>\
             <div class=docblock>{docs}</div>"
        )
    };
    let html = member("method.from", "u8", "Widens it.")
        + &member("method.from-1", "u16", "Widens it.")
        + &member("method.from-2", "T", "Returns it unchanged.");
    for (summary, signature, wanted) in [
        ("", "", "u8"),
        ("Returns it unch…", "", "T"),
        ("Widens it.", "u16", "u16"),
        ("Returns it unchanged.", "unknown", "T"),
        ("Other words.", "", "u8"),
    ] {
        let clues = Clues { summary, signature, is_blanket: false };
        let context = markup::page_context("a.html", &|_| None);
        let article =
            markup::item::read_member(html.as_bytes(), "method.from", clues, &context).unwrap();
        assert_eq!(plain_text(&article.declaration), format!("fn from({wanted})"));
    }
}

#[test]
fn a_source_file_in_json_leads_to_its_page() {
    for (crate_name, file, page) in [
        ("a", "lib.rs", "a/lib.rs"),
        ("a", "src\\io\\mod.rs", "a/io/mod.rs"),
        ("a", "/cargo/registry/src/index/a-1.0.0/src/io.rs", "a/io.rs"),
        ("std", "library/alloc/src/vec.rs", "alloc/vec.rs"),
        ("core", "library/core/src/../../arch/src/x86.rs", "core/arch/src/x86.rs"),
    ] {
        let details = Details { source: Some((file.to_owned(), 7)), ..Details::default() };
        let context =
            markup::page_context("a/index.html", &|_| Some("https://example.com/".into()));
        let url = markdown::read(&details, crate_name, &context).source_url.unwrap();
        assert_eq!(url, format!("https://example.com/src/{page}.html#7"));
    }
}

struct NoCrates;

impl Shelf for NoCrates {
    fn crate_named(&self, _name: &str) -> Option<&Crate> {
        None
    }

    fn text(&self, _id: StrId) -> &str {
        ""
    }
}

/// The name, the code, the summary and the notes of each row.
fn listed(html: &str) -> Vec<String> {
    let origin = Origin::of_page("a/index.html", "a", None, Arc::new(NoCrates));
    let mut lines = Vec::new();
    for part in page_contents::read(html.to_owned(), origin, "a").parts {
        lines.push(format!("# {}", part.title));
        for Row { name, text, .. } in part.runs.iter().flat_map(|run| &run.rows) {
            let notes: String = text.notes().iter().map(|note| plain_text(&note.text)).collect();
            let (code, summary) = (plain_text(text.code()), plain_text(text.summary()));
            lines.push(format!("{name}|{code}|{summary}|{notes}"));
        }
    }
    lines
}

#[test]
fn the_module_pages_of_early_releases_list_the_same() {
    let item = "<a class=\"fn\" href=\"fn.f.html\">f</a><span class=\"stab deprecated\">Old</span>";
    for entry in [
        format!("<dt>{item}</dt><dd>Goes.</dd>"),
        format!(
            "<li><div class=\"item-name\">{item}</div><div class=\"desc docblock-short\">Goes."
        ),
        format!(
            "<div class=\"item-left module-item\">{item}</div>\
             <div class=\"item-right docblock-short\"><p>Goes.</p></div>"
        ),
    ] {
        let heading = "<h2 id=\"functions\" class=\"small-section-header\">Functions</h2>";
        let html = format!("{heading}<div class=\"item-table\">{entry}</div>");
        assert_eq!(listed(&html), ["# Functions", "f||Goes.|Old"]);
    }
}

#[test]
fn the_two_lists_of_reexports_of_1_93_are_one() {
    let html = r#"<h2 id="reexports" class="section-header">Re-exports</h2>
        <dl class="item-table"><dt><code>pub extern crate b;<dt><code>pub extern crate c;</dl>
        <h2 id="reexports-1" class="section-header">Re-exports</h2>
        <dl class="item-table"><dt id="reexport.D"><code>pub use b::D;</code></dt></dl>"#;
    let rows = ["b|pub extern crate b||", "c|pub extern crate c||", "D|pub use b::D||"];
    assert_eq!(listed(html), [&["# Re-exports"], &rows[..]].concat());
}

#[test]
fn a_variant_of_1_63_has_its_docs_after_its_fields() {
    let html = "<h2 id=\"variants\" class=\"variants small-section-header\">Variants</h2>\
        <h3 id=\"variant.A\"><code>A</code></h3><div id=\"variant.A.fields\"><h4>Fields</h4>\
        <div><span id=\"variant.A.field.x\"><code>x:&nbsp;u8</code></span></div></div>\
        <div class=\"stab deprecated\">Old</div><div class=\"docblock\"><p>First.</p></div>\
        <h3 id=\"variant.B\"><code>B</code></h3>";
    assert_eq!(listed(html), ["# Variants", "A|A|First.|Old", "x|x: u8||", "B|B||"]);
}

#[test]
fn an_endless_list_of_members_is_cut_with_a_remark() {
    let heading = "<h2 id=\"fields\" class=\"section-header\">Fields</h2>";
    let fields = "<span id=\"structfield.a\">".repeat(limits::LISTED_MEMBERS);
    let origin = Origin::of_page("a/index.html", "a", None, Arc::new(NoCrates));
    let parts = page_contents::read(heading.to_owned() + &fields, origin, "a").parts;
    assert!(parts[0].runs[0].rows.len() < limits::LISTED_MEMBERS);
    assert_eq!(parts[1].title, "Not Listed");
}

fn soup(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('|').collect::<Vec<_>>()).prop_map(String::from);
    prop::collection::vec(prop_oneof![4 => piece, 1 => ".{0,3}"], 0..40).prop_map(|it| it.concat())
}

proptest! {
    #![proptest_config(crate::testing::seeded(400))]

    #[test]
    fn any_page_gives_harmless_text(html in soup(
        "<p>|</p>|<pre class=\"rust\">|</pre>|<table>|<tr>|<td>|<ol start=4294967295>|<li>|</ul>|\
         <h3>|<a href=\"#é\">|</div>|<|\"|'|r#|/*|\\|&#27;|\u{9b}|<s id=\"impl-A\" class=\"impl\">|\
         <i id=\"method.f\">|<h4 class=\"code-header\">|<b id=\"trait-implementations\">"
    )) {
        let member = from_page(&html, Some("impl-A/method.f"));
        for article in member.into_iter().chain([from_docs(&html)]) {
            prop_assert!(!all_text(&article).contains(|it: char| it.is_control() && it != '\n'));
        }
    }

    #[test]
    fn any_markdown_gives_harmless_text(
        text in soup("\n|```|# |- |> |[^a]|[^a]: |[`a`]|<div>|&#27;|\u{7}"),
    ) {
        let shown = all_text(&from_markdown(&text));
        prop_assert!(!shown.contains(|it: char| it.is_control() && it != '\n'));
    }

    #[test]
    fn highlighting_keeps_every_character(code in soup("'|\"|\\|r#|b|/*|*/|//|#[|]|1.|!|é|\n")) {
        prop_assert_eq!(plain_text(&highlight::highlight(vec![Span::plain(&code)])), code);
    }
}

fn images(article: &Article) -> Vec<&Image> {
    let images = article.blocks.iter().filter_map(|block| match &block.content {
        Content::Image(image) => Some(image),
        _ => None,
    });
    images.collect()
}

#[cfg(unix)]
#[test]
fn only_a_picture_within_the_bundle_has_a_file() {
    for (source, wanted) in [
        ("map.png", Some("/docs/a/map.png")),
        ("../img/a%20map.svg?raw", Some("/docs/img/a map.svg")),
        ("../../secret.png", None),
        ("..%2F..%2Fsecret.png", None),
        ("/etc/secret.png", None),
        ("file:///etc/secret.png", None),
        ("https://example.com/map.png", None),
    ] {
        let article = from_docs(&format!("<img src=\"{source}\" width=90>"));
        let found = images(&article).first().map(|image| (image.file().unwrap(), image.width()));
        assert_eq!(found, wanted.map(|path| (Path::new(path), Some(90))), "{source}");
    }
}

#[test]
fn a_picture_in_the_page_is_read_from_it() {
    for (html, wanted) in [
        ("<img src='data:image/png;base64,aGVs\nbG8'>", "hello"),
        ("<img src='data:image/svg+xml,%3Csvg/%3E'>", "<svg/>"),
        (
            "<svg viewBox='0 0 9 9' ink:x=1><p><g><use xlink:href='#a'/><text>a &lt; b</svg>",
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 9 9\">\
             <g><use href=\"#a\"></use><text>a &lt; b</text></g></svg>",
        ),
    ] {
        let article = from_docs(&format!("before {html} after"));
        assert_eq!(String::from_utf8(images(&article)[0].read().unwrap()).unwrap(), wanted);
        assert_eq!(all_text(&article), "beforeafter");
    }
}

#[test]
fn badges_are_dropped_and_other_remote_pictures_become_links() {
    let article = from_markdown(
        "[![Build](https://ci.example/a.svg)](https://ci.example) \
         ![Version](https://example.com/badge/a)\n\n![A map](https://example.com/map.svg)",
    );
    let [block] = &article.blocks[..] else { panic!("{:?}", article.blocks) };
    let Content::Paragraph(text) = &block.content else { panic!("no paragraph") };
    assert_eq!(plain_text(text), "[A map]");
    assert_eq!(text[0].link.as_ref().unwrap().url(), "https://example.com/map.svg");
}

#[test]
fn toml_has_colours_in_pages_and_in_markdown() {
    for article in [
        from_docs("<pre class=language-toml><code>a = 1</code></pre>"),
        from_docs("<pre><code class='hljs language-toml'>a = 1</code></pre>"),
        from_markdown("```toml\na = 1\n```"),
    ] {
        let Content::Code { text, .. } = &article.blocks[0].content else { panic!("no code") };
        let tokens: Vec<_> = text.iter().map(|span| span.style.token).collect();
        assert_eq!(tokens, [Some(Token::Type), None, Some(Token::Number)]);
    }
}
