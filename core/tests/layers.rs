//! The rules of `docs/architecture.md` about which code may know what. Tests are exempt from them.

use std::fs;
use std::path::Path;

/// Each may use only those before it.
const ORDER: [&str; 10] = [
    "base", "model", "weights", "document", "formats", "index", "library", "query", "search",
    "preview",
];

/// The words of rustdoc and mdBook, after the only paths whose code may spell them.
#[rustfmt::skip]
const WORDS: &[(&[&str], &[&str])] = &[
    (&["formats/rustdoc/markup/"], &[
        "docblock", "main-content", "item-decl", "code-header", "stab deprecated", "fmt-newline",
        "section-header", "data-rustdoc", "-implementations", "\"impl-", "-for-", "reexport.\"",
    ]),
    (&["formats/mdbook/markup/"], &["boring", "menu-title", "grammar-", "alert-"]),
    (&["formats/rustdoc/markup/", "formats/mdbook/markup/", "formats/docset/markup/"], &[
        "class=", " id=", "href=", "has_class(\"", "</",
    ]),
    (&["formats/rustdoc/"], &[
        "search.index", "search-index", "search.desc", "static.files", "crates.js", "root.js",
        "settings.html", "all.html", "docs.rs", "rust-lang.org",
    ]),
    (&["formats/docset/"], &["dsidx", "Info.plist", "dash_entry", "tarix", "dashAnchor"]),
    // That a folder stands for its `index.html` is a rule of the web.
    (&["formats/rustdoc/page_path.rs", "formats/mdbook/detect.rs", "document/link.rs"], &["index.html"]),
];

/// Where such a word is plain HTML or SVG, and means nothing of a generator's.
const PLAIN_MARKUP: &[(&str, &str)] =
    &[("formats/rustdoc/preview/markdown.rs", "</"), ("document/image.rs", "</")];

struct SourceFile {
    /// From `src/`.
    path: String,
    /// Without comment lines and unit tests.
    code: String,
}

impl SourceFile {
    fn new(path: &str, text: &str) -> Self {
        let lines: Vec<&str> = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
        let tests = lines.windows(2).position(|pair| pair == ["#[cfg(test)]", "mod tests {"]);
        Self { path: path.to_owned(), code: lines[..tests.unwrap_or(lines.len())].join("\n") }
    }

    fn module(&self) -> &str {
        self.path.split(['/', '.']).next().unwrap()
    }

    fn order_faults(&self) -> Vec<String> {
        let Some(own) = ORDER.iter().position(|module| *module == self.module()) else {
            return vec![format!("{} has no place in the order", self.path)];
        };
        let mut faults = Vec::new();
        // A link in a doc string, or a string, is no use of what it names.
        let code = self.code.replace("[`crate::", "").replace("\"crate::", "");
        // So many steps up lead to the root too.
        let depth = self.path.trim_end_matches("/mod.rs").split('/').count();
        for root in ["crate::".to_owned(), "super::".repeat(depth)] {
            for used in code.split(&root).skip(1).flat_map(first_segments) {
                if !ORDER[..=own].contains(&used) {
                    faults.push(format!("{} uses {root}{used}", self.path));
                }
            }
        }
        faults
    }

    fn family_faults(&self) -> Vec<String> {
        let may_name = self.path == "formats/mod.rs" || self.path.starts_with("formats/rustdoc/");
        let spellings =
            ["::rustdoc;", "::rustdoc::", "::rustdoc ", " rustdoc::", "{rustdoc", " rustdoc}"];
        let in_paths =
            self.code.lines().filter(|line| spellings.iter().any(|it| line.contains(it)));
        in_paths.filter(|_| !may_name).map(|line| format!("{}: {line}", self.path)).collect()
    }

    fn word_faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (homes, words) in WORDS {
            let is_home = homes.iter().any(|home| self.path.starts_with(home));
            for word in *words {
                if !is_home
                    && self.code.contains(word)
                    && !PLAIN_MARKUP.contains(&(&self.path, word))
                {
                    faults.push(format!("{} spells `{word}`", self.path));
                }
            }
        }
        faults
    }
}

/// The first name of the path that a text starts with, or of each path in its `{…}`.
fn first_segments(text: &str) -> Vec<&str> {
    let name_at = |at: usize| {
        text[at..].trim_start().split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap()
    };
    if !text.starts_with('{') {
        return vec![name_at(0)];
    }
    let mut names = Vec::new();
    let mut depth = 0;
    for (at, letter) in text.char_indices() {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        match (depth, letter) {
            (0, _) => break,
            (1, '{' | ',') => names.push(name_at(at + 1)),
            _ => {}
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

fn source_files() -> Vec<SourceFile> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    let mut folders = vec![src.clone()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.strip_prefix(&src).unwrap().to_str().unwrap().replace('\\', "/");
            if path.file_stem().unwrap() == "tests" || name == "testing.rs" || name == "lib.rs" {
                continue;
            }
            if path.is_dir() {
                folders.push(path);
            } else if name.ends_with(".rs") {
                files.push(SourceFile::new(&name, &fs::read_to_string(path).unwrap()));
            }
        }
    }
    for module in ORDER {
        assert!(files.iter().any(|file| file.module() == module), "no file of {module} was read");
    }
    files
}

/// The rule must hold for every file, and must catch each of the `breaches`.
fn enforce(rule: fn(&SourceFile) -> Vec<String>, breaches: &[(&str, &str)]) {
    let faults: Vec<String> = source_files().iter().flat_map(rule).collect();
    assert!(faults.is_empty(), "{faults:#?}");
    for (path, code) in breaches {
        assert!(!rule(&SourceFile::new(path, code)).is_empty(), "missed in {path}: {code}");
    }
}

#[test]
fn each_module_uses_only_those_before_it() {
    let breaches = [
        ("formats/rustdoc/mod.rs", "use crate::library::Source;"),
        ("search/mod.rs", "use crate::Kind;"),
        ("search/mod.rs", "use crate::{model::Kind, preview};"),
        ("model/mod.rs", "use super::index::Index;"),
        ("model/kind.rs", "use super::super::index::Index;"),
        ("extra.rs", ""),
    ];
    enforce(SourceFile::order_faults, &breaches);
}

#[test]
fn only_the_list_of_families_names_rustdocs() {
    let breaches = [
        ("library/loader.rs", "use crate::formats::rustdoc;"),
        ("library/loader.rs", "use crate::formats::{Family, rustdoc};"),
        ("formats/builder.rs", "super::rustdoc::gaps::fill(self);"),
    ];
    enforce(SourceFile::family_faults, &breaches);
}

#[test]
fn rustdocs_markup_and_file_names_stand_in_one_place() {
    let breaches = [
        ("formats/rustdoc/prose/mod.rs", r#"page.find("docblock")"#),
        ("document/blocks.rs", r#"tag.has_class("warning")"#),
        ("library/source/mod.rs", r#"root.join("search.index")"#),
        ("formats/rustdoc/pages.rs", r#"root.join("index.html")"#),
    ];
    enforce(SourceFile::word_faults, &breaches);
}
