//! Rustdoc JSON gives what rustdoc's own index of the same crate has, and full docs besides.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use super::listing::{signature, summary, title};
use super::{AS_JSON, compile, fixture_text, item, read_path, write};
use crate::formats::rustdoc::details::Details;
use crate::formats::rustdoc::page_path::PagePath;
use crate::model::{Docs, Entry};

/// `tangle` and its dependency `specimen`, as JSON in `json/` and as HTML in `html/`.
fn tangle() -> TempDir {
    let folder = tempdir().unwrap();
    compile("rustc", "specimen", &[], folder.path());
    let dependency =
        format!("--extern=specimen={}", folder.path().join("libspecimen.rlib").display());
    compile("rustdoc", "specimen", AS_JSON, &folder.path().join("json"));
    compile("rustdoc", "tangle", &[AS_JSON, &[&dependency]].concat(), &folder.path().join("json"));
    compile("rustdoc", "tangle", &[&dependency], &folder.path().join("html"));
    folder
}

fn details(docs: &Docs, title: &str) -> Details {
    Details::decode(&docs.strings[item(docs, title).details]).unwrap()
}

fn rows(docs: &Docs, row: impl Fn(&Entry) -> String) -> BTreeSet<String> {
    docs.items
        .iter()
        .map(|item| format!("{} {}", title(docs, item), row(item)).trim().to_owned())
        .collect()
}

/// Numbers a signature's type parameters by their first use, which rustdoc does not always do.
fn renumbered(signature: &str) -> String {
    let mut seen = Vec::new();
    let mut parts = signature.split('$');
    let mut text = parts.next().unwrap().to_owned();
    for (number, rest) in parts.map(|part| part.split_at(1)) {
        if !seen.contains(&number) {
            seen.push(number);
        }
        text += &format!("${}{rest}", seen.iter().position(|other| *other == number).unwrap());
    }
    text
}

#[test]
fn the_zoo_has_the_items_and_signatures_of_its_html_docs() {
    let [html, json] = [&[][..], AS_JSON].map(|flags| {
        let folder = tempdir().unwrap();
        compile("rustdoc", "zoo", flags, folder.path());
        let docs = read_path(folder.path());
        rows(&docs, |item| {
            format!("{} {}", renumbered(&signature(&docs, item)), &docs.strings[item.rust.impl_key])
        })
    });
    // Those are `core`'s. Rustdoc lists members under one of a type's paths, and we under each.
    assert_eq!(
        Vec::from_iter(html.difference(&json)),
        ["variant zoo::Outcome::Err", "variant zoo::Outcome::Ok"]
    );
    assert_eq!(
        json.difference(&html).find(|row| !row.contains("Tapir::") && !row.contains("Vet::")),
        None
    );
}

#[test]
fn reexports_are_placed_as_rustdoc_places_them() {
    let folder = tangle();
    let json = read_path(&folder.path().join("json/tangle.json"));
    let html = read_path(&folder.path().join("html"));
    let is_page = |row: &String| !row.starts_with("method") && !row.starts_with("structfield");
    let pages = |docs: &Docs| {
        Vec::from_iter(rows(docs, |item| summary(docs, item)).into_iter().filter(is_page))
    };
    assert_eq!(pages(&json), pages(&html));
    assert_eq!(json.crates.len(), 1);
    assert_eq!(json.crates[0].online_root.as_deref(), Some("https://example.org/tangle/"));
    assert_eq!(signature(&json, item(&json, "fn tangle::lamp")), "-> u8");
    assert_eq!(summary(&json, item(&json, "method tangle::Pot::open")), "Opens it.");
    assert_eq!(
        &json.strings[item(&json, "struct tangle::shelf::Jar").rust.defining_module],
        "specimen::shelf"
    );
    let pages = json.pages.as_ref().unwrap();
    for item in &json.items {
        let link = PagePath::of(item, &json).link();
        let (file, anchor) = link.split_once('#').unwrap_or((&link, "main-content"));
        assert!(
            std::fs::read_to_string(pages.join(file))
                .unwrap()
                .contains(&format!("id=\"{anchor}\"")),
            "{link}"
        );
    }
}

