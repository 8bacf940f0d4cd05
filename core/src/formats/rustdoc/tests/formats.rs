//! Each release's index of the crate `specimen` gives that crate's items.

use std::path::Path;

use tempfile::tempdir;

use super::listing::{everything, signature, summary, title, type_name};
use super::{compile, copy_fixture, files_in, fixture, fixture_text, item, read_path, write};
use crate::model::{Docs, Head};

const ROOT: &str = "externcrate specimen";
const LIMIT: &str = "constant specimen::LIMIT";
const DRAWER: &str = "struct specimen::Drawer";
const JAR: &str = "struct specimen::shelf::Jar";
const LEVEL: &str = "structfield specimen::shelf::Jar::level";
const OPEN: &str = "method specimen::shelf::Jar::open";
const SMASH: &str = "method specimen::shelf::Jar::smash";
const SEAL: &str = "fn specimen::shelf::seal";
const OTHERS: [&str; 7] = [
    "macro specimen::ring",
    "mod specimen::shelf",
    "enum specimen::shelf::Lid",
    "variant specimen::shelf::Lid::Screw",
    "structfield specimen::shelf::Lid::Screw::turns",
    "trait specimen::shelf::Weigh",
    "tymethod specimen::shelf::Weigh::grams",
];

/// Each fixture whose name has the prefix, with the number that follows it.
fn fixtures(prefix: &str) -> Vec<(u32, Docs)> {
    let names = fixture("")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let number = |name: &str| name.strip_prefix(prefix)?.split('.').next()?.parse().ok();
    let found: Vec<_> =
        names.filter_map(|name| Some((number(&name)?, read_path(&fixture(&name))))).collect();
    assert!(found.len() > 10);
    found
}

fn signature_of(docs: &Docs, title: &str) -> String {
    signature(docs, item(docs, title))
}

#[test]
fn every_format_gives_the_same_items_summaries_and_aliases() {
    for (number, docs) in fixtures("html-1.").iter().chain(&fixtures("json-")) {
        let titles: Vec<_> = docs.items.iter().map(|item| title(docs, item)).collect();
        for wanted in [ROOT, LIMIT, DRAWER, JAR, LEVEL, OPEN, SMASH, SEAL].into_iter().chain(OTHERS)
        {
            // Version 1 says of every method that it has a body.
            let wanted =
                wanted.replace("tymethod", if *number == 1 { "method" } else { "tymethod" });
            assert_eq!(
                titles.iter().filter(|title| **title == wanted).count(),
                1,
                "{wanted} in {number}"
            );
        }
        assert!(
            !titles.iter().any(|title| title.contains("store") || title.contains("content")),
            "{number}"
        );
        let summary_of = |title| summary(docs, item(docs, title));
        assert_eq!(summary_of(ROOT), "One of everything that an index can hold.", "{number}");
        assert_eq!(summary_of(LIMIT), "The most `items` in a jar & no more.", "{number}");
        assert_eq!(summary_of(JAR), "A jar that’s labelled `C:\\größe`.", "{number}");
        assert_eq!(summary_of(SEAL), "Seals a row of jars.", "{number}");
        assert_eq!(summary_of(SMASH), "", "{number}");
        let aliases = docs
            .aliases
            .iter()
            .map(|alias| (&docs.strings[alias.text], &*titles[alias.item as usize]));
        assert_eq!(aliases.collect::<Vec<_>>(), [("pot", JAR)], "{number}");
    }
}

fn check_signatures(release: u32, docs: &Docs) {
    let expected = match release {
        63 => ["Jar, u32 -> option", "-> bool", "Jar ->"],
        69 => ["Jar, u32 -> Option", "-> bool", "Jar ->"],
        72 => ["Jar, u32 -> Option", "Iterator -> bool", "Jar ->"],
        74 | 75 => {
            ["Jar<$0>, u32 -> Option<$0>", "$0 -> bool where $0: Iterator", "Jar<$0> -> tuple"]
        }
        _ => [
            "Jar<$0>, u32 -> Option<$0>",
            "$0 -> bool where $0: Iterator<Item=Lid>",
            match release {
                76 => "Jar<$0> -> tuple",
                77..80 => "Jar<$0> -> unit",
                _ => "reference<mut, Jar<$0>> -> unit",
            },
        ],
    };
    assert_eq!([OPEN, SEAL, SMASH].map(|title| signature_of(docs, title)), expected, "{release}");
    if release >= 87 {
        assert_eq!([LIMIT, LEVEL].map(|title| signature_of(docs, title)), ["-> u32", "Jar -> u8"]);
    }
    let open = &docs.signatures[item(docs, OPEN).rust.signature.unwrap().0 as usize];
    let is_transparent = |head| matches!(head, Head::Named(id) if docs.types[id].transparent);
    assert_eq!(
        [open.inputs[0].head, open.outputs[0].head].map(is_transparent),
        [false, true],
        "{release}"
    );
    let names: Vec<_> = open.parameter_names.iter().map(|&name| &docs.strings[name]).collect();
    assert_eq!(names.concat(), if release >= 85 { "T" } else { "" }, "{release}");
}

