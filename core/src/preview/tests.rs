//! The page and Markdown readers on input that no rustdoc would write.

use proptest::prelude::*;

use super::*;

fn from_page(html: &str, anchor: Option<&str>) -> Option<Document> {
    let base = Base::new("a/struct.A.html", &|_| Some("file:///docs/".into()));
    match anchor {
        Some(anchor) => page::read_member(html.as_bytes(), anchor, Clues::default(), &base),
        None => page::read_main_item(html.as_bytes(), &base),
    }
}

fn from_docs(html: &str) -> Document {
    from_page(&format!("<section id=\"main-content\"><div class=\"docblock\">{html}"), None)
        .unwrap()
}

fn from_markdown(markdown: &str) -> Document {
    let details = Details { markdown: markdown.to_owned(), ..Details::default() };
    markdown::read(&details, "a", &Base::new("a/index.html", &|_| None))
}

fn all_text(document: &Document) -> String {
    let blocks = document.blocks.iter().map(|block| match &block.content {
        Content::Paragraph(text) | Content::Heading { text, .. } | Content::Code { text, .. } => {
            plain_text(text)
        }
        Content::Table { rows } => plain_text(&rows.concat().concat()),
        Content::Rule => String::new(),
    });
    plain_text(&document.declaration) + &blocks.collect::<String>()
}

#[test]
fn deep_nesting_is_flattened() {
    for tag in ["<ul><li>", "<blockquote>", "<div>", "<b>", "<pre>", "<table><tr><td>", "<h2>"] {
        let document = from_docs(&format!("{}end", tag.repeat(20_000)));
        assert_eq!(all_text(&document), "end", "{tag}");
        assert!(usize::from(document.blocks[0].depth) <= limits::LIST_DEPTH);
    }
    assert_eq!(all_text(&from_markdown(&format!("{} end", ">".repeat(20_000)))), "end");
}

#[test]
fn endless_docs_are_cut_with_a_note() {
    let words = "word ".repeat(limits::ITEM_DOCS_SIZE / 4);
    for document in [from_docs(&words), from_markdown(&words)] {
        assert!(all_text(&document).len() <= limits::ITEM_DOCS_SIZE);
        assert_eq!(document.notes, [Note::too_long()]);
    }
}

#[test]
fn a_table_is_square_and_of_bounded_width() {
    let document = from_docs(&format!("<table><tr>{}<tr><td>b</td>", "<td>a</td>".repeat(99)));
    let Content::Table { rows } = &document.blocks[0].content else { panic!("no table") };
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
        let document = from_page(html, Some("method.f")).unwrap();
        assert_eq!(plain_text(&document.declaration), "fn f() -> I\nwhere\n    I: Copy,");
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
        let (clues, base) = (Clues { summary, signature }, Base::new("a.html", &|_| None));
        let document = page::read_member(html.as_bytes(), "method.from", clues, &base).unwrap();
        assert_eq!(plain_text(&document.declaration), format!("fn from({wanted})"));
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
        let base = Base::new("a/index.html", &|_| Some("https://example.com/".into()));
        let url = markdown::read(&details, crate_name, &base).source_url.unwrap();
        assert_eq!(url, format!("https://example.com/src/{page}.html#7"));
    }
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
        for document in member.into_iter().chain([from_docs(&html)]) {
            prop_assert!(!all_text(&document).contains(|it: char| it.is_control() && it != '\n'));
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