#[test]
fn a_folder_is_one_bundle_and_a_missing_dependency_leaves_names() {
    let folder = tangle();
    let both = read_path(&folder.path().join("json"));
    assert_eq!(
        Vec::from_iter(both.crates.iter().map(|krate| &*krate.name)),
        ["specimen", "tangle"]
    );
    write(&folder.path().join("json/specimen.json"), "{");
    let alone = read_path(&folder.path().join("json/tangle.json"));
    assert_eq!(summary(&alone, item(&alone, "struct tangle::Pot")), "");
    assert_eq!(
        signature(&alone, item(&alone, "method tangle::Pot::from")),
        "Sealed -> Jar<Sealed>"
    );
    assert!(alone.warnings[0].contains("specimen.json: damaged"), "{:?}", alone.warnings);
}

#[test]
fn declarations_read_as_rust() {
    let docs = read_path(&tangle().path().join("json/tangle.json"));
    let cases = [
        ("struct", "Pair", "pub struct Pair<A>(pub A, /* private */)\nwhere\n    A: Copy;"),
        ("struct", "Sealed", "pub struct Sealed { /* private fields */ }"),
        ("union", "Bits", "pub union Bits {\n    pub whole: u16,\n    pub halves: (u8,),\n}"),
        ("traitalias", "Cord", "pub trait Cord<T> = Rope + From<T>;"),
        (
            "type",
            "Callback",
            "pub type Callback = for<'a> unsafe extern \"C\" fn(&'a u8, count: usize) -> !;",
        ),
        ("static", "SPOOL", "pub static mut SPOOL: *const [u8];"),
        ("fn", "fray", "pub const fn fray<'a, T>(rope: &'a T) -> impl Sized + use<'a, T>"),
        ("method", "Rope::coil", "fn coil(self: Box<Self>)"),
        (
            "enum",
            "Knot",
            "#[non_exhaustive]\n#[repr(u8)]\n\
             pub enum Knot<'a, T: ?Sized + 'a = str, const N: usize = 2> {\n    Reef = 1,\n    \
             Bend(&'a T, [u8; N]),\n    Hitch {\n        turns: u8,\n    },\n    \
             /* hidden variants */\n}",
        ),
        (
            "trait",
            "Rope",
            "pub unsafe trait Rope: Send + 'static {\n    type Strand<'a>: Debug\n    \
             where\n        Self: 'a;\n    const PLY: u8 = 3;\n    \
             fn strand(&self) -> Self::Strand<'_>;\n    /* 1 provided method */\n}",
        ),
        (
            "fn",
            "tie",
            "pub async fn tie<'a, I>(\n    ends: I,\n    test: &'a mut (dyn Debug + Send),\n    \
             with: impl Fn(u8) -> bool,\n) -> <I as Iterator>::Item\n\
             where\n    I: Iterator<Item: Clone>,\n    for<'b> &'b I: Copy",
        ),
    ];
    for (kind, name, declaration) in cases {
        assert_eq!(
            details(&docs, &format!("{kind} tangle::knots::{name}")).declaration,
            declaration
        );
    }
    assert_eq!(details(&docs, "import tangle::Reef").declaration, "pub use knots::Knot::Reef;");
}

#[test]
fn details_have_links_deprecation_source_and_all_aliases() {
    let docs = read_path(&tangle().path().join("json/tangle.json"));
    assert_eq!(
        summary(&docs, item(&docs, "method tangle::Barrel::tap")),
        "See `Knot::Reef`, `Barrel` and `Barrel::tap`."
    );
    let tap = details(&docs, "method tangle::Barrel::tap");
    let pages = [
        "tangle/struct.Barrel.html#method.tap",
        "tangle/struct.Barrel.html",
        "tangle/knots/enum.Knot.html#variant.Reef",
    ];
    assert_eq!(Vec::from_iter(tap.links.iter().map(|(_, page)| page)), pages);
    assert!(tap.source.unwrap().0.ends_with("tangle.rs"));
    let smash = details(&docs, "method tangle::Pot::smash");
    assert_eq!(smash.deprecation.as_deref(), Some("Deprecated since 0.2.0: use open"));
    let aliases = BTreeSet::from_iter(docs.aliases.iter().map(|alias| &docs.strings[alias.text]));
    assert_eq!(Vec::from_iter(aliases), ["a\\b", "join", "pot", "splice"]);
}

