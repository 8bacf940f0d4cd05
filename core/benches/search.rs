//! Loading and searching real docs: the toolchain's std docs, or the bundle in
//! `FERRODEX_BENCH_DOCS`.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use divan::{Bencher, black_box};
use ferrodex_core::{Library, Loader, SearchOptions};

static DOCS: LazyLock<PathBuf> = LazyLock::new(|| {
    std::env::var_os("FERRODEX_BENCH_DOCS").map(PathBuf::from).unwrap_or_else(|| {
        let sysroot = Command::new("rustc")
            .args(["--print", "sysroot"])
            .output()
            .expect("rustc should run")
            .stdout;
        PathBuf::from(String::from_utf8_lossy(&sysroot).trim()).join("share/doc/rust/html")
    })
});

static LIBRARY: LazyLock<Library> = LazyLock::new(|| open(&Loader::new()));

fn main() {
    divan::main();
}

fn open(loader: &Loader) -> Library {
    Library::new(loader.open(&*DOCS).unwrap_or_else(|error| panic!("{error}")))
}

/// Searches all tabs and builds every hit.
fn answer(bencher: Bencher, query: &str) {
    let (library, options) = (&*LIBRARY, SearchOptions::default());
    bencher.bench_local(|| {
        let answer = library.search(black_box(query), &options);
        answer.tabs().iter().flat_map(|tab| tab.hits()).for_each(|hit| drop(black_box(hit)));
    });
}

#[divan::bench(sample_count = 10)]
fn load_without_cache() -> Library {
    open(&Loader::new())
}

#[divan::bench]
fn open_from_cache(bencher: Bencher) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let loader = Loader::new().cache_folder(folder.path());
    open(&loader);
    bencher.bench_local(|| open(&loader));
}

#[divan::bench(args = ["s", "push", "string", "read_to_s", "hasmap", "Vec::sort", "macro:"])]
fn name(bencher: Bencher, query: &str) {
    answer(bencher, query);
}

#[divan::bench(args = ["priority queue", "read file to string", "BufferedReader"])]
fn words(bencher: Bencher, query: &str) {
    answer(bencher, query);
}

#[divan::bench(args = [
    "-> bool", "Vec<u8> -> String", "Option<T>, (T -> U) -> Option<U>", "&str -> File", "T -> T",
])]
fn types(bencher: Bencher, query: &str) {
    answer(bencher, query);
}
