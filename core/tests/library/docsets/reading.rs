//! What is shown of an entry: its summary, its section, its links and its place in the tree.

use ferrodex_core::preview::{Aside, Content, Document, Listing, Span, Token, plain_text};
use ferrodex_core::{Hit, Library};
use tempfile::tempdir;

use super::{docset_files, first, library, snake};
use crate::paths;

/// The declaration and the blocks, with ` / ` between them.
fn section(library: &Library, name: &str) -> String {
    let document = Document::read(&first(library, name), library);
    let cells =
        |row: &Vec<Vec<Span>>| row.iter().map(|it| plain_text(it)).collect::<Vec<_>>().join("|");
    let blocks = document.blocks.iter().map(|block| match &block.content {
        Content::Paragraph(text) => plain_text(text),
        Content::Heading { anchor, text, .. } => format!("#{anchor} {}", plain_text(text)),
        Content::Code { text, .. } => format!("`{}`", plain_text(text)),
        Content::Table { rows, .. } => rows.iter().map(cells).collect::<Vec<_>>().join(";"),
        Content::Image(image) => format!("<{}>", String::from_utf8(image.read().unwrap()).unwrap()),
        _ => "---".to_owned(),
    });
    let declaration = Some(plain_text(&document.declaration)).filter(|it| !it.is_empty());
    declaration.into_iter().chain(blocks).collect::<Vec<_>>().join(" / ")
}

#[test]
fn a_summary_is_the_first_paragraph_of_the_entrys_own_section() {
    let folder = tempdir().unwrap();
    let library = library(&[&snake(folder.path())]);
    for (name, summary) in [
        ("zoo", "Keeps animals & feeds them."),
        ("Otter", "A sleek swimmer, let out by unlatch."),
        ("dive", "Goes under."),
        ("swing_wide", ""),
        ("juggle", "Keeps three up."),
        ("Rounds, by night", "Take a lantern."),
        ("--dry-run", "Only pretends to walk."),
    ] {
        let hit = first(&library, name);
        assert_eq!((hit.description(), hit.is_deprecated()), (summary, name == "juggle"));
    }
    assert_eq!(first(&library, "zoo").code_spans().first(), Some(&(6..13)));
}

#[test]
fn a_definition_has_its_code_tables_and_pictures_and_no_script() {
    let folder = tempdir().unwrap();
    let library = library(&[&snake(folder.path())]);
    let diving = "Goes under. / It holds its breath for minutes while hunting crayfish.";
    assert_eq!(section(&library, "dive"), format!("dive()\nplunge() / {diving}"));
    let otter = format!(
        "A sleek swimmer, let out by unlatch. / It bites. / `import zoo\n  otter` / \
         Food|Grams;Trout|300 / <picture> / `dive()` / `plunge()` / {diving}"
    );
    assert_eq!(section(&library, "Otter"), format!("class Otter(name) / {otter}"));
    let opening = "#module-zoo zoo — the park / Source: zoo.py / Keeps animals & feeds them.";
    let whole = format!("{opening} / #swimmers Swimmers / `class Otter(name)` / {otter}");
    assert_eq!(section(&library, "zoo"), whole);

    let hit = first(&library, "Otter");
    let document = Document::read(&hit, &library);
    assert_eq!(document.facts(&hit), ["class", "Snake"]);
    assert_eq!(document.blocks[1].aside, Some(Aside::Warning));
    let Content::Code { text, .. } = &document.blocks[2].content else { panic!("no code") };
    assert_eq!((&*text[0].text, text[0].style.token), ("import", Some(Token::Keyword)));
    assert_eq!((&*document.members[0].title, document.members[0].hits.len()), ("Methods", 2));
}