/// The newest fixture with other fields in the item `name`, and another version.
fn edited(version: u32, name: &str, fields: &Value) -> Docs {
    let mut document: Value = serde_json::from_str(&fixture_text("json-57.json.gz")).unwrap();
    document["format_version"] = version.into();
    let item = document["index"]
        .as_object_mut()
        .unwrap()
        .values_mut()
        .find(|item| item["name"] == name)
        .unwrap();
    item.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    let folder = tempdir().unwrap();
    write(&folder.path().join("specimen.json"), document.to_string());
    read_path(folder.path())
}

#[test]
fn stability_is_read_in_each_of_its_forms() {
    let debug = |level| {
        format!(
            "#[attr = Stability {{stability: Stability {{level: {level}, feature:\n\"jam\"}}}}]"
        )
    };
    let stable = debug("Stable {since: Version(RustcVersion {major: 1,\nminor: 20, patch: 0})}");
    let cases = [
        (
            false,
            json!({"attrs": [
                "#[stable(feature = \"jam\", since = \"1.20.0\")]",
                "#[rustc_const_unstable(feature = \"x\")]",
            ]}),
        ),
        (
            true,
            json!({"attrs": ["#![unstable(feature = \"jam\",\nreason = \"not \\\"stable\\\"\")]"]}),
        ),
        (
            false,
            json!({"attrs": ["non_exhaustive", {"must_use": {"reason": null}}, {"other": stable}]}),
        ),
        (true, json!({"attrs": [{"other": debug("Unstable {reason: None, issue: 1}")}]})),
        (false, json!({"stability": {"feature": "jam", "level": "stable", "since": "1.20.0"}})),
        (false, json!({"stability": {"feature": "jam", "level": {"stable": {"since": "1.20.0"}}}})),
        (
            true,
            json!({"stability": {"feature": "jam", "level": "unstable"}, "const_stability": null}),
        ),
    ];
    for (is_unstable, fields) in cases {
        let docs = edited(61, "shelf", &fields);
        let Details { unstable, since, .. } = details(&docs, "mod specimen::shelf");
        let expected = if is_unstable { (Some("jam"), None) } else { (None, Some("1.20.0")) };
        assert_eq!((unstable.as_deref(), since.as_deref()), expected, "{fields}");
        assert_eq!(
            item(&docs, "method specimen::shelf::Jar::open").unstable,
            is_unstable,
            "{fields}"
        );
        assert!(docs.warnings.is_empty());
    }
}

#[test]
fn a_newer_version_is_tried_with_a_warning() {
    let docs = edited(70, "seal", &json!({"inner": {"function": {"arguments": []}}}));
    assert!(
        docs.warnings[0]
            .ends_with("format version 70 is newer than this Ferrodex knows; items left out: 1"),
        "{:?}",
        docs.warnings
    );
    assert_eq!(
        signature(&docs, item(&docs, "method specimen::shelf::Jar::open")),
        "Jar<$0>, u32 -> Option<$0>"
    );
}

#[test]
fn a_summary_is_the_first_paragraph_as_plain_text() {
    let long = format!("`{}`", "word ".repeat(100).trim());
    let cut = format!("`{}`…", "word ".repeat(79).trim());
    let cases = [
        ("One\nline.\n\nMore.", "One line."),
        ("<div class=\"warning\">\n\nMind *this*.\n\n</div>", "Mind this."),
        ("A [link], not [this].\n\n[link]: https://example.org", "A link, not [this]."),
        ("```\ncode\n```\n\nText.", "Text."),
        ("Red \u{1b}[31m\u{1}\u{202e}text", "Red [31mtext"),
        (&long, &cut),
    ];
    for (markdown, expected) in cases {
        let docs = edited(57, "seal", &json!({"docs": markdown}));
        assert_eq!(summary(&docs, item(&docs, "fn specimen::shelf::seal")), expected);
    }
}
