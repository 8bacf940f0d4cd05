//! Docs come from the internet: whatever is wrong with them is an error or a warning, nothing
//! worse.

mod books;
mod damage;
mod docsets;
#[cfg(target_os = "linux")]
mod limits;
mod targets;

use std::fs;
use std::path::Path;

use ferrodex_core::{Bundle, ErrorKind, Loader, Result};
use serde_json::{Value, json};

fn load(path: &Path) -> Result<Bundle> {
    let unpacked = tempfile::tempdir().unwrap();
    Ok(Loader::new().unpack_folder(unpacked.path()).open(path)?.remove(0))
}

#[track_caller]
fn assert_refused(path: &Path, kind: ErrorKind, file: &str, cause: &str) {
    let error = load(path).expect_err("it should be refused");
    assert!(
        error.kind() == kind && error.path().ends_with(file) && error.cause().contains(cause),
        "{error:?}"
    );
}

/// Rustdoc JSON of the given items, numbered from 0. The first is the root.
fn rustdoc_json(items: impl IntoIterator<Item = (String, Value)>) -> String {
    let item = |(id, (name, inner)): (usize, _)| {
        let item = json!({
            "crate_id": 0, "name": name, "visibility": "public", "attrs": ["#[doc(inline)]"],
            "inner": inner,
        });
        (id.to_string(), item)
    };
    let index: serde_json::Map<_, _> = items.into_iter().enumerate().map(item).collect();
    let document = json!({
        "root": 0, "crate_version": null, "index": index, "paths": {}, "external_crates": {},
        "format_version": 57,
    });
    document.to_string()
}

/// The seeds of each fuzz target, and every input on which it has failed.
#[test]
fn the_fuzzers_inputs_are_survived() {
    let inputs = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bad_input/inputs");
    let replay = |name: &str, target: fn(&[u8])| {
        for input in inputs.join(name).read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            println!("{}", input.display());
            target(&fs::read(input).unwrap());
        }
    };
    replay("archive", targets::archive);
    replay("book", targets::book);
    replay("cache", targets::cache);
    replay("docset", targets::docset);
    replay("index_script", targets::index_script);
    replay("index_table", targets::index_table);
    replay("json", targets::json);
    replay("page", targets::page);
    replay("project", targets::project);
    replay("query", targets::query);
    replay("relations", targets::relations);
    replay("text", targets::text);
}