fn check_marks(release: u32, docs: &Docs) {
    let deprecated: Vec<_> = docs
        .items
        .iter()
        .filter(|item| item.deprecated)
        .map(|item| &docs.strings[item.name])
        .collect();
    assert_eq!(deprecated.concat(), if release >= 72 { "smash" } else { "" }, "{release}");
    let from_char = docs.items.iter().find(|item| signature(docs, item) == "char -> Lid").unwrap();
    if release >= 75 {
        assert_eq!(
            &docs.strings[from_char.rust.impl_key], "impl-From%3Cchar%3E-for-Lid",
            "{release}"
        );
        assert_eq!(type_name(docs, from_char.rust.implements.unwrap()), "From");
    }
    let parent = docs.types[from_char.rust.parent.unwrap().0 as usize];
    assert_eq!(&docs.strings[parent.module], "specimen::shelf", "{release}");
}

#[test]
fn each_html_release_gives_all_that_it_records() {
    for (release, docs) in fixtures("html-1.") {
        check_signatures(release, &docs);
        check_marks(release, &docs);
        let defined_in = if release >= 79 { "specimen::store" } else { "specimen" };
        let parent = item(&docs, "method specimen::Drawer::into").rust.parent.unwrap();
        assert_eq!(
            &docs.strings[item(&docs, DRAWER).rust.defining_module],
            defined_in,
            "{release}"
        );
        assert_eq!(&docs.strings[docs.types[parent].defining_module], defined_in, "{release}");
    }
}

#[test]
fn each_json_version_gives_what_the_newest_html_does() {
    for (version, docs) in fixtures("json-") {
        check_signatures(u32::MAX, &docs);
        check_marks(u32::MAX, &docs);
        let release = if version == 1 { "latest" } else { "0.3.0" };
        assert_eq!(
            docs.crates[0].online_root,
            Some(format!("https://docs.rs/specimen/{release}/"))
        );
        assert_eq!(docs.warnings.len(), usize::from(version == 15), "{:?}", docs.warnings);
    }
}

#[test]
fn an_index_without_pages_is_searchable_and_says_so() {
    let docs = read_path(&fixture("html-1.95.0"));
    assert_eq!(docs.pages, None);
    assert!(
        docs.warnings[0].ends_with("index.html: not found; the pages of this crate are missing"),
        "{:?}",
        docs.warnings
    );
}

#[test]
fn pages_give_the_versions() {
    let folder = tempdir().unwrap();
    compile("rustdoc", "specimen", &["--crate-version=1.2.3-rc.1"], folder.path());
    let docs = read_path(folder.path());
    assert_eq!(docs.crates[0].version.as_deref(), Some("1.2.3-rc.1"));
    assert!(docs.rustdoc_version.unwrap().starts_with("1."));
    assert!(docs.pages.is_some() && docs.warnings.is_empty());
}

#[test]
fn the_entry_of_the_last_run_wins_over_stale_ones() {
    let docs = read_path(&fixture("stale-1.90.0"));
    let found: Vec<_> = docs
        .items
        .iter()
        .map(|item| format!("{} {}", title(&docs, item), signature(&docs, item)))
        .collect();
    assert_eq!(found, ["externcrate pet ", "fn pet::feed bool -> unit"]);
}

#[test]
fn both_families_in_one_folder_give_each_crate_once() {
    let folder = tempdir().unwrap();
    copy_fixture("html-1.95.0", folder.path());
    copy_fixture("stale-1.90.0", folder.path());
    write(
        &folder.path().join("search-index1.72.0.js"),
        fixture_text("html-1.72.0/search-index.js"),
    );
    for (last_writer, has_references) in [("1.95.0", true), ("1.72.0", false)] {
        write(
            &folder.path().join("settings.html"),
            format!("data-rustdoc-version=\"{last_writer}\""),
        );
        let docs = read_path(folder.path());
        let mut crates: Vec<_> = docs.crates.iter().map(|krate| &*krate.name).collect();
        crates.sort_unstable();
        assert_eq!(crates, ["pet", "specimen"]);
        assert_eq!(signature_of(&docs, SMASH).contains("reference"), has_references);
    }
}

