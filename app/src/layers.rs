//! Holds the source to the order of modules that the architecture page gives.

use std::fs;
use std::path::{Path, PathBuf};

const WINDOW_WORDS: &[&str] = &["egui", "eframe", "winit", "rfd"];
const TERMINAL_WORDS: &[&str] =
    &["anstream", "clap", "print!", "println!", "eprint!", "eprintln!", "terminal_size"];

struct Layer {
    name: &'static str,
    may_use: &'static [&'static str],
    /// The words of the front ends that it must not know.
    must_not_name: &'static [&'static [&'static str]],
}

const OUTSIDE_THE_ORDER: &[&str] = &["lib.rs", "main.rs", "windowed.rs", "layers.rs", "testing.rs"];
const NO_FRONT_END: &[&[&str]] = &[WINDOW_WORDS, TERMINAL_WORDS];
const SHARED: &[&str] = &["platform", "store", "session", "present"];
const SHARED_AND_MCP: &[&str] = &["platform", "store", "session", "present", "mcp"];
const LAYERS: &[Layer] = &[
    Layer { name: "platform", may_use: &[], must_not_name: NO_FRONT_END },
    Layer { name: "store", may_use: &["platform"], must_not_name: NO_FRONT_END },
    Layer { name: "session", may_use: &["platform", "store"], must_not_name: NO_FRONT_END },
    Layer { name: "present", may_use: &[], must_not_name: NO_FRONT_END },
    Layer { name: "mcp", may_use: SHARED, must_not_name: NO_FRONT_END },
    Layer { name: "cli", may_use: SHARED_AND_MCP, must_not_name: &[WINDOW_WORDS] },
    Layer { name: "window", may_use: SHARED, must_not_name: &[] },
];

/// What `source` names against the rules. It is that of a module `depth` levels below the root.
fn offences(layer: &Layer, depth: usize, source: &str) -> Vec<String> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let to_root = "super::".repeat(depth);
    let mut offences = Vec::new();
    let mut is_in_tests = false;
    for line in source.lines() {
        let code = line.trim_start();
        if code.starts_with("//") {
            continue;
        }
        // Tests come last in a file and are one level deeper, so their `super` is not the root.
        is_in_tests |= code == "mod tests {";
        let mut paths: Vec<&str> = code.split("crate::").skip(1).collect();
        if !is_in_tests {
            paths.extend(code.split(&to_root).skip(1));
        }
        for path in paths {
            // A group, as in `crate::{a, b}`, has the empty name and so is refused too.
            let module = path.split(|letter| !is_in_word(letter)).next().unwrap_or_default();
            if ![layer.name, "testing"].contains(&module) && !layer.may_use.contains(&module) {
                offences.push(format!("crate::{module}"));
            }
        }
        for word in code.split(|letter| !is_in_word(letter) && letter != '!') {
            let word = word.trim_start_matches('!');
            let is_it = |name: &&str| word == *name || word.starts_with(&format!("{name}_"));
            if layer.must_not_name.iter().any(|names| names.iter().any(is_it)) {
                offences.push(word.to_owned());
            }
        }
    }
    offences
}

fn entries_of(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn check_folder(layer: &Layer, folder: &Path, depth: usize, found: &mut Vec<String>) {
    for path in entries_of(folder) {
        if path.is_dir() {
            check_folder(layer, &path, depth + 1, found);
            continue;
        }
        if path.extension().is_none_or(|ending| ending != "rs") {
            continue;
        }
        let depth = if path.ends_with("mod.rs") { depth } else { depth + 1 };
        for offence in offences(layer, depth, &fs::read_to_string(&path).unwrap()) {
            found.push(format!("{}: {offence}", path.display()));
        }
    }
}

#[test]
fn each_module_uses_only_what_it_may() {
    let mut found = Vec::new();
    for path in entries_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let name = path.file_name().unwrap().to_str().unwrap();
        match LAYERS.iter().find(|layer| layer.name == name) {
            Some(layer) => check_folder(layer, &path, 1, &mut found),
            None if OUTSIDE_THE_ORDER.contains(&name) => {}
            None => found.push(format!("{name} has no place in LAYERS")),
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn each_way_around_the_order_is_caught() {
    let session = LAYERS.iter().find(|layer| layer.name == "session").unwrap();
    for (source, wanted) in [
        ("use crate::store::Store;", &[][..]),
        ("// As crate::window does with egui.", &[]),
        ("use super::watcher::Watcher;", &[]),
        ("use crate::window::App;", &["crate::window"]),
        ("    let app = super::super::window::App::new();", &["crate::window"]),
        ("use crate::{cli, store};", &["crate::"]),
        ("fn wake(ctx: &egui::Context) {}", &["egui"]),
        ("use egui_kittest::Harness;", &["egui_kittest"]),
        ("eprintln!(\"done\");", &["eprintln!"]),
    ] {
        assert_eq!(offences(session, 2, source), wanted, "{source}");
    }
}