#[test]
fn a_section_goes_by_what_stands_at_its_anchor() {
    let cases = [
        (
            "<a id=x></a><h2><span class=permalink>◆</span>open()</h2><div><div class=memproto><table><tr><td>void<td>open(\n  int)</table></div><p>Opens it.</div><h3>Why</h3>Air.<h2>shut()</h2>",
            "#open open() / `void open( int)` / Opens it. / #why Why / Air.",
        ),
        (
            "<div><div><h3>Lids<a name=x></a></h3></div></div><p>They turn.<h2>Next</h2>",
            "#x Lids / They turn.",
        ),
        (
            "<table><tr><td>A<td>No.<tr><td><a id=x></a>RED<td>The warm one.</table>",
            "RED|The warm one.",
        ),
        (
            "<dl><dt>-v<dd>Talks.<span id=x></span><dt>-q<dd>Keeps still.<dt>-z</dl>",
            "-q / Keeps still.",
        ),
        (
            "<dl class=def><dt id=x>int f()</dl><p>Counts them.<dl class=def><dt>g()</dl>",
            "int f() / Counts them.",
        ),
        (
            "<p>No.<p>Before <span id=x></span>and after it.<p>More.<h2>Next</h2>",
            "Before and after it. / More.",
        ),
        ("<p>No.<div id=x><p>One thing.<p>Two.</div><p>No.", "One thing. / Two."),
        ("<p>No.</p><a name=x></a>Bare text here.<hr><h2>Next</h2>", "Bare text here. / ---"),
    ];
    let folder = tempdir().unwrap();
    let names: Vec<String> = (0..cases.len()).map(|number| format!("{number}.html")).collect();
    let rows: String =
        (0..cases.len()).map(|n| format!("case{n} | Function | {n}.html#x\n")).collect();
    let pages: Vec<(&str, &str)> =
        names.iter().zip(cases).map(|(name, it)| (&**name, it.0)).collect();
    let library = library(&[&docset_files::write(folder.path(), "Jug", &rows, &pages)]);
    for (number, (html, wanted)) in cases.into_iter().enumerate() {
        let name = format!("case{number}");
        assert_eq!(section(&library, &name), wanted, "{html}");
        let summary = first(&library, &name).description().to_owned();
        assert!(summary.contains(' ') && wanted.contains(&summary), "{summary:?} for {html}");
    }
}

#[test]
fn a_link_leads_to_the_entry_at_its_place() {
    let rows = "pour | Function | a/a.html#//apple_ref/func/pour\nJugs | Guide | a/a.html\nCups | Guide | b.htm";
    let first_page = "<h1>Jugs</h1><p>All about jugs.<dl><dt id=p>pour<a name='//apple_ref/func/pour'></a><dd><a href=../b.htm>See</a></dl>";
    let second = "<a href=a/a.html#p>1</a><a href=a/a.html#no>2</a><a href=c.html>3</a><a href=javascript:go()>4</a><a href=../x.html>5</a>";
    let folder = tempdir().unwrap();
    let pages = [("a/a.html", first_page), ("b.htm", second)];
    let library = library(&[&docset_files::write(folder.path(), "Jug", rows, &pages)]);
    let targets = |name| {
        let hit = first(&library, name);
        let document = Document::read(&hit, &library);
        let Content::Paragraph(text) = &document.blocks[0].content else { panic!("no text") };
        let links = text.iter().filter_map(|span| span.link.as_ref());
        links.map(|link| Some(link.resolve(&library, &hit)?.full_path())).collect::<Vec<_>>()
    };
    assert_eq!(targets("Cups"), [Some("pour".into()), Some("Jugs".into()), None]);
    assert_eq!(targets("pour"), [Some("Cups".into())]);
}

#[test]
fn the_tree_lists_entries_by_type() {
    let folder = tempdir().unwrap();
    let library = library(&[&snake(folder.path())]);
    let groups = library.roots(&library.bundles()[0]);
    assert_eq!(paths(&groups), ["Classes", "Functions", "Guides", "Methods", "Modules", "Options"]);
    let methods = ["zoo.animals.Otter.dive", "zoo.animals.Otter.plunge"];
    assert_eq!(paths(&library.children(&groups[3])), methods);
    assert_eq!(library.item_count(), 11);
    assert_eq!(library.get(&groups[3].id()).as_ref().map(Hit::name), Some("Methods"));
    let listing = Listing::read(&groups[3], &Document::read(&groups[3], &library), &library);
    let listed: Vec<_> =
        listing.sections[0].groups[0].members().iter().map(|it| it.name()).collect();
    assert_eq!(listed, methods);

    let dive = first(&library, "dive");
    assert_eq!(paths(&library.ancestors(&dive)), ["Methods"]);
    assert_eq!(paths(&library.owners(&dive)), ["zoo", "zoo.animals.Otter"]);
}

#[test]
fn a_page_that_was_still_being_copied_is_read_once_it_is_there() {
    let folder = tempfile::tempdir().unwrap();
    let page = "Contents/Resources/Documents/lib/zoo.html";
    crate::cache::assert_a_late_page_is_read(&snake(folder.path()), page, "\"hunting crayfish\"");
}