#[test]
fn the_bare_json_of_rustdocs_guide_is_an_index() {
    let folder = tempdir().unwrap();
    let index = r#"[ [ "cellar", { "n": ["fill", "Cask"], "t": "NF", "q": [[0, "cellar"]],
        "i": [2, 0], "p": [[1, "u8"], [5, "Cask", 0]], "f": "{db}`", "b": [],
        "c": "OjAAAAAAAAA=", "e": "OjAAAAAAAAA=",
        "a": [["pour", 0]], "D": "g", "r": [] } ] ]"#;
    write(&folder.path().join("anything.json"), index);
    let docs = read_path(&folder.path().join("anything.json"));
    assert_eq!(signature_of(&docs, "method cellar::Cask::fill"), "Cask -> u8");
    assert_eq!((&docs.strings[docs.aliases[0].text], docs.aliases[0].item), ("pour", 1));
    assert!(docs.warnings[0].ends_with("descriptions are missing"));
}

#[test]
fn the_standard_librarys_copies_are_linked_in_old_indexes() {
    let krate = |name: &str| {
        format!(
            r#""{name}":{{"doc":"","t":"D","n":["Vec"],"q":[[0,"{name}::vec"]],"d":["A list."],"i":[0],"f":[0],"p":[]}}"#
        )
    };
    let folder = tempdir().unwrap();
    let script =
        format!("var searchIndex = JSON.parse('{{{},{}}}');", krate("alloc"), krate("std"));
    write(&folder.path().join("search-index1.72.0.js"), script);
    let docs = read_path(folder.path());
    assert_eq!(
        &docs.strings[item(&docs, "struct std::vec::Vec").rust.defining_module],
        "alloc::vec"
    );
    assert_eq!(docs.crates[1].online_root.as_deref(), Some("https://doc.rust-lang.org/1.72.0/"));
}

/// Checks that a fixture reads the same after `change` was made to each file's name and text.
fn survives(name: &str, change: impl Fn(&Path, String) -> (String, Vec<u8>)) {
    let folder = tempdir().unwrap();
    let is_folder = fixture(name).is_dir();
    let files = if is_folder {
        files_in(&fixture(name))
    } else {
        vec![("specimen.json".into(), fixture_text(name).into())]
    };
    for (path, bytes) in files {
        let (path, bytes) = change(&path, String::from_utf8(bytes).unwrap());
        write(&folder.path().join(path), bytes);
    }
    assert_eq!(
        everything(&read_path(folder.path())),
        everything(&read_path(&fixture(name))),
        "{name}"
    );
}

#[test]
fn files_that_went_through_windows_read_the_same() {
    let same = |path: &Path| path.to_str().unwrap().to_owned();
    let utf16 = |text: String, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    for name in ["html-1.63.0", "html-1.80.0", "html-1.96.0", "json-24.json.gz", "json-57.json.gz"]
    {
        survives(name, |path, text| (same(path), (text + "\n").replace('\n', "\r\n").into()));
        survives(name, |path, text| (same(path), format!("\u{feff}{text}").into()));
        survives(name, |path, text| {
            (same(path), utf16(format!("\u{feff}{text}"), u16::to_le_bytes))
        });
        survives(name, |path, text| (same(path), utf16(text, u16::to_be_bytes)));
        survives(name, |path, text| {
            (same(path).replace(".json", ".JSON").replace(".js", ".JS"), text.into())
        });
    }
}

#[test]
fn json_reads_the_same_with_sorted_keys_and_indentation() {
    for name in ["json-1.json.gz", "json-24.json.gz", "json-57.json.gz"] {
        survives(name, |_, text| {
            let mut value: serde_json::Value = serde_json::from_str(&text).unwrap();
            value.sort_all_objects();
            ("specimen.json".to_owned(), serde_json::to_vec_pretty(&value).unwrap())
        });
    }
}

#[test]
fn files_may_have_a_resource_suffix() {
    for name in ["html-1.90.0", "html-1.95.0"] {
        survives(name, |path, text| {
            let suffix = "-20260101-1.95.0-nightly-abc.js";
            let path = path.to_str().unwrap().replace("index.js", &format!("index{suffix}"));
            (
                path.replace("root.js", &format!("root{suffix}"))
                    .replace("-0-.js", &format!("-0-{suffix}")),
                text.into(),
            )
        });
    }
}
