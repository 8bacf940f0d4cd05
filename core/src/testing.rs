//! What the unit tests share.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::library::{Library, Loader};

/// Property tests run the same cases every time, so a failure is never a matter of luck.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x00fe_44de),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Documents source files into one bundle with the installed `rustdoc`. Its pages are not kept.
pub(crate) fn library_of(sources: impl IntoIterator<Item = PathBuf>) -> Library {
    let out = tempfile::tempdir().unwrap();
    let document = |source: PathBuf| {
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.args(["--edition=2021", "--cap-lints=allow", "-o"]).arg(out.path()).arg(&source);
        assert!(rustdoc.status().unwrap().success(), "rustdoc failed on {}", source.display());
    };
    match sources.into_iter().map(document).count() {
        0 => Library::default(),
        _ => {
            let bundles = Loader::new().open(out.path()).unwrap();
            bundles.iter().for_each(|bundle| Loader::new().load_text(bundle));
            Library::new(bundles)
        }
    }
}

pub(crate) fn zoo() -> &'static Library {
    static ZOO: LazyLock<Library> = LazyLock::new(|| {
        library_of([Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/crates/zoo.rs")])
    });
    &ZOO
}

/// A signature query over the zoo's types, simple enough that many have hits.
pub(crate) fn any_type_query() -> impl Strategy<Value = String> {
    let names = vec![
        "T", "U", "Fish", "Hay", "Otter", "Gate", "Key", "Pail", "bool", "usize", "Iterator",
        "Result", "()",
    ];
    let term =
        prop::sample::select(names).prop_map(str::to_owned).prop_recursive(2, 4, 2, |inner| {
            let shapes = vec![
                "&A",
                "&mut A",
                "[A]",
                "(A, B)",
                "(A -> B)",
                "Pail<A>",
                "Option<A>",
                "Tray<A, B>",
                "Result<A, B>",
                "Iterator<Item=A>",
                "Menu<A>",
                "Menu<Dessert=A, B>",
            ];
            (prop::sample::select(shapes), inner.clone(), inner).prop_map(|(shape, a, b)| {
                shape.replace('B', "\0").replace('A', &a).replace('\0', &b)
            })
        });
    (prop::collection::vec(term, 1..=3), 0..=3_usize).prop_map(|(terms, inputs)| {
        let (inputs, outputs) = terms.split_at(inputs.min(terms.len()));
        format!("{} -> {}", inputs.join(", "), outputs.join(", "))
    })
}
